//! New patterns for what a few removed runs made, built one after another with a good deal of chance.
//!
//! Each is given a length at which some order ends, and then the lanes that are worth most over that length. Every
//! order that is in no other run gets a lane. The lengths here are only a guide to the lanes.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::draft::Draft;
use super::knapsack::{Item, Knapsack, Space};
use super::problem::{Lanes, OrderGroup, RollProblem, Run};
use crate::pareto::Random;

/// The most rolls that are tried for one pattern, and the steps of the search on each.
const ROLLS_TRIED: usize = 3;
const STEPS: u64 = 300;
/// A lane with fewer pieces than this is short enough for whole pieces to decide which roll is best.
const FEW_PIECES: f64 = 10.0;

/// An order that the new patterns may hold.
#[derive(Clone, Copy, Debug)]
struct Need {
    order: usize,
    width: i64,
    /// The length of lane that is missing.
    missing: f64,
    price: f64,
    /// Whether no run has a lane of it.
    is_homeless: bool,
    /// Its lanes in the pattern that is being built.
    lanes: i64,
}

#[derive(Debug, Default)]
pub(super) struct Rebuild {
    pub(super) knapsack: Knapsack,
    needs: Vec<Need>,
    filling: Vec<Lanes>,
}

impl Rebuild {
    /// Notes what the `removed` runs of `draft` leave missing, and a few more orders that may fill gaps.
    pub(super) fn survey(&mut self, draft: &Draft, removed: &[usize], prices: &[f64], random: &mut Random) {
        let problem = draft.problem;
        self.needs.clear();
        for (order, pieces) in removed.iter().flat_map(|&run| problem.yields(&draft.runs[run])) {
            let need = self.need(draft, order);
            need.missing += (pieces * problem.orders[order].pitch) as f64;
            need.is_homeless = draft.holders[order].iter().all(|holder| removed.contains(holder));
        }
        let (own, material) = (self.needs.len(), problem.material_of(self.needs[0].order));
        for _ in 0..random.random_range(0..=6) {
            let near = draft.holders[self.needs[random.random_range(0..own)].order].choose(random);
            let near = near.and_then(|&run| draft.runs[run].lanes.choose(random)).map(|lanes| &lanes.order);
            if let Some(&order) = if random.random_bool(0.5) { near } else { material.orders.choose(random) } {
                self.need(draft, order);
            }
        }
        // The linear prices can be zero, and mislead where setups are few, so width counts too.
        let widest = material.rolls[material.rolls.len() - 1];
        let (blend, noise) = (random.random::<f64>(), 0.3 * random.random::<f64>().powi(2));
        for need in &mut self.needs {
            let by_width = widest.rate * need.width as f64 / widest.room as f64;
            let price = prices[need.order] + blend * (by_width - prices[need.order]);
            need.price = price * (1.0 + noise * (random.random::<f64>() - 0.5));
        }
    }

    fn need(&mut self, draft: &Draft, order: usize) -> &mut Need {
        let index = self.needs.iter().position(|need| need.order == order).unwrap_or_else(|| {
            let of = &draft.problem.orders[order];
            let missing = (of.quantity - draft.made[order]) as f64 * of.pitch as f64;
            self.needs.push(Need { order, width: of.width, missing, price: 0.0, is_homeless: false, lanes: 0 });
            self.needs.len() - 1
        });
        &mut self.needs[index]
    }

    /// Builds the next of `left` patterns, unless the homeless orders cannot all be housed.
    pub(super) fn next_run(&mut self, problem: &RollProblem, left: usize, random: &mut Random) -> Option<Run> {
        let material = problem.material_of(self.needs[0].order);
        let mut space = Space { room: material.most_room(), lanes: problem.most_lanes, kinds: problem.most_kinds };
        self.needs.shuffle(random);
        self.house(&mut space, left, random)?;
        let length = self.widen(&mut space, left, random);
        // Gains are reckoned as if pieces could be split, so on a short run any roll gets a chance to be the only one.
        let is_short =
            self.needs.iter().all(|need| need.missing < FEW_PIECES * problem.orders[need.order].pitch as f64);
        let tried = if is_short && random.random_bool(0.25) { 1 } else { ROLLS_TRIED };
        self.fill(material, space, length, tried, random);
        self.filling.clear();
        for need in self.needs.iter_mut().filter(|need| need.lanes > 0) {
            self.filling.push(Lanes { order: need.order, count: need.lanes });
            need.missing -= std::mem::take(&mut need.lanes) as f64 * length;
            need.is_homeless = false;
        }
        Some(problem.run(&mut self.filling))
    }

    /// Gives a first lane to as many homeless orders as the later patterns could not hold, and to one order at least.
    fn house(&mut self, space: &mut Space, left: usize, random: &mut Random) -> Option<()> {
        let (later_room, later_kinds) = ((left as i64 - 1) * space.room, (left - 1) * space.kinds);
        let homeless = || self.needs.iter().filter(|need| need.is_homeless);
        let (mut width, mut kinds) = (homeless().map(|need| need.width).sum::<i64>(), homeless().count());
        let all_kinds = space.kinds;
        for need in self.needs.iter_mut().filter(|need| need.is_homeless) {
            if (width > later_room || kinds > later_kinds) && need.take_lane(space) {
                (width, kinds) = (width - need.width, kinds - 1);
            }
        }
        if width > later_room || kinds > later_kinds {
            return None;
        }
        for need in self.needs.iter_mut().filter(|need| need.missing > 0.0 && need.lanes == 0) {
            if space.kinds == all_kinds || (left == 1 && random.random_bool(0.5)) {
                need.take_lane(space);
            }
        }
        if space.kinds == all_kinds {
            self.needs[0].take_lane(space);
        }
        Some(())
    }

    /// Adds lanes to whichever order takes longest, up to a chance share of the space. Returns the length to plan for.
    fn widen(&mut self, space: &mut Space, left: usize, random: &mut Random) -> f64 {
        let reach = if left == 1 { 2.0 } else { 1.0 } * random.random::<f64>();
        let kept_free = (space.room as f64 * (1.0 - reach)) as i64;
        let length = |need: &Need| need.missing / need.lanes as f64;
        loop {
            let housed = self.needs.iter_mut().filter(|need| need.lanes > 0);
            let Some(longest) = housed.max_by(|a, b| length(a).total_cmp(&length(b))) else { return 1.0 };
            self.knapsack.steps += 4;
            if space.room - longest.width < kept_free || !longest.take_lane(space) {
                let longest = length(longest);
                let first = self.needs.iter().find(|need| need.lanes > 0 && need.missing > 0.0).map(length);
                return first.filter(|_| random.random_bool(0.2)).unwrap_or(longest).max(1.0);
            }
        }
    }

    /// Fills `space` with the lanes, and so the roll, that gain most over `length`, among so many rolls `tried`.
    fn fill(&mut self, material: &OrderGroup, space: Space, length: f64, tried: usize, random: &mut Random) {
        let bonus = 0.5 * random.random::<f64>();
        let nearly = 1.0 - 1e-9 - 0.1 * random.random::<f64>();
        let give = 1.5 * random.random::<f64>();
        self.knapsack.load(self.needs.iter().enumerate().map(|(index, need)| {
            let all = need.missing / length;
            let needed = (all - need.lanes as f64).max(0.0);
            let enough = (all * nearly).min(1e9) as i64 + 1 - need.lanes;
            let is_open = all > 0.0 && enough > 0;
            // More of an order than is missing is of use only if another run can make less of it.
            let can_give = !need.is_homeless && all > -0.1;
            Item {
                needed,
                spare_worth: if can_give { need.price * (give * random.random::<f64>()).min(1.0) } else { 0.0 },
                bonus: if is_open { bonus * need.price } else { 0.0 },
                enough: enough.max(1),
                is_new_kind: need.lanes == 0,
                ..Item::plain(index, need.width, need.price)
            }
        }));
        let taken = material.most_room() - space.room;
        let rolls = material.rolls_for(taken);
        let first = random.random_range(0..=rolls.len().saturating_sub(tried));
        let mut best_gain = f64::NEG_INFINITY;
        for roll in rolls[first..].iter().take(tried).rev() {
            let space = Space { room: roll.room - taken, ..space };
            if let Some((lanes, worth)) = self.knapsack.fill(space, best_gain + roll.rate, STEPS) {
                best_gain = worth - roll.rate;
                self.filling.clear();
                self.filling.extend(lanes);
            }
        }
        self.filling.iter().for_each(|lanes| self.needs[lanes.order].lanes += lanes.count);
    }
}

impl Need {
    /// Takes one more lane from `space`, if it has one.
    fn take_lane(&mut self, space: &mut Space) -> bool {
        let kinds = usize::from(self.lanes == 0);
        let fits = self.width <= space.room && space.lanes > 0 && kinds <= space.kinds;
        if fits {
            *space = Space { room: space.room - self.width, lanes: space.lanes - 1, kinds: space.kinds - kinds };
            self.lanes += 1;
        }
        fits
    }
}
