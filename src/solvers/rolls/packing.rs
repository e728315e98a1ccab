//! The fewest setups: every order needs one lane somewhere, so this is bin packing.

use rand::RngExt;

use super::lengths::divide_up;
use super::problem::{OrderGroup, RollProblem, Run};
use crate::pareto::Random;

/// Tries for each order of a material before its packing is left as it is.
const TRIES_PER_ORDER: usize = 1500;

#[derive(Clone, Debug, Default)]
struct Bin {
    orders: Vec<usize>,
    width: i64,
}

/// A search for fewer patterns, by emptying a few and filling them again.
pub(super) struct Packing<'a> {
    problem: &'a RollProblem,
    random: Random,
    /// By material.
    bins: Vec<Vec<Bin>>,
    /// The materials that may do with fewer bins, with the least possible and the tries left.
    open: Vec<(usize, usize, usize)>,
    has_news: bool,
}

/// A number of patterns that no plan can go below.
pub(crate) fn fewest_setups(problem: &RollProblem) -> usize {
    problem.materials.iter().map(|material| fewest_bins(problem, material)).sum()
}

fn fewest_bins(problem: &RollProblem, material: &OrderGroup) -> usize {
    let room = material.most_room();
    let widths: Vec<i64> = material.orders.iter().rev().map(|&order| problem.orders[order].width).collect();
    let most_kinds = if problem.is_narrowed { i64::MAX / 2 } else { problem.most_kinds as i64 };
    let wide = widths.partition_point(|&width| 2 * width > room);
    let (mut fewest, mut alone, mut shared_width) = (wide as i64, wide, 0);
    // Taking orders from the widest down to `width`: those that leave no room for it stand alone, and the rest need
    // their total width (Martello and Toth 1990). Also, only so many of them go side by side.
    for (index, &width) in widths.iter().enumerate() {
        if index >= wide {
            shared_width += width;
            while alone > 0 && widths[alone - 1] + width <= room {
                alone -= 1;
                shared_width += widths[alone];
            }
            fewest = fewest.max(alone as i64 + divide_up(shared_width, room));
        }
        fewest = fewest.max(divide_up(index as i64 + 1, (room / width).min(most_kinds)));
    }
    fewest as usize
}

impl<'a> Packing<'a> {
    pub(super) fn new(problem: &'a RollProblem, random: Random) -> Self {
        let (mut bins, mut open) = (Vec::new(), Vec::new());
        for (index, material) in problem.materials.iter().enumerate() {
            let orders: Vec<usize> = material.orders.iter().rev().copied().collect();
            bins.push(pack(problem, &orders));
            let fewest = fewest_bins(problem, material);
            if bins[index].len() > fewest {
                open.push((index, fewest, TRIES_PER_ORDER * orders.len()));
            }
        }
        Self { problem, random, bins, open, has_news: true }
    }

    pub(super) fn is_done(&self) -> bool {
        self.open.is_empty()
    }

    /// Repacks a few bins, and keeps that if it leaves them less evenly filled. Returns the work that it took.
    pub(super) fn step(&mut self) -> u64 {
        let Some((material, fewest, tries)) = self.open.last_mut() else { return 0 };
        let (problem, bins, random) = (self.problem, &mut self.bins[*material], &mut self.random);
        let room = problem.materials[*material].most_room() as f64;
        let fullness = |bin: &Bin| {
            (bin.width as f64 / room).powi(2) + 0.2 * (bin.orders.len() as f64 / problem.most_kinds as f64).powi(2)
        };
        let mut kept = bins.len();
        for taken in 0..random.random_range(2..=5).min(kept) {
            let drawn = (0..if taken == 0 { 8 } else { 1 }).map(|_| random.random_range(0..kept));
            let emptiest = drawn.min_by_key(|&bin| bins[bin].width).unwrap_or(0);
            kept -= 1;
            bins.swap(emptiest, kept);
        }
        let freed = bins[kept..].iter().flat_map(|bin| &bin.orders);
        let noise = random.random_range(0.0..room);
        let mut freed: Vec<_> =
            freed.map(|&order| (problem.orders[order].width as f64 + noise * random.random::<f64>(), order)).collect();
        freed.sort_by(|a, b| b.0.total_cmp(&a.0));
        let orders: Vec<usize> = freed.into_iter().map(|(_, order)| order).collect();
        let packed = pack(problem, &orders);
        let gain = packed.iter().map(fullness).sum::<f64>() - bins[kept..].iter().map(fullness).sum::<f64>();
        let count = kept + packed.len();
        if count < bins.len() || (count == bins.len() && gain > -0.01 * random.random::<f64>()) {
            self.has_news |= count < bins.len();
            bins.truncate(kept);
            bins.extend(packed);
        }
        *tries -= 1;
        if *tries == 0 || bins.len() <= *fewest {
            self.open.pop();
        }
        200 * orders.len() as u64
    }

    /// A run for each bin, with no length yet, if there are fewer than at the last call.
    pub(super) fn take_runs(&mut self) -> Vec<Run> {
        let bins = self.bins.iter().flatten().filter(|_| self.has_news);
        let runs = bins.map(|bin| self.problem.widened_run(&bin.orders)).collect();
        self.has_news = false;
        runs
    }
}

/// Puts each of `orders`, which are of one material, in the fullest bin that takes it.
fn pack(problem: &RollProblem, orders: &[usize]) -> Vec<Bin> {
    let mut bins: Vec<Bin> = Vec::new();
    // The bins that take another kind, by width.
    let mut open: Vec<(i64, usize)> = Vec::new();
    for &order in orders {
        let width = problem.orders[order].width;
        let fitting = open.partition_point(|bin| bin.0 + width <= problem.material_of(order).most_room());
        let index = fitting.checked_sub(1).map_or(bins.len(), |fullest| open.remove(fullest).1);
        bins.resize_with(bins.len().max(index + 1), Bin::default);
        let bin = &mut bins[index];
        bin.orders.push(order);
        bin.width += width;
        if bin.orders.len() < problem.most_kinds {
            open.insert(open.partition_point(|other| other.0 <= bin.width), (bin.width, index));
        }
    }
    bins
}
