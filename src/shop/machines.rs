//! The shop's machines, each with its rates.

use super::Shop;
use crate::model::{Cutter, Job, Unit};
use crate::notation::convert_job;

impl Shop {
    /// Keeps the machine, the rates and the terms of the quote of `job` under `name`, in place of any by that name.
    pub(crate) fn keep_machine(&mut self, name: &str, job: &Job) {
        let (stock, parts, groups, objectives) = Default::default();
        self.machines.retain(|machine| machine.name != name);
        self.machines.insert(0, Job { name: name.to_owned(), stock, parts, groups, objectives, ..job.clone() });
    }

    /// Makes it the one that new jobs begin with.
    pub(crate) fn prefer_machine(&mut self, name: &str) {
        self.machines.sort_by_key(|machine| machine.name != name);
    }

    pub(crate) fn machine(&self, name: &str) -> Option<&Job> {
        self.machines.iter().find(|machine| machine.name.to_lowercase() == name.to_lowercase())
    }

    /// The machine that was used last, of those that can do `job`.
    pub(crate) fn machine_for(&self, job: &Job) -> Option<&Job> {
        let has_outlines = job.parts.iter().any(|part| part.outline.is_some());
        let suits = |machine: &&Job| {
            machine.task.has_open_length() == job.task.has_open_length()
                && machine.is_bars() == job.is_bars()
                && (machine.unit == Unit::None) == (job.unit == Unit::None)
                && (machine.machine.cutter == Cutter::Contour || !has_outlines)
        };
        self.machines.iter().find(suits)
    }

    /// The machine that `job` is on, with the very same rules and rates.
    pub(crate) fn machine_of(&self, job: &Job) -> Option<&Job> {
        let is_it = |machine: &&Job| {
            let there = convert_job(machine, job.unit);
            (&there.machine, &there.rates) == (&job.machine, &job.rates)
        };
        self.machines.iter().find(is_it)
    }

    /// `job` on one of the shop's machines, at its rates.
    pub(crate) fn on_machine(job: &Job, machine: &Job) -> Job {
        let Job { name, task, stock, parts, groups, objectives, display, quote, .. } = job.clone();
        let mut job = Job { name, task, stock, parts, groups, objectives, ..convert_job(machine, job.unit) };
        // What is said of the job's own bands and tags stays.
        job.quote.band_prices.extend(quote.band_prices);
        (job.display.colour_by, job.quote.share_by) = (display.colour_by, quote.share_by);
        job.drop_widths_of_bars();
        job.objectives =
            if job.rates.has_times() { job.money_against_minutes() } else { job.with_stand_ins(&job.objectives) };
        job
    }

    /// Gives a job that was made from lists or drawings its stock, and the machine `named` or else the usual one.
    /// Returns what the user should know of that.
    pub(crate) fn furnish(&self, job: &mut Job, named: Option<&Job>) -> Vec<String> {
        let notes = self.supply(job, &(0..job.parts.len()).collect());
        let machine = named.or(self.machine_for(job));
        machine.into_iter().for_each(|machine| *job = Self::on_machine(job, machine));
        machine.map(|machine| format!("the machine is \"{}\"", machine.name)).into_iter().chain(notes).collect()
    }
}
