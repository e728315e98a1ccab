//! How many corners the search allows a part.

use crate::geometry::coarsen::{self, CORNERS_TO_START, rough_cover};
use crate::geometry::{Vector, ring};

/// A polygon with no more corners than this stays exact.
const FEW_CORNERS: usize = 16;
/// The share by which the area may grow in any case.
const FREE_GROWTH: f64 = 0.003;
/// Beyond these corners, and some for each hole, it grows by as much as it takes.
const MOST_CORNERS: usize = 44;
const CORNERS_FOR_HOLE: usize = 10;
const MOST_HOLES: usize = 8;

/// The boundary and the largest holes of at least `least_hole` in area, with fewer corners and no less material.
pub(super) fn coarsen(mut rings: Vec<Vec<Vector>>, least_hole: f64) -> Vec<Vec<Vector>> {
    rings[1..].sort_by(|a, b| ring::signed_area(a).total_cmp(&ring::signed_area(b)));
    let is_useful = |hole: &Vec<Vector>| -ring::signed_area(hole) >= least_hole && hole.len() <= CORNERS_TO_START;
    let holes: Vec<_> = rings.drain(1..).filter(is_useful).take(MOST_HOLES).collect();
    let most = MOST_CORNERS + CORNERS_FOR_HOLE * holes.len();
    coarsen::coarsen(rings.into_iter().map(rough_cover).chain(holes).collect(), FEW_CORNERS..=most, FREE_GROWTH)
}
