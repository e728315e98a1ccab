//! A cut list or a drawing on its way into a job.

mod drawing;
mod list;

pub(crate) use self::drawing::{DrawingFile, DrawingImport, Picture, Row};
pub(crate) use self::list::ListImport;
use crate::formats::import::List;
use crate::model::Job;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Joining {
    NewJob,
    /// Its rows go below those of the open job.
    Add,
    /// Its rows take the place of the open job's parts, or stock, or both.
    Replace,
}

#[expect(clippy::large_enum_variant, reason = "its dialog keeps it in a box")]
pub(crate) enum Import {
    List(ListImport),
    Drawing(DrawingImport),
}

impl Joining {
    /// The job that is joined, if any.
    pub(super) fn of(self, open_job: Option<&Job>) -> Option<&Job> {
        open_job.filter(|_| self != Self::NewJob)
    }
}

/// A job with no sizes in it yet takes the unit of what joins it.
fn has_sizes(job: &Job) -> bool {
    !job.parts.is_empty() || !job.stock.is_empty()
}

impl Import {
    pub(super) fn of_list(list: List, open_job: Option<&Job>) -> Self {
        Self::List(ListImport::new(list, open_job))
    }

    /// The same file, to join `open_job`, which has changed since it was opened.
    pub(super) fn renewed(&self, open_job: Option<&Job>) -> Self {
        match self {
            Self::List(old) => Self::List(ListImport::beside_others(old.list.clone(), open_job)),
            Self::Drawing(old) => Self::Drawing(old.renewed(open_job)),
        }
    }

    pub(super) fn joining(&self) -> Joining {
        match self {
            Self::List(list) => list.joining,
            Self::Drawing(drawing) => drawing.joining,
        }
    }

    /// The job that it comes to, and what joining changed.
    pub(super) fn join(self, open_job: Option<&Job>) -> (Job, Vec<String>) {
        match self {
            Self::List(list) => list.join(open_job),
            Self::Drawing(drawing) => (drawing.join(open_job), Vec::new()),
        }
    }
}
