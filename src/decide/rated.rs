//! A plan at the rates of the moment, which may be later than its search.

use std::sync::Arc;

use super::{Estimate, Figure, Purchase};
use crate::model::{Job, Plan, Rates};

/// A plan with its time and money.
#[derive(Clone, Debug)]
pub(crate) struct Rated {
    pub(crate) plan: Arc<Plan>,
    pub(crate) estimate: Estimate,
    pub(crate) purchase: Purchase,
}

impl Rated {
    pub(crate) fn new(job: &Job, rates: &Rates, plan: &Arc<Plan>) -> Self {
        Self { plan: Arc::clone(plan), estimate: Estimate::new(job, rates, plan), purchase: Purchase::of(job, plan) }
    }

    /// Where the rates have since been taken away, money and minutes stay as they were searched.
    pub(crate) fn value(&self, figure: Figure) -> Option<f64> {
        match figure {
            Figure::Measure(measure) => self.estimate.value(measure).or(self.plan.value(measure)),
            Figure::ToBuy => Some(self.purchase.sheets() as f64),
            Figure::Total => self.estimate.total,
            Figure::UnitCost => self.estimate.unit_cost,
        }
    }
}
