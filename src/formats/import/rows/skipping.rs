//! Rows that are no parts and no stock: totals, remarks, hardware, and rows whose cells have slipped.

use super::kinds::RowKind;
use super::{Fault, Habits, Rows};
use crate::formats::import::Role;
use crate::formats::import::delimited::is_whole_row;
use crate::formats::import::grid::{Cell, CellKind, Row};
use crate::formats::import::vocabulary::is_dash;

impl Rows<'_> {
    /// A separator inside a cell, as in 412,5 between commas, moves every later cell into the wrong column.
    pub(super) fn check_cell_count(&self, row: &Row, model: Option<&Row>) -> Result<(), Fault> {
        let Some(separator) = self.table.separator else { return Ok(()) };
        if row.filled().count() == 1 && [';', ','].into_iter().any(|mark| is_whole_row(row.text(0), mark)) {
            return Err((
                0,
                "the whole row stands in one cell: look for a stray quotation mark, or another separator".to_owned(),
            ));
        }
        let (count, expected) = (row.cells.len(), model.map_or(self.table.heading_cells, |model| model.cells.len()));
        let is_surplus = |column: usize| !row.text(column).is_empty() && !self.columns.is_chosen(column);
        // The surplus may be an empty cell, with a number moved into a last column that has none in other rows.
        let ends_in_number = |row: &Row| expected.checked_sub(1).is_some_and(|last| row.cells[last].is_numeric());
        let has_slipped = match separator {
            _ if (expected..count).any(is_surplus) => true,
            ',' => count > expected && ends_in_number(row) && model.is_some_and(|model| !ends_in_number(model)),
            _ => separator == ' ' && count < expected,
        };
        if has_slipped && row.has_numbers(2) {
            let advice = if count < expected {
                "fill every cell".to_owned()
            } else {
                format!("put quotation marks around any cell with '{separator}' in it")
            };
            return Err((count - 1, format!("the row has {count} cells, not {expected}: {advice}")));
        }
        Ok(())
    }

    /// The first row of numbers that has as many cells as there are headings.
    pub(super) fn model_row(&self) -> Option<&Row> {
        let headings = self.table.heading_cells;
        self.table.live_rows().find(|row| (headings == 0 || row.cells.len() == headings) && row.has_numbers(2))
    }

    pub(super) fn reason_to_skip(&self, row: &Row, habits: &Habits) -> Option<&'static str> {
        let sizes = [Role::Length, Role::Width, Role::Size].map(|role| self.cell(row, role));
        let sizes: Vec<&Cell> =
            sizes.into_iter().flatten().map(|(_, cell)| cell).filter(|cell| !is_dash(&cell.text)).collect();
        let has_digit = |cell: &&Cell| cell.text.contains(char::is_numeric);
        let is_prose = |cell: &Cell| {
            !cell.is_numeric() && (cell.text.contains(' ') || !has_digit(&cell)) && cell.kind == CellKind::Text
        };
        let is_remark = row.filled().count() == 1
            && self.columns.of(Role::Size).is_none_or(|_| !sizes.iter().any(has_digit))
            && row.filled().all(is_prose);
        let is_comment = row.text(0).starts_with(['#', '-', '='])
            && !sizes.iter().any(has_digit)
            && !row.filled().any(Cell::is_numeric)
            && row.filled().skip(1).all(|cell| cell.kind != CellKind::Error);
        // The formulas in a form's unused rows give zeros.
        let is_nil = |text: &str| text.chars().all(|c| matches!(c, '0' | '.' | ','));
        let is_unused = sizes.iter().all(|cell| is_nil(&cell.text))
            && is_nil(self.text(row, Role::Quantity))
            && row.filled().all(Cell::is_numeric);
        if habits.totals.contains(&row.number) {
            Some("skipped as totals")
        } else if self.kind(row, habits) == RowKind::NotCut {
            Some("skipped as hardware, edging or veneer")
        } else if self.options.is_for_drawings {
            let is_named = self.cell(row, Role::File).or(self.cell(row, Role::Name)).is_some();
            (!is_named).then_some("skipped for want of a file's name")
        } else if is_remark && self.columns.of(Role::Material).is_none() {
            Some("skipped as remarks (a material needs a column of its own)")
        } else {
            (sizes.is_empty() || is_remark || is_comment || is_unused).then_some("skipped for want of sizes")
        }
    }
}
