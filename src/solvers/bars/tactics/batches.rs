//! Few setups, one well-repeated pattern after another: the kernel's sequential procedure, with the knapsack.

use rand::RngExt;

use crate::solvers::bars::engine::Worker;
use crate::solvers::bars::knapsack::{Item, Knapsack};
use crate::solvers::bars::layout::BarPattern;
use crate::solvers::bars::problem::{Problem, Room};
use crate::solvers::kernel::{Filler, Outcome, Request, StockKind};

/// With more kinds, one pass would take most of a run.
const MOST_KINDS: usize = 1000;
/// About the most kinds that the knapsack chooses from for one bar.
const MOST_ITEMS: usize = 60;

#[derive(Default)]
pub(super) struct Batches {
    knapsack: Knapsack,
}

impl Filler<Problem, ()> for Batches {
    type Room = Room;
    type Pattern = BarPattern;
    const TRIES: u32 = 4;

    fn share(&self, worker: &Worker<'_>) -> f64 {
        let (problem, counts_setups) = (worker.problem, worker.objectives.depend_on(|totals| &mut totals.setups));
        let has_copies = problem.material.part_count >= 2 * problem.kinds.len() as u64;
        if counts_setups && has_copies && problem.kinds.len() <= MOST_KINDS { 0.1 } else { 0.0 }
    }

    fn stocks(problem: &Problem) -> &[StockKind<Room>] {
        &problem.stocks
    }

    fn capacity(worker: &Worker<'_>, stock: usize) -> f64 {
        worker.problem.capacity(stock) as f64
    }

    fn kinds(problem: &Problem) -> Vec<(u32, f64)> {
        problem.kinds.iter().map(|kind| (kind.quantity, kind.size as f64)).collect()
    }

    fn fits(problem: &Problem, kind: usize, stock: usize) -> bool {
        problem.fits(kind, stock)
    }

    fn content(_: &Problem, pattern: &BarPattern) -> (usize, Vec<(usize, u32)>) {
        (pattern.stock, pattern.counts.clone())
    }

    fn begin(&mut self, _: &mut Worker<'_>) -> (Vec<(BarPattern, u32)>, bool) {
        (Vec::new(), true)
    }

    fn fill(
        &mut self,
        worker: &mut Worker<'_>,
        (): &mut (),
        request: Request<'_, BarPattern>,
    ) -> Outcome<Option<BarPattern>> {
        let (problem, lot) = (worker.problem, worker.problem.lot(request.stock, 1));
        let value = |kind: usize| request.premiums[kind] * problem.kinds[kind].size as f64 / lot.capacity as f64;
        let items =
            request.counts.iter().enumerate().filter(|&(kind, &most)| most > 0 && problem.fits(kind, lot.stock));
        let mut items: Vec<Item> = items.map(|(kind, &most)| Item { kind, most, value: value(kind) }).collect();
        let (share, longest) = (MOST_ITEMS as f64 / items.len() as f64, items.first().map(|item| item.kind));
        items.retain(|item| Some(item.kind) == longest || worker.random.random::<f64>() < share);
        self.knapsack.prepare(problem, items.into_iter(), lot.capacity);
        let best = self.knapsack.best(problem, &lot, 0.0, 1).0.into_iter().next();
        worker.spend(std::mem::take(&mut self.knapsack.work) + 30 * request.counts.len() as u64)?;
        Ok(best)
    }

    fn finishes_singles(&self) -> bool {
        false
    }

    fn finish(&mut self, worker: &mut Worker<'_>, patterns: Vec<(BarPattern, u32)>, _: &[u32]) {
        worker.report(patterns.into_iter().map(|(pattern, repeat)| pattern.times(repeat)).collect());
    }
}
