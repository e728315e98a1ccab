//! The cells of a list, whatever file they came from, within limits that keep time and memory small.

use calamine::Dimensions;
use unicode_normalization::UnicodeNormalization;

use crate::notation::{DecimalMark, Written};

/// Rows that are not empty. A list may spend a row on each piece, so this is well above the limit on kinds of part.
pub(super) const MOST_ROWS: usize = 200_000;
pub(super) const MOST_COLUMNS: usize = 500;
pub(super) const MOST_CELLS: usize = 5_000_000;
pub(super) const MOST_SHEETS: usize = 200;
const MOST_TEXT_MEGABYTES: usize = 64;

/// A sheet of a workbook, or all of a text.
#[derive(Debug, Default)]
pub(super) struct Sheet {
    pub(super) name: String,
    pub(super) is_hidden: bool,
    /// What stood between the cells, if they came from text.
    pub(super) separator: Option<char>,
    pub(super) rows: Vec<Row>,
}

/// A row that is not empty.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    /// Its number in the file, counting from 1.
    pub(crate) number: usize,
    pub(super) cells: Vec<Cell>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Cell {
    pub(super) text: Box<str>,
    pub(super) kind: Kind,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Kind {
    #[default]
    Text,
    /// A workbook's own number, whose text has a decimal point and no grouping.
    Number,
    Date,
    /// A formula whose result was not saved.
    Formula,
}

impl Row {
    /// The text in a column, counting from 0.
    pub(crate) fn text(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
    }

    /// Whether `least` cells or more hold numbers.
    pub(super) fn has_numbers(&self, least: usize) -> bool {
        self.filled().filter(|cell| cell.is_numeric()).take(least).count() == least
    }

    pub(super) fn filled(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().filter(|cell| !cell.text.is_empty())
    }
}

impl Cell {
    /// Text on one line, without padding, invisible marks or the guard that keeps it from being a formula.
    pub(super) fn text(text: &str) -> Self {
        let is_invisible = |c: &char| matches!(c, '\u{FEFF}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}');
        let visible = text.chars().filter(|c| !is_invisible(c)).map(|c| if c.is_control() { ' ' } else { c });
        let text: String = if text.is_ascii() { visible.collect() } else { visible.nfc().collect() };
        let text = text.trim();
        let unguarded = text.strip_prefix('\'').filter(|rest| rest.trim_start().starts_with(['=', '+', '-', '@']));
        let constant = || text.strip_prefix("=\"")?.strip_suffix('"').filter(|inner| !inner.contains('"'));
        Self { text: unguarded.or_else(constant).unwrap_or(text).trim().into(), kind: Kind::Text }
    }

    pub(super) fn number(number: f64) -> Self {
        // Spreadsheets show 15 digits, and what lies beyond is the noise of their formulas.
        let shown = format!("{number:.14e}").parse().unwrap_or(number);
        let text =
            if (1e-9..1e20).contains(&shown.abs()) || shown == 0.0 { format!("{shown}") } else { format!("{shown:e}") };
        Self { text: text.into(), kind: Kind::Number }
    }

    pub(super) fn date(text: &str) -> Self {
        Self { kind: Kind::Date, ..Self::text(text) }
    }

    pub(super) fn formula() -> Self {
        Self { text: "=…".into(), kind: Kind::Formula }
    }

    pub(super) fn is_numeric(&self) -> bool {
        self.kind == Kind::Number || (self.kind == Kind::Text && is_numeric(&self.text))
    }
}

/// Whether `text` is a number or a length in some spelling.
pub(super) fn is_numeric(text: &str) -> bool {
    // Most text is told at its first letter, without being parsed.
    !text.starts_with(char::is_alphabetic)
        && text.contains(char::is_numeric)
        && DecimalMark::BOTH.iter().any(|&mark| Written::parse(text, mark).is_some())
}

/// What a whole file has used of the limits.
#[derive(Default)]
pub(super) struct Budget {
    rows: usize,
    cells: usize,
    bytes: usize,
}

impl Budget {
    /// Puts a cell into `sheet`. Rows count from 1 and arrive in order, and columns count from 0.
    pub(super) fn put(&mut self, sheet: &mut Sheet, number: usize, column: usize, cell: Cell) -> Result<(), String> {
        if cell.text.is_empty() {
            return Ok(());
        } else if column >= MOST_COLUMNS {
            return Err(format!("row {number} reaches beyond the limit of {MOST_COLUMNS} columns"));
        }
        if sheet.rows.last().is_none_or(|row| row.number != number) {
            self.rows += 1;
            sheet.rows.push(Row { number, cells: Vec::new() });
        }
        let index = sheet.rows.len() - 1;
        self.set(&mut sheet.rows[index], column, cell)
    }

    pub(super) fn set(&mut self, row: &mut Row, column: usize, cell: Cell) -> Result<(), String> {
        self.bytes += cell.text.len();
        self.pad(row, column + 1)?;
        row.cells[column] = cell;
        Ok(())
    }

    /// Lengthens `row` with empty cells, to `count` in all.
    pub(super) fn pad(&mut self, row: &mut Row, count: usize) -> Result<(), String> {
        if count > row.cells.len() {
            self.cells += count - row.cells.len();
            row.cells.resize(count, Cell::default());
        }
        let exceeded = match self {
            Self { rows, .. } if *rows > MOST_ROWS => format!("{MOST_ROWS} rows"),
            Self { cells, .. } if *cells > MOST_CELLS => format!("{MOST_CELLS} cells"),
            Self { bytes, .. } if *bytes > MOST_TEXT_MEGABYTES << 20 => format!("{MOST_TEXT_MEGABYTES} MB of text"),
            _ => return Ok(()),
        };
        Err(format!("at row {} the list passes the limit of {exceeded}", row.number))
    }
}

/// A cell that is merged down several rows, as a material often is, holds for each of them.
pub(super) fn fill_down(sheet: &mut Sheet, merged: &[Dimensions], budget: &mut Budget) -> Result<(), String> {
    for region in merged {
        let (first, last, column) = (region.start.0 as usize + 1, region.end.0 as usize + 1, region.start.1 as usize);
        let Ok(top) = sheet.rows.binary_search_by_key(&first, |row| row.number) else { continue };
        let Some(cell) = sheet.rows[top].cells.get(column).filter(|cell| !cell.text.is_empty()).cloned() else {
            continue;
        };
        for row in sheet.rows[top + 1..].iter_mut().take_while(|row| row.number <= last) {
            if !row.text(column).is_empty() {
                break;
            }
            budget.set(row, column, cell.clone())?;
        }
    }
    Ok(())
}
