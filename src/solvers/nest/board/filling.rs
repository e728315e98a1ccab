//! Adds parts one at a time, each in a free place as near the start of its sheet as a short search finds.

use rand::RngExt;

use super::{Board, Spot};
use crate::geometry::Vector;
use crate::pareto::Random;
use crate::solvers::kernel::Outcome;
use crate::solvers::nest::engine::Worker;

/// Random places that are tried for one part.
const TRIES: usize = 36;
/// What a step across the sheet counts against a step along it.
const ACROSS: f64 = 0.05;

impl Board<'_> {
    /// Puts a part of this kind on the first sheet where it overlaps nothing, and says whether it found a place.
    /// `frontier` is how far the parts there reach, and is kept up to date.
    pub(in crate::solvers::nest) fn insert(
        &mut self,
        kind: usize,
        frontier: &mut f64,
        worker: &mut Worker<'_>,
    ) -> Outcome<bool> {
        let (problem, room, random) = (self.problem, self.bins[0].room, &mut *worker.random);
        let fitting: Vec<usize> =
            problem.kinds[kind].forms.clone().filter(|&form| problem.forms[form].fits(room)).collect();
        let mut best: Option<Spot> = None;
        for attempt in 0..if fitting.is_empty() { 0 } else { TRIES } {
            let form = fitting[if attempt == 0 { 0 } else { random.random_range(0..fitting.len()) }];
            let (range, size) = (self.range(form, 0), problem.forms[form].size);
            let beyond = *frontier + self.no_fit.reach() + 2.0 * self.overhang;
            let last = best.map_or(beyond, |best| best.at.x + 0.5 * size.x).min(range.high.x);
            // Most room is just behind the frontier, but hollows and holes may be anywhere.
            let first = if attempt % 3 == 1 { 0.0 } else { (last - 2.5 * size.x.max(size.y)).max(0.0) };
            let x = if attempt == 0 { last } else { first + (last - first) * random.random::<f64>() };
            let start = Spot { form, bin: 0, at: Vector::new(x, range.high.y * random.random::<f64>()) };
            if let (0.0, spot) = self.descend(self.spots.len(), start) {
                let spot = self.settle(spot, 3, random);
                best = best.filter(|best| self.height(*best) <= self.height(spot)).or(Some(spot));
            }
        }
        if let Some(spot) = best {
            let spot = self.settle(spot, 12, random);
            *frontier = frontier.max(spot.at.x + problem.forms[spot.form].size.x);
            self.push(spot);
        }
        worker.evaluations += 1;
        worker.spend(std::mem::take(&mut self.work))?;
        Ok(best.is_some())
    }

    fn height(&self, spot: Spot) -> f64 {
        let end = spot.at + self.problem.forms[spot.form].size * 0.75;
        end.x + ACROSS * end.y
    }

    /// Lets a new part fall from a free `spot`, in ever shorter steps, until it has been stopped this many times.
    fn settle(&mut self, mut spot: Spot, stops: u32, random: &mut Random) -> Spot {
        let girth = self.problem.forms[spot.form].girth;
        let (mut step, mut stopped) = (0.4 * girth, 0);
        while stopped < stops {
            let fall = Vector::new(-random.random::<f64>(), 0.25 - random.random::<f64>()) * step;
            match self.descend(self.spots.len(), self.confine(Spot { at: spot.at + fall, ..spot })) {
                (0.0, lower) if self.height(lower) < self.height(spot) - 1e-3 * girth => {
                    (spot, step) = (lower, 1.3 * step)
                }
                _ => (step, stopped) = (0.65 * step, stopped + 1),
            }
        }
        spot
    }
}
