//! Rectangles along the axes.

use serde::{Deserialize, Serialize};

use super::{Area, Length, Vector};

/// One of the two directions on the stock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Axis {
    /// Along the stock's length: the grain, or the direction a strip unrolls.
    X,
    /// Across its width.
    Y,
}

impl Axis {
    pub(crate) const BOTH: [Self; 2] = [Self::X, Self::Y];

    pub(crate) fn other(self) -> Self {
        match self {
            Self::X => Self::Y,
            Self::Y => Self::X,
        }
    }
}

/// A rectangle from its lower left corner (`x0`, `y0`) to its upper right (`x1`, `y1`).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Rect {
    pub(crate) x0: Length,
    pub(crate) y0: Length,
    pub(crate) x1: Length,
    pub(crate) y1: Length,
}

impl Rect {
    pub(crate) fn new(x: Length, y: Length, length: Length, width: Length) -> Self {
        Self { x0: x, y0: y, x1: x + length, y1: y + width }
    }

    pub(crate) fn length(&self) -> Length {
        self.x1 - self.x0
    }

    pub(crate) fn width(&self) -> Length {
        self.y1 - self.y0
    }

    pub(crate) fn area(&self) -> Area {
        self.length().by(self.width())
    }

    /// Anticlockwise from the lower left.
    pub(crate) fn corners(&self) -> [Vector; 4] {
        let Self { x0, y0, x1, y1 } = *self;
        [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|(x, y)| Vector::new(x.to_f64(), y.to_f64()))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.x1 <= self.x0 || self.y1 <= self.y0
    }

    pub(crate) fn low(&self, axis: Axis) -> Length {
        if axis == Axis::X { self.x0 } else { self.y0 }
    }

    pub(crate) fn high(&self, axis: Axis) -> Length {
        if axis == Axis::X { self.x1 } else { self.y1 }
    }

    /// This rectangle, reaching from `low` to `high` on `axis`.
    pub(crate) fn spanning(&self, axis: Axis, low: Length, high: Length) -> Self {
        match axis {
            Axis::X => Self { x0: low, x1: high, ..*self },
            Axis::Y => Self { y0: low, y1: high, ..*self },
        }
    }

    /// With a `margin` on every side.
    pub(crate) fn grown(&self, margin: Length) -> Self {
        Self { x0: self.x0 - margin, y0: self.y0 - margin, x1: self.x1 + margin, y1: self.y1 + margin }
    }

    /// Whether they share more than an edge.
    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        self.x0 < other.x1 && other.x0 < self.x1 && self.y0 < other.y1 && other.y0 < self.y1
    }

    pub(crate) fn contains(&self, other: &Self) -> bool {
        self.x0 <= other.x0 && other.x1 <= self.x1 && self.y0 <= other.y0 && other.y1 <= self.y1
    }
}
