//! The paths of SVG's basic shapes.

use std::f64::consts::TAU;

use roxmltree::Node;

use super::super::error::{DrawingError, Result};
use super::context::Context;
use super::path;
use super::values::{self, attribute};
use crate::geometry::Vector;
use crate::geometry::curve::{Affine, Span};

pub(super) const KINDS: [&str; 7] = ["path", "rect", "circle", "ellipse", "line", "polyline", "polygon"];

/// A path may have `most` spans.
pub(super) fn paths(node: Node<'_, '_>, context: &Context<'_>, most: usize) -> Result<Vec<Vec<Span>>> {
    let pair = |names| context.pair(node, names);
    let radii = || {
        let [x, y] = [context.length(node, "rx", context.viewport.x)?, context.length(node, "ry", context.viewport.y)?];
        positive(Vector::new(x.or(y).unwrap_or(0.0), y.or(x).unwrap_or(0.0)))
    };
    let path = match node.tag_name().name() {
        "path" => return Ok(attribute(node, "d", |data| path::parse(data, most))?.unwrap_or_default()),
        "line" => vec![Span::line(pair(["x1", "y1"])?, pair(["x2", "y2"])?)],
        "rect" => rectangle(pair(["x", "y"])?, positive(pair(["width", "height"])?)?, radii()?),
        "ellipse" => ellipse(pair(["cx", "cy"])?, radii()?),
        "circle" => {
            let radius = context.length(node, "r", context.viewport.length() / 2_f64.sqrt())?.unwrap_or(0.0);
            ellipse(pair(["cx", "cy"])?, positive(Vector::new(radius, radius))?)
        }
        kind => {
            let numbers = attribute(node, "points", values::list)?.unwrap_or_default();
            let (pairs, []) = numbers.as_chunks() else {
                return Err(DrawingError::malformed("points: the last y is missing"));
            };
            let closing = pairs.first().filter(|_| kind == "polygon");
            let corners: Vec<Vector> = pairs.iter().chain(closing).map(|&[x, y]| Vector::new(x, y)).collect();
            corners.windows(2).map(|ends| Span::line(ends[0], ends[1])).collect()
        }
    };
    Ok(vec![path])
}

fn positive(size: Vector) -> Result<Vector> {
    if size.x.min(size.y) < 0.0 { Err(DrawingError::malformed("a size is below zero")) } else { Ok(size) }
}

fn ellipse(centre: Vector, radii: Vector) -> Vec<Span> {
    let map = Affine { shift: centre, ..Affine::scaling(radii.x, radii.y) };
    if radii.x * radii.y == 0.0 { Vec::new() } else { Span::ellipse(&map, 0.0, TAU) }
}

fn rectangle(corner: Vector, size: Vector, radii: Vector) -> Vec<Span> {
    let is_rounded = radii.x * radii.y > 0.0;
    let radii =
        if is_rounded { Vector::new(radii.x.min(size.x / 2.0), radii.y.min(size.y / 2.0)) } else { Vector::default() };
    let (Vector { x: rx, y: ry }, Vector { x: width, y: height }) = (radii, size);
    let sides = [
        [(rx, 0.0), (width - rx, 0.0)],
        [(width, ry), (width, height - ry)],
        [(width - rx, height), (rx, height)],
        [(0.0, height - ry), (0.0, ry)],
    ]
    .map(|ends| ends.map(|(x, y)| corner + Vector::new(x, y)));
    let side_and_corner = |index: usize| {
        let ([from, to], [next, _]) = (sides[index], sides[(index + 1) % 4]);
        [Span::line(from, to)].into_iter().chain(path::arc(to, next, radii, 0.0, [false, true]))
    };
    (0..4).filter(|_| width * height > 0.0).flat_map(side_and_corner).collect()
}
