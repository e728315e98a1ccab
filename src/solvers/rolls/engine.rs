//! Rolls as the kernel sees them.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::lengths::Lengths;
use super::packing::{Packing, fewest_setups};
use super::problem::{RollProblem, Run};
use super::relaxation::prices_by_width;
use super::weighting::{Weighting, weightings};
use crate::model::{Job, Measure, Pattern, Values};
use crate::pareto::Random;
use crate::solvers::kernel::{self, Engine, Figures, Material, Objectives};

/// Layouts times orders. Past this they are thinned, so that they fit in memory.
pub(super) const MOST_ENTRIES: usize = 200_000;

pub(super) type Worker<'a> = kernel::Worker<'a, Orders>;

/// The orders of one material.
pub(super) struct Orders {
    material: Material,
    /// Never empty. They differ only in the rates of the rolls.
    pub(super) weightings: Vec<Weighting>,
}

/// Runs that meet every order.
pub(super) struct Layout {
    pub(super) runs: Arc<[Run]>,
    /// The weighting by which their rolls were chosen.
    pub(super) weighting: usize,
    /// For an end of the front, the way in setups in which the rest lies; else zero.
    pub(super) growth: isize,
}

impl Orders {
    pub(super) fn new(job: &Job, material: Material, objectives: &Objectives) -> Self {
        Self { weightings: weightings(job, std::slice::from_ref(&material), objectives), material }
    }

    /// An end of the front, from `runs` whose lengths are not yet whole, if there are any.
    pub(super) fn end(&self, weighting: usize, runs: Vec<Run>, growth: isize) -> Option<Layout> {
        let problem = self.problem(weighting);
        (!runs.is_empty()).then(|| Layout {
            runs: Lengths::default().complete(problem, runs).into(),
            weighting,
            growth,
        })
    }

    pub(super) fn problem(&self, weighting: usize) -> &RollProblem {
        &self.weightings[weighting].problem
    }
}

impl Engine for Orders {
    type Layout = Layout;

    const ROUND: RangeInclusive<u64> = 5_000_000..=25_000_000;

    fn material(&self) -> &Material {
        &self.material
    }

    fn bounds(&self, job: &Job, _: &Objectives) -> Values {
        let of_weightings = self.weightings.iter().flat_map(|of| of.bounds(job, &prices_by_width(&of.problem)));
        of_weightings.chain([(Measure::Setups, fewest_setups(self.problem(0)) as f64)]).collect()
    }

    fn most_layouts(&self) -> usize {
        (MOST_ENTRIES / self.material.parts.len()).clamp(3, 1000)
    }

    fn first_layouts(&self, random: &mut Random) -> Vec<Layout> {
        let packed =
            |weighting| self.end(weighting, Packing::new(self.problem(weighting), random.clone()).take_runs(), 1);
        (0..self.weightings.len()).filter_map(packed).collect()
    }

    fn read(&self, job: &Job, patterns: &[Pattern]) -> Option<Layout> {
        Some(Layout { runs: self.problem(0).runs_of(job, patterns)?.into(), weighting: 0, growth: 0 })
    }

    fn figures(&self, layout: &Layout) -> Figures {
        Figures::rounded(0.0, self.problem(0).totals(&layout.runs))
    }

    fn patterns(&self, job: &Job, layout: &Layout) -> Vec<Vec<Pattern>> {
        vec![self.problem(layout.weighting).patterns(job, &layout.runs)]
    }
}

impl Worker<'_> {
    pub(super) fn report(&mut self, layout: Layout) {
        self.offer(self.problem.figures(&layout), || Arc::new(layout));
    }
}
