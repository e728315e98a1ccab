//! Bars as the kernel sees them.

use std::collections::{BTreeMap, HashMap};
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::layout::{BarPattern, Layout};
use super::problem::Problem;
use super::{bounds, greedy};
use crate::model::{Job, Pattern, Values};
use crate::pareto::Random;
use crate::solvers::kernel::{self, Engine, Figures, Material, Objectives};

/// A unit of work takes about a nanosecond, and about this many make one call of a tactic.
pub(super) const TIME_SLICE: u64 = 200_000;

pub(super) type Worker<'a> = kernel::Worker<'a, Problem>;

impl Engine for Problem {
    type Layout = Layout;

    const ROUND: RangeInclusive<u64> = 1_000_000..=40_000_000;
    const FIRST_EVALUATIONS: u64 = 1;

    fn material(&self) -> &Material {
        &self.material
    }

    fn bounds(&self, _: &Job, objectives: &Objectives) -> Values {
        bounds::first(self, objectives)
    }

    fn most_layouts(&self) -> usize {
        (30_000 / self.kinds.len()).clamp(3, 100)
    }

    fn first_layouts(&self, _: &mut Random) -> Vec<Layout> {
        vec![greedy::complete(self, Vec::new())]
    }

    fn read(&self, _: &Job, patterns: &[Pattern]) -> Option<Layout> {
        let leaders: HashMap<usize, usize> =
            self.kinds.iter().zip(0..).map(|(of, kind)| (of.members[0].0, kind)).collect();
        let read = |pattern: &Pattern| {
            let mut counts = BTreeMap::new();
            for &kind in pattern.placements.iter().filter_map(|placed| leaders.get(&placed.part)) {
                *counts.entry(kind).or_default() += 1;
            }
            let stock = self.material.stock.binary_search(&pattern.stock).ok()?;
            BarPattern::new(self, stock, counts.into_iter().collect(), pattern.repeat)
        };
        Some(Layout::new(self, patterns.iter().map(read).collect::<Option<Vec<_>>>()?))
    }

    fn figures(&self, layout: &Layout) -> Figures {
        layout.figures(self)
    }

    fn patterns(&self, job: &Job, layout: &Layout) -> Vec<Vec<Pattern>> {
        // The most repeated come first, and the bar with the largest leftover last.
        let mut order: Vec<&BarPattern> = layout.patterns.iter().collect();
        order.sort_by_key(|of| (!self.stocks[of.stock].use_first, of.stock, std::cmp::Reverse(of.repeat), of.leftover));
        let lay_out = |of: &BarPattern| Some(Pattern { repeat: of.repeat, ..self.lay_out(job, of.stock, &of.counts)? });
        order.into_iter().map(lay_out).collect::<Option<_>>().into_iter().collect()
    }
}

impl Worker<'_> {
    /// Offers the layout of `patterns`, with what they leave out added and with the offcuts used, and gives it back.
    pub(super) fn report(&mut self, patterns: Vec<BarPattern>) -> Option<Arc<Layout>> {
        let layout = Arc::new(greedy::use_offcuts(self.problem, greedy::complete(self.problem, patterns))?);
        self.spent += 300 * (layout.patterns.len() + self.problem.stocks.len()) as u64;
        let figures = layout.figures(self.problem);
        if !self.offer(figures, || Arc::clone(&layout)) {
            self.show(figures);
        }
        Some(layout)
    }

    /// Whether a larger leftover makes a better plan.
    pub(super) fn values_offcuts(&self) -> bool {
        self.objectives.depend_on(|totals| &mut totals.offcut)
            || (self.problem.tariff.offcut_share > 0.0 && self.objectives.depend_on(|totals| &mut totals.worth))
    }
}
