//! How to search, and whether that suits the job.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use super::{SolveError, steering};
use crate::model::{Front, Job, Measure, Pattern, Values};
use crate::solvers::published::{self, gomez::RuleFront};
use crate::solvers::{Method, RunSettings};

/// The most threads that a run may ask for.
pub(crate) const MOST_THREADS: usize = 256;

/// The number of threads to use when none is given.
pub(crate) fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, |cores| cores.get().min(MOST_THREADS))
}

/// How to search. The same job, method, seed, evaluations and threads give the same plans.
///
/// With neither a time nor a number of evaluations, `auto` runs for 10 s and a published method to its paper's limit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The method; `auto` unless set.
    pub method: Method,
    /// A limit on the whole run.
    pub time: Option<Duration>,
    /// A limit on the layouts tried.
    pub evaluations: Option<u64>,
    /// Threads to search on; every core unless set.
    pub threads: Option<usize>,
    /// The seed of the random numbers; 1 unless set.
    pub seed: u64,
    /// Values for the method's parameters by name, in place of its defaults.
    pub parameters: BTreeMap<String, f64>,
    /// A front of the same job to go on from. Its plans stay until they are beaten, and the time and the evaluations
    /// here are added to its own.
    pub start: Option<Front>,
    /// Patterns with which every plan begins, repeats included; only the rest of the job is solved. Of the plans of
    /// `start`, those stay that hold them all.
    pub locked: Vec<Pattern>,
    /// The rule sets for `mohh`, in place of those that it comes with.
    pub(crate) rules: Option<Arc<RuleFront>>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            method: Method::default(),
            time: None,
            evaluations: None,
            threads: None,
            seed: 1,
            parameters: BTreeMap::new(),
            start: None,
            locked: Vec::new(),
            rules: None,
        }
    }
}

impl Settings {
    /// Whether `job` can be run this way.
    pub(crate) fn check(&self, job: &Job) -> Result<(), SolveError> {
        job.check()?;
        let lacks_effort = job.objectives.contains(&Measure::Effort) && !published::counts_effort(self.method.0);
        let unreported = lacks_effort.then(|| "minimise effort, which it does not count".into());
        if let Some(refusal) = self.method.refusal(job).or(unreported) {
            return Err(SolveError::Settings(format!("the method {} cannot {refusal}", self.method)));
        }
        self.check_numbers()?;
        check_something_fits(job)
    }

    /// The objectives that `job` names, or else the usual ones for the method and the task.
    pub(crate) fn objectives(&self, job: &Job) -> Vec<Measure> {
        if job.objectives.is_empty() && published::counts_effort(self.method.0) {
            vec![Measure::Sheets, Measure::Effort]
        } else {
            job.objectives_or_default()
        }
    }

    /// The terms of a run of `job`, if it can be run this way.
    pub(super) fn for_run(&self, job: &Job, first_bounds: fn(&Job) -> Values) -> Result<RunSettings, SolveError> {
        self.check(job)?;
        let (method, objectives) = (self.method, self.objectives(job));
        let has_budget = self.time.is_some() || self.evaluations.is_some();
        self.start.iter().try_for_each(|start| steering::check_start(job, start))?;
        let mut settings = RunSettings {
            job: Arc::new(job.clone()),
            method: method.name(),
            can_focus: method.can_focus(),
            objectives,
            seed: self.seed,
            threads: self.threads.unwrap_or_else(cores),
            time: if has_budget { self.time } else { method.0.default_time },
            evaluations: self.evaluations,
            parameters: self.parameters.clone(),
            data: self.rules.clone().map(|rules| rules as _),
            start: self.start.as_ref().map(|start| start.with_rates(&job.rates)),
            lock: None,
        };
        if !self.locked.is_empty() {
            steering::lock(&mut settings, method, &self.locked, || first_bounds(job))?;
        }
        Ok(settings)
    }

    fn check_numbers(&self) -> Result<(), SolveError> {
        if self.threads.is_some_and(|threads| !(1..=MOST_THREADS).contains(&threads)) {
            return Err(SolveError::Settings(format!("threads must be from 1 to {MOST_THREADS}")));
        } else if self.evaluations == Some(0) {
            return Err(SolveError::Settings("evaluations must be 1 or more".to_owned()));
        }
        let known = self.method.0.parameters;
        for (name, value) in &self.parameters {
            let Some(parameter) = known.iter().find(|parameter| parameter.name == name) else {
                let names: Vec<&str> = known.iter().map(|parameter| parameter.name).collect();
                let names = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
                return Err(SolveError::Settings(format!(
                    "the method {} has no parameter '{name}'; it has {names}",
                    self.method
                )));
            };
            let (least, most) = (parameter.least, parameter.most);
            if !(least..=most).contains(value) || (parameter.is_whole && value.fract() != 0.0) {
                let kind = if parameter.is_whole { "a whole number" } else { "a number" };
                return Err(SolveError::Settings(format!(
                    "the parameter {name} must be {kind} from {least} to {most}, not {value}"
                )));
            }
        }
        Ok(())
    }
}

fn check_something_fits(job: &Job) -> Result<(), SolveError> {
    if steering::has_work(job) { Ok(()) } else { Err(nothing_fits(job)) }
}

/// The error for a job of which no part has a place, with the reason for each of the first few.
pub(super) fn nothing_fits(job: &Job) -> SolveError {
    const MOST_REASONS: usize = 5;
    let wanted = || job.parts.iter().enumerate().filter(|(_, part)| part.wanted() > 0);
    let reason = |(index, _)| format!("{}: {}", job.describe_part(index), job.why_unplaced(index));
    let mut reasons: Vec<String> = wanted().take(MOST_REASONS).map(reason).collect();
    if wanted().count() > MOST_REASONS {
        reasons.push(format!("and {} more", wanted().count() - MOST_REASONS));
    }
    SolveError::NothingFits(reasons.join("; "))
}
