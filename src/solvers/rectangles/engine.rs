//! Rectangles as the kernel sees them.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::problem::{Problem, X, Y};
use super::tree::layout::Layout;
use super::tree::{cutting, reading};
use super::{bounds, greedy};
use crate::model::{Job, Pattern, Task, Values};
use crate::pareto::Random;
use crate::solvers::kernel::{self, Engine, Figures, Material, Objectives};

/// A unit of work takes some nanoseconds, and about this many make one call of a tactic.
pub(super) const TIME_SLICE: u64 = 20_000;

pub(super) type Worker<'a> = kernel::Worker<'a, Problem>;

impl Engine for Problem {
    type Layout = Layout;

    const ROUND: RangeInclusive<u64> = 100_000..=12_000_000;
    const FIRST_EVALUATIONS: u64 = 1;

    fn material(&self) -> &Material {
        &self.material
    }

    fn bounds(&self, job: &Job, objectives: &Objectives) -> Values {
        // Other parts might lie within a block's box, so only its parts by themselves give a bound.
        let has_blocks = self.kinds.iter().any(|kind| kind.block.is_some());
        let apart = has_blocks.then(|| Self::new(job, objectives, Arc::clone(&self.material), &HashMap::new()));
        objectives.bounds(&bounds::of(apart.as_ref().unwrap_or(self)))
    }

    fn most_layouts(&self) -> usize {
        let parts = if self.task == Task::Sheets { 20 * self.kinds.len() as u64 } else { u64::MAX };
        (200_000 / self.part_count.min(parts)).clamp(3, 80) as usize
    }

    fn first_layouts(&self, _: &mut Random) -> Vec<Layout> {
        let axes = [X, Y].into_iter().take(if self.task == Task::Strip || self.first_cut.is_some() { 1 } else { 2 });
        let layouts = axes.map(|axis| greedy::lay_out(self, Layout::empty(self, &self.quantities()), axis));
        layouts.filter(|layout| layout.is_sound(self)).collect()
    }

    fn read(&self, job: &Job, patterns: &[Pattern]) -> Option<Layout> {
        reading::layout_of(job, self, patterns)
    }

    fn figures(&self, layout: &Layout) -> Figures {
        layout.figures(self)
    }

    fn patterns(&self, job: &Job, layout: &Layout) -> Vec<Vec<Pattern>> {
        cutting::ways_to_cut(job, self, layout)
    }
}

impl Worker<'_> {
    /// Keeps a copy of `layout` if it is new to the front, and gives its figures.
    pub(super) fn report(&mut self, layout: &Layout) -> Figures {
        let figures = layout.figures(self.problem);
        if self.wants(&figures) && layout.is_sound(self.problem) {
            self.offer(figures, || Arc::new(layout.clone()));
        }
        figures
    }

    /// The leanest layout so far.
    pub(super) fn leanest(&self) -> Option<(Figures, Arc<Layout>)> {
        self.pool.layouts.leanest().cloned()
    }
}
