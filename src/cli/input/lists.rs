//! Lists on the command line, where a question becomes a refusal that names the flags that answer it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::flags::{JobFlags, ListFlags};
use super::note;
use super::values::margin;
use crate::cli::outcome::Failure;
use crate::formats::FileError;
use crate::formats::import::{self, Answer, Holds, List, Options, Reading, Shape, Sizes, Tables};
use crate::model::{Job, Task, Unit};
use crate::notation::DecimalMark;

const MOST_PROBLEMS_SHOWN: usize = 10;

/// A list, and the options that are its own.
pub(super) struct Source<'a> {
    pub(super) path: &'a Path,
    pub(super) list: List,
    options: Options,
}

impl<'a> Source<'a> {
    pub(super) fn new(path: &'a Path, list: List, holds: Option<Holds>, flags: &ListFlags) -> Result<Self, Failure> {
        let decoded = flags.encoding.map(|encoding| list.decoded_as(encoding)).transpose();
        let list = decoded.map_err(|problem| FileError::invalid(path, problem))?.unwrap_or(list);
        let options = Options {
            holds,
            decimal_mark: flags.decimal,
            sizes: flags.sizes,
            shape: flags.rows,
            sheet_rows: flags.sheet_rows,
            skips_hidden_rows: flags.skip_hidden,
            ..Options::default()
        };
        Ok(Self { path, list, options })
    }

    /// Adds the list's parts and stock to `job`, which takes its name from its first list of parts if it has none.
    /// PackingSolver's bins take the `defects` that were given, or else those that lie beside them.
    pub(super) fn add_to(
        &self,
        job: &mut Job,
        is_one_of_several: bool,
        defects: Option<&(PathBuf, List)>,
    ) -> Result<(), Failure> {
        let mut reading = self.read()?;
        let mut notes = std::mem::take(&mut reading.notes);
        if self.list.has_hidden_rows() && !self.options.skips_hidden_rows {
            notes.push("--skip-hidden switches hidden rows off".to_owned());
        }
        if self.is_of_bins() {
            let beside = import::defects_beside(self.path, &self.list)?;
            if let Some((path, defects)) = defects.or(beside.as_ref()) {
                notes.extend(import::add_defects(path, defects, &mut reading.stock)?);
            }
        }
        if is_one_of_several || self.list.tables.len() > 1 {
            let counts = [(reading.parts.len(), "part"), (reading.stock.len(), "stock")];
            let spell = |(count, what)| format!("{count} kind{} of {what}", if count == 1 { "" } else { "s" });
            let counts: Vec<String> = counts.into_iter().filter(|&(count, _)| count > 0).map(spell).collect();
            notes.push(format!("read {}", counts.join(" and ")));
        }
        if reading.is_of_bars {
            job.set_task(Task::Bars);
        }
        let takes_name = job.name.is_empty() && !reading.parts.is_empty();
        notes.extend(reading.add_to(job, Some(&self.list.name)));
        notes.iter().for_each(|text| note(&format!("{}: {text}", self.path.display())));
        if takes_name {
            job.name.clone_from(&self.list.name);
        }
        Ok(())
    }

    /// Whether it is PackingSolver's file of bins.
    pub(super) fn is_of_bins(&self) -> bool {
        self.list.is_benchmark() && self.options.holds.or(self.list.holds(0)) == Some(Holds::Stock)
    }

    /// What the list comes to, if nothing in it is in doubt.
    fn read(&self) -> Result<Reading, Failure> {
        let reading = self.list.read(&self.options);
        if reading.is_settled() {
            return Ok(reading);
        }
        let mut lines = Vec::new();
        for question in &reading.questions {
            let answers =
                question.answers.iter().map(|(label, answer)| format!("\n    {}  ({label})", self.flag_for(answer)));
            lines.push(format!("{}\n  Settle it with:{}", question.text, answers.collect::<String>()));
        }
        lines.extend(reading.problems.iter().take(MOST_PROBLEMS_SHOWN).map(|problem| problem.text.clone()));
        if reading.problems.len() > MOST_PROBLEMS_SHOWN {
            lines.push("and more besides".to_owned());
        }
        Err(FileError::invalid(self.path, lines.join("\n  ")).into())
    }

    fn flag_for(&self, answer: &Answer) -> String {
        match answer {
            Answer::Tables(Tables::One(index)) => format!("--sheet {:?}", self.list.tables[*index].name),
            Answer::Tables(Tables::All) => "--sheet all".to_owned(),
            Answer::Columns(_, roles) => {
                let roles: Vec<String> =
                    roles.iter().map(|(column, role)| format!("{}={}", column + 1, role.word())).collect();
                format!("--columns {}", roles.join(","))
            }
            Answer::BareUnit(unit) => format!("--unit {unit}"),
            Answer::DecimalMark(DecimalMark::Point) => "--decimal point".to_owned(),
            Answer::DecimalMark(DecimalMark::Comma) => "--decimal comma".to_owned(),
            Answer::SheetRows(Holds::Parts) => "--sheet-rows parts".to_owned(),
            Answer::SheetRows(Holds::Stock) => "--sheet-rows stock".to_owned(),
            Answer::Shape(Shape::Sheets) => "--rows sheets".to_owned(),
            Answer::Shape(Shape::Bars) => "--rows bars".to_owned(),
            Answer::Sizes(Sizes::Cut) => "--sizes cut".to_owned(),
            Answer::Sizes(Sizes::Finished) => "--sizes finished".to_owned(),
        }
    }

    /// Whether the list's own words leave open what it holds.
    fn is_undecided(&self) -> bool {
        self.options.holds.is_none() && (0..self.list.tables.len()).all(|index| self.list.holds(index).is_none())
    }
}

/// Applies `--sheet` to each workbook that has such a sheet.
fn choose_sheet(sources: &mut [Source<'_>], name: &str) -> Result<(), Failure> {
    for source in &mut *sources {
        let named = source.list.tables.iter().position(|table| table.name.to_lowercase() == name.to_lowercase());
        source.options.tables = named.map(Tables::One).or((name == "all").then_some(Tables::All));
    }
    if sources.iter().all(|source| source.options.tables.is_none()) {
        let tables = sources.iter().flat_map(|source| &source.list.tables).filter(|table| !table.name.is_empty());
        let names: Vec<String> = tables.map(|table| format!("{:?}", table.name)).collect();
        let known = if names.is_empty() {
            "no input has sheets".to_owned()
        } else {
            format!("the sheets are {}", names.join(", "))
        };
        return Err(Failure::bad_input(format!("--sheet {name}: there is no such sheet; {known}")));
    }
    Ok(())
}

/// Applies `--columns`. A heading holds wherever it stands; a number, in the first table in doubt, or else the first.
fn choose_columns(sources: &mut [Source<'_>], flags: &ListFlags) -> Result<(), Failure> {
    if flags.columns.is_empty() {
        return Ok(());
    }
    let mut roles = BTreeSet::new();
    if let Some((_, role)) = flags.columns.iter().find(|(_, role)| !role.may_repeat() && !roles.insert(role)) {
        return Err(Failure::bad_input(format!(
            "--columns: the role {} is given twice, and only material, tag and ignore may repeat",
            role.word()
        )));
    }
    let readings: Vec<Reading> = sources.iter().map(|source| source.list.read(&source.options)).collect();
    let asks_for_columns = |reading: &Reading| {
        reading
            .questions
            .iter()
            .flat_map(|question| &question.answers)
            .any(|(_, answer)| matches!(answer, Answer::Columns(..)))
    };
    let main = readings.iter().position(asks_for_columns).unwrap_or(0);
    for (position, (column, role)) in flags.columns.iter().enumerate() {
        let number = column.as_ref().map_or(Some(position + 1), |column| column.parse::<usize>().ok());
        let mut is_found = false;
        for (at, Source { list, options, .. }) in sources.iter_mut().enumerate() {
            for (index, table) in list.tables.iter().enumerate() {
                let is_main = at == main && table.headings == list.tables[readings[at].table].headings;
                let found = match (number, column) {
                    (Some(number), _) => {
                        number.checked_sub(1).filter(|&column| is_main && column < table.headings.len())
                    }
                    (None, name) => table
                        .headings
                        .iter()
                        .position(|heading| Some(heading.to_lowercase()) == name.as_deref().map(str::to_lowercase)),
                };
                if let Some(column) = found {
                    options.choose_role(index, column, *role);
                    is_found = true;
                }
            }
        }
        if !is_found {
            let name = column.clone().unwrap_or_else(|| (position + 1).to_string());
            return Err(Failure::bad_input(format!("--columns: no list has a column {name}")));
        }
    }
    Ok(())
}

/// Fills in the options of each list from the flags, the `job` files, the other lists and the unit of any drawings.
/// Returns the job's unit.
pub(super) fn settle(
    sources: &mut [Source<'_>],
    flags: &JobFlags,
    job: Option<&Job>,
    task: Option<Task>,
    drawn_unit: Option<Unit>,
) -> Result<Unit, Failure> {
    for source in &mut *sources {
        (source.options.bare_unit, source.options.task) = (flags.unit, task);
    }
    if let Some(name) = &flags.lists.sheet {
        choose_sheet(sources, name)?;
    }
    // Whatever its file is called, the only input beside --stock holds the parts.
    if let ([source], None, false) = (&mut *sources, job, flags.stock.is_empty())
        && source.list.tables.iter().all(|table| table.holds.is_none())
    {
        source.options.holds.get_or_insert(Holds::Parts);
    }
    choose_columns(sources, &flags.lists)?;
    let readings: Vec<Reading> = sources.iter().map(|source| source.list.read(&source.options)).collect();
    check_shapes_agree(sources, &readings)?;
    let has_stock = !flags.stock.is_empty() || job.is_some_and(|job| !job.stock.is_empty());
    if !has_stock && sources.len() > 1 && readings.iter().all(|reading| reading.holds == Holds::Parts) {
        find_stock_list(sources, &readings);
    }
    let named: BTreeSet<Unit> = readings.iter().filter_map(|reading| reading.named_unit).chain(drawn_unit).collect();
    let unit = flags.unit.or(job.map(|job| job.unit)).or(named.first().copied().filter(|_| named.len() == 1));
    let is_benchmark = !sources.is_empty() && sources.iter().all(|source| source.list.is_benchmark());
    let unit = unit.unwrap_or(if is_benchmark { Unit::None } else { Unit::default() });
    let band_thickness = margin("--band-thickness", flags.lists.band_thickness.as_deref(), unit)?;
    for source in sources {
        (source.options.job_unit, source.options.band_thickness) = (Some(unit), band_thickness);
    }
    Ok(unit)
}

/// A job is one of bars or of sheets, so its lists must be too.
fn check_shapes_agree(sources: &[Source<'_>], readings: &[Reading]) -> Result<(), Failure> {
    let find = |is_of_bars| readings.iter().position(|reading| reading.is_of_bars == is_of_bars);
    match (find(true), find(false)) {
        // A list that is still in doubt says so itself.
        (Some(bars), Some(other)) if readings[other].is_settled() => Err(Failure::bad_input(format!(
            "{} has no widths, and {} has: give --rows bars or --rows sheets to plan the ones and switch the others off",
            sources[bars].path.display(),
            sources[other].path.display()
        ))),
        _ => Ok(()),
    }
}

/// Where no list says that it is the stock, takes the only one with prices, or the larger half of a PackingSolver pair.
fn find_stock_list(sources: &mut [Source<'_>], readings: &[Reading]) {
    let largest = |index: &usize| readings[*index].parts.iter().map(|part| part.area()).max();
    let undecided = (0..sources.len()).filter(|&index| sources[index].is_undecided());
    let priced: Vec<usize> = undecided.clone().filter(|&index| sources[index].list.has_prices()).collect();
    let found = match priced[..] {
        [only] => Some(only),
        _ if sources.len() == 2 && sources.iter().all(|source| source.list.is_benchmark()) => {
            undecided.max_by_key(largest)
        }
        _ => None,
    };
    if let Some(index) = found {
        sources[index].options.holds = Some(Holds::Stock);
    }
}
