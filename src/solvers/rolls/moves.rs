//! One step of the local search: replace a few runs, then fit their lengths along with those of their neighbours.
//!
//! Only a bounded region of the draft is touched, so a step takes as long with 2,000 orders as with 20.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::draft::{Change, Draft};
use super::lengths::Lengths;
use super::problem::Run;
use super::rebuild::Rebuild;
use crate::pareto::Random;

/// The runs whose lengths are fitted in one step.
const REGION: usize = 12;

pub(super) struct Moves {
    pub(super) random: Random,
    /// The last one proposed.
    pub(super) change: Change,
    rebuild: Rebuild,
    pub(super) lengths: Lengths,
    /// For each order, the pieces that the region makes. All zero between steps.
    freed: Vec<i64>,
    /// The orders through which the region grows.
    reached: Vec<usize>,
}

impl Moves {
    pub(super) fn new(orders: usize, random: Random) -> Self {
        let (change, rebuild, lengths, reached) = Default::default();
        Self { random, change, rebuild, lengths, freed: vec![0; orders], reached }
    }

    /// A repeatable measure of the time spent so far.
    pub(super) fn work(&self) -> u64 {
        self.lengths.work + 20 * self.rebuild.knapsack.steps
    }

    /// Tries one change that adds `growth` setups (-1, 0 or 1), and says whether it brings the cost below `ceiling`.
    /// Runs that turn out needless are dropped, so it may leave fewer setups than that. If `is_careful`, it
    /// searches for the best whole lengths, and otherwise only rounds them.
    pub(super) fn propose(
        &mut self,
        draft: &Draft,
        prices: &[f64],
        growth: isize,
        ceiling: f64,
        is_careful: bool,
    ) -> bool {
        self.change.removed.clear();
        self.change.added.clear();
        let mut count = if growth < 0 { 2 } else { 1 };
        while count < 5 && self.random.random_bool(if count == 1 { 0.8 } else { 0.4 }) {
            count += 1;
        }
        self.choose_runs(draft, prices, count);
        let Change { removed, added, .. } = &mut self.change;
        // Now and then the patterns stay, and only their lengths are fitted again, with more care.
        let is_refit = growth == 0 && self.random.random_bool(0.002);
        if is_refit {
            added.extend(removed.iter().map(|&run| draft.runs[run].clone()));
        } else {
            self.rebuild.survey(draft, removed, prices, &mut self.random);
            for left in (1..=removed.len().saturating_add_signed(growth)).rev() {
                let Some(run) = self.rebuild.next_run(draft.problem, left, &mut self.random) else { return false };
                added.push(run);
            }
            let is_old = |run: &Run| removed.iter().any(|&old| draft.runs[old].lanes == run.lanes);
            if added.is_empty() || (growth >= 0 && added.iter().all(is_old)) {
                return false;
            }
        }
        let replaced = removed.len();
        self.add_neighbours(draft, REGION);
        self.fit(
            draft,
            replaced,
            ceiling,
            if is_refit {
                300
            } else if is_careful {
                20
            } else {
                0
            },
        )
    }

    /// Picks a wasteful run, and others of its material that share an order with one picked, or are as long.
    fn choose_runs(&mut self, draft: &Draft, prices: &[f64], count: usize) {
        let (random, removed) = (&mut self.random, &mut self.change.removed);
        let drawn = (0..random.random_range(1..=3)).map(|_| random.random_range(0..draft.runs.len()));
        let first = drawn.map(|run| (run, draft.loss(run, prices))).max_by(|a, b| a.1.total_cmp(&b.1));
        removed.push(first.map_or(0, |(run, _)| run));
        let orders = &draft.problem.material_of(draft.runs[removed[0]].lanes[0].order).orders;
        for _ in 0..3 * count {
            if removed.len() == count {
                return;
            }
            let from = &draft.runs[removed[random.random_range(0..removed.len())]];
            let next = if random.random_bool(0.5) {
                from.lanes.choose(random).and_then(|lanes| draft.holders[lanes.order].choose(random))
            } else {
                let draws = random.random_range(1..=(3 + draft.runs.len() / 10).min(30));
                let drawn = (0..draws).filter_map(|_| draft.holders[*orders.choose(random)?].choose(random));
                drawn.min_by_key(|&&run| draft.runs[run].length.abs_diff(from.length))
            };
            removed.extend(next.filter(|run| !removed.contains(run)));
        }
    }

    /// Brings in the runs that share an order with the change, nearest first, until it has `most` runs.
    fn add_neighbours(&mut self, draft: &Draft, most: usize) {
        let Change { removed, added, .. } = &mut self.change;
        self.reached.clear();
        let changed = removed.iter().map(|&run| &draft.runs[run]).chain(added.iter());
        self.reached.extend(changed.flat_map(|run| run.lanes.iter().map(|lanes| lanes.order)));
        let mut next = 0;
        while let Some(&order) = self.reached.get(next) {
            for &holder in &draft.holders[order] {
                if added.len() >= most {
                    return;
                } else if !removed.contains(&holder) {
                    removed.push(holder);
                    added.push(draft.runs[holder].clone());
                    self.reached.extend(draft.runs[holder].lanes.iter().map(|lanes| lanes.order));
                }
            }
            next += 1;
        }
    }

    fn fit(&mut self, draft: &Draft, replaced: usize, ceiling: f64, branches: u32) -> bool {
        let (problem, change) = (draft.problem, &mut self.change);
        let old = || change.removed.iter().map(|&run| &draft.runs[run]);
        old().flat_map(|run| problem.yields(run)).for_each(|(order, pieces)| self.freed[order] += pieces);
        let outside = draft.cost - old().map(Run::cost).sum::<f64>();
        let wanted = |order: usize| problem.orders[order].quantity - draft.made[order] + self.freed[order];
        let is_held = |order: usize| change.added.iter().any(|run| run.lanes.iter().any(|lanes| lanes.order == order));
        // An order that the new patterns lack may have no other run in the region.
        let mut replaced = old().take(replaced).flat_map(|run| run.lanes.iter());
        let is_feasible = replaced.all(|lanes| wanted(lanes.order) <= 0 || is_held(lanes.order));
        let inside = if is_feasible {
            self.lengths.fit(problem, &mut change.added, wanted, ceiling - outside, branches)
        } else {
            None
        };
        old().flat_map(|run| run.lanes.iter()).for_each(|lanes| self.freed[lanes.order] = 0);
        let Some(inside) = inside else { return false };
        change.cost = outside + inside;
        change.added.retain(|run| run.length > 0);
        true
    }
}
