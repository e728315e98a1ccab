//! What a job may use of its stock: the area within the trims, but for the defects.

use std::ops::Range;

use super::{Defect, Job, Stock, Task};
use crate::geometry::{Length, Rect};

impl Job {
    /// Which of left, right, bottom and top can have a trim: the long edges of a strip or roll, and the ends of a bar.
    pub(crate) fn trimmed_edges(&self) -> Range<usize> {
        match self.task {
            Task::Strip | Task::Rolls => 2..4,
            Task::Bars => 0..2,
            Task::Fill | Task::Sheets => 0..4,
        }
    }

    /// What `stock` loses at its left, right, bottom and top. A remnant loses the machine's `trim` along every edge.
    pub(crate) fn trims_of(&self, stock: &Stock) -> [Length; 4] {
        let (own, usual) = (stock.trims.edges(), self.machine.trims.edges());
        std::array::from_fn(|edge| match edge {
            _ if !self.trimmed_edges().contains(&edge) => Length::ZERO,
            _ if stock.outline.is_some() => self.machine.trim,
            _ => own[edge].or(usual[edge]).unwrap_or(self.machine.trim),
        })
    }

    /// What the trims leave of `stock`, when it is `length` long. Of a remnant, the box around that.
    pub(crate) fn usable_area(&self, stock: &Stock, length: Length) -> Rect {
        let [left, right, bottom, top] = self.trims_of(stock);
        Rect { x0: left, y0: bottom, x1: length - right, y1: stock.width - top }
    }

    /// The defects of `stock` that plans keep clear of. Lanes on rolls know of none.
    pub(crate) fn defects_of<'a>(&self, stock: &'a Stock) -> &'a [Defect] {
        if self.task == Task::Rolls { &[] } else { &stock.defects }
    }
}
