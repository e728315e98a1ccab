//! Outlines as the kernel sees them.

use std::ops::RangeInclusive;
use std::sync::Arc;

use rand::SeedableRng;

use super::board::Board;
use super::bounds;
use super::layout::{Layout, Sheet};
use super::problem::Problem;
use crate::model::{Job, Pattern, Task, Values};
use crate::pareto::Random;
use crate::solvers::kernel::{self, Engine, Figures, Material, Objectives};

/// The sweeps over its parts that every pattern gets, where cuts are shared.
const LAST_SWEEPS: usize = 2;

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
        if !self.shares_cuts {
            return vec![layout.patterns(job, self).collect()];
        }
        // Shared cuts are favoured even where no objective counts them, as far as they cost no material.
        let mut board = None;
        let aligned = |sheet: &Sheet| {
            sheet.aligned(self, || {
                let (board, mut random) = (board.get_or_insert_with(|| Board::new(self)), Random::seed_from_u64(0));
                board.load(&[(sheet.stock, sheet.reach, &sheet.positions)]);
                (0..LAST_SWEEPS).for_each(|_| _ = board.align(&mut random));
                board.positions(0)
            })
        };
        vec![layout.sheets.iter().map(aligned).map(|sheet| sheet.pattern(job, self)).collect()]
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
