//! The parts of a group lie unturned in one row, and are placed together or not at all.

use std::collections::HashMap;

use super::{Verdict, require};
use crate::geometry::{Axis, Length, Rect};
use crate::model::{Block, Job, Pattern};

pub(super) fn check(job: &Job, blocks: &[Block<'_>], pattern: &Pattern, parts: &[Rect]) -> Verdict {
    let mut corners: HashMap<usize, Vec<(Length, Length)>> = HashMap::new();
    for (placement, rect) in pattern.placements.iter().zip(parts) {
        let (part, name) = (&job.parts[placement.part], || job.describe_part(placement.part));
        if job.is_grouped(part) {
            let is_as_drawn = placement.angle == 0.0 && !placement.mirrored;
            require!(is_as_drawn, "{} is turned, and is in the group \"{}\"", name(), part.group);
            corners.entry(placement.part).or_default().push((rect.x0, rect.y0));
        }
    }
    corners.values_mut().for_each(|corners| corners.sort_unstable());
    let of = |row: usize| corners.get(&row).map_or(&[][..], Vec::as_slice);
    for block in blocks {
        for pair in block.rows.windows(2) {
            let (part, kerf) = (&job.parts[pair[0]], job.machine.kerf);
            let next = |&(x, y): &(Length, Length)| match block.axis {
                Axis::X => (x + part.length + kerf, y),
                Axis::Y => (x, y + part.width + kerf),
            };
            let is_in_row = of(pair[0]).iter().map(next).eq(of(pair[1]).iter().copied());
            require!(is_in_row, "the group \"{}\" is not in one row at {}", block.name, job.describe_part(pair[1]));
        }
    }
    Ok(())
}
