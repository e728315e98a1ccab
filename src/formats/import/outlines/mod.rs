//! Parts and their marks from a drawing.
//!
//! `svg` and `dxf` turn a file into a sketch: traces of lines and curves, in the file's own numbers with y running up,
//! each drawn with a pen. Then, for any [`DrawingOptions`]:
//!
//! 1. each pen gets a purpose (`guess`, `layer_names`);
//! 2. what is cut becomes rings (`fills`, `join`, `gaps`, `network`);
//! 3. rings nest into boundaries and holes (`nest`, `frame`, `bodies`);
//! 4. slits and all other work are laid on those (`work`, `lettering`, `marks`);
//! 5. equal bodies become one part (`parts`).
//!
//! Nothing is lost in silence: a faulty outline is told as [`Skipped`], and all that is mended or left out in a note.

mod bodies;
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
mod notes;
mod order;
mod parts;
mod pen;
mod remnant;
mod scale;
mod sketch;
pub(super) mod svg;
#[cfg(test)]
mod tests;
mod tidy;
mod trace;
mod work;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(crate) use self::error::DrawingError;
use self::error::Result;
pub(crate) use self::kept::{keep_rules, kept_rules, rules_file};
use self::mends::{Mend, Mends};
pub(crate) use self::order::Order;
use self::parts::Gathering;
pub(crate) use self::pen::{Assignment, Look, Pen, Purpose, Reason, Rule};
pub(crate) use self::remnant::remnant;
use self::scale::Stated;
pub(crate) use self::scale::{Scale, UnitDoubt};
use self::sketch::Sketch;
use self::trace::Sizes;
use self::work::Work;
use crate::drawing::Frame;
use crate::geometry::curve::Affine;
use crate::geometry::{Length, Vector};
use crate::model::{Part, Turn, Unit};
use crate::notation;

/// Below this, rounding to six decimals would count.
const LEAST_TOLERANCE: Length = Length::from_ticks(20);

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
    /// Whether no gap beyond the tolerance is closed, unless `widest_gap` is given.
    pub(crate) leaves_gaps_open: bool,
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
            gaps::Widths::new(sizes, options.widest_gap.map(|gap| gap.to_f64() / factor), options.leaves_gaps_open);
        let (table, mends) = (self.assign(options, sizes, widths)?, &mut Mends::default());
        let Work { cuts, mut marks } = self.work(&table, options, sizes, mends)?;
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
}
