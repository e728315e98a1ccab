//! True curves in a job file. A corner is `[x, y]`, followed by what bends the side that leaves it: nothing, an arc's
//! bulge, or the two control points of a Bézier curve.

use super::{CurvesRecord, Number};
use crate::geometry::curve::{Bend, Span};
use crate::geometry::{Vector, ring};
use crate::model::{Outline, limits};

pub(super) type Path = Vec<Vec<Number>>;

impl CurvesRecord {
    pub(super) fn of(outline: &Outline) -> Option<Self> {
        let (rings, tolerance) = outline.curves()?;
        let mut paths = rings.iter().map(|ring| ring.iter().map(corner).collect());
        let (outline, holes) = (paths.next(), (rings.len() > 1).then(|| paths.collect()));
        Some(Self { tolerance: Some(Number(tolerance)), outline, holes })
    }

    /// `polygon` with these curves. A refusal follows the word "curves".
    pub(super) fn read(self, polygon: Outline) -> Result<Outline, String> {
        let tolerance =
            self.tolerance.map(|number| number.0).filter(|tolerance| *tolerance > 0.0 && tolerance.is_finite());
        let paths = [self.outline.ok_or("need an outline")?].into_iter().chain(self.holes.unwrap_or_default());
        let rings = paths.map(|path| read_path(&path)).collect::<Result<_, _>>()?;
        polygon.with_curves(rings, tolerance.ok_or("need a tolerance above zero")?)
    }
}

pub(super) fn corner(span: &Span) -> Vec<Number> {
    let bend = match span.bend {
        Bend::Straight => Vec::new(),
        Bend::Arc(bulge) => vec![bulge],
        Bend::Cubic(first, second) => vec![first.x, first.y, second.x, second.y],
    };
    [span.from.x, span.from.y].into_iter().chain(bend).map(Number).collect()
}

pub(super) fn end(span: &Span) -> Vec<Number> {
    vec![Number(span.to.x), Number(span.to.y)]
}

pub(super) fn read_path(path: &Path) -> Result<Vec<Span>, String> {
    let corner = |numbers: &Vec<Number>| {
        if !numbers.iter().all(|number| number.0.abs() <= 2.0 * limits::SIZE.to_f64()) {
            return Err(format!("hold a number beyond the limit of {}", limits::SIZE));
        }
        let point = |at: usize| Vector::new(numbers[at].0, numbers[at + 1].0);
        match numbers.len() {
            2 => Ok((point(0), Bend::Straight)),
            3 => Ok((point(0), Span::bulging(point(0), point(0), numbers[2].0).bend)),
            6 => Ok((point(0), Bend::Cubic(point(2), point(4)))),
            count => Err(format!(
                "have a corner of {count} numbers: give 2 for a line, 3 for an arc or 6 for a Bézier curve"
            )),
        }
    };
    let corners = path.iter().map(corner).collect::<Result<Vec<_>, _>>()?;
    Ok(ring::sides(&corners).map(|((from, bend), (to, _))| Span { from, to, bend }).collect())
}
