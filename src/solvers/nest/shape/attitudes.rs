//! The ways in which a part is tried: its angles, face up and face down.

use crate::geometry::{Bounds, Vector, ring};
use crate::model::{Part, Turn};

/// Sides of the hull that a part which turns freely may lay along an axis.
const LONG_SIDES: usize = 2;

/// As in a placement: x becomes −x if it is mirrored, and then it is turned by so many degrees.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::solvers::nest) struct Attitude {
    pub(in crate::solvers::nest) angle: f64,
    pub(in crate::solvers::nest) mirrored: bool,
}

impl Attitude {
    pub(in crate::solvers::nest) fn face_up(angle: f64) -> Self {
        Self { angle, mirrored: false }
    }

    /// `corners` on this face, not yet turned, and still with the material to their left.
    pub(super) fn faced(self, corners: &[Vector]) -> Vec<Vector> {
        let flipped = || corners.iter().rev().map(|corner| Vector::new(-corner.x, corner.y)).collect();
        if self.mirrored { flipped() } else { corners.to_vec() }
    }

    /// The lower left corner of the box around `part`, when it lies so about the origin of its drawing.
    pub(super) fn corner(self, part: &Part) -> Vector {
        let (heading, corners) = (Vector::heading(self.angle), self.faced(&Vec::from_iter(part.corners())));
        Bounds::around(corners.iter().map(|corner| corner.turned(heading))).low
    }
}

/// The ways in which `part` may lie, without those in which it looks the same. For one that turns freely the angles are
/// the right ones, its `slants`, those that lay a long side along an axis, and `steps` even steps in each quarter.
pub(in crate::solvers::nest) fn attitudes(
    part: &Part,
    cover: &[Vec<Vector>],
    slants: &[f64],
    steps: u32,
) -> Vec<Attitude> {
    let mut firsts = vec![0.0];
    if part.turn == Turn::Any {
        let hull = ring::hull(cover.iter().flatten().copied());
        let mut sides: Vec<Vector> = ring::sides(&hull).map(|(from, to)| to - from).collect();
        sides.sort_by(|a, b| b.length().total_cmp(&a.length()));
        firsts.extend(sides.iter().take(LONG_SIDES.min(steps as usize)).map(|side| (360.0 - side.degrees()) % 90.0));
        firsts.extend((1..steps).map(|step| 90.0 * f64::from(step) / f64::from(steps)));
    }
    // Face down, a part has the same box at the opposite angle.
    let faces = |angles: Vec<f64>| {
        let opposite = |&angle: &f64| Attitude { angle: (360.0 - angle) % 360.0, mirrored: true };
        let mut face_down: Vec<Attitude> = angles.iter().filter(|_| part.mirror).map(opposite).collect();
        face_down
            .sort_by(|a, b| (a.angle % 90.0 != 0.0).cmp(&(b.angle % 90.0 != 0.0)).then(a.angle.total_cmp(&b.angle)));
        angles.into_iter().map(Attitude::face_up).chain(face_down)
    };
    let quarters = firsts.iter().flat_map(|first| [0.0, 90.0, 180.0, 270.0].map(|quarter| first + quarter));
    let corners = part.rings().concat();
    let mut kept: Vec<(Attitude, [f64; 3])> = Vec::new();
    for attitude in faces(quarters.filter(|&angle| part.turn.allows(angle)).collect()) {
        let print = fingerprint(part, &corners, attitude);
        if !kept.iter().any(|(_, known)| known.iter().zip(print).all(|(a, b)| (a - b).abs() < 1e-11)) {
            kept.push((attitude, print));
        }
    }
    let slanted = faces(slants.iter().flat_map(|&slant| [slant, slant + 180.0]).collect());
    kept.into_iter().map(|(attitude, _)| attitude).chain(slanted).collect()
}

/// Sums over the corners that do not depend on their order, and so agree in two attitudes that look the same.
fn fingerprint(part: &Part, corners: &[Vector], attitude: Attitude) -> [f64; 3] {
    let (heading, origin, faced) = (Vector::heading(attitude.angle), attitude.corner(part), attitude.faced(corners));
    let size = part.length.max(part.width).to_f64();
    let corners = || faced.iter().map(|corner| (corner.turned(heading) - origin) * (1.0 / size));
    [(-0.31, -0.17), (1.53, -0.11), (0.23, 1.61)]
        .map(|(x, y)| corners().map(|corner| (corner - Vector::new(x, y)).length()).sum())
}
