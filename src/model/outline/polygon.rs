//! Tidies the corners that flattening gives.

use crate::geometry::{Length, Point, Vector, ring};

/// A corner that is this close to the line through its neighbours is none.
const STRAIGHT: f64 = 0.2 / Length::TICKS as f64;
/// The most sides in a loop that is taken for an effect of flattening.
const LONGEST_LOOP: usize = 12;

/// As exact points, without those that lie on a side or at the end of a spike of no width, up to `longest_spike`.
pub(super) fn corners(ring: &[Vector], longest_spike: f64) -> Vec<Point> {
    let is_idle = |a: Vector, b: Vector, c: Vector| {
        let (before, after) = ((b - a).length(), (c - b).length());
        let is_in_line = (b - a).cross(c - b).abs() <= STRAIGHT * before.max(after);
        is_in_line && ((b - a).dot(c - b) >= 0.0 || before.min(after) <= longest_spike)
    };
    let mut kept: Vec<Vector> = Vec::with_capacity(ring.len());
    for &corner in ring {
        while matches!(kept[..], [.., a, b] if is_idle(a, b, corner)) {
            kept.pop();
        }
        kept.push(corner);
    }
    let mut kept = &kept[..];
    loop {
        kept = match *kept {
            [first, _, .., before, last] if is_idle(before, last, first) => &kept[..kept.len() - 1],
            [first, second, .., _, last] if is_idle(last, first, second) => &kept[1..],
            _ => break,
        };
    }
    kept.iter().copied().map(exact).collect()
}

pub(super) fn exact(point: Vector) -> Point {
    let [x, y] = [point.x, point.y].map(|units| Length::from_f64(units).unwrap_or(Length::MAX));
    Point { x, y }
}

/// In a sharp notch, the covers of its two walls overlap. This ends the notch where they cross.
pub(super) fn without_loops(mut ring: Vec<Vector>) -> Vec<Vector> {
    // The second pass starts half-way round, to reach a loop at the ring's seam.
    for _ in 0..2 {
        let mut kept: Vec<Vector> = Vec::with_capacity(ring.len());
        for &corner in &ring {
            let latest = kept.len().saturating_sub(1);
            let earlier = latest.saturating_sub(LONGEST_LOOP.min(ring.len() / 2))..latest.saturating_sub(1);
            let mut crossings =
                earlier.filter_map(|at| Some((at, crossing([kept[at], kept[at + 1]], [kept[latest], corner])?)));
            if let Some((at, place)) = crossings.next() {
                kept.truncate(at + 1);
                kept.push(place);
            }
            kept.push(corner);
        }
        let half = kept.len() / 2;
        kept.rotate_left(half);
        ring = kept;
    }
    ring
}

fn crossing([a, b]: [Vector; 2], other: [Vector; 2]) -> Option<Vector> {
    ring::crossing([a, b], other).map(|[share, _]| a + (b - a) * share)
}
