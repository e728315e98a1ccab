//! The lean end for very many different parts. A walk sees only a few parts at a time; this picks, for each place, the
//! best of thousands of columns. It lays one level of a strip or one sheet at a time, the best of many tries, and favours
//! large parts so that the small ones are left for the end, where a descent takes over.

mod columns;
mod rows;

use rand::RngExt;

use self::rows::Rows;
use crate::model::Task;
use crate::solvers::kernel::{Outcome, Tactic};
use crate::solvers::rectangles::engine::Worker;
use crate::solvers::rectangles::greedy::take_repeats;
use crate::solvers::rectangles::problem::{Problem, X, Y, area};
use crate::solvers::rectangles::tree::layout::Layout;
use crate::solvers::rectangles::walk::descent::Descent;

/// Tries for each level in the first pass. The next few passes double them.
const TRIES: u32 = 16;
/// About how much more a part is worth for its area when its sides are twice as long.
const FAVOUR: f32 = 0.01;
/// About so many parts are left for the descent.
const ENDING: u64 = 60;

#[derive(Default)]
pub(crate) struct Levels {
    pass: Option<Pass>,
    ending: Option<Descent>,
    passes: u32,
}

struct Pass {
    rows: Rows,
    layout: Layout,
    /// The stocks that may still take a part, the next one last.
    stocks: Vec<usize>,
    tries: u32,
    /// The best level or sheet since the last was laid, with its value for its size.
    best: Option<(f32, Vec<rows::Step>)>,
}

impl Pass {
    fn try_level(&mut self, worker: &mut Worker<'_>, stock: usize) {
        let problem = worker.problem;
        let mut room = problem.stocks[stock].room;
        let mut axis = worker.random.random_range(X..=Y);
        if problem.task == Task::Strip {
            (room[X], axis) = (self.rows.likely_thickness(problem, worker.random), Y);
        }
        let (value, steps) = self.rows.try_filling(problem, room, axis, worker.random);
        let density = value / (area(room) / problem.typical_area) as f32;
        if !steps.is_empty() && self.best.as_ref().is_none_or(|best| density > best.0) {
            self.best = Some((density, steps.to_vec()));
        }
        self.tries += 1;
        worker.evaluations += 1;
    }

    /// Lays the best of the tries, or gives up on the stock if none placed anything.
    fn lay_level(&mut self, worker: &Worker<'_>, stock: usize) {
        let problem = worker.problem;
        let at_hand =
            if problem.task == Task::Strip { 1 } else { problem.stocks[stock].quantity - self.layout.used(stock) };
        self.tries = 0;
        match self.best.take().filter(|_| at_hand > 0) {
            Some((_, steps)) => {
                let (tree, mut taken) = self.rows.lay(&steps, &mut self.layout.forest);
                let repeat = take_repeats(&mut taken, &mut self.rows.left, at_hand);
                self.rows.commit();
                self.layout.add(problem, stock, repeat, tree);
            }
            None => drop(self.stocks.pop()),
        }
    }
}

impl Tactic<Problem> for Levels {
    fn share(&self, worker: &Worker<'_>) -> f64 {
        let problem = worker.problem;
        let is_suited = problem.task != Task::Fill
            && problem.stages >= 3
            && !problem.has_rules
            && problem.part_count <= 20 * problem.kinds.len() as u64;
        let surplus = (problem.kinds.len() as f64 - 2.0 * ENDING as f64).max(0.0);
        if is_suited && !worker.pool.is_lean_proven() { (surplus / 200.0).min(4.0) } else { 0.0 }
    }

    fn advance(&mut self, worker: &mut Worker<'_>, (): &mut ()) -> Outcome {
        if let Some(ending) = self.ending.as_mut().filter(|ending| !ending.is_over()) {
            return ending.advance(worker);
        }
        let problem = worker.problem;
        let pass = self.pass.get_or_insert_with(|| Pass {
            rows: Rows::new(problem, FAVOUR * 3.0_f32.powf(worker.random.random_range(-1.0..1.0))),
            layout: Layout::empty(problem, &[]),
            stocks: problem.stocks_in_order().into_iter().rev().collect(),
            tries: 0,
            best: None,
        });
        match pass.stocks.last().copied().filter(|_| pass.rows.count_left > ENDING) {
            _ if pass.rows.restock(problem) => {}
            Some(stock) if pass.tries < TRIES << self.passes.min(3) => pass.try_level(worker, stock),
            Some(stock) => pass.lay_level(worker, stock),
            None => {
                let Some(Pass { layout, rows, .. }) = self.pass.take() else { return Ok(()) };
                self.passes += 1;
                self.ending = Descent::completing(worker, layout, &rows.left, 500 * ENDING);
                return worker.spend(20 * problem.kinds.len() as u64);
            }
        }
        worker.spend(std::mem::take(&mut pass.rows.work))
    }
}
