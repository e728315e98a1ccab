//! The job that the input files and the flags describe together.
//!
//! The first job file gives the settings. Every other input adds its parts and stock, and flags have the last word.

mod assumptions;
mod drawings;
mod flags;
mod lists;
mod saw;
mod shop;
mod values;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use self::drawings::Drawings;
pub(super) use self::flags::JobFlags;
use self::lists::Source;
use super::outcome::{Failure, Status, tell};
use crate::formats::import::{self, Holds, List, Opened};
use crate::formats::native::Supplied;
use crate::model::{Cutter, Job, Stock, Task, Unit, limits};
use crate::notation;
use crate::project::adopt_sole_material;

/// [`load_unfinished`], for a job that is to be solved: what is missing is named together with the flag that supplies it.
pub(super) fn load(inputs: &[PathBuf], flags: &JobFlags) -> Result<Job, Failure> {
    let job = load_unfinished(inputs, flags)?;
    missing(&job).map_or(Ok(job), |text| Err(Failure::bad_input(text)))
}

/// Reads and merges `inputs`. What was skipped or assumed goes to standard error. The job may be unfinished.
pub(super) fn load_unfinished(inputs: &[PathBuf], flags: &JobFlags) -> Result<Job, Failure> {
    let Inputs { job, mut sources, drawings, own_task, defects } = Inputs::open(inputs, flags)?;
    let task = flags.task.or(own_task).or(flags.saw.task());
    let is_unit_from_lists = job.is_none() && flags.unit.is_none();
    let drawn_unit = drawings.unit(&flags.drawings);
    let unit = lists::settle(&mut sources, flags, job.as_ref(), task, drawn_unit)?;
    let has_machine = job.is_some();
    let mut job = job.unwrap_or_else(|| Job { unit, ..Job::new(Task::Sheets) });
    if !flags.stock.is_empty() {
        job.stock.clear();
    }
    assumptions::note_changed_prices(&job, task);
    if let Some((path, _)) = defects.as_ref().filter(|_| !sources.iter().any(Source::is_of_bins)) {
        return Err(Failure::bad_input(format!("{}: these are defects: give the file of bins too", path.display())));
    }
    for source in &sources {
        source.add_to(&mut job, inputs.len() + flags.stock_list.len() > 1, defects.as_ref())?;
    }
    let sizes = flags.stock(unit)?;
    drawings.add_to(&mut job, &flags.drawings, flags.turn, &sizes)?;
    if !(has_machine || drawings.is_empty() && flags.drawings.remnant.is_empty()) {
        job.machine.cutter = Cutter::Contour;
    }
    if !sources.is_empty() || drawings.has_list() {
        import::match_materials(&mut job).iter().for_each(|text| note(text));
    }
    add_stock(&mut job, &sizes)?;
    flags.drawings.add_remnants(&mut job)?;
    if let Some(material) = adopt_sole_material(&mut job) {
        note(&format!("the parts name no material, so they are cut from \"{material}\""));
    }
    if let Some(path) = &flags.shop {
        job.task = task.unwrap_or(job.task);
        shop::furnish(&mut job, path, flags.shop_machine.as_deref(), has_machine)?;
    }
    if is_unit_from_lists {
        assumptions::check_unit_from(&job, if drawn_unit == Some(unit) { "drawing" } else { "list" })?;
    }
    flags.apply(&mut job)?;
    job.task = task.map_or_else(|| assumptions::guess_task(&job), Ok)?;
    flags.saw.apply(&mut job)?;
    if let Some(fault) = job.bad_values().first() {
        return Err(Failure::bad_input(fault));
    }
    assumptions::ignored_by_task(&job).iter().for_each(|text| note(text));
    Ok(job)
}

/// What keeps a job from being solved, if a flag can supply it.
pub(super) fn missing(job: &Job) -> Option<&'static str> {
    if job.parts.is_empty() && !job.stock.is_empty() {
        Some("the inputs hold stock, but no parts: add a list of parts, or give --holds parts if a list was mistaken")
    } else if job.stock.is_empty() {
        Some("there is no stock to cut from: give --stock LENGTHxWIDTH, --stock WIDTH or --stock-list FILE")
    } else {
        None
    }
}

/// Whether `path` is a file that the job was read from.
pub(super) fn is_input(path: &Path, inputs: &[PathBuf], flags: &JobFlags) -> bool {
    let target = path.canonicalize().ok();
    target.is_some()
        && inputs
            .iter()
            .chain(&flags.stock_list)
            .chain(&flags.drawings.remnant)
            .any(|input| input.canonicalize().ok() == target)
}

/// Finds out before the work, rather than after it, that its result has nowhere to go.
pub(super) fn check_destination(out: &Path, inputs: &[PathBuf], flags: &JobFlags) -> Result<(), Failure> {
    if is_input(out, inputs, flags) {
        return Err(Failure::bad_input(format!("--out {} would replace an input: choose another name", out.display())));
    }
    let cause = match out.parent().filter(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
        Some(folder) => format!("there is no folder {}", folder.display()),
        None if out.is_dir() => "it is a folder".to_owned(),
        None => return Ok(()),
    };
    Err(Failure { status: Status::File, message: format!("cannot write {}: {cause}", out.display()) })
}

pub(super) fn note(text: &str) {
    tell(&format!("note: {text}"));
}

/// The files, opened.
struct Inputs<'a> {
    /// The job files, merged, in the job's unit.
    job: Option<Job>,
    /// That job's task, if a file names it.
    own_task: Option<Task>,
    sources: Vec<Source<'a>>,
    drawings: Drawings,
    /// PackingSolver's file of them.
    defects: Option<(PathBuf, List)>,
}

impl<'a> Inputs<'a> {
    fn open(paths: &'a [PathBuf], flags: &'a JobFlags) -> Result<Self, Failure> {
        let mut inputs =
            Self { job: None, own_task: None, sources: Vec::new(), drawings: Drawings::default(), defects: None };
        let open = |path: &Path| {
            let opened = import::open_alone(path, Supplied { task: flags.task, unit: flags.unit })?;
            if paths.len() + flags.stock_list.len() == 1 { import::with_other_half(path, opened) } else { Ok(opened) }
        };
        let of_stock = flags.stock_list.iter().map(|path| (path, true));
        for (path, is_stock) in paths.iter().map(|path| (path, false)).chain(of_stock) {
            if path.is_dir() && !is_stock {
                inputs.drawings.push_folder(path)?;
                continue;
            }
            let (job, has_task) = match open(path)? {
                Opened::Job(job) => (job, true),
                Opened::Front(front) => (Job::clone(&front.job), true),
                Opened::Benchmark(benchmark) => {
                    let (job, notes) =
                        benchmark.job(flags.task.or(benchmark.task()).unwrap_or(Task::Sheets), flags.turn);
                    notes.iter().for_each(|text| note(&format!("{}: {text}", path.display())));
                    (job, benchmark.task().is_some())
                }
                Opened::Drawing(_) if is_stock => {
                    return Err(Failure::bad_input(format!(
                        "--stock-list {}: this is a drawing, not a list: give it as --remnant",
                        path.display()
                    )));
                }
                Opened::Drawing(drawing) => {
                    inputs.drawings.push(drawing);
                    continue;
                }
                Opened::List(list) if list.holds_defects() && inputs.defects.is_none() => {
                    inputs.defects = Some((path.clone(), list));
                    continue;
                }
                Opened::List(list) => {
                    let holds = if is_stock { Some(Holds::Stock) } else { flags.lists.holds };
                    inputs.sources.push(Source::new(path, list, holds, &flags.lists)?);
                    continue;
                }
            };
            if is_stock {
                return Err(Failure::bad_input(format!(
                    "--stock-list {}: this is a whole job, not a list",
                    path.display()
                )));
            } else if has_task && inputs.job.is_none() {
                inputs.own_task = Some(job.task);
            }
            inputs.add_job(path, &job, flags.unit);
        }
        inputs.sources.retain(|source| !inputs.drawings.takes(source.path, &source.list));
        Ok(inputs)
    }

    fn add_job(&mut self, path: &Path, job: &Job, unit: Option<Unit>) {
        let unit = unit.or(self.job.as_ref().map(|first| first.unit)).unwrap_or(job.unit);
        let job = notation::convert_job(job, unit);
        let Some(first) = &mut self.job else { return self.job = Some(job) };
        if (job.task, &job.machine) != (first.task, &first.machine) {
            note(&format!("{}: its task and machine are not used, since the first job gives those", path.display()));
        }
        import::join_job(first, job).iter().for_each(|text| note(&format!("{}: {text}", path.display())));
    }
}

/// Adds each of `sizes` once for every material that the parts name.
fn add_stock(job: &mut Job, sizes: &[Stock]) -> Result<(), Failure> {
    let mut seen = HashSet::new();
    let wanted = job.parts.iter().filter(|part| part.wanted() > 0).map(|part| part.material.as_str());
    let mut materials: Vec<&str> = wanted.filter(|material| seen.insert(*material)).collect();
    if materials.is_empty() {
        materials.push("");
    }
    if materials.len() * sizes.len() > limits::STOCK_KINDS {
        let (count, limit) = (materials.len(), limits::STOCK_KINDS);
        return Err(Failure::bad_input(format!(
            "--stock for each of {count} materials passes the limit of {limit} kinds of stock"
        )));
    }
    for material in materials {
        job.stock.extend(sizes.iter().map(|size| Stock { material: material.to_owned(), ..size.clone() }));
    }
    Ok(())
}
