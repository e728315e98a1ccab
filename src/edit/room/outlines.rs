//! Room among outlines. Free places are found by trial, and from one the part slides until it is one kerf from the
//! next part.
//!
//! It keeps at least a hair from everything, since sides that touch cannot be told from sides that cross.

use super::{Heading, Room, rounded, within};
use crate::edit::{Movable, Refusal, cuts};
use crate::geometry::{Axis, Bounds, Length, Point, Rect, Vector, ring};
use crate::model::{Job, Pattern, Placement};

/// The circles about a wanted place, and the places on each, that are tried.
const CIRCLES: u32 = 12;
const SPOKES: u32 = 24;
/// The places along each side of the sheet that are tried.
const STEPS: u32 = 48;
/// How often a part slides along each axis in turn, to follow a slope.
const SLIDES: usize = 6;

type Side = (Vector, Vector);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Barrier {
    Part(usize),
    Defect,
    /// All that lies outside a remnant.
    Edge,
}

struct Obstacle {
    kind: Barrier,
    rings: Vec<Vec<Vector>>,
    sides: Vec<Side>,
    bounds: Bounds,
    /// The distance to keep from it.
    gap: f64,
}

pub(super) struct Outlines<'a> {
    job: &'a Job,
    movable: &'a Movable,
    /// The part's, with its box at the origin.
    rings: Vec<Vec<Vector>>,
    size: Vector,
    /// The places at which the part's box is within the usable area.
    range: Rect,
    obstacles: Vec<Obstacle>,
    /// By how much a gap may fall short, through rounding. `verify` allows more.
    slack: f64,
}

impl<'a> Outlines<'a> {
    pub(super) fn new(job: &'a Job, sheet: &Pattern, movable: &'a Movable, range: Rect) -> Self {
        let slack = (0.4e-6 * sheet.usable_area(job).width().to_f64()).max(Length::from_ticks(1).to_f64());
        let obstacle = |kind, rings: Vec<Vec<Vector>>, gap: Length| Obstacle {
            kind,
            sides: rings.iter().flat_map(|ring| ring::sides(ring)).collect(),
            bounds: Bounds::around(rings.iter().flatten().copied()),
            rings,
            gap: gap.to_f64().max(3.0 * slack),
        };
        let part = |placed: &Placement| obstacle(Barrier::Part(placed.part), placed.rings(job), job.machine.kerf);
        let mut obstacles: Vec<Obstacle> = sheet.placements.iter().map(part).collect();
        for Rect { x0, y0, x1, y1 } in cuts::defects(job, sheet) {
            let corners = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|(x, y)| Point { x, y }.into());
            obstacles.push(obstacle(Barrier::Defect, vec![corners.into()], Length::ZERO));
        }
        if let Some(outline) = &job.stock[sheet.stock].outline {
            obstacles.push(obstacle(Barrier::Edge, outline.rings(), job.machine.trim));
        }
        let at_origin = movable.at(Point::default());
        let (rings, own) =
            (at_origin.placements.iter().flat_map(|placed| placed.rings(job)).collect(), at_origin.rect(job));
        Self { job, movable, rings, size: Point { x: own.x1, y: own.y1 }.into(), range, obstacles, slack }
    }

    fn sides_at(&self, place: Vector) -> Vec<Side> {
        self.rings.iter().flat_map(|ring| ring::sides(ring)).map(|(from, to)| (from + place, to + place)).collect()
    }

    /// The obstacles that the part may meet on its way from one place to another.
    fn beside(&self, from: Vector, to: Vector) -> impl Iterator<Item = &Obstacle> + Clone {
        let swept = Bounds::around([from, to, from + self.size, to + self.size]);
        self.obstacles.iter().filter(move |obstacle| obstacle.bounds.is_within(obstacle.gap, &swept))
    }

    fn in_the_way(&self, place: Vector) -> Option<Barrier> {
        let mut near = self.beside(place, place);
        let is_nested = |obstacle: &&Obstacle| {
            self.rings.iter().any(|ring| covers(&obstacle.rings, ring[0] + place) != (obstacle.kind == Barrier::Edge))
                || obstacle.rings.iter().any(|ring| covers(&self.rings, ring[0] - place))
        };
        let found = near.clone().find(is_nested).or_else(|| {
            let sides = self.sides_at(place);
            near.find(|obstacle| {
                let mut is_close = |a: &Side, b: &Side| are_within(obstacle.gap - self.slack, *a, *b).then_some(());
                let bounds = |side: &Side| Bounds::around([side.0, side.1]);
                ring::find_near(&sides, &obstacle.sides, obstacle.gap, &bounds, &mut is_close).is_some()
            })
        });
        found.map(|obstacle| obstacle.kind)
    }

    fn is_free(&self, place: Vector) -> bool {
        let Rect { x0, y0, x1, y1 } = self.range;
        let point = exact(place);
        (x0..=x1).contains(&point.x) && (y0..=y1).contains(&point.y) && self.in_the_way(place).is_none()
    }

    /// Where the part comes to rest on its way from a free place straight to `to`, which is first brought in range.
    fn slide(&self, from: Vector, to: Vector) -> Vector {
        let to = Vector::from(within(&self.range, exact(to)));
        let mut free = (to - from).length();
        if free <= self.slack {
            return from;
        }
        let (way, sides) = ((to - from).unit(), self.sides_at(from));
        for obstacle in self.beside(from, to) {
            let moving: Vec<(Side, Vector)> = sides.iter().map(|&side| (side, way * free)).collect();
            let still: Vec<(Side, Vector)> = obstacle.sides.iter().map(|&side| (side, Vector::default())).collect();
            let bounds = |&((a, b), by): &(Side, Vector)| Bounds::around([a, b, a + by, b + by]);
            ring::find_near::<_, ()>(&moving, &still, obstacle.gap, &bounds, &mut |&(own, _), &(other, _)| {
                let ends = [(own.0, way, other), (own.1, way, other), (other.0, -way, own), (other.1, -way, own)];
                let runs = ends.map(|(end, way, side)| self.run_to(end, way, side, obstacle.gap));
                free = runs.into_iter().fold(free, f64::min);
                None
            });
        }
        from + way * free
    }

    /// How far `point` can go along the unit vector `way` before it is `gap` from `side`.
    fn run_to(&self, point: Vector, way: Vector, (from, to): Side, gap: f64) -> f64 {
        let to_end = |end: Vector| {
            let (ahead, aside) = ((end - point).dot(way), (end - point).cross(way));
            let is_hit = ahead > 0.0 && aside.abs() < gap - self.slack;
            if is_hit { (ahead - (gap * gap - aside * aside).sqrt()).max(0.0) } else { f64::INFINITY }
        };
        let along = (to - from).unit();
        let height = along.cross(point - from);
        let speed = -along.cross(way) * height.signum();
        let run = ((height.abs() - gap) / speed).max(0.0);
        let is_hit = speed > 1e-9 && (0.0..=(to - from).length()).contains(&(point + way * run - from).dot(along));
        to_end(from).min(to_end(to)).min(if is_hit { run } else { f64::INFINITY })
    }

    /// Slides along each axis in turn, to get as near to `goal` as the slopes allow.
    fn settle(&self, from: Vector, goal: Vector) -> Vector {
        (0..SLIDES).fold(from, |place, _| {
            let place = self.slide(place, Vector::new(goal.x, place.y));
            self.slide(place, Vector::new(place.x, goal.y))
        })
    }

    /// On each axis, slides into the nearest contact that is within `snap`.
    fn snapped(&self, from: Vector, snap: f64) -> Vector {
        // Contact along y may bring a slope within reach along x.
        [Vector::new(snap, 0.0), Vector::new(0.0, snap), Vector::new(snap, 0.0)].into_iter().fold(
            from,
            |place, step| {
                let ends = [place - step, place + step].map(|to| self.slide(place, to));
                let contacts = ends.into_iter().filter(|&end| (end - place).length() < snap - 2.0 * self.slack);
                contacts.min_by(|&a, &b| (a - place).length().total_cmp(&(b - place).length())).unwrap_or(place)
            },
        )
    }

    fn low_and_high(&self) -> [Vector; 2] {
        let Rect { x0, y0, x1, y1 } = self.range;
        [Point { x: x0, y: y0 }.into(), Point { x: x1, y: y1 }.into()]
    }
}

impl Room for Outlines<'_> {
    fn clash(&self, place: Point) -> Option<Refusal> {
        let part = self.job.part_label(self.movable.part());
        let is_outside = place.x > self.range.x1 || place.y > self.range.y1 || within(&self.range, place) != place;
        Some(match if is_outside { Barrier::Edge } else { self.in_the_way(place.into())? } {
            Barrier::Part(other) => Refusal::Overlap { part, other: self.job.part_label(other) },
            Barrier::Defect => Refusal::Defect { part },
            Barrier::Edge => Refusal::Outside { part },
        })
    }

    fn near(&self, wanted: Point, snap: Length) -> Vec<Point> {
        let (wanted, snap) = (Vector::from(within(&self.range, rounded(self.job, wanted))), snap.to_f64());
        let pull = snap.max((self.size.x + self.size.y) / 4.0);
        let circles = (1..=CIRCLES).map(|circle| pull * (f64::from(circle) / f64::from(CIRCLES)).powi(2));
        let spokes = || (0..SPOKES).map(|spoke| Vector::heading(f64::from(360 * spoke / SPOKES)));
        let around = circles.flat_map(|radius| spokes().map(move |spoke| wanted + spoke * radius));
        let mut trials = [wanted].into_iter().chain(around).map(|place| within(&self.range, exact(place)).into());
        let free = trials.find(|&place| self.is_free(place));
        let place = free.map(|place| self.snapped(self.settle(self.slide(place, wanted), wanted), snap));
        place.into_iter().chain(free).filter(|&place| self.is_free(place)).map(exact).collect()
    }

    fn anywhere(&self) -> Vec<Point> {
        let [low, high] = self.low_and_high();
        let steps =
            |from: f64, to: f64| (0..=STEPS).map(move |step| from + (to - from) * f64::from(step) / f64::from(STEPS));
        let mut trials = steps(low.x, high.x).flat_map(|x| steps(low.y, high.y).map(move |y| Vector::new(x, y)));
        let free = trials.find(|&place| self.is_free(place));
        let place = free.map(|place| self.settle(place, low));
        place.into_iter().chain(free).filter(|&place| self.is_free(place)).map(exact).collect()
    }

    fn ahead(&self, from: Point, heading: Heading) -> Vec<Point> {
        let (from, goal) = (Vector::from(from), self.low_and_high()[usize::from(heading.is_rising)]);
        let end = if heading.axis == Axis::X { Vector::new(goal.x, from.y) } else { Vector::new(from.x, goal.y) };
        let trials = (0..=4 * STEPS).map(|step| from + (end - from) * (f64::from(step) / f64::from(4 * STEPS)));
        let mut rests = trials.filter(|&place| self.is_free(place)).map(|place| self.slide(place, end));
        let rest = rests.find(|&rest| (rest - from).length() > 8.0 * self.slack && self.is_free(rest));
        rest.into_iter().map(exact).collect()
    }

    /// Outlines interlock, so pushing one along an axis seldom frees anything.
    fn pushed(&self, _: Point) -> Vec<Pattern> {
        Vec::new()
    }
}

fn exact(place: Vector) -> Point {
    let [x, y] = [place.x, place.y].map(|at| Length::from_f64(at).unwrap_or_default());
    Point { x, y }
}

fn covers(rings: &[Vec<Vector>], point: Vector) -> bool {
    rings.iter().filter(|ring| ring::encloses(ring, point)).count() % 2 == 1
}

/// Sides that cross with an end almost on the other's line also have an end within the `gap`, so the test for a
/// crossing can ask for clear heights, which rounding does not fake.
fn are_within(gap: f64, a: Side, b: Side) -> bool {
    let ends = |(from, to): Side, (p, q): Side| [p, q].map(|end| end.distance_to_segment(from, to));
    let straddles = |(from, to): Side, (p, q): Side| {
        let [p, q] = [p, q].map(|end| (to - from).unit().cross(end - from));
        p.min(q) < -gap / 2.0 && p.max(q) > gap / 2.0
    };
    ends(a, b).into_iter().chain(ends(b, a)).any(|distance| distance < gap) || (straddles(a, b) && straddles(b, a))
}
