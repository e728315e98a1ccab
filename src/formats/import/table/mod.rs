//! Finds the tables on a sheet: each row of headings, with the titles above it and the rows below.

mod comments;

use super::grid::{Cell, Row, Worksheet};
use super::heading::{Heading, Scale, Sense, count_known, scale_named};
use super::report::quote;
use super::vocabulary::{self as words, is_in};
use super::{Holds, ReadError, Role};

/// Rows under one row of headings.
#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    /// Its sheet's name, or where on the sheet it starts.
    pub(crate) name: String,
    /// One for each column; empty where a column has none.
    pub(crate) headings: Vec<String>,
    pub(crate) rows: Vec<Row>,
    /// What each heading says.
    pub(super) senses: Vec<Heading>,
    /// How many cells the row of headings has; 0 if there is none.
    pub(super) heading_cells: usize,
    /// Whether its headings are in known words.
    pub(super) is_known: bool,
    pub(super) titles: Vec<Row>,
    pub(super) sheet: usize,
    pub(super) is_hidden: bool,
    pub(super) separator: Option<char>,
    /// Whether it is one of PackingSolver's files.
    pub(super) is_packing_solver: bool,
    /// What its columns, title or sheet's name say that it holds.
    pub(crate) holds: Option<Holds>,
}

pub(super) const MOST_TABLES: usize = 1_000;

/// How many cells of a file are tried as headings. Beyond that, a row of headings is refused as a row of bad sizes.
pub(super) const MOST_TRIED_HEADINGS: usize = 100_000;
/// How many rows may stand above headings that name no size.
const MOST_TITLES: usize = 20;
/// How many titles and footnotes are searched for a unit.
const MOST_REMARKS: usize = 100;

/// PackingSolver's headings that any list might have, and those that tell its files from others.
const PACKING_SOLVER: [&str; 2] = [
    "ID WIDTH HEIGHT COPIES COST WEIGHT X Y",
    "PROFIT ORIENTED COPIES_MIN STACK_ID GROUP_ID MAXIMUM_WEIGHT BIN LEFT_TRIM RIGHT_TRIM BOTTOM_TRIM TOP_TRIM \
     LEFT_TRIM_TYPE RIGHT_TRIM_TYPE BOTTOM_TRIM_TYPE TOP_TRIM_TYPE",
];

/// The tables on the sheet at `index`.
pub(super) fn find_tables(sheet: Worksheet, index: usize, tries_left: &mut usize) -> Result<Vec<Table>, ReadError> {
    let blank = Table { sheet: index, is_hidden: sheet.is_hidden, separator: sheet.separator, ..Table::default() };
    let mut tables = Vec::new();
    let mut table = Table { name: sheet.name.clone(), ..blank.clone() };
    for row in sheet.rows {
        if table.is_known && table.rows.is_empty() && table.take_units(&row) {
            continue;
        } else if !is_headings(&row, tries_left) {
            table.rows.push(row);
            continue;
        }
        let title = table.rows.last().filter(|last| last.filled().count() == 1 && !last.has_numbers(1));
        let is_repeat = row.filled().map(|cell| &*cell.text).eq(table.headings.iter().filter(|text| !text.is_empty()));
        if is_repeat && title.and_then(holds_by_title).is_none() {
            continue;
        }
        if table.rows.iter().any(|row| row.has_numbers(if table.is_known { 1 } else { 3 })) {
            let titles = if title.is_some() { table.rows.pop() } else { None };
            let name = format!("{} from row {}", sheet.name, row.number).trim_start().to_owned();
            tables.push(std::mem::replace(
                &mut table,
                Table { name, rows: titles.into_iter().collect(), ..blank.clone() },
            ));
        }
        if tables.len() >= MOST_TABLES {
            return Err(ReadError::too_large(format!("at row {} the list passes", row.number), MOST_TABLES, "tables"));
        }
        table.titles.append(&mut table.rows);
        table.set_headings(&row);
        table.is_known = true;
    }
    tables.push(table);
    tables.retain(|table| table.is_known || !table.rows.is_empty());
    for table in &mut tables {
        table.finish();
    }
    Ok(tables)
}

fn is_headings(row: &Row, tries_left: &mut usize) -> bool {
    // Some programs number their spare columns, so one number does not rule a row out.
    let figures =
        row.filled().filter(|cell| cell.text.starts_with(char::is_numeric) || cell.is_numeric()).take(2).count();
    if figures > 1 || *tries_left == 0 {
        return false;
    }
    *tries_left = tries_left.saturating_sub(row.filled().count());
    match count_known(row.filled().map(|cell| &*cell.text)) {
        0 => false,
        // A list of rolls needs no more than a width, and one of bars no more than a length.
        1 => {
            row.filled().count() == 1
                && row
                    .filled()
                    .all(|cell| matches!(Heading::parse(&cell.text).sense, Some(Sense::Is(Role::Width | Role::Length))))
        }
        count => count > 2 + figures || figures == 0,
    }
}

fn holds_by_title(row: &Row) -> Option<Holds> {
    holds_by_name(&row.filled().next()?.text)
}

/// What the name of a file or a sheet says that it holds.
pub(super) fn holds_by_name(name: &str) -> Option<Holds> {
    let found = words::words(name);
    let names = |keys| found.iter().any(|word| is_in(keys, word));
    if names(words::PART_TITLES) { Some(Holds::Parts) } else { names(words::STOCK_TITLES).then_some(Holds::Stock) }
}

impl Table {
    /// A column as a message names it.
    pub(crate) fn describe_column(&self, column: usize) -> String {
        match self.headings.get(column).filter(|heading| !heading.is_empty()) {
            Some(heading) => format!("column {} {}", column + 1, quote(heading)),
            None => format!("column {}", column + 1),
        }
    }

    /// The rows that are not commented out. They alone say how the table is to be read.
    pub(super) fn live_rows(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(|row| !row.is_commented_out)
    }

    /// The cells of a column that hold something.
    pub(super) fn column(&self, column: usize) -> impl Iterator<Item = &Cell> {
        self.live_rows().filter_map(move |row| row.cells.get(column)).filter(|cell| !cell.text.is_empty())
    }

    pub(super) fn has_sense(&self, sense: Sense) -> bool {
        self.senses.iter().any(|heading| heading.sense == Some(sense))
    }

    /// Whether its headings name a length and no other size, as in a list of bars.
    pub(super) fn has_lengths_alone(&self) -> bool {
        let mut sizes =
            self.senses.iter().filter(|heading| heading.is_size() && heading.sense != Some(Sense::Is(Role::Size)));
        self.has_sense(Sense::Is(Role::Length)) && sizes.all(|heading| heading.sense == Some(Sense::Is(Role::Length)))
    }

    /// The column whose heading is `key`.
    pub(super) fn find(&self, key: &str) -> Option<usize> {
        self.headings.iter().position(|heading| words::key(heading) == key)
    }

    /// PackingSolver numbers its rows from 0. Without numbers, its files are known by their names or their headings.
    pub(super) fn looks_like_packing_solver(&self, file_name: &str) -> bool {
        let first_id = self.find("id").zip(self.rows.first()).map(|(column, first)| first.text(column).parse());
        let is_numbered = first_id == Some(Ok(0.0)) && self.find("length").or(self.find("name")).is_none();
        let is_all_its_own = self.headings.iter().all(|heading| PACKING_SOLVER.iter().any(|own| is_in(own, heading)));
        let is_marked = ["items", "bins"].iter().any(|ending| file_name.ends_with(ending))
            || self.headings.iter().any(|heading| is_in(PACKING_SOLVER[1], heading));
        self.find("width").and(self.find("height")).is_some() && (is_numbered || (is_all_its_own && is_marked))
    }

    /// The unit in a title or a footnote, such as "All sizes in cm" or "Cut list (inches)".
    pub(super) fn title_scale(&self) -> Option<Scale> {
        let footnotes = self.rows.iter().filter(|row| row.filled().count() == 1);
        let mut remarks = self.titles.iter().chain(footnotes).filter(|row| !row.has_numbers(1)).take(MOST_REMARKS);
        remarks.find_map(|row| {
            let found: Vec<String> = row.filled().flat_map(|cell| words::words(&cell.text)).collect();
            let is_bracketed = |word: &str| {
                row.filled().count() == 1
                    && row.filled().any(|cell| cell.text.to_lowercase().ends_with(&format!("({word})")))
            };
            (1..found.len()).find_map(|at| {
                // Short names of units are also words and initials.
                let is_clear = found[at].len() > 2 || matches!(&*found[at], "mm" | "cm") || at + 1 == found.len();
                let is_announced = is_in("in en em", &found[at - 1]) || is_in(words::UNIT, &found[at - 1]);
                scale_named(&found[at]).filter(|_| (is_clear && is_announced) || is_bracketed(&found[at]))
            })
        })
    }

    fn set_headings(&mut self, row: &Row) {
        self.headings = row.cells.iter().map(|cell| cell.text.to_string()).collect();
        self.heading_cells = row.cells.len();
    }

    /// Takes a row that holds nothing but units into the headings above it.
    fn take_units(&mut self, row: &Row) -> bool {
        let is_unit = |cell: &Cell| scale_named(&words::key(&cell.text)).is_some();
        let is_units = row.filled().any(is_unit)
            && row.filled().all(|cell| is_unit(cell) || is_in(words::ASIDES, &words::key(&cell.text)));
        for (heading, cell) in self.headings.iter_mut().zip(&row.cells).filter(|(_, cell)| is_units && is_unit(cell)) {
            let unit = words::key(&cell.text);
            if Heading::parse(heading).scale != scale_named(&unit) {
                *heading += &format!(" ({unit})");
            }
        }
        is_units
    }

    /// Headings that name no size name a part or a file. Those in unknown words stand just above the first numbers.
    fn find_other_headings(&mut self) {
        let names_parts = |row: &Row| {
            let senses: Vec<Sense> = row.filled().filter_map(|cell| Heading::parse(&cell.text).sense).collect();
            let has = |role| senses.contains(&Sense::Is(role));
            senses.len() > 1 && (has(Role::File) || has(Role::Name) && (has(Role::Quantity) || has(Role::Material)))
        };
        let above_numbers = || {
            let at = self.rows.iter().position(|row| row.has_numbers(2))?.checked_sub(1)?;
            (self.rows[at].filled().nth(1).is_some() && !self.rows[at].has_numbers(1)).then_some(at)
        };
        let mut first_rows = self.rows.iter().take(MOST_TITLES);
        if let Some(at) = first_rows.position(|row| !row.has_numbers(1) && names_parts(row)).or_else(above_numbers) {
            self.titles = self.rows.drain(..at).collect();
            let row = self.rows.remove(0);
            self.set_headings(&row);
        }
    }

    fn finish(&mut self) {
        if !self.is_known {
            self.find_other_headings();
        }
        let used = |row: &Row| row.cells.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1);
        let named = self.headings.iter().rposition(|heading| !heading.is_empty()).map_or(0, |last| last + 1);
        self.headings.resize(self.rows.iter().map(used).fold(named, usize::max), String::new());
        self.senses = self.headings.iter().map(|heading| Heading::parse(heading)).collect();
        self.find_comments();
        let has = |role| self.has_sense(Sense::Is(role));
        let sizes: Vec<&Heading> = self.senses.iter().filter(|heading| heading.is_size()).collect();
        let is_of_rolls = sizes.len() == 1 && has(Role::Width) && !has(Role::Quantity);
        self.holds = if has(Role::Turn) || Role::BANDS.into_iter().any(has) {
            Some(Holds::Parts)
        } else if has(Role::UseFirst)
            || is_of_rolls
            || (sizes.iter().any(|heading| heading.is_of_stock) && sizes.len() <= 2)
        {
            Some(Holds::Stock)
        } else {
            self.titles.last().and_then(holds_by_title).or_else(|| holds_by_name(&self.name))
        };
    }
}
