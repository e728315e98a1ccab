//! How a grid's headings and rows look.

use egui::accesskit::Role;
use egui::{Align, Color32, Rangef, Rect, Sense, Stroke, StrokeKind, Ui, WidgetInfo, pos2, vec2};

use super::actions::Action;
use super::{Cell, Column, ColumnKind, GUTTER, GridFrame, Row, between};
use crate::gui::kit::icons::Icon;
use crate::gui::kit::theme::{self, Colours, ROW, SMALL};
use crate::gui::kit::widgets::paint_text;
use crate::gui::kit::{picture, words};

fn align<R>(column: &Column<R>) -> Align {
    match column.kind {
        ColumnKind::Text => Align::Min,
        ColumnKind::Number(_) => Align::Max,
        ColumnKind::Switch(_) | ColumnKind::Choice(_) | ColumnKind::Shape(_) | ColumnKind::Bands(_) => Align::Center,
    }
}

/// Where a cell's text goes.
fn inside<R>(rect: Rect, column: &Column<R>) -> Rect {
    match align(column) {
        Align::Min => rect.with_min_x(rect.left() + 6.0),
        Align::Max => rect.with_max_x(rect.right() - 6.0),
        Align::Center => rect,
    }
}

impl<R: Row> GridFrame<'_, R> {
    /// Such as "Length of part 3".
    pub(super) fn cell_name(&self, cell: Cell) -> String {
        format!("{} of {} {}", words::capitalised(&self.columns[cell.column].name()), R::NOUN, cell.row + 1)
    }

    /// Why the cell cannot be typed in, if it cannot.
    pub(super) fn lock(&self, cell: Cell) -> Option<&'static str> {
        self.rows.get(cell.row)?.lock(self.columns[cell.column].field)
    }

    pub(super) fn headings(&mut self, ui: &mut Ui, spans: &[Rangef]) {
        let colours = Colours::of(ui);
        let (whole, _) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::hover());
        ui.painter().hline(whole.x_range(), whole.bottom() - 0.5, colours.hairline());
        for (index, span) in spans.iter().enumerate() {
            let (column, rect) = (&self.columns[index], Rect::from_x_y_ranges(*span, whole.y_range()));
            let response = ui.interact(rect, self.id.with(("heading", index)), Sense::CLICK);
            response.widget_info(|| {
                WidgetInfo::labeled(Role::ColumnHeader, true, format!("Sort {} by {}", R::PLURAL, column.name()))
            });
            let ink = if response.hovered() { colours.text } else { colours.weak };
            paint_text(ui.painter(), inside(rect, column), align(column), &column.title, theme::regular(SMALL), ink);
            if let Some((_, is_downwards)) = self.grid.sorted.filter(|(sorted, _)| *sorted == index) {
                let sign = if is_downwards { Icon::Down } else { Icon::Up };
                sign.paint(ui.painter(), pos2(rect.center().x, rect.top() + 3.5), 10.0, colours.accent);
            }
            let about = if column.about.is_empty() { String::new() } else { words::sentence(column.about) + " " };
            if response.on_hover_text(about + "Click to sort.").clicked() {
                self.act(ui, Action::Sort(index));
            }
        }
    }

    pub(super) fn row(&self, ui: &Ui, row: usize, whole: Rect, spans: &[Rangef]) {
        let (colours, painter) = (Colours::of(ui), ui.painter());
        let is_selected =
            self.grid.selection.is_some_and(|(anchor, cursor)| between(anchor.row, cursor.row).contains(&row));
        if ui.rect_contains_pointer(whole) {
            painter.rect_filled(whole, 0.0, colours.panel.lerp_to_gamma(colours.raised, 0.6));
        }
        if is_selected {
            let columns = self.selected_columns();
            let selected =
                Rect::from_x_y_ranges(spans[*columns.start()].min..=spans[*columns.end()].max, whole.y_range());
            painter.rect_filled(selected, 0.0, colours.tint(colours.accent));
        }
        painter.hline(whole.x_range(), whole.bottom() - 0.5, Stroke::new(1.0, colours.line.gamma_multiply(0.5)));
        let gutter = whole.with_max_x(whole.left() + GUTTER);
        let group = |row: Option<usize>| self.rows.get(row?)?.group();
        if let Some(name) = group(Some(row)) {
            // A bracket, which runs on over the neighbours in the same group.
            let [above, below] =
                [row.checked_sub(1), Some(row + 1)].map(|other| if group(other) == Some(name) { 0.0 } else { 3.0 });
            let bracket =
                Rect::from_min_max(gutter.left_top() + vec2(3.0, above), gutter.left_bottom() + vec2(6.0, -below));
            painter.rect_filled(bracket, 0.0, colours.accent);
        }
        let faults = self.document.faults_at(R::place(row));
        let mut faults = faults.filter(|fault| self.columns.iter().all(|column| column.field != fault.field));
        let is_blank = row == self.rows.len();
        let trouble = match faults.next() {
            Some(fault) => Some((format!("{} {}", fault.field, fault.problem), colours.error)),
            None if is_blank => None,
            None => R::warning(self.job, row).map(|warning| (warning, colours.warning)),
        };
        if let Some((text, ink)) = trouble {
            Icon::Warning.paint(painter, gutter.center() + vec2(3.0, 0.0), 14.0, ink);
            ui.interact(gutter, self.id.with(("trouble", row)), Sense::hover()).on_hover_text(words::sentence(&text));
        } else if is_blank {
            Icon::Plus.paint(painter, gutter.center() + vec2(5.0, 0.0), 12.0, colours.faint);
        } else {
            let (room, ink) =
                (gutter.with_max_x(gutter.right() - 3.0), if is_selected { colours.accent } else { colours.faint });
            let size = if row < 999 { 10.5 } else { 7.5 };
            paint_text(painter, room, Align::Max, &(row + 1).to_string(), theme::regular(size), ink);
        }
        for (column, span) in spans.iter().enumerate() {
            self.cell(ui, Cell { row, column }, Rect::from_x_y_ranges(*span, whole.y_range()));
        }
    }

    fn cell(&self, ui: &Ui, cell: Cell, rect: Rect) {
        let (colours, painter, column) = (Colours::of(ui), ui.painter(), &self.columns[cell.column]);
        let response = ui.interact(rect, self.id.with((cell.row, cell.column)), Sense::hover());
        let text = self.rows.get(cell.row).map(|row| (column.text)(row, self.job.into())).unwrap_or_default();
        response.widget_info(|| WidgetInfo {
            current_text_value: Some(text.clone()),
            ..WidgetInfo::labeled(Role::Cell, true, self.cell_name(cell))
        });
        let write =
            |text: &str, ink| paint_text(painter, inside(rect, column), align(column), text, theme::regular(12.5), ink);
        let Some(row) = self.rows.get(cell.row) else {
            if column.field == "name" {
                write(&format!("Add {}", R::ONE), colours.faint);
            }
            return;
        };
        let fault = self.document.faults_at(R::place(cell.row)).find(|fault| fault.field == column.field);
        if fault.is_some() {
            painter.rect(
                rect.shrink(1.0),
                2.0,
                colours.tint(colours.error),
                Stroke::new(1.0, colours.error),
                StrokeKind::Inside,
            );
        }
        let lock = self.lock(cell);
        let ink = if row.is_on() { lock.map_or(colours.text, |_| colours.weak) } else { colours.faint };
        let mut is_cut_short = false;
        match column.kind {
            // The first switch of a part is also the key to its colour.
            ColumnKind::Switch(is_on) if cell.column == 0 => {
                switch(ui, rect, is_on(row), picture::part_colour(ui, cell.row), ink)
            }
            ColumnKind::Switch(is_on) => switch(ui, rect, is_on(row), colours.hovered, ink),
            ColumnKind::Bands(sides) => {
                bands(ui, Rect::from_center_size(rect.center(), vec2(18.0, 11.0)), sides(row), 2.0)
            }
            ColumnKind::Shape(part) => self.grid.thumbnails.show(ui, &response, part(row), cell.row),
            _ if text.is_empty() && fault.is_some() => _ = write("?", colours.error),
            _ if text.is_empty() => _ = write(column.hint, colours.faint),
            _ => is_cut_short = write(&text, ink),
        }
        let tip = match fault {
            Some(fault) if text.is_empty() => format!("Type the {}.", fault.field),
            Some(fault) => words::sentence(&format!("{} {}", fault.field, fault.problem)),
            None if is_cut_short => text,
            None if let Some(reason) = lock => words::sentence(reason),
            None => return,
        };
        response.on_hover_text(tip);
    }
}

fn switch(ui: &Ui, cell: Rect, is_on: bool, fill: Color32, ink: Color32) {
    let rect = Rect::from_center_size(cell.center(), vec2(14.0, 14.0));
    if is_on {
        ui.painter().rect_filled(rect, 3.0, fill);
        Icon::Check.paint(ui.painter(), rect.center(), 11.0, ink);
    } else {
        ui.painter().rect_stroke(
            rect,
            3.0,
            Stroke::new(1.0, Colours::of(ui).faint.gamma_multiply(0.7)),
            StrokeKind::Inside,
        );
    }
}

/// A part's outline, with its banded `sides` (bottom, right, top, left) drawn `width` wide.
pub(crate) fn bands(ui: &Ui, part: Rect, sides: [bool; 4], width: f32) {
    let corners = [part.left_bottom(), part.right_bottom(), part.right_top(), part.left_top()];
    ui.painter().rect_stroke(
        part,
        0.0,
        Stroke::new(1.0, Colours::of(ui).faint.gamma_multiply(0.6)),
        StrokeKind::Middle,
    );
    for side in (0..4).filter(|&side| sides[side]) {
        let edge = Rect::from_two_pos(corners[side], corners[(side + 1) % 4]).expand(width / 2.0);
        ui.painter().rect_filled(edge, 0.0, picture::colour(picture::palette(ui).band));
    }
}
