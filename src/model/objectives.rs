//! Which measures a job has, and which of them it minimises.

use std::collections::BTreeMap;

use super::{Job, Measure, Stock, Task};

impl Job {
    /// Whether every plan of this job has a figure for `measure`.
    pub(crate) fn has_measure(&self, measure: Measure) -> bool {
        match measure {
            Measure::Length => self.task.has_open_length(),
            Measure::Sheets => !self.task.has_open_length(),
            Measure::Offcut => self.task.is_sheets_or_bars(),
            Measure::CutLength | Measure::Turns if self.is_bars() => false,
            Measure::Cost => self.stock.iter().any(|stock| stock.cost.is_some()),
            Measure::Cuts | Measure::CutLength => self.lists_cuts(),
            Measure::Area | Measure::Material | Measure::Waste | Measure::Setups => true,
            Measure::Effort => false,
            Measure::NetCost => self.has_measure(Measure::Cost) || self.rates.material_price.is_some(),
            Measure::Minutes => self.rates.has_times(),
            Measure::Turns | Measure::Fences => self.is_sawn(),
        }
    }

    /// The objectives that the job names, or else the usual ones for its task.
    pub(crate) fn objectives_or_default(&self) -> Vec<Measure> {
        if !self.objectives.is_empty() {
            return self.objectives.clone();
        }
        let usual = match self.task {
            Task::Strip => vec![Measure::Length, Measure::Cuts],
            Task::Fill => vec![Measure::Waste, Measure::Cuts],
            Task::Sheets if self.has_several_prices() => vec![Measure::Cost, Measure::Cuts, Measure::Setups],
            Task::Sheets => vec![Measure::Material, Measure::Cuts, Measure::Setups],
            Task::Bars if self.has_several_prices() => vec![Measure::Cost, Measure::Setups],
            Task::Bars => vec![Measure::Material, Measure::Setups],
            Task::Rolls => vec![Measure::Area, Measure::Setups],
        };
        usual.into_iter().filter(|&measure| self.has_measure(measure)).collect()
    }

    /// `objectives`, with stock in place of money where nothing has a price, and with work in place of minutes where no
    /// time is given.
    pub(crate) fn with_stand_ins(&self, objectives: &[Measure]) -> Vec<Measure> {
        let stand_in = |measure: Measure| match (measure, self.task) {
            _ if self.has_measure(measure) => measure,
            (Measure::NetCost, Task::Sheets | Task::Bars) => Measure::Sheets,
            (Measure::NetCost, Task::Strip) => Measure::Length,
            (Measure::NetCost, Task::Fill) => Measure::Waste,
            (Measure::NetCost, Task::Rolls) => Measure::Area,
            (Measure::Minutes, _) if self.lists_cuts() && !self.is_bars() => Measure::Cuts,
            (Measure::Minutes, _) => Measure::Setups,
            _ => measure,
        };
        let mut measures = Vec::new();
        for measure in objectives.iter().copied().map(stand_in) {
            measures.extend(Some(measure).filter(|measure| !measures.contains(measure)));
        }
        measures
    }

    /// The goals of a shop, as far as the job has prices and times. A fill always pays for one sheet.
    pub(crate) fn money_against_minutes(&self) -> Vec<Measure> {
        self.with_stand_ins(&[
            if self.task == Task::Fill { Measure::Waste } else { Measure::NetCost },
            Measure::Minutes,
        ])
    }

    /// Whether it sets stock against minutes only for want of a price.
    pub(crate) fn counts_stock_for_money(&self) -> bool {
        self.task != Task::Fill && !self.has_measure(Measure::NetCost) && self.sets_money_against_minutes()
    }

    fn sets_money_against_minutes(&self) -> bool {
        self.rates.has_times() && self.objectives == self.money_against_minutes()
    }

    /// Keeps the goals in step with an edit of the job as it was `before`: money takes the place of sheets with the
    /// first price, and gives it back with the last. Goals that the edit itself has set stay.
    pub(crate) fn keep_goals_of(&mut self, before: &Self) {
        let terms = |job: &Self| (job.task, job.has_measure(Measure::NetCost), job.has_measure(Measure::Minutes));
        if self.objectives == before.objectives && terms(self) != terms(before) {
            self.objectives = match before.sets_money_against_minutes() {
                true => self.money_against_minutes(),
                false => self.with_stand_ins(&self.objectives),
            };
        }
    }

    /// The first stock to buy that counts as free, where other stock has a price and wanted parts could go on it.
    pub(crate) fn first_free_stock(&self) -> Option<usize> {
        let is_free = |stock: &Stock| {
            stock.cost.is_none()
                && stock.is_bought()
                && self.parts.iter().any(|part| part.wanted() > 0 && part.material == stock.material)
        };
        let has_gaps = self.rates.material_price.is_none() && self.has_measure(Measure::Cost);
        self.stock.iter().position(|stock| has_gaps && is_free(stock))
    }

    fn has_several_prices(&self) -> bool {
        let mut first_price = BTreeMap::new();
        let mut priced = self.stock.iter().filter_map(|stock| Some((&stock.material, stock.cost?)));
        priced.any(|(material, cost)| *first_price.entry(material).or_insert(cost) != cost)
    }
}
