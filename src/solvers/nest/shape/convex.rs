//! Divides a polygon with holes into few convex pieces: triangles, joined for as long as they stay convex (Hertel and
//! Mehlhorn).

use crate::geometry::{Bounds, Vector, ring};
use crate::solvers::triangles::triangles;

/// Convex rings, anticlockwise, that cover the polygon.
pub(super) fn pieces(rings: &[Vec<Vector>]) -> Vec<Vec<Vector>> {
    let corners: Vec<Vector> = rings.concat();
    let Some(mut triangles) = triangles(rings) else { return vec![ring::hull(corners)] };
    fatten(&mut triangles, &corners);
    let hulls = join(&triangles, &corners).into_iter().map(|piece| ring::hull(piece.iter().map(|&at| corners[at])));
    hulls.filter(|hull| hull.len() >= 3).collect()
}

/// What lies within `bounds` of a convex ring.
pub(super) fn clipped(mut piece: Vec<Vector>, bounds: &Bounds) -> Vec<Vector> {
    let (x, y) = (Vector::new(1.0, 0.0), Vector::new(0.0, 1.0));
    for (outward, corner) in [(x, bounds.high), (y, bounds.high), (-x, bounds.low), (-y, bounds.low)] {
        let beyond = |point: Vector| outward.dot(point - corner);
        if piece.iter().any(|&point| beyond(point) > 0.0) {
            let crossings =
                ring::sides(&piece).filter(|&(from, to)| beyond(from) * beyond(to) < 0.0).map(|(from, to)| {
                    let at = from + (to - from) * (beyond(from) / (beyond(from) - beyond(to)));
                    if outward.x == 0.0 { Vector::new(at.x, corner.y) } else { Vector::new(corner.x, at.y) }
                });
            piece = ring::hull(piece.iter().copied().filter(|&point| beyond(point) <= 0.0).chain(crossings));
        }
    }
    piece
}

/// Flips each diagonal for the shorter one while the two triangles form a convex piece, which does away with fans.
fn fatten(triangles: &mut [[usize; 3]], corners: &[Vector]) {
    let is_left = |a: usize, b: usize, c: usize| (corners[b] - corners[a]).cross(corners[c] - corners[a]) > 0.0;
    let length = |a: usize, b: usize| (corners[b] - corners[a]).length();
    let mut has_flipped = true;
    while std::mem::take(&mut has_flipped) {
        for (first, side) in (0..triangles.len()).flat_map(|first| (0..3).map(move |side| (first, side))) {
            let [a, b, c] = [0, 1, 2].map(|step| triangles[first][(side + step) % 3]);
            let beyond = |other: &[usize; 3]| {
                (0..3).find(|&at| other[at] == b && other[(at + 1) % 3] == a).map(|at| other[(at + 2) % 3])
            };
            let neighbour = triangles.iter().enumerate().find_map(|(second, other)| Some((second, beyond(other)?)));
            if let Some((second, d)) = neighbour
                && length(c, d) < length(a, b)
                && is_left(c, a, d)
                && is_left(d, b, c)
            {
                (triangles[first], triangles[second], has_flipped) = ([c, a, d], [d, b, c], true);
            }
        }
    }
}

/// Takes out the diagonals, the longest first, wherever both ends stay convex.
fn join(triangles: &[[usize; 3]], corners: &[Vector]) -> Vec<Vec<usize>> {
    let mut pieces: Vec<Vec<usize>> = triangles.iter().map(|triangle| triangle.to_vec()).collect();
    let mut sides: Vec<(usize, usize)> =
        triangles.iter().flat_map(|triangle| ring::sides(triangle)).filter(|(a, b)| a < b).collect();
    let length = |&(a, b): &(usize, usize)| (corners[b] - corners[a]).length();
    sides.sort_by(|a, b| length(b).total_cmp(&length(a)));
    for (a, b) in sides {
        let owner = |side| {
            let place = |piece: &Vec<usize>| ring::sides(piece).position(|own| own == side);
            pieces.iter().enumerate().find_map(|(number, piece)| Some((number, place(piece)?)))
        };
        let (Some(first), Some(second)) = (owner((a, b)), owner((b, a))) else { continue };
        let rest = |(number, at): (usize, usize)| {
            let piece = &pieces[number];
            piece.iter().copied().cycle().skip(at + 1).take(piece.len() - 1)
        };
        let joined: Vec<usize> = rest(first).chain(rest(second)).collect();
        let corner = |at: usize| corners[joined[at % joined.len()]];
        if first.0 != second.0
            && (0..joined.len()).all(|at| (corner(at + 1) - corner(at)).cross(corner(at + 2) - corner(at + 1)) >= 0.0)
        {
            pieces[first.0] = joined;
            pieces.swap_remove(second.0);
        }
    }
    pieces
}
