//! A path as DXF entities that keep its curves, as far as the version can.

use super::super::decimal::decimal;
use super::layers::Layer;
use super::writer::{Dxf, groups};
use crate::drawing::is_closed;
use crate::geometry::Vector;
use crate::geometry::curve::{self, Bend, Span};

const CLOSED: u8 = 1;
const PLANAR: u8 = 8;
/// The ends of an arc follow from its angles, which lose their digits once it is this flat.
const LEAST_SWEEP: f64 = 1e-3;

impl Dxf {
    /// One circle or one polyline. A path with Bézier curves is splines and open polylines, end to end; and in release
    /// 12 it is lines and arcs.
    pub(super) fn path(&mut self, layer: Layer<'_>, path: &[Span]) {
        let is_cubic = |span: &Span| matches!(span.bend, Bend::Cubic(..));
        if let Some((centre, radius)) = Span::whole_circle(path) {
            self.circle("CIRCLE", layer, centre, radius);
        } else if let Some(tolerance) = self.r12_tolerance {
            path.iter().for_each(|span| self.lines_or_arc(layer, span, tolerance));
        } else if path.iter().any(is_cubic) {
            for run in path.chunk_by(|a, b| is_cubic(a) == is_cubic(b)) {
                if is_cubic(&run[0]) { self.spline(layer, run) } else { self.polyline(layer, run, false) }
            }
        } else {
            self.polyline(layer, path, is_closed(path));
        }
    }

    fn circle(&mut self, kind: &str, layer: Layer<'_>, centre: Vector, radius: f64) {
        self.start(kind, layer, "AcDbCircle");
        self.corner(10, centre);
        self.group(40, decimal(radius));
    }

    fn lines_or_arc(&mut self, layer: Layer<'_>, span: &Span, tolerance: f64) {
        if let Some((centre, radius)) = span.circle().filter(|_| span.sweep().abs() > LEAST_SWEEP) {
            // An arc always runs anticlockwise.
            let ends = if span.sweep() > 0.0 { [span.from, span.to] } else { [span.to, span.from] };
            let [start, end] = ends.map(|end| ((end - centre).degrees().rem_euclid(360.0) * 1e10).round() / 1e10 + 0.0);
            self.circle("ARC", layer, centre, radius);
            groups!(self, 50 => start, 51 => end);
        } else {
            let corners = Vec::from_iter(curve::chords(&[*span], tolerance).into_iter().chain([span.to]));
            corners.array_windows().for_each(|ends: &[Vector; 2]| self.line(layer, ends.map(|end| [end.x, end.y])));
        }
    }

    fn corner(&mut self, code: u16, corner: Vector) {
        self.point(code, [corner.x, corner.y]);
    }

    fn polyline(&mut self, layer: Layer<'_>, spans: &[Span], is_closed: bool) {
        self.start("LWPOLYLINE", layer, "AcDbPolyline");
        groups!(self, 90 => spans.len() + usize::from(!is_closed), 70 => if is_closed { CLOSED } else { 0 });
        for span in spans {
            self.corner(10, span.from);
            if let Bend::Arc(bulge) = span.bend {
                self.group(42, bulge);
            }
        }
        spans.last().filter(|_| !is_closed).into_iter().for_each(|last| self.corner(10, last.to));
    }

    /// Béziers in a row are one cubic B-spline, with each inner knot three times.
    fn spline(&mut self, layer: Layer<'_>, spans: &[Span]) {
        let count = spans.len();
        self.start("SPLINE", layer, "AcDbSpline");
        groups!(self, 210 => 0, 220 => 0, 230 => 1, 70 => PLANAR, 71 => 3, 72 => 3 * count + 5, 73 => 3 * count + 1, 74 => 0);
        let knots = [0].into_iter().chain((0..=count).flat_map(|knot| [knot; 3])).chain([count]);
        knots.for_each(|knot| self.group(40, knot));
        let mut controls = vec![spans[0].from];
        for span in spans {
            if let Bend::Cubic(first, second) = span.bend {
                controls.extend([first, second, span.to]);
            }
        }
        for control in controls {
            self.corner(10, control);
            self.group(30, 0);
        }
    }
}
