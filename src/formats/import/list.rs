//! A list of parts or stock, and what it comes to under given options.

use super::bars::Listed;
use super::columns::Columns;
use super::grid::Worksheet;
use super::heading::Sense;
use super::joining::join_parts;
use super::numbers::Numbers;
use super::report::{Report, quote};
use super::rows::{Found, Rows};
use super::table::{MOST_TABLES, MOST_TRIED_HEADINGS, Table, find_tables, holds_by_name};
use super::{Answer, Encoding, Holds, Options, Problem, Question, ReadError, Role, Tables, delimited};
use crate::model::{Group, Job, Part, Stock, Unit, limits};
use crate::notation::DecimalMark;

/// The cells of a file or of pasted text. Reading it again under other options is cheap.
#[derive(Clone, Debug)]
pub(crate) struct List {
    /// The file's name without its ending; empty for pasted text.
    pub(crate) name: String,
    /// One at least.
    pub(crate) tables: Vec<Table>,
    /// The code page that was guessed, and the bytes to try another on.
    legacy: Option<(Encoding, Vec<u8>)>,
}

/// What a list comes to. Its parts and stock are to be used only if it [is settled](Self::is_settled).
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Reading {
    /// The table to show: the first that has a question or a problem, or else the first that was read.
    pub(crate) table: usize,
    /// The role of each column of that table.
    pub(crate) roles: Vec<Role>,
    /// What that table was taken to hold.
    pub(crate) holds: Holds,
    /// The unit of `parts` and `stock`.
    pub(crate) unit: Unit,
    /// The unit that the list's sizes name, if all name the same.
    pub(crate) named_unit: Option<Unit>,
    pub(crate) parts: Vec<Part>,
    /// In a list for drawings, the file that each of `parts` is about.
    pub(crate) files: Vec<String>,
    pub(crate) groups: Vec<Group>,
    pub(crate) stock: Vec<Stock>,
    /// Whether its parts and stock are for a job of bars.
    pub(crate) is_of_bars: bool,
    /// The rows that have no width, until it is settled what they are.
    without_width: Vec<Problem>,
    pub(crate) questions: Vec<Question>,
    pub(crate) problems: Vec<Problem>,
    /// What was skipped, left unused or assumed.
    pub(crate) notes: Vec<String>,
}

impl Reading {
    /// Adds its parts and stock to `job`, which is in the same unit, and says what that changed. If the list's `name` is
    /// given and the job has parts already, a tag tells the ones from the others.
    pub(crate) fn add_to(self, job: &mut Job, name: Option<&str>) -> Vec<String> {
        let names = name.map(|name| [job.name.as_str(), name]);
        job.stock.extend(self.stock);
        let notes = join_parts((&mut job.parts, &mut job.groups), (self.parts, self.groups), names);
        job.drop_widths_of_bars();
        notes
    }

    pub(crate) fn is_settled(&self) -> bool {
        self.questions.is_empty() && self.problems.is_empty()
    }

    /// The text of each problem and question.
    pub(crate) fn doubts(&self) -> impl Iterator<Item = &str> {
        let problems = self.problems.iter().map(|problem| problem.text.as_str());
        problems.chain(self.questions.iter().map(|question| question.text.as_str()))
    }

    fn settle_shape(&mut self, options: &Options) {
        let without_width = std::mem::take(&mut self.without_width);
        let settled = Listed { parts: &mut self.parts, stock: &mut self.stock }.settle(options, without_width.first());
        self.is_of_bars = settled.is_of_bars;
        if settled.lacks_widths || settled.question.is_some() {
            self.questions.extend(settled.question);
            self.problems.extend(without_width.into_iter().filter(|_| settled.lacks_widths));
        } else {
            self.notes.extend(settled.notes);
        }
    }

    fn refuse(&mut self, text: String) {
        self.problems.push(Problem { text, cell: None });
    }
}

impl List {
    pub(super) fn from_text(name: &str, text: &str) -> Result<Self, ReadError> {
        Self::from_sheets(name, vec![delimited::read(text)?])
    }

    pub(super) fn from_sheets(name: &str, sheets: Vec<Worksheet>) -> Result<Self, ReadError> {
        let (mut tables, mut tries_left) = (Vec::new(), MOST_TRIED_HEADINGS);
        for (index, sheet) in sheets.into_iter().enumerate() {
            tables.extend(find_tables(delimited::split_first_column(sheet)?, index, &mut tries_left)?);
        }
        for table in &mut tables {
            table.is_packing_solver = table.looks_like_packing_solver(name);
        }
        match tables.len() {
            0 => Err(ReadError::Empty),
            count if count > MOST_TABLES => Err(ReadError::too_large("it has more than", MOST_TABLES, "tables")),
            _ => Ok(Self { name: name.to_owned(), tables, legacy: None }),
        }
    }

    pub(super) fn in_legacy_encoding(self, encoding: Encoding, bytes: Vec<u8>) -> Self {
        Self { legacy: Some((encoding, bytes)), ..self }
    }

    /// The code page that the file was read in, if it is not in Unicode.
    pub(crate) fn encoding(&self) -> Option<Encoding> {
        self.legacy.as_ref().map(|(encoding, _)| *encoding)
    }

    /// The same file in another code page. A file in Unicode stays as it is.
    pub(crate) fn decoded_as(&self, encoding: Encoding) -> Result<Self, ReadError> {
        let Some((_, bytes)) = &self.legacy else { return Ok(self.clone()) };
        Ok(Self::from_text(&self.name, &encoding.decode(bytes)?)?.in_legacy_encoding(encoding, bytes.clone()))
    }

    /// What the table at `index` says that it holds, or else what the file's name says.
    pub(crate) fn holds(&self, index: usize) -> Option<Holds> {
        let table = &self.tables[index];
        // opcut saves its stock as panels.csv, but to other programs a panel is a part.
        let is_opcut_stock = self.name == "panels" && table.headings.iter().any(|heading| heading == "height");
        let has_flaws = Role::TRIMS.into_iter().chain([Role::Defects]).any(|role| table.has_sense(Sense::Is(role)));
        let by_name = || {
            is_opcut_stock
                .then_some(Holds::Stock)
                .or_else(|| holds_by_name(&self.name))
                .or(has_flaws.then_some(Holds::Stock))
        };
        table.holds.or_else(|| by_name().filter(|_| self.tables.iter().all(|table| table.holds.is_none())))
    }

    /// Whether it is one of PackingSolver's files, whose numbers have no unit.
    pub(crate) fn is_benchmark(&self) -> bool {
        matches!(&self.tables[..], [table] if table.is_packing_solver)
    }

    /// Whether it is PackingSolver's file of defects.
    pub(crate) fn holds_defects(&self) -> bool {
        self.is_benchmark() && ["bin", "x", "y"].iter().all(|key| self.tables[0].find(key).is_some())
    }

    /// Whether it names parts or files but no sizes, as a list of quantities for drawings does.
    pub(crate) fn lacks_sizes(&self) -> bool {
        let has = |role| self.tables.iter().any(|table| table.has_sense(Sense::Is(role)));
        self.tables.iter().all(|table| !table.is_known) && (has(Role::File) || has(Role::Name))
    }

    pub(crate) fn has_hidden_rows(&self) -> bool {
        self.tables.iter().flat_map(|table| &table.rows).any(|row| row.hidden.is_some())
    }

    /// Whether a column is headed as a price, as those of stock often are.
    pub(crate) fn has_prices(&self) -> bool {
        self.tables.iter().any(|table| table.has_sense(Sense::Is(Role::Cost)))
    }

    pub(crate) fn read(&self, options: &Options) -> Reading {
        let (chosen, question) = self.choose_tables(options);
        let mut options = options.clone();
        if self.is_benchmark() {
            options.job_unit.get_or_insert(options.bare_unit.unwrap_or(Unit::None));
            options.decimal_mark.get_or_insert(DecimalMark::Point);
        }
        let mut all = self.read_table(chosen[0], &options);
        options.job_unit = Some(all.unit);
        let mut first = &self.tables[chosen[0]];
        for &index in &chosen[1..] {
            let next = self.read_table(index, &options);
            if all.is_settled() && !next.is_settled() {
                (all.table, all.roles, all.holds) = (index, next.roles, next.holds);
            }
            let table = &self.tables[index];
            first = if all.parts.is_empty() { table } else { first };
            let names = Some([&*first.name, &*table.name]).filter(|_| first.sheet != table.sheet);
            all.notes.extend(join_parts((&mut all.parts, &mut all.groups), (next.parts, next.groups), names));
            all.files.extend(next.files);
            all.stock.extend(next.stock);
            all.problems.extend(next.problems);
            all.without_width.extend(next.without_width);
            all.notes.extend(next.notes);
            let is_new = |new: &Question| all.questions.iter().all(|old| old.answers != new.answers);
            all.questions.extend(next.questions.into_iter().filter(is_new).collect::<Vec<_>>());
        }
        if !options.is_for_drawings {
            all.settle_shape(&options);
        }
        if let Some(question) = question {
            (all.questions, all.problems) = (vec![question], Vec::new());
        }
        let others: Vec<String> = (0..self.tables.len())
            .filter(|index| !chosen.contains(index))
            .map(|index| self.describe_table(index))
            .collect();
        all.notes.extend((!others.is_empty()).then(|| format!("not read: {}", others.join(", "))));
        all.notes.extend(
            self.encoding()
                .map(|encoding| format!("it is not in Unicode, and was read as {encoding}: check any accented names")),
        );
        for (count, limit, what) in
            [(all.parts.len(), limits::PART_KINDS, "part"), (all.stock.len(), limits::STOCK_KINDS, "stock")]
        {
            if count > limit {
                all.refuse(format!("it has {count} kinds of {what}, and the limit is {limit}"));
            }
        }
        if all.is_settled() && all.parts.is_empty() && all.stock.is_empty() {
            all.refuse("it has no row with sizes".to_owned());
        }
        all
    }

    /// The table at `index` as a message or a menu names it.
    pub(crate) fn describe_table(&self, index: usize) -> String {
        match &self.tables[index] {
            table if table.name.is_empty() => "the first table".to_owned(),
            table if table.separator.is_some() && table.name.starts_with("from row") => {
                format!("the table {}", table.name)
            }
            table => format!("sheet {}", quote(&table.name)),
        }
    }

    /// One table at least, and a question if several sheets could be meant.
    fn choose_tables(&self, options: &Options) -> (Vec<usize>, Option<Question>) {
        let mut chosen: Vec<usize> = (0..self.tables.len()).collect();
        let mut prefer = |is_better: &dyn Fn(usize) -> bool| {
            if chosen.iter().any(|&index| is_better(index)) {
                chosen.retain(|&index| is_better(index));
            }
        };
        prefer(&|index| options.tables == Some(Tables::One(index)));
        prefer(&|index| !self.tables[index].rows.is_empty());
        prefer(&|index| !self.tables[index].is_hidden);
        prefer(&|index| self.tables[index].is_known);
        let holds: Vec<Holds> = (0..self.tables.len()).map(|index| self.holds(index).unwrap_or(Holds::Parts)).collect();
        prefer(&|index| options.holds == Some(holds[index]));
        let rivals = |a: usize, b: usize| {
            let [first, second] = [&self.tables[a], &self.tables[b]];
            holds[a] == holds[b]
                && first.sheet != second.sheet
                && first.has_lengths_alone() == second.has_lengths_alone()
        };
        if options.tables == Some(Tables::All) || !chosen.iter().any(|&a| chosen.iter().any(|&b| rivals(a, b))) {
            return (chosen, None);
        }
        let each = chosen.iter().map(|&index| (self.describe_table(index), Answer::Tables(Tables::One(index))));
        let answers = each.chain([("all of them".to_owned(), Answer::Tables(Tables::All))]).collect();
        (vec![chosen[0]], Some(Question { text: "several sheets hold lists: which is meant?".to_owned(), answers }))
    }

    fn read_table(&self, index: usize, options: &Options) -> Reading {
        let table = &self.tables[index];
        let holds = options.holds.or_else(|| self.holds(index)).unwrap_or(Holds::Parts);
        let mut report = Report::default();
        let columns = Columns::assign(table, index, holds, options, &mut report);
        // Until the columns are settled, what their cells hold would only raise false alarms.
        let are_settled = report.questions.is_empty() && report.problems.is_empty();
        let mut unsettled = Report::default();
        let findings = if are_settled { &mut report } else { &mut unsettled };
        let numbers = Numbers::settle(table, &columns, options, findings);
        let unit = options.job_unit.or(options.bare_unit).or(numbers.named_unit).unwrap_or_default();
        let Found { parts, files, groups, stock } =
            Rows { table, index, holds, columns: &columns, numbers: &numbers, options, unit }.read(findings);
        let mut notes = report.notes();
        if self.tables.len() > 1 {
            let problems = report.problems.iter_mut().chain(&mut report.without_width).map(|problem| &mut problem.text);
            for text in
                notes.iter_mut().chain(problems).chain(report.questions.iter_mut().map(|question| &mut question.text))
            {
                *text = format!("{}: {text}", self.describe_table(index));
            }
        }
        let (named_unit, Report { questions, problems, without_width, .. }) = (numbers.named_unit, report);
        Reading {
            table: index,
            roles: columns.roles.clone(),
            holds,
            unit,
            named_unit,
            parts,
            files,
            groups,
            stock,
            is_of_bars: false,
            without_width,
            questions,
            problems,
            notes,
        }
    }
}
