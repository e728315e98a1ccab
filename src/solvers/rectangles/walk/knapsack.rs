//! The most valuable pattern for one sheet, by a short walk. The searches in patterns and counts are built on it.

use super::goal::Goal;
use super::walker::Walker;
use crate::model::{Measure, Task};
use crate::solvers::kernel::Outcome;
use crate::solvers::rectangles::engine::Worker;
use crate::solvers::rectangles::problem::{Problem, X, area};
use crate::solvers::rectangles::tree::forest::Forest;
use crate::solvers::rectangles::tree::layout::{Layout, Spare};
use crate::solvers::rectangles::tree::node::Id;
use crate::solvers::rectangles::tree::slots::Prices;

/// One sheet's pattern, apart from any layout.
#[derive(Clone, Debug)]
pub(crate) struct Template {
    pub(crate) stock: usize,
    forest: Forest,
    root: Id,
    /// Its kinds in order, each with its number on the sheet.
    pub(crate) counts: Vec<(u32, u32)>,
}

impl Template {
    pub(crate) fn of(problem: &Problem, source: &Forest, root: Id, stock: usize) -> Self {
        let mut kinds = Vec::new();
        source.for_each_leaf(root, &mut |leaf| kinds.push(source[leaf].kind));
        kinds.sort_unstable();
        let counts = kinds.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u32)).collect();
        let mut forest = Forest::new(problem);
        Self { stock, root: forest.copy(source, root), forest, counts }
    }

    pub(crate) fn key(&self) -> (usize, u64) {
        (self.stock, self.forest[self.root].signature)
    }

    /// How often it can be cut from the parts that are `left`.
    pub(crate) fn most_repeats(&self, left: &[u32]) -> u32 {
        self.counts.iter().map(|&(kind, count)| left[kind as usize] / count).min().unwrap_or(0)
    }

    /// Adds it to `layout` `repeat` times, taking its parts from `left`. Where those run short, it is cut without them.
    pub(crate) fn cut(&self, problem: &Problem, layout: &mut Layout, left: &mut [u32], mut repeat: u32) {
        while repeat > 0 {
            let Some(tree) = self.within(&mut layout.forest, left) else { return };
            let part_of = Self::of(problem, &layout.forest, tree, self.stock);
            let times = 1 + part_of.most_repeats(left).min(repeat - 1);
            part_of.counts.iter().for_each(|&(kind, count)| left[kind as usize] -= (times - 1) * count);
            layout.add(problem, self.stock, times, tree);
            repeat -= times;
        }
    }

    /// A loose copy in `forest` with only the parts that can be taken from `left`.
    fn within(&self, forest: &mut Forest, left: &mut [u32]) -> Option<Id> {
        forest.copy_if(&self.forest, self.root, &mut |kind| {
            let left = &mut left[kind as usize];
            left.checked_sub(1).map(|rest| *left = rest).is_some()
        })
    }
}

/// Whether parts come in such numbers that patterns will be cut many times.
pub(crate) fn has_large_quantities(worker: &Worker<'_>) -> bool {
    let problem = worker.problem;
    problem.task == Task::Sheets
        && problem.part_count >= 4 * problem.kinds.len() as u64
        && worker.pool.bound(Measure::Sheets) >= 4.0
}

/// A walker that fills one sheet.
pub(crate) struct Knapsack {
    walker: Walker,
}

impl Knapsack {
    /// For a sheet of `stock` with up to `counts` of each kind, worth `values` in typical parts.
    pub(crate) fn new(
        worker: &mut Worker<'_>,
        stock: usize,
        counts: &[u32],
        values: &[f32],
        start: Option<&Template>,
    ) -> Self {
        let problem = worker.problem;
        let room = area(problem.stocks[stock].room);
        let most = |(index, count): (usize, &u32)| {
            if values[index] > 0.0 { (*count).min((room / area(problem.kinds[index].size) + 1e-9) as u32) } else { 0 }
        };
        let mut counts: Vec<u32> = counts.iter().enumerate().map(most).collect();
        let mut layout = Layout::empty(problem, &[]);
        let tree = start.and_then(|start| start.within(&mut layout.forest, &mut counts));
        let tree = tree.unwrap_or_else(|| layout.forest.join(X, &[]));
        layout.add(problem, stock, 1, tree);
        layout.spare = Spare::of_counts(&counts);
        let prices = Prices { roughness: 0.05, ..Prices::default() };
        let goal = Goal { keeps_sheets: true, is_choosy: true, ..Goal::open(problem, prices) };
        let mut walker = Walker::new(problem, layout, goal, worker.random);
        walker.weights.copy_from_slice(values);
        walker.reprice(problem);
        walker.temperature = 0.03;
        Self { walker }
    }

    /// Takes `steps`, and calls `found` with each pattern that is worth more than `least` and than those before it.
    pub(crate) fn walk(
        mut self,
        worker: &mut Worker<'_>,
        steps: u32,
        mut least: f64,
        mut found: impl FnMut(Template),
    ) -> Outcome {
        let problem = worker.problem;
        for _ in 0..steps {
            worker.evaluations += 1;
            // One step on a sheet of very many parts is a long one.
            worker.spend(std::mem::take(&mut self.walker.work))?;
            if self.walker.step(problem, worker.random) {
                let Layout { forest, sheets, .. } = &self.walker.layout;
                let mut value = 0.0;
                forest.for_each_leaf(sheets[0].root, &mut |leaf| {
                    value += f64::from(self.walker.weights[forest[leaf].kind as usize])
                });
                if value > least {
                    least = value * (1.0 + 1e-7);
                    found(Template::of(problem, forest, sheets[0].root, sheets[0].stock));
                }
            }
        }
        Ok(())
    }
}
