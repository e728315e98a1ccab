//! Takes corners off a polygon, only ever by adding material, so that what keeps clear of the result keeps clear of it.
//!
//! The material lies to the left of each side. Reversed rings therefore give a polygon that lies within the first.

use std::ops::RangeInclusive;

use super::{Bounds, Vector, ring};

/// The work grows with the square of the corners, so [`rough_cover`] replaces a ring with more by its hull.
pub(crate) const CORNERS_TO_START: usize = 3000;

/// A triangle of material to be added.
#[derive(Clone, Copy)]
struct Patch {
    area: f64,
    /// The corner that replaces the side after this one. With none, this corner is in a hollow, and is left out.
    apex: Option<Vector>,
}

const NO_PATCH: Patch = Patch { area: f64::INFINITY, apex: None };

/// `rings` with a number of `corners` in this range, or fewer if they have fewer. Within it, their area changes by this
/// `share` at most; to get there, by as much as it takes.
pub(crate) fn coarsen(mut rings: Vec<Vec<Vector>>, corners: RangeInclusive<usize>, share: f64) -> Vec<Vec<Vector>> {
    let (few, most) = corners.into_inner();
    let mut allowance = share * rings.iter().map(|ring| ring::signed_area(ring)).sum::<f64>().abs();
    let mut patches: Vec<Vec<Patch>> =
        rings.iter().map(|ring| (0..ring.len()).map(|at| patch(ring, at)).collect()).collect();
    loop {
        let corners: usize = rings.iter().map(Vec::len).sum();
        let mut cheapest = (NO_PATCH, 0, 0);
        for (number, patches) in patches.iter().enumerate() {
            for (at, patch) in patches.iter().enumerate() {
                if patch.area < cheapest.0.area {
                    cheapest = (*patch, number, at);
                }
            }
        }
        let (Patch { area, apex }, number, at) = cheapest;
        if area.is_infinite() || !(area == 0.0 || corners > most || (corners > few && area <= allowance)) {
            return rings;
        }
        if area > 0.0 && !is_clear(&rings, number, at, apex) {
            patches[number][at] = NO_PATCH;
            continue;
        }
        allowance -= area;
        let ring = &mut rings[number];
        let next = (at + 1) % ring.len();
        ring[next] = apex.unwrap_or(ring[next]);
        ring.remove(at);
        patches[number].remove(at);
        for near in (0..5).map(|step| (at + 2 * ring.len() + step - 3) % ring.len()) {
            patches[number][near] = patch(ring, near);
        }
    }
}

/// An anticlockwise ring as it is, or a convex one around it if it has too many corners to be coarsened.
pub(crate) fn rough_cover(corners: Vec<Vector>) -> Vec<Vector> {
    if corners.len() > CORNERS_TO_START { fence(&corners) } else { corners }
}

/// A convex ring of a few hundred sides around `corners`.
fn fence(corners: &[Vector]) -> Vec<Vector> {
    let line = |degrees: u32| {
        let normal = Vector::heading(degrees.into());
        (normal, corners.iter().map(|corner| corner.dot(normal)).fold(f64::MIN, f64::max))
    };
    let lines: Vec<(Vector, f64)> = (0..360).map(line).collect();
    ring::hull(
        ring::sides(&lines).map(|((a, to_a), (b, to_b))| (b.left() * -to_a + a.left() * to_b) * (1.0 / a.cross(b))),
    )
}

/// The corner before `at`, that corner, and the two after it.
fn around(ring: &[Vector], at: usize) -> [Vector; 4] {
    [ring.len() - 1, 0, 1, 2].map(|step| ring[(at + step) % ring.len()])
}

fn patch(ring: &[Vector], at: usize) -> Patch {
    let [before, corner, next, after] = around(ring, at);
    let (inward, side, onward) = (corner - before, next - corner, after - next);
    if ring.len() <= 3 {
        NO_PATCH
    } else if inward.cross(side) <= 0.0 {
        Patch { area: inward.cross(side).abs() / 2.0, apex: None }
    } else if side.cross(onward) > 0.0 && inward.cross(onward) > 0.0 && inward.unit().dot(onward.unit()) > -0.1 {
        let reach = inward * (side.cross(onward) / inward.cross(onward));
        Patch { area: reach.cross(side) / 2.0, apex: Some(corner + reach) }
    } else {
        NO_PATCH
    }
}

/// Whether the patch at a corner keeps clear of the rest of the polygon.
fn is_clear(rings: &[Vec<Vector>], number: usize, at: usize, apex: Option<Vector>) -> bool {
    let [before, corner, next, _] = around(&rings[number], at);
    let triangle = apex.map_or([next, corner, before], |apex| [corner, apex, next]);
    let bounds = Bounds::around(triangle);
    let is_inside = |point: Vector| ring::sides(&triangle).all(|(from, to)| (to - from).cross(point - from) >= 0.0);
    let straddles = |(from, to): (Vector, Vector), (p, q): (Vector, Vector)| {
        (to - from).cross(p - from) * (to - from).cross(q - from) < 0.0
    };
    let intrudes = |side: (Vector, Vector)| {
        let is_beside = (side.0.x < bounds.low.x && side.1.x < bounds.low.x)
            || (side.0.x > bounds.high.x && side.1.x > bounds.high.x);
        !is_beside
            && !triangle.contains(&side.0)
            && (is_inside(side.0)
                || (!triangle.contains(&side.1)
                    && ring::sides(&triangle).any(|own| straddles(own, side) && straddles(side, own))))
    };
    !rings.iter().any(|ring| ring::sides(ring).any(intrudes))
}
