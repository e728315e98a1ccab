//! Less work for the same stock: annealing, whose one move is to recombine a few patterns.
//!
//! A walk has a limit on the price of its bars. It minimises the work, and in some walks the stock too.

use std::ops::RangeInclusive;

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::model::Totals;
use crate::solvers::bars::engine::{TIME_SLICE, Worker};
use crate::solvers::bars::layout::{BarPattern, made_by};
use crate::solvers::bars::problem::{Lot, Problem};
use crate::solvers::bars::recombining::{MOST_KINDS, MOST_PATTERNS, Recombining};
use crate::solvers::kernel::{Figures, Outcome, Tactic};

/// The most patterns that one walk works on.
const MOST_IN_HAND: usize = 150;
/// The moves for each pattern in the first walk, and in the longest.
const MOVES: RangeInclusive<u32> = 20..=400;
/// The steps of the search in one move.
const STEPS: i64 = 2000;
/// In setups, at the start of a walk. It falls to half of that.
const TEMPERATURE: f64 = 0.2;
/// What each kind in a pattern counts for, in setups. Patterns of few kinds are the easier to join.
const KIND_WEIGHT: f64 = 0.2;

#[derive(Default)]
pub(super) struct Walking {
    walk: Option<Walk>,
    walks: u32,
}

struct Walk {
    patterns: Vec<BarPattern>,
    /// The other patterns of a large layout, with their sums.
    rest: (Vec<BarPattern>, Totals),
    missing: f64,
    /// The most that the bars of `patterns` may cost, by the problem's prices.
    budget: f64,
    /// How many setups a bar's worth of stock counts for.
    stock_weight: f64,
    energy: f64,
    moves: u32,
    length: u32,
}

impl Tactic<Problem> for Walking {
    fn share(&self, _: &Worker<'_>) -> f64 {
        1.0
    }

    fn is_for_lean_end(&self) -> bool {
        false
    }

    fn advance(&mut self, worker: &mut Worker<'_>, (): &mut ()) -> Outcome {
        let Some(mut walk) = self.walk.take().or_else(|| Walk::begin(worker, self.walks)) else { return Ok(()) };
        let end = worker.spent + TIME_SLICE;
        while worker.spent < end && walk.moves < walk.length {
            let work = walk.step(worker);
            worker.evaluations += 1;
            worker.spend(work)?;
        }
        if walk.moves < walk.length {
            self.walk = Some(walk);
        } else {
            self.walks += 1;
            worker.report([walk.patterns, walk.rest.0].concat());
        }
        Ok(())
    }
}

/// The sum of the objectives that count work, each in its largest step: a setup, or else a cut or a load.
fn work(worker: &Worker<'_>, figures: &Figures) -> f64 {
    let steps = Totals { setups: 1.0, loads: 1.0, cuts: 1.0, fences: 1.0, pierces: 1.0, ..Totals::default() };
    let step = |measure| worker.objectives.value(&Figures { missing: 0.0, totals: steps }, measure).max(1e-9);
    worker.objectives.of_work().map(|measure| worker.objectives.value(figures, measure) / step(measure)).sum()
}

/// The sum of the objectives that count stock, in bars.
fn stock(worker: &Worker<'_>, figures: &Figures) -> f64 {
    let gross = Figures { missing: 0.0, totals: Totals { offcut: 0.0, worth: 0.0, ..figures.totals } };
    let bar = |measure| (worker.objectives.value(&gross, measure) / figures.totals.sheets).max(1e-9);
    worker.objectives.of_stock().map(|measure| worker.objectives.value(figures, measure) / bar(measure)).sum()
}

impl Walk {
    /// Starts from a layout of the front. Most walks stay near the lean end, where plans are chosen.
    fn begin(worker: &mut Worker<'_>, walks: u32) -> Option<Self> {
        let (problem, pool) = (worker.problem, worker.pool.clone());
        let in_focus = Some(pool.in_focus()).filter(|found| !found.is_empty() && worker.random.random_bool(0.85));
        let entries = in_focus.unwrap_or_else(|| pool.layouts.iter().collect());
        let prices: Vec<f64> = entries.iter().map(|entry| problem.price(&entry.1.patterns)).collect();
        let (least, most) = prices.iter().fold((f64::MAX, 0.0), |(least, most), &of| (of.min(least), of.max(most)));
        let counts_work = worker.objectives.of_work().next().is_some();
        let may_vary = worker.values_offcuts() || problem.stocks.len() > 1;
        let weighs_stock = !counts_work || worker.random.random_bool(if may_vary { 0.2 } else { 0.05 });
        let (start, budget) = if weighs_stock {
            let at = (worker.random.random::<f64>().powi(2) * entries.len() as f64) as usize;
            (at, *prices.get(at)?)
        } else {
            let bar = least / entries.first()?.0.totals.sheets.max(1.0);
            let range = 1.3 * (most - least) / bar + 4.0;
            let extra = libm::pow(range, worker.random.random::<f64>().powi(2) * 1.15) - 1.0;
            let budget = least + bar * if worker.random.random_bool(0.15) { 0.0 } else { extra.ceil() };
            let within = (0..entries.len()).filter(|&at| prices[at] <= budget * (1.0 + 1e-9));
            (within.min_by(|&a, &b| work(worker, &entries[a].0).total_cmp(&work(worker, &entries[b].0)))?, budget)
        };
        let layout = &entries[start].1;
        let mut patterns = layout.patterns.clone();
        patterns.shuffle(worker.random);
        let rest = patterns.split_off(patterns.len().min(MOST_IN_HAND));
        worker.spent += 200 * (layout.patterns.len() * (1 + entries.len() / 20)) as u64;
        let mut walk = Self {
            budget: budget - problem.price(&rest) + 1e-6,
            rest: (Vec::new(), problem.totals(Totals::default(), &rest)),
            missing: layout.missing,
            stock_weight: if weighs_stock { libm::pow(100.0, worker.random.random()) } else { 0.0 },
            energy: 0.0,
            moves: 0,
            length: patterns.len() as u32 * (MOVES.start() * (1 + walks)).min(*MOVES.end()),
            patterns,
        };
        walk.rest.0 = rest;
        walk.energy = walk.energy_of(worker, walk.patterns.iter()).0;
        (!walk.patterns.is_empty()).then_some(walk)
    }

    fn energy_of<'a>(
        &self,
        worker: &Worker<'_>,
        patterns: impl Iterator<Item = &'a BarPattern> + Clone,
    ) -> (f64, Figures) {
        let figures = Figures::rounded(self.missing, worker.problem.totals(self.rest.1, patterns.clone()));
        let guide: f64 = patterns.map(|of| KIND_WEIGHT * of.counts.len() as f64).sum();
        (work(worker, &figures) + self.stock_weight * stock(worker, &figures) + guide, figures)
    }

    /// Tries one move, and gives its work.
    fn step(&mut self, worker: &mut Worker<'_>) -> u64 {
        let problem = worker.problem;
        self.moves += 1;
        let holds_short = self.stock_weight > 0.0 && worker.values_offcuts() && worker.random.random_bool(0.4);
        let taken = self.take_related(worker, holds_short);
        let kept = self.patterns.len() - taken;
        let (parts, lots) = (made_by(&self.patterns[kept..]), self.lots(worker, kept, holds_short));
        let mut work = 1500 + 20 * self.patterns.len() as u64;
        if parts.len() > MOST_KINDS {
            return work;
        }
        let temperature = TEMPERATURE * (1.0 - 0.5 * f64::from(self.moves) / f64::from(self.length));
        let allowed = -temperature * libm::log(worker.random.random::<f64>().max(1e-300));
        let draw = worker.random.random::<f64>();
        let most = match () {
            () if draw < 0.1 || taken == 1 || (holds_short && draw < 0.5) => taken + 1,
            () if draw < 0.7 => taken,
            () => taken - 1,
        };
        let mut recombining = Recombining::new(problem, worker.random, &lots, STEPS);
        let found = recombining.solve(parts, most.min(MOST_PATTERNS) as u32);
        work += 15 * (STEPS - recombining.steps_left) as u64;
        let Some(new) = found else { return work };
        if new.iter().all(|new| self.patterns[kept..].iter().any(|old| old.is_like(new) && old.repeat == new.repeat)) {
            return work;
        }
        let (energy, figures) = self.energy_of(worker, self.patterns[..kept].iter().chain(&new));
        let all = self.patterns[..kept].iter().chain(&new).chain(&self.rest.0);
        let is_wanted = self.rest.0.is_empty() && worker.wants(&figures);
        if (energy <= self.energy + allowed || is_wanted) && problem.uses_offcuts_first(all.clone()) {
            if is_wanted {
                worker.report(all.cloned().collect());
            }
            if energy <= self.energy + allowed {
                self.replace(worker, kept, new, energy);
            }
        }
        work + 30 * self.patterns.len() as u64
    }

    /// Puts `new` patterns in place of all but the first so many that are `kept`.
    fn replace(&mut self, worker: &Worker<'_>, kept: usize, new: Vec<BarPattern>, energy: f64) {
        let count = kept + new.len();
        self.patterns.truncate(kept);
        for pattern in new {
            match self.patterns.iter_mut().find(|old| old.is_like(&pattern)) {
                Some(old) => old.repeat += pattern.repeat,
                None => self.patterns.push(pattern),
            }
        }
        self.energy =
            if self.patterns.len() == count { energy } else { self.energy_of(worker, self.patterns.iter()).0 };
    }

    /// Moves a few patterns to the end, and says how many. The last is the emptiest if it is to be held short.
    fn take_related(&mut self, worker: &mut Worker<'_>, holds_short: bool) -> usize {
        let (all, random) = (self.patterns.len(), &mut *worker.random);
        let count = random.random_range(2..=4).min(all);
        let count = if random.random_bool(0.02) { 1 } else { count };
        let emptiest = || (0..all).max_by_key(|&at| self.patterns[at].leftover).unwrap_or(0);
        let first = if holds_short { emptiest() } else { random.random_range(0..all) };
        self.patterns.swap(first, all - 1);
        for free in (all - count + 1..all).rev() {
            let (others, taken) = self.patterns.split_at(free);
            // Patterns that share a kind, or are cut equally often, can trade parts.
            let (draw, near) = (random.random::<f64>(), &taken[random.random_range(0..taken.len())]);
            let is_related = |other: &BarPattern| match () {
                () if draw < 0.5 => other.counts.iter().any(|of| near.counts.iter().any(|own| own.0 == of.0)),
                () if draw < 0.7 => other.repeat == near.repeat,
                () => true,
            };
            let start = random.random_range(0..free);
            let next = (start..free).chain(0..start).find(|&at| is_related(&others[at])).unwrap_or(start);
            self.patterns.swap(next, free - 1);
        }
        count
    }

    /// The bars for a move: those of all patterns but the `kept`, with what the budget adds or exchanges.
    fn lots(&self, worker: &mut Worker<'_>, kept: usize, holds_short: bool) -> Vec<Lot> {
        let (problem, random, taken) = (worker.problem, &mut *worker.random, &self.patterns[kept..]);
        let mut lots: Vec<Lot> = Vec::new();
        let add = |lots: &mut Vec<Lot>, stock: usize, count: u32| match lots.iter_mut().find(|lot| lot.stock == stock) {
            Some(lot) => lot.count += count,
            None => lots.push(problem.lot(stock, count)),
        };
        taken.iter().for_each(|pattern| add(&mut lots, pattern.stock, pattern.repeat));
        let mut spare = self.budget - problem.price(&self.patterns);
        let (Some(giver), Some(emptiest)) = (taken.choose(random), taken.last()) else { return lots };
        let mut take_back = |stock: usize, count: u32| {
            lots.iter_mut().filter(|lot| lot.stock == stock).for_each(|lot| lot.count -= count);
        };
        if holds_short {
            take_back(emptiest.stock, 1);
            let others = taken[..taken.len() - 1].iter();
            let slack: f64 =
                others.map(|of| (problem.capacity(of.stock) - of.load) as f64 * f64::from(of.repeat)).sum();
            let gain = (slack.min(emptiest.load as f64) * random.random::<f64>().powi(2)) as i64;
            lots.push(Lot { stock: emptiest.stock, capacity: (emptiest.load - gain - 1).max(0), count: 1 });
            return lots;
        }
        let mut stock = giver.stock;
        if problem.stocks.len() > 1 && random.random_bool(0.4) {
            let count = if random.random() { giver.repeat } else { random.random_range(0..=giver.repeat) };
            take_back(stock, count);
            spare += problem.prices[stock] * f64::from(count);
            stock = random.random_range(0..problem.stocks.len());
        } else if self.stock_weight > 0.0 && random.random_bool(0.2) {
            take_back(stock, 1);
            return lots;
        }
        let mut at_hand = problem.stocks[stock].quantity;
        if at_hand < u32::MAX {
            let others =
                self.patterns[..kept].iter().chain(&self.rest.0).filter(|of| of.stock == stock).map(|of| of.repeat);
            at_hand -= others.chain(lots.iter().filter(|lot| lot.stock == stock).map(|lot| lot.count)).sum::<u32>();
        }
        let parts: u32 = taken.iter().flat_map(|of| of.counts.iter().map(|count| count.1 * of.repeat)).sum();
        add(&mut lots, stock, ((spare / problem.prices[stock]) as u32).min(at_hand).min(parts));
        lots
    }
}
