//! The dialog that shows what finishing the job does to the rack.

use egui::{ScrollArea, Ui};

use super::{Footer, heading};
use crate::drawing::tables::counted;
use crate::gui::kit::widgets::{self, Tone};
use crate::gui::kit::words;
use crate::gui::state::{Commands, FinishDraft, State};
use crate::shop::Offcut;

pub(super) fn show(ui: &mut Ui, state: &State, draft: &mut FinishDraft, commands: &mut Commands) {
    let Some(project) = state.project() else { return };
    heading(ui, &format!("Finish “{}”?", words::job_name(&project.job)));
    ui.weak("The job is saved, and the rack of offcuts is brought up to date. You can take this back.");
    if draft.rest > 0 {
        let name = format!("Tick off the other {} too", counted(draft.rest as u64, project.job.stock_noun()));
        widgets::check(ui, &mut draft.counts_rest, &name);
    } else if state.runs.is_stale || state.choice.sheets.as_ref().is_none_or(|sheets| !sheets.missing.is_empty()) {
        let text = "The plan in sight is out of date, so parts may be left to cut. Only the ticked sheets count.";
        widgets::notice(ui, Tone::Warning, |ui| ui.label(project.job.worded(text)));
    }
    let unplaced =
        state.choice.sheets.iter().flat_map(|sheets| &sheets.plan.unplaced).map(|entry| u64::from(entry.quantity));
    if let missing @ 1.. = unplaced.sum() {
        widgets::notice(ui, Tone::Warning, |ui| ui.label(format!("The plan leaves out {}.", counted(missing, "part"))));
    }
    let outcome = if draft.counts_rest { &draft.with_rest } else { &draft.as_ticked };
    ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        offcuts(ui, "Off the rack", &outcome.taken);
        offcuts(ui, "On to the rack", &outcome.added);
        if !outcome.unknown.is_empty() {
            widgets::caption(ui, format!("Cut, but not on the rack: {}.", outcome.unknown.join(", ")));
        }
    });
    let is_ready = project.has_cut_sheets() || (draft.counts_rest && draft.rest > 0);
    Footer { is_ready, ..Footer::new("Finish") }.show(ui, commands);
}

fn offcuts(ui: &mut Ui, title: &str, offcuts: &[Offcut]) {
    let count = if offcuts.is_empty() { "nothing".to_owned() } else { counted(offcuts.len() as u64, "offcut") };
    ui.add_space(4.0);
    widgets::title(ui, &format!("{title}: {count}"));
    for offcut in offcuts {
        ui.horizontal(|ui| super::shop::offcut(ui, offcut));
    }
}
