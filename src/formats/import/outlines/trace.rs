//! One path of a drawing, and where it came from.

use std::sync::Arc;

use crate::geometry::curve::{self, Span};
use crate::geometry::{Bounds, Vector};

/// A path whose spans follow one another. It has one at least.
#[derive(Clone, Debug)]
pub(super) struct Trace {
    pub(super) spans: Vec<Span>,
    pub(super) origin: Origin,
    pub(super) form: Form,
}

/// The element or entity that a trace belongs to.
#[derive(Clone, Debug, Default)]
pub(super) struct Origin {
    pub(super) pen: usize,
    pub(super) layer: usize,
    pub(super) name: Option<Arc<str>>,
    /// Where it stands in the file, from 1.
    pub(super) line: usize,
    /// How many elements come before it in the drawing, copies included.
    pub(super) order: usize,
    /// How its inside is painted, unless that is white or bare.
    pub(super) fill: Option<Fill>,
    /// Whether it is seen only as an area, and so as closed.
    pub(super) is_area: bool,
    /// The garment piece that it is in.
    pub(super) piece: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Fill {
    pub(super) is_even_odd: bool,
    /// Whether the file asks for it. SVG fills whatever has no style at all.
    pub(super) is_stated: bool,
}

/// How a ring came to be.
#[derive(Clone, Debug, Default)]
pub(super) enum Form {
    #[default]
    Drawn,
    /// From these open traces, by closing the gaps between them.
    Bridged(Vec<Trace>),
    /// It runs around all the cells of the network with this number.
    Envelope(usize),
    /// It is one of the faces into which lines divide that network.
    Cell(usize),
    /// No ring, but what is left over of a line that bounds a cell.
    Overrun,
}

/// The lengths that decide what is mended, in the drawing's own numbers.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sizes {
    /// How far a polygon may lie from its curves. Ends that are this close meet.
    pub(super) tolerance: f64,
    pub(super) millimetre: f64,
}

impl Trace {
    pub(super) fn new(spans: Vec<Span>, origin: &Origin) -> Self {
        Self { spans, origin: origin.clone(), form: Form::Drawn }
    }

    pub(super) fn ends(&self) -> [Vector; 2] {
        [self.spans[0].from, self.spans[self.spans.len() - 1].to]
    }

    pub(super) fn is_closed(&self) -> bool {
        self.ends()[0] == self.ends()[1]
    }

    pub(super) fn reach(&self) -> f64 {
        self.spans.iter().map(Span::reach).sum()
    }

    /// Points on it from its start to its end, both included.
    pub(super) fn polyline(&self, tolerance: f64) -> Vec<Vector> {
        let mut corners = curve::chords(&self.spans, tolerance);
        corners.push(self.ends()[1]);
        corners
    }

    pub(super) fn bounds(&self, tolerance: f64) -> Bounds {
        Bounds::around(self.polyline(tolerance))
    }

    /// Whether it keeps within `tolerance` of the line between its ends.
    pub(super) fn is_straight(&self, tolerance: f64) -> bool {
        let [start, end] = self.ends();
        self.polyline(tolerance).iter().all(|corner| corner.distance_to_segment(start, end) <= tolerance)
    }
}
