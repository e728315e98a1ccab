//! Which parts share a colour: none, or those that have one text in the tag that the job is coloured by.

use std::collections::HashMap;

use crate::model::Job;

/// By default each part has a hue of its own.
#[derive(Default)]
pub(crate) struct Colouring(Vec<usize>);

impl Colouring {
    pub(crate) fn new(job: &Job) -> Self {
        let (Some(name), mut hues) = (Self::tag(job), HashMap::new()) else { return Self::default() };
        let texts = job.parts.iter().map(|part| part.tags.get(name).unwrap_or_default());
        let hue = |text| {
            let next = hues.len();
            *hues.entry(text).or_insert(next)
        };
        Self(texts.map(hue).collect())
    }

    /// The tag that `job` is coloured by, as long as any part has it.
    pub(crate) fn tag(job: &Job) -> Option<&str> {
        job.display.colour_by.as_deref().filter(|name| job.parts.iter().any(|part| part.tags.get(name).is_some()))
    }

    /// What to ask a palette for, for the job's part at `index`.
    pub(crate) fn hue(&self, index: usize) -> usize {
        self.0.get(index).copied().unwrap_or(index)
    }
}
