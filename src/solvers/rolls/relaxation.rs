//! The least cost if setups were free and pieces could be split, by column generation.
//!
//! It gives a bound, a price for each order's lanes, and runs for the lean end of the front. Orders of one width share
//! a row, which changes nothing in the optimum: a lane can pass from one to the next at any point.

use std::collections::BTreeMap;

use super::knapsack::{Item, Knapsack, Space};
use super::problem::{Lanes, Order, OrderGroup, RollProblem, Run};
use crate::solvers::covering::Covering;

/// With more widths than this in one material, pivots are too slow to be of use.
const MOST_ROWS: usize = 600;
/// A pattern is new to the programme if it is worth this much more than it costs.
const GAIN: f64 = 1.0 + 1e-9;
/// The steps of the search for one pattern. They grow while it is cut short and finds none.
const FEWEST_STEPS: u64 = 2_000;
const MOST_STEPS: u64 = 8_192_000;

pub(crate) struct Relaxation<'a> {
    problem: &'a RollProblem,
    /// The worth of a unit of each order's lane. No pattern's lanes are worth more than its roll's rate.
    pub(crate) prices: Vec<f64>,
    /// The optimum for the materials that are done, with lengths that are not yet whole.
    runs: Vec<Run>,
    materials_done: usize,
    master: Option<Master<'a>>,
}

/// The programme of one material. Its patterns name rows in place of orders.
struct Master<'a> {
    problem: &'a RollProblem,
    material: &'a OrderGroup,
    /// Each width, with its orders.
    rows: Vec<(i64, Vec<usize>)>,
    covering: Covering,
    patterns: Vec<Vec<Lanes>>,
    knapsack: Knapsack,
    steps: u64,
    /// The next roll to seek patterns for.
    roll: usize,
    /// The rolls in a row that had no new pattern, and the most that theirs may be worth for their rate.
    barren_rolls: usize,
    excess: f64,
}

impl<'a> Relaxation<'a> {
    pub(super) fn new(problem: &'a RollProblem) -> Self {
        Self { problem, prices: prices_by_width(problem), runs: Vec::new(), materials_done: 0, master: None }
    }

    /// For a job so small that there is no need to watch the time.
    pub(crate) fn solved(problem: &'a RollProblem) -> Self {
        let mut relaxation = Self::new(problem);
        while !relaxation.is_done() {
            relaxation.advance();
        }
        relaxation
    }

    pub(super) fn is_done(&self) -> bool {
        self.materials_done == self.problem.materials.len()
    }

    /// Takes one short step, and returns the work that it took.
    pub(super) fn advance(&mut self) -> u64 {
        let material = &self.problem.materials[self.materials_done];
        let Some(master) = &mut self.master else {
            self.master = Master::new(self.problem, material);
            self.materials_done += usize::from(self.master.is_none());
            return 1000 * material.orders.len() as u64;
        };
        let work = master.advance();
        if master.barren_rolls >= material.rolls.len() {
            if !self.problem.is_narrowed {
                master.improve(&mut self.prices);
            }
            self.runs.extend(master.runs());
            self.materials_done += 1;
            self.master = None;
        }
        work
    }

    /// The runs of the optimum, once. They lack the orders of a material with too many widths.
    pub(super) fn take_runs(&mut self) -> Vec<Run> {
        if self.is_done() { std::mem::take(&mut self.runs) } else { Vec::new() }
    }
}

/// Prices as if every order could fill its best roll to the edge.
pub(super) fn prices_by_width(problem: &RollProblem) -> Vec<f64> {
    let price = |(index, order): (usize, &Order)| {
        let rolls = problem.material_of(index).rolls_for(order.width).iter();
        order.width as f64 * rolls.map(|roll| roll.rate / roll.room as f64).fold(f64::INFINITY, f64::min)
    };
    problem.orders.iter().enumerate().map(price).collect()
}

impl<'a> Master<'a> {
    fn new(problem: &'a RollProblem, material: &'a OrderGroup) -> Option<Self> {
        let mut by_width = BTreeMap::<i64, Vec<usize>>::new();
        material.orders.iter().for_each(|&order| by_width.entry(problem.orders[order].width).or_default().push(order));
        let rows: Vec<_> = by_width.into_iter().rev().collect();
        if rows.len() > MOST_ROWS {
            return None;
        }
        let demand = |(width, orders): &(i64, Vec<usize>)| {
            let length = orders.iter().map(|&order| problem.orders[order].lane_length()).sum();
            (length, 2.0 * material.rolls_for(*width)[0].rate)
        };
        let covering = Covering::new(&rows.iter().map(demand).collect::<Vec<_>>(), &[]);
        let (patterns, knapsack) = Default::default();
        let (steps, roll, barren_rolls, excess) = (FEWEST_STEPS, 0, 0, 1.0);
        Some(Self { problem, material, rows, covering, patterns, knapsack, steps, roll, barren_rolls, excess })
    }

    /// Pivots towards the optimum or, once there, seeks patterns for one roll.
    fn advance(&mut self) -> u64 {
        const PIVOTS: usize = 8;
        let pivot_work = (self.rows.len().pow(2) / 2 + 20 * self.patterns.len()) as u64;
        if !self.covering.solve(PIVOTS) {
            return PIVOTS as u64 * pivot_work;
        }
        let roll = self.material.rolls[self.roll];
        let space = Space { room: roll.room, lanes: self.problem.most_lanes, kinds: self.problem.most_kinds };
        let (steps_before, patterns_before) = (self.knapsack.steps, self.patterns.len());
        let mut prices: Vec<f64> = (0..self.rows.len()).map(|row| self.covering.price(row)).collect();
        // Patterns that share no width are likely to be of use together.
        loop {
            self.knapsack.load(self.rows.iter().enumerate().map(|(row, of)| Item::plain(row, of.0, prices[row])));
            let Some((lanes, _)) = self.knapsack.fill(space, roll.rate * GAIN, self.steps) else { break };
            let width = lanes.iter().map(|lanes| self.rows[lanes.order].0 * lanes.count).sum();
            let rate = self.material.rolls_for(width)[0].rate;
            self.covering.add_column(rate, lanes.iter().map(|lanes| (lanes.order, lanes.count as f64)));
            lanes.iter().for_each(|lanes| prices[lanes.order] = 0.0);
            self.patterns.push(lanes.to_vec());
            self.steps = FEWEST_STEPS.max(self.steps / 4);
        }
        let excess = self.knapsack.ceiling(space) / roll.rate;
        // Where rates differ by many orders of magnitude, the simplex may never take up a pattern that looks gainful.
        let is_endless = self.patterns.len() > 2000 + 200 * self.rows.len();
        self.roll = (self.roll + 1) % self.material.rolls.len();
        if is_endless {
            (self.barren_rolls, self.excess) = (usize::MAX, f64::INFINITY);
        } else if self.patterns.len() > patterns_before {
            (self.barren_rolls, self.excess) = (0, 1.0);
        } else {
            (self.barren_rolls, self.excess) = (self.barren_rolls + 1, self.excess.max(excess));
            let is_in_doubt = self.excess > GAIN * GAIN && self.steps < MOST_STEPS;
            if self.barren_rolls == self.material.rolls.len() && is_in_doubt {
                (self.barren_rolls, self.excess, self.steps) = (0, 1.0, self.steps * 8);
            }
        }
        pivot_work + 12 * (self.knapsack.steps - steps_before)
    }

    /// Replaces this material's `prices` by the duals, scaled so that no pattern beats them (Farley 1990), if those
    /// give the higher bound.
    fn improve(&self, prices: &mut [f64]) {
        let orders = self.rows.iter().enumerate().flat_map(|(row, (_, orders))| orders.iter().map(move |o| (row, *o)));
        let duals: Vec<_> = orders.map(|(row, order)| (order, self.covering.price(row) / self.excess)).collect();
        let gain = |&(order, dual): &(usize, f64)| (dual - prices[order]) * self.problem.orders[order].lane_length();
        if duals.iter().map(gain).sum::<f64>() > 0.0 {
            duals.into_iter().for_each(|(order, dual)| prices[order] = dual);
        }
    }

    /// Shares out each pattern's length among the orders of its widths, one after another.
    fn runs(&self) -> Vec<Run> {
        let queue = |(_, orders): &(i64, Vec<usize>)| -> Vec<(usize, f64)> {
            orders.iter().map(|&order| (order, self.problem.orders[order].lane_length())).collect()
        };
        let mut queues: Vec<_> = self.rows.iter().map(queue).collect();
        let mut runs = Vec::new();
        for (pattern, mut rest) in self.covering.amounts() {
            let pattern = &self.patterns[pattern];
            while rest >= 1.0 {
                let (mut lanes, mut length) = (Vec::new(), rest);
                for &Lanes { order: row, count } in pattern {
                    let (order, due) = queues[row][queues[row].len() - 1];
                    lanes.push(Lanes { order, count });
                    if queues[row].len() > 1 {
                        length = length.min((due / count as f64).ceil());
                    }
                }
                for &Lanes { order: row, count } in pattern {
                    let last = queues[row].len() - 1;
                    queues[row][last].1 -= length * count as f64;
                    if last > 0 && queues[row][last].1 < 1.0 {
                        queues[row].pop();
                    }
                }
                runs.push(Run { length: length as i64, ..self.problem.run(&mut lanes) });
                rest -= length;
            }
        }
        runs
    }
}
