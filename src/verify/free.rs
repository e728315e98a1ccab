//! Patterns whose cuts may stop anywhere: parts keep their distance, and every inner edge lies along a cut.

use std::collections::{BTreeMap, HashMap};

use super::{Verdict, require};
use crate::geometry::{Axis, Length, Rect};
use crate::model::{Job, Pattern, Task};

pub(super) fn check_spacing(job: &Job, pattern: &Pattern, parts: &[Rect]) -> Verdict {
    let kerf = job.machine.kerf;
    let grown: Vec<Rect> = parts.iter().map(|part| Rect { x1: part.x1 + kerf, y1: part.y1 + kerf, ..*part }).collect();
    if let Some((a, b)) = first_clash(&grown, &[]) {
        let [a, b] = [a, b].map(|index| job.describe_part(pattern.placements[index].part));
        require!(false, "{a} and {b} overlap, or are closer than the kerf");
    }
    Ok(())
}

/// Expects parts that do not overlap.
pub(super) fn check_cuts(job: &Job, pattern: &Pattern, parts: &[Rect]) -> Verdict {
    let (area, kerf) = (pattern.usable_area(job), job.machine.kerf);
    let mut lines: HashMap<(Axis, Length), Vec<(Length, Length)>> = HashMap::new();
    for (index, cut) in pattern.cuts.iter().enumerate() {
        let along = cut.axis.other();
        let is_inside = area.low(along) <= cut.from
            && cut.from < cut.to
            && cut.to <= area.high(along)
            && (area.low(cut.axis) - kerf..=area.high(cut.axis)).contains(&cut.at);
        require!(is_inside, "cut {} leaves the usable area", index + 1);
        lines.entry((cut.axis, cut.at)).or_default().push((cut.from, cut.to));
    }
    let bands: Vec<Rect> = pattern.cuts.iter().map(|cut| cut.kerf_area(kerf)).collect();
    if let Some((part, cut)) = first_clash(parts, &bands) {
        require!(false, "cut {} enters {}", cut - parts.len() + 1, job.describe_part(pattern.placements[part].part));
    }
    // Each cut on a line learns how far any cut that starts no later reaches.
    for spans in lines.values_mut() {
        spans.sort_unstable();
        for index in 1..spans.len() {
            spans[index].1 = spans[index].1.max(spans[index - 1].1);
        }
    }
    for (part, placement) in parts.iter().zip(&pattern.placements) {
        for axis in Axis::BOTH {
            let is_open_end = axis == Axis::X && job.task == Task::Strip;
            let near = (part.low(axis) > area.low(axis)).then(|| part.low(axis) - kerf);
            let far = (part.high(axis) < area.high(axis) || is_open_end).then(|| part.high(axis));
            for at in near.into_iter().chain(far) {
                let spans = lines.get(&(axis, at)).map_or(&[][..], Vec::as_slice);
                let started = &spans[..spans.partition_point(|span| span.0 <= part.low(axis.other()))];
                let is_cut = started.last().is_some_and(|span| span.1 >= part.high(axis.other()));
                require!(is_cut, "an edge of {} has no cut", job.describe_part(placement.part));
            }
        }
    }
    Ok(())
}

/// Finds a solid whose inside is entered by another solid or by a probe. Probes count on from the solids.
///
/// A line sweeps along x. The solids under it are disjoint in y until a clash is found, so one ordered map serves.
/// Probes may overlap each other, so they are swept along their length, where each meets the line only briefly.
fn first_clash(solids: &[Rect], probes: &[Rect]) -> Option<(usize, usize)> {
    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    enum Event {
        Leave,
        ThinProbe,
        Enter,
    }
    let all = |index: usize| if index < solids.len() { &solids[index] } else { &probes[index - solids.len()] };
    for sweep in Axis::BOTH {
        let across = sweep.other();
        let extent = |rect: &Rect, axis| rect.high(axis) - rect.low(axis);
        let mut events = Vec::with_capacity(2 * (solids.len() + probes.len()));
        for index in 0..solids.len() + probes.len() {
            let rect = all(index);
            if index >= solids.len() && extent(rect, sweep) > extent(rect, across) {
                continue;
            } else if extent(rect, sweep) == Length::ZERO {
                events.push((rect.low(sweep), Event::ThinProbe, index));
            } else {
                events.extend([(rect.low(sweep), Event::Enter, index), (rect.high(sweep), Event::Leave, index)]);
            }
        }
        events.sort_unstable();
        let mut open_solids: BTreeMap<Length, usize> = BTreeMap::new();
        let mut open_probes: Vec<usize> = Vec::new();
        for (_, event, index) in events {
            let (rect, is_solid) = (all(index), index < solids.len());
            let meets = |other: &usize| {
                all(*other).low(across) < rect.high(across) && rect.low(across) < all(*other).high(across)
            };
            match event {
                Event::Leave if is_solid => drop(open_solids.remove(&rect.low(across))),
                Event::Leave => open_probes.retain(|probe| *probe != index),
                Event::ThinProbe | Event::Enter => {
                    if let Some(solid) =
                        open_solids.range(..rect.high(across)).next_back().map(|entry| *entry.1).filter(meets)
                    {
                        return Some((solid, index));
                    } else if is_solid {
                        if let Some(probe) = open_probes.iter().copied().find(meets) {
                            return Some((index, probe));
                        }
                        open_solids.insert(rect.low(across), index);
                    } else if event == Event::Enter {
                        open_probes.push(index);
                    }
                }
            }
        }
        if probes.is_empty() {
            break;
        }
    }
    None
}
