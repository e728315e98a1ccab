//! Figures that no plan can go below, from the area of the parts.

use super::problem::{PartKind, Problem};
use crate::model::{Job, Task, Totals, Turn};
use crate::solvers::kernel::{Figures, least_stock};

pub(super) fn of(job: &Job, problem: &Problem) -> Figures {
    let (area, first) = (problem.material.part_area, &problem.stocks[0]);
    let totals = match problem.task {
        Task::Strip => {
            let shortest = problem.kinds.iter().map(|kind| least_length(job, kind, first.room.size.y));
            Totals { setups: 1.0, ..first.unit * shortest.fold(area / first.room.size.y, f64::max) }
        }
        Task::Fill => {
            let totals = Totals { setups: 1.0, loads: 1.0, ..first.unit };
            return Figures { missing: (area - first.room.area).max(0.0), totals };
        }
        Task::Sheets | Task::Rolls | Task::Bars => on_sheets(problem),
    };
    let passes = |quantity: u32| f64::from(quantity.div_ceil(problem.stack)) * (1.0 - 1e-12);
    let work: Totals = problem.kinds.iter().map(|kind| kind.work * passes(kind.quantity)).sum();
    // At best, every edge shares its cut.
    let contour = work.contour * if problem.shares_cuts { 0.5 } else { 1.0 };
    Figures { missing: 0.0, totals: totals + Totals { contour, ..work } }
}

/// What one of this `kind` alone takes of a strip of this `width`, at least.
fn least_length(job: &Job, kind: &PartKind, width: f64) -> f64 {
    let part = &job.parts[kind.row()];
    if let Some(block) = job.block_of(part) {
        return block.length.to_f64();
    }
    if part.turn == Turn::Any {
        return 0.0;
    }
    let extents = [0.0, 90.0].into_iter().filter(|&angle| part.turn.allows(angle)).map(|angle| part.extent(angle));
    let fitting = extents.filter(|(_, across)| across.to_f64() <= width);
    fitting.map(|(along, _)| along.to_f64()).fold(f64::INFINITY, f64::min)
}

fn on_sheets(problem: &Problem) -> Totals {
    let least =
        |area: f64| least_stock((&problem.tariff, &problem.material), &problem.stocks, (0.0, area), |room| room.area);
    let totals = least(problem.material.part_area);
    // Each kind has to stand in some pattern.
    let setups = least(problem.kinds.iter().map(|kind| kind.area).sum()).sheets;
    let trimmed = problem.stocks.iter().map(|stock| stock.unit.area - stock.room.area).fold(f64::INFINITY, f64::min);
    let offcut = totals.area - problem.material.part_area - totals.sheets * trimmed;
    Totals { setups, loads: (totals.sheets / f64::from(problem.stack)).ceil().max(setups), offcut, ..totals }
}
