//! The linear programme over all patterns for some parts and bars, solved by column generation (Gilmore and Gomory 1961).

use std::collections::BTreeSet;

use super::knapsack::{Item, Knapsack};
use super::layout::BarPattern;
use super::problem::{Counts, Lot, Problem};
use crate::solvers::covering::Covering;

/// About the most columns that one round of pricing adds.
const COLUMNS_AT_ONCE: usize = 24;
/// What leaving out a bar's length of parts costs, beside bars whose price is 1 at most.
const SHORTFALL: f64 = 500.0;

/// Parts to cut, and the bars for them, each lot with the price of one.
#[derive(Clone)]
pub(super) struct Demand {
    pub(super) parts: Counts,
    pub(super) lots: Vec<(Lot, f64)>,
}

/// A pattern, and the lot that it is cut from.
pub(super) type Column = (usize, BarPattern);

pub(super) struct Relaxation {
    pub(super) demand: Demand,
    /// The row of each lot that has a limit.
    limit_rows: Vec<Option<usize>>,
    columns: Vec<Column>,
    known: BTreeSet<(usize, Counts)>,
    covering: Covering,
    /// At the last prices: what all the parts are worth, and the most that a bar of each lot holds.
    pub(super) values: (f64, Vec<f64>),
}

impl Relaxation {
    /// It starts with `columns`, less the parts that `demand` does not ask for.
    pub(super) fn new(problem: &Problem, demand: Demand, columns: impl IntoIterator<Item = Column>) -> Self {
        let longest = demand.lots.iter().map(|(lot, _)| lot.capacity).max().unwrap_or(1) as f64;
        let shortfall = |kind: usize| (SHORTFALL * problem.kinds[kind].size as f64 / longest).clamp(2.0, SHORTFALL);
        let rows: Vec<_> = demand.parts.iter().map(|&(kind, count)| (f64::from(count), shortfall(kind))).collect();
        let mut limits = Vec::new();
        let mut limit_row = |lot: &Lot| {
            limits.push(f64::from(lot.count));
            rows.len() + limits.len() - 1
        };
        let limit_rows =
            demand.lots.iter().map(|(lot, _)| (1..u32::MAX).contains(&lot.count).then(|| limit_row(lot))).collect();
        let (covering, (known, values)) = (Covering::new(&rows, &limits), Default::default());
        let mut relaxation = Self { demand, limit_rows, columns: Vec::new(), known, covering, values };
        for (lot, pattern) in columns {
            let trimmed = relaxation.demand.trimmed(problem, lot, &pattern);
            trimmed.into_iter().for_each(|pattern| _ = relaxation.add((lot, pattern)));
        }
        relaxation
    }

    fn add(&mut self, (lot, pattern): Column) -> bool {
        if !self.known.insert((lot, pattern.counts.clone())) {
            return false;
        }
        let yields =
            pattern.counts.iter().filter_map(|&(kind, count)| Some((self.demand.row(kind)?, f64::from(count))));
        self.covering.add_column(self.demand.lots[lot].1, yields.chain(self.limit_rows[lot].map(|row| (row, 1.0))));
        self.columns.push((lot, pattern));
        true
    }

    /// Makes some pivots or adds some columns, and says whether the optimum is reached. The `knapsack` counts the work.
    pub(super) fn advance(&mut self, problem: &Problem, knapsack: &mut Knapsack) -> bool {
        let rows = self.demand.parts.len() + self.limit_rows.iter().flatten().count();
        for pivot in 0.. {
            knapsack.work += (rows * rows / 4 + 8 * self.columns.len() + 200) as u64;
            if self.covering.solve(1) {
                break;
            } else if pivot == 40 {
                return false;
            }
        }
        let item = |(row, &(kind, most)): (usize, &(usize, u32))| Item { kind, most, value: self.covering.price(row) };
        let items: Vec<Item> = self.demand.parts.iter().enumerate().map(item).collect();
        let longest = self.demand.lots.iter().map(|(lot, _)| lot.capacity).max().unwrap_or(0);
        knapsack.prepare(problem, items.iter().copied(), longest);
        self.values = (items.iter().map(|item| item.value * f64::from(item.most)).sum(), Vec::new());
        let (wanted, mut has_grown) = (COLUMNS_AT_ONCE.div_ceil(self.demand.lots.len()), false);
        for at in 0..self.demand.lots.len() {
            let (lot, price) = self.demand.lots[at];
            let floor = price + self.limit_rows[at].map_or(0.0, |row| self.covering.price(row));
            let bound = knapsack.bound(problem, lot.capacity);
            let (found, most) = match lot.count > 0 && bound > floor {
                true => knapsack.best(problem, &lot, floor * (1.0 + 1e-7) + 1e-9, wanted),
                false => (Vec::new(), bound),
            };
            self.values.1.push(most.min(bound));
            found.into_iter().for_each(|pattern| has_grown |= self.add((at, pattern)));
        }
        !has_grown
    }

    pub(super) fn cost(&self) -> f64 {
        self.covering.cost()
    }

    /// The columns in use, with their amounts.
    pub(super) fn amounts(&self) -> impl Iterator<Item = (&Column, f64)> {
        self.covering.amounts().filter(|(_, amount)| *amount > 1e-6).map(|(at, amount)| (&self.columns[at], amount))
    }

    /// The columns that are worth starting a like programme with: those that come nearest to paying for their bar.
    pub(super) fn best_columns(&self) -> Vec<Column> {
        let loss = |(lot, pattern): &Column| {
            let price = |kind| self.demand.row(kind).map_or(0.0, |row| self.covering.price(row));
            let value: f64 = pattern.counts.iter().map(|&(kind, count)| price(kind) * f64::from(count)).sum();
            self.demand.lots[*lot].1 + self.limit_rows[*lot].map_or(0.0, |row| self.covering.price(row)) - value
        };
        let mut ranked: Vec<(f64, &Column)> = self.columns.iter().map(|column| (loss(column), column)).collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        let others = ranked.into_iter().take(4 * self.demand.parts.len()).map(|(_, column)| column);
        self.amounts().map(|(column, _)| column).chain(others).cloned().collect()
    }
}

impl Demand {
    pub(super) fn row(&self, kind: usize) -> Option<usize> {
        self.parts.binary_search_by_key(&kind, |of| of.0).ok()
    }

    /// One bar of `pattern` with no more parts than are asked for, if `lot` has such a bar.
    pub(super) fn trimmed(&self, problem: &Problem, lot: usize, pattern: &BarPattern) -> Option<BarPattern> {
        let asked = |&(kind, count): &(usize, u32)| Some((kind, count.min(self.parts[self.row(kind)?].1)));
        let (lot, counts) = (self.lots[lot].0, pattern.counts.iter().filter_map(asked).collect());
        BarPattern::new(problem, lot.stock, counts, 1).filter(|of| lot.count > 0 && of.load <= lot.capacity)
    }
}
