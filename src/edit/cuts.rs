//! From where the parts lie to the cuts that free them, or to the reason that there are none.

use super::Refusal;
use super::guillotine::{Layout, MOST_STAGES, Rules};
use crate::geometry::{Axis, Rect};
use crate::model::{Cut, Cutter, Defect, Job, Pattern, Task};
use crate::notation;
use crate::solvers::{FreeCuts, order_cuts};

/// The most names that a refusal lists.
const MOST_NAMED: usize = 4;

/// The cuts for a pattern of a sound job, whose stock, placements and length on a strip are set. With a guillotine
/// they are found whenever any exist within the saw's rules.
///
/// # Errors
/// Why there are none. Whether outlines keep their distance is left to `verify`.
pub(crate) fn derive_cuts(job: &Job, pattern: &Pattern) -> Result<Vec<Cut>, Refusal> {
    let parts = spaced_rects(job, pattern)?;
    match job.machine.cutter {
        Cutter::Contour => Ok(Vec::new()),
        Cutter::Free => Ok(FreeCuts::of(job, pattern)),
        Cutter::Guillotine => {
            let (area, defects) = (pattern.usable_area(job), defects(job, pattern));
            let layout = Layout { area, parts: &parts, defects: &defects };
            let cuts = layout.cuts(rules(job)).map_err(|piece| explain(job, pattern, layout, piece))?;
            let frees_strip = (job.task == Task::Strip).then(|| Cut::across(&area, Axis::X, area.x1));
            let mut sawn = Pattern { cuts: frees_strip.into_iter().chain(cuts).collect(), ..pattern.clone() };
            order_cuts(job, &mut sawn);
            Ok(sawn.cuts)
        }
    }
}

/// Whether [`derive_cuts`] would succeed, in a fraction of its time.
pub(super) fn check(job: &Job, pattern: &Pattern) -> Result<(), Refusal> {
    let parts = spaced_rects(job, pattern)?;
    if job.machine.cutter != Cutter::Guillotine {
        return Ok(());
    }
    let layout = Layout { area: pattern.usable_area(job), parts: &parts, defects: &[] };
    layout.check(rules(job)).map(drop).map_err(|piece| explain(job, pattern, layout, piece))
}

/// A quick figure for comparing layouts of one sheet on a saw, whose parts lie a kerf apart. Less is better, and one
/// that cannot be cut is the worst.
pub(super) fn rough_cost(job: &Job, pattern: &Pattern) -> f64 {
    let parts: Vec<Rect> = pattern.placements.iter().map(|placement| placement.rect(job)).collect();
    let layout = Layout { area: pattern.usable_area(job), parts: &parts, defects: &defects(job, pattern) };
    layout.check(rules(job)).unwrap_or(f64::INFINITY)
}

pub(super) fn defects(job: &Job, pattern: &Pattern) -> Vec<Rect> {
    job.defects_of(&job.stock[pattern.stock]).iter().map(Defect::rect).collect()
}

/// Whether the stock is a rectangle, and each part one that lies along the axes.
pub(super) fn is_square(job: &Job, pattern: &Pattern) -> bool {
    job.stock[pattern.stock].outline.is_none()
        && pattern
            .placements
            .iter()
            .all(|placed| job.parts[placed.part].outline.is_none() && placed.angle % 90.0 == 0.0)
}

/// The parts' boxes, if they lie on the stock and, where they are the parts themselves, clear of all else.
pub(super) fn spaced_rects(job: &Job, pattern: &Pattern) -> Result<Vec<Rect>, Refusal> {
    let rects: Vec<Rect> = pattern.placements.iter().map(|placement| placement.rect(job)).collect();
    let name = |index: usize| job.part_label(pattern.placements[index].part);
    // A remnant's trim follows its outline.
    let area =
        if job.stock[pattern.stock].outline.is_some() { pattern.stock_area(job) } else { pattern.usable_area(job) };
    if let Some(index) = rects.iter().position(|rect| !area.contains(rect)) {
        return Err(Refusal::Outside { part: name(index) });
    } else if job.machine.cutter == Cutter::Contour && !is_square(job, pattern) {
        return Ok(rects);
    }
    let defects = defects(job, pattern);
    if let Some(index) = rects.iter().position(|rect| defects.iter().any(|defect| defect.overlaps(rect))) {
        return Err(Refusal::Defect { part: name(index) });
    }
    let mut by_x: Vec<usize> = (0..rects.len()).collect();
    by_x.sort_unstable_by_key(|&index| rects[index].x0);
    for (rank, &index) in by_x.iter().enumerate() {
        let grown = rects[index].grown(job.machine.kerf);
        let mut beside = by_x[rank + 1..].iter().take_while(|&&other| rects[other].x0 < grown.x1);
        if let Some(&other) = beside.find(|&&other| grown.overlaps(&rects[other])) {
            // A part that was moved comes last.
            return Err(Refusal::Overlap { part: name(index.max(other)), other: name(index.min(other)) });
        }
    }
    Ok(rects)
}

fn rules(job: &Job) -> Rules {
    let machine = &job.machine;
    let stages = machine.max_stages.map_or(MOST_STAGES, |most| most.min(MOST_STAGES));
    Rules { kerf: machine.kerf, stages, first: machine.first_cut.axis(), reach: machine.max_rip }
}

/// Brings the rules in one by one, and blames the first that leaves no cuts. Under all of them, `piece` was stuck.
fn explain(job: &Job, pattern: &Pattern, layout: Layout<'_>, piece: Rect) -> Refusal {
    let (rules, parts) = (rules(job), |piece| names_within(job, pattern, piece));
    let any_stages = Rules { stages: MOST_STAGES, ..rules };
    if let Err(piece) = layout.check(Rules { first: None, reach: None, ..any_stages }) {
        Refusal::Interlocked { parts: parts(piece), piece }
    } else if layout.check(Rules { reach: None, ..any_stages }).is_err() {
        if rules.first == Some(Axis::Y) { Refusal::RipFirst } else { Refusal::CrosscutFirst }
    } else if let Err(piece) = layout.check(any_stages) {
        let reach = notation::length_with_unit(rules.reach.unwrap_or_default(), job.unit);
        Refusal::Reach { parts: parts(piece), reach, piece }
    } else {
        let suffices = |&stages: &u32| layout.check(Rules { stages, ..rules }).is_ok();
        let needed = (rules.stages + 1..MOST_STAGES).find(suffices).unwrap_or(MOST_STAGES);
        Refusal::Stages { parts: parts(piece), needed, most: rules.stages, piece }
    }
}

/// Such as `2 × Shelf, Side and Back`.
fn names_within(job: &Job, pattern: &Pattern, piece: Rect) -> String {
    let held = pattern.placements.iter().filter(|placed| piece.contains(&placed.rect(job)));
    let mut parts: Vec<usize> = held.map(|placed| placed.part).collect();
    parts.sort_unstable();
    let name = |alike: &[usize]| match alike.len() {
        1 => job.part_label(alike[0]),
        count => format!("{count} × {}", job.part_label(alike[0])),
    };
    let mut names: Vec<String> = parts.chunk_by(|a, b| a == b).map(name).collect();
    if names.len() > MOST_NAMED {
        names.splice(MOST_NAMED - 1.., ["the parts beside them".to_owned()]);
    }
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
}
