//! PackingSolver's instances: a file of items and a file of bins, side by side. They have no unit and name no task.

use std::path::Path;

use super::{Benchmark, Holds, List, Opened, Options, open_alone};
use crate::formats::FileError;
use crate::formats::native::Supplied;
use crate::model::{Job, Task, Unit};

/// The benchmark that `list` and the file beside it make, if they are `…items.csv` and `…bins.csv`.
pub(super) fn pair(path: &Path, list: &List) -> Result<Option<Benchmark>, FileError> {
    let stem = list.name.strip_suffix("items").or_else(|| list.name.strip_suffix("bins"));
    let Some(stem) = stem.filter(|_| list.is_benchmark()) else { return Ok(None) };
    let halves = [("items", Holds::Parts), ("bins", Holds::Stock)]
        .map(|(half, holds)| (path.with_file_name(format!("{stem}{half}.csv")), holds));
    if !halves.iter().all(|(path, _)| path.is_file()) {
        return Ok(None);
    }
    let mut job =
        Job { name: stem.trim_end_matches(['_', '-']).to_owned(), unit: Unit::None, ..Job::new(Task::Sheets) };
    let mut notes = vec![format!("read {stem}items.csv and {stem}bins.csv together")];
    for (path, holds) in halves {
        let Opened::List(half) = open_alone(&path, Supplied::default())? else {
            return Err(FileError::invalid(&path, "it is not a list"));
        };
        let options = Options { holds: Some(holds), job_unit: Some(Unit::None), ..Options::default() };
        let reading = half.read(&options);
        let mut doubts = reading
            .problems
            .iter()
            .map(|problem| &problem.text)
            .chain(reading.questions.iter().map(|question| &question.text));
        if let Some(text) = doubts.next() {
            return Err(FileError::invalid(&path, text));
        }
        job.parts.extend(reading.parts);
        job.stock.extend(reading.stock);
        notes.extend(reading.notes);
    }
    Ok(Some(Benchmark::without_task(job, notes)))
}
