//! Cutfront's own files: jobs in RON or JSON, fronts and projects in JSON, and the shop in RON.

mod error;
mod front_file;
mod job_file;
mod limited;
mod project;
mod project_file;
mod shop_file;
mod syntax;

use std::borrow::Cow;
use std::path::Path;

pub(crate) use self::error::ContentError;
use self::front_file::FrontFile;
use self::job_file::JobFile;
pub(crate) use self::limited::Limited;
pub(crate) use self::project::{
    PROJECT, SHOP, change_shop, is_project_path, own_folder, parse_project, project_text, read_project, read_shop,
    write_project,
};
pub(crate) use self::project_file::Flaw;
pub(crate) use self::syntax::Syntax;
use super::{FileError, read_bytes, write_atomically};
use crate::model::{Front, Job, Task, Unit};

/// The format version that is written, and the newest that is read.
const VERSION: u32 = 1;
/// The largest job file.
pub(crate) const JOB_MEGABYTES: u64 = 64;
/// The largest front file: a job, and as many placements and cuts as a front may hold.
pub(crate) const FRONT_MEGABYTES: u64 = 512;

/// What stands in for the fields that a job file leaves out.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Supplied {
    pub(crate) task: Option<Task>,
    pub(crate) unit: Option<Unit>,
}

/// Reads a job in RON or JSON. It may be unfinished; see [`Job::check`].
///
/// # Errors
/// If the file cannot be read, is of a newer format version, or holds an unknown field or a bad value.
pub fn read_job(path: impl AsRef<Path>) -> Result<Job, FileError> {
    let path = path.as_ref();
    parse_job(&read_text(path, JOB_MEGABYTES)?).map_err(|problem| FileError::invalid(path, problem))
}

/// Saves a job as RON or JSON, as the path's ending says.
///
/// # Errors
/// If the ending is neither, the job holds a bad value, or the file cannot be written.
pub fn write_job(path: impl AsRef<Path>, job: &Job) -> Result<(), FileError> {
    let path = path.as_ref();
    let text = Syntax::of_path(path).and_then(|syntax| job_text(job, syntax));
    write_text(path, text, JOB_MEGABYTES)
}

/// Reads a front, and verifies each of its plans.
///
/// # Errors
/// As for [`read_job`], and if a plan breaks a rule of its job.
pub fn read_front(path: impl AsRef<Path>) -> Result<Front, FileError> {
    let path = path.as_ref();
    parse_front(&read_text(path, FRONT_MEGABYTES)?).map_err(|problem| FileError::invalid(path, problem))
}

/// Saves a front as JSON, with its job.
///
/// # Errors
/// If the front could not be opened again, as after a change to its job, or the file cannot be written.
pub fn write_front(path: impl AsRef<Path>, front: &Front) -> Result<(), FileError> {
    let text = FrontFile::readable(front).and_then(|file| serde_json::to_string(&file).map_err(ContentError::syntax));
    write_text(path.as_ref(), text.map(|text| text + "\n"), FRONT_MEGABYTES)
}

pub(crate) fn parse_job(text: &str) -> Result<Job, ContentError> {
    parse_job_with(text, Supplied::default())
}

pub(crate) fn parse_job_with(text: &str, supplied: Supplied) -> Result<Job, ContentError> {
    Syntax::of_text(text).parse::<JobFile>(text)?.into_job(supplied)
}

pub(crate) fn parse_front(text: &str) -> Result<Front, ContentError> {
    Syntax::Json.parse::<FrontFile>(text)?.into_front()
}

pub(crate) fn job_text(job: &Job, syntax: Syntax) -> Result<String, ContentError> {
    syntax.write(&JobFile::readable(job)?)
}

fn read_text(path: &Path, most_megabytes: u64) -> Result<String, FileError> {
    let bytes = read_bytes(path, most_megabytes)?;
    text_of(&bytes).map(Cow::into_owned).map_err(|problem| FileError::invalid(path, problem))
}

/// UTF-8, or the UTF-16 that a byte-order mark announces.
pub(crate) fn text_of(bytes: &[u8]) -> Result<Cow<'_, str>, ContentError> {
    let (text, _, has_errors) = encoding_rs::UTF_8.decode(bytes);
    if has_errors {
        let line = 1 + text.split('\u{FFFD}').next().unwrap_or_default().matches('\n').count();
        return Err(ContentError::Encoding { line });
    }
    Ok(text)
}

/// Refuses to write what would be too large to open again.
fn write_text(path: &Path, text: Result<String, ContentError>, most_megabytes: u64) -> Result<(), FileError> {
    let text = text.map_err(|problem| FileError::invalid(path, problem))?;
    if text.len() as u64 > most_megabytes << 20 {
        return Err(FileError::invalid(path, ContentError::TooLarge { megabytes: most_megabytes }));
    }
    write_atomically(path, text.as_bytes())
}
