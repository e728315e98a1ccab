//! The places within a stock's box where no part may lie: its defects, and what a remnant lacks.
//!
//! Whatever stands for them here covers them, so a part that keeps clear of it keeps clear of them.

use super::{Attitude, Form, Piece, convex};
use crate::geometry::coarsen::{CORNERS_TO_START, coarsen, rough_cover};
use crate::geometry::{Length, Rect, Rounding, Vector, ring};
use crate::model::{Defect, Job, Outline, Stock};

/// The corners of one bay or hole, and the share by which its area may grow to have fewer than the most.
const CORNERS: std::ops::RangeInclusive<usize> = 16..=160;
const FREE_GROWTH: f64 = 0.002;
/// The bands in which rectangles follow a remnant's slanted edges.
const BANDS: usize = 12;

/// One form for each convex piece of the obstacles of `stock`, whose usable area begins at `corner`.
pub(in crate::solvers::nest) fn obstacles(job: &Job, stock: &Stock, corner: Vector, girth: f64) -> Vec<Form> {
    let defects = stock.defects.iter().map(|defect| (defect.rect().corners().to_vec(), 0.0));
    let lacking = stock.outline.iter().flat_map(lacking);
    let pieces = lacking.flat_map(cover);
    let form = |(ring, clearance): (Vec<Vector>, f64)| {
        let piece = Piece::new(&ring, Vector::heading(0.0), corner);
        let whole = Form::of_pieces(usize::MAX, Attitude::default(), piece.bounds.size(), vec![piece]);
        Form { clearance: Some(clearance), girth, ..whole }
    };
    defects.chain(pieces.map(|ring| (ring, job.machine.trim.to_f64()))).map(form).collect()
}

/// Convex rings that cover an anticlockwise one.
fn cover(corners: Vec<Vector>) -> Vec<Vec<Vector>> {
    if corners.len() <= CORNERS_TO_START {
        return convex::pieces(&coarsen(vec![corners], CORNERS, FREE_GROWTH));
    }
    // One hull around a bay could take in the remnant itself. Short runs of its shore get a hull each, and the polygon
    // of their ends holds whatever those leave.
    let run = corners.len().div_ceil(*CORNERS.end());
    let runs = (0..corners.len()).step_by(run).map(|start| corners.iter().copied().cycle().skip(start).take(run + 1));
    let hulls = runs.map(|run| rough_hull(ring::hull(run))).filter(|hull| hull.len() >= 3);
    hulls.chain(convex::pieces(&[corners.iter().copied().step_by(run).collect()])).collect()
}

fn rough_hull(hull: Vec<Vector>) -> Vec<Vector> {
    coarsen(vec![rough_cover(hull)], 8..=8, 0.0).swap_remove(0)
}

/// Anticlockwise rings around the holes of `outline`, and around the bays between it and its box.
fn lacking(outline: &Outline) -> Vec<Vec<Vector>> {
    let (mut rings, frame) = (outline.rings(), outline.bounds().corners());
    let boundary = rings.remove(0);
    // The side of the box that a point lies on, anticlockwise from the bottom. A corner begins its side.
    let side_of = |at: Vector| {
        ring::sides(&frame)
            .position(|(from, to)| at != to && if from.y == to.y { at.y == from.y } else { at.x == from.x })
    };
    let touching: Vec<(usize, usize)> =
        boundary.iter().enumerate().filter_map(|(index, &corner)| Some((index, side_of(corner)?))).collect();
    for ((start, first_side), (end, last_side)) in ring::sides(&touching) {
        let count = (end + boundary.len() - start) % boundary.len() + 1;
        let shore = boundary.iter().copied().cycle().skip(start).take(count);
        let passed = (1..=(last_side + 4 - first_side) % 4).rev().map(|step| frame[(first_side + step) % 4]);
        let mut bay: Vec<Vector> = shore.chain(passed).collect();
        bay.dedup();
        rings.extend(Some(bay).filter(|bay| bay.len() >= 3 && ring::signed_area(bay) < 0.0));
    }
    rings.iter_mut().for_each(|ring| ring.reverse());
    rings
}

/// Rectangles that cover what `outline` lacks of its box, and a `trim` around that.
pub(in crate::solvers::nest) fn lacking_boxes(outline: &Outline, trim: Length) -> Vec<Defect> {
    let (rings, whole) = (outline.rings(), outline.bounds());
    let sides: Vec<(Vector, Vector)> = rings.iter().flat_map(|ring| ring::sides(ring)).collect();
    let (length, width) = (whole.x1.to_f64(), whole.y1.to_f64());
    let mut levels: Vec<f64> = sides.iter().filter(|(from, to)| from.y == to.y).map(|(from, _)| from.y).collect();
    if levels.len() > 2 * BANDS {
        levels.clear();
    }
    let is_stepped = !levels.is_empty() && sides.iter().all(|(from, to)| from.x == to.x || from.y == to.y);
    levels.extend((0..BANDS).filter(|_| !is_stepped).map(|band| width * band as f64 / BANDS as f64).chain([width]));
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    let mut boxes = Vec::new();
    for &[low, high] in levels.array_windows() {
        let is_inside = |x: f64| {
            rings.iter().filter(|ring| ring::encloses(ring, Vector::new(x, (low + high) / 2.0))).count() % 2 == 1
        };
        let reach = |&(from, to): &(Vector, Vector)| {
            let x_at = |end: Vector| match end.y.clamp(low, high) {
                y if y == end.y => end.x,
                y => from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y),
            };
            (x_at(from).min(x_at(to)), x_at(from).max(x_at(to)))
        };
        let crossing = sides.iter().filter(|(from, to)| from.y.max(to.y) > low && from.y.min(to.y) < high);
        let mut reaches: Vec<(f64, f64)> = crossing.map(reach).chain([(length, length)]).collect();
        reaches.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut barred = vec![(0.0, 0.0_f64)];
        for (start, end) in reaches {
            match barred.last_mut() {
                Some(last) if start <= last.1 || !is_inside((last.1 + start) / 2.0) => last.1 = last.1.max(end),
                _ => barred.push((start, end)),
            }
        }
        let [down, up] =
            [Rounding::Down, Rounding::Up].map(|way| move |at| Length::rounded(at, way).unwrap_or_default());
        for (start, end) in barred.into_iter().filter(|(start, end)| start < end) {
            let Rect { x0, y0, x1, y1 } =
                Rect { x0: down(start), y0: down(low), x1: up(end), y1: up(high) }.grown(trim);
            let (x, y) = (x0.max(Length::ZERO), y0.max(Length::ZERO));
            boxes.push(Defect::new(x, y, x1.min(whole.x1) - x, y1.min(whole.y1) - y));
        }
    }
    boxes
}
