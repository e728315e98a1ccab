//! The one way in for users' files and pasted text, whatever they hold. A file is known by its content.
//!
//! A list takes these steps: bytes become text (`encoding`), text or a workbook becomes a grid of cells (`delimited`,
//! `workbook`), and a grid becomes tables under their headings (`table`). Then, for any [`Options`], columns get roles
//! (`columns`), numbers get a spelling and a unit (`numbers`), and rows become parts or stock (`rows`).
//!
//! Nothing is misread in silence: what has two readings is a [`Question`], what has none is a [`Problem`], and what is
//! left out or assumed is a note.

mod banding;
mod bars;
mod benchmarks;
mod columns;
mod content;
mod delimited;
mod encoding;
mod error;
mod folder;
mod grid;
mod heading;
mod jagua;
mod joining;
mod list;
mod materials;
mod numbers;
mod options;
mod outlines;
mod packing_solver;
mod report;
mod rows;
mod table;
mod terashima;
#[cfg(test)]
mod tests;
mod values;
mod vocabulary;
mod workbook;

use std::path::Path;

pub(crate) use self::benchmarks::Benchmark;
pub(crate) use self::encoding::Encoding;
pub(crate) use self::error::ReadError;
pub(crate) use self::folder::Folder;
pub(crate) use self::joining::join_job;
pub(crate) use self::list::{List, Reading};
pub(crate) use self::materials::{match_materials, sole_material};
pub(crate) use self::options::{Answer, Holds, Options, Role, Shape, Sizes, Tables};
pub(crate) use self::outlines::{
    Assignment, Drawing, DrawingOptions, Found, Look, Order, Pen, Purpose, Reason, Rule, Scale, UnitDoubt, keep_rules,
    kept_rules, remnant, rules_file,
};
pub(crate) use self::packing_solver::{add_defects, defects_beside};
pub(crate) use self::report::{Problem, Question};
use super::native::{FRONT_MEGABYTES, JOB_MEGABYTES, Supplied, is_project_path, read_project};
use super::{FileError, read_bytes};
use crate::model::{Front, Job, Task};

/// What a file holds.
#[derive(Debug)]
pub(crate) enum Opened {
    Job(Job),
    Front(Front),
    /// Parts or stock in rows, yet to be [read](List::read).
    List(List),
    /// An SVG or DXF file, yet to be [read](Drawing::read).
    Drawing(Drawing),
    /// An instance from a research data set, which may name no task.
    Benchmark(Benchmark),
}

/// Opens any file. One of PackingSolver's files brings the others, if they lie beside it.
pub(crate) fn open(path: &Path) -> Result<Opened, FileError> {
    with_other_half(path, open_alone(path, Supplied::default())?)
}

/// The job in a file that holds a whole one, with its stock. A data set that names no task is cut from sheets.
pub(crate) fn open_job(path: &Path) -> Result<Job, FileError> {
    match open(path)? {
        Opened::Job(job) => Ok(job),
        Opened::Front(front) => Ok(Job::clone(&front.job)),
        Opened::Benchmark(benchmark) => Ok(benchmark.job(benchmark.task().unwrap_or(Task::Sheets), None).0),
        _ => Err(FileError::invalid(path, "this is no whole job: convert it to one, with its stock")),
    }
}

/// Opens any file, and no other with it. A job that names no task or no unit takes the one that is `supplied`.
/// Of a project, this is the job alone.
pub(crate) fn open_alone(path: &Path, supplied: Supplied) -> Result<Opened, FileError> {
    if is_project_path(path) {
        return read_project(path).map(|saved| Opened::Job(Job::clone(&saved.project.job)));
    }
    let ends_in = |endings: &[&str]| {
        path.extension().is_some_and(|ending| endings.iter().any(|each| ending.eq_ignore_ascii_case(each)))
    };
    let is_no_front = ends_in(&["csv", "tsv", "txt", "xlsx", "ods", "ron", "svg", "dxf"]);
    let bytes = read_bytes(path, if is_no_front { JOB_MEGABYTES } else { FRONT_MEGABYTES })?;
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    let opened = content::recognise(bytes, &name, ends_in(&["ron", "json"]), supplied);
    Ok(match opened.map_err(|problem| FileError::invalid(path, problem))? {
        Opened::Drawing(drawing) => Opened::Drawing(drawing.lying_at(path)),
        other => other,
    })
}

/// What was opened from `path`, joined with the other half of its PackingSolver pair if there is one.
pub(crate) fn with_other_half(path: &Path, opened: Opened) -> Result<Opened, FileError> {
    let Opened::List(list) = &opened else { return Ok(opened) };
    Ok(packing_solver::pair(path, list)?.map_or(opened, Opened::Benchmark))
}

/// Takes cells that were copied from a spreadsheet, or any list as text.
pub(crate) fn paste(text: &str) -> Result<List, ReadError> {
    content::check_size(text.len())?;
    List::from_text("", text)
}
