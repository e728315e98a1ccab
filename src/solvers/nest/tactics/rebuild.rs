//! The outlines' part in the kernel's search for repeated patterns. A pass keeps some patterns of a known layout.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Nester;
use super::trade::TradeSize;
use crate::model::Task;
use crate::solvers::kernel::{Figures, Filler, Outcome, Request, Sequential};
use crate::solvers::nest::board::Board;
use crate::solvers::nest::engine::Worker;
use crate::solvers::nest::layout::{Layout, Sheet};
use crate::solvers::nest::problem::{Position, Problem, Room, StockKind};

/// Full sheets that are remembered. Any part of one is a sound start for another.
const MOST_REMEMBERED: usize = 200;
/// The density that a sheet is expected to reach, until a full one has been seen.
const USUAL_DENSITY: f64 = 0.8;

#[derive(Default)]
pub(super) struct Rebuild {
    passes: u32,
    remembered: Vec<Sheet>,
    trade_size: TradeSize,
    /// How far the order of the parts strays from the largest first in this pass. With none, it takes no chances at all.
    noise: Option<f64>,
    /// Failed trades after which a sheet is taken as it is.
    trades: u32,
    /// Where the figures of each finished layout are left.
    reached: Rc<Cell<Figures>>,
}

impl Filler<Problem, Board<'_>> for Rebuild {
    type Room = Room;
    type Pattern = Sheet;
    const TRIES: u32 = 1;

    fn share(&self, worker: &Worker<'_>) -> f64 {
        let problem = worker.problem;
        let has_copies = problem.part_count() >= 2 * problem.kinds.len() as u64 && problem.task == Task::Sheets;
        if worker.pool.layouts.iter().any(|(figures, _)| figures.totals.sheets > figures.totals.setups) {
            1.5
        } else if has_copies || problem.stocks.len() > 1 {
            0.4
        } else {
            0.05
        }
    }

    fn stocks(problem: &Problem) -> &[StockKind] {
        &problem.stocks
    }

    /// At the mean density of the leanest layout, without its emptiest sheet.
    fn capacity(worker: &Worker<'_>, stock: usize) -> f64 {
        let density = |leanest: Arc<Layout>| {
            let densities =
                || leanest.sheets.iter().map(|sheet| (sheet.density(worker.problem), f64::from(sheet.repeat)));
            let emptiest = densities().map(|(density, _)| density).fold(1.0, f64::min);
            let sum: f64 = densities().map(|(density, repeat)| density * repeat).sum();
            (sum - emptiest) / (leanest.figures.totals.sheets - 1.0)
        };
        let leanest = worker.leanest().filter(|layout| layout.figures.totals.sheets > 1.0);
        leanest.map_or(USUAL_DENSITY, density) * worker.problem.stocks[stock].room.area
    }

    fn kinds(problem: &Problem) -> Vec<(u32, f64)> {
        problem.kinds.iter().map(|kind| (kind.quantity, kind.area)).collect()
    }

    fn fits(problem: &Problem, kind: usize, stock: usize) -> bool {
        problem.kinds[kind].may_fit(stock)
    }

    fn content(problem: &Problem, sheet: &Sheet) -> (usize, Vec<(usize, u32)>) {
        let mut kinds: Vec<usize> = sheet.kinds(problem).collect();
        kinds.sort_unstable();
        (sheet.stock, kinds.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u32)).collect())
    }

    fn begin(&mut self, worker: &mut Worker<'_>) -> (Vec<(Sheet, u32)>, bool) {
        self.passes += 1;
        if self.passes == 1 {
            return (Vec::new(), false);
        }
        let (base, random) = (worker.pick(), &mut *worker.random);
        let mut kept = base.map_or(Vec::new(), |base| base.sheets.clone());
        // The patterns that are repeated most come first, and are the likeliest to stay.
        kept.truncate(random.random_range(0..kept.len().max(1)));
        if !kept.is_empty() && random.random_bool(0.3) {
            kept.remove(random.random_range(0..kept.len()));
        }
        (self.noise, self.trades) = (Some(random.random()), random.random_range(0..=self.passes.ilog2().min(6)));
        (with_repeats(kept), true)
    }

    fn fill(
        &mut self,
        worker: &mut Worker<'_>,
        board: &mut Board<'_>,
        request: Request<'_, Sheet>,
    ) -> Outcome<Option<Sheet>> {
        let Request { stock, mut counts, premiums, .. } = request;
        let sheet = self.sheet_of(&mut Nester::new(worker, board), stock, &mut counts, premiums)?;
        Ok(Some(sheet).filter(|sheet| !sheet.positions.is_empty()))
    }

    fn finishes_singles(&self) -> bool {
        false
    }

    fn finish(&mut self, worker: &mut Worker<'_>, patterns: Vec<(Sheet, u32)>, _: &[u32]) {
        let sheets = patterns.into_iter().map(|(sheet, repeat)| sheet.repeated(repeat));
        let layout = Layout::new(worker.problem, sheets);
        self.reached.set(layout.figures);
        worker.find(Arc::new(layout));
    }
}

fn with_repeats(sheets: Vec<Sheet>) -> Vec<(Sheet, u32)> {
    sheets.into_iter().map(|sheet| (sheet.clone(), sheet.repeat)).collect()
}

impl Rebuild {
    /// Adds patterns to `sheets`, the largest parts first, until the parts or the stock run out. It reports the layout,
    /// and gives its figures.
    pub(super) fn complete_plainly(nester: &mut Nester<'_, '_, '_>, sheets: Vec<Sheet>) -> Outcome<Figures> {
        let rebuild = Self::default();
        let reached = Rc::clone(&rebuild.reached);
        Sequential::complete(rebuild, with_repeats(sheets), nester.worker, nester.board).map(|()| reached.get())
    }

    /// One sheet of the `spare` parts.
    fn sheet_of(
        &mut self,
        nester: &mut Nester<'_, '_, '_>,
        stock: usize,
        spare: &mut [u32],
        premiums: &[f64],
    ) -> Outcome<Sheet> {
        let (problem, random) = (nester.problem, &mut *nester.worker.random);
        let mut start = Sheet::new(problem, stock, Vec::new());
        if self.noise.is_some() && random.random_bool(0.7) {
            for known in self.remembered.sample(random, 40).filter(|known| known.stock == stock) {
                let mut left = spare.to_vec();
                let mut is_spare = |position: &Position| {
                    let count = &mut left[problem.forms[position.form].kind];
                    count.checked_sub(1).map(|less| *count = less).is_some()
                };
                let clipped =
                    Sheet::new(problem, stock, known.positions.iter().copied().filter(&mut is_spare).collect());
                // Large parts are the hard ones to place late, so a start that uses them counts for more.
                let worth = |sheet: &Sheet| sheet.kinds(problem).map(|kind| problem.kinds[kind].bulk).sum::<f64>();
                if worth(&clipped) > worth(&start) {
                    start = clipped;
                }
            }
            start.kinds(problem).for_each(|kind| spare[kind] -= 1);
        }
        let mut kinds: Vec<(f64, usize)> = (0..spare.len())
            .filter(|&kind| spare[kind] > 0)
            .map(|kind| {
                (
                    problem.kinds[kind].bulk
                        * premiums[kind]
                        * (1.0 + 2.0 * self.noise.unwrap_or(0.0) * random.random::<f64>()),
                    kind,
                )
            })
            .collect();
        kinds.sort_by(|a, b| b.0.total_cmp(&a.0));
        // A first pass may take of each kind only about its share, so that the kinds run out together.
        let share = (2.0 * problem.stocks[stock].room.area / problem.area_of(spare)).min(1.0);
        let mut order = Vec::new();
        if self.noise.is_some() && share < 1.0 && random.random_bool(0.6) {
            order.extend(
                kinds
                    .iter()
                    .map(|&(_, kind)| (kind, (f64::from(spare[kind]) * share * random.random::<f64>()).round() as u32)),
            );
        }
        order.extend(kinds.iter().map(|&(_, kind)| (kind, u32::MAX)));
        let mut sheet = nester.top_up(&start, spare, &order)?;
        let mut failures = 0;
        while failures < self.trades && spare.iter().any(|&count| count > 0) {
            match nester.enrich(&sheet, spare, &mut self.trade_size)? {
                Some(fuller) => sheet = fuller,
                None => failures += 1,
            }
        }
        if sheet.area > start.area {
            self.remember(nester, &sheet);
        }
        Ok(sheet)
    }

    fn remember(&mut self, nester: &mut Nester<'_, '_, '_>, sheet: &Sheet) {
        if self.remembered.len() < MOST_REMEMBERED {
            return self.remembered.push(sheet.clone());
        }
        let rival = &mut self.remembered[nester.worker.random.random_range(0..MOST_REMEMBERED)];
        if sheet.density(nester.problem) > 0.97 * rival.density(nester.problem) {
            *rival = sheet.clone();
        }
    }
}
