//! What a plan takes in time and money, at the shop's rates.

use crate::model::{Job, Measure, Plan, Rates, Tariff, Task};

/// Whether material has a price. Without one, the quickest plan would pass for the cheapest.
pub(crate) fn has_prices(job: &Job, rates: &Rates) -> bool {
    job.has_measure(Measure::Cost) || rates.material_price.is_some()
}

/// A plan's time and money.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Estimate {
    /// Known once any time is given.
    pub(crate) minutes: Option<f64>,
    /// Known once material has a price.
    pub(crate) net_cost: Option<f64>,
    /// The price of the stock that is used.
    pub(crate) stock: f64,
    /// What its leftovers are still worth.
    pub(crate) offcuts: f64,
    /// The price of its time.
    pub(crate) work: f64,
    /// The net cost and the work, once both have a price.
    pub(crate) total: Option<f64>,
    /// In a fill, the total for a square metre of parts: plans that yield different amounts compare only by that.
    pub(crate) unit_cost: Option<f64>,
}

impl Estimate {
    pub(crate) fn new(job: &Job, rates: &Rates, plan: &Plan) -> Self {
        let (tariff, totals) = (Tariff::at(job, rates), plan.totals(job, rates));
        let minutes = rates.has_times().then(|| tariff.value(&totals, Measure::Minutes));
        let net_cost = has_prices(job, rates).then(|| tariff.value(&totals, Measure::NetCost));
        let work = minutes.zip(rates.hourly).map(|(minutes, hourly)| minutes / 60.0 * hourly);
        let total = net_cost.zip(work).map(|(net_cost, work)| net_cost + work);
        let yielded = totals.part_area / Rates::yardstick(job.unit).0.powi(2);
        let unit_cost = total.filter(|_| job.task == Task::Fill).map(|total| total / yielded);
        let (stock, offcuts, work) = (totals.price, totals.worth, work.unwrap_or(0.0));
        Self { minutes, net_cost, stock, offcuts, work, total, unit_cost }
    }

    /// The figure for `measure`, if that follows from the rates and they give one.
    pub(crate) fn value(&self, measure: Measure) -> Option<f64> {
        match measure {
            Measure::NetCost => self.net_cost,
            Measure::Minutes => self.minutes,
            _ => None,
        }
    }
}
