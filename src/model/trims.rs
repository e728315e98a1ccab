//! The margins that are lost at the edges of stock.

use crate::geometry::Length;

/// A trim for each edge that has one of its own, its own cut included.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Trims {
    /// At x = 0.
    pub left: Option<Length>,
    /// At the far end of the length.
    pub right: Option<Length>,
    /// At y = 0.
    pub bottom: Option<Length>,
    /// At the far side of the width.
    pub top: Option<Length>,
}

impl Trims {
    /// The names of the edges, in the order in which every array of edges has them.
    pub(crate) const EDGES: [&str; 4] = ["left", "right", "bottom", "top"];
    /// Their fields, as a fault names them.
    pub(crate) const FIELDS: [&str; 4] = ["trims.left", "trims.right", "trims.bottom", "trims.top"];

    pub(crate) fn from_edges([left, right, bottom, top]: [Option<Length>; 4]) -> Self {
        Self { left, right, bottom, top }
    }

    pub(crate) fn edges(&self) -> [Option<Length>; 4] {
        [self.left, self.right, self.bottom, self.top]
    }

    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}
