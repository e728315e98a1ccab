//! Runs that go on from a front, or keep some patterns: whether those suit the job, and what is left to solve.

use std::sync::Arc;

use super::SolveError;
use crate::model::{Front, Job, Pattern, Task, Values};
use crate::solvers::{Method, RunSettings};
use crate::verify::verify_for_sound_job;

/// Whether a plan of one job is a plan of the other, with the same figures.
pub(crate) fn is_same_cutting(a: &Job, b: &Job) -> bool {
    let Job { name: _, unit, task, machine, stock, parts, groups, .. } = a;
    (unit, task, machine, stock, parts, groups) == (&b.unit, &b.task, &b.machine, &b.stock, &b.parts, &b.groups)
}

/// Whether a plan of `job` can have a pattern to keep, and others to solve again.
pub(crate) fn can_lock(job: &Job) -> bool {
    match job.task {
        Task::Sheets | Task::Rolls | Task::Bars => true,
        Task::Strip => job.stock.len() > 1,
        Task::Fill => false,
    }
}

/// Whether a run of `job` can go on from `start`.
pub(super) fn check_start(job: &Job, start: &Front) -> Result<(), SolveError> {
    let refusal = |reason: String| SolveError::Settings(format!("the run cannot go on from that front: {reason}"));
    if !is_same_cutting(job, &start.job) {
        return Err(refusal("its parts, stock or machine are not those of the job".to_owned()));
    }
    let mut plans = start.plans.iter().zip(1..);
    plans.try_for_each(|(plan, number)| {
        verify_for_sound_job(job, plan).map_err(|fault| refusal(format!("plan {number}: {fault}")))
    })
}

/// Makes `settings` that of a run which keeps `patterns`. `bounds` gives those of the whole job.
pub(super) fn lock(
    settings: &mut RunSettings,
    method: Method,
    patterns: &[Pattern],
    bounds: impl FnOnce() -> Values,
) -> Result<(), SolveError> {
    let whole = Arc::clone(&settings.job);
    if !can_lock(&whole) {
        return Err(SolveError::Settings(format!(
            "a pattern cannot be locked: a plan of this {} job has only one",
            whole.task
        )));
    }
    let unsuited = |reason| SolveError::Settings(format!("the locked patterns do not suit the job: {reason}"));
    settings.keep(patterns, bounds).map_err(unsuited)?;
    match method.refusal(&settings.job).filter(|_| has_work(&settings.job)) {
        Some(refusal) => Err(SolveError::Settings(format!("the method {} cannot {refusal}", settings.method))),
        None => Ok(()),
    }
}

/// Whether some part is wanted that fits the stock.
pub(super) fn has_work(job: &Job) -> bool {
    job.parts.iter().any(|part| part.wanted() > 0 && job.fits_some_stock(part))
}
