//! What a walker does next: which incumbent, by which kind of search, and for how long.
//!
//! Episodes grow longer as a run goes on, so any time limit finds every number of setups about equally far along.

use rand::RngExt;

use super::by_setups::BestBySetups;
use super::clusters;
use super::draft::{Change, Draft};
use super::pivots::{self, Pivots};
use crate::pareto::Random;

/// The incumbents that the objectives care for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Interest {
    Every,
    Fewest,
    Leanest,
}

/// A stretch of search about one number of setups.
pub(super) struct Episode<'a> {
    pub(super) setups: usize,
    /// The direction in which it carries a gain from another incumbent, or zero.
    pub(super) growth: isize,
    pub(super) mode: Mode<'a>,
    pub(super) evaluations_left: u64,
}

pub(super) enum Mode<'a> {
    /// Takes the best of some changes of the episode's growth, and then descends.
    Step {
        tries_left: u64,
        best: Option<Change>,
    },
    /// Each evaluation lowers the temperature by `cooling`, down to zero.
    Anneal {
        cooling: f64,
    },
    /// Breeds clusters, and recombines them after every `round` of evaluations.
    Breed {
        round: u64,
        tolerance: f64,
    },
    Pivot(Box<Pivots<'a>>),
}

impl Interest {
    /// How far from the fewest setups to work next, from 0 to 1. With few setups there is more to gain.
    pub(super) fn height(self, random: &mut Random) -> f64 {
        match self {
            Self::Every if random.random_bool(0.92) => random.random::<f64>() * random.random_range(0.6..=1.0),
            Self::Every | Self::Leanest => 1.0,
            Self::Fewest => 0.0,
        }
    }
}

impl<'a> Episode<'a> {
    /// One that takes a draft of so many `setups` to the next incumbent, for a walker that has made `age` evaluations.
    pub(super) fn carrying(setups: usize, growth: isize, age: u64) -> Self {
        let tries_left = (60 + age / 1000).min(50 + 20 * setups as u64);
        let mode = Mode::Step { tries_left, best: None };
        Self { setups: setups.saturating_add_signed(growth), growth, mode, evaluations_left: 3 * tries_left }
    }

    /// One that improves `draft`, which is the incumbent at this `height` of `by_setups` and loses `loss` at the linear prices.
    pub(super) fn improving(
        draft: &Draft<'a>,
        by_setups: &BestBySetups,
        height: f64,
        loss: f64,
        age: u64,
        random: &mut Random,
    ) -> Self {
        let (orders, setups) = (draft.problem.orders.len(), draft.runs.len());
        let longest = (age / 25).clamp(20 * setups as u64, 2000 * setups as u64);
        let mut evaluations_left = random.random_range(longest / 4..=longest);
        let loss_of_run = loss / setups as f64;
        // The shares and scales were tuned on generated jobs of 17 to 200 orders. None of them is delicate.
        let mode = if orders <= clusters::MOST_ORDERS && height < 0.65 && random.random_bool(0.25) {
            let round = 50 * orders as u64;
            evaluations_left = (evaluations_left / round).max(2) * round + 1;
            Mode::Breed { round, tolerance: loss_of_run * random.random_range(1.5..5.0) }
        } else if orders <= pivots::MOST_ORDERS && height > 0.4 && random.random_bool(0.35) {
            let slope = by_setups.slope(setups, 1 + orders / 20).max(1e-6 * draft.cost);
            let setup_price = slope * libm::exp(random.random_range(-0.7..0.7));
            let (tolerance, warmth) = (10.0 * (loss + setup_price) / draft.cost, random.random_range(0.1..0.3));
            Mode::Pivot(Box::new(Pivots::new(draft, setup_price, tolerance, warmth, evaluations_left)))
        } else {
            Mode::Anneal { cooling: loss_of_run * random.random_range(0.15..1.7) / evaluations_left as f64 }
        };
        Self { setups, growth: 0, mode, evaluations_left }
    }
}
