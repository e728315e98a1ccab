//! The part of a front that the user cares for.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use crate::model::{Measure, Plan};

/// How many times as close together plans may lie inside a focus, when a crowded front is thinned.
const FAVOUR: f64 = 10.0;

/// A box of ranges on measures, in which a search is to spend most of its work. See [`crate::Control::focus`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Focus(BTreeMap<Measure, RangeInclusive<f64>>);

impl Focus {
    /// This box, with `measure` limited to `range`. Its ends may be infinite, and in either order.
    #[must_use]
    pub fn with(mut self, measure: Measure, range: RangeInclusive<f64>) -> Self {
        // An end that is no number sets no limit.
        let (first, second) = (range.start().max(f64::NEG_INFINITY), range.end().min(f64::INFINITY));
        self.0.insert(measure, first.min(second)..=first.max(second));
        self
    }

    /// The range for `measure`, if it is limited.
    pub fn range(&self, measure: Measure) -> Option<RangeInclusive<f64>> {
        self.0.get(&measure).cloned()
    }

    /// Whether `plan` lies inside. A measure that it does not have is no limit.
    pub fn holds(&self, plan: &Plan) -> bool {
        self.distance(|measure| plan.value(measure)) == 0.0
    }

    /// This box without the measures that `keep` does not pass.
    pub(super) fn retaining(mut self, keep: impl Fn(Measure) -> bool) -> Self {
        self.0.retain(|&measure, _| keep(measure));
        self
    }

    pub(crate) fn is_open(&self) -> bool {
        self.0.is_empty()
    }

    /// How far outside something with these `values` lies, in widths of the box.
    pub(crate) fn distance(&self, values: impl Fn(Measure) -> Option<f64>) -> f64 {
        let excess = |(&measure, range): (&Measure, &RangeInclusive<f64>)| {
            let value = values(measure)?;
            let width = range.end() - range.start();
            let scale = if width.is_finite() && width > 0.0 { width } else { 0.1 * value.abs().max(1e-9) };
            Some((range.start() - value).max(value - range.end()).max(0.0) / scale)
        };
        self.0.iter().filter_map(excess).sum()
    }

    /// The `things` that lie inside, or else the nearest.
    pub(crate) fn nearest<T>(
        &self,
        things: impl Iterator<Item = T>,
        values: impl Fn(&T, Measure) -> Option<f64>,
    ) -> Vec<T> {
        let placed: Vec<(f64, T)> = things.map(|thing| (self.distance(|of| values(&thing, of)), thing)).collect();
        let least = placed.iter().map(|(distance, _)| *distance).fold(f64::INFINITY, f64::min);
        placed.into_iter().filter(|(distance, _)| *distance <= least).map(|(_, thing)| thing).collect()
    }

    /// How much thinning is to spare something with these `values`.
    pub(crate) fn favour(&self, values: impl Fn(Measure) -> Option<f64>) -> f64 {
        if self.distance(values) == 0.0 { FAVOUR } else { 1.0 }
    }

    /// The same box in other terms. `convert` gives the figure that stands for each end.
    pub(crate) fn converted(&self, convert: impl Fn(Measure, f64) -> f64) -> Self {
        self.0.iter().fold(Self::default(), |focus, (&measure, range)| {
            let [low, high] = [range.start(), range.end()].map(|&end| convert(measure, end));
            focus.with(measure, low..=high)
        })
    }
}
