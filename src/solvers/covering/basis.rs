//! A simplex basis with its inverse written out in full, and the amounts and prices that follow from it.
//!
//! It has one place for each row. Column number `row` is that row's surplus.

/// A column's cost, and its entries by row.
#[derive(Clone, Debug)]
pub(super) struct Column {
    pub(super) cost: f64,
    pub(super) entries: Vec<(usize, f64)>,
}

impl Column {
    pub(super) fn times(&self, by_row: &[f64]) -> f64 {
        self.entries.iter().map(|&(row, entry)| by_row[row] * entry).sum()
    }
}

#[derive(Clone, Debug)]
pub(super) struct Basis {
    /// The column at each place.
    held: Vec<usize>,
    /// By column; those past its end are not held.
    is_held: Vec<bool>,
    amounts: Vec<f64>,
    pub(super) prices: Vec<f64>,
    /// For each row, what one unit of it adds to the amount at each place.
    inverse: Vec<Vec<f64>>,
    /// Exchanges since the inverse was last worked out afresh.
    wear: usize,
}

impl Basis {
    pub(super) fn of_surpluses(least: &[f64]) -> Self {
        let rows = least.len();
        let unit = |row| (0..rows).map(|place| if place == row { -1.0 } else { 0.0 }).collect();
        Self {
            held: (0..rows).collect(),
            is_held: vec![true; rows],
            amounts: least.iter().map(|least| -least).collect(),
            prices: vec![0.0; rows],
            inverse: (0..rows).map(unit).collect(),
            wear: 0,
        }
    }

    pub(super) fn holds(&self, column: usize) -> bool {
        self.is_held.get(column) == Some(&true)
    }

    pub(super) fn at(&self, place: usize) -> (usize, f64) {
        (self.held[place], self.amounts[place])
    }

    /// The column at each place, with its amount.
    pub(super) fn amounts(&self) -> impl Iterator<Item = (usize, f64)> {
        self.held.iter().copied().zip(self.amounts.iter().copied())
    }

    pub(super) fn reduced_cost(&self, column: &Column) -> f64 {
        column.cost - column.times(&self.prices)
    }

    /// How much of the amount at each place one unit of `column` stands in for.
    pub(super) fn direction(&self, column: &Column) -> Vec<f64> {
        let mut direction = Vec::new();
        self.write_direction(column, &mut direction);
        direction
    }

    pub(super) fn write_direction(&self, column: &Column, direction: &mut Vec<f64>) {
        direction.clear();
        direction.resize(self.held.len(), 0.0);
        for &(row, entry) in &column.entries {
            add_times(direction, entry, &self.inverse[row]);
        }
    }

    pub(super) fn inverse_row(&self, place: usize) -> Vec<f64> {
        self.inverse.iter().map(|by_place| by_place[place]).collect()
    }

    /// Puts `column`, which has this `number` and `direction`, at `place`. Returns its amount.
    pub(super) fn exchange(&mut self, place: usize, number: usize, column: &Column, direction: &[f64]) -> f64 {
        let reduced_cost = self.reduced_cost(column);
        let eliminate = |by_place: &mut [f64]| {
            let share = by_place[place] / direction[place];
            if share != 0.0 {
                add_times(by_place, -share, direction);
                by_place[place] = share;
            }
            share
        };
        for (by_place, price) in self.inverse.iter_mut().zip(&mut self.prices) {
            // Dropping what cancellation leaves behind keeps the inverse sparse.
            if by_place[place].abs() < 1e-14 {
                by_place[place] = 0.0;
            }
            *price += reduced_cost * eliminate(by_place);
        }
        self.is_held.resize(self.is_held.len().max(number + 1), false);
        self.is_held[std::mem::replace(&mut self.held[place], number)] = false;
        self.is_held[number] = true;
        self.wear += 1;
        eliminate(&mut self.amounts)
    }

    /// Whether its amounts meet the rows and its prices pay for its columns, as they would if worked out afresh. For
    /// debug assertions.
    pub(super) fn is_consistent(&self, columns: &[Column], least: &[f64]) -> bool {
        let mut lacking = least.to_vec();
        for (column, amount) in self.amounts() {
            columns[column].entries.iter().for_each(|&(row, entry)| lacking[row] -= entry * amount);
        }
        let most = |values: &mut dyn Iterator<Item = f64>| values.map(f64::abs).fold(0.0, f64::max);
        let unpaid = most(&mut self.held.iter().map(|&column| self.reduced_cost(&columns[column])));
        most(&mut lacking.into_iter()) <= 1e-6 * most(&mut least.iter().copied())
            && unpaid <= 1e-6 * most(&mut columns.iter().map(|column| column.cost))
    }

    /// After some `rounds` of an exchange for each row, builds the same basis anew to shed rounding errors. A column
    /// that has come to depend on the others gives way to a surplus.
    pub(super) fn refresh_if_worn(&mut self, columns: &[Column], least: &[f64], rounds: usize) {
        let rows = least.len();
        if self.wear < 50 + rounds * rows {
            return;
        }
        let worn = std::mem::replace(self, Self::of_surpluses(least));
        let mut wanted: Vec<usize> = worn.held.iter().copied().filter(|&column| column >= rows).collect();
        wanted.sort_by_key(|&column| columns[column].entries.len());
        for column in wanted {
            let direction = self.direction(&columns[column]);
            let free = (0..rows).filter(|&place| self.held[place] == place && !worn.holds(place));
            let place = free.max_by(|&a, &b| direction[a].abs().total_cmp(&direction[b].abs()));
            if let Some(place) = place.filter(|&place| direction[place].abs() > super::SMALLEST_PIVOT) {
                self.exchange(place, column, &columns[column], &direction);
            }
        }
        self.wear = 0;
    }
}

fn add_times(sum: &mut [f64], factor: f64, terms: &[f64]) {
    for (sum, term) in sum.iter_mut().zip(terms) {
        *sum += factor * term;
    }
}
