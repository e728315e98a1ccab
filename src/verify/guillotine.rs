//! Guillotine patterns: the cuts can be made in order, within the rules of the saw, and they free every part.

use super::{PlanFault, Verdict, require};
use crate::geometry::{Axis, Rect};
use crate::model::{Cut, Job, Pattern, Replay, Task};

pub(super) fn check(job: &Job, pattern: &Pattern, parts: &[Rect]) -> Verdict {
    if job.task == Task::Strip {
        let area = pattern.usable_area(job);
        let frees_strip = pattern.cuts.first() == Some(&Cut::across(&area, Axis::X, area.x1));
        require!(frees_strip, "the first cut must free the strip");
    }
    let replay =
        pattern.replay(job).map_err(|cut| PlanFault(format!("cut {} crosses no piece from edge to edge", cut + 1)))?;
    let mut is_unclaimed = vec![true; replay.pieces.len()];
    for (rect, placement) in parts.iter().zip(&pattern.placements) {
        let is_freed = replay.pieces.binary_search(rect).is_ok_and(|piece| std::mem::take(&mut is_unclaimed[piece]));
        require!(is_freed, "the cuts do not leave {} as a piece of its own", job.describe_part(placement.part));
    }
    check_saw(job, pattern, &replay, parts)?;
    job.machine.max_stages.map_or(Ok(()), |limit| check_stages(&replay, parts, limit))
}

/// The first cut runs the way that the saw asks, and the rip fence reaches every rip.
fn check_saw(job: &Job, pattern: &Pattern, replay: &Replay, parts: &[Rect]) -> Verdict {
    let (area, first) = (pattern.usable_area(job), pattern.cuts.get(usize::from(job.task == Task::Strip)));
    if let Some((axis, first)) = job.machine.first_cut.axis().zip(first) {
        let spans = |part: &Rect| (part.low(axis), part.high(axis)) == (area.low(axis), area.high(axis));
        let rule = job.machine.first_cut;
        require!(first.axis == axis || parts.iter().any(spans), "the first cut runs against first_cut: {rule}");
    }
    for (index, (cut, step)) in pattern.cuts.iter().zip(&replay.steps).enumerate() {
        let is_reached = cut.axis == Axis::X || job.machine.max_rip.is_none_or(|reach| step.fence <= reach);
        require!(is_reached, "cut {} is a rip at {}, beyond the reach of the fence", index + 1, step.fence);
    }
    Ok(())
}

/// One stage beyond the limit may trim waste off a single part.
fn check_stages(replay: &Replay, parts: &[Rect], limit: u32) -> Verdict {
    let mut by_x: Vec<_> = parts.iter().map(|part| (part.x0, part.y0)).collect();
    let mut by_y: Vec<_> = parts.iter().map(|part| (part.y0, part.x0)).collect();
    by_x.sort_unstable();
    by_y.sort_unstable();
    for (index, step) in replay.steps.iter().enumerate().filter(|(_, step)| step.stage > limit) {
        // No later cut may turn again, so whatever parts the piece holds reach across it, and start on one of its edges.
        let Rect { x0, y0, x1, y1 } = step.piece;
        let on_edge = |corners: &[_], edge, from, to| {
            corners.partition_point(|corner| *corner < (edge, to))
                - corners.partition_point(|corner| *corner < (edge, from))
        };
        let held = on_edge(&by_x, x0, y0, y1).max(on_edge(&by_y, y0, x0, x1));
        require!(step.stage - 1 == limit && held == 1, "cut {} is of stage {}", index + 1, step.stage);
    }
    Ok(())
}
