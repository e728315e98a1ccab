//! Text as the outlines of its letters, which is what machines read. The bundled font stands in for the drawing's.

use rustybuzz::ttf_parser::OutlineBuilder;

use super::mends::{Mend, Mends};
use super::sketch::Text;
use super::trace::{Fill, Origin, Trace};
use crate::drawing::font::{self, Weight};
use crate::geometry::Vector;
use crate::geometry::curve::{Affine, Span};

/// About the most spans that a letter has.
pub(super) const SPANS_PER_LETTER: usize = 40;

#[derive(Default)]
struct Glyph {
    rings: Vec<Vec<Span>>,
    at: Vector,
}

fn point(x: f32, y: f32) -> Vector {
    Vector::new(x.into(), y.into())
}

impl Glyph {
    fn draw(&mut self, span: Span) {
        self.at = span.to;
        self.rings.last_mut().into_iter().filter(|_| span.reach() > 0.0).for_each(|ring| ring.push(span));
    }
}

impl OutlineBuilder for Glyph {
    fn move_to(&mut self, x: f32, y: f32) {
        self.rings.push(Vec::new());
        self.at = point(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.draw(Span::line(self.at, point(x, y)));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.draw(Span::quadratic(self.at, point(x1, y1), point(x, y)));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.draw(Span::cubic(self.at, point(x1, y1), point(x2, y2), point(x, y)));
    }

    fn close(&mut self) {
        let start = self.rings.last().and_then(|ring| ring.first()).map_or(self.at, |first| first.from);
        self.draw(Span::line(self.at, start));
    }
}

/// As filled shapes.
pub(super) fn outlines(text: &Text, mends: &mut Mends) -> Vec<Trace> {
    let (face, words) =
        (Weight::Regular.face(), font::one_line(&Vec::from_iter(text.words.split_whitespace()).join(" ")));
    let fill = Some(Fill { is_even_odd: false, is_stated: true });
    let (origin, em) = (Origin { fill, is_area: true, ..text.origin.clone() }, 1.0 / f64::from(face.units_per_em()));
    let (mut x, mut traces) = (-text.anchor * font::width(&words, Weight::Regular), Vec::new());
    for letter in words.chars() {
        let (mut glyph, map) =
            (Glyph::default(), Affine { shift: Vector::new(x, 0.0), ..Affine::scaling(em, em) }.then(&text.map));
        match face.glyph_index(letter) {
            Some(index) => _ = face.outline_glyph(index, &mut glyph),
            None => mends.note(Mend::MissingLetter, map.shift, &origin),
        }
        let rings = glyph.rings.iter().filter(|ring| !ring.is_empty());
        traces.extend(rings.map(|ring| Trace::new(ring.iter().map(|span| span.carried(&map)).collect(), &origin)));
        x += font::width(letter.encode_utf8(&mut [0; 4]), Weight::Regular);
    }
    traces
}
