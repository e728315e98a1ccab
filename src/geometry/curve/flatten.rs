//! From curves to polygons that keep within a tolerance of them. Straight spans stay as they are, and a polygon reaches
//! exactly as far along each axis as its curves do.

use std::f64::consts::FRAC_PI_6;

use super::{Bend, Span};
use crate::geometry::Vector;

/// The most that one side of a polygon stands for, so that a tiny circle is still round.
const WIDEST_STEP: f64 = FRAC_PI_6;
const DEEPEST_SPLIT: u32 = 6;

/// The corners of a polygon with every corner on `path`, from its start to just before its end.
pub(crate) fn chords(path: &[Span], tolerance: f64) -> Vec<Vector> {
    flatten(path, tolerance, false)
}

/// The corners of a polygon that never passes to the left of `ring`, where its material is: tangents where it turns
/// left, and chords where it turns right.
pub(crate) fn cover(ring: &[Span], tolerance: f64) -> Vec<Vector> {
    flatten(ring, tolerance, true)
}

/// About the most corners that flattening can make. Ask before flattening what a file holds.
pub(crate) fn corners_needed(path: &[Span], tolerance: f64) -> f64 {
    let needed = |span: &Span| match span.bend {
        Bend::Straight => 1.0,
        Bend::Arc(_) => 1.0 + (span.sweep().abs() * span.reach() / tolerance / 8.0).sqrt() + 2.0 * span.sweep().abs(),
        Bend::Cubic(..) => 2.0 + (span.reach() / tolerance / 2.0).sqrt(),
    };
    path.iter().map(needed).sum()
}

/// Even steps along `span`, each as its two shares of the way and its two ends. Their chords keep well within `tolerance`.
pub(crate) fn steps(span: &Span, tolerance: f64) -> impl Iterator<Item = ([f64; 2], [Vector; 2])> + use<> {
    let (span, count) = (*span, corners_needed(&[*span], tolerance / 4.0).ceil());
    (0..count as u32).map(move |step| {
        let shares = [step, step + 1].map(|end| f64::from(end) / count);
        (shares, shares.map(|share| span.point(share)))
    })
}

fn flatten(path: &[Span], tolerance: f64, covers: bool) -> Vec<Vector> {
    let mut polygon = Polygon { corners: Vec::with_capacity(path.len()), tolerance, covers };
    for span in path {
        match span.bend {
            Bend::Straight => polygon.corners.push(span.from),
            Bend::Arc(_) => span.quadrants().iter().for_each(|quadrant| polygon.arc(quadrant)),
            Bend::Cubic(..) => span.quadrants().iter().for_each(|quadrant| polygon.cubic(quadrant, 0)),
        }
    }
    polygon.corners
}

struct Polygon {
    corners: Vec<Vector>,
    tolerance: f64,
    covers: bool,
}

impl Polygon {
    fn arc(&mut self, arc: &Span) {
        self.corners.push(arc.from);
        let Some((_, radius)) = arc.circle() else { return };
        // Where two tangents meet lies further from the arc than their chord does, so this step suits both.
        let widest = 2.0 * libm::atan((self.tolerance / radius * (2.0 + self.tolerance / radius)).sqrt());
        let count = (arc.sweep().abs() / widest.min(WIDEST_STEP) - 1e-6).ceil().max(1.0);
        let at = |index: u32| arc.point(f64::from(index) / count);
        if self.covers && arc.sweep() > 0.0 {
            let rise = libm::tan(arc.sweep() / count / 2.0);
            let apex = |from: Vector, to: Vector| (from + to - (to - from).left() * rise) * 0.5;
            self.corners.extend((0..count as u32).map(|index| apex(at(index), at(index + 1))));
        } else {
            self.corners.extend((1..count as u32).map(at));
        }
    }

    /// Expects a curve that turns one way, by a right angle at most.
    fn cubic(&mut self, curve: &Span, depth: u32) {
        let Span { from, to, bend: Bend::Cubic(first, second) } = *curve else { return };
        let middle = curve.point(0.5);
        let apex = (self.covers && (to - from).cross(middle - from) < 0.0).then(|| apex(from, [first, second], to));
        let off_chord = 0.75 * first.distance_to_segment(from, to).max(second.distance_to_segment(from, to));
        let error = match apex {
            Some(Some(apex)) => apex.distance_to_segment(from, middle).min(apex.distance_to_segment(middle, to)),
            // Tangents that do not meet belong to a curve that is all but straight.
            Some(None) => off_chord * 1e3,
            None => off_chord,
        };
        let excess = (error / self.tolerance).sqrt().max(6.0 * off_chord / curve.reach()).min(1e4);
        if excess > 1.0 && depth < DEEPEST_SPLIT && error > self.tolerance * 1e-3 {
            let count = if apex == Some(None) { 2.0 } else { excess.ceil() };
            for index in (0..count as u32).map(f64::from) {
                self.cubic(&curve.between(index / count, (index + 1.0) / count), depth + 1);
            }
        } else {
            self.corners.push(from);
            self.corners.extend(apex.flatten());
        }
    }
}

/// Where the tangents at the two ends of a curve that turns left meet.
fn apex(from: Vector, [first, second]: [Vector; 2], to: Vector) -> Option<Vector> {
    let chord = to - from;
    // A control point may lie on its end, and then the other one gives the direction.
    let longer = |near: Vector, far: Vector| if near.length() > 1e-6 * chord.length() { near } else { far };
    let (leaving, arriving) = (longer(first - from, second - from), longer(to - second, to - first));
    let offset = leaving * (chord.cross(arriving) / leaving.cross(arriving));
    (0.0..=chord.dot(chord) * (1.0 + 1e-9)).contains(&offset.dot(chord)).then_some(from + offset)
}
