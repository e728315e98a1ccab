//! Shortens a strip: cuts a slice out of a layout, closes the gap, and drives the overlaps out.

use std::sync::Arc;

use rand::RngExt;

use super::Nester;
use crate::geometry::Vector;
use crate::solvers::kernel::Outcome;
use crate::solvers::kernel::Tactic;
use crate::solvers::nest::board::Board;
use crate::solvers::nest::board::Patience;
use crate::solvers::nest::engine::Worker;
use crate::solvers::nest::layout::{Layout, Sheet};
use crate::solvers::nest::problem::{Position, Problem};

/// The shares of the length that exploring takes off in a plain step, and that compacting takes off at most.
const STEP: f64 = 0.003;
const FINE_STEP: f64 = 0.001;
/// A success within this much work for each part is a quick one.
const QUICK: u64 = 20_000;
const MOST_MISSES: usize = 30;
const PATIENCE: Patience = Patience { passes: 40, strikes: 2 };

/// Aims well below the best length, and on failure tries again from a near miss with two large parts swapped.
#[derive(Default)]
pub(super) struct Explore {
    has_begun: bool,
    /// The length aimed at, and the near misses there by their cost.
    aim: f64,
    misses: Vec<(f64, Vec<Position>)>,
    /// Quick successes in a row, which make the steps longer.
    streak: i32,
}

/// Takes very little off the best layout at a time.
#[derive(Default)]
pub(super) struct Compact {
    /// The length that it last tried to beat, and how often it has failed to.
    failures: (f64, u32),
}

impl Tactic<Problem, Board<'_>> for Explore {
    fn share(&self, _: &Worker<'_>) -> f64 {
        1.0
    }

    fn advance(&mut self, worker: &mut Worker<'_>, board: &mut Board<'_>) -> Outcome {
        let nester = &mut Nester::new(worker, board);
        let Some(best) = nester.worker.best_strip().filter(|_| self.has_begun) else {
            self.has_begun = true;
            return nester.build_strip();
        };
        let positions = if self.misses.is_empty() || best.reach <= self.aim {
            self.misses.clear();
            let slice = nester.slice(&best, STEP * 1.5_f64.powi(self.streak));
            self.aim = best.reach - slice;
            nester.closed_up(&best.positions, best.reach, slice)
        } else {
            let rank = nester.worker.random.random::<f64>().powi(3) * self.misses.len() as f64;
            nester.with_two_swapped(self.misses[rank as usize].1.clone())
        };
        let before = nester.worker.spent;
        match nester.settle_strip(&positions, self.aim)? {
            Some(0.0) => {
                let is_quick = self.misses.is_empty() && nester.worker.spent - before < QUICK * positions.len() as u64;
                self.streak = if is_quick { (self.streak + 1).min(5) } else { (self.streak - 2).max(0) };
                self.misses.clear();
            }
            Some(cost) if self.streak <= 0 => {
                let place = self.misses.partition_point(|miss| miss.0 < cost);
                self.misses.insert(place, (cost, nester.board.positions(0)));
                self.misses.truncate(MOST_MISSES);
            }
            Some(_) => self.streak = (self.streak - 3).max(0),
            // Some part is longer than the aim.
            None => self.streak = (self.streak - 1).max(-30),
        }
        Ok(())
    }
}

impl Tactic<Problem, Board<'_>> for Compact {
    fn share(&self, worker: &Worker<'_>) -> f64 {
        let failures =
            if worker.best_strip().is_some_and(|best| best.reach == self.failures.0) { self.failures.1 } else { 0 };
        0.2 / (1.0 + f64::from(failures) / 10.0)
    }

    fn advance(&mut self, worker: &mut Worker<'_>, board: &mut Board<'_>) -> Outcome {
        let nester = &mut Nester::new(worker, board);
        let Some(best) = nester.worker.best_strip() else { return Ok(()) };
        let failures = if best.reach == self.failures.0 { self.failures.1 } else { 0 };
        let share = FINE_STEP * nester.worker.random.random::<f64>().powi(1 + failures.min(3) as i32);
        let slice = nester.slice(&best, share.max(1e-6));
        let positions = nester.closed_up(&best.positions, best.reach, slice);
        nester.settle_strip(&positions, best.reach - slice)?;
        self.failures = (best.reach, failures + 1);
        Ok(())
    }
}

impl Worker<'_> {
    pub(super) fn best_strip(&self) -> Option<Sheet> {
        self.leanest()?.sheets.first().cloned()
    }
}

impl Nester<'_, '_, '_> {
    /// This share of the strip's length, or of that of a hundred parts or so if it has more.
    fn slice(&self, strip: &Sheet, share: f64) -> f64 {
        strip.reach * share * (150.0 / strip.positions.len() as f64).min(1.0)
    }

    /// Places the parts one by one, the largest first.
    fn build_strip(&mut self) -> Outcome {
        let problem = self.problem;
        let boxes = self.worker.best_strip().map_or(0.0, |strip| strip.reach);
        // Twice what the boxes take is ample. Should a part find no place even so, the boxes stand.
        self.board.reset([(0, problem.ample_length(0, 2.0 * boxes))], problem.part_count() as usize + 1);
        let mut frontier = 0.0;
        for (kind, quantity) in problem.quantities().into_iter().enumerate() {
            for _ in 0..quantity {
                if !self.board.insert(kind, &mut frontier, self.worker)? {
                    return Ok(());
                }
            }
        }
        self.report_strip();
        Ok(())
    }

    fn report_strip(&mut self) {
        let strip = Sheet::new(self.problem, 0, self.board.positions(0));
        self.worker.find(Arc::new(Layout::new(self.problem, [strip])));
    }

    /// Separates the parts on a strip of this `length`, and gives the cost that is left; none if a part is too long.
    fn settle_strip(&mut self, positions: &[Position], length: f64) -> Outcome<Option<f64>> {
        if !self.board.load(&[(0, length, positions)]) {
            return Ok(None);
        }
        let cost = self.board.separate(PATIENCE, self.worker)?;
        if cost == 0.0 {
            self.report_strip();
        }
        Ok(Some(cost))
    }

    /// The parts beyond a random point within `reach`, moved back by `slice`.
    pub(super) fn closed_up(&mut self, positions: &[Position], reach: f64, slice: f64) -> Vec<Position> {
        let cut = reach * self.worker.random.random::<f64>();
        let moved = |position: &Position| {
            let is_beyond = position.at.x + 0.5 * self.problem.forms[position.form].size.x > cut;
            Position { at: position.at - Vector::new(if is_beyond { slice } else { 0.0 }, 0.0), ..*position }
        };
        positions.iter().map(moved).collect()
    }

    /// Swaps the centres of two large parts of different kinds.
    fn with_two_swapped(&mut self, mut positions: Vec<Position>) -> Vec<Position> {
        let (problem, random) = (self.problem, &mut *self.worker.random);
        let mut large = |positions: &[Position], unlike: Option<usize>| {
            let drawn = (0..20).map(|_| random.random_range(0..positions.len()));
            let others = drawn.filter(|&at| Some(problem.forms[positions[at].form].kind) != unlike);
            // Kinds are sorted by size, so the least of a few draws is a large one.
            others.take(3).min_by_key(|&at| problem.forms[positions[at].form].kind).unwrap_or(0)
        };
        let a = large(&positions, None);
        let b = large(&positions, Some(problem.forms[positions[a].form].kind));
        let half = |position: Position| problem.forms[position.form].size * 0.5;
        let shift = (positions[b].at + half(positions[b])) - (positions[a].at + half(positions[a]));
        (positions[a].at, positions[b].at) = (positions[a].at + shift, positions[b].at - shift);
        positions
    }
}
