//! Figures that no layout of all the parts can go below.
//!
//! Give the parts any values. If no bar of a stock holds more than some value, the bars of a layout must hold that of
//! all the parts between them (after Farley 1990). Sizes are such values, and the linear programme gives the best.

use super::problem::{PartKind, Problem, units};
use crate::geometry::{Length, common_divisor};
use crate::model::{Measure, Totals, Values};
use crate::solvers::kernel::{Figures, Objectives};

/// The bounds that follow from sizes and from counting.
pub(super) fn first(problem: &Problem, objectives: &Objectives) -> Values {
    let stocks = 0..problem.stocks.len();
    let by_size: Vec<f64> = stocks.clone().map(|stock| (problem.capacity(stock) / problem.step) as f64).collect();
    let by_count = vec![f64::from(problem.most_parts); by_size.len()];
    let mut bounds = from_values(problem, objectives, load(problem) / problem.step as f64, &by_size);
    for (measure, bound) in from_values(problem, objectives, problem.material.part_count as f64, &by_count) {
        bounds.entry(measure).and_modify(|known| *known = known.max(bound)).or_insert(bound);
    }
    bounds
}

/// The bounds for parts that are worth so much `in_all`, of which a bar of each stock `holds` so much at most.
pub(super) fn from_values(problem: &Problem, objectives: &Objectives, in_all: f64, holds: &[f64]) -> Values {
    let least = |of: fn(&Totals) -> f64| least_sum(problem, in_all * (1.0 - 1e-10), holds, of);
    let sheets = least(|unit| unit.sheets);
    let smallest = |of: fn(&Totals) -> f64| problem.stocks.iter().map(|stock| of(&stock.unit)).fold(f64::MAX, f64::min);
    let total = |of: fn(&Totals) -> f64| least(of).max(sheets * smallest(of));
    let (area, cost, price) = (total(|unit| unit.area), total(|unit| unit.cost), total(|unit| unit.price));
    // At best, all that is paid for beside the parts is a leftover.
    let of_parts = problem.material.part_area * smallest(|unit| unit.price / unit.area);
    let worth = problem.tariff.offcut_share * (price - of_parts).max(0.0);
    let setups = fewest_setups(problem);
    let loads = (sheets / f64::from(problem.stack)).ceil().max(setups);
    let offcut = area - least_material(problem, sheets, area);
    let totals = Totals { sheets, area, cost, price, worth, offcut, setups, loads, ..Totals::default() };
    let mut bounds = objectives.bounds(&Figures { missing: 0.0, totals });
    bounds.retain(|&measure, bound| *bound > 0.0 || measure == Measure::Waste || measure == Measure::Cost);
    bounds
}

/// The sum of the sizes of all the parts.
fn load(problem: &Problem) -> f64 {
    problem.kinds.iter().map(|kind| i128::from(kind.size) * i128::from(kind.quantity)).sum::<i128>() as f64
}

/// The least sum `of` the bars' own figures with which they hold so much `in_all`.
fn least_sum(problem: &Problem, in_all: f64, holds: &[f64], of: fn(&Totals) -> f64) -> f64 {
    let offers = problem.stocks.iter().zip(holds).filter(|(_, holds)| **holds > 0.0);
    let mut offers: Vec<_> =
        offers.map(|(stock, &holds)| (of(&stock.unit), holds, f64::from(stock.quantity))).collect();
    offers.sort_by(|a, b| (a.0 / a.1).total_cmp(&(b.0 / b.1)));
    let (mut left, mut sum) = (in_all, 0.0);
    for &(figure, holds, quantity) in &offers {
        let bars = (left.max(0.0) / holds).min(quantity);
        (left, sum) = (left - bars * holds, sum + bars * figure);
    }
    // Whole bars add up to a multiple of whatever divides each one's figure.
    let in_ticks = |figure: f64| Length::from_f64(figure).filter(|exact| exact.to_f64() == figure).map(Length::ticks);
    let step = offers.iter().try_fold(0, |step, offer| Some(common_divisor(step, in_ticks(offer.0)?)));
    step.filter(|&step| step > 0).map_or(sum, |step| units((sum / units(step as f64)).ceil() * step as f64))
}

/// The least length of so many `bars` or more, of this `area` or more, without their largest leftover.
fn least_material(problem: &Problem, bars: f64, area: f64) -> f64 {
    let rooms = || problem.stocks.iter().map(|stock| (&stock.room, stock.unit.area));
    let shortest = units(problem.kinds.iter().map(|kind| kind.size).min().unwrap_or(0) as f64);
    let largest_leftover =
        rooms().map(|(room, _)| units((room.end - room.start) as f64) - shortest).fold(0.0, f64::max);
    let by_leftover = (area - largest_leftover).max(problem.material.part_area);
    let [stock] = &problem.stocks[..] else { return by_leftover };
    if !stock.room.defects.is_empty() {
        return by_leftover;
    }
    // The other bars are full at best, and the leftover is what the last one does not need.
    let full = (stock.room.capacity / problem.step * problem.step) as f64;
    let leftover = (stock.room.end - stock.room.start) as f64 - (load(problem) - (bars - 1.0) * full);
    by_leftover.max(bars * stock.unit.area - units(leftover.max(0.0)))
}

/// Every kind stands in some pattern.
fn fewest_setups(problem: &Problem) -> f64 {
    let sum = |of: fn(&PartKind) -> i64| problem.kinds.iter().map(|kind| of(kind) as u128).sum::<u128>();
    let longest = problem.stocks.iter().map(|stock| stock.room.capacity).max().unwrap_or(0).max(1);
    let by_count = sum(|kind| kind.parts.into()).div_ceil(problem.most_kinds.min(problem.most_parts).into());
    sum(|kind| kind.size).div_ceil(longest as u128).max(by_count) as f64
}
