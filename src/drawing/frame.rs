//! Upright rectangles in floating point, for scenes and for painters.

use crate::geometry::curve::Affine;
use crate::geometry::{Bounds, Rect, Vector};

/// A rectangle from its least corner (`x0`, `y0`) to its greatest.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Frame {
    pub(crate) x0: f64,
    pub(crate) y0: f64,
    pub(crate) x1: f64,
    pub(crate) y1: f64,
}

impl Frame {
    pub(crate) fn new(x: f64, y: f64, width: f64, height: f64) -> Self {
        Self { x0: x, y0: y, x1: x + width, y1: y + height }
    }

    pub(crate) fn around([x, y]: [f64; 2], width: f64, height: f64) -> Self {
        Self::new(x - width / 2.0, y - height / 2.0, width, height)
    }

    pub(crate) fn width(&self) -> f64 {
        self.x1 - self.x0
    }

    pub(crate) fn height(&self) -> f64 {
        self.y1 - self.y0
    }

    pub(crate) fn centre(&self) -> [f64; 2] {
        [self.x0.midpoint(self.x1), self.y0.midpoint(self.y1)]
    }

    /// Larger by `margin` on every side.
    pub(crate) fn grown(&self, margin: f64) -> Self {
        Self { x0: self.x0 - margin, y0: self.y0 - margin, x1: self.x1 + margin, y1: self.y1 + margin }
    }

    /// With every y so many times as large.
    pub(crate) fn stretched(&self, stretch: f64) -> Self {
        Self { y0: self.y0 * stretch, y1: self.y1 * stretch, ..*self }
    }

    /// What lies in both, if they so much as touch.
    pub(crate) fn within(&self, other: &Self) -> Option<Self> {
        let (x0, y0) = (self.x0.max(other.x0), self.y0.max(other.y0));
        let (x1, y1) = (self.x1.min(other.x1), self.y1.min(other.y1));
        (x0 <= x1 && y0 <= y1).then_some(Self { x0, y0, x1, y1 })
    }

    /// The least frame that holds both.
    pub(crate) fn joined(&self, other: &Self) -> Self {
        Self {
            x0: self.x0.min(other.x0),
            y0: self.y0.min(other.y0),
            x1: self.x1.max(other.x1),
            y1: self.y1.max(other.y1),
        }
    }

    /// Strips of some `thickness` inside its bottom, right, top and left edges, as painted.
    pub(crate) fn edges(&self, thickness: f64) -> [Self; 4] {
        [
            Self { y0: self.y1 - thickness, ..*self },
            Self { x0: self.x1 - thickness, ..*self },
            Self { y1: self.y0 + thickness, ..*self },
            Self { x1: self.x0 + thickness, ..*self },
        ]
    }

    /// The map that shows `content`, whose y runs up, as large as fits in the middle of this painter's frame.
    pub(crate) fn fitting(&self, content: &Self) -> Affine {
        let scale = (self.width() / content.width()).min(self.height() / content.height());
        let [from, to] = [content, self].map(Self::centre).map(|[x, y]| Vector::new(x, y));
        Affine::shifting(-from).then(&Affine { shift: to, ..Affine::scaling(scale, -scale) })
    }

    pub(crate) fn holds(&self, [x, y]: [f64; 2]) -> bool {
        (self.x0..=self.x1).contains(&x) && (self.y0..=self.y1).contains(&y)
    }
}

impl From<Rect> for Frame {
    fn from(rect: Rect) -> Self {
        Self { x0: rect.x0.to_f64(), y0: rect.y0.to_f64(), x1: rect.x1.to_f64(), y1: rect.y1.to_f64() }
    }
}

impl From<Bounds> for Frame {
    fn from(Bounds { low, high }: Bounds) -> Self {
        Self { x0: low.x, y0: low.y, x1: high.x, y1: high.y }
    }
}
