//! From DXF's three dimensions to the plane in which a drawing lies. A sketch on a model's side keeps that side's plane.

use super::super::error::Result;
use super::records::Record;
use crate::geometry::Vector;
use crate::geometry::curve::Affine;

pub(super) type Triple = [f64; 3];

const UP: Triple = [0.0, 0.0, 1.0];
/// Lines in a plane whose normal is nearer to the z axis than this are a flat drawing with careless heights.
const NEARLY_FLAT: f64 = 0.95;

/// Two axes in space, which become x and y.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct View([Triple; 2]);

fn dot(a: Triple, b: Triple) -> f64 {
    (0..3).map(|axis| a[axis] * b[axis]).sum()
}

fn cross(a: Triple, b: Triple) -> Triple {
    [(1, 2), (2, 0), (0, 1)].map(|(first, second)| a[first] * b[second] - a[second] * b[first])
}

fn length(a: Triple) -> f64 {
    dot(a, a).sqrt()
}

fn unit(a: Triple) -> Triple {
    a.map(|each| each / length(a))
}

fn is_parallel(a: Triple, b: Triple) -> bool {
    length(cross(a, b)) <= 1e-6
}

/// The normal of an entity's own plane.
fn extrusion(entity: &Record<'_>) -> Result<Triple> {
    let normal = [entity.number_or(210, 0.0)?, entity.number_or(220, 0.0)?, entity.number_or(230, 1.0)?];
    Ok(if length(normal) > 0.0 { unit(normal) } else { UP })
}

/// Whether its points are in space, and not in a plane of its own.
pub(super) fn is_in_space(entity: &Record<'_>) -> bool {
    matches!(entity.kind, "LINE" | "SPLINE" | "POINT")
        || (entity.kind == "POLYLINE" && entity.has_flag(8).unwrap_or(false))
}

impl View {
    pub(super) const FROM_ABOVE: Self = Self([[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]]);

    /// From above, unless all the curves among `entities` lie in one other plane. Then z runs up, as in a front view.
    pub(super) fn of<'a>(entities: impl Iterator<Item = &'a Record<'a>>) -> Self {
        let (mut points, mut normals, mut has_vertices_in_space) = (Vec::new(), Vec::new(), false);
        for entity in entities {
            if entity.kind != "VERTEX" {
                has_vertices_in_space = is_in_space(entity);
            }
            match entity.kind {
                "LINE" | "SPLINE" | "VERTEX" if has_vertices_in_space => {
                    points.extend([10, 11].into_iter().filter_map(|code| entity.triples(code).ok()).flatten());
                }
                "CIRCLE" | "ARC" | "ELLIPSE" | "LWPOLYLINE" | "POLYLINE" if !has_vertices_in_space => {
                    normals.extend(extrusion(entity));
                }
                _ => {}
            }
        }
        let first = points.first().copied().unwrap_or_default();
        let offsets = || points.iter().map(|point: &Triple| [0, 1, 2].map(|axis| point[axis] - first[axis]));
        let longest = |a: &Triple, b: &Triple| length(*a).total_cmp(&length(*b));
        let far = offsets().max_by(longest).unwrap_or_default();
        let spanned = offsets().map(|offset| cross(far, offset)).max_by(longest).map(unit);
        let normal = normals.first().copied().or(spanned.filter(|normal| normal[2].abs() < NEARLY_FLAT));
        let holds_all = |&normal: &Triple| {
            normals.iter().all(|&own| is_parallel(own, normal))
                && offsets().all(|offset| dot(offset, normal).abs() <= 1e-4 * length(far))
        };
        let Some(normal) = normal.filter(|&normal| !is_parallel(normal, UP)).filter(holds_all) else {
            return Self::FROM_ABOVE;
        };
        let facing = [normal[2], -normal[1], normal[0]].into_iter().find(|part| part.abs() > 1e-6).unwrap_or(1.0);
        let normal = normal.map(|each| each * facing.signum());
        let right = unit(cross(UP, normal));
        Self([right, cross(normal, right)])
    }

    pub(super) fn project(&self, point: Triple) -> Vector {
        Vector::new(dot(point, self.0[0]), dot(point, self.0[1]))
    }

    /// From the entity's own plane to this, unless the two are not parallel. By DXF's "arbitrary axis algorithm".
    pub(super) fn plane(&self, entity: &Record<'_>) -> Result<Option<Affine>> {
        if is_in_space(entity) {
            return Ok(Some(Affine::IDENTITY));
        }
        let normal = extrusion(entity)?;
        let is_near_pole = normal[0].abs().max(normal[1].abs()) < 1.0 / 64.0;
        let x = unit(cross(if is_near_pole { [0.0, 1.0, 0.0] } else { UP }, normal));
        let map = Affine { x: self.project(x), y: self.project(cross(normal, x)), ..Affine::IDENTITY };
        Ok(is_parallel(normal, cross(self.0[0], self.0[1])).then_some(map))
    }
}
