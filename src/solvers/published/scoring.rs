//! The totals of a layout of pieces, without the cost of building its plan.

use super::pieces::Load;
use crate::geometry::Rect;
use crate::model::{Cut, Job, Totals};
use crate::solvers::kernel::{Objectives, Search};

/// What is solved, what is minimised, and so how much of a layout has to be worked out.
#[derive(Clone, Copy)]
pub(super) struct Scoring<'a> {
    pub(super) job: &'a Job,
    pub(super) objectives: Objectives,
    /// Whether an objective depends on the number of the cuts or their length, on their length, and on their order.
    pub(super) needs_cuts: bool,
    pub(super) needs_length: bool,
    pub(super) needs_order: bool,
}

impl<'a> Scoring<'a> {
    pub(super) fn of(search: &Search<'a>) -> Self {
        let (job, objectives) = (search.job(), search.objectives);
        let needs_length = job.lists_cuts() && objectives.depend_on(|totals| &mut totals.cut_length);
        let needs_cuts = needs_length || (job.lists_cuts() && objectives.depend_on(|totals| &mut totals.cuts));
        let needs_order = objectives.depend_on(|totals| &mut totals.turns)
            || objectives.depend_on(|totals| &mut totals.fences)
            || (job.follows_contours() && objectives.depend_on(|totals| &mut totals.pierces))
            || (job.follows_contours() && objectives.depend_on(|totals| &mut totals.contour));
        Self { job, objectives, needs_cuts, needs_length, needs_order }
    }
}

/// The totals with which a layout begins that places every piece of `loads`.
pub(super) fn placing(loads: &[Load]) -> Totals {
    Totals { part_area: loads.iter().flat_map(|load| &load.pieces).map(|piece| piece.area).sum(), ..Totals::default() }
}

/// The totals of the stock for a pattern with this usable `area`.
pub(super) fn stock_totals(job: &Job, load: &Load, area: &Rect) -> Totals {
    let amount = if job.task.has_open_length() { area.length().to_f64() } else { 1.0 };
    Totals { setups: 1.0, loads: 1.0, ..load.unit * amount }
}

pub(super) fn add_cut(totals: &mut Totals, cut: Cut) {
    totals.cuts += 1.0;
    totals.cut_length += (cut.to - cut.from).to_f64();
}
