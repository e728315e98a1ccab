//! The fullest single sheet, from the bottom up (after Wang 1983): join blocks two by two, and keep only those that
//! waste less than the best sheet does in all.
//!
//! Blocks are filed by size in a grid, with the best few in each cell, and later passes keep more. A pass may limit
//! the cuts, and then measures itself against the best sheet with so few.

mod tally;

use rand::RngExt;
use rand::seq::SliceRandom;

use self::tally::{Quota, Tally};
use crate::model::{Measure, Task};
use crate::solvers::kernel::{Outcome, Tactic};
use crate::solvers::rectangles::engine::{TIME_SLICE, Worker};
use crate::solvers::rectangles::problem::{MOST_PARTS, Problem, Size, X, Y, area, fits};
use crate::solvers::rectangles::tree::forest::Forest;
use crate::solvers::rectangles::tree::layout::Layout;
use crate::solvers::rectangles::tree::node::Id;

/// The most cells along each side of the sheet.
const GRID: i64 = 256;
/// The most blocks in a pass.
const MOST_BLOCKS: usize = 400_000;
/// The first passes allow only a fraction of the waste. They are quick, and may lower what later ones have to allow.
const QUICK_LEVELS: u32 = 4;

#[derive(Clone, Copy)]
struct Block {
    size: Size,
    tally: Tally,
    /// The area of its parts, with their kerf.
    filled: f64,
    /// What ranks it in its cell: its parts' area, give or take this pass's whims, less a little for each cut.
    merit: f64,
    cuts: u32,
    /// How deep its joins nest, if the first cut is on each axis.
    depth: [u16; 2],
    /// The axis and the two blocks that it joins, or nothing and its kind.
    body: (Option<u8>, [u32; 2]),
}

/// What the innermost loop needs of a block: its size, its parts' area, its merit and its number.
type Partner = (Size, f64, f64, u32);

pub(crate) struct Assemble {
    pass: Option<Pass>,
    /// The cuts that the next pass allows, if the passes go through the numbers of cuts rather than seek the fullest.
    most_cuts: Option<u32>,
    /// How thorough the next pass is.
    level: u32,
}

impl Assemble {
    pub(crate) fn for_fullest() -> Self {
        Self { pass: None, most_cuts: None, level: 0 }
    }

    pub(crate) fn for_few_cuts() -> Self {
        Self { pass: None, most_cuts: Some(1), level: QUICK_LEVELS }
    }
}

struct Pass {
    frame: Size,
    /// The side of a cell, and the number of cells, on each axis.
    step: Size,
    cells: [usize; 2],
    quota: Quota,
    /// The candidates of each cell, by x and then y. The cells before `next` are done.
    waiting: Vec<Vec<Block>>,
    /// The merit that a candidate for each cell has to beat.
    bar: Vec<f64>,
    next: usize,
    per_cell: usize,
    blocks: Vec<Block>,
    /// For joins along each axis: the blocks by their cell across it, each list in order of its cells along it.
    lines: [Vec<Vec<Partner>>; 2],
    most_waste: f64,
    most_cuts: u32,
    cut_price: f64,
    /// The fullest sheet so far for each number of cuts.
    fullest: Vec<f64>,
    work: u64,
}

impl Pass {
    fn new(worker: &mut Worker<'_>, level: u32, most_cuts: u32) -> Self {
        let problem = worker.problem;
        let frame = problem.stocks[0].room;
        let step = frame.map(|extent| (extent / problem.pitch / GRID + 1) * problem.pitch);
        let cells = [X, Y].map(|axis| (frame[axis] / step[axis]) as usize + 1);
        let rivals = worker.pool.layouts.iter().filter(|(figures, _)| figures.totals.cuts <= f64::from(most_cuts));
        let fullest =
            rivals.map(|(_, layout)| f64::from(layout.forest[layout.sheets[0].root].filled)).fold(0.0, f64::max);
        let waste = (area(frame) - fullest * problem.typical_area).max(0.0) + 1e-6 * area(frame);
        let mut pass = Self {
            frame,
            step,
            cells,
            quota: Quota::default(),
            waiting: vec![Vec::new(); cells[X] * cells[Y]],
            bar: vec![0.0; cells[X] * cells[Y]],
            next: 0,
            per_cell: 1.6_f64.powi(level.saturating_sub(QUICK_LEVELS - 1) as i32).min(1e3).ceil() as usize,
            blocks: Vec::new(),
            lines: [Y, X].map(|across| vec![Vec::new(); cells[across]]),
            most_waste: waste / f64::from(1 << QUICK_LEVELS.saturating_sub(level)),
            most_cuts,
            cut_price: 0.02 * waste.max(1e-3 * area(frame)) * worker.random.random::<f64>(),
            fullest: Vec::new(),
            work: (cells[X] * cells[Y]) as u64,
        };
        // Where the tally has no room for every kind, each pass takes other ones.
        let mut order: Vec<usize> = (0..problem.kinds.len()).collect();
        order.shuffle(worker.random);
        for index in order {
            let kind = &problem.kinds[index];
            let most = kind.quantity.min((area(frame) / area(kind.size)) as u32 + 1).min(MOST_PARTS / 128);
            let Some(tally) = pass.quota.add_kind(most) else { break };
            let merit = area(kind.size) + pass.cut_price * worker.random.random_range(-1.0..1.0);
            for size in kind.poses().filter(|&pose| fits(pose, frame)) {
                let body = (None, [index as u32; 2]);
                pass.propose(Block {
                    size,
                    tally,
                    filled: area(size),
                    merit: merit.max(1.0),
                    cuts: 0,
                    depth: [0, 0],
                    body,
                });
            }
        }
        pass
    }

    fn cell(&self, size: Size) -> usize {
        (size[X] / self.step[X]) as usize * self.cells[Y] + (size[Y] / self.step[Y]) as usize
    }

    fn propose(&mut self, block: Block) {
        let cell = self.cell(block.size);
        let rivals = &mut self.waiting[cell];
        self.work += 4 + rivals.len() as u64 / 2;
        if let Some(twin) = rivals.iter().position(|rival| rival.filled == block.filled && rival.tally == block.tally) {
            if rivals[twin].merit >= block.merit {
                return;
            }
            rivals.remove(twin);
        }
        rivals.insert(rivals.partition_point(|rival| rival.merit >= block.merit), block);
        // A single part is never crowded out.
        if rivals.len() > self.per_cell
            && let Some(worst) = rivals.iter().rposition(|rival| rival.body.0.is_some())
        {
            self.bar[cell] = rivals.remove(worst).merit;
        }
    }

    /// Keeps `block`, and proposes its joins with itself and with the blocks before it.
    fn accept(&mut self, problem: &Problem, block: Block) {
        let id = self.blocks.len() as u32;
        self.blocks.push(block);
        let spare = self.most_waste - (area(block.size) - block.filled);
        for (along, across) in [(X, Y), (Y, X)] {
            let own_line = (block.size[across] / self.step[across]) as usize;
            self.lines[along][own_line].push((block.size, block.filled, block.merit, id));
            let (room, most_higher) =
                (self.frame[along] - block.size[along], (spare / block.size[along] as f64) as i64);
            let last_line =
                (block.size[across].saturating_add(most_higher).min(self.frame[across]) / self.step[across]) as usize;
            for line in 0..=last_line {
                // The further below the block a partner stays, the shorter it has to be.
                let least_gap = block.size[across] - (line as i64 + 1) * self.step[across] + problem.pitch;
                let longest = if least_gap > 0 { room.min((spare / least_gap as f64) as i64) } else { room };
                for place in 0..self.lines[along][line].len() {
                    let (mut size, filled, merit, other) = self.lines[along][line][place];
                    self.work += 1;
                    if size[along] >= longest + self.step[along] {
                        break;
                    }
                    (size[along], size[across]) =
                        (size[along] + block.size[along], size[across].max(block.size[across]));
                    let is_tight =
                        size[along] <= self.frame[along] && area(size) - filled - block.filled <= self.most_waste;
                    if is_tight && merit + block.merit > self.bar[self.cell(size)] {
                        self.join(problem, along, [id, other], size);
                    }
                }
            }
        }
    }

    fn join(&mut self, problem: &Problem, axis: usize, ids: [u32; 2], size: Size) {
        let [a, b] = ids.map(|id| &self.blocks[id as usize]);
        let tally = a.tally.plus(&b.tally);
        let deep = a.depth[axis].max(b.depth[axis]).max(1);
        self.work += 2;
        if self.quota.allows(&tally) && u32::from(deep) <= problem.stages {
            let cuts = 1 + u32::from(a.size[1 - axis] != b.size[1 - axis]);
            let mut depth = [deep + 1; 2];
            depth[axis] = deep;
            let merit = a.merit + b.merit - self.cut_price * f64::from(cuts);
            let body = (Some(axis as u8), ids);
            let block =
                Block { size, tally, filled: a.filled + b.filled, merit, cuts: a.cuts + b.cuts + cuts, depth, body };
            if merit > self.bar[self.cell(size)] && self.cuts_on_sheet(&block) <= self.most_cuts {
                self.propose(block);
            }
        }
    }

    fn cuts_on_sheet(&self, block: &Block) -> u32 {
        block.cuts + u32::from(block.size[X] < self.frame[X]) + u32::from(block.size[Y] < self.frame[Y])
    }

    /// Whether a sheet with only this block on it would be fuller than any with as few cuts.
    fn is_record(&mut self, block: &Block) -> bool {
        let cuts = self.cuts_on_sheet(block) as usize;
        if cuts >= self.fullest.len() {
            self.fullest.resize(cuts + 1, self.fullest.last().copied().unwrap_or(0.0));
        }
        let is_record = block.filled > self.fullest[cuts] && cuts <= self.most_cuts as usize;
        if is_record {
            self.fullest[cuts..].iter_mut().for_each(|fullest| *fullest = fullest.max(block.filled));
            self.most_waste = self.most_waste.min(area(self.frame) * (1.0 + 1e-9) - block.filled);
        }
        is_record
    }

    fn unfold(&self, block: &Block, forest: &mut Forest) -> Id {
        let (Some(axis), ids) = block.body else { return forest.leaf(block.body.1[0], block.size) };
        let halves = ids.map(|id| self.unfold(&self.blocks[id as usize], forest));
        forest.join(axis.into(), &halves)
    }

    fn layout(&self, problem: &Problem, block: &Block) -> Layout {
        let mut layout = Layout::empty(problem, &problem.quantities());
        let tree = self.unfold(block, &mut layout.forest);
        layout.forest.for_each_leaf(tree, &mut |leaf| _ = layout.spare.take(layout.forest[leaf].kind, 1));
        layout.add(problem, 0, 1, tree);
        layout
    }
}

impl Tactic<Problem> for Assemble {
    fn share(&self, worker: &Worker<'_>) -> f64 {
        let is_wanted = match self.most_cuts {
            Some(_) => worker.objectives.has(Measure::Cuts),
            None => worker.objectives.of_stock().next().is_some(),
        };
        if worker.problem.task == Task::Fill && is_wanted { 3.0 } else { 0.0 }
    }

    fn is_for_lean_end(&self) -> bool {
        self.most_cuts.is_none()
    }

    fn advance(&mut self, worker: &mut Worker<'_>, (): &mut ()) -> Outcome {
        let problem = worker.problem;
        let pass = self.pass.get_or_insert_with(|| Pass::new(worker, self.level, self.most_cuts.unwrap_or(u32::MAX)));
        while pass.work < TIME_SLICE && pass.next < pass.waiting.len() && pass.blocks.len() < MOST_BLOCKS {
            let Some(block) = pass.waiting[pass.next].pop() else {
                pass.waiting[pass.next] = Vec::new();
                pass.next += 1;
                continue;
            };
            worker.evaluations += 1;
            if pass.is_record(&block) {
                worker.report(&pass.layout(problem, &block));
            }
            if area(block.size) - block.filled <= pass.most_waste && block.cuts < pass.most_cuts {
                pass.accept(problem, block);
            }
        }
        let work = std::mem::take(&mut pass.work);
        if work < TIME_SLICE {
            let leanest = worker.leanest().map_or(0.0, |(figures, _)| figures.totals.cuts);
            let end =
                worker.pool.target.as_ref().map_or(leanest, |target| leanest.min(target.most(Measure::Cuts) + 1.0));
            self.most_cuts =
                self.most_cuts.map(|cuts| if f64::from(cuts + 1) < end { cuts + 1 + cuts / 16 } else { 1 });
            let is_round_over = self.most_cuts.is_none_or(|cuts| cuts == 1);
            self.level += u32::from(is_round_over && pass.blocks.len() < MOST_BLOCKS / 2);
            self.pass = None;
        }
        worker.spend(work)
    }
}
