//! Finds sheets with no waste at all, where convex parts have sides in common, as they do when they were once one sheet.
//!
//! Blocks are joined while any can be. Most joins between slanted sides are right, and many between straight ones are
//! coincidences; so a walk frees a part or a block from where it is, joins it elsewhere, and prefers fewer blocks.

mod block;

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use rand::RngExt;
use rand::seq::IndexedRandom;

use self::block::{Block, Make, Tick};
use super::Nester;
use super::rebuild::Rebuild;
use crate::geometry::{Length, Vector};
use crate::model::{Job, Task};
use crate::pareto::Random;
use crate::solvers::kernel::Outcome;
use crate::solvers::kernel::Tactic;
use crate::solvers::nest::board::Board;
use crate::solvers::nest::engine::Worker;
use crate::solvers::nest::layout::{Layout, Sheet, spare_parts};
use crate::solvers::nest::problem::{Position, Problem};
use crate::solvers::nest::shape::Attitude;

/// Of larger quantities it takes a share, and repeats the sheets that it finds.
const MOST_PARTS: u64 = 300;
const STEPS_OF_SLICE: u32 = 500;
/// The work, with no further full sheet, after which its share has halved.
const PATIENCE: f64 = 3e8;
/// What a slanted side adds to the energy, of which each unfinished block has one; and the temperature of the walk.
const SLANT: f64 = 0.5;
const HEAT: f64 = 0.3;

pub(super) struct Jigsaw {
    stock: usize,
    room: Tick,
    /// No part is thinner than this along an axis, so a block that leaves less cannot be completed.
    thinnest: i64,
    /// No two of them can be joined, once the walk has begun.
    blocks: Vec<Rc<Block>>,
    energy: f64,
    most_full: usize,
    fruitless: u64,
    work: u64,
}

fn ticks(vector: Vector) -> Tick {
    [vector.x, vector.y].map(|units| (units * Length::TICKS as f64).round() as i64)
}

impl Jigsaw {
    /// None unless the parts may touch, and look as if they could fill a sheet.
    pub(super) fn new(job: &Job, problem: &Problem) -> Option<Self> {
        let (count, mut blocks) = (problem.part_count(), Vec::new());
        if problem.gap > 0.0
            || problem.kinds.len() as u64 > MOST_PARTS
            || (problem.task == Task::Strip && count > MOST_PARTS)
        {
            return None;
        }
        for (index, kind) in problem.kinds.iter().enumerate() {
            let part = &job.parts[kind.row()];
            let turns = (0..4)
                .filter(|&quarters| part.turn.allows(90.0 * f64::from(quarters)))
                .map(|quarters: u8| 1 << quarters)
                .sum();
            let block = match &part.rings()[..] {
                [ring] if !job.is_grouped(part) => {
                    Block::part(index, &ring.iter().map(|&corner| ticks(corner)).collect::<Vec<_>>(), turns)
                }
                _ => None,
            };
            if block.is_none() && problem.task == Task::Strip {
                return None;
            }
            let copies = (u64::from(kind.quantity) * MOST_PARTS).div_ceil(count.max(MOST_PARTS));
            blocks.extend(block.into_iter().flat_map(|block| std::iter::repeat_n(Rc::new(block), copies as usize)));
        }
        let mut keys = BTreeMap::<Tick, usize>::new();
        blocks.iter().flat_map(|block| &block.sides).for_each(|side| *keys.entry(side.key).or_default() += 1);
        let matched = blocks.iter().filter(|block| block.sides.iter().any(|side| keys[&side.key] > 1)).count();
        let usable = |&stock: &usize| problem.stocks[stock].room.area;
        let plain = (0..problem.stocks.len()).filter(|&stock| problem.stocks[stock].room.obstacles.is_empty());
        let stock = plain.max_by(|a, b| usable(a).total_cmp(&usable(b)))?;
        let (room, thinnest) =
            (ticks(problem.stocks[stock].room.size), blocks.iter().flat_map(|block| block.size).min()?);
        let jigsaw = Self { stock, room, thinnest, blocks, energy: f64::INFINITY, most_full: 0, fruitless: 0, work: 0 };
        (2 * matched > jigsaw.blocks.len()).then_some(jigsaw)
    }

    /// The turn at which `block` fills a sheet, or a length of the strip.
    fn full_turn(&self, block: &Block) -> Option<u8> {
        let is_full = |size: Tick| size[1] == self.room[1] && (size[0] == self.room[0] || self.room[0] == i64::MAX);
        block.postures().find(|&(_, size)| is_full(size) && block.is_rectangle()).map(|(quarters, _)| quarters)
    }

    fn may_be_completed(&self, block: &Block) -> bool {
        let least = if block.is_rectangle() { self.thinnest } else { 0 };
        block
            .postures()
            .any(|(_, size)| (0..2).map(|axis| self.room[axis] - size[axis]).all(|left| left == 0 || left >= least))
    }

    fn energy(&self, blocks: &[Rc<Block>]) -> f64 {
        let energy = |block: &Rc<Block>| match self.full_turn(block) {
            Some(_) => 0.0,
            None => 1.0 + SLANT * block.sides.iter().filter(|side| side.is_slanted()).count() as f64,
        };
        blocks.iter().map(energy).sum()
    }

    /// Joins the `loose` blocks to each other and to the `settled` ones, for as long as any can be.
    fn join_up(&mut self, settled: &mut Vec<Rc<Block>>, mut loose: Vec<Rc<Block>>, random: &mut Random) {
        while !loose.is_empty() {
            let block = loose.swap_remove(random.random_range(0..loose.len()));
            let mut best: Option<(f64, usize, Block)> = None;
            for (at, other) in settled.iter().chain(&loose).enumerate() {
                for (own, side) in block.sides.iter().enumerate() {
                    for (theirs, _) in other.sides.iter().enumerate().filter(|(_, other)| other.key == side.key) {
                        let rank = random.random::<f64>() + f64::from(side.is_slanted());
                        self.work += 4;
                        if let Some(joined) =
                            Block::join((&block, own), (other, theirs)).filter(|it| self.may_be_completed(it))
                        {
                            let rank = rank + 2.0 * f64::from(self.full_turn(&joined).is_some());
                            best = best.filter(|best| best.0 > rank).or(Some((rank, at, joined)));
                        }
                    }
                }
            }
            self.work += (settled.len() + loose.len()) as u64;
            let Some((_, at, joined)) = best else {
                settled.push(block);
                continue;
            };
            match at.checked_sub(settled.len()) {
                Some(at) => loose.swap_remove(at),
                None => settled.swap_remove(at),
            };
            loose.push(Rc::new(joined));
        }
    }

    /// Joins some block, or a piece of one, to a piece of another.
    fn step(&mut self, random: &mut Random) {
        let (mut settled, mut loose) = (self.blocks.clone(), Vec::new());
        let unfinished: Vec<usize> = (0..settled.len()).filter(|&at| self.full_turn(&settled[at]).is_none()).collect();
        let Some(&at) = unfinished.choose(random) else { return };
        let mut first = settled.swap_remove(at);
        while let Make::Pair(halves, ..) = &first.make
            && random.random_bool(0.5)
        {
            let kept = usize::from(random.random::<bool>());
            loose.push(Rc::clone(&halves[1 - kept]));
            first = Rc::clone(&halves[kept]);
        }
        let own = random.random_range(0..first.sides.len());
        let mut partners = Vec::new();
        for (root, block) in settled.iter().chain(&loose).enumerate() {
            self.work += find(block, first.sides[own].key, (root, 1), &mut partners);
        }
        if let Some(&(root, mut path, theirs)) = partners.choose(random) {
            let mut second =
                root.checked_sub(settled.len()).map_or_else(|| settled.swap_remove(root), |at| loose.swap_remove(at));
            path = path.reverse_bits() >> path.leading_zeros() >> 1 | 1 << path.ilog2();
            while let Make::Pair(halves, ..) = &second.make
                && path > 1
            {
                loose.push(Rc::clone(&halves[1 - path as usize % 2]));
                (second, path) = (Rc::clone(&halves[path as usize % 2]), path / 2);
            }
            match Block::join((&first, own), (&second, theirs)).filter(|joined| self.may_be_completed(joined)) {
                Some(joined) => loose.push(Rc::new(joined)),
                None => return,
            }
        } else {
            loose.push(first);
        }
        self.join_up(&mut settled, loose, random);
        let energy = self.energy(&settled);
        if energy <= self.energy - HEAT * libm::log(random.random()) {
            (self.blocks, self.energy) = (settled, energy);
        }
    }

    /// The parts of a block that begins `start` along the stock, if it is a full one.
    fn positions(&self, problem: &Problem, block: &Block, start: i64) -> Option<Vec<Position>> {
        let (quarters, mut parts) = (self.full_turn(block)?, Vec::new());
        let corner = block.corner(quarters);
        block.unpack(quarters, [start - corner[0], -corner[1]], &mut parts);
        let position = |(kind, quarters, at): (usize, u8, Tick)| {
            let [x, y] = at.map(|ticks| Length::from_ticks(ticks).to_f64());
            Some(Position {
                form: problem.form_at(kind, Attitude::face_up(90.0 * f64::from(quarters)))?,
                at: Vector::new(x, y),
            })
        };
        parts.into_iter().map(position).collect()
    }

    fn report_strip(&self, nester: &mut Nester<'_, '_, '_>) -> Option<bool> {
        let (mut positions, mut start) = (Vec::new(), 0);
        for block in &self.blocks {
            positions.extend(self.positions(nester.problem, block, start)?);
            start += block.size[usize::from(self.full_turn(block)? % 2)];
        }
        let layout = Layout::new(nester.problem, [Sheet::new(nester.problem, 0, positions)]);
        Some(nester.worker.find(Arc::new(layout)))
    }

    fn report_sheets(&self, nester: &mut Nester<'_, '_, '_>) -> Outcome {
        let problem = nester.problem;
        let full = self.blocks.iter().filter_map(|block| self.positions(problem, block, 0));
        let mut left = problem.stocks[self.stock].quantity;
        let mut sheets: Vec<Sheet> =
            full.take(left as usize).map(|positions| Sheet::new(problem, self.stock, positions)).collect();
        left -= sheets.len() as u32;
        for at in 0..sheets.len() {
            let (spare, sheet) = (spare_parts(problem, &sheets), &sheets[at]);
            let copies = |kind: usize| sheet.kinds(problem).filter(|&own| own == kind).count() as u32;
            let more = sheet.kinds(problem).map(|kind| spare[kind] / copies(kind)).fold(left, u32::min);
            sheets[at].repeat += more;
            left -= more;
        }
        Rebuild::complete_plainly(nester, sheets).map(|_| ())
    }
}

/// Lists each side with this `key` in `block` and the blocks within it, and gives the work. A block is told by the number
/// of its root and its path from there: a one, and then a bit for each half taken.
fn find(block: &Block, key: Tick, (root, path): (usize, u64), found: &mut Vec<(usize, u64, usize)>) -> u64 {
    found.extend(block.sides.iter().enumerate().filter(|(_, side)| side.key == key).map(|(at, _)| (root, path, at)));
    match &block.make {
        Make::Pair([a, b], ..) if path < 1 << 62 => {
            find(a, key, (root, 2 * path), found) + find(b, key, (root, 2 * path + 1), found)
        }
        _ => 2,
    }
}

impl Tactic<Problem, Board<'_>> for Jigsaw {
    fn share(&self, worker: &Worker<'_>) -> f64 {
        let slanted = self.blocks.iter().filter(|block| !block.is_rectangle()).count();
        let is_done = self.most_full == self.blocks.len();
        // Parts that were once a sheet soon lose most of their slanted sides.
        let promise = if self.most_full > 0 || 4 * slanted < (worker.problem.part_count().min(MOST_PARTS) as usize) {
            2.0
        } else {
            0.02
        };
        if is_done {
            0.0
        } else if self.energy.is_infinite() {
            1.0
        } else {
            promise / (1.0 + self.fruitless as f64 / PATIENCE)
        }
    }

    fn advance(&mut self, worker: &mut Worker<'_>, board: &mut Board<'_>) -> Outcome {
        let nester = &mut Nester::new(worker, board);
        if self.energy.is_infinite() {
            let (mut settled, loose) = (Vec::new(), std::mem::take(&mut self.blocks));
            self.join_up(&mut settled, loose, &mut *nester.worker.random);
            (self.energy, self.blocks) = (self.energy(&settled), settled);
        }
        for _ in 0..STEPS_OF_SLICE {
            let full = self.blocks.iter().filter(|block| self.full_turn(block).is_some()).count();
            if full == self.blocks.len() || (full > self.most_full && nester.problem.task != Task::Strip) {
                (self.most_full, self.fruitless) = (full, 0);
                if nester.problem.task == Task::Strip {
                    self.report_strip(nester);
                } else {
                    self.report_sheets(nester)?;
                }
                return Ok(());
            }
            self.step(&mut *nester.worker.random);
            let work = std::mem::take(&mut self.work) + 2 * self.blocks.len() as u64;
            self.fruitless += work;
            nester.worker.evaluations += 1;
            nester.worker.spend(work)?;
        }
        Ok(())
    }
}
