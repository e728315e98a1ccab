//! How a sheet's tree is sawn: the runs of cuts that divide it, under every rule of the saw and of the stock.
//!
//! A tree says only which parts lie side by side. Here they get their order, and the slack its place. This is the one
//! place in the search that knows the rules: a tree obeys them if it can be sawn.

use std::ops::Range;

use super::forest::Forest;
use super::node::{Id, OFFCUT};
use crate::solvers::cut_order::{CutOrder, NO_RUN, Run};
use crate::solvers::rectangles::problem::{Block, Handling, Problem, Size, X, Y};

/// The tries that the search for a way round the defects of one sheet may take, beside two for each part.
const TRIES: u32 = 150;
/// The items that it tries in each place.
const CHOICES: usize = 6;

/// A rectangle of the usable area, with its kerf.
#[derive(Clone, Copy, Debug)]
struct Piece {
    /// True only where the piece holds a defect. Others may yet change places with their neighbours.
    corner: Size,
    size: Size,
    /// The axis and stage of the cut that made it, and that cut's run.
    made: (usize, u32),
    run: u32,
    may_be_flawed: bool,
}

/// What lies in one slice of a run.
#[derive(Clone, Debug)]
enum Item {
    Waste,
    Node(Id),
    /// Neighbours of one size across the run, which are trimmed with one cut. They stand in `Sawing::members`, and lie along this axis.
    Alike(Range<usize>, usize),
    /// A part of a block: its row, its size, and the waste before it across the block.
    Member(usize, Size, i64),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Content {
    Waste,
    /// By its row in the job.
    Part(usize),
    Run(u32),
}

#[derive(Clone, Debug)]
pub(super) struct Slices {
    /// Their places in [`Sawing::slices`].
    pub(super) places: Range<usize>,
    /// Whether they must stay in this order. Otherwise only the last one, which takes no cut, stays where it is.
    pub(super) is_fixed: bool,
}

/// What sawing one sheet takes and leaves.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Work {
    pub(crate) cuts: u32,
    pub(crate) turns: u32,
    pub(crate) fences: u32,
    /// In ticks.
    pub(crate) length: f64,
    /// Of all its leftovers, if every one counts.
    pub(crate) worth: f64,
    /// How far along x its parts reach.
    pub(crate) reach: i64,
}

/// One sheet's runs, and working memory that serves for the next.
#[derive(Debug, Default)]
pub(crate) struct Sawing {
    pub(super) order: CutOrder,
    /// One for each run.
    pub(super) runs: Vec<Slices>,
    /// Each with its size along its run.
    pub(super) slices: Vec<(i64, Content)>,
    /// Stacks, for the runs that are being worked out.
    members: Vec<Id>,
    items: Vec<(i64, Item, Content)>,
    /// Without the settings that carry over.
    work: Work,
    tries: u32,
}

/// The sawing of one tree on one stock.
struct Sawyer<'a> {
    problem: &'a Problem,
    forest: &'a Forest,
    stock: usize,
    made: &'a mut Sawing,
}

impl Handling {
    pub(crate) fn of(&self, work: &Work) -> f64 {
        let counts =
            self.cut * f64::from(work.cuts) + self.turn * f64::from(work.turns) + self.fence * f64::from(work.fences);
        counts + self.length * work.length
    }
}

impl Sawing {
    /// Works out how the tree at `root` is sawn from a `frame` of `stock`, and says whether that
    /// obeys every rule. With `trims_first`, the slack across the root's cuts comes off in one piece before them.
    pub(super) fn saw(
        &mut self,
        (problem, forest): (&Problem, &Forest),
        (stock, frame, root): (usize, Size, Id),
        trims_first: bool,
    ) -> bool {
        let node = &forest[root];
        let is_lone = forest.children(root).nth(1).is_none();
        let mut axes = [node.axis() ^ usize::from(trims_first), 1 ^ node.axis() ^ usize::from(trims_first)];
        if problem.first_cut == Some(axes[1]) {
            axes.reverse();
        }
        let piece = Piece { corner: [0, 0], size: frame, made: (2, 0), run: NO_RUN, may_be_flawed: true };
        axes.into_iter().take(if problem.has_rules { 2 } else { 1 }).any(|axis| {
            self.order.clear();
            self.runs.clear();
            self.slices.clear();
            self.members.clear();
            self.items.clear();
            (self.work, self.tries) = (Work { reach: node.size[X], ..Work::default() }, TRIES + 2 * node.parts);
            let mut sawyer = Sawyer { problem, forest, stock, made: self };
            let content = if axis == node.axis() || is_lone {
                sawyer.made.members.extend(forest.children(root));
                sawyer.divide(0..sawyer.made.members.len(), axis, piece)
            } else {
                sawyer.single(Item::Node(root), node.size[axis], axis, piece)
            };
            content.is_some() && sawyer.begins_rightly(root, frame)
        })
    }

    /// What the sheet that was last sawn takes. With `in_order`, its runs are put in order and settings carry over.
    pub(super) fn work(&mut self, in_order: bool) -> Work {
        let carried = if in_order { self.order.arrange(0) } else { 0 };
        Work { turns: self.work.turns.saturating_sub(1), fences: self.work.fences - carried, ..self.work }
    }
}

impl Sawyer<'_> {
    /// Whether the first cut runs the way that the saw asks, or a part spans the sheet so that none can.
    fn begins_rightly(&self, root: Id, frame: Size) -> bool {
        let first = self.made.order.runs.iter().find(|run| run.first != 0);
        let Some(axis) = self.problem.first_cut.filter(|&axis| first.is_some_and(|run| run.axis != axis)) else {
            return true;
        };
        let mut spans = false;
        self.forest.for_each_leaf(root, &mut |leaf| {
            let is_row = self.block(leaf).is_some_and(|block| block.axis == axis && block.members.len() > 1);
            spans |= self.forest[leaf].size[axis] == frame[axis] && self.forest[leaf].kind != OFFCUT && !is_row;
        });
        spans
    }

    fn block(&self, id: Id) -> Option<&Block> {
        self.problem.kinds.get(self.forest[id].kind as usize)?.block.as_deref()
    }

    fn is_flawed(&self, piece: &Piece) -> bool {
        piece.may_be_flawed && self.problem.defects_in(self.stock, piece.corner, piece.size).next().is_some()
    }

    /// Divides `piece` along `axis` among the `members`. Equal neighbours are trimmed together where that pays.
    fn divide(&mut self, members: Range<usize>, axis: usize, piece: Piece) -> Option<Content> {
        let (forest, problem, across, first) = (self.forest, self.problem, 1 - axis, self.made.items.len());
        let (stage, is_flawed) = (piece.made.1 + u32::from(piece.made.0 != axis), self.is_flawed(&piece));
        let can_group = |id: Id| {
            let is_block = problem.kinds.get(forest[id].kind as usize).is_some_and(|kind| kind.block.is_some());
            let depth = stage + 2 + u32::from(forest[id].height) + u32::from(is_block);
            forest[id].size[across] < piece.size[across] && depth <= problem.stages && !is_flawed
        };
        self.made.members[members.clone()].sort_unstable_by_key(|&id| {
            let node = &forest[id];
            (node.kind == OFFCUT, -node.size[across], !can_group(id), -node.size[axis], node.signature, id)
        });
        let mut start = members.start;
        // An offcut is what the others leave.
        let end = members.end - usize::from(members.clone().any(|at| forest[self.made.members[at]].kind == OFFCUT));
        while start < end {
            let rest = &self.made.members[start..end];
            let is_alike = |&&id: &&Id| forest[id].size[across] == forest[rest[0]].size[across] && can_group(id);
            let alike = &rest[..rest.iter().take_while(is_alike).count().max(1)];
            let along: i64 = alike.iter().map(|&id| forest[id].size[axis]).sum();
            let leaves = alike.iter().filter(|&&id| forest[id].is_leaf()).count();
            if alike.len() > 1 && problem.is_reached(axis, along) && problem.handling.pays_to_group(alike.len(), leaves)
            {
                self.made.items.push((along, Item::Alike(start..start + alike.len(), axis), Content::Waste));
            } else {
                self.made.items.extend(alike.iter().map(|&id| (forest[id].size[axis], Item::Node(id), Content::Waste)));
            }
            start += alike.len();
        }
        self.run(first, axis, piece, false)
    }

    /// Cuts `item` out of `piece` on `axis`.
    fn single(&mut self, item: Item, size: i64, axis: usize, piece: Piece) -> Option<Content> {
        let (first, is_fixed) = (self.made.items.len(), matches!(item, Item::Member(..)));
        if let Item::Member(.., before) = item {
            self.add_waste(first, axis, before, true);
        }
        self.made.items.push((size, item, Content::Waste));
        self.run(first, axis, piece, is_fixed)
    }

    /// Makes a run of the items from `first` on, and takes them off their stack. If it `is_fixed`, they keep their order
    /// and begin at the piece's edge.
    fn run(&mut self, first: usize, axis: usize, piece: Piece, is_fixed: bool) -> Option<Content> {
        let problem = self.problem;
        let (items, is_flawed) = (&self.made.items[first..], self.is_flawed(&piece));
        let slack = piece.size[axis] - items.iter().map(|item| item.0).sum::<i64>();
        let (has_cuts, run) = (items.len() > 1 || slack > 0, self.made.runs.len() as u32);
        let made = if has_cuts { (axis, piece.made.1 + u32::from(piece.made.0 != axis)) } else { piece.made };
        // One stage more may trim waste off a single part.
        let is_one_part = match items {
            [(_, Item::Node(id), _)] => self.forest[*id].is_leaf() && self.block(*id).is_none(),
            _ => matches!(items, [(_, Item::Member(..), _)] | [.., (_, Item::Waste, _), (_, Item::Member(..), _)]),
        };
        if has_cuts && made.1 > problem.stages + u32::from(is_one_part) {
            return None;
        }
        self.made.runs.push(Slices { places: 0..0, is_fixed: is_fixed || is_flawed });
        self.made.order.runs.push(Run { axis, parent: piece.run, first: 0, last: 0 });
        let slices = Piece { made, run, may_be_flawed: is_flawed, ..piece };
        // No rip can run along the far side of a slice that is wider than the fence reaches, so that one comes last.
        let items = &mut self.made.items[first..];
        let wide = items.iter().position(|item| !problem.is_reached(axis, item.0)).filter(|_| !is_fixed);
        if let Some(wide) = wide {
            items[wide..].rotate_left(1);
            self.made.runs[run as usize].is_fixed = true;
        }
        let is_done = if is_flawed && !is_fixed {
            self.go_round_defects(first, axis, slices, (slack, wide.is_some()))
        } else {
            self.fill_all(first, axis, slices, (slack, wide.is_some()))
        };
        let is_done = is_done && self.close(first, axis, &piece, run);
        self.made.items.truncate(first);
        is_done.then_some(Content::Run(run))
    }

    /// Puts `size` of waste among the items, at the place `at`. If a cut follows it, the fence must reach each piece of it.
    fn add_waste(&mut self, at: usize, axis: usize, mut size: i64, is_cut_off: bool) {
        // Nobody rips it into more pieces than this.
        let reach = self.problem.rip_reach.max(size / 64);
        while size > 0 {
            let piece = if is_cut_off && axis == Y { size.min(reach) } else { size };
            self.made.items.insert(at, (piece, Item::Waste, Content::Waste));
            size -= piece;
        }
    }

    /// Saws the items from `first` on in their order, with the `slack` after them, or before the last if that is flush.
    fn fill_all(&mut self, first: usize, axis: usize, mut rest: Piece, (slack, is_last_flush): (i64, bool)) -> bool {
        self.add_waste(self.made.items.len() - usize::from(is_last_flush), axis, slack, is_last_flush);
        (first..self.made.items.len()).all(|at| self.fill(at, axis, &mut rest))
    }

    /// Takes the slice for the item at `at` off the start of `rest`, and saws it in turn. Says whether that was possible.
    fn fill(&mut self, at: usize, axis: usize, rest: &mut Piece) -> bool {
        let (size, item, _) = self.made.items[at].clone();
        let mut piece = *rest;
        piece.size[axis] = size;
        rest.corner[axis] += size;
        if piece.may_be_flawed && !self.is_flawed(&piece) {
            let length = match item {
                Item::Node(id) => self.forest[id].size[X],
                Item::Member(_, size, before) => size[X] + if piece.size[X] > size[X] { before } else { 0 },
                _ => -piece.corner[X],
            };
            self.made.work.reach = self.made.work.reach.max(piece.corner[X] + length);
        }
        let content = self.content(item, axis, piece);
        content.map(|content| self.made.items[at].2 = content).is_some()
    }

    /// Saws an `item` from a `piece` that was cut to its size along `axis`.
    fn content(&mut self, item: Item, axis: usize, piece: Piece) -> Option<Content> {
        let (forest, problem, across) = (self.forest, self.problem, 1 - axis);
        match item {
            Item::Waste => {
                if problem.counts_worth && !self.is_flawed(&piece) {
                    self.made.work.worth += problem.worth(self.stock, piece.size);
                }
                Some(Content::Waste)
            }
            Item::Alike(members, along) if along != axis => self.divide(members, along, piece),
            Item::Alike(ref members, _) => {
                let size = forest[self.made.members[members.start]].size[across];
                self.single(item, size, across, piece)
            }
            Item::Member(_, size, _) if size != piece.size => self.single(item, size[across], across, piece),
            Item::Member(row, ..) => (!self.is_flawed(&piece)).then_some(Content::Part(row)),
            Item::Node(id) if !forest[id].is_leaf() => {
                let start = self.made.members.len();
                self.made.members.extend(forest.children(id));
                let content = self.divide(start..self.made.members.len(), forest[id].axis(), piece);
                self.made.members.truncate(start);
                content
            }
            Item::Node(id) => {
                let (size, kind) = (forest[id].size, &problem.kinds[forest[id].kind as usize]);
                match kind.block.as_deref() {
                    Some(block) => self.saw_block(block, id, axis, piece),
                    None if size != piece.size => self.single(item, size[across], across, piece),
                    None => (!self.is_flawed(&piece)).then_some(Content::Part(kind.part)),
                }
            }
        }
    }

    /// Saws the `block` at the leaf `id` from a `piece` that was cut to its size along `axis`. It is cut out whole and then
    /// parted, unless parting it first saves a turn or is all that the rules allow.
    fn saw_block(&mut self, block: &Block, id: Id, axis: usize, piece: Piece) -> Option<Content> {
        let (problem, size, across) = (self.problem, self.forest[id].size, 1 - block.axis);
        let whole = |sawyer: &mut Self| sawyer.single(Item::Node(id), size[1 - axis], 1 - axis, piece);
        let parted = |sawyer: &mut Self| {
            let slack = piece.size[across] - size[across];
            let pasts = problem
                .defects_in(sawyer.stock, piece.corner, piece.size)
                .map(|defect| defect[1][across] - piece.corner[across]);
            let mut offsets = [0, slack].into_iter().chain(pasts).filter(|&offset| (0..=slack).contains(&offset));
            offsets.find_map(|offset| {
                sawyer.attempt(|sawyer| {
                    let first = sawyer.made.items.len();
                    let item = |&(row, size): &(usize, Size)| {
                        (size[block.axis], Item::Member(row, size, offset), Content::Waste)
                    };
                    sawyer.made.items.extend(block.members.iter().map(item));
                    sawyer.run(first, block.axis, piece, true)
                })
            })
        };
        let is_first_cut = piece.made.1 == 0 && problem.first_cut == Some(block.axis);
        match size == piece.size {
            true => parted(self),
            false if block.axis != axis || is_first_cut => parted(self).or_else(|| whole(self)),
            false => self.attempt(whole).or_else(|| parted(self)),
        }
    }

    /// Gives what `saw` does, and takes it all back if that fails.
    fn attempt<T>(&mut self, saw: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let Sawing { runs, slices, items, work, .. } = &*self.made;
        let (runs, slices, items, work) = (runs.len(), slices.len(), items.len(), *work);
        let sawn = saw(self);
        if sawn.is_none() {
            self.made.runs.truncate(runs);
            self.made.order.runs.truncate(runs);
            self.made.slices.truncate(slices);
            self.made.items.truncate(items);
            self.made.work = work;
        }
        sawn
    }

    /// Finds an order for the items from `at` on, with waste between them, in which each can be sawn clear of the
    /// defects. They have this `slack` in `rest`, and the last may have to lie at its far edge.
    fn go_round_defects(&mut self, at: usize, axis: usize, rest: Piece, (slack, is_last_flush): (i64, bool)) -> bool {
        let (problem, end) = (self.problem, self.made.items.len());
        let mut beyond = rest;
        beyond.size[axis] = slack + self.made.items[at..].iter().map(|item| item.0).sum::<i64>();
        if at == end || !self.is_flawed(&beyond) {
            return self.fill_all(at, axis, rest, (slack, is_last_flush && at < end));
        }
        let pasts = problem
            .defects_in(self.stock, beyond.corner, beyond.size)
            .map(|defect| defect[1][axis] - rest.corner[axis]);
        let mut gaps: Vec<i64> = pasts.chain([0, slack]).filter(|&gap| gap <= slack).collect();
        gaps.retain(|&gap| gap == slack || !is_last_flush || at + 1 < end);
        gaps.sort_unstable();
        gaps.dedup();
        let choices = at..(end - usize::from(is_last_flush)).clamp(at + 1, at + CHOICES);
        let items = self.made.items[at..].to_vec();
        for (gap, choice) in gaps.into_iter().flat_map(|gap| choices.clone().map(move |choice| (gap, choice))) {
            let twin = |item: &(i64, Item, Content)| match item.1 {
                Item::Node(id) => Some((self.forest[id].size, self.forest[id].signature)),
                _ => None,
            };
            if choice > at && twin(&items[choice - at]) == twin(&items[choice - at - 1]) {
                continue;
            }
            let Some(tries) = self.made.tries.checked_sub(1) else { return false };
            self.made.tries = tries;
            let sawn = self.attempt(|sawyer| {
                sawyer.made.items[at..=choice].rotate_right(1);
                sawyer.add_waste(at, axis, gap, true);
                let (mut next, placed) = (rest, at + sawyer.made.items.len() - end);
                let is_placed = (at..=placed).all(|at| sawyer.fill(at, axis, &mut next));
                (is_placed && sawyer.go_round_defects(placed + 1, axis, next, (slack - gap, is_last_flush)))
                    .then_some(())
            });
            if sawn.is_some() {
                return true;
            }
            self.made.items[at..].clone_from_slice(&items);
        }
        false
    }

    /// Writes down the `run` whose items from `first` on have been sawn, and counts its cuts. Says whether the fence
    /// reaches them all.
    fn close(&mut self, first: usize, axis: usize, piece: &Piece, run: u32) -> bool {
        let Sawing { order, runs, slices, items, work, .. } = &mut *self.made;
        let (start, is_fixed) = (slices.len(), runs[run as usize].is_fixed);
        slices.extend(items[first..].iter().map(|&(size, _, content)| (size, content)));
        runs[run as usize].places = start..slices.len();
        let own = &mut slices[start..];
        let Some(last) = own.len().checked_sub(1) else { return false };
        // The last slice takes no cut, so where no waste follows, a size that stands alone saves a setting there.
        if !is_fixed && !matches!(own[last].1, Content::Waste) && own.len() <= 64 {
            let is_alone = |at: &usize| own.iter().filter(|other| other.0 == own[*at].0).count() == 1;
            if let Some(alone) = (0..=last).rev().find(is_alone) {
                own.swap(alone, last);
            }
        }
        let (mut all, mut ends, mut changes) = (0, [0; 2], 0);
        for &(size, _) in &own[..last] {
            let fence = order.fence(axis, size);
            changes += u32::from(if is_fixed { fence != ends[1] } else { fence & all == 0 });
            (all, ends) = (all | fence, [if all == 0 { fence } else { ends[0] }, fence]);
        }
        let [first, last_fence] = if is_fixed { ends } else { [all; 2] };
        order.runs[run as usize] = Run { first, last: last_fence, ..order.runs[run as usize] };
        work.cuts += last as u32;
        work.turns += u32::from(last > 0);
        work.fences += changes;
        work.length += last as f64 * (piece.size[1 - axis] - self.problem.kerf) as f64;
        axis == X || own[..last].iter().all(|&(size, _)| self.problem.is_reached(Y, size))
    }
}
