//! Puts right an outline that meets itself, where it is plain what a cutter would leave: tiny loops at corners, holes
//! that overlap or touch the edge, and a cut that goes in and comes back the same way.

use super::super::join;
use super::super::mends::Mend;
use super::super::trace::Sizes;
use crate::geometry::curve::{self, Arrangement, PointIndex, Span};
use crate::geometry::{Vector, ring};

/// In millimetres, the largest loop. Kerf compensation leaves them about a kerf across.
pub(super) const LOOP: f64 = 3.0;
/// Pieces that fall off a part may have this share of its area.
const CRUMB: f64 = 0.05;

pub(super) struct Repaired {
    /// The boundary, and then the holes.
    pub(super) rings: Vec<Vec<Span>>,
    pub(super) slits: Vec<Vec<Span>>,
    pub(super) mends: Vec<(Mend, Vector)>,
}

/// `rings` are a boundary and its holes. `may_notch` says by a ring's index whether it is surely no part of its own.
pub(super) fn repair(rings: &[Vec<Span>], may_notch: impl Fn(usize) -> bool, sizes: Sizes) -> Option<Repaired> {
    let Sizes { tolerance, millimetre } = sizes;
    let sense = |ring: &Vec<Span>| ring::signed_area(&curve::chords(ring, tolerance)).signum() as i32;
    let senses = Vec::from_iter(rings.iter().map(sense));
    let plane = Arrangement::new(rings.iter().map(Vec::as_slice).collect(), tolerance).ok()?;
    let (cycles, mut mends) = (plane.cycles(|_| true), Vec::new());
    let windings = plane.windings(&cycles).ok()?;
    let around =
        |cycle: usize| windings[cycle].iter().filter(|&&(ring, turns)| turns * senses[ring] > 0).map(|each| each.0);
    let is_loop = |cycle: usize| windings[cycle].iter().any(|&(ring, turns)| turns != senses[ring]);
    for (at, cycle) in cycles.iter().enumerate().filter(|(_, cycle)| cycle.area > 0.0) {
        let (holes, is_in_boundary) = (around(at).filter(|&ring| ring > 0).count(), around(at).next() == Some(0));
        let mend = match holes {
            _ if is_loop(at) && cycle.bounds.longer_side() <= LOOP * millimetre => Mend::Loop,
            _ if is_loop(at) && !cycle.is_sliver(tolerance) => return None,
            1.. if !is_in_boundary && (cycle.is_sliver(millimetre) || around(at).all(&may_notch)) => Mend::Notch,
            1.. if !is_in_boundary => return None,
            2.. => Mend::Overlap,
            _ => continue,
        };
        mends.push((mend, cycle.bounds.middle()));
    }
    let is_inside = plane.by_side(&cycles, |cycle| around(cycle).eq([0]));
    let mut boundaries = plane.boundaries(&is_inside);
    boundaries.sort_by(|a, b| b.area.total_cmp(&a.area));
    let (outer, others) = boundaries.split_first().filter(|(outer, _)| outer.area > 0.0)?;
    if others.first().is_some_and(|second| second.area > CRUMB * outer.area) {
        return None;
    }
    let mut repaired = vec![join::tidied(&plane.spans(&outer.sides), tolerance)];
    let boundary = PointIndex::new(&curve::chords(&repaired[0], tolerance / 8.0));
    let holes =
        others.iter().filter(|cycle| cycle.area < 0.0).map(|hole| join::tidied(&plane.spans(&hole.sides), tolerance));
    repaired.extend(holes.filter(|hole| hole.first().is_some_and(|span| boundary.encloses(span.from))));
    if mends.is_empty() && repaired.len() < rings.len() {
        let hole = cycles.iter().enumerate().find(|&(at, _)| around(at).count() == 2);
        mends.extend(hole.map(|(_, cycle)| (Mend::Notch, cycle.bounds.middle())));
    }
    let faces = plane.by_side(&cycles, is_loop);
    let is_slit = |edge: usize| [2 * edge, 2 * edge + 1].iter().all(|&side| is_inside[side] && !faces[side]);
    let slits = plane.stretches(is_slit).into_iter().map(|(_, spans)| spans);
    let slits = slits.filter(|spans| spans.iter().map(Span::reach).sum::<f64>() > 5.0 * tolerance).collect();
    Some(Repaired { rings: repaired, slits, mends })
}
