//! Puts one more part on a layout, in the cheapest slot in which its sheet still obeys every rule.

use super::forest::Forest;
use super::node::Id;
use super::sawing::Sawing;
use super::sheet::Sheet;
use super::slots::{Prices, Slot, SlotSearch};
use crate::solvers::rectangles::problem::Problem;

/// The slots that are tried for one part, where a rule may forbid some.
const MOST_TRIES: usize = 10;
/// The work of sawing a sheet, for each part on it.
pub(crate) const WORK_OF_SAWING: u64 = 12;

/// Working memory, and the work done.
#[derive(Debug, Default)]
pub(crate) struct Placer {
    pub(crate) sawing: Sawing,
    /// Nodes looked at and changed, as a repeatable measure of time.
    pub(crate) work: u64,
    /// Whether it tries every slot before it gives up, and not only the best few.
    pub(crate) is_thorough: bool,
    candidates: Vec<(f32, Slot, usize)>,
}

/// How the slots for one part are judged: at these prices, plus up to this much by the dice.
pub(crate) type Judging = (Prices, f32, u64);

#[derive(Clone, Copy)]
pub(crate) enum Piece {
    /// By its kind.
    Part(u32),
    /// A loose subtree. The stages must be free.
    Row(Id),
}

impl Placer {
    /// Puts `piece` on one of the `sheets` that `is_open` passes, and says on which.
    pub(crate) fn place(
        &mut self,
        (problem, forest, sheets): (&Problem, &mut Forest, &mut [Sheet]),
        piece: Piece,
        (prices, noise, dice): Judging,
        is_open: impl Fn(&Forest, &Sheet) -> bool,
    ) -> Option<usize> {
        self.candidates.clear();
        let mut search = SlotSearch::new(problem, forest, (prices, noise, dice), &mut self.candidates);
        for (index, sheet) in sheets.iter().enumerate().filter(|(_, sheet)| is_open(forest, sheet)) {
            match piece {
                Piece::Part(kind) => {
                    for pose in problem.kinds[kind as usize].poses() {
                        search.search(index, sheet, pose);
                        if self.is_thorough {
                            search.search_beyond(sheet);
                        }
                    }
                }
                Piece::Row(id) => search.search(index, sheet, forest[id].size),
            }
        }
        self.work += search.steps;
        if problem.has_rules {
            self.candidates.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        }
        for &(_, slot, index) in self.candidates.iter().take(if self.is_thorough { usize::MAX } else { MOST_TRIES }) {
            let mark = problem.has_rules.then(|| forest.mark(sheets[index].root));
            let id = match piece {
                Piece::Part(kind) => forest.leaf(kind, slot.size),
                Piece::Row(id) => id,
            };
            forest.attach(slot.join, slot.first, slot.count, id);
            self.work += 25;
            let (Some(mark), mut sheet) = (mark, sheets[index]) else { return Some(index) };
            self.work += WORK_OF_SAWING * u64::from(forest[sheet.root].parts);
            sheet.refresh(problem, forest, &mut self.sawing);
            if sheet.work(problem, forest).is_some() {
                sheets[index] = sheet;
                return Some(index);
            }
            forest.undo_to(mark);
        }
        None
    }

    /// A sheet like `sheet` with only a part of `kind` on it, if that obeys every rule in one of the `poses`.
    pub(crate) fn start_sheet(
        &mut self,
        (problem, forest): (&Problem, &mut Forest),
        (mut sheet, axis): (Sheet, usize),
        kind: u32,
        poses: impl Iterator<Item = [i64; 2]>,
    ) -> Option<Sheet> {
        for pose in poses {
            let leaf = forest.leaf(kind, pose);
            sheet.root = forest.join(axis, &[leaf]);
            if !problem.has_rules || sheet.work(problem, forest).is_some() {
                return Some(sheet);
            }
            forest.discard(sheet.root, &mut |_| {});
        }
        None
    }
}
