//! A pattern like a given one: it loses some lanes by chance, and is filled up again with a tight last fit.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::problem::{Lanes, OrderGroup, Roll, RollProblem, add_lanes};
use crate::pareto::Random;

/// Varies `lanes`, which may be empty, and returns the best roll for them unless none are left.
pub(super) fn vary(
    problem: &RollProblem,
    material: &OrderGroup,
    lanes: &mut Vec<Lanes>,
    random: &mut Random,
) -> Option<Roll> {
    let thinned = random.random_range(0..lanes.len().max(1));
    for (index, lanes) in lanes.iter_mut().enumerate() {
        if index == thinned || random.random_ratio(3, 10) {
            lanes.count = random.random_range(0..lanes.count);
        }
    }
    lanes.retain(|lanes| lanes.count > 0);
    let width = problem.width_of(lanes);
    let room = material.rolls_for(width).choose(random)?.room;
    let (mut rest, narrowest) = (room - width, problem.orders[material.orders[0]].width);
    let mut lanes_left = problem.most_lanes - lanes.iter().map(|lanes| lanes.count).sum::<i64>();
    while lanes_left > 0 && lanes.len() < problem.most_kinds && rest >= narrowest {
        let most = |order: usize| (rest / problem.orders[order].width).min(lanes_left);
        let mut order = *problem.orders_within(material, rest).choose(random)?;
        let mut count = if random.random() { 1 } else { random.random_range(1..=most(order)) };
        let is_last = count == lanes_left || lanes.len() + 1 == problem.most_kinds;
        if is_last || rest - count * problem.orders[order].width < narrowest {
            // The widest that fits half the time, the next a quarter of the time, and so on.
            let fitting = problem.orders_within(material, rest / count);
            order = fitting[(fitting.len() - 1).saturating_sub(random.random::<u32>().trailing_zeros() as usize)];
            count = most(order);
        }
        (rest, lanes_left) = (rest - count * problem.orders[order].width, lanes_left - count);
        add_lanes(lanes, order, count);
    }
    (!lanes.is_empty()).then(|| material.rolls_for(room - rest)[0])
}
