//! What a path is wanted for, and which endings suit that.

use std::path::{Path, PathBuf};

use super::Next;
use crate::formats::export::Kind;
use crate::formats::native::PROJECT;

const READABLE: [&str; 11] = [PROJECT, "ron", "json", "csv", "tsv", "txt", "xlsx", "xlsm", "ods", "svg", "dxf"];

pub(crate) enum Errand {
    Open,
    /// A folder of drawings.
    OpenFolder,
    AddToStudy,
    /// A folder of jobs for the study.
    AddFolder,
    OpenRules,
    SaveRules,
    /// Saves the job, and if that goes well leaves it.
    SaveJob(Option<Next>),
    /// Saves the project, and if that goes well finishes it.
    Finish {
        counts_rest: bool,
    },
    SaveFront,
    Export(Kind),
    /// The folder for a study's reports.
    Reports,
}

impl Errand {
    pub(crate) fn reads(&self) -> bool {
        matches!(self, Self::Open | Self::OpenFolder | Self::AddToStudy | Self::AddFolder | Self::OpenRules)
    }

    pub(crate) fn takes_folder(&self) -> bool {
        matches!(self, Self::Reports | Self::AddFolder | Self::OpenFolder)
    }

    pub(super) fn title(&self) -> &'static str {
        match self {
            Self::Open => "Open a job, a cut list, a drawing or a front",
            Self::OpenFolder => "Open a folder of drawings",
            Self::AddToStudy => "Add a job to the study",
            Self::AddFolder => "Add a folder of jobs to the study",
            Self::OpenRules => "Open rule sets",
            Self::SaveRules => "Save the rule sets",
            Self::SaveJob(_) => "Save the job",
            Self::Finish { .. } => "Save the job, to finish it",
            Self::SaveFront => "Save the front",
            Self::Export(kind) => kind.title(),
            Self::Reports => "Choose a folder for the reports",
        }
    }

    /// The usual one first.
    pub(super) fn extensions(&self) -> Vec<&'static str> {
        match self {
            Self::Open | Self::AddToStudy => READABLE.to_vec(),
            Self::SaveJob(_) => vec![PROJECT, "ron", "json"],
            Self::Finish { .. } => vec![PROJECT],
            Self::SaveFront => vec!["json"],
            Self::Export(kind) => vec![kind.extension()],
            Self::OpenRules | Self::SaveRules => vec!["ron"],
            Self::Reports | Self::AddFolder | Self::OpenFolder => Vec::new(),
        }
    }

    /// `path`, with the usual ending added if it has none of the right ones.
    pub(super) fn complete(&self, path: &Path) -> PathBuf {
        let extensions = self.extensions();
        let has_one =
            path.extension().is_some_and(|ending| extensions.iter().any(|each| ending.eq_ignore_ascii_case(each)));
        match extensions.first() {
            Some(usual) if !has_one && !self.reads() => path.with_added_extension(usual),
            _ => path.to_owned(),
        }
    }
}
