//! De Armas, León, Miranda and Segura (2010): length against cuts on a strip, by three evolutionary algorithms on one
//! postfix gene, and the level heuristics with which they compare them.

mod gene;
mod islands;
mod levels;
mod strips;

use super::refuse_outlines_and_stages;
use crate::model::Task;
use crate::pareto::{Ibea, Nsga2, Spea2};
use crate::solvers::{MethodSpec, Parameter, Search};

const POPULATION: Parameter = super::population(50);
const CROSSOVER: Parameter = Parameter::chance("crossover", "Chance that two parents are crossed", 0.7);
const MUTATION: Parameter =
    Parameter::chance("mutation", "Chance that a child has an operator flipped, and that it has a part turned", 0.3);
const GENERATIONS: Parameter = super::generations(500);
const ISLANDS: Parameter = Parameter::count("islands", "Populations that evolve side by side, on threads", 1, 1, 64);
const MIGRATION_INTERVAL: Parameter =
    Parameter::count("migration_interval", "Generations between migrations, with several islands", 25, 1, 10_000);
const MIGRANTS: Parameter = Parameter::count("migrants", "Individuals that each island sends to the next", 2, 0, 500);
const KAPPA: Parameter =
    Parameter { least: 0.002, ..Parameter::chance("kappa", "Scales the fitness; less is sharper", 0.05) };

const NSGA2: MethodSpec = MethodSpec {
    name: "nsga2",
    summary: "NSGA-II on a postfix gene (de Armas et al. 2010)",
    tasks: &[Task::Strip],
    parameters: &[POPULATION, CROSSOVER, MUTATION, GENERATIONS, ISLANDS, MIGRATION_INTERVAL, MIGRANTS],
    default_time: None,
    refusal: refuse_outlines_and_stages,
    search: |search| islands::evolve(search, Nsga2::default),
};

const SPLIT: MethodSpec = MethodSpec {
    name: "split",
    summary: "The split algorithm: one plan, in ever narrower lanes (Golan 1981)",
    parameters: &[],
    search: |search| levels::solve(search, levels::split),
    ..NSGA2
};

pub(super) static METHODS: [MethodSpec; 6] = [
    NSGA2,
    MethodSpec {
        name: "spea2",
        summary: "SPEA2 on a postfix gene (de Armas et al. 2010)",
        search: |search| islands::evolve(search, Spea2::default),
        ..NSGA2
    },
    MethodSpec {
        name: "ibea",
        summary: "Adaptive IBEA on a postfix gene (de Armas et al. 2010)",
        parameters: &[POPULATION, CROSSOVER, MUTATION, GENERATIONS, KAPPA, ISLANDS, MIGRATION_INTERVAL, MIGRANTS],
        search: ibea,
        ..NSGA2
    },
    MethodSpec {
        name: "nfdh",
        summary: "Next-fit decreasing height: one plan, in levels (Coffman et al. 1980)",
        search: |search| levels::solve(search, levels::next_fit),
        ..SPLIT
    },
    MethodSpec {
        name: "ffdh",
        summary: "First-fit decreasing height: one plan, in levels (Coffman et al. 1980)",
        search: |search| levels::solve(search, levels::first_fit),
        ..SPLIT
    },
    SPLIT,
];

fn ibea(search: &mut Search<'_>) {
    let kappa = search.parameter(&KAPPA);
    islands::evolve(search, || Ibea::new(kappa));
}
