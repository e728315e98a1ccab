//! Finds a better place for one part: the best of some random places, each pushed out of its overlaps.
//!
//! A push goes exactly to the side of a zone, or to where two sides meet, so parts end in exact contact.

use rand::RngExt;

use super::{Board, Spot, confined};
use crate::geometry::{Bounds, Vector};
use crate::pareto::Random;

/// The most pushes in one descent.
const MOST_PUSHES: usize = 12;
/// The overlaps, from the dearest on, out of which a push is tried.
const MOST_WALLS: usize = 3;
/// Random places near the part, and on the whole board. The best of each lot is pushed.
const NEAR_SAMPLES: usize = 10;
const FAR_SAMPLES: usize = 16;
/// The width of the area that counts as near, in sizes of the part.
const NEAR: f64 = 1.3;

/// A side of a zone, as it lies on the board: a position is clear of the zone if `normal` · position ≥ `limit`.
#[derive(Clone, Copy)]
pub(super) struct Wall {
    normal: Vector,
    limit: f64,
    /// The weighted cost of the overlap behind it.
    cost: f64,
}

impl Wall {
    fn depth(&self, at: Vector) -> f64 {
        self.limit - self.normal.dot(at)
    }

    /// Where the two meet, if that is within `reach` of `at`, which lies on this one.
    fn corner(&self, other: &Self, at: Vector, reach: f64) -> Option<Vector> {
        let along = self.normal.left();
        let distance = other.depth(at) / other.normal.dot(along);
        (distance.abs() < reach).then(|| at + along * distance)
    }

    /// `at`, which lies on this wall, slid along it until it is within `range`.
    fn slide_into(&self, range: &Bounds, at: Vector, reach: f64) -> Vector {
        let inside = confined(at, range);
        if inside == at {
            return at;
        }
        let normal = if inside.x == at.x { Vector::new(0.0, 1.0) } else { Vector::new(1.0, 0.0) };
        let edge = Self { normal, limit: normal.dot(inside), cost: 0.0 };
        self.corner(&edge, at, reach).map_or(inside, |corner| confined(corner, range))
    }
}

impl Board<'_> {
    /// Moves `part` to the cheapest place that a short search finds, on any sheet.
    pub(super) fn reposition(&mut self, part: usize, random: &mut Random) {
        for link in &self.links[part] {
            self.weights[link.other] = link.weight;
        }
        let here = self.spots[part];
        let mut best = self.descend(part, here);
        for (samples, is_near) in [(NEAR_SAMPLES, true), (FAR_SAMPLES, false)] {
            if best.0 == 0.0 {
                break;
            }
            let mut start = (f64::INFINITY, here);
            for _ in 0..samples {
                let Some(spot) = self.sample(here, is_near, random) else { continue };
                let cost = self.probe(part, spot, start.0);
                if cost < start.0 {
                    start = (cost, spot);
                }
            }
            if start.0.is_finite() {
                let found = self.descend(part, start.1);
                best = if found.0 < best.0 { found } else { best };
            }
        }
        for link in &self.links[part] {
            self.weights[link.other] = 1.0;
        }
        if best.1 != here {
            self.put(part, best.1);
        }
    }

    /// A random place for the part that lies `here`: near it, or on any sheet. None if the form drawn does not fit.
    fn sample(&self, here: Spot, is_near: bool, random: &mut Random) -> Option<Spot> {
        // One draw serves all four choices.
        let bits: u64 = random.random();
        let [a, b, c, d] = [0, 16, 32, 48].map(|shift| (bits >> shift) as u16);
        let pick = |bits: u16, count: usize| (usize::from(bits) * count) >> 16;
        let (forms, present) = (&self.problem.kind_of(here.form).forms, &self.problem.forms[here.form]);
        let form = if is_near && b % 2 == 0 { here.form } else { forms.start + pick(a, forms.len()) };
        let bin = if is_near { here.bin } else { pick(b, self.bins.len()) };
        let size = self.problem.forms[form].size;
        let range = self.range(form, bin);
        let (x, y) = (f64::from(c) / 65535.0, f64::from(d) / 65535.0);
        let at = if is_near {
            here.at + (present.size - size) * 0.5 + Vector::new((x - 0.5) * size.x, (y - 0.5) * size.y) * NEAR
        } else {
            range.low + Vector::new(x * range.size().x, y * range.size().y)
        };
        self.problem.forms[form].fits(self.bins[bin].room).then(|| Spot { form, bin, at: confined(at, &range) })
    }

    /// Pushes `part` from `spot` out of one overlap after another, while that lowers the cost. Gives the cost too.
    pub(super) fn descend(&mut self, part: usize, mut spot: Spot) -> (f64, Spot) {
        self.no_fit.tidy();
        let range = self.range(spot.form, spot.bin);
        let reach = self.girths[spot.form];
        let mut cost = self.probe(part, spot, f64::INFINITY);
        let mut walls = std::mem::take(&mut self.walls);
        let mut rest: Option<Wall> = None;
        'pushes: for _ in 0..MOST_PUSHES {
            walls.clear();
            walls.extend((0..self.hits.len()).map(|hit| self.wall(hit, spot)));
            walls.sort_unstable_by(|a, b| b.cost.total_cmp(&a.cost));
            for wall in walls.iter().take(MOST_WALLS) {
                let mut at = spot.at + wall.normal * wall.depth(spot.at);
                if let Some(rest) = rest.filter(|rest| rest.depth(at) > 0.0) {
                    at = wall.corner(&rest, at, reach).unwrap_or(at);
                }
                // If the push runs into another part, it is tried once more, in the corner between the two.
                for is_second_try in [false, true] {
                    let trial = Spot { at: wall.slide_into(&range, at, reach), ..spot };
                    let trial_cost = self.probe(part, trial, cost * (1.0 - 1e-6));
                    if trial_cost < cost * (1.0 - 1e-6) {
                        (spot, cost, rest) = (trial, trial_cost, Some(*wall));
                        continue 'pushes;
                    } else if is_second_try {
                        break;
                    }
                    let weighted = |hit: &usize| self.hits[*hit].cost * self.weights[self.hits[*hit].other];
                    let worst = (0..self.hits.len()).max_by(|a, b| weighted(a).total_cmp(&weighted(b)));
                    match worst.and_then(|hit| wall.corner(&self.wall(hit, trial), trial.at, reach)) {
                        Some(corner) => at = corner,
                        None => break,
                    }
                }
            }
            break;
        }
        self.walls = walls;
        (cost, spot)
    }

    /// The nearest side of the zone of one hit of the last probe, which was at `spot`.
    fn wall(&self, hit: usize, spot: Spot) -> Wall {
        let hit = &self.hits[hit];
        let normal = self.no_fit.way_out(hit.zone, spot.at - self.spots[hit.other].at);
        Wall { normal, limit: normal.dot(spot.at) + hit.depth, cost: hit.cost * self.weights[hit.other] }
    }
}
