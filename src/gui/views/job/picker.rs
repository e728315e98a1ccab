//! The choice of a machine, which fills in a job's rules, times and goals.

use egui::{RichText, Ui};

use crate::drawing::tables::counted;
use crate::gui::kit::theme::Colours;
use crate::gui::kit::widgets;
use crate::gui::state::{Command, Commands, JobTab, Panes, ShopCommand, ShopTab, State};
use crate::model::{FirstCut, Job, Machine, MachineKind};
use crate::notation;

pub(super) const ABOUT: &str = "Fills in the kerf, the rules and the times, and sets money against minutes";

/// The line above the cut list: the machine, and the rules that a reader of the list should not miss.
pub(super) fn bar(ui: &mut Ui, state: &State, job: &Job, commands: &mut Commands) {
    widgets::bar(ui, |ui| {
        list(ui, state, job, commands);
        if is_unset(job) {
            let hint = RichText::new("for its kerf, rules and times").size(12.0).color(Colours::of(ui).accent);
            ui.add(egui::Label::new(hint).truncate());
        } else {
            let rules =
                egui::Label::new(RichText::new(rules(job)).size(12.0).weak()).truncate().sense(egui::Sense::CLICK);
            if ui.add(rules).on_hover_cursor(egui::CursorIcon::PointingHand).clicked() {
                commands.push(Command::SetPanes(Panes { job_tab: JobTab::Machine, ..state.panes }));
            }
        }
    });
}

pub(super) fn list(ui: &mut Ui, state: &State, job: &Job, commands: &mut Commands) {
    let current = MachineKind::of(job);
    let shown = current.map_or(if is_unset(job) { "Pick a machine" } else { "Your machine" }, MachineKind::title);
    let own = state.shop.machine_of(job).map(|machine| machine.name.as_str());
    let list = widgets::drop_down(ui, "Kind of machine", own.unwrap_or(shown), 156.0, |ui| {
        for name in state.shop.machines.iter().map(|machine| &machine.name) {
            if ui.selectable_label(own == Some(name), name).clicked() {
                commands.push(Command::Shop(ShopCommand::UseMachine(name.clone())));
            }
        }
        if !is_unset(job) && ui.selectable_label(false, "Keep this one in the shop…").clicked() {
            commands.push(Command::Shop(ShopCommand::Show(ShopTab::Machines)));
        }
        if !is_unset(job) || !state.shop.machines.is_empty() {
            ui.separator();
        }
        for &kind in MachineKind::ALL {
            if ui.selectable_label(own.is_none() && current == Some(kind), kind.title()).clicked() {
                commands.edit(move |job| kind.fit(job));
            }
        }
    });
    list.on_hover_text(ABOUT);
}

fn is_unset(job: &Job) -> bool {
    job.machine == Machine::default() && !job.rates.has_times()
}

/// Such as "kerf 3.2 · 3 stages · rips first".
fn rules(job: &Job) -> String {
    let (machine, kerf) = (&job.machine, if job.follows_contours() { "gap" } else { "kerf" });
    let mut rules = vec![format!("{kerf} {}", notation::brief_length(machine.kerf, job.unit))];
    if job.is_bars() {
        rules.push(format!("trim {}", notation::brief_length(machine.trim, job.unit)));
        rules.extend(machine.max_lanes.map(|most| format!("up to {} a bar", counted(most.into(), "part"))));
    } else if job.is_sawn() {
        rules.extend(machine.max_stages.map(|stages| counted(stages.into(), "stage")));
        rules.extend(match machine.first_cut {
            FirstCut::Any => None,
            FirstCut::Rip => Some("rips first".to_owned()),
            FirstCut::Cross => Some("crosscuts first".to_owned()),
        });
    }
    rules.join(" · ")
}
