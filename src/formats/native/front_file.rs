//! The schema of a front file.

use std::borrow::Cow;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::job_file::JobFile;
use super::syntax::check_version;
use super::{ContentError, Supplied, VERSION};
use crate::model::{Front, Job, Measure, Plan, Values};
use crate::verify::verify_for_sound_job;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "the fields of a front")]
pub(super) struct FrontFile<'a> {
    version: u32,
    job: JobFile,
    method: String,
    seed: u64,
    seconds: f64,
    evaluations: u64,
    objectives: Vec<Measure>,
    bounds: Option<Values>,
    #[serde(skip_serializing_if = "Option::is_none")]
    proven: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    chosen: Option<usize>,
    plans: Vec<Cow<'a, Plan>>,
}

impl<'a> FrontFile<'a> {
    /// The file for `front`, unless that would be refused when it is opened.
    pub(super) fn readable(front: &'a Front) -> Result<Self, ContentError> {
        // JSON has no spelling for an infinite bound, which says nothing anyway.
        let bounds = front.bounds.iter().filter(|(_, bound)| bound.is_finite());
        let file = Self {
            version: VERSION,
            job: JobFile::readable(&front.job).map_err(ContentError::in_front)?,
            method: front.method.clone(),
            seed: front.seed,
            seconds: if front.seconds.is_finite() { front.seconds } else { 0.0 },
            evaluations: front.evaluations,
            objectives: front.objectives.clone(),
            bounds: Some(bounds.map(|(&measure, &bound)| (measure, bound)).collect()),
            proven: front.proven.then_some(true),
            chosen: front.chosen,
            plans: front.plans.iter().map(|plan| Cow::Borrowed(&**plan)).collect(),
        };
        check(&front.job, &file.objectives, &file.plans, file.chosen).map(|()| file)
    }

    pub(super) fn into_front(self) -> Result<Front, ContentError> {
        check_version(self.version.into())?;
        let job = self.job.into_job(Supplied::default()).map_err(ContentError::in_front)?;
        check(&job, &self.objectives, &self.plans, self.chosen)?;
        let complete = |plan: Cow<'_, Plan>| {
            let mut plan = plan.into_owned();
            // Another program may have left measures out.
            plan.values.extend(plan.measure(&job));
            Arc::new(plan)
        };
        Ok(Front {
            plans: self.plans.into_iter().map(complete).collect(),
            job: Arc::new(job),
            method: self.method,
            seed: self.seed,
            seconds: self.seconds,
            evaluations: self.evaluations,
            objectives: self.objectives,
            bounds: self.bounds.unwrap_or_default(),
            proven: self.proven.unwrap_or(false),
            chosen: self.chosen,
        })
    }
}

fn check(
    job: &Job,
    objectives: &[Measure],
    plans: &[Cow<'_, Plan>],
    chosen: Option<usize>,
) -> Result<(), ContentError> {
    job.check().map_err(|fault| ContentError::from(fault).in_front())?;
    if plans.is_empty() {
        return Err(ContentError::NoPlans);
    } else if !(1..=3).contains(&objectives.len()) {
        return Err(ContentError::Objectives);
    } else if let Some(chosen) = chosen.filter(|&chosen| chosen >= plans.len()) {
        return Err(ContentError::Chosen { chosen, last: plans.len() - 1 });
    }
    for (index, plan) in plans.iter().enumerate() {
        verify_for_sound_job(job, plan).map_err(|fault| ContentError::Plan { number: index + 1, fault })?;
        let is_lacking = |&&measure: &&Measure| plan.value(measure).is_none() && !job.has_measure(measure);
        if let Some(&measure) = objectives.iter().find(is_lacking) {
            return Err(ContentError::NoValue { number: index + 1, measure });
        }
    }
    Ok(())
}
