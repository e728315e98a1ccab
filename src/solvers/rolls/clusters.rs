//! The best plan that can be pieced together from parts of the drafts met so far.
//!
//! With few setups a draft falls apart into clusters: a few runs that meet some orders in full, and share none with
//! other runs. Choosing clusters so that each order is in one is set partitioning. Its linear programme prices the
//! orders and the setups, and a search then tries only the clusters that lose little at those prices.

use std::collections::HashMap;

use rand::RngExt;

use super::draft::Draft;
use super::lengths::Lengths;
use super::partition::{self, Candidate, Orders};
use super::problem::{Lanes, RollProblem, Run};
use super::variation::vary;
use crate::pareto::Random;
use crate::solvers::covering::Covering;

pub(super) const MOST_ORDERS: usize = Orders::BITS as usize;
const MOST_CLUSTERS: usize = 10_000;
/// The most runs in a cluster that is bred, or noted in passing.
pub(super) const MOST_RUNS: usize = 8;
/// The clusters that are bred in one evaluation.
const BROOD: usize = 8;

#[derive(Debug)]
struct Cluster {
    orders: Orders,
    cost: f64,
    runs: Vec<Run>,
    /// When it was last improved, or was a candidate.
    used_at: u64,
}

#[derive(Debug, Default)]
pub(super) struct Clusters {
    /// A repeatable measure of the time spent so far.
    pub(super) work: u64,
    clusters: Vec<Cluster>,
    by_orders_and_setups: HashMap<(Orders, usize), usize>,
    /// From the last recombination: the duals of the orders and then of the setups, the most that a cluster may lose
    /// at those to be of interest, and the clusters that are, by rising loss.
    prices: Vec<f64>,
    tolerance: f64,
    candidates: Vec<Candidate>,
    members: Vec<usize>,
    runs: Vec<Run>,
    lanes: Vec<Lanes>,
}

impl Clusters {
    /// Keeps the clusters of the runs of `draft` from `first` on, if they have no more than `most` runs.
    pub(super) fn note(&mut self, draft: &Draft, first: usize, most: usize) {
        let mut seen: Orders = 0;
        for start in first..draft.runs.len() {
            if seen >> draft.runs[start].lanes[0].order & 1 == 1 {
                continue;
            }
            self.members.clear();
            self.members.push(start);
            let (mut orders, mut next): (Orders, _) = (0, 0);
            while let Some(&run) = self.members.get(next).filter(|_| self.members.len() <= most) {
                for lanes in draft.runs[run].lanes.iter() {
                    orders |= 1 << lanes.order;
                    for holder in &draft.holders[lanes.order] {
                        if !self.members.contains(holder) {
                            self.members.push(*holder);
                        }
                    }
                }
                next += 1;
            }
            seen |= orders;
            self.work += 100 * next as u64;
            if next == self.members.len() {
                self.runs.clear();
                self.runs.extend(self.members.iter().map(|&run| draft.runs[run].clone()));
                self.keep(orders);
            }
        }
    }

    /// Varies some candidates by a pattern, and keeps those that are of interest. Unlike a move in a draft, this need
    /// not find a place for the orders that it drops.
    pub(super) fn breed(&mut self, problem: &RollProblem, lengths: &mut Lengths, random: &mut Random) {
        for _ in 0..BROOD {
            let rank = random.random::<f64>() * self.candidates.len() as f64;
            let Some(parent) = self.candidates.get(rank as usize) else { return };
            self.runs.clone_from(&self.clusters[parent.cluster as usize].runs);
            let varied = random.random_range(0..self.runs.len());
            self.lanes.clear();
            self.lanes.extend(self.runs[varied].lanes.iter());
            self.work += 400;
            if vary(problem, problem.material_of(self.lanes[0].order), &mut self.lanes, random).is_none() {
                continue;
            }
            let run = problem.run(&mut self.lanes);
            match random.random_range(0..8) {
                _ if run.lanes == self.runs[varied].lanes => continue,
                0 => self.runs = vec![run],
                1 | 2 if self.runs.len() < MOST_RUNS => self.runs.push(run),
                _ => self.runs[varied] = run,
            }
            let lanes = self.runs.iter().flat_map(|run| run.lanes.iter());
            let orders = lanes.fold(0, |orders: Orders, lanes| orders | 1 << lanes.order);
            let ceiling = worth(orders, self.runs.len(), &self.prices) + self.tolerance;
            if lengths.fit(problem, &mut self.runs, |order| problem.orders[order].quantity, ceiling, 0).is_some() {
                self.runs.retain(|run| run.length > 0);
                self.keep(orders);
            }
        }
    }

    /// Keeps the runs at hand, if they are the best known of their number for these `orders`.
    fn keep(&mut self, orders: Orders) {
        let (cost, key) = (self.runs.iter().map(Run::cost).sum(), (orders, self.runs.len()));
        let cluster = || Cluster { orders, cost, runs: self.runs.clone(), used_at: self.work };
        match self.by_orders_and_setups.get(&key) {
            Some(&index) if cost < self.clusters[index].cost => self.clusters[index] = cluster(),
            None if self.clusters.len() < 2 * MOST_CLUSTERS => {
                self.by_orders_and_setups.insert(key, self.clusters.len());
                self.clusters.push(cluster());
            }
            _ => {}
        }
    }

    fn forget_stale(&mut self) {
        if self.clusters.len() > MOST_CLUSTERS {
            self.clusters.sort_by_key(|cluster| std::cmp::Reverse(cluster.used_at));
            self.clusters.truncate(MOST_CLUSTERS * 2 / 3);
            let keys = self.clusters.iter().map(|cluster| (cluster.orders, cluster.runs.len()));
            self.by_orders_and_setups = keys.zip(0..).collect();
            self.work += 200 * MOST_CLUSTERS as u64;
        }
    }

    /// Runs that cost less than `draft` and are no more, if a limited search finds some. Until the next call, clusters
    /// that lose less than `tolerance` are bred from.
    pub(super) fn recombine(&mut self, draft: &Draft, tolerance: f64) -> Option<Vec<Run>> {
        let (orders, setups) = (draft.problem.orders.len(), draft.runs.len());
        self.candidates.clear();
        self.forget_stale();
        self.note(draft, 0, setups);
        (self.prices, self.tolerance) = (self.solve_prices(orders, setups, draft.cost)?, tolerance);
        let gap = draft.cost * (1.0 - 1e-9) - worth(Orders::MAX >> (MOST_ORDERS - orders), setups, &self.prices);
        for (index, cluster) in self.clusters.iter_mut().enumerate() {
            let (loss, setups) = (cluster.loss(&self.prices).max(0.0), cluster.runs.len() as u32);
            if loss < gap.max(tolerance) {
                cluster.used_at = self.work;
                self.candidates.push(Candidate { orders: cluster.orders, loss, setups, cluster: index as u32 });
            }
        }
        self.candidates.sort_by(|a, b| a.loss.total_cmp(&b.loss));
        let (chosen, work) = partition::find(&self.candidates, orders, setups, self.prices[orders], gap);
        self.work += work + 30 * self.clusters.len() as u64 + 100 * self.candidates.len() as u64;
        let runs = chosen.iter().flat_map(|&cluster| &self.clusters[cluster as usize].runs);
        (!chosen.is_empty()).then(|| runs.cloned().collect())
    }

    /// The duals of the orders and then of the setups. Clusters join the programme as they prove gainful.
    fn solve_prices(&mut self, orders: usize, setups: usize, cost: f64) -> Option<Vec<f64>> {
        let mut covering = Covering::new(&vec![(1.0, cost); orders], &[setups as f64]);
        let mut pivots_left = 40 * orders.min(50);
        loop {
            while !covering.solve(10) {
                pivots_left = pivots_left.checked_sub(10)?;
                self.work += 10 * (orders * (orders + 100)) as u64;
            }
            let prices: Vec<f64> = (0..=orders).map(|row| covering.price(row)).collect();
            let losses = self.clusters.iter().map(|cluster| (cluster.loss(&prices) / cluster.cost, cluster));
            let mut gainful: Vec<_> = losses.filter(|(loss, _)| *loss < -1e-6).collect();
            self.work += 25 * self.clusters.len() as u64 + 100 * gainful.len() as u64;
            if gainful.is_empty() {
                return Some(prices);
            }
            pivots_left = pivots_left.checked_sub(10)?;
            gainful.sort_by(|a, b| a.0.total_cmp(&b.0));
            // The best that covers each order, a few times over.
            let mut covered: [Orders; 3] = [0; 3];
            for (_, cluster) in gainful {
                let Some(layer) = covered.iter_mut().find(|layer| cluster.orders & !**layer != 0) else { continue };
                *layer |= cluster.orders;
                let entries = each(cluster.orders).map(|order| (order, 1.0));
                covering.add_column(cluster.cost, entries.chain([(orders, cluster.runs.len() as f64)]));
            }
        }
    }
}

impl Cluster {
    fn loss(&self, prices: &[f64]) -> f64 {
        self.cost - worth(self.orders, self.runs.len(), prices)
    }
}

/// What `orders` are worth, less the price of the `setups` that make them.
fn worth(orders: Orders, setups: usize, prices: &[f64]) -> f64 {
    each(orders).map(|order| prices[order]).sum::<f64>() - prices[prices.len() - 1] * setups as f64
}

fn each(orders: Orders) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(orders), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}
