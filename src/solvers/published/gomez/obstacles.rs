//! Where the corner of one shape may not go on a sheet, and how far it can slide.
//!
//! Each pair of a placed cell and a moving cell forbids a convex region, their no-fit polygon: a box, less whatever
//! lies beyond its slanted sides. A slide is then a ray against those regions, and ends exactly at the first contact.
//! Boxes are exact, so rectangles are too; slanted sides are worked out only when a box is met.

use std::ops::Range;

use super::material::MaterialProblem;
use super::shape::{Cell, Shape};
use super::sheet::Sheet;
use crate::geometry::{Bounds, Vector};

/// Buffers that are filled anew for each shape and sheet.
#[derive(Default)]
pub(super) struct Obstacles<'a> {
    /// A box around the regions of each placed piece.
    pieces: Vec<(Bounds, Range<usize>)>,
    regions: Vec<Region<'a>>,
    lines: Vec<Line>,
    gap: f64,
    slack: f64,
}

struct Region<'a> {
    bounds: Bounds,
    fixed: &'a Cell,
    at: Vector,
    moving: &'a Cell,
    lines: Option<Range<usize>>,
}

/// A place is clear of a region if it lies at least `offset` along `normal`.
struct Line {
    normal: Vector,
    offset: f64,
}

impl<'a> Obstacles<'a> {
    pub(super) fn gather(&mut self, material: &'a MaterialProblem, sheet: &Sheet, shape: &'a Shape) {
        self.pieces.clear();
        self.regions.clear();
        self.lines.clear();
        (self.gap, self.slack) = (material.gap, sheet.slack());
        let gap = Vector::new(material.gap, material.gap);
        for spot in &sheet.spots {
            let (first, at, placed) = (self.regions.len(), spot.at, material.shape(spot));
            for fixed in &placed.body().cells {
                self.regions.extend(shape.body().cells.iter().map(|moving| {
                    let low = at + fixed.bounds.low - moving.bounds.high - gap;
                    let high = at + fixed.bounds.high - moving.bounds.low + gap;
                    Region { bounds: Bounds { low, high }, fixed, at, moving, lines: None }
                }));
            }
            let bounds = Bounds { low: at - shape.size - gap, high: at + placed.size + gap };
            self.pieces.push((bounds, first..self.regions.len()));
        }
    }

    pub(super) fn is_clear(&mut self, at: Vector) -> bool {
        let holds = |Bounds { low, high }: &Bounds| (low.x < at.x) & (at.x < high.x) & (low.y < at.y) & (at.y < high.y);
        let slack = self.slack;
        for (_, regions) in self.pieces.iter().filter(|(bounds, _)| holds(bounds)) {
            for region in self.regions[regions.clone()].iter_mut().filter(|region| holds(&region.bounds)) {
                if region.lines(&mut self.lines, self.gap).iter().all(|line| line.normal.dot(at) < line.offset - slack)
                {
                    return false;
                }
            }
        }
        true
    }

    /// The whole ticks that the shape can move from the clear place `at`: down, or else to the left.
    pub(super) fn free_way<const DOWN: bool>(&mut self, at: Vector) -> f64 {
        let (along, across) = (|v: Vector| if DOWN { v.y } else { v.x }, |v: Vector| if DOWN { v.x } else { v.y });
        let is_in_the_way = |&Bounds { low, high }: &Bounds, way: f64| {
            let is_in_line = (across(low) < across(at)) & (across(at) < across(high));
            is_in_line & (along(low) < along(at)) & (along(at) - along(high) < way)
        };
        let mut way = along(at);
        for (bounds, regions) in &self.pieces {
            if !is_in_the_way(bounds, way) {
                continue;
            }
            for region in &mut self.regions[regions.clone()] {
                if !is_in_the_way(&region.bounds, way) {
                    continue;
                }
                // The ray is inside by more than the slack from `entry` to `exit`, and first touches at `contact`.
                let (mut entry, mut exit) = (along(at - region.bounds.high), along(at - region.bounds.low));
                let mut contact = entry;
                for line in region.lines(&mut self.lines, self.gap) {
                    let (clearance, pace) = (line.normal.dot(at) - line.offset, 1.0 / along(line.normal));
                    if pace > 0.0 {
                        (entry, contact) = (entry.max((clearance + self.slack) * pace), contact.max(clearance * pace));
                    } else {
                        exit = exit.min((clearance + self.slack) * pace);
                    }
                }
                if entry.max(0.0) < exit {
                    way = way.min(contact.max(0.0));
                }
            }
        }
        // A contact that rounding has put just short of a whole tick is at that tick.
        (way + self.slack.min(0.1) / 2.0) as i64 as f64
    }
}

impl Region<'_> {
    fn lines<'l>(&mut self, lines: &'l mut Vec<Line>, gap: f64) -> &'l [Line] {
        let own = self.lines.get_or_insert_with(|| {
            let first = lines.len();
            for (cell, other, sign) in [(self.fixed, self.moving, 1.0), (self.moving, self.fixed, -1.0)] {
                lines.extend(cell.slanted.iter().map(|side| {
                    let normal = side.normal * sign;
                    Line { normal, offset: side.offset - other.least_along(side.normal) + gap + normal.dot(self.at) }
                }));
            }
            first..lines.len()
        });
        &lines[own.clone()]
    }
}
