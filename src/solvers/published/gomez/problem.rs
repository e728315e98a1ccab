//! A job that rule sets can solve, again and again.
//!
//! Rule sets often reach the same layout and choose the same heuristic, so dear steps are remembered and played again.
//! Their moves are counted each time, so a result does not depend on what was solved before.

use std::collections::HashMap;
use std::sync::Arc;

use super::heuristic::Heuristic;
use super::material::MaterialProblem;
use super::nest::Event;
use super::placer::{Late, Placer};
use super::rules::{RuleSet, Score};
use super::selector::Selector;
use super::sheet::Sheet;
use crate::geometry::Length;
use crate::model::{Job, Pattern, Placement, Plan};

/// A step of fewer moves for each of its events is made again sooner than it is worth keeping.
const DEAR: u64 = 400;
/// The most events that are remembered for one job.
const MOST_EVENTS: usize = 20_000;

pub(crate) struct Problem {
    job: Arc<Job>,
    materials: Vec<MaterialProblem>,
    memory: Memory,
}

/// All that decides a step: its material, its nest's fingerprint, its heuristic and its limit on groups.
type Step = (usize, u64, Heuristic, u32);

#[derive(Default)]
struct Memory {
    /// The events and the moves of each step.
    steps: HashMap<Step, (Box<[Event]>, u64)>,
    events: usize,
}

/// What a rule set did on a job.
pub(crate) struct Outcome {
    /// The sheets of each material.
    sheets: Vec<Vec<Sheet>>,
    /// For each rule of the set.
    pub(crate) firings: Vec<Firings>,
    /// Whether the time ran out, so that the last pieces were only laid in rows.
    pub(crate) is_cut_short: bool,
}

/// What one rule did.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Firings {
    pub(crate) steps: u32,
    pub(crate) pieces: u32,
    pub(crate) moves: u64,
}

impl Problem {
    /// Expects a sound job that the method does not refuse, and of which something fits.
    pub(crate) fn new(job: Arc<Job>) -> Self {
        Self { materials: MaterialProblem::all(&job), job, memory: Memory::default() }
    }

    /// The area bound on the sheets of a plan that places all that fits.
    pub(super) fn least_sheets(&self) -> u64 {
        self.materials.iter().map(|material| material.least_sheets).sum()
    }

    /// The paper's loop: find the state, apply the heuristic of the nearest rule, and again until no piece is left.
    pub(crate) fn solve(&mut self, set: &RuleSet, is_late: &dyn Fn() -> bool) -> Outcome {
        let firings = vec![Firings::default(); set.rules.len()];
        let mut outcome = Outcome { sheets: Vec::new(), firings, is_cut_short: false };
        for (index, material) in self.materials.iter().enumerate() {
            let mut selector = Selector::new(Placer::new(material, is_late));
            while selector.nest.pieces_left() > 0 && !outcome.is_cut_short {
                let rule = set.nearest(&selector.nest.state());
                let (pieces, moves) = (selector.nest.pieces_left(), selector.placer.moves);
                let step = self.memory.step(&mut selector, index, set.rules[rule].heuristic, set.group);
                outcome.is_cut_short = step.is_err();
                let firings = &mut outcome.firings[rule];
                firings.steps += 1;
                firings.pieces += pieces - selector.nest.pieces_left();
                firings.moves += selector.placer.moves - moves;
            }
            selector.nest.finish_in_rows();
            outcome.sheets.push(selector.nest.sheets);
        }
        outcome
    }

    /// The plan of one of its outcomes, with equal sheets as one pattern.
    pub(crate) fn plan(&self, outcome: &Outcome) -> Plan {
        let length = |ticks: f64| Length::from_ticks(ticks as i64);
        let mut patterns: Vec<Pattern> = Vec::new();
        for (material, sheets) in self.materials.iter().zip(&outcome.sheets) {
            for sheet in sheets {
                let stock = material.stocks[sheet.stock].row;
                let corner = Pattern::on(stock).usable_area(&self.job);
                let placements = sheet.spots.iter().map(|spot| Placement {
                    part: material.kinds[spot.kind].part,
                    x: corner.x0 + length(spot.at.x),
                    y: corner.y0 + length(spot.at.y),
                    angle: material.shape(spot).angle,
                    mirrored: false,
                });
                let placements: Vec<Placement> = placements.collect();
                match patterns.iter_mut().rfind(|known| known.stock == stock && known.placements == placements) {
                    Some(known) => known.repeat += 1,
                    None => patterns.push(Pattern { placements, ..Pattern::on(stock) }),
                }
            }
        }
        Plan::new(&self.job, patterns).with_effort(outcome.effort())
    }
}

impl Memory {
    fn step(
        &mut self,
        selector: &mut Selector<'_>,
        material: usize,
        heuristic: Heuristic,
        group: u32,
    ) -> Result<(), Late> {
        let key = (material, selector.nest.fingerprint(), heuristic, group);
        if let Some((events, moves)) = self.steps.get(&key) {
            events.iter().for_each(|&event| selector.nest.apply(event));
            selector.placer.moves += moves;
            return Ok(());
        }
        let (first, before) = (selector.nest.events.len(), selector.placer.moves);
        selector.step(heuristic, group as usize)?;
        let (events, moves) = (&selector.nest.events[first..], selector.placer.moves - before);
        if moves >= DEAR * events.len() as u64 && self.events < MOST_EVENTS {
            self.events += events.len();
            self.steps.insert(key, (events.into(), moves));
        }
        Ok(())
    }
}

impl Outcome {
    fn effort(&self) -> u64 {
        self.firings.iter().map(|firings| firings.moves).sum()
    }

    /// The paper's equations 3 to 5.
    pub(crate) fn score(&self) -> Score {
        let wastes = self.sheets.iter().flatten().map(|sheet| (sheet.free() / sheet.area()).powi(2));
        let sheets = wastes.clone().count() as f64;
        Score { jobs: 1, sheets, squared_waste: wastes.sum::<f64>() / sheets, effort: self.effort() as f64 }
    }
}
