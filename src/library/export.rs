//! A plan as paper, a drawing, a machine file or a table.

use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use crate::formats::FileError;
use crate::formats::export::{Kind, Options, write};
use crate::model::Front;
use crate::verify::verify;

/// A kind of file that a plan can become. It parses from, and displays as, the word that `cutfront export --kind` takes,
/// such as `plan`, `labels`, `dxf` or `cuts`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExportKind(Kind);

/// A word that names no [`ExportKind`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("'{0}' is no kind of export: give one of {kinds}", kinds = Vec::from_iter(Kind::ALL.iter().map(|kind| kind.word())).join(", "))]
pub struct UnknownExportKind(String);

impl ExportKind {
    /// Every kind. Each can be written for every plan.
    pub fn all() -> impl Iterator<Item = Self> {
        Kind::ALL.iter().copied().map(Self)
    }

    /// The ending of its files, without the point.
    pub fn extension(self) -> &'static str {
        self.0.extension()
    }
}

impl fmt::Display for ExportKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.0.word())
    }
}

impl FromStr for ExportKind {
    type Err = UnknownExportKind;

    fn from_str(word: &str) -> Result<Self, UnknownExportKind> {
        Self::all().find(|kind| kind.0.word().eq_ignore_ascii_case(word)).ok_or_else(|| UnknownExportKind(word.into()))
    }
}

/// The choices that go with an [`export`]. Paper and labels are American for a job in inches, and otherwise A4.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ExportOptions {
    /// A file for each pattern, `FILE-1`, `FILE-2`, …, where the kind is made pattern by pattern.
    pub separate: bool,
    /// A DXF of release 12, with nothing but lines and arcs.
    pub dxf_r12: bool,
    /// What a page says for its date, in place of today's.
    pub date: Option<String>,
    /// A TrueType or OpenType font for names in a PDF that are not Latin, Greek or Cyrillic.
    pub font: Option<PathBuf>,
}

/// What an [`export`] did.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Exported {
    /// The files that it wrote.
    pub files: Vec<PathBuf>,
    /// What a user should know about them, a sentence each.
    pub notes: Vec<String>,
}

/// Writes the front's plan at `plan`, counting from 0, to `path`. Each file is replaced whole or not at all.
///
/// # Errors
/// If the front has no such plan, the plan does not pass [`verify`], or a file cannot be written.
pub fn export(
    front: &Front,
    plan: usize,
    kind: ExportKind,
    options: &ExportOptions,
    path: impl AsRef<Path>,
) -> Result<Exported, FileError> {
    let path = path.as_ref();
    if let Some(fault) = front.plans.get(plan).and_then(|plan| verify(&front.job, plan).err()) {
        return Err(FileError::invalid(path, format!("plan {}: {fault}", plan + 1)));
    }
    let ExportOptions { separate, dxf_r12, date, font: spare_font } = options.clone();
    let options = Options { separate, dxf_r12, date, spare_font, ..Options::usual(&front.job) };
    let written = write(front, plan, kind.0, &options, path)?;
    Ok(Exported { files: written.files, notes: written.notes })
}
