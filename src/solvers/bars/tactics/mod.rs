//! The ways of searching bars.

mod batches;
mod dive;
mod exact;
mod walk;

use super::engine::Worker;
use super::problem::Problem;
use crate::solvers::kernel::{Sequential, Tactics};

pub(super) fn all<'a>(worker: &Worker<'_>) -> Tactics<'a, Problem> {
    let mut tactics: Tactics<'a, Problem> = Vec::new();
    if worker.number() == 0 {
        tactics.push(Box::<exact::Exact>::default());
    }
    tactics.push(Box::<dive::Diving>::default());
    tactics.push(Box::new(Sequential::new(batches::Batches::default())));
    tactics.push(Box::<walk::Walking>::default());
    tactics
}
