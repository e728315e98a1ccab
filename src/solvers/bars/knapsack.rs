//! The most valuable bars: a bounded knapsack within the limits of the machine.
//!
//! A table by dynamic programming bounds what the remaining kinds can add, with sizes rounded down to a grid where they
//! are too fine. Branch and bound on the true sizes follows it, and needs no second try where the grid is exact.

use super::layout::BarPattern;
use super::problem::{Counts, Lot, Problem};

/// About the most entries of the table.
const MOST_ENTRIES: usize = 400_000;
/// The most branches for one lot.
const MOST_BRANCHES: u64 = 12_000;
/// Values that differ by less than this share are taken for equal.
const TOLERANCE: f64 = 1e-9;

/// Parts of one kind that may go in.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub(super) kind: usize,
    pub(super) most: u32,
    pub(super) value: f64,
}

#[derive(Default)]
pub(super) struct Knapsack {
    items: Vec<Item>,
    /// For each item and each room on the grid, the most that it and the later items are worth.
    table: Vec<f64>,
    cells: usize,
    grid: i64,
    /// For each item, the most that one part of it or of a later one is worth.
    best_part: Vec<f64>,
    /// What the caller has not yet taken note of.
    pub(super) work: u64,
}

/// The search for the best bar that starts with one item.
struct Branching<'a> {
    knapsack: &'a Knapsack,
    problem: &'a Problem,
    stock: usize,
    counts: Counts,
    best: (f64, Counts),
    branches: u64,
}

impl Knapsack {
    /// Takes `items`, in the order of their kinds, for bars of up to this `capacity`.
    pub(super) fn prepare(&mut self, problem: &Problem, items: impl Iterator<Item = Item>, capacity: i64) {
        self.items.clear();
        self.items.extend(items.filter(|of| of.most > 0 && of.value > 0.0 && problem.kinds[of.kind].size <= capacity));
        let most_cells = (MOST_ENTRIES / (self.items.len() + 1)).clamp(200, 8000) as i64;
        self.grid = problem.step * (capacity / problem.step / most_cells + 1);
        self.cells = (capacity / self.grid) as usize + 1;
        self.table.resize((self.items.len() + 1) * self.cells, 0.0);
        self.table[self.items.len() * self.cells..].fill(0.0);
        self.best_part = vec![0.0; self.items.len() + 1];
        let mut before = vec![0.0; self.cells];
        for (at, item) in self.items.iter().enumerate().rev() {
            let kind = &problem.kinds[item.kind];
            self.best_part[at] = self.best_part[at + 1].max(item.value / f64::from(kind.parts));
            let (row, later) = self.table[at * self.cells..].split_at_mut(self.cells);
            row.copy_from_slice(&later[..self.cells]);
            // Bundles of 1, 2, 4 and so on make up every count.
            let (mut left, mut bundle) = (most_of(problem, item, capacity, (0, 0)), 1);
            while left > 0 {
                let count = left.min(bundle);
                let (shift, value) =
                    ((kind.size * i64::from(count) / self.grid) as usize, item.value * f64::from(count));
                before.copy_from_slice(row);
                for (with, without) in row[shift..].iter_mut().zip(&before) {
                    *with = if without + value > *with { without + value } else { *with };
                }
                (left, bundle) = (left - count, 2 * bundle);
                self.work += self.cells as u64 + 20;
            }
        }
    }

    /// No bar of this capacity is worth more.
    pub(super) fn bound(&self, problem: &Problem, capacity: i64) -> f64 {
        self.bound_from(0, capacity, problem.most_parts)
    }

    fn bound_from(&self, item: usize, room: i64, parts: u32) -> f64 {
        self.table[item * self.cells + (room / self.grid) as usize].min(f64::from(parts) * self.best_part[item])
    }

    /// About so many `wanted` bars of `lot` that are worth more than `floor`, the best first, each with another longest
    /// part; and a value that no bar exceeds.
    pub(super) fn best(&mut self, problem: &Problem, lot: &Lot, floor: f64, wanted: usize) -> (Vec<BarPattern>, f64) {
        let promise = |(at, item): (usize, &Item)| {
            let (kind, counts) = (&problem.kinds[item.kind], 1..=most_of(problem, item, lot.capacity, (0, 0)));
            let with = |count: u32| {
                let (room, parts) =
                    (lot.capacity - kind.size * i64::from(count), problem.most_parts - count * kind.parts);
                item.value * f64::from(count) + self.bound_from(at + 1, room, parts)
            };
            (counts.map(with).fold(0.0, f64::max), at)
        };
        let mut starts: Vec<(f64, usize)> = self.items.iter().enumerate().map(promise).collect();
        starts.sort_by(|a, b| b.0.total_cmp(&a.0));
        let (counts, best) = Default::default();
        let mut search = Branching { knapsack: self, problem, stock: lot.stock, counts, best, branches: 0 };
        let (mut found, mut best, mut most) = (Vec::new(), floor, floor);
        for (promise, at) in starts {
            let least = if found.len() < wanted { floor } else { best };
            if promise <= least * (1.0 + TOLERANCE) || search.branches > MOST_BRANCHES {
                most = most.max(promise);
                break;
            }
            for least in [promise * (1.0 - 3.0 * TOLERANCE), least] {
                search.best = (least, Counts::new());
                search.add(at, lot.capacity, (0, 0), 0.0);
                if !search.best.1.is_empty() {
                    break;
                }
            }
            let is_exact = search.branches <= MOST_BRANCHES && !problem.has_defects(lot.stock);
            let (value, counts) = std::mem::take(&mut search.best);
            (best, most) = (best.max(value), most.max(if is_exact { value } else { promise }));
            found.extend(BarPattern::new(problem, lot.stock, counts, 1).map(|pattern| (value, pattern)));
        }
        self.work += 25 * search.branches + 100 * self.items.len() as u64;
        found.sort_by(|a, b| b.0.total_cmp(&a.0));
        (found.into_iter().map(|(_, pattern)| pattern).collect(), most * (1.0 + 4.0 * TOLERANCE))
    }
}

/// How many of `item` go into this `room`, beside so many parts and kinds as are `held`.
fn most_of(problem: &Problem, item: &Item, room: i64, held: (u32, u32)) -> u32 {
    i64::from(item.most.min(problem.allowance(item.kind, held))).min(room / problem.kinds[item.kind].size) as u32
}

impl Branching<'_> {
    /// Tries every count of the item `at`, each with the later items.
    fn add(&mut self, at: usize, room: i64, held: (u32, u32), value: f64) {
        let (knapsack, problem) = (self.knapsack, self.problem);
        let (item, kind) = (&knapsack.items[at], &problem.kinds[knapsack.items[at].kind]);
        self.branches += 1;
        for count in (1..=most_of(problem, item, room, held)).rev() {
            let (room, value) = (room - kind.size * i64::from(count), value + item.value * f64::from(count));
            let held = (held.0 + count * kind.parts, held.1 + kind.parts);
            let free = if held.1 < problem.most_kinds { problem.most_parts - held.0 } else { 0 };
            let may_gain = |from, best: f64| value + knapsack.bound_from(from, room, free) > best * (1.0 + TOLERANCE);
            if !may_gain(at + 1, self.best.0) || self.branches > MOST_BRANCHES {
                continue;
            }
            self.counts.push((item.kind, count));
            self.branches += if problem.has_defects(self.stock) { 10 * u64::from(held.0) } else { 1 };
            if !problem.has_defects(self.stock) || problem.arrange(self.stock, &self.counts).is_some() {
                if value > self.best.0 {
                    self.best = (value, self.counts.clone());
                }
                let first = knapsack.items.partition_point(|later| problem.kinds[later.kind].size > room);
                for next in first.max(at + 1)..knapsack.items.len() {
                    if !may_gain(next, self.best.0) || self.branches > MOST_BRANCHES {
                        break;
                    }
                    self.add(next, room, held, value);
                }
            }
            self.counts.pop();
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::geometry::Length;
    use crate::model::{Job, Measure, Part, Stock, Task};
    use crate::pareto::Random;
    use crate::solvers::kernel::{Material, Objectives};

    /// The most that any counts of `items` are worth, beside `counts`.
    fn best_of_all(problem: &Problem, items: &[Item], counts: Counts, value: f64) -> f64 {
        let Some((item, later)) = items.split_first() else {
            return BarPattern::new(problem, 0, counts, 1).map_or(0.0, |_| value);
        };
        let with = |count: u32| {
            let counts = counts.iter().copied().chain((count > 0).then_some((item.kind, count))).collect();
            best_of_all(problem, later, counts, value + item.value * f64::from(count))
        };
        (0..=item.most).map(with).fold(0.0, f64::max)
    }

    #[test]
    fn the_best_bar_is_that_of_trying_all_on_a_coarse_grid_too() {
        for seed in 0..200 {
            let (mut job, mut random) = (Job::new(Task::Bars), Random::seed_from_u64(seed));
            let grain = if seed % 2 == 0 { Length::TICKS } else { 1 };
            job.stock.push(Stock::bar(Length::whole(100)));
            for _ in 0..5 {
                let ticks = random.random_range(8 * Length::TICKS..60 * Length::TICKS);
                job.parts.push(Part::bar(Length::from_ticks(ticks / grain * grain)));
            }
            job.machine.max_lanes = random.random_bool(0.5).then(|| random.random_range(1..5));
            job.machine.max_lane_kinds = random.random_bool(0.5).then(|| random.random_range(1..3));
            let problem = Problem::new(&job, Material::all(&job).remove(0), &Objectives::new(&job, &[Measure::Sheets]));
            let item = |kind| Item { kind, most: random.random_range(0..4), value: random.random() };
            let (items, mut knapsack) = ((0..5).map(item).collect::<Vec<_>>(), Knapsack::default());
            knapsack.prepare(&problem, items.iter().copied(), problem.capacity(0));
            let (found, bound) = knapsack.best(&problem, &problem.lot(0, 1), 0.0, 2);
            let counts = found.first().map_or(&[][..], |best| &best.counts);
            let value: f64 = counts.iter().map(|&(kind, count)| items[kind].value * f64::from(count)).sum();
            let due = best_of_all(&problem, &items, Counts::new(), 0.0);
            assert!(
                (value - due).abs() < 1e-7 && (due..due + 1e-7).contains(&bound),
                "seed {seed}: {value}, {bound}, {due}"
            );
        }
    }
}
