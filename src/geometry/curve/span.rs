//! One piece of a path, from one corner to the next.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use super::Affine;
use crate::geometry::Vector;

/// An arc with less bulge than this is a line.
const LEAST_BULGE: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Span {
    pub(crate) from: Vector,
    pub(crate) to: Vector,
    pub(crate) bend: Bend,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Bend {
    Straight,
    /// A circular arc with this bulge, as in DXF: the tangent of a quarter of the angle by which it turns left.
    Arc(f64),
    /// A Bézier curve with these two control points.
    Cubic(Vector, Vector),
}

/// The unit vector at an angle, the same on every platform.
fn heading(radians: f64) -> Vector {
    Vector::new(libm::cos(radians), libm::sin(radians))
}

impl Span {
    pub(crate) fn line(from: Vector, to: Vector) -> Self {
        Self { from, to, bend: Bend::Straight }
    }

    pub(crate) fn bulging(from: Vector, to: Vector, bulge: f64) -> Self {
        Self { from, to, bend: if bulge.abs() < LEAST_BULGE { Bend::Straight } else { Bend::Arc(bulge) } }
    }

    pub(crate) fn cubic(from: Vector, first: Vector, second: Vector, to: Vector) -> Self {
        Self { from, to, bend: Bend::Cubic(first, second) }
    }

    pub(crate) fn quadratic(from: Vector, control: Vector, to: Vector) -> Self {
        let towards = |end: Vector| end + (control - end) * (2.0 / 3.0);
        Self::cubic(from, towards(from), towards(to), to)
    }

    /// The arc of the unit circle that starts at the angle `start` and turns by `sweep`, as `map` carries it.
    pub(crate) fn ellipse(map: &Affine, start: f64, sweep: f64) -> Vec<Self> {
        let count = if sweep.abs() > 1.5 * PI { 2 } else { 1 };
        let step = sweep / f64::from(count);
        // A whole turn ends exactly where it starts.
        let at = |index: u32| heading(start + (step * f64::from(index)) % (2.0 * PI));
        (0..count)
            .flat_map(|index| Self::bulging(at(index), at(index + 1), libm::tan(step / 4.0)).mapped(map))
            .collect()
    }

    pub(crate) fn is_straight(&self) -> bool {
        self.bend == Bend::Straight
    }

    /// The angle by which an arc turns left, in radians.
    pub(crate) fn sweep(&self) -> f64 {
        if let Bend::Arc(bulge) = self.bend { 4.0 * libm::atan(bulge) } else { 0.0 }
    }

    /// The centre and the radius of an arc.
    pub(crate) fn circle(&self) -> Option<(Vector, f64)> {
        let (Bend::Arc(bulge), chord) = (self.bend, self.to - self.from) else { return None };
        let centre = self.from + chord * 0.5 + chord.left() * ((1.0 / bulge - bulge) / 4.0);
        Some((centre, chord.length() * (1.0 / bulge + bulge).abs() / 4.0))
    }

    /// The centre and the radius of a ring that is one circle.
    pub(crate) fn whole_circle(ring: &[Self]) -> Option<(Vector, f64)> {
        let (centre, radius) = ring.first()?.circle()?;
        let is_on_it = |span: &Self| span.circle().is_some_and(|(own, _)| (own - centre).length() <= 1e-6 * radius);
        let sweep: f64 = ring.iter().map(Self::sweep).sum();
        (ring.iter().all(is_on_it) && (sweep.abs() - 2.0 * PI).abs() < 1e-3).then_some((centre, radius))
    }

    /// The place at `share` of the way, from 0 to 1.
    pub(crate) fn point(&self, share: f64) -> Vector {
        let (chord, rest) = (self.to - self.from, 1.0 - share);
        match self.bend {
            _ if share == 1.0 => self.to,
            Bend::Straight => self.from + chord * share,
            // From the chord, since the centre of a flat arc lies too far away to be exact.
            Bend::Arc(_) => {
                let half = self.sweep() / 2.0;
                self.from + chord.turned(heading(-rest * half)) * (libm::sin(share * half) / libm::sin(half))
            }
            Bend::Cubic(first, second) => {
                let pull = (first - self.from) * rest + (second - self.from) * share;
                self.from + pull * (3.0 * share * rest) + chord * (share * share * share)
            }
        }
    }

    /// The stretch between two shares of the way.
    pub(crate) fn between(&self, start: f64, end: f64) -> Self {
        let (from, to) = (self.point(start), self.point(end));
        match self.bend {
            Bend::Straight => Self::line(from, to),
            Bend::Arc(_) => Self::bulging(from, to, libm::tan(self.sweep() * (end - start) / 4.0)),
            Bend::Cubic(..) => {
                let [square, linear, constant] = self.velocity();
                let reach = |share: f64| ((square * share + linear) * share + constant) * (end - start);
                Self::cubic(from, from + reach(start), to - reach(end), to)
            }
        }
    }

    /// A third of a Bézier curve's derivative, as the coefficients of a quadratic.
    fn velocity(&self) -> [Vector; 3] {
        let Bend::Cubic(first, second) = self.bend else { return Default::default() };
        let (a, b, c) = (first - self.from, second - first, self.to - second);
        [a - b * 2.0 + c, (b - a) * 2.0, a]
    }

    /// Its stretches between the places where it runs along an axis or changes the way it turns.
    pub(super) fn quadrants(&self) -> Vec<Self> {
        let mut shares: Vec<f64> = match self.bend {
            Bend::Straight => Vec::new(),
            Bend::Arc(_) => {
                let start = (self.to - self.from).degrees().to_radians() - self.sweep() / 2.0;
                (-6..=10).map(|quarter| (f64::from(quarter) * FRAC_PI_2 - start) / self.sweep()).collect()
            }
            Bend::Cubic(..) => {
                let [a, b, c] = self.velocity();
                [roots(a.x, b.x, c.x), roots(a.y, b.y, c.y), roots(b.cross(a), 2.0 * c.cross(a), c.cross(b))].concat()
            }
        };
        shares.retain(|share| (1e-6..1.0 - 1e-6).contains(share));
        shares.extend([0.0, 1.0]);
        shares.sort_by(f64::total_cmp);
        shares.dedup_by(|later, earlier| *later - *earlier < 1e-7);
        shares.windows(2).map(|pair| self.between(pair[0], pair[1])).collect()
    }

    pub(crate) fn reversed(&self) -> Self {
        let bend = match self.bend {
            Bend::Straight => Bend::Straight,
            Bend::Arc(bulge) => Bend::Arc(-bulge),
            Bend::Cubic(first, second) => Bend::Cubic(second, first),
        };
        Self { from: self.to, to: self.from, bend }
    }

    /// The same path, from its end to its start.
    pub(crate) fn reverse_all(path: &mut [Self]) {
        path.reverse();
        path.iter_mut().for_each(|span| *span = span.reversed());
    }

    /// Under a `map` that keeps circles.
    pub(crate) fn carried(&self, map: &Affine) -> Self {
        let bend = match self.bend {
            Bend::Arc(bulge) if map.mirrors() => Bend::Arc(-bulge),
            Bend::Cubic(first, second) => Bend::Cubic(map.carry(first), map.carry(second)),
            bend => bend,
        };
        Self { from: map.carry(self.from), to: map.carry(self.to), bend }
    }

    /// Under any `map`. An arc that becomes part of an ellipse becomes Béziers.
    pub(crate) fn mapped(&self, map: &Affine) -> Vec<Self> {
        let spans = if map.keeps_circles() { vec![*self] } else { self.without_arcs() };
        spans.iter().map(|span| span.carried(map)).collect()
    }

    /// Itself, or for an arc Béziers that keep within five millionths of its radius.
    pub(crate) fn without_arcs(&self) -> Vec<Self> {
        let Bend::Arc(_) = self.bend else { return vec![*self] };
        let count = (self.sweep().abs() / FRAC_PI_4 - 1e-6).ceil().max(1.0);
        let half = self.sweep() / count / 2.0;
        let reach = 2.0 / 3.0 / (1.0 + libm::cos(half));
        let piece = |index: u32| {
            let [from, to] = [index, index + 1].map(|end| self.point(f64::from(end) / count));
            let handle = |angle| (to - from).turned(heading(angle)) * reach;
            Self::cubic(from, from + handle(-half), to - handle(half), to)
        };
        (0..count as u32).map(piece).collect()
    }

    /// Without the noise that arithmetic leaves, and still a thousand times finer than a length.
    pub(crate) fn rounded(&self) -> Self {
        let decimals = |number: f64, steps: f64| (number * steps).round() / steps + 0.0;
        let point = |point: Vector| Vector::new(decimals(point.x, 1e9), decimals(point.y, 1e9));
        let (from, to) = (point(self.from), point(self.to));
        match self.bend {
            Bend::Straight => Self::line(from, to),
            Bend::Arc(bulge) => Self::bulging(from, to, decimals(bulge, 1e12)),
            Bend::Cubic(first, second) => Self::cubic(from, point(first), point(second), to),
        }
    }

    /// At least its length.
    pub(crate) fn reach(&self) -> f64 {
        match (self.bend, self.circle()) {
            (Bend::Cubic(a, b), _) => (a - self.from).length() + (b - a).length() + (self.to - b).length(),
            (_, Some((_, radius))) => radius * self.sweep().abs(),
            _ => (self.to - self.from).length(),
        }
    }
}

/// Of a quadratic. One that is missing is infinite or not a number.
fn roots(square: f64, linear: f64, constant: f64) -> [f64; 2] {
    let larger = -(linear + (linear * linear - 4.0 * square * constant).sqrt().copysign(linear)) / 2.0;
    [larger / square, constant / larger]
}
