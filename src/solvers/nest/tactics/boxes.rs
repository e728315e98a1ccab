//! Hands the boxes around the parts to the engine for rectangles. That gives a first plan at once, whatever the size of
//! the job, and often the best one where the parts nearly fill their boxes.

use std::sync::Arc;

use rand::RngExt;

use crate::model::{Job, Part, Plan, Turn};
use crate::solvers::kernel::Outcome;
use crate::solvers::kernel::Tactic;
use crate::solvers::nest::board::Board;
use crate::solvers::nest::engine::Worker;
use crate::solvers::nest::layout::Layout;
use crate::solvers::nest::problem::Problem;
use crate::solvers::{Control, Generation, RunSettings, Search, SystemClock, rectangles};
use crate::verify::verify_for_sound_job;

const FIRST_EVALUATIONS: u64 = 500;
const WORK_OF_EVALUATION: u64 = 600;
/// It goes on while its layouts take no more than this many times the material of the best.
const WITHIN_REACH: f64 = 1.04;

#[derive(Default)]
pub(super) struct Boxes {
    runs: u32,
    /// The material, and the area left out, of its leanest layout.
    best: Option<(f64, f64)>,
}

/// Plans that take next to no time.
pub(in crate::solvers::nest) fn first_plans(settings: &RunSettings) -> Vec<Plan> {
    let mut plans = solve(settings, &|_| true, (settings.seed, 1), &mut |_| true);
    // A part may fit an offcut only aslant, which its box does not show.
    let has_offcuts = settings.job.stock.iter().any(|stock| stock.use_first);
    plans.retain(|plan| !has_offcuts || verify_for_sound_job(&settings.job, plan).is_ok());
    plans
}

impl Tactic<Problem, Board<'_>> for Boxes {
    fn share(&self, worker: &Worker<'_>) -> f64 {
        let (Some((material, missing)), Some(leanest)) = (self.best, worker.leanest()) else { return 0.05 };
        let best = leanest.figures;
        if material <= WITHIN_REACH * best.material()
            && missing <= best.missing + (WITHIN_REACH - 1.0) * best.totals.part_area
        {
            0.4
        } else {
            0.0
        }
    }

    fn advance(&mut self, worker: &mut Worker<'_>, _: &mut Board<'_>) -> Outcome {
        let (settings, problem) = (worker.settings, worker.problem);
        let material = &settings.job.parts[problem.kinds[0].part].material;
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
        Part { material: part.material.clone(), quantity, turn, ..Part::rectangle(length, width) }
    };
    let (machine, stock, parts) = (job.machine.clone(), job.stock.clone(), job.parts.iter().map(boxed).collect());
    let (inner, control) =
        (settings.inner(Job { machine, stock, parts, ..Job::new(job.task) }, seed, evaluations), Control::default());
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
