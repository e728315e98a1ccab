//! A job on its way from the quote to the last label: which sheets are cut or locked, and what is left to plan.
//!
//! A [`Project`] is all that the user can undo. Its rows have identities that outlive edits (`identity`), and each of
//! its [`Sheet`]s holds a copy of its own layout, so no edit of the job changes what was cut. A run is given a
//! [`Revision`]: an ordinary job whose plans begin with those sheets. [`PlanSheets`] finds them again in any plan.

mod carrying;
mod credit;
mod identity;
mod numbering;
mod progress;
mod revision;
mod saved;
mod sheet;
#[cfg(test)]
pub(crate) mod tests;

use std::collections::{BTreeMap, HashMap, HashSet};
use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;

pub(crate) use self::identity::{Id, Ids};
pub(crate) use self::numbering::PlanSheets;
pub(crate) use self::progress::Refusal;
pub(crate) use self::revision::Revision;
pub(crate) use self::saved::{Saved, SavedRun};
pub(crate) use self::sheet::{Layout, Leftover, Origin, Sheet};
use crate::drawing::Numbering;
use crate::model::{Job, Part, Plan, Task};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Project {
    /// Tells the shop this project from every other, whatever its name or file.
    pub(crate) key: u64,
    pub(crate) job: Arc<Job>,
    pub(crate) ids: Ids,
    /// The sheets that are cut or locked, by their numbers.
    pub(crate) sheets: BTreeMap<usize, Sheet>,
    /// Plans that the user has changed. They may be dominated, so they stand beside the front.
    pub(crate) by_hand: Vec<JobPlan>,
}

/// A plan that is kept outside a front, with the job that it is a plan of.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct JobPlan {
    pub(crate) job: Arc<Job>,
    pub(crate) plan: Arc<Plan>,
}

/// Whether the plans of `job` are made of sheets that can be ticked off one by one.
pub(crate) fn has_sheets(job: &Job) -> bool {
    !job.task.has_open_length() && job.task != Task::Fill
}

/// Such as `sheets 3–5`, or for strips and runs of roll, `patterns 3–5`.
pub(crate) fn named(job: &Job, numbers: &[usize]) -> String {
    let noun = if has_sheets(job) { job.stock_noun() } else { "pattern" };
    format!("{noun}{} {}", if numbers.len() == 1 { "" } else { "s" }, Numbering::list(numbers.iter().copied()))
}

/// Parts that name no material take the stock's, if it has only one. Returns that material.
pub(crate) fn adopt_sole_material(job: &mut Job) -> Option<&str> {
    let sole = &job.stock.first()?.material;
    let is_unnamed = !job.parts.is_empty() && job.parts.iter().all(|part| part.material.is_empty());
    (is_unnamed && !sole.is_empty() && job.stock.iter().all(|stock| stock.material == *sole)).then(|| {
        job.parts.iter_mut().for_each(|part| part.material.clone_from(sole));
        sole.as_str()
    })
}

fn fresh_key() -> u64 {
    RandomState::new().hash_one(std::time::SystemTime::now())
}

impl Project {
    pub(crate) fn new(job: impl Into<Arc<Job>>) -> Self {
        let job = job.into();
        Self { key: fresh_key(), ids: Ids::new(&job), job, sheets: BTreeMap::new(), by_hand: Vec::new() }
    }

    /// Whether a plain job file would hold all of it.
    pub(crate) fn is_plain(&self) -> bool {
        self.sheets.is_empty() && self.by_hand.is_empty()
    }

    pub(crate) fn cut_sheets(&self) -> impl Iterator<Item = (usize, &Sheet)> {
        self.sheets.iter().filter(|(_, sheet)| sheet.is_cut).map(|(&number, sheet)| (number, sheet))
    }

    pub(crate) fn has_cut_sheets(&self) -> bool {
        self.cut_sheets().next().is_some()
    }

    pub(crate) fn has_locks(&self) -> bool {
        self.sheets.values().any(|sheet| !sheet.is_cut)
    }

    /// Makes `job` the project's, and follows each row to its new place.
    pub(crate) fn set_job(&mut self, job: Job) -> Result<(), Refusal> {
        if (job.unit, job.task) != (self.job.unit, self.job.task) && self.has_cut_sheets() {
            return Err(Refusal::UnitOrTask);
        }
        if job != *self.job {
            self.ids = self.ids.following(&self.job, &job);
            self.job = Arc::new(job);
            self.hand_pieces_to_twins();
            // A copy of a file that is changed before any cut is another job, as when it serves as a template.
            if !self.has_cut_sheets() {
                self.key = fresh_key();
            }
        }
        Ok(())
    }

    /// Pieces whose row is gone become those of its twin, if it has one: the row may have been typed again.
    fn hand_pieces_to_twins(&mut self) {
        let (job, ids, mut renewed) = (&self.job, &self.ids.parts, HashMap::new());
        let listed: HashSet<&Id> = ids.iter().filter(|_| !self.sheets.is_empty()).collect();
        let heir = |(piece, &id): (&Part, &Id)| match listed.contains(&id) {
            true => id,
            false => job.parts.iter().position(|part| sheet::is_twin(piece, part)).map_or(id, |row| ids[row]),
        };
        for Sheet { layout, .. } in self.sheets.values_mut() {
            // The old layout is held, so that no new one can take its address meanwhile.
            let (_, new) = renewed.entry(Arc::as_ptr(layout)).or_insert_with(|| {
                let parts: Vec<Id> = layout.job.parts.iter().zip(&layout.parts).map(heir).collect();
                let new = (parts != layout.parts).then(|| Arc::new(Layout { parts, ..Layout::clone(layout) }));
                (Arc::clone(layout), new)
            });
            new.iter().for_each(|new| *layout = Arc::clone(new));
        }
    }

    /// The same job with nothing cut, as for a repeat order. The shop takes it for another project.
    pub(crate) fn start_afresh(&mut self) {
        *self = Self::new(Arc::clone(&self.job));
    }
}
