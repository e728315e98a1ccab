//! The ways of searching that each thread mixes. Each says how much time it deserves on a problem.

mod assemble;
mod batches;
mod exact;
mod explore;
mod jigsaw;
mod levels;
mod linear;
mod loose;
mod squeeze;

use super::engine::Worker;
use super::problem::Problem;
use crate::solvers::kernel::{Sequential, Tactics};

/// The tactics of `worker` for the material in hand.
pub(super) fn all<'a>(worker: &Worker<'_>) -> Tactics<'a, Problem> {
    let mut tactics: Tactics<'a, Problem> = vec![
        Box::new(jigsaw::Jigsaw::new(worker.problem)),
        Box::<linear::Linear>::default(),
        Box::new(assemble::Assemble::for_fullest()),
        Box::new(assemble::Assemble::for_few_cuts()),
        Box::<levels::Levels>::default(),
        Box::<squeeze::Squeeze>::default(),
        Box::new(explore::Explore::after(worker.age())),
        Box::new(Sequential::new(batches::Batches::default())),
        Box::<loose::Loose>::default(),
    ];
    if worker.number() == 0 {
        tactics.insert(0, Box::new(exact::Exact::new(worker.problem)));
    }
    tactics
}
