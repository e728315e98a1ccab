//! The working surface: parts on one or more sheets side by side, where they may overlap for a while.
//!
//! Obstacles lie on it as parts do, and never move.

mod aligning;
mod filling;
mod index;
mod no_fit;
mod positioning;
mod separating;

use self::index::Index;
use self::no_fit::{NoFit, Zone};
pub(super) use self::separating::Patience;
use super::problem::{Position, Problem};
use crate::geometry::{Axis, Bounds, Vector};

/// The work of looking up a place, beside one for each part that is near it.
const WORK_OF_PROBE: u64 = 2;
/// Added to every depth, as a share of the two parts' girths. Even a graze then costs something, so overlaps are ended
/// rather than spread.
const TOLL: f64 = 0.01;

/// The room on one sheet, which begins `start` along the board.
#[derive(Clone, Copy)]
struct Bin {
    stock: usize,
    start: f64,
    room: Vector,
}

/// A place for a part. `at` counts from the corner of the board.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Spot {
    form: usize,
    bin: usize,
    at: Vector,
}

/// An overlap with another part.
#[derive(Clone, Copy)]
struct Hit {
    other: usize,
    depth: f64,
    zone: Zone,
    /// Before the weight of the pair.
    cost: f64,
}

/// Another part that a part overlaps, or did lately. Both hold the same link.
#[derive(Clone, Copy)]
struct Link {
    other: usize,
    cost: f64,
    weight: f64,
}

pub(super) struct Board<'a> {
    problem: &'a Problem,
    no_fit: NoFit<'a>,
    /// Of each form, side by side for the sake of the cache. Large parts weigh more in an overlap.
    girths: Vec<f64>,
    /// How far the cover of any part reaches beyond its box.
    overhang: f64,
    /// Depths up to this are rounding.
    noise: f64,
    bins: Vec<Bin>,
    /// The obstacles, of which there are `fixed`, and then the parts.
    spots: Vec<Spot>,
    fixed: usize,
    marks: Vec<[usize; 4]>,
    index: Index,
    links: Vec<Vec<Link>>,
    /// The weight of each part against the one that is being moved, and otherwise 1.
    weights: Vec<f64>,
    /// Of the last probe.
    hits: Vec<Hit>,
    /// A spare list, so that a descent allocates nothing.
    walls: Vec<positioning::Wall>,
    /// Counted work since it was last handed in.
    work: u64,
}

impl<'a> Board<'a> {
    pub(super) fn new(problem: &'a Problem) -> Self {
        let overhangs =
            problem.forms_of_parts().iter().map(|form| (form.bounds.high.x - form.size.x).max(-form.bounds.low.x));
        Self {
            problem,
            no_fit: NoFit::new(problem),
            girths: problem.forms.iter().map(|form| form.girth).collect(),
            overhang: overhangs.fold(0.0, f64::max),
            noise: 0.0,
            bins: Vec::new(),
            spots: Vec::new(),
            fixed: 0,
            marks: Vec::new(),
            index: Index::default(),
            links: Vec::new(),
            weights: Vec::new(),
            hits: Vec::new(),
            walls: Vec::new(),
            work: 0,
        }
    }

    /// Clears the board, and lays out empty sheets for up to `parts` parts in all. Each is given by its stock, and the
    /// length of it that may be used.
    pub(super) fn reset(&mut self, sheets: impl IntoIterator<Item = (usize, f64)>, parts: usize) {
        self.bins.clear();
        let (problem, mut obstacles) = (self.problem, Vec::new());
        let (mut start, mut size, apart) = (0.0, Vector::default(), self.overhang + self.no_fit.reach());
        for (bin, (stock, length)) in sheets.into_iter().enumerate() {
            let whole = &problem.stocks[stock].room;
            let room = Vector::new(length.min(whole.size.x), whole.size.y);
            let extent = |form: usize| self.barred(Spot { form, bin, at: Vector::default() });
            let own: Vec<usize> = whole.obstacles.clone().filter(|&form| extent(form).low.x < room.x + apart).collect();
            // No obstacle may reach over to another sheet.
            let all = own.iter().fold(Bounds { low: Vector::default(), high: room }, |all, &it| all.with(&extent(it)));
            start -= if bin == 0 { 0.0 } else { all.low.x };
            obstacles.extend(own.into_iter().map(|form| Spot { form, bin, at: Vector::new(start, 0.0) }));
            self.bins.push(Bin { stock, start, room });
            size = Vector::new(start + room.x, size.y.max(room.y));
            start += all.high.x + 2.0 * apart + 0.01 * room.y;
        }
        let parts = parts + obstacles.len();
        self.noise = (2e-14 * size.x.max(size.y)).min(2e-8);
        self.index.reset(size, parts);
        self.spots.clear();
        self.marks.clear();
        self.links.iter_mut().for_each(Vec::clear);
        self.links.resize_with(parts, Vec::new);
        self.weights.resize(parts, 1.0);
        self.work += parts as u64;
        self.fixed = obstacles.len();
        for (obstacle, &spot) in obstacles.iter().enumerate() {
            let (mut marks, span) = (self.index.nowhere(), self.index.span(self.barred(spot)));
            self.index.shift(obstacle, &mut marks, Some(span));
            self.marks.push(marks);
        }
        self.spots.extend(obstacles);
    }

    /// Clears the board, and lays out sheets with these stocks, lengths and parts, whatever they overlap. Says whether
    /// every part fits the box of some sheet.
    pub(super) fn load(&mut self, sheets: &[(usize, f64, &[Position])]) -> bool {
        self.reset(sheets.iter().map(|sheet| (sheet.0, sheet.1)), sheets.iter().map(|sheet| sheet.2.len()).sum());
        sheets.iter().enumerate().all(|(bin, sheet)| self.add_all(bin, sheet.2))
    }

    /// The box around an obstacle and its clearance.
    fn barred(&self, obstacle: Spot) -> Bounds {
        self.box_of(obstacle, self.problem.forms[obstacle.form].clearance.unwrap_or(0.0))
    }

    /// Puts parts on a sheet. One that sticks out is moved in, and turned or put on another sheet if it must be. Says
    /// whether that was possible.
    pub(super) fn add_all(&mut self, bin: usize, positions: &[Position]) -> bool {
        positions.iter().all(|position| {
            let forms = || [position.form].into_iter().chain(self.problem.kind_of(position.form).forms.clone());
            let mut choices =
                [bin].into_iter().chain(0..self.bins.len()).flat_map(|bin| forms().map(move |form| (bin, form)));
            let choice = choices.find(|&(bin, form)| self.problem.forms[form].fits(self.bins[bin].room));
            let spot =
                choice.map(|(bin, form)| Spot { form, bin, at: position.at + Vector::new(self.bins[bin].start, 0.0) });
            spot.map(|spot| self.push(self.confine(spot))).is_some()
        })
    }

    fn push(&mut self, spot: Spot) {
        self.spots.push(spot);
        self.marks.push(self.index.nowhere());
        self.put(self.spots.len() - 1, spot);
    }

    /// The parts on one sheet.
    pub(super) fn positions(&self, bin: usize) -> Vec<Position> {
        let start = Vector::new(self.bins[bin].start, 0.0);
        self.spots[self.fixed..]
            .iter()
            .filter(|spot| spot.bin == bin)
            .map(|spot| Position { form: spot.form, at: spot.at - start })
            .collect()
    }

    /// How far `moving` must go along `axis` to have passed `fixed` for good, if it meets it on that line at all.
    pub(super) fn way_past(&mut self, moving: Position, fixed: Position, axis: Axis) -> Option<f64> {
        self.no_fit.tidy();
        self.work += 1;
        self.no_fit.way_past((moving.form, fixed.form), moving.at - fixed.at, axis, &mut self.work)
    }

    /// The work since it was last taken.
    pub(super) fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    /// The lowest and the highest position of a form on a sheet.
    fn range(&self, form: usize, bin: usize) -> Bounds {
        let Bin { start, room, .. } = self.bins[bin];
        let low = Vector::new(start, 0.0);
        Bounds { low, high: low + (room - self.problem.forms[form].size) }
    }

    fn confine(&self, spot: Spot) -> Spot {
        Spot { at: confined(spot.at, &self.range(spot.form, spot.bin)), ..spot }
    }

    fn box_of(&self, spot: Spot, reach: f64) -> Bounds {
        let (bounds, reach) = (&self.problem.forms[spot.form].bounds, Vector::new(reach, reach));
        Bounds { low: spot.at + bounds.low - reach, high: spot.at + bounds.high + reach }
    }

    /// The weighted cost of the overlaps that `part` would have at `spot`, which go into `hits`. It gives up once
    /// that reaches `limit`.
    fn probe(&mut self, part: usize, spot: Spot, limit: f64) -> f64 {
        let span = self.index.span(self.box_of(spot, self.no_fit.reach()));
        let (girth, mut total) = (self.girths[spot.form], 0.0);
        self.hits.clear();
        self.work += WORK_OF_PROBE + self.index.words() as u64 / 8;
        for word in 0..self.index.words() {
            let mut near = self.index.near(span, word) & !(u64::from(part / 64 == word) << (part % 64));
            while near != 0 {
                let other = 64 * word + near.trailing_zeros() as usize;
                near &= near - 1;
                self.work += 1;
                let fixed = self.spots[other];
                let (depth, zone) = self.no_fit.depth(spot.form, fixed.form, spot.at - fixed.at);
                if depth > self.noise {
                    let other_girth = self.girths[fixed.form];
                    let cost = (depth + TOLL * (girth + other_girth)) * girth * other_girth;
                    total += cost * self.weights[other];
                    self.hits.push(Hit { other, depth, zone, cost });
                    if total >= limit {
                        return total;
                    }
                }
            }
        }
        total
    }

    /// Moves `part` to `spot`, and brings its links up to date.
    fn put(&mut self, part: usize, spot: Spot) {
        self.no_fit.tidy();
        self.spots[part] = spot;
        let span = self.index.span(self.box_of(spot, 0.0));
        self.index.shift(part, &mut self.marks[part], Some(span));
        for at in 0..self.links[part].len() {
            let Link { other, cost, .. } = self.links[part][at];
            if cost > 0.0 {
                self.link(part, other, 0.0);
            }
        }
        self.probe(part, spot, f64::INFINITY);
        for at in 0..self.hits.len() {
            let Hit { other, cost, .. } = self.hits[at];
            self.link(part, other, cost);
        }
    }

    fn link(&mut self, a: usize, b: usize, cost: f64) {
        for (part, other) in [(a, b), (b, a)] {
            match self.links[part].iter_mut().find(|link| link.other == other) {
                Some(link) => link.cost = cost,
                None => self.links[part].push(Link { other, cost, weight: 1.0 }),
            }
        }
    }
}

fn confined(at: Vector, range: &Bounds) -> Vector {
    let between = |at: f64, low: f64, high: f64| {
        if at > high {
            high
        } else if at > low {
            at
        } else {
            low
        }
    };
    Vector::new(between(at.x, range.low.x, range.high.x), between(at.y, range.low.y, range.high.y))
}
