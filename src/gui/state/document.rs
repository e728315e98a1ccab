//! The project that is open, with its file, its faults and its earlier versions.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use crate::formats::native::is_project_path;
use crate::model::{Job, JobFault, Place};
use crate::project::{Project, Saved};

/// The most steps that can be undone, and the most rows in all of them.
const MOST_STEPS: usize = 200;
const MOST_ROWS: usize = 400_000;

pub(crate) struct Document {
    project: Arc<Project>,
    /// Where Save writes. Examples, lists and saved fronts have none, so that they are not written over.
    pub(crate) path: Option<PathBuf>,
    /// What can be had again without saving.
    saved: Option<Saved>,
    /// When the file at `path` was last written, as of opening or saving it.
    written: Option<SystemTime>,
    has_changes: bool,
    undone: Vec<Arc<Project>>,
    earlier: VecDeque<Arc<Project>>,
    faults: Vec<JobFault>,
}

impl Document {
    pub(crate) fn new(job: impl Into<Arc<Job>>, path: Option<PathBuf>) -> Self {
        Self::of(&Saved::new(Project::new(job)), path)
    }

    pub(super) fn of(saved: &Saved, path: Option<PathBuf>) -> Self {
        let (project, faults) = (Arc::clone(&saved.project), saved.project.job.faults());
        let (undone, earlier) = Default::default();
        let written = path.as_deref().and_then(written_at);
        Self { project, path, written, saved: Some(saved.clone()), has_changes: false, undone, earlier, faults }
    }

    /// A job that exists nowhere else.
    pub(crate) fn unsaved(job: Job, path: Option<PathBuf>) -> Self {
        Self::new(job, path).in_no_file()
    }

    pub(super) fn in_no_file(self) -> Self {
        Self { saved: None, has_changes: true, ..self }
    }

    pub(crate) fn project(&self) -> &Arc<Project> {
        &self.project
    }

    pub(crate) fn job(&self) -> &Arc<Job> {
        &self.project.job
    }

    pub(crate) fn faults(&self) -> &[JobFault] {
        &self.faults
    }

    pub(crate) fn faults_at(&self, place: Place) -> impl Iterator<Item = &JobFault> {
        self.faults.iter().filter(move |fault| fault.place == place)
    }

    pub(crate) fn has_changes(&self) -> bool {
        self.has_changes
    }

    /// Learns from all that there is `now` whether anything would be lost. A front counts once it has a project file to
    /// be in, so that trying an example or a plain job leads to no question.
    pub(super) fn compare_with(&mut self, now: &Saved) {
        let keeps_run = self.path.as_deref().is_some_and(is_project_path);
        let is_same = |saved: &Saved| saved.has_project_of(now) && (!keeps_run || saved.has_run_of(now));
        self.has_changes = !self.saved.as_ref().is_some_and(is_same);
    }

    /// Where Save can write without asking. A plain job file will do while there is no more than a job, or if the user
    /// has chosen it even so.
    pub(super) fn path_for(&self, now: &Saved) -> Option<PathBuf> {
        let is_enough = now.run.is_none() || self.saved.as_ref().is_some_and(|saved| saved.run.is_some());
        self.path.clone().filter(|path| is_project_path(path) || (self.project.is_plain() && is_enough))
    }

    /// Whether another window or program has written its file meanwhile.
    pub(super) fn is_overtaken(&self) -> bool {
        self.path.as_deref().and_then(written_at).is_some_and(|now| Some(now) != self.written)
    }

    pub(crate) fn can_undo(&self) -> bool {
        !self.earlier.is_empty()
    }

    pub(crate) fn can_redo(&self) -> bool {
        !self.undone.is_empty()
    }

    pub(super) fn mark_saved(&mut self, path: PathBuf, saved: Saved) {
        self.written = written_at(&path);
        (self.path, self.saved) = (Some(path), Some(saved));
    }

    /// A change that changes nothing is no step to undo.
    pub(super) fn step_to(&mut self, project: Project) {
        if project == *self.project {
            return;
        }
        let rows = project.job.parts.len() + project.job.stock.len() + project.sheets.len();
        let steps = (MOST_ROWS / rows.max(1)).clamp(1, MOST_STEPS);
        let old = self.replace(Arc::new(project));
        self.earlier.push_back(old);
        self.earlier.drain(..self.earlier.len().saturating_sub(steps));
        self.undone.clear();
    }

    pub(super) fn undo(&mut self) {
        if let Some(project) = self.earlier.pop_back() {
            let undone = self.replace(project);
            self.undone.push(undone);
        }
    }

    pub(super) fn redo(&mut self) {
        if let Some(project) = self.undone.pop() {
            let old = self.replace(project);
            self.earlier.push_back(old);
        }
    }

    fn replace(&mut self, project: Arc<Project>) -> Arc<Project> {
        if !Arc::ptr_eq(&project.job, &self.project.job) {
            self.faults = project.job.faults();
        }
        std::mem::replace(&mut self.project, project)
    }
}

fn written_at(path: &Path) -> Option<SystemTime> {
    path.metadata().and_then(|file| file.modified()).ok()
}
