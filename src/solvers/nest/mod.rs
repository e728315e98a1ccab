//! `auto` for outlines: one engine for strips, fills and sheets, which `docs/nesting.md` describes.
//!
//! Its tactics work on a board where parts may overlap until a search drives them apart.

mod board;
mod bounds;
mod engine;
mod layout;
mod problem;
mod seats;
mod shape;
mod tactics;

use std::sync::Arc;

use self::board::Board;
use self::layout::Layout;
use self::problem::Problem;
use super::kernel::{self, Search};
use crate::model::{Job, Plan};
use crate::verify::verify_for_sound_job;

/// Whether `job` asks for more than the engine for rectangles knows: outlines, slants, remnants or shared cuts.
pub(crate) fn is_needed(job: &Job) -> bool {
    job.first_irregular_part().is_some() || job.shares_cuts() || job.stock.iter().any(|stock| stock.outline.is_some())
}

pub(crate) fn search(search: &mut Search<'_>) {
    let (settings, job, deadline) = (search.settings, search.job(), search.deadline());
    let mut problems = Problem::for_each_material(job);
    kernel::state_first_bounds(search, &problems);
    let shape = |problems: &mut [Problem]| {
        let mut each = problems.iter_mut();
        each.all(|problem| problem.shape(job, settings.threads, &deadline) && seats::find(problem, &deadline))
    };
    // Working out the shapes takes time, so the first plans do without them if they can.
    let mut plans = tactics::first_plans(settings);
    let is_in_doubt = plans.is_empty() || plans.iter().any(|plan| passes_stock_over(job, plan));
    let is_shaped = is_in_doubt && shape(&mut problems);
    if is_shaped {
        plans.extend(plans.is_empty().then(|| Plan::new(job, Vec::new())));
        plans = plans.into_iter().map(|plan| with_stock_taken_up(job, &problems, plan)).collect();
    }
    plans.retain(|plan| !is_in_doubt || verify_for_sound_job(job, plan).is_ok());
    let mut known = search.inherited().to_vec();
    for plan in plans {
        search.offer(plan.clone());
        known.push(Arc::new(plan));
    }
    search.end_generation(1, Vec::new());
    if !search.is_over() && (is_shaped || (!is_in_doubt && shape(&mut problems))) {
        kernel::schedule(search, &problems, &known, |problem, _| (tactics::all(job, problem), Board::new(problem)));
    }
}

/// Whether a plan for the parts' boxes leaves stock unused that their true shapes might have to take.
fn passes_stock_over(job: &Job, plan: &Plan) -> bool {
    let mut used = vec![0; job.stock.len()];
    plan.patterns.iter().for_each(|pattern| used[pattern.stock] += pattern.repeat);
    job.stock.iter().zip(used).any(|(stock, used)| {
        let is_obstructed = stock.outline.is_some() || !stock.defects.is_empty();
        stock.quantity != Some(used) && (stock.use_first || (is_obstructed && !plan.unplaced.is_empty()))
    })
}

fn with_stock_taken_up(job: &Job, problems: &[Problem], plan: Plan) -> Plan {
    let layouts = problems.iter().map(|problem| {
        let layout = seats::take_up(problem, &Layout::of_patterns(problem, &plan.patterns)?);
        layout.uses_offcuts_first(problem).then(|| Vec::from_iter(layout.patterns(job, problem)))
    });
    layouts.collect::<Option<Vec<_>>>().map_or(plan, |patterns| Plan::new(job, patterns.concat()))
}
