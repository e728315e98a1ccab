//! The plan that was being cut, carried over to a new revision. A run begins with it, so planning again never ends
//! worse than keeping the sheets that are printed already and adding what they lack.

use std::collections::HashMap;

use super::credit::Credit;
use super::sheet::{has_same_sheets, renumbered};
use super::{PlanSheets, Project, Revision, Sheet};
use crate::model::{Front, Pattern};
use crate::run::{Settings, solve};
use crate::verify::verify_pattern;

/// Only a few parts are left to place, and the user waits for it.
const EVALUATIONS: u64 = 100;
const MOST_PIECES: u64 = 5_000;

impl Revision {
    /// Plans of this revision of `project` that keep every uncut sheet of the `old` plan which still suits it. There
    /// are none before a sheet is cut, nor for jobs on which even a short search takes long.
    pub(crate) fn carry_over(&self, project: &Project, old: &PlanSheets) -> Option<Front> {
        let pieces: u64 = self.job.parts.iter().map(|part| u64::from(part.wanted())).sum();
        if !project.has_cut_sheets() || pieces > MOST_PIECES || self.job.first_irregular_part().is_some() {
            return None;
        }
        let carried = self.still_suiting(project, old);
        let locked = [&self.kept[..], &carried].concat();
        let settings = Settings { evaluations: Some(EVALUATIONS), threads: Some(1), locked, ..Settings::default() };
        (!carried.is_empty()).then(|| solve(&self.job, &settings).ok()).flatten()
    }

    /// In the order of their numbers, so that they take the same ones again.
    fn still_suiting(&self, project: &Project, old: &PlanSheets) -> Vec<Pattern> {
        let (mut credit, mut used) = (Credit::new(project), HashMap::<usize, u32>::new());
        project.sheets.values().for_each(|sheet| drop(credit.take(sheet)));
        self.kept.iter().for_each(|pattern| *used.entry(pattern.stock).or_default() += pattern.repeat);
        let sheets =
            old.numbers.iter().enumerate().flat_map(|(index, own)| own.iter().map(move |&number| (number, index)));
        let mut open: Vec<_> = sheets.filter(|&(number, _)| !old.is_cut(number) && !old.is_locked(number)).collect();
        open.sort_unstable();
        let mut carried: Vec<Pattern> = Vec::new();
        for (_, index) in open {
            let sheet = Sheet::new(old.revision.layout(&old.plan.patterns[index]), false);
            let is_at_hand = |&row: &usize| {
                let (stock, used) = (&self.job.stock[row], used.get(&row).copied().unwrap_or(0));
                self.stock[row] == sheet.layout.origin
                    && has_same_sheets(stock, sheet.layout.stock())
                    && stock.quantity.is_none_or(|quantity| used < quantity)
            };
            let (stock, credited) = ((0..self.stock.len()).find(is_at_hand), credit.take(&sheet));
            let rows: Option<Vec<usize>> = credited.iter().copied().collect();
            let pattern = stock.zip(rows).map(|(stock, rows)| renumbered(&sheet.layout.pattern, stock, rows));
            let Some(pattern) = pattern.filter(|pattern| verify_pattern(&self.job, pattern).is_ok()) else {
                credit.give_back(credited.into_iter());
                continue;
            };
            *used.entry(pattern.stock).or_default() += 1;
            match carried.last_mut().filter(|last| Pattern { repeat: 1, ..Pattern::clone(last) } == pattern) {
                Some(last) => last.repeat += 1,
                None => carried.push(pattern),
            }
        }
        carried
    }
}
