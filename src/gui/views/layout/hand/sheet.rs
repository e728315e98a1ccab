//! The sheet that is shown large: what the pointer is on, and the marks of the selection and of a refusal.

use egui::accesskit::Role;
use egui::{CursorIcon, PointerButton, Pos2, Response, Sense, Shape, Stroke, Ui, Vec2, WidgetInfo, vec2};

use super::keys::Request;
use crate::drawing::{Scene, View};
use crate::edit::{Destination, Editor, Movable, Refusal, Source, Spot};
use crate::geometry::{Rect, Vector};
use crate::gui::kit::picture;
use crate::gui::kit::theme::Colours;
use crate::gui::views::layout::canvas::{self, Canvas};
use crate::model::{Placement, Task};

/// The share of the pane that stays free beyond a strip's end, for it to grow into.
const BEYOND_STRIP: f32 = 0.15;
/// In points: by how much the pointer may miss a part.
const REACH: f32 = 4.0;

/// What lasts from frame to frame.
#[derive(Default)]
pub(super) struct Large {
    canvas: Canvas,
    has_had_keyboard: bool,
}

/// The sheet as it lies on the screen in this frame.
pub(super) struct Sight<'a> {
    pub(super) editor: Editor<'a>,
    pub(super) sheet: Destination,
    pub(super) scene: &'a Scene,
    pub(super) view: View,
    pub(super) response: Response,
}

impl Large {
    pub(super) fn show_all(&mut self) {
        self.canvas = Canvas::default();
    }

    /// Has the keys go to the sheet from the next frame on.
    pub(super) fn take_keyboard(&mut self) {
        self.has_had_keyboard = false;
    }

    /// Takes what is left of the pane. A drag `pans` unless it holds a part.
    pub(super) fn allocate<'a>(
        &mut self,
        ui: &mut Ui,
        editor: Editor<'a>,
        scene: &'a Scene,
        sheet: Destination,
        selected: Option<usize>,
        pans: bool,
    ) -> Sight<'a> {
        let rect = ui.available_rect_before_wrap();
        let response = ui.interact(rect, egui::Id::unique("sheet in hand"), Sense::click_and_drag());
        // With the keyboard nowhere, the arrows would choose another plan.
        let is_unclaimed = ui.memory(|memory| memory.focused().is_none() && memory.top_modal_layer().is_none());
        if !std::mem::replace(&mut self.has_had_keyboard, true) && !response.has_focus() || is_unclaimed {
            response.request_focus();
        }
        let beyond = if editor.job.task == Task::Strip { BEYOND_STRIP * rect.width() } else { 0.0 };
        let room = rect.shrink2(vec2(4.0, 0.0)).with_max_x(rect.right() - 4.0 - beyond);
        let sight = Sight { editor, sheet, scene, view: self.canvas.view(ui, &response, scene, room, pans), response };
        let selected = selected.map(|index| format!(", {} selected", editor.job.part_label(scene.parts[index].part)));
        sight.response.widget_info(|| {
            WidgetInfo::labeled(
                Role::Canvas,
                true,
                format!("The sheet to change{}", selected.clone().unwrap_or_default()),
            )
        });
        sight
    }
}

impl Sight<'_> {
    fn placements(&self) -> &[Placement] {
        if let Destination::Of(index) = self.sheet { &self.editor.plan.patterns[index].placements } else { &[] }
    }

    /// The part at `position`, or else one just beside it: a thin part is hard to hit.
    pub(super) fn spot_at(&self, position: Pos2) -> Option<Spot> {
        let Destination::Of(pattern) = self.sheet else { return None };
        let mut around =
            [Vec2::ZERO, Vec2::X, -Vec2::X, Vec2::Y, -Vec2::Y].into_iter().map(|way| position + way * REACH);
        around
            .find_map(|at| self.scene.part_at(&self.view, picture::point(at)))
            .map(|placement| Spot { pattern, placement })
    }

    /// The place on the stock that is painted at `position`.
    pub(super) fn place(&self, position: Pos2) -> Vector {
        let [x, y] = self.view.place(picture::point(position));
        Vector::new(x, y)
    }

    /// What a click or the start of a drag asks for. It also tells of the part under the pointer.
    pub(super) fn pointer(&self, ui: &Ui) -> Option<Request> {
        let (job, response) = (self.editor.job, &self.response);
        if response.drag_started_by(PointerButton::Primary) {
            let start = ui.input(|input| input.pointer.press_origin())?;
            let source = Source::Placed(self.spot_at(start)?);
            let Rect { x0, y0, x1, y1 } = self.editor.movable(source).rect(job);
            let middle = Vector::new((x0 + x1).to_f64(), (y0 + y1).to_f64()) * 0.5;
            return Some(Request::Grab(source, self.place(start) - middle));
        }
        let position = response.hover_pos().or(response.interact_pointer_pos()).filter(|_| !response.dragged())?;
        let spot = self.spot_at(position);
        if let Some(spot) = spot {
            let pattern = &self.editor.plan.patterns[spot.pattern];
            ui.set_cursor_icon(if self.editor.is_fixed(self.sheet) {
                CursorIcon::NotAllowed
            } else {
                CursorIcon::Grab
            });
            self.trace(ui, spot.placement, Stroke::new(1.5, Colours::of(ui).accent));
            egui::Tooltip::for_enabled(response)
                .at_pointer()
                .gap(16.0)
                .show(|ui| canvas::details(ui, job, pattern, spot.placement));
        }
        response.clicked_by(PointerButton::Primary).then(|| Request::Select(spot.map(|spot| spot.placement)))
    }

    /// `marked` is the first of two placements to be swapped.
    pub(super) fn paint(&self, ui: &Ui, selected: Option<usize>, marked: Option<usize>, refusal: Option<&Refusal>) {
        let colours = Colours::of(ui);
        picture::paint(ui, self.scene, &self.view);
        selected.into_iter().for_each(|index| self.trace(ui, index, Stroke::new(3.0, colours.accent)));
        marked.into_iter().for_each(|index| self.trace(ui, index, Stroke::new(3.0, colours.warning)));
        refusal.into_iter().for_each(|refusal| self.blame(ui, refusal));
    }

    /// Strokes the placement at `index`, and the rest of its group.
    pub(super) fn trace(&self, ui: &Ui, index: usize, stroke: Stroke) {
        let movable = Movable::around(self.editor.job, &self.placements()[index]);
        let members = self.placements().iter().enumerate().filter(|(_, placed)| movable.placements.contains(placed));
        members.for_each(|(index, _)| picture::trace(ui, self.scene, &self.view, index, stroke));
    }

    /// Marks the piece that the saw could not divide, if that is the reason for `refusal`.
    pub(super) fn blame(&self, ui: &Ui, refusal: &Refusal) {
        let Some(piece) = refusal.piece() else { return };
        let (painter, red) = (ui.painter_at(self.response.rect), Colours::of(ui).error);
        let rect = picture::rect(self.view.frame(&piece.into())).intersect(self.response.rect.expand(4.0));
        let ring = [rect.left_top(), rect.right_top(), rect.right_bottom(), rect.left_bottom(), rect.left_top()];
        painter.rect_filled(rect, 0.0, red.gamma_multiply(0.12));
        painter.extend(Shape::dashed_line(&ring, Stroke::new(2.0, red), 7.0, 4.0));
    }
}
