//! The previews of what is imported, and the controls that they share.

mod drawing;
mod list;
mod operations;
mod shapes;

use egui::{Align, Ui, vec2};

use super::{Footer, heading};
use crate::gui::kit::{field, widgets};
use crate::gui::state::{Commands, Import, Joining, State};

const CHOOSER_WIDTH: f32 = 152.0;

pub(super) fn show(ui: &mut Ui, state: &State, import: &mut Import, commands: &mut Commands) {
    let open_job = state.document.as_ref().map(|document| &**document.job());
    match import {
        Import::List(import) => list::show(ui, open_job, import, commands),
        Import::Drawing(import) => drawing::show(ui, open_job, import, commands),
    }
}

/// `control`, below its name.
fn captioned<R>(ui: &mut Ui, name: &str, width: f32, control: impl FnOnce(&mut Ui) -> R) -> R {
    let shown = ui.allocate_ui_with_layout(vec2(width, 44.0), egui::Layout::top_down(Align::Min), |ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        widgets::caption(ui, name);
        control(ui)
    });
    shown.inner
}

fn labelled<T: Copy + PartialEq>(ui: &mut Ui, name: &str, current: T, choices: &[(T, impl AsRef<str>)]) -> Option<T> {
    captioned(ui, name, CHOOSER_WIDTH, |ui| widgets::choose(ui, name, CHOOSER_WIDTH, current, choices))
}

/// A text input below its name. Why its text is refused is added to `refusals`.
fn typed<T>(
    ui: &mut Ui,
    name: &str,
    text: &str,
    read: impl Fn(&str) -> Result<T, String>,
    refusals: &mut Vec<String>,
) -> Option<T> {
    let (value, refusal) =
        captioned(ui, name, 112.0, |ui| field::input(ui, egui::Id::unique(name), name, text, read, |edit| edit));
    refusals.extend(refusal.map(|refusal| format!("{name}: {refusal}")));
    value
}

/// What becomes of the open job. `replace` names the choice that replaces some of it.
fn choose_joining(ui: &mut Ui, joining: &mut Joining, replace: &str) {
    let choices =
        [(Joining::Add, "Add to this job"), (Joining::Replace, replace), (Joining::NewJob, "Start a new job")];
    *joining = widgets::segments(ui, 384.0, *joining, &choices).unwrap_or(*joining);
}
