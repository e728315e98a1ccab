//! From the run's objectives to the prices of one walk. Each walk draws its own, so that together they cover the front.

use rand::RngExt;
use rand::seq::IteratorRandom;

use crate::pareto::Random;
use crate::solvers::kernel::Objectives;
use crate::solvers::rectangles::problem::{Handling, Problem};
use crate::solvers::rectangles::tree::slots::{Prices, SawPrices};

pub(crate) const ROUGHNESS: f32 = 0.06;
/// A cut with its turn and its setting costs this many times what a bare cut would.
const WITH_HANDLING: f32 = 2.0;

/// The part of the front that a walk is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Aim {
    /// The least work for the stock that a layout buys, and the least money.
    Quickest,
    Cheapest,
    Any,
}

impl Aim {
    /// Most plans that a shop would pick are at one end or the other of those that buy the same stock.
    pub(crate) fn draw(problem: &Problem, random: &mut Random) -> Self {
        match problem.is_priced_by_sawing.then(|| random.random::<f64>()) {
            Some(..0.5) => Self::Quickest,
            Some(..0.65) => Self::Cheapest,
            _ => Self::Any,
        }
    }

    /// The prices for one of the objectives that count work, at which a cut costs about `price`.
    pub(crate) fn prices(self, problem: &Problem, objectives: &Objectives, price: f32, random: &mut Random) -> Prices {
        let side = problem.typical_area.sqrt();
        let of_work =
            objectives.of_work().map(|measure| (measure, Handling::of_measure(objectives, measure, 2.0 * side)));
        let chosen = of_work.filter(|(_, (_, unit))| *unit > f64::MIN_POSITIVE).choose(random);
        let (handling, load) = chosen.map_or((Handling::OF_CUTS, 0.0), |(measure, (handling, unit))| {
            (handling, objectives.rate(measure, |totals| &mut totals.loads) / unit)
        });
        let at = |share: f64| price * share as f32 * if problem.is_priced_by_sawing { WITH_HANDLING } else { 1.0 };
        let sawing = problem.is_priced_by_sawing.then(|| SawPrices {
            turn: at(handling.turn),
            fence: at(handling.fence),
            load: at(load),
            worth: self.worth(problem, random),
        });
        Prices { roughness: ROUGHNESS, piece: at(handling.cut), edge: at(handling.length * side), sawing }
    }

    /// What a unit of money in leftovers gains.
    fn worth(self, problem: &Problem, random: &mut Random) -> f32 {
        // The typical parts that a leftover as large as one is to gain.
        let gain = match self {
            Self::Quickest => 0.0,
            Self::Cheapest => 4.0_f64.powf(random.random()),
            Self::Any => 2.0 * 0.02_f64.powf(random.random()),
        };
        let dearest = problem.stocks.iter().map(|stock| stock.unit.price / stock.unit.area).fold(0.0, f64::max);
        let worth = problem.tariff.offcut_share * dearest * problem.typical_area / 1e12;
        if problem.counts_worth && worth > 0.0 { (gain / worth) as f32 } else { 0.0 }
    }
}
