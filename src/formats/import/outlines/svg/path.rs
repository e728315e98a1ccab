//! The data of a path. Circular arcs stay arcs.

use std::f64::consts::TAU;

use svgtypes::{PathParser, PathSegment};

use super::super::error::{DrawingError, Result};
use super::values::refusal;
use crate::geometry::Vector;
use crate::geometry::curve::{Affine, Span};

#[derive(Default)]
struct Cursor {
    paths: Vec<Vec<Span>>,
    path: Vec<Span>,
    start: Vector,
    at: Vector,
    /// The last control point, and whether a cubic curve had it, for a smooth curve to mirror.
    control: Option<(Vector, bool)>,
}

/// Its subpaths, unless they have over `most` spans. One that is closed ends exactly where it starts.
pub(super) fn parse(data: &str, most: usize) -> Result<Vec<Vec<Span>>> {
    // Programs put commas where the standard has none.
    let (data, mut cursor) = (data.replace(',', " "), Cursor::default());
    for (count, segment) in PathParser::from(data.as_str()).enumerate() {
        if count == most {
            return Err(DrawingError::TooMany { what: "lines and curves", limit: most });
        }
        cursor.follow(segment.map_err(|error| refusal(&data, &error))?);
    }
    cursor.lift();
    Ok(cursor.paths)
}

impl Cursor {
    fn lift(&mut self) {
        self.paths.extend(Some(std::mem::take(&mut self.path)).filter(|path| !path.is_empty()));
    }

    fn follow(&mut self, segment: PathSegment) {
        let (from, before) = (self.at, self.control.take());
        let origin = if segment.is_abs() { Vector::default() } else { from };
        let point = |x, y| origin + Vector::new(x, y);
        let mirrored = |is_cubic| before.filter(|last| last.1 == is_cubic).map_or(from, |last| from * 2.0 - last.0);
        match segment {
            PathSegment::MoveTo { x, y, .. } => {
                self.lift();
                (self.start, self.at) = (point(x, y), point(x, y));
            }
            PathSegment::ClosePath { .. } => self.close(),
            PathSegment::LineTo { x, y, .. } => self.draw(Span::line(from, point(x, y))),
            PathSegment::HorizontalLineTo { x, .. } => self.draw(Span::line(from, Vector::new(origin.x + x, from.y))),
            PathSegment::VerticalLineTo { y, .. } => self.draw(Span::line(from, Vector::new(from.x, origin.y + y))),
            PathSegment::CurveTo { x1, y1, x2, y2, x, y, .. } => self.cubic(point(x1, y1), point(x2, y2), point(x, y)),
            PathSegment::SmoothCurveTo { x2, y2, x, y, .. } => self.cubic(mirrored(true), point(x2, y2), point(x, y)),
            PathSegment::Quadratic { x1, y1, x, y, .. } => self.quadratic(point(x1, y1), point(x, y)),
            PathSegment::SmoothQuadratic { x, y, .. } => self.quadratic(mirrored(false), point(x, y)),
            PathSegment::EllipticalArc { rx, ry, x_axis_rotation, large_arc, sweep, x, y, .. } => {
                self.at = point(x, y);
                self.path.extend(arc(from, self.at, Vector::new(rx, ry), x_axis_rotation, [large_arc, sweep]));
            }
        }
    }

    fn draw(&mut self, span: Span) {
        self.at = span.to;
        self.path.push(span);
    }

    fn cubic(&mut self, first: Vector, second: Vector, to: Vector) {
        self.control = Some((second, true));
        self.draw(Span::cubic(self.at, first, second, to));
    }

    fn quadratic(&mut self, control: Vector, to: Vector) {
        self.control = Some((control, false));
        self.draw(Span::quadratic(self.at, control, to));
    }

    fn close(&mut self) {
        // Rounded relative steps miss their start by a hair, and a side of that length could cross the first.
        let hair = 1e-5 * self.path.iter().map(Span::reach).sum::<f64>();
        let gap = (self.at - self.start).length();
        match self.path.last_mut() {
            Some(last) if gap <= hair.min(last.reach() / 100.0) && !last.is_straight() => last.to = self.start,
            _ => self.path.push(Span::line(self.at, self.start)),
        }
        self.at = self.start;
        self.lift();
    }
}

/// The arc is worked out where its ellipse is the unit circle. Radii that are too short to span it grow until they do.
pub(super) fn arc(from: Vector, to: Vector, radii: Vector, tilt: f64, [is_large, turns_left]: [bool; 2]) -> Vec<Span> {
    if from == to || radii.x * radii.y == 0.0 {
        return vec![Span::line(from, to)];
    }
    let ellipse = Affine::scaling(radii.x.abs(), radii.y.abs()).then(&Affine::turning(Vector::heading(tilt)));
    let half = ellipse.origin_of(to - from) * 0.5;
    let least = 2.0 * libm::asin(if half.length() < 1.0 - 1e-12 { half.length() } else { 1.0 });
    let sweep = if is_large { TAU - least } else { least } * if turns_left { 1.0 } else { -1.0 };
    let whole = Span::bulging(Vector::default(), half * 2.0, libm::tan(sweep / 4.0));
    let pieces =
        if sweep.abs() > 0.75 * TAU { vec![whole.between(0.0, 0.5), whole.between(0.5, 1.0)] } else { vec![whole] };
    let mut spans: Vec<Span> =
        pieces.iter().flat_map(|piece| piece.mapped(&Affine { shift: from, ..ellipse })).collect();
    spans.last_mut().into_iter().for_each(|last| last.to = to);
    spans
}
