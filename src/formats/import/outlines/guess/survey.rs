//! Where the lines of each pen lie among those of the others.

use std::collections::BTreeMap;

use super::super::error::Result;
use super::super::mends::Mends;
use super::super::nest::{self, Ring};
use super::super::pen::{Look, Purpose, Reason};
use super::super::trace::{Form, Sizes, Trace};
use super::super::{Drawing, DrawingOptions, fills, frame, gaps, join, layer_names, network};
use super::Verdict;
use super::hue::{Hue, hue};
use crate::geometry::curve::Span;

/// Where the lines of one pen lie.
#[derive(Clone, Copy, Default)]
pub(super) struct Lie {
    /// The length of those in no ring, and whether any of those is closed.
    pub(super) outermost: f64,
    pub(super) has_outline: bool,
    /// Likewise for those on a part in another pen.
    pub(super) on_parts: f64,
    pub(super) has_ring: bool,
    /// That other pen.
    pub(super) host: usize,
}

impl Drawing {
    /// The rings that the pens make, as far as each can on its own.
    pub(super) fn survey(
        &self,
        takes: impl Fn(usize) -> bool,
        options: &DrawingOptions,
        sizes: Sizes,
        widths: gaps::Widths,
    ) -> Result<Vec<Ring>> {
        let (mends, mut by_pen, mut rings) = (&mut Mends::default(), BTreeMap::<usize, Vec<Trace>>::new(), Vec::new());
        let traces = self.traces(takes, options, sizes)?;
        let traces = fills::outline(traces, sizes.tolerance, |pen| self.sketch.pens[pen].colour, mends)?;
        join::join(traces, sizes, mends)
            .into_iter()
            .for_each(|trace| by_pen.entry(trace.origin.pen).or_default().push(trace));
        for traces in by_pen.into_values() {
            rings.extend(network::divide(gaps::close(traces, sizes.tolerance, widths), sizes, rings.len(), mends)?);
        }
        nest::nest(rings, sizes, mends)
    }

    /// The pen that draws nothing but a frame around all the others.
    pub(super) fn frame_pen(&self, rings: &[Ring], verdicts: &[Verdict]) -> Option<usize> {
        let (frame, pens) = (rings.first().filter(|ring| ring.is_box())?, &self.sketch.pens);
        let own = frame.trace.origin.pen;
        let others = || rings.iter().filter(|ring| ring.trace.origin.pen != own && ring.area > 0.0);
        let is_sheet = pens[own].look != Look::Solid || layer_names::names_frame(&pens[own].layer);
        let is_cut = |pen: usize| match verdicts[pen] {
            Verdict::Sure(..) => !layer_names::names_holes(&pens[pen].layer),
            _ if pens[pen].look != Look::Solid || layer_names::names_holes(&pens[pen].layer) => false,
            verdict => verdict == Verdict::Open,
        };
        let is_plainly_cut = |pen: usize| {
            verdicts[pen] != Verdict::Open || hue(pens[pen].colour) == Hue::Red && hue(pens[own].colour) != Hue::Red
        };
        let is_part = |ring: &Ring| is_cut(ring.trace.origin.pen) && Span::whole_circle(&ring.trace.spans).is_none();
        let is_holed_part = |parent: usize| {
            let pen = rings[parent].trace.origin.pen;
            pen != own && is_cut(pen) && (is_plainly_cut(pen) || is_sheet)
        };
        let is_named = matches!(verdicts[own], Verdict::Likely(Purpose::Ignore, _) | Verdict::Likely(_, Reason::Kind))
            || layer_names::names_frame(&pens[own].layer);
        // An artboard's colour, with the outlines drawn over it.
        let is_backdrop = pens[own].look == Look::Filled
            && rings.iter().filter(|ring| ring.trace.origin.pen == own).count() == 1
            && others().any(|ring| is_part(ring) && hue(pens[ring.trace.origin.pen].colour) == Hue::Red);
        let is_frame = is_backdrop
            || is_named && others().any(is_part)
            || frame::plain(rings).is_some() && others().any(|ring| ring.parent.is_some_and(is_holed_part));
        let holds_all = rings.iter().all(|ring| frame.bounds.holds(&ring.bounds, 0.0));
        (is_frame && holds_all && !matches!(verdicts[own], Verdict::Sure(..))).then_some(own)
    }
}

pub(super) fn where_they_lie(rings: &[Ring], pens: usize) -> Vec<Lie> {
    let mut lies = vec![Lie::default(); pens];
    // For each ring, the pen of the outermost one around it, and whether that pen's rings make its inside material.
    let mut insides: Vec<(usize, bool)> = Vec::with_capacity(rings.len());
    for ring in rings {
        let (pen, around) = (ring.trace.origin.pen, ring.parent.map(|parent| insides[parent]));
        let (lie, is_closed) = (&mut lies[pen], ring.trace.is_closed());
        match around {
            None => {
                (lie.outermost, lie.has_outline) = (lie.outermost + ring.trace.reach(), lie.has_outline || is_closed)
            }
            Some((host, true)) if host != pen => {
                *lie = Lie {
                    on_parts: lie.on_parts + ring.trace.reach(),
                    has_ring: lie.has_ring || is_closed,
                    host,
                    ..*lie
                };
            }
            Some(_) => {}
        }
        let is_cell = matches!(ring.trace.form, Form::Cell(_));
        insides
            .push(around.map_or((pen, true), |(host, is_material)| (host, is_material != (host == pen && !is_cell))));
    }
    lies
}
