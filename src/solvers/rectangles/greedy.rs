//! The first layout, in O(n log n) time: rows within rows, each place taken by the part that fits it best, and each
//! pattern cut as often as its parts last.

use super::problem::{MOST_PARTS, Problem, Size, X, Y, area, fits, oriented};
use super::size_index::SizeIndex;
use super::tree::forest::Forest;
use super::tree::layout::{Layout, Spare};
use super::tree::node::Id;
use super::tree::placing::{Piece, Placer};
use super::tree::sheet::Sheet;
use super::tree::slots::Prices;
use crate::model::Task;

struct Greedy<'a> {
    problem: &'a Problem,
    indices: [SizeIndex; 2],
    /// How many of each kind are on no sheet.
    left: Vec<u32>,
    /// The kinds of the parts on the present sheet.
    taken: Vec<u32>,
    /// The places that it has taken out of each index.
    removed: Vec<(usize, usize)>,
}

/// Places the spare parts of `layout` on new sheets, in slices along `axis`.
pub(super) fn lay_out(problem: &Problem, mut layout: Layout, axis: usize) -> Layout {
    let poses = |&(kind, _): &(u32, u32)| problem.kinds[kind as usize].poses().map(move |pose| (pose, kind));
    let entries: Vec<(Size, u32)> = layout.spare.0.iter().flat_map(poses).collect();
    let indices = [X, Y].map(|axis| SizeIndex::new(axis, entries.clone()));
    let mut greedy =
        Greedy { problem, indices, left: layout.spare.counts(problem), taken: Vec::new(), removed: Vec::new() };
    let axis = problem.first_cut.unwrap_or(if problem.task == Task::Strip { X } else { axis });
    for stock in problem.stocks_in_order() {
        let mut at_hand = problem.stocks[stock].quantity - layout.used(stock);
        while at_hand > 0 {
            let Some(tree) = greedy.sheet(&mut layout.forest, stock, axis) else { break };
            let repeat = take_repeats(&mut greedy.taken, &mut greedy.left, at_hand);
            at_hand -= repeat;
            layout.add(problem, stock, repeat, tree);
        }
    }
    Layout { spare: Spare::of_counts(&greedy.left), ..layout }
}

/// Takes from `left` the parts for as many more sheets like the one that holds the kinds in `taken` as there are, and
/// gives the number of sheets in all, which is at most `at_hand`. Empties `taken`.
pub(super) fn take_repeats(taken: &mut Vec<u32>, left: &mut [u32], at_hand: u32) -> u32 {
    taken.sort_unstable();
    let uses = || taken.chunk_by(|a, b| a == b).map(|run| (run[0] as usize, run.len() as u32));
    let more = uses().map(|(kind, count)| left[kind] / count).fold(at_hand - 1, u32::min);
    uses().for_each(|(kind, count)| left[kind] -= more * count);
    taken.clear();
    1 + more
}

impl Greedy<'_> {
    /// The tree for one sheet of `stock`, unless nothing goes on it.
    fn sheet(&mut self, forest: &mut Forest, stock: usize, axis: usize) -> Option<Id> {
        let (problem, mut room) = (self.problem, self.problem.stocks[stock].room);
        if problem.task == Task::Strip && axis == Y {
            // Rips run the whole length, so that has to be guessed, and then raised until all the parts fit.
            room[X] = room[X].min((problem.typical_area * problem.part_count as f64 / area([1, room[Y]])) as i64);
        }
        loop {
            self.removed.clear();
            let members = self.row(forest, room, axis, 1);
            let tree = forest.join(axis, &members);
            let root = forest.plant(tree);
            let is_short = room[X] < problem.stocks[stock].room[X] && self.left.iter().any(|&left| left > 0);
            if !is_short && (!problem.has_rules || Sheet::new(problem, stock, 1, root).work(problem, forest).is_some())
            {
                return (!members.is_empty()).then_some(root);
            }
            forest.discard(root, &mut |kind| self.left[kind as usize] += 1);
            self.taken.clear();
            self.removed.drain(..).for_each(|(axis, place)| self.indices[axis].restore(place));
            if !is_short {
                return self.sheet_by_slots(forest, stock, axis);
            }
            room[X] = problem.stocks[stock].room[X].min(room[X] + room[X] / 8 + 1);
        }
    }

    /// As [`Self::sheet`], for where rows break a rule: each part in turn goes into the best slot that breaks none.
    fn sheet_by_slots(&mut self, forest: &mut Forest, stock: usize, axis: usize) -> Option<Id> {
        let (problem, mut placer, mut sheet) = (self.problem, Placer::default(), None::<Sheet>);
        // A strip has no next sheet for a part that the best slots refuse.
        placer.is_thorough = problem.task == Task::Strip;
        let judging = (Prices { roughness: 1.0, ..Prices::default() }, 0.0, 0);
        for (kind, part) in (0..).zip(&problem.kinds) {
            while self.left[kind as usize] > 0 && self.taken.len() < MOST_PARTS as usize {
                forest.begin();
                let is_placed = if let Some(sheet) = &mut sheet {
                    placer
                        .place((problem, forest, std::slice::from_mut(sheet)), Piece::Part(kind), judging, |_, _| true)
                        .is_some()
                } else {
                    let poses = part.poses().filter(|&pose| fits(pose, problem.stocks[stock].room));
                    sheet =
                        placer.start_sheet((problem, forest), (Sheet::new(problem, stock, 1, 0), axis), kind, poses);
                    sheet.is_some()
                };
                forest.commit();
                if !is_placed {
                    break;
                }
                self.left[kind as usize] -= 1;
                self.taken.push(kind);
            }
        }
        sheet.map(|sheet| sheet.root)
    }

    /// Fills `room` with slices along `axis`.
    fn row(&mut self, forest: &mut Forest, mut room: Size, axis: usize, stage: u32) -> Vec<Id> {
        let (across, may_stack) = (1 - axis, stage < self.problem.stages);
        let mut members = Vec::new();
        // A slice of a whole sheet starts with the longest part, so that any other fits beside it.
        let order = if stage == 1 && may_stack { across } else { axis };
        while let Some((size, kind)) = self.take(order, room) {
            let mut member = forest.leaf(kind, size);
            if may_stack {
                let mut column =
                    self.row(forest, oriented(axis, size[axis], room[across] - size[across]), across, stage + 1);
                if !column.is_empty() {
                    column.insert(0, member);
                    member = forest.join(across, &column);
                }
            }
            members.push(member);
            room[axis] -= size[axis];
        }
        members
    }

    /// Takes the first part in an index that fits `room`.
    fn take(&mut self, axis: usize, room: Size) -> Option<(Size, u32)> {
        let index = &mut self.indices[axis];
        let mut place = index.start(room[1 - axis]);
        while self.taken.len() < MOST_PARTS as usize {
            place = index.next(place, room[axis])?;
            let (size, kind) = index.entry(place);
            if self.left[kind as usize] > 0 {
                self.left[kind as usize] -= 1;
                self.taken.push(kind);
                return Some((size, kind));
            }
            index.remove(place);
            self.removed.push((axis, place));
        }
        None
    }
}
