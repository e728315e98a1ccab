//! What keys do in a grid. A key that means nothing here is left for the text input or the window.

use egui::{Event, FocusDirection, Key, Modifiers, Ui};

use super::actions::Action;
use super::{Cell, ColumnKind, Draft, GridFrame, Row};
use crate::gui::kit::field;
use crate::gui::state::Command;

/// The rows that Page Up and Page Down pass.
const PAGE: usize = 15;

impl<R: Row> GridFrame<'_, R> {
    pub(super) fn take_keys(&mut self, ui: &Ui) {
        self.grid.selection.get_or_insert_default();
        self.keep_selection_inside();
        let mut events = ui.input_mut(|input| std::mem::take(&mut input.events));
        events.retain(|event| !self.take(ui, event));
        ui.input_mut(|input| input.events = events);
    }

    /// Says whether the event is used up.
    fn take(&mut self, ui: &Ui, event: &Event) -> bool {
        let is_typing = self.grid.draft.is_some();
        match event {
            Event::Key { key, pressed: true, modifiers, .. } => {
                let is_taken = self.take_key(ui, *key, *modifiers);
                if is_taken {
                    ui.memory_mut(|memory| memory.move_focus(FocusDirection::None));
                }
                return is_taken;
            }
            // A whole list is no text for one cell.
            Event::Paste(text) if is_typing && text.trim().contains(['\n', '\t']) => {
                self.grid.draft = None;
                self.paste(text);
            }
            _ if is_typing => return false,
            Event::Text(text) => return self.begin_typing(ui, text),
            Event::Copy => self.act(ui, Action::Copy),
            Event::Cut => [Action::Copy, Action::Clear].into_iter().for_each(|action| self.act(ui, action)),
            Event::Paste(text) => self.paste(text),
            _ => return false,
        }
        true
    }

    fn take_key(&mut self, ui: &Ui, key: Key, modifiers: Modifiers) -> bool {
        let is_typing = self.grid.draft.is_some();
        let walks_text = self.grid.draft.as_ref().is_some_and(|draft| !draft.is_fresh);
        match key {
            Key::Escape if is_typing => self.grid.draft = None,
            Key::Escape => ui.memory_mut(|memory| memory.surrender_focus(self.id)),
            Key::ArrowLeft | Key::ArrowRight if walks_text => return false,
            Key::Home | Key::End if is_typing => return false,
            Key::Enter if !is_typing && self.grid.home_column.is_none() => self.open_cell(ui),
            Key::F2 if !is_typing => self.open_cell(ui),
            Key::Delete if !is_typing && modifiers.command => self.act(ui, Action::Delete),
            Key::Delete | Key::Backspace if !is_typing => self.act(ui, Action::Clear),
            Key::D if !is_typing && modifiers.command => self.act(ui, Action::Duplicate),
            Key::A if !is_typing && modifiers.command => {
                let last =
                    Cell { row: self.row_at(self.shown.len().saturating_sub(1)), column: self.columns.len() - 1 };
                self.grid.selection = Some((last, Cell::default()));
            }
            _ => return self.walk(key, modifiers),
        }
        true
    }

    fn walk(&mut self, key: Key, modifiers: Modifiers) -> bool {
        let Cell { row, column } = self.cursor().unwrap_or_default();
        let row = self.line_of(row);
        let (last_column, far) = (self.columns.len() - 1, if modifiers.command { usize::MAX / 2 } else { 1 });
        let home = self.grid.home_column.unwrap_or(column);
        let (to_row, to_column) = match key {
            Key::ArrowUp => (row.saturating_sub(far), column),
            Key::ArrowDown => (row + far, column),
            Key::ArrowLeft => (row, column.saturating_sub(far)),
            Key::ArrowRight => (row, column + far),
            Key::PageUp => (row.saturating_sub(PAGE), column),
            Key::PageDown => (row + PAGE, column),
            Key::Home => (row, 0),
            Key::End => (row, last_column),
            Key::Enter if modifiers.shift => (row.saturating_sub(1), home),
            Key::Enter => (row + 1, home),
            Key::Tab if modifiers.shift && column == 0 && row > 0 => (row - 1, last_column),
            Key::Tab if modifiers.shift => (row, column.saturating_sub(1)),
            Key::Tab if column == last_column => (row + 1, 0),
            Key::Tab => (row, column + 1),
            _ => return false,
        };
        let adds_row =
            row == self.shown.len() && self.grid.draft.as_ref().is_some_and(|draft| !draft.text.trim().is_empty());
        if self.hand_in() {
            let cell = Cell {
                row: self.row_at(to_row.min(self.shown.len() + usize::from(adds_row))),
                column: to_column.min(last_column),
            };
            self.move_to(cell, modifiers.shift && !matches!(key, Key::Tab | Key::Enter));
            self.grid.home_column = (key == Key::Tab).then_some(home);
        }
        true
    }

    /// Typing replaces a cell's text, and the text input takes it from there. Space flips a switch.
    fn begin_typing(&mut self, ui: &Ui, text: &str) -> bool {
        let cursor = self.cursor().unwrap_or_default();
        if let Some(reason) = self.lock(cursor) {
            self.tell(reason.to_owned());
        } else if matches!(self.columns[cursor.column].kind, ColumnKind::Text | ColumnKind::Number(_)) {
            self.grid.draft = Some(Draft { text: String::new(), problem: None, is_fresh: true });
            self.grid.wants_reveal = true;
            return false;
        } else if text == " " {
            self.open_cell(ui);
        }
        true
    }

    /// Begins to edit the cell under the cursor, in the way that suits its kind.
    pub(super) fn open_cell(&mut self, ui: &Ui) {
        let cursor = self.cursor().unwrap_or_default();
        let (column, row) = (&self.columns[cursor.column], self.rows.get(cursor.row));
        match (&column.kind, row) {
            _ if let Some(reason) = self.lock(cursor) => self.tell(reason.to_owned()),
            (ColumnKind::Text | ColumnKind::Number(_), _) => {
                let text = row.map(|row| (column.text)(row, self.job.into())).unwrap_or_default();
                field::select(ui, self.id, 0, text.chars().count());
                self.grid.draft = Some(Draft { text, problem: None, is_fresh: false });
            }
            (ColumnKind::Switch(is_on), Some(row)) => {
                let text = super::columns::switch_text(!is_on(row));
                self.write_or_tell(
                    self.selected_rows().into_iter().map(|row| (Cell { row, ..cursor }, text.as_str())).collect(),
                );
            }
            (ColumnKind::Choice(words), Some(row)) => {
                let current = (column.text)(row, self.job.into());
                let next = words[words.iter().position(|word| *word == current).map_or(0, |at| (at + 1) % words.len())];
                self.write_or_tell(
                    self.selected_rows().into_iter().map(|row| (Cell { row, ..cursor }, next)).collect(),
                );
            }
            (ColumnKind::Shape(_), Some(_)) => {}
            (ColumnKind::Bands(_), Some(_)) => self.commands.push(Command::EditBands(self.selected_rows())),
            (_, None) => self.act(ui, Action::Add),
        }
    }
}
