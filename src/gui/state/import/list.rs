//! A cut list on its way into a job.

use super::{Joining, has_sizes};
use crate::formats::import::{self, List, Options, Reading};
use crate::model::{Job, Task};

pub(crate) struct ListImport {
    pub(crate) list: List,
    pub(crate) options: Options,
    pub(crate) joining: Joining,
    /// Whether a tag is to tell its parts from those that the job has.
    pub(crate) tags_with_name: bool,
    /// What `list` comes to under `options`.
    pub(crate) reading: Reading,
}

impl ListImport {
    pub(super) fn new(list: List, open_job: Option<&Job>) -> Self {
        let reading = list.read(&Options::default());
        // A file of parts is a job of its own, unless the open one is waiting for parts.
        let is_whole_job = !list.name.is_empty() && reading.holds == import::Holds::Parts;
        let suits = |job: &Job| !reading.is_of_bars || job.is_bars() || !has_sizes(job);
        let joins = open_job.is_some_and(|job| suits(job) && (job.parts.is_empty() || !is_whole_job));
        let joining = if joins { Joining::Add } else { Joining::NewJob };
        let mut import = Self { list, options: Options::default(), joining, tags_with_name: true, reading };
        import.read_again(open_job);
        import
    }

    /// One of several lists that were opened together, and so are cut together.
    pub(super) fn beside_others(list: List, open_job: Option<&Job>) -> Self {
        let joining = if open_job.is_some() { Joining::Add } else { Joining::NewJob };
        let mut import = Self { joining, ..Self::new(list, open_job) };
        import.read_again(open_job);
        import
    }

    /// Whether its parts would stand beside others, under a name that could tell them apart.
    pub(crate) fn mixes_parts(&self, open_job: Option<&Job>) -> bool {
        self.joining == Joining::Add
            && !self.list.name.is_empty()
            && !self.reading.parts.is_empty()
            && open_job.is_some_and(|job| !job.parts.is_empty())
    }

    pub(crate) fn read_again(&mut self, open_job: Option<&Job>) {
        let joined = self.joining.of(open_job);
        // A new job is one of sheets until a list says otherwise.
        self.options.task = joined.filter(|job| has_sizes(job) || job.task != Task::Sheets).map(|job| job.task);
        self.options.job_unit = joined.filter(|job| has_sizes(job)).map(|job| job.unit);
        self.reading = self.list.read(&self.options);
    }

    pub(super) fn join(self, open_job: Option<&Job>) -> (Job, Vec<String>) {
        let is_tagged = self.tags_with_name && self.mixes_parts(open_job);
        let (Reading { parts, stock, unit, .. }, name) = (&self.reading, &self.list.name);
        let mut job = match self.joining.of(open_job) {
            Some(job) => crate::notation::convert_job(job, *unit),
            None => {
                let has_rolls = !stock.is_empty() && stock.iter().all(|stock| stock.length.is_none());
                Job { unit: *unit, ..Job::new(if has_rolls { Task::Rolls } else { Task::Sheets }) }
            }
        };
        if self.reading.is_of_bars {
            job.set_task(Task::Bars);
        }
        if self.joining == Joining::Replace {
            job.parts.retain(|_| parts.is_empty());
            job.groups.retain(|_| parts.is_empty());
            job.stock.retain(|_| stock.is_empty());
        }
        // A job is named after its first list of parts.
        if job.name.is_empty() && job.parts.is_empty() && !parts.is_empty() {
            job.name.clone_from(name);
        }
        let notes = self.reading.add_to(&mut job, is_tagged.then_some(name));
        (job, notes)
    }
}
