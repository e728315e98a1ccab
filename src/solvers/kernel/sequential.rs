//! Few setups for large quantities, one pattern at a time (after Haessler 1975).
//!
//! Of several numbers of repeats, it takes the one whose pattern gains most over a standard of fullness. A lower standard
//! gives fewer patterns. Parts that end up on poor sheets are worth more in the next pass. An engine's [`Filler`] lays
//! out the single sheets.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::engine::Engine;
use super::material::StockKind;
use super::objectives::Figures;
use super::tactic::Tactic;
use super::worker::{Outcome, Worker};
use crate::pareto::Random;

/// How far a kind's value moves, in one pass, towards the share of the stock that it took.
const CORRECTION: f64 = 0.4;

/// What is asked of one sheet.
pub(crate) struct Request<'a, P> {
    pub(crate) stock: usize,
    /// The most parts of each kind, and what one is worth as a multiple of its area.
    pub(crate) counts: Vec<u32>,
    pub(crate) premiums: &'a [f64],
    /// The best pattern that an earlier try at this sheet gave.
    pub(crate) start: Option<&'a P>,
    /// The passes so far. A filler takes more pains as they grow.
    pub(crate) passes: u32,
}

/// An engine's part in the procedure. Areas are in a unit of its choice.
pub(crate) trait Filler<E: Engine, S> {
    type Room;
    type Pattern;
    /// The numbers of repeats that are tried for each pattern.
    const TRIES: u32;

    fn share(&self, worker: &Worker<'_, E>) -> f64;

    fn stocks(problem: &E) -> &[StockKind<Self::Room>];

    /// The area of parts that a sheet is expected to hold.
    fn capacity(worker: &Worker<'_, E>, stock: usize) -> f64;

    /// The quantity and the area of each kind of part, from the largest on.
    fn kinds(problem: &E) -> Vec<(u32, f64)>;

    fn fits(problem: &E, kind: usize, stock: usize) -> bool;

    /// A pattern's stock, and its kinds of part with their numbers.
    fn content(problem: &E, pattern: &Self::Pattern) -> (usize, Vec<(usize, u32)>);

    /// The patterns, with their repeats, that a pass begins with; and whether it plans repeats for the others.
    fn begin(&mut self, worker: &mut Worker<'_, E>) -> (Vec<(Self::Pattern, u32)>, bool);

    /// The best pattern that it finds, unless that is empty.
    fn fill(
        &mut self,
        worker: &mut Worker<'_, E>,
        scratch: &mut S,
        request: Request<'_, Self::Pattern>,
    ) -> Outcome<Option<Self::Pattern>>;

    /// Whether [`Self::finish`] does better with the parts that are left, once patterns no longer repeat.
    fn finishes_singles(&self) -> bool;

    /// Makes a layout of a pass's `patterns` and the parts that they have `left`, and offers it.
    fn finish(&mut self, worker: &mut Worker<'_, E>, patterns: Vec<(Self::Pattern, u32)>, left: &[u32]);

    /// Goes on for a time slice with what [`Self::finish`] began, and says whether there was anything to do.
    fn go_on(&mut self, _: &mut Worker<'_, E>) -> Outcome<bool> {
        Ok(false)
    }
}

pub(crate) struct Sequential<F, P> {
    filler: F,
    pass: Option<Pass<P>>,
    passes: u32,
    /// What a part of each kind is worth, as a multiple of its area.
    premiums: Vec<f64>,
}

struct Pass<P> {
    patterns: Vec<(P, u32)>,
    areas: Vec<f64>,
    /// The parts of each kind, and the sheets of each stock, that the patterns leave.
    left: Vec<u32>,
    at_hand: Vec<u32>,
    /// The share of a sheet's capacity below which a pattern is a loss. With none, no repeat is planned.
    standard: Option<f64>,
    /// For each kind, the stock that its parts have taken, as a multiple of their area, and their number.
    taken: Vec<(f64, f64)>,
    tries: u32,
    /// The best pattern for the next step, with its merit and its repeats.
    best: Option<(f64, P, u32)>,
}

impl<F, P> Sequential<F, P> {
    pub(crate) fn new(filler: F) -> Self {
        Self { filler, pass: None, passes: 0, premiums: Vec::new() }
    }

    /// Adds patterns to `kept` with no more ado, until the parts or the stock run out.
    pub(crate) fn complete<E: Engine, S>(
        filler: F,
        kept: Vec<(P, u32)>,
        worker: &mut Worker<'_, E>,
        scratch: &mut S,
    ) -> Outcome
    where
        F: Filler<E, S, Pattern = P>,
    {
        let mut plain = Self { pass: Some(Pass::new::<E, S, F>(worker, kept, None)), ..Self::new(filler) };
        while plain.pass.is_some() {
            plain.advance(worker, scratch)?;
        }
        Ok(())
    }
}

impl<E: Engine, S, F: Filler<E, S>> Tactic<E, S> for Sequential<F, F::Pattern> {
    fn share(&self, worker: &Worker<'_, E>) -> f64 {
        self.filler.share(worker)
    }

    fn is_for_lean_end(&self) -> bool {
        false
    }

    fn advance(&mut self, worker: &mut Worker<'_, E>, scratch: &mut S) -> Outcome {
        if self.filler.go_on(worker)? {
            return Ok(());
        }
        let pass = self.pass.get_or_insert_with(|| {
            let (kept, plans_repeats) = self.filler.begin(worker);
            let standard = plans_repeats.then(|| 1.0 - 0.3 * libm::pow(0.05, worker.random.random()));
            Pass::new::<E, S, F>(worker, kept, standard)
        });
        self.premiums.resize(pass.left.len(), 1.0);
        if let Some(stock) = pass.choose_stock::<E, S, F>(worker) {
            let capacity = F::capacity(worker, stock);
            let planned =
                pass.choose_repeat(|kind| F::fits(worker.problem, kind, stock), stock, capacity, worker.random);
            let counts = pass.left.iter().map(|left| left / planned).collect();
            let start = pass.best.as_ref().map(|best| &best.1);
            let request = Request { stock, counts, premiums: &self.premiums, start, passes: self.passes };
            if let Some(pattern) = self.filler.fill(worker, scratch, request)? {
                let (merit, repeat) = pass.merit(&F::content(worker.problem, &pattern), capacity, &self.premiums);
                if pass.best.as_ref().is_none_or(|best| merit > best.0) {
                    pass.best = Some((merit, pattern, repeat));
                }
            }
            pass.tries += 1;
            if pass.tries < F::TRIES {
                return worker.spend(pass.left.len() as u64);
            }
            pass.tries = 0;
            let Some((_, pattern, repeat)) = pass.best.take() else {
                // What seemed to fit this stock has no place on it.
                pass.at_hand[stock] = 0;
                return Ok(());
            };
            let is_offcut = F::stocks(worker.problem)[F::content(worker.problem, &pattern).0].use_first;
            if repeat > 1 || is_offcut || !self.filler.finishes_singles() {
                pass.add::<E, S, F>(worker, pattern, repeat);
                return worker.spend(pass.left.len() as u64);
            }
        }
        if let Some(Pass { patterns, left, taken, .. }) = self.pass.take() {
            for (premium, (stock, count)) in self.premiums.iter_mut().zip(taken).filter(|(_, taken)| taken.1 > 0.0) {
                *premium += CORRECTION * (stock / count - *premium);
            }
            self.passes += 1;
            self.filler.finish(worker, patterns, &left);
        }
        Ok(())
    }
}

impl<P> Pass<P> {
    fn new<E: Engine, S, F: Filler<E, S, Pattern = P>>(
        worker: &Worker<'_, E>,
        kept: Vec<(P, u32)>,
        standard: Option<f64>,
    ) -> Self {
        let (left, areas): (Vec<u32>, _) = F::kinds(worker.problem).into_iter().unzip();
        let at_hand = F::stocks(worker.problem).iter().map(|stock| stock.quantity).collect();
        let taken = vec![(0.0, 0.0); left.len()];
        let mut pass = Self { patterns: Vec::new(), areas, left, at_hand, standard, taken, tries: 0, best: None };
        kept.into_iter().for_each(|(pattern, repeat)| pass.add::<E, S, F>(worker, pattern, repeat));
        pass
    }

    fn add<E: Engine, S, F: Filler<E, S, Pattern = P>>(&mut self, worker: &Worker<'_, E>, pattern: P, repeat: u32) {
        let (stock, counts) = F::content(worker.problem, &pattern);
        let area: f64 = counts.iter().map(|&(kind, count)| self.areas[kind] * f64::from(count)).sum();
        let fullness = (area / F::capacity(worker, stock)).max(0.5);
        for (kind, count) in counts {
            self.left[kind] -= count * repeat;
            self.taken[kind].0 += f64::from(count * repeat) / fullness;
            self.taken[kind].1 += f64::from(count * repeat);
        }
        self.at_hand[stock] -= repeat;
        self.patterns.push((pattern, repeat));
    }

    /// The area of the parts that are left, as far as they last for so many repeats.
    fn area_for(&self, kinds: impl Iterator<Item = usize>, repeat: u32) -> f64 {
        kinds.map(|kind| f64::from(self.left[kind] / repeat) * self.areas[kind]).sum()
    }

    /// The stock for the next pattern: an offcut that takes any part, or else a cheap one that takes the largest.
    fn choose_stock<E: Engine, S, F: Filler<E, S>>(&self, worker: &mut Worker<'_, E>) -> Option<usize> {
        let (problem, stocks) = (worker.problem, F::stocks(worker.problem));
        let wanted = || (0..self.left.len()).filter(|&kind| self.left[kind] > 0);
        let at_hand = || (0..stocks.len()).filter(|&stock| self.at_hand[stock] > 0);
        let offcut =
            at_hand().find(|&stock| stocks[stock].use_first && wanted().any(|kind| F::fits(problem, kind, stock)));
        let largest = wanted().find(|&kind| at_hand().any(|stock| F::fits(problem, kind, stock)))?;
        let (area, noise) =
            (self.area_for(wanted(), 1), self.standard.map_or(0.0, |_| 0.5 * worker.random.random::<f64>()));
        let price = |stock: usize| {
            let unit = stocks[stock].unit;
            let price = worker.objectives.leanness(&Figures { missing: 0.0, totals: unit })[1] + 1e-12 * unit.area;
            (price / area.min(F::capacity(worker, stock)) * (1.0 + noise * worker.random.random::<f64>()), stock)
        };
        let fitting = at_hand().filter(|&stock| F::fits(problem, largest, stock));
        offcut.or(fitting.map(price).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, stock)| stock))
    }

    /// How often the next pattern is to be repeated: of some numbers that use a kind up, the one that covers most.
    fn choose_repeat(&self, fits: impl Fn(usize) -> bool, stock: usize, capacity: f64, random: &mut Random) -> u32 {
        if self.standard.is_none() {
            return 1;
        }
        // So many sheets' worth of parts it is to have to choose from. Less makes for fewer and emptier patterns.
        let choice = 0.3 * libm::pow(25.0, random.random());
        let wanted: Vec<usize> = (0..self.left.len()).filter(|&kind| self.left[kind] > 0 && fits(kind)).collect();
        let area_for = |repeat| self.area_for(wanted.iter().copied(), repeat);
        let mut best = (area_for(1).min(capacity) * (1.0 + 1e-9), 1);
        let highest = (area_for(1) / (choice * capacity)).max(1.0);
        for _ in 0..6 {
            let Some(&kind) = wanted.choose(random) else { break };
            let copies = (f64::from(self.left[kind]) / (highest * random.random_range(0.3..1.0_f64).sqrt())).ceil();
            let repeat = (self.left[kind] / (copies as u32).max(1)).clamp(1, self.at_hand[stock]);
            let covered = f64::from(repeat) * area_for(repeat).min(capacity);
            if covered > best.0 && area_for(repeat) >= 0.5 * choice * capacity {
                best = (covered, repeat);
            }
        }
        best.1
    }

    /// What a pattern with this `content` gains over the standard, and how often it can be cut.
    fn merit(&self, (stock, counts): &(usize, Vec<(usize, u32)>), capacity: f64, premiums: &[f64]) -> (f64, u32) {
        let repeat = counts.iter().map(|&(kind, count)| self.left[kind] / count).fold(self.at_hand[*stock], u32::min);
        let finished = counts.iter().filter(|&&(kind, count)| self.left[kind] == count * repeat).count();
        let value: f64 = counts.iter().map(|&(kind, count)| premiums[kind] * self.areas[kind] * f64::from(count)).sum();
        let gain = value / capacity - self.standard.unwrap_or(0.0);
        (if gain > 0.0 { gain * f64::from(repeat) * (1.0 + 0.2 * finished as f64) } else { gain }, repeat)
    }
}
