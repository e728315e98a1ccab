//! The parts and the stock of one material, ready for the search. Positions count from the corner of the usable area.

use std::collections::HashMap;
use std::ops::Range;

use super::shape::{self, Attitude, Form};
use crate::geometry::{Area, Length, Rect, Vector, ring};
use crate::model::{Block, Job, Tariff, Task, Totals};
use crate::solvers::kernel::{self, Material};
use crate::solvers::{Deadline, in_parallel};

/// The most steps in a quarter turn for a part that turns freely, and the most forms that such steps may add up to.
const MOST_STEPS: usize = 6;
const MOST_FORMS: usize = 4000;

pub(super) struct Problem {
    pub(super) material: Material,
    pub(super) tariff: Tariff,
    pub(super) task: Task,
    /// The wanted parts that may fit some stock, the largest first.
    pub(super) kinds: Vec<PartKind>,
    pub(super) stocks: Vec<StockKind>,
    /// Those of the kinds, and then the obstacles of the stocks. Empty until [`Self::shape`] is through.
    pub(super) forms: Vec<Form>,
    pub(super) gap: f64,
    pub(super) stack: u32,
    pub(super) shares_cuts: bool,
}

/// What is laid as one: a part, or the parts of a group.
pub(super) struct PartKind {
    /// The row of each part in the job, and where it lies from the corner of the box around them all.
    pub(super) members: Vec<(usize, Length, Length)>,
    pub(super) quantity: u32,
    pub(super) area: f64,
    exact_area: Area,
    /// What cutting one out takes, if it shares no cut with another.
    pub(super) work: Totals,
    /// The area of its hull, by which large parts are told from small ones.
    pub(super) bulk: f64,
    pub(super) forms: Range<usize>,
    /// For each stock, whether it fits.
    pub(super) fits: Vec<Fit>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fit {
    No,
    /// Only a search can tell, as on a remnant or among defects.
    Perhaps,
    Yes,
}

pub(super) type StockKind = kernel::StockKind<Room>;

/// What the trims leave of a stock.
#[derive(Clone, Debug)]
pub(super) struct Room {
    /// Of the box around it. A strip is infinitely long.
    pub(super) size: Vector,
    /// No less than parts can cover.
    pub(super) area: f64,
    /// What the trims add to a position.
    pub(super) corner: (Length, Length),
    /// The end of the sheet is an offcut if the parts and their gap reach this far: past every defect.
    pub(super) clean_from: f64,
    /// The forms that stand for its defects, and for what a remnant lacks of its box.
    pub(super) obstacles: Range<usize>,
    /// Among obstacles, a place for each kind on the empty sheet, where one is known.
    pub(super) seats: Vec<Option<Position>>,
}

/// A part on a sheet. `at` is the corner of its box, from the corner of the usable area.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Position {
    pub(super) form: usize,
    pub(super) at: Vector,
}

impl Problem {
    pub(super) fn for_each_material(job: &Job) -> Vec<Self> {
        let blocks = job.blocks();
        let blocks = blocks.iter().map(|block| (block.rows[0], block)).collect();
        Material::all(job).into_iter().map(|material| Self::new(job, material, &blocks)).collect()
    }

    /// `blocks` are the job's, by their first rows.
    fn new(job: &Job, material: Material, blocks: &HashMap<usize, &Block<'_>>) -> Self {
        let stocks = material.stock_kinds(job, |row, usable| Room::new(job, row, usable));
        let leads = material.parts.iter().filter(|row| blocks.contains_key(row) || !job.is_grouped(&job.parts[**row]));
        let mut kinds: Vec<_> = leads.map(|&row| PartKind::new(job, row, blocks.get(&row).copied(), &stocks)).collect();
        kinds.sort_by(|a, b| b.bulk.total_cmp(&a.bulk));
        let (tariff, task, gap, stack) = (Tariff::new(job), job.task, job.machine.kerf.to_f64(), job.machine.stack);
        Self { material, tariff, task, kinds, stocks, forms: Vec::new(), gap, stack, shares_cuts: job.shares_cuts() }
    }

    /// Works out the forms of every kind and obstacle, and says whether it got through before the deadline.
    pub(super) fn shape(&mut self, job: &Job, threads: usize, deadline: &Deadline) -> bool {
        // A hole is of use if it can take a part, or go over a defect.
        let defects = self.stocks.iter().flat_map(|stock| &job.stock[stock.row].defects);
        let guests = self.kinds.iter().map(|kind| kind.area).chain(defects.map(|it| it.rect().area().to_f64()));
        let least_hole = guests.fold(f64::INFINITY, f64::min) * (1.0 - 1e-9);
        let faces: usize = self.kinds.iter().map(|kind| 1 + usize::from(job.parts[kind.row()].mirror)).sum();
        let steps = (MOST_FORMS / (4 * faces)).saturating_sub(2).min(MOST_STEPS) as u32;
        let mut shaped: Vec<(usize, Vec<Form>)> = (0..self.kinds.len()).map(|kind| (kind, Vec::new())).collect();
        in_parallel(threads, &mut shaped, |(kind, forms)| {
            if deadline.has_passed() {
                return;
            }
            let part = &job.parts[self.kinds[*kind].row()];
            if let Some(block) = job.block_of(part) {
                return forms.push(Form::of_block(*kind, &block, self.shares_cuts));
            }
            let (cover, edges) = (shape::cover(part, least_hole), shape::long_edges(job, part));
            let slants: Vec<f64> =
                self.stocks.iter().filter_map(|stock| job.slant(part, &job.stock[stock.row])).collect();
            let all = shape::attitudes(part, &cover, &slants, steps).into_iter();
            let fitting = |form: &Form| self.stocks.iter().any(|stock| form.fits(stock.room.size));
            *forms = all.map(|attitude| Form::new(*kind, part, (&cover, &edges), attitude)).filter(fitting).collect();
        });
        for (kind, forms) in shaped {
            self.kinds[kind].forms = self.forms.len()..self.forms.len() + forms.len();
            self.forms.extend(forms);
        }
        // An obstacle weighs as much as the largest part, so that the smallest defect is not lain on lightly.
        let girth = self.forms.iter().map(|form| form.girth).fold(0.0, f64::max);
        for stock in self.stocks.iter_mut().take_while(|_| !deadline.has_passed()) {
            let (first, (left, bottom)) = (self.forms.len(), stock.room.corner);
            let corner = Vector::new(left.to_f64(), bottom.to_f64());
            self.forms.extend(shape::obstacles(job, &job.stock[stock.row], corner, girth));
            stock.room.obstacles = first..self.forms.len();
        }
        !deadline.has_passed()
    }

    /// The forms that are no obstacles.
    pub(super) fn forms_of_parts(&self) -> &[Form] {
        &self.forms[..self.kinds.last().map_or(0, |kind| kind.forms.end)]
    }

    pub(super) fn kind_of(&self, form: usize) -> &PartKind {
        &self.kinds[self.forms[form].kind]
    }

    /// The form of `kind` that looks as it does in this `attitude`.
    pub(super) fn form_at(&self, kind: usize, attitude: Attitude) -> Option<usize> {
        let at = |angle: f64| {
            self.kinds[kind].forms.clone().find(|&form| self.forms[form].attitude == Attitude { angle, ..attitude })
        };
        // A right angle at which a part fits is missing only if it looks the same as at an earlier one.
        let turns = if attitude.angle % 90.0 == 0.0 { &[360.0, 180.0, 90.0][..] } else { &[360.0] };
        turns.iter().find_map(|&turn| at(attitude.angle.rem_euclid(turn)))
    }

    /// A place for a part of this `kind` on an empty sheet of `stock`, if one is known.
    pub(super) fn seat(&self, kind: usize, stock: usize) -> Option<Position> {
        let room = &self.stocks[stock].room;
        if room.obstacles.is_empty() {
            let form = self.kinds[kind].forms.clone().find(|&form| self.forms[form].fits(room.size))?;
            Some(Position { form, at: Vector::default() })
        } else {
            *room.seats.get(kind)?
        }
    }

    /// A length of `stock` with room for any part beyond its obstacles and this much more, or else all of it.
    pub(super) fn ample_length(&self, stock: usize, more: f64) -> f64 {
        let room = &self.stocks[stock].room;
        if room.size.x.is_finite() {
            return room.size.x;
        }
        let longest = self.forms_of_parts().iter().map(|form| form.bounds.size().x).fold(0.0, f64::max);
        let last = self.forms[room.obstacles.clone()].iter().map(|form| form.bounds.high.x).fold(0.0, f64::max);
        last + more + 2.0 * (longest + self.gap)
    }

    pub(super) fn quantities(&self) -> Vec<u32> {
        self.kinds.iter().map(|kind| kind.quantity).collect()
    }

    /// The area of so many parts of each kind. The same area gives the very same number.
    pub(super) fn area_of(&self, counts: &[u32]) -> f64 {
        self.kinds.iter().zip(counts).map(|(kind, &count)| kind.exact_area.times(count.into())).sum::<Area>().to_f64()
    }

    pub(super) fn part_count(&self) -> u64 {
        self.material.part_count
    }
}

impl PartKind {
    /// The part in this `row`, or the `block` that it leads.
    fn new(job: &Job, row: usize, block: Option<&Block<'_>>, stocks: &[StockKind]) -> Self {
        let (part, alone) = (&job.parts[row], vec![(row, Length::ZERO, Length::ZERO)]);
        let members: Vec<_> = block.map_or(alone, |block| {
            block.rows.iter().zip(&block.rects).map(|(&row, rect)| (row, rect.x0, rect.y0)).collect()
        });
        let parts = || members.iter().map(|member| &job.parts[member.0]);
        let (exact_area, mut work): (Area, Totals) =
            (parts().map(|part| part.area()).sum(), parts().map(|part| part.contour_work()).sum());
        let hull = match block {
            Some(block) => ring::hull(block.rects.iter().flat_map(Rect::corners)),
            None => ring::hull(part.corners()),
        };
        if let Some(block) = block.filter(|_| job.shares_cuts()) {
            let side = |pair: &[Rect]| pair[0].high(block.axis.other()).min(pair[1].high(block.axis.other())).to_f64();
            work.contour -= block.rects.windows(2).map(side).sum::<f64>();
        }
        let fit = |stock: &StockKind| match &job.stock[stock.row] {
            stock if !job.fits(part, stock) => Fit::No,
            stock if (stock.outline.is_none() && stock.defects.is_empty()) || job.surely_fits(part, stock) => Fit::Yes,
            _ => Fit::Perhaps,
        };
        let (quantity, area, bulk) = (part.wanted(), exact_area.to_f64(), ring::signed_area(&hull));
        Self { members, quantity, area, exact_area, work, bulk, forms: 0..0, fits: stocks.iter().map(fit).collect() }
    }

    /// That of its first part.
    pub(super) fn row(&self) -> usize {
        self.members[0].0
    }

    pub(super) fn may_fit(&self, stock: usize) -> bool {
        self.fits[stock] != Fit::No
    }
}

impl Room {
    fn new(job: &Job, row: usize, usable: Rect) -> Self {
        let (stock, is_strip) = (&job.stock[row], job.task == Task::Strip);
        let size =
            Vector::new(if is_strip { f64::INFINITY } else { usable.length().to_f64() }, usable.width().to_f64());
        let shape = stock.outline.as_ref().map(|outline| outline.area().to_f64());
        let within = stock.defects.iter().map(|defect| defect.rect()).filter(|defect| defect.overlaps(&usable));
        let last_defect = within.map(|defect| (defect.x1 - usable.x0).to_f64()).fold(0.0, f64::max);
        Self {
            size,
            area: (size.x.max(0.0) * size.y).min(shape.unwrap_or(f64::INFINITY)),
            corner: (usable.x0, usable.y0),
            clean_from: if shape.is_some() { f64::INFINITY } else { last_defect },
            obstacles: 0..0,
            seats: Vec::new(),
        }
    }
}
