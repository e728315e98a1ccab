//! All that one file holds: the project, its last run, and what the user has said on the way to a choice.

use std::sync::Arc;

use super::{JobPlan, PlanSheets, Project, Revision};
use crate::decide::{Appraisal, Limits};
use crate::model::{Front, Job, Plan};
use crate::notation::convert_job;
use crate::run::is_same_cutting;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Saved {
    pub(crate) project: Arc<Project>,
    pub(crate) run: Option<SavedRun>,
    /// With their letters.
    pub(crate) pins: Vec<(char, JobPlan)>,
    pub(crate) limits: Limits,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SavedRun {
    pub(crate) revision: Arc<Revision>,
    pub(crate) front: Front,
    /// It need not be in the front.
    pub(crate) chosen: Arc<Plan>,
    /// Whether the user chose it. Otherwise it is the suggested one.
    pub(crate) is_picked: bool,
}

impl Saved {
    pub(crate) fn new(project: impl Into<Arc<Project>>) -> Self {
        Self { project: project.into(), run: None, pins: Vec::new(), limits: Limits::default() }
    }

    /// A project with nothing cut yet, for a front that has plans.
    pub(crate) fn of_front(front: Front) -> Self {
        let saved = Self::new(Project::new(Arc::clone(&front.job)));
        let revision = Revision::new(&saved.project).0;
        saved.with_front(revision, front)
    }

    /// With a new `front`, which has plans, in place of its run. Unless one is chosen there, the suggested one is.
    pub(crate) fn with_front(self, revision: Revision, front: Front) -> Self {
        let suggested = || Appraisal::new(&front, &front.job.rates, &self.limits, None).suggested;
        let (is_picked, chosen) =
            (front.chosen.is_some(), Arc::clone(&front.plans[front.chosen.unwrap_or_else(suggested)]));
        Self { run: Some(SavedRun { revision: Arc::new(revision), front, chosen, is_picked }), ..self }
    }

    /// Whether `other` holds the very same plans, with the same one picked.
    pub(crate) fn has_run_of(&self, other: &Self) -> bool {
        let [own, its] = [self, other].map(|saved| saved.run.iter().flat_map(|run| &run.front.plans).map(Arc::as_ptr));
        let pick = |saved: &Self| saved.run.as_ref().filter(|run| run.is_picked).map(|run| Arc::as_ptr(&run.chosen));
        own.eq(its) && pick(self) == pick(other)
    }

    /// Whether `other` holds the very same project, pins and limits.
    pub(crate) fn has_project_of(&self, other: &Self) -> bool {
        let [own, its] =
            [self, other].map(|saved| saved.pins.iter().map(|(letter, pin)| (*letter, Arc::as_ptr(&pin.plan))));
        Arc::ptr_eq(&self.project, &other.project) && own.eq(its) && self.limits == other.limits
    }

    /// The front with the plans beside it added at its end: those changed by hand, and then a chosen one that the
    /// search has left behind. `chosen` is set.
    pub(crate) fn all_plans(&self) -> Option<Front> {
        let run = self.run.as_ref()?;
        let mut front = run.front.clone();
        let by_hand = self.project.by_hand.iter().filter(|held| is_same_cutting(&held.job, &run.front.job));
        for plan in by_hand.map(|held| &held.plan).chain([&run.chosen]) {
            if !front.plans.iter().any(|known| Arc::ptr_eq(known, plan)) {
                front.plans.push(Arc::clone(plan));
            }
        }
        front.chosen = front.plans.iter().position(|plan| Arc::ptr_eq(plan, &run.chosen));
        Some(front)
    }

    /// The sheets of a `plan` of its run.
    pub(crate) fn sheets_of(&self, plan: &Arc<Plan>) -> Option<PlanSheets> {
        Some(PlanSheets::new(&self.project, &self.run.as_ref()?.revision, plan))
    }
}

impl Project {
    /// A `front` of some revision, with all that the job has now and that needs no new run: its name, its rates, and
    /// how it is shown and charged.
    pub(crate) fn present(&self, front: &Front) -> Front {
        let now = convert_job(&self.job, front.job.unit);
        let mut front = front.with_rates(&now.rates);
        let Job { task, machine, stock, parts, groups, objectives, .. } = Job::clone(&front.job);
        front.job = Arc::new(Job { task, machine, stock, parts, groups, objectives, ..now });
        front
    }
}
