//! Open lines that lie on no part: strays, or what is left of an outline. What such an outline holds are its holes.

use super::super::nest::Ring;
use crate::geometry::curve::PointIndex;
use crate::geometry::{Bounds, Groups, Vector};

/// Beyond so many lines, each is taken on its own.
const MOST_LINKED: usize = 1_000;
/// Two chains belong together if the gap between them is less than this share of their length.
const NEAR: f64 = 0.25;
/// A chain whose ends are closer than this share of its length holds something. Two sides of a square do not.
const ENCLOSING: f64 = 0.7;

/// Open rings that follow one another, across gaps.
pub(super) struct Chain {
    pub(super) rings: Vec<usize>,
    /// From each to the next, and from the last back to the first.
    pub(super) gaps: Vec<[Vector; 2]>,
    corners: Vec<Vector>,
    length: f64,
}

impl Chain {
    /// Whether it is too straight or too short to have been an outline.
    pub(super) fn is_stray(&self, tolerance: f64, shortest: f64) -> bool {
        let (start, end) = (self.corners[0], self.corners[self.corners.len() - 1]);
        self.length < shortest || self.corners.iter().all(|corner| corner.distance_to_segment(start, end) <= tolerance)
    }

    pub(super) fn enclosure(&self) -> Option<(Bounds, PointIndex)> {
        let gap = (self.corners[0] - self.corners[self.corners.len() - 1]).length();
        (gap < ENCLOSING * self.length)
            .then(|| (Bounds::around(self.corners.iter().copied()), PointIndex::new(&self.corners)))
    }
}

/// The nearest ends are linked first.
pub(super) fn chains(rings: &[Ring], loose: &[usize]) -> Vec<Chain> {
    // The ends of a line have twice its index in `loose`, and one more.
    let ends = Vec::from_iter(loose.iter().flat_map(|&at| rings[at].trace.ends()));
    let mut lengths = Vec::from_iter(loose.iter().map(|&at| rings[at].trace.reach()));
    let linked = if loose.len() <= MOST_LINKED { ends.len() } else { 0 };
    let pairs =
        (0..linked).flat_map(|a| (0..a).map(move |b| (a, b))).map(|(a, b)| ((ends[a] - ends[b]).length(), a, b));
    let mut pairs = Vec::from_iter(pairs.filter(|&(gap, a, b)| gap <= lengths[a / 2].max(lengths[b / 2])));
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut groups, mut partners) = (Groups::new(loose.len()), vec![None; ends.len()]);
    for (gap, a, b) in pairs {
        let (own, other) = (groups.of(a / 2), groups.of(b / 2));
        let both = lengths[own] + lengths[other];
        if partners[a].is_some() || partners[b].is_some() || gap > NEAR * if own == other { lengths[own] } else { both }
        {
            continue;
        } else if own == other {
            // The chain is whole, and takes no more.
            (partners[a], partners[b]) = (Some(None), Some(None));
        } else {
            (partners[a], partners[b]) = (Some(Some(b)), Some(Some(a)));
            groups.unite(own, other);
            lengths[own.min(other)] = both;
        }
    }
    let (mut chains, mut is_taken) = (Vec::new(), vec![false; loose.len()]);
    for start in (0..ends.len()).filter(|&end| partners[end].flatten().is_none()) {
        if is_taken[start / 2] {
            continue;
        }
        let length = lengths[groups.of(start / 2)];
        let mut chain = Chain { rings: Vec::new(), gaps: Vec::new(), corners: Vec::new(), length };
        for entry in std::iter::successors(Some(start), |entry| partners[entry ^ 1].flatten()) {
            let corners = rings[loose[entry / 2]].corners.iter();
            if entry % 2 == 0 {
                chain.corners.extend(corners)
            } else {
                chain.corners.extend(corners.rev())
            }
            is_taken[entry / 2] = true;
            chain.rings.push(loose[entry / 2]);
            chain.gaps.push([ends[partners[entry ^ 1].flatten().unwrap_or(start)], ends[entry ^ 1]]);
        }
        chains.push(chain);
    }
    chains
}
