//! The boundaries of a hatch. Its groups reuse their codes, so they are told apart by their order.

use std::f64::consts::TAU;

use super::super::error::{DrawingError, Result};
use super::records::{Group, Record};
use super::{entities, spline};
use crate::geometry::curve::{Affine, Span};

/// In the hatch's own plane, each closed.
pub(super) fn rings(hatch: &Record<'_>) -> Result<Vec<Vec<Span>>> {
    let groups = hatch.groups.split(|group| group.code == 75).next().unwrap_or_default();
    let ring = |groups: &[Group<'_>]| {
        let path = Record { groups, ..*hatch };
        let spans = if path.number(92)? as u32 & 2 != 0 {
            entities::polyline(&entities::light_vertices(&path)?, true)
        } else {
            let edges = groups.chunk_by(|_, next| next.code != 72).skip(1);
            edges.map(|groups| edge(&Record { groups, ..*hatch })).collect::<Result<Vec<_>>>()?.concat()
        };
        let following = spans.iter().cycle().skip(1);
        Ok(spans.iter().zip(following).map(|(span, next)| Span { to: next.from, ..*span }).collect())
    };
    groups.chunk_by(|_, next| next.code != 92).filter(|groups| groups[0].code == 92).map(ring).collect()
}

fn edge(edge: &Record<'_>) -> Result<Vec<Span>> {
    let ellipse = match edge.number(72)? as i64 {
        1 => return Ok(vec![Span::line(edge.point(10)?, edge.point(11)?)]),
        2 => Affine { shift: edge.point(10)?, ..Affine::scaling(edge.number(40)?, edge.number(40)?) },
        3 => Affine { x: edge.point(11)?, y: edge.point(11)?.left() * edge.number(40)?, shift: edge.point(10)? },
        4 => {
            return spline::by_controls(
                edge.number(94)? as usize,
                edge.points(10)?,
                edge.numbers(40)?,
                edge.numbers(42)?,
            );
        }
        _ => return Err(DrawingError::malformed("an edge is of no known kind")),
    };
    // A clockwise edge counts its angles clockwise too. They are true angles, and not an ellipse's parameters.
    let (sense, ratio) =
        (if edge.number_or(73, 1.0)? == 0.0 { -1.0 } else { 1.0 }, ellipse.y.length() / ellipse.x.length());
    let [start, end] = [edge.number(50)?, edge.number(51)?].map(f64::to_radians);
    let parameter = |angle: f64| libm::atan2(libm::sin(angle) / ratio, libm::cos(angle));
    let is_whole = (end - start).abs() > TAU - 1e-5;
    let [start, end] = if is_whole { [start, start + TAU] } else { [start, end].map(parameter) };
    let sweep = if is_whole { TAU } else { (end - start).rem_euclid(TAU) };
    Ok(Span::ellipse(&Affine::scaling(1.0, sense).then(&ellipse), start, sweep))
}
