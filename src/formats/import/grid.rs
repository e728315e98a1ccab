//! The cells of a list, whatever file they came from, within limits that keep time and memory small.

use unicode_normalization::UnicodeNormalization;

use super::ReadError;
use crate::notation::{DecimalMark, Written};

/// Rows that are not empty. A list may spend a row on each piece, so this is well above the limit on kinds of part.
pub(super) const MOST_ROWS: usize = 200_000;
pub(super) const MOST_COLUMNS: usize = 500;
pub(super) const MOST_CELLS: usize = 5_000_000;
const MOST_TEXT_MEGABYTES: usize = 64;

/// A sheet of a workbook, or all of a text.
#[derive(Debug, Default)]
pub(super) struct Worksheet {
    pub(super) name: String,
    pub(super) is_hidden: bool,
    /// What stood between the cells, if they came from text.
    pub(super) separator: Option<char>,
    pub(super) rows: Vec<Row>,
}

/// A row that is not empty.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    /// Its number in the file, counting from 1.
    pub(crate) number: usize,
    pub(super) cells: Vec<Cell>,
    /// Whether it opened with a `#` that switches it off. That is no longer in its first cell.
    pub(crate) is_commented_out: bool,
    pub(crate) hidden: Option<Hidden>,
}

/// Why a spreadsheet does not show a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hidden {
    ByFilter,
    ByHand,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Cell {
    pub(super) text: Box<str>,
    pub(super) kind: CellKind,
    /// Whether an apostrophe stood before it, so that its first character means nothing special.
    pub(super) is_guarded: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum CellKind {
    #[default]
    Text,
    /// A workbook's own number, whose text has a decimal point and no grouping.
    Number,
    Date,
    /// A formula whose result was not saved.
    Formula,
    /// What a failed formula leaves, such as `#N/A`.
    Error,
}

impl Worksheet {
    pub(super) fn row_mut(&mut self, number: usize) -> Option<&mut Row> {
        let index = self.rows.binary_search_by_key(&number, |row| row.number).ok()?;
        self.rows.get_mut(index)
    }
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
        let is_special = |rest: &&str| {
            rest.trim_start_matches(|c: char| c == '\'' || c.is_whitespace()).starts_with(['=', '+', '-', '@', '#'])
        };
        let constant = || text.strip_prefix("=\"")?.strip_suffix('"').filter(|inner| !inner.contains('"'));
        let unguarded = text.strip_prefix('\'').filter(is_special).or_else(constant);
        let kind = if is_error(text) { CellKind::Error } else { CellKind::Text };
        Self { text: unguarded.unwrap_or(text).trim().into(), kind, is_guarded: unguarded.is_some() }
    }

    pub(super) fn error(text: &str) -> Self {
        Self { kind: CellKind::Error, ..Self::text(text) }
    }

    pub(super) fn number(number: f64) -> Self {
        // Spreadsheets show 15 digits, and what lies beyond is the noise of their formulas.
        let shown = format!("{number:.14e}").parse().unwrap_or(number);
        let text =
            if (1e-9..1e20).contains(&shown.abs()) || shown == 0.0 { format!("{shown}") } else { format!("{shown:e}") };
        Self { text: text.into(), kind: CellKind::Number, is_guarded: false }
    }

    pub(super) fn date(text: &str) -> Self {
        Self { kind: CellKind::Date, ..Self::text(text) }
    }

    pub(super) fn formula() -> Self {
        Self { text: "=…".into(), kind: CellKind::Formula, is_guarded: false }
    }

    pub(super) fn is_numeric(&self) -> bool {
        self.kind == CellKind::Number || (self.kind == CellKind::Text && is_numeric(&self.text))
    }
}

/// Whether `text` is a spreadsheet's error in any language, or the `###` of a number that its column cut off.
fn is_error(text: &str) -> bool {
    let Some(name) = text.strip_prefix('#') else {
        let code = ["Err:", "Fehler:", "Errore:", "Fout:", "Ошибка:"].iter().find_map(|word| text.strip_prefix(word));
        return code.is_some_and(|code| code.len() == 3 && code.bytes().all(|byte| byte.is_ascii_digit()));
    };
    let is_in_capitals = |word: &str| word.len() > 2 && word.chars().all(|c| c.is_uppercase() || "/0¡¿._ ".contains(c));
    matches!(name, "N/A" | "n/a" | "NA" | "NV" | "N/D" | "N/B" | "N/DISP" | "Н/Д" | "GETTING_DATA")
        || name.strip_suffix(['!', '?']).is_some_and(is_in_capitals)
        || (name.len() > 1 && name.bytes().all(|byte| byte == b'#'))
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
    pub(super) fn put(
        &mut self,
        sheet: &mut Worksheet,
        number: usize,
        column: usize,
        cell: Cell,
    ) -> Result<(), ReadError> {
        if cell.text.is_empty() {
            return Ok(());
        } else if column >= MOST_COLUMNS {
            return Err(ReadError::too_large(format!("row {number} reaches beyond"), MOST_COLUMNS, "columns"));
        }
        if sheet.rows.last().is_none_or(|row| row.number != number) {
            self.rows += 1;
            sheet.rows.push(Row { number, ..Row::default() });
        }
        let index = sheet.rows.len() - 1;
        self.set(&mut sheet.rows[index], column, cell)
    }

    pub(super) fn set(&mut self, row: &mut Row, column: usize, cell: Cell) -> Result<(), ReadError> {
        self.bytes += cell.text.len();
        self.pad(row, column + 1)?;
        row.cells[column] = cell;
        Ok(())
    }

    /// Lengthens `row` with empty cells, to `count` in all.
    pub(super) fn pad(&mut self, row: &mut Row, count: usize) -> Result<(), ReadError> {
        if count > row.cells.len() {
            self.cells += count - row.cells.len();
            row.cells.resize(count, Cell::default());
        }
        let (limit, unit) = match self {
            Self { rows, .. } if *rows > MOST_ROWS => (MOST_ROWS, "rows"),
            Self { cells, .. } if *cells > MOST_CELLS => (MOST_CELLS, "cells"),
            Self { bytes, .. } if *bytes > MOST_TEXT_MEGABYTES << 20 => (MOST_TEXT_MEGABYTES, "MB of text"),
            _ => return Ok(()),
        };
        Err(ReadError::too_large(format!("at row {} the list passes", row.number), limit, unit))
    }
}
