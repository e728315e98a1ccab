//! The present run, and the earlier ones that stay for comparison.

use std::sync::Arc;
use std::time::Duration;

use super::run::focus_of;
use super::{Document, Phase, Run, RunCommand, State};
use crate::gui::kit::widgets::Tone;
use crate::model::{Front, Job};
use crate::project::{PlanSheets, Project, Revision, SavedRun, adopt_sole_material};
use crate::run::{Settings, SolveError, Worker};
use crate::solvers::{Control, Generation, Method};

const MOST_EARLIER: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Beginning {
    Afresh,
    /// Afresh, and paused at the first generation.
    Held,
    /// From the present front, if the job has not changed.
    Onward,
}

#[derive(Default)]
pub(crate) struct Runs {
    pub(crate) present: Option<Run>,
    /// Oldest first. Each has ended, and has a front.
    pub(crate) earlier: Vec<Run>,
    /// Whether the job has changed since the present run began.
    pub(crate) is_stale: bool,
    /// Why the last run gave no front.
    pub(crate) failure: Option<SolveError>,
    /// How long each generation is held.
    pub(crate) delay: Duration,
    started: usize,
}

impl Runs {
    pub(crate) fn is_running(&self) -> bool {
        self.present.as_ref().is_some_and(Run::is_searching)
    }

    pub(crate) fn is_paused(&self) -> bool {
        self.present.as_ref().is_some_and(|run| run.phase() == Phase::Paused)
    }

    pub(crate) fn front(&self) -> Option<&Front> {
        Some(&self.present.as_ref()?.shown()?.front)
    }

    /// Whether there is a front to go on from, and more to be found.
    pub(crate) fn can_keep_going(&self) -> bool {
        let latest = self.present.as_ref().and_then(Run::latest);
        !self.is_running() && !self.is_stale && latest.is_some_and(|generation| !generation.front.proven)
    }

    /// The shown front with the rates of the moment, which may be later than its run.
    fn rated_front(&self) -> Option<Front> {
        let appraisal = self.present.as_ref()?.appraisal()?;
        Some(appraisal.front.with_rates(&appraisal.rates))
    }

    /// The shown front, and where the chosen plan is in it. A pick that the search has left behind is added last.
    pub(crate) fn front_with_choice(&self) -> Option<(Front, usize)> {
        let (run, mut front) = (self.present.as_ref()?, self.rated_front()?);
        let place = run.chosen_place().unwrap_or(front.plans.len());
        let left_behind = run.chosen().filter(|_| place == front.plans.len());
        front.plans.extend(left_behind.map(|plan| Arc::new(plan.repriced(&front.job))));
        Some((front, place))
    }

    /// A saved front holds no plan that another beats, so a pick that was left behind gives way to its successor.
    pub(super) fn front_to_save(&self) -> Option<Front> {
        let (run, front) = (self.present.as_ref()?, self.rated_front()?);
        Some(Front { chosen: run.appraisal()?.place_of(run.successor()?), ..front })
    }

    /// The present run, as a project file holds it.
    pub(super) fn saved(&self) -> Option<SavedRun> {
        let run = self.present.as_ref()?;
        let (front, chosen) = (run.shown()?.front.clone(), Arc::clone(run.chosen()?));
        Some(SavedRun { revision: Arc::clone(&run.revision), front, chosen, is_picked: run.has_pick() })
    }

    pub(super) fn load(&mut self, saved: &SavedRun) {
        let run = self.begin(Arc::clone(&saved.revision), Settings::default());
        run.latest = Some(Generation { number: 1, front: saved.front.clone(), population: Vec::new(), layout: None });
        (run.picked, run.ending) = (saved.is_picked.then(|| Arc::clone(&saved.chosen)), Phase::Loaded);
    }

    pub(super) fn compare_with(&mut self, project: &Project) {
        self.is_stale = self.present.as_ref().is_some_and(|run| !run.revision.is_current(project));
        self.failure = None;
    }

    /// A run that fails with no plan gives way to the one before it.
    pub(super) fn receive(&mut self, document: Option<&Document>) {
        let Some(Err(error)) = self.present.as_mut().map(Run::receive) else { return };
        if self.front().is_none() {
            self.present = self.earlier.pop();
            document.into_iter().for_each(|document| self.compare_with(document.project()));
        }
        self.failure = Some(error);
    }

    fn begin(&mut self, revision: Arc<Revision>, settings: Settings) -> &mut Run {
        self.shelve();
        (self.is_stale, self.failure, self.started) = (false, None, self.started + 1);
        self.present.insert(Run::new(self.started, revision, settings))
    }

    fn shelve(&mut self) {
        let run = self.present.take().filter(|run| run.latest.is_some());
        self.earlier.extend(run.map(|run| Run { worker: None, rewound: None, ..run }));
        self.earlier.sort_by_key(|run| run.number);
        self.earlier.drain(..self.earlier.len().saturating_sub(MOST_EARLIER));
    }
}

impl State {
    pub(super) fn steer_run(&mut self, command: RunCommand) {
        let runs = &mut self.runs;
        let control = runs.present.as_ref().and_then(|run| Some(run.worker.as_ref()?.control.clone()));
        match (command, control, &mut runs.present) {
            (RunCommand::Start, ..) => self.start_run(Beginning::Afresh),
            (RunCommand::KeepGoing, None, _) => self.start_run(Beginning::Onward),
            (RunCommand::Step, None, _) => self.start_run(Beginning::Held),
            (RunCommand::Step, Some(control), Some(run)) => {
                run.rewound = None;
                control.step();
            }
            (RunCommand::Stop, Some(control), _) => control.stop(),
            (RunCommand::Pause, Some(control), _) => control.pause(),
            (RunCommand::Resume, Some(control), _) => control.resume(),
            (RunCommand::SetDelay(delay), control, _) => {
                runs.delay = delay;
                control.iter().for_each(|control| control.set_delay(delay));
            }
            (RunCommand::Pick(plan), _, Some(run)) => run.pick(Some(plan)),
            (RunCommand::Walk(steps), _, Some(run)) => run.walk(steps),
            (RunCommand::Follow(follows), _, Some(run)) => run.follows = follows,
            (RunCommand::Rewind(number), _, Some(run)) => {
                let kept = number.and_then(|number| run.history.at(number));
                if number.is_none() || kept.is_some_and(|generation| !generation.front.plans.is_empty()) {
                    run.rewound = kept.cloned();
                }
            }
            (RunCommand::Recall(index), None, _) if index < runs.earlier.len() => {
                let run = runs.earlier.remove(index);
                runs.shelve();
                runs.present = Some(run);
                self.document.iter().for_each(|document| runs.compare_with(document.project()));
            }
            (RunCommand::ForgetEarlier, ..) => runs.earlier.clear(),
            _ => {}
        }
    }

    fn start_run(&mut self, beginning: Beginning) {
        self.drop_taken_offcuts();
        self.edit(|job| _ = adopt_sole_material(job));
        let Some(document) = &self.document else { return };
        if let Some(fault) = document.faults().first() {
            self.tell(Tone::Error, fault.to_string());
            return self.reveal_fault();
        }
        let (revision, released) = Revision::new(document.project());
        let (job, locked) = (Arc::clone(&revision.job), revision.kept.clone());
        let notes = revision.notes(&released);
        self.amend(|project| {
            project.release(released);
            Ok(())
        });
        if !notes.is_empty() {
            self.tell(Tone::Warning, notes.join("; "));
        }
        self.choice.lit = None;
        // Running twice in a row does not make the paper any newer.
        if self.runs.is_stale || self.choice.replaced.is_none() {
            let is_under_way = self.project().is_some_and(|project| project.has_cut_sheets());
            self.choice.replaced = self.choice.being_cut.clone().filter(|_| is_under_way);
        }
        let before =
            self.runs.present.as_ref().filter(|run| beginning == Beginning::Onward && run.takes_plans_of(&job));
        let start = before.and_then(Run::latest).map(|generation| generation.front.clone());
        let carried = self.carry_over(&revision).filter(|_| start.is_none());
        let printed = carried.as_ref().map(|front| Arc::clone(&front.plans[0]));
        let settings = Settings { start: start.or(carried), locked, ..self.settings.clone() };
        let focus = before.and_then(Run::appraisal).and_then(focus_of);
        // With the same goals and locks, the front and the pick stay in sight from the first moment.
        let kept = before.filter(|run| !self.runs.is_stale && run.locked() == settings.locked);
        let (latest, picked) = kept.map(|run| (run.latest.clone(), run.picked.clone())).unwrap_or_default();
        let has_aim = focus.is_some();
        let control = Control::default();
        control.set_delay(self.runs.delay);
        control.focus(focus);
        if beginning == Beginning::Held {
            control.pause();
        }
        let worker = Worker::spawn_under(control, Job::clone(&job), settings.clone(), self.background.waker());
        let run = self.runs.begin(Arc::new(revision), settings);
        (run.worker, run.latest, run.picked, run.has_aim) = (Some(worker), latest, picked, has_aim);
        run.carried = printed;
    }

    /// The plan that is being cut, as plans of `revision`.
    fn carry_over(&self, revision: &Revision) -> Option<Front> {
        let (project, old) = self.project().zip(self.choice.being_cut.as_ref())?;
        let old = PlanSheets::new(project, &old.revision, &old.plan);
        (self.settings.method == Method::default()).then(|| revision.carry_over(project, &old)).flatten()
    }
}
