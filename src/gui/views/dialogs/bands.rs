//! Edge banding for the selected parts.

use egui::{Align2, Rect, Sense, Ui, vec2};

use super::{Footer, heading};
use crate::drawing::tables::counted;
use crate::gui::grid;
use crate::gui::kit::theme::{self, Colours};
use crate::gui::kit::{field, picture, widgets, words};
use crate::gui::state::{BandsDraft, Commands, State, finished_size};
use crate::model::{Job, Unit};
use crate::notation;

/// In the order of the form, with each side's place in [`BandsDraft::sides`].
const SIDES: [(&str, usize); 4] = [("Top", 2), ("Bottom", 0), ("Left", 3), ("Right", 1)];

pub(super) fn show(ui: &mut Ui, state: &State, draft: &mut BandsDraft, commands: &mut Commands) {
    let Some(job) = state.document.as_ref().map(|document| document.job()) else { return };
    let parts: Vec<_> = draft.rows.iter().filter_map(|&row| job.parts.get(row)).collect();
    let Some(&first) = parts.first() else { return };
    let subject = if parts.len() == 1 { job.part_label(draft.rows[0]) } else { counted(parts.len() as u64, "part") };
    heading(ui, &format!("Edge banding: {subject}"));
    let mut is_ready = true;
    ui.horizontal_top(|ui| {
        sketch(ui, job, draft);
        ui.vertical(|ui| is_ready = sides(ui, job.unit, draft));
    });
    widgets::check(
        ui,
        &mut draft.keeps_finished_size,
        "Take the bands' thickness off the cut size, so that the finished size stays",
    );
    match draft.applied_to(first).filter(|_| parts.iter().all(|part| draft.applied_to(part).is_some())) {
        Some(part) => {
            let [length, width] = finished_size(&part);
            let [cut, finished] = [(part.length, part.width), (length, width)]
                .map(|(length, width)| notation::size(length, width, job.unit));
            widgets::caption(
                ui,
                format!("{} is cut at {cut}, and finishes at {finished}.", job.part_label(draft.rows[0])),
            );
        }
        None => {
            field::problem(ui, "the bands would leave nothing of a part to cut");
            is_ready = false;
        }
    }
    Footer { is_ready, ..Footer::new("Apply") }.show(ui, commands);
}

/// The part, whose edges can be clicked.
fn sketch(ui: &mut Ui, job: &Job, draft: &mut BandsDraft) {
    let (room, response) = ui.allocate_exact_size(vec2(176.0, 144.0), Sense::CLICK);
    let part = Rect::from_center_size(room.center(), vec2(148.0, 96.0));
    ui.painter().rect_filled(part, 0.0, picture::part_colour(ui, draft.rows[0]));
    let text = if job.parts[draft.rows[0]].turn.allows(90.0) { "← length →" } else { "← length, grain →" };
    ui.painter().text(part.center(), Align2::CENTER_CENTER, text, theme::regular(11.5), Colours::of(ui).text);
    grid::bands(ui, part, draft.sides.each_ref().map(|(is_on, _)| *is_on), 5.0);
    if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.clicked()) {
        let from_centre = (pointer - part.center()) / part.size();
        let side = match from_centre.x.abs() > from_centre.y.abs() {
            true if from_centre.x > 0.0 => 1,
            true => 3,
            false if from_centre.y > 0.0 => 0,
            false => 2,
        };
        draft.sides[side].0 ^= true;
    }
    response.on_hover_cursor(egui::CursorIcon::PointingHand).accessible_name("Edges of the part");
}

/// Says whether every thickness could be read.
fn sides(ui: &mut Ui, unit: Unit, draft: &mut BandsDraft) -> bool {
    let mut problem = None;
    egui::Grid::new("sides").spacing([8.0, 6.0]).show(ui, |ui| {
        ["Edge", "Band", "Thickness"].into_iter().for_each(|title| _ = widgets::caption(ui, title));
        ui.end_row();
        for (side, index) in SIDES {
            let (is_on, band) = &mut draft.sides[index];
            widgets::check(ui, is_on, side);
            let was = band.clone();
            ui.add_enabled_ui(*is_on, |ui| {
                let name = format!("{side} band");
                let read = |text: &str| Ok(text.to_owned());
                let (typed, _) = field::input(ui, egui::Id::unique(&name), &name, &was.name, read, |edit| {
                    edit.min_size(vec2(152.0, 0.0)).hint_text("Name")
                });
                band.name = typed.unwrap_or(was.name.clone());
            });
            ui.horizontal(|ui| {
                if !*is_on {
                    ui.disable();
                }
                let (name, text) = (format!("{side} thickness"), notation::length(was.thickness, unit));
                let read = |text: &str| field::read_margin(text, unit);
                let (typed, refusal) = field::input(ui, egui::Id::unique(&name), &name, &text, read, |edit| {
                    edit.min_size(vec2(72.0, 0.0)).desired_width(72.0)
                });
                band.thickness = typed.unwrap_or(was.thickness);
                problem = problem.take().or(refusal.filter(|_| *is_on));
                ui.weak(words::unit_symbol(unit));
            });
            // An edge that is switched on next most likely takes the same band.
            let band = band.clone();
            for (_, unused) in draft.sides.iter_mut().filter(|(is_on, _)| !is_on && band != was) {
                unused.clone_from(&band);
            }
            ui.end_row();
        }
    });
    problem.inspect(|problem| field::problem(ui, problem)).is_none()
}
