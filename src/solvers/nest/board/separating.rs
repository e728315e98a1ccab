//! Drives the overlaps out by guided local search: overlapping parts move one at a time, and a pair that goes on
//! overlapping weighs ever more, until one of the two gives way.

use rand::seq::SliceRandom;

use super::{Board, Spot};
use crate::solvers::kernel::{Outcome, Worker};
use crate::solvers::nest::problem::Problem;

/// What a pass multiplies the weight of a pair by: for the slightest overlap, for the worst, and for none.
const LEAST_GROWTH: f64 = 1.1;
const MOST_GROWTH: f64 = 1.5;
const DECAY: f64 = 0.97;
/// A cost must fall to this share of the best for that to count as a real gain.
const GAIN: f64 = 0.98;

/// When a separation gives up.
#[derive(Clone, Copy)]
pub(in crate::solvers::nest) struct Patience {
    /// Passes over the overlapping parts with no real gain, after which the best state is taken up again.
    pub(in crate::solvers::nest) passes: u32,
    /// How often in a row that may come to nothing.
    pub(in crate::solvers::nest) strikes: u32,
}

impl Board<'_> {
    /// Leaves the board in the best state that it reaches, and gives the cost of its overlaps: zero if there are none.
    pub(in crate::solvers::nest) fn separate(
        &mut self,
        patience: Patience,
        worker: &mut Worker<'_, Problem>,
    ) -> Outcome<f64> {
        let mut troubled = Vec::new();
        let mut best = (self.survey(&mut troubled), self.spots.clone());
        let mut strikes = 0;
        while strikes < patience.strikes && best.0 > 0.0 {
            let (before, mut passes) = (best.0, 0);
            while passes < patience.passes {
                troubled.shuffle(&mut *worker.random);
                for &part in &troubled {
                    if self.links[part].iter().any(|link| link.cost > 0.0) {
                        self.reposition(part, &mut *worker.random);
                        worker.evaluations += 1;
                        worker.spend(std::mem::take(&mut self.work))?;
                    }
                }
                let cost = self.survey(&mut troubled);
                if cost == 0.0 {
                    return Ok(0.0);
                }
                passes = if cost < GAIN * best.0 { 0 } else { passes + 1 };
                if cost < best.0 {
                    best.0 = cost;
                    best.1.copy_from_slice(&self.spots);
                }
                self.reweigh(&troubled);
            }
            strikes = if best.0 < GAIN * before { 0 } else { strikes + 1 };
            self.restore(&best.1);
            self.survey(&mut troubled);
        }
        debug_assert!(self.has_true_links());
        Ok(best.0)
    }

    /// Whether the table of overlaps is what a look at every part would give afresh. For debug assertions.
    fn has_true_links(&mut self) -> bool {
        let work = self.work;
        let is_true = (self.fixed..self.spots.len()).all(|part| {
            self.probe(part, self.spots[part], f64::INFINITY);
            let found: f64 = self.hits.iter().map(|hit| hit.cost).sum();
            let linked: f64 = self.links[part].iter().map(|link| link.cost).sum();
            (found - linked).abs() <= 1e-6 * linked
        });
        self.work = work;
        is_true
    }

    /// Lists the parts that overlap, and gives the cost of all overlaps.
    fn survey(&mut self, troubled: &mut Vec<usize>) -> f64 {
        troubled.clear();
        self.work += self.spots.len() as u64 / 4;
        let mut total = 0.0;
        for (part, links) in self.links.iter().enumerate() {
            let cost: f64 = links.iter().map(|link| link.cost).sum();
            troubled.extend((cost > 0.0 && part >= self.fixed).then_some(part));
            total += cost;
        }
        total
    }

    fn reweigh(&mut self, troubled: &[usize]) {
        let worst = troubled.iter().flat_map(|&part| &self.links[part]).map(|link| link.cost).fold(0.0, f64::max);
        for links in &mut self.links {
            links.retain_mut(|link| {
                let growth = LEAST_GROWTH + (MOST_GROWTH - LEAST_GROWTH) * link.cost / worst;
                let factor = if link.cost > 0.0 { growth } else { DECAY };
                link.weight = (link.weight * factor).min(1e100);
                link.weight > 1.0
            });
        }
    }

    fn restore(&mut self, spots: &[Spot]) {
        for (part, &spot) in spots.iter().enumerate() {
            if self.spots[part] != spot {
                self.put(part, spot);
            }
        }
    }
}
