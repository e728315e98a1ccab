//! How deep one part lies in another.
//!
//! The offsets at which two convex pieces overlap form a convex zone, and the depth in it is the distance to its nearest
//! side. The zones of two forms together are their no-fit polygon, exact fits and holes included. Zones are worked out
//! when they are first met, and kept as rows of eight half-planes, which compile to vector instructions.

use crate::geometry::{Axis, Bounds, Length, Vector};
use crate::solvers::nest::problem::Problem;
use crate::solvers::nest::shape::{Form, Piece};

const LANES: usize = 8;
/// Bands along each axis of a pair's box. Each lists the zones that reach into it.
const BANDS: usize = 16;
/// The cosine below which the corner between two normals is bevelled.
const SHARP: f64 = 0.6;
/// A slope or a depth of no more than this is rounding.
const GRAZE: f64 = 1e-11;
const MOST_PAIRS: usize = 1 << 17;
/// When the store holds this many bytes, it starts afresh.
const MOST_BYTES: usize = 40 << 20;

/// The depth at an offset is the least of `limit` − `normal` · offset over all lanes.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Row {
    normal_x: [f64; LANES],
    normal_y: [f64; LANES],
    limit: [f64; LANES],
}

/// No rows until it is first met.
#[derive(Clone, Copy, Default)]
pub(super) struct Zone {
    first_row: u32,
    rows: u32,
}

/// What is known of a moving form against a fixed one.
#[derive(Clone, Copy)]
struct Pair {
    key: u64,
    bounds: Bounds,
    bands_in_unit: Vector,
    first_zone: u32,
    first_sieve: u32,
    sieves: u32,
}

/// For 64 zones, those that reach into each band along x, and along y.
type Sieve = [[u64; BANDS]; 2];

pub(super) struct NoFit<'a> {
    forms: &'a [Form],
    gap: f64,
    /// Kept beyond the gap at slanted sides, where rounding to six decimals could bring parts too close.
    margin: f64,
    pairs: Vec<Pair>,
    sieves: Vec<Sieve>,
    zones: Vec<Zone>,
    rows: Vec<Row>,
}

const UNKNOWN: Pair = Pair {
    key: u64::MAX,
    bounds: Bounds { low: Vector::new(0.0, 0.0), high: Vector::new(0.0, 0.0) },
    bands_in_unit: Vector::new(0.0, 0.0),
    first_zone: 0,
    first_sieve: 0,
    sieves: 0,
};

impl<'a> NoFit<'a> {
    pub(super) fn new(problem: &'a Problem) -> Self {
        let narrowest = problem.stocks.iter().map(|stock| stock.room.size.y).fold(f64::INFINITY, f64::min);
        let tick = Length::from_ticks(1).to_f64();
        // The check of a plan forgives some of the rounding, by the width of the stock.
        let margin = (1.5 * tick - 0.5e-6 * narrowest).max(0.0);
        let pairs = vec![UNKNOWN; (problem.forms.len() | 1).pow(2).next_power_of_two().min(MOST_PAIRS)];
        let (sieves, zones, rows) = Default::default();
        Self { forms: &problem.forms, gap: problem.gap, margin, pairs, sieves, zones, rows }
    }

    /// How far apart the boxes of two parts must be for them to be clear of each other.
    pub(super) fn reach(&self) -> f64 {
        self.gap + self.margin
    }

    /// The distance that parts keep from `fixed`, but for the margin.
    fn gap_to(&self, fixed: &Form) -> f64 {
        fixed.clearance.unwrap_or(self.gap)
    }

    /// The least distance between sides of two parts that face each other along this `normal`.
    pub(super) fn distance(&self, moving: &Form, fixed: &Form, normal: Vector) -> f64 {
        let is_square = |form: &Form| form.attitude.angle % 90.0 == 0.0;
        let is_on_grid = is_square(moving) && is_square(fixed) && normal.x * normal.y == 0.0;
        self.gap_to(fixed) + if is_on_grid { 0.0 } else { self.margin }
    }

    /// Frees the store if it is full. Zones handed out before are then void.
    pub(super) fn tidy(&mut self) {
        let bytes = size_of_val(&self.rows[..]) + size_of_val(&self.sieves[..]) + size_of_val(&self.zones[..]);
        if bytes > MOST_BYTES {
            self.pairs.fill(UNKNOWN);
            // The lists keep their memory. Freeing and growing them again leaves the heap in fragments.
            self.sieves.clear();
            self.zones.clear();
            self.rows.clear();
        }
    }

    /// The deepest overlap of two pieces, and its zone, when `moving` lies at `offset` from `fixed`. Zero if clear.
    #[inline]
    pub(super) fn depth(&mut self, moving: usize, fixed: usize, offset: Vector) -> (f64, Zone) {
        let Pair { bounds: Bounds { low, high }, bands_in_unit, first_zone, first_sieve, sieves, .. } =
            self.known_pair(moving, fixed);
        let mut deepest = (0.0, Zone::default());
        if (offset.x <= low.x) | (offset.x >= high.x) | (offset.y <= low.y) | (offset.y >= high.y) {
            return deepest;
        }
        let (column, line) = (band((offset.x - low.x) * bands_in_unit.x), band((offset.y - low.y) * bands_in_unit.y));
        for number in 0..sieves {
            let sieve = &self.sieves[(first_sieve + number) as usize];
            let mut candidates = sieve[0][column] & sieve[1][line];
            while candidates != 0 {
                let index = (64 * number + candidates.trailing_zeros()) as usize;
                candidates &= candidates - 1;
                let zone = self.known_zone((moving, fixed), first_zone, index);
                let depth = self.depth_in(zone, offset);
                if depth > deepest.0 {
                    deepest = (depth, zone);
                }
            }
        }
        deepest
    }

    /// How far `moving` must go along `axis`, from `offset`, to have passed `fixed` for good. That may be less than
    /// nothing. None if it never meets it on that line. Adds the zones that it looks at to `work`.
    pub(super) fn way_past(
        &mut self,
        (moving, fixed): (usize, usize),
        offset: Vector,
        axis: Axis,
        work: &mut u64,
    ) -> Option<f64> {
        let Pair { bounds, bands_in_unit, first_zone, first_sieve, sieves, .. } = self.known_pair(moving, fixed);
        let (along, across, side) = match axis {
            Axis::X => (Vector::new(1.0, 0.0), Vector::new(0.0, 1.0), 1),
            Axis::Y => (Vector::new(0.0, 1.0), Vector::new(1.0, 0.0), 0),
        };
        let (aside, mut furthest) = ((offset - bounds.low).dot(across), None);
        for number in (0..sieves).filter(|_| aside > 0.0 && aside < bounds.size().dot(across)) {
            let mut candidates =
                self.sieves[(first_sieve + number) as usize][side][band(aside * bands_in_unit.dot(across))];
            while candidates != 0 {
                let index = (64 * number + candidates.trailing_zeros()) as usize;
                (candidates, *work) = (candidates & (candidates - 1), *work + 2);
                let (zone, mut entry, mut exit) =
                    (self.known_zone((moving, fixed), first_zone, index), f64::NEG_INFINITY, f64::INFINITY);
                for row in self.rows_of(zone) {
                    for (lane, depth) in row.depths(offset).into_iter().enumerate() {
                        match along.dot(Vector::new(row.normal_x[lane], row.normal_y[lane])) {
                            slope if slope > GRAZE => exit = exit.min(depth / slope),
                            slope if slope < -GRAZE => entry = entry.max(depth / slope),
                            _ if depth <= GRAZE => entry = f64::INFINITY,
                            _ => {}
                        }
                    }
                }
                if exit - entry > GRAZE && furthest.is_none_or(|furthest| exit > furthest) {
                    furthest = Some(exit);
                }
            }
        }
        furthest
    }

    #[inline]
    fn known_pair(&mut self, moving: usize, fixed: usize) -> Pair {
        let key = (moving * (self.forms.len() | 1) + fixed) as u64;
        let slot = key as usize & (self.pairs.len() - 1);
        if self.pairs[slot].key != key {
            self.pairs[slot] = self.pair(key, moving, fixed);
        }
        self.pairs[slot]
    }

    #[inline]
    fn known_zone(&mut self, (moving, fixed): (usize, usize), first_zone: u32, index: usize) -> Zone {
        let mut zone = self.zones[first_zone as usize + index];
        if zone.rows == 0 {
            zone = self.zone(moving, fixed, index);
            self.zones[first_zone as usize + index] = zone;
        }
        zone
    }

    fn rows_of(&self, zone: Zone) -> &[Row] {
        &self.rows[zone.first_row as usize..][..zone.rows as usize]
    }

    #[inline]
    fn depth_in(&self, zone: Zone, offset: Vector) -> f64 {
        // Unlike `f64::min`, this is one instruction.
        let less = |a: f64, b: f64| if a < b { a } else { b };
        let mut least = [f64::INFINITY; LANES / 2];
        for row in self.rows_of(zone) {
            let depths = row.depths(offset);
            least = std::array::from_fn(|lane| less(least[lane], less(depths[lane], depths[lane + LANES / 2])));
        }
        less(less(least[0], least[2]), less(least[1], least[3]))
    }

    /// The direction of the shortest way out of `zone` from `offset`.
    pub(super) fn way_out(&self, zone: Zone, offset: Vector) -> Vector {
        let mut nearest = (f64::INFINITY, Vector::default());
        for row in self.rows_of(zone) {
            for (lane, depth) in row.depths(offset).into_iter().enumerate() {
                if depth < nearest.0 {
                    nearest = (depth, Vector::new(row.normal_x[lane], row.normal_y[lane]));
                }
            }
        }
        nearest.1
    }

    /// The offsets at which two boxes are within this `gap`.
    fn meeting(&self, moving: &Bounds, fixed: &Bounds, gap: f64) -> Bounds {
        let reach = Vector::new(gap + self.margin, gap + self.margin);
        Bounds { low: fixed.low - moving.high - reach, high: fixed.high - moving.low + reach }
    }

    #[cold]
    fn pair(&mut self, key: u64, moving: usize, fixed: usize) -> Pair {
        let (moving, fixed) = (&self.forms[moving], &self.forms[fixed]);
        let gap = self.gap_to(fixed);
        let bounds = self.meeting(&moving.bounds, &fixed.bounds, gap);
        let bands_in_unit = Vector::new(BANDS as f64 / bounds.size().x, BANDS as f64 / bounds.size().y);
        let (first_zone, first_sieve) = (self.zones.len(), self.sieves.len());
        let zones = moving.pieces.len() * fixed.pieces.len();
        self.zones.resize(first_zone + zones, Zone::default());
        let mut boxes = moving.pieces.iter().flat_map(|a| fixed.pieces.iter().map(move |b| (&a.bounds, &b.bounds)));
        for _ in 0..zones.div_ceil(64) {
            let (mut begun, mut ending) = (Sieve::default(), Sieve::default());
            for (bit, (a, b)) in (0..64).zip(&mut boxes) {
                let zone = self.meeting(a, b, gap);
                for (sieve, corner) in [(&mut begun, zone.low - bounds.low), (&mut ending, zone.high - bounds.low)] {
                    sieve[0][band(corner.x * bands_in_unit.x)] |= 1 << bit;
                    sieve[1][band(corner.y * bands_in_unit.y)] |= 1 << bit;
                }
            }
            for (bands, ending) in begun.iter_mut().zip(ending) {
                (1..BANDS).for_each(|band| bands[band] |= bands[band - 1] & !ending[band - 1]);
            }
            self.sieves.push(begun);
        }
        let (first_zone, first_sieve, sieves) = (first_zone as u32, first_sieve as u32, zones.div_ceil(64) as u32);
        Pair { key, bounds, bands_in_unit, first_zone, first_sieve, sieves }
    }

    #[cold]
    fn zone(&mut self, moving: usize, fixed: usize, index: usize) -> Zone {
        let (moving, fixed) = (&self.forms[moving], &self.forms[fixed]);
        let pieces = (&moving.pieces[index / fixed.pieces.len()], &fixed.pieces[index % fixed.pieces.len()]);
        let (first_row, mut lanes, mut rows) = (self.rows.len() as u32, 0, std::mem::take(&mut self.rows));
        half_planes(pieces.0, pieces.1, self.gap_to(fixed) > 0.0, |normal, corner| {
            if lanes % LANES == 0 {
                rows.push(Row { normal_x: [0.0; LANES], normal_y: [0.0; LANES], limit: [f64::INFINITY; LANES] });
            }
            let (row, lane) = (&mut rows[first_row as usize + lanes / LANES], lanes % LANES);
            (row.normal_x[lane], row.normal_y[lane]) = (normal.x, normal.y);
            row.limit[lane] = corner.dot(normal) + self.distance(moving, fixed, normal);
            lanes += 1;
        });
        self.rows = rows;
        Zone { first_row, rows: self.rows.len() as u32 - first_row }
    }
}

impl Row {
    #[inline]
    fn depths(&self, offset: Vector) -> [f64; LANES] {
        std::array::from_fn(|lane| self.limit[lane] - self.normal_x[lane] * offset.x - self.normal_y[lane] * offset.y)
    }
}

#[inline]
fn band(scaled: f64) -> usize {
    (scaled as i32 as usize).min(BANDS - 1)
}

/// Walks round the zone of two pieces with no gap, and gives each side's normal and a corner on it. With a gap the
/// corners are round, and sharp ones get bevels that follow the curve.
fn half_planes(moving: &Piece, fixed: &Piece, has_gap: bool, mut each: impl FnMut(Vector, Vector)) {
    let (own, other) = (&fixed.sides[0][..], &moving.sides[1][..]);
    let (own_last, other_last) = (&own[own.len() - 1], &other[other.len() - 1]);
    let mut before = if own_last.bearing > other_last.bearing { own_last.normal } else { other_last.normal };
    let (mut at_own, mut at_other) = (0, 0);
    while at_own < own.len() || at_other < other.len() {
        let (a, b) = (own.get(at_own), other.get(at_other));
        let corner = a.unwrap_or(&own[0]).from + b.unwrap_or(&other[0]).from;
        let is_own = b.is_none_or(|b| a.is_some_and(|a| a.bearing <= b.bearing));
        let normal = if is_own { own[at_own].normal } else { other[at_other].normal };
        if has_gap {
            bevel(before, normal, &mut |normal| each(normal, corner));
        }
        if normal != before {
            each(normal, corner);
        }
        (at_own, at_other, before) = (at_own + usize::from(is_own), at_other + usize::from(!is_own), normal);
    }
}

/// Gives normals between two others, until no corner is sharp.
fn bevel(from: Vector, to: Vector, each: &mut impl FnMut(Vector)) {
    if from.dot(to) < SHARP {
        let between = (from - to).left().unit();
        bevel(from, between, each);
        each(between);
        bevel(between, to, each);
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::geometry::ring;
    use crate::pareto::Random;
    use crate::solvers::nest::shape::Side;

    #[test]
    fn every_side_of_a_zone_touches_its_outermost_corner() {
        let mut random = Random::seed_from_u64(1);
        for round in 0..3000 {
            // On a small grid of tenths, corners are often in line but for rounding.
            let [moving, fixed] = [(); 2].map(|()| {
                let mut tenths = || f64::from(random.random_range(0..8)) / 10.0;
                let corners = ring::hull((0..12).map(|_| Vector::new(tenths(), tenths())));
                Piece::new(&corners, Vector::heading(15.0 * f64::from(random.random_range(0..24))), Vector::default())
            });
            let mut count = 0;
            half_planes(&moving, &fixed, round % 2 == 0, |normal, corner| {
                let reach = |sides: &[_]| {
                    sides.iter().map(|side: &Side| side.from.dot(normal)).fold(f64::NEG_INFINITY, f64::max)
                };
                let outermost = reach(&fixed.sides[0]) + reach(&moving.sides[1]);
                assert!((corner.dot(normal) - outermost).abs() < 1e-12, "round {round}");
                count += 1;
            });
            assert!(count >= fixed.sides[0].len().max(moving.sides[1].len()), "round {round}");
        }
    }
}
