//! The face of one label: words to the left, and to the right a QR code above a sketch of the part. It prints in black.
//!
//! Its words are set as large as lets all of them fit. Only at the least size is any of them shortened.

use qrcode::{Color, EcLevel, QrCode};

use super::document::PALETTE;
use crate::drawing::font::{self, LEADING};
use crate::drawing::{Colour, Figure, Frame, Linework, Shape, Stroke, Text, Weight};
use crate::geometry::Vector;
use crate::geometry::curve::Affine;
use crate::model::Part;

/// Kept free at a label's edges, since printers feed a little askew and leave a margin.
const PADDING: [f64; 2] = [9.0, 5.5];
const LEAST_TEXT: f64 = 5.0;
/// The side of a code at least and at most, in points.
const CODE: [f64; 2] = [40.0, 58.0];
/// The blank that a decoder needs around a code, as a share of its side.
const QUIET_ZONE: f64 = 0.15;

pub(super) struct Label<'a> {
    pub(super) name: String,
    pub(super) size: String,
    /// A paragraph each, unless empty.
    pub(super) facts: Vec<String>,
    /// Which piece it is and where it is cut.
    pub(super) whence: Vec<String>,
    pub(super) job: &'a str,
    pub(super) code: String,
    pub(super) part: Option<&'a Part>,
}

struct Paragraph {
    lines: Vec<String>,
    size: f64,
    weight: Weight,
}

impl Label<'_> {
    pub(super) fn draw(&self, frame: &Frame) -> Vec<Shape> {
        let area = Frame::around(frame.centre(), frame.width() - 2.0 * PADDING[0], frame.height() - 2.0 * PADDING[1]);
        let side = (0.48 * area.height()).clamp(CODE[0], CODE[1]);
        let code = Frame::new(area.x1 - side, area.y0 + 1.0, side, side);
        let mut shapes = Vec::from_iter(qr_code(&self.code, &code));
        let mut y = area.y0;
        for Paragraph { lines, size, weight } in self.fitted(area.width() - side * (1.0 + QUIET_ZONE), area.height()) {
            for line in lines {
                let text = Text::new(&line, [area.x0, y + size * LEADING / 2.0], size, weight, PALETTE.ink);
                shapes.push(Shape::Text(text));
                y += size * LEADING;
            }
        }
        if let Some(part) = self.part.filter(|part| part.outline.is_some() || !part.banding.is_empty()) {
            shapes.extend(sketch(part, &Frame { y0: code.y1 + side * QUIET_ZONE, y1: area.y1, ..code }));
        }
        shapes
    }

    fn fitted(&self, width: f64, height: f64) -> Vec<Paragraph> {
        let sizes = std::iter::successors(Some((height / 10.0).clamp(7.5, 10.5)), |size| Some(size - 0.5));
        let whole = sizes.take_while(|size| *size >= LEAST_TEXT).map(|size| (size, usize::MAX));
        let shortened = (1..=8).rev().map(|most_lines| (LEAST_TEXT, most_lines));
        let fits = |paragraphs: &Vec<Paragraph>| {
            paragraphs.iter().map(|each| each.lines.len() as f64 * each.size * LEADING).sum::<f64>() <= height
        };
        let mut attempts = whole.chain(shortened).map(|(size, most_lines)| self.set(width, size, most_lines));
        attempts.find(fits).unwrap_or_else(|| self.set(width, LEAST_TEXT, 1))
    }

    fn set(&self, width: f64, small: f64, most_lines: usize) -> Vec<Paragraph> {
        let paragraph = |text: &str, size: f64, weight| {
            let lines = font::wrap(&font::one_line(text), weight, width / size + 1e-6, most_lines);
            Paragraph { lines, size, weight }
        };
        let size_text = (1.5 * small).min(width / font::width(&self.size, Weight::Bold));
        let mut all =
            vec![paragraph(&self.name, 1.25 * small, Weight::Bold), paragraph(&self.size, size_text, Weight::Bold)];
        let whence = self.whence.join(" · ");
        let rest = self.facts.iter().map(String::as_str).chain([whence.as_str(), self.job]);
        all.extend(rest.filter(|text| !text.trim().is_empty()).map(|text| paragraph(text, small, Weight::Regular)));
        all
    }
}

/// One shape for all the dark squares, so that no seam shows between them.
fn qr_code(text: &str, frame: &Frame) -> Option<Shape> {
    let code = QrCode::with_error_correction_level(text, EcLevel::M).ok()?;
    let mut paths = Vec::new();
    for (row, squares) in code.to_colors().chunks(code.width()).enumerate() {
        let mut column = 0;
        for run in squares.chunk_by(|a, b| a == b) {
            let (start, end) = (column, column + run.len());
            let corners = [(start, row), (end, row), (end, row + 1), (start, row + 1)];
            let corners = corners.map(|(x, y)| Vector::new(x as f64, y as f64));
            if run[0] == Color::Dark {
                paths.push(Figure::sides(&corners));
            }
            column = end;
        }
    }
    let square = frame.width() / code.width() as f64;
    let map = Affine { shift: Vector::new(frame.x0, frame.y0), ..Affine::scaling(square, square) };
    let linework = Linework::new(paths).into();
    Some(Shape::Linework { linework, map, fill: Some(Colour::hex(0)), stroke: None, dash: None })
}

/// The part with its length level: its outline, or a rectangle roughly in proportion with its banded edges thick.
fn sketch(part: &Part, room: &Frame) -> Vec<Shape> {
    if part.outline.is_some() {
        let (figure, stroke) = (Figure::new(part), Some(Stroke { width: 0.5, colour: PALETTE.ink }));
        return vec![Shape::Figure { map: figure.fitting(room), figure: figure.into(), fill: None, stroke }];
    }
    let proportion = (part.length.to_f64() / part.width.to_f64()).clamp(0.4, 2.5);
    let height = room.height().min(room.width() / proportion);
    let frame = Frame::around(room.centre(), height * proportion, height);
    let edges = frame.edges(2.2).into_iter().zip(part.banding.sides());
    let bands = edges.filter(|(_, band)| band.is_some()).map(|(edge, _)| Shape::filled(edge, PALETTE.ink));
    bands.chain([Shape::outlined(frame, 0.4, PALETTE.ink)]).collect()
}
