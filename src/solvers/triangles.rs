//! The triangles of a polygon, from which each method makes the convex pieces that it needs.

use crate::geometry::{Vector, ring};

/// Anticlockwise triangles that make up the polygon with these `rings`, by the places of their corners in all the rings.
/// None if rounding has misled the triangulation; the hull is then sure to cover the polygon.
pub(super) fn triangles(rings: &[Vec<Vector>]) -> Option<Vec<[usize; 3]>> {
    let corners: Vec<Vector> = rings.concat();
    let hole_starts: Vec<usize> = (1..rings.len()).map(|hole| rings[..hole].iter().map(Vec::len).sum()).collect();
    let mut indices = Vec::new();
    earcut::Earcut::new().earcut(corners.iter().map(|corner| [corner.x, corner.y]), &hole_starts, &mut indices);
    let turn = |[a, b, c]: [usize; 3]| (corners[b] - corners[a]).cross(corners[c] - corners[a]);
    let anticlockwise = |[a, b, c]: [usize; 3]| if turn([a, b, c]) < 0.0 { [a, c, b] } else { [a, b, c] };
    let triangles: Vec<[usize; 3]> = indices.as_chunks().0.iter().map(|&each| anticlockwise(each)).collect();
    let area: f64 = rings.iter().map(|ring| ring::signed_area(ring)).sum();
    let covered: f64 = triangles.iter().map(|&triangle| turn(triangle) / 2.0).sum();
    ((covered - area).abs() <= 1e-9 * area).then_some(triangles)
}
