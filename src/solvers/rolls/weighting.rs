//! From a run's objectives to rates for its rolls, and from prices back to bounds.
//!
//! Every measure of a roll plan but the setups rises with one sum over its runs, of length times a rate for the roll.

use super::problem::RollProblem;
use crate::geometry::{Length, common_divisor};
use crate::model::{Job, Measure, Stock, Values};
use crate::solvers::kernel::{Figures, Material, Objectives};

/// One figure to minimise for each number of setups.
pub(crate) struct Weighting {
    pub(crate) problem: RollProblem,
    /// The measure that the figure is, unless it is a blend.
    pub(crate) measure: Option<Measure>,
}

/// The different sums that `objectives` depend on: some of area, length and price, or else the area.
pub(crate) fn sums(objectives: &Objectives) -> Vec<Measure> {
    let sum = |objective| match objective {
        Measure::Setups => None,
        Measure::Minutes => (objectives.rate(objective, |totals| &mut totals.length) > 0.0).then_some(Measure::Length),
        Measure::Length | Measure::Cost | Measure::NetCost => Some(objective),
        _ => Some(Measure::Area),
    };
    let mut sums: Vec<Measure> = objectives.iter().filter_map(sum).collect();
    sums.sort_unstable();
    sums.dedup();
    if sums.is_empty() { vec![Measure::Area] } else { sums }
}

/// A weighting for each of the [`sums`], and after those for blends of them, evenly spread.
pub(crate) fn weightings(job: &Job, materials: &[Material], objectives: &Objectives) -> Vec<Weighting> {
    let sums = sums(objectives);
    let rate =
        |stock: &Stock, sum| objectives.value(&Figures { missing: 0.0, totals: objectives.tariff.unit_of(stock) }, sum);
    let rates: Vec<Vec<f64>> =
        sums.iter().map(|&sum| job.stock.iter().map(|stock| rate(stock, sum)).collect()).collect();
    let mut weightings = Vec::new();
    for (&sum, rates) in sums.iter().zip(&rates) {
        // A free roll gets a token rate, so that no more of it is used than is needed.
        let least_rate = rates.iter().copied().filter(|&rate| rate > 0.0).reduce(f64::min).unwrap_or(1.0);
        let widest = job.stock.iter().map(|stock| stock.width).max().unwrap_or_default().to_f64();
        let token = |stock: usize| 1e-6 * least_rate * job.stock[stock].width.to_f64() / widest;
        let paid: Vec<f64> = (0..rates.len()).map(|stock| rates[stock].max(token(stock))).collect();
        let problem = RollProblem::new(job, materials, &paid);
        let has_free = problem.materials.iter().flat_map(|of| &of.rolls).any(|roll| rates[roll.stock] == 0.0);
        weightings.push(Weighting { problem, measure: Some(sum).filter(|_| !has_free) });
    }
    let steps: usize = if sums.len() == 2 && !objectives.depend_on(|totals| &mut totals.setups) { 8 } else { 4 };
    let totals: Vec<f64> = rates.iter().map(|rates| rates.iter().sum::<f64>().max(f64::MIN_POSITIVE)).collect();
    for code in 0..steps.pow(sums.len() as u32) {
        let weights: Vec<usize> = (0..sums.len()).map(|sum| code / steps.pow(sum as u32) % steps).collect();
        if weights.iter().sum::<usize>() == steps {
            let blend = |stock| (0..sums.len()).map(|sum| weights[sum] as f64 * rates[sum][stock] / totals[sum]).sum();
            let blended: Vec<f64> = (0..job.stock.len()).map(blend).collect();
            weightings.push(Weighting { problem: RollProblem::new(job, materials, &blended), measure: None });
        }
    }
    weightings
}

impl Weighting {
    /// The bounds that follow from `prices`, at which no pattern's lanes are worth more than its roll's rate.
    pub(crate) fn bounds(&self, job: &Job, prices: &[f64]) -> Values {
        let problem = &self.problem;
        let Some(measure) = self.measure else { return Values::new() };
        // A run's last piece needs no kerf, and a run may be one piece long, so only bare lengths are sure.
        let parts = || problem.orders.iter().map(|order| &job.parts[order.part]);
        let bound = parts().zip(prices).map(|(part, price)| price * part.length.to_f64() * f64::from(part.quantity));
        let bound = bound.sum::<f64>() * (1.0 - 1e-13);
        // Runs with nothing to spare are whole multiples of one length, and rolls of one width.
        let step = |sizes: &mut dyn Iterator<Item = Length>| {
            Length::from_ticks(sizes.map(Length::ticks).fold(0, common_divisor))
        };
        let length_step = step(&mut parts().map(|part| part.length).chain([job.machine.kerf]));
        let width_step = step(&mut job.stock.iter().map(|stock| stock.width));
        match measure {
            Measure::Length => {
                [(measure, (length_step * (bound / length_step.to_f64()).ceil() as i64).to_f64())].into()
            }
            Measure::Area => {
                let step = length_step.by(width_step);
                let area = step.times((bound / step.to_f64()).ceil() as u64).to_f64().max(bound);
                [Measure::Area, Measure::Material, Measure::Waste].map(|measure| (measure, area)).into()
            }
            _ => [(measure, bound)].into(),
        }
    }
}
