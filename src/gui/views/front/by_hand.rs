//! The plans that were changed by hand, as squares on the plot. They are no part of the front, so its staircase passes
//! them by.

use egui::accesskit::Role;
use egui::{Align2, Pos2, Rect, Sense, StrokeKind, Ui, Vec2, WidgetInfo, vec2};

use super::axes::Axes;
use super::points;
use crate::decide::{Appraisal, Rated};
use crate::gui::kit::chart::Chart;
use crate::gui::kit::theme::{self, Colours};
use crate::gui::kit::widgets::one_line;
use crate::gui::state::{Commands, State};
use crate::gui::views::plan::name_by_hand;

const SIDE: f32 = 8.0;

pub(super) struct ByHand {
    name: String,
    rated: Rated,
    pub(super) point: [f64; 2],
}

pub(super) fn all(state: &State, appraisal: &Appraisal, axes: Axes) -> Vec<ByHand> {
    let place = |(index, plan)| {
        let rated = appraisal.rate(plan);
        Some(ByHand { name: name_by_hand(state, index), point: axes.point(&rated)?, rated })
    };
    state.by_hand().enumerate().filter_map(place).collect()
}

impl ByHand {
    /// Paints the square with its name beside it, clear of what has `taken` room if it can. Returns the room of both.
    pub(super) fn paint(&self, ui: &Ui, chart: &Chart, taken: &[Rect]) -> Rect {
        let (colours, centre) = (Colours::of(ui), chart.place(self.point));
        let square = Rect::from_center_size(centre, Vec2::splat(SIDE));
        chart.painter.rect(square, 1.0, colours.warning, (1.0, colours.backdrop), StrokeKind::Outside);
        let mark = ui.interact(square.shrink(3.0), chart.response.id.with(&self.name), Sense::hover());
        mark.widget_info(|| WidgetInfo::labeled(Role::GraphicsSymbol, true, format!("Point: {}", self.name)));
        let text = one_line(&chart.painter, &self.name, theme::regular(11.0), f32::INFINITY);
        // Up and to the right is away from the front.
        let sides = [
            (Align2::LEFT_BOTTOM, 1.0, -1.0),
            (Align2::RIGHT_BOTTOM, -1.0, -1.0),
            (Align2::LEFT_TOP, 1.0, 1.0),
            (Align2::RIGHT_TOP, -1.0, 1.0),
        ];
        let tags = sides.map(|(anchor, x, y)| anchor.anchor_size(centre + vec2(x, y) * SIDE, text.size()));
        let harm = |tag: &Rect| (!chart.frame().contains_rect(*tag), taken.iter().any(|other| other.intersects(*tag)));
        let tag = tags.into_iter().min_by_key(harm).unwrap_or(square);
        chart.painter.galley(tag.min, text, colours.warning);
        tag.union(square)
    }

    /// Tells of the plan and picks it on a click, if the pointer is within its `room`. Says whether it is.
    pub(super) fn offer(
        &self,
        ui: &Ui,
        chart: &Chart,
        room: Rect,
        appraisal: &Appraisal,
        commands: &mut Commands,
    ) -> bool {
        let response = &chart.response;
        let pointer: Option<Pos2> =
            response.hover_pos().or(response.interact_pointer_pos()).filter(|_| !response.dragged());
        let is_pointed = pointer.is_some_and(|pointer| room.expand(2.0).contains(pointer));
        if is_pointed {
            points::offer_plan(ui, response, appraisal, &self.rated, &self.name, Vec::new(), commands);
        }
        is_pointed
    }
}
