//! The check that every plan passes before a user sees it. It shares no placement code with the solvers.
//!
//! Plans also arrive from files, so nothing here trusts an index or a coordinate before it has been checked.

mod contour;
mod free;
mod groups;
mod guillotine;
mod lanes;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use crate::geometry::{Length, Rect};
use crate::model::{Block, Cutter, Job, Measure, Pattern, Placement, Plan, Task};

/// A rule of the job that a plan breaks.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct PlanFault(String);

type Verdict = Result<(), PlanFault>;

/// Leaves the function with a fault unless the condition holds.
macro_rules! require {
    ($holds:expr, $($message:tt)+) => {
        let holds: bool = $holds;
        if !holds {
            return Err($crate::verify::PlanFault(format!($($message)+)));
        }
    };
}
use require;

/// Checks that `plan` can be cut as `job` asks, and that its figures are true.
///
/// # Errors
/// The first rule that it breaks, with the pattern, part or cut.
pub fn verify(job: &Job, plan: &Plan) -> Result<(), PlanFault> {
    job.check().map_err(|fault| PlanFault(fault.to_string()))?;
    verify_for_sound_job(job, plan)
}

/// [`verify`], for a job that has passed [`Job::check`].
pub(crate) fn verify_for_sound_job(job: &Job, plan: &Plan) -> Verdict {
    require!(!plan.patterns.is_empty(), "it places no part");
    let blocks = job.blocks();
    for (index, pattern) in plan.patterns.iter().enumerate() {
        check_pattern(job, &blocks, pattern).map_err(|fault| PlanFault(format!("pattern {}: {fault}", index + 1)))?;
    }
    check_stock(job, plan)?;
    check_quantities(job, plan)?;
    check_values(job, plan)
}

/// Checks one pattern on its own, for a job that holds no bad value.
pub(crate) fn verify_pattern(job: &Job, pattern: &Pattern) -> Verdict {
    check_pattern(job, &job.blocks(), pattern)
}

fn check_pattern(job: &Job, blocks: &[Block<'_>], pattern: &Pattern) -> Verdict {
    require!(pattern.stock < job.stock.len(), "the job has no stock {}", pattern.stock.saturating_add(1));
    require!(pattern.repeat > 0, "it is cut no times");
    require!(pattern.length.is_some() || !job.task.has_open_length(), "it has no length");
    let placed = pattern.placements.iter().map(|placement| placement.part);
    for part in placed.chain(pattern.lanes.iter().map(|lane| lane.part)) {
        require!(part < job.parts.len(), "the job has no part {}", part.saturating_add(1));
        let is_on_its_material = job.parts[part].material == job.stock[pattern.stock].material;
        require!(is_on_its_material, "{} is on the wrong material", job.describe_part(part));
    }
    if job.task == Task::Rolls {
        return lanes::check(job, pattern);
    }
    require!(pattern.lanes.is_empty(), "it has lanes, which only rolls have");
    require!(!pattern.placements.is_empty(), "it holds no part");
    let parts = placed_rects(job, pattern)?;
    if job.is_bars() {
        check_bar(job, pattern)?;
    }
    groups::check(job, blocks, pattern, &parts)?;
    let stock = &job.stock[pattern.stock];
    let is_square = |placed: &Placement| job.parts[placed.part].outline.is_none() && placed.angle % 90.0 == 0.0;
    for (placed, rect) in pattern.placements.iter().zip(&parts).filter(|(placed, _)| is_square(placed)) {
        require!(!stock.has_defect_in(rect), "{} lies on a defect", job.describe_part(placed.part));
    }
    match job.machine.cutter {
        Cutter::Guillotine => guillotine::check(job, pattern, &parts),
        Cutter::Free => free::check_spacing(job, pattern, &parts).and_then(|()| free::check_cuts(job, pattern, &parts)),
        Cutter::Contour => {
            require!(pattern.cuts.is_empty(), "it lists cuts, which a contour cutter does not make");
            if stock.outline.is_none() && pattern.placements.iter().all(is_square) {
                // Boxes are quicker to check, but ask for more than the gap between two corners.
                free::check_spacing(job, pattern, &parts).or_else(|_| contour::check_spacing(job, pattern))
            } else {
                contour::check_spacing(job, pattern)
            }
        }
    }
}

fn check_bar(job: &Job, pattern: &Pattern) -> Verdict {
    require!(pattern.placements.iter().all(|placed| placed.angle == 0.0), "a part is turned, which none is on a bar");
    let kinds: BTreeSet<usize> = pattern.placements.iter().map(|placed| placed.part).collect();
    let (parts, kinds) = (pattern.placements.len(), kinds.len());
    require!(job.machine.takes_on_bar(parts, 0), "it has {parts} parts, more than max_lanes");
    require!(job.machine.takes_on_bar(0, kinds), "it has {kinds} kinds of part, more than max_lane_kinds");
    Ok(())
}

fn placed_rects(job: &Job, pattern: &Pattern) -> Result<Vec<Rect>, PlanFault> {
    let area = pattern.usable_area(job);
    let mut rects = Vec::with_capacity(pattern.placements.len());
    for placement in &pattern.placements {
        let (part, name) = (&job.parts[placement.part], || job.describe_part(placement.part));
        let is_contour = job.machine.cutter == Cutter::Contour;
        require!(is_contour || part.outline.is_none(), "{} is an outline, which needs the contour cutter", name());
        require!(part.turn.allows(placement.angle), "{} is turned against its rule", name());
        require!(part.mirror || !placement.mirrored, "{} is mirrored against its rule", name());
        require!(is_contour || placement.angle % 90.0 == 0.0, "{} is turned off the axes", name());
        let rect = placement.rect(job);
        // A remnant's own edges are checked with the outlines, and to their tolerance.
        let area = if job.stock[pattern.stock].outline.is_some() { pattern.stock_area(job) } else { area };
        require!(area.contains(&rect), "{} leaves the usable area", name());
        rects.push(rect);
    }
    Ok(rects)
}

fn check_stock(job: &Job, plan: &Plan) -> Verdict {
    let mut used = vec![0_u64; job.stock.len()];
    for pattern in &plan.patterns {
        used[pattern.stock] += u64::from(pattern.repeat);
    }
    require!(job.task != Task::Fill || used.iter().sum::<u64>() == 1, "a fill uses one sheet");
    // Sheets that were cut before there were leftovers cannot have used those first.
    let is_under_way = job.stock.iter().any(|stock| stock.is_leftover);
    for (index, (stock, &used)) in job.stock.iter().zip(&used).enumerate() {
        let at_hand = match job.task {
            Task::Strip => Some(1),
            Task::Rolls => None,
            Task::Fill | Task::Sheets | Task::Bars => stock.quantity.map(u64::from),
        };
        require!(at_hand.is_none_or(|at_hand| used <= at_hand), "{} is used {used} times", job.describe_stock(index));
        if job.task.is_sheets_or_bars() && stock.use_first && at_hand != Some(used) && !is_under_way {
            let on_other_stock = plan.patterns.iter().filter(|pattern| !job.stock[pattern.stock].use_first);
            let mut parts =
                on_other_stock.flat_map(|pattern| &pattern.placements).map(|placed| &job.parts[placed.part]);
            require!(
                !parts.any(|part| job.surely_fits(part, stock)),
                "{} is not used first",
                job.describe_stock(index)
            );
        }
    }
    Ok(())
}

fn check_quantities(job: &Job, plan: &Plan) -> Verdict {
    require!(job.task != Task::Fill || plan.unplaced.is_empty(), "a fill lists no unplaced parts");
    let mut due: Vec<u32> = job.parts.iter().map(|part| part.wanted()).collect();
    for entry in &plan.unplaced {
        let is_possible = due.get(entry.part).is_some_and(|due| (1..=*due).contains(&entry.quantity));
        require!(is_possible, "{} of part {} cannot be unplaced", entry.quantity, entry.part.saturating_add(1));
        due[entry.part] -= entry.quantity;
    }
    for (index, (made, due)) in plan.made(job).into_iter().zip(due).enumerate() {
        let is_met = match job.task {
            Task::Fill => made <= due.into(),
            Task::Rolls => made >= due.into(),
            Task::Strip | Task::Sheets | Task::Bars => made == u64::from(due),
        };
        require!(is_met, "{}: {made} made, {due} due", job.describe_part(index));
    }
    Ok(())
}

fn check_values(job: &Job, plan: &Plan) -> Verdict {
    let found = plan.measure(job);
    for (&measure, &claimed) in plan.values.iter().filter(|(measure, _)| **measure != Measure::Effort) {
        let found = found.get(&measure).copied().unwrap_or(0.0);
        // Another program may have written the figure, with fewer digits.
        let slack = 1e-7 * found.abs() + Length::from_ticks(1).to_f64();
        require!((claimed - found).abs() <= slack, "its {measure} is {found}, not {claimed}");
    }
    Ok(())
}
