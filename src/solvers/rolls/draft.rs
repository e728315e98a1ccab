//! The runs that a search is working on, with an index from orders to runs. They always meet every order.

use super::problem::{RollProblem, Run};

/// Runs to take out of a draft, and those that stand in for them.
#[derive(Clone, Debug, Default)]
pub(super) struct Change {
    pub(super) removed: Vec<usize>,
    pub(super) added: Vec<Run>,
    /// The cost of the whole draft afterwards.
    pub(super) cost: f64,
}

#[derive(Debug)]
pub(super) struct Draft<'a> {
    pub(super) problem: &'a RollProblem,
    pub(super) runs: Vec<Run>,
    pub(super) cost: f64,
    /// For each order, the runs with a lane of it.
    pub(super) holders: Vec<Vec<usize>>,
    /// For each order, the pieces made.
    pub(super) made: Vec<i64>,
}

impl<'a> Draft<'a> {
    /// It has no runs until some are loaded.
    pub(super) fn new(problem: &'a RollProblem) -> Self {
        let orders = problem.orders.len();
        Self { problem, runs: Vec::new(), cost: 0.0, holders: vec![Vec::new(); orders], made: vec![0; orders] }
    }

    pub(super) fn load(&mut self, runs: &[Run]) {
        self.runs.clear();
        self.holders.iter_mut().for_each(Vec::clear);
        self.made.fill(0);
        self.extend(runs.iter().cloned());
    }

    /// Makes the change, and leaves it empty.
    pub(super) fn apply(&mut self, change: &mut Change) {
        change.removed.sort_unstable();
        for index in change.removed.drain(..).rev() {
            for (order, pieces) in self.problem.yields(&self.runs.swap_remove(index)) {
                self.made[order] -= pieces;
                self.holders[order].retain(|&holder| holder != index);
            }
            for lanes in self.runs.get(index).iter().flat_map(|moved| moved.lanes.iter()) {
                let holders = self.holders[lanes.order].iter_mut();
                holders.filter(|holder| **holder == self.runs.len()).for_each(|holder| *holder = index);
            }
        }
        self.extend(change.added.drain(..));
        debug_assert!(self.made.iter().zip(&self.problem.orders).all(|(made, order)| *made >= order.quantity));
    }

    fn extend(&mut self, runs: impl Iterator<Item = Run>) {
        for run in runs {
            for (order, pieces) in self.problem.yields(&run) {
                self.made[order] += pieces;
                self.holders[order].push(self.runs.len());
            }
            self.runs.push(run);
        }
        self.cost = self.runs.iter().map(Run::cost).sum();
    }

    /// What the run at `index` costs beyond the worth, at `prices`, of its share of the wanted pieces.
    pub(super) fn loss(&self, index: usize, prices: &[f64]) -> f64 {
        let run = &self.runs[index];
        let useful = |order: usize| self.problem.orders[order].quantity as f64 / self.made[order] as f64;
        let worth: f64 = run.lanes.iter().map(|of| prices[of.order] * of.count as f64 * useful(of.order)).sum();
        (run.roll.rate - worth) * run.length as f64
    }
}
