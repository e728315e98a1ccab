//! The shop's machines. They are set up in a job, and kept from there.

use egui::Ui;

use super::{bin, cell, list, new_row};
use crate::gui::kit::widgets::{self, Button};
use crate::gui::kit::words;
use crate::gui::state::{Command, Commands, ShopCommand, ShopDraft, State};
use crate::model::Job;
use crate::notation;
use crate::shop::Item;

pub(super) fn show(ui: &mut Ui, state: &State, draft: &mut ShopDraft, commands: &mut Commands) {
    let (machines, open) = (&state.shop.machines, state.project().map(|project| &project.job));
    ui.weak("Each machine keeps its rates. A new job begins on the first.");
    let hint = "None yet. Set the machine and the rates in a job, and keep them here under a name.";
    list(ui, machines.is_empty().then_some(hint), |ui| {
        for machine in machines {
            ui.horizontal(|ui| row(ui, state, machine, draft, commands));
        }
    });
    let Some(job) = open.cloned() else { return drop(ui.weak("Open a job to keep its machine.")) };
    if new_row(ui, &mut draft.new_row, &[("Name of the machine", 240.0)], "Keep this job's machine and rates") {
        let name = std::mem::take(&mut draft.new_row[0]).trim().to_owned();
        draft.problem = name.is_empty().then(|| "give the machine a name".to_owned());
        if draft.problem.is_none() {
            commands.change_shop(move |shop| shop.keep_machine(&name, &job));
        }
    }
}

fn row(ui: &mut Ui, state: &State, machine: &Job, draft: &mut ShopDraft, commands: &mut Commands) {
    let name = machine.name.clone();
    cell(ui, 170.0, &name);
    let kerf = format!("kerf {}", notation::length_with_unit(machine.machine.kerf, machine.unit));
    let hourly = machine.rates.hourly.map(|hourly| format!("{} an hour", machine.rates.money(hourly)));
    let facts: Vec<String> =
        [words::cutter(machine.machine.cutter).0.to_owned(), kerf].into_iter().chain(hourly).collect();
    cell(ui, 280.0, egui::RichText::new(facts.join(" · ")).weak());
    widgets::from_right(ui, |ui| {
        bin(ui, &name, || Item::Machine(Box::new(machine.clone())), draft, commands);
        let Some(project) = state.project() else { return };
        if state.shop.machine_of(&project.job) == Some(machine) {
            ui.weak("In use");
        } else if Button::new("Use").at_least(56.0, 24.0).show(ui).accessible_name(format!("Use {name}")).clicked() {
            commands.push(Command::Shop(ShopCommand::UseMachine(name)));
        }
    });
}
