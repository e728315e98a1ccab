//! The genetic algorithm: chromosomes choose the patterns, and a linear programme their lengths.

use rand::RngExt;

use super::chromosome::{Chromosome, Operators, cross};
use super::fitness::ParetoFitness;
use super::{CROSSOVER_POINTS, GENERATIONS, MUTATION, PATIENCE, POPULATION};
use crate::model::Job;
use crate::pareto::{Evolution, Problem, Random, Scores};
use crate::solvers::kernel::{Material, Objectives, Search};
use crate::solvers::published::candidates::{Candidates, last_generation};
use crate::solvers::rolls::lengths::Lengths;
use crate::solvers::rolls::problem::RollProblem;
use crate::solvers::rolls::weighting::weightings;

/// Ranking a generation takes time in the square of the orders, and cannot be interrupted.
const MOST_ORDERS: usize = 250;

struct Orders<'a> {
    problem: &'a RollProblem,
    objectives: Objectives,
    operators: Operators<'a>,
    lengths: Lengths,
    /// The paper's external set.
    candidates: Candidates<Chromosome>,
    crossover_points: u32,
    mutation: f64,
}

pub(super) fn refusal(job: &Job) -> Option<String> {
    let orders = job.parts.iter().filter(|part| part.wanted() > 0).count();
    (orders > MOST_ORDERS).then(|| format!("take {orders} orders: its limit is {MOST_ORDERS}"))
}

pub(super) fn search(search: &mut Search<'_>) {
    let (job, objectives) = (search.job(), search.objectives);
    let problem = &weightings(job, &Material::all(job), &objectives)[0].problem;
    let mut orders = Orders {
        problem,
        objectives,
        operators: Operators::new(problem),
        lengths: Lengths::default(),
        candidates: Candidates::new(search, problem.orders.len()),
        crossover_points: search.parameter(&CROSSOVER_POINTS) as u32,
        mutation: search.parameter(&MUTATION),
    };
    let size = search.parameter(&POPULATION) as usize * problem.orders.len();
    let (mut evolution, mut random) =
        (Evolution::new(ParetoFitness::new(objectives.iter().count()), size), search.random(0));
    let (patience, mut improved_at) = (last_generation(search, &PATIENCE), 1);
    for generation in 1..=last_generation(search, &GENERATIONS) {
        let evaluations = evolution.step(&mut orders, &mut random);
        orders.candidates.offer(search, |runs| {
            improved_at = generation;
            problem.plan(job, &runs)
        });
        let population = || evolution.members().iter().map(|member| objectives.shown(member.scores));
        search.end_quick_generation(evaluations, || (population().collect(), None));
        if search.is_over() || generation - improved_at >= patience {
            return;
        }
    }
}

impl Problem for Orders<'_> {
    type Genes = Chromosome;

    fn create(&mut self, random: &mut Random) -> Chromosome {
        self.operators.create(random)
    }

    fn vary(&mut self, first: &mut Chromosome, second: &mut Chromosome, random: &mut Random) {
        cross(first, second, self.crossover_points, random);
        for child in [first, second] {
            self.operators.repair(child, random);
            if random.random_bool(self.mutation) {
                self.operators.mutate(child, random);
            }
        }
    }

    /// A pattern that gets no length stays in the chromosome, and is no setup.
    fn evaluate(&mut self, chromosome: &mut Chromosome) -> Scores {
        // The parents' lengths are no part of the genes.
        chromosome.iter_mut().for_each(|run| run.length = 0);
        self.lengths.fit_all(self.problem, chromosome, 0);
        let totals = self.problem.totals(chromosome);
        self.candidates.record(&totals, chromosome);
        self.objectives.point(&totals)
    }

    fn is_spent(&self) -> bool {
        self.candidates.is_spent()
    }
}
