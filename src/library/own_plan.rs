//! Plans that a caller lays out. None leaves here unless it has been measured and verified.

use std::sync::Arc;

use crate::edit::derive_cuts;
use crate::geometry::{Axis, Length};
use crate::model::{Cut, Front, Job, JobFault, Lane, Pattern, Placement, Plan, Task};
use crate::verify::{PlanFault, verify};

/// Why some patterns are no plan of a job.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PlanError {
    /// The job cannot be planned at all.
    #[error(transparent)]
    Job(#[from] JobFault),
    /// A pattern names a row that the job lacks, or no cuts would free its parts.
    #[error("pattern {}: {problem}", index + 1)]
    #[non_exhaustive]
    Pattern {
        /// Its place, counting from 0.
        index: usize,
        /// The cause, and the parts.
        problem: String,
    },
    /// The plan breaks another rule of the job.
    #[error(transparent)]
    Fault(#[from] PlanFault),
}

impl Plan {
    /// The plan that cuts `patterns`, with every measure that applies and whatever it leaves unplaced.
    ///
    /// A pattern that lists no cuts gets them, within the machine's rules. A strip that has no length ends at its last
    /// part, and a run of roll at the last piece of its longest lane.
    ///
    /// # Errors
    /// If the plan would not pass [`verify`].
    pub fn from_patterns(job: &Job, mut patterns: Vec<Pattern>) -> Result<Self, PlanError> {
        job.check()?;
        for (index, pattern) in patterns.iter_mut().enumerate() {
            complete(job, index, pattern)?;
        }
        let plan = Self::new(job, patterns);
        verify(job, &plan)?;
        Ok(plan)
    }
}

fn complete(job: &Job, index: usize, pattern: &mut Pattern) -> Result<(), PlanError> {
    let refuse = |problem: String| PlanError::Pattern { index, problem };
    let mut parts =
        pattern.placements.iter().map(|placed| placed.part).chain(pattern.lanes.iter().map(|lane| lane.part));
    if pattern.stock >= job.stock.len() {
        return Err(refuse(format!("the job has no stock {}", pattern.stock.saturating_add(1))));
    } else if let Some(part) = parts.find(|&part| part >= job.parts.len()) {
        return Err(refuse(format!("the job has no part {}", part.saturating_add(1))));
    } else if let Some(placed) = pattern.placements.iter().find(|placed| !placed.angle.is_finite()) {
        return Err(refuse(format!("the angle of {} is not a number", job.describe_part(placed.part))));
    }
    if job.task.has_open_length() && pattern.length.is_none() {
        let run = |lane: &Lane| {
            let (pitch, pieces) = (job.parts[lane.part].length + job.machine.kerf, lane.pieces.try_into().ok()?);
            Some(pitch.ticks().checked_mul(pieces)? - job.machine.kerf.ticks())
                .filter(|&run| run <= Length::MAX.ticks())
        };
        let runs: Option<Vec<i64>> = pattern.lanes.iter().map(run).collect();
        let runs = runs.ok_or_else(|| refuse("a lane is longer than any roll".to_owned()))?;
        let ends = pattern.placements.iter().map(|placed| placed.rect(job).x1);
        pattern.length = Some(ends.chain(runs.into_iter().map(Length::from_ticks)).max().unwrap_or_default());
    }
    if pattern.cuts.is_empty() && job.task != Task::Rolls {
        pattern.cuts = derive_cuts(job, pattern).map_err(|refusal| refuse(refusal.to_string()))?;
    }
    Ok(())
}

impl Front {
    /// A front of `plan` alone, so that it can be saved or exported. Its figures are worked out again for `job`.
    ///
    /// # Errors
    /// If it is no plan of `job`.
    pub fn from_plan(job: &Job, plan: &Plan) -> Result<Self, PlanError> {
        Ok(Self {
            plans: vec![Arc::new(Plan::from_patterns(job, plan.patterns.clone())?)],
            job: Arc::new(job.clone()),
            method: "given".to_owned(),
            seed: 0,
            seconds: 0.0,
            evaluations: 0,
            objectives: job.objectives_or_default(),
            bounds: Default::default(),
            proven: false,
            chosen: Some(0),
        })
    }
}

impl Pattern {
    /// One sheet, strip or run of the job's `stock`, counting from 0, with nothing on it yet.
    pub fn new(stock: usize) -> Self {
        Self::on(stock)
    }
}

impl Placement {
    /// The job's `part`, counting from 0, turned by `angle` degrees and with the corner of its box at `x`, `y`.
    pub fn new(part: usize, x: Length, y: Length, angle: f64) -> Self {
        Self { angle, ..Self::square(part, x, y, false) }
    }
}

impl Lane {
    /// So many `pieces` of the job's `part`, counting from 0, with their lower edges at `y`.
    pub fn new(part: usize, y: Length, pieces: u64) -> Self {
        Self { part, y, pieces }
    }
}

impl Cut {
    /// The cut at `at` on `axis`, which runs `from` one place on the other axis `to` another.
    pub fn new(axis: Axis, at: Length, from: Length, to: Length) -> Self {
        Self { axis, at, from, to }
    }
}
