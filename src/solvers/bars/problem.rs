//! One material of a job of bars, in whole ticks. Parts and bars are made one kerf longer, so that parts simply abut.

use std::cmp::Reverse;

use crate::geometry::{Length, Rect, common_divisor};
use crate::model::{Job, Tariff, limits};
use crate::solvers::kernel::{Figures, Material, Objectives, StockKind};

/// How many of which kinds, in the order of the kinds. No count is zero.
pub(super) type Counts = Vec<(usize, u32)>;

pub(super) struct Problem {
    pub(super) material: Material,
    /// From the longest on.
    pub(super) kinds: Vec<PartKind>,
    pub(super) stocks: Vec<StockKind<Room>>,
    /// What a bar of each stock counts for in the first objective that counts stock. Above 0, and about 1 at most.
    pub(super) prices: Vec<f64>,
    pub(super) kerf: i64,
    /// Every size is a multiple of it.
    pub(super) step: i64,
    /// The most parts, and different parts, on one bar.
    pub(super) most_parts: u32,
    pub(super) most_kinds: u32,
    pub(super) stack: u32,
    pub(super) lists_cuts: bool,
    pub(super) tariff: Tariff,
}

/// A part, or a group of parts that are cut one after the other.
pub(super) struct PartKind {
    /// Their rows in the job, with their lengths.
    pub(super) members: Vec<(usize, i64)>,
    /// Their lengths, and a kerf for each.
    pub(super) size: i64,
    /// The number of members.
    pub(super) parts: u32,
    pub(super) quantity: u32,
}

/// What the trims leave of a bar.
#[derive(Clone, Debug)]
pub(super) struct Room {
    pub(super) start: i64,
    pub(super) end: i64,
    /// Where each defect starts and ends, in order.
    pub(super) defects: Vec<(i64, i64)>,
    /// No sizes that fit add up to more. Without defects, all that add up to no more fit.
    pub(super) capacity: i64,
    /// The price of one unit of the bar's length, by which its leftovers are valued.
    pub(super) length_price: f64,
}

/// Bars of one stock that a search may use. With less than the stock's capacity, they leave an offcut.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lot {
    pub(super) stock: usize,
    pub(super) capacity: i64,
    /// `u32::MAX` for no limit.
    pub(super) count: u32,
}

impl Problem {
    pub(super) fn new(job: &Job, material: Material, objectives: &Objectives) -> Self {
        let (machine, tariff) = (&job.machine, objectives.tariff);
        let kerf = machine.kerf.ticks();
        let is_own = |rows: &Vec<usize>| material.parts.binary_search(&rows[0]).is_ok();
        let singles = material.parts.iter().filter(|&&row| !job.is_grouped(&job.parts[row])).map(|&row| vec![row]);
        let kind = |rows: Vec<usize>| {
            let members: Vec<_> = rows.iter().map(|&row| (row, job.parts[row].length.ticks())).collect();
            let size = members.iter().map(|(_, length)| length + kerf).sum();
            PartKind { members, size, parts: rows.len() as u32, quantity: job.parts[rows[0]].wanted() }
        };
        let groups = job.blocks().into_iter().map(|block| block.rows).filter(is_own);
        let mut kinds: Vec<PartKind> = singles.chain(groups).map(kind).collect();
        kinds.sort_by_key(|kind| Reverse(kind.size));
        let stocks = material.stock_kinds(job, |row, usable| Room::new(job, &tariff, row, usable));
        let in_objective =
            |stock: &StockKind<Room>| objectives.leanness(&Figures { missing: 0.0, totals: stock.unit })[1];
        let dearest = stocks.iter().map(in_objective).fold(f64::MIN_POSITIVE, f64::max);
        let longest = stocks.iter().map(|stock| stock.unit.area).fold(0.0, f64::max);
        // Where the objective makes no difference, the shorter bar is the better.
        let prices = stocks.iter().map(|stock| in_objective(stock) / dearest + 1e-4 * stock.unit.area / longest);
        Self {
            prices: prices.collect(),
            step: kinds.iter().map(|kind| kind.size).fold(0, common_divisor),
            most_parts: machine.max_lanes.unwrap_or(u32::MAX).min(limits::PARTS_IN_PATTERN as u32),
            most_kinds: machine.max_lane_kinds.unwrap_or(u32::MAX),
            stack: machine.stack,
            lists_cuts: job.lists_cuts(),
            material,
            kinds,
            stocks,
            kerf,
            tariff,
        }
    }

    pub(super) fn quantities(&self) -> Vec<u32> {
        self.kinds.iter().map(|kind| kind.quantity).collect()
    }

    pub(super) fn capacity(&self, stock: usize) -> i64 {
        self.stocks[stock].room.capacity
    }

    pub(super) fn has_defects(&self, stock: usize) -> bool {
        !self.stocks[stock].room.defects.is_empty()
    }

    pub(super) fn lot(&self, stock: usize, count: u32) -> Lot {
        Lot { stock, capacity: self.capacity(stock), count }
    }

    /// The sum of the sizes.
    pub(super) fn load(&self, counts: &[(usize, u32)]) -> i64 {
        counts.iter().map(|&(kind, count)| self.kinds[kind].size * i64::from(count)).sum()
    }

    /// How many more of `kind` the limits of the machine allow on a bar that holds so many `parts` of other `kinds`.
    pub(super) fn allowance(&self, kind: usize, (parts, kinds): (u32, u32)) -> u32 {
        let own = self.kinds[kind].parts;
        if kinds + own > self.most_kinds { 0 } else { self.most_parts.saturating_sub(parts) / own }
    }
}

impl Room {
    fn new(job: &Job, tariff: &Tariff, row: usize, usable: Rect) -> Self {
        let (stock, kerf) = (&job.stock[row], job.machine.kerf.ticks());
        let (start, end) = (usable.x0.ticks(), usable.x1.ticks());
        let spans = stock.defects.iter().map(|defect| (defect.x.ticks(), (defect.x + defect.length).ticks()));
        let mut defects: Vec<(i64, i64)> = spans.filter(|&(from, to)| from < end && to > start).collect();
        defects.sort_unstable();
        let (mut clear, mut reached) = (0, start);
        for &(from, to) in defects.iter().chain(&[(end, end)]) {
            clear += if from > reached { from - reached + kerf } else { 0 };
            reached = reached.max(to);
        }
        let capacity = clear.min(end - start + kerf).max(0);
        Self { start, end, defects, capacity, length_price: tariff.area_price(stock) }
    }
}

/// A sum of ticks, in the job's unit.
pub(super) fn units(ticks: f64) -> f64 {
    ticks / Length::TICKS as f64
}
