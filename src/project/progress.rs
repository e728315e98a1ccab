//! What happens at the saw: sheets are locked and cut, pieces are spoiled, and leftovers are used or thrown away.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{Layout, Leftover, PlanSheets, Project, Sheet};
use crate::geometry::Rect;

/// Why a change to a project was not made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Refusal {
    #[error("the unit and the task cannot change once a sheet is cut")]
    UnitOrTask,
    #[error("sheet {0} was cut from another plan: go back to that one, or plan the rest again")]
    OtherPlan(usize),
    #[error("sheet {leftover} is a leftover of sheet {sheet}, which is not cut")]
    SourceNotCut { leftover: usize, sheet: usize },
    #[error("sheet {leftover} was cut from a leftover of sheet {sheet}: take that tick back first")]
    LeftoverCut { leftover: usize, sheet: usize },
    #[error("the job is finished, and its offcuts are on the rack: take that back first")]
    Finished,
}

impl Project {
    /// Ticks off the sheets of a plan that have these `numbers`.
    pub(crate) fn cut(&mut self, plan: &PlanSheets, numbers: &BTreeSet<usize>) -> Result<(), Refusal> {
        if let Some(&missing) = plan.missing.first() {
            return Err(Refusal::OtherPlan(missing));
        }
        let mut sheets = Vec::new();
        for (pattern, own) in plan.plan.patterns.iter().zip(&plan.numbers) {
            let mut layout = None;
            for &number in own.iter().filter(|&number| numbers.contains(number) && !plan.is_cut(*number)) {
                let layout = layout.get_or_insert_with(|| plan.revision.layout(pattern));
                let source = layout.origin.leftover.map(|leftover| leftover.sheet);
                if let Some(sheet) = source.filter(|sheet| !self.is_cut(*sheet) && !numbers.contains(sheet)) {
                    return Err(Refusal::SourceNotCut { leftover: number, sheet });
                }
                sheets.push((number, Sheet::new(Arc::clone(layout), true)));
            }
        }
        self.insert(plan, sheets);
        Ok(())
    }

    /// Takes a tick back.
    pub(crate) fn uncut(&mut self, sheet: usize) -> Result<(), Refusal> {
        let is_its_leftover = |other: &Sheet| other.layout.origin.leftover.is_some_and(|from| from.sheet == sheet);
        if let Some((leftover, _)) = self.cut_sheets().find(|(_, other)| is_its_leftover(other)) {
            return Err(Refusal::LeftoverCut { leftover, sheet });
        }
        if self.is_cut(sheet) {
            self.sheets.retain(|&number, other| number != sheet && !is_its_leftover(other));
        }
        Ok(())
    }

    /// Locks `count` of the sheets of a plan's pattern that are not cut, and unlocks the others.
    pub(crate) fn lock(&mut self, plan: &PlanSheets, pattern: usize, count: usize) {
        let layout = plan.revision.layout(&plan.plan.patterns[pattern]);
        let mut numbers: Vec<usize> = plan.numbers[pattern].iter().copied().filter(|&at| !plan.is_cut(at)).collect();
        numbers.sort_by_key(|&number| !plan.is_locked(number));
        let (locked, others) = numbers.split_at(count.min(numbers.len()));
        self.release(others.iter().copied().filter(|&number| plan.is_locked(number)));
        self.insert(plan, locked.iter().map(|&number| (number, Sheet::new(Arc::clone(&layout), false))).collect());
    }

    /// Unlocks these sheets.
    pub(crate) fn release(&mut self, numbers: impl IntoIterator<Item = usize>) {
        numbers.into_iter().for_each(|number| _ = self.sheets.remove(&number));
    }

    pub(crate) fn unlock_all(&mut self) {
        self.sheets.retain(|_, sheet| sheet.is_cut);
    }

    /// A sheet that was locked in another plan may have one of the numbers, and then gets the first free one.
    fn insert(&mut self, plan: &PlanSheets, sheets: Vec<(usize, Sheet)>) {
        let replace = |(number, sheet)| self.sheets.insert(number, sheet).filter(|_| !plan.is_locked(number));
        let displaced: Vec<Sheet> = sheets.into_iter().filter_map(replace).collect();
        let free: Vec<usize> = (1..).filter(|number| !self.sheets.contains_key(number)).take(displaced.len()).collect();
        self.sheets.extend(free.into_iter().zip(displaced));
    }

    /// Says whether the piece at `placement` of a cut sheet is spoiled.
    pub(crate) fn spoil(&mut self, sheet: usize, placement: usize, is_spoiled: bool) {
        if let Some(sheet) = self.sheets.get_mut(&sheet).filter(|sheet| sheet.is_cut) {
            set(&mut sheet.spoiled, placement, is_spoiled && placement < sheet.layout.pattern.placements.len());
        }
    }

    /// Says whether a leftover is gone, so that nothing is planned on it and it does not go on the rack.
    pub(crate) fn discard(&mut self, leftover: Leftover, is_gone: bool) {
        if let Some(sheet) = self.sheets.get_mut(&leftover.sheet).filter(|sheet| sheet.is_cut) {
            set(&mut sheet.gone, leftover.corner, is_gone);
        }
    }

    fn is_cut(&self, sheet: usize) -> bool {
        self.sheets.get(&sheet).is_some_and(|sheet| sheet.is_cut)
    }

    pub(super) fn is_there(&self, leftover: Leftover) -> bool {
        self.sheets.get(&leftover.sheet).is_some_and(|sheet| sheet.is_cut && !sheet.gone.contains(&leftover.corner))
    }

    /// The sheet that `sheet` is a leftover of, the one that that is a leftover of, and so on.
    pub(super) fn ancestors<'a>(&'a self, sheet: &'a Sheet) -> impl Iterator<Item = &'a Sheet> {
        let parent = |sheet: &&Sheet| self.sheets.get(&sheet.layout.origin.leftover?.sheet);
        // A file may name a sheet as its own source.
        std::iter::successors(parent(&sheet), parent).take(self.sheets.len())
    }

    /// Each leftover of a cut sheet from which nothing has been cut, gone or not.
    pub(crate) fn leftovers(&self) -> Vec<(Leftover, &Layout, Rect)> {
        let used: BTreeSet<Leftover> =
            self.cut_sheets().filter_map(|(_, sheet)| sheet.layout.origin.leftover).collect();
        let all = self.cut_sheets().flat_map(|(number, sheet)| {
            sheet.layout.leftovers().into_iter().map(move |rect| (Leftover::new(number, &rect), &*sheet.layout, rect))
        });
        all.filter(|(leftover, ..)| !used.contains(leftover)).collect()
    }

    /// The [leftovers](Self::leftovers) that are still there.
    pub(crate) fn spare_leftovers(&self) -> Vec<(Leftover, &Layout, Rect)> {
        self.leftovers().into_iter().filter(|(leftover, ..)| self.is_there(*leftover)).collect()
    }

    /// What the job now calls the material of a layout: it may have been renamed in the parts and the stock.
    pub(crate) fn material_of<'a>(&'a self, layout: &'a Layout) -> &'a str {
        let old = &layout.stock().material;
        let row = self.ids.stock.iter().position(|&id| id == layout.origin.stock);
        let is_in_use = self.job.parts.iter().any(|part| part.material == *old);
        row.filter(|_| !is_in_use).map_or(old, |row| &self.job.stock[row].material)
    }
}

fn set<T: Ord>(set: &mut BTreeSet<T>, value: T, is_in: bool) {
    if is_in {
        set.insert(value);
    } else {
        set.remove(&value);
    }
}
