//! The strip problem as the evolutionary loop sees it: one gene for each material.

use rand::RngExt;

use super::gene::{Crossover, Gene};
use super::{CROSSOVER, MUTATION};
use crate::model::{Plan, Totals};
use crate::pareto::{Problem, Random, Scores};
use crate::solvers::Search;
use crate::solvers::published::builds::{Build, Builds};
use crate::solvers::published::candidates::Candidates;
use crate::solvers::published::pieces::Load;
use crate::solvers::published::scoring::{self, Scoring};

pub(super) struct Strips<'a> {
    scoring: Scoring<'a>,
    loads: &'a [Load],
    empty_totals: Totals,
    crossover_chance: f64,
    mutation_chance: f64,
    pub(super) candidates: Candidates<Vec<Gene>>,
    crossover: Crossover,
    builds: Builds,
    stack: Vec<Build>,
}

impl<'a> Strips<'a> {
    pub(super) fn new<'s: 'a>(search: &Search<'s>, loads: &'a [Load]) -> Self {
        Self {
            scoring: Scoring::of(search),
            loads,
            empty_totals: scoring::placing(loads),
            crossover_chance: search.parameter(&CROSSOVER),
            mutation_chance: search.parameter(&MUTATION),
            candidates: Candidates::new(search, Load::pieces_in(loads)),
            crossover: Crossover::default(),
            builds: Builds::default(),
            stack: Vec::new(),
        }
    }

    /// Offers the best layouts that are new since the last call.
    pub(super) fn offer(&mut self, search: &mut Search<'_>) {
        let job = self.scoring.job;
        self.candidates.offer(search, |mut genes| {
            let patterns = genes.iter_mut().zip(self.loads).map(|(gene, load)| {
                let whole = gene.build(load, &mut self.builds, &mut self.stack);
                self.builds.pattern(job, load, whole)
            });
            Plan::new(job, patterns.collect())
        });
    }
}

impl Problem for Strips<'_> {
    type Genes = Vec<Gene>;

    fn create(&mut self, random: &mut Random) -> Vec<Gene> {
        self.loads.iter().map(|load| Gene::random(load.pieces.len(), random)).collect()
    }

    fn vary(&mut self, first: &mut Vec<Gene>, second: &mut Vec<Gene>, random: &mut Random) {
        let strip = Load::pick(self.loads, random);
        let (first, second) = (&mut first[strip], &mut second[strip]);
        if random.random_bool(self.crossover_chance) {
            self.crossover.apply([first, second], random);
        }
        first.mutate(self.mutation_chance, random);
        second.mutate(self.mutation_chance, random);
    }

    fn evaluate(&mut self, genes: &mut Vec<Gene>) -> Scores {
        let mut totals = self.empty_totals;
        for (gene, load) in genes.iter_mut().zip(self.loads) {
            let whole = gene.build(load, &mut self.builds, &mut self.stack);
            self.builds.measure(&self.scoring, load, whole, &mut totals);
        }
        let scores = self.scoring.objectives.point(&totals);
        self.candidates.record(&totals, genes);
        scores
    }

    fn is_spent(&self) -> bool {
        self.candidates.is_spent()
    }
}
