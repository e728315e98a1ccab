//! Changes to the open project. Each is one step to undo.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use super::{Document, ProgressCommand, State};
use crate::gui::kit::widgets::Tone;
use crate::model::{Job, Plan};
use crate::project::{JobPlan, PlanSheets, Project, Refusal, adopt_sole_material};

/// The most plans changed by hand that are kept. The oldest gives way.
const MOST_BY_HAND: usize = 8;

impl State {
    pub(crate) fn project(&self) -> Option<&Arc<Project>> {
        self.document.as_ref().map(Document::project)
    }

    /// Makes a `change` to the project, or says why it was refused.
    pub(super) fn amend(&mut self, change: impl FnOnce(&mut Project) -> Result<(), Refusal>) {
        let Some(mut project) = self.project().map(|project| Project::clone(project)) else { return };
        match change(&mut project) {
            Ok(()) => self.change(|document| document.step_to(project)),
            Err(refusal) => self.tell(Tone::Error, project.job.worded(&refusal.to_string())),
        }
    }

    /// Edits the job. In the same step, parts that the edit has given a material find its stock in the shop.
    pub(super) fn edit(&mut self, edit: impl FnOnce(&mut Job)) {
        let Some(old) = self.project().cloned() else { return };
        let mut job = Job::clone(&old.job);
        edit(&mut job);
        job.drop_widths_of_bars();
        job.keep_goals_of(&old.job);
        if job.stock != old.job.stock {
            adopt_sole_material(&mut job);
        }
        let mut edited = Project::clone(&old);
        let notes = edited.set_job(job).and_then(|()| {
            let materials: HashMap<_, _> = old.ids.parts.iter().zip(&old.job.parts).collect();
            let is_new = |&row: &usize| {
                materials.get(&edited.ids.parts[row]).is_none_or(|was| was.material != edited.job.parts[row].material)
            };
            let rows: BTreeSet<usize> = (0..edited.job.parts.len()).filter(is_new).collect();
            let mut job = Job::clone(&edited.job);
            for &row in &rows {
                if let Some(was) = materials.get(&edited.ids.parts[row]) {
                    self.shop.take_off(&was.material, &mut job.parts[row]);
                }
            }
            let notes = self.shop.supply(&mut job, &rows);
            job.keep_goals_of(&edited.job);
            edited.set_job(job).map(|()| notes)
        });
        match notes {
            Ok(notes) => {
                self.change(|document| document.step_to(edited));
                self.mention(&notes);
            }
            Err(refusal) => self.tell(Tone::Error, old.job.worded(&refusal.to_string())),
        }
    }

    /// Undoes or redoes a step. If that was a change by hand, the plan that it leads to is chosen.
    pub(super) fn travel(&mut self, step: fn(&mut Document)) {
        let before: Vec<Arc<Plan>> = self.by_hand().cloned().collect();
        self.change(step);
        let after: Vec<Arc<Plan>> = self.by_hand().cloned().collect();
        let only_in = |own: &[Arc<Plan>], other: &[Arc<Plan>]| {
            own.iter().find(|plan| !other.iter().any(|its| Arc::ptr_eq(plan, its))).cloned()
        };
        match (only_in(&after, &before), only_in(&before, &after)) {
            (Some(come), _) => self.runs.present.iter_mut().for_each(|run| run.pick(Some(Arc::clone(&come)))),
            (None, Some(gone)) => self.let_go_of(&gone),
            (None, None) => {}
        }
    }

    /// The plans that were changed by hand, of those that are plans of the present run's job.
    pub(crate) fn by_hand(&self) -> impl Iterator<Item = &Arc<Plan>> {
        let held = self.project().into_iter().flat_map(|project| &project.by_hand);
        held.filter(|held| self.runs.present.as_ref().is_some_and(|run| run.takes_plans_of(&held.job)))
            .map(|held| &held.plan)
    }

    pub(super) fn change_by_hand(&mut self, from: &Arc<Plan>, to: Arc<Plan>) {
        let Some(run) = &mut self.runs.present else { return };
        let new = JobPlan { job: Arc::clone(run.job()), plan: Arc::clone(&to) };
        run.pick(Some(to));
        if !self.by_hand().any(|plan| Arc::ptr_eq(plan, from)) {
            self.choice.before_hand = Some(Arc::clone(from));
        }
        self.amend(|project| {
            let plans = &mut project.by_hand;
            match plans.iter_mut().find(|held| Arc::ptr_eq(&held.plan, from)) {
                Some(held) => *held = new,
                None => plans.push(new),
            }
            plans.drain(..plans.len().saturating_sub(MOST_BY_HAND));
            Ok(())
        });
    }

    pub(super) fn discard_by_hand(&mut self, plan: &Arc<Plan>) {
        self.let_go_of(plan);
        self.amend(|project| {
            project.by_hand.retain(|held| !Arc::ptr_eq(&held.plan, plan));
            Ok(())
        });
    }

    /// If this plan by hand is the chosen one, chooses the one that it began as, or else the nearest on the front.
    fn let_go_of(&mut self, plan: &Arc<Plan>) {
        let is_chosen = |run: &&mut super::Run| run.chosen().is_some_and(|chosen| Arc::ptr_eq(chosen, plan));
        if let Some(run) = self.runs.present.as_mut().filter(is_chosen) {
            let is_on_front = |plan: &&Arc<Plan>| run.appraisal().is_some_and(|front| front.place_of(plan).is_some());
            run.pick(self.choice.before_hand.as_ref().filter(is_on_front).or(run.successor()).cloned());
        }
    }

    /// The sheets of a plan of the present run.
    pub(crate) fn sheets_of(&self, plan: &Arc<Plan>) -> Option<Arc<PlanSheets>> {
        let (project, revision) = (self.project()?, &self.runs.present.as_ref()?.revision);
        let known = self.choice.sheets.as_ref().filter(|sheets| sheets.is_for(project, revision, plan));
        Some(known.cloned().unwrap_or_else(|| Arc::new(PlanSheets::new(project, revision, plan))))
    }

    /// How many sheets of a pattern are cut or locked, and so must not be changed.
    pub(crate) fn fixed_sheets(&self, plan: &Arc<Plan>, pattern: usize) -> u32 {
        self.sheets_of(plan).map_or(0, |sheets| (sheets.cut(pattern) + sheets.locked(pattern)) as u32)
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.project().is_some_and(|project| self.shop.is_finished(project))
    }

    pub(super) fn record(&mut self, command: ProgressCommand) {
        let is_about_locks = matches!(command, ProgressCommand::Lock { .. } | ProgressCommand::UnlockAll);
        if self.is_finished() && !is_about_locks && !matches!(command, ProgressCommand::StartAfresh) {
            return self.tell(Tone::Error, Refusal::Finished.to_string());
        }
        // The plan that the user is working on must not change with the next generation.
        if let ProgressCommand::Cut(sheets, _) | ProgressCommand::Lock { sheets, .. } = &command {
            self.runs.present.iter_mut().for_each(|run| run.pick(Some(Arc::clone(&sheets.plan))));
        }
        self.amend(|project| {
            match command {
                ProgressCommand::Cut(sheets, numbers) => project.cut(&sheets, &numbers)?,
                ProgressCommand::Uncut(numbers) => numbers.into_iter().try_for_each(|number| project.uncut(number))?,
                ProgressCommand::Lock { sheets, pattern, count } => project.lock(&sheets, pattern, count),
                ProgressCommand::UnlockAll => project.unlock_all(),
                ProgressCommand::Spoil { sheet, placement, is_spoiled } => project.spoil(sheet, placement, is_spoiled),
                ProgressCommand::Discard(leftover, is_gone) => project.discard(leftover, is_gone),
                ProgressCommand::StartAfresh => project.start_afresh(),
            }
            Ok(())
        });
    }
}
