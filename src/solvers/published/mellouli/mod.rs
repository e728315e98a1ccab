//! Mellouli, Mellouli and Masmoudi (2019): orders cut in lanes from rolls, with material against setups.
//!
//! `pfga` is their genetic algorithm, and `milp` the integer programme that they measure it against.

mod chromosome;
mod fitness;
mod milp;
mod patterns;
mod pfga;
mod programme;

use crate::model::Task;
use crate::solvers::{MethodSpec, Parameter};

const POPULATION: Parameter =
    Parameter::count("population_per_order", "Individuals in a generation, for each order", 20, 2, 40);
const CROSSOVER_POINTS: Parameter =
    Parameter::count("crossover_points", "Cuts in each parent: 1 exchanges the tails, and 2 the middles", 2, 1, 2);
const MUTATION: Parameter =
    Parameter::chance("mutation", "Chance that a child has a pattern replaced or removed", 0.15);
const GENERATIONS: Parameter = super::generations(100);
const PATIENCE: Parameter = Parameter::count(
    "patience",
    "Generations without a better plan after which it stops, if set or if there is no other budget",
    10,
    1,
    1_000_000_000,
);

pub(super) static METHODS: [MethodSpec; 2] = [
    MethodSpec {
        name: "pfga",
        summary: "A genetic algorithm on patterns, with lengths by linear programme (Mellouli et al. 2019)",
        tasks: &[Task::Rolls],
        parameters: &[POPULATION, CROSSOVER_POINTS, MUTATION, GENERATIONS, PATIENCE],
        default_time: None,
        refusal: pfga::refusal,
        search: pfga::search,
    },
    MethodSpec {
        name: "milp",
        summary: "The exact integer programme, for a few orders (Mellouli et al. 2019)",
        tasks: &[Task::Rolls],
        parameters: &[],
        // The paper sets no limit, and reports hours.
        default_time: Some(std::time::Duration::from_secs(60)),
        refusal: milp::refusal,
        search: milp::search,
    },
];
