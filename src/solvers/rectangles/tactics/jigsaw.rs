//! Puts together parts that share a side, into blocks with no waste but rounding. Where the parts were once one
//! rectangle, or many, this finds it again.
//!
//! Blocks are broken up at random and their pieces take any partner that matches. A true match is soon buried under
//! further ones, while a coincidence stays near the surface and is undone, so the number of blocks drifts down.

use std::collections::BTreeSet;

use rand::RngExt;
use rand::seq::SliceRandom;

use crate::model::Task;
use crate::pareto::Random;
use crate::solvers::kernel::{Outcome, Tactic};
use crate::solvers::rectangles::engine::{TIME_SLICE, Worker};
use crate::solvers::rectangles::greedy;
use crate::solvers::rectangles::problem::{PartKind, Problem, Size, X, Y, area, turned};
use crate::solvers::rectangles::tree::forest::Forest;
use crate::solvers::rectangles::tree::layout::Layout;
use crate::solvers::rectangles::tree::node::Id;

/// The chance that a member of a broken row is broken too.
const DEEPER: f64 = 0.3;
/// After so many breaks without headway, its share of the time is halved.
const PATIENCE: f64 = 50_000.0;
/// A side of a block falls short of the truth by less than one pitch for each part along it, up to this many.
const MOST_SLOP: i64 = 48;

#[derive(Clone, Copy)]
struct Block {
    size: Size,
    /// In pitches.
    slop: Size,
    turns: bool,
    depth: u32,
    body: Body,
    /// Its place among the loose blocks, while it is one.
    place: usize,
}

#[derive(Clone, Copy)]
enum Body {
    Part(u32),
    /// Two blocks along an axis, each with whether it is turned.
    Pair(usize, [(usize, bool); 2]),
}

#[derive(Default)]
pub(crate) struct Jigsaw {
    is_suited: bool,
    blocks: Vec<Block>,
    vacant: Vec<usize>,
    loose: Vec<usize>,
    /// Both sides of each loose block: the extent, the block and the axis.
    sides: BTreeSet<(i64, usize, usize)>,
    /// Blocks that have yet to look for a partner.
    waiting: Vec<usize>,
    /// The number of loose blocks when they were last laid out.
    laid_out: usize,
    /// Breaks since then.
    breaks: u64,
    work: u64,
}

impl Jigsaw {
    pub(crate) fn new(problem: &Problem) -> Self {
        // A match says something only where sizes are finely graded, and few parts are copies of others.
        let is_fine = problem.typical_area.sqrt() > 500.0 * problem.pitch as f64;
        let is_varied = 3 * problem.kinds.len() as u64 > 2 * problem.part_count;
        let is_suited =
            is_fine && is_varied && problem.has_free_stages() && !problem.has_rules && problem.task != Task::Fill;
        Self { is_suited, laid_out: problem.part_count as usize, ..Self::default() }
    }

    fn set_loose(&mut self, id: usize) {
        self.blocks[id].place = self.loose.len();
        self.loose.push(id);
        self.sides.extend([X, Y].map(|axis| (self.blocks[id].size[axis], id, axis)));
    }

    fn pick_up(&mut self, id: usize) {
        let place = std::mem::replace(&mut self.blocks[id].place, usize::MAX);
        self.loose.swap_remove(place);
        if let Some(&moved) = self.loose.get(place) {
            self.blocks[moved].place = place;
        }
        for axis in [X, Y] {
            self.sides.remove(&(self.blocks[id].size[axis], id, axis));
        }
    }

    /// Takes apart the row along `axis` that the block is, and now and then the members of that row.
    fn break_up(&mut self, id: usize, axis: Option<usize>, random: &mut Random) {
        match self.blocks[id].body {
            Body::Pair(along, halves) if axis.is_none_or(|axis| axis == along) || random.random_bool(DEEPER) => {
                self.vacant.push(id);
                halves
                    .into_iter()
                    .for_each(|(half, is_turned)| self.break_up(half, Some(along ^ usize::from(is_turned)), random));
            }
            _ => self.waiting.push(id),
        }
    }

    /// The block that `a` and `b` make when they meet on their sides along `axes`, if these match.
    fn pair(&self, problem: &Problem, ids: [usize; 2], axes: [usize; 2], is_lenient: bool) -> Option<Block> {
        let [a, b] = ids.map(|id| &self.blocks[id]);
        let ([side_a, side_b], [slop_a, slop_b]) =
            ([a.size[axes[0]], b.size[axes[1]]], [a.slop[axes[0]], b.slop[axes[1]]]);
        let side = side_a.max(side_b);
        let slop = ((side_a - side) / problem.pitch + slop_a).min((side_b - side) / problem.pitch + slop_b);
        // Sizes that were rounded to the nearest may add up to a little too much.
        let is_match = slop > 0 || (is_lenient && -2 * slop < slop_a + slop_b - 2);
        if !is_match || ids[0] == ids[1] || (axes[0] != axes[1] && !a.turns && !b.turns) {
            return None;
        }
        let across = if b.turns { axes[0] } else { axes[1] };
        let (mut size, mut slops) = ([side; 2], [slop.max(1); 2]);
        size[1 - across] = a.size[1 - axes[0]] + b.size[1 - axes[1]];
        slops[1 - across] = MOST_SLOP.min(a.slop[1 - axes[0]] + b.slop[1 - axes[1]]);
        let body = Body::Pair(1 - across, [(ids[0], axes[0] != across), (ids[1], axes[1] != across)]);
        let block = Block {
            size,
            slop: slops,
            turns: a.turns && b.turns,
            depth: 1 + a.depth.max(b.depth),
            body,
            place: usize::MAX,
        };
        let fits = problem.stocks.iter().any(|stock| block.as_kind(problem, 0).fits(stock.room));
        (fits && block.depth < problem.stages / 2).then_some(block)
    }

    /// Joins the block to partners for as long as there is one, and leaves it loose.
    fn settle(&mut self, problem: &Problem, mut id: usize, random: &mut Random) {
        loop {
            let (mut chosen, mut matches, is_lenient) = (None, 0, random.random_bool(0.1));
            for axis in [X, Y] {
                let (side, reach) = (self.blocks[id].size[axis], MOST_SLOP * problem.pitch);
                for &(_, other, other_axis) in self.sides.range((side - reach, 0, 0)..(side + reach, 0, 0)).take(200) {
                    self.work += 3;
                    if let Some(block) = self.pair(problem, [id, other], [axis, other_axis], is_lenient) {
                        matches += 1;
                        chosen = if random.random_range(0..matches) == 0 { Some((other, block)) } else { chosen };
                    }
                }
            }
            self.work += 70;
            let Some((other, block)) = chosen else { return self.set_loose(id) };
            self.pick_up(other);
            id = self.vacant.pop().unwrap_or(self.blocks.len());
            self.blocks.resize(self.blocks.len().max(id + 1), block);
            self.blocks[id] = block;
        }
    }

    /// Lays out the loose blocks as if they were parts.
    fn lay_out(&self, problem: &Problem) -> Layout {
        let kinds: Vec<PartKind> = self.loose.iter().map(|&id| self.blocks[id].as_kind(problem, id)).collect();
        let coarse = Problem { stages: problem.stages / 2, kinds, ..problem.clone() };
        let outline = greedy::lay_out(&coarse, Layout::empty(&coarse, &coarse.quantities()), X);
        let mut layout = Layout::empty(problem, &[]);
        for sheet in &outline.sheets {
            let tree = self.expand(&coarse, &outline.forest, sheet.root, &mut layout.forest);
            layout.add(problem, sheet.stock, 1, tree);
        }
        for &(kind, _) in &outline.spare.0 {
            let tree = self.unfold(coarse.kinds[kind as usize].part, false, &mut layout.forest);
            layout.forest.discard(tree, &mut |kind| layout.spare.add(kind, 1));
        }
        layout
    }

    fn expand(&self, coarse: &Problem, outline: &Forest, id: Id, forest: &mut Forest) -> Id {
        let node = &outline[id];
        if node.is_leaf() {
            let block = &coarse.kinds[node.kind as usize];
            return self.unfold(block.part, node.size != block.size, forest);
        }
        let members: Vec<Id> = outline.children(id).map(|child| self.expand(coarse, outline, child, forest)).collect();
        forest.row(node.axis(), &members)
    }

    fn unfold(&self, id: usize, is_turned: bool, forest: &mut Forest) -> Id {
        let block = &self.blocks[id];
        match block.body {
            Body::Part(kind) => forest.leaf(kind, if is_turned { turned(block.size) } else { block.size }),
            Body::Pair(axis, halves) => {
                let halves = halves.map(|(half, turns)| self.unfold(half, turns != is_turned, forest));
                forest.join(axis ^ usize::from(is_turned), &halves)
            }
        }
    }
}

impl Block {
    fn as_kind(&self, problem: &Problem, id: usize) -> PartKind {
        let weight = (area(self.size) / problem.typical_area) as f32;
        PartKind {
            part: id,
            size: self.size,
            turns: self.turns,
            quantity: 1,
            weight,
            area: problem.leftover_area(self.size),
            block: None,
        }
    }
}

impl Tactic<Problem> for Jigsaw {
    fn share(&self, worker: &Worker<'_>) -> f64 {
        if !self.is_suited || self.loose.len() == 1 || worker.pool.is_lean_proven() {
            return 0.0;
        }
        4.0 / (1.0 + (self.breaks as f64 / PATIENCE).powi(2))
    }

    fn advance(&mut self, worker: &mut Worker<'_>, (): &mut ()) -> Outcome {
        let problem = worker.problem;
        if self.blocks.is_empty() {
            for (index, kind) in (0..).zip(&problem.kinds) {
                let turns = kind.turns || kind.size[X] == kind.size[Y];
                let part = Block {
                    size: kind.size,
                    slop: [1, 1],
                    turns,
                    depth: 0,
                    body: Body::Part(index),
                    place: usize::MAX,
                };
                self.blocks.extend(std::iter::repeat_n(part, kind.quantity as usize));
            }
            self.waiting.extend(0..self.blocks.len());
            self.waiting.shuffle(worker.random);
        }
        while self.work < TIME_SLICE {
            if let Some(id) = self.waiting.pop() {
                self.settle(problem, id, worker.random);
                continue;
            }
            if self.loose.len() <= self.laid_out - 1 - self.laid_out / 16 || self.loose.len() == 1 {
                (self.laid_out, self.breaks) = (self.loose.len(), 0);
                worker.report(&self.lay_out(problem));
                self.work += 100 * problem.part_count;
                break;
            }
            let id = self.loose[worker.random.random_range(0..self.loose.len())];
            self.pick_up(id);
            self.break_up(id, None, worker.random);
            self.waiting.shuffle(worker.random);
            self.breaks += 1;
            worker.evaluations += 1;
        }
        worker.spend(std::mem::take(&mut self.work))
    }
}
