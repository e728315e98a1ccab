//! `auto` for rolls: the least material for every number of setups.
//!
//! Bin packing gives the end of the front with the fewest setups, and column generation the lean end and the bound.
//! Walkers fill in and improve the plans between.

mod by_setups;
mod clusters;
mod draft;
mod engine;
mod episode;
mod knapsack;
pub(super) mod lengths;
mod moves;
pub(super) mod packing;
mod partition;
mod pivots;
pub(super) mod problem;
mod rebuild;
pub(super) mod relaxation;
mod tableau;
mod tactics;
#[cfg(test)]
mod tests;
mod variation;
mod walker;
pub(super) mod weighting;

use self::engine::Orders;
use super::kernel::{self, Material, Search};

pub(crate) fn search(search: &mut Search<'_>) {
    let (job, known) = (search.job(), search.inherited().to_vec());
    let problems: Vec<Orders> =
        Material::all(job).into_iter().map(|of| Orders::new(job, of, &search.objectives)).collect();
    kernel::schedule(search, &problems, &known, |orders, worker| (tactics::all(orders, worker), ()));
}
