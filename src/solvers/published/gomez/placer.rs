//! The four placement heuristics, and the count of their moves.
//!
//! A move is one start that is tried, one slide down or to the left, or one measurement of adjacency.

use super::heuristic::Placing;
use super::material::{MaterialProblem, Spot};
use super::obstacles::Obstacles;
use super::shape::Shape;
use super::sheet::Sheet;
use crate::geometry::{Bounds, Vector};

/// Between two slopes, a piece could zigzag for ever in ever smaller steps.
const MOST_ZIGZAGS: usize = 16;
/// Moves between looks at the clock.
const GLANCE: u64 = 128;

/// The time ran out, or the user stopped the run.
#[derive(Debug)]
pub(super) struct Late;

pub(super) struct Placer<'a> {
    pub(super) material: &'a MaterialProblem,
    pub(super) moves: u64,
    obstacles: Obstacles<'a>,
    is_late: &'a dyn Fn() -> bool,
    next_glance: u64,
}

impl<'a> Placer<'a> {
    pub(super) fn new(material: &'a MaterialProblem, is_late: &'a dyn Fn() -> bool) -> Self {
        Self { material, moves: 0, obstacles: Obstacles::default(), is_late, next_glance: 0 }
    }

    /// The best place for a piece of `kind` at any of its angles, if `placing` finds one.
    pub(super) fn place(&mut self, sheet: &Sheet, kind: usize, placing: Placing) -> Result<Option<Spot>, Late> {
        let material = self.material;
        let mut best: Option<([f64; 3], Spot)> = None;
        for (turn, shape) in material.kinds[kind].shapes.iter().enumerate().filter(|(_, shape)| shape.fits(sheet.room))
        {
            self.obstacles.gather(material, sheet, shape);
            let far = sheet.room - shape.size;
            let above = [Vector::new(far.x, sheet.room.y + material.gap)];
            let corners = [Vector::default(), Vector::new(far.x, 0.0), Vector::new(0.0, far.y), far];
            let starts = match placing {
                Placing::BottomLeft => &above[..],
                Placing::MostAdjacency if sheet.spots.is_empty() => &corners,
                _ if sheet.spots.is_empty() => &corners[..1],
                _ => &sheet.starts,
            };
            for &start in starts {
                self.keep_time()?;
                self.moves += 1;
                if !self.obstacles.is_clear(start) {
                    continue;
                }
                let end = self.slide(start);
                let before = Some(start).filter(|_| placing == Placing::MostAdjacency && start != end);
                for at in before.into_iter().chain([end]).filter(|at| at.x <= far.x && at.y <= far.y) {
                    let penalty = [self.penalty(sheet, shape, at, placing), at.y, at.x];
                    if best.is_none_or(|(least, _)| penalty < least) {
                        best = Some((penalty, Spot { kind, turn, at }));
                    }
                }
            }
        }
        Ok(best.map(|(_, spot)| spot))
    }

    fn keep_time(&mut self) -> Result<(), Late> {
        if self.moves >= self.next_glance {
            self.next_glance = self.moves + GLANCE;
            if (self.is_late)() {
                return Err(Late);
            }
        }
        Ok(())
    }

    /// Down and to the left by turns, until neither is possible.
    fn slide(&mut self, mut at: Vector) -> Vector {
        for zigzag in 0..MOST_ZIGZAGS {
            let down = self.obstacles.free_way::<true>(at);
            if down == 0.0 && zigzag > 0 {
                break;
            }
            at.y -= down;
            let left = self.obstacles.free_way::<false>(at);
            at.x -= left;
            self.moves += u64::from(down > 0.0) + u64::from(left > 0.0);
            if left == 0.0 {
                break;
            }
        }
        at
    }

    /// What `placing` minimises before depth.
    fn penalty(&mut self, sheet: &Sheet, shape: &Shape, at: Vector, placing: Placing) -> f64 {
        match placing {
            Placing::BottomLeft | Placing::Constructive => 0.0,
            Placing::LeastArea => sheet.reach.x.max(at.x + shape.size.x) * sheet.reach.y.max(at.y + shape.size.y),
            Placing::MostAdjacency => {
                self.moves += 1;
                -adjacency(self.material, sheet, shape, at)
            }
        }
    }
}

/// The boundary that `shape` shares with the sheet's edges and, across the gap, with its pieces. It is counted in steps
/// that rounding cannot tip, so that depth decides between equals.
fn adjacency(material: &MaterialProblem, sheet: &Sheet, shape: &Shape, at: Vector) -> f64 {
    const PARALLEL: f64 = 1.0 - 1e-12;
    let (near, sides) = (2.0 + 10.0 * sheet.slack(), &shape.body().sides);
    let mut shared = 0.0;
    for side in sides.iter().filter(|side| side.normal.x == 0.0 || side.normal.y == 0.0) {
        let edge = side.normal.dot(sheet.room).max(0.0);
        if edge - (side.offset + side.normal.dot(at)) <= near {
            shared += side.span[1] - side.span[0];
        }
    }
    let bounds = Bounds { low: at, high: at + shape.size };
    for spot in sheet.spots.iter().filter(|spot| material.bounds(spot).is_within(material.gap + near, &bounds)) {
        let (shift, theirs) = (spot.at - at, &material.shape(spot).body().sides);
        for side in sides {
            for other in theirs.iter().filter(|other| other.normal.dot(side.normal) < -PARALLEL) {
                if (side.normal.dot(shift) - other.offset - side.offset - material.gap).abs() <= near {
                    let along = side.normal.left().dot(shift);
                    let overlap = side.span[1].min(along - other.span[0]) - side.span[0].max(along - other.span[1]);
                    shared += overlap.max(0.0);
                }
            }
        }
    }
    (shared / near).round()
}
