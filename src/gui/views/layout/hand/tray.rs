//! The parts that the plan lacks, to drag or click back into it. A part that is dropped here is set aside.

use egui::accesskit::Role;
use egui::{Align, CursorIcon, Rect, ScrollArea, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, vec2};

use super::drag::{Drag, Target};
use super::keys::Request;
use super::scenes::Scenes;
use crate::drawing::tables;
use crate::edit::{Editor, Source};
use crate::geometry::Vector;
use crate::gui::kit::picture;
use crate::gui::kit::theme::{self, Colours, RADIUS};
use crate::gui::kit::widgets::{self, paint_text};

pub(super) const HEIGHT: f32 = 52.0;
const CHIP: Vec2 = vec2(168.0, 38.0);

pub(super) fn show(ui: &mut Ui, editor: Editor<'_>, scenes: &Scenes, drag: Option<&Drag>) -> Option<Request> {
    let (colours, aside) = (Colours::of(ui), editor.aside());
    if let Some((is_allowed, _)) = drag.and_then(|drag| drag.over(Target::Tray)) {
        let outline = Stroke::new(2.0, if is_allowed { colours.good } else { colours.error });
        ui.painter().rect_stroke(ui.max_rect().shrink(3.0), RADIUS, outline, StrokeKind::Inside);
    }
    let mut request = None;
    ui.horizontal_centered(|ui| {
        ui.add_space(12.0);
        widgets::title(ui, "Aside");
        if aside.is_empty() {
            widgets::aside(ui, "Drop a part here to take it out of the plan for now.");
        }
        ScrollArea::horizontal().id_salt("aside").show(ui, |ui| {
            for &(part, count) in &aside {
                let (_, rect) = ui.allocate_space(CHIP);
                if ui.is_rect_visible(rect) {
                    request = request.or(chip(ui, rect, editor, scenes, part, count));
                }
            }
        });
    });
    request
}

fn chip(ui: &Ui, rect: Rect, editor: Editor<'_>, scenes: &Scenes, part: usize, count: u64) -> Option<Request> {
    let (colours, painter, job) = (Colours::of(ui), ui.painter(), editor.job);
    let movable = editor.movable(Source::Aside(part));
    let (name, own) = (movable.name(job), movable.rect(job));
    let response = ui.interact(rect, ui.scope_id().with(part), Sense::click_and_drag());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Put back {name}")));
    painter.rect_filled(rect, RADIUS, if response.hovered() { colours.hovered } else { colours.raised });
    widgets::focus_ring(ui, &response);
    let (room, words) = rect.shrink(4.0).split_left_right_at_x(rect.left() + CHIP.y);
    picture::thumbnail(ui, room, &scenes.figure(job, part), part);
    let (upper, lower) = words.with_min_x(words.left() + 6.0).split_top_bottom_at_fraction(0.5);
    let title = if count > 1 { format!("{count} × {name}") } else { name.clone() };
    paint_text(painter, upper, Align::Min, &title, theme::regular(12.0), colours.text);
    paint_text(
        painter,
        lower,
        Align::Min,
        &tables::size(own.length(), own.width(), job.unit),
        theme::regular(11.0),
        colours.weak,
    );
    let response = response
        .on_hover_cursor(CursorIcon::Grab)
        .on_hover_text(format!("Drag {name} onto a sheet, or click to put it where there is room"));
    if response.drag_started() {
        return Some(Request::Grab(Source::Aside(part), Vector::default()));
    }
    response.clicked().then_some(Request::PutBack(part))
}
