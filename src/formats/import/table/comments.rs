//! Rows that a `#` switches off.

use super::Table;
use crate::formats::import::Role;
use crate::formats::import::grid::{Cell, CellKind, Row};
use crate::formats::import::heading::{RANK_CODE, Sense};

impl Table {
    /// A `#` at the start of a row switches it off, unless it belongs to a name such as "#12 side".
    pub(super) fn find_comments(&mut self) {
        let first_filled = |row: &Row| row.cells.iter().position(|cell| !cell.text.is_empty());
        let Some(column) = self.rows.iter().filter_map(first_filled).min() else { return };
        let after_mark = |row: &Row| {
            let cell = row.cells.get(column).filter(|cell| cell.kind == CellKind::Text && !cell.is_guarded)?;
            cell.text.strip_prefix('#').map(str::to_owned)
        };
        let heading = self.senses[column];
        let mut unmarked = self.column(column).filter(|cell| !cell.text.starts_with('#')).peekable();
        let are_others_numbers = unmarked.peek().is_some() && unmarked.all(Cell::is_numeric);
        drop(unmarked);
        let holds_numbers = match heading.sense {
            Some(Sense::Is(Role::Quantity | Role::Thickness)) => true,
            // An order or a cabinet may be "#12" in one row and "13" in the next.
            Some(Sense::Is(Role::Name | Role::Tag)) if heading.rank != RANK_CODE => false,
            _ => heading.is_size() || are_others_numbers,
        };
        // Lists of offcuts were once written with no guard before a name that opens with the mark.
        let are_names = self.has_sense(Sense::Is(Role::UseFirst))
            || self.rows.iter().filter(|row| row.has_numbers(1)).all(|row| after_mark(row).is_some());
        for row in &mut self.rows {
            let Some(rest) = after_mark(row) else { continue };
            let stands_apart = rest.chars().next().is_none_or(|c| c.is_whitespace() || c == '#');
            if stands_apart || holds_numbers || !(are_names || rest.starts_with(char::is_numeric)) {
                row.cells[column] = Cell::text(rest.trim_start_matches('#'));
                row.is_commented_out = true;
            }
        }
    }
}
