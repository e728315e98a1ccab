//! Lines and areas that move with a part and free nothing: engraving, scores, bends, slits, pockets and drillings.
//!
//! A mark is in its part's own coordinates: those of the outline, or for a rectangle from its lower left corner. The
//! map that places the part places its marks. They lie on the part, so no search or check of a plan looks at them.

use std::fmt;
use std::str::FromStr;

use super::choices::words;
use crate::geometry::curve::{Affine, Span};
use crate::geometry::{Bounds, Length, Point, ring};

/// The share of its part's size by which a mark may pass the edge, as a slit that starts there does.
const OVERHANG: f64 = 0.02;

words! {
    /// What a machine does along a line, or within it.
    Operation {
        /// Right through. As a mark it is a slit, as in a living hinge.
        Cut = "cut",
        /// A shallow line.
        Score = "score",
        /// Where the part is to be folded.
        Bend = "bend",
        /// Lettering and pictures, as lines or as areas.
        Engrave = "engrave",
        /// An area that is cleared to a depth.
        Pocket = "pocket",
        /// A bore, drawn as its circle.
        Drill = "drill",
    }
}

/// Red, green and blue, spelled as in `#0000ff`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Colour(pub [u8; 3]);

/// A text that spells no [`Colour`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("is no colour: give one such as \"#0000ff\"")]
#[non_exhaustive]
pub struct NoColour;

/// All the paths of one part that are worked in the same way.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mark {
    /// What is done.
    pub operation: Operation,
    /// Its layer in the drawing that it came from. May be empty.
    pub layer: String,
    /// Its colour there, by which laser software picks its settings.
    pub colour: Option<Colour>,
    /// How deep it goes, if that is known.
    pub depth: Option<Length>,
    /// Whether the area within its paths is worked, and not the lines. A path within another bounds an island.
    pub filled: bool,
    /// None is empty. In each the spans follow one another, and a closed one ends exactly where it starts.
    pub(crate) paths: Vec<Vec<Span>>,
}

impl Mark {
    /// Straight lines through the corners of each of `paths`. A closed path repeats its first corner at its end.
    pub fn new(operation: Operation, paths: &[Vec<Point>]) -> Self {
        let lines = |corners: &Vec<Point>| {
            let sides = ring::sides(corners).take(corners.len() - 1);
            sides.map(|(from, to)| Span::line(from.into(), to.into())).collect()
        };
        Self::along(operation, paths.iter().filter(|corners| corners.len() > 1).map(lines).collect())
    }

    pub(crate) fn along(operation: Operation, paths: Vec<Vec<Span>>) -> Self {
        Self { operation, layer: String::new(), colour: None, depth: None, filled: false, paths }
    }

    /// Its paths under a `map` that keeps circles, such as a placement's.
    pub(crate) fn carried(&self, map: &Affine) -> impl Iterator<Item = Vec<Span>> {
        self.paths.iter().map(move |path| path.iter().map(|span| span.carried(map)).collect())
    }

    /// Whether it reaches clearly beyond `part`, the box around its part.
    pub(crate) fn leaves(&self, part: &Bounds) -> bool {
        let ends = self.paths.iter().flatten().flat_map(|span| [span.from, span.point(0.5), span.to]);
        !part.holds(&Bounds::around(ends), OVERHANG * part.longer_side())
    }

    /// The same mark in a unit of which `factor` make one of its own.
    pub(crate) fn scaled(&self, factor: f64) -> Self {
        let map = Affine::scaling(factor, factor);
        Self {
            layer: self.layer.clone(),
            depth: self.depth.map(|depth| Length::from_f64(depth.to_f64() * factor).unwrap_or(Length::MAX)),
            paths: self.carried(&map).map(|path| path.iter().map(Span::rounded).collect()).collect(),
            ..*self
        }
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(formatter, "#{red:02x}{green:02x}{blue:02x}")
    }
}

/// Any colour of CSS.
impl FromStr for Colour {
    type Err = NoColour;

    fn from_str(text: &str) -> Result<Self, NoColour> {
        let svgtypes::Color { red, green, blue, .. } = text.trim().parse().map_err(|_| NoColour)?;
        Ok(Self([red, green, blue]))
    }
}
