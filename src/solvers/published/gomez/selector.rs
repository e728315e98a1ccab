//! The ten selection heuristics. A step of any of them settles at least one piece.

use std::collections::HashMap;

use super::groups::{Choice, GroupSearch};
use super::heuristic::{Heuristic, Placing, Selection};
use super::nest::{Event, Nest};
use super::placer::{Late, Placer};
use super::sheet::Sheet;

/// A nest, and the means to carry it on.
pub(super) struct Selector<'a> {
    pub(super) nest: Nest<'a>,
    pub(super) placer: Placer<'a>,
    /// The last trial that failed for each sheet and kind. It is counted again when it comes up again, but not made.
    failures: HashMap<(usize, usize), Failure>,
}

struct Failure {
    pieces_on_sheet: usize,
    placing: Placing,
    moves: u64,
}

impl<'a> Selector<'a> {
    pub(super) fn new(placer: Placer<'a>) -> Self {
        Self { nest: Nest::new(placer.material), placer, failures: HashMap::new() }
    }

    /// `group` is the most pieces that Djang and Finch's heuristic tries together.
    pub(super) fn step(&mut self, Heuristic { selection, placing }: Heuristic, group: usize) -> Result<(), Late> {
        use Selection::*;
        let (nest, decreasing) = (&self.nest, self.nest.material.decreasing.iter().copied());
        let is_left = |kind: &usize| nest.left[*kind] > 0;
        let kind = match selection {
            FirstFit | NextFit | BestFit | WorstFit => (0..nest.left.len()).find(is_left),
            FirstFitIncreasing => decreasing.rev().find(is_left),
            _ => { decreasing }.find(is_left),
        };
        let Some(kind) = kind else { return Ok(()) };
        let newest = nest.sheets.len().checked_sub(1);
        let is_placed = match selection {
            FirstFit | FirstFitDecreasing | FirstFitIncreasing => self.first_fit(kind, placing)?,
            NextFit | NextFitDecreasing => self.put_on_first(newest, kind, placing)?,
            BestFit | BestFitDecreasing => self.put_on_first(self.sheets_by(Sheet::free), kind, placing)?,
            WorstFit => self.put_on_first(self.sheets_by(|sheet| -sheet.free()), kind, placing)?,
            Filler => self.fill_open_sheets(placing)?,
            DjangAndFinch => self.fill_newest_sheet(placing, group)?,
        };
        if is_placed {
            return Ok(());
        }
        if self.put_on_new_sheet(kind, placing)? {
            if selection == DjangAndFinch {
                self.fill_newest_sheet(placing, group)?;
            }
        } else if !self.first_fit(kind, placing)? {
            self.nest.apply(Event::GiveUp(kind));
        }
        Ok(())
    }

    fn sheets_by(&self, key: impl Fn(&Sheet) -> f64) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.nest.sheets.len()).collect();
        order.sort_by(|&a, &b| key(&self.nest.sheets[a]).total_cmp(&key(&self.nest.sheets[b])));
        order
    }

    fn first_fit(&mut self, kind: usize, placing: Placing) -> Result<bool, Late> {
        self.put_on_first(0..self.nest.sheets.len(), kind, placing)
    }

    /// Puts a piece on the first of `sheets` that takes it, and says whether one did.
    fn put_on_first(
        &mut self,
        sheets: impl IntoIterator<Item = usize>,
        kind: usize,
        placing: Placing,
    ) -> Result<bool, Late> {
        for index in sheets {
            let sheet = &self.nest.sheets[index];
            if !self.nest.admits(sheet, kind) {
                continue;
            }
            let (pieces_on_sheet, before) = (sheet.spots.len(), self.placer.moves);
            let is_same = |known: &&Failure| (known.pieces_on_sheet, known.placing) == (pieces_on_sheet, placing);
            if let Some(failure) = self.failures.get(&(index, kind)).filter(is_same) {
                self.placer.moves += failure.moves;
            } else if let Some(spot) = self.placer.place(sheet, kind, placing)? {
                self.nest.apply(Event::Put(index, spot));
                return Ok(true);
            } else {
                let moves = self.placer.moves - before;
                self.failures.insert((index, kind), Failure { pieces_on_sheet, placing, moves });
            }
        }
        Ok(false)
    }

    /// Fails only if the stock has run out.
    fn put_on_new_sheet(&mut self, kind: usize, placing: Placing) -> Result<bool, Late> {
        let Some(stock) = self.nest.stock_for(kind) else { return Ok(false) };
        let Some(spot) = self.placer.place(&Sheet::new(self.nest.material, stock), kind, placing)? else {
            return Ok(false);
        };
        self.nest.apply(Event::Open(stock));
        self.nest.apply(Event::Put(self.nest.sheets.len() - 1, spot));
        Ok(true)
    }

    /// Places all that the open sheets take, largest first, and says whether that was anything.
    fn fill_open_sheets(&mut self, placing: Placing) -> Result<bool, Late> {
        let before = self.nest.pieces_left();
        for &kind in &self.nest.material.decreasing {
            while self.nest.left[kind] > 0 && self.first_fit(kind, placing)? {}
        }
        Ok(self.nest.pieces_left() < before)
    }

    /// Fills a third of the newest sheet with the largest pieces, adds one group, and says whether it placed anything.
    fn fill_newest_sheet(&mut self, placing: Placing, group: usize) -> Result<bool, Late> {
        let (material, before) = (self.nest.material, self.nest.pieces_left());
        let Some(newest) = self.nest.sheets.len().checked_sub(1) else { return Ok(false) };
        let mut kinds = &material.decreasing[..];
        while let [kind, smaller @ ..] = kinds
            && 3.0 * self.nest.sheets[newest].used < self.nest.sheets[newest].area()
        {
            if self.nest.left[*kind] == 0 || !self.put_on_first([newest], *kind, placing)? {
                kinds = smaller;
            }
        }
        let (nest, sheet) = (&self.nest, &self.nest.sheets[newest]);
        let untried = kinds.iter().filter(|&&kind| nest.left[kind] > 0 && nest.admits(sheet, kind));
        let choices = untried.map(|&kind| Choice::new(kind, material.kinds[kind].area, nest.left[kind])).collect();
        for spot in GroupSearch::new(&mut self.placer, placing).run(sheet, choices, group)? {
            self.nest.apply(Event::Put(newest, spot));
        }
        Ok(self.nest.pieces_left() < before)
    }
}
