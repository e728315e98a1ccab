//! One pattern of a layout: a cut tree on a sheet or strip.

use super::forest::Forest;
use super::node::{Id, NONE, Scrap};
use super::sawing::{Sawing, Work};
use crate::geometry::Length;
use crate::model::{Cutter, Task, Totals};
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
    /// What sawing it took when it had this open axis, if the root says that its tree has not changed since.
    sawn: Option<(Option<usize>, Option<Work>)>,
}

impl Sheet {
    /// The whole of a stock, for the tree at `root`.
    pub(crate) fn new(problem: &Problem, stock: usize, repeat: u32, root: Id) -> Self {
        let open = (problem.task == Task::Strip).then_some(X);
        Self { root, stock, repeat, frame: problem.stocks[stock].room, open, is_stretch: false, sawn: None }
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

    /// Works out its runs of cuts, unless it breaks a rule. With `trims_first`, the slack across the root's comes off first.
    pub(crate) fn saw(
        &self,
        problem: &Problem,
        forest: &Forest,
        sawing: &mut Sawing,
        trims_first: bool,
    ) -> Option<Work> {
        let (mut frame, length) = (problem.stocks[self.stock].room, forest[self.root].size[X]);
        let mut saw = |frame| {
            let obeys = sawing.saw((problem, forest), (self.stock, frame, self.root), trims_first);
            obeys.then(|| sawing.work(problem.handling.fence > 0.0))
        };
        if problem.task != Task::Strip {
            return saw(frame);
        }
        // A strip is as long as its parts reach once they have gone round its defects.
        let detour = problem.detour(self.stock);
        frame[X] = if detour > 0 { saw([length + detour, frame[Y]])?.reach } else { length };
        let work = saw(frame)?;
        Some(Work {
            cuts: work.cuts + 1,
            length: work.length + (frame[Y] - problem.kerf) as f64,
            reach: frame[X],
            ..work
        })
    }

    /// What sawing it takes, unless it breaks a rule or outgrows its frame.
    pub(crate) fn work(&self, problem: &Problem, forest: &Forest) -> Option<Work> {
        let work = match self.sawn {
            Some((_, work)) if self.is_fresh(forest) => work,
            _ => self.saw_as_framed(problem, forest, &mut Sawing::default()),
        };
        work.filter(|work| problem.task != Task::Strip || work.reach <= self.frame[X])
    }

    pub(crate) fn is_fresh(&self, forest: &Forest) -> bool {
        forest[self.root].is_sawn && self.sawn.is_some_and(|(open, _)| open == self.open)
    }

    /// Saws it, so that [`Self::work`] need not until its tree changes.
    pub(crate) fn refresh(&mut self, problem: &Problem, forest: &mut Forest, sawing: &mut Sawing) {
        self.sawn = Some((self.open, self.saw_as_framed(problem, forest, sawing)));
        forest.note_sawn(self.root);
    }

    fn saw_as_framed(&self, problem: &Problem, forest: &Forest, sawing: &mut Sawing) -> Option<Work> {
        let keeps_offcut = problem.task != Task::Strip && self.open == Some(1 - forest[self.root].axis());
        let with_offcut = keeps_offcut.then(|| self.saw(problem, forest, sawing, true)).flatten();
        with_offcut.or_else(|| self.saw(problem, forest, sawing, false))
    }

    /// What it adds to a layout's totals, repeats included, but for its setup and its offcut.
    pub(crate) fn totals(&self, problem: &Problem, forest: &Forest) -> Totals {
        let is_sawn = problem.is_priced_by_sawing || (problem.task == Task::Strip && problem.detour(self.stock) > 0);
        let work = is_sawn.then(|| self.work(problem, forest)).flatten();
        let work = work.unwrap_or_else(|| self.estimated_work(problem, forest));
        let stock = problem.stock_totals(self.stock, self.repeat, work.reach);
        let passes = if problem.cutter == Cutter::Contour { 0.0 } else { stock.loads };
        let [cuts, turns, fences] = [work.cuts, work.turns, work.fences].map(|count| f64::from(count) * passes);
        let cut_length = work.length * passes / Length::TICKS as f64;
        let mut totals =
            Totals { cuts, turns, fences, cut_length, worth: work.worth * f64::from(self.repeat), ..stock };
        if problem.cutter == Cutter::Contour && problem.counts_length {
            let (pierces, contour) = (f64::from(forest[self.root].parts), 2.0 * self.edges(problem, forest));
            totals += Totals { pierces, contour: contour / Length::TICKS as f64, ..Totals::default() } * stock.loads;
        }
        totals
    }

    /// Its cuts and about their length, from its pieces alone. Sawing may need fewer.
    pub(crate) fn estimated_work(&self, problem: &Problem, forest: &Forest) -> Work {
        let (root, scrap) = (&forest[self.root], self.scrap(problem, forest));
        let room = problem.stocks[self.stock].room;
        // Each cut makes one more piece, and a strip takes one to come off its roll.
        let has_open_end = problem.task == Task::Strip || self.open.is_some_and(|open| root.size[open] < room[open]);
        let cuts = (root.parts + scrap.pieces + u32::from(has_open_end)).saturating_sub(1);
        let mut work = Work { cuts, reach: root.size[X], ..Work::default() };
        if problem.counts_length {
            // Each cut adds its length to the edges of two pieces.
            let outer = self.open.map_or(room[X] + room[Y], |open| root.size[open]);
            work.length = (f64::from(scrap.edges / forest.scale) + self.edges(problem, forest) - outer as f64).max(0.0);
        }
        if problem.counts_worth {
            work.worth = problem.worth(self.stock, [room[X] - root.size[X], room[Y]]);
        }
        work
    }

    /// The sum of the lengths and widths of its parts.
    fn edges(&self, problem: &Problem, forest: &Forest) -> f64 {
        let mut sum = 0;
        forest.for_each_leaf(self.root, &mut |leaf| {
            sum += forest[leaf].size[X] + forest[leaf].size[Y] - 2 * problem.kerf
        });
        sum as f64
    }

    /// The same sheet with no offcut kept free.
    pub(crate) fn whole(&self, problem: &Problem) -> Self {
        Self { sawn: self.sawn, ..Self::new(problem, self.stock, self.repeat, self.root) }
    }

    /// The same for sheets that can be cut to one pattern.
    pub(crate) fn pattern_key(&self, forest: &Forest) -> (usize, u64) {
        (self.stock, forest[self.root].signature)
    }
}
