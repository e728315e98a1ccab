//! What a method is handed: the job, its budget, and the front to which it offers plans.
//!
//! A plan is verified before it enters the front, in release builds too.

use std::sync::Arc;
use std::time::Duration;

use rand::SeedableRng;

use super::archive::{Archive, most_plans};
use super::clock::{Clock, Deadline};
use super::control::Control;
use super::focus::Focus;
use super::objectives::{Objectives, Score};
use super::settings::{Parameter, RunSettings};
use crate::geometry::Area;
use crate::model::{Front, Job, Measure, Plan, Task, Values};
use crate::pareto::Random;
use crate::verify::{PlanFault, verify_for_sound_job};

/// A quick method's generations are shown this often, and whenever the front changes.
const REPORT_INTERVAL: Duration = Duration::from_millis(10);

/// The state of a run after one of its steps.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generation {
    /// Counts from 1.
    pub number: u64,
    /// The best plans so far.
    pub front: Front,
    /// The objective values of the layouts that the method is working on, in the order of the front's objectives.
    pub population: Vec<Vec<f64>>,
    /// The best layout of the moment, from a method whose parts move about. It need not be in the front.
    pub(crate) layout: Option<Arc<Plan>>,
}

/// One run, as its method sees it.
pub(crate) struct Search<'a> {
    pub(crate) settings: &'a RunSettings,
    pub(crate) objectives: Objectives,
    deadline: Deadline,
    observer: &'a mut dyn FnMut(Generation),
    generations: u64,
    evaluations: u64,
    /// When the next generation is to be shown.
    report_due: Duration,
    /// The front. Each plan stands with whether the run began with it: those give way to better ones, but not to thinning.
    plans: Archive<(Arc<Plan>, bool)>,
    /// How many plans the run began with. They take no room from new ones.
    kept: usize,
    /// Of one of each part.
    areas: Vec<Area>,
    inherited: Vec<Arc<Plan>>,
    /// As it was when the last generation ended: on the whole job, and on the method's.
    focus: Option<[Focus; 2]>,
    bounds: Values,
    proven: bool,
    fault: Option<PlanFault>,
}

impl<'a> Search<'a> {
    pub(crate) fn new(
        settings: &'a RunSettings,
        control: &Control,
        clock: Arc<dyn Clock>,
        observer: &'a mut dyn FnMut(Generation),
    ) -> Self {
        let (kept, inherited): (Vec<_>, Vec<_>) = settings.inheritance().unzip();
        let mut search = Self {
            settings,
            objectives: Objectives::new(&settings.job, &settings.objectives),
            deadline: Deadline::new(control, clock, settings.time),
            observer,
            generations: 0,
            evaluations: 0,
            report_due: Duration::ZERO,
            plans: Archive::new(0),
            kept: kept.len(),
            areas: settings.whole_job().parts.iter().map(|part| part.area()).collect(),
            inherited: inherited.into_iter().flatten().collect(),
            focus: None,
            bounds: Values::new(),
            proven: settings.start.as_ref().is_some_and(|start| start.proven && settings.keeps_proofs()),
            fault: None,
        };
        kept.into_iter().for_each(|plan| search.keep(search.score(&plan), plan, true));
        let known =
            settings.start.iter().map(|start| &start.bounds).chain(settings.lock.iter().map(|lock| &lock.bounds));
        known.flatten().for_each(|(&measure, &value)| search.raise_bound(measure, value));
        search.take_up_focus();
        search
    }

    /// What the method is to solve. With locked patterns, that is the job which they leave.
    pub(crate) fn job(&self) -> &'a Job {
        &self.settings.job
    }

    /// Random numbers that depend only on the seed, on `stream` and on where the run starts, on every platform.
    pub(crate) fn random(&self, stream: u64) -> Random {
        let start = self.settings.start.as_ref().map_or(0, |start| start.evaluations.wrapping_add(1));
        let seed = self.settings.seed.wrapping_mul(0x9E37_79B9_7F4A_7C15) ^ start.wrapping_mul(0xBF58_476D_1CE4_E5B9);
        Random::seed_from_u64(seed ^ stream.rotate_left(32))
    }

    /// Plans of [`Self::job`] to go on from. They are in the front already.
    pub(crate) fn inherited(&self) -> &[Arc<Plan>] {
        &self.inherited
    }

    /// Where most of the work is to go, in the figures of [`Self::job`]. It changes only between generations.
    pub(crate) fn focus(&self) -> Option<&Focus> {
        self.focus.as_ref().map(|[_, own]| own)
    }

    fn take_up_focus(&mut self) {
        let focus = self.deadline.control.present_focus().filter(|_| self.settings.can_focus);
        let focus =
            focus.map(|focus| focus.retaining(|measure| measure != Measure::Offcut && self.job().has_measure(measure)));
        self.focus = focus.map(|whole| match &self.settings.lock {
            Some(lock) => [whole.clone(), whole.converted(|measure, value| lock.in_rest(measure, value))],
            None => [whole.clone(), whole],
        });
    }

    /// The user's value for `parameter`, or else its default.
    pub(crate) fn parameter(&self, parameter: &Parameter) -> f64 {
        self.settings.parameters.get(parameter.name).copied().unwrap_or(parameter.default)
    }

    pub(crate) fn deadline(&self) -> Deadline {
        self.deadline.clone()
    }

    /// Whether the user set a time or a number of evaluations, which then replaces a method's own limit.
    pub(crate) fn has_budget(&self) -> bool {
        self.settings.time.is_some() || self.settings.evaluations.is_some()
    }

    pub(crate) fn evaluations_left(&self) -> u64 {
        self.settings.evaluations.map_or(u64::MAX, |limit| limit.saturating_sub(self.evaluations))
    }

    /// Whether the method should return. It offers a first plan before it asks.
    pub(crate) fn is_over(&self) -> bool {
        self.proven || self.fault.is_some() || self.evaluations_left() == 0 || self.deadline.has_passed()
    }

    /// Records a figure that no plan can go below, if it places every part that fits the stock.
    pub(crate) fn bound(&mut self, measure: Measure, value: f64) {
        if self.settings.lock.is_none() {
            self.raise_bound(measure, value);
        }
    }

    fn raise_bound(&mut self, measure: Measure, value: f64) {
        if self.job().has_measure(measure) {
            let bound = self.bounds.entry(measure).or_insert(value);
            *bound = bound.max(value);
        }
    }

    /// Records that no plan is missing from the front, which ends the run.
    pub(crate) fn prove(&mut self) {
        self.proven = true;
    }

    /// Adds `plan` to the front, unless one there is as good.
    pub(crate) fn offer(&mut self, plan: Plan) {
        let whole = self.settings.lock.as_ref().map(|lock| lock.complete(&plan));
        let candidate = whole.as_ref().unwrap_or(&plan);
        let score = self.score(candidate);
        if candidate.patterns.is_empty() || !self.plans.takes(&score) {
            return;
        }
        if let Some(plan) = self.verified(plan, whole) {
            self.keep(score, Arc::new(plan), false);
            self.report_due = Duration::ZERO;
        }
    }

    fn score(&self, plan: &Plan) -> Score {
        let job = self.settings.whole_job();
        let short =
            job.parts.iter().zip(plan.made(job)).map(|(part, made)| u64::from(part.wanted()).saturating_sub(made));
        let missing: Area = self.areas.iter().zip(short).map(|(area, count)| area.times(count)).sum();
        self.objectives
            .score_by([missing.to_f64(), 0.0, 0.0], plan.proven, |measure| plan.value(measure).unwrap_or(0.0))
    }

    /// Adds a plan that has been verified. Thinning spares the focus.
    fn keep(&mut self, score: Score, plan: Arc<Plan>, is_inherited: bool) {
        // A fill's one sheet is small enough.
        let patterns = plan.patterns.iter().filter(|_| self.objectives.task != Task::Fill);
        let placements = patterns.map(|pattern| pattern.placements.len()).sum();
        self.plans.set_capacity(most_plans(self.job(), placements, self.kept));
        let favour = |(plan, is_inherited): &(Arc<Plan>, bool)| match &self.focus {
            _ if *is_inherited => f64::INFINITY,
            Some([whole, _]) => whole.favour(|measure| plan.value(measure)),
            None => 1.0,
        };
        self.plans.offer_favouring(score, || (plan, is_inherited), favour);
    }

    fn plans(&self) -> impl Iterator<Item = &Arc<Plan>> {
        self.plans.iter().map(|(plan, _)| plan)
    }

    /// Whether someone wants to see every generation.
    pub(super) fn is_held(&self) -> bool {
        self.deadline.control.is_holding()
    }

    /// Counts the `evaluations` made since the last generation, and shows the run to whoever watches.
    /// A paused run waits here.
    pub(crate) fn end_generation(&mut self, evaluations: u64, population: Vec<Vec<f64>>) {
        self.report_due = Duration::ZERO;
        self.end_quick_generation(evaluations, || (population, None));
    }

    /// As [`Self::end_generation`], for generations that come by the thousand. Only those that are shown call `view`,
    /// for their [`Generation::population`] and [`Generation::layout`].
    pub(crate) fn end_quick_generation(
        &mut self,
        evaluations: u64,
        view: impl FnOnce() -> (Vec<Vec<f64>>, Option<Plan>),
    ) {
        self.generations += 1;
        self.evaluations += evaluations;
        self.proven |= self.meets_every_bound();
        self.take_up_focus();
        let (now, is_held) = (self.deadline.elapsed(), self.is_held());
        if now < self.report_due && !is_held && !self.is_over() {
            return;
        }
        self.report_due = now + REPORT_INTERVAL;
        let (mut population, layout) = view();
        let (lock, objectives) = (self.settings.lock.as_ref(), &self.settings.objectives);
        if let Some(lock) = lock {
            let values = population.iter_mut().flat_map(|point| point.iter_mut().zip(objectives));
            values.for_each(|(value, &measure)| *value = lock.in_whole(measure, *value));
        }
        let whole = lock.zip(layout.as_ref()).map(|(lock, plan)| lock.complete(plan));
        let layout = layout.and_then(|plan| self.verified(plan, whole)).map(Arc::new);
        let generation = Generation { number: self.generations, front: self.front(), population, layout };
        (self.observer)(generation);
        if self.is_held() && !self.is_over() {
            self.deadline.hold();
        }
        self.take_up_focus();
    }

    /// The method's `plan`, or the `whole` that it makes with the locked patterns, if that passes its check. A fault
    /// of the method's ends the run.
    fn verified(&mut self, plan: Plan, whole: Option<Plan>) -> Option<Plan> {
        if whole.as_ref().is_some_and(|whole| verify_for_sound_job(self.settings.whole_job(), whole).is_ok()) {
            return whole;
        }
        if !plan.patterns.is_empty() {
            verify_for_sound_job(self.job(), &plan).map_err(|fault| self.fault.get_or_insert(fault)).ok()?;
        }
        // A sound plan may still leave an offcut unused that a locked part fits, which the method cannot know.
        whole.is_none().then_some(plan)
    }

    /// Whether the stock ran out, in which case the bounds speak of other plans than ours.
    fn is_short_of_stock(&self) -> bool {
        let job = self.settings.whole_job();
        let unplaced = self.plans().next().map_or(&[][..], |plan| &plan.unplaced);
        unplaced.iter().any(|entry| job.fits_some_stock(&job.parts[entry.part]))
    }

    fn meets_every_bound(&self) -> bool {
        let mut plans = self.plans();
        let (Some(plan), None) = (plans.next(), plans.next()) else { return false };
        let point = plan.point(&self.settings.objectives);
        let meets = |(measure, value): (&Measure, f64)| {
            self.bounds.get(measure).is_some_and(|bound| value <= bound + 1e-12 * bound.abs().max(1.0))
        };
        self.settings.objectives.iter().zip(point).all(meets) && !self.is_short_of_stock()
    }

    fn front(&self) -> Front {
        let (seconds, evaluations) = self.settings.start.as_ref().map_or((0.0, 0), |of| (of.seconds, of.evaluations));
        Front {
            job: Arc::clone(self.settings.whole_job()),
            method: self.settings.method.to_owned(),
            seed: self.settings.seed,
            seconds: seconds + self.deadline.elapsed().as_secs_f64(),
            evaluations: evaluations.saturating_add(self.evaluations),
            objectives: self.settings.objectives.clone(),
            bounds: if self.is_short_of_stock() { Values::new() } else { self.bounds.clone() },
            plans: self.plans().cloned().collect(),
            // A proof for the rest says nothing of plans without the locked patterns.
            proven: self.proven && self.settings.lock.is_none(),
            chosen: None,
        }
    }

    /// The final front, or the first plan that failed its check.
    pub(crate) fn finish(mut self) -> Result<Front, PlanFault> {
        self.proven |= self.meets_every_bound();
        let front = self.front();
        self.fault.map_or(Ok(front), Err)
    }
}
