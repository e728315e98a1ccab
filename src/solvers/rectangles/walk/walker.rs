//! Ruin and recreate, under annealing: take a few parts off, put the spare ones where they fit best, and keep the
//! change unless it is much worse. Tasks differ only in their [`Goal`].

use rand::seq::SliceRandom;
use rand::{Rng, RngExt};

use super::goal::Goal;
use super::ruin::ruin;
use crate::pareto::Random;
use crate::solvers::rectangles::problem::{MOST_PARTS, PartKind, Problem, X, Y, fits};
use crate::solvers::rectangles::tree::forest::Forest;
use crate::solvers::rectangles::tree::layout::{Layout, Spare};
use crate::solvers::rectangles::tree::node::Id;
use crate::solvers::rectangles::tree::placing::{Piece, Placer, WORK_OF_SAWING};
use crate::solvers::rectangles::tree::sheet::Sheet;

/// What a typical part gains in weight each time that it is found to be spare.
const PRESSURE: f32 = 0.02;
/// The share of that gain which is lost at each forgetting.
const FORGETTING: f32 = 0.1;
/// The most that chance adds to the cost of a slot, in pieces of scrap as large as a typical part.
const NOISE: f32 = 0.4;
/// A step is given up once its spare parts cost more than this many such pieces could make up for.
const HOPE: f32 = 0.7;
/// What each part costs on a sheet that breaks a rule, as one can when parts have been taken off it.
const BROKEN_RULE: f32 = 10.0;

#[derive(Debug)]
pub(crate) struct Walker {
    pub(crate) layout: Layout,
    pub(crate) goal: Goal,
    /// How much worse a step may well be, in typical parts.
    pub(crate) temperature: f32,
    /// What it costs to leave out one part of each kind, in typical parts.
    pub(crate) weights: Vec<f32>,
    pub(crate) cost: f32,
    /// Nodes looked at and changed so far, as a repeatable measure of time.
    pub(crate) work: u64,
    steps: u64,
    placer: Placer,
    /// Rows that a ruin has taken off whole.
    loose: Vec<Id>,
    kept_sheets: Vec<Sheet>,
    kept_spare: Spare,
    /// The spare kinds with their places in the order of insertion.
    queue: Vec<(f32, u32, u32)>,
}

impl Walker {
    /// Starts from `layout`, cut down to `goal`.
    pub(crate) fn new(problem: &Problem, layout: Layout, goal: Goal, random: &mut Random) -> Self {
        let mut walker = Self {
            work: u64::from(layout.forest.span()) + problem.kinds.len() as u64,
            layout,
            goal,
            temperature: 0.0,
            weights: problem.kinds.iter().map(|kind| goal.weight(kind)).collect(),
            cost: 0.0,
            steps: 0,
            loose: Vec::new(),
            placer: Placer::default(),
            kept_sheets: Vec::new(),
            kept_spare: Spare::default(),
            queue: Vec::new(),
        };
        walker.pursue(problem, goal, random);
        walker
    }

    /// Goes on from where it is, towards another goal.
    pub(crate) fn pursue(&mut self, problem: &Problem, goal: Goal, random: &mut Random) {
        self.goal = goal;
        goal.impose(problem, &mut self.layout, random);
        self.reprice(problem);
    }

    /// To be called after the weights or the prices have changed.
    pub(crate) fn reprice(&mut self, problem: &Problem) {
        self.saw_changed_sheets(problem);
        self.cost = self.spare_cost() + self.waste_cost(problem);
    }

    fn saw_changed_sheets(&mut self, problem: &Problem) {
        if problem.has_rules || self.goal.prices.sawing.is_some() {
            let Layout { forest, sheets, .. } = &mut self.layout;
            for sheet in sheets {
                if !sheet.is_fresh(forest) {
                    sheet.refresh(problem, forest, &mut self.placer.sawing);
                    self.work += WORK_OF_SAWING * u64::from(forest[sheet.root].parts);
                }
            }
        }
    }

    /// Makes the parts that are spare now a little dearer to leave out, so that others take their turn. With `forget`,
    /// all weights also move back towards the parts' areas.
    pub(crate) fn press_for_spare_parts(&mut self, problem: &Problem, forget: bool) {
        for &(kind, _) in &self.layout.spare.0 {
            self.weights[kind as usize] += PRESSURE * problem.kinds[kind as usize].weight.powf(0.7);
        }
        if forget {
            for (weight, kind) in self.weights.iter_mut().zip(&problem.kinds) {
                *weight += (self.goal.weight(kind) - *weight) * FORGETTING;
            }
        }
        self.reprice(problem);
    }

    /// Makes one attempt, and says whether the layout has changed.
    pub(crate) fn step(&mut self, problem: &Problem, random: &mut Random) -> bool {
        debug_assert!(!self.steps.is_multiple_of(256) || self.is_consistent(problem));
        self.steps += 1;
        self.layout.forest.begin();
        self.kept_sheets.clone_from(&self.layout.sheets);
        self.kept_spare.0.clone_from(&self.layout.spare.0);
        let spare_cost = self.spare_cost();
        let damage = ruin(problem, &mut self.layout, &self.goal, &mut self.loose, random);
        self.work += 40 + 25 * u64::from(damage.parts) + 6 * self.kept_sheets.len() as u64;
        let luck = -random.random_range(f32::MIN_POSITIVE..1.0).ln();
        let tolerance = self.temperature * damage.repeat as f32 * luck;
        if let Some(spare_cost) = self.recreate(problem, spare_cost + tolerance, random) {
            self.saw_changed_sheets(problem);
            let cost = spare_cost + self.waste_cost(problem);
            if cost <= self.cost + tolerance {
                self.layout.forest.commit();
                self.cost = cost;
                return true;
            }
        }
        self.layout.forest.undo();
        std::mem::swap(&mut self.layout.sheets, &mut self.kept_sheets);
        std::mem::swap(&mut self.layout.spare, &mut self.kept_spare);
        false
    }

    /// Whether its trees and its cost are what they would be if worked out afresh.
    fn is_consistent(&self, problem: &Problem) -> bool {
        let (cost, forest) = (self.spare_cost() + self.waste_cost(problem), &self.layout.forest);
        let has_true_work = |sheet: &Sheet| {
            let mut unsawn = Sheet::new(problem, sheet.stock, sheet.repeat, sheet.root);
            (unsawn.frame, unsawn.open) = (sheet.frame, sheet.open);
            unsawn.work(problem, forest) == sheet.work(problem, forest)
        };
        self.layout.sheets.iter().all(|sheet| forest.is_consistent(sheet.root) && has_true_work(sheet))
            && (cost - self.cost).abs() <= 1e-3 * (1.0 + cost.abs())
    }

    fn spare_cost(&self) -> f32 {
        self.layout.spare.0.iter().map(|&(kind, count)| self.weights[kind as usize] * count as f32).sum()
    }

    fn waste_cost(&self, problem: &Problem) -> f32 {
        let (prices, forest) = (self.goal.prices, &self.layout.forest);
        let cost = |sheet: &Sheet| {
            let scrap = sheet.scrap(problem, forest);
            let (passes, parts) = (sheet.repeat.div_ceil(problem.stack) as f32, forest[sheet.root].parts as f32);
            let roughness = prices.roughness * scrap.roughness * sheet.repeat as f32;
            if problem.has_rules || prices.sawing.is_some() {
                let Some(work) = sheet.work(problem, forest) else { return BROKEN_RULE * parts * sheet.repeat as f32 };
                if let Some(saw) = prices.sawing {
                    let cuts = prices.piece * work.cuts as f32 + prices.edge * work.length as f32 * forest.scale;
                    let handling = saw.load + saw.turn * work.turns as f32 + saw.fence * work.fences as f32;
                    return roughness + passes * (cuts + handling)
                        - saw.worth * work.worth as f32 * sheet.repeat as f32;
                }
            }
            // The cuts that free the parts are the same in any layout, except where a stack is not full.
            let unstacked = parts * (passes - sheet.repeat as f32 / problem.stack as f32);
            let work =
                prices.piece * (passes * (scrap.pieces as f32 - 1.0) + unstacked) + prices.edge * passes * scrap.edges;
            roughness + work
        };
        self.layout.sheets.iter().map(cost).sum()
    }

    /// Moves the spare parts into the queue, roughly from the bulkiest down, by one of several ideas of bulk.
    fn line_up(&mut self, problem: &Problem, random: &mut Random) -> Vec<(f32, u32, u32)> {
        let style = random.random_range(0..if self.goal.is_choosy { 6 } else { 3 });
        let disorder = random.random_range(0.0..if self.goal.is_choosy { 1.0 } else { 0.3 });
        let mut queue = std::mem::take(&mut self.queue);
        queue.clear();
        for (kind, count) in self.layout.spare.0.drain(..).filter(|entry| entry.1 > 0) {
            let PartKind { size, weight, .. } = problem.kinds[kind as usize];
            let bulk = match style {
                0 => (size[X].max(size[Y]) as f32).powi(2),
                1 => weight,
                2 => self.weights[kind as usize],
                _ => self.weights[kind as usize] / weight,
            };
            queue.push((bulk * (1.0 + disorder * random.random::<f32>()).powi(3), kind, count));
        }
        queue.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        self.work += 4 * queue.len() as u64;
        queue
    }

    /// Places what it can of the spare parts. Gives the cost of the rest, unless that is far above `allowed`.
    fn recreate(&mut self, problem: &Problem, allowed: f32, random: &mut Random) -> Option<f32> {
        let typical_scrap = self.goal.prices.roughness + self.goal.prices.piece + self.goal.prices.handling();
        let noise = NOISE * typical_scrap * random.random::<f32>();
        self.loose.shuffle(random);
        while let Some(row) = self.loose.pop() {
            let Layout { forest, sheets, spare, .. } = &mut self.layout;
            let judging = (self.goal.prices, 4.0 * noise, random.next_u64());
            if self
                .placer
                .place((problem, forest, sheets), Piece::Row(row), judging, |_, sheet| sheet.repeat == 1)
                .is_none()
            {
                forest.discard(row, &mut |kind| spare.add(kind, 1));
            }
        }
        let mut queue = self.line_up(problem, random);
        let most_repeats = self.kept_sheets.iter().map(|sheet| sheet.repeat).max().unwrap_or(1);
        let ceiling = allowed + HOPE * typical_scrap * most_repeats as f32;
        let mut cost = 0.0;
        // Now and then the further parts of a kind wait until others have had their turn.
        let is_modest = self.goal.is_choosy && random.random();
        let mut next = 0;
        while let Some(&(key, kind, mut count)) = queue.get(next) {
            next += 1;
            while count > 0 {
                let Some(placed) = self.place(problem, kind, count, noise, random) else { break };
                count -= placed;
                if count > 0 && is_modest && random.random_bool(0.6) {
                    queue.insert(random.random_range(next..=queue.len()), (key, kind, std::mem::take(&mut count)));
                }
            }
            if count > 0 {
                self.layout.spare.0.push((kind, count));
                cost += self.weights[kind as usize] * count as f32;
                if cost > ceiling {
                    break;
                }
            }
        }
        self.queue = queue;
        if cost > ceiling {
            return None;
        }
        for index in (0..self.layout.sheets.len()).rev() {
            let sheet = &self.layout.sheets[index];
            if !self.goal.keeps_sheets && self.layout.forest[sheet.root].parts == 0 {
                if problem.stocks[sheet.stock].use_first {
                    return None;
                }
                self.layout.close(index);
            }
        }
        Some(cost)
    }

    /// Puts a part of `kind` on a pattern that is cut at most `count` times, and gives that number of times.
    fn place(&mut self, problem: &Problem, kind: u32, count: u32, noise: f32, random: &mut Random) -> Option<u32> {
        let (Layout { forest, sheets, .. }, most_parts) = (&mut self.layout, self.goal.most_parts.min(MOST_PARTS));
        let is_open = |forest: &Forest, sheet: &Sheet| sheet.repeat <= count && forest[sheet.root].parts < most_parts;
        let index = self.placer.place(
            (problem, forest, sheets),
            Piece::Part(kind),
            (self.goal.prices, noise, random.next_u64()),
            is_open,
        );
        self.work += std::mem::take(&mut self.placer.work);
        index.map(|index| self.layout.sheets[index].repeat).or_else(|| self.open_sheet(problem, kind, count, random))
    }

    /// Starts a new pattern with a part of `kind`, if the goal leaves stock for one.
    fn open_sheet(&mut self, problem: &Problem, kind: u32, count: u32, random: &mut Random) -> Option<u32> {
        let (layout, goal) = (&mut self.layout, &self.goal);
        if layout.sheets.len() >= goal.most_patterns || goal.keeps_sheets {
            return None;
        }
        self.work += layout.sheets.len() as u64;
        let left = goal.left(problem, layout);
        let (start, stocks) = (random.random_range(0..problem.stocks.len()), problem.stocks.len());
        for index in (start..stocks).chain(0..start) {
            let stock = &problem.stocks[index];
            let at_hand = if stock.quantity == u32::MAX { u32::MAX } else { stock.quantity - layout.used(index) };
            let [most, whole] = left.pays_for(stock).map(|paid_for| paid_for.min(at_hand).min(count));
            let mut sheet = Sheet::new(problem, index, whole, 0);
            if most > 0 && sheet.repeat == 0 && layout.sheets.iter().all(|sheet| sheet.open.is_none()) {
                let axis = random.random_range(X..=Y);
                if let Some(extent) = goal.extent_within(problem, stock, axis, left.area) {
                    (sheet.frame[axis], sheet.open, sheet.repeat) = (extent, Some(axis), 1);
                }
            }
            let poses = problem.kinds[kind as usize].poses().filter(|&pose| fits(pose, sheet.frame));
            let pose = if random.random() { poses.last() } else { poses.take(1).last() };
            if let Some(pose) = pose.filter(|_| sheet.repeat > 0) {
                if sheet.repeat > 1 {
                    // So many that the parts of this kind come out even, or else all that the stock allows.
                    let even = count / random.random_range(1..=count.min(8));
                    let is_last = layout.sheets.len() + 1 == goal.most_patterns;
                    sheet.repeat = sheet.repeat.min(if is_last || random.random_bool(0.3) { count } else { even });
                }
                let axis = sheet.open.unwrap_or_else(|| random.random_range(X..=Y));
                if let Some(sheet) =
                    self.placer.start_sheet((problem, &mut layout.forest), (sheet, axis), kind, [pose].into_iter())
                {
                    layout.sheets.push(sheet);
                    return Some(sheet.repeat);
                }
            }
        }
        None
    }
}
