//! `auto` for outlines: one engine for strips, fills and sheets, which `docs/nesting.md` describes.
//!
//! Its tactics work on a board where parts may overlap until a search drives them apart.

mod board;
mod bounds;
mod engine;
mod layout;
mod problem;
mod shape;
mod tactics;

use std::sync::Arc;

use self::board::Board;
use self::problem::Problem;
use super::kernel::{self, Search};

pub(crate) fn search(search: &mut Search<'_>) {
    let (settings, job, deadline) = (search.settings, search.job(), search.deadline());
    let mut problems = Problem::for_each_material(job);
    kernel::state_first_bounds(search, &problems);
    // Working out the shapes takes time, so the first plans do without them.
    let mut known = search.inherited().to_vec();
    for plan in tactics::first_plans(settings) {
        search.offer(plan.clone());
        known.push(Arc::new(plan));
    }
    search.end_generation(1, Vec::new());
    if !search.is_over() && problems.iter_mut().all(|problem| problem.shape(job, settings.threads, &deadline)) {
        kernel::schedule(search, &problems, &known, |problem, _| (tactics::all(job, problem), Board::new(problem)));
    }
}
