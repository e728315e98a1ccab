//! Covers an outline with a few convex cells, since the paper's heuristics know convex pieces only.
//!
//! The cover is exact where a few cells can do it. Otherwise it fills the shallowest bays, and so is never too small.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use crate::geometry::{Vector, ring};
use crate::solvers::triangles::triangles;

const MOST_CELLS: usize = 8;
/// Beyond this, splitting an outline would hold up a deadline, and its hull has to do.
const MOST_CORNERS: usize = 2_000;
/// The share of an outline's area that counts as rounding.
const NOISE: f64 = 1e-12;

/// Convex rings that together cover the anticlockwise `outline`.
pub(super) fn convex_cells(outline: &[Vector]) -> Vec<Vec<Vector>> {
    let (hull, area) = (ring::hull(outline.iter().copied()), ring::signed_area(outline));
    if ring::signed_area(&hull) - area <= NOISE * area || outline.len() > MOST_CORNERS {
        return vec![hull];
    }
    let Some(triangles) = triangles(&[outline.to_vec()]) else { return vec![hull] };
    let mut cells: Vec<Vec<Vector>> =
        triangles.iter().map(|each| ring::hull(each.map(|corner| outline[corner]))).collect();
    join(&mut cells, &neighbours(&triangles), NOISE * area);
    cells.retain(|cell| cell.len() > 2);
    cells
}

/// The pairs of triangles that share a side.
fn neighbours(triangles: &[[usize; 3]]) -> Vec<[usize; 2]> {
    let mut owners = HashMap::new();
    let sides = triangles.iter().enumerate().flat_map(|(index, each)| ring::sides(each).map(move |side| (index, side)));
    sides.filter_map(|(index, (a, b))| Some([owners.insert((a.min(b), a.max(b)), index)?, index])).collect()
}

/// Replaces neighbours by their hull, least added area first: while that adds nothing, or the cells are too many.
fn join(cells: &mut [Vec<Vector>], neighbours: &[[usize; 2]], noise: f64) {
    let mut heirs: Vec<usize> = (0..cells.len()).collect();
    // A pair's price is worked out when it comes up, and it goes back in line if that has risen.
    let mut line: BinaryHeap<_> = neighbours.iter().map(|&pair| Reverse((0_u64, pair))).collect();
    let mut count = cells.len();
    while let Some(Reverse((known_price, pair))) = line.pop() {
        let [a, b] = pair.map(|mut cell| {
            while heirs[cell] != cell {
                cell = heirs[cell];
            }
            cell
        });
        let joined = ring::hull(cells[a].iter().chain(&cells[b]).copied());
        let added = ring::signed_area(&joined) - ring::signed_area(&cells[a]) - ring::signed_area(&cells[b]);
        let price = (added / noise) as u64;
        if price > known_price {
            line.push(Reverse((price, [a, b])));
        } else if a != b && (price == 0 || count > MOST_CELLS) {
            (cells[a], cells[b], heirs[b]) = (joined, Vec::new(), a);
            count -= 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::pareto::Random;

    #[test]
    fn a_simple_outline_is_covered_exactly() {
        let outline = [(0, 0), (9, 0), (9, 7), (6, 7), (6, 2), (3, 2), (3, 7), (0, 7)];
        let cells = convex_cells(&outline.map(|(x, y)| Vector::new(x.into(), y.into())));
        assert_eq!((cells.len(), cells.iter().map(|cell| ring::signed_area(cell)).sum::<f64>()), (3, 48.0));
    }

    #[test]
    fn a_ragged_outline_is_covered_by_few_cells() {
        let mut random = Random::seed_from_u64(1);
        for count in [5, 12, 40, 200] {
            let corner =
                |step| Vector::heading(360.0 * f64::from(step) / f64::from(count)) * random.random_range(4.0..9.0);
            let outline: Vec<Vector> = (0..count).map(corner).collect();
            let cells = convex_cells(&outline);
            assert!(cells.len() <= MOST_CELLS);
            for _ in 0..2_000 {
                let point = Vector::new(random.random_range(-9.0..9.0), random.random_range(-9.0..9.0));
                assert!(!ring::encloses(&outline, point) || cells.iter().any(|cell| ring::encloses(cell, point)));
            }
        }
    }
}
