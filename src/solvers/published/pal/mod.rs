//! Pál, "A Genetic Algorithm for the Two-dimensional Single Large Object Placement Problem": the least waste on one
//! sheet, by a signed permutation of the pieces and one of three decoders.

mod decoders;
mod permutation;

use rand::RngExt;

use self::decoders::{Decoder, Packer};
use self::permutation::{Element, Operators};
use super::breeding::{self, Breed};
use super::pieces::Load;
use super::scoring::Scoring;
use super::{refuse_crowds, refuse_outlines_and_stages};
use crate::model::{Plan, Task, Totals};
use crate::pareto::Random;
use crate::solvers::{MethodSpec, Parameter, Search};

const POPULATION: Parameter = super::population(50);
const GENERATIONS: Parameter = super::generations(100);
const INNER_CROSSOVER: Parameter = Parameter::chance(
    "inner_crossover",
    "Chance that a crossover reorders the pieces between its cut points, rather than those outside",
    0.5,
);
const EXCHANGE: Parameter =
    Parameter::chance("exchange", "Chance that a child has two pieces or blocks exchanged", 0.1);
const ROTATION: Parameter = Parameter::chance("rotation", "Chance that each piece of a child is turned", 0.1);

const WDH1: MethodSpec = MethodSpec {
    name: "wdh1",
    summary: "A genetic algorithm on builds, with gaps filled by size (Pál)",
    tasks: &[Task::Fill],
    parameters: &[POPULATION, GENERATIONS, INNER_CROSSOVER, EXCHANGE, ROTATION],
    default_time: None,
    refusal: |job| refuse_outlines_and_stages(job).or_else(|| refuse_crowds(job, 5_000)),
    search: |search| evolve(search, Decoder::Wdh1),
};

pub(super) static METHODS: [MethodSpec; 3] = [
    WDH1,
    MethodSpec {
        name: "wdh2",
        summary: "A genetic algorithm on builds, with gaps filled in the gene's order (Pál)",
        search: |search| evolve(search, Decoder::Wdh2),
        ..WDH1
    },
    MethodSpec {
        name: "iff",
        summary: "A genetic algorithm on rows and columns, by improved first fit (Pál)",
        search: |search| evolve(search, Decoder::Iff),
        ..WDH1
    },
];

fn evolve(search: &mut Search<'_>, decoder: Decoder) {
    for load in &Load::all(search.job()) {
        let permutations = Permutations {
            scoring: Scoring::of(search),
            load,
            packer: Packer::new(load, decoder),
            operators: Operators::default(),
            inner_crossover: search.parameter(&INNER_CROSSOVER),
            exchange: search.parameter(&EXCHANGE),
            rotation: search.parameter(&ROTATION),
        };
        breeding::evolve(search, permutations, &POPULATION, &GENERATIONS);
    }
}

struct Permutations<'a> {
    scoring: Scoring<'a>,
    load: &'a Load,
    packer: Packer<'a>,
    operators: Operators,
    inner_crossover: f64,
    exchange: f64,
    rotation: f64,
}

impl Breed for Permutations<'_> {
    type Element = Element;
    const IS_ANIMATED: bool = false;

    fn pieces(&self) -> usize {
        self.load.pieces.len()
    }

    fn create(&mut self, random: &mut Random) -> Vec<Element> {
        permutation::random(self.pieces(), random)
    }

    fn vary(&mut self, first: &mut [Element], second: &mut [Element], random: &mut Random) {
        let cut = permutation::stretch(first.len(), random);
        if random.random_bool(self.inner_crossover) {
            self.operators.cross_inside(first, second, cut);
        } else {
            self.operators.cross_outside(first, second, cut);
        }
        for child in [first, second] {
            if random.random_bool(self.exchange) {
                permutation::exchange(child, random);
            }
            child.iter_mut().for_each(|element| element.is_negative ^= random.random_bool(self.rotation));
        }
    }

    fn assess(&mut self, chromosome: &[Element]) -> (f64, Totals) {
        let mut totals = Totals::default();
        if let Some(whole) = self.packer.decode(chromosome) {
            self.packer.builds.measure(&self.scoring, self.load, whole, &mut totals);
        }
        totals.part_area = self.packer.placed().map(|piece| piece.area).sum();
        (-totals.part_area, totals)
    }

    fn plan(&mut self, chromosome: &[Element]) -> Plan {
        let (job, whole) = (self.scoring.job, self.packer.decode(chromosome));
        Plan::new(job, whole.map(|whole| self.packer.builds.pattern(job, self.load, whole)).into_iter().collect())
    }
}
