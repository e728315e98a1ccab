//! Outlines, and rectangles off the axes, keep the gap between them, and keep off defects and a remnant's edges.
//!
//! Slanted sides have no exact test at six decimals, so parts may come closer than the gap by less than a millionth of
//! the usable width.

use super::{Verdict, require};
use crate::geometry::{Bounds, Rect, Vector, ring};
use crate::model::{Defect, Job, Pattern};

type Side = (Vector, Vector);

/// A placed part, shrunk by a hair, so that parts which only touch lie clearly apart.
struct Core {
    rings: Vec<Vec<Vector>>,
    sides: Vec<Side>,
}

pub(super) fn check_spacing(job: &Job, pattern: &Pattern) -> Verdict {
    let hair = 0.5e-6 * pattern.usable_area(job).width().to_f64();
    let gap = job.machine.kerf.to_f64() + hair / 2.0;
    let cores: Vec<Core> = pattern.placements.iter().map(|placed| Core::new(&placed.rings(job), hair)).collect();
    let mut boxes: Vec<(usize, Bounds)> =
        cores.iter().map(|core| Bounds::around(core.rings[0].iter().copied())).enumerate().collect();
    boxes.sort_by(|a, b| a.1.low.x.total_cmp(&b.1.low.x));
    let clash = ring::find_near(&boxes, &boxes, gap, &|each| each.1, &mut |&(a, _), &(b, _)| {
        (a < b && cores[a].is_within(gap, &cores[b])).then_some([a, b])
    });
    let [a, b] = clash.map(|pair| pair.map(|at| job.describe_part(pattern.placements[at].part))).unwrap_or_default();
    require!(clash.is_none(), "{a} and {b} overlap, or are closer than the kerf");
    check_stock(job, pattern, &cores, hair)
}

fn check_stock(job: &Job, pattern: &Pattern, cores: &[Core], hair: f64) -> Verdict {
    let stock = &job.stock[pattern.stock];
    let defect = |defect: &Defect| {
        let Rect { x0, y0, x1, y1 } = defect.rect();
        let corners = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|(x, y)| Vector::new(x.to_f64(), y.to_f64()));
        Core::new(&[corners.to_vec()], 0.0)
    };
    let defects: Vec<Core> = stock.defects.iter().map(defect).collect();
    let remnant = stock.outline.as_ref().map(|outline| Core::new(&outline.rings(), 0.0));
    let margin = (job.machine.trim.to_f64() - hair / 2.0).max(0.0) + hair / 4.0;
    for (core, placed) in cores.iter().zip(&pattern.placements) {
        let (name, rect) = (|| job.describe_part(placed.part), placed.rect(job));
        let mut near = stock.defects.iter().zip(&defects).filter(|(defect, _)| defect.rect().overlaps(&rect));
        require!(!near.any(|(_, defect)| core.is_within(hair / 4.0, defect)), "{} lies on a defect", name());
        let is_inside = |remnant: &Core| {
            let covers_hole = remnant.rings[1..].iter().any(|hole| core.covers(hole[0]));
            remnant.covers(core.rings[0][0]) && !covers_hole && !core.has_side_within(margin, remnant)
        };
        require!(remnant.as_ref().is_none_or(is_inside), "{} leaves the usable area", name());
    }
    Ok(())
}

impl Core {
    fn new(rings: &[Vec<Vector>], hair: f64) -> Self {
        let rings: Vec<Vec<Vector>> = rings.iter().map(|ring| shrunk(ring, hair)).collect();
        Self { sides: rings.iter().flat_map(|ring| ring::sides(ring)).collect(), rings }
    }

    fn covers(&self, point: Vector) -> bool {
        self.rings.iter().filter(|ring| ring::encloses(ring, point)).count() % 2 == 1
    }

    fn is_within(&self, gap: f64, other: &Self) -> bool {
        self.covers(other.rings[0][0]) || other.covers(self.rings[0][0]) || self.has_side_within(gap, other)
    }

    fn has_side_within(&self, gap: f64, other: &Self) -> bool {
        let bounds = |side: &Side| Bounds::around([side.0, side.1]);
        let mut is_close = |a: &Side, b: &Side| (distance(*a, *b) < gap).then_some(());
        ring::find_near(&self.sides, &other.sides, gap, &bounds, &mut is_close).is_some()
    }
}

/// The ring with each side moved to its left by `hair`.
fn shrunk(ring: &[Vector], hair: f64) -> Vec<Vector> {
    let mut corners = Vec::with_capacity(ring.len());
    for (index, &corner) in ring.iter().enumerate() {
        let before = corner - ring[(index + ring.len() - 1) % ring.len()];
        let after = ring[(index + 1) % ring.len()] - corner;
        let (from, to) = (before.unit().left(), after.unit().left());
        if before.cross(after) < 0.0 && from.dot(to) < 0.0 {
            // A mitre at a sharp notch would reach far into the material.
            corners.extend([corner + (from + before.unit()) * hair, corner + (to - after.unit()) * hair]);
        } else {
            let mitre = (from + to) * (hair / (1.0 + from.dot(to)).max(1e-14));
            let longest = before.length().min(after.length()).max(2.0 * hair);
            corners.push(corner + mitre * (longest / mitre.length()).min(1.0));
        }
    }
    corners
}

fn distance(a: Side, b: Side) -> f64 {
    let straddles = |(from, to): Side, (p, q): Side| (to - from).cross(p - from) * (to - from).cross(q - from) < 0.0;
    let ends = [(a.0, b), (a.1, b), (b.0, a), (b.1, a)].map(|(end, (from, to))| end.distance_to_segment(from, to));
    // Sides on one line straddle each other by rounding alone, but then their boxes do not meet.
    let boxes_meet = Bounds::around([a.0, a.1]).is_within(0.0, &Bounds::around([b.0, b.1]));
    if boxes_meet && straddles(a, b) && straddles(b, a) { 0.0 } else { ends.into_iter().fold(f64::INFINITY, f64::min) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Length, Point};
    use crate::model::{Outline, Part, Placement, Stock, Task};

    const SQUARE: [(i32, i32); 4] = [(0, 0), (40, 0), (40, 40), (0, 40)];
    const WEDGE: [(i32, i32); 3] = [(0, 0), (16, 0), (0, 12)];

    fn part(rings: &[&[(i32, i32)]]) -> Part {
        let point = |&(x, y): &(i32, i32)| Point { x: Length::whole(x), y: Length::whole(y) };
        let mut rings = rings.iter().map(|ring| ring.iter().map(point).collect());
        Part::outlined(Outline::new(rings.next().unwrap(), rings.collect()))
    }

    /// Whether a wedge at this place and angle keeps the `gap` from `first`, which lies at the origin.
    fn is_clear(first: &Part, (x, y, angle): (f64, f64, f64), gap: i32) -> bool {
        let mut job = Job::new(Task::Sheets);
        job.stock.push(Stock::sheet(Length::whole(100), Length::whole(100)));
        (job.parts, job.machine.kerf) = (vec![first.clone(), part(&[&WEDGE])], Length::whole(gap));
        let [x, y] = [x, y].map(|at| Length::from_f64(at).unwrap());
        let placements = vec![
            Placement::square(0, Length::ZERO, Length::ZERO, false),
            Placement { part: 1, x, y, angle, mirrored: false },
        ];
        check_spacing(&job, &Pattern { placements, ..Pattern::on(0) }).is_ok()
    }

    #[test]
    fn slanted_sides_may_touch_but_not_overlap() {
        let wedge = part(&[&WEDGE]);
        assert!(is_clear(&wedge, (0.0, 0.0, 180.0), 0));
        assert!(!is_clear(&wedge, (-0.001, 0.0, 180.0), 0) && !is_clear(&wedge, (0.0, 0.0, 0.0), 0));
        // A step of 5 along x opens a gap of 3.
        assert!(is_clear(&wedge, (5.0, 0.0, 180.0), 3) && !is_clear(&wedge, (4.999, 0.0, 180.0), 3));
    }

    #[test]
    fn a_part_may_lie_in_a_hole_but_not_in_the_material() {
        let (solid, frame) = (part(&[&SQUARE]), part(&[&SQUARE, &[(5, 5), (35, 5), (35, 35), (5, 35)]]));
        assert!(is_clear(&frame, (7.0, 7.0, 0.0), 2) && !is_clear(&frame, (7.0, 6.999, 0.0), 2));
        assert!(!is_clear(&solid, (7.0, 7.0, 0.0), 0));
    }
}
