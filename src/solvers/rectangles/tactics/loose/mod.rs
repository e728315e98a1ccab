//! The lean end where cuts need not run from edge to edge: a search over the order in which a skyline takes the parts
//! of the strip, or of a few sheets, with the last frame a little shorter than it has to be now.

mod skyline;

use rand::RngExt;
use rand::seq::{IteratorRandom, SliceRandom};

use self::skyline::{Item, Skyline};
use crate::model::{Cutter, Job, Pattern, Plan, Task};
use crate::solvers::kernel::{Outcome, Tactic};
use crate::solvers::rectangles::engine::{TIME_SLICE, Worker};
use crate::solvers::rectangles::problem::{Problem, Size, X, Y, area, turned};
use crate::solvers::rectangles::tree::cutting::Saw;

/// In the first attempt. Later ones grow longer.
const STEPS_PER_ITEM: f32 = 30.0;
/// Packing takes time in the square of the parts.
const MOST_ITEMS: usize = 600;

#[derive(Default)]
pub(crate) struct Loose {
    attempt: Option<Attempt>,
    skyline: Skyline,
    attempts: u32,
}

struct Attempt {
    /// The patterns that stay as they are.
    rest: Vec<Pattern>,
    stocks: Vec<usize>,
    frames: Vec<Size>,
    items: Vec<Item>,
    seeks_fit: bool,
    /// The area that the present order leaves out.
    missing: f64,
    /// An order that leaves out less than this, or nothing, gives a better plan.
    record: f64,
    steps_left: u64,
}

impl Attempt {
    fn new(worker: &mut Worker<'_>, plan: &Plan, steps: u64) -> Option<Self> {
        let (job, problem) = (worker.job, worker.problem);
        let stock_of = |pattern: &Pattern| problem.stocks.iter().position(|stock| stock.row == pattern.stock);
        let reach = |pattern: &Pattern| {
            let far = pattern.placements.iter().map(|placement| placement.rect(job).x1).max().unwrap_or_default();
            (far - pattern.usable_area(job).x0).ticks() + problem.kerf
        };
        let mut rest = plan.patterns.clone();
        // Parts stay on the offcuts that are to be used first.
        let movable =
            (0..rest.len()).filter(|&index| problem.task != Task::Sheets || !job.stock[rest[index].stock].use_first);
        let last = movable.clone().min_by_key(|&index| reach(&rest[index]))?;
        let others = worker.random.random_range(1..=3);
        let mut chosen = movable.filter(|&index| index != last || rest[index].repeat > 1).sample(worker.random, others);
        chosen.push(last);
        let stocks: Vec<usize> = chosen.iter().map(|&index| stock_of(&rest[index])).collect::<Option<_>>()?;
        let mut frames: Vec<Size> = stocks.iter().map(|&stock| problem.stocks[stock].room).collect();
        let mut counts: Vec<u64> =
            job.parts.iter().zip(plan.made(job)).map(|(part, made)| u64::from(part.wanted()) - made).collect();
        let room: f64 = frames.iter().map(|&frame| area(frame)).sum();
        let mut record = 0.0;
        for kind in &problem.kinds {
            counts[kind.part] = counts[kind.part].min((room / area(kind.size)) as u64);
            record += counts[kind.part] as f64 * kind.area;
        }
        if record == 0.0 {
            frames.last_mut()?[X] = reach(&rest[last]) - problem.pitch;
        }
        for &index in &chosen {
            rest[index].repeat -= 1;
            rest[index].placements.iter().for_each(|placement| counts[placement.part] += 1);
        }
        rest.retain(|pattern| pattern.repeat > 0);
        if problem.kinds.iter().map(|kind| counts[kind.part]).sum::<u64>() > MOST_ITEMS as u64 {
            return None;
        }
        let mut items = Vec::new();
        for (index, kind) in (0..).zip(&problem.kinds) {
            items.extend(std::iter::repeat_n(
                Item { kind: index, size: kind.size, turns: kind.turns },
                counts[kind.part] as usize,
            ));
        }
        match worker.random.random_range(0..4) {
            0 if items.len() < 30 => items.shuffle(worker.random),
            1 => items.sort_by_key(|item| -item.size[X].max(item.size[Y])),
            2 => items.sort_by_key(|item| -item.size[X] - item.size[Y]),
            _ => {}
        }
        let (seeks_fit, steps_left) = (items.len() > 12 || worker.random.random(), steps * items.len() as u64);
        Some(Self { rest, stocks, frames, items, seeks_fit, missing: f64::INFINITY, record, steps_left })
    }

    /// The whole plan, with the parts where the skyline has put them.
    fn patterns(&self, job: &Job, problem: &Problem, skyline: &Skyline) -> Vec<Pattern> {
        let mut patterns = self.rest.clone();
        for placed in skyline.placed.chunk_by(|a, b| a.0 == b.0) {
            let reach = placed.iter().map(|(_, _, piece)| piece.corner[X] + piece.size[X]).max().unwrap_or(0);
            let mut saw = Saw::new(job, problem, self.stocks[placed[0].0], [reach, 0]);
            placed.iter().for_each(|&(_, kind, piece)| saw.place(problem.kinds[kind as usize].part, piece));
            let pattern = saw.finish(1);
            match patterns
                .iter_mut()
                .find(|other| other.stock == pattern.stock && other.placements == pattern.placements)
            {
                Some(equal) => equal.repeat += 1,
                None => patterns.push(pattern),
            }
        }
        patterns
    }
}

impl Tactic<Problem> for Loose {
    fn share(&self, worker: &Worker<'_>) -> f64 {
        if worker.problem.cutter == Cutter::Guillotine || worker.problem.has_rules || worker.pool.is_lean_proven() {
            0.0
        } else {
            1.0
        }
    }

    fn advance(&mut self, worker: &mut Worker<'_>, (): &mut ()) -> Outcome {
        let problem = worker.problem;
        if self.attempt.as_ref().is_none_or(|attempt| attempt.steps_left == 0) {
            self.attempts += 1;
            let leanest = worker.pool.plans.leanest().map(|(_, patterns)| Plan::new(worker.job, patterns.to_vec()));
            let steps = (STEPS_PER_ITEM * (self.attempts as f32).sqrt()) as u64;
            self.attempt = leanest.and_then(|plan| Attempt::new(worker, &plan, steps));
        }
        // A job that is too large for a skyline is not looked at again for a while.
        let Some(attempt) = &mut self.attempt else { return worker.spend(1_000_000) };
        while self.skyline.work < TIME_SLICE && attempt.steps_left > 0 {
            attempt.steps_left -= 1;
            worker.evaluations += 1;
            let [a, b] = [(); 2].map(|()| worker.random.random_range(0..attempt.items.len()));
            let former = [attempt.items[a], attempt.items[b]];
            attempt.items.swap(a, b);
            if attempt.items[a].turns && worker.random.random() {
                attempt.items[a].size = turned(attempt.items[a].size);
            }
            self.skyline.pack(&attempt.items, &attempt.frames, attempt.seeks_fit);
            let missing: f64 = self.skyline.waiting.iter().map(|item| problem.kinds[item.kind as usize].area).sum();
            if missing > attempt.missing * (1.0 + 1e-12) {
                [attempt.items[a], attempt.items[b]] = former;
                continue;
            }
            attempt.missing = missing;
            if missing == 0.0 || missing < attempt.record * (1.0 - 1e-12) {
                worker.offer_patterns(attempt.patterns(worker.job, problem, &self.skyline));
                self.skyline.work += 200 * problem.kinds.len() as u64;
                attempt.record = missing;
                if missing == 0.0 {
                    let (last, placed) = (attempt.frames.len() - 1, self.skyline.placed.iter());
                    let reach = placed
                        .filter(|placed| placed.0 == last)
                        .map(|(_, _, piece)| piece.corner[X] + piece.size[X])
                        .max();
                    (attempt.frames[last][X], attempt.missing) = (reach.unwrap_or(0) - problem.pitch, f64::INFINITY);
                    attempt.steps_left *= u64::from(reach.is_some());
                }
            }
        }
        worker.spend(std::mem::take(&mut self.skyline.work))
    }
}
