//! Runs a method that has one objective of its own. Every layout that it evaluates is also scored on the job's
//! objectives and offered to the front.

use super::candidates::{Candidates, last_generation, offer_interval};
use crate::model::{Plan, Totals};
use crate::pareto::{Evolution, Fittest, Problem, Random, Scores};
use crate::solvers::kernel::Objectives;
use crate::solvers::rectangles::state_bounds;
use crate::solvers::{Parameter, Search};

/// A kind of layout with one element for each piece, and the operators on it.
pub(super) trait Breed {
    type Element: Copy;
    /// Whether the best layout changes by small steps that are worth watching.
    const IS_ANIMATED: bool;

    fn pieces(&self) -> usize;

    fn create(&mut self, random: &mut Random) -> Vec<Self::Element>;

    /// Turns copies of two parents into two children.
    fn vary(&mut self, first: &mut [Self::Element], second: &mut [Self::Element], random: &mut Random);

    /// The method's own objective, which it minimises, and the figures for the job's.
    fn assess(&mut self, layout: &[Self::Element]) -> (f64, Totals);

    fn plan(&mut self, layout: &[Self::Element]) -> Plan;
}

struct Specimen<E> {
    layout: Vec<E>,
    /// On the job's objectives.
    scores: Scores,
}

// Written out because a derived `clone_from` would allocate.
impl<E: Copy> Clone for Specimen<E> {
    fn clone(&self) -> Self {
        Self { layout: self.layout.clone(), scores: self.scores }
    }

    fn clone_from(&mut self, source: &Self) {
        self.layout.clone_from(&source.layout);
        self.scores = source.scores;
    }
}

struct Breeding<B: Breed> {
    breed: B,
    objectives: Objectives,
    candidates: Candidates<Vec<B::Element>>,
}

impl<B: Breed> Problem for Breeding<B> {
    type Genes = Specimen<B::Element>;

    fn create(&mut self, random: &mut Random) -> Self::Genes {
        Specimen { layout: self.breed.create(random), scores: Scores::default() }
    }

    fn vary(&mut self, first: &mut Self::Genes, second: &mut Self::Genes, random: &mut Random) {
        self.breed.vary(&mut first.layout, &mut second.layout, random);
    }

    fn evaluate(&mut self, specimen: &mut Self::Genes) -> Scores {
        let (penalty, totals) = self.breed.assess(&specimen.layout);
        specimen.scores = self.objectives.point(&totals);
        self.candidates.record(&totals, &specimen.layout);
        [penalty, 0.0, 0.0]
    }

    fn is_spent(&self) -> bool {
        self.candidates.is_spent()
    }
}

pub(super) fn evolve<B: Breed>(search: &mut Search<'_>, breed: B, population: &Parameter, generations: &Parameter) {
    state_bounds(search);
    let (objectives, interval, last) =
        (search.objectives, offer_interval(breed.pieces()), last_generation(search, generations));
    let mut breeding = Breeding { objectives, candidates: Candidates::new(search, breed.pieces()), breed };
    let mut evolution = Evolution::new(Fittest::default(), search.parameter(population) as usize);
    let mut random = search.random(0);
    for generation in 1..=last {
        let evaluations = evolution.step(&mut breeding, &mut random);
        let Breeding { breed, candidates, .. } = &mut breeding;
        if (generation - 1).is_multiple_of(interval) || generation == last || candidates.is_spent() {
            candidates.offer(search, |layout| breed.plan(&layout));
        }
        let members = evolution.members();
        search.end_quick_generation(evaluations, || {
            let population = members.iter().map(|member| objectives.shown(member.genes.scores)).collect();
            (population, B::IS_ANIMATED.then(|| breed.plan(&members[0].genes.layout)))
        });
        if search.is_over() {
            break;
        }
    }
    breeding.candidates.offer(search, |layout| breeding.breed.plan(&layout));
}
