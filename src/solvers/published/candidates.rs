//! The best layouts that a method has met, and the evaluations that it may still make.
//!
//! A plan costs many evaluations to build and check, so layouts wait here and only those still undominated are
//! offered. Until the deadline, when that happens depends on counts alone, so a run repeats.

use crate::model::{Plan, Totals};
use crate::solvers::kernel::{Archive, Objectives, most_plans};
use crate::solvers::{Deadline, Parameter, Search};

/// Placements whose plans can still be built and checked after the deadline without a noticeable wait.
const LATE_PLACEMENTS: usize = 10_000;

pub(super) struct Candidates<L> {
    /// A layout gives way to `None` once it has been offered.
    best: Archive<Option<L>>,
    objectives: Objectives,
    deadline: Deadline,
    late_plans: usize,
    pub(super) evaluations_left: u64,
}

impl<L: Clone> Candidates<L> {
    /// For layouts of up to this many `pieces`, with the whole of the search's budget.
    pub(super) fn new(search: &Search<'_>, pieces: usize) -> Self {
        Self {
            best: Archive::new(most_plans(search.job(), pieces, 0)),
            objectives: search.objectives,
            deadline: search.deadline(),
            late_plans: (LATE_PLACEMENTS / pieces.max(1)).max(2),
            evaluations_left: search.evaluations_left(),
        }
    }

    /// Counts an evaluation, and keeps a copy of its layout unless one as good is known.
    pub(super) fn record(&mut self, totals: &Totals, layout: &L) {
        self.evaluations_left = self.evaluations_left.saturating_sub(1);
        let score = self.objectives.score_by([0.0; 3], false, |measure| self.objectives.tariff.value(totals, measure));
        self.best.offer(score, || Some(layout.clone()));
    }

    pub(super) fn is_spent(&self) -> bool {
        self.evaluations_left == 0 || self.deadline.has_passed()
    }

    /// Offers the plans of the layouts that are new since the last call. Once the time is up, a large job gets only a
    /// few of them, the ends of the front first.
    pub(super) fn offer(&mut self, search: &mut Search<'_>, mut plan_of: impl FnMut(L) -> Plan) {
        let mut waiting: Vec<L> = self.best.iter_mut().filter_map(Option::take).collect();
        if let [_, rest @ ..] = &mut waiting[..] {
            rest.reverse();
        }
        for (count, layout) in waiting.into_iter().enumerate() {
            if count >= self.late_plans && self.deadline.has_passed() {
                break;
            }
            search.offer(plan_of(layout));
        }
    }
}

/// The number of the last generation: the paper's `limit`, unless the user has set a budget.
pub(super) fn last_generation(search: &Search<'_>, limit: &Parameter) -> u64 {
    if search.has_budget() && !search.settings.parameters.contains_key(limit.name) {
        u64::MAX
    } else {
        search.parameter(limit) as u64
    }
}

/// Generations between offers. A large job improves in every one, and building all those plans would take most of the
/// time.
pub(super) fn offer_interval(pieces: usize) -> u64 {
    (1 + pieces as u64 / 200).min(20)
}
