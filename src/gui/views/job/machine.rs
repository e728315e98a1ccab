//! The task, the unit, and what the machine can do.

use egui::Ui;

use super::{TURNS, edges, faults, picker, section};
use crate::geometry::Rounding;
use crate::gui::kit::field::{self, Field, INPUT_WIDTH};
use crate::gui::kit::{widgets, words};
use crate::gui::state::{Commands, Document, State};
use crate::gui::views::{display, rates};
use crate::model::{Cutter, FirstCut, Job, Place, Task};
use crate::notation;

pub(super) fn show(ui: &mut Ui, state: &State, document: &Document, commands: &mut Commands) {
    let job = document.job();
    let (machine, width) = (&job.machine, ui.available_width().min(440.0));
    field::row(ui, "Machine", picker::ABOUT, |ui| picker::list(ui, state, job, commands));
    widgets::title(ui, "Cut from");
    let tasks =
        [Task::Sheets, Task::Bars, Task::Strip, Task::Fill, Task::Rolls].map(|task| (task, words::task(task).0));
    if let Some(task) = widgets::segments(ui, width, job.task, &tasks) {
        commands.edit(move |job| change_kind(job, |job| job.set_task(task)));
    }
    widgets::caption(ui, words::task(job.task).1);
    let about = "Every size is converted to the new unit";
    if let Some(unit) =
        field::row(ui, "Unit", about, |ui| widgets::choose(ui, "Unit", INPUT_WIDTH, job.unit, &words::UNITS))
    {
        commands.edit(move |job| *job = notation::convert_job(job, unit));
    }
    display::inches(ui, job, commands);

    section(ui, "Cuts");
    // A bar is simply sawn, but a cutter that the job came with stays in sight.
    if job.task != Task::Rolls && !(job.is_bars() && job.is_sawn()) {
        let cutters =
            [Cutter::Guillotine, Cutter::Free, Cutter::Contour].map(|cutter| (cutter, words::cutter(cutter).0));
        if let Some(cutter) = widgets::segments(ui, width, machine.cutter, &cutters) {
            commands.edit(move |job| change_kind(job, |job| job.machine.cutter = cutter));
        }
        widgets::caption(ui, words::cutter(machine.cutter).1);
    }
    let kerf = match job.follows_contours() {
        true => Field::new(
            "Gap",
            "The least distance between two parts: the kerf, and any web that should stand between them",
        ),
        false => Field::new("Kerf", "The width that a cut removes"),
    };
    commands.set(kerf.margin(ui, machine.kerf, job.unit), |job| &mut job.machine.kerf);
    faults(ui, document, Place::Machine, "kerf");
    let trim = match job.is_bars() {
        true => Field::new("Trim", "Lost at each end of a bar, its own cut included"),
        false => Field::new(
            "Trim",
            "Lost at each edge of a sheet, or each long edge of a strip or roll, its own cut included",
        ),
    };
    commands.set(trim.margin(ui, machine.trim, job.unit), |job| &mut job.machine.trim);
    faults(ui, document, Place::Machine, "trim");
    let id = ui.make_persistent_id("trims");
    let is_asked_for = ui.data(|data| data.get_temp::<()>(id).is_some());
    if is_asked_for || !machine.trims.is_empty() {
        commands.set(edges::fields(ui, job, machine.trims, [machine.trim; 4]), |job| &mut job.machine.trims);
    } else if field::row(ui, "", "", |ui| {
        ui.link(if job.is_bars() { "A trim for each end" } else { "A trim for each edge" }).clicked()
    }) {
        ui.data_mut(|data| data.insert_temp(id, ()));
    }

    if job.task == Task::Rolls {
        let lanes = Field::new("Most lanes", "How many lanes the slitter can make side by side");
        commands.set(limit(ui, lanes, machine.max_lanes), |job| &mut job.machine.max_lanes);
        let kinds = Field::new("Most orders at once", "How many different parts may run side by side");
        commands.set(limit(ui, kinds, machine.max_lane_kinds), |job| &mut job.machine.max_lane_kinds);
    } else if job.is_bars() {
        let parts = Field::new("Most parts", "How many parts one bar may give, as with the knives of a winder");
        commands.set(limit(ui, parts, machine.max_lanes), |job| &mut job.machine.max_lanes);
        let kinds = Field::new("Most kinds of part", "How many different parts one bar may give");
        commands.set(limit(ui, kinds, machine.max_lane_kinds), |job| &mut job.machine.max_lane_kinds);
    } else if job.follows_contours() {
        turns(ui, job, commands);
        shared_cuts(ui, job, commands);
    } else if machine.cutter == Cutter::Guillotine {
        let stages = Field::new("Most stages", "Each change of direction is a stage: 2 is rip, then crosscut");
        commands.set(limit(ui, stages, machine.max_stages), |job| &mut job.machine.max_stages);
        saw_rules(ui, job, commands);
    }
    if job.task.is_sheets_or_bars() {
        let [about, unit] =
            ["Sheets of one pattern that are cut at once", "sheets at once"].map(|text| job.worded(text));
        let stack = Field::new("Stack", &about).unit(&unit).hint("1");
        let stack = stack.count(ui, Some(machine.stack.into()), 1..=10_000);
        commands.set(stack.map(|stack| stack.map_or(1, |stack| stack as u32)), |job| &mut job.machine.stack);
    }
    section(ui, "Times");
    rates::times(ui, job, commands);
}

fn saw_rules(ui: &mut Ui, job: &Job, commands: &mut Commands) {
    let ways = [(FirstCut::Any, "Either way"), (FirstCut::Rip, "Rip"), (FirstCut::Cross, "Crosscut")];
    let (name, about) = ("First cut", "The way that the first cut of every sheet runs. A rip runs along its length");
    let way = field::row(ui, name, about, |ui| widgets::choose(ui, name, INPUT_WIDTH, job.machine.first_cut, &ways));
    commands.set(way, |job| &mut job.machine.first_cut);
    let reach = Field::new("Reach of the fence", "The widest piece that can lie between the rip fence and the blade");
    let current = field::text_of(job.machine.max_rip.map(|reach| notation::length(reach, job.unit)));
    let read = |text: &str| field::optional(text, |text| field::read_size(text, job.unit, Rounding::Up));
    let reach = reach.hint("no limit").unit(words::unit_symbol(job.unit)).show(ui, &current, read);
    commands.set(reach, |job| &mut job.machine.max_rip);
}

fn shared_cuts(ui: &mut Ui, job: &Job, commands: &mut Commands) {
    let about = "Straight edges that lie one gap apart are cut once. The gap must then be the kerf itself";
    let mut is_on = job.machine.shared_cuts;
    let has_changed =
        field::row(ui, "Shared cuts", about, |ui| widgets::check(ui, &mut is_on, "One cut for two edges").changed());
    commands.set(has_changed.then_some(is_on), |job| &mut job.machine.shared_cuts);
}

/// One rule for all the parts. The table of parts sets each one's own.
fn turns(ui: &mut Ui, job: &Job, commands: &mut Commands) {
    let Some(first) = job.parts.first() else { return };
    let shared = Some(first.turn).filter(|&turn| job.parts.iter().all(|part| part.turn == turn));
    let mixed = shared.is_none().then_some((None, "Each as it is set"));
    let choices: Vec<_> = mixed.into_iter().chain(TURNS.map(|(turn, title)| (Some(turn), title))).collect();
    let (name, about) = ("Parts may turn", "Grain, nap or a brushed finish limits the angles");
    if let Some(Some(turn)) = field::row(ui, name, about, |ui| widgets::choose(ui, name, INPUT_WIDTH, shared, &choices))
    {
        commands.edit(move |job| job.parts.iter_mut().for_each(|part| part.turn = turn));
    }
}

fn limit(ui: &mut Ui, field: Field<'_>, current: Option<u32>) -> Option<Option<u32>> {
    let limit = field.hint("no limit").count(ui, current.map(u64::from), 1..=10_000)?;
    Some(limit.map(|limit| limit as u32))
}

/// Makes a change after which the chosen objectives may not all exist, and returns to the usual ones if so.
fn change_kind(job: &mut Job, change: impl FnOnce(&mut Job)) {
    let before = job.clone();
    change(job);
    job.keep_goals_of(&before);
    if !job.objectives.iter().all(|&measure| job.has_measure(measure)) {
        job.objectives.clear();
    }
}
