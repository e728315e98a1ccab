//! How long to run each of some patterns, so that whole pieces meet the orders at the least cost.
//!
//! A linear programme gives lengths, and branch and bound on the pieces in a lane makes them whole. Whatever those
//! floating-point steps give, the last word is a pass in whole numbers, so no order ever falls short.

use super::problem::{RollProblem, Run};
use super::tableau::Tableau;
use crate::geometry::common_divisor;

/// A count of pieces this close to a whole number is that number.
const WHOLE: f64 = 1e-6;

/// The lanes of one order in one run.
#[derive(Clone, Copy, Debug)]
struct Source {
    run: usize,
    lanes: i64,
    /// The most pieces of a lane that count in this branch.
    most: f64,
}

#[derive(Debug, Default)]
struct Demand {
    order: usize,
    pitch: i64,
    quantity: i64,
    sources: Vec<Source>,
    made: i64,
}

/// Where whole pieces leave a demand short, and what to do about it.
enum Flaw {
    /// The programme counts on pieces beyond the limits of this branch.
    PastLimit { demand: usize },
    /// It counts on this fraction of a piece.
    Fraction { demand: usize, source: usize, pieces: f64 },
}

/// The solver, with buffers that last from one call to the next.
#[derive(Debug, Default)]
pub(crate) struct Lengths {
    /// Grows with the arithmetic done, as a repeatable measure of time.
    pub(super) work: u64,
    /// Only the first `demand_count` are in use.
    demands: Vec<Demand>,
    demand_count: usize,
    demand_of_order: Vec<usize>,
    /// For each run, its demands with their lanes.
    served: Vec<Vec<(usize, i64)>>,
    /// One for each depth of the tree.
    tableaux: Vec<Tableau>,
    trial: Vec<i64>,
    ceiling: f64,
    branches_left: u32,
}

impl Lengths {
    /// Gives `runs` lengths that yield what is `wanted` of each of their orders, and returns the cost, if it finds one
    /// below `ceiling`. With no `branches` it only rounds the linear optimum; with enough it is exact.
    pub(super) fn fit(
        &mut self,
        problem: &RollProblem,
        runs: &mut [Run],
        wanted: impl Fn(usize) -> i64,
        ceiling: f64,
        branches: u32,
    ) -> Option<f64> {
        self.read(problem, runs, wanted);
        if self.tableaux.is_empty() {
            self.tableaux.push(Tableau::default());
        }
        let demands = &self.demands[..self.demand_count];
        // An order with one source is a least length for that run, and needs no line.
        let least = |served: &[(usize, i64)]| {
            let own = served.iter().map(|&(demand, lanes)| (&demands[demand], lanes));
            let own = own.filter(|(demand, _)| demand.sources.len() == 1);
            own.map(|(demand, lanes)| divide_up(demand.quantity, lanes) * demand.pitch).max().unwrap_or(0)
        };
        let tableau = &mut self.tableaux[0];
        tableau.reset(runs.iter().zip(&self.served).map(|(run, served)| (run.roll.rate, least(served) as f64)));
        if tableau.cost() >= ceiling {
            return None;
        }
        for demand in demands.iter().filter(|demand| demand.sources.len() > 1) {
            demand.require(tableau);
        }
        (self.ceiling, self.branches_left) = (ceiling, branches);
        self.explore(0, runs);
        (self.ceiling < ceiling).then_some(self.ceiling)
    }

    /// As [`Self::fit`], for `runs` that hold every order, and are to meet them all. It cannot fail.
    pub(crate) fn fit_all(&mut self, problem: &RollProblem, runs: &mut [Run], branches: u32) {
        self.settle(problem, runs);
        self.fit(problem, runs, |order| problem.orders[order].quantity, self.ceiling, branches);
    }

    /// Makes `runs`, whose lengths are about right, meet every order with nothing to spare. An order that they lack
    /// gets a run of its own.
    pub(crate) fn complete(&mut self, problem: &RollProblem, mut runs: Vec<Run>) -> Vec<Run> {
        let mut is_held = vec![false; problem.orders.len()];
        runs.iter().flat_map(|run| run.lanes.iter()).for_each(|lanes| is_held[lanes.order] = true);
        runs.extend((0..is_held.len()).filter(|&order| !is_held[order]).map(|order| problem.widened_run(&[order])));
        self.settle(problem, &mut runs);
        runs.retain(|run| run.length > 0);
        runs
    }

    fn settle(&mut self, problem: &RollProblem, runs: &mut [Run]) {
        self.read(problem, runs, |order| problem.orders[order].quantity);
        self.trial.clear();
        self.trial.extend(runs.iter().map(|run| run.length));
        self.ceiling = f64::INFINITY;
        self.try_trial(runs);
    }

    fn read(&mut self, problem: &RollProblem, runs: &[Run], wanted: impl Fn(usize) -> i64) {
        self.demand_of_order.resize(problem.orders.len(), 0);
        self.served.resize_with(self.served.len().max(runs.len()), Vec::new);
        self.demand_count = 0;
        for (index, (run, served)) in runs.iter().zip(&mut self.served).enumerate() {
            served.clear();
            for lanes in run.lanes.iter() {
                let (order, quantity) = (lanes.order, wanted(lanes.order));
                if quantity <= 0 {
                    continue;
                }
                let number = &mut self.demand_of_order[order];
                if *number >= self.demand_count || self.demands[*number].order != order {
                    *number = self.demand_count;
                    self.demand_count += 1;
                    self.demands.resize_with(self.demands.len().max(self.demand_count), Demand::default);
                    let demand = &mut self.demands[*number];
                    (demand.order, demand.pitch, demand.quantity) = (order, problem.orders[order].pitch, quantity);
                    demand.sources.clear();
                }
                self.demands[*number].sources.push(Source { run: index, lanes: lanes.count, most: f64::INFINITY });
                served.push((*number, lanes.count));
            }
            self.work += 40 * run.lanes.len() as u64;
        }
    }

    fn explore(&mut self, depth: usize, runs: &mut [Run]) {
        let mut is_rounded = false;
        while self.tableaux[depth].solve(self.ceiling * (1.0 - 1e-12), &mut self.work) {
            let flaw = self.flaw(&self.tableaux[depth]);
            if flaw.is_none() || (depth == 0 && !is_rounded) || self.branches_left == 0 {
                self.trial.clear();
                self.trial.extend((0..runs.len()).map(|run| (self.tableaux[depth].length(run) + 0.5) as i64));
                self.try_trial(runs);
                is_rounded = true;
            }
            let Some(flaw) = flaw.filter(|_| self.branches_left > 0) else { return };
            self.branches_left -= 1;
            match flaw {
                Flaw::PastLimit { demand } => self.demands[demand].require(&mut self.tableaux[depth]),
                Flaw::Fraction { demand, source, pieces } => return self.branch(depth, runs, demand, source, pieces),
            }
        }
    }

    /// Either the lane holds the next whole number of `pieces`, or no more than the last counts.
    fn branch(&mut self, depth: usize, runs: &mut [Run], demand: usize, source: usize, pieces: f64) {
        self.tableaux.resize_with(self.tableaux.len().max(depth + 2), Tableau::default);
        let (fewer, kept) = (round_down(pieces), self.demands[demand].sources[source]);
        let is_nearer_more = pieces - fewer > 0.5;
        for takes_more in [is_nearer_more, !is_nearer_more] {
            let (parents, children) = self.tableaux.split_at_mut(depth + 1);
            let (child, of_order) = (&mut children[0], &mut self.demands[demand]);
            child.copy_from(&parents[depth]);
            self.work += child.size() as u64 + 30 * self.demand_count as u64;
            if takes_more {
                child.require([(kept.run, 1.0)].into_iter(), (fewer + 1.0) * of_order.pitch as f64);
            } else {
                of_order.sources[source].most = fewer;
                of_order.require(child);
            }
            self.explore(depth + 1, runs);
            self.demands[demand].sources[source] = kept;
            if self.branches_left == 0 {
                return;
            }
        }
    }

    /// The flaw in the demand that whole pieces leave the most length short.
    fn flaw(&self, tableau: &Tableau) -> Option<Flaw> {
        let (mut worst, mut flaw) = (0.0, None);
        for (number, demand) in self.demands[..self.demand_count].iter().enumerate() {
            if demand.sources.len() == 1 {
                continue;
            }
            let (mut missing, mut fractions) = (demand.quantity as f64, 0.0);
            let (mut largest, mut split) = (WHOLE, None);
            for (index, source) in demand.sources.iter().enumerate() {
                let pieces = demand.pieces(source, tableau).min(source.most);
                let (whole, lanes) = (round_down(pieces + WHOLE), source.lanes as f64);
                missing -= lanes * whole;
                fractions += lanes * (pieces - whole);
                if pieces - whole > largest {
                    (largest, split) = (pieces - whole, Some(Flaw::Fraction { demand: number, source: index, pieces }));
                }
            }
            if fractions < missing - 1e-3 {
                return Some(Flaw::PastLimit { demand: number });
            } else if missing * demand.pitch as f64 > worst {
                (worst, flaw) = (missing * demand.pitch as f64, split);
            }
        }
        flaw
    }

    /// Sets each trial length in turn to just what its orders need beside the others, and keeps them if they are the
    /// best yet. The first pass meets every order, and the second takes off what the first made needless.
    fn try_trial(&mut self, runs: &mut [Run]) {
        for demand in &mut self.demands[..self.demand_count] {
            let pieces = |source: &Source| demand.yielded(source.lanes, self.trial[source.run]);
            demand.made = demand.sources.iter().map(pieces).sum();
            self.work += 100 * demand.sources.len() as u64;
        }
        for _ in 0..2 {
            for (length, served) in self.trial.iter_mut().zip(&self.served) {
                let mut needed = 0;
                for &(demand, lanes) in served {
                    let demand = &mut self.demands[demand];
                    demand.made -= demand.yielded(lanes, *length);
                    needed = needed.max(divide_up(demand.quantity - demand.made, lanes) * demand.pitch);
                }
                *length = needed;
                for &(demand, lanes) in served {
                    self.demands[demand].made += self.demands[demand].yielded(lanes, needed);
                }
            }
        }
        let cost = runs.iter().zip(&self.trial).map(|(run, &length)| run.roll.rate * length as f64).sum();
        if cost < self.ceiling {
            self.ceiling = cost;
            runs.iter_mut().zip(&self.trial).for_each(|(run, &length)| run.length = length);
        }
    }
}

impl Demand {
    fn pieces(&self, source: &Source, tableau: &Tableau) -> f64 {
        tableau.length(source.run) / self.pitch as f64
    }

    /// The pieces from `lanes` of this `length`, counting no more for a lane than are wanted, so that sums stay small.
    fn yielded(&self, lanes: i64, length: i64) -> i64 {
        lanes * (length / self.pitch).min(self.quantity)
    }

    /// Asks the sources that are below their limits for all that those at their limits leave.
    fn require(&self, tableau: &mut Tableau) {
        let mut open = Vec::new();
        let (mut rest, mut step) = (self.quantity, 0);
        for source in &self.sources {
            if self.pieces(source, tableau) >= source.most - WHOLE {
                rest -= source.lanes * source.most as i64;
            } else {
                open.push((source.run, source.lanes as f64));
                step = common_divisor(step, source.lanes);
            }
        }
        // Two lanes and four yield pieces in pairs.
        let rest = divide_up(rest, step.max(1)) * step.max(1);
        tableau.require(open.into_iter(), rest as f64 * self.pitch as f64);
    }
}

/// For a number that is not negative. It is much faster than `floor` where the processor is not known in advance.
fn round_down(number: f64) -> f64 {
    number as i64 as f64
}

/// Rounds up, and gives zero for what is negative.
pub(crate) fn divide_up(amount: i64, divisor: i64) -> i64 {
    (amount.max(0) + divisor - 1) / divisor
}
