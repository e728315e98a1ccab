//! The linear programme that covers demands with patterns at the least cost: the master of column generation.
//!
//! It minimises cost · x for x ≥ 0, with rows that ask for at least a demand, and after them rows that allow at most a
//! limit. A demand may fall short at a price, so there is always a solution. Every solve starts from the last basis.

mod basis;
#[cfg(test)]
pub(crate) mod tests;
mod vertex;

use basis::{Basis, Column};
pub(crate) use vertex::{Step, Vertex};

/// An entry of a direction below this is taken for zero.
const SMALLEST_PIVOT: f64 = 1e-9;
/// After this many pivots in a row without progress, Bland's rule takes over, which cannot cycle.
const PATIENCE: usize = 200;

/// The programme with its present solution. A pivot takes time in the square of the rows.
#[derive(Clone, Debug)]
pub(crate) struct Covering {
    demand_rows: usize,
    /// The least of each row. A limit is stored with its sign changed, as are its entries.
    least: Vec<f64>,
    /// A surplus for each row, a shortfall for each demand, and then the caller's columns.
    columns: Vec<Column>,
    basis: Basis,
    /// Primal pivots since the cost last fell.
    stalled: usize,
    /// Dual pivots since the last optimum or restart.
    mended: usize,
}

impl Covering {
    /// A programme without columns. `demands` holds each amount with the cost of one unit short, which should be
    /// from two to a thousand times that of making one. Rows count through the demands and then the `limits`. Nothing
    /// may be negative.
    pub(crate) fn new(demands: &[(f64, f64)], limits: &[f64]) -> Self {
        let least: Vec<f64> = demands.iter().map(|demand| demand.0).chain(limits.iter().map(|limit| -limit)).collect();
        let surpluses = (0..least.len()).map(|row| Column { cost: 0.0, entries: vec![(row, -1.0)] });
        let shortfalls = demands.iter().enumerate().map(|(row, &(_, cost))| Column { cost, entries: vec![(row, 1.0)] });
        let columns: Vec<Column> = surpluses.chain(shortfalls).collect();
        let basis = Basis::of_surpluses(&least);
        Self { demand_rows: demands.len(), least, columns, basis, stalled: 0, mended: 0 }
    }

    /// Adds a column with what one unit of it yields of each demand, or takes of each limit, by row. Returns its
    /// number, counting from 0.
    pub(crate) fn add_column(&mut self, cost: f64, entries: impl IntoIterator<Item = (usize, f64)>) -> usize {
        let entries = entries.into_iter().map(|(row, entry)| (row, self.sign(row) * entry)).collect();
        self.columns.push(Column { cost, entries });
        self.columns.len() - 1 - self.first_added()
    }

    /// Makes up to `most_pivots` pivots, and says whether the optimum was reached. If not, another call goes on from
    /// there, and until then the solution may miss a row.
    pub(crate) fn solve(&mut self, most_pivots: usize) -> bool {
        let noise = 1e-11 * self.least.iter().fold(f64::MIN_POSITIVE, |most, least| most.max(least.abs()));
        for _ in 0..most_pivots {
            self.basis.refresh_if_worn(&self.columns, &self.least, 2);
            if let Some(place) = self.negative_place(noise) {
                self.mend(place);
            } else if let Some(column) = self.gainful_column() {
                self.improve(column, noise);
            } else {
                debug_assert!(self.basis.is_consistent(&self.columns, &self.least));
                (self.stalled, self.mended) = (0, 0);
                return true;
            }
        }
        false
    }

    /// The cost of the solution, shortfalls included.
    pub(crate) fn cost(&self) -> f64 {
        self.basis.amounts().map(|(column, amount)| self.columns[column].cost * amount).sum()
    }

    /// The columns in use, by number, with their amounts.
    pub(crate) fn amounts(&self) -> impl Iterator<Item = (usize, f64)> {
        let used = self.basis.amounts().filter(|&(_, amount)| amount > 0.0);
        used.filter_map(|(column, amount)| Some((column.checked_sub(self.first_added())?, amount)))
    }

    /// The dual value of `row`, never negative: what one more unit of a demand costs, or of a limit saves. A column is
    /// worth adding if its yield at these prices exceeds its cost plus what it takes of the limits.
    pub(crate) fn price(&self, row: usize) -> f64 {
        self.basis.prices[row].max(0.0)
    }

    fn sign(&self, row: usize) -> f64 {
        if row < self.demand_rows { 1.0 } else { -1.0 }
    }

    fn first_added(&self) -> usize {
        self.least.len() + self.demand_rows
    }

    fn outside_basis(&self) -> impl Iterator<Item = (usize, &Column)> {
        self.columns.iter().enumerate().filter(|(index, _)| !self.basis.holds(*index))
    }

    fn negative_place(&self, noise: f64) -> Option<usize> {
        let negative = self.basis.amounts().enumerate().filter(|(_, (_, amount))| *amount < -noise);
        least_by(negative.map(|(place, (_, amount))| (place, amount)))
    }

    fn gainful_column(&self) -> Option<usize> {
        // Prices keep the rounding errors of the largest value that they have had, which is that of a shortfall.
        let noise = 1e-12 * self.columns[..self.first_added()].iter().fold(0.0, |most, short| short.cost.max(most));
        let mut gainful = self.outside_basis().filter_map(|(index, column)| {
            let reduced = self.basis.reduced_cost(column);
            (reduced < -noise - 1e-11 * column.cost).then_some((index, reduced))
        });
        if self.stalled > PATIENCE { gainful.next().map(|(index, _)| index) } else { least_by(gainful) }
    }

    /// A primal pivot that brings `column` in.
    fn improve(&mut self, column: usize, noise: f64) {
        let is_wary = self.stalled > PATIENCE;
        let direction = self.basis.direction(&self.columns[column]);
        let blocking = || {
            let steps = self.basis.amounts().zip(&direction).enumerate();
            steps
                .filter(|(_, (_, step))| **step > SMALLEST_PIVOT)
                .map(|(place, ((held, amount), &step))| (place, held, amount.max(0.0), step))
        };
        // Of the places that block at nearly the same point, the largest pivot is the safest (Harris).
        let reach = blocking().map(|(_, _, amount, step)| (amount + noise / 4.0) / step).fold(f64::INFINITY, f64::min);
        let first = blocking().filter(|(_, _, amount, step)| amount / step <= reach);
        let place = least_by(first.map(|(place, held, _, step)| (place, if is_wary { held as f64 } else { -step })));
        // Only rounding errors can leave a column without a place, since no cost is negative.
        let Some(place) = place else { return self.restart() };
        let amount = self.basis.exchange(place, column, &self.columns[column], &direction);
        self.stalled = if amount > noise { 0 } else { self.stalled + 1 };
    }

    /// A dual pivot that takes out the negative amount at `place`.
    fn mend(&mut self, place: usize) {
        let row = self.basis.inverse_row(place);
        // Columns added since the last optimum may be gainful. They count as free here, and are priced afterwards.
        let ratios = self.outside_basis().filter_map(|(index, column)| {
            let step = -column.times(&row);
            (step > SMALLEST_PIVOT).then(|| (index, self.basis.reduced_cost(column).max(0.0) / step, step))
        });
        let best = ratios.min_by(|a, b| a.1.total_cmp(&b.1).then(b.2.total_cmp(&a.2)));
        // With those columns, or with ties, dual pivots can go round in a circle.
        let Some((column, ..)) = best.filter(|_| self.mended < 20 + 3 * self.least.len()) else {
            return self.restart();
        };
        let direction = self.basis.direction(&self.columns[column]);
        self.basis.exchange(place, column, &self.columns[column], &direction);
        self.mended += 1;
    }

    /// Goes back to the solution in which every demand falls short, from which primal pivots alone lead on.
    fn restart(&mut self) {
        self.mended = 0;
        self.basis = Basis::of_surpluses(&self.least);
        for row in 0..self.demand_rows {
            let column = self.least.len() + row;
            let direction = self.basis.direction(&self.columns[column]);
            self.basis.exchange(row, column, &self.columns[column], &direction);
        }
    }
}

fn least_by(keyed: impl Iterator<Item = (usize, f64)>) -> Option<usize> {
    keyed.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
}
