//! The objective values of a layout, without the cost of building its plan.

use super::pieces::Load;
use crate::geometry::{Length, Rect};
use crate::model::{Cut, Job, Measure, Task};
use crate::pareto::Scores;
use crate::solvers::Search;

/// What is solved, and what is minimised.
#[derive(Clone, Copy)]
pub(super) struct Goal<'a> {
    pub(super) job: &'a Job,
    pub(super) objectives: &'a [Measure],
}

impl<'a> Goal<'a> {
    pub(super) fn of(search: &Search<'a>) -> Self {
        Self { job: search.job(), objectives: &search.brief.objectives }
    }

    pub(super) fn minimises(&self, measure: Measure) -> bool {
        self.objectives.contains(&measure)
    }

    /// Whether an objective depends on the cuts.
    pub(super) fn needs_cuts(&self) -> bool {
        self.minimises(Measure::Cuts) || self.minimises(Measure::CutLength)
    }

    pub(super) fn scores(&self, tally: &Tally) -> Scores {
        let mut scores = Scores::default();
        for (score, measure) in scores.iter_mut().zip(self.objectives) {
            *score = match measure {
                Measure::Length => tally.length.to_f64(),
                Measure::Area | Measure::Material => tally.area,
                Measure::Cost => tally.cost,
                Measure::Waste => 1.0 - tally.part_area / tally.area,
                Measure::Cuts => f64::from(tally.cuts),
                Measure::CutLength => tally.cut_length,
                Measure::Sheets | Measure::Setups => f64::from(tally.patterns),
                _ => 0.0,
            };
        }
        scores
    }

    /// Scores as a generation shows them.
    pub(super) fn points(&self, population: impl Iterator<Item = Scores>) -> Vec<Vec<f64>> {
        population.map(|scores| scores[..self.objectives.len()].to_vec()).collect()
    }
}

/// Running sums over the patterns of one layout.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub(super) part_area: f64,
    pub(super) cuts: u32,
    cut_length: f64,
    length: Length,
    area: f64,
    cost: f64,
    patterns: u32,
}

impl Tally {
    /// A tally for layouts that place every piece of `loads`.
    pub(super) fn placing(loads: &[Load]) -> Self {
        let pieces = loads.iter().flat_map(|load| &load.pieces);
        Self { part_area: pieces.map(|piece| piece.area).sum(), ..Self::default() }
    }

    /// Counts the stock of a pattern with this usable `area`.
    pub(super) fn add_stock(&mut self, job: &Job, load: &Load, area: &Rect) {
        let stock = &job.stock[load.stock];
        let sheet_length = stock.length.filter(|_| job.task == Task::Fill);
        let length = sheet_length.unwrap_or(area.length());
        self.length += length;
        self.area += length.to_f64() * stock.width.to_f64();
        self.cost += stock.cost.unwrap_or(0.0) * if sheet_length.is_some() { 1.0 } else { length.to_f64() };
        self.patterns += 1;
    }

    pub(super) fn add_cut(&mut self, cut: Cut) {
        self.cuts += 1;
        self.cut_length += (cut.to - cut.from).to_f64();
    }
}
