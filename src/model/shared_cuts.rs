//! The straight edges of a nest that face each other one kerf apart, so that one cut makes both.
//!
//! Only true lines count, never the chords that stand for a curve.

use super::{Job, Part, Pattern};
use crate::geometry::{Bounds, BoxTree, Length, Vector};

/// Slanted edges lie between the millionths, so their distance may differ from the kerf by so much.
const ROUNDING: f64 = 5.0 / Length::TICKS as f64;

/// A straight edge, with its part's material to the left.
pub(crate) type Edge = [Vector; 2];

/// One cut along two parts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SharedCut {
    /// The earlier placement's comes first.
    pub(crate) sides: [SharedSide; 2],
}

/// A stretch of one straight span of a placed part, on the stock, with the material to its left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SharedSide {
    pub(crate) placement: usize,
    /// 0 for the boundary. The holes count from 1.
    pub(crate) ring: usize,
    pub(crate) from: Vector,
    pub(crate) to: Vector,
}

impl SharedCut {
    pub(crate) fn length(&self) -> f64 {
        (self.sides[0].to - self.sides[0].from).length()
    }

    /// The stretches along which two edges face each other one `kerf` apart, if they do for longer than that.
    pub(crate) fn between([from, to]: Edge, other: Edge, kerf: f64) -> Option<[Edge; 2]> {
        if (to - from).dot(other[1] - other[0]) >= 0.0 {
            return None;
        }
        let (along, length) = ((to - from).unit(), (to - from).length());
        let [far, near] = other.map(|end| along.dot(end - from));
        let (start, end) = (near.max(0.0), far.min(length));
        let facing = |at: f64| other[1] + (other[0] - other[1]) * ((at - near) / (far - near));
        let is_at_kerf = |at: f64| ((facing(at) - from).cross(along) - kerf).abs() <= ROUNDING;
        (end - start > kerf.max(100.0 * ROUNDING) && is_at_kerf(start) && is_at_kerf(end))
            .then(|| [[from + along * start, from + along * end], [facing(end), facing(start)]])
    }

    /// Every cut that two of these `sides` share.
    pub(crate) fn among(sides: &[SharedSide], kerf: f64) -> Vec<Self> {
        let bounds = |side: &SharedSide| Bounds::around([side.from, side.to]);
        let tree: BoxTree<&SharedSide> = sides.iter().map(|side| (bounds(side), side)).collect();
        let mut cuts = Vec::new();
        for side in sides {
            for other in tree.near(bounds(side), kerf + ROUNDING).filter(|other| other.placement > side.placement) {
                if let Some([own, theirs]) = Self::between([side.from, side.to], [other.from, other.to], kerf) {
                    let stretch = |whole: &SharedSide, [from, to]: Edge| SharedSide { from, to, ..*whole };
                    cuts.push(Self { sides: [stretch(side, own), stretch(other, theirs)] });
                }
            }
        }
        cuts
    }
}

impl Part {
    /// Its straight edges at 0°, each with the number of its ring.
    pub(crate) fn straight_edges(&self) -> Vec<(usize, Edge)> {
        let spans = self.spans().into_iter().enumerate().flat_map(|(ring, spans)| std::iter::repeat(ring).zip(spans));
        spans.filter(|(_, span)| span.is_straight()).map(|(ring, span)| (ring, [span.from, span.to])).collect()
    }
}

impl Job {
    /// Whether straight edges one kerf apart are cut once.
    pub(crate) fn shares_cuts(&self) -> bool {
        self.machine.shared_cuts && self.follows_contours()
    }
}

impl Pattern {
    /// The cuts that make two edges at once. There are none unless the job [shares cuts](Job::shares_cuts).
    pub(crate) fn shared_cuts(&self, job: &Job) -> Vec<SharedCut> {
        let (mut sides, mut edges) = (Vec::new(), std::collections::HashMap::new());
        for (placement, placed) in self.placements.iter().enumerate().filter(|_| job.shares_cuts()) {
            let pose = placed.pose(job);
            for &mut (ring, edge) in edges.entry(placed.part).or_insert_with(|| job.parts[placed.part].straight_edges())
            {
                let [from, to] = edge.map(|end| pose.carry(end));
                let (from, to) = if placed.mirrored { (to, from) } else { (from, to) };
                sides.push(SharedSide { placement, ring, from, to });
            }
        }
        SharedCut::among(&sides, job.machine.kerf.to_f64())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Point;
    use crate::model::{Cutter, Measure, Outline, Placement, Plan, Stock, Task};

    /// Rectangles of 40 × 20, and a wedge whose long side is 20.
    fn job() -> Job {
        let (mut job, n) = (Job::new(Task::Sheets), Length::whole);
        (job.machine.cutter, job.machine.kerf, job.machine.shared_cuts) = (Cutter::Contour, n(3), true);
        job.stock.push(Stock::sheet(n(200), n(100)));
        let wedge = [(0, 0), (16, 0), (0, 12)].map(|(x, y)| Point { x: n(x), y: n(y) });
        job.parts = vec![Part::rectangle(n(40), n(20)), Part::outlined(Outline::new(wedge.to_vec(), Vec::new()))];
        job
    }

    fn pattern(placed: &[(usize, f64, f64, f64, bool)]) -> Pattern {
        let n = |units| Length::from_f64(units).unwrap();
        let placements =
            placed.iter().map(|&(part, x, y, angle, mirrored)| Placement { part, x: n(x), y: n(y), angle, mirrored });
        Pattern { placements: placements.collect(), ..Pattern::on(0) }
    }

    #[test]
    fn only_edges_that_face_each_other_at_the_kerf_are_shared() {
        let shared = |placed: [_; 2]| {
            (pattern(&placed).shared_cuts(&job()).iter().map(SharedCut::length).sum::<f64>() * 1e6).round() / 1e6
        };
        let beside = |x, y| shared([(0, 0.0, 0.0, 0.0, false), (0, x, y, 0.0, false)]);
        assert_eq!([beside(43.0, 0.0), beside(43.0, 5.0), beside(10.0, 23.0)], [20.0, 15.0, 30.0]);
        assert_eq!([beside(43.001, 0.0), beside(43.0, 20.0), beside(43.0, 23.0)], [0.0; 3]);
        // A step of 5 along x opens a gap of 3 between the long sides, and shifts them by 4.
        assert_eq!(shared([(1, 0.0, 0.0, 0.0, false), (1, 5.0, 0.0, 180.0, false)]), 16.0);
        assert_eq!(shared([(1, 0.0, 0.0, 0.0, true), (1, 19.0, 0.0, 0.0, false)]), 12.0);
    }

    #[test]
    fn minutes_have_a_shared_cut_once_for_each_pass() {
        let (mut job, pair) = (job(), pattern(&[(0, 0.0, 0.0, 0.0, false), (0, 0.0, 23.0, 0.0, false)]));
        job.rates.speed = Some(0.001);
        let minutes = |job: &Job| Plan::new(job, vec![Pattern { repeat: 3, ..pair.clone() }]).value(Measure::Minutes);
        assert_eq!(minutes(&job), Some(600.0));
        job.machine.shared_cuts = false;
        assert_eq!(minutes(&job), Some(720.0));
    }
}
