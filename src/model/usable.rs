//! What a job may use of its stock: the area within the trims, but for the defects.

use super::{Defect, Job, Stock, Task};
use crate::geometry::{Length, Rect};

impl Job {
    /// What `stock` loses at its left, right, bottom and top. A remnant loses the machine's `trim` along every edge.
    pub(crate) fn trims_of(&self, stock: &Stock) -> [Length; 4] {
        let (own, usual) = (stock.trims.edges(), self.machine.trims.edges());
        std::array::from_fn(|edge| match edge {
            0 | 1 if self.task.has_open_length() => Length::ZERO,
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
