//! What a plan takes in money and time.

use super::PlanError;
use crate::decide::Estimate;
use crate::model::{Job, Measure, Plan};

/// What a plan takes at its job's prices and [rates](crate::Rates). What has no price counts as 0.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Price {
    /// The price of the stock that it uses.
    pub stock: f64,
    /// What its leftovers are still worth.
    pub offcuts: f64,
    /// Its time at the machine, once the rates give any time.
    pub minutes: Option<f64>,
    /// That time at the hourly rate.
    pub labour: f64,
    /// The stock, less the offcuts, plus the labour, once the stock has a price.
    pub total: Option<f64>,
}

/// Prices `plan` at the rates that `job` has now, which need not be those that it was found under.
///
/// # Errors
/// If it is no plan of `job`.
pub fn price(job: &Job, plan: &Plan) -> Result<Price, PlanError> {
    let plan = Plan::from_patterns(job, plan.patterns.clone())?;
    let Estimate { minutes, stock, offcuts, work: labour, .. } = Estimate::new(job, &job.rates, &plan);
    let total = plan.value(Measure::NetCost).map(|net_cost| net_cost + labour);
    Ok(Price { stock, offcuts, minutes, labour, total })
}
