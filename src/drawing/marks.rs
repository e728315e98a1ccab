//! How a part's marks look. Each operation has a look of its own, in black and white too.

use std::sync::Arc;

use super::{Colour, Linework, Palette, Shape, Stroke};
use crate::geometry::curve::Affine;
use crate::model::{Mark, Operation};

/// The length of a bend line's dashes, in ordinary lines.
const DASH: f64 = 4.0;

/// One mark, in the coordinates of its part's own drawing.
#[derive(Debug)]
pub(super) struct DrawnMark {
    operation: Operation,
    is_filled: bool,
    pub(super) linework: Arc<Linework>,
}

impl DrawnMark {
    /// Pockets first, so that they hide nothing.
    pub(super) fn all(marks: &[Mark]) -> Vec<Self> {
        let drawn = |mark: &Mark| Self {
            operation: mark.operation,
            is_filled: mark.filled,
            linework: Arc::new(Linework::new(mark.paths.clone())),
        };
        let mut all: Vec<Self> = marks.iter().map(drawn).collect();
        all.sort_by_key(|mark| mark.operation != Operation::Pocket);
        all
    }

    /// On a part of the colour `ground`, where an ordinary line is `line` wide. `faded` changes each colour.
    pub(super) fn shape(
        &self,
        map: Affine,
        line: f64,
        ground: Colour,
        palette: &Palette,
        faded: impl Fn(Colour) -> Colour,
    ) -> Shape {
        let (colour, weight) = match self.operation {
            Operation::Cut | Operation::Drill => (palette.ink, 0.8),
            Operation::Score | Operation::Bend => (palette.score, 0.8),
            Operation::Engrave | Operation::Pocket => (palette.faint_ink, 0.45),
        };
        let is_lettering = self.operation == Operation::Engrave && self.is_filled;
        let fill = if is_lettering { colour } else { ground.towards(colour, 0.28) };
        Shape::Linework {
            linework: Arc::clone(&self.linework),
            map,
            fill: self.is_filled.then(|| faded(fill)),
            stroke: (!is_lettering).then(|| Stroke { width: weight * line, colour: faded(colour) }),
            dash: (self.operation == Operation::Bend).then_some(DASH * line),
        }
    }
}
