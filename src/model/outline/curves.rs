//! The true curves that an outline keeps beside its polygon.

use super::{Outline, polygon};
use crate::geometry::curve::{self, Affine, PointIndex, Span};
use crate::geometry::{Flaw, Length, Point, Vector, ring};

/// How far rounding may leave a curve outside its polygon.
const ROUNDING: f64 = 20.0 / Length::TICKS as f64;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Curves {
    /// The boundary and then the holes, with the material to the left of each span.
    rings: Vec<Vec<Span>>,
    /// How far the polygon may lie from them.
    tolerance: f64,
}

impl Curves {
    fn new(mut rings: Vec<Vec<Span>>, tolerance: f64) -> Self {
        for (index, ring) in rings.iter_mut().enumerate() {
            if (ring::signed_area(&curve::chords(ring, tolerance)) > 0.0) != (index == 0) {
                Span::reverse_all(ring);
            }
        }
        Self { rings, tolerance }
    }

    /// A place where `outline` does not cover them or lies too far from them, and words for it.
    fn mismatch(&self, outline: &Outline) -> Option<(Point, &'static str)> {
        let polygons = [&outline.boundary].into_iter().chain(&outline.holes);
        self.rings.iter().zip(polygons).enumerate().find_map(|(index, (ring, corners))| {
            let corners: Vec<Vector> = corners.iter().map(|&corner| corner.into()).collect();
            let on_curve = curve::chords(ring, self.tolerance / 4.0);
            let (polygon, curve) = (PointIndex::new(&corners), PointIndex::new(&on_curve));
            let is_bare = |&&at: &&Vector| polygon.encloses(at) != (index == 0) && !polygon.is_within(ROUNDING, at);
            let is_far = |&&corner: &&Vector| !curve.is_within(1.25 * self.tolerance + ROUNDING, corner);
            let bare = on_curve.iter().find(is_bare).map(|&at| (polygon::exact(at), "leave the polygon at"));
            bare.or_else(|| {
                Some((polygon::exact(*corners.iter().find(is_far)?), "are beyond their tolerance from the corner"))
            })
        })
    }
}

impl Outline {
    /// The most corners that the curves of one part may need.
    pub(crate) const MOST_CORNERS: f64 = 200_000.0;

    /// The outline that covers a boundary and its holes, and keeps within `tolerance` of them.
    pub(crate) fn covering(rings: &[Vec<Span>], tolerance: f64) -> Result<Self, Flaw> {
        let rounded = rings.iter().map(|ring| ring.iter().map(Span::rounded).collect()).collect();
        let curves = Curves::new(rounded, (tolerance * 1e9).round() / 1e9);
        let polygon = |flatten: &dyn Fn(&[Span]) -> Vec<Vector>, longest_spike| {
            let mut rings = curves.rings.iter().map(|ring| polygon::corners(&flatten(ring), longest_spike));
            let outline = Self::new(rings.next().unwrap_or_default(), rings.collect());
            outline.flaw().map_or(Ok(outline), Err)
        };
        let chords = |fineness: f64| polygon(&|ring| curve::chords(ring, tolerance / fineness), tolerance);
        if curves.rings.iter().flatten().all(Span::is_straight) {
            return chords(1.0);
        }
        // The tangents at a cusp make a spike, which goes. If it was material, the curves touch there.
        let cover = |fineness: f64, mend: fn(Vec<Vector>) -> Vec<Vector>| {
            let outline = polygon(&|ring| mend(curve::cover(ring, tolerance / fineness)), f64::INFINITY)?;
            curves.mismatch(&outline).map_or(Ok(outline), |(at, _)| Err(Flaw::Crossing(at)))
        };
        let outline = cover(1.0, |corners| corners).or_else(|_| {
            // Curves that do not cross may still come so close that their covers do.
            chords(1.0).or_else(|_| chords(16.0))?;
            let mended = |fineness| cover(fineness, polygon::without_loops);
            mended(1.0).or_else(|_| mended(4.0)).or_else(|_| mended(16.0))
        })?;
        Ok(Self { curves: Some(curves), ..outline })
    }

    /// Its true boundary and holes, if any side is curved, and how far the polygon may lie from them.
    pub(crate) fn curves(&self) -> Option<(&[Vec<Span>], f64)> {
        self.curves.as_ref().map(|curves| (&curves.rings[..], curves.tolerance))
    }

    /// This polygon with the curves that it stands for, or why it cannot stand for them.
    pub(crate) fn with_curves(self, rings: Vec<Vec<Span>>, tolerance: f64) -> Result<Self, String> {
        if rings.len() != self.holes.len() + 1 {
            return Err(format!("have {} holes, and the polygon has {}", rings.len() - 1, self.holes.len()));
        } else if rings.iter().any(|ring| ring.len() < 2) {
            return Err("need two corners or more in each ring".to_owned());
        }
        let needed: f64 = rings.iter().map(|ring| curve::corners_needed(ring, tolerance)).sum();
        if needed.is_nan() || needed > Self::MOST_CORNERS {
            return Err(format!("need more corners at this tolerance than the limit of {}", Self::MOST_CORNERS));
        }
        let curves = Curves::new(rings, tolerance);
        match curves.mismatch(&self) {
            Some((Point { x, y }, fault)) => {
                Err(format!("{fault} ({x}, {y}): import the drawing again, or remove them"))
            }
            None => Ok(Self { curves: Some(curves), ..self }),
        }
    }

    /// Made anew from its curves at another size, if it has any and they can be covered there.
    pub(crate) fn curves_scaled(&self, factor: f64) -> Option<Self> {
        let ((rings, tolerance), map) = (self.curves()?, Affine::scaling(factor, factor));
        let rings: Vec<Vec<Span>> =
            rings.iter().map(|ring| ring.iter().map(|span| span.carried(&map)).collect()).collect();
        Self::covering(&rings, tolerance * factor).ok()
    }
}
