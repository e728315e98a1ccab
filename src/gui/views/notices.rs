//! What stands in the centre when there is no front, and above a front that is out of date.

use std::sync::Arc;

use egui::{Frame, Margin, Panel, Ui};

use crate::geometry::Length;
use crate::gui::kit::icons::Icon;
use crate::gui::kit::theme::Colours;
use crate::gui::kit::widgets::{self, Button, Tone};
use crate::gui::kit::words;
use crate::gui::state::{Command, Commands, Document, JobTab, Panes, RunCommand, State};
use crate::model::{JobFault, Place, Task, Unit};
use crate::project::PlanSheets;

/// A line above a front that is out of date, or that a failed run has left standing.
pub(super) fn show_banner(ui: &mut Ui, state: &State, document: &Document, commands: &mut Commands) {
    let (fault, has_cut_sheets) = (document.faults().first(), document.project().has_cut_sheets());
    let lacking = state.choice.sheets.as_ref().filter(|sheets| !sheets.missing.is_empty());
    let (tone, text) = match (&state.runs.failure, fault) {
        (Some(failure), _) => (Tone::Error, words::sentence(&failure.to_string())),
        (None, Some(fault)) => (Tone::Warning, format!("Out of date. {}", advice(fault))),
        (None, None) if state.runs.is_stale && has_cut_sheets => {
            (Tone::Warning, "Out of date: the job has changed. What is cut stays cut.".to_owned())
        }
        (None, None) if state.runs.is_stale => {
            (Tone::Warning, "Out of date: the job has changed since this run.".to_owned())
        }
        (None, None) if let Some(caution) = lacking.and_then(|sheets| sheets.caution()) => (Tone::Warning, caution),
        (None, None) => return,
    };
    let is_of_this_run = |sheets: &&Arc<PlanSheets>| {
        state.runs.present.as_ref().is_some_and(|run| Arc::ptr_eq(&run.revision, &sheets.revision))
    };
    let being_cut = state.choice.being_cut.as_ref().filter(is_of_this_run);
    let (mend, command) = match being_cut.filter(|_| !state.runs.is_stale && state.runs.failure.is_none()) {
        _ if fault.is_some() => ("Show me", Command::RevealFault),
        Some(sheets) => ("Back to the plan being cut", Command::Run(RunCommand::Pick(Arc::clone(&sheets.plan)))),
        None => (if has_cut_sheets { "Plan the rest" } else { "Run again" }, Command::Run(RunCommand::Start)),
    };
    let colours = Colours::of(ui);
    let (sign, colour) = tone.look(colours);
    let frame = Frame::new().fill(colours.tint(colour)).inner_margin(Margin::symmetric(12, 6));
    Panel::top("banner").frame(frame).show(ui, |ui| {
        ui.horizontal(|ui| {
            widgets::icon(ui, sign, colour);
            widgets::from_right(ui, |ui| {
                if Button::new(mend).at_least(0.0, 24.0).clicked(ui) {
                    commands.push(command);
                }
                ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                    ui.add(egui::Label::new(text).wrap())
                });
            });
        });
    });
}

fn advice(fault: &JobFault) -> String {
    match (fault.place, fault.field) {
        (Place::Job, "parts") if fault.problem.starts_with("are missing") => {
            "Type the parts to cut, paste them from a spreadsheet, or drop a cut list or a drawing here.".to_owned()
        }
        (Place::Job, "stock") if fault.problem.starts_with("is empty") => {
            "Add the stock to cut from: its size is enough.".to_owned()
        }
        (Place::Part(row), field) if fault.problem.ends_with("not 0") => format!("Part {} needs its {field}.", row + 1),
        (Place::Stock(row), field) if fault.problem.ends_with("not 0") => {
            format!("Stock {} needs its {field}.", row + 1)
        }
        _ => words::sentence(&fault.to_string()),
    }
}

/// Fills the centre while there is no plan to show.
pub(super) fn show_nothing_yet(ui: &mut Ui, state: &State, document: &Document, commands: &mut Commands) {
    let faults = document.faults();
    if state.runs.is_paused() {
        widgets::empty_state(
            ui,
            "Paused",
            "No generation has given a plan yet. Step on, or resume, from the Search menu.",
            |_| {},
        );
    } else if state.runs.is_running() {
        widgets::empty_state(ui, "Searching", "The first plan is on its way.", |ui| _ = ui.spinner());
    } else if let Some(failure) = &state.runs.failure {
        widgets::empty_state(ui, "No plan was found", "Your job is as you left it.", |ui| {
            widgets::notice(ui, Tone::Error, |ui| ui.label(words::sentence(&failure.to_string())));
        });
    } else if faults.is_empty() {
        let hint = "Cutfront will search for every plan worth having, from the least material to the least work.";
        widgets::empty_state(ui, "Ready to run", hint, |ui| {
            if Button::new("Find plans").icon(Icon::Play).at_least(128.0, 32.0).clicked(ui) {
                commands.run(RunCommand::Start);
            }
            let job = document.job();
            if job.machine.kerf == Length::ZERO && job.unit != Unit::None && job.task != Task::Rolls {
                ui.add_space(8.0);
                if ui.link("The kerf is zero. If your cuts remove material, set it first.").clicked() {
                    commands.push(Command::SetPanes(Panes {
                        shows_job: true,
                        job_tab: JobTab::Machine,
                        ..state.panes
                    }));
                }
            }
        });
    } else {
        widgets::empty_state(ui, "The job is not complete yet", "Once it is, press Run.", |ui| {
            for fault in faults.iter().take(4) {
                widgets::notice(ui, Tone::Info, |ui| ui.label(advice(fault)));
            }
            if Button::new("Show me").clicked(ui) {
                commands.push(Command::RevealFault);
            }
        });
    }
}
