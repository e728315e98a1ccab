//! A ring that is asked about many points and segments.

use crate::geometry::{Bounds, BoxTree, Vector, ring};

pub(crate) struct PointIndex(BoxTree<(Vector, Vector)>);

impl PointIndex {
    pub(crate) fn new(corners: &[Vector]) -> Self {
        Self(ring::sides(corners).map(|(from, to)| (Bounds::around([from, to]), (from, to))).collect())
    }

    /// How often the ring runs anticlockwise around `point`. On the ring itself, the answer of either side may come.
    pub(crate) fn winding(&self, point: Vector) -> i32 {
        let level = self.0.near(Bounds { low: point, high: Vector::new(f64::INFINITY, point.y) }, 0.0);
        let across = level.filter(|(from, to)| (from.y > point.y) != (to.y > point.y));
        let on_the_right = across.filter(|&&(from, to)| ((to - from).cross(point - from) > 0.0) == (to.y > from.y));
        on_the_right.map(|(from, to)| if to.y > from.y { 1 } else { -1 }).sum()
    }

    /// On the ring itself, either answer may come.
    pub(crate) fn encloses(&self, point: Vector) -> bool {
        self.winding(point) % 2 != 0
    }

    pub(crate) fn is_within(&self, reach: f64, point: Vector) -> bool {
        self.0.at(point, reach).any(|&(from, to)| point.distance_to_segment(from, to) <= reach)
    }

    /// The shares of the way along `segment` at which the ring crosses it, in no order.
    pub(crate) fn crossings(&self, segment: [Vector; 2]) -> impl Iterator<Item = f64> {
        let near = self.0.near(Bounds::around(segment), 0.0);
        near.filter_map(move |&(from, to)| ring::crossing(segment, [from, to])).map(|shares| shares[0])
    }
}
