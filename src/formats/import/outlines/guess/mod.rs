//! What each pen of a drawing is for.
//!
//! The user's rules come first, then what the file declares, then a layer's name and the kind of line. What those leave
//! open is settled by where the lines lie: whatever is outermost is cut, and for what lies on a part, the conventions of
//! laser software hold. In doubt a closed line is cut, and an open one in a pen of its own is scored.

mod hue;
mod survey;

use std::collections::HashMap;

use self::hue::{Hue, hue};
use self::survey::{Lie, where_they_lie};
use super::error::Result;
use super::layer_names::{self, Meaning};
use super::pen::{Assignment, Look, Pen, Purpose, Reason, Rule};
use super::trace::Sizes;
use super::{Drawing, DrawingOptions, Format, gaps};
use crate::geometry::{Length, Rounding};
use crate::model::{Operation, Unit};
use crate::notation;

/// What Cutfront's own drawings have beside the layer `parts`.
const SURROUNDINGS: [&str; 8] = ["stock", "trim", "offcuts", "cuts", "banding", "labels", "defects", "remnants"];
const SCORE: Purpose = Purpose::Work(Operation::Score);
const ENGRAVE: Purpose = Purpose::Work(Operation::Engrave);
const POCKET: Purpose = Purpose::Work(Operation::Pocket);

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Sure(Purpose, Reason),
    /// Unless the lines turn out to be outlines.
    Likely(Purpose, Reason),
    Open,
}

impl Drawing {
    /// A row for each pen, in the order of the sketch.
    pub(super) fn assign(
        &self,
        options: &DrawingOptions,
        sizes: Sizes,
        widths: gaps::Widths,
    ) -> Result<Vec<Assignment>> {
        let (pens, mut counts) = (&self.sketch.pens, vec![0; self.sketch.pens.len()]);
        let origins = self.sketch.traces.iter().map(|trace| &trace.origin);
        origins.chain(self.sketch.texts.iter().map(|text| &text.origin)).for_each(|origin| counts[origin.pen] += 1);
        let mut verdicts = self.verdicts(options);
        let may_be_cut = |verdicts: &[Verdict], pen: usize| {
            pens[pen].look != Look::Text
                && !matches!(verdicts[pen], Verdict::Sure(purpose, _) if purpose != Purpose::CUT)
        };
        let is_open = |pen: usize| may_be_cut(&verdicts, pen) && !matches!(verdicts[pen], Verdict::Sure(..));
        let mut lies = vec![Lie { has_outline: true, ..Lie::default() }; pens.len()];
        if (0..pens.len()).any(is_open) && (0..pens.len()).filter(|&pen| may_be_cut(&verdicts, pen)).count() > 1 {
            let survey = |verdicts: &[Verdict]| self.survey(|pen| may_be_cut(verdicts, pen), options, sizes, widths);
            let mut rings = survey(&verdicts)?;
            if let Some(frame) = self.frame_pen(&rings, &verdicts) {
                verdicts[frame] = Verdict::Sure(Purpose::Ignore, Reason::Frame);
                rings = survey(&verdicts)?;
            }
            lies = where_they_lie(&rings, pens.len());
        }
        let row = |at: usize| {
            let (purpose, reason) = self.settled(&pens[at], verdicts[at], lies[at]);
            Assignment { pen: pens[at].clone(), count: counts[at], purpose, depth: None, reason }
        };
        let mut table = Vec::from_iter((0..pens.len()).map(row));
        cut_something(&mut table);
        if self.format == Format::Svg {
            engrave_text(&mut table);
        }
        self.find_depths(&mut table, options);
        Ok(table)
    }

    fn verdicts(&self, options: &DrawingOptions) -> Vec<Verdict> {
        let pens = &self.sketch.pens;
        let is_export = pens.iter().any(|pen| pen.layer.eq_ignore_ascii_case("parts"));
        let mut shapes_on = HashMap::<&str, usize>::new();
        for pen in pens.iter().filter(|pen| matches!(pen.look, Look::Solid | Look::Filled)) {
            *shapes_on.entry(&pen.layer).or_default() += 1;
        }
        let verdict = |pen: &Pen| {
            let rule = |rules: &[Rule]| rules.iter().rfind(|rule| rule.fits(pen)).map(|rule| rule.purpose);
            let is_layer_cut = options.layers.is_some() && pen.look != Look::Text;
            if let Some(purpose) = rule(&options.rules) {
                Verdict::Sure(purpose, Reason::Chosen)
            } else if let Some(purpose) = rule(&options.remembered) {
                Verdict::Sure(purpose, Reason::Remembered)
            } else if is_layer_cut {
                self.by_look(pen, None, false)
            } else if is_export && SURROUNDINGS.iter().any(|name| pen.layer.eq_ignore_ascii_case(name)) {
                Verdict::Sure(Purpose::Ignore, Reason::LayerName)
            } else if let Some(purpose) = pen.declared {
                Verdict::Sure(purpose, Reason::Declared)
            } else {
                self.by_look(pen, layer_names::meaning(&pen.layer), shapes_on.get(&*pen.layer) == Some(&1))
            }
        };
        pens.iter().map(verdict).collect()
    }

    /// `named` is what its layer's name says, and `is_alone` whether it is the only pen for shapes there.
    fn by_look(&self, pen: &Pen, named: Option<Meaning>, is_alone: bool) -> Verdict {
        let (ignored, marking) =
            (Verdict::Sure(Purpose::Ignore, Reason::Kind), named.filter(|named| named.purpose != Purpose::CUT));
        match (pen.look, marking) {
            (Look::Text, _) if !self.format.is_svg() && layer_names::names_text(&pen.layer) => ignored,
            (Look::Points, Some(named)) if named.purpose != Purpose::Work(Operation::Drill) => ignored,
            (Look::Text, Some(named)) if !matches!(named.purpose, ENGRAVE | SCORE) => ignored,
            (Look::Solid | Look::Dashed | Look::Filled, Some(Meaning { purpose, is_sure: false, .. })) => {
                Verdict::Likely(purpose, Reason::LayerName)
            }
            (_, Some(named)) if named.is_sure || named.is_plain || named.purpose == ENGRAVE => {
                Verdict::Sure(named.purpose, Reason::LayerName)
            }
            _ if self.format == Format::BoxesSvg => match hue(pen.colour) {
                Hue::Red => Verdict::Sure(Purpose::Ignore, Reason::Colour),
                Hue::Green | Hue::Cyan => Verdict::Sure(ENGRAVE, Reason::Colour),
                _ if pen.look == Look::Text => Verdict::Sure(ENGRAVE, Reason::Colour),
                Hue::Black | Hue::Blue => Verdict::Sure(Purpose::CUT, Reason::Colour),
                _ => Verdict::Open,
            },
            (Look::Chain | Look::Hatched | Look::Points, _) => ignored,
            (Look::Dashed, _) if self.format.is_svg() => Verdict::Likely(SCORE, Reason::Kind),
            (Look::Dashed, _) => Verdict::Likely(Purpose::Work(Operation::Bend), Reason::Kind),
            (Look::Solid | Look::Filled, _) if named.is_some() && is_alone => {
                Verdict::Sure(Purpose::CUT, Reason::LayerName)
            }
            _ => Verdict::Open,
        }
    }

    fn settled(&self, pen: &Pen, verdict: Verdict, lie: Lie) -> (Purpose, Reason) {
        let (host, cut) = (&self.sketch.pens[lie.host], (Purpose::CUT, Reason::Usual));
        let (inner, outer, is_on_parts) = (hue(pen.colour), hue(host.colour), lie.on_parts > lie.outermost);
        match (verdict, pen.look) {
            (Verdict::Sure(purpose, reason), _) => (purpose, reason),
            (Verdict::Likely(..), _) if lie.has_outline && !is_on_parts => cut,
            (Verdict::Likely(purpose, reason), _) => (purpose, reason),
            (_, Look::Text) => (Purpose::Ignore, Reason::Usual),
            (_, Look::Filled) if lie.on_parts == 0.0 || inner == Hue::White => cut,
            (_, Look::Filled) if host.look != Look::Filled => (ENGRAVE, Reason::Place),
            (_, Look::Filled) if pen.colour == host.colour || !is_on_parts => cut,
            // As for Shaper's routers.
            (_, Look::Filled) if (outer, inner) == (Hue::Black, Hue::Grey) => (POCKET, Reason::Colour),
            (_, Look::Filled) => (ENGRAVE, Reason::Place),
            _ if !is_on_parts || self.format.is_svg() && pen.colour == host.colour => cut,
            // A CAD program's colours mostly just tell layers apart.
            _ if !self.format.is_svg() && lie.has_ring && (pen.layer != host.layer || inner != Hue::Blue) => cut,
            _ => match (outer, inner) {
                _ if host.look != Look::Solid && lie.has_ring => cut,
                (Hue::Red, Hue::Blue) | (Hue::Blue, Hue::Red) => (SCORE, Reason::Colour),
                (Hue::Red | Hue::Blue, Hue::Black) | (Hue::Red | Hue::Blue | Hue::Black, Hue::Green | Hue::Cyan) => {
                    (ENGRAVE, Reason::Colour)
                }
                _ if lie.has_ring || lie.has_outline => cut,
                _ => (SCORE, Reason::Place),
            },
        }
    }

    /// A pocket as deep as the cut around its part is a hole.
    fn find_depths(&self, table: &mut [Assignment], options: &DrawingOptions) {
        let (unit, factor) = (self.unit(options), self.factor(options));
        let in_job = |millimetres: f64| notation::convert_units(millimetres, Unit::Millimetre, unit);
        let drawn = |pen: &Pen| {
            let named = || {
                layer_names::depth(&pen.layer)
                    .map(|(number, own)| own.map_or(number * factor, |own| in_job(number * own)))
            };
            pen.depth.map(|depth| in_job(depth.to_f64())).or_else(named).and_then(Length::from_f64)
        };
        let is_outline = |row: &&Assignment| row.purpose == Purpose::CUT && row.reason != Reason::Usual;
        let thickness = table.iter().filter(is_outline).filter_map(|row| drawn(&row.pen)).max();
        for row in table.iter_mut().filter(|row| !matches!(row.purpose, Purpose::CUT | Purpose::Ignore)) {
            let rule = options.remembered.iter().chain(&options.rules).rfind(|rule| rule.fits(&row.pen));
            let chosen =
                rule.and_then(|rule| notation::parse_length(rule.depth.as_deref()?, unit, Rounding::Nearest).ok());
            row.depth = chosen.or_else(|| drawn(&row.pen)).filter(|&depth| depth > Length::ZERO);
            if row.purpose == POCKET && rule.is_none() && thickness.is_some() && row.depth >= thickness {
                (row.purpose, row.depth) = (Purpose::CUT, None);
            }
        }
    }
}

/// If the guesses leave nothing to cut, they are wrong.
fn cut_something(table: &mut [Assignment]) {
    let is_shape = |row: &Assignment| row.count > 0 && !matches!(row.pen.look, Look::Text | Look::Points);
    if !table.iter().any(|row| {
        is_shape(row) && (row.purpose == Purpose::CUT || matches!(row.reason, Reason::Chosen | Reason::Remembered))
    }) {
        for row in table.iter_mut().filter(|row| is_shape(row)) {
            (row.purpose, row.reason) = (Purpose::CUT, Reason::Usual);
        }
    }
}

/// In a drawing for a laser, text in a colour that is not cut is engraved. Red is for cuts and remarks.
fn engrave_text(table: &mut [Assignment]) {
    let cut = Vec::from_iter(table.iter().filter(|row| row.purpose == Purpose::CUT).map(|row| hue(row.pen.colour)));
    let has_cut_lines = table.iter().any(|row| row.purpose == Purpose::CUT && row.pen.look == Look::Solid);
    for row in table.iter_mut().filter(|row| row.pen.look == Look::Text && row.reason == Reason::Usual) {
        if has_cut_lines && !cut.contains(&hue(row.pen.colour)) && hue(row.pen.colour) != Hue::Red {
            (row.purpose, row.reason) = (ENGRAVE, Reason::Colour);
        }
    }
}
