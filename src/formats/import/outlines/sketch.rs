//! What a reader finds in a file. It counts the reader's work, since a few lines of nested copies can stand for billions.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::error::{DrawingError, Result};
use super::pen::Pen;
use super::trace::{Origin, Trace};
use crate::drawing::font;
use crate::geometry::Vector;
use crate::geometry::curve::{Affine, Span};

/// The lines and curves that any file may stand for. A larger one may have one more for every few of its bytes.
pub(super) const FREE_SPANS: usize = 500_000;
const MOST_SPANS: usize = 3_000_000;
/// Likewise for the elements and values that are looked at, copies included.
const FREE_WORK: usize = 20_000_000;
/// Of groups, or of blocks within blocks.
pub(super) const DEEPEST: usize = 100;
const MOST_LAYERS: usize = 20_000;
const MOST_PENS: usize = 50_000;
const FARTHEST: f64 = 1e9;
const LONGEST_NAME: usize = 80;

/// One line of text.
#[derive(Clone, Debug)]
pub(super) struct Text {
    pub(super) words: String,
    /// To the drawing, from a plane in which the letters stand upright on the x axis and are one em tall.
    pub(super) map: Affine,
    /// The share of its width that lies before the origin.
    pub(super) anchor: f64,
    pub(super) origin: Origin,
}

/// What a garment file says of one of its pieces.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    /// How many are cut as drawn, and how many as its mirror image.
    pub(super) quantities: [u32; 2],
    pub(super) has_grain: bool,
    pub(super) material: String,
    pub(super) size: String,
    /// From the file to where it lies in the sketch: clear of the others, with its grain along x.
    pub(super) map: Affine,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Sketch {
    pub(super) traces: Vec<Trace>,
    pub(super) texts: Vec<Text>,
    /// Words that may name the part that they stand on.
    pub(super) labels: Vec<(Vector, Arc<str>)>,
    pub(super) layers: Vec<Arc<str>>,
    pub(super) pens: Vec<Pen>,
    pub(super) pieces: Vec<Piece>,
    layer_numbers: HashMap<String, usize>,
    pen_numbers: HashMap<Pen, usize>,
    /// For each kind of thing that is left out, how many there are and the line of the first.
    left_out: BTreeMap<String, (usize, usize)>,
    elements: usize,
    spans: usize,
    work: usize,
    /// The size of the file.
    bytes: usize,
}

/// A user's words as a part's name.
pub(super) fn name_from(text: &str) -> Option<Arc<str>> {
    let words: String = text.trim_start().chars().take(LONGEST_NAME).collect();
    let name = font::one_line(&words.split_whitespace().collect::<Vec<_>>().join(" "));
    (!name.is_empty()).then(|| name.into())
}

impl Sketch {
    pub(super) fn for_file_of(bytes: usize) -> Self {
        Self { bytes, ..Self::default() }
    }

    pub(super) fn spend(&mut self, work: usize) -> Result<()> {
        self.work = self.work.saturating_add(work);
        if self.work > FREE_WORK + 2 * self.bytes { Err(DrawingError::TooMuchWork) } else { Ok(()) }
    }

    pub(super) fn most_spans(&self) -> usize {
        (self.bytes / 2).clamp(FREE_SPANS, MOST_SPANS)
    }

    fn count_spans(&mut self, count: usize) -> Result<()> {
        self.spans += count;
        let limit = self.most_spans();
        if self.spans > limit { Err(DrawingError::TooMany { what: "lines and curves", limit }) } else { Ok(()) }
    }

    /// For the next element, which has `pen` and is on the layer with the number `layer`.
    pub(super) fn origin(&mut self, pen: Pen, layer: usize, line: usize) -> Result<Origin> {
        let count = self.pens.len();
        let number = *self.pen_numbers.entry(pen.clone()).or_insert(count);
        self.pens.extend((number == count).then_some(pen));
        if number == MOST_PENS {
            return Err(DrawingError::TooMany { what: "colours and kinds of line", limit: MOST_PENS });
        }
        self.elements += 1;
        Ok(Origin { pen: number, layer, line, order: self.elements, ..Origin::default() })
    }

    pub(super) fn add(&mut self, path: &[Span], map: &Affine, origin: &Origin) -> Result<()> {
        let mut spans = Vec::with_capacity(path.len());
        for span in path.iter().filter(|span| span.reach() != 0.0).flat_map(|span| span.mapped(map)) {
            check_reach(span.from.length() + span.reach())?;
            self.count_spans(1)?;
            spans.push(span);
        }
        self.traces.extend((!spans.is_empty()).then(|| Trace::new(spans, origin)));
        Ok(())
    }

    /// As a trace of no length.
    pub(super) fn add_point(&mut self, at: Vector, origin: &Origin) -> Result<()> {
        check_reach(at.length())?;
        self.traces.push(Trace::new(vec![Span::line(at, at)], origin));
        self.count_spans(1)
    }

    pub(super) fn add_text(&mut self, text: Text) -> Result<()> {
        check_reach(text.map.shift.length() + text.map.x.length() + text.map.y.length())?;
        self.count_spans(1 + text.words.len() / 8)?;
        self.texts.push(text);
        Ok(())
    }

    pub(super) fn add_label(&mut self, words: &str, at: Vector) {
        if self.labels.len() < FREE_SPANS {
            self.labels.extend(name_from(words).map(|name| (at, name)));
        }
    }

    /// The number of the layer that the file spells `name`, and that people read as `shown`.
    pub(super) fn layer(&mut self, name: &str, shown: impl FnOnce(&str) -> String) -> Result<usize> {
        self.spend(name.len() / 16)?;
        if let Some(&known) = self.layer_numbers.get(name) {
            return Ok(known);
        } else if self.layers.len() == MOST_LAYERS {
            return Err(DrawingError::TooMany { what: "layers", limit: MOST_LAYERS });
        }
        self.layer_numbers.insert(name.to_owned(), self.layers.len());
        self.layers.push(name_from(&shown(name)).unwrap_or_else(|| "(no layer)".into()));
        Ok(self.layers.len() - 1)
    }

    /// Counts something that is not read. `what` is in the plural, or has none.
    pub(super) fn leave_out(&mut self, what: &str, line: usize) {
        self.left_out.entry(what.chars().take(LONGEST_NAME).collect()).or_insert((0, line)).0 += 1;
    }

    pub(super) fn notes(&self) -> Vec<String> {
        let spell = |(what, &(count, line)): (&String, &(usize, usize))| match count {
            1 => format!("{} (line {line})", font::one_line(what)),
            _ => format!("{} ({count}, from line {line})", font::one_line(what)),
        };
        let kinds: Vec<String> = self.left_out.iter().take(20).map(spell).collect();
        Vec::from_iter((!kinds.is_empty()).then(|| format!("left out: {}", kinds.join(", "))))
    }
}

fn check_reach(distance: f64) -> Result<()> {
    if (0.0..=FARTHEST).contains(&distance) {
        return Ok(());
    }
    Err(DrawingError::malformed(format!("a shape reaches beyond the limit of {FARTHEST}")))
}
