//! Which row of the job each piece of a sheet counts for. No row is credited with more than it wants.

use std::collections::HashMap;

use super::sheet::{has_same_shape, is_twin, pieces};
use super::{Id, Project, Sheet};
use crate::model::Task;

pub(super) struct Credit<'a> {
    project: &'a Project,
    rows: HashMap<Id, usize>,
    /// The rows that have each name, among which a piece's twin is looked for.
    named: HashMap<&'a str, Vec<usize>>,
    /// How many pieces each row still wants.
    pub(super) outstanding: Vec<u64>,
}

impl<'a> Credit<'a> {
    pub(super) fn new(project: &'a Project) -> Self {
        let mut named = HashMap::<&str, Vec<usize>>::new();
        for (row, part) in project.job.parts.iter().enumerate() {
            named.entry(&part.name).or_default().push(row);
        }
        let outstanding = project.job.parts.iter().map(|part| part.wanted().into()).collect();
        Self { project, rows: project.ids.parts.iter().copied().zip(0..).collect(), named, outstanding }
    }

    /// The row for each of the sheet's pieces, or none for one that is spoiled or no longer wanted as it is.
    pub(super) fn take(&mut self, sheet: &Sheet) -> Vec<Option<usize>> {
        let layout = &sheet.layout;
        let all: Vec<(usize, u64)> = pieces(&layout.pattern).collect();
        let (mut rows, mut is_settled) = (vec![None; all.len()], vec![false; all.len()]);
        for index in 0..all.len() {
            if is_settled[index] {
                continue;
            }
            // The pieces of a group count together or not at all.
            let together = if layout.pattern.lanes.is_empty() { layout.row_of(index) } else { vec![index] };
            for &index in &together {
                is_settled[index] = true;
                rows[index] = self.row_for(sheet, index, all[index].0);
                rows[index].into_iter().for_each(|row| self.count(row, all[index].1));
            }
            if together.iter().any(|&index| rows[index].is_none()) {
                self.give_back(together.iter().map(|&index| rows[index].take()));
            }
        }
        rows
    }

    /// Makes these rows want their pieces again. On rolls, where any surplus is allowed, nothing depends on it.
    pub(super) fn give_back(&mut self, rows: impl Iterator<Item = Option<usize>>) {
        rows.flatten().for_each(|row| self.outstanding[row] += 1);
    }

    fn count(&mut self, row: usize, pieces: u64) {
        self.outstanding[row] = self.outstanding[row].saturating_sub(pieces);
    }

    /// Its own row, or else a twin: the row may have been deleted and typed again.
    fn row_for(&self, sheet: &Sheet, index: usize, part: usize) -> Option<usize> {
        let (job, layout) = (&*self.project.job, &sheet.layout);
        let piece = &layout.job.parts[part];
        let angle = layout.pattern.placements.get(index).map_or(0.0, |placement| placement.angle);
        let wants = |&row: &usize| {
            let is_open = if job.task == Task::Rolls { job.parts[row].wanted() > 0 } else { self.outstanding[row] > 0 };
            is_open && job.parts[row].turn.allows(angle)
        };
        // A material that is renamed in the stock as well is the same material.
        let stock = self.project.ids.stock.iter().position(|&id| id == layout.origin.stock);
        let is_its_material = |material: &String| {
            *material == piece.material || stock.is_some_and(|at| job.stock[at].material == *material)
        };
        let own = self.rows.get(&layout.parts[part]).copied().filter(wants);
        let own =
            own.filter(|&row| has_same_shape(piece, &job.parts[row]) && is_its_material(&job.parts[row].material));
        let namesakes = self.named.get(piece.name.as_str()).into_iter().flatten().copied();
        let twin = || namesakes.filter(wants).find(|&row| is_twin(piece, &job.parts[row]));
        own.or_else(twin).filter(|_| !sheet.spoiled.contains(&index))
    }
}
