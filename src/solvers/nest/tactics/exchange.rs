//! Moves parts from the emptier sheets of a layout to the fuller ones, and shortens the last, until it is not needed.
//! Where parts are left out, as in a fill, they are what the sheets draw on.

use std::sync::Arc;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Nester;
use super::trade::{Trade, TradeSize};
use crate::model::Task;
use crate::solvers::kernel::Outcome;
use crate::solvers::kernel::{Figures, Tactic};
use crate::solvers::nest::board::Board;
use crate::solvers::nest::engine::Worker;
use crate::solvers::nest::layout::{Layout, Sheet, spare_parts, spare_stock};
use crate::solvers::nest::problem::{Position, Problem};

/// Steps that a walk from some point of the front takes.
const STEPS_OF_VISIT: u32 = 12;
/// Failures in a row after which a walk that draws on parts left out gives up a part, to get going again.
const FAILURES_BEFORE_KICK: u32 = 25;
/// A stuck walk that places less than this share of the best starts again from the best.
const STRAYED: f64 = 0.96;

/// One lasting walk at the lean end, and short ones elsewhere on the front.
#[derive(Default)]
pub(super) struct Exchange {
    lean: Option<Walk>,
    /// The leanness of the best layout that the lasting walk has seen.
    record: [f64; 3],
}

struct Walk {
    /// Sheets may be equal here, and become one pattern when they are reported.
    sheets: Vec<Sheet>,
    /// Whether it may take one sheet out of a repeated pattern, which adds a setup.
    may_split: bool,
    trade_size: TradeSize,
    /// The share by which the last sheet is to be shortened next.
    slice: f64,
    failures: u32,
}

impl Tactic<Problem, Board<'_>> for Exchange {
    fn share(&self, _: &Worker<'_>) -> f64 {
        1.0
    }

    fn advance(&mut self, worker: &mut Worker<'_>, board: &mut Board<'_>) -> Outcome {
        let nester = &mut Nester::new(worker, board);
        let (Some(leanest), Some(picked)) = (nester.worker.leanest(), nester.worker.pick()) else { return Ok(()) };
        let visits = if nester.worker.pool.target.is_none() { 0.1 } else { 0.8 };
        if !Arc::ptr_eq(&leanest, &picked) && nester.worker.random.random_bool(visits) {
            let mut walk = Walk::from(&picked, false);
            return (0..STEPS_OF_VISIT).try_for_each(|_| walk.step(nester).map(|_| ()));
        }
        let leanness = nester.worker.objectives.leanness(&leanest.figures);
        let has_strayed = |walk: &Walk| {
            let placed = || Layout::new(nester.problem, walk.sheets.iter().cloned()).figures.totals.part_area;
            walk.failures >= FAILURES_BEFORE_KICK && placed() < STRAYED * leanest.figures.totals.part_area
        };
        if leanness < self.record || self.lean.as_ref().is_some_and(has_strayed) {
            self.lean = None;
        }
        let walk = self.lean.get_or_insert_with(|| Walk::from(&leanest, true));
        self.record = leanness;
        if let Some(reached) = walk.step(nester)? {
            self.record = if reached < self.record { reached } else { self.record };
        }
        Ok(())
    }
}

impl Worker<'_> {
    /// Whether the end of any sheet can lower an objective, and not just the longest end.
    fn prices_every_end(&self) -> bool {
        self.problem.tariff.counts_every_leftover()
            && self.problem.tariff.offcut_share > 0.0
            && self.objectives.depend_on(|totals| &mut totals.worth)
    }
}

impl Walk {
    fn from(layout: &Layout, may_split: bool) -> Self {
        Self { sheets: layout.sheets.clone(), may_split, trade_size: TradeSize::default(), slice: 0.02, failures: 0 }
    }

    /// One attempt. If it succeeds, it reports the layout and gives its leanness.
    fn step(&mut self, nester: &mut Nester<'_, '_, '_>) -> Outcome<Option<[f64; 3]>> {
        let problem = nester.problem;
        let mut spare = spare_parts(problem, &self.sheets);
        let draw: f64 = nester.worker.random.random();
        let has_changed = if self.sheets.is_empty() {
            false
        } else if spare.iter().any(|&count| count > 0) && (draw < 0.8 || problem.task == Task::Fill) {
            self.take_in(nester, &mut spare)?
        } else if problem.stocks.len() > 1 && draw > 0.85 {
            self.change_stock(nester)?
        } else if draw < 0.4 && nester.worker.prices_every_end() {
            self.shorten_any(nester)?
        } else if self.sheets.len() == 1 || nester.worker.random.random_bool(0.35) {
            self.shorten(nester)?
        } else {
            self.trade(nester)?
        };
        self.failures = if has_changed { 0 } else { self.failures + 1 };
        self.sheets.retain(|sheet| sheet.repeat > 0 && !sheet.positions.is_empty());
        if !has_changed {
            return Ok(None);
        }
        let layout = Arc::new(Layout::new(problem, self.sheets.iter().cloned()));
        nester.worker.find(Arc::clone(&layout));
        Ok(Some(nester.worker.objectives.leanness(&layout.figures)))
    }

    /// Puts each of the `new` sheets in the place of one copy of the sheet at the same place in `old`.
    fn replace(&mut self, old: &[usize], new: Vec<Sheet>) {
        old.iter().for_each(|&at| self.sheets[at].repeat -= 1);
        self.sheets.extend(new);
    }

    /// The sheet to be emptied: the one with the least on it, and an offcut only if there is no other.
    fn last(&self, nester: &Nester<'_, '_, '_>) -> usize {
        let key = |at: &usize| (nester.problem.stocks[self.sheets[*at].stock].use_first, self.sheets[*at].area);
        (0..self.sheets.len()).reduce(|a, b| if key(&b) < key(&a) { b } else { a }).unwrap_or(0)
    }

    /// Some sheet with room that may change, other than those `taken`. Of two, it is the emptier.
    fn another(&self, nester: &mut Nester<'_, '_, '_>, taken: &[usize]) -> Option<usize> {
        let density = |at: usize| self.sheets[at].density(nester.problem);
        let is_open = |at: &usize| {
            !taken.contains(at) && (self.may_split || self.sheets[*at].repeat == 1) && density(*at) < 0.9999
        };
        let open: Vec<usize> = (0..self.sheets.len()).filter(is_open).collect();
        let [a, b] = [(); 2].map(|()| open.choose(&mut *nester.worker.random).copied());
        Some(if density(a?) < density(b?) { a? } else { b? })
    }

    fn whole(&self, at: usize) -> (usize, f64, &[Position]) {
        (self.sheets[at].stock, f64::INFINITY, &self.sheets[at].positions)
    }

    fn take_in(&mut self, nester: &mut Nester<'_, '_, '_>, spare: &mut [u32]) -> Outcome<bool> {
        let Some(at) = self.another(nester, &[]) else { return Ok(false) };
        let sheet = &self.sheets[at];
        let changed = if self.failures >= FAILURES_BEFORE_KICK && sheet.positions.len() > 1 {
            let given = nester.worker.random.random_range(0..sheet.positions.len());
            Some(Sheet::new(nester.problem, sheet.stock, nester.traded(sheet, &[], &[given])))
        } else {
            nester.enrich(sheet, spare, &mut self.trade_size)?
        };
        Ok(changed.map(|sheet| self.replace(&[at], vec![sheet])).is_some())
    }

    /// Shortens the last sheet, whose parts may move to one or two others.
    fn shorten(&mut self, nester: &mut Nester<'_, '_, '_>) -> Outcome<bool> {
        let mut chosen = vec![self.last(nester)];
        let last = &self.sheets[chosen[0]];
        for _ in 0..if last.repeat == 1 || self.may_split { nester.worker.random.random_range(0..3) } else { 0 } {
            chosen.extend(self.another(nester, &chosen));
        }
        let slice = last.reach * self.slice * nester.worker.random.random_range(0.1..1.0);
        let positions = nester.closed_up(&last.positions, last.reach, slice);
        let others = chosen[1..].iter().map(|&at| self.whole(at));
        let bins: Vec<_> = [(last.stock, last.reach - slice, &positions[..])].into_iter().chain(others).collect();
        let sheets = nester.resolve(&bins)?;
        self.slice = (self.slice * if sheets.is_some() { 1.6 } else { 0.8 }).clamp(0.003, 0.2);
        Ok(sheets.map(|sheets| self.replace(&chosen, sheets)).is_some())
    }

    /// Shortens every copy of some pattern, for the sake of the end that each leaves.
    fn shorten_any(&mut self, nester: &mut Nester<'_, '_, '_>) -> Outcome<bool> {
        let (problem, random) = (nester.problem, &mut *nester.worker.random);
        let [a, b] = [(); 2].map(|()| random.random_range(0..self.sheets.len()));
        let at = if self.sheets[a].density(problem) < self.sheets[b].density(problem) { a } else { b };
        let sheet = &self.sheets[at];
        let slice = sheet.reach * 0.1 * random.random_range(0.1..1.0_f64).powi(2);
        let (repeat, positions) = (sheet.repeat, nester.closed_up(&sheet.positions, sheet.reach, slice));
        let shorter = nester.resolve(&[(sheet.stock, sheet.reach - slice, &positions)])?.and_then(|mut it| it.pop());
        Ok(shorter.map(|sheet| self.sheets[at] = sheet.repeated(repeat)).is_some())
    }

    /// Trades between two sheets, to the gain of the fuller.
    fn trade(&mut self, nester: &mut Nester<'_, '_, '_>) -> Outcome<bool> {
        let (problem, last) = (nester.problem, self.last(nester));
        let Some(mut taker) = self.another(nester, &[last]) else { return Ok(false) };
        let mut giver = last;
        if let Some(other) = self.another(nester, &[last, taker]).filter(|_| nester.worker.random.random_bool(0.3)) {
            let is_emptier = self.sheets[other].density(problem) < self.sheets[taker].density(problem);
            (taker, giver) = if is_emptier { (taker, other) } else { (other, taker) };
        }
        let (to, from) = (&self.sheets[taker], &self.sheets[giver]);
        let mut offered: Vec<usize> = from.kinds(problem).collect();
        let Some(Trade { taken, given }) = nester.propose(to, &offered, &self.trade_size) else { return Ok(false) };
        let returned: Vec<usize> = given.iter().map(|&at| problem.forms[to.positions[at].form].kind).collect();
        let mut place_of =
            |kind: &usize| offered.iter().position(|own| own == kind).inspect(|&at| offered[at] = usize::MAX);
        let leaving: Vec<usize> = taken.iter().filter_map(&mut place_of).collect();
        let (fuller, emptier) = (nester.traded(to, &taken, &given), nester.traded(from, &returned, &leaving));
        let mut sheets = nester.resolve(&[(to.stock, f64::INFINITY, &fuller)])?;
        self.trade_size.learn(sheets.is_some());
        if let Some(found) = &mut sheets {
            // The last sheet keeps to its length if it can.
            let within =
                nester.resolve(&[(from.stock, if giver == last { from.reach } else { f64::INFINITY }, &emptier)])?;
            let rest = if within.is_none() && giver == last {
                nester.resolve(&[(from.stock, f64::INFINITY, &emptier)])?
            } else {
                within
            };
            sheets = rest.map(|rest| found.drain(..).chain(rest).collect());
        }
        Ok(sheets.map(|sheets| self.replace(&[taker, giver], sheets)).is_some())
    }

    /// Moves a pattern to a cheaper or smaller stock.
    fn change_stock(&mut self, nester: &mut Nester<'_, '_, '_>) -> Outcome<bool> {
        let (problem, random) = (nester.problem, &mut *nester.worker.random);
        let (at, objectives) = (random.random_range(0..self.sheets.len()), nester.worker.objectives);
        let (sheet, left) = (&self.sheets[at], spare_stock(problem, &self.sheets));
        let price = |stock: usize| objectives.leanness(&Figures { missing: 0.0, totals: problem.stocks[stock].unit });
        let is_better = |&stock: &usize| {
            left[stock] >= sheet.repeat
                && price(stock) < price(sheet.stock)
                && sheet.area <= problem.stocks[stock].room.area
        };
        let better: Vec<usize> =
            (0..left.len()).filter(is_better).filter(|_| !problem.stocks[sheet.stock].use_first).collect();
        let Some(&stock) = better.choose(random) else { return Ok(false) };
        let (repeat, moved) = (sheet.repeat, nester.resolve(&[(stock, f64::INFINITY, &sheet.positions)])?);
        Ok(moved.and_then(|mut moved| moved.pop()).map(|moved| self.sheets[at] = moved.repeated(repeat)).is_some())
    }
}
