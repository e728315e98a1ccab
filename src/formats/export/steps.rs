//! A pattern's cuts as the operator makes them: in the plan's own order, which is the one that was priced, with the trim
//! cuts before them.

use std::collections::HashMap;

use crate::geometry::{Axis, Length, Rect};
use crate::model::{Cut, Job, Pattern, Task};
use crate::notation;

/// Less scrap than this between the blade and the fence would jam there, so the cut is made as a trim.
const LEAST_FENCE_MILLIMETRES: f64 = 19.0;

pub(crate) struct SawStep {
    /// Its place among the pattern's listed cuts, from 1. The trim cuts of the stock's edges have none.
    pub(crate) number: Option<usize>,
    pub(crate) cut: Cut,
    /// The piece that it divides, where cuts run from edge to edge.
    pub(crate) piece: Option<Rect>,
    pub(crate) stage: Option<u32>,
    pub(crate) guide: Guide,
    /// Whether a piece is taken up or turned for it.
    pub(crate) is_turn: bool,
    /// The job's parts that are finished by it.
    pub(crate) frees: Vec<usize>,
}

/// What the operator goes by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Guide {
    /// From the piece's left or lower edge to the blade. It `is_new` unless the fence on its axis stands there already.
    Fence { distance: Length, is_new: bool },
    /// It takes a narrow strip of scrap off one edge, the blade's own width included.
    Trim { amount: Length, edge: &'static str },
    /// The blade's position on the stock, as for a cut that may stop anywhere.
    Position,
}

impl SawStep {
    fn new(number: Option<usize>, cut: Cut, piece: Option<Rect>, guide: Guide) -> Self {
        Self { number, cut, piece, stage: None, guide, is_turn: false, frees: Vec::new() }
    }

    /// A rip cut runs along the stock's length, and a cross cut across it.
    pub(crate) fn direction(&self) -> &'static str {
        if self.cut.axis == Axis::Y { "Rip" } else { "Cross" }
    }

    /// [`SawStep::direction`], or `Trim`.
    pub(crate) fn action(&self) -> &'static str {
        if matches!(self.guide, Guide::Trim { .. }) { "Trim" } else { self.direction() }
    }

    /// The two sides of the piece. One is empty if the blade overhangs.
    pub(crate) fn halves(&self, job: &Job) -> impl Iterator<Item = Rect> + use<> {
        let (Cut { axis, at, .. }, kerf) = (self.cut, job.machine.kerf);
        let halves = move |piece: Rect| {
            [(piece.low(axis), at), (at + kerf, piece.high(axis))].map(|(low, high)| piece.spanning(axis, low, high))
        };
        self.piece.into_iter().flat_map(halves)
    }

    /// Where the fence is set for it, unless it stays where it is.
    pub(crate) fn setting(&self) -> Option<Length> {
        if let Guide::Fence { distance, is_new: true } = self.guide { Some(distance) } else { None }
    }

    /// For a trim, such as `10 off the left`.
    pub(crate) fn trimmed(&self, job: &Job) -> Option<String> {
        let Guide::Trim { amount, edge } = self.guide else { return None };
        Some(format!("{} off the {edge}", notation::brief_length(amount, job)))
    }
}

pub(crate) fn saw_steps(job: &Job, pattern: &Pattern) -> Vec<SawStep> {
    if !job.lists_cuts() {
        return Vec::new();
    }
    let mut parts: HashMap<Rect, usize> =
        pattern.placements.iter().map(|placed| (placed.rect(job), placed.part)).collect();
    let replay = job.is_sawn().then(|| pattern.replay(job).ok()).flatten();
    let least_fence = job.unit.millimetres().map_or(0.0, |unit| LEAST_FENCE_MILLIMETRES / unit);
    let listed = pattern.cuts.iter().enumerate().map(|(index, &cut)| {
        let Some(replay) = &replay else { return SawStep::new(Some(index + 1), cut, None, Guide::Position) };
        let step = replay.steps[index];
        let near = step.piece.spanning(cut.axis, step.piece.low(cut.axis), cut.at);
        let is_scrap = replay.pieces.binary_search(&near).is_ok() && !parts.contains_key(&near);
        let guide = match near.is_empty() || (is_scrap && step.fence.to_f64() < least_fence) {
            true => Guide::Trim { amount: step.fence + job.machine.kerf, edge: edges(cut.axis)[0] },
            false => Guide::Fence { distance: step.fence, is_new: step.is_setting || step.stage == 0 },
        };
        let plain = SawStep::new(Some(index + 1), cut, Some(step.piece), guide);
        SawStep { stage: Some(step.stage), is_turn: step.is_turn, ..plain }
    });
    let mut steps: Vec<SawStep> = listed.collect();
    // A strip comes off its roll before its edges are trimmed.
    let frees_strip = job.task == Task::Strip && replay.is_some();
    if frees_strip {
        steps[0].piece = Some(pattern.stock_area(job));
    }
    let first = usize::from(frees_strip);
    steps.splice(first..first, trim_cuts(job, pattern));
    for step in &mut steps {
        step.frees = step.halves(job).filter_map(|half| parts.remove(&half)).collect();
    }
    steps
}

/// The names of the low and the high edge on `axis`, as drawn.
fn edges(axis: Axis) -> [&'static str; 2] {
    if axis == Axis::X { ["left", "right"] } else { ["bottom", "top"] }
}

/// The long edges first. The blade runs inside the trim, so that the usable area is left whole.
fn trim_cuts(job: &Job, pattern: &Pattern) -> Vec<SawStep> {
    let (mut piece, usable) = (pattern.stock_area(job), pattern.usable_area(job));
    let mut cuts = Vec::new();
    for axis in [Axis::Y, Axis::X] {
        let (low, high, end) = (usable.low(axis), usable.high(axis), piece.high(axis));
        let trims = [(low - job.machine.kerf, low, end), (high, end - high, high)];
        for ((at, amount, kept_end), edge) in trims.into_iter().zip(edges(axis)) {
            if amount > Length::ZERO {
                cuts.push(SawStep::new(None, Cut::across(&piece, axis, at), Some(piece), Guide::Trim { amount, edge }));
            }
            piece = piece.spanning(axis, low, kept_end);
        }
    }
    cuts
}
