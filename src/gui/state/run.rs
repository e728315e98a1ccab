//! One run, and the plan that is chosen from it.
//!
//! A plan that the user picked stays chosen whatever the search finds next. Until they pick, a balanced one is.

use std::sync::Arc;

use crate::decide::{Appraisal, Limits};
use crate::model::{Job, Measure, Pattern, Plan, Rates};
use crate::project::Revision;
use crate::run::{self, History, Message, Settings, SolveError, Worker};
use crate::solvers::{Focus, Generation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    Searching,
    Paused,
    Stopping,
    Stopped,
    Finished,
    /// Read from a file.
    Loaded,
}

pub(crate) struct Run {
    /// Counts the job's runs from 1.
    pub(crate) number: usize,
    pub(crate) history: History,
    /// Whether the layout shows the method's best of the moment, where it has one.
    pub(crate) follows: bool,
    /// The job that it solves, and how that follows from the project.
    pub(crate) revision: Arc<Revision>,
    pub(super) settings: Settings,
    pub(super) worker: Option<Worker>,
    /// What the phase is once there is no worker.
    pub(super) ending: Phase,
    /// It has plans, as has `rewound`.
    pub(super) latest: Option<Generation>,
    pub(super) rewound: Option<Arc<Generation>>,
    pub(super) picked: Option<Arc<Plan>>,
    /// The plan that keeps the uncut sheets of the one before.
    pub(super) carried: Option<Arc<Plan>>,
    /// Of the shown front.
    pub(super) appraisal: Option<Appraisal>,
    /// Whether the search was told to keep within the limits.
    pub(super) has_aim: bool,
}

impl Run {
    pub(super) fn new(number: usize, revision: Arc<Revision>, settings: Settings) -> Self {
        Self {
            number,
            history: History::default(),
            follows: true,
            revision,
            settings,
            worker: None,
            ending: Phase::Stopped,
            latest: None,
            rewound: None,
            picked: None,
            carried: None,
            appraisal: None,
            has_aim: false,
        }
    }

    pub(super) fn job(&self) -> &Arc<Job> {
        &self.revision.job
    }

    pub(crate) fn phase(&self) -> Phase {
        match &self.worker {
            None => self.ending,
            Some(worker) if worker.control.is_stopped() => Phase::Stopping,
            Some(worker) if worker.control.is_paused() => Phase::Paused,
            Some(_) => Phase::Searching,
        }
    }

    /// The share of its budget that a running search has spent, if it has a budget.
    pub(crate) fn progress(&self) -> Option<f64> {
        let (front, settings) = (&self.worker.as_ref().and(self.latest())?.front, &self.settings);
        let time = settings.time.or(settings.method.0.default_time.filter(|_| settings.evaluations.is_none()));
        let (seconds, evaluations) = settings.start.as_ref().map_or((0.0, 0), |from| (from.seconds, from.evaluations));
        let shares = [
            time.map(|time| (front.seconds - seconds) / time.as_secs_f64()),
            settings.evaluations.map(|most| front.evaluations.saturating_sub(evaluations) as f64 / most as f64),
        ];
        shares.into_iter().flatten().reduce(f64::max)
    }

    pub(crate) fn latest(&self) -> Option<&Generation> {
        self.latest.as_ref()
    }

    /// The generation that the slider is on.
    pub(crate) fn shown(&self) -> Option<&Generation> {
        self.rewound.as_deref().or(self.latest())
    }

    pub(crate) fn appraisal(&self) -> Option<&Appraisal> {
        self.appraisal.as_ref()
    }

    pub(crate) fn is_searching(&self) -> bool {
        self.worker.is_some()
    }

    /// Whether a search is going that spends its time within the limits.
    pub(crate) fn is_focused(&self) -> bool {
        self.has_aim && self.is_searching() && self.settings.method.can_focus()
    }

    /// The patterns that all its plans begin with.
    pub(crate) fn locked(&self) -> &[Pattern] {
        &self.revision.kept
    }

    pub(crate) fn is_rewound(&self) -> bool {
        self.rewound.is_some()
    }

    pub(crate) fn has_pick(&self) -> bool {
        self.picked.is_some() || self.carried().is_some()
    }

    /// The carried plan, while no plan beats it or takes fewer sheets. Until then, what is printed holds.
    pub(crate) fn carried(&self) -> Option<&Arc<Plan>> {
        let (plan, appraisal) = (self.carried.as_ref()?, self.appraisal()?);
        let fewest = appraisal.range(Measure::Sheets.into()).map(|(fewest, _)| fewest);
        (appraisal.place_of(plan).is_some() && plan.value(Measure::Sheets) == fewest).then_some(plan)
    }

    pub(crate) fn chosen(&self) -> Option<&Arc<Plan>> {
        self.picked
            .as_ref()
            .or(self.carried())
            .or_else(|| self.appraisal().map(|appraisal| &appraisal.front.plans[appraisal.suggested]))
    }

    /// Where the chosen plan is in the shown front, unless the search has left it behind.
    pub(crate) fn chosen_place(&self) -> Option<usize> {
        self.appraisal()?.place_of(self.chosen()?)
    }

    /// The plan of the shown front that is most like the chosen one.
    pub(crate) fn successor(&self) -> Option<&Arc<Plan>> {
        let appraisal = self.appraisal()?;
        let place = self.chosen_place().or_else(|| Some(appraisal.nearest(self.chosen()?)))?;
        Some(&appraisal.front.plans[place])
    }

    /// The layout that the method is working on, if that is to be shown.
    pub(crate) fn followed(&self) -> Option<&Arc<Plan>> {
        self.shown()?.layout.as_ref().filter(|_| self.follows)
    }

    /// Whether both solved the same job, but for its name.
    pub(crate) fn has_job_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(self.job(), other.job()) || is_same_work(self.job(), other.job())
    }

    /// Whether a plan of `job` is a plan of this run's job too.
    pub(crate) fn takes_plans_of(&self, job: &Arc<Job>) -> bool {
        Arc::ptr_eq(self.job(), job) || run::is_same_cutting(self.job(), job)
    }

    pub(super) fn appraise(&mut self, rates: &Rates, limits: &Limits) {
        self.appraisal = self.shown().map(|shown| Appraisal::new(&shown.front, rates, limits, self.appraisal()));
    }

    pub(super) fn aim_within_limits(&mut self) {
        let (Some(worker), Some(appraisal)) = (&self.worker, &self.appraisal) else { return };
        let focus = focus_of(appraisal);
        self.has_aim = focus.is_some();
        worker.control.focus(focus);
    }

    pub(super) fn receive(&mut self) -> Result<(), SolveError> {
        let Some(worker) = &self.worker else { return Ok(()) };
        let Ok(message) = worker.messages.try_recv() else { return Ok(()) };
        self.history = worker.history();
        match message {
            Message::Generation(generation) if generation.front.plans.is_empty() => {}
            Message::Generation(generation) => self.latest = Some(generation),
            Message::Finished(result) => {
                self.ending =
                    if worker.control.is_stopped() || result.is_err() { Phase::Stopped } else { Phase::Finished };
                self.worker = None;
                let last = self.history.generations().next_back();
                let (number, population) = last.map_or((1, Vec::new()), |last| (last.number, last.population.clone()));
                self.latest = Some(Generation { number, front: result?, population, layout: None });
            }
        }
        Ok(())
    }

    pub(super) fn walk(&mut self, steps: isize) {
        let Some(appraisal) = self.appraisal() else { return };
        let next = self.chosen_place().map(|place| &appraisal.front.plans[appraisal.step_from(place, steps)]);
        self.pick(next.or(if steps == 0 { self.chosen() } else { self.successor() }).cloned());
    }

    pub(super) fn pick(&mut self, plan: Option<Arc<Plan>>) {
        (self.picked, self.follows) = (plan, false);
    }
}

/// The part of the front that lies within the limits, if there are any.
pub(super) fn focus_of(appraisal: &Appraisal) -> Option<Focus> {
    let aim = appraisal.aim();
    let narrow = |focus: Focus, &(measure, most): &(_, f64)| focus.with(measure, f64::NEG_INFINITY..=most);
    (!aim.is_empty()).then(|| aim.iter().fold(Focus::default(), narrow))
}

fn is_same_work(a: &Job, b: &Job) -> bool {
    run::is_same_cutting(a, b) && a.objectives_or_default() == b.objectives_or_default()
}
