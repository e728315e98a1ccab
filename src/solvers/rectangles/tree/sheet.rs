//! One pattern of a layout: a cut tree on a sheet or strip.

use super::forest::Forest;
use super::node::{Id, NONE, Scrap};
use crate::geometry::Length;
use crate::model::{Task, Totals};
use crate::solvers::rectangles::problem::{Problem, Size, X, Y};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Sheet {
    pub(crate) root: Id,
    pub(crate) stock: usize,
    pub(crate) repeat: u32,
    /// The room for its parts.
    pub(crate) frame: Size,
    /// The axis on which the frame stops short of the stock: on a strip, or where an offcut is kept free.
    pub(crate) open: Option<usize>,
    /// Whether it is a stretch of a strip that has to be cut off the rest.
    pub(crate) is_stretch: bool,
}

impl Sheet {
    /// The whole of a stock, for the tree at `root`.
    pub(crate) fn new(problem: &Problem, stock: usize, repeat: u32, root: Id) -> Self {
        let open = (problem.task == Task::Strip).then_some(X);
        Self { root, stock, repeat, frame: problem.stocks[stock].room, open, is_stretch: false }
    }

    /// The stage of its root's cuts if they are on `axis`. An offcut or a stretch comes off first, which takes a stage.
    pub(crate) fn first_stage(&self, problem: &Problem, axis: usize) -> u32 {
        1 + u32::from((problem.task != Task::Strip || self.is_stretch) && self.open == Some(1 - axis))
    }

    /// All its waste, but for the piece at an open end, whose roughness alone counts.
    pub(crate) fn scrap(&self, problem: &Problem, forest: &Forest) -> Scrap {
        let (root, scale) = (&forest[self.root], forest.scale);
        let (along, across) = (root.axis(), 1 - root.axis());
        let mut piece = self.frame;
        let mut scrap = Scrap::default();
        if let Some(open) = self.open {
            scrap.add(piece[open] - root.size[open], piece[1 - open], scale);
            scrap = Scrap { roughness: scrap.roughness, ..Scrap::default() };
            piece[open] = root.size[open];
        }
        scrap.add(piece[along] - root.size[along], piece[across], scale);
        let stage = self.first_stage(problem, along);
        let can_group = |id: Id| stage + 2 + u32::from(forest[id].height) <= problem.stages;
        let (mut id, mut run) = (root.first, 0);
        while id != NONE {
            let child = &forest[id];
            scrap.include(&child.scrap);
            run += child.size[along];
            let next = child.next;
            if next == NONE || forest[next].size[across] != child.size[across] || !can_group(id) || !can_group(next) {
                scrap.add(run, piece[across] - child.size[across], scale);
                run = 0;
            }
            id = next;
        }
        scrap
    }

    /// The cuts of one sheet, and about their length.
    pub(crate) fn estimated_work(&self, problem: &Problem, forest: &Forest) -> Totals {
        let (root, scrap) = (&forest[self.root], self.scrap(problem, forest));
        // Each cut makes one more piece, and a strip takes one to come off its roll.
        let is_strip = problem.task == Task::Strip;
        let has_open_end = self.open.is_some_and(|open| root.size[open] < problem.stocks[self.stock].room[open]);
        let cuts = (root.parts + scrap.pieces + u32::from(has_open_end || is_strip)).saturating_sub(1);
        // Each cut adds its length to the edges of two pieces.
        let outer = self.open.map_or(self.frame[X] + self.frame[Y], |open| root.size[open]);
        let length = f64::from((scrap.edges + root.edges) / forest.scale) - outer as f64;
        Totals { cuts: cuts.into(), cut_length: length.max(0.0) / Length::TICKS as f64, ..Totals::default() }
    }

    /// The same sheet with no offcut kept free.
    pub(crate) fn whole(&self, problem: &Problem) -> Self {
        Self::new(problem, self.stock, self.repeat, self.root)
    }

    /// The same for sheets that can be cut to one pattern.
    pub(crate) fn pattern_key(&self, forest: &Forest) -> (usize, u64) {
        (self.stock, forest[self.root].signature)
    }
}
