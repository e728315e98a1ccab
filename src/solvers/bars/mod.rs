//! `auto` for bars: the least material for every number of setups. `docs/bars.md` describes its tactics.

mod bounds;
mod engine;
mod greedy;
mod knapsack;
mod layout;
mod placing;
mod problem;
mod recombining;
mod relaxation;
mod tactics;

use self::problem::Problem;
use super::kernel::{self, Material, Search};

pub(crate) fn search(search: &mut Search<'_>) {
    let (job, known) = (search.job(), search.inherited().to_vec());
    let problems: Vec<Problem> =
        Material::all(job).into_iter().map(|of| Problem::new(job, of, &search.objectives)).collect();
    kernel::schedule(search, &problems, &known, |_, worker| (tactics::all(worker), ()));
}
