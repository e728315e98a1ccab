//! The order of a sheet's cuts that takes the fewest turns and fence settings.
//!
//! A **run** is all the cuts that divide one piece along one axis. Made one after another they take one turn, which is the
//! least, and each different size in them takes a setting. What is left to choose is the order of the runs, and the size
//! with which each begins and ends, so that a setting carries over to the next run on its axis.

use std::collections::HashMap;

use crate::geometry::Axis;
use crate::model::{Job, Pattern, Task};

/// The next run is chosen among so many of those whose pieces have been cut free.
const WINDOW: usize = 40;
pub(crate) const NO_RUN: u32 = u32::MAX;

/// A set of fence positions on one axis, with a bit for each.
pub(crate) type Fences = u64;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    pub(crate) axis: usize,
    /// The run that frees its piece, which comes earlier in the list.
    pub(crate) parent: u32,
    /// The positions with which it may begin and end. They are equal if its cuts may come in any order.
    pub(crate) first: Fences,
    pub(crate) last: Fences,
}

/// Finds the order, and keeps its working memory from one sheet to the next.
#[derive(Debug, Default)]
pub(crate) struct CutOrder {
    /// Those of the present sheet.
    pub(crate) runs: Vec<Run>,
    /// The runs in cutting order, each with the positions to which the fence may be set as it begins.
    pub(crate) order: Vec<(u32, Fences)>,
    positions: [Vec<i64>; 2],
    ready: Vec<u32>,
    /// For each run, its first child and its next sibling.
    links: Vec<[u32; 2]>,
}

impl CutOrder {
    pub(crate) fn clear(&mut self) {
        self.runs.clear();
        self.positions.iter_mut().for_each(Vec::clear);
    }

    /// The bit for a position. Beyond 64 on an axis they share bits, which can only make the order a little worse.
    pub(crate) fn fence(&mut self, axis: usize, position: i64) -> Fences {
        let known = &mut self.positions[axis];
        let place = known.iter().position(|&other| other == position).unwrap_or_else(|| {
            known.extend((known.len() < 64).then_some(position));
            if known.last() == Some(&position) { known.len() - 1 } else { position as usize % 61 }
        });
        1 << place
    }

    /// Orders the runs, and gives the number of settings that carry over. Each `variant` breaks ties in its own way.
    pub(crate) fn arrange(&mut self, variant: u64) -> u32 {
        self.links.clear();
        self.links.resize(self.runs.len(), [NO_RUN; 2]);
        self.ready.clear();
        for (index, run) in self.runs.iter().enumerate().rev() {
            match self.links.get_mut(run.parent as usize) {
                Some([child, _]) => self.links[index][1] = std::mem::replace(child, index as u32),
                None => self.ready.push(index as u32),
            }
        }
        self.order.clear();
        let (mut standing, mut carried, mut dice, mut next) = ([0; 2], 0, variant, 0);
        while next < self.ready.len() {
            let window = &self.ready[next..self.ready.len().min(next + WINDOW)];
            dice = dice.wrapping_mul(0xD134_2543_DE82_EF95);
            let place = next + self.choose(window, standing, (dice >> 40) as usize);
            self.ready[next..=place].rotate_right(1);
            let (index, run) = (self.ready[next], self.runs[self.ready[next] as usize]);
            let shared = standing[run.axis] & run.first;
            carried += u32::from(shared != 0);
            self.order.push((index, shared));
            if run.last != 0 {
                // It cannot also end with the one position with which it has to begin.
                let rest = run.last & !shared;
                standing[run.axis] = if shared.is_power_of_two() && rest != 0 { rest } else { run.last };
            }
            let present = |run: u32| (run != NO_RUN).then_some(run);
            let children = present(self.links[index as usize][0]);
            self.ready.extend(std::iter::successors(children, |&child| present(self.links[child as usize][1])));
            next += 1;
        }
        carried
    }

    /// The place in `window` of the run to make next: one that leaves a fence where it stands, or else one that begins
    /// there, or else one of the earliest stage that has no more than one position in common with the others.
    fn choose(&self, window: &[u32], standing: [Fences; 2], dice: usize) -> usize {
        let (mut beginning, mut once, mut twice) = (None, [0; 2], [0; 2]);
        for (place, run) in window.iter().map(|&run| &self.runs[run as usize]).enumerate() {
            let begins_there = standing[run.axis] & run.first != 0;
            if run.first == 0 || (begins_there && (run.first | run.last).is_power_of_two()) {
                return place;
            } else if begins_there && (beginning.is_none() || dice >> (place % 20) & 1 == 1) {
                beginning = Some(place);
            }
            twice[run.axis] |= once[run.axis] & run.first;
            once[run.axis] |= run.first;
        }
        let axis = self.runs[window[0] as usize].axis;
        let is_an_end = |&place: &usize| {
            let run = &self.runs[window[place] as usize];
            run.axis == axis && (run.first & twice[axis]).count_ones() <= 1
        };
        let start = dice % window.len();
        beginning.or_else(|| (start..window.len()).chain(0..start).find(is_an_end)).unwrap_or(0)
    }

    /// [`Self::arrange`], with the best of several variants.
    pub(crate) fn arrange_best(&mut self) -> u32 {
        let variants = (400 / self.runs.len().max(1) as u64).clamp(1, 16).min(self.runs.len() as u64);
        let best = (0..variants).rev().max_by_key(|&variant| self.arrange(variant));
        self.arrange(best.unwrap_or(0))
    }

    /// For each run, by its place in the list, the positions with which it is to begin and end; zero for any.
    pub(crate) fn ends(&self) -> Vec<[Fences; 2]> {
        let (mut ends, mut wanted) = (vec![[0; 2]; self.runs.len()], [0_u64; 2]);
        let lowest = |fences: Fences| fences & fences.wrapping_neg();
        for &(index, shared) in self.order.iter().rev().filter(|(index, _)| self.runs[*index as usize].last != 0) {
            let axis = self.runs[index as usize].axis;
            let first = lowest(if shared & !wanted[axis] != 0 { shared & !wanted[axis] } else { shared });
            ends[index as usize] = [first, std::mem::replace(&mut wanted[axis], first)];
        }
        ends
    }
}

/// Puts the sound guillotine cuts of `pattern` into a better order if there is one. No part moves.
pub(crate) fn order_cuts(job: &Job, pattern: &mut Pattern) {
    let Some(replay) = job.is_sawn().then(|| pattern.replay(job).ok()).flatten() else { return };
    let (mut order, mut made_by, mut cuts) = (CutOrder::default(), HashMap::new(), Vec::<Vec<_>>::new());
    let freeing = usize::from(job.task == Task::Strip);
    for (cut, step) in pattern.cuts.iter().zip(&replay.steps).skip(freeing) {
        let (axis, parent) = (usize::from(cut.axis == Axis::Y), made_by.get(&step.piece).copied().unwrap_or(NO_RUN));
        let (fence, mut run) = (order.fence(axis, step.fence.ticks()), parent as usize);
        if order.runs.get(run).is_none_or(|run| run.axis != axis) {
            run = order.runs.len();
            order.runs.push(Run { axis, parent, first: fence, last: fence });
            cuts.push(Vec::new());
        }
        order.runs[run].last = fence;
        cuts[run].push(*cut);
        for (low, high) in [(step.piece.low(cut.axis), cut.at), (cut.at + job.machine.kerf, step.piece.high(cut.axis))]
        {
            made_by.insert(step.piece.spanning(cut.axis, low, high), run as u32);
        }
    }
    order.arrange_best();
    let ordered = order.order.iter().flat_map(|&(run, _)| &cuts[run as usize]);
    let cuts = pattern.cuts.iter().take(freeing).chain(ordered).copied().collect();
    let before = std::mem::replace(&mut pattern.cuts, cuts);
    if !pattern.replay(job).is_ok_and(|new| new.turns() + new.fences() <= replay.turns() + replay.fences()) {
        pattern.cuts = before;
    }
}
