//! Where the parts of a bar lie, and the cuts that free them.
//!
//! Each lies as far left as it can, so the leftover is at the end. Without defects they follow from the longest on, and
//! the stop is set once for each length.

use super::problem::{Problem, Room};
use crate::geometry::{Axis, Length};
use crate::model::{Cut, Job, Pattern, Placement};

/// How often the search for an order among defects may go back.
const MOST_RETREATS: u32 = 200;

impl Problem {
    /// The first place at or after `x` where one of `kind` is clear of the defects.
    fn first_place(&self, room: &Room, kind: usize, mut x: i64) -> Option<i64> {
        let kind = &self.kinds[kind];
        while x + kind.size - self.kerf <= room.end {
            let mut offset = 0;
            let beyond = kind.members.iter().find_map(|&(_, length)| {
                let own = offset;
                offset += length + self.kerf;
                let in_the_way = room.defects.iter().find(|&&(from, to)| from < x + own + length && x + own < to);
                in_the_way.map(|(_, to)| to - own)
            });
            let Some(beyond) = beyond else { return Some(x) };
            x = beyond;
        }
        None
    }

    pub(super) fn fits(&self, kind: usize, stock: usize) -> bool {
        let room = &self.stocks[stock].room;
        self.first_place(room, kind, room.start).is_some()
    }

    /// Each piece's kind and place, from left to right, if an order is found in which all fit.
    pub(super) fn arrange(&self, stock: usize, counts: &[(usize, u32)]) -> Option<Vec<(usize, i64)>> {
        let (room, mut left) = (&self.stocks[stock].room, counts.to_vec());
        let (mut load, mut retreats) = (self.load(counts), 0);
        // Each step is a place and an index of `left`. Of those that can come next, the least is tried first.
        let (mut steps, mut tried) = (Vec::<(i64, usize)>::new(), None);
        while load > 0 {
            let x = steps.last().map_or(room.start, |&(x, at)| x + self.kinds[left[at].0].size);
            let waiting = left.iter().enumerate().filter(|(_, (_, count))| *count > 0);
            let mut places = waiting
                .filter_map(|(at, &(kind, _))| Some((self.first_place(room, kind, x)?, at)))
                .filter(|&step| Some(step) > tried && step.0 + load - self.kerf <= room.end);
            if let Some(step) = if room.defects.is_empty() { places.next() } else { places.min() } {
                left[step.1].1 -= 1;
                (load, tried) = (load - self.kinds[left[step.1].0].size, None);
                steps.push(step);
            } else {
                let step = steps.pop().filter(|_| retreats < MOST_RETREATS)?;
                left[step.1].1 += 1;
                (load, tried) = (load + self.kinds[left[step.1].0].size, Some(step));
                retreats += 1;
            }
        }
        Some(steps.into_iter().map(|(x, at)| (left[at].0, x)).collect())
    }

    /// The pattern that cuts `counts` from one bar of `stock`, if they fit.
    pub(super) fn lay_out(&self, job: &Job, stock: usize, counts: &[(usize, u32)]) -> Option<Pattern> {
        let (room, mut pattern) = (&self.stocks[stock].room, Pattern::on(self.stocks[stock].row));
        let (area, mut reached) = (pattern.usable_area(job), room.start);
        let cut = |at: i64| Cut::across(&area, Axis::X, Length::from_ticks(at));
        for (kind, mut x) in self.arrange(stock, counts)? {
            pattern.cuts.extend((x > reached).then(|| cut(x - self.kerf)));
            for &(row, length) in &self.kinds[kind].members {
                pattern.placements.push(Placement::square(row, Length::from_ticks(x), Length::ZERO, false));
                pattern.cuts.extend((x + length < room.end).then(|| cut(x + length)));
                x += length + self.kerf;
            }
            reached = x;
        }
        if !self.lists_cuts {
            pattern.cuts.clear();
        }
        Some(pattern)
    }
}
