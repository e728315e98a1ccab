//! The result of a run.

use std::sync::Arc;

use super::{Job, Measure, Plan, Rates, Tariff, Values};

/// The plans that a run found, none of which is as good as another on every objective.
///
/// A clone is cheap. A plan keeps its `Arc` from one generation to the next, so `Arc::ptr_eq` follows it while its
/// place in the front changes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Front {
    /// The job that was solved.
    pub job: Arc<Job>,
    /// The name of the method that solved it.
    pub method: String,
    /// The seed of its random numbers.
    pub seed: u64,
    /// How long it ran.
    pub seconds: f64,
    /// How many layouts it tried.
    pub evaluations: u64,
    /// The measures that it minimised.
    pub objectives: Vec<Measure>,
    pub(crate) bounds: Values,
    /// Sorted by the first objective.
    pub plans: Vec<Arc<Plan>>,
    /// Whether it is proven that no other plan belongs here.
    pub proven: bool,
    /// The plan that the user picked, counting from 0.
    pub chosen: Option<usize>,
}

impl Front {
    /// This front at other `rates`, with the plans in their places, though one may now dominate another. What was
    /// proven of money or minutes is forgotten, and an objective that no longer has a value gives way.
    pub(crate) fn with_rates(&self, rates: &Rates) -> Self {
        if self.job.rates == *rates {
            return self.clone();
        }
        let mut job = Job { rates: rates.clone(), ..Job::clone(&self.job) };
        let is_repriced = Tariff::new(&job) != Tariff::new(&self.job);
        let is_void = |measure: &Measure| is_repriced && measure.is_rated();
        let keeps_proofs = !self.objectives.iter().any(is_void);
        let objectives = job.with_stand_ins(&self.objectives);
        job.objectives = job.with_stand_ins(&job.objectives);
        let reprice = |plan: &Arc<Plan>| Arc::new(Plan { proven: plan.proven && keeps_proofs, ..plan.repriced(&job) });
        let mut front = Self { plans: self.plans.iter().map(reprice).collect(), objectives, ..self.clone() };
        front.bounds.retain(|measure, _| !is_void(measure));
        Self { job: Arc::new(job), proven: self.proven && keeps_proofs, ..front }
    }

    /// A figure for `measure` that no plan of the job can go below, if one was proven.
    pub fn bound(&self, measure: Measure) -> Option<f64> {
        self.bounds.get(&measure).copied()
    }
}
