//! One thread's search: it improves the best plan for one number of setups, and carries each gain up and down to the incumbents beside it.
//!
//! A draft is judged by how far it lies above the incumbents at its own number of setups, so it may drift a setup or two,
//! and is drawn to the incumbents that are weakest.

use std::ops::RangeInclusive;
use std::sync::Arc;

use rand::RngExt;

use super::by_setups::BestBySetups;
use super::clusters::{self, Clusters};
use super::draft::Draft;
use super::episode::{Episode, Interest, Mode};
use super::moves::Moves;
use super::problem::{RollProblem, Run};
use crate::pareto::Random;

/// The most runs whose lengths are all fitted at once.
const MOST_FITTED: usize = 60;
/// The share of the episodes that go to the focus, if there is one.
const IN_FOCUS: f64 = 0.92;

pub(super) struct Walker<'a> {
    pub(super) by_setups: BestBySetups,
    pub(super) prices: Arc<[f64]>,
    pub(super) draft: Draft<'a>,
    /// The numbers of setups that the run is focused on.
    pub(super) span: Option<RangeInclusive<usize>>,
    interest: Interest,
    moves: Moves,
    clusters: Clusters,
    episode: Option<Episode<'a>>,
    /// The fewest and the most setups at which the episode has improved the incumbents.
    gains: Option<(usize, usize)>,
    /// Gains to carry on: the setups of an incumbent, and the direction.
    pending: Vec<(usize, isize)>,
    evaluations: u64,
    /// The work that `moves` and `clusters` do not count.
    own_work: u64,
}

impl<'a> Walker<'a> {
    /// It needs a ladder and prices before it can advance. It goes on as if it had made `age` evaluations.
    pub(super) fn new(problem: &'a RollProblem, interest: Interest, age: u64, random: Random) -> Self {
        let (by_setups, prices, clusters, episode, gains, pending, span, own_work) = Default::default();
        let (draft, moves) = (Draft::new(problem), Moves::new(problem.orders.len(), random));
        Self {
            by_setups,
            prices,
            draft,
            span,
            interest,
            moves,
            clusters,
            episode,
            gains,
            pending,
            evaluations: age,
            own_work,
        }
    }

    /// Has it carry the incumbent with `setups` to those beyond it, in the direction of `growth`.
    pub(super) fn spread(&mut self, setups: usize, growth: isize) {
        let unwanted = if growth > 0 { Interest::Fewest } else { Interest::Leanest };
        // Gains are carried a little way out of the focus, since they often come back as gains inside it.
        let is_leaving = |span: &RangeInclusive<usize>| {
            if growth > 0 { setups > span.end().saturating_add(1) } else { setups + 1 < *span.start() }
        };
        if self.interest != unwanted && !self.span.as_ref().is_some_and(is_leaving) {
            self.pending.push((setups, growth));
        }
    }

    /// Makes one evaluation, and returns the work that it took.
    pub(super) fn advance(&mut self) -> u64 {
        let before = self.work();
        let mut episode = self.episode.take().unwrap_or_else(|| self.next_episode());
        episode.evaluations_left -= 1;
        match episode.mode {
            Mode::Step { .. } => self.step(&mut episode),
            Mode::Anneal { cooling } => self.anneal(&episode, cooling * episode.evaluations_left as f64),
            Mode::Breed { round, tolerance } if episode.evaluations_left.is_multiple_of(round) => {
                self.load(episode.setups);
                if let Some(runs) = self.clusters.recombine(&self.draft, tolerance) {
                    self.adopt(&runs);
                }
            }
            Mode::Breed { .. } => {
                self.clusters.breed(self.draft.problem, &mut self.moves.lengths, &mut self.moves.random)
            }
            Mode::Pivot(ref mut pivots) if episode.evaluations_left > 0 => {
                self.own_work += pivots.advance(&self.by_setups, &self.prices, &mut self.moves.random);
            }
            // The walk has cooled, and the episode lasts until each of its corners has been made whole.
            Mode::Pivot(ref mut pivots) => {
                if let Some((_, (cost, runs))) = pivots.found.pop_first() {
                    self.make_whole(runs, cost);
                    episode.evaluations_left = 1;
                }
            }
        }
        if episode.evaluations_left > 0 {
            self.episode = Some(episode);
        } else if let Some((fewest, most)) = self.gains.take() {
            let onwards = [(fewest, -1), (most, 1)].into_iter().filter(|&(_, growth)| growth != -episode.growth);
            onwards.for_each(|(setups, growth)| self.spread(setups, growth));
        }
        self.evaluations += 1;
        1000 + self.work() - before
    }

    fn work(&self) -> u64 {
        self.moves.work() + self.clusters.work + self.own_work
    }

    fn next_episode(&mut self) -> Episode<'a> {
        if let Some((setups, growth)) = self.pending.pop() {
            // Thinning may have dropped the incumbent that the draft has just made.
            if self.draft.runs.len() != setups || self.draft.cost > self.by_setups.at_most(setups).cost {
                self.load(setups);
            }
            return Episode::carrying(self.draft.runs.len(), growth, self.evaluations);
        }
        let (random, incumbents) = (&mut self.moves.random, &self.by_setups.incumbents);
        let height =
            match self.span.as_ref().filter(|_| self.interest == Interest::Every && random.random_bool(IN_FOCUS)) {
                Some(span) => self.by_setups.height_within(span, random.random()),
                None => self.interest.height(random),
            };
        let setups = incumbents[((height * incumbents.len() as f64) as usize).min(incumbents.len() - 1)].runs.len();
        self.load(setups);
        let loss = (0..setups).map(|run| self.draft.loss(run, &self.prices)).sum::<f64>().max(0.0);
        Episode::improving(&self.draft, &self.by_setups, height, loss, self.evaluations, &mut self.moves.random)
    }

    fn step(&mut self, episode: &mut Episode) {
        let Mode::Step { tries_left, best } = &mut episode.mode else { return };
        let ceiling = best.as_ref().map_or(f64::INFINITY, |best| best.cost);
        if self.moves.propose(&self.draft, &self.prices, episode.growth, ceiling, true) {
            *best = Some(self.moves.change.clone());
        }
        *tries_left -= 1;
        if *tries_left == 0 {
            let Some(best) = best.take() else { return episode.evaluations_left = 0 };
            self.moves.change = best;
            self.accept();
            episode.mode = Mode::Anneal { cooling: 0.0 };
        }
    }

    fn anneal(&mut self, episode: &Episode, temperature: f64) {
        let (random, setups) = (&mut self.moves.random, self.draft.runs.len());
        let drift = if episode.growth == 0 { 1 + episode.setups / 20 } else { 0 };
        let growth = match random.random_range(0..6) {
            0 if setups < episode.setups + drift => 1,
            1 if setups + drift > episode.setups && setups > 1 => -1,
            _ => 0,
        };
        let leeway = -temperature * libm::log(1.0 - random.random::<f64>());
        let excess = self.draft.cost - self.by_setups.par(setups);
        let ceiling = self.by_setups.par(setups.saturating_add_signed(growth)) + excess + leeway;
        // While the heat is far above the cost of a piece, careful rounding is lost in it.
        let run = &self.draft.runs[0];
        let is_careful = temperature < 2.0 * run.roll.rate * self.draft.problem.orders[run.lanes[0].order].pitch as f64;
        if self.moves.propose(&self.draft, &self.prices, growth, ceiling, is_careful) {
            self.accept();
        }
    }

    /// Adopts `runs`, which have this `cost` before their pieces are whole, if that may improve the incumbents.
    fn make_whole(&mut self, runs: Vec<Run>, cost: f64) {
        if cost < self.by_setups.par(runs.len()) {
            let mut runs = self.moves.lengths.complete(self.draft.problem, runs);
            if runs.len() <= MOST_FITTED {
                self.moves.lengths.fit_all(self.draft.problem, &mut runs, 200);
                runs.retain(|run| run.length > 0);
            }
            self.adopt(&runs);
        }
    }

    fn load(&mut self, setups: usize) {
        self.draft.load(&self.by_setups.at_most(setups).runs);
        self.own_work += 100 * self.draft.runs.len() as u64;
    }

    fn adopt(&mut self, runs: &[Run]) {
        self.draft.load(runs);
        self.record();
    }

    fn accept(&mut self) {
        let added = self.moves.change.added.len();
        self.draft.apply(&mut self.moves.change);
        if self.draft.problem.orders.len() <= clusters::MOST_ORDERS {
            self.clusters.note(&self.draft, self.draft.runs.len() - added, clusters::MOST_RUNS);
        }
        self.record();
    }

    fn record(&mut self) {
        let setups = self.draft.runs.len();
        self.own_work += 3 * setups as u64;
        if self.by_setups.offer(&self.draft.runs, self.draft.cost) {
            let (fewest, most) = self.gains.unwrap_or((setups, setups));
            self.gains = Some((fewest.min(setups), most.max(setups)));
            self.own_work += 100 * setups as u64;
        }
    }
}
