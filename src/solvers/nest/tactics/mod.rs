//! The ways in which a worker looks for better layouts.

mod align;
mod boxes;
mod exchange;
mod jigsaw;
mod lattice;
mod rebuild;
mod strip;
mod trade;

use std::sync::Arc;

use rand::RngExt;

pub(super) use self::boxes::first_plans;
use super::board::Board;
use super::engine::Worker;
use super::layout::Layout;
use super::problem::Problem;
use crate::model::{Job, Task};
use crate::solvers::kernel::{Sequential, Tactics};

/// A worker at its board. The moves that several tactics share are its methods.
struct Nester<'a, 'w, 'b> {
    problem: &'w Problem,
    worker: &'a mut Worker<'w>,
    board: &'a mut Board<'b>,
}

pub(super) fn all<'a>(job: &Job, problem: &'a Problem) -> Tactics<'a, Problem, Board<'a>> {
    let mut tactics: Tactics<'a, Problem, Board<'a>> = match problem.task {
        Task::Strip => vec![Box::<strip::Explore>::default(), Box::<strip::Compact>::default()],
        _ => vec![Box::new(Sequential::new(rebuild::Rebuild::default())), Box::<exchange::Exchange>::default()],
    };
    // Where it applies, it gives the best start, so it comes first.
    tactics.splice(..0, lattice::Lattices::new(problem).map(|lattices| Box::new(lattices) as _));
    tactics.extend(jigsaw::Jigsaw::new(job, problem).map(|jigsaw| Box::new(jigsaw) as _));
    tactics.extend(problem.shares_cuts.then(|| Box::new(align::Align) as _));
    tactics.push(Box::new(boxes::Boxes::new(job, problem)));
    tactics
}

impl<'a, 'w, 'b> Nester<'a, 'w, 'b> {
    fn new(worker: &'a mut Worker<'w>, board: &'a mut Board<'b>) -> Self {
        Self { problem: worker.problem, worker, board }
    }
}

impl Worker<'_> {
    /// A known layout to work on, most often one in the user's focus.
    fn pick(&mut self) -> Option<Arc<Layout>> {
        let mut among = self.pool.in_focus();
        if among.is_empty() || self.random.random_bool(0.1) {
            among = self.pool.layouts.iter().collect();
        }
        among.get(self.random.random_range(0..among.len().max(1))).map(|(_, layout)| Arc::clone(layout))
    }
}
