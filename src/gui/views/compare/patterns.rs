//! Below each compared plan, its patterns. All are drawn at one scale, so that a longer strip looks longer.

use egui::accesskit::Role;
use egui::{Align, Rect, ScrollArea, Sense, Ui, Vec2, WidgetInfo, pos2, vec2};

use super::{Column, GUTTER, TITLES};
use crate::drawing::{Emphasis, View, tables};
use crate::gui::kit::picture;
use crate::gui::kit::theme::{self, Colours};
use crate::gui::kit::widgets::paint_text;
use crate::gui::state::{Run, State};
use crate::gui::views::layout::Drawn;
use crate::model::Pattern;

const GAP: f32 = 8.0;
const CAPTION: f32 = 18.0;
/// Patterns go side by side within a column to save scrolling, but get no narrower than this.
const NARROWEST: f32 = 92.0;

pub(super) fn show(ui: &mut Ui, state: &State, run: &Run, columns: &[Column<'_>], drawn: &[Drawn]) {
    let (colours, room) = (Colours::of(ui), ui.available_rect_before_wrap());
    ui.painter().hline(room.x_range().shrink(12.0), room.top(), colours.hairline());
    for column in &columns[1..] {
        ui.painter().vline(column.span.min - GUTTER / 2.0, room.y_range(), colours.hairline());
    }
    let title = Rect::from_min_size(room.min + vec2(12.0, GAP), vec2(TITLES - 12.0, CAPTION));
    paint_text(ui.painter(), title, Align::Min, "Patterns", theme::regular(12.0), colours.weak);
    let largest = drawn.iter().map(Drawn::largest).fold(Vec2::ZERO, Vec2::max);
    let count = drawn.iter().map(|drawn| drawn.plan.patterns.len()).max().unwrap_or(1);
    let (abreast, scale) = arrange(vec2(columns[0].span.span(), room.height() - GAP), largest, count);
    let step = largest * scale + vec2(GAP, GAP + CAPTION);
    ScrollArea::vertical().id_salt("compared patterns").auto_shrink(false).show(ui, |ui| {
        let (_, whole) = ui.allocate_space(vec2(room.width(), GAP + step.y * count.div_ceil(abreast) as f32));
        for (column, own) in columns.iter().zip(drawn) {
            // Only plans of one job count their parts and stock alike.
            let is_comparable = [column, &columns[0]].iter().all(|column| run.takes_plans_of(column.job));
            let first = (column.letter != columns[0].letter && is_comparable).then_some(&columns[0]);
            let emphasis = Emphasis { kind: state.lit_in(column.job) };
            for index in 0..own.plan.patterns.len() {
                let place = step * vec2((index % abreast) as f32, (index / abreast) as f32);
                let corner = pos2(column.span.min, whole.top() + GAP) + place;
                let rect = Rect::from_min_size(corner, step - Vec2::splat(GAP));
                if ui.is_rect_visible(rect) {
                    caption(ui, rect, own, index, column, first);
                    let frame = Rect::from_min_size(corner + vec2(0.0, CAPTION), own.size(index) * scale);
                    let scene = own.scene(index);
                    let view = View::thumbnail(scene, picture::frame(frame));
                    picture::paint_with(ui, scene, &view, emphasis);
                }
            }
        }
    });
}

/// How many patterns stand abreast, and their scale: the largest at which `count` of them fit in `room`, if they can.
fn arrange(room: Vec2, pattern: Vec2, count: usize) -> (usize, f32) {
    let most = (((room.x + GAP) / (NARROWEST + GAP)) as usize).clamp(1, count);
    let by_width = |abreast: usize| ((room.x + GAP) / abreast as f32 - GAP) / pattern.x;
    let by_height = |abreast: usize| (room.y / count.div_ceil(abreast) as f32 - GAP - CAPTION) / pattern.y;
    let fitting = (1..=most).map(|abreast| (abreast, by_width(abreast).min(by_height(abreast))));
    let best = fitting.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|(_, scale)| scale * pattern.x >= NARROWEST);
    best.unwrap_or((most, by_width(most).min(2.0 * NARROWEST / pattern.y)))
}

/// A pattern's count, and whether the `first` plan has it too.
fn caption(ui: &Ui, rect: Rect, drawn: &Drawn, index: usize, column: &Column<'_>, first: Option<&Column<'_>>) {
    let (colours, pattern) = (Colours::of(ui), &drawn.plan.patterns[index]);
    let amount = match drawn.job.task.has_open_length() {
        true => tables::amount(&drawn.job, pattern),
        false => format!("× {}", pattern.repeat),
    };
    let sharing = first.filter(|first| first.rated.plan.patterns.iter().any(|its| is_same_layout(its, pattern)));
    let shared = sharing.and_then(|first| first.letter).map(|letter| format!(" · as in {letter}")).unwrap_or_default();
    let (line, ink) =
        (rect.with_max_y(rect.top() + CAPTION), if sharing.is_some() { colours.weak } else { colours.text });
    paint_text(ui.painter(), line, Align::Min, &(amount + &shared), theme::regular(11.0), ink);
    let facts = drawn.facts(index) + &shared;
    let response = ui.interact(rect, ui.scope_id().with((column.letter, index)), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, format!("Pattern {}: {facts}", index + 1)));
    response.on_hover_text(&facts);
}

/// Whether two patterns of one job put the same parts in the same places, however often each is cut.
fn is_same_layout(a: &Pattern, b: &Pattern) -> bool {
    (a.stock, a.length, &a.placements, &a.lanes) == (b.stock, b.length, &b.placements, &b.lanes)
}
