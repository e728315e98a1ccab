//! The traces of a sketch that are worked, sorted by what is done with them.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use super::error::{DrawingError, Result};
use super::mends::Mends;
use super::pen::{Assignment, Look, Purpose};
use super::trace::{Origin, Sizes, Trace};
use super::{Drawing, DrawingOptions, fills, join, lettering};
use crate::geometry::curve::{self, Affine, Span};
use crate::model::Operation;

/// The corners that the curves of any drawing may need. One of many lines may need four for each.
const FREE_CORNERS: usize = 1_000_000;
/// In millimetres, the radius of the circle that stands for a point.
const POINT: f64 = 0.5;

pub(super) struct Work {
    pub(super) cuts: Vec<Trace>,
    /// Each with whether it bounds an area.
    pub(super) marks: Vec<(Trace, bool)>,
}

impl Drawing {
    /// Whether what comes from `origin` is read, as far as the choice of layers goes.
    pub(super) fn is_chosen(&self, origin: &Origin, options: &DrawingOptions) -> bool {
        let pen = &self.sketch.pens[origin.pen];
        options.layers.as_ref().is_none_or(|layers| {
            layers.iter().any(|&layer| layer == origin.layer || self.layers()[layer] == pen.layer)
                || options.rules.iter().any(|rule| rule.fits(pen))
        })
    }

    /// The traces of the chosen layers whose pens it `takes`, unless their curves need too many corners.
    pub(super) fn traces(
        &self,
        takes: impl Fn(usize) -> bool,
        options: &DrawingOptions,
        sizes: Sizes,
    ) -> Result<Vec<Trace>> {
        let taken =
            self.sketch.traces.iter().filter(|trace| takes(trace.origin.pen) && self.is_chosen(&trace.origin, options));
        let mut traces = Vec::from_iter(taken.cloned());
        for point in traces.iter_mut().filter(|trace| self.sketch.pens[trace.origin.pen].look == Look::Points) {
            let radius = POINT * sizes.millimetre;
            point.spans =
                Span::ellipse(&Affine { shift: point.ends()[0], ..Affine::scaling(radius, radius) }, 0.0, TAU);
        }
        check_corners(&traces, sizes).map(|()| traces)
    }

    pub(super) fn work(
        &self,
        table: &[Assignment],
        options: &DrawingOptions,
        sizes: Sizes,
        mends: &mut Mends,
    ) -> Result<Work> {
        let is_worked = |pen: usize| table[pen].purpose != Purpose::Ignore;
        let mut traces = self.traces(is_worked, options, sizes)?;
        let texts = || {
            self.sketch.texts.iter().filter(|text| is_worked(text.origin.pen) && self.is_chosen(&text.origin, options))
        };
        let limit = self.sketch.most_spans() / lettering::SPANS_PER_LETTER;
        if texts().map(|text| text.words.chars().count()).sum::<usize>() > limit {
            return Err(DrawingError::TooMany { what: "letters to engrave", limit });
        }
        let letters = Vec::from_iter(texts().flat_map(|text| lettering::outlines(text, mends)));
        check_corners(&letters, sizes)?;
        traces.extend(letters);
        let mut by_pen = BTreeMap::<Option<usize>, Vec<Trace>>::new();
        for trace in traces {
            by_pen
                .entry(Some(trace.origin.pen).filter(|&pen| table[pen].purpose != Purpose::CUT))
                .or_default()
                .push(trace);
        }
        let colour = |pen: usize| table[pen].pen.colour;
        let cuts = fills::outline(by_pen.remove(&None).unwrap_or_default(), sizes.tolerance, colour, mends)?;
        // Marks keep their finest detail, and nobody needs to hear how their lines were joined.
        let (fine, unsaid) = (Sizes { tolerance: sizes.tolerance / 4.0, millimetre: 0.0 }, &mut Mends::default());
        let mut marks = Vec::new();
        for traces in by_pen.into_values() {
            let purpose = table[traces[0].origin.pen].purpose;
            let is_area = |trace: &Trace| match purpose {
                Purpose::Work(Operation::Pocket) => trace.is_closed(),
                Purpose::Work(Operation::Engrave) => trace.is_closed() && trace.origin.fill.is_some(),
                _ => false,
            };
            let joined = join::join(fills::outline(traces, sizes.tolerance, colour, unsaid)?, fine, unsaid);
            for trace in joined {
                let is_area = is_area(&trace);
                marks.push((trace, is_area));
            }
        }
        Ok(Work { cuts, marks })
    }
}

fn check_corners(traces: &[Trace], sizes: Sizes) -> Result<()> {
    let limit = FREE_CORNERS.max(4 * traces.iter().map(|trace| trace.spans.len()).sum::<usize>()) as f64;
    let needed: f64 = traces.iter().map(|trace| curve::corners_needed(&trace.spans, sizes.tolerance)).sum();
    if needed <= limit {
        Ok(())
    } else {
        Err(DrawingError::OutOfScale { what: "its curves need more corners than", limit })
    }
}
