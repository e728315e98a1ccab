//! The table in a drawing's preview that says what each kind of line is for.

use egui::accesskit::Role;
use egui::{Align, Color32, Id, Rect, ScrollArea, Sense, Shape, Stroke, Ui, UiBuilder, Vec2, WidgetInfo, pos2, vec2};

use crate::formats::import::{Assignment, Look, Pen, Purpose, Reason};
use crate::geometry::Rounding;
use crate::gui::kit::theme::{self, Colours};
use crate::gui::kit::widgets::{self, paint_text};
use crate::gui::kit::{field, picture, words};
use crate::gui::state::import::DrawingImport;
use crate::model::Operation;
use crate::notation;

const ROW: f32 = 48.0;
const CHOOSER: f32 = 102.0;
const DEPTH: f32 = 60.0;

pub(super) fn show(ui: &mut Ui, size: Vec2, import: &mut DrawingImport, refusals: &mut Vec<String>) {
    ui.allocate_ui_with_layout(size, egui::Layout::top_down(Align::Min), |ui| {
        ui.set_min_size(size);
        ui.spacing_mut().item_spacing.y = 0.0;
        let list = ScrollArea::vertical().id_salt("operations").auto_shrink(false).max_height(size.y);
        list.show_rows(ui, ROW, import.table.len(), |ui, rows| {
            rows.for_each(|index| refusals.extend(row(ui, import, index)))
        });
    });
}

/// Returns why the typed depth is refused.
fn row(ui: &mut Ui, import: &mut DrawingImport, index: usize) -> Option<String> {
    let Assignment { pen, count, purpose, depth, reason } = import.table[index].clone();
    let (colours, unit) = (Colours::of(ui), import.setting.unit);
    let (whole, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::hover());
    let mut kind = pen.kind();
    kind[..1].make_ascii_uppercase();
    let (title, facts) = match &*pen.layer {
        "" | "0" => (kind.clone(), format!("{count} drawn")),
        layer => (layer.to_owned(), format!("{kind} · {count}")),
    };
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, format!("{title}, {facts}: {}", purpose.word())));
    if reason != Reason::Usual {
        response.on_hover_text(words::sentence(&format!("{}, {}", purpose.word(), reason.words())));
    }
    sample(ui, Rect::from_center_size(pos2(whole.left() + 18.0, whole.center().y), vec2(26.0, 26.0)), &pen);

    let chooser =
        Rect::from_center_size(pos2(whole.right() - 10.0 - CHOOSER / 2.0, whole.center().y), vec2(CHOOSER, theme::ROW));
    let has_depth = depth.is_some() || matches!(purpose, Purpose::Work(Operation::Pocket | Operation::Drill));
    let input = Rect::from_min_size(chooser.min - vec2(DEPTH + 6.0, 0.0), vec2(DEPTH, theme::ROW));
    let right = if has_depth { input.left() } else { chooser.left() } - 6.0;
    let text = whole.with_min_x(whole.left() + 40.0).with_max_x(right).shrink2(vec2(0.0, 6.0));
    let (upper, lower) = text.split_top_bottom_at_fraction(0.5);
    let ink = if purpose == Purpose::Ignore { colours.weak } else { colours.text };
    paint_text(ui.painter(), upper, Align::Min, &title, theme::strong(12.5), ink);
    paint_text(ui.painter(), lower, Align::Min, &facts, theme::regular(12.0), colours.weak);
    ui.painter().hline(whole.x_range(), whole.bottom() - 0.5, colours.hairline());

    let name = if title == kind { title } else { format!("{} on {title}", pen.kind()) };
    let choices =
        Vec::from_iter(Purpose::all().map(|each| (each, each.word()[..1].to_uppercase() + &each.word()[1..])));
    let mut child = ui.new_child(UiBuilder::new().id_salt(("operation", index)).max_rect(chooser));
    if let Some(chosen) = widgets::choose(&mut child, &format!("Operation for {name}"), CHOOSER, purpose, &choices) {
        import.assign(index, chosen, None);
    }
    if !has_depth {
        return None;
    }
    let (name, current) =
        (format!("Depth for {name}"), depth.map_or_else(String::new, |depth| notation::length_with_unit(depth, unit)));
    let read = |text: &str| field::optional(text, |text| field::read_size(text, unit, Rounding::Nearest));
    let (id, mut child) = (Id::unique(("depth", index)), ui.new_child(UiBuilder::new().max_rect(input)));
    let (typed, refusal) = field::input(&mut child, id, &name, &current, read, |edit| edit.hint_text("Depth"));
    typed.into_iter().for_each(|depth| import.assign(index, purpose, depth));
    refusal.map(|refusal| format!("{name}: {refusal}"))
}

/// What the pen draws, on paper, where black and white lines can both be seen.
fn sample(ui: &Ui, room: Rect, pen: &Pen) {
    let ink = pen.colour.map_or(Color32::BLACK, picture::colour);
    let (painter, stroke, inner) = (ui.painter(), Stroke::new(2.0, ink), room.shrink(5.0));
    painter.rect_filled(room, 4.0, Color32::from_gray(226));
    let line = [inner.left_bottom(), inner.right_top()];
    match pen.look {
        Look::Solid => _ = painter.line_segment(line, stroke),
        Look::Dashed => painter.extend(Shape::dashed_line(&line, stroke, 5.0, 3.5)),
        Look::Chain => painter.extend(Shape::dashed_line_with_offset(&line, stroke, &[7.5, 2.0], &[2.8, 2.8], 0.0)),
        Look::Filled | Look::Hatched => _ = painter.rect_filled(inner, 2.0, ink),
        Look::Text => _ = paint_text(painter, room, Align::Center, "Aa", theme::strong(12.5), ink),
        Look::Points => _ = painter.circle_filled(room.center(), 2.5, ink),
    }
}
