//! All that is known of one material. Each worker adds to a copy of its own, and the scheduler merges those.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::archive::Archive;
use super::clock::Deadline;
use super::engine::Engine;
use super::objectives::{Figures, Objectives};
use super::target::Target;
use crate::model::{Job, Measure, Pattern, Task, Totals, Values};

/// Once the time is up, layouts are turned into plans only until those have this many placements.
const LATE_PLACEMENTS: usize = 10_000;

/// Something with its figures.
pub(crate) type Entry<T> = (Figures, Arc<T>);

#[derive(Debug)]
pub(crate) struct Pool<L> {
    objectives: Objectives,
    /// To search on from, by their estimated figures.
    pub(crate) layouts: Archive<Entry<L>>,
    /// The front for this material alone, by true figures.
    pub(crate) plans: Archive<Entry<[Pattern]>>,
    /// In the terms of [`Objectives::value`].
    pub(super) bounds: Values,
    /// What each part is worth, from the linear programmes that have been solved, by their numbers.
    pub(crate) prices: BTreeMap<usize, Arc<[f64]>>,
    /// Whether it is proven that `plans` lacks nothing.
    pub(crate) is_complete: bool,
    /// Where most of the work is to go, if the run has a focus.
    pub(crate) target: Option<Target>,
}

// Written out because a derived one would ask that layouts can be cloned.
impl<L> Clone for Pool<L> {
    fn clone(&self) -> Self {
        let (layouts, plans) = (self.layouts.clone(), self.plans.clone());
        let (bounds, prices, target) = (self.bounds.clone(), self.prices.clone(), self.target.clone());
        Self { layouts, plans, bounds, prices, target, ..*self }
    }
}

impl<L> Pool<L> {
    pub(super) fn new(job: &Job, problem: &impl Engine<Layout = L>, objectives: &Objectives) -> Self {
        let (layouts, plans) = (Archive::new(problem.most_layouts()), Archive::new(problem.most_layouts()));
        let (bounds, prices) = (problem.bounds(job, objectives), BTreeMap::new());
        Self { objectives: *objectives, layouts, plans, bounds, prices, is_complete: false, target: None }
    }

    pub(crate) fn bound(&self, measure: Measure) -> f64 {
        self.bounds.get(&measure).copied().unwrap_or(0.0)
    }

    pub(crate) fn raise_bounds(&mut self, bounds: &Values) {
        bounds.iter().for_each(|(&measure, bound)| _ = self.bounds.insert(measure, bound.max(self.bound(measure))));
    }

    pub(super) fn offer_layout(&mut self, figures: Figures, layout: impl FnOnce() -> Arc<L>) -> bool {
        let favour = |entry: &Entry<L>| self.target.as_ref().map_or(1.0, |target| target.favour(&entry.0));
        self.layouts.offer_favouring(self.objectives.score(&figures), || (figures, layout()), favour)
    }

    fn offer_plan(&mut self, plan: Entry<[Pattern]>) -> bool {
        let favour = |entry: &Entry<[Pattern]>| self.target.as_ref().map_or(1.0, |target| target.favour(&entry.0));
        self.plans.offer_favouring(self.objectives.score(&plan.0), || plan, favour)
    }

    pub(super) fn offer_patterns(&mut self, job: &Job, problem: &impl Engine, patterns: Vec<Pattern>) {
        let (material, totals) = (problem.material(), Totals::of(job, &self.objectives.tariff, &patterns));
        let missing = material.missing(job, &patterns);
        let totals = Totals { part_area: material.part_area - missing, ..totals };
        if !patterns.is_empty() {
            self.offer_plan((Figures { missing, totals }, patterns.into()));
        }
    }

    /// Makes plans of the layouts that were not in the pool `before`, the leanest first.
    pub(super) fn cut_new_layouts(
        &mut self,
        job: &Job,
        problem: &impl Engine<Layout = L>,
        before: &Self,
        deadline: &Deadline,
    ) {
        let is_new = |entry: &&Entry<L>| !before.layouts.iter().any(|old| Arc::ptr_eq(&old.1, &entry.1));
        let mut new: Vec<Entry<L>> = self.layouts.iter().filter(is_new).cloned().collect();
        let leanness = |entry: &Entry<L>| self.objectives.leanness(&entry.0);
        new.sort_by(|a, b| leanness(a).partial_cmp(&leanness(b)).unwrap_or(std::cmp::Ordering::Equal));
        let mut placements = 0;
        for (_, layout) in new {
            if placements > LATE_PLACEMENTS && deadline.has_passed() {
                return;
            }
            for patterns in problem.patterns(job, &layout) {
                placements += patterns.iter().map(|each| each.placements.len() + each.lanes.len()).sum::<usize>();
                self.offer_patterns(job, problem, patterns);
            }
        }
    }

    /// Takes in a worker's copy, and says whether the plans have changed.
    pub(super) fn absorb(&mut self, other: &Self) -> bool {
        other.layouts.iter().for_each(|(figures, layout)| _ = self.offer_layout(*figures, || Arc::clone(layout)));
        self.raise_bounds(&other.bounds);
        self.prices.extend(other.prices.clone());
        self.is_complete |= other.is_complete;
        other.plans.iter().filter(|&plan| self.offer_plan(plan.clone())).count() > 0
    }

    /// The layouts in the focus or nearest to it; none without a focus.
    pub(crate) fn in_focus(&self) -> Vec<&Entry<L>> {
        self.target.as_ref().map_or(Vec::new(), |target| target.nearest(self.layouts.iter(), |entry| entry.0))
    }

    /// The share of their usual time that the tactics for the lean end get.
    pub(super) fn lean_share(&self) -> f64 {
        let is_elsewhere = |target: &Target, leanest: &Figures| {
            let is_lacking = leanest.missing > 0.0 && self.objectives.task != Task::Fill;
            !is_lacking && !target.holds(leanest) && target.room(leanest) >= 0.0
        };
        let is_elsewhere = self.target.as_ref().and_then(|target| Some(is_elsewhere(target, &self.plans.leanest()?.0)));
        if is_elsewhere == Some(true) { 0.1 } else { 1.0 }
    }

    /// Whether no layout can use less stock than the leanest so far.
    pub(crate) fn is_lean_proven(&self) -> bool {
        self.plans.leanest().is_some_and(|(figures, _)| {
            let meets = |measure| self.objectives.value(figures, measure) <= self.bound(measure) * (1.0 + 1e-9);
            (figures.missing == 0.0 || self.objectives.task == Task::Fill) && self.objectives.of_stock().all(meets)
        })
    }
}
