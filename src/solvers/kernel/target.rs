//! The run's focus, as one material sees it.
//!
//! A focus is on whole plans. A material's share of it is what is left beside the other materials' layouts in one plan
//! that lies inside, and each generation takes another such plan.

use super::focus::Focus;
use super::objectives::{Figures, Objectives, counts_stock};
use crate::model::{Measure, Task};

#[derive(Clone, Debug)]
pub(crate) struct Target {
    /// In the terms of [`Objectives::value`].
    focus: Focus,
    objectives: Objectives,
}

impl Target {
    /// `focus`, for plans that place as much as the one with these `figures`, or in a fill take the same sheet.
    pub(super) fn whole(focus: &Focus, objectives: &Objectives, figures: &Figures) -> Self {
        let (placed, area) = (figures.totals.part_area, figures.totals.area);
        let focus = focus.converted(|measure, value| match measure {
            Measure::Waste if objectives.task == Task::Fill => placed + figures.missing - (1.0 - value) * area,
            Measure::Waste => placed / (1.0 - value).max(0.0),
            _ => value,
        });
        Self { focus, objectives: *objectives }
    }

    /// What it leaves for the material that has its `own` figures in a plan with these in `all`.
    pub(super) fn share(&self, own: &Figures, all: &Figures) -> Self {
        let others = |measure| self.objectives.value(all, measure) - self.objectives.value(own, measure);
        Self { focus: self.focus.converted(|measure, value| value - others(measure)), ..*self }
    }

    /// The `things` whose `figures` lie inside, or else the nearest.
    pub(crate) fn nearest<T>(&self, things: impl Iterator<Item = T>, figures: impl Fn(&T) -> Figures) -> Vec<T> {
        self.focus.nearest(things, |thing, measure| self.value(&figures(thing), measure))
    }

    pub(super) fn holds(&self, figures: &Figures) -> bool {
        self.focus.distance(|measure| self.value(figures, measure)) == 0.0
    }

    /// How much thinning is to spare a layout.
    pub(super) fn favour(&self, figures: &Figures) -> f64 {
        self.focus.favour(|measure| self.value(figures, measure))
    }

    /// The least and the most of `measure` that a layout inside may have.
    pub(crate) fn range(&self, measure: Measure) -> [f64; 2] {
        self.focus.range(measure).map_or([f64::NEG_INFINITY, f64::INFINITY], |range| [*range.start(), *range.end()])
    }

    pub(crate) fn most(&self, measure: Measure) -> f64 {
        self.range(measure)[1]
    }

    /// The largest share by which a layout with `figures` may take more stock, and stay inside. It may be negative.
    pub(crate) fn room(&self, figures: &Figures) -> f64 {
        let room =
            |measure| Some(self.most(measure) / self.value(figures, measure).filter(|&value| value > 0.0)? - 1.0);
        let measures = Measure::ALL.iter().copied().filter(|&measure| counts_stock(measure));
        measures.filter_map(room).fold(f64::INFINITY, f64::min)
    }

    fn value(&self, figures: &Figures, measure: Measure) -> Option<f64> {
        Some(self.objectives.value(figures, measure))
    }
}
