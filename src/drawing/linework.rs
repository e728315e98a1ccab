//! Any number of paths, open or closed, that are painted alike: the marks on a part, or the squares of a code.

use std::sync::OnceLock;

use i_overlay::core::fill_rule::FillRule;
use i_overlay::float::simplify::SimplifyShape;

use crate::geometry::Vector;
use crate::geometry::curve::{self, Span};

/// The lines for a screen stray from a curve by this share of its length.
const STRAYING: f64 = 1.0 / 2000.0;

/// Where it is filled, a path within another bounds an island.
#[derive(Debug, PartialEq)]
pub(crate) struct Linework {
    pub(crate) paths: Vec<Vec<Span>>,
    lines: OnceLock<Vec<Vec<Vector>>>,
    triangles: OnceLock<Vec<Vector>>,
}

impl Linework {
    pub(crate) fn new(paths: Vec<Vec<Span>>) -> Self {
        Self { paths, lines: OnceLock::new(), triangles: OnceLock::new() }
    }

    /// The corners of each path, from its start to its end.
    pub(crate) fn lines(&self) -> &[Vec<Vector>] {
        let corners = |path: &Vec<Span>| {
            let length: f64 = path.iter().map(Span::reach).sum();
            let mut corners = curve::chords(path, (length * STRAYING).max(1e-9));
            corners.extend(path.last().map(|last| last.to));
            corners
        };
        self.lines.get_or_init(|| self.paths.iter().map(corners).collect())
    }

    /// Three corners for each of the triangles that fill it.
    pub(crate) fn triangles(&self) -> &[Vector] {
        self.triangles.get_or_init(|| {
            let rings: Vec<Vec<[f64; 2]>> =
                self.lines().iter().map(|line| line.iter().map(|corner| [corner.x, corner.y]).collect()).collect();
            let (mut triangles, mut indices) = (Vec::new(), Vec::<usize>::new());
            for shape in rings.simplify_shape(FillRule::EvenOdd) {
                let (mut corners, mut holes) = (Vec::new(), Vec::new());
                for ring in shape {
                    holes.extend((!corners.is_empty()).then_some(corners.len()));
                    corners.extend(ring);
                }
                earcut::Earcut::new().earcut(corners.iter().copied(), &holes, &mut indices);
                triangles.extend(indices.iter().map(|&index| Vector::new(corners[index][0], corners[index][1])));
            }
            triangles
        })
    }
}

/// Whether `path` ends where it starts.
pub(crate) fn is_closed(path: &[Span]) -> bool {
    path.first().map(|first| first.from) == path.last().map(|last| last.to)
}
