//! Figures that no plan can go below: what any engine can say of sheets, and the step from materials to the job.

use super::engine::Engine;
use super::material::{Material, StockKind};
use super::objectives::{Figures, Objectives};
use super::search::Search;
use crate::model::{Measure, Tariff, Task, Totals, Values};

/// The least totals of so many `sheets` or more that hold parts of this `area`, when each of the `stocks` holds its
/// `capacity`. The offcut is left at zero, for the engine to bound.
pub(crate) fn least_stock<R>(
    (tariff, material): (&Tariff, &Material),
    stocks: &[StockKind<R>],
    (sheets, area): (f64, f64),
    capacity: impl Fn(&R) -> f64,
) -> Totals {
    let least = |of: &dyn Fn(&StockKind<R>) -> f64| {
        stocks.iter().filter(|stock| capacity(&stock.room) > 0.0).map(of).fold(f64::INFINITY, f64::min)
    };
    let by_area = |of: fn(&Totals) -> f64| area * least(&|stock| of(&stock.unit) / capacity(&stock.room));
    let sheets = sheets.max((by_area(|unit| unit.sheets) * (1.0 - 1e-12)).ceil());
    let total = |of: fn(&Totals) -> f64| (sheets * least(&|stock| of(&stock.unit))).max(by_area(of) * (1.0 - 1e-12));
    let price = total(|unit| unit.price);
    // At best, all that is paid for beside the parts is a leftover.
    let of_parts = material.part_area * least(&|stock| stock.unit.price / stock.unit.area);
    let worth = tariff.offcut_share * (price - of_parts).max(0.0);
    Totals { sheets, area: total(|unit| unit.area), cost: total(|unit| unit.cost), price, worth, ..Totals::default() }
}

impl Objectives {
    /// The bounds on every measure that follow from the `least` figures, in the terms of [`Self::value`].
    pub(crate) fn bounds(&self, least: &Figures) -> Values {
        let bounded = Measure::ALL.iter().filter(|measure| !matches!(measure, Measure::Offcut | Measure::Effort));
        let bounds = bounded.map(|&measure| (measure, self.value(least, measure).max(0.0)));
        bounds.filter(|&(measure, bound)| bound > 0.0 || self.has(measure) || measure == Measure::Waste).collect()
    }
}

/// [`state_bounds`], with what `problems` know before any search.
pub(crate) fn state_first_bounds(search: &mut Search<'_>, problems: &[impl Engine]) {
    let bounds: Vec<Values> = problems.iter().map(|problem| problem.bounds(search.job(), &search.objectives)).collect();
    state_bounds(search, problems.iter().map(|problem| problem.material().part_area).sum(), bounds.iter());
}

/// Tells `search` the bounds of its job, from those of its `materials`, whose parts have this area in all.
pub(crate) fn state_bounds<'a>(search: &mut Search<'_>, part_area: f64, materials: impl Iterator<Item = &'a Values>) {
    let mut sums = Values::new();
    materials.flatten().for_each(|(&measure, bound)| *sums.entry(measure).or_default() += bound);
    let area = sums.get(&Measure::Area).copied().unwrap_or(0.0);
    if let Some(waste) = sums.get_mut(&Measure::Waste) {
        let placed = if search.job().task == Task::Fill { part_area - *waste } else { part_area };
        *waste = Some((area - placed) / area - 1e-15).filter(|&waste| waste > 1e-9).unwrap_or(0.0);
    }
    sums.into_iter().for_each(|(measure, bound)| search.bound(measure, bound));
}
