//! What can be wrong with the text of a job or a front.

use super::VERSION;
use crate::model::{JobFault, Measure};
use crate::verify::PlanFault;

/// Why a text is not read as a job or a front, or why one is not written. It names the place, but not the file.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum ContentError {
    #[error("the name of a job file must end in .ron or .json")]
    Ending,
    #[error("the file is empty")]
    Empty,
    #[error("line {line} is not UTF-8 text: save the file as UTF-8")]
    Encoding { line: usize },
    #[error("the file would be larger than the limit of {megabytes} MB")]
    TooLarge { megabytes: u64 },
    /// What the reader or the writer of RON or JSON says, with the field and the line.
    #[error("{0}")]
    Syntax(String),
    #[error("version {0} is newer than this Cutfront, which reads up to version {VERSION}: update Cutfront")]
    NewerVersion(f64),
    #[error("version must be a whole number from 1, not {0}")]
    NoVersion(f64),
    #[error("task is missing: give strip, fill, sheets, rolls or bars")]
    NoTask,
    #[error(transparent)]
    Job(#[from] JobFault),
    #[error("job: {0}")]
    JobOfFront(Box<Self>),
    #[error("plans is empty")]
    NoPlans,
    #[error("objectives must name one to three measures")]
    Objectives,
    #[error("chosen is {chosen}, but the plans count from 0 to {last}")]
    Chosen { chosen: usize, last: usize },
    #[error("plan {number}: {fault}")]
    Plan { number: usize, fault: PlanFault },
    #[error("plan {number}: the objective {measure} has no value")]
    NoValue { number: usize, measure: Measure },
}

impl ContentError {
    pub(super) fn syntax(problem: impl ToString) -> Self {
        Self::Syntax(problem.to_string())
    }

    /// This error, as one in the job that a front holds.
    pub(super) fn in_front(self) -> Self {
        Self::JobOfFront(Box::new(self))
    }
}
