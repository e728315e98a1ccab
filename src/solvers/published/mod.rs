//! Methods as their papers publish them, with a folder for each paper. The files beside the folders hold what the
//! rectangle methods share.

mod breeding;
mod builds;
mod candidates;
mod de_armas;
pub(crate) mod gomez;
mod mellouli;
mod pal;
mod pieces;
mod ratanapan;
mod scoring;

use rand::RngExt;

use self::pieces::Load;
use super::{MethodSpec, Parameter};
use crate::model::{Cutter, Job, Stock};
use crate::pareto::Random;

/// In the order that menus show them.
pub(crate) fn methods() -> impl Iterator<Item = &'static MethodSpec> {
    de_armas::METHODS
        .iter()
        .chain(&ratanapan::METHODS)
        .chain(&pal::METHODS)
        .chain(&mellouli::METHODS)
        .chain(gomez::methods())
}

/// Whether the method's plans have a figure for effort.
pub(crate) fn counts_effort(spec: &MethodSpec) -> bool {
    gomez::methods().any(|counting| counting.name == spec.name)
}

const fn population(default: u32) -> Parameter {
    Parameter::count("population", "Individuals in a generation", default, 2, 500)
}

const fn generations(default: u32) -> Parameter {
    Parameter::count("generations", "Where it stops, if set or if there is no other budget", default, 1, 1_000_000_000)
}

/// Two places below `count`, the lower first.
fn two_places(count: usize, random: &mut Random) -> (usize, usize) {
    let (a, b) = (random.random_range(0..count), random.random_range(0..count));
    (a.min(b), a.max(b))
}

/// For a method that compares every piece with every other in one evaluation, and so could not keep to a time limit.
fn refuse_crowds(job: &Job, most_pieces: usize) -> Option<String> {
    // The window asks about jobs that are still being typed.
    let pieces = job.check().map_or(0, |()| Load::pieces_in(&Load::all(job)));
    (pieces > most_pieces).then(|| format!("take {pieces} parts: its limit is {most_pieces}"))
}

/// The rules of the saw and of the stock that none of the papers knows.
fn refuse_rules(job: &Job) -> Option<String> {
    let machine = &job.machine;
    let stock_with = |has: fn(&Stock) -> bool| job.stock.iter().position(has).map(|row| job.describe_stock(row));
    if job.is_sawn() && machine.first_cut.axis().is_some() {
        Some(format!("keep to first_cut {}: its cuts begin either way", machine.first_cut))
    } else if let Some(reach) = machine.max_rip.filter(|_| job.is_sawn()) {
        Some(format!("keep to max_rip {reach}: it rips at any width"))
    } else if let Some(stock) = stock_with(|stock| !stock.defects.is_empty()) {
        Some(format!("keep clear of the defects of {stock}: it takes all stock to be sound"))
    } else if let Some(stock) = stock_with(|stock| stock.outline.is_some()) {
        Some(format!("use the outline of {stock}: it takes all stock to be rectangles"))
    } else {
        let grouped = job.parts.iter().find(|part| job.is_grouped(part));
        grouped.map(|part| format!("keep the group \"{}\" in a row: it places every part by itself", part.group))
    }
}

fn refuse_outlines(job: &Job) -> Option<String> {
    let Some(index) = job.first_irregular_part() else { return refuse_rules(job) };
    let what = if job.parts[index].outline.is_some() { "nest the outline of" } else { "slant" };
    Some(format!("{what} {}: it places rectangles only, along the axes", job.describe_part(index)))
}

/// For a method whose builds may nest to any depth.
fn refuse_outlines_and_stages(job: &Job) -> Option<String> {
    let limit = job.machine.max_stages.filter(|_| job.machine.cutter == Cutter::Guillotine);
    let stages = limit.map(|limit| format!("keep to max_stages {limit}: its cuts nest to any depth"));
    refuse_outlines(job).or(stages)
}
