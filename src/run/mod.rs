//! From a job and settings to a front: the choice of method, the budget, and the thread that the window uses.

mod convergence;
mod history;
mod methods;
mod settings;
mod steering;
#[cfg(test)]
mod tests;
mod worker;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

pub(crate) use convergence::{Effort, Quantity, Yardstick};
pub(crate) use history::{History, Sample, Trace};
pub use settings::Settings;
pub(crate) use settings::{MOST_THREADS, cores};
pub(crate) use steering::{can_lock, is_same_cutting};
pub(crate) use worker::{Message, Worker};

use crate::model::{Front, Job, JobFault, Measure, Plan, Values};
use crate::solvers::{Clock, Control, Generation, Search, SystemClock};

/// Why a run gave no front.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The job holds a bad value, or lacks something.
    #[error(transparent)]
    Job(#[from] JobFault),
    /// A setting is out of range, or the method cannot honour a rule of the job.
    #[error("{0}")]
    Settings(String),
    /// No part fits any stock. The text says why.
    #[error("no part fits the stock: {0}")]
    NothingFits(String),
    /// The method reached its limit before it had a plan.
    #[error("the method {0} found no plan within its limit: allow it more, or use auto")]
    NoPlan(&'static str),
    /// A fault in Cutfront itself: a method panicked, or made a plan that failed its check.
    #[error("this is a fault in Cutfront, so please report it with the job: {0}")]
    Bug(String),
}

/// Searches until the budget is spent or the front is proven.
///
/// # Errors
/// See [`SolveError`]. Parts that fit nowhere are no error as long as one fits: the plans list them as unplaced.
pub fn solve(job: &Job, settings: &Settings) -> Result<Front, SolveError> {
    solve_watched(job, settings, &Control::default(), |_| {})
}

/// As [`solve`], but `control` can stop it early, and `observer` is called on this thread with each generation.
///
/// # Errors
/// As for [`solve`].
pub fn solve_watched(
    job: &Job,
    settings: &Settings,
    control: &Control,
    observer: impl FnMut(Generation),
) -> Result<Front, SolveError> {
    solve_by_clock(job, settings, control, SystemClock::start(), observer)
}

fn solve_by_clock(
    job: &Job,
    settings: &Settings,
    control: &Control,
    clock: Arc<dyn Clock>,
    mut observer: impl FnMut(Generation),
) -> Result<Front, SolveError> {
    let (method, settings) = (settings.method, settings.for_run(job, first_bounds)?);
    let mut search = Search::new(&settings, control, clock, &mut observer);
    let method = if steering::has_work(&settings.job) { method.0.search } else { leave_as_locked };
    catch_unwind(AssertUnwindSafe(|| method(&mut search))).map_err(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        SolveError::Bug(format!("{} panicked: {}", settings.method, text.unwrap_or("no reason was given")))
    })?;
    let front =
        search.finish().map_err(|fault| SolveError::Bug(format!("{} made a faulty plan: {fault}", settings.method)))?;
    let surely_fits = |part| job.stock.iter().any(|stock| job.is_at_hand(stock) && job.surely_fits(part, stock));
    if !front.plans.is_empty() {
        Ok(front)
    } else if settings.lock.is_some() && job.stock.iter().any(|stock| stock.use_first) {
        let reason = "a locked part fits an offcut that is to be used first, and no plan was found that uses it";
        Err(SolveError::Settings(format!("{reason}: unlock that pattern, or unmark the offcut")))
    } else if !job.parts.iter().any(|part| part.wanted() > 0 && surely_fits(part)) {
        // Only the search could tell that the parts have no place on a remnant, or among defects.
        Err(settings::nothing_fits(job))
    } else {
        Err(SolveError::NoPlan(settings.method))
    }
}

/// Stands in for the method when the locked patterns leave it nothing to place.
fn leave_as_locked(search: &mut Search<'_>) {
    let nothing = Plan::new(search.job(), Vec::new());
    let counts_effort = search.settings.objectives.contains(&Measure::Effort);
    search.offer(if counts_effort { nothing.with_effort(0) } else { nothing });
    search.end_generation(0, Vec::new());
}

/// The bounds that `auto` knows at the start of a run.
fn first_bounds(job: &Job) -> Values {
    let mut job = job.clone();
    job.objectives.retain(|&measure| measure != Measure::Effort);
    let settings = Settings { evaluations: Some(1), threads: Some(1), ..Settings::default() };
    solve(&job, &settings).map(|front| front.bounds).unwrap_or_default()
}
