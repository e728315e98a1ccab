//! The lattice of one kind of part: a pair that is stacked across the stock, in columns that each stand a shift higher.
//!
//! Every distance is one at which parts are in contact, so only the pair's offset and the shift are searched.

use rand::RngExt;

use crate::geometry::{Axis, Vector};
use crate::pareto::Random;
use crate::solvers::nest::board::Board;
use crate::solvers::nest::problem::{Position, Problem};
use crate::solvers::nest::shape::Attitude;

/// Random lattices of which the best is refined, and the steps of that.
const DRAWS: usize = 6;
const STEPS: usize = 70;
/// The columns over which a lattice is judged, at most.
const MOST_COLUMNS: usize = 10;
/// The share of a column's bulge that is lost where it meets another kind.
const SEAM: f64 = 0.6;

#[derive(Clone, Copy)]
pub(super) struct Cell {
    pair: [Position; 2],
    /// From one pair to the one above it.
    period: f64,
    /// From one column to the next, as a share of the period.
    shift: f64,
    /// The share of the stock's width and the columns' length that the parts cover.
    pub(super) density: f64,
}

/// One kind of part, on stock of this width.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    pub(super) problem: &'a Problem,
    pub(super) kind: usize,
    pub(super) room: Vector,
}

impl Cell {
    /// The parts of the column with this `number`, from x = 0 on or a little before.
    pub(super) fn column(&self, setting: Setting<'_>, number: usize) -> impl Iterator<Item = Position> {
        let (pair, period) = (self.pair, self.period);
        let rows = [0, 1].map(|member| self.rows(setting, member, number));
        pair.into_iter().zip(rows).flat_map(move |(Position { form, at }, (lowest, count))| {
            (0..count).map(move |row| Position { form, at: Vector::new(at.x, lowest + row as f64 * period) })
        })
    }

    /// Where the lowest copy of one of the pair lies in a column, and how many copies there are.
    fn rows(&self, setting: Setting<'_>, member: usize, number: usize) -> (f64, usize) {
        let Position { form, at } = self.pair[member];
        let lowest = (at.y + number as f64 * self.shift * self.period).rem_euclid(self.period);
        let left = setting.room.y - setting.problem.forms[form].size.y - lowest;
        (lowest, ((left / self.period + 1e-12).floor() + 1.0) as usize)
    }
}

impl Setting<'_> {
    /// A good lattice from a random start, unless the forms drawn do not fit.
    pub(super) fn search(self, board: &mut Board<'_>, random: &mut Random) -> Option<Cell> {
        let (forms, own) = (&self.problem.forms, self.problem.kinds[self.kind].forms.clone());
        let [first, any] = [(); 2].map(|()| random.random_range(own.clone()));
        let half_turn = Attitude { angle: forms[first].attitude.angle + 180.0, ..forms[first].attitude };
        let second = self.problem.form_at(self.kind, half_turn).filter(|_| random.random_bool(0.8)).unwrap_or(any);
        if !forms[first].fits(self.room) || !forms[second].fits(self.room) {
            return None;
        }
        let (before, after) = (forms[second].size.x, forms[first].size.x);
        let draws = (0..DRAWS).map(|draw| {
            let offset = if draw == 0 { 0.0 } else { random.random_range(-before..after) };
            self.cell([first, second], offset, if draw % 2 == 0 { 0.0 } else { random.random() }, board)
        });
        let (mut best, mut step) = (draws.max_by(|a, b| a.density.total_cmp(&b.density))?, 0.3);
        for _ in 0..STEPS {
            let [along, across] = [(); 2].map(|()| step * random.random_range(-1.0..1.0));
            let (along, across) = [(along, 0.0), (0.0, across), (along, across)][random.random_range(0..3)];
            let cell = self.cell([first, second], best.pair[1].at.x + along * after, best.shift + across, board);
            (best, step) = if cell.density > best.density { (cell, 1.5 * step) } else { (best, 0.88 * step) };
        }
        Some(best)
    }

    /// The lattice in which the second form rests on the first, this `offset` further along the stock.
    fn cell(self, forms: [usize; 2], offset: f64, shift: f64, board: &mut Board<'_>) -> Cell {
        let (first, beside) = (Position { form: forms[0], at: Vector::default() }, Vector::new(offset, 0.0));
        let rise = board.way_past(Position { form: forms[1], at: beside }, first, Axis::Y).unwrap_or(0.0);
        let pair = [first, Position { form: forms[1], at: Vector::new(offset, rise) }];
        let meetings = [[0, 0], [0, 1], [1, 0], [1, 1]].map(|members| members.map(|member| pair[member]));
        let period = meetings.iter().filter_map(|&[a, b]| board.way_past(a, b, Axis::Y)).fold(0.0, f64::max);
        let size = |member: Position| self.problem.forms[member.form].size;
        let mut pitch: f64 = 0.0;
        for (columns, [moving, fixed]) in [1.0, 2.0].into_iter().flat_map(|columns| meetings.map(|it| (columns, it))) {
            let low = fixed.at.y - size(moving).y - self.problem.gap;
            let mut y = low + (moving.at.y + columns * shift * period - low).rem_euclid(period);
            while y < fixed.at.y + size(fixed).y + self.problem.gap {
                let way = board.way_past(Position { at: Vector::new(moving.at.x, y), ..moving }, fixed, Axis::X);
                (pitch, y) = (pitch.max(way.unwrap_or(0.0) / columns), y + period);
            }
        }
        let (kind, mut cell) = (&self.problem.kinds[self.kind], Cell { pair, period, shift, density: 0.0 });
        let pitch = pitch.max(2.0 * kind.area / period);
        let bulge = size(pair[0]).x.max(offset + size(pair[1]).x) - offset.min(0.0) - pitch;
        let needed = f64::from(kind.quantity) * period / (2.0 * self.room.y);
        let columns = needed.min((self.room.x - bulge) / pitch).max(1.0);
        let judged = (columns as usize).min(MOST_COLUMNS);
        let parts: usize = (0..judged).map(|number| cell.rows(self, 0, number).1 + cell.rows(self, 1, number).1).sum();
        let length = pitch + SEAM * bulge.max(0.0) / columns;
        cell.density = parts as f64 / judged as f64 * kind.area / (length * self.room.y);
        cell
    }
}
