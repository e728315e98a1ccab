//! The rectangles' part in the kernel's search for repeated patterns: a knapsack for each, and a descent for the rest.

use crate::model::Measure;
use crate::solvers::kernel::{Filler, Outcome, Request};
use crate::solvers::rectangles::engine::Worker;
use crate::solvers::rectangles::problem::{Problem, Size, StockKind, area};
use crate::solvers::rectangles::tree::layout::Layout;
use crate::solvers::rectangles::walk::descent::Descent;
use crate::solvers::rectangles::walk::knapsack::{Knapsack, Template, has_large_quantities};

#[derive(Default)]
pub(super) struct Batches {
    ending: Option<Descent>,
}

/// Areas are in typical parts.
impl Filler<Problem, ()> for Batches {
    type Room = Size;
    type Pattern = Template;
    const TRIES: u32 = 8;

    fn share(&self, worker: &Worker<'_>) -> f64 {
        if !has_large_quantities(worker) || !worker.objectives.depend_on(|totals| &mut totals.setups) {
            return 0.0;
        }
        (worker.pool.bound(Measure::Sheets) / worker.problem.kinds.len() as f64).min(1.5)
    }

    fn stocks(problem: &Problem) -> &[StockKind] {
        &problem.stocks
    }

    fn capacity(worker: &Worker<'_>, stock: usize) -> f64 {
        area(worker.problem.stocks[stock].room) / worker.problem.typical_area
    }

    fn kinds(problem: &Problem) -> Vec<(u32, f64)> {
        problem.kinds.iter().map(|kind| (kind.quantity, area(kind.size) / problem.typical_area)).collect()
    }

    fn fits(problem: &Problem, kind: usize, stock: usize) -> bool {
        problem.fits(kind as u32, stock)
    }

    fn content(_: &Problem, template: &Template) -> (usize, Vec<(usize, u32)>) {
        (template.stock, template.counts.iter().map(|&(kind, count)| (kind as usize, count)).collect())
    }

    fn begin(&mut self, _: &mut Worker<'_>) -> (Vec<(Template, u32)>, bool) {
        (Vec::new(), true)
    }

    fn fill(
        &mut self,
        worker: &mut Worker<'_>,
        (): &mut (),
        request: Request<'_, Template>,
    ) -> Outcome<Option<Template>> {
        let Request { stock, counts, premiums, start, passes } = request;
        let values = worker.problem.kinds.iter().zip(premiums).map(|(kind, &premium)| kind.weight * premium as f32);
        let (start, mut found) = (start.filter(|start| start.stock == stock), None);
        let knapsack = Knapsack::new(worker, stock, &counts, &values.collect::<Vec<_>>(), start);
        knapsack.walk(worker, 60 + 20 * passes.min(20), 0.0, |template| found = Some(template))?;
        Ok(found)
    }

    fn finishes_singles(&self) -> bool {
        true
    }

    fn finish(&mut self, worker: &mut Worker<'_>, patterns: Vec<(Template, u32)>, left: &[u32]) {
        let problem = worker.problem;
        let (mut layout, mut wanted) = (Layout::empty(problem, &[]), problem.quantities());
        patterns.iter().for_each(|(template, repeat)| template.cut(problem, &mut layout, &mut wanted, *repeat));
        self.ending = Descent::completing(worker, layout, left, 2000);
    }

    fn go_on(&mut self, worker: &mut Worker<'_>) -> Outcome<bool> {
        let Some(ending) = self.ending.as_mut().filter(|ending| !ending.is_over()) else { return Ok(false) };
        ending.advance(worker).map(|()| true)
    }
}
