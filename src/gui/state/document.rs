//! The job that is open, with its file, its faults and its earlier versions.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;

use crate::model::{Job, JobFault, Place};

/// The most steps that can be undone, and the most rows in all of them.
const MOST_STEPS: usize = 200;
const MOST_ROWS: usize = 400_000;

pub(crate) struct Document {
    job: Arc<Job>,
    /// Where Save writes. Examples, lists and saved fronts have none, so that they are not written over.
    pub(crate) path: Option<PathBuf>,
    /// The version that can be had again without saving.
    saved: Option<Arc<Job>>,
    undone: Vec<Arc<Job>>,
    earlier: VecDeque<Arc<Job>>,
    faults: Vec<JobFault>,
}

impl Document {
    pub(crate) fn new(job: impl Into<Arc<Job>>, path: Option<PathBuf>) -> Self {
        let job = job.into();
        let (saved, faults) = (Some(Arc::clone(&job)), job.faults());
        Self { job, path, saved, undone: Vec::new(), earlier: VecDeque::new(), faults }
    }

    /// A job that exists nowhere else.
    pub(crate) fn unsaved(job: Job, path: Option<PathBuf>) -> Self {
        Self { saved: None, ..Self::new(job, path) }
    }

    pub(crate) fn job(&self) -> &Arc<Job> {
        &self.job
    }

    pub(crate) fn faults(&self) -> &[JobFault] {
        &self.faults
    }

    pub(crate) fn faults_at(&self, place: Place) -> impl Iterator<Item = &JobFault> {
        self.faults.iter().filter(move |fault| fault.place == place)
    }

    pub(crate) fn has_changes(&self) -> bool {
        !self.saved.as_ref().is_some_and(|saved| Arc::ptr_eq(saved, &self.job))
    }

    pub(crate) fn can_undo(&self) -> bool {
        !self.earlier.is_empty()
    }

    pub(crate) fn can_redo(&self) -> bool {
        !self.undone.is_empty()
    }

    pub(super) fn mark_saved(&mut self, path: PathBuf) {
        (self.path, self.saved) = (Some(path), Some(Arc::clone(&self.job)));
    }

    /// An edit that changes nothing is no step to undo.
    pub(super) fn edit(&mut self, edit: impl FnOnce(&mut Job)) {
        let mut job = Job::clone(&self.job);
        edit(&mut job);
        job.keep_goals_of(&self.job);
        if job == *self.job {
            return;
        }
        let steps = (MOST_ROWS / (job.parts.len() + job.stock.len()).max(1)).min(MOST_STEPS);
        let old = self.replace(Arc::new(job));
        self.earlier.push_back(old);
        self.earlier.drain(..self.earlier.len().saturating_sub(steps));
        self.undone.clear();
    }

    pub(super) fn undo(&mut self) {
        if let Some(job) = self.earlier.pop_back() {
            let undone = self.replace(job);
            self.undone.push(undone);
        }
    }

    pub(super) fn redo(&mut self) {
        if let Some(job) = self.undone.pop() {
            let old = self.replace(job);
            self.earlier.push_back(old);
        }
    }

    fn replace(&mut self, job: Arc<Job>) -> Arc<Job> {
        self.faults = job.faults();
        std::mem::replace(&mut self.job, job)
    }
}
