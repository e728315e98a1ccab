//! Every layout of a small material, within a fixed amount of work. If it gets through, the front is proven.

use crate::model::Totals;
use crate::solvers::bars::engine::Worker;
use crate::solvers::bars::layout::{BarPattern, Layout, draw};
use crate::solvers::bars::problem::{Counts, Problem, units};
use crate::solvers::kernel::{Figures, Outcome, Tactic};

/// The most kinds, the most patterns that there may be to choose from, and the most steps.
const MOST_KINDS: usize = 12;
const MOST_PATTERNS: usize = 3000;
const MOST_STEPS: u64 = 1_500_000;

#[derive(Default)]
pub(super) struct Exact {
    is_done: bool,
}

struct Enumeration<'a> {
    /// For each kind, the patterns in which it is the longest.
    choices: &'a [Vec<BarPattern>],
    chosen: Vec<BarPattern>,
    left: Vec<u32>,
    at_hand: Vec<u32>,
    /// Whether parts may have to be left out.
    is_short: bool,
    steps: u64,
}

impl Tactic<Problem> for Exact {
    fn share(&self, worker: &Worker<'_>) -> f64 {
        if self.is_done || worker.problem.kinds.len() > MOST_KINDS { 0.0 } else { 1.0 }
    }

    fn advance(&mut self, worker: &mut Worker<'_>, (): &mut ()) -> Outcome {
        let problem = worker.problem;
        self.is_done = true;
        let Some(choices) = all_patterns(problem) else { return Ok(()) };
        let is_short = worker.pool.layouts.leanest().is_none_or(|(figures, _)| figures.missing > 0.0);
        let (left, at_hand) = (problem.quantities(), problem.at_hand([]));
        let mut enumeration = Enumeration { choices: &choices, chosen: Vec::new(), left, at_hand, is_short, steps: 0 };
        enumeration.extend(worker, 0, 0)?;
        // The order of the parts on a bar is not searched, and it matters among defects and for the stop.
        let is_in_order = !worker.objectives.depend_on(|totals| &mut totals.fences)
            && !(0..problem.stocks.len()).any(|stock| problem.has_defects(stock));
        if enumeration.steps <= MOST_STEPS && is_in_order {
            worker.pool_mut().is_complete = true;
        }
        Ok(())
    }
}

/// For each kind, every pattern in which it is the longest, unless there are too many.
fn all_patterns(problem: &Problem) -> Option<Vec<Vec<BarPattern>>> {
    let (mut choices, mut found) = (vec![Vec::new(); problem.kinds.len()], 0);
    for stock in 0..problem.stocks.len() {
        let mut open = vec![Counts::new()];
        while let Some(counts) = open.pop() {
            for kind in counts.last().map_or(0, |last| last.0 + 1)..problem.kinds.len() {
                let with = |count| BarPattern::new(problem, stock, [&counts[..], &[(kind, count)]].concat(), 1);
                for pattern in (1..=problem.kinds[kind].quantity).map_while(with) {
                    found += 1;
                    if found > MOST_PATTERNS {
                        return None;
                    }
                    open.push(pattern.counts.clone());
                    choices[pattern.counts[0].0].push(pattern);
                }
            }
        }
    }
    choices.iter_mut().for_each(|patterns| patterns.sort_by_key(|of| problem.capacity(of.stock) - of.load));
    Some(choices)
}

impl Enumeration<'_> {
    /// Tries every way to go on, with the patterns of `kind` from the `first` on, and then those of the shorter kinds.
    fn extend(&mut self, worker: &mut Worker<'_>, kind: usize, first: usize) -> Outcome {
        let problem = worker.problem;
        let Some(choices) = self.choices.get(kind) else { return self.offer(worker) };
        if self.left[kind] > 0 {
            self.steps += (choices.len() - first) as u64 + 5;
            if self.steps > MOST_STEPS || (!self.is_short && !self.is_promising(worker)) {
                return Ok(());
            }
            for (at, pattern) in choices.iter().enumerate().skip(first) {
                let lasts = pattern.counts.iter().map(|&(kind, count)| self.left[kind] / count);
                for repeat in (1..=lasts.fold(self.at_hand[pattern.stock], u32::min)).rev() {
                    if self.steps > MOST_STEPS {
                        return Ok(());
                    }
                    let (left, at_hand) = (self.left.clone(), self.at_hand[pattern.stock]);
                    let pattern = pattern.clone().times(repeat);
                    pattern.take_from(&mut self.left);
                    draw(&mut self.at_hand[pattern.stock], repeat);
                    self.chosen.push(pattern);
                    self.steps += 10;
                    self.extend(worker, kind, at + 1)?;
                    (self.left, self.at_hand[choices[at].stock]) = (left, at_hand);
                    self.chosen.pop();
                }
            }
            worker.spend(30 * (problem.kinds.len() + choices.len()) as u64)?;
        }
        if self.left[kind] == 0 || self.is_short { self.extend(worker, kind + 1, 0) } else { Ok(()) }
    }

    /// Whether the chosen patterns could be among the best, if one more took all the rest without waste.
    fn is_promising(&self, worker: &Worker<'_>) -> bool {
        let problem = worker.problem;
        let mut totals = problem.totals(Totals::default(), &self.chosen);
        let rest = self.left.iter().zip(&problem.kinds);
        let ticks: f64 =
            rest.map(|(&left, kind)| f64::from(left) * (kind.size - problem.kerf * i64::from(kind.parts)) as f64).sum();
        let length = units(ticks) * (1.0 - 1e-9);
        // Whatever the later bars hold beside these parts may be a leftover, and so is not counted.
        let least = |of: fn(&Totals) -> f64| {
            length * problem.stocks.iter().map(|stock| of(&stock.unit) / stock.unit.area).fold(f64::MAX, f64::min)
        };
        (totals.sheets, totals.setups) = (totals.sheets + least(|unit| unit.sheets).ceil(), totals.setups + 1.0);
        (totals.area, totals.cost) = (totals.area + length, totals.cost + least(|unit| unit.cost));
        totals.price += least(|unit| unit.price);
        worker.wants(&Figures { missing: 0.0, totals })
    }

    fn offer(&mut self, worker: &mut Worker<'_>) -> Outcome {
        let layout = Layout::new(worker.problem, self.chosen.iter().cloned());
        let figures = layout.figures(worker.problem);
        if !layout.patterns.is_empty()
            && worker.wants(&figures)
            && worker.problem.uses_offcuts_first(self.chosen.iter())
        {
            worker.offer(figures, || layout.into());
        }
        self.steps += 30;
        worker.spend(1000)
    }
}
