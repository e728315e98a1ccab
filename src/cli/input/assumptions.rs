//! What is assumed where the inputs are silent, and what they hold in vain. Each is said on standard error.

use std::collections::HashSet;

use super::note;
use crate::cli::outcome::Failure;
use crate::geometry::Length;
use crate::model::{Cutter, FirstCut, Job, Measure, Stock, Task, Unit};

/// Stock that is wider, or a bar that is longer, than so many millimetres was meant in another unit.
const WIDEST_LIKELY_STOCK: f64 = 10_000.0;
const LONGEST_LIKELY_BAR: f64 = 20_000.0;

/// Where a list or a drawing, as `source` says, has set the unit, bare numbers elsewhere may have been meant in millimetres.
pub(super) fn check_unit_from(job: &Job, source: &str) -> Result<(), Failure> {
    let unit = job.unit;
    let Some(millimetres) = unit.millimetres().filter(|_| unit != Unit::default()) else { return Ok(()) };
    let (most, way, side): (f64, _, fn(&Stock) -> Length) = match job.task {
        Task::Bars => (LONGEST_LIKELY_BAR, "long", |stock| stock.length.unwrap_or(stock.width)),
        _ => (WIDEST_LIKELY_STOCK, "wide", |stock| stock.width),
    };
    if let Some(size) = job.stock.iter().map(side).find(|size| size.to_f64() * millimetres > most) {
        return Err(Failure::bad_input(format!(
            "the {source} is in {unit}, which makes the stock {size} {unit} {way}: give --unit mm if bare numbers are in \
             millimetres, or --unit {unit} if that size is meant"
        )));
    }
    note(&format!(
        "the job's unit is {unit}, as in the {source}, and bare numbers were read in it; --unit sets another"
    ));
    Ok(())
}

pub(super) fn guess_task(job: &Job) -> Result<Task, Failure> {
    if job.is_bars() {
        note("lengths without widths are cut from bars, so the task is bars");
        return Ok(Task::Bars);
    } else if job.stock.iter().any(|stock| stock.length.is_none()) {
        return Err(Failure::bad_input(
            "the stock has no length, so the task is open: give --task strip or --task rolls",
        ));
    }
    note("the inputs name no task, so it is sheets; --task sets another");
    Ok(Task::Sheets)
}

/// What the job holds that its task or its cutter makes no use of.
pub(super) fn ignored_by_task(job: &Job) -> Vec<String> {
    let (task, machine) = (job.task, &job.machine);
    let (is_open, on_rolls) = (task.has_open_length(), task == Task::Rolls);
    let first = |field: &'static str, has: fn(&Stock) -> bool| {
        job.stock.iter().position(has).map(|index| format!("the {field} of {}", job.describe_stock(index)))
    };
    let setting = |name: &str, is_set: bool| is_set.then(|| name.to_owned());
    let ignored = [
        first("length", |stock| stock.length.is_some()).filter(|_| is_open),
        first("quantity", |stock| stock.quantity.is_some()).filter(|_| is_open),
        first("use_first", |stock| stock.use_first).filter(|_| !task.is_sheets_or_bars()),
        setting("stack", machine.stack > 1 && !task.is_sheets_or_bars()),
        setting("max_lanes", machine.max_lanes.is_some() && !on_rolls && !job.is_bars()),
        setting("max_lane_kinds", machine.max_lane_kinds.is_some() && !on_rolls && !job.is_bars()),
        first("defects", |stock| !stock.defects.is_empty()).filter(|_| on_rolls),
        setting("groups", on_rolls && job.parts.iter().any(|part| !part.group.is_empty())),
        setting("shared_cuts", machine.shared_cuts && !job.follows_contours()),
        setting("the cutter", machine.cutter != Cutter::default() && on_rolls),
    ];
    let of_saw = [
        setting("max_stages", machine.max_stages.is_some()),
        setting("first_cut", machine.first_cut != FirstCut::Any),
        setting("max_rip", machine.max_rip.is_some()),
    ];
    let of_saw = of_saw.into_iter().flatten().filter(|_| !job.is_sawn());
    let of_saw = of_saw.map(|rule| format!("{rule} is ignored: it is a rule of a guillotine, on a strip or on sheets"));
    ignored
        .into_iter()
        .flatten()
        .map(|what| format!("the task {task} ignores {what}"))
        .chain(of_saw)
        .chain(idle_groups(job))
        .collect()
}

/// A group that holds nothing together most likely has a misspelt name.
fn idle_groups(job: &Job) -> Vec<String> {
    let lone = job.blocks().into_iter().filter(|block| block.rows.len() == 1);
    let lone =
        lone.map(|block| format!("{} is alone in its group \"{}\"", job.describe_part(block.rows[0]), block.name));
    let names: HashSet<&String> = job.parts.iter().map(|part| &part.group).collect();
    let empty = job.groups.iter().filter(|group| !names.contains(&group.name));
    lone.chain(empty.map(|group| format!("groups name \"{}\", which no part is in", group.name))).collect()
}

/// A price is a sheet's in some tasks, and a unit of length's in others.
pub(super) fn note_changed_prices(job: &Job, task: Option<Task>) {
    let changed = task.filter(|task| task.has_open_length() != job.task.has_open_length());
    if let Some(task) = changed.filter(|_| job.has_measure(Measure::Cost)) {
        let priced = if task.has_open_length() { "one unit of length" } else { "a sheet" };
        note(&format!("in the task {task}, each cost is the price of {priced}"));
    }
}
