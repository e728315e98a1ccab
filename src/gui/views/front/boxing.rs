//! Limits on the plot: shown as the box that they leave, and set by dragging one.
//!
//! Only a box's upper corner counts. A plan that does better than its lower edges is as welcome as any inside.

use egui::{Align2, CursorIcon, PointerButton, Pos2, Rect, Stroke, StrokeKind, Ui, vec2};

use super::axes::Axes;
use crate::decide::Appraisal;
use crate::gui::kit::chart::Chart;
use crate::gui::kit::theme::{self, Colours};
use crate::gui::state::{ChoiceCommand, Commands};

/// A smaller drag is a click that slipped.
const LEAST_SIDE: f32 = 12.0;

pub(super) fn show(ui: &Ui, chart: &Chart, axes: Axes, appraisal: &Appraisal, commands: &mut Commands) {
    let (colours, frame) = (Colours::of(ui), chart.frame());
    let (fill, edge) = (colours.accent.gamma_multiply(0.07), Stroke::new(1.0, colours.accent.gamma_multiply(0.7)));
    let limits = axes.0.map(|scale| appraisal.limits.get(scale.figure));
    if limits.iter().any(Option::is_some) {
        let corner = chart.place([0, 1].map(|axis| axes.0[axis].apply(limits[axis].unwrap_or(1e30))));
        let within = Rect::from_two_pos(frame.left_bottom() + vec2(-2.0, 2.0), frame.expand(2.0).clamp(corner));
        chart.painter.rect(within, 0.0, fill, edge, StrokeKind::Middle);
    }
    let Some(dragged) = dragged_box(ui, chart) else { return };
    let corner = chart.value_at(dragged.right_top());
    let limits = [0, 1].map(|axis| (axes.0[axis].figure, axes.0[axis].limit_at(corner[axis])));
    let limits = limits.into_iter().filter(|(figure, _)| figure.can_be_limited());
    if chart.response.drag_stopped() {
        return limits.for_each(|(figure, most)| commands.choose(ChoiceCommand::Limit(figure, Some(most))));
    }
    ui.set_cursor_icon(CursorIcon::Crosshair);
    chart.painter.rect(dragged, 0.0, fill, Stroke::new(1.5, colours.accent), StrokeKind::Middle);
    let words =
        limits.map(|(figure, most)| format!("{} at most {}", appraisal.title(figure), appraisal.text(figure, most)));
    let (at, text) = (frame.right_top() + vec2(-8.0, 4.0), words.collect::<Vec<_>>().join("\n"));
    chart.painter.text(at, Align2::RIGHT_TOP, text, theme::regular(12.0), colours.text);
}

/// The box from where a drag began to the pointer, up to and including the frame in which it is let go.
fn dragged_box(ui: &Ui, chart: &Chart) -> Option<Rect> {
    let (response, id) = (&chart.response, chart.response.id.with("box"));
    if let Some(origin) = ui.input(|input| input.pointer.press_origin()) {
        ui.data_mut(|data| data.insert_temp(id, origin));
    }
    let is_dragged = response.dragged_by(PointerButton::Primary) || response.drag_stopped_by(PointerButton::Primary);
    let origin = ui.data(|data| data.get_temp::<Pos2>(id)).filter(|_| is_dragged)?;
    let dragged = Rect::from_two_pos(origin, chart.frame().clamp(response.interact_pointer_pos()?));
    (dragged.size().min_elem() >= LEAST_SIDE).then_some(dragged)
}
