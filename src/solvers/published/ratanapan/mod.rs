//! Ratanapan and Dagli (1997): the object-based evolutionary algorithm. An individual is a layout itself, whose
//! pieces fall towards the lower left corner, and its fitness is its length.

mod plane;
mod variation;

use std::ops::Range;

use rand::RngExt;

use self::plane::Plane;
use self::variation::Mover;
use super::breeding::{self, Breed};
use super::pieces::Load;
use super::scoring::{self, Scoring};
use super::{refuse_crowds, refuse_outlines};
use crate::geometry::{Length, Rect};
use crate::model::{Cutter, Job, Pattern, Placement, Plan, Task, Totals};
use crate::pareto::Random;
use crate::solvers::{FreeCuts, MethodSpec, Parameter, Search};

const POPULATION: Parameter = super::population(50);
const GENERATIONS: Parameter = super::generations(1000);
const CROSSOVER: Parameter = Parameter::chance("crossover", "Chance that two parents exchange a point or an area", 0.2);
const MUTATION: Parameter = Parameter::chance("mutation", "Chance that a child has one of the three mutations", 0.3);
const STEPS: Parameter =
    Parameter::count("steps", "Steps of translation that make up the width of the strip", 60, 1, 100_000);
const ATTEMPTS: Parameter =
    Parameter::count("attempts", "Places that each piece tries, in a generation, for its relocation", 3, 0, 100);

pub(super) static METHODS: [MethodSpec; 1] = [MethodSpec {
    name: "obea",
    summary: "Object-based evolution, in which parts settle under gravity (Ratanapan and Dagli 1997)",
    tasks: &[Task::Strip],
    parameters: &[POPULATION, GENERATIONS, CROSSOVER, MUTATION, STEPS, ATTEMPTS],
    default_time: None,
    refusal,
    search: evolve,
}];

fn refusal(job: &Job) -> Option<String> {
    let guillotine = (job.machine.cutter == Cutter::Guillotine)
        .then(|| "keep to a guillotine: its parts lie anywhere, so it needs the free or the contour cutter".to_owned());
    guillotine.or_else(|| refuse_outlines(job)).or_else(|| refuse_crowds(job, 2_000))
}

fn evolve(search: &mut Search<'_>) {
    let loads = Load::all(search.job());
    let (steps, mut pieces) = (search.parameter(&STEPS) as i64, 0);
    let planes = loads.iter().map(|load| {
        pieces += load.pieces.len();
        (Plane::new(load, steps), pieces - load.pieces.len()..pieces)
    });
    let layouts = Layouts {
        scoring: Scoring::of(search),
        loads: &loads,
        planes: planes.collect(),
        empty_totals: scoring::placing(&loads),
        crossover: search.parameter(&CROSSOVER),
        mutation: search.parameter(&MUTATION),
        attempts: search.parameter(&ATTEMPTS) as usize,
        mover: Mover::default(),
        free_cuts: FreeCuts::default(),
        parts: Vec::new(),
    };
    breeding::evolve(search, layouts, &POPULATION, &GENERATIONS);
}

struct Layouts<'a> {
    scoring: Scoring<'a>,
    loads: &'a [Load],
    /// One for each material, with the places of its pieces in a layout.
    planes: Vec<(Plane<'a>, Range<usize>)>,
    empty_totals: Totals,
    crossover: f64,
    mutation: f64,
    attempts: usize,
    mover: Mover,
    free_cuts: FreeCuts,
    parts: Vec<Rect>,
}

/// Where the part of a piece that is grown by a kerf lies on the stock.
fn on_stock(job: &Job, load: &Load, piece: &Rect) -> Rect {
    let kerf = job.machine.kerf;
    Rect::new(piece.x0, piece.y0 + load.bottom, piece.length() - kerf, piece.width() - kerf)
}

impl Breed for Layouts<'_> {
    type Element = Rect;
    const IS_ANIMATED: bool = true;

    fn pieces(&self) -> usize {
        Load::pieces_in(self.loads)
    }

    fn create(&mut self, random: &mut Random) -> Vec<Rect> {
        self.planes.iter().flat_map(|(plane, _)| plane.scatter(random)).collect()
    }

    fn vary(&mut self, first: &mut [Rect], second: &mut [Rect], random: &mut Random) {
        for (plane, places) in &self.planes {
            plane.climb(&mut first[places.clone()], self.attempts, random);
            plane.climb(&mut second[places.clone()], self.attempts, random);
        }
        let (plane, places) = &self.planes[Load::pick(self.loads, random)];
        let (first, second) = (&mut first[places.clone()], &mut second[places.clone()]);
        if random.random_bool(self.crossover) {
            self.mover.cross(plane, first, second, random);
        }
        for child in [first, second] {
            if random.random_bool(self.mutation) {
                self.mover.mutate(plane, child, random);
            }
        }
    }

    fn assess(&mut self, layout: &[Rect]) -> (f64, Totals) {
        let (job, mut totals, mut length) = (self.scoring.job, self.empty_totals, Length::ZERO);
        for (plane, places) in &self.planes {
            let pieces = &layout[places.clone()];
            let area = plane.load.area(job, plane::reach(pieces));
            length += area.length();
            totals += scoring::stock_totals(job, plane.load, &area);
            if self.scoring.needs_cuts {
                self.parts.clear();
                self.parts.extend(pieces.iter().map(|piece| on_stock(job, plane.load, piece)));
                self.free_cuts.visit(job, &area, &self.parts, |cut| scoring::add_cut(&mut totals, cut));
            }
        }
        (length.to_f64(), totals)
    }

    fn plan(&mut self, layout: &[Rect]) -> Plan {
        let job = self.scoring.job;
        let pattern = |(plane, places): &(Plane<'_>, Range<usize>)| {
            let (rects, mut pattern) = (&layout[places.clone()], Pattern::on(plane.load.stock));
            for (piece, rect) in plane.load.pieces.iter().zip(rects) {
                let part = on_stock(job, plane.load, rect);
                pattern.placements.push(Placement::square(piece.part, part.x0, part.y0, rect.length() != piece.length));
            }
            pattern.length = Some(plane::reach(rects) - job.machine.kerf);
            if job.lists_cuts() {
                pattern.cuts = FreeCuts::of(job, &pattern);
            }
            pattern
        };
        Plan::new(job, self.planes.iter().map(pattern).collect())
    }
}
