//! What the user has said on the way to a choice: limits, pins and the part that is lit.
//!
//! All of it outlives the run in which it was said, for as long as it still means something.

use std::sync::Arc;

use super::{Run, State};
use crate::decide::{Figure, Limits, Rated};
use crate::gui::kit::widgets::Tone;
use crate::model::{Job, Plan, Rates, Task, Unit};
use crate::project::{JobPlan, PlanSheets, Saved};

/// What the pins are called. There can be no more pins than these.
const LETTERS: [char; 4] = ['A', 'B', 'C', 'D'];

pub(crate) enum ChoiceCommand {
    /// The most of a figure, or no limit on it. A search that is going turns to what lies within the limits.
    Limit(Figure, Option<f64>),
    ClearLimits,
    /// Pins the chosen plan, or takes its pin out.
    TogglePin,
    Unpin(char),
    Compare(bool),
    /// Lights a row of the open job's parts.
    Light(Option<usize>),
    /// Lights a part of the shown front's job, and shows its row.
    Point(usize),
}

#[derive(Default)]
pub(crate) struct Choice {
    pub(crate) limits: Limits,
    /// In the order of their letters.
    pub(crate) pins: Vec<Pin>,
    /// Whether the pins stand side by side, in place of the job and the front.
    pub(crate) is_comparing: bool,
    /// Of the chosen plan.
    pub(crate) sheets: Option<Arc<PlanSheets>>,
    /// Those of the last chosen plan that held every cut sheet.
    pub(crate) being_cut: Option<Arc<PlanSheets>>,
    /// The plan that was being cut when the rest was last planned again, and the chosen plan's sheets that differ.
    pub(super) replaced: Option<Arc<PlanSheets>>,
    pub(crate) changed: Vec<usize>,
    /// The plan that the latest plan by hand began as.
    pub(super) before_hand: Option<Arc<Plan>>,
    /// The row of the open job's parts that stands out in every pattern.
    pub(crate) lit: Option<usize>,
    /// Asks the table of parts, for one frame, to show that row.
    pub(crate) reveals_lit: bool,
    /// Limits and pins mean nothing in another unit or task.
    terms: Option<(Unit, Task)>,
}

pub(crate) struct Pin {
    pub(crate) letter: char,
    /// The job as it was when the plan was found.
    pub(crate) job: Arc<Job>,
    pub(crate) rated: Rated,
    rates: Rates,
}

impl Choice {
    pub(crate) fn pin_on(&self, plan: &Arc<Plan>) -> Option<char> {
        self.pins.iter().find(|pin| Arc::ptr_eq(&pin.rated.plan, plan)).map(|pin| pin.letter)
    }

    pub(crate) fn free_letter(&self) -> Option<char> {
        LETTERS.into_iter().find(|&letter| self.pins.iter().all(|pin| pin.letter != letter))
    }

    /// The limits and pins of a project that is opened.
    pub(super) fn of(saved: &Saved) -> Self {
        let pin = |(letter, JobPlan { job, plan }): &(char, JobPlan)| {
            let rates = job.rates.clone();
            Pin { letter: *letter, job: Arc::clone(job), rated: Rated::new(job, &rates, plan), rates }
        };
        let terms = saved.run.as_ref().map(|run| (run.front.job.unit, run.front.job.task));
        Self { limits: saved.limits.clone(), pins: saved.pins.iter().map(pin).collect(), terms, ..Self::default() }
    }

    fn toggle_pin(&mut self, run: &Run) -> Result<(), String> {
        let (Some(appraisal), Some(plan)) = (run.appraisal(), run.chosen()) else { return Ok(()) };
        if let Some(letter) = self.pin_on(plan) {
            self.pins.retain(|pin| pin.letter != letter);
            return Ok(());
        }
        let letter = self.free_letter().ok_or("four plans are pinned already: take a pin out first")?;
        let (job, rates) = (Arc::clone(run.job()), appraisal.rates.clone());
        self.pins.push(Pin { letter, job, rated: appraisal.rate(plan), rates });
        self.pins.sort_by_key(|pin| pin.letter);
        Ok(())
    }
}

impl State {
    pub(super) fn choose(&mut self, command: ChoiceCommand) {
        let choice = &mut self.choice;
        match command {
            ChoiceCommand::Limit(figure, most) => self.change_limits(|limits| limits.set(figure, most)),
            ChoiceCommand::ClearLimits => self.change_limits(|limits| *limits = Limits::default()),
            ChoiceCommand::TogglePin => {
                if let Some(Err(problem)) = self.runs.present.as_ref().map(|run| choice.toggle_pin(run)) {
                    self.tell(Tone::Info, problem);
                }
            }
            ChoiceCommand::Unpin(letter) => choice.pins.retain(|pin| pin.letter != letter),
            ChoiceCommand::Compare(is_comparing) => choice.is_comparing = is_comparing,
            ChoiceCommand::Light(row) => choice.lit = row,
            ChoiceCommand::Point(part) => {
                let id = self.runs.present.as_ref().and_then(|run| run.revision.parts.get(part));
                let mut ids = self.document.iter().flat_map(|document| &document.project().ids.parts);
                choice.lit = ids.position(|own| Some(own) == id);
                choice.reveals_lit = choice.lit.is_some();
            }
        }
    }

    /// The lit part as `job` counts it, if that is the present run's, which may be an earlier version of the open one.
    pub(crate) fn lit_in(&self, job: &Arc<Job>) -> Option<usize> {
        let id = self.project()?.ids.parts.get(self.choice.lit?)?;
        let run = self.runs.present.as_ref().filter(|run| run.takes_plans_of(job))?;
        run.revision.parts.iter().position(|own| own == id)
    }

    fn change_limits(&mut self, change: impl FnOnce(&mut Limits)) {
        change(&mut self.choice.limits);
        self.appraise();
        self.runs.present.iter_mut().for_each(Run::aim_within_limits);
    }

    /// Brings all that follows from the front, the rates and the limits up to date.
    pub(super) fn appraise(&mut self) {
        self.choice.is_comparing &= !self.choice.pins.is_empty() && self.runs.front().is_some();
        let (Some(document), Some(run)) = (&self.document, &mut self.runs.present) else { return };
        let (choice, open, job) = (&mut self.choice, document.job(), Arc::clone(run.job()));
        let terms = (job.unit, job.task);
        if run.shown().is_some() && choice.terms.replace(terms) != Some(terms) {
            (choice.limits, choice.pins) = Default::default();
        }
        let rates = open.rates.converted(open.unit, job.unit);
        run.appraise(&rates, &choice.limits);
        for pin in choice.pins.iter_mut().filter(|pin| pin.job.unit == job.unit && pin.rates != rates) {
            (pin.rated, pin.rates) = (Rated::new(&pin.job, &rates, &pin.rated.plan), rates.clone());
        }
        let chosen = run.chosen().cloned();
        let sheets = chosen.and_then(|plan| self.sheets_of(&plan));
        if sheets.as_ref().map(Arc::as_ptr) != self.choice.sheets.as_ref().map(Arc::as_ptr) {
            let both = sheets.as_ref().zip(self.choice.replaced.as_ref());
            self.choice.changed = both.map(|(new, old)| new.changed_since(old)).unwrap_or_default();
        }
        self.choice.sheets = sheets;
        if let Some(sheets) = self.choice.sheets.as_ref().filter(|sheets| sheets.missing.is_empty()) {
            self.choice.being_cut = Some(Arc::clone(sheets));
        }
    }
}
