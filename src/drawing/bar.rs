//! A bar on screen and paper. It is one unit wide, and is drawn as thick as its labels need; its length is to scale.

use super::{Frame, Scene};
use crate::model::Job;

/// How many times as long as it is thick the longest bar of a job is drawn.
const SLENDERNESS: f64 = 18.0;

/// The factor by which the patterns of `job` are drawn wider than they are: 1, but for bars.
pub(crate) fn stretch(job: &Job) -> f64 {
    let longest = job.stock.iter().filter(|_| job.is_bars()).filter_map(|stock| stock.length).max();
    longest.map_or(1.0, |longest| longest.to_f64() / SLENDERNESS)
}

impl Scene {
    /// Makes it the picture of a bar: so many times as wide, and with no figure for its width.
    pub(super) fn thicken(&mut self, stretch: f64) {
        let frames = [&mut self.stock, &mut self.usable]
            .into_iter()
            .chain(self.parts.iter_mut().map(|placed| &mut placed.frame))
            .chain(self.offcuts.iter_mut().map(|(frame, _)| frame))
            .chain(self.cuts.iter_mut().map(|(frame, _)| frame))
            .chain(&mut self.defects)
            .chain(&mut self.groups);
        frames.for_each(|frame| *frame = frame.stretched(stretch));
        for placed in &mut self.parts {
            (placed.posed, placed.banded) = (None, [false; 4]);
        }
        self.dimensions[1].clear();
    }
}

impl Frame {
    /// With every y so many times as large.
    pub(crate) fn stretched(&self, stretch: f64) -> Self {
        Self { y0: self.y0 * stretch, y1: self.y1 * stretch, ..*self }
    }
}
