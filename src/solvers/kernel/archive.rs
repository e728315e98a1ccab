//! The best layouts or plans so far: which may enter, and which give way when there are too many.
//!
//! All leave out the same part area, except in a fill, and none is as good as another on every objective.

use super::objectives::Score;
use crate::model::{Job, Task};
use crate::pareto::NonDominated;

/// The most plans in a front.
const MOST_PLANS: usize = 60;
/// The most placements in all plans of a front, so that the largest jobs still fit in memory and in a file.
const MOST_PLACEMENTS: usize = 300_000;

#[derive(Clone, Debug)]
pub(crate) struct Archive<T>(NonDominated<(Score, T)>);

impl<T> Archive<T> {
    pub(crate) fn new(capacity: usize) -> Self {
        Self(NonDominated::new(capacity))
    }

    pub(super) fn set_capacity(&mut self, capacity: usize) {
        self.0.capacity = capacity;
    }

    /// By their first objective.
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &T> + Clone {
        self.scored().map(|(_, item)| item)
    }

    pub(crate) fn iter_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.0.items_mut().map(|(_, item)| item)
    }

    pub(super) fn scored(&self) -> impl ExactSizeIterator<Item = &(Score, T)> + Clone {
        self.0.entries().iter().map(|(_, entry)| entry)
    }

    pub(crate) fn leanest(&self) -> Option<&T> {
        self.scored().reduce(|a, b| if b.0.rank < a.0.rank { b } else { a }).map(|(_, item)| item)
    }

    /// Whether nothing here is as good.
    pub(crate) fn takes(&self, score: &Score) -> bool {
        match self.scored().next() {
            Some((kept, _)) if kept.unplaced != score.unplaced => score.unplaced < kept.unplaced,
            _ => self.0.takes(&score.point, |(kept, _)| score.rank < kept.rank),
        }
    }

    /// Adds the item that `make` gives, if its score earns it a place, and says whether it did.
    pub(crate) fn offer(&mut self, score: Score, make: impl FnOnce() -> T) -> bool {
        self.offer_favouring(score, make, |_| 1.0)
    }

    /// As [`Self::offer`], but thinning lets items lie `favour` times as close together.
    pub(super) fn offer_favouring(
        &mut self,
        score: Score,
        make: impl FnOnce() -> T,
        favour: impl Fn(&T) -> f64,
    ) -> bool {
        if !self.takes(&score) {
            return false;
        }
        if self.scored().next().is_some_and(|(kept, _)| score.unplaced < kept.unplaced) {
            *self = Self::new(self.0.capacity);
        }
        self.0.insert_favouring(score.point.to_vec(), (score, make()), |(_, item)| favour(item));
        true
    }
}

/// How many plans a front may hold beside so many `inherited` ones, when each has this many `placements`.
pub(crate) fn most_plans(job: &Job, placements: usize, inherited: usize) -> usize {
    // The front of a roll job has a plan for every number of setups, and they are small.
    let most = if job.task == Task::Rolls { 1000 } else { MOST_PLANS };
    (MOST_PLACEMENTS / placements.max(1)).clamp(3, most + inherited).max(inherited)
}
