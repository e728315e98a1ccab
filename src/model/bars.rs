//! Bars, which are planned, measured and written as sheets one unit wide.
//!
//! In a job of bars every part, stock and defect has that width, so that an area is a length.

use super::{BAR_WIDTH, Defect, Job, LeastOffcut, Machine, Part, Stock, Task};
use crate::geometry::{Length, Rect};

/// The tag in which a part keeps the width that it came with, while it is cut from bars.
const WIDTH_TAG: &str = "Width";

/// Terms for sheets, and those that stand for them on bars.
const TERMS: [(&str, &str); 7] = [
    ("sheet", "bar"),
    ("Sheet", "Bar"),
    ("area", "length"),
    ("Area", "Length"),
    ("fence", "stop"),
    ("Fence", "Stop"),
    ("cross cut", "cut"),
];

/// Words of our own that speak of sheets, as they read for bars. They must hold no text of the user's.
pub(crate) fn for_bars(text: &str) -> String {
    TERMS.iter().fold(text.to_owned(), |text, (of_sheets, of_bars)| text.replace(of_sheets, of_bars))
}

impl Part {
    /// One piece of this length, for a job of bars.
    pub fn bar(length: Length) -> Self {
        Self::rectangle(length, BAR_WIDTH)
    }
}

impl Stock {
    /// Any number of bars of one length.
    pub fn bar(length: Length) -> Self {
        Self::sheet(length, BAR_WIDTH)
    }
}

impl Defect {
    /// A stretch of a bar, from `x` on, that no part may cover.
    pub fn on_bar(x: Length, length: Length) -> Self {
        Self::new(x, Length::ZERO, length, BAR_WIDTH)
    }
}

impl LeastOffcut {
    /// Whether a `leftover` of `job` holds it. On bars, only its length counts.
    pub(crate) fn is_met_by(self, job: &Job, leftover: &Rect) -> bool {
        if job.is_bars() { leftover.length() >= self.length } else { self.fits_in(leftover.length(), leftover.width()) }
    }
}

impl Machine {
    /// Whether its limits allow so many `parts` of so many `kinds` on one bar.
    pub(crate) fn takes_on_bar(&self, parts: usize, kinds: usize) -> bool {
        let is_within = |count: usize, limit: Option<u32>| limit.is_none_or(|limit| count <= limit as usize);
        is_within(parts, self.max_lanes) && is_within(kinds, self.max_lane_kinds)
    }
}

impl Job {
    pub(crate) fn is_bars(&self) -> bool {
        self.task == Task::Bars
    }

    /// What one piece of its stock is called.
    pub(crate) fn stock_noun(&self) -> &'static str {
        if self.is_bars() { "bar" } else { "sheet" }
    }

    /// Words of our own that speak of sheets, as they read in this job: see [`for_bars`].
    pub(crate) fn worded(&self, text: &str) -> String {
        if self.is_bars() { for_bars(text) } else { text.to_owned() }
    }

    /// Changes the task. On the way to bars, a part's width becomes a tag, and on the way back a width again.
    pub(crate) fn set_task(&mut self, task: Task) {
        if self.is_bars() && task != Task::Bars {
            for part in self.parts.iter_mut().filter(|part| part.outline.is_none()) {
                let width = part.tags.get(WIDTH_TAG).and_then(|text| Length::from_f64(text.parse().ok()?));
                if let Some(width) = width.filter(|width| *width > Length::ZERO) {
                    part.width = width;
                    part.tags.remove(WIDTH_TAG);
                }
            }
        }
        self.task = task;
        self.drop_widths_of_bars();
    }

    /// In a job of bars, gives everything the width of a bar. A part keeps any other width as a tag.
    pub(crate) fn drop_widths_of_bars(&mut self) {
        if !self.is_bars() {
            return;
        }
        for part in self.parts.iter_mut().filter(|part| part.outline.is_none()) {
            let width = std::mem::replace(&mut part.width, BAR_WIDTH);
            if width != BAR_WIDTH && width > Length::ZERO {
                part.tags.set(WIDTH_TAG, width.to_string());
            }
        }
        for stock in self.stock.iter_mut().filter(|stock| stock.outline.is_none()) {
            stock.width = BAR_WIDTH;
            stock.defects.iter_mut().for_each(|defect| *defect = Defect::on_bar(defect.x, defect.length));
        }
        self.rates.least_offcut.iter_mut().for_each(|least| least.width = BAR_WIDTH);
    }
}
