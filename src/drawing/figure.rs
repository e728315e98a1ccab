//! The true shape of one kind of part, with the triangles that fill it on a screen.

use std::ops::Range;
use std::sync::OnceLock;

use super::Frame;
use crate::geometry::curve::{self, Affine, Span};
use crate::geometry::{Bounds, Vector, ring};
use crate::model::Part;

/// The coarsest facets stray by this share of the figure's size, and each further level by a quarter as much.
const COARSEST: f64 = 1.0 / 64.0;
const LEVELS: usize = 7;

/// In the coordinates of the part's own drawing.
#[derive(Debug, PartialEq)]
pub(crate) struct Figure {
    /// The boundary, and then the holes.
    pub(crate) rings: Vec<Vec<Span>>,
    bounds: Bounds,
    /// Each is made when it is first wanted.
    levels: [OnceLock<Facets>; LEVELS],
}

/// A figure as polygons.
#[derive(Debug, PartialEq)]
pub(crate) struct Facets {
    pub(crate) corners: Vec<Vector>,
    rings: Vec<Range<usize>>,
    triangles: OnceLock<Vec<u32>>,
}

impl Figure {
    pub(crate) fn new(part: &Part) -> Self {
        Self { rings: part.spans(), bounds: part.bounds(0.0), levels: Default::default() }
    }

    /// The polygon with this boundary and these holes.
    pub(crate) fn of_polygon(rings: &[Vec<Vector>]) -> Self {
        let bounds = Bounds::around(rings.iter().flatten().copied());
        Self { rings: rings.iter().map(|corners| Self::sides(corners)).collect(), bounds, levels: Default::default() }
    }

    /// The closed path through `corners`.
    pub(crate) fn sides(corners: &[Vector]) -> Vec<Span> {
        ring::sides(corners).map(|(from, to)| Span::line(from, to)).collect()
    }

    pub(crate) fn size(&self) -> f64 {
        self.bounds.size().length()
    }

    /// Polygons that stray by about `tolerance` at most, with no more corners than that takes.
    pub(crate) fn facets(&self, tolerance: f64) -> &Facets {
        let straying = |level: usize| self.size() * COARSEST / f64::from(1 << (2 * level));
        let level = (0..LEVELS).find(|&level| straying(level) <= tolerance).unwrap_or(LEVELS - 1);
        self.levels[level].get_or_init(|| Facets::new(&self.rings, straying(level) / 2.0))
    }

    pub(super) fn holds(&self, point: Vector) -> bool {
        self.facets(self.size() / 4000.0).rings().filter(|corners| ring::encloses(corners, point)).count() % 2 == 1
    }

    /// The map that makes it as large as fits in the middle of a painter's `frame`.
    pub(crate) fn fitting(&self, frame: &Frame) -> Affine {
        frame.fitting(&self.bounds.into())
    }
}

impl Facets {
    fn new(rings: &[Vec<Span>], tolerance: f64) -> Self {
        let mut facets = Self { corners: Vec::new(), rings: Vec::new(), triangles: OnceLock::new() };
        for (index, ring) in rings.iter().enumerate() {
            let (fine, start) = (curve::chords(ring, tolerance), facets.corners.len());
            match thinned(&fine, tolerance) {
                coarse if coarse.len() >= 3 => facets.corners.extend(coarse),
                _ if index == 0 => facets.corners.extend(fine),
                _ => continue,
            }
            facets.rings.push(start..facets.corners.len());
        }
        facets
    }

    pub(crate) fn rings(&self) -> impl Iterator<Item = &[Vector]> {
        self.rings.iter().map(|ring| &self.corners[ring.clone()])
    }

    /// Three of [`Facets::corners`] for each triangle.
    pub(crate) fn triangles(&self) -> &[u32] {
        self.triangles.get_or_init(|| {
            let holes: Vec<u32> = self.rings[1..].iter().map(|hole| hole.start as u32).collect();
            let mut triangles = Vec::new();
            earcut::Earcut::new().earcut(
                self.corners.iter().map(|corner| [corner.x, corner.y]),
                &holes,
                &mut triangles,
            );
            triangles
        })
    }
}

/// Without the corners that make less difference than `tolerance`, after Douglas and Peucker.
fn thinned(ring: &[Vector], tolerance: f64) -> Vec<Vector> {
    let (mut kept, mut stretches) = (Vec::new(), vec![(0, ring.len())]);
    while let Some((start, end)) = stretches.pop() {
        let off = |at: usize| (ring[at].distance_to_segment(ring[start], ring[end % ring.len()]), at);
        match (start + 1..end).map(off).max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((distance, at)) if distance > tolerance => stretches.extend([(at, end), (start, at)]),
            _ => kept.extend(ring.get(start)),
        }
    }
    kept
}
