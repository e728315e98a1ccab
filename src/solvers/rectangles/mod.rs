//! `auto` for rectangles: one engine for strips, fills and sheets, whose tactics `docs/architecture.md` describes.

mod bounds;
mod engine;
mod greedy;
mod problem;
mod size_index;
mod tactics;
mod tree;
mod walk;

use self::problem::Problem;
use super::kernel::{self, Search};

/// Tells `search` the figures that no plan of its job can go below.
pub(crate) fn state_bounds(search: &mut Search<'_>) {
    kernel::state_first_bounds(search, &Problem::for_each_material(search.job(), &search.objectives));
}

pub(crate) fn search(search: &mut Search<'_>) {
    let (problems, known) = (Problem::for_each_material(search.job(), &search.objectives), search.inherited().to_vec());
    kernel::schedule(search, &problems, &known, |_, worker| (tactics::all(worker), ()));
}
