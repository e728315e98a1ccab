//! Runs the evolution as one population, as the paper does, or as a ring of islands that exchange individuals.
//!
//! Islands share nothing between migrations, so the number of threads makes no difference to the result.

use super::gene::Gene;
use super::strips::Strips;
use super::{GENERATIONS, ISLANDS, MIGRANTS, MIGRATION_INTERVAL, POPULATION};
use crate::pareto::{Evolution, Problem, Random, Scheme};
use crate::solvers::published::candidates::{last_generation, offer_interval};
use crate::solvers::published::pieces::Load;
use crate::solvers::rectangles::state_bounds;
use crate::solvers::{Search, in_parallel};

struct Island<'a, S> {
    evolution: Evolution<Vec<Gene>, S>,
    strips: Strips<'a>,
    random: Random,
    evaluations: u64,
}

impl<S: Scheme> Island<'_, S> {
    fn evolve(&mut self, generations: u64, is_first: bool) {
        self.evaluations = 0;
        for _ in 0..generations {
            // The first island makes one layout whatever the budget, so that there is always a plan.
            if self.strips.is_spent() && !(is_first && self.evolution.members().is_empty()) {
                break;
            }
            self.evaluations += self.evolution.step(&mut self.strips, &mut self.random);
        }
    }
}

pub(super) fn evolve<S: Scheme + Send>(search: &mut Search<'_>, scheme: impl Fn() -> S) {
    state_bounds(search);
    let (objectives, loads) = (search.objectives, Load::all(search.job()));
    let count = search.parameter(&ISLANDS) as u64;
    let island = |number: u64| {
        let mut strips = Strips::new(search, &loads);
        strips.candidates.evaluations_left = search.evaluations_left().saturating_sub(number).div_ceil(count);
        let evolution = Evolution::new(scheme(), search.parameter(&POPULATION) as usize);
        (number, Island { evolution, strips, random: search.random(number), evaluations: 0 })
    };
    let mut islands: Vec<_> = (0..count).map(island).collect();
    let interval = if count == 1 { 1 } else { search.parameter(&MIGRATION_INTERVAL) as u64 };
    let offer_interval = offer_interval(Load::pieces_in(&loads)).div_ceil(interval);
    let (last, mut generation) = (last_generation(search, &GENERATIONS), 0);
    for round in 0_u64.. {
        let generations = if round == 0 { 1 } else { interval.min(last - generation) };
        in_parallel(search.settings.threads, &mut islands, |(number, island)| island.evolve(generations, *number == 0));
        generation += generations;
        let is_last = generation == last || islands.iter().all(|(_, island)| island.strips.is_spent());
        if is_last || round.is_multiple_of(offer_interval) {
            islands.iter_mut().for_each(|(_, island)| island.strips.offer(search));
        }
        let members = islands.iter().flat_map(|(_, island)| island.evolution.members());
        let evaluations = islands.iter().map(|(_, island)| island.evaluations).sum();
        search.end_quick_generation(evaluations, || {
            (members.map(|member| objectives.shown(member.scores)).collect(), None)
        });
        if is_last || search.is_over() {
            break;
        } else if count > 1 && round > 0 {
            migrate(&mut islands, search.parameter(&MIGRANTS) as usize);
        }
    }
    islands.iter_mut().for_each(|(_, island)| island.strips.offer(search));
}

/// Each island sends copies of some tournament winners to the next.
fn migrate<S: Scheme>(islands: &mut [(u64, Island<'_, S>)], migrants: usize) {
    let leaving = |(_, island): &mut (u64, Island<'_, S>)| -> Vec<_> {
        let count = migrants.min(island.evolution.members().len());
        (0..count).map(|_| island.evolution.select(&mut island.random).clone()).collect()
    };
    let mut groups: Vec<_> = islands.iter_mut().map(leaving).collect();
    groups.rotate_right(1);
    for ((_, island), group) in islands.iter_mut().zip(groups).filter(|(_, group)| !group.is_empty()) {
        island.evolution.admit(group);
    }
}
