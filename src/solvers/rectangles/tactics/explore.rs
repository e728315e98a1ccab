//! The search for the rest of the front: short walks from one of its layouts, each with a little more or less stock
//! and its own prices for the work, or with one pattern fewer.

use rand::RngExt;
use rand::seq::IteratorRandom;

use crate::model::{Measure, Task};
use crate::solvers::kernel::{Outcome, Tactic};
use crate::solvers::rectangles::engine::{TIME_SLICE, Worker};
use crate::solvers::rectangles::problem::Problem;
use crate::solvers::rectangles::tree::layout::Layout;
use crate::solvers::rectangles::tree::sheet::Sheet;
use crate::solvers::rectangles::walk::goal::Goal;
use crate::solvers::rectangles::walk::portion::{set_aside, with_rest};
use crate::solvers::rectangles::walk::pricing::{Aim, ROUGHNESS};
use crate::solvers::rectangles::walk::walker::Walker;

/// About what a cut costs where there is no stock to spare, in typical parts.
const CUT_PRICE: f32 = 0.1;
/// The temperature at the end of a walk, as a share of that at its start.
const COOLING: f32 = 0.25;
/// The steps of a walk are about this many, times a power of the number of walks so far.
const FIRST_STEPS: f32 = 1500.0;
const GROWTH: f32 = 0.7;
/// The share of the walks that go to the focus, if there is one.
const IN_FOCUS: f64 = 0.92;
/// The share of the walks that work on a portion of a large layout, and about its parts.
const ON_PORTIONS: f64 = 0.6;
const PORTION: f32 = 35.0;

pub(crate) struct Explore {
    walk: Option<Walk>,
    /// A walk on a portion counts for its share.
    walks: f32,
}

struct Walk {
    walker: Walker,
    /// The sheets that stay as they are, if it works on a portion.
    rest: Vec<Sheet>,
    /// The least cost at which it has placed enough.
    record: f32,
    steps: u32,
    length: u32,
    heat: f32,
    /// The part area that may be left out.
    missing: f64,
}

impl Explore {
    /// One whose walks are as long as they would be after a run of so many `evaluations`, half of them its own.
    pub(crate) fn after(evaluations: u64) -> Self {
        let walks = (0.5 * evaluations as f32 * (1.0 + GROWTH) / FIRST_STEPS).powf((1.0 + GROWTH).recip());
        Self { walk: None, walks }
    }

    fn start(&mut self, worker: &mut Worker<'_>) -> Option<Walk> {
        let (problem, objectives, seeds) = (worker.problem, worker.objectives, &worker.pool.layouts);
        let random = &mut *worker.random;
        let target = worker.pool.target.as_ref().filter(|_| random.random_bool(IN_FOCUS));
        let seeds = match target {
            Some(target) => target.nearest(seeds.iter(), |seed| seed.0),
            None => seeds.iter().collect(),
        };
        let leanest = seeds
            .iter()
            .copied()
            .reduce(|a, b| if objectives.leanness(&b.0) < objectives.leanness(&a.0) { b } else { a });
        // With three objectives the front is a surface, and its edge of material against cuts would get too few walks.
        let is_on_edge = objectives.has(Measure::Setups) && objectives.has(Measure::Cuts) && random.random_bool(0.55);
        let counts_setups = objectives.depend_on(|totals| &mut totals.setups);
        let aim = Aim::draw(problem, random);
        let (figures, layout) = match leanest? {
            (leanest, _) if aim != Aim::Any => {
                let other = seeds.iter().choose(random).filter(|_| aim == Aim::Quickest && random.random_bool(0.3));
                let leanest = other.map_or(leanest, |(figures, _)| figures);
                let alike = seeds
                    .iter()
                    .copied()
                    .filter(|(figures, _)| objectives.leanness(figures)[1] <= objectives.leanness(leanest)[1]);
                let measure =
                    if aim == Aim::Quickest { objectives.of_work().next() } else { objectives.of_stock().next() };
                let value = |figures| measure.map_or(0.0, |measure| objectives.value(figures, measure));
                alike.min_by(|a, b| value(&a.0).total_cmp(&value(&b.0)))?
            }
            (leanest, _) if is_on_edge => {
                let most = objectives.leanness(leanest)[1] * (1.0 + 0.1 * 0.02_f64.powf(random.random()));
                let near = seeds.iter().copied().filter(|(figures, _)| objectives.leanness(figures)[1] <= most);
                near.min_by(|a, b| a.0.totals.cuts.total_cmp(&b.0.totals.cuts))?
            }
            leanest if random.random_bool(0.3) => leanest,
            _ => seeds.iter().copied().choose(random)?,
        };
        let mut looseness =
            if aim != Aim::Any || random.random_bool(0.5) { 0.0 } else { 0.4 * 0.005_f64.powf(random.random()) };
        if is_on_edge {
            looseness /= 8.0;
        }
        let room = target.map_or(f64::INFINITY, |target| target.room(figures));
        if looseness > room && problem.task != Task::Fill {
            looseness = room.max(0.0) * random.random::<f64>();
        }
        // The more stock there is to spare, the more a cut may cost without parts being left out.
        let price = CUT_PRICE * 2.5_f32.powf(random.random_range(-1.0..1.0)) * (1.0 + 7.0 * looseness.sqrt() as f32);
        let mut goal = Goal::open(problem, aim.prices(problem, objectives, price, random));
        let is_repeated = figures.totals.setups < figures.totals.sheets || random.random_bool(0.2);
        if counts_setups && problem.task == Task::Sheets && is_repeated && !is_on_edge {
            let fewer = figures.totals.setups > worker.pool.bound(Measure::Setups)
                && problem.has_copies()
                && random.random_bool(0.3);
            goal.most_patterns = figures.totals.setups as usize - usize::from(fewer);
            if !fewer && random.random_bool(0.25) {
                looseness = -0.03 * 0.01_f64.powf(random.random());
            }
        }
        if let Some(most) = target.map(|target| target.most(Measure::Setups)).filter(|most| most.is_finite()) {
            // From outside, the way in is one pattern at a time.
            goal.most_patterns = goal.most_patterns.min(most.max(figures.totals.setups - 1.0).max(1.0) as usize);
        }
        if problem.task == Task::Fill && looseness > 0.0 {
            let parts = layout.forest[layout.sheets[0].root].parts;
            goal.most_parts = random.random_range(parts.div_ceil(2)..=parts + 1);
        }
        if figures.missing == 0.0 {
            let measure = objectives.of_stock().choose(random).unwrap_or(Measure::Area);
            goal.limit(problem, measure, figures, 1.0 + looseness);
        }
        let (mut layout, mut rest) = (Layout::clone(layout), Vec::new());
        // Walks grow longer as the run does, so that a short run sees the whole front and a long one sees it sharply.
        let mut length = FIRST_STEPS * (self.walks + 1.0).powf(GROWTH) * random.random_range(0.5..1.5);
        let parts = PORTION * 2.0_f32.powf(random.random_range(-1.0..1.0));
        let all: u32 = layout.sheets.iter().map(|sheet| layout.forest[sheet.root].parts).sum();
        if problem.is_priced_by_sawing
            && problem.task == Task::Sheets
            && layout.sheets.len() > 2
            && 1.5 * parts < all as f32
            && random.random_bool(ON_PORTIONS)
        {
            rest = set_aside(problem, &mut layout, &mut goal, parts as u32, random);
            let share = parts / all as f32;
            length = (length * share).max(20.0 * parts);
            self.walks += share;
        } else {
            self.walks += 1.0;
        }
        let length = length as u32;
        let walker = Walker::new(problem, layout, goal, random);
        let missing = if problem.task == Task::Fill { f64::INFINITY } else { figures.missing };
        Some(Walk {
            walker,
            rest,
            record: f32::INFINITY,
            steps: 0,
            length,
            heat: (price + ROUGHNESS) * 0.25 * random.random_range(0.5..1.5),
            missing,
        })
    }
}

impl Tactic<Problem> for Explore {
    fn share(&self, worker: &Worker<'_>) -> f64 {
        match worker.objectives.iter().count() {
            // With one objective that counts stock, there is nothing to trade, and it only settles ties.
            1 if worker.objectives.of_stock().count() == 1 => 0.1,
            1 | 2 => 0.6,
            _ => 1.0,
        }
    }

    fn is_for_lean_end(&self) -> bool {
        false
    }

    fn advance(&mut self, worker: &mut Worker<'_>, (): &mut ()) -> Outcome {
        let problem = worker.problem;
        if self.walk.as_ref().is_none_or(|walk| walk.steps >= walk.length) {
            self.walk = self.start(worker);
        }
        let Some(walk) = &mut self.walk else { return Ok(()) };
        let walker = &mut walk.walker;
        walker.temperature = walk.heat * COOLING.powf(walk.steps as f32 / walk.length as f32);
        let mut sample = None;
        while walker.work < TIME_SLICE && walk.steps < walk.length {
            walk.steps += 1;
            worker.evaluations += 1;
            if walker.step(problem, worker.random) && walker.layout.missing(problem) <= walk.missing {
                // Where sawing prices all that counts, a layout that costs more than an earlier one is seldom wanted.
                if walker.cost < walk.record || !problem.is_priced_by_sawing || walk.steps.is_multiple_of(8) {
                    sample = Some(with_rest(&mut walker.layout, &walk.rest, |whole| worker.report(whole)));
                    walker.work += 60 + 12 * (walker.layout.sheets.len() + walk.rest.len()) as u64;
                }
                walk.record = walk.record.min(walker.cost);
            }
        }
        sample.into_iter().for_each(|figures| worker.show(figures));
        worker.spend(std::mem::take(&mut walker.work))
    }
}
