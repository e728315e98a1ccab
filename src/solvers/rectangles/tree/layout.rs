//! A guillotine layout of one material: sheets with their trees, and the parts that are not on any.

use super::forest::Forest;
use super::node::Id;
use super::sheet::Sheet;
use super::slots::{self, Slot};
use crate::model::{Task, Totals};
use crate::solvers::kernel::{Figures, uses_offcuts_first};
use crate::solvers::rectangles::problem::{Problem, X};

#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub(crate) forest: Forest,
    pub(crate) sheets: Vec<Sheet>,
    pub(crate) spare: Spare,
    /// Where this is only a portion of a layout: how many sheets of each stock the rest takes.
    pub(crate) reserved: Vec<u32>,
}

/// The kinds that are not all placed, each with the number that is left.
#[derive(Clone, Debug, Default)]
pub(crate) struct Spare(pub(crate) Vec<(u32, u32)>);

impl Spare {
    pub(crate) fn of_counts(counts: &[u32]) -> Self {
        Self((0..).zip(counts.iter().copied()).filter(|(_, count)| *count > 0).collect())
    }

    pub(crate) fn counts(&self, problem: &Problem) -> Vec<u32> {
        let mut counts = vec![0; problem.kinds.len()];
        self.0.iter().for_each(|&(kind, count)| counts[kind as usize] += count);
        counts
    }

    pub(crate) fn add(&mut self, kind: u32, count: u32) {
        match self.0.iter_mut().find(|entry| entry.0 == kind) {
            Some(entry) => entry.1 += count,
            None => self.0.push((kind, count)),
        }
    }

    /// Takes `count` of `kind`, if there are that many.
    pub(crate) fn take(&mut self, kind: u32, count: u32) -> bool {
        let entry = self.0.iter_mut().find(|entry| entry.0 == kind && entry.1 >= count);
        entry.map(|entry| entry.1 -= count).is_some()
    }
}

impl Layout {
    pub(crate) fn empty(problem: &Problem, counts: &[u32]) -> Self {
        Self { forest: Forest::new(problem), sheets: Vec::new(), spare: Spare::of_counts(counts), reserved: Vec::new() }
    }

    /// Takes the subtree at `id` off its sheet, and makes its parts spare.
    pub(crate) fn remove(&mut self, id: Id, repeat: u32) {
        self.forest.detach(id);
        self.forest.discard(id, &mut |kind| self.spare.add(kind, repeat));
    }

    /// Gives a sheet up, and makes its parts spare.
    pub(crate) fn close(&mut self, index: usize) {
        let sheet = self.sheets.swap_remove(index);
        self.forest.discard(sheet.root, &mut |kind| self.spare.add(kind, sheet.repeat));
    }

    /// Cuts a pattern `fewer` times, and makes those parts spare.
    pub(crate) fn lessen(&mut self, index: usize, fewer: u32) {
        let sheet = &mut self.sheets[index];
        if fewer >= sheet.repeat {
            return self.close(index);
        }
        sheet.repeat -= fewer;
        self.forest.for_each_leaf(sheet.root, &mut |leaf| self.spare.add(self.forest[leaf].kind, fewer));
    }

    /// Makes one pattern of sheets that hold the same parts, laid out as the one with the least work is.
    pub(crate) fn merge_equal_sheets(&mut self, problem: &Problem) {
        let forest = &mut self.forest;
        self.sheets.iter_mut().for_each(|sheet| *sheet = sheet.whole(problem));
        let work = |sheet: &Sheet| match problem.is_priced_by_sawing || problem.has_rules {
            true => sheet.work(problem, forest).map_or(u64::MAX, |work| problem.handling.of(&work).to_bits()),
            false => sheet.scrap(problem, forest).pieces.into(),
        };
        self.sheets.sort_by_cached_key(|sheet| (sheet.pattern_key(forest), work(sheet)));
        self.sheets.dedup_by(|sheet, kept| {
            let is_equal = sheet.pattern_key(forest) == kept.pattern_key(forest);
            if is_equal {
                kept.repeat += sheet.repeat;
                forest.discard(sheet.root, &mut |_| {});
            }
            is_equal
        });
    }

    /// How many sheets of `stock` are in use.
    pub(crate) fn used(&self, stock: usize) -> u32 {
        let own: u32 = self.sheets.iter().filter(|sheet| sheet.stock == stock).map(|sheet| sheet.repeat).sum();
        own + self.reserved.get(stock).copied().unwrap_or(0)
    }

    /// An empty layout with `counts` to place, on the stock that this one leaves.
    pub(crate) fn remainder(&self, problem: &Problem, counts: &[u32]) -> Self {
        let mut reserved = vec![0; problem.stocks.len()];
        if problem.task == Task::Sheets {
            self.sheets.iter().for_each(|sheet| reserved[sheet.stock] += sheet.repeat);
        }
        Self { reserved, ..Self::empty(problem, counts) }
    }

    /// Adds a sheet with a loose tree on it. On a strip, the tree goes after what is there.
    pub(crate) fn add(&mut self, problem: &Problem, stock: usize, repeat: u32, tree: Id) {
        match self.sheets.first_mut().filter(|_| problem.task == Task::Strip) {
            Some(strip) => {
                let both = self.forest.join(X, &[strip.root, tree]);
                strip.root = self.forest.plant(both);
            }
            None => self.sheets.push(Sheet::new(problem, stock, repeat, self.forest.plant(tree))),
        }
    }

    /// This layout and `other` as one, which leaves out what either does.
    pub(crate) fn joined(&self, problem: &Problem, other: &Self) -> Self {
        let mut whole = self.clone();
        for sheet in &other.sheets {
            let tree = whole.forest.copy(&other.forest, sheet.root);
            whole.add(problem, sheet.stock, sheet.repeat, tree);
        }
        whole.spare.0.extend(&other.spare.0);
        whole
    }

    /// Whether it makes a plan: every sheet holds a part and obeys the rules, and offcuts are used first.
    pub(crate) fn is_sound(&self, problem: &Problem) -> bool {
        let is_passed_over = |offcut: usize| {
            let mut fits = false;
            for sheet in self.sheets.iter().filter(|sheet| !problem.stocks[sheet.stock].use_first) {
                self.forest.for_each_leaf(sheet.root, &mut |leaf| fits |= problem.fits(self.forest[leaf].kind, offcut));
            }
            fits
        };
        !self.sheets.is_empty()
            && self.sheets.iter().all(|sheet| self.forest[sheet.root].parts > 0)
            && self.obeys_rules(problem)
            && uses_offcuts_first(&problem.stocks, |stock| self.used(stock), is_passed_over)
    }

    pub(crate) fn obeys_rules(&self, problem: &Problem) -> bool {
        !problem.has_rules || self.sheets.iter().all(|sheet| sheet.work(problem, &self.forest).is_some())
    }

    /// The sheet and the place on it of the largest rectangle that can be left in one piece.
    pub(crate) fn largest_offcut(&self, problem: &Problem) -> Option<(usize, Slot)> {
        let mut largest = None;
        let mut least = 0.0;
        for (index, sheet) in self.sheets.iter().enumerate() {
            if let Some(slot) = slots::largest(problem, &self.forest, &sheet.whole(problem), least) {
                (largest, least) = (Some((index, slot)), problem.leftover_area(slot.size));
            }
        }
        largest
    }

    /// The area of the spare parts.
    pub(crate) fn missing(&self, problem: &Problem) -> f64 {
        problem.area_of(self.spare.0.iter().copied())
    }

    /// Its figures. The plan made from it may take less work.
    pub(crate) fn figures(&self, problem: &Problem) -> Figures {
        let of_sheet = |sheet: &Sheet| sheet.totals(problem, &self.forest);
        let mut keys: Vec<_> = self.sheets.iter().map(|sheet| sheet.pattern_key(&self.forest)).collect();
        keys.sort_unstable();
        keys.dedup();
        let totals = Totals { setups: keys.len() as f64, ..self.sheets.iter().map(of_sheet).sum() };
        let offcut = (problem.task == Task::Sheets).then(|| self.largest_offcut(problem)).flatten();
        problem.settle(self.missing(problem), totals, offcut.map(|(index, slot)| (slot.size, self.sheets[index].stock)))
    }
}
