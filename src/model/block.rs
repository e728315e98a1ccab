//! Parts that are cut as one row, so that the grain runs on from each to the next.
//!
//! A group is its parts' `group` name. Parts that are not wanted are no members, and rolls know of no groups.

use std::collections::HashMap;

use super::{Along, Job, Part, Task};
use crate::geometry::{Axis, Length, Rect};

/// The wanted parts of one group as they must lie: unturned, in the order of their rows, one kerf apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Block<'a> {
    pub(crate) name: &'a str,
    /// The axis along which the parts follow each other.
    pub(crate) axis: Axis,
    /// Their rows in the job. There is at least one.
    pub(crate) rows: Vec<usize>,
    /// Where each lies, from the block's lower left corner.
    pub(crate) rects: Vec<Rect>,
    /// The size of the box around them, along x.
    pub(crate) length: Length,
    pub(crate) width: Length,
}

impl<'a> Block<'a> {
    fn new(job: &'a Job, rows: Vec<usize>) -> Self {
        let name = job.parts[rows[0]].group.as_str();
        let axis = if job.group_along(name) == Along::Width { Axis::Y } else { Axis::X };
        let (mut rects, mut start) = (Vec::with_capacity(rows.len()), Length::ZERO);
        for part in rows.iter().map(|&row| &job.parts[row]) {
            let rect = Rect::new(Length::ZERO, Length::ZERO, part.length, part.width);
            rects.push(rect.spanning(axis, start, start + rect.high(axis)));
            start += rect.high(axis) + job.machine.kerf;
        }
        let [length, width] = Axis::BOTH.map(|axis| rects.iter().map(|rect| rect.high(axis)).max().unwrap_or_default());
        Self { name, axis, rows, rects, length, width }
    }
}

impl Job {
    /// Whether `part` is cut as a member of its group.
    pub(crate) fn is_grouped(&self, part: &Part) -> bool {
        !part.group.is_empty() && part.wanted() > 0 && self.task != Task::Rolls
    }

    pub(crate) fn group_along(&self, name: &str) -> Along {
        self.groups.iter().find(|group| group.name == name).map_or_else(Along::default, |group| group.along)
    }

    /// Every group that has members, in the order of their first rows.
    pub(crate) fn blocks(&self) -> Vec<Block<'_>> {
        let (mut places, mut members) = (HashMap::new(), Vec::<Vec<usize>>::new());
        for (row, part) in self.parts.iter().enumerate().filter(|(_, part)| self.is_grouped(part)) {
            let place = *places.entry(&part.group).or_insert_with(|| {
                members.push(Vec::new());
                members.len() - 1
            });
            members[place].push(row);
        }
        members.into_iter().map(|rows| Block::new(self, rows)).collect()
    }

    /// The block in which `part` is cut, if it is in one.
    pub(crate) fn block_of(&self, part: &Part) -> Option<Block<'_>> {
        if !self.is_grouped(part) {
            return None;
        }
        let is_member = |&row: &usize| self.parts[row].group == part.group && self.is_grouped(&self.parts[row]);
        let rows: Vec<usize> = (0..self.parts.len()).filter(is_member).collect();
        (!rows.is_empty()).then(|| Block::new(self, rows))
    }
}
