//! Spends time on shared cuts: moves the parts of one pattern edge to edge, at times at the cost of some length.

use std::sync::Arc;

use rand::RngExt;

use crate::model::Task;
use crate::solvers::kernel::{Outcome, Tactic};
use crate::solvers::nest::board::Board;
use crate::solvers::nest::engine::Worker;
use crate::solvers::nest::layout::{Layout, Sheet};
use crate::solvers::nest::problem::Problem;

const SWEEPS: usize = 3;

pub(super) struct Align;

impl Tactic<Problem, Board<'_>> for Align {
    fn share(&self, worker: &Worker<'_>) -> f64 {
        if worker.objectives.depend_on(|totals| &mut totals.contour) { 0.6 } else { 0.0 }
    }

    fn is_for_lean_end(&self) -> bool {
        false
    }

    fn advance(&mut self, worker: &mut Worker<'_>, board: &mut Board<'_>) -> Outcome {
        let (problem, Some(layout)) = (worker.problem, worker.pick()) else { return Ok(()) };
        let mut sheets = layout.sheets.clone();
        let sheet = &mut sheets[worker.random.random_range(0..layout.sheets.len())];
        let most = if problem.task == Task::Strip { 0.2 } else { 1.0 };
        let slack = if worker.random.random_bool(0.6) { 0.0 } else { most * worker.random.random::<f64>().powi(2) };
        if !board.load(&[(sheet.stock, sheet.reach * (1.0 + slack), &sheet.positions)]) {
            return Ok(());
        }
        for _ in 0..SWEEPS {
            let work = board.align(worker.random);
            worker.evaluations += sheet.positions.len() as u64;
            worker.spend(work)?;
        }
        *sheet = Sheet::new(problem, sheet.stock, board.positions(0)).repeated(sheet.repeat);
        worker.find(Arc::new(Layout::new(problem, sheets)));
        Ok(())
    }
}
