//! The changes that a grid makes to the job.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use egui::{Key, KeyboardShortcut, Modifiers, Ui};

use super::{Cell, ColumnKind, GridFrame, Row};
use crate::gui::kit::widgets::Tone;
use crate::gui::state::Command;

#[derive(Clone, Copy)]
pub(super) enum Action {
    Add,
    Duplicate,
    Delete,
    /// Empties the selected cells, or deletes whole rows.
    Clear,
    Copy,
    Sort(usize),
    /// The table's own tool, which whoever shows the grid carries out.
    Tool,
}

impl<R: Row> GridFrame<'_, R> {
    pub(super) fn act(&mut self, ui: &Ui, action: Action) {
        let (rows, columns) = (self.selected_rows(), self.selected_columns());
        // Pressing a button has handed in any draft that could be read.
        self.grid.draft = None;
        self.grid.wants_focus = true;
        match action {
            Action::Add => {
                let column = self.columns.iter().position(|column| column.field == "name").unwrap_or(0);
                self.move_to(Cell { row: self.rows.len(), column }, false);
                self.open_cell(ui);
            }
            Action::Sort(column) => self.sort(column),
            Action::Tool => self.grid.tool_rows = Some(rows),
            _ if rows.is_empty() => {}
            Action::Duplicate if self.rows.len() + rows.len() > R::MOST => self.tell(too_many::<R>()),
            Action::Duplicate => {
                let copies: Vec<R> = rows.iter().map(|&row| self.rows[row].clone()).collect();
                let (start, column) = (rows[rows.len() - 1] + 1, self.cursor().unwrap_or_default().column);
                let anchor = self.grid.selection.unwrap_or_default().0;
                self.grid.selection =
                    Some((Cell { row: start + copies.len() - 1, ..anchor }, Cell { row: start, column }));
                self.commands.edit(move |job| drop(R::all_mut(job).splice(start..start, copies)));
            }
            Action::Clear if columns.clone().count() < self.columns.len() => {
                let cells =
                    rows.into_iter().flat_map(|row| columns.clone().map(move |column| (Cell { row, column }, "")));
                self.write_or_tell(cells.collect());
            }
            Action::Delete | Action::Clear => {
                self.move_to(Cell { row: rows[0], column: self.cursor().unwrap_or_default().column }, false);
                self.commands.edit(move |job| {
                    let mut all = 0..;
                    R::all_mut(job).retain(|_| all.next().is_some_and(|row| rows.binary_search(&row).is_err()));
                });
            }
            Action::Copy => {
                let line = |row: &R| {
                    let cells = self.columns[columns.clone()].iter().map(|column| (column.text)(row, self.job.into()));
                    cells.map(|text| text.replace(['\t', '\n', '\r'], " ")).collect::<Vec<_>>().join("\t")
                };
                self.grid.copied = rows.iter().map(|&row| line(&self.rows[row])).collect::<Vec<_>>().join("\n");
                ui.copy_text(self.grid.copied.clone());
            }
        }
    }

    pub(super) fn menu(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = 0.0;
        for (name, key, action) in [
            ("Copy", Key::C, Action::Copy),
            ("Duplicate rows", Key::D, Action::Duplicate),
            ("Delete rows", Key::Delete, Action::Delete),
        ] {
            let keys = ui.format_shortcut(&KeyboardShortcut::new(Modifiers::COMMAND, key));
            if ui.add_enabled(!self.selected_rows().is_empty(), egui::Button::new(name).shortcut_text(keys)).clicked() {
                self.act(ui, action);
            }
        }
        if let Some((_, name)) = R::tool(self.job)
            && ui.add_enabled(!self.selected_rows().is_empty(), egui::Button::new(name)).clicked()
        {
            self.act(ui, Action::Tool);
        }
    }

    /// Writes the draft to its cell, if there is one. Says whether that went well; if not, the draft stays.
    pub(super) fn hand_in(&mut self) -> bool {
        let (Some(mut draft), Some(cell)) = (self.grid.draft.take(), self.cursor()) else { return true };
        let old = self.rows.get(cell.row).map(|row| (self.columns[cell.column].text)(row, self.job.into()));
        if draft.text.trim() != old.unwrap_or_default()
            && let Err((_, problem)) = self.write(vec![(cell, &draft.text)])
        {
            draft.problem = Some(problem);
            self.grid.draft = Some(draft);
        }
        self.grid.draft.is_none()
    }

    /// One value fills the selection. A column of values, or cells copied here, go in from the selection's corner.
    /// Anything else is a list, whose columns are still to be worked out.
    pub(super) fn paste(&mut self, text: &str) {
        let (anchor, cursor) = self.grid.selection.unwrap_or_default();
        let corner = Cell { row: anchor.row.min(cursor.row), column: anchor.column.min(cursor.column) };
        let lines: Vec<&str> = text.trim_end_matches(['\r', '\n']).lines().collect();
        let is_own = self.grid.copied.lines().eq(lines.iter().copied());
        let is_one_column =
            !text.contains(['\t', ';']) && (lines.len() == 1 || lines.iter().all(|line| line.matches(',').count() < 2));
        if !is_own && !is_one_column {
            return self.commands.push(Command::Paste(text.to_owned()));
        }
        let mut cells = Vec::new();
        if let ([value], true) = (&lines[..], is_one_column) {
            let selected = super::between(self.line_of(anchor.row), self.line_of(cursor.row));
            cells.extend(selected.map(|line| (Cell { row: self.row_at(line), ..cursor }, *value)));
        } else {
            for (line, row) in lines.iter().zip((self.line_of(corner.row)..).map(|line| self.row_at(line))) {
                let values = line.split('\t').zip(corner.column..self.columns.len());
                cells.extend(values.map(|(value, column)| (Cell { row, column }, value)));
            }
        }
        self.write_or_tell(cells);
    }

    pub(super) fn write_or_tell(&mut self, cells: Vec<(Cell, &str)>) {
        if let Err((cell, problem)) = self.write(cells) {
            self.tell(format!("{}: {problem}; nothing was changed", self.cell_name(cell)));
        }
    }

    pub(super) fn tell(&mut self, text: String) {
        self.commands.push(Command::Tell(Tone::Error, text));
    }

    /// Writes all of `cells` or, if one is refused, none. Rows beyond the last are added.
    fn write(&mut self, cells: Vec<(Cell, &str)>) -> Result<(), (Cell, String)> {
        let (mut changed, mut blank) = (BTreeMap::new(), R::blank(self.job));
        blank.tags_mut().into_iter().for_each(|tags| self.grid.filter.stamp(tags));
        for (cell, text) in cells {
            if cell.row >= R::MOST {
                return Err((cell, too_many::<R>()));
            }
            let row = changed.entry(cell.row).or_insert_with(|| self.rows.get(cell.row).unwrap_or(&blank).clone());
            let column = &self.columns[cell.column];
            match row.lock(column.field) {
                Some(_) if (column.text)(row, self.job.into()) == text.trim() => {}
                Some(reason) => return Err((cell, reason.to_owned())),
                None => (column.read)(row, text.trim(), self.job.unit).map_err(|problem| (cell, problem))?,
            }
        }
        self.grid.sorted = None;
        self.commands.edit(move |job| {
            let rows = R::all_mut(job);
            for (index, row) in changed {
                match rows.get_mut(index) {
                    Some(old) => *old = row,
                    None => rows.push(row),
                }
            }
        });
        Ok(())
    }

    fn sort(&mut self, index: usize) {
        let is_downwards = self.grid.sorted == Some((index, false));
        let (column, style) = (&self.columns[index], self.job.into());
        let compare = |a: &R, b: &R| -> Ordering {
            match column.kind {
                ColumnKind::Text | ColumnKind::Choice(_) => {
                    (column.text)(a, style).to_lowercase().cmp(&(column.text)(b, style).to_lowercase())
                }
                ColumnKind::Number(value) => value(a).total_cmp(&value(b)),
                ColumnKind::Switch(is_on) => is_on(b).cmp(&is_on(a)),
                ColumnKind::Shape(part) => part(b).area().cmp(&part(a).area()),
                ColumnKind::Bands(sides) => sides(b).cmp(&sides(a)),
            }
        };
        let mut rows = self.rows.to_vec();
        rows.sort_by(|a, b| if is_downwards { compare(b, a) } else { compare(a, b) });
        let mut members = BTreeMap::<&str, Vec<&R>>::new();
        for row in self.rows.iter().rev() {
            row.group().into_iter().for_each(|name| members.entry(name).or_default().push(row));
        }
        for row in &mut rows {
            if let Some(member) = row.group().and_then(|name| members.get_mut(name)?.pop()) {
                *row = member.clone();
            }
        }
        (self.grid.sorted, self.grid.selection) = (Some((index, is_downwards)), None);
        self.grid.wants_focus = false;
        self.commands.edit(move |job| *R::all_mut(job) = rows);
    }
}

fn too_many<R: Row>() -> String {
    format!("a job can have at most {} rows of {}", R::MOST, R::PLURAL)
}
