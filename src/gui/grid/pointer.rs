//! What the pointer does in a grid.

use egui::{Response, Ui};

use super::{Cell, ColumnKind, GridFrame, Row};

impl<R: Row> GridFrame<'_, R> {
    /// A press selects, a drag extends the selection, and a double click begins typing. `column` is none on the
    /// row's number.
    pub(super) fn take_pointer(&mut self, ui: &Ui, pointer: &Response, row: usize, column: Option<usize>) {
        let (is_pressed, extends) = ui.input(|input| (input.pointer.any_pressed(), input.modifiers.shift));
        let is_inside =
            self.selected_rows().contains(&row) && column.is_none_or(|at| self.selected_columns().contains(&at));
        let cell = Cell { row, column: column.unwrap_or(0) };
        self.grid.wants_focus = true;
        if is_pressed && !(is_inside && ui.input(|input| input.pointer.secondary_pressed())) && self.hand_in() {
            self.move_to(cell, extends);
            if let (None, Some((anchor, _))) = (column, &mut self.grid.selection) {
                anchor.column = self.columns.len() - 1;
            }
        }
        if self.grid.draft.is_some() {
            return;
        }
        if pointer.dragged_by(egui::PointerButton::Primary) {
            self.move_to(cell, true);
        } else if let Some(column) = column.filter(|_| pointer.clicked() && !extends) {
            let is_typed = matches!(self.columns[column].kind, ColumnKind::Text | ColumnKind::Number(_));
            if !is_typed || pointer.double_clicked() || row == self.rows.len() {
                self.open_cell(ui);
            }
        }
    }
}
