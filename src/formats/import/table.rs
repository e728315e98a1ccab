//! Finds the tables on a sheet: each row of headings, with the titles above it and the rows below.

use super::grid::{Cell, Row, Sheet};
use super::heading::{Heading, Scale, Sense, count_known, scale_named};
use super::report::quote;
use super::vocabulary::{self as words, is_in};
use super::{Holds, Role};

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
    /// What its columns, title or sheet's name say that it holds.
    pub(crate) holds: Option<Holds>,
}

pub(super) const MOST_TABLES: usize = 1_000;

/// How many cells of a file are tried as headings. Beyond that, a row of headings is refused as a row of bad sizes.
pub(super) const MOST_TRIED_HEADINGS: usize = 100_000;
/// How many titles and footnotes are searched for a unit.
const MOST_REMARKS: usize = 100;

/// The tables on the sheet at `index`.
pub(super) fn find_tables(sheet: Sheet, index: usize, tries_left: &mut usize) -> Result<Vec<Table>, String> {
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
            return Err(format!("at row {} the list passes the limit of {MOST_TABLES} tables", row.number));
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
        // A list of rolls needs no more than a width.
        1 => {
            row.filled().count() == 1
                && row.filled().all(|cell| Heading::parse(&cell.text).sense == Some(Sense::Is(Role::Width)))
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

    /// The cells of a column that hold something.
    pub(super) fn column(&self, column: usize) -> impl Iterator<Item = &Cell> {
        self.rows.iter().filter_map(move |row| row.cells.get(column)).filter(|cell| !cell.text.is_empty())
    }

    pub(super) fn has_sense(&self, sense: Sense) -> bool {
        self.senses.iter().any(|heading| heading.sense == Some(sense))
    }

    /// Whether it has PackingSolver's headings, and numbers its rows from 0 as PackingSolver does.
    pub(super) fn is_packing_solver(&self) -> bool {
        let keys: Vec<String> = self.headings.iter().map(|heading| words::key(heading)).collect();
        let find = |wanted: &str| keys.iter().position(|key| key == wanted);
        let first_id = find("id").zip(self.rows.first()).map(|(column, first)| first.text(column).parse());
        first_id == Some(Ok(0.0))
            && find("width").and(find("height")).is_some()
            && find("length").or(find("name")).is_none()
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

    fn finish(&mut self) {
        // Headings in unknown words stand just above the first row of numbers.
        if let Some(first) = self.rows.iter().position(|row| row.has_numbers(2)).filter(|_| !self.is_known) {
            let is_unknown_headings = |row: &Row| row.filled().nth(1).is_some() && !row.has_numbers(1);
            if let Some(at) = first.checked_sub(1).filter(|&at| is_unknown_headings(&self.rows[at])) {
                self.titles = self.rows.drain(..at).collect();
                let row = self.rows.remove(0);
                self.set_headings(&row);
            }
        }
        let used = |row: &Row| row.cells.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1);
        let named = self.headings.iter().rposition(|heading| !heading.is_empty()).map_or(0, |last| last + 1);
        self.headings.resize(self.rows.iter().map(used).fold(named, usize::max), String::new());
        self.senses = self.headings.iter().map(|heading| Heading::parse(heading)).collect();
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
