//! Tells whether two shapes and their marks are the same, but for a shift and a turn that the parts may take. Mirror images differ.

use crate::geometry::Vector;
use crate::geometry::curve::{Affine, Bend, Span};
use crate::model::Turn;

/// Landmarks that are compared for one pair of shapes, at most, over all the angles tried.
const MOST_WORK: usize = 1_000_000;

/// Points that pin a shape down, measured from their mean and sorted by [`key`].
pub(super) struct Landmarks {
    /// Each with a figure that tells its kind: a circle's radius, or a negative number for other points.
    points: Vec<(Vector, f64)>,
    /// Their mean distance from the middle, which no turn changes.
    pub(super) spread: f64,
    middle: Vector,
}

/// A direction along which drawings seldom line things up.
fn key(point: Vector) -> f64 {
    point.x + 0.618 * point.y
}

impl Landmarks {
    /// Each mark's path comes with a number for the way that it is worked.
    pub(super) fn new<'a>(rings: &[Vec<Span>], marks: impl Iterator<Item = (usize, &'a Vec<Span>)>) -> Self {
        let mut points = Vec::new();
        for (number, path) in marks {
            let kind = -1e6 * (3 + number) as f64;
            match Span::whole_circle(path) {
                Some((centre, radius)) => points.push((centre, kind + radius)),
                None => points
                    .extend(path.iter().flat_map(|span| [span.from, span.point(0.5), span.to]).map(|at| (at, kind))),
            }
        }
        for ring in rings {
            if let Some(circle) = Span::whole_circle(ring) {
                points.push(circle);
                continue;
            }
            for span in ring {
                let shares: &[f64] = if let Bend::Cubic(..) = span.bend { &[0.25, 0.5, 0.75] } else { &[0.5] };
                points.push((span.from, -1e6));
                points.extend(shares.iter().map(|&share| (span.point(share), -2e6)));
            }
        }
        let share = 1.0 / points.len() as f64;
        let middle = points.iter().fold(Vector::default(), |sum, point| sum + point.0 * share);
        points.iter_mut().for_each(|point| point.0 = point.0 - middle);
        points.sort_by(|a, b| key(a.0).total_cmp(&key(b.0)));
        Self {
            spread: points.iter().map(|(point, kind)| (point.length() + kind.max(0.0)) * share).sum(),
            points,
            middle,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.points.len()
    }

    /// The move that lays this shape on `other`, if there is one.
    pub(super) fn onto(&self, other: &Self, turn: Turn, slack: f64) -> Option<Affine> {
        let square = [0.0, 90.0, 180.0, 270.0].into_iter().filter(|&angle| turn.allows(angle)).map(Vector::heading);
        // At any other angle, the furthest landmark must come to lie on one as far out.
        let furthest = self.points.iter().map(|point| point.0).max_by(|a, b| a.length().total_cmp(&b.length()));
        let furthest = furthest.filter(|point| turn == Turn::Any && point.length() > slack);
        let onto = |&(target, _): &(Vector, f64)| {
            let from = furthest.filter(|from| (from.length() - target.length()).abs() <= slack)?;
            Some(Vector::new(from.dot(target), from.cross(target)).unit())
        };
        let mut headings = square.chain(other.points.iter().filter_map(onto).take(MOST_WORK / self.len()));
        let heading = headings
            .find(|&heading| self.points.iter().all(|&(point, kind)| other.has(point.turned(heading), kind, slack)));
        let turning = Affine { shift: other.middle, ..Affine::turning(heading.filter(|_| self.len() == other.len())?) };
        Some(Affine::shifting(-self.middle).then(&turning))
    }

    fn has(&self, point: Vector, kind: f64, slack: f64) -> bool {
        let first = self.points.partition_point(|own| key(own.0) < key(point) - 2.0 * slack);
        let mut level = self.points[first..].iter().take_while(|own| key(own.0) <= key(point) + 2.0 * slack);
        level.any(|own| {
            (own.0.x - point.x).abs().max((own.0.y - point.y).abs()) <= slack && (own.1 - kind).abs() <= slack
        })
    }
}
