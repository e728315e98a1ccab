//! The packing, the linear programmes and the walkers, as tactics.

use std::ops::RangeInclusive;
use std::sync::Arc;

use rand::{Rng, SeedableRng};

use super::engine::{Layout, MOST_ENTRIES, Orders, Worker};
use super::episode::Interest;
use super::packing::Packing;
use super::problem::Run;
use super::relaxation::{Relaxation, prices_by_width};
use super::walker::Walker;
use crate::model::Measure;
use crate::pareto::Random;
use crate::solvers::kernel::{Figures, Outcome, Tactic, Tactics};

/// About a millisecond's work.
const TIME_SLICE: u64 = 1_000_000;
/// A linear programme has this much to itself at first, in which a small job's prices are settled.
const HEAD_START: u64 = 25_000_000;

struct LeanEnd<'a> {
    relaxation: Relaxation<'a>,
    weighting: usize,
    slice: u64,
}

struct Walk<'a> {
    walker: Walker<'a>,
    weighting: usize,
}

/// Every worker walks, for every weighting. The rest is shared out among them.
pub(super) fn all<'a>(orders: &'a Orders, worker: &mut Worker<'_>) -> Tactics<'a, Orders> {
    let (objectives, number, threads, age) =
        (worker.objectives, worker.number(), worker.settings.threads, worker.age());
    let interest = match objectives.depend_on(|totals| &mut totals.setups) {
        true if objectives.iter().eq([Measure::Setups]) => Interest::Fewest,
        true => Interest::Every,
        false => Interest::Leanest,
    };
    let (weightings, mut tactics) = (orders.weightings.len(), Tactics::new());
    let mut random = || Random::seed_from_u64(worker.random.next_u64());
    for weighting in (number..weightings).step_by(threads) {
        let relaxation = Relaxation::new(orders.problem(weighting));
        tactics.push(Box::new(LeanEnd { relaxation, weighting, slice: HEAD_START }));
    }
    if weightings % threads == number {
        tactics.push(Box::new(Packing::new(orders.problem(0), random())));
    }
    for weighting in (0..weightings).map(|weighting| (weighting + number) % weightings) {
        let mut walker = Walker::new(orders.problem(weighting), interest, age / weightings as u64, random());
        walker.prices = prices_by_width(orders.problem(weighting)).into();
        tactics.push(Box::new(Walk { walker, weighting }));
    }
    tactics
}

impl Tactic<Orders> for Packing<'_> {
    fn share(&self, _: &Worker<'_>) -> f64 {
        f64::from(!self.is_done())
    }

    fn is_for_lean_end(&self) -> bool {
        false
    }

    fn advance(&mut self, worker: &mut Worker<'_>, (): &mut ()) -> Outcome {
        let mut work = 0;
        while work < TIME_SLICE && !self.is_done() {
            work += self.step();
        }
        worker.problem.end(0, self.take_runs(), 1).into_iter().for_each(|layout| worker.report(layout));
        worker.spend(work)
    }
}

impl Tactic<Orders> for LeanEnd<'_> {
    fn share(&self, _: &Worker<'_>) -> f64 {
        f64::from(!self.relaxation.is_done())
    }

    /// Its prices guide every walker.
    fn is_for_lean_end(&self) -> bool {
        false
    }

    fn advance(&mut self, worker: &mut Worker<'_>, (): &mut ()) -> Outcome {
        let (mut work, slice) = (0, std::mem::replace(&mut self.slice, TIME_SLICE));
        while work < slice && !self.relaxation.is_done() && !worker.deadline.has_passed() {
            work += self.relaxation.advance();
        }
        if let Some(layout) = worker.problem.end(self.weighting, self.relaxation.take_runs(), -1) {
            worker.report(layout);
            let bounds = worker.problem.weightings[self.weighting].bounds(worker.job, &self.relaxation.prices);
            worker.pool_mut().raise_bounds(&bounds);
            worker.pool_mut().prices.insert(self.weighting, self.relaxation.prices.as_slice().into());
        }
        worker.spend(work)
    }
}

impl Walk<'_> {
    /// Takes in what the pool knows: the layouts of its own weighting and the ends of the front, or at first all.
    fn catch_up(&mut self, worker: &Worker<'_>) {
        let (walker, problem) = (&mut self.walker, worker.problem.problem(self.weighting));
        let is_first = walker.by_setups.incumbents.is_empty();
        for (_, layout) in worker.pool.layouts.iter() {
            let on_own_roll = |run: &Run| Run { length: run.length, ..problem.run(&mut run.lanes.to_vec()) };
            let runs = match layout.weighting == self.weighting {
                true => Arc::clone(&layout.runs),
                false if is_first || layout.growth != 0 => layout.runs.iter().map(on_own_roll).collect(),
                false => continue,
            };
            if walker.by_setups.adopt(runs) && layout.growth != 0 {
                walker.spread(layout.runs.len(), layout.growth);
            }
        }
        walker.by_setups.thin(problem.orders.len().pow(2).div_ceil(MOST_ENTRIES));
        worker.pool.prices.get(&self.weighting).into_iter().for_each(|prices| walker.prices = Arc::clone(prices));
        walker.span = focused_setups(worker);
    }
}

/// The numbers of setups that may have a plan inside the focus, if there is one.
fn focused_setups(worker: &Worker<'_>) -> Option<RangeInclusive<usize>> {
    let [least, most] = worker.pool.target.as_ref()?.range(Measure::Setups);
    let setups: Vec<f64> = worker.pool.in_focus().iter().map(|(figures, _)| figures.totals.setups).collect();
    // A plan that is outside for its material may yet come in, but not one that is outside for its setups.
    let within = |setups: f64| setups.clamp(least.ceil().min(most), most) as usize;
    let [fewest, greatest] = [f64::min, f64::max].map(|pick| setups.iter().copied().reduce(pick));
    Some(within(fewest? - 1.0)..=within(greatest? + 1.0))
}

impl Tactic<Orders> for Walk<'_> {
    fn share(&self, _: &Worker<'_>) -> f64 {
        1.0
    }

    fn is_for_lean_end(&self) -> bool {
        false
    }

    fn advance(&mut self, worker: &mut Worker<'_>, (): &mut ()) -> Outcome {
        self.catch_up(worker);
        let mut work = 0;
        while work < TIME_SLICE && worker.may_evaluate() {
            work += self.walker.advance();
            worker.evaluations += 1;
        }
        let problem = worker.problem.problem(self.weighting);
        worker.show(Figures { missing: 0.0, totals: problem.totals(&self.walker.draft.runs) });
        for incumbent in self.walker.by_setups.incumbents.iter_mut().filter(|incumbent| incumbent.is_new) {
            incumbent.is_new = false;
            worker.report(Layout { runs: Arc::clone(&incumbent.runs), weighting: self.weighting, growth: 0 });
        }
        worker.spend(work)
    }
}
