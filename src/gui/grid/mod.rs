//! The tables of parts and stock, which behave like a spreadsheet.
//!
//! Below the last row stands a blank one, and typing there adds a row. A grid has one id for the keyboard, whether a
//! cell is being typed in or not, so that no key is lost between cells. Every change is one edit, and so one undo.
//!
//! A cell's row is always that of the job. Rows that the filter hides are passed over, and nothing is done to them.

mod actions;
mod cells;
mod columns;
mod keys;
mod pointer;
mod tags;
mod thumbnails;

use std::ops::RangeInclusive;

use egui::accesskit::Role;
use egui::{
    Align, EventFilter, Frame, Id, Margin, Popup, Rangef, Rect, ScrollArea, Sense, Stroke, StrokeKind, TextEdit, Ui,
    UiBuilder, WidgetInfo, vec2,
};

use self::actions::Action;
pub(super) use self::cells::bands;
pub(super) use self::columns::Row;
use self::columns::{Column, ColumnKind};
use self::tags::{Asked, Filter};
use self::thumbnails::Thumbnails;
use super::kit::field;
use super::kit::icons::Icon;
use super::kit::theme::{self, Colours, ROW};
use super::kit::widgets::{self, Button};
use super::state::{Commands, Document};
use crate::model::{Job, Unit};

/// The width of the row numbers.
const GUTTER: f32 = 28.0;
const KEYS: EventFilter = EventFilter { tab: true, horizontal_arrows: true, vertical_arrows: true, escape: true };

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Cell {
    row: usize,
    column: usize,
}

/// What the user is doing in one table. The rows themselves are in the job.
#[derive(Default)]
pub(super) struct Grid {
    /// The selection reaches from the anchor to the cursor. There is none until the table is first used.
    selection: Option<(Cell, Cell)>,
    draft: Option<Draft>,
    /// Where a run of Tabs began, to which Enter returns.
    home_column: Option<usize>,
    /// The column that was last sorted by, and whether downwards.
    sorted: Option<(usize, bool)>,
    /// The text that was last copied here, which is pasted back as cells rather than read as a list.
    copied: String,
    thumbnails: Thumbnails,
    pub(super) asked: Asked,
    filter: Filter,
    /// The row that the user has just gone to.
    visited: Option<usize>,
    /// The rows on which the user has just used the table's own tool, which may be none.
    tool_rows: Option<Vec<usize>>,
    /// Whether a row was lit in the last frame.
    was_lit: bool,
    wants_reveal: bool,
    wants_focus: bool,
}

/// The text of the cell under the cursor, while it is typed or after it was refused.
struct Draft {
    text: String,
    problem: Option<String>,
    /// Whether typing replaced the old text, in which case the arrows move on to the next cell.
    is_fresh: bool,
}

/// A grid with its rows, for one frame.
struct GridFrame<'a, R> {
    grid: &'a mut Grid,
    document: &'a Document,
    job: &'a Job,
    rows: &'a [R],
    /// The rows that the filter admits, in order.
    shown: Vec<usize>,
    columns: Vec<Column<R>>,
    commands: &'a mut Commands,
    id: Id,
}

impl Grid {
    /// Puts the cursor on `field` of `row`, and scrolls there.
    pub(super) fn go_to<R: Row>(&mut self, job: &Job, row: usize, field: &str) {
        let column = R::columns(job, &self.asked).iter().position(|column| column.field == field).unwrap_or(0);
        let cell = Cell { row, column };
        let asked = std::mem::take(&mut self.asked);
        *self = Self { selection: Some((cell, cell)), asked, wants_reveal: true, wants_focus: true, ..Self::default() };
    }

    /// Selects the row that is `lit` elsewhere if it `reveals` itself, and lets go when the light goes out.
    pub(super) fn follow<R: Row>(&mut self, ui: &Ui, job: &Job, lit: Option<usize>, reveals: bool) {
        let is_in_use = self.draft.is_some() || ui.memory(|memory| memory.has_focus(Id::unique(R::TITLE)));
        match lit {
            Some(row) if reveals && self.draft.is_none() => {
                self.selection =
                    Some((Cell { row, column: R::columns(job, &self.asked).len() - 1 }, Cell { row, column: 0 }));
                self.wants_reveal = true;
                if !self.filter.admits(R::all(job).get(row).and_then(R::tags)) {
                    self.filter = Filter::default();
                }
            }
            None if self.was_lit && !is_in_use => self.selection = None,
            _ => {}
        }
        self.was_lit = lit.is_some();
    }

    pub(super) fn take_tool_rows(&mut self) -> Option<Vec<usize>> {
        self.tool_rows.take()
    }

    /// Scrolls to the cursor, as after the table has lost room.
    pub(super) fn reveal(&mut self) {
        self.wants_reveal = true;
    }

    /// The row that the cursor is on.
    pub(super) fn row(&self) -> Option<usize> {
        self.selection.map(|(_, cursor)| cursor.row)
    }

    pub(super) fn take_visited(&mut self) -> Option<usize> {
        self.visited.take()
    }

    /// A bar with the table's name, `summary` and tools, and the table in the rest of `ui`.
    /// `tag_tool` stands beside the filter, where there are tags.
    pub(super) fn show<R: Row>(
        &mut self,
        ui: &mut Ui,
        document: &Document,
        summary: &str,
        tag_tool: impl FnOnce(&mut Ui, &mut Commands),
        commands: &mut Commands,
    ) {
        let (job, id) = (&**document.job(), Id::unique(R::TITLE));
        let (rows, columns) = (R::all(job), R::columns(job, &self.asked));
        let shown = (0..rows.len()).filter(|&row| self.filter.admits(rows[row].tags())).collect();
        let mut sheet = GridFrame { grid: self, document, job, rows, shown, columns, commands, id };
        sheet.keep_selection_inside();
        widgets::bar(ui, |ui| sheet.tools(ui, summary));
        if R::HAS_TAGS && (!sheet.grid.filter.is_empty() || job.parts.iter().any(|part| !part.tags.is_empty())) {
            widgets::bar(ui, |ui| sheet.tag_tools(ui, tag_tool));
        }
        if ui.memory(|memory| memory.has_focus(id) && memory.allows_interaction(ui.layer_id())) {
            sheet.take_keys(ui);
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        ScrollArea::horizontal().id_salt(id).auto_shrink(false).show(ui, |ui| {
            let widths = sheet.widths(ui.available_width());
            ui.set_width(GUTTER + widths.iter().sum::<f32>());
            let spans = spans(ui.cursor().left() + GUTTER, &widths);
            sheet.headings(ui, &spans);
            let revealed = sheet.cursor().filter(|_| sheet.grid.wants_reveal);
            let body = ScrollArea::vertical().auto_shrink(false).animated(false).min_scrolled_height(ROW);
            body.show_viewport(ui, |ui, in_sight| sheet.body(ui, in_sight, &spans));
            if let Some(cursor) = revealed {
                ui.scroll_to_rect(Rect::from_x_y_ranges(spans[cursor.column], ui.min_rect().y_range()), None);
            }
        });
    }
}

fn spans(mut left: f32, widths: &[f32]) -> Vec<Rangef> {
    let span = |width: &f32| {
        left += width;
        Rangef::new(left - width, left)
    };
    widths.iter().map(span).collect()
}

fn between(a: usize, b: usize) -> RangeInclusive<usize> {
    a.min(b)..=a.max(b)
}

impl<R: Row> GridFrame<'_, R> {
    fn cursor(&self) -> Option<Cell> {
        self.grid.selection.map(|(_, cursor)| cursor)
    }

    /// The selected rows, without the blank one.
    fn selected_rows(&self) -> Vec<usize> {
        let Some((anchor, cursor)) = self.grid.selection else { return Vec::new() };
        self.shown.iter().copied().filter(|row| between(anchor.row, cursor.row).contains(row)).collect()
    }

    /// Where `row` is among those that are shown, or where the next of them is.
    fn line_of(&self, row: usize) -> usize {
        self.shown.partition_point(|&shown| shown < row) + row.saturating_sub(self.rows.len())
    }

    /// The row on a `line` of the table. Beyond the last, they are rows to be added.
    fn row_at(&self, line: usize) -> usize {
        self.shown.get(line).copied().unwrap_or_else(|| self.rows.len().saturating_add(line - self.shown.len()))
    }

    fn selected_columns(&self) -> RangeInclusive<usize> {
        let (anchor, cursor) = self.grid.selection.unwrap_or_default();
        between(anchor.column, cursor.column)
    }

    /// An undo, another task or the filter may have taken rows or columns away.
    fn keep_selection_inside(&mut self) {
        let inside = |cell: Cell| Cell {
            row: self.row_at(self.line_of(cell.row).min(self.shown.len())),
            column: cell.column.min(self.columns.len() - 1),
        };
        self.grid.selection = self.grid.selection.map(|(anchor, cursor)| (inside(anchor), inside(cursor)));
    }

    /// Numbers get the width that the first rows need. Room to spare goes to the text, by how much it needs.
    fn widths(&self, room: f32) -> Vec<f32> {
        const DIGIT: f32 = 8.0;
        let need = |column: &Column<R>| {
            let lengths = self.rows.iter().take(48).map(|row| (column.text)(row, self.job.into()).chars().count());
            DIGIT * lengths.max().unwrap_or(0) as f32
        };
        let (least, shares): (Vec<f32>, Vec<f32>) = (self.columns.iter())
            .map(|column| match column.kind {
                ColumnKind::Text => (column.width, (need(column) - column.width).max(1.0)),
                ColumnKind::Number(_) if self.job.unit != Unit::Inch => (column.width.max(need(column) + 8.0), 0.0),
                _ => (column.width, 0.0),
            })
            .unzip();
        let spare = (room - GUTTER - least.iter().sum::<f32>()).max(0.0) / shares.iter().sum::<f32>();
        least.iter().zip(&shares).map(|(least, share)| (least + spare * share).floor()).collect()
    }

    fn tools(&mut self, ui: &mut Ui, summary: &str) {
        widgets::title(ui, R::TITLE);
        widgets::from_right(ui, |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            let has_rows = !self.selected_rows().is_empty();
            for (icon, name, action, enabled) in [
                (Icon::Bin, format!("Delete the selected {}", R::PLURAL), Action::Delete, has_rows),
                (Icon::Duplicate, format!("Duplicate the selected {}", R::PLURAL), Action::Duplicate, has_rows),
                (Icon::Plus, format!("Add {}", R::ONE), Action::Add, true),
            ] {
                if Button::tool(icon, &name).enabled(enabled).clicked(ui) {
                    self.act(ui, action);
                }
            }
            if let Some((icon, name)) = R::tool(self.job)
                && Button::tool(icon, name).enabled(!self.rows.is_empty()).clicked(ui)
            {
                self.act(ui, Action::Tool);
            }
            if R::HAS_TAGS {
                self.grid.asked.menu(ui, self.job);
            }
            ui.with_layout(egui::Layout::left_to_right(Align::Center), |ui| widgets::aside(ui, summary));
        });
    }

    fn tag_tools(&mut self, ui: &mut Ui, tool: impl FnOnce(&mut Ui, &mut Commands)) {
        let names = Asked::default();
        let names = names.tag_names(self.job);
        if self.grid.filter.show(ui, self.job, &names, 140.0) {
            (self.grid.selection, self.grid.draft) = (None, None);
            ui.request_repaint();
        }
        tool(ui, self.commands);
        if !self.grid.filter.is_empty() {
            widgets::aside(ui, format!("{} of {} rows", self.shown.len(), self.rows.len()));
        }
    }

    fn body(&mut self, ui: &mut Ui, in_sight: Rect, spans: &[Rangef]) {
        let count = self.shown.len() + 1;
        let (whole, _) = ui.allocate_exact_size(vec2(ui.available_width(), ROW * count as f32), Sense::hover());
        let heights = |line: usize| Rangef::new(whole.top() + ROW * line as f32, whole.top() + ROW * (line + 1) as f32);
        let rect_of =
            |sheet: &Self, cell: Cell| Rect::from_x_y_ranges(spans[cell.column], heights(sheet.line_of(cell.row)));
        let pointer = ui.interact(whole, self.id.with("pointer"), Sense::CLICK | Sense::DRAG);
        for line in (in_sight.top() / ROW) as usize..count.min((in_sight.bottom() / ROW) as usize + 1) {
            self.row(ui, self.row_at(line), Rect::from_x_y_ranges(whole.x_range(), heights(line)), spans);
        }
        let cursor_rect = rect_of(self, self.cursor().unwrap_or_default());
        self.hold_keyboard(ui, cursor_rect);
        if let Some(position) = pointer.interact_pointer_pos() {
            let row = self.row_at((((position.y - whole.top()) / ROW) as usize).min(count - 1));
            let column = spans.iter().rposition(|span| span.min <= position.x);
            self.take_pointer(ui, &pointer, row, column);
        }
        pointer.context_menu(|ui| self.menu(ui));
        if std::mem::take(&mut self.grid.wants_focus) && !ui.memory(|memory| memory.has_focus(self.id)) {
            ui.memory_mut(|memory| memory.request_focus(self.id));
            ui.request_repaint();
        }
        if let Some(cursor) = self.cursor().filter(|_| std::mem::take(&mut self.grid.wants_reveal)) {
            ui.scroll_to_rect(rect_of(self, cursor), None);
        }
    }

    /// The widget that has the keyboard: a text input while there is a draft, and otherwise just the cursor.
    fn hold_keyboard(&mut self, ui: &mut Ui, rect: Rect) {
        let (colours, cursor) = (Colours::of(ui), self.cursor().unwrap_or_default());
        let name = self.cell_name(cursor);
        let response = if let Some(draft) = &mut self.grid.draft {
            let rect = rect.with_max_x(rect.right().max((rect.left() + 72.0).min(ui.max_rect().right())));
            let frame = Frame::new().fill(colours.backdrop).inner_margin(Margin::symmetric(6, 4));
            let edit = TextEdit::singleline(&mut draft.text).id(self.id).font(theme::regular(12.5)).frame(frame);
            let edit = edit.event_filter(KEYS).return_key(None).desired_width(rect.width());
            ui.new_child(UiBuilder::new().max_rect(rect)).add(edit).accessible_name(format!("Edit: {name}"))
        } else {
            // Without this, egui would go on taking the grid for a text input.
            ui.data_mut(|data| data.remove::<egui::text_edit::TextEditState>(self.id));
            let response = ui.interact(rect, self.id, Sense::FOCUSABLE);
            response.widget_info(|| WidgetInfo::labeled(Role::Grid, true, format!("{} table", R::TITLE)));
            ui.memory_mut(|memory| memory.set_focus_lock_filter(self.id, KEYS));
            response
        };
        if response.has_focus() {
            self.grid.selection.get_or_insert_default();
        } else if response.lost_focus() && !self.grid.wants_focus {
            self.hand_in();
        }
        let problem = self.grid.draft.as_ref().and_then(|draft| draft.problem.as_deref());
        if response.has_focus() || problem.is_some() {
            let ink = if problem.is_some() { colours.error } else { colours.accent };
            ui.painter().rect_stroke(response.rect, 2.0, Stroke::new(1.5, ink), StrokeKind::Inside);
        }
        if let Some(problem) = problem.filter(|_| ui.is_rect_visible(rect)) {
            Popup::from_response(&response)
                .interactable(false)
                .gap(2.0)
                .width(260.0)
                .show(|ui| field::problem(ui, problem));
        }
    }

    fn move_to(&mut self, cell: Cell, extends: bool) {
        let anchor = self.grid.selection.filter(|_| extends).map_or(cell, |(anchor, _)| anchor);
        self.grid.selection = Some((anchor, cell));
        (self.grid.home_column, self.grid.visited) = (None, Some(cell.row));
        self.grid.wants_reveal = true;
    }
}
