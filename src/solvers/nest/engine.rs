//! Outlines as the kernel sees them.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::bounds;
use super::layout::Layout;
use super::problem::Problem;
use crate::model::{Job, Pattern, Task, Values};
use crate::pareto::Random;
use crate::solvers::kernel::{self, Engine, Figures, Material, Objectives};

pub(super) type Worker<'a> = kernel::Worker<'a, Problem>;

impl Engine for Problem {
    type Layout = Layout;

    /// A unit is about the time that it takes to test one pair of parts.
    const ROUND: RangeInclusive<u64> = 50_000..=2_500_000;

    fn material(&self) -> &Material {
        &self.material
    }

    fn bounds(&self, job: &Job, objectives: &Objectives) -> Values {
        objectives.bounds(&bounds::of(job, self))
    }

    fn most_layouts(&self) -> usize {
        60
    }

    fn first_layouts(&self, _: &mut Random) -> Vec<Layout> {
        Vec::new()
    }

    fn read(&self, _: &Job, patterns: &[Pattern]) -> Option<Layout> {
        Layout::of_patterns(self, patterns)
    }

    fn figures(&self, layout: &Layout) -> Figures {
        layout.figures
    }

    fn patterns(&self, job: &Job, layout: &Layout) -> Vec<Vec<Pattern>> {
        vec![layout.patterns(job, self).collect()]
    }
}

impl Worker<'_> {
    pub(super) fn leanest(&self) -> Option<Arc<Layout>> {
        self.pool.layouts.leanest().map(|(_, layout)| Arc::clone(layout))
    }

    /// Takes note of a layout, and says whether it is among the best.
    pub(super) fn find(&mut self, layout: Arc<Layout>) -> bool {
        if layout.sheets.is_empty() || !layout.uses_offcuts_first(self.problem) {
            return false;
        }
        let figures = layout.figures;
        if self.problem.task == Task::Fill || self.leanest().is_none_or(|best| figures.missing <= best.figures.missing)
        {
            self.show(figures);
        }
        self.offer(figures, || layout)
    }
}
