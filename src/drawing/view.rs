//! Where a scene lies on a screen or a page, and how large its lettering is.

use super::Frame;
use crate::geometry::Vector;
use crate::geometry::curve::Affine;

/// Maps the job's unit, with y running up, to the painter's coordinates, with y running down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct View {
    /// The painter's units in one of the job's.
    pub(crate) scale: f64,
    /// Where the stock's lower left corner lies.
    pub(crate) origin: [f64; 2],
    /// What can be seen. Shapes may reach a little beyond it, so the painter clips.
    pub(crate) clip: Frame,
    /// The least and the greatest size of text. Without them there is no text, as in a thumbnail.
    pub(crate) text_sizes: Option<[f64; 2]>,
    /// The width of an ordinary line.
    pub(crate) line: f64,
}

impl View {
    /// The room around the stock for its dimensions.
    pub(crate) const MARGIN: f64 = 22.0;

    /// Enlarged by `factor`, with the place at `about` staying put.
    pub(crate) fn zoomed(self, factor: f64, about: [f64; 2]) -> Self {
        let origin = [0, 1].map(|axis| about[axis] + (self.origin[axis] - about[axis]) * factor);
        Self { scale: self.scale * factor, origin, ..self }
    }

    pub(crate) fn moved(self, by: [f64; 2]) -> Self {
        Self { origin: [self.origin[0] + by[0], self.origin[1] + by[1]], ..self }
    }

    /// Where a place in the scene is painted.
    pub(crate) fn point(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [self.origin[0] + x * self.scale, self.origin[1] - y * self.scale]
    }

    /// [`View::point`] as a map.
    pub(super) fn map(&self) -> Affine {
        Affine { shift: Vector::new(self.origin[0], self.origin[1]), ..Affine::scaling(self.scale, -self.scale) }
    }

    /// Where a rectangle of the scene is painted.
    pub(crate) fn frame(&self, frame: &Frame) -> Frame {
        let ([x0, y0], [x1, y1]) = (self.point([frame.x0, frame.y1]), self.point([frame.x1, frame.y0]));
        Frame { x0, y0, x1, y1 }
    }

    /// The place in the scene that is painted at a point.
    pub(crate) fn place(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [(x - self.origin[0]) / self.scale, (self.origin[1] - y) / self.scale]
    }
}
