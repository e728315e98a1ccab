//! Closed rings of floating-point corners. The last corner joins the first.

use super::{Bounds, Vector};

/// Each side, from its corner to the next.
pub(crate) fn sides<T: Copy>(ring: &[T]) -> impl Iterator<Item = (T, T)> + Clone + '_ {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

/// Above zero for a ring that runs anticlockwise.
pub(crate) fn signed_area(ring: &[Vector]) -> f64 {
    sides(ring).map(|(from, to)| (from - ring[0]).cross(to - ring[0])).sum::<f64>() / 2.0
}

/// Whether `point` lies inside. On the ring itself, either answer may come.
pub(crate) fn encloses(ring: &[Vector], point: Vector) -> bool {
    let passes_on_the_right = |&(from, to): &(Vector, Vector)| {
        (from.y > point.y) != (to.y > point.y) && ((to - from).cross(point - from) > 0.0) == (to.y > from.y)
    };
    sides(ring).filter(passes_on_the_right).count() % 2 == 1
}

/// The shares of the way along each of two segments at which they meet, unless they are parallel.
pub(crate) fn crossing([a, b]: [Vector; 2], [c, d]: [Vector; 2]) -> Option<[f64; 2]> {
    let shares = [d - c, b - a].map(|along| (c - a).cross(along) / (b - a).cross(d - c));
    shares.iter().all(|share| (0.0..=1.0).contains(share)).then_some(shares)
}

/// The convex hull, anticlockwise and without corners that lie on a side.
pub(crate) fn hull(points: impl IntoIterator<Item = Vector>) -> Vec<Vector> {
    let mut points: Vec<Vector> = points.into_iter().collect();
    // Adding zero turns -0 into 0, which the total order would tell apart.
    points.sort_unstable_by(|a, b| (a.x + 0.0).total_cmp(&(b.x + 0.0)).then(a.y.total_cmp(&b.y)));
    let mut hull: Vec<Vector> = Vec::new();
    for _ in 0..2 {
        let start = hull.len();
        for &point in &points {
            while matches!(hull[start..], [.., a, b] if (b - a).cross(point - a) <= 0.0) {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        points.reverse();
    }
    hull
}

/// The first answer that `look` gives for one of `these` and one of `those` whose boxes are within `reach`.
///
/// It is quick when neighbours in a list lie close together, as the sides of a ring do.
pub(crate) fn find_near<T: Copy, R>(
    these: &[T],
    those: &[T],
    reach: f64,
    bounds: &impl Fn(&T) -> Bounds,
    look: &mut impl FnMut(&T, &T) -> Option<R>,
) -> Option<R> {
    let all = Bounds::around(these.iter().map(bounds).flat_map(|each| [each.low, each.high]));
    let near: Vec<T> = those.iter().filter(|other| all.is_within(reach, &bounds(other))).copied().collect();
    match these {
        _ if near.is_empty() => None,
        [this] => near.iter().find_map(|other| look(this, other)),
        _ => these.chunks(these.len().div_ceil(2)).find_map(|half| find_near(half, &near, reach, bounds, look)),
    }
}
