//! The paper's chromosome, a matrix with a row for each order and a column for each pattern, and its operators.
//!
//! A column is kept as its entries that are not zero. After a repair, every order is in some column.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::pareto::Random;
use crate::solvers::published::two_places;
use crate::solvers::rolls::packing::fewest_setups;
use crate::solvers::rolls::problem::{Lanes, RollProblem, Run, add_lanes};

pub(super) type Chromosome = Vec<Run>;

pub(super) struct Operators<'a> {
    problem: &'a RollProblem,
    /// The paper's T_min.
    fewest: usize,
}

impl<'a> Operators<'a> {
    pub(super) fn new(problem: &'a RollProblem) -> Self {
        Self { problem, fewest: fewest_setups(problem) }
    }

    /// From T_min to N random patterns.
    pub(super) fn create(&self, random: &mut Random) -> Chromosome {
        let count = random.random_range(self.fewest..=self.problem.orders.len());
        let mut chromosome = (0..count).map(|_| self.random_pattern(random)).collect();
        self.repair(&mut chromosome, random);
        chromosome
    }

    /// Replaces a pattern by a random one or, as often, removes one if there are more than T_min.
    pub(super) fn mutate(&self, chromosome: &mut Chromosome, random: &mut Random) {
        let column = random.random_range(0..chromosome.len());
        if random.random_bool(0.5) && chromosome.len() > self.fewest {
            chromosome.remove(column);
        } else {
            chromosome[column] = self.random_pattern(random);
        }
        self.repair(chromosome, random);
    }

    /// Cuts the chromosome down to N patterns, and gives every missing order a lane: in a pattern that can make room
    /// by giving up lanes of orders that have others, or else in a new one.
    pub(super) fn repair(&self, chromosome: &mut Chromosome, random: &mut Random) {
        chromosome.truncate(self.problem.orders.len());
        let mut lanes_of = vec![0; self.problem.orders.len()];
        let count = |lanes_of: &mut [i64], run: &Run, sign: i64| {
            run.lanes.iter().for_each(|lanes| lanes_of[lanes.order] += sign * lanes.count);
        };
        chromosome.iter().for_each(|run| count(&mut lanes_of, run, 1));
        let mut missing: Vec<usize> = (0..lanes_of.len()).filter(|&order| lanes_of[order] == 0).collect();
        missing.shuffle(random);
        for order in missing {
            if lanes_of[order] > 0 {
                continue;
            }
            let start = random.random_range(0..chromosome.len().max(1));
            let mut columns = (start..chromosome.len()).chain(0..start);
            let host = columns.find_map(|at| Some((at, self.make_room(&chromosome[at], order, &lanes_of, random)?)));
            if let Some((column, run)) = host {
                count(&mut lanes_of, &run, 1);
                count(&mut lanes_of, &std::mem::replace(&mut chromosome[column], run), -1);
            } else {
                chromosome.push(self.filled(vec![Lanes { order, count: 1 }], random));
                count(&mut lanes_of, &chromosome[chromosome.len() - 1], 1);
            }
        }
    }

    /// `run` with a lane of `order`, less as many lanes as that takes, but never an order's last.
    fn make_room(&self, run: &Run, order: usize, lanes_of: &[i64], random: &mut Random) -> Option<Run> {
        if self.problem.orders[run.lanes[0].order].material != self.problem.orders[order].material {
            return None;
        }
        let mut spare: Vec<usize> = Vec::new();
        for lanes in run.lanes.iter() {
            spare.extend(std::iter::repeat_n(lanes.order, lanes.count.min(lanes_of[lanes.order] - 1) as usize));
        }
        spare.shuffle(random);
        let mut lanes = run.lanes.to_vec();
        add_lanes(&mut lanes, order, 1);
        while !self.problem.allows(&lanes) {
            add_lanes(&mut lanes, spare.pop()?, -1);
        }
        Some(self.filled(lanes, random))
    }

    fn random_pattern(&self, random: &mut Random) -> Run {
        self.filled(vec![Lanes { order: random.random_range(0..self.problem.orders.len()), count: 1 }], random)
    }

    /// `lanes` with random ones added until a random roll that holds them takes no more.
    fn filled(&self, mut lanes: Vec<Lanes>, random: &mut Random) -> Run {
        let (problem, material) = (self.problem, self.problem.material_of(lanes[0].order));
        let width = problem.width_of(&lanes);
        let mut room = material.rolls_for(width).choose(random).map_or(0, |roll| roll.room - width);
        for _ in lanes.iter().map(|lanes| lanes.count).sum()..problem.most_lanes {
            let order = if lanes.len() < problem.most_kinds {
                problem.orders_within(material, room).choose(random).copied()
            } else {
                let held: Vec<usize> =
                    lanes.iter().map(|of| of.order).filter(|&of| problem.orders[of].width <= room).collect();
                held.choose(random).copied()
            };
            let Some(order) = order else { break };
            add_lanes(&mut lanes, order, 1);
            room -= problem.orders[order].width;
        }
        problem.run(&mut lanes)
    }
}

/// Cut and splice: each parent is cut at `points` places of its own, and they exchange what follows the first cut,
/// up to the second if there is one.
pub(super) fn cross<T>(first: &mut Vec<T>, second: &mut Vec<T>, points: u32, random: &mut Random) {
    let mut portion = |length: usize| {
        let (from, to) =
            if points == 1 { (random.random_range(0..=length), length) } else { two_places(length + 1, random) };
        from..to
    };
    let (of_first, of_second) = (portion(first.len()), portion(second.len()));
    let given: Vec<T> = first.splice(of_first, second.drain(of_second.clone())).collect();
    second.splice(of_second.start..of_second.start, given);
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    #[test]
    fn one_cut_exchanges_tails_and_two_exchange_middles() {
        let mut random = Random::seed_from_u64(1);
        for (points, most_switches) in [(1, 1), (2, 2)] {
            let mut seen = (0, false);
            for _ in 0..200 {
                let (mut first, mut second): (Vec<u32>, Vec<u32>) = ((0..6).collect(), (10..14).collect());
                cross(&mut first, &mut second, points, &mut random);
                let switches = first.windows(2).filter(|pair| (pair[0] < 10) != (pair[1] < 10)).count();
                seen = (seen.0.max(switches), seen.1 || first.len() != 6);
                first.extend(second);
                first.sort_unstable();
                assert_eq!(first, [0, 1, 2, 3, 4, 5, 10, 11, 12, 13]);
            }
            assert_eq!(seen, (most_switches, true));
        }
    }
}
