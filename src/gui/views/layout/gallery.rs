//! Every pattern of a plan once, with its count, all at one scale.

use std::sync::Arc;

use egui::accesskit::Role;
use egui::{
    Align, Align2, CursorIcon, Rect, ScrollArea, Sense, Stroke, StrokeKind, Ui, UiBuilder, Vec2, WidgetInfo, vec2,
};

use super::{Drawn, locks, ticks};
use crate::drawing::{Emphasis, Numbering, View, tables};
use crate::gui::kit::picture;
use crate::gui::kit::theme::{self, Colours};
use crate::gui::kit::widgets::{one_line, paint_text};
use crate::gui::state::Commands;
use crate::notation;
use crate::project::{PlanSheets, has_sheets};

const GAP: f32 = 8.0;
const PADDING: f32 = 8.0;
const HEAD: f32 = 28.0;
const TOOL: f32 = 22.0;
/// The least width of a card when the gallery scrolls, and when that would spare it from scrolling.
const NARROW: f32 = 168.0;
const NARROWEST: f32 = 128.0;

type Tool = fn(&mut Ui, &Arc<PlanSheets>, usize, &mut Commands);

/// `lit` is the part that stands out. Returns the pattern that was clicked.
pub(super) fn show(
    ui: &mut Ui,
    drawn: &Drawn,
    sheets: &Arc<PlanSheets>,
    lit: Option<usize>,
    commands: &mut Commands,
) -> Option<usize> {
    let count = drawn.plan.patterns.len();
    let largest = drawn.largest();
    let room = ui.available_size() - Vec2::splat(GAP);
    // A run's length takes more of a card's head than a count of sheets.
    let narrowest = if drawn.job.task.has_open_length() { NARROW } else { NARROWEST };
    let (columns, card) =
        if drawn.job.is_bars() { (1, row(room, largest)) } else { arrange(room, largest, count, narrowest) };
    let scale = ((card.x - 2.0 * PADDING) / largest.x).min((card.y - HEAD - PADDING) / largest.y);
    let (order, mut clicked) = (ticks::order(sheets), None);
    ScrollArea::vertical().id_salt("gallery").auto_shrink(false).show_viewport(ui, |ui, in_sight| {
        let step = card + Vec2::splat(GAP);
        let (whole, _) =
            ui.allocate_exact_size(vec2(room.x, step.y * count.div_ceil(columns) as f32 + GAP), Sense::hover());
        let [first, last] = [in_sight.top() - GAP, in_sight.bottom() + step.y].map(|y| (y / step.y) as usize * columns);
        for (place, &index) in order.iter().enumerate().take(last).skip(first) {
            let corner = whole.min + Vec2::splat(GAP) + step * vec2((place % columns) as f32, (place / columns) as f32);
            let rect = Rect::from_min_size(corner, card);
            let tools: [(bool, Tool); 2] =
                [(has_sheets(&drawn.job), ticks::button), (locks::applies(sheets, index), locks::button)];
            let tools: Vec<Tool> = tools.into_iter().filter_map(|(applies, tool)| applies.then_some(tool)).collect();
            let text_end = rect.right() - PADDING.max(TOOL * tools.len() as f32 + 7.0);
            if show_card(ui, rect, text_end, (drawn, sheets), index, scale, lit) {
                clicked = Some(index);
            }
            for (slot, tool) in tools.into_iter().enumerate() {
                let centre = rect.right_top() + vec2(-13.0 - (TOOL + 4.0) * slot as f32, HEAD / 2.0);
                let room = UiBuilder::new().max_rect(Rect::from_center_size(centre, Vec2::splat(TOOL)));
                tool(&mut ui.new_child(room.id_salt((index, slot))), sheets, index, commands);
            }
        }
    });
    clicked
}

/// The size of the card for a bar, which has a row of its own.
fn row(room: Vec2, bar: Vec2) -> Vec2 {
    let width = (room.x - GAP).floor();
    vec2(width, ((width - 2.0 * PADDING) * bar.y / bar.x).ceil() + HEAD + PADDING)
}

/// The number of columns and the size of a card: the largest cards that all fit in `room`, or else narrow ones.
fn arrange(room: Vec2, pattern: Vec2, count: usize, narrowest: f32) -> (usize, Vec2) {
    let [usual, most] = [NARROW, narrowest].map(|width| ((room.x / (width + GAP)) as usize).clamp(1, count));
    let natural = |columns: usize| {
        let width = (room.x / columns as f32 - GAP).floor();
        vec2(width, ((width - 2.0 * PADDING) * (pattern.y / pattern.x).min(1.5)).ceil() + HEAD + PADDING)
    };
    let squeezed = |columns: usize| {
        natural(columns).min(vec2(f32::INFINITY, (room.y / count.div_ceil(columns) as f32 - GAP).floor()))
    };
    let best = (1..=most).rev().max_by(|&a, &b| squeezed(a).y.total_cmp(&squeezed(b).y)).unwrap_or(most);
    if squeezed(best).y >= 0.9 * natural(most).y { (best, squeezed(best)) } else { (usual, natural(usual)) }
}

fn show_card(
    ui: &Ui,
    rect: Rect,
    text_end: f32,
    (drawn, sheets): (&Drawn, &PlanSheets),
    index: usize,
    scale: f32,
    lit: Option<usize>,
) -> bool {
    let (colours, painter) = (Colours::of(ui), ui.painter());
    let (job, pattern, scene) = (&drawn.job, &drawn.plan.patterns[index], drawn.scene(index));
    let response = ui.interact(rect, ui.scope_id().with(("pattern", index)), Sense::click());
    let amount = tables::amount(job, pattern);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Pattern {}, {amount}", index + 1)));
    let outline =
        if response.hovered() || response.has_focus() { Stroke::new(1.5, colours.accent) } else { colours.hairline() };
    painter.rect(rect, 6.0, colours.panel, outline, StrokeKind::Inside);

    let (head, below) = rect.shrink2(vec2(PADDING, 0.0)).split_top_bottom_at_y(rect.top() + HEAD);
    let head = head.with_max_x(text_end);
    // The numbers of a pattern's sheets tell how many there are.
    let (number, other) = (Numbering::list(sheets.numbers[index].iter().copied()), theme::regular(12.0));
    let after =
        head.with_min_x(head.left() + one_line(painter, &number, theme::strong(12.0), head.width()).size().x + 6.0);
    let ink = if pattern.repeat > 1 { colours.accent } else { colours.text };
    paint_text(painter, head, Align::Min, &number, theme::strong(12.0), ink);
    let amount = if job.task.has_open_length() || job.is_bars() { amount } else { String::new() };
    let amount_width = one_line(painter, &amount, theme::strong(12.0), after.width()).size().x;
    paint_text(painter, after, Align::Max, &amount, theme::strong(12.0), colours.accent);
    let stock = Some(job.stock[pattern.stock].name.clone()).filter(|name| !name.is_empty());
    let source = sheets.revision.stock[pattern.stock].leftover.map(|leftover| format!("From sheet {}", leftover.sheet));
    let name = source.or(stock).unwrap_or_else(|| tables::stock_label(job, pattern.stock));
    let name = match job.stock[pattern.stock].length.filter(|_| job.is_bars()) {
        Some(length) => {
            format!("{} · {}", tables::stock_label(job, pattern.stock), notation::brief_length_with_unit(length, job))
        }
        None => name,
    };
    paint_text(painter, after.with_max_x(after.right() - amount_width), Align::Min, &name, other, colours.weak);

    let size = drawn.size(index) * scale;
    // Bars start in line, so that their lengths can be compared.
    let align = if job.is_bars() { Align2::LEFT_CENTER } else { Align2::CENTER_CENTER };
    let frame = picture::frame(align.align_size_within_rect(size, below.with_max_y(below.bottom() - PADDING)));
    let text_sizes = (rect.width() > 240.0).then_some([8.0, 11.0]);
    picture::paint_with(ui, scene, &View { text_sizes, ..View::thumbnail(scene, frame) }, Emphasis { kind: lit });
    stamp(ui, below.shrink2(vec2(0.0, 1.0)), sheets.cut(index), pattern.repeat as usize);
    let response = response.on_hover_cursor(CursorIcon::PointingHand);
    response.on_hover_ui(|ui| _ = ui.label(drawn.facts(index))).clicked()
}

/// Says how many of a card's `count` sheets are `cut`, and fades its picture once all are.
fn stamp(ui: &Ui, picture: Rect, cut: usize, count: usize) {
    let (colours, painter) = (Colours::of(ui), ui.painter());
    let text = match cut {
        0 => return,
        _ if cut < count => format!("{cut} of {count} cut"),
        _ => {
            painter.rect_filled(picture.with_max_y(picture.bottom() - 2.0), 0.0, colours.panel.gamma_multiply(0.7));
            "Cut".to_owned()
        }
    };
    let text = one_line(painter, &text, theme::strong(12.0), picture.width());
    let plate = Rect::from_center_size(picture.center() - vec2(0.0, PADDING / 2.0), text.size() + vec2(16.0, 6.0));
    painter.rect(plate, 10.0, colours.panel, Stroke::new(1.0, colours.good), StrokeKind::Inside);
    painter.galley(plate.center() - text.size() / 2.0, text, colours.good);
}
