//! Lays many equal parts in lattices, one kind after another, in columns across the stock. What makes no whole column
//! is put in one part at a time.

mod cell;

use std::sync::Arc;

use rand::RngExt;

use self::cell::{Cell, Setting};
use super::Nester;
use super::rebuild::Rebuild;
use crate::geometry::Axis;
use crate::model::{Task, limits};
use crate::solvers::kernel::{Outcome, Tactic};
use crate::solvers::nest::board::Board;
use crate::solvers::nest::engine::Worker;
use crate::solvers::nest::layout::{Layout, Sheet};
use crate::solvers::nest::problem::{Position, Problem};

/// A kind is laid in a lattice if it has so many parts, and so many of them reach across the stock at most.
const LEAST_QUANTITY: u32 = 24;
const LEAST_ROWS: f64 = 2.0;
/// The share of the parts' area that such kinds must have.
const LEAST_SHARE: f64 = 0.4;
/// Searches for each kind's lattice before each layout.
const SEARCHES: usize = 24;
/// It goes on while its layouts take no more than this many times the material of the best.
const WITHIN_REACH: f64 = 1.02;

/// Each kind that is to have a lattice, with its best so far.
type Cells = Vec<(usize, Option<Cell>)>;

pub(super) struct Lattices {
    /// The stocks without obstacles.
    stocks: Vec<(usize, Cells)>,
    runs: u32,
    /// The area left out and the material of its leanest layout.
    best: (f64, f64),
}

impl Lattices {
    /// None unless much of the job is of many equal parts.
    pub(super) fn new(problem: &Problem) -> Option<Self> {
        let with_kinds = |stock: usize| {
            let (room, all) = (&problem.stocks[stock].room, problem.kinds.iter().enumerate());
            let many = all.filter(|(_, kind)| {
                let rows = room.size.y / kind.bulk.sqrt();
                kind.may_fit(stock) && kind.quantity >= LEAST_QUANTITY && rows >= LEAST_ROWS
            });
            let area: f64 = many.clone().map(|(_, kind)| kind.area * f64::from(kind.quantity)).sum();
            let is_worth_it = room.obstacles.is_empty() && area >= LEAST_SHARE * problem.material.part_area;
            is_worth_it.then(|| (stock, many.map(|(kind, _)| (kind, None)).collect()))
        };
        let bought = (0..problem.stocks.len()).filter(|&stock| !problem.stocks[stock].use_first);
        let stocks: Vec<_> = bought.filter_map(with_kinds).collect();
        (!stocks.is_empty()).then_some(Self { stocks, runs: 0, best: (f64::INFINITY, f64::INFINITY) })
    }
}

impl Tactic<Problem, Board<'_>> for Lattices {
    fn share(&self, worker: &Worker<'_>) -> f64 {
        let is_near = |leanest: Arc<Layout>| {
            let best = leanest.figures;
            self.best.1 <= WITHIN_REACH * best.material()
                && self.best.0 <= best.missing + (WITHIN_REACH - 1.0) * best.totals.part_area
        };
        if worker.leanest().is_none_or(is_near) || self.runs < 2 { 8.0 / (4.0 + f64::from(self.runs)) } else { 0.02 }
    }

    fn advance(&mut self, worker: &mut Worker<'_>, board: &mut Board<'_>) -> Outcome {
        let (problem, nester) = (worker.problem, &mut Nester::new(worker, board));
        let chosen = nester.worker.random.random_range(0..self.stocks.len());
        let (stock, kinds) = &mut self.stocks[chosen];
        let (stock, room, mut order) = (*stock, problem.stocks[*stock].room.size, Vec::new());
        let noise = if self.runs == 0 { 0.0 } else { nester.worker.random.random() };
        self.runs += 1;
        for (kind, best) in kinds {
            let setting = Setting { problem, kind: *kind, room };
            for _ in 0..SEARCHES {
                let found = setting.search(nester.board, nester.worker.random);
                *best = [*best, found].into_iter().flatten().max_by(|a, b| a.density.total_cmp(&b.density));
                nester.worker.evaluations += 1;
                nester.worker.spend(nester.board.take_work())?;
            }
            let rank = problem.kinds[*kind].bulk * (1.0 + noise * nester.worker.random.random::<f64>());
            order.extend(best.map(|cell| (rank, setting, cell)));
        }
        order.sort_by(|a, b| b.0.total_cmp(&a.0));
        let order: Vec<_> = order.into_iter().map(|(_, setting, cell)| (setting, cell)).collect();
        let (mut spare, mut sheets, mut left) = (problem.quantities(), Vec::new(), problem.stocks[stock].quantity);
        while left > 0 {
            let Some(sheet) = nester.sheet_of_columns(stock, &order, &mut spare)? else { break };
            let mut counts = vec![0; spare.len()];
            sheet.kinds(problem).for_each(|kind| counts[kind] += 1);
            let more = spare.iter().zip(&counts).filter_map(|(spare, &count)| spare.checked_div(count));
            let more = more.fold(left - 1, u32::min);
            spare.iter_mut().zip(counts).for_each(|(spare, count)| *spare -= more * count);
            sheets.push(sheet.repeated(1 + more));
            left -= 1 + more;
        }
        let figures = if problem.task == Task::Strip {
            let layout = Arc::new(Layout::new(problem, sheets));
            nester.worker.find(Arc::clone(&layout));
            layout.figures
        } else {
            Rebuild::complete_plainly(nester, sheets)?
        };
        let reached = (figures.missing, figures.material());
        self.best = if reached < self.best { reached } else { self.best };
        Ok(())
    }
}

impl Nester<'_, '_, '_> {
    /// A sheet with as many columns of the `spare` parts as fit, and topped up. None if there is no column.
    fn sheet_of_columns(
        &mut self,
        stock: usize,
        order: &[(Setting<'_>, Cell)],
        spare: &mut [u32],
    ) -> Outcome<Option<Sheet>> {
        let (problem, mut positions) = (self.problem, Vec::new());
        for &(setting, cell) in order {
            for number in 0.. {
                let most = (spare[setting.kind] as usize).min(limits::PARTS_IN_PATTERN as usize - positions.len());
                let mut column: Vec<Position> = cell.column(setting, number).take(most + 1).collect();
                if column.is_empty() || column.len() > most {
                    break;
                }
                let start = self.start_of(&column, &positions);
                column.iter_mut().for_each(|position| position.at.x += start);
                self.worker.evaluations += 1;
                self.worker.spend(self.board.take_work() + positions.len() as u64 / 8)?;
                if column.iter().any(|it| it.at.x + problem.forms[it.form].size.x > setting.room.x + 1e-9) {
                    break;
                }
                spare[setting.kind] -= column.len() as u32;
                positions.extend(column);
            }
        }
        if positions.is_empty() {
            return Ok(None);
        }
        // Rounding may have left a graze.
        let length = problem.ample_length(stock, Sheet::new(problem, stock, positions.clone()).reach);
        let Some(sheet) = self.resolve(&[(stock, length, &positions)])?.and_then(|mut sheets| sheets.pop()) else {
            positions.iter().for_each(|position| spare[problem.forms[position.form].kind] += 1);
            return Ok(None);
        };
        let all: Vec<(usize, u32)> = (0..spare.len()).map(|kind| (kind, u32::MAX)).collect();
        self.top_up(&sheet, spare, &all).map(Some)
    }

    /// How far along the stock a `column` must be moved, to lie on it and beyond all that is `placed`.
    fn start_of(&mut self, column: &[Position], placed: &[Position]) -> f64 {
        let (forms, gap) = (&self.problem.forms, self.problem.gap + 1e-5);
        let mut start = column.iter().map(|position| -position.at.x).fold(f64::NEG_INFINITY, f64::max);
        let first = column.iter().map(|it| it.at.x + forms[it.form].bounds.low.x).fold(f64::INFINITY, f64::min);
        for &fixed in placed.iter().rev() {
            if fixed.at.x + forms[fixed.form].bounds.high.x + gap > start + first {
                let ways = column.iter().filter_map(|&moving| self.board.way_past(moving, fixed, Axis::X));
                start = ways.fold(start, f64::max);
            }
        }
        start
    }
}
