//! What a painter is asked to draw. Coordinates are the painter's own, with y running down.

use std::sync::Arc;

use super::{Colour, Figure, Frame, Linework, Weight, font};
use crate::geometry::curve::Affine;

/// One shape of a picture.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Item {
    pub(crate) layer: Layer,
    /// Which of the job's parts it shows, if any.
    pub(crate) part: Option<usize>,
    pub(crate) shape: Shape,
}

/// In painting order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Layer {
    Stock,
    Parts,
    Cuts,
    Labels,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Shape {
    /// The stroke is centred on the edge.
    Box {
        frame: Frame,
        fill: Option<Colour>,
        stroke: Option<Stroke>,
    },
    /// A part's true shape with its holes, as `map` carries it. The map keeps circles.
    Figure {
        figure: Arc<Figure>,
        map: Affine,
        fill: Option<Colour>,
        stroke: Option<Stroke>,
    },
    /// The map keeps circles.
    Linework {
        linework: Arc<Linework>,
        map: Affine,
        fill: Option<Colour>,
        stroke: Option<Stroke>,
        /// The length of each dash and each gap, if the stroke is broken.
        dash: Option<f64>,
    },
    Line {
        from: [f64; 2],
        to: [f64; 2],
        stroke: Stroke,
    },
    Text(Text),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stroke {
    pub(crate) width: f64,
    pub(crate) colour: Colour,
}

/// One line of text, free of control characters.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Text {
    pub(crate) text: String,
    /// Half-way up the line, at the end or middle that `align` names.
    pub(crate) at: [f64; 2],
    pub(crate) align: Align,
    /// The font's em.
    pub(crate) size: f64,
    pub(crate) weight: Weight,
    pub(crate) colour: Colour,
    /// A quarter turn anticlockwise about `at`, so that it reads upwards.
    pub(crate) turned: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Align {
    Start,
    Middle,
    End,
}

impl Shape {
    pub(crate) fn text(&self) -> Option<&Text> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    pub(crate) fn filled(frame: Frame, colour: Colour) -> Self {
        Self::Box { frame, fill: Some(colour), stroke: None }
    }

    pub(crate) fn outlined(frame: Frame, width: f64, colour: Colour) -> Self {
        Self::Box { frame, fill: None, stroke: Some(Stroke { width, colour }) }
    }

    pub(crate) fn line(from: [f64; 2], to: [f64; 2], width: f64, colour: Colour) -> Self {
        Self::Line { from, to, stroke: Stroke { width, colour } }
    }
}

impl Text {
    /// Level text that starts at `at`.
    pub(crate) fn new(text: &str, at: [f64; 2], size: f64, weight: Weight, colour: Colour) -> Self {
        Self { text: font::one_line(text), at, align: Align::Start, size, weight, colour, turned: false }
    }

    pub(crate) fn aligned(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// The room that it takes up.
    pub(crate) fn frame(&self) -> Frame {
        let ([x, y], length) = (self.at, font::width(&self.text, self.weight) * self.size);
        let before = length * self.align.share();
        match self.turned {
            false => Frame::new(x - before, y - self.size / 2.0, length, self.size),
            true => Frame::new(x - self.size / 2.0, y + before - length, self.size, length),
        }
    }
}

impl Align {
    /// How much of a line lies before its anchor.
    pub(crate) fn share(self) -> f64 {
        match self {
            Self::Start => 0.0,
            Self::Middle => 0.5,
            Self::End => 1.0,
        }
    }
}
