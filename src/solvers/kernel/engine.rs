//! What the scheduler needs to know of a kind of problem.

use std::ops::RangeInclusive;

use super::material::Material;
use super::objectives::{Figures, Objectives};
use crate::model::{Job, Pattern, Values};
use crate::pareto::Random;

/// One material of a job, in the terms of the tactics that search it.
pub(crate) trait Engine: Sync {
    /// What tactics work on and hand to each other.
    type Layout: Send + Sync;

    /// A worker's work in the first round and in the longest, in the engine's own unit. Short rounds show good plans
    /// early, and the longest should take some tens of milliseconds.
    const ROUND: RangeInclusive<u64>;

    /// The evaluations that the first layouts count for.
    const FIRST_EVALUATIONS: u64 = 0;

    fn material(&self) -> &Material;

    /// What no layout of all the parts can go below, in the terms of [`Objectives::value`].
    fn bounds(&self, job: &Job, objectives: &Objectives) -> Values;

    /// How many layouts are worth keeping: fewer, the larger they are.
    fn most_layouts(&self) -> usize;

    /// Layouts that take next to no time, so that there is a plan whatever the deadline.
    fn first_layouts(&self, random: &mut Random) -> Vec<Self::Layout>;

    /// The layout of some `patterns` of this material, if the engine can express it.
    fn read(&self, job: &Job, patterns: &[Pattern]) -> Option<Self::Layout>;

    /// The figures of a layout, which may be estimates.
    fn figures(&self, layout: &Self::Layout) -> Figures;

    /// The worthwhile ways to cut a layout.
    fn patterns(&self, job: &Job, layout: &Self::Layout) -> Vec<Vec<Pattern>>;
}
