//! What is left of a nested sheet, as shapes that are worth keeping.
//!
//! A remnant lies within its stock, a kerf clear of every part, and holds no defect. What falls out of a part's hole is
//! scrap. Remnants are no part of any measure.

use std::collections::HashMap;

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;
use i_overlay::mesh::float::outline::offset::OutlineOffset;
use i_overlay::mesh::float::style::{LineJoin, OutlineStyle};

use super::{Job, LeastOffcut, Outline, Part, Pattern, Placement, Task};
use crate::geometry::coarsen::{coarsen, rough_cover};
use crate::geometry::{Length, Point, Rect, Vector, ring};

/// A shape is more trouble to store than the sheet's rectangular end, so it must be this many times as large.
const WORTH_THE_SHAPE: f64 = 1.15;
/// However small the least offcut, an arm of less than this share of the stock's shorter side is a web.
const NARROWEST: f64 = 0.02;
/// A remnant gives up this share of its area to come down to few corners, and what it takes to come down to the most.
const LOSS: f64 = 0.03;
const FEW_CORNERS: usize = 6;
const MOST_CORNERS: usize = 20;
const CORNERS_FOR_HOLE: usize = 6;
/// Corners sharper than this many radians are blunted when a shape grows.
const SHARP: f64 = 1.2;

/// Polygons, each an anticlockwise boundary and then its clockwise holes.
type Shapes = Vec<Vec<Vec<[f64; 2]>>>;

impl Pattern {
    /// The shapes to keep, the largest first, in the stock's coordinates. Each is nowhere much narrower than the `least`
    /// offcut, and has at least its area. They replace the [leftovers](Self::leftovers), and there are none where those
    /// are about as large.
    pub(crate) fn remnants(&self, job: &Job, least: LeastOffcut) -> Vec<Outline> {
        if job.task != Task::Sheets || !job.follows_contours() {
            return Vec::new();
        }
        let (stock, whole) = (&job.stock[self.stock], self.stock_area(job));
        let web = least.length.min(least.width).to_f64().max(NARROWEST * whole.length().min(whole.width()).to_f64());
        let least_area = least.length.by(least.width).to_f64().max(web * web);
        let ends = self.leftovers(job).into_iter().filter(|end| least.fits_in(end.length(), end.width()));
        let to_beat = WORTH_THE_SHAPE * ends.map(|end| Rect { x0: end.x0, ..whole }.area().to_f64()).sum::<f64>();
        let parts: f64 = self.placements.iter().map(|placed| job.parts[placed.part].area().to_f64()).sum();
        if stock.area(whole.length()).to_f64() - parts < least_area.max(to_beat) {
            return Vec::new();
        }
        // Corners are rounded to a power of ten near a hundred thousandth of the stock.
        let grid =
            Length::from_ticks(10_i64.pow(whole.length().max(whole.width()).ticks().max(1).ilog10().saturating_sub(5)));
        let step = grid.to_f64();
        let left = self.uncut(job, step);
        let radius = web / 2.0 - 2.0 * step;
        let wide = combined(&grown(&grown(&left, -radius), radius), &left, OverlayRule::Intersect);
        let mut remnants = Vec::new();
        for shape in wide {
            // A shape that touches itself at a corner is no outline, until it has shrunk a little.
            match plain_outline(&shape, grid, &whole) {
                Some(outline) => remnants.push(outline),
                None => remnants
                    .extend(grown(&vec![shape], -3.0 * step).iter().filter_map(|it| plain_outline(it, grid, &whole))),
            }
        }
        remnants.retain(|outline| outline.area().to_f64() >= least_area);
        remnants.sort_by_key(|outline| std::cmp::Reverse(outline.area()));
        let area: f64 = remnants.iter().map(|outline| outline.area().to_f64()).sum();
        if area > to_beat { remnants } else { Vec::new() }
    }

    /// The stock without its defects, the parts and their kerf, each with a `margin` for rounding.
    fn uncut(&self, job: &Job, margin: f64) -> Shapes {
        let (stock, mut covers) = (&job.stock[self.stock], HashMap::new());
        let part = |placed: &Placement| {
            let (cover, pose) =
                (covers.entry(placed.part).or_insert_with(|| cover(&job.parts[placed.part])), placed.pose(job));
            let mut corners: Vec<Vector> = cover.iter().map(|&corner| pose.carry(corner)).collect();
            if placed.mirrored {
                corners.reverse();
            }
            vec![path(&corners)]
        };
        // Slight corners are bevelled as they grow, which falls short by under a thousandth.
        let parts = grown(&self.placements.iter().map(part).collect(), 1.001 * job.machine.kerf.to_f64() + margin);
        let defects = stock.defects.iter().map(|defect| vec![path(&defect.rect().corners())]).collect();
        let rings =
            stock.outline.as_ref().map_or_else(|| vec![self.stock_area(job).corners().to_vec()], Outline::rings);
        let whole = vec![rings.iter().map(|corners| path(corners)).collect()];
        combined(&whole, &[parts, grown(&defects, margin)].concat(), OverlayRule::Difference)
    }
}

/// A ring of few corners around `part`.
fn cover(part: &Part) -> Vec<Vector> {
    coarsen(vec![rough_cover(part.rings().swap_remove(0))], 8..=32, LOSS).swap_remove(0)
}

fn path(corners: &[Vector]) -> Vec<[f64; 2]> {
    corners.iter().map(|corner| [corner.x, corner.y]).collect()
}

fn grown(shapes: &Shapes, by: f64) -> Shapes {
    if shapes.is_empty() {
        Vec::new()
    } else {
        shapes.outline(&OutlineStyle::new(by).line_join(LineJoin::Miter(SHARP)))
    }
}

fn combined(first: &Shapes, second: &Shapes, rule: OverlayRule) -> Shapes {
    first.overlay(second, rule, FillRule::NonZero)
}

/// An outline of few corners within `shape`, on the `grid` or on an edge of the `whole` stock, if that is a sound one.
fn plain_outline(shape: &[Vec<[f64; 2]>], grid: Length, whole: &Rect) -> Option<Outline> {
    let step = grid.to_f64();
    let rounded = |at: f64, edge: Length| match grid * (at / step).round() as i64 {
        near if near + grid > edge => edge,
        near => near.max(Length::ZERO),
    };
    let point = |corner: &Vector| Point { x: rounded(corner.x, whole.x1), y: rounded(corner.y, whole.y1) };
    let reversed = |corners: &Vec<[f64; 2]>| corners.iter().rev().map(|&[x, y]| Vector::new(x, y)).collect();
    let most = MOST_CORNERS + CORNERS_FOR_HOLE * (shape.len() - 1);
    // The first pass takes off the corners that only rounding has made.
    let rings = coarsen(coarsen(shape.iter().map(reversed).collect(), 3..=usize::MAX, 1e-5), FEW_CORNERS..=most, LOSS);
    let mut rings = rings.iter().map(|corners| {
        let points: Vec<Point> = corners.iter().rev().map(point).collect();
        ring::sides(&points).filter(|(from, to)| from != to).map(|(from, _)| from).collect()
    });
    Some(Outline::new(rings.next()?, rings.collect())).filter(|outline| outline.flaw().is_none())
}

#[cfg(test)]
mod tests {
    use rand::rngs::SmallRng;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::model::{Cutter, Defect, Stock, Turn};
    use crate::verify::verify_pattern;

    fn n(units: i32) -> Length {
        Length::whole(units)
    }

    fn sheet() -> Job {
        let mut job = Job::new(Task::Sheets);
        (job.machine.cutter, job.machine.kerf) = (Cutter::Contour, n(2));
        job.stock.push(Stock::sheet(n(1000), n(600)));
        job
    }

    /// The corners, to a unit, of what one rectangle in the corner leaves.
    fn left_by(length: i32, width: i32) -> Vec<Vec<[i64; 2]>> {
        let job = Job { parts: vec![Part::rectangle(n(length), n(width))], ..sheet() };
        let pattern = Pattern { placements: vec![Placement::square(0, n(0), n(0), false)], ..Pattern::on(0) };
        let corners = |outline: &Outline| {
            let mut corners: Vec<_> =
                outline.boundary.iter().map(|at| [at.x, at.y].map(|at| at.to_f64().round() as i64)).collect();
            corners.sort_unstable();
            corners
        };
        pattern.remnants(&job, LeastOffcut::new(n(300), n(150))).iter().map(corners).collect()
    }

    #[test]
    fn a_wide_arm_is_kept_and_a_web_is_not() {
        assert_eq!(left_by(600, 300), [[[0, 302], [0, 600], [602, 0], [602, 302], [1000, 0], [1000, 600]]]);
        assert_eq!(left_by(900, 300), [[[0, 302], [0, 600], [1000, 302], [1000, 600]]]);
        assert!(left_by(600, 500).is_empty(), "the rectangular end is all there is");
        assert!(left_by(900, 500).is_empty());
    }

    #[test]
    fn a_remnant_could_be_cut_out_beside_the_parts() {
        let mut kept = 0;
        for seed in 0..60 {
            let (mut random, mut job, mut pattern) = (SmallRng::seed_from_u64(seed), sheet(), Pattern::on(0));
            let mut up_to = |most: i32| n(random.random_range(10..most));
            job.stock[0].defects.push(Defect::new(up_to(900), up_to(500), up_to(50), up_to(50)));
            for part in 0..12 {
                let corners = [(n(0), n(0)), (up_to(250), n(0)), (up_to(250), up_to(250))].map(|(x, y)| Point { x, y });
                let shape = Part::outlined(Outline::new(corners.to_vec(), Vec::new()));
                job.parts.push(Part { turn: Turn::Any, mirror: true, ..shape });
                let (x, y, angle) = (up_to(700), up_to(300), up_to(360).to_f64());
                pattern.placements.push(Placement { part, x, y, angle, mirrored: part % 2 == 0 });
                if verify_pattern(&job, &pattern).is_err() {
                    pattern.placements.pop();
                }
            }
            for outline in pattern.remnants(&job, LeastOffcut::new(n(160), n(80))) {
                assert!(outline.boundary.len() <= MOST_CORNERS + CORNERS_FOR_HOLE * outline.holes.len(), "seed {seed}");
                let Rect { x0, y0, .. } = outline.bounds();
                pattern.placements.push(Placement::square(job.parts.len(), x0, y0, false));
                job.parts.push(Part::outlined(outline));
                assert_eq!(verify_pattern(&job, &pattern), Ok(()), "seed {seed}");
                pattern.placements.pop();
                kept += 1;
            }
        }
        assert!(kept >= 60, "{kept}");
    }
}
