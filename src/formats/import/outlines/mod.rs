//! Parts and their marks from a drawing.
//!
//! `svg` and `dxf` turn a file into a sketch: traces of lines and curves, in the file's own numbers with y running up,
//! each drawn with a pen. Then, for any [`DrawingOptions`]:
//!
//! 1. each pen gets a purpose (`guess`, `layer_names`);
//! 2. what is cut becomes rings (`fills`, `join`, `gaps`, `network`);
//! 3. rings nest into boundaries and holes (`nest`, `frame`, `bodies`);
//! 4. slits and all other work are laid on those (`marks`, `lettering`);
//! 5. equal bodies become one part (`alike`, `repair`, `parts`).
//!
//! Nothing is lost in silence: a faulty outline is told as [`Skipped`], and all that is mended or left out in a note.

mod alike;
mod bodies;
mod broken;
pub(super) mod dxf;
mod error;
mod fills;
mod frame;
mod gaps;
mod guess;
mod join;
mod kept;
mod layer_names;
mod lettering;
mod marks;
mod mends;
mod nest;
mod network;
mod order;
mod parts;
mod pen;
mod remnant;
mod repair;
mod scale;
mod sketch;
pub(super) mod svg;
#[cfg(test)]
mod tests;
mod tidy;
mod trace;

use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::TAU;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(crate) use self::error::DrawingError;
use self::error::Result;
pub(crate) use self::guess::{Assignment, Reason};
pub(crate) use self::kept::{keep_rules, kept_rules, rules_file};
use self::mends::{Mend, Mends};
pub(crate) use self::order::Order;
use self::parts::Gathering;
pub(crate) use self::pen::{Look, Pen, Purpose, Rule};
pub(crate) use self::remnant::remnant;
use self::scale::Stated;
pub(crate) use self::scale::{Scale, UnitDoubt};
use self::sketch::Sketch;
use self::trace::{Origin, Sizes, Trace};
use super::report::quote;
use crate::drawing::Frame;
use crate::geometry::curve::{self, Affine, Span};
use crate::geometry::{Length, Point, Vector};
use crate::model::{Operation, Part, Turn, Unit};
use crate::notation;

/// The corners that the curves of any drawing may need. One of many lines may need four for each.
const FREE_CORNERS: usize = 1_000_000;
/// Below this, rounding to six decimals would count.
const LEAST_TOLERANCE: Length = Length::from_ticks(20);
/// In millimetres, the radius of the circle that stands for a point.
const POINT: f64 = 0.5;

/// An SVG or DXF file, yet to be [read](Drawing::read).
#[derive(Clone, Debug)]
pub(crate) struct Drawing {
    /// The file's, without its ending.
    pub(crate) name: String,
    /// Empty if it came from no file.
    pub(crate) path: PathBuf,
    sketch: Sketch,
    stated: Stated,
    format: Format,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Format {
    Svg,
    /// From Boxes.py, whose colours have fixed meanings.
    BoxesSvg,
    Dxf,
    /// In another plane than that of x and y.
    UprightDxf,
}

/// How to read a drawing. Whatever is left open is taken from the file, or assumed and told.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct DrawingOptions {
    /// The unit of the job that the parts join. A DXF that names no unit is read in it.
    pub(crate) job_unit: Option<Unit>,
    /// What the file's numbers are, whatever it says itself.
    pub(crate) scale: Option<Scale>,
    /// How far a polygon may lie from its curves. Ends that are this close meet. In the job's unit.
    pub(crate) tolerance: Option<Length>,
    /// The widest gap that is closed to make a ring, in the job's unit.
    pub(crate) widest_gap: Option<Length>,
    /// Whether an outline with holding tabs counts as open.
    pub(crate) leaves_tabs_open: bool,
    /// Copies are one part if this rule can turn one into the other.
    pub(crate) turn: Turn,
    /// Which of [`Drawing::layers`] are read, whatever their names say. Of the others, only what a rule names is.
    pub(crate) layers: Option<BTreeSet<usize>>,
    /// What the user says that lines are for. The last rule that fits holds.
    pub(crate) rules: Vec<Rule>,
    /// Likewise from earlier drawings. These are dropped if they leave nothing to cut.
    pub(crate) remembered: Vec<Rule>,
    /// Whether a rectangle around everything else is the sheet, and no part.
    pub(crate) drops_frame: bool,
}

/// What a drawing comes to.
#[derive(Clone, Debug, Default)]
pub(crate) struct Found {
    pub(crate) parts: Vec<Part>,
    /// What each way of drawing a line was taken to be for.
    pub(crate) table: Vec<Assignment>,
    pub(crate) skipped: Vec<Skipped>,
    /// What was mended or left out on a guess, each with its places in the drawing.
    pub(crate) doubts: Vec<(String, Vec<Vector>)>,
    pub(crate) notes: Vec<String>,
    /// Whether one rectangle lies around everything else.
    pub(crate) has_frame: bool,
    /// Whether that is read as a part, though it looks like a sheet.
    pub(crate) is_frame_likely: bool,
    /// Each copy of a part: the part's index, and the map that lays it where it is in the drawing.
    pub(crate) copies: Vec<(usize, Affine)>,
    /// Around the copies and what was skipped.
    pub(crate) bounds: Frame,
}

/// A line or an outline that cannot be cut.
#[derive(Clone, Debug)]
pub(crate) struct Skipped {
    /// Its name, its fault and the place of that.
    pub(crate) text: String,
    /// The fault and the lines, as they lie in the drawing.
    pub(crate) places: Vec<Vector>,
    pub(crate) paths: Vec<Vec<Vector>>,
    line: usize,
}

impl Format {
    fn is_svg(self) -> bool {
        matches!(self, Self::Svg | Self::BoxesSvg)
    }
}

impl Drawing {
    fn new(name: &str, sketch: Sketch, stated: Stated, format: Format) -> Self {
        Self { name: name.to_owned(), path: PathBuf::new(), sketch, stated, format }
    }

    pub(super) fn lying_at(self, path: &Path) -> Self {
        Self { path: path.to_owned(), ..self }
    }

    /// The names of the layers that hold anything.
    pub(crate) fn layers(&self) -> &[Arc<str>] {
        &self.sketch.layers
    }

    /// Whether `rule` says anything about it.
    pub(crate) fn has_use_for(&self, rule: &Rule) -> bool {
        self.sketch.pens.iter().any(|pen| rule.fits(pen))
    }

    /// How a rule names each of its pens.
    pub(crate) fn selectors(&self) -> impl Iterator<Item = String> {
        self.sketch.pens.iter().map(Pen::selector)
    }

    pub(crate) fn tolerance(&self, options: &DrawingOptions) -> Length {
        let usual = match self.unit(options) {
            Unit::Inch => 0.004,
            unit => notation::convert_units(0.1, Unit::Millimetre, unit),
        };
        options.tolerance.or(Length::from_f64(usual)).unwrap_or_default()
    }

    /// # Errors
    /// If the drawing is too large or too intricate for a job.
    pub(crate) fn read(&self, options: &DrawingOptions) -> Result<Found> {
        let found = self.read_once(options)?;
        if found.parts.is_empty() && found.table.iter().any(|row| row.reason == Reason::Remembered) {
            return self.read_once(&DrawingOptions { remembered: Vec::new(), ..options.clone() });
        }
        Ok(found)
    }

    fn read_once(&self, options: &DrawingOptions) -> Result<Found> {
        let (unit, factor, tolerance) = (self.unit(options), self.factor(options), self.tolerance(options));
        if tolerance < LEAST_TOLERANCE {
            return Err(DrawingError::Tolerance(notation::length_with_unit(LEAST_TOLERANCE, unit)));
        }
        let in_job =
            Sizes { tolerance: tolerance.to_f64(), millimetre: notation::convert_units(1.0, Unit::Millimetre, unit) };
        let sizes = Sizes { tolerance: in_job.tolerance / factor, millimetre: in_job.millimetre / factor };
        let widths =
            gaps::Widths::new(sizes, options.widest_gap.map(|gap| gap.to_f64() / factor), !options.leaves_tabs_open);
        let (table, mends) = (self.assign(options, sizes, widths)?, &mut Mends::default());
        let (cuts, mut marks) = self.work(&table, options, sizes, mends)?;
        let cuts = gaps::close(join::join(cuts, sizes, mends), sizes.tolerance, widths);
        let rings = nest::nest(network::divide(cuts, sizes, 0, mends)?, sizes, mends)?;
        let (frame, field) =
            (frame::plain(&rings), frame::field(&rings, self.sketch.labels.iter().map(|label| label.0)));
        if field.is_some() {
            mends.note(Mend::TitleBlock, rings[0].bounds.low, &rings[0].trace.origin);
        }
        let mut sorted = bodies::sort(&rings, field.or(frame.filter(|_| options.drops_frame)), sizes.tolerance, mends);
        marks.extend(sorted.slits.drain(..).map(|slit| (slit, false)));
        let marked = marks::place(&marks, &sorted.bodies, &rings, sizes, mends)?;
        let gathering = Gathering::new(self, &rings, &table, options.turn, factor, in_job);
        let mut found = gathering.gather(&sorted, &marked, mends)?;
        found.has_frame = frame.is_some() && field.is_none();
        found.is_frame_likely =
            found.has_frame && !options.drops_frame && frame.is_some_and(|frame| frame::is_likely(&rings, frame));
        found.table = table.into_iter().filter(|row| row.count > 0).collect();
        self.report(&mut found, options, mends);
        Ok(found)
    }

    /// Whether what comes from `origin` is read, as far as the choice of layers goes.
    fn is_chosen(&self, origin: &Origin, options: &DrawingOptions) -> bool {
        let pen = &self.sketch.pens[origin.pen];
        options.layers.as_ref().is_none_or(|layers| {
            layers.iter().any(|&layer| layer == origin.layer || self.layers()[layer] == pen.layer)
                || options.rules.iter().any(|rule| rule.fits(pen))
        })
    }

    /// The traces of the chosen layers whose pens it `takes`, unless their curves need too many corners.
    fn traces(&self, takes: impl Fn(usize) -> bool, options: &DrawingOptions, sizes: Sizes) -> Result<Vec<Trace>> {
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

    /// The lines that are cut, and the marks, each with whether it bounds an area.
    fn work(
        &self,
        table: &[Assignment],
        options: &DrawingOptions,
        sizes: Sizes,
        mends: &mut Mends,
    ) -> Result<(Vec<Trace>, Vec<(Trace, bool)>)> {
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
        Ok((cuts, marks))
    }

    fn report(&self, found: &mut Found, options: &DrawingOptions, mends: &Mends) {
        found.notes = self.sketch.notes();
        if self.format == Format::UprightDxf {
            found.notes.push("the drawing does not lie in the xy plane, and is read in its own".to_owned());
        }
        if let Some(layers) = &options.layers {
            let is_read = |trace: &&Trace| self.is_chosen(&trace.origin, options);
            let read = BTreeSet::from_iter(self.sketch.traces.iter().filter(is_read).map(|trace| trace.origin.layer));
            let others = (0..self.layers().len()).filter(|layer| !layers.contains(layer) && !read.contains(layer));
            let names = Vec::from_iter(others.map(|layer| quote(&self.layers()[layer])).take(12));
            found.notes.extend((!names.is_empty()).then(|| format!("layers that are not cut: {}", names.join(", "))));
        }
        if found.table.iter().any(|row| row.pen.look == Look::Text && row.purpose != Purpose::Ignore) {
            let note =
                "text is set in Cutfront's own font; to keep yours, turn it into paths before you save the drawing";
            found.notes.push(note.to_owned());
        }
        for (mend, tally) in &mends.0 {
            let Point { x, y } = self.as_written(tally.places[0], &tally.first);
            let words = mend.words(tally, &format!("at ({x}, {y}) ({})", self.source(&tally.first)));
            if mend.is_doubtful() { found.doubts.push((words, tally.places.clone())) } else { found.notes.push(words) }
        }
    }

    /// Such as `line 7, layer 'Cut'`.
    fn source(&self, origin: &Origin) -> String {
        match &*self.sketch.pens[origin.pen].layer {
            "" => format!("line {}", origin.line),
            layer => format!("line {}, layer {}", origin.line, quote(layer)),
        }
    }

    /// A place on what comes from `origin`, in the file's own numbers.
    fn as_written(&self, place: Vector, origin: &Origin) -> Point {
        let place = origin.piece.map_or(place, |piece| self.sketch.pieces[piece].map.origin_of(place));
        let [x, y] = [place.x, if self.format.is_svg() { -place.y } else { place.y }]
            .map(|number| Length::from_f64((number * 1e3).round() / 1e3).unwrap_or(Length::MAX));
        Point { x, y }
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
