//! The paths of DXF's lines and curves.

use std::f64::consts::TAU;

use super::super::error::{DrawingError, Result};
use super::records::Record;
use super::space::{self, View};
use super::spline;
use crate::geometry::Vector;
use crate::geometry::curve::{Affine, Span};

pub(super) const KINDS: [&str; 7] = ["LINE", "CIRCLE", "ARC", "ELLIPSE", "LWPOLYLINE", "POLYLINE", "SPLINE"];

const CLOSED: u32 = 1;
pub(super) const MESH: u32 = 16 | 64;
/// Marks a vertex that steers a smoothed polyline, and is not on it.
const STEERING: u32 = 16;

/// Whether an insertion neither turns nor scales its block.
pub(super) fn is_only_shifted(insert: &Record<'_>) -> Result<bool> {
    Ok([insert.number_or(41, 1.0)?, insert.number_or(42, 1.0)?, insert.number_or(50, 0.0)?] == [1.0, 1.0, 0.0])
}

/// As `view` shows it, which `plane` takes the entity's own plane to. `following` are the records after the entity,
/// where an old polyline has its vertices.
pub(super) fn path(entity: &Record<'_>, following: &[Record<'_>], view: &View, plane: &Affine) -> Result<Vec<Span>> {
    let seen = |record: &Record<'_>, code| record.triple(code).map(|point| view.project(point));
    let circle = || match entity.number(40)? {
        radius if radius < 0.0 => Err(DrawingError::malformed("its radius is below zero")),
        radius => Ok(Affine { shift: entity.point(10)?, ..Affine::scaling(radius, radius) }),
    };
    let path = match entity.kind {
        "LINE" => vec![Span::line(seen(entity, 10)?, seen(entity, 11)?)],
        "CIRCLE" => Span::ellipse(&circle()?, 0.0, TAU),
        "ARC" => arc(&circle()?, entity.number(50)?.to_radians(), entity.number(51)?.to_radians()),
        "ELLIPSE" => {
            // Its points are in space; only its sense follows the extrusion.
            let (x, ratio) = (seen(entity, 11)?, entity.number(40)? * if plane.mirrors() { -1.0 } else { 1.0 });
            let ellipse = Affine { x, y: x.left() * ratio, shift: seen(entity, 10)? };
            return Ok(arc(&ellipse, entity.number_or(41, 0.0)?, entity.number_or(42, TAU)?));
        }
        "LWPOLYLINE" => polyline(&light_vertices(entity)?, entity.has_flag(CLOSED)?),
        "POLYLINE" => {
            let mut vertices = Vec::new();
            for vertex in following.iter().take_while(|record| record.kind == "VERTEX") {
                if !vertex.has_flag(STEERING)? {
                    let place = if space::is_in_space(entity) { seen(vertex, 10)? } else { vertex.point(10)? };
                    vertices.push((place, vertex.number_or(42, 0.0)?));
                }
            }
            polyline(&vertices, entity.has_flag(CLOSED)?)
        }
        _ => spline::path(entity, view, entity.has_flag(CLOSED)?)?,
    };
    Ok(path.iter().map(|span| span.carried(plane)).collect())
}

/// Anticlockwise from the angle `start` to `end`.
fn arc(ellipse: &Affine, start: f64, end: f64) -> Vec<Span> {
    let sweep = (end - start).rem_euclid(TAU);
    // A full turn is written with few digits, and may come out a hair more.
    let is_whole = (end - start).abs() > 1.0 && sweep.min(TAU - sweep) < 1e-5;
    Span::ellipse(ellipse, start, if is_whole { TAU } else { sweep })
}

/// Each with the bulge of the side that leaves it.
pub(super) fn light_vertices(entity: &Record<'_>) -> Result<Vec<(Vector, f64)>> {
    let mut vertices: Vec<(Vector, f64)> = entity.points(10)?.into_iter().map(|point| (point, 0.0)).collect();
    let mut count = 0_usize;
    for group in entity.groups {
        count += usize::from(group.code == 10);
        if group.code == 42 && count > 0 {
            vertices[count - 1].1 = group.number()?;
        }
    }
    match entity.number_or(90, count as f64)? {
        announced if announced > count as f64 => {
            Err(DrawingError::Malformed(format!("it announces {announced} vertices, but {count} follow")))
        }
        _ => Ok(vertices),
    }
}

pub(super) fn polyline(vertices: &[(Vector, f64)], is_closed: bool) -> Vec<Span> {
    let following = vertices.iter().skip(1).chain(vertices.first().filter(|_| is_closed));
    vertices.iter().zip(following).map(|(&(from, bulge), &(to, _))| Span::bulging(from, to, bulge)).collect()
}
