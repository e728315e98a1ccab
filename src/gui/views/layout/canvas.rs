//! One pattern, large, with zoom, pan and the details of the part under the pointer.

use egui::accesskit::Role;
use egui::{Align, CursorIcon, Grid, Rect, Response, Sense, Stroke, Ui, Vec2, WidgetInfo, vec2};

use super::Drawn;
use super::player::Player;
use crate::drawing::{Emphasis, Scene, View, tables};
use crate::gui::kit::theme::{self, Colours};
use crate::gui::kit::{picture, widgets};
use crate::gui::state::{ChoiceCommand, Commands};
use crate::model::{Job, Pattern};
use crate::notation;

const MOST_ZOOM: f32 = 2000.0;
/// The height of the line of facts below the pattern.
const FACTS: f32 = 28.0;

/// The zoom and pan are measured from the view that fits, so they outlast a change of plan or of window size.
pub(super) struct Canvas {
    zoom: f32,
    pan: Vec2,
}

impl Default for Canvas {
    fn default() -> Self {
        Self { zoom: 1.0, pan: Vec2::ZERO }
    }
}

impl Canvas {
    pub(super) fn is_zoomed(&self) -> bool {
        self.zoom > 1.0
    }

    /// With a `player`, its controls take the place of the facts. `lit` is the part that stands out.
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        drawn: &Drawn,
        index: usize,
        lit: Option<usize>,
        mut player: Option<&mut Player>,
        commands: &mut Commands,
    ) {
        let (colours, whole) = (Colours::of(ui), ui.available_rect_before_wrap());
        let (rect, below) =
            whole.split_top_bottom_at_y(whole.bottom() - player.as_ref().map_or(FACTS, |_| Player::HEIGHT));
        let (job, pattern, scene) = (&drawn.job, &drawn.plan.patterns[index], drawn.scene(index));
        let response = ui.allocate_rect(rect, Sense::CLICK | Sense::DRAG);
        let facts = drawn.facts(index);
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, format!("Pattern {}: {facts}", index + 1)));
        match &mut player {
            Some(player) => player.controls(ui, below, drawn, index),
            None => show_facts(ui, below, &facts),
        }

        let view = self.view(ui, &response, scene, rect.shrink2(vec2(4.0, 0.0)), true);
        picture::paint_with(ui, scene, &view, Emphasis { kind: lit });
        player.into_iter().for_each(|player| player.paint(ui, &view));

        let pointer = response.hover_pos().or(response.interact_pointer_pos()).filter(|_| !response.dragged());
        let placed = pointer.and_then(|position| scene.part_at(&view, picture::point(position)));
        if let Some(placed) = placed {
            picture::trace(ui, scene, &view, placed, Stroke::new(2.0, colours.accent));
            egui::Tooltip::for_widget(&response).at_pointer().gap(16.0).show(|ui| details(ui, job, pattern, placed));
        }
        if response.clicked() {
            let part = placed.map(|placed| scene.parts[placed].part).filter(|&part| lit != Some(part));
            commands.choose(part.map_or(ChoiceCommand::Light(None), ChoiceCommand::Point));
        }
    }

    /// The view of `scene` in the widget of `response`, after this frame's zooming, and its panning if a drag `pans`.
    /// Unzoomed, the scene fills `room`.
    pub(super) fn view(&mut self, ui: &Ui, response: &Response, scene: &Scene, room: Rect, pans: bool) -> View {
        let fitting = View { clip: picture::frame(response.rect), ..View::fit(scene, picture::frame(room)) };
        self.steer(ui, response, scene.size().map(|side| (side * fitting.scale) as f32).into(), pans);
        fitting
            .zoomed(self.zoom.into(), picture::point(response.rect.center()))
            .moved(picture::point(self.pan.to_pos2()))
    }

    /// `size` is the pattern's on the screen when it fits.
    fn steer(&mut self, ui: &Ui, response: &Response, size: Vec2, pans: bool) {
        if let Some(pointer) = response.hover_pos() {
            let factor = ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta().y / 400.0).exp());
            let zoom = (self.zoom * factor).clamp(1.0, MOST_ZOOM);
            let from_centre = pointer - response.rect.center();
            self.pan = (self.pan - from_centre) * (zoom / self.zoom) + from_centre;
            self.zoom = zoom;
        }
        if pans && response.dragged() && self.is_zoomed() {
            self.pan += response.drag_delta();
            ui.set_cursor_icon(CursorIcon::Grabbing);
        }
        // Enough to zoom about any point of the pattern, and too little to lose it.
        let reach = size * (self.zoom - 1.0) / 2.0;
        self.pan = self.pan.clamp(-reach, reach);
        if response.double_clicked() {
            *self = Self::default();
        }
    }
}

fn show_facts(ui: &Ui, room: Rect, facts: &str) {
    let line = room.shrink2(vec2(12.0, 0.0));
    if widgets::paint_text(ui.painter(), line, Align::Center, facts, theme::regular(12.0), Colours::of(ui).weak) {
        ui.interact(line, ui.scope_id().with("facts"), Sense::hover()).on_hover_text(facts);
    }
}

/// `placed` counts the pattern's placements, or on a roll its lanes.
pub(super) fn details(ui: &mut Ui, job: &Job, pattern: &Pattern, placed: usize) {
    let length = |length| notation::length_with_unit(length, job);
    let (index, mut facts) = match pattern.placements.get(placed) {
        Some(at) => {
            let turned = (at.angle != 0.0).then(|| ("Turned", format!("{}°", at.angle)));
            (
                at.part,
                [("From the left", length(at.x)), ("From the bottom", length(at.y))]
                    .into_iter()
                    .take(if job.is_bars() { 1 } else { 2 })
                    .chain(turned)
                    .chain(at.mirrored.then(|| ("Lies", "face down".to_owned())))
                    .collect(),
            )
        }
        None => {
            let lane = pattern.lanes[placed];
            (lane.part, vec![("From the edge", length(lane.y)), ("Pieces in this lane", lane.pieces.to_string())])
        }
    };
    let part = &job.parts[index];
    facts.insert(0, ("Size", notation::size(part.length, part.width, job)));
    facts.push(("Wanted", part.quantity.to_string()));
    facts.extend((!part.material.is_empty()).then(|| ("Material", part.material.clone())));
    let banded = part.banding.sides().into_iter().flatten().count() as u64;
    facts.extend((banded > 0).then(|| ("Banding", tables::counted(banded, "edge"))));
    facts.extend(job.is_grouped(part).then(|| ("Grain group", part.group.clone())));
    facts.extend(part.tags.iter().map(|(name, text)| (name, text.to_owned())));
    widgets::title(ui, &format!("#{}  {}", index + 1, job.part_label(index)));
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    Grid::new("details").spacing([16.0, 2.0]).min_row_height(16.0).show(ui, |ui| {
        for (name, value) in facts {
            ui.weak(name);
            ui.label(value);
            ui.end_row();
        }
    });
}
