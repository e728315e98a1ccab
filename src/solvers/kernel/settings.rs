//! The terms of one run, and what it takes over from an earlier one.

use std::any::Any;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use super::lock::{Lock, LockFault};
use crate::model::{Front, Job, Measure, Pattern, Plan, Values};
use crate::verify::verify_for_sound_job;

/// The terms of one run.
pub(crate) struct RunSettings {
    /// What the method is to solve: with a lock, the job that it leaves.
    pub(crate) job: Arc<Job>,
    pub(crate) method: &'static str,
    pub(crate) can_focus: bool,
    pub(crate) objectives: Vec<Measure>,
    pub(crate) seed: u64,
    pub(crate) threads: usize,
    pub(crate) time: Option<Duration>,
    pub(crate) evaluations: Option<u64>,
    /// The parameters that the user has changed.
    pub(crate) parameters: BTreeMap<String, f64>,
    /// What the user has given the method beside numbers, such as rule sets for `mohh`. It knows the type.
    pub(crate) data: Option<Arc<dyn Any + Send + Sync>>,
    /// The front to go on from. Its plans have been verified for the whole job.
    pub(crate) start: Option<Front>,
    pub(crate) lock: Option<Lock>,
}

/// A number that tunes a method.
pub(crate) struct Parameter {
    pub(crate) name: &'static str,
    /// One line for a tooltip.
    pub(crate) about: &'static str,
    pub(crate) default: f64,
    pub(crate) least: f64,
    pub(crate) most: f64,
    pub(crate) is_whole: bool,
}

impl Parameter {
    /// A whole number from `least` to `most`.
    pub(crate) const fn count(name: &'static str, about: &'static str, default: u32, least: u32, most: u32) -> Self {
        Self { name, about, default: default as f64, least: least as f64, most: most as f64, is_whole: true }
    }

    /// A number from 0 to 1.
    pub(crate) const fn chance(name: &'static str, about: &'static str, default: f64) -> Self {
        Self { name, about, default, least: 0.0, most: 1.0, is_whole: false }
    }
}

impl RunSettings {
    /// Has every plan keep `patterns`, or says why none can. `bounds` gives those of the job as it is now.
    pub(crate) fn keep(&mut self, patterns: &[Pattern], bounds: impl FnOnce() -> Values) -> Result<(), LockFault> {
        let (mut lock, rest) = Lock::new(Arc::clone(&self.job), patterns)?;
        lock.bounds = bounds();
        (self.job, self.lock) = (Arc::new(rest), Some(lock));
        Ok(())
    }

    /// The terms of an inner run of `job`, on one thread and with no steering.
    pub(crate) fn inner(&self, job: Job, seed: u64, evaluations: u64) -> Self {
        Self {
            job: Arc::new(job),
            method: self.method,
            can_focus: false,
            objectives: self.objectives.clone(),
            seed,
            threads: 1,
            time: None,
            evaluations: Some(evaluations),
            parameters: BTreeMap::new(),
            data: None,
            start: None,
            lock: None,
        }
    }

    /// The job that the front is for.
    pub(super) fn whole_job(&self) -> &Arc<Job> {
        self.lock.as_ref().map_or(&self.job, |lock| &lock.whole)
    }

    /// Whether what the earlier run has proven holds for this one.
    pub(super) fn keeps_proofs(&self) -> bool {
        self.lock.is_none() && self.start.as_ref().is_some_and(|start| start.objectives == self.objectives)
    }

    /// The earlier plans that belong in this run's front, each with the plan that the method is to go on from.
    pub(super) fn inheritance(&self) -> impl Iterator<Item = (Arc<Plan>, Option<Arc<Plan>>)> {
        let is_measured = |plan: &&Arc<Plan>| self.objectives.iter().all(|&measure| plan.value(measure).is_some());
        let plans = self.start.iter().flat_map(|start| &start.plans).filter(is_measured);
        plans.filter_map(|plan| {
            let Some(lock) = &self.lock else {
                let is_overstated = plan.proven && !self.keeps_proofs();
                let plan = if is_overstated {
                    Arc::new(Plan { proven: false, ..Plan::clone(plan) })
                } else {
                    Arc::clone(plan)
                };
                return Some((Arc::clone(&plan), Some(plan)));
            };
            let mut rest = Plan::new(&self.job, lock.remainder(plan)?);
            rest.values.extend(plan.values.get_key_value(&Measure::Effort));
            let whole = lock.complete(&rest);
            let whole = if whole == **plan { Arc::clone(plan) } else { Arc::new(whole) };
            Some((whole, verify_for_sound_job(&self.job, &rest).is_ok().then(|| Arc::new(rest))))
        })
    }
}
