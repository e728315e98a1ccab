//! A short way through some places: always on to the nearest, and then improved by 2-opt and by moving single places.
//!
//! It is never longer than nearest-neighbour order or than the given one, and its work is bounded whatever the number of places.

use std::collections::BTreeSet;

use crate::geometry::{Bounds, Vector};

/// The pairs of places that one round of improvement looks at, and the most rounds.
const MOST_PAIRS: usize = 500_000;
const MOST_ROUNDS: usize = 8;

/// The order in which to visit `places` from `start`. The way ends anywhere.
pub(super) fn route(start: Vector, places: &[Vector]) -> Vec<usize> {
    let reach = MOST_PAIRS / places.len().max(1);
    let improved = |mut order: Vec<usize>| {
        _ = (0..MOST_ROUNDS).all(|_| improve(&mut order, start, places, reach));
        let way = order.iter().map(|&index| places[index]);
        let length: f64 = [start].into_iter().chain(way.clone()).zip(way).map(|(from, to)| (to - from).length()).sum();
        (length, order)
    };
    let [nearest, given] = [nearest_first(start, places), (0..places.len()).collect()].map(improved);
    if given.0 < nearest.0 { given.1 } else { nearest.1 }
}

/// Sweeps outwards along the longer side of the places' box, until no nearer place can follow.
fn nearest_first(start: Vector, places: &[Vector]) -> Vec<usize> {
    let size = Bounds::around(places.iter().copied()).size();
    let along = |place: Vector| if size.x >= size.y { place.x } else { place.y };
    let mut sorted: Vec<usize> = (0..places.len()).collect();
    sorted.sort_by(|&a, &b| along(places[a]).total_cmp(&along(places[b])));
    let (mut left, mut head, mut order) = (BTreeSet::from_iter(0..places.len()), start, Vec::new());
    while let Some(&any) = left.first() {
        let here = sorted.partition_point(|&index| along(places[index]) < along(head));
        let mut best = (f64::INFINITY, any);
        let mut look = |&rank: &usize| {
            let place = places[sorted[rank]];
            let distance = (place - head).length();
            if distance < best.0 {
                best = (distance, rank);
            }
            ((along(place) - along(head)).abs() < best.0).then_some(())
        };
        left.range(here..).try_for_each(&mut look);
        left.range(..here).rev().try_for_each(&mut look);
        left.remove(&best.1);
        head = places[sorted[best.1]];
        order.push(sorted[best.1]);
    }
    order
}

/// One round over the stretches of up to `reach` places. Returns whether the way became shorter.
fn improve(order: &mut [usize], start: Vector, places: &[Vector], reach: usize) -> bool {
    let mut is_shorter = false;
    for first in 0..order.len() {
        for last in first + 1..order.len().min(first + 1 + reach) {
            let at = |position: usize| places[order[position]];
            let step = |from: Vector, to: Vector| (to - from).length();
            let before = if first == 0 { start } else { at(first - 1) };
            let onward = |from| order.get(last + 1).map_or(0.0, |&next| step(from, places[next]));
            let (head, second, last_but_one, tail) = (at(first), at(first + 1), at(last - 1), at(last));
            let ends = (step(before, head) + onward(tail)) * (1.0 - 1e-9);
            if step(before, tail) + onward(head) < ends {
                order[first..=last].reverse();
            } else if step(before, second) + step(tail, head) + onward(head) < ends + step(head, second) {
                order[first..=last].rotate_left(1);
            } else if step(before, tail) + step(tail, head) + onward(last_but_one) < ends + step(last_but_one, tail) {
                order[first..=last].rotate_right(1);
            } else {
                continue;
            }
            is_shorter = true;
        }
    }
    is_shorter
}

#[cfg(test)]
mod tests {
    use rand::rngs::SmallRng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn it_visits_every_place_once_and_beats_nearest_neighbour_order() {
        let (mut own, mut plain) = (0.0, 0.0);
        for seed in 0..40 {
            let random = &mut SmallRng::seed_from_u64(seed);
            let places: Vec<Vector> = (0..2 * seed)
                .map(|_| Vector::new(random.random_range(0.0..2000.0), random.random_range(0.0..100.0 * seed as f64)))
                .collect();
            let (mut left, mut head, mut nearest) = (places.clone(), Vector::default(), 0.0);
            while !left.is_empty() {
                left.sort_by(|a, b| (*b - head).length().total_cmp(&(*a - head).length()));
                let next = left.pop().unwrap();
                (nearest, head) = (nearest + (next - head).length(), next);
            }
            let mut order = route(Vector::default(), &places);
            let way = Vec::from_iter([Vector::default()].into_iter().chain(order.iter().map(|&index| places[index])));
            let length: f64 = way.windows(2).map(|pair| (pair[1] - pair[0]).length()).sum();
            order.sort_unstable();
            assert!(order.into_iter().eq(0..places.len()) && length <= nearest + 1e-6, "{seed}");
            (own, plain) = (own + length, plain + nearest);
        }
        assert!(own < 0.95 * plain, "{own} against {plain}");
    }
}
