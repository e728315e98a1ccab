//! Adds parts one at a time, each in a free place as near the start of its sheet as a short search finds.

use rand::RngExt;

use super::{Board, Spot};
use crate::geometry::Vector;
use crate::pareto::Random;
use crate::solvers::kernel::{Outcome, Worker};
use crate::solvers::nest::problem::{Position, Problem};

/// Random places that are tried for one part.
const TRIES: usize = 36;
/// The tries after which a part that has no place yet may go beyond the last obstacle.
const TRIES_BEFORE_OBSTACLES: f64 = 12.0;
/// What a step across the sheet counts against a step along it.
const ACROSS: f64 = 0.05;

impl Board<'_> {
    /// Puts a part of this kind on the first sheet where it overlaps nothing, and says whether it found a place.
    /// `frontier` is how far the parts there reach, and is kept up to date.
    pub(in crate::solvers::nest) fn insert(
        &mut self,
        kind: usize,
        frontier: &mut f64,
        worker: &mut Worker<'_, Problem>,
    ) -> Outcome<bool> {
        let (problem, room, random) = (self.problem, self.bins[0].room, &mut *worker.random);
        let fitting: Vec<usize> =
            problem.kinds[kind].forms.clone().filter(|&form| problem.forms[form].fits(room)).collect();
        let mut best: Option<Spot> = None;
        let obstructed =
            self.spots[..self.fixed].iter().map(|&spot| self.barred(spot).high.x).fold(*frontier, f64::max);
        for attempt in 0..if fitting.is_empty() { 0 } else { TRIES } {
            let form = fitting[if attempt == 0 { 0 } else { random.random_range(0..fitting.len()) }];
            let (range, size) = (self.range(form, 0), problem.forms[form].size);
            let further = (obstructed - *frontier) * (attempt as f64 / TRIES_BEFORE_OBSTACLES).min(1.0).powi(2);
            let beyond = *frontier + further + self.no_fit.reach() + 2.0 * self.overhang;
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
        if best.is_none() && self.fixed > 0 && self.spots.len() == self.fixed {
            let seat = problem.seat(kind, self.bins[0].stock).map(|Position { form, at }| Spot { form, bin: 0, at });
            best = seat.filter(|seat| seat.at.x <= self.range(seat.form, 0).high.x);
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

    /// A free place for a part of this kind on the first sheet, if so many `tries` find one.
    pub(in crate::solvers::nest) fn free_place(
        &mut self,
        kind: usize,
        tries: usize,
        random: &mut Random,
    ) -> Option<Position> {
        let (problem, room) = (self.problem, self.bins[0].room);
        let forms: Vec<usize> = problem.kinds[kind].forms.clone().filter(|&it| problem.forms[it].fits(room)).collect();
        forms.iter().cycle().take(tries.max(forms.len())).find_map(|&form| {
            // A tight place is most likely against an edge, or just past an obstacle.
            let (high, mut at) = (self.range(form, 0).high, [0.0; 2]);
            for (at, axis) in at.iter_mut().zip([Vector::new(1.0, 0.0), Vector::new(0.0, 1.0)]) {
                *at = match random.random_range(0..6) {
                    0 => 0.0,
                    1 => high.dot(axis),
                    2 if self.fixed > 0 => self.barred(self.spots[random.random_range(0..self.fixed)]).high.dot(axis),
                    _ => high.dot(axis) * random.random::<f64>(),
                };
            }
            let start = self.confine(Spot { form, bin: 0, at: Vector::new(at[0], at[1]) });
            let (cost, Spot { at, .. }) = self.descend(self.spots.len(), start);
            (cost == 0.0).then_some(Position { form, at })
        })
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
