//! Repeated runs, and the statistics that compare methods.
//!
//! A [`Study`] is jobs × methods × seeds. [`Study::run`] turns it into records, keeping each in a folder as it ends;
//! [`Study::analyse`] turns those into figures under one scale for each job; and [`Analysis::write`] makes the reports.

mod analysis;
mod chart;
mod design;
mod figures;
mod generator;
mod indicator;
mod inputs;
mod jigsaw;
mod record;
mod reports;
mod runner;
mod statistics;
mod tables;
mod trainer;
mod worker;

pub(crate) use analysis::Analysis;
pub(crate) use chart::round_step;
pub(crate) use design::{Contender, MOST_SEEDS, Shard, Study, Subject, shared_objectives};
pub(crate) use generator::Dissection;
pub(crate) use indicator::Indicator;
pub(crate) use inputs::{for_rule_sets, job_files, open_jobs};
pub(crate) use jigsaw::Jigsaw;
pub(crate) use runner::Progress;
pub(crate) use tables::figure;
pub(crate) use trainer::{Demonstration, TrainingWorker};
pub(crate) use worker::StudyWorker;

use crate::formats::FileError;
use crate::run::SolveError;

/// Why a study could not be run or reported.
#[derive(Debug, thiserror::Error)]
pub(crate) enum StudyError {
    #[error("{0}")]
    Design(String),
    #[error("{job}: {error}")]
    Run { job: String, error: SolveError },
    #[error(transparent)]
    File(#[from] FileError),
}
