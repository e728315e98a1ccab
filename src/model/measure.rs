//! The figures by which plans are compared.

use std::collections::BTreeMap;

use super::choices::words;

words! {
    /// A figure of a plan. Less is better, except for the offcut.
    Measure {
        /// Length of strip or roll used.
        Length = "length",
        /// Sheets used, repeats included.
        Sheets = "sheets",
        /// Area of all stock used.
        Area = "area",
        /// Area of the largest leftover rectangle, summed over materials. Never an objective.
        Offcut = "offcut",
        /// The area less the offcut.
        Material = "material",
        /// Price of the stock used.
        Cost = "cost",
        /// The share of the area that is not a wanted part, from 0 to 1.
        Waste = "waste",
        /// Cuts made, with stacked sheets counted once.
        Cuts = "cuts",
        /// Their total length.
        CutLength = "cut_length",
        /// Number of patterns.
        Setups = "setups",
        /// The placement work that a heuristic spent, as a repeatable count.
        Effort = "effort",
        /// The price of the stock used, less the worth of its leftovers.
        NetCost = "net_cost",
        /// The time at the machine, by the job's rates.
        Minutes = "minutes",
        /// The times that a piece is taken up or turned at the saw.
        Turns = "turns",
        /// The times that a fence is set.
        Fences = "fences",
    }
}

/// Figures by measure.
pub(crate) type Values = BTreeMap<Measure, f64>;

impl Measure {
    /// Whether its figures follow from the job's rates.
    pub(crate) fn is_rated(self) -> bool {
        matches!(self, Self::NetCost | Self::Minutes)
    }

    /// Whether it says how much stock a plan takes, rather than how much work.
    pub(crate) fn is_about_stock(self) -> bool {
        matches!(
            self,
            Self::Length | Self::Sheets | Self::Area | Self::Material | Self::Cost | Self::Waste | Self::NetCost
        )
    }

    /// Whether its figures are whole numbers.
    pub(crate) fn is_count(self) -> bool {
        matches!(self, Self::Sheets | Self::Cuts | Self::Setups | Self::Effort | Self::Turns | Self::Fences)
    }
}
