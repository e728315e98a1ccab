//! Hands the boxes around the parts to the engine for rectangles. That gives a first plan at once, whatever the size of
//! the job, and often the best one where the parts nearly fill their boxes. A remnant is handed over as a sheet with
//! defects where it lacks material.

use std::sync::Arc;

use rand::RngExt;

use crate::model::{Job, Machine, Part, Plan, Stock, Trims, Turn};
use crate::solvers::kernel::{Outcome, Tactic};
use crate::solvers::nest::board::Board;
use crate::solvers::nest::engine::Worker;
use crate::solvers::nest::layout::Layout;
use crate::solvers::nest::problem::Problem;
use crate::solvers::nest::shape::lacking_boxes;
use crate::solvers::{Control, Generation, RunSettings, Search, SystemClock, rectangles};

const FIRST_EVALUATIONS: u64 = 500;
const WORK_OF_EVALUATION: u64 = 600;
/// It goes on while its layouts take no more than this many times the material of the best.
const WITHIN_REACH: f64 = 1.04;

pub(super) struct Boxes {
    /// Whether the parts are their boxes, so that the other tactics can add little.
    is_exact: bool,
    runs: u32,
    /// The material, and the area left out, of its leanest layout.
    best: Option<(f64, f64)>,
}

/// Plans that take next to no time. They may pass over an offcut that a part fits, though its box does not.
pub(in crate::solvers::nest) fn first_plans(settings: &RunSettings) -> Vec<Plan> {
    solve(settings, &|_| true, (settings.seed, 1), &mut |_| true)
}

impl Boxes {
    pub(super) fn new(job: &Job, problem: &Problem) -> Self {
        Self { is_exact: problem.kinds.iter().all(|kind| job.parts[kind.row()].outline.is_none()), runs: 0, best: None }
    }
}

impl Tactic<Problem, Board<'_>> for Boxes {
    fn share(&self, worker: &Worker<'_>) -> f64 {
        let (Some((material, missing)), Some(leanest)) = (self.best, worker.leanest()) else {
            return if self.is_exact { 4.0 } else { 0.05 };
        };
        let best = leanest.figures;
        if material <= WITHIN_REACH * best.material()
            && missing <= best.missing + (WITHIN_REACH - 1.0) * best.totals.part_area
        {
            if self.is_exact { 4.0 } else { 0.4 }
        } else {
            0.0
        }
    }

    fn advance(&mut self, worker: &mut Worker<'_>, _: &mut Board<'_>) -> Outcome {
        let (settings, problem) = (worker.settings, worker.problem);
        let material = &settings.job.parts[problem.kinds[0].row()].material;
        let budget = (worker.random.random(), FIRST_EVALUATIONS << (2 * self.runs).min(10));
        self.runs += 1;
        let (mut counted, mut outcome, mut seen) = (0, Ok(()), Vec::new());
        let best = self.best.get_or_insert((f64::INFINITY, f64::INFINITY));
        solve(settings, &|part| part.material == *material, budget, &mut |generation| {
            let front = &generation.front;
            let fresh = front.plans.iter().filter(|plan| !seen.iter().any(|old| Arc::ptr_eq(old, plan)));
            for layout in fresh.filter_map(|plan| Layout::of_patterns(problem, &unboxed(&settings.job, plan).patterns))
            {
                *best = (best.0.min(layout.figures.material()), best.1.min(layout.figures.missing));
                worker.find(Arc::new(layout));
            }
            seen.clone_from(&front.plans);
            let evaluations = front.evaluations - std::mem::replace(&mut counted, front.evaluations);
            if outcome.is_ok() {
                worker.evaluations += evaluations;
                outcome = worker.spend(evaluations * WORK_OF_EVALUATION + problem.part_count());
            }
            outcome.is_ok()
        });
        outcome
    }
}

/// Nests the boxes of the `chosen` parts, with this seed and these evaluations, while `watch` says to go on.
fn solve(
    settings: &RunSettings,
    chosen: &dyn Fn(&Part) -> bool,
    (seed, evaluations): (u64, u64),
    watch: &mut dyn FnMut(&Generation) -> bool,
) -> Vec<Plan> {
    let job = &*settings.job;
    let boxed = |part: &Part| {
        let slant = forced_slant(job, part);
        let (length, width) = part.extent(slant.unwrap_or(0.0));
        let turn = if slant.is_some() {
            Turn::None
        } else if job.may_turn(part) {
            Turn::Quarter
        } else {
            part.turn
        };
        let quantity = if chosen(part) { part.wanted() } else { 0 };
        let (material, group) = (part.material.clone(), part.group.clone());
        Part { material, group, quantity, turn, ..Part::rectangle(length, width) }
    };
    let inner = Job {
        unit: job.unit,
        machine: Machine { shared_cuts: false, ..job.machine.clone() },
        stock: job.stock.iter().map(|stock| as_sheet(job, stock)).collect(),
        parts: job.parts.iter().map(boxed).collect(),
        groups: job.groups.clone(),
        rates: job.rates.clone(),
        ..Job::new(job.task)
    };
    if !inner.parts.iter().any(|part| part.wanted() > 0 && inner.fits_some_stock(part)) {
        return Vec::new();
    }
    let (inner, control) = (settings.inner(inner, seed, evaluations), Control::default());
    let mut observer = |generation: Generation| {
        if !watch(&generation) {
            control.stop();
        }
    };
    let mut search = Search::new(&inner, &control, SystemClock::start(), &mut observer);
    rectangles::search(&mut search);
    // A faulty plan there is as much a bug as one here, and a panic is reported as one.
    let front = search.finish().unwrap_or_else(|fault| panic!("the plan for the boxes is faulty: {fault}"));
    front.plans.iter().map(|plan| unboxed(job, plan)).collect()
}

fn as_sheet(job: &Job, stock: &Stock) -> Stock {
    let Some(outline) = &stock.outline else { return stock.clone() };
    let defects = [stock.defects.clone(), lacking_boxes(outline, job.machine.trim)].concat();
    Stock { outline: None, defects, trims: Trims::from_edges([Some(job.machine.trim); 4]), ..stock.clone() }
}

/// The angle at which a part has to lie, if it fits no stock along the axes.
fn forced_slant(job: &Job, part: &Part) -> Option<f64> {
    let fitting =
        job.stock.iter().filter(|stock| part.turn == Turn::Any && job.is_at_hand(stock) && job.fits(part, stock));
    fitting.map(|stock| job.slant(part, stock)).collect::<Option<Vec<f64>>>()?.first().copied()
}

/// The plan for the parts themselves.
fn unboxed(job: &Job, plan: &Plan) -> Plan {
    let slants: Vec<Option<f64>> = job.parts.iter().map(|part| forced_slant(job, part)).collect();
    let mut patterns = plan.patterns.clone();
    for placement in patterns.iter_mut().flat_map(|pattern| &mut pattern.placements) {
        placement.angle = slants[placement.part].unwrap_or(placement.angle);
    }
    Plan::new(job, patterns)
}
