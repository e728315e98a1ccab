//! Makes a pattern's guillotine cuts in order, to learn each one's stage, fence and handling, and the pieces that are left.

use std::collections::BTreeMap;

use super::{Cut, Job, Pattern, Task};
use crate::geometry::{Axis, Length, Rect};

/// What happens when a pattern's cuts are made.
#[derive(Clone, Debug)]
pub(crate) struct Replay {
    /// One for each listed cut.
    pub(crate) steps: Vec<Step>,
    /// Parts and leftovers alike, in order.
    pub(crate) pieces: Vec<Rect>,
}

/// One cut, as the operator meets it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    /// The piece that it divides.
    pub(crate) piece: Rect,
    /// From 1. The cut that frees a strip from its roll has stage 0.
    pub(crate) stage: u32,
    /// From the piece's left or lower edge to the blade. Below zero where the blade overhangs that edge.
    pub(crate) fence: Length,
    /// Whether a piece is taken up or turned for it.
    pub(crate) is_turn: bool,
    /// Whether the fence on its axis has to be set for it.
    pub(crate) is_setting: bool,
}

impl Replay {
    pub(crate) fn turns(&self) -> usize {
        self.steps.iter().filter(|step| step.is_turn).count()
    }

    pub(crate) fn fences(&self) -> usize {
        self.steps.iter().filter(|step| step.is_setting).count()
    }
}

#[derive(Clone, Copy)]
struct Piece {
    rect: Rect,
    made_on: Option<Axis>,
    stage: u32,
}

/// The pieces that lie on the bench. Most cuts divide the last piece that still needs any, which a stack finds at once.
#[derive(Default)]
struct Bench {
    stack: Vec<Piece>,
    /// Pieces that a cut has passed over. They are filed only if a later cut comes back for one.
    aside: Vec<Piece>,
    /// Each under both axes, by the span that a cut across it would have, and then by where it starts.
    filed: BTreeMap<(Axis, Length, Length, Length), Piece>,
}

impl Bench {
    fn key(rect: &Rect, axis: Axis) -> (Axis, Length, Length, Length) {
        (axis, rect.low(axis.other()), rect.high(axis.other()), rect.low(axis))
    }

    fn put(&mut self, piece: Piece) {
        self.stack.extend(Some(piece).filter(|piece| !piece.rect.is_empty()));
    }

    /// Takes the piece that `cut` crosses from edge to edge. Pieces lie a kerf apart, so there is at most one.
    fn take(&mut self, cut: &Cut, kerf: Length) -> Option<Piece> {
        let is_crossed = |Piece { rect, .. }: &Piece| {
            *cut == Cut::across(rect, cut.axis, cut.at)
                && rect.low(cut.axis) < cut.at + kerf
                && cut.at < rect.high(cut.axis)
        };
        while let Some(piece) = self.stack.pop() {
            if is_crossed(&piece) {
                return Some(piece);
            }
            self.aside.push(piece);
        }
        for piece in self.aside.drain(..) {
            self.filed.extend(Axis::BOTH.map(|axis| (Self::key(&piece.rect, axis), piece)));
        }
        let last_before = self.filed.range(..(cut.axis, cut.from, cut.to, cut.at + kerf)).next_back();
        let piece = last_before.map(|(_, piece)| *piece).filter(is_crossed)?;
        for axis in Axis::BOTH {
            self.filed.remove(&Self::key(&piece.rect, axis));
        }
        Some(piece)
    }

    /// Every piece, from left to right.
    fn into_pieces(self) -> Vec<Rect> {
        let filed = self.filed.into_iter().filter(|(key, _)| key.0 == Axis::X).map(|(_, piece)| piece);
        let mut pieces: Vec<Rect> =
            self.stack.into_iter().chain(self.aside).chain(filed).map(|piece| piece.rect).collect();
        pieces.sort_unstable();
        pieces
    }
}

impl Pattern {
    /// Makes the cuts with a guillotine.
    ///
    /// # Errors
    /// The index of the first cut that crosses no piece from edge to edge.
    pub(crate) fn replay(&self, job: &Job) -> Result<Replay, usize> {
        let (area, kerf) = (self.usable_area(job), job.machine.kerf);
        let mut bench = Bench::default();
        bench.put(Piece { rect: area, made_on: None, stage: 0 });
        let mut steps = Vec::with_capacity(self.cuts.len());
        let (mut fences, mut last) = ([None; 2], None::<(Axis, Rect)>);
        for (index, cut) in self.cuts.iter().enumerate() {
            if index == 0 && job.task == Task::Strip {
                steps.push(Step { piece: area, stage: 0, fence: area.length(), is_turn: false, is_setting: false });
                continue;
            }
            let Piece { rect, made_on, stage } = bench.take(cut, kerf).ok_or(index)?;
            let (axis, stage) = (cut.axis, stage + u32::from(made_on != Some(cut.axis)));
            for (low, high) in [(cut.at + kerf, rect.high(axis)), (rect.low(axis), cut.at)] {
                bench.put(Piece { rect: rect.spanning(axis, low, high), made_on: Some(axis), stage });
            }
            let fence = cut.at - rect.low(axis);
            // Within the piece that the last cut divided lie only the two that it left.
            let is_turn = last.replace((axis, rect)).is_some_and(|(way, piece)| way != axis || !piece.contains(&rect));
            let is_setting = fences[axis as usize].replace(fence) != Some(fence);
            steps.push(Step { piece: rect, stage, fence, is_turn, is_setting });
        }
        Ok(Replay { steps, pieces: bench.into_pieces() })
    }

    /// The rectangles that are left over: every spare piece after a guillotine, and otherwise the end of the sheet
    /// beyond its last part. One that holds a defect is scrap, and a remnant leaves none.
    pub(crate) fn leftovers(&self, job: &Job) -> Vec<Rect> {
        self.leftovers_after(job, job.is_sawn().then(|| self.replay(job).ok()).flatten())
    }

    /// [`Self::leftovers`], given the replay of a guillotine pattern.
    pub(super) fn leftovers_after(&self, job: &Job, replay: Option<Replay>) -> Vec<Rect> {
        let (stock, parts) = (&job.stock[self.stock], self.placements.iter().map(|placement| placement.rect(job)));
        let mut leftovers = if job.task == Task::Rolls || stock.outline.is_some() {
            Vec::new()
        } else if job.is_sawn() {
            let mut parts: Vec<Rect> = parts.collect();
            parts.sort_unstable();
            let pieces = replay.map(|replay| replay.pieces).unwrap_or_default();
            pieces.into_iter().filter(|piece| parts.binary_search(piece).is_err()).collect()
        } else {
            let area = self.usable_area(job);
            let start = parts.map(|part| part.x1 + job.machine.kerf).max().unwrap_or(area.x0);
            vec![Rect { x0: start, ..area }]
        };
        leftovers.retain(|rect| !rect.is_empty() && !stock.has_defect_in(rect));
        leftovers
    }
}

/// The sheets of a plan whose stock is marked as a leftover. Each is taken for one only once a leftover of its size and
/// material has been found for it, so the mark cannot make stock out of nothing.
pub(crate) struct Reuse<'a> {
    /// Their rows of stock, by material and size.
    unmatched: BTreeMap<(&'a str, Length, Length), Vec<usize>>,
    matched: Vec<usize>,
}

impl<'a> Reuse<'a> {
    /// On how many of the sheets of `pattern` its leftover `rect` stays whole. Each leftover is asked about once.
    pub(crate) fn spare(&mut self, job: &'a Job, pattern: &Pattern, rect: &Rect) -> u32 {
        let key = (job.stock[pattern.stock].material.as_str(), rect.length(), rect.width());
        let Some(rows) = self.unmatched.get_mut(&key) else { return pattern.repeat };
        let taken = rows.len().min(pattern.repeat as usize);
        self.matched.extend(rows.drain(..taken));
        pattern.repeat - taken as u32
    }

    /// Whether `pattern` lies on new stock, as far as the leftovers asked about tell.
    pub(crate) fn is_new(&self, pattern: &Pattern) -> bool {
        !self.matched.contains(&pattern.stock)
    }
}

impl Job {
    /// The leftovers that `patterns` go on to cut. Such a piece is no new stock, and no longer an offcut.
    pub(crate) fn reuse<'p>(&self, patterns: impl Iterator<Item = &'p Pattern>) -> Reuse<'_> {
        let mut unmatched = BTreeMap::<_, Vec<usize>>::new();
        for pattern in patterns.filter(|pattern| self.stock[pattern.stock].is_leftover && pattern.repeat == 1) {
            let stock = &self.stock[pattern.stock];
            let key = (stock.material.as_str(), stock.length.unwrap_or_default(), stock.width);
            unmatched.entry(key).or_default().push(pattern.stock);
        }
        Reuse { unmatched, matched: Vec::new() }
    }
}
