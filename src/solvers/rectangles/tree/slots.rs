//! The places in a tree where one more rectangle can go.
//!
//! The children of a join, largest first, form a staircase in the room that the rest of the tree can give it. A
//! rectangle goes at the foot of the staircase, or on top of one or several steps.

use super::forest::Forest;
use super::node::{Id, NONE, Node};
use super::sheet::Sheet;
use crate::solvers::rectangles::problem::{Problem, Size, X, Y, area, fits, oriented};

/// A place for a rectangle of `size`, in the terms of [`Forest::attach`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    pub(crate) join: Id,
    pub(crate) first: Id,
    pub(crate) count: u32,
    pub(crate) size: Size,
}

/// What waste costs, in typical parts.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Prices {
    pub(crate) roughness: f32,
    pub(crate) piece: f32,
    pub(crate) edge: f32,
    /// If the sheets are priced by sawing them, the rest of the work. A piece is then a cut, and an edge its length.
    pub(crate) sawing: Option<SawPrices>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SawPrices {
    pub(crate) turn: f32,
    pub(crate) fence: f32,
    pub(crate) load: f32,
    /// What is gained for a unit of money in leftovers.
    pub(crate) worth: f32,
}

impl Prices {
    /// For a turn and a setting.
    pub(crate) fn handling(&self) -> f32 {
        self.sawing.map_or(0.0, |saw| saw.turn + saw.fence)
    }
}

/// The search for the cheapest slot for one part, over any number of sheets.
pub(crate) struct SlotSearch<'a> {
    problem: &'a Problem,
    forest: &'a Forest,
    prices: Prices,
    size: Size,
    /// A little under the part's area, in square ticks, since it is compared with rounded sums.
    least_free: f32,
    /// The most that chance adds to a slot's cost.
    noise: f32,
    dice: u64,
    /// The cheapest slot with its cost and its sheet; or all, where a rule may forbid some.
    found: &'a mut Vec<(f32, Slot, usize)>,
    best_cost: f32,
    sheet: usize,
    /// The nodes looked at, as a measure of work.
    pub(crate) steps: u64,
}

/// The area in `room` that the parts of `node` leave, or a little more, in square ticks.
fn free_area(forest: &Forest, node: &Node, room: Size) -> f32 {
    room[0] as f32 * room[1] as f32 * 1.0001 - node.filled / (forest.scale * forest.scale)
}

/// The deepest stage that is needed once a rectangle lies on top of children that are `height` deep.
fn stage_needed(problem: &Problem, sheet: &Sheet, join: &Node, stage: u32, base: &Base) -> u32 {
    if base.is_whole {
        // The root turns, and what it held moves down a stage.
        return sheet.first_stage(problem, 1 - join.axis()) + if base.count == 1 { 0 } else { base.height + 1 };
    }
    stage + if base.count == 1 { 1 } else { 2 + base.height }
}

/// Neighbouring children of a join that a rectangle lies on top of.
struct Base {
    count: u32,
    along: i64,
    height: u32,
    /// Whether they are all the join's children.
    is_whole: bool,
}

impl Base {
    /// The fewest children from `first` on that reach `along`, or all the rest.
    fn reaching(forest: &Forest, join: &Node, first: Id, along: i64) -> Self {
        let mut base = Self { count: 0, along: 0, height: 0, is_whole: false };
        let mut id = first;
        while id != NONE && (base.along < along || base.count == 0) {
            let child = &forest[id];
            base.count += 1;
            base.along += child.size[join.axis()];
            base.height = base.height.max(child.height.into());
            id = child.next;
        }
        base.is_whole = id == NONE && first == join.first;
        base
    }
}

impl<'a> SlotSearch<'a> {
    pub(crate) fn new(
        problem: &'a Problem,
        forest: &'a Forest,
        (prices, noise, dice): (Prices, f32, u64),
        found: &'a mut Vec<(f32, Slot, usize)>,
    ) -> Self {
        let (size, least_free, sheet, best_cost, steps) = ([0, 0], 0.0, 0, f32::INFINITY, 0);
        Self { problem, forest, prices, size, least_free, noise, dice: dice | 1, found, sheet, best_cost, steps }
    }

    /// Looks for places for a rectangle of `size` on `sheet`, which has this `index`.
    pub(crate) fn search(&mut self, index: usize, sheet: &Sheet, size: Size) {
        (self.sheet, self.size, self.least_free) = (index, size, size[0] as f32 * size[1] as f32);
        let root = &self.forest[sheet.root];
        self.steps += 1;
        if free_area(self.forest, root, sheet.frame) < self.least_free || !fits(size, sheet.frame) {
            return;
        }
        let (along, across) = (root.axis(), 1 - root.axis());
        let (slack, reach) = (sheet.frame[along] - root.size[along], sheet.frame[across]);
        let stage = sheet.first_stage(self.problem, along);
        if size[along] <= slack && (stage <= self.problem.stages || root.first == NONE) {
            let beside = self.beside(sheet.root, reach - size[across], stage + 2 <= self.problem.stages);
            let cost = beside + self.scrap(slack - size[along], reach) - self.scrap(slack, reach);
            self.consider(cost + self.handling_in(sheet.root, reach - size[across]), sheet.root, NONE, 0);
        }
        self.search_join(sheet, sheet.root, sheet.frame, reach, stage);
    }

    /// Looks at one more place for the rectangle of the last search: on top of all that `sheet` holds. A smaller base is
    /// always cheaper, but may break a rule.
    pub(crate) fn search_beyond(&mut self, sheet: &Sheet) {
        let (root, frame) = (&self.forest[sheet.root], sheet.frame);
        let (along, across) = (root.axis(), 1 - root.axis());
        if root.first != NONE && fits(self.size, oriented(along, frame[along], frame[across] - root.size[across])) {
            let (base, slack) =
                (Base::reaching(self.forest, root, root.first, i64::MAX), frame[along] - root.size[along]);
            let stage = sheet.first_stage(self.problem, along);
            self.try_on_top(sheet, sheet.root, root.first, &base, slack, frame[across], stage);
        }
    }

    /// Tries the steps of a join that can grow to `room`, and whose scrap reaches to `reach` across its axis.
    fn search_join(&mut self, sheet: &Sheet, id: Id, room: Size, reach: i64, stage: u32) {
        let (forest, size) = (self.forest, self.size);
        let join = &forest[id];
        let (along, across) = (join.axis(), 1 - join.axis());
        let slack = room[along] - join.size[along];
        let (mut rest, mut may_group) = (join.size[along], true);
        let mut next = join.first;
        while next != NONE {
            let (child_id, child) = (next, &forest[next]);
            next = child.next;
            self.steps += 1;
            let child_room = oriented(along, child.size[along] + slack, room[across]);
            if size[across] <= room[across] - child.size[across] {
                if size[along] <= child_room[along] {
                    let is_whole = next == NONE && child_id == join.first;
                    let base = Base { count: 1, along: child.size[along], height: 0, is_whole };
                    self.try_on_top(sheet, id, child_id, &base, slack, reach, stage);
                }
                // On all the children of any join but a root is a slot of its parent.
                if may_group && next != NONE && size[along] > child.size[along] && size[along] <= rest + slack {
                    let base = Base::reaching(forest, join, child_id, size[along]);
                    if !base.is_whole || join.parent == NONE {
                        self.try_on_top(sheet, id, child_id, &base, slack, reach, stage);
                        may_group = base.is_whole;
                    }
                }
            }
            if !child.is_leaf()
                && size[along] <= child_room[along]
                && free_area(forest, child, child_room) >= self.least_free
            {
                self.search_join(sheet, child_id, child_room, child.size[along], stage + 1);
            }
            rest -= child.size[along];
        }
    }

    #[expect(clippy::too_many_arguments, reason = "they are the locals of the one loop that calls it")]
    fn try_on_top(&mut self, sheet: &Sheet, id: Id, first: Id, base: &Base, slack: i64, reach: i64, stage: u32) {
        let (join, size) = (&self.forest[id], self.size);
        if stage_needed(self.problem, sheet, join, stage, base) > self.problem.stages {
            return;
        }
        let (along, across) = (join.axis(), 1 - join.axis());
        let top = self.forest[first].size[across];
        let (wider, gap) = (size[along] - base.along, reach - top - size[across]);
        let mut cost = -self.scrap(base.along, reach - top);
        cost += match wider {
            ..0 if base.count == 1 => self.beside(first, -wider, self.forest.groups_freely),
            ..=0 => self.scrap(-wider, size[across]),
            _ => self.scrap(wider, top) + self.scrap(slack - wider, reach) - self.scrap(slack, reach),
        };
        cost += match gap {
            0.. => self.scrap(base.along.max(size[along]), gap),
            _ => self.scrap(join.size[along] - base.along, -gap),
        };
        if let Some(SawPrices { turn, fence, .. }) = self.prices.sawing {
            let under = &self.forest[first];
            cost += match base.count {
                1 if !under.is_leaf() && wider <= 0 => self.handling_in(first, -wider),
                // A single part had to be trimmed anyway, so the run is there.
                1 if under.is_leaf() => {
                    f32::from(under.size[across] != size[across] && gap != 0) * fence
                        + f32::from(wider != 0) * (turn + fence)
                }
                _ if base.is_whole => turn + fence + f32::from(wider != 0) * (turn + fence) / 2.0,
                _ => 2.0 * (turn + fence),
            };
        }
        self.consider(cost, id, first, base.count);
    }

    /// About what the turns and settings cost for the part as a new child of `join`, with a `gap` beside it to trim off.
    fn handling_in(&self, join: Id, gap: i64) -> f32 {
        let Some(SawPrices { turn, fence, .. }) = self.prices.sawing else { return 0.0 };
        let (along, mut equals) = (self.forest[join].axis(), [0; 2]);
        for child in self.forest.children(join) {
            equals = [X, Y].map(|axis| equals[axis] + u32::from(self.forest[child].size[axis] == self.size[axis]));
        }
        let trim = match equals[1 - along] {
            _ if gap == 0 => 0.0,
            0 => turn + fence,
            1 => turn,
            _ => 0.0,
        };
        trim + f32::from(equals[along] == 0) * fence
    }

    /// The cost of the `gap` beside the part as a new child of `id`. It shares a cut with an equal neighbour.
    fn beside(&self, id: Id, gap: i64, can_group: bool) -> f32 {
        let node = &self.forest[id];
        if node.is_leaf() {
            let along = self.forest[node.parent].axis();
            return self.scrap(gap, self.size[1 - along]);
        }
        let (along, across) = (node.axis(), 1 - node.axis());
        let is_equal = |child: &Id| self.forest[*child].size[across] == self.size[across];
        let equal = self.forest.children(id).take_while(|_| can_group && gap > 0).find(is_equal);
        let run = equal.map_or(0, |child| self.forest[child].size[along]);
        self.scrap(gap, run + self.size[along]) - self.scrap(gap, run)
    }

    fn scrap(&self, along: i64, across: i64) -> f32 {
        if along <= 0 || across <= 0 {
            return 0.0;
        }
        let (along, across) = (along as f32 * self.forest.scale, across as f32 * self.forest.scale);
        self.prices.roughness * (along * across).sqrt() + self.prices.piece + self.prices.edge * (along + across)
    }

    fn consider(&mut self, cost: f32, join: Id, first: Id, count: u32) {
        self.steps += 2;
        self.dice = self.dice.wrapping_mul(0xD134_2543_DE82_EF95);
        let cost = cost + self.noise * (self.dice >> 40) as f32 / (1 << 24) as f32;
        if cost < self.best_cost {
            if !self.problem.has_rules {
                self.found.clear();
                self.best_cost = cost;
            }
            self.found.push((cost, Slot { join, first, count, size: self.size }, self.sheet));
        }
    }
}

/// The largest slot on `sheet`, if its true area is above `least`.
pub(crate) fn largest(problem: &Problem, forest: &Forest, sheet: &Sheet, least: f64) -> Option<Slot> {
    let mut search = LargestSlot { problem, forest, sheet, least, largest: None };
    let root = &forest[sheet.root];
    if search.could_improve(root, sheet.frame) {
        let along = root.axis();
        let size = oriented(along, sheet.frame[along] - root.size[along], sheet.frame[1 - along]);
        search.consider(Slot { join: sheet.root, first: NONE, count: 0, size });
        search.visit(sheet.root, sheet.frame, 1);
    }
    search.largest
}

struct LargestSlot<'a> {
    problem: &'a Problem,
    forest: &'a Forest,
    sheet: &'a Sheet,
    least: f64,
    largest: Option<Slot>,
}

impl LargestSlot<'_> {
    fn could_improve(&self, node: &Node, room: Size) -> bool {
        f64::from(free_area(self.forest, node, room)) > self.least * 1e12
    }

    fn visit(&mut self, id: Id, room: Size, stage: u32) {
        let (forest, join) = (self.forest, &self.forest[id]);
        let (along, across) = (join.axis(), 1 - join.axis());
        let slack = room[along] - join.size[along];
        let mut rest = join.size[along];
        for child_id in forest.children(id) {
            let child = &forest[child_id];
            let gap = room[across] - child.size[across];
            if area([rest + slack, gap]) > self.least * 1e12 {
                for reach in [rest, child.size[along]] {
                    let base = Base::reaching(forest, join, child_id, reach);
                    let is_allowed = stage_needed(self.problem, self.sheet, join, stage, &base) <= self.problem.stages;
                    if is_allowed && (!base.is_whole || join.parent == NONE) {
                        let size = oriented(along, reach + slack, gap);
                        self.consider(Slot { join: id, first: child_id, count: base.count, size });
                    }
                }
                // What is trimmed off a single part may take one stage more.
                if child.is_leaf() && join.parts > 1 {
                    let size = oriented(along, child.size[along], gap);
                    self.consider(Slot { join: id, first: child_id, count: 1, size });
                }
            }
            let child_room = oriented(along, child.size[along] + slack, room[across]);
            if !child.is_leaf() && self.could_improve(child, child_room) {
                self.visit(child_id, child_room, stage + 1);
            }
            rest -= child.size[along];
        }
    }

    fn consider(&mut self, slot: Slot) {
        let area = self.problem.leftover_area(slot.size);
        if area > self.least {
            (self.largest, self.least) = (Some(slot), area);
        }
    }
}
