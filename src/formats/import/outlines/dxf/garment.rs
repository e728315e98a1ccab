//! Garment patterns after AAMA and ASTM D6673. Each piece is a block, its layers are numbered, and its facts are text.

use super::super::error::{DrawingError, Result};
use super::super::pen::Purpose;
use super::super::scale::Stated;
use super::super::sketch::{Piece, Sketch};
use super::super::trace::Trace;
use super::records::Record;
use super::text;
use crate::formats::import::report::quote;
use crate::geometry::curve::{Affine, Span};
use crate::geometry::{Bounds, Vector};
use crate::model::Operation;

const MIRROR_LINE: &str = "6";
const GRAIN_LINE: &str = "7";

/// The text after `key:` among `entities`.
pub(super) fn fact(entities: &[Record<'_>], key: &str) -> Option<String> {
    entities.iter().filter(|entity| entity.kind == "TEXT").find_map(|entity| {
        let (name, value) = entity.text(1).split_once(':')?;
        name.trim().eq_ignore_ascii_case(key).then(|| text::plain(value.trim()))
    })
}

pub(super) fn is_piece(block: &[Record<'_>]) -> bool {
    fact(block, "Piece Name").is_some() && block.iter().any(|entity| entity.text(8) == "1")
}

pub(super) fn unit(entities: &[Record<'_>]) -> Option<Stated> {
    match &*fact(entities, "Units")?.to_uppercase() {
        "ENGLISH" => Some(Stated::Size { millimetres: 25.4, is_imperial: true }),
        "METRIC" => Some(Stated::Size { millimetres: 1.0, is_imperial: false }),
        _ => None,
    }
}

/// What the standards keep on a layer, and what becomes of it.
pub(super) fn layer(number: &str) -> (&'static str, Purpose) {
    match number {
        "1" => ("boundary", Purpose::CUT),
        "4" | "80" | "81" | "82" | "83" => ("notches", Purpose::Work(Operation::Score)),
        MIRROR_LINE => ("mirror line", Purpose::Ignore),
        GRAIN_LINE => ("grain line", Purpose::Ignore),
        "8" => ("internal lines", Purpose::Work(Operation::Score)),
        "11" => ("cutouts", Purpose::CUT),
        "13" => ("drill holes", Purpose::Work(Operation::Drill)),
        "14" => ("sew line", Purpose::Ignore),
        _ => ("reference", Purpose::Ignore),
    }
}

/// A point with a depth and an angle stands for a notch.
pub(super) fn notch(point: &Record<'_>) -> Result<Option<Span>> {
    let (at, depth) = (point.point(10)?, point.number_or(30, 0.0)?);
    let is_notch = layer(point.text(8)).0 == "notches" && depth > 0.0;
    Ok(is_notch.then_some(Span::line(at, at + Vector::heading(point.number_or(50, 0.0)?) * depth)))
}

fn line_on(block: &[Record<'_>], layer: &str) -> Option<[Vector; 2]> {
    let start = block.iter().position(|entity| entity.text(8) == layer && entity.kind.ends_with("LINE"))?;
    let vertices = block[start + 1..].iter().take_while(|record| record.kind == "VERTEX");
    let own = block[start..=start].iter().filter(|line| line.kind != "POLYLINE");
    let points: Vec<Vector> =
        own.chain(vertices).flat_map(|record| [10, 11].map(|code| record.points(code))).flatten().flatten().collect();
    Some([*points.first()?, *points.last()?]).filter(|[from, to]| (*to - *from).length() > 1e-9)
}

/// As `2`, or as `1,1` for a right and a left one.
fn quantities(block: &[Record<'_>]) -> Result<[u32; 2]> {
    let Some(text) = fact(block, "Quantity").filter(|text| !text.is_empty()) else { return Ok([1, 0]) };
    match text.split(',').map(|count| count.trim().parse::<u16>().ok()).collect::<Option<Vec<_>>>().as_deref() {
        Some(&[drawn]) => Ok([drawn.into(), 0]),
        Some(&[drawn, mirrored]) => Ok([drawn.into(), mirrored.into()]),
        _ => Err(DrawingError::Malformed(format!("the quantity {} is neither a count nor two", quote(&text)))),
    }
}

/// A piece that is drawn up to its fold is made whole.
fn unfold(traces: Vec<Trace>, [from, to]: [Vector; 2], is_cut: impl Fn(&Trace) -> bool) -> Vec<Trace> {
    let (along, slack) = ((to - from).unit(), 1e-4 * (to - from).length());
    let side = |point: Vector| along.cross(point - from);
    let corners =
        || traces.iter().filter(|trace| is_cut(trace)).flat_map(|trace| &trace.spans).map(|span| side(span.from));
    if corners().any(|side| side > 10.0 * slack) && corners().any(|side| side < -10.0 * slack) {
        return traces;
    }
    let x = along.turned(along);
    let mirror = Affine::shifting(-from).then(&Affine { x, y: -x.left(), shift: from });
    let is_on_fold = |span: &Span| [span.from, span.to].iter().all(|&end| side(end).abs() <= 10.0 * slack);
    let halves = |trace: &Trace| {
        let runs = trace.spans.split(is_on_fold).filter(|run| !run.is_empty());
        let both = runs.flat_map(|run| [run.to_vec(), run.iter().map(|span| span.carried(&mirror)).collect()]);
        both.map(|spans| Trace::new(spans, &trace.origin)).collect::<Vec<_>>()
    };
    traces.iter().flat_map(halves).collect()
}

/// Lays pieces out in rows. In the file, they and their sizes often lie on top of each other.
#[derive(Default)]
pub(super) struct Layout {
    corner: Vector,
    row_height: f64,
}

impl Layout {
    /// Makes a piece of `block`, whose traces are those from `first` on. `count` pieces will come in all.
    pub(super) fn add(&mut self, sketch: &mut Sketch, first: usize, block: &[Record<'_>], count: usize) -> Result<()> {
        let mut traces = sketch.traces.split_off(first);
        if let Some(fold) = line_on(block, MIRROR_LINE) {
            traces = unfold(traces, fold, |trace| sketch.pens[trace.origin.pen].declared == Some(Purpose::CUT));
        }
        let grain = line_on(block, GRAIN_LINE).map(|[from, to]| (to - from).unit());
        let turning = grain.map_or(Affine::IDENTITY, |grain| Affine::turning(Vector::new(grain.x, -grain.y)));
        let points =
            traces.iter().flat_map(|trace| &trace.spans).flat_map(|span| [span.from, span.point(0.5), span.to]);
        let bounds = Bounds::around(points.map(|point| turning.carry(point)));
        let bounds = if traces.is_empty() { Bounds::around([Vector::default()]) } else { bounds };
        if sketch.pieces.len().is_multiple_of(count.isqrt() + 1) {
            *self = Self { corner: Vector::new(0.0, self.corner.y + self.row_height), row_height: 0.0 };
        }
        let margin = 0.1 * bounds.longer_side();
        let map = Affine { shift: self.corner + Vector::new(margin, margin) - bounds.low, ..turning };
        self.corner.x += bounds.size().x + 2.0 * margin;
        self.row_height = self.row_height.max(bounds.size().y + 2.0 * margin);
        for trace in &mut traces {
            trace.spans.iter_mut().for_each(|span| *span = span.carried(&map));
            trace.origin.piece = Some(sketch.pieces.len());
        }
        sketch.traces.append(&mut traces);
        sketch.pieces.push(Piece {
            quantities: quantities(block)?,
            has_grain: grain.is_some(),
            material: fact(block, "Material").or_else(|| fact(block, "Fabric")).unwrap_or_default(),
            size: size(block),
            map,
        });
        Ok(())
    }
}

pub(super) fn size(block: &[Record<'_>]) -> String {
    fact(block, "Size").or_else(|| fact(block, "Size Name")).unwrap_or_default()
}
