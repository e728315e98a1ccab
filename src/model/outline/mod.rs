//! The shape of a part or a remnant that is no rectangle.
//!
//! Plans are made and checked with polygons alone. Where a part has curves, its polygon covers them, so that parts
//! whose polygons keep a gap keep it too.

mod curves;
mod polygon;

use self::curves::Curves;
use crate::geometry::{Area, Flaw, Length, Point, Rect, Vector, ring, ring_area};

/// A polygon with holes.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Outline {
    /// The corners of its boundary.
    pub boundary: Vec<Point>,
    /// The corners of each hole.
    pub holes: Vec<Vec<Point>>,
    curves: Option<Curves>,
}

impl Outline {
    /// A polygon with these corners, which may run either way, and with any number of `holes`.
    pub fn new(boundary: Vec<Point>, holes: Vec<Vec<Point>>) -> Self {
        Self { boundary, holes, curves: None }
    }

    /// The box around its boundary.
    pub(crate) fn bounds(&self) -> Rect {
        let range = |of: fn(&Point) -> Length| {
            let values = || self.boundary.iter().map(of);
            (values().min().unwrap_or_default(), values().max().unwrap_or_default())
        };
        let ((x0, x1), (y0, y1)) = (range(|point| point.x), range(|point| point.y));
        Rect { x0, y0, x1, y1 }
    }

    /// Its boundary and then its holes, with the material to the left of each side and no corner repeated.
    pub(crate) fn rings(&self) -> Vec<Vec<Vector>> {
        let rings = [&self.boundary].into_iter().chain(&self.holes).enumerate().map(|(index, points)| {
            let mut ring: Vec<Vector> =
                ring::sides(points).filter(|(from, to)| from != to).map(|(from, _)| from.into()).collect();
            if (ring::signed_area(&ring) > 0.0) != (index == 0) {
                ring.reverse();
            }
            ring
        });
        rings.collect()
    }

    pub(crate) fn area(&self) -> Area {
        ring_area(&self.boundary) - self.holes.iter().map(|hole| ring_area(hole)).sum()
    }

    /// What keeps it from being one piece of material, if anything.
    pub(crate) fn flaw(&self) -> Option<Flaw> {
        Flaw::of(&self.boundary, &self.holes)
    }
}
