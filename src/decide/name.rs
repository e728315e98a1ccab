//! What a plan is called, in plain words.

use super::Figure;
use crate::model::Measure;

/// Why a plan stands out from its front.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Name {
    /// No plan has less of this.
    Least(Figure),
    /// Of the plans that take little more material than the leanest, it is the nearest to the best of every objective.
    Balanced,
}

impl Name {
    pub(crate) fn words(self) -> &'static str {
        let Self::Least(figure) = self else { return "Balanced" };
        match figure {
            Figure::Total | Figure::UnitCost => "Cheapest",
            Figure::Measure(Measure::Length) => "Shortest",
            Figure::ToBuy | Figure::Measure(Measure::Sheets) => "Fewest sheets",
            Figure::Measure(Measure::Area) => "Least stock",
            Figure::Measure(Measure::Offcut) => "Smallest offcut",
            Figure::Measure(Measure::Material) => "Least material",
            Figure::Measure(Measure::Cost) => "Lowest stock cost",
            Figure::Measure(Measure::Waste) => "Least waste",
            Figure::Measure(Measure::Cuts) => "Fewest cuts",
            Figure::Measure(Measure::CutLength) => "Least cutting",
            Figure::Measure(Measure::Setups) => "Fewest setups",
            Figure::Measure(Measure::Effort) => "Least effort",
            Figure::Measure(Measure::NetCost) => "Leanest",
            Figure::Measure(Measure::Minutes) => "Quickest",
            Figure::Measure(Measure::Turns) => "Fewest turns",
            Figure::Measure(Measure::Fences) => "Fewest fence settings",
        }
    }

    pub(crate) fn is_cheapest(self) -> bool {
        matches!(self, Self::Least(Figure::Total | Figure::UnitCost))
    }
}
