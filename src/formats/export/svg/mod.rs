//! SVG in two kinds: a drawing to read, and a bare file for a machine. In both, one user unit is one of the job's.

mod drawing;
mod machine;

pub(super) use drawing::drawing;
pub(super) use machine::machine_file;

use super::decimal::decimal;
use crate::drawing::{font, is_closed};
use crate::geometry::Vector;
use crate::geometry::curve::{Affine, Bend, Span};
use crate::model::Unit;

const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";

/// A size with its unit. `pixels` to the unit size a job that has no unit.
fn physical(unit: Unit, size: f64, pixels: f64) -> String {
    match unit {
        Unit::None => decimal(size * pixels),
        // SVG has no metres.
        Unit::Metre => format!("{}mm", decimal(size * 1000.0)),
        _ => format!("{}{unit}", decimal(size)),
    }
}

/// The start of a file, up to the last attribute of its root.
fn opening(unit: Unit, [width, height]: [f64; 2], pixels: f64) -> String {
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{}\" height=\"{}\" viewBox=\"0 0 {} {}\"",
        physical(unit, width, pixels),
        physical(unit, height, pixels),
        decimal(width),
        decimal(height),
    )
}

/// The data of a path, with its curves, as a `map` that keeps circles carries it.
fn path_data(path: &[Span], map: &Affine) -> String {
    let point = |point: Vector| format!("{} {}", decimal(point.x), decimal(point.y));
    let is_closed = is_closed(path);
    let mut data = path.first().map(|first| format!("M {}", point(map.carry(first.from)))).unwrap_or_default();
    for (number, span) in (1..).zip(path.iter().map(|span| span.carried(map))) {
        match (span.bend, span.circle()) {
            (Bend::Cubic(first, second), _) => {
                data += &format!(" C {} {} {}", point(first), point(second), point(span.to))
            }
            (_, Some((_, radius))) => {
                // The ends and the radius of an arc near a half circle say little about its centre.
                let (radius, count) = (decimal(radius), (span.sweep().abs() / 2.2).ceil());
                for end in (1..=count as u32).map(|piece| span.point(f64::from(piece) / count)) {
                    data += &format!(" A {radius} {radius} 0 0 {} {}", u8::from(span.sweep() > 0.0), point(end));
                }
            }
            _ if number < path.len() || !is_closed => data += &format!(" L {}", point(span.to)),
            _ => {}
        }
    }
    if is_closed { data + " Z" } else { data }
}

fn escaped(text: &str) -> String {
    font::one_line(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
