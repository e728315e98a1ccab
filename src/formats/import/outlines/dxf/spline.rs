//! Splines as Bézier curves: exactly for plain ones up to degree 3, and within a hundred-thousandth of their size for
//! weighted ones and higher degrees.

use super::super::error::{DrawingError, Result};
use super::super::sketch::FREE_SPANS;
use super::records::Record;
use super::space::View;
use crate::geometry::curve::Span;
use crate::geometry::{Bounds, Vector};

const HIGHEST_DEGREE: usize = 15;
const PRECISION: f64 = 1e-5;
const DEEPEST_SPLIT: u32 = 6;

struct Spline {
    degree: usize,
    knots: Vec<f64>,
    /// Each control point times its weight, and that weight.
    controls: Vec<(Vector, f64)>,
}

pub(super) fn path(entity: &Record<'_>, view: &View, is_closed: bool) -> Result<Vec<Span>> {
    let points = |code| Result::Ok(Vec::from_iter(entity.triples(code)?.into_iter().map(|point| view.project(point))));
    let controls = points(10)?;
    if controls.is_empty() {
        let tangent = |code| Result::Ok(points(code)?.pop().filter(|along| along.length() > 0.0).map(Vector::unit));
        return through(points(11)?, is_closed, [tangent(12)?, tangent(13)?]);
    }
    by_controls(entity.number(71)? as usize, controls, entity.numbers(40)?, entity.numbers(41)?)
}

/// A plain spline has no `weights`.
pub(super) fn by_controls(
    degree: usize,
    points: Vec<Vector>,
    knots: Vec<f64>,
    mut weights: Vec<f64>,
) -> Result<Vec<Span>> {
    if weights.is_empty() {
        weights = vec![1.0; points.len()];
    }
    if !(1..=HIGHEST_DEGREE).contains(&degree) || points.len() <= degree {
        return Err(DrawingError::Malformed(format!(
            "its degree must be from 1 to {HIGHEST_DEGREE}, and less than its number of control points"
        )));
    } else if knots.len() != points.len() + degree + 1 || !knots.is_sorted() {
        return Err(DrawingError::Malformed(format!("it needs {} knots in rising order", points.len() + degree + 1)));
    } else if weights.len() != points.len() || weights.iter().any(|weight| *weight <= 0.0) {
        return Err(DrawingError::malformed("it needs a weight above zero for each control point"));
    }
    let precision = PRECISION * Bounds::around(points.iter().copied()).size().length();
    let controls = points.into_iter().zip(weights).map(|(point, weight)| (point * weight, weight)).collect();
    let (spline, mut path) = (Spline { degree, knots, controls }, Vec::new());
    for piece in (degree..spline.controls.len()).filter(|&piece| spline.knots[piece] < spline.knots[piece + 1]) {
        fit(&|at| spline.point(piece, at), [spline.knots[piece], spline.knots[piece + 1]], precision, 0, &mut path);
        if path.len() > FREE_SPANS {
            return Err(DrawingError::TooMany { what: "curves", limit: FREE_SPANS });
        }
    }
    Ok(path)
}

impl Spline {
    /// By de Boor's algorithm, on the piece that starts at the knot `piece`.
    fn point(&self, piece: usize, at: f64) -> Vector {
        let first = piece - self.degree;
        let mut blend = self.controls[first..=piece].to_vec();
        for round in 1..=self.degree {
            for index in (round..=self.degree).rev() {
                let (low, high) = (self.knots[first + index], self.knots[piece + 1 + index - round]);
                let (share, (before, own)) = ((at - low) / (high - low), (blend[index - 1], blend[index]));
                blend[index] = (before.0 * (1.0 - share) + own.0 * share, before.1 * (1.0 - share) + own.1 * share);
            }
        }
        blend[self.degree].0 * (1.0 / blend[self.degree].1)
    }
}

/// Adds the cubic through four points of `curve`, or halves the stretch if that strays from it.
fn fit(curve: &impl Fn(f64) -> Vector, [start, end]: [f64; 2], precision: f64, depth: u32, path: &mut Vec<Span>) {
    let at = |share: f64| curve(start * (1.0 - share) + end * share);
    let [from, a, b, to] = [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0].map(at);
    let control = |end: Vector, near: Vector, far: Vector, other: Vector| {
        end + (near - end) * 3.0 - (far - end) * 1.5 + (other - end) * (1.0 / 3.0)
    };
    let span = Span::cubic(from, control(from, a, b, to), control(to, b, a, from), to);
    if depth < DEEPEST_SPLIT
        && [0.13, 0.5, 0.87].iter().any(|&share| (span.point(share) - at(share)).length() > precision)
    {
        fit(curve, [start, start.midpoint(end)], precision, depth + 1, path);
        fit(curve, [start.midpoint(end), end], precision, depth + 1, path);
    } else {
        path.push(span);
    }
}

/// The smooth curve through fit points, with the chords for parameter. An end with no tangent has no curvature.
fn through(mut points: Vec<Vector>, is_closed: bool, ends: [Option<Vector>; 2]) -> Result<Vec<Span>> {
    points.extend(points.first().copied().filter(|_| is_closed));
    points.dedup();
    let chords: Vec<Vector> = points.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let count = chords.len();
    if count == 0 {
        return Err(DrawingError::malformed("it has neither control points nor two fit points"));
    }
    let mut tangents = vec![Vector::default(); count + 1];
    // In the equations for even curvature each tangent outweighs its neighbours twice, so a sweep halves the error.
    for index in (0..50).flat_map(|_| 0..=count) {
        let before = index.checked_sub(1).or(is_closed.then_some(count - 1));
        let after = (index < count).then_some(index).or(is_closed.then_some(0));
        let sides = before.map(|side| (side, side)).into_iter().chain(after.map(|side| (side, side + 1)));
        let (pull, weight) = sides.fold((Vector::default(), 0.0), |(pull, weight), (side, neighbour)| {
            let nearness = 1.0 / chords[side].length();
            (pull + (chords[side].unit() * 3.0 - tangents[neighbour]) * nearness, weight + 2.0 * nearness)
        });
        let given = ends[usize::from(index > 0)].filter(|_| index % count == 0);
        tangents[index] = given.unwrap_or(pull * (1.0 / weight));
    }
    let span = |side: usize| {
        let (from, to, third) = (points[side], points[side + 1], chords[side].length() / 3.0);
        Span::cubic(from, from + tangents[side] * third, to - tangents[side + 1] * third, to)
    };
    Ok((0..count).map(span).collect())
}
