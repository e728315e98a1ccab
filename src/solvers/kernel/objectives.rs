//! What a run minimises, and where a layout stands on it.
//!
//! Every value comes from [`Tariff::value`], so a search knows no measure by its formula.

use std::ops::Add;

use crate::model::{Job, Measure, Tariff, Task, Totals};
use crate::pareto::Scores;

/// Among layouts with equal objectives, less of each of these is better, in this order.
const TIE_BREAKERS: [Measure; 10] = {
    use Measure::*;
    [Material, Area, Cost, NetCost, Minutes, Cuts, Setups, Turns, Fences, CutLength]
};

/// The sums of a layout of one material. They add up over materials.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Figures {
    /// The area of the parts that are left out. The same parts give the very same number.
    pub(crate) missing: f64,
    pub(crate) totals: Totals,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Objectives {
    measures: [Option<Measure>; 3],
    pub(crate) tariff: Tariff,
    pub(crate) task: Task,
}

/// All that an archive compares.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Score {
    /// Less of this comes before every objective. It is zero in a fill.
    pub(super) unplaced: f64,
    /// With zeros where there are fewer than three objectives.
    pub(crate) point: Scores,
    /// Of two equal points, the one with the lower rank stays.
    pub(super) rank: (bool, [f64; 3], [f64; TIE_BREAKERS.len()]),
}

impl Figures {
    /// Sums in another order differ in their last digits, which must not pass for an improvement.
    pub(crate) fn rounded(missing: f64, totals: Totals) -> Self {
        let round = |sum: f64| f64::from_bits((sum.to_bits() + (1 << 7)) & !0xFF);
        let [area, cost, price, worth] = [totals.area, totals.cost, totals.price, totals.worth].map(round);
        Self { missing, totals: Totals { area, cost, price, worth, ..totals } }
    }

    pub(crate) fn material(&self) -> f64 {
        self.totals.area - self.totals.offcut
    }
}

impl Add for Figures {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { missing: self.missing + other.missing, totals: self.totals + other.totals }
    }
}

impl Objectives {
    pub(crate) fn new(job: &Job, measures: &[Measure]) -> Self {
        let measures = std::array::from_fn(|index| measures.get(index).copied());
        Self { measures, tariff: Tariff::new(job), task: job.task }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Measure> + Clone + use<> {
        self.measures.into_iter().flatten()
    }

    pub(crate) fn has(&self, measure: Measure) -> bool {
        self.measures.contains(&Some(measure))
    }

    /// Those that count stock. The others count work.
    pub(crate) fn of_stock(&self) -> impl Iterator<Item = Measure> + Clone + use<> {
        self.iter().filter(|&measure| counts_stock(measure))
    }

    pub(crate) fn of_work(&self) -> impl Iterator<Item = Measure> + Clone + use<> {
        self.iter().filter(|&measure| !counts_stock(measure))
    }

    /// What one more of some total adds to `measure`, as in `rate(Minutes, |totals| &mut totals.turns)`.
    pub(crate) fn rate(&self, measure: Measure, total: impl Fn(&mut Totals) -> &mut f64) -> f64 {
        let mut figures = Figures::default();
        *total(&mut figures.totals) = 1.0;
        self.value(&figures, measure)
    }

    /// Whether any objective changes with some total.
    pub(crate) fn depend_on(&self, total: impl Fn(&mut Totals) -> &mut f64) -> bool {
        self.iter().any(|measure| self.rate(measure, &total) != 0.0)
    }

    /// A figure that orders layouts as `measure` does, and adds up over materials. It is the measure's own value, but
    /// for waste, which goes by the area: of the stock, or in a fill of the parts left out.
    pub(crate) fn value(&self, figures: &Figures, measure: Measure) -> f64 {
        match measure {
            Measure::Waste if self.task == Task::Fill => figures.missing,
            Measure::Waste => figures.totals.area,
            _ => self.tariff.value(&figures.totals, measure),
        }
    }

    /// The objectives' own values, as a plan would state them.
    pub(crate) fn point(&self, totals: &Totals) -> Scores {
        self.measures.map(|measure| measure.map_or(0.0, |measure| self.tariff.value(totals, measure)))
    }

    /// A point as a generation shows it.
    pub(crate) fn shown(&self, point: Scores) -> Vec<f64> {
        point[..self.iter().count()].to_vec()
    }

    /// Orders layouts by the parts that they leave out, the stock that they take, and the size of their offcut.
    pub(crate) fn leanness(&self, figures: &Figures) -> [f64; 3] {
        let taken = Figures { totals: Totals { worth: 0.0, ..figures.totals }, ..*figures };
        [figures.missing, self.of_stock().next().map_or(0.0, |measure| self.value(&taken, measure)), figures.material()]
    }

    pub(crate) fn score(&self, figures: &Figures) -> Score {
        self.score_by(self.leanness(figures), false, |measure| self.value(figures, measure))
    }

    /// The score of something that has these `values`, and whose [leanness](Self::leanness) is known.
    pub(crate) fn score_by(&self, leanness: [f64; 3], is_proven: bool, values: impl Fn(Measure) -> f64) -> Score {
        Score {
            unplaced: if self.task == Task::Fill { 0.0 } else { leanness[0] },
            point: self.measures.map(|measure| measure.map_or(0.0, &values)),
            rank: (!is_proven, leanness, TIE_BREAKERS.map(values)),
        }
    }
}

pub(super) fn counts_stock(measure: Measure) -> bool {
    use Measure::*;
    matches!(measure, Length | Sheets | Area | Material | Cost | NetCost | Waste)
}
