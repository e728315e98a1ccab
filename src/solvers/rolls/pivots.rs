//! Annealing over the corners of the linear programme, with a price on every setup.
//!
//! With nearly as many setups as orders, the runs hang together, and a change of one pattern moves every length. A
//! simplex pivot follows that exactly, at a small part of the work of fitting lengths anew.

use std::collections::BTreeMap;

use rand::RngExt;

use super::by_setups::BestBySetups;
use super::draft::Draft;
use super::problem::{Lanes, RollProblem, Run};
use super::variation::vary;
use crate::pareto::Random;
use crate::solvers::covering::{Covering, Step, Vertex};

/// With more orders than this, a pivot is too slow to be of use.
pub(super) const MOST_ORDERS: usize = 400;
/// The steps that are looked at in one evaluation.
const LOOKS: u64 = 32;
/// Where a walk has frozen.
const LAST_WARMTH: f64 = 0.07;

pub(super) struct Pivots<'a> {
    problem: &'a RollProblem,
    vertex: Vertex,
    setup_price: f64,
    /// The temperature, as a share of the price of a setup, and what each evaluation multiplies it by.
    warmth: f64,
    cooling: f64,
    /// The share of its rate that a pattern may lose at the linear prices, and still be looked at.
    tolerance: f64,
    /// By setups, the cheapest corner that was below the ladder. Its lengths are not yet whole.
    pub(super) found: BTreeMap<usize, (f64, Vec<Run>)>,
    lanes: Vec<Lanes>,
}

impl<'a> Pivots<'a> {
    /// A walk from `draft` that cools from `warmth` over so many `evaluations`.
    pub(super) fn new(draft: &Draft<'a>, setup_price: f64, tolerance: f64, warmth: f64, evaluations: u64) -> Self {
        let (problem, runs) = (draft.problem, &draft.runs);
        let short = 1e3 * runs.iter().map(|run| run.roll.rate).fold(0.0, f64::max);
        let demands: Vec<_> = problem.orders.iter().map(|order| (order.lane_length(), short)).collect();
        let mut covering = Covering::new(&demands, &[]);
        for run in runs {
            covering.add_column(run.roll.rate, run.lanes.iter().map(|lanes| (lanes.order, lanes.count as f64)));
        }
        covering.solve(20 * demands.len());
        let cooling = libm::pow(LAST_WARMTH / warmth, 1.0 / evaluations as f64);
        let (vertex, found, lanes) = (Vertex::new(covering), BTreeMap::new(), Vec::new());
        Self { problem, vertex, setup_price, warmth, cooling, tolerance, found, lanes }
    }

    /// Makes one evaluation, and returns the work that it took.
    pub(super) fn advance(&mut self, by_setups: &BestBySetups, prices: &[f64], random: &mut Random) -> u64 {
        let rows = self.problem.orders.len() as u64;
        let mut work = 250 * LOOKS;
        self.warmth *= self.cooling;
        for _ in 0..LOOKS {
            let Some(step) = self.look(prices, random) else { continue };
            work += 50 + 4 * rows;
            let rise = (step.cost_change / self.setup_price + step.growth as f64) / self.warmth;
            if rise <= 0.0 || (rise < 20.0 && random.random::<f64>() < libm::exp(-rise)) {
                self.vertex.take(step);
                work += 200 + rows * rows / 2 + self.note(by_setups);
            }
        }
        work
    }

    fn look(&mut self, prices: &[f64], random: &mut Random) -> Option<Step> {
        let problem = self.problem;
        let row = random.random_range(0..problem.orders.len());
        if random.random_bool(0.1) {
            return self.vertex.towards_surplus(row);
        }
        let old = self.vertex.column_at(row).map_or(&[][..], |(entries, _)| entries);
        self.lanes.clear();
        self.lanes.extend(lanes_of(old));
        let material = problem.material_of(old.first().map_or(row, |&(order, _)| order));
        let rate = vary(problem, material, &mut self.lanes, random)?.rate;
        let worth: f64 = self.lanes.iter().map(|lanes| prices[lanes.order] * lanes.count as f64).sum();
        let entries = self.lanes.iter().map(|lanes| (lanes.order, lanes.count as f64));
        let is_same = self.lanes.len() == old.len() && entries.clone().all(|entry| old.contains(&entry));
        if is_same || rate - worth > rate * self.tolerance * random.random::<f64>() {
            return None;
        }
        self.vertex.towards_column(rate, entries)
    }

    /// Keeps the present corner if it is the best yet for its setups. Returns the work that it took.
    fn note(&mut self, by_setups: &BestBySetups) -> u64 {
        let (cost, setups) = (self.vertex.cost, self.vertex.used);
        let best = self.found.get(&setups).map_or_else(|| by_setups.par(setups), |(cost, _)| *cost);
        if cost >= best * (1.0 - 1e-9) {
            return 0;
        }
        let run = |(entries, length): (&[(usize, f64)], f64)| {
            let mut lanes: Vec<_> = lanes_of(entries).collect();
            Run { length: length.max(0.0) as i64, ..self.problem.run(&mut lanes) }
        };
        let runs = (0..self.problem.orders.len()).filter_map(|place| self.vertex.column_at(place)).map(run).collect();
        self.found.insert(setups, (cost, runs));
        200 * setups as u64
    }
}

fn lanes_of(entries: &[(usize, f64)]) -> impl Iterator<Item = Lanes> {
    entries.iter().map(|&(order, count)| Lanes { order, count: count as i64 })
}
