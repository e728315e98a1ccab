//! One thread's side of a search: what its tactics see, and its line to the scheduler.
//!
//! A worker runs straight on, and counts its work. When a round's work is done, [`Worker::spend`] hands in what it has
//! found and waits for the news, so no tactic needs to be able to stop halfway and resume.

use std::collections::BTreeMap;
use std::sync::Arc;

use crossbeam_channel::{Receiver, Sender};

use super::clock::Deadline;
use super::engine::Engine;
use super::objectives::{Figures, Objectives};
use super::pool::Pool;
use super::settings::RunSettings;
use crate::model::{Job, Pattern};
use crate::pareto::Random;

/// The most layouts that one report shows beside the front.
const MOST_SAMPLES: usize = 30;

/// The run is over, and the worker is to return.
pub(crate) struct Over;
pub(crate) type Outcome<T = ()> = Result<T, Over>;

/// What a worker may spend before it reports again, and what is known of each material meanwhile.
pub(super) struct Round<L> {
    pub(super) pools: Vec<Arc<Pool<L>>>,
    pub(super) work: u64,
    pub(super) evaluations: u64,
}

/// What a worker has found in a round, by the numbers of the materials.
pub(super) struct Report<L> {
    pub(super) worker: usize,
    pub(super) pools: BTreeMap<usize, Arc<Pool<L>>>,
    pub(super) samples: Vec<(usize, Figures)>,
    pub(super) evaluations: u64,
    /// The worker has returned, or panicked.
    pub(super) is_last: bool,
}

/// A worker's ends of its channels. Dropping them tells the scheduler that it has gone, however it went.
pub(super) struct Line<L> {
    pub(super) worker: usize,
    pub(super) reports: Sender<Report<L>>,
    pub(super) rounds: Receiver<Round<L>>,
}

pub(crate) struct Worker<'a, E: Engine> {
    pub(crate) settings: &'a RunSettings,
    pub(crate) job: &'a Job,
    pub(crate) objectives: &'a Objectives,
    pub(crate) deadline: &'a Deadline,
    pub(crate) random: &'a mut Random,
    /// The material in hand, and what is known of it, this worker's own finds included.
    pub(crate) problem: &'a E,
    pub(crate) pool: Arc<Pool<E::Layout>>,
    /// The layouts tried in this round.
    pub(crate) evaluations: u64,
    /// All its work so far.
    pub(crate) spent: u64,
    /// Its evaluations in earlier rounds.
    reported: u64,
    pub(super) problems: &'a [E],
    material: usize,
    round: Round<E::Layout>,
    /// The pools of other materials that it has changed in this round.
    changed: BTreeMap<usize, Arc<Pool<E::Layout>>>,
    samples: Vec<(usize, Figures)>,
    line: Line<E::Layout>,
}

impl<'a, E: Engine> Worker<'a, E> {
    /// Waits for the first round.
    pub(super) fn begin(
        (settings, objectives, deadline): (&'a RunSettings, &'a Objectives, &'a Deadline),
        problems: &'a [E],
        random: &'a mut Random,
        line: Line<E::Layout>,
    ) -> Outcome<Self> {
        let round = line.rounds.recv().map_err(|_| Over)?;
        let (job, problem, pool) = (&*settings.job, &problems[0], Arc::clone(&round.pools[0]));
        let (evaluations, spent, reported, material, changed, samples) = Default::default();
        Ok(Self {
            settings,
            job,
            objectives,
            deadline,
            random,
            problem,
            pool,
            evaluations,
            spent,
            reported,
            problems,
            material,
            round,
            changed,
            samples,
            line,
        })
    }

    /// Its place among the workers. A tactic that is the same on every thread belongs on the first alone.
    pub(crate) fn number(&self) -> usize {
        self.line.worker
    }

    /// The evaluations that it is taken to have made on this material in the runs that this one goes on from.
    pub(crate) fn age(&self) -> u64 {
        let earlier = self.settings.start.as_ref().map_or(0, |start| start.evaluations);
        earlier / (self.settings.threads * self.problems.len()) as u64
    }

    /// Whether the round allows another evaluation.
    pub(crate) fn may_evaluate(&self) -> bool {
        self.evaluations < self.round.evaluations
    }

    pub(super) fn all_evaluations(&self) -> u64 {
        self.reported + self.evaluations
    }

    /// Counts `work`. Work is counted, not timed, so that runs repeat.
    pub(crate) fn spend(&mut self, work: u64) -> Outcome {
        self.spent += work;
        self.round.work = self.round.work.saturating_sub(work);
        if self.deadline.has_passed() {
            return Err(Over);
        }
        while self.round.work == 0 || !self.may_evaluate() {
            self.end_round()?;
        }
        Ok(())
    }

    /// Hands in its finds, and waits for the next round.
    pub(super) fn end_round(&mut self) -> Outcome {
        self.hand_in(false);
        self.round = self.line.rounds.recv().map_err(|_| Over)?;
        self.pool = Arc::clone(&self.round.pools[self.material]);
        Ok(())
    }

    pub(super) fn hand_in(&mut self, is_last: bool) {
        self.put_down();
        let mut pools = std::mem::take(&mut self.changed);
        for (&material, pool) in &mut pools {
            let (problem, before) = (&self.problems[material], &self.round.pools[material]);
            Arc::make_mut(pool).cut_new_layouts(self.job, problem, before, self.deadline);
        }
        let (samples, evaluations) = (std::mem::take(&mut self.samples), std::mem::take(&mut self.evaluations));
        self.reported += evaluations;
        // If nobody listens, the next round does not come either.
        let _ = self.line.reports.send(Report { worker: self.line.worker, pools, samples, evaluations, is_last });
    }

    pub(super) fn take_up(&mut self, material: usize) {
        if material != self.material {
            self.put_down();
            (self.material, self.problem) = (material, &self.problems[material]);
            self.pool = self.changed.remove(&material).unwrap_or_else(|| Arc::clone(&self.round.pools[material]));
        }
    }

    fn put_down(&mut self) {
        let given = &self.round.pools[self.material];
        if !Arc::ptr_eq(&self.pool, given) {
            self.changed.insert(self.material, std::mem::replace(&mut self.pool, Arc::clone(given)));
        }
    }

    pub(crate) fn pool_mut(&mut self) -> &mut Pool<E::Layout> {
        Arc::make_mut(&mut self.pool)
    }

    /// Whether a layout with these figures would be among the best.
    pub(crate) fn wants(&self, figures: &Figures) -> bool {
        self.pool.layouts.takes(&self.objectives.score(figures))
    }

    /// Keeps a sound layout if it is among the best, and says whether it did.
    pub(crate) fn offer(&mut self, figures: Figures, layout: impl FnOnce() -> Arc<E::Layout>) -> bool {
        self.wants(&figures) && self.pool_mut().offer_layout(figures, layout)
    }

    /// Keeps a plan for this material that comes of no layout, if it is among the best.
    pub(crate) fn offer_patterns(&mut self, patterns: Vec<Pattern>) {
        Arc::make_mut(&mut self.pool).offer_patterns(self.job, self.problem, patterns);
    }

    /// Shows a layout that it passes through on the plot.
    pub(crate) fn show(&mut self, figures: Figures) {
        if self.samples.len() < MOST_SAMPLES {
            self.samples.push((self.material, figures));
        } else {
            self.samples[self.spent as usize % MOST_SAMPLES] = (self.material, figures);
        }
    }
}

impl<L> Drop for Line<L> {
    fn drop(&mut self) {
        let (pools, samples, evaluations) = Default::default();
        let _ = self.reports.send(Report { worker: self.worker, pools, samples, evaluations, is_last: true });
    }
}
