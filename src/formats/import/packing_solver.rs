//! PackingSolver's instances: files of items, of bins and perhaps of defects, side by side. They have no unit and name
//! no task.

use std::path::{Path, PathBuf};

use super::report::quote;
use super::{Benchmark, Holds, List, Opened, Options, open_alone};
use crate::drawing::tables::counted;
use crate::formats::FileError;
use crate::formats::native::Supplied;
use crate::geometry::Length;
use crate::model::{Defect, Job, Stock, Task, Unit, limits};

/// What the names of an instance's files share, if `list` is one of them.
fn stem(list: &List) -> Option<&str> {
    ["items", "bins", "defects"]
        .iter()
        .find_map(|ending| list.name.strip_suffix(ending))
        .filter(|_| list.is_benchmark())
}

fn open_list(path: &Path) -> Result<List, FileError> {
    match open_alone(path, Supplied::default())? {
        Opened::List(list) => Ok(list),
        _ => Err(FileError::invalid(path, "it is not a list")),
    }
}

/// The benchmark that `list` and the files beside it make, if they are `…items.csv` and `…bins.csv`.
pub(super) fn pair(path: &Path, list: &List) -> Result<Option<Benchmark>, FileError> {
    let Some(stem) = stem(list) else { return Ok(None) };
    let beside = |ending: &str| path.with_file_name(format!("{stem}{ending}.csv"));
    let halves = [(beside("items"), Holds::Parts), (beside("bins"), Holds::Stock)];
    if !halves.iter().all(|(path, _)| path.is_file()) {
        return Ok(None);
    }
    let mut job =
        Job { name: stem.trim_end_matches(['_', '-']).to_owned(), unit: Unit::None, ..Job::new(Task::Sheets) };
    let mut notes = vec![format!("read {stem}items.csv and {stem}bins.csv together")];
    for (path, holds) in halves {
        let options = Options { holds: Some(holds), job_unit: Some(Unit::None), ..Options::default() };
        let mut reading = open_list(&path)?.read(&options);
        if let Some(text) = reading.doubts().next() {
            return Err(FileError::invalid(&path, text));
        }
        notes.append(&mut reading.notes);
        reading.add_to(&mut job, None);
    }
    if let Some((path, defects)) = defects_beside(path, list)? {
        notes.extend(add_defects(&path, &defects, &mut job.stock)?);
    }
    notes.extend(beside("parameters").is_file().then(|| format!("not read: {stem}parameters.csv")));
    Ok(Some(Benchmark::without_task(job, notes)))
}

/// The file of defects that belongs to `list`, which was read from `path`.
pub(crate) fn defects_beside(path: &Path, list: &List) -> Result<Option<(PathBuf, List)>, FileError> {
    let found = stem(list).map(|stem| path.with_file_name(format!("{stem}defects.csv")));
    let found = found.filter(|path| path.metadata().is_ok_and(|file| file.len() > 0));
    found.map(|path| open_list(&path).map(|defects| (path, defects))).transpose()
}

/// Lays the `defects`, which were read from `path`, on the `bins` that they name by their places, counting from 0.
pub(crate) fn add_defects(path: &Path, defects: &List, bins: &mut [Stock]) -> Result<Vec<String>, FileError> {
    let table = &defects.tables[0];
    let mut columns = [0; 5];
    for (column, key) in columns.iter_mut().zip(["bin", "x", "y", "width", "height"]) {
        let missing = || FileError::invalid(path, format!("it has no column {}", key.to_uppercase()));
        *column = table.find(key).ok_or_else(missing)?;
    }
    for row in table.live_rows() {
        let refuse = |column: usize, problem: &str| {
            let (place, text) = (table.describe_column(column), quote(row.text(column)));
            FileError::invalid(path, format!("row {}, {place}: {text} {problem}", row.number))
        };
        let length = |column: usize, least: Length| {
            let length = row.text(column).parse().ok().and_then(Length::from_f64);
            length
                .filter(|length| (least..=limits::SIZE).contains(length))
                .ok_or_else(|| refuse(column, "is no usable length"))
        };
        let [bin, x, y, width, height] = columns;
        let (count, tick) = (bins.len(), Length::from_ticks(1));
        let found = row.text(bin).parse().ok().and_then(|index: usize| bins.get_mut(index));
        let stock = found.ok_or_else(|| refuse(bin, &format!("is none of the {count} bins, which count from 0")))?;
        if stock.defects.len() == limits::DEFECTS {
            return Err(refuse(bin, &format!("has more defects than the limit of {}", limits::DEFECTS)));
        }
        let (x, y) = (length(x, Length::ZERO)?, length(y, Length::ZERO)?);
        stock.defects.push(Defect::new(x, y, length(width, tick)?, length(height, tick)?));
    }
    let count = table.live_rows().count();
    let mut notes = Vec::from_iter(
        (count > 0).then(|| format!("read {} from {}.csv", counted(count as u64, "defect"), defects.name)),
    );
    // Without a limit, the soundest bin would be cut again and again.
    if count > 0 && bins.len() > 1 && bins.iter().all(|bin| bin.quantity.is_none()) {
        bins.iter_mut().for_each(|bin| bin.quantity = Some(1));
        notes.push("each bin is there once, since the bins differ in their defects".to_owned());
    }
    Ok(notes)
}
