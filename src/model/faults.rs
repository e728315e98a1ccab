//! What can be wrong with a job.
//!
//! A bad value is refused wherever it appears, in a file too. A job that is only unfinished can be saved and opened,
//! but not solved.

use std::collections::HashSet;

use super::{BAR_WIDTH, Cutter, Job, Measure, Outline, Part, Stock, Task, Trims, limits};
use crate::geometry::{Axis, Length, Rect};

/// Something in a job that keeps it from being solved. Its text names the row and the field.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{row}{field} {problem}")]
pub struct JobFault {
    pub(crate) place: Place,
    /// The row as a message opens with it, such as `part 2 "Shelf": `.
    row: String,
    /// The field, as files spell it.
    pub(crate) field: &'static str,
    /// What is wrong, worded to follow the field's name.
    pub(crate) problem: String,
}

/// The row of a job that holds a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Job,
    Machine,
    Stock(usize),
    Part(usize),
}

impl JobFault {
    pub(crate) fn new(job: &Job, place: Place, field: &'static str, problem: impl Into<String>) -> Self {
        let row = match place {
            Place::Job => String::new(),
            Place::Machine => "machine: ".to_owned(),
            Place::Stock(index) => job.describe_stock(index) + ": ",
            Place::Part(index) => job.describe_part(index) + ": ",
        };
        Self { place, row, field, problem: problem.into() }
    }
}

impl Job {
    /// Says whether the job can be solved.
    ///
    /// # Errors
    /// The first bad value, or else the first thing that is missing.
    pub fn check(&self) -> Result<(), JobFault> {
        self.faults().into_iter().next().map_or(Ok(()), Err)
    }

    /// Every bad value, then everything that is missing or does not go together.
    pub(crate) fn faults(&self) -> Vec<JobFault> {
        let mut audit = Audit { job: self, faults: self.bad_values() };
        audit.stock_suits_task();
        audit.parts_suit_task();
        audit.bars_have_no_width();
        audit.groups_hold_together();
        audit.objectives_apply();
        audit.faults
    }

    /// The values that no job may hold, finished or not.
    pub(crate) fn bad_values(&self) -> Vec<JobFault> {
        let mut audit = Audit { job: self, faults: Vec::new() };
        audit.machine();
        for (field, problem) in
            self.rates.bad_values().into_iter().chain(self.quote.bad_values()).chain(self.display.bad_values())
        {
            audit.report(Place::Job, field, problem);
        }
        audit.at_most("stock", self.stock.len() as u64, limits::STOCK_KINDS as u64, "rows");
        audit.at_most("parts", self.parts.len() as u64, limits::PART_KINDS as u64, "rows");
        let mut names = HashSet::new();
        for group in &self.groups {
            if group.name.is_empty() {
                audit.report(Place::Job, "groups", "hold one with no name");
            } else if !names.insert(&group.name) {
                audit.report(Place::Job, "groups", format!("name \"{}\" twice", group.name));
            }
        }
        for (index, stock) in self.stock.iter().enumerate() {
            audit.stock(Place::Stock(index), stock);
        }
        for (index, part) in self.parts.iter().enumerate() {
            audit.part(Place::Part(index), part);
        }
        audit.faults
    }
}

struct Audit<'a> {
    job: &'a Job,
    faults: Vec<JobFault>,
}

impl Audit<'_> {
    fn report(&mut self, place: Place, field: &'static str, problem: impl Into<String>) {
        self.faults.push(JobFault::new(self.job, place, field, problem));
    }

    fn at_most(&mut self, field: &'static str, count: u64, limit: u64, what: &str) {
        if count > limit {
            self.report(Place::Job, field, format!("come to {count} {what}, and the limit is {limit}"));
        }
    }

    fn size(&mut self, place: Place, field: &'static str, size: Length) {
        if size <= Length::ZERO {
            self.report(place, field, format!("must be above zero, not {size}"));
        } else {
            self.margin(place, field, size);
        }
    }

    fn margin(&mut self, place: Place, field: &'static str, size: Length) {
        if size < Length::ZERO {
            self.report(place, field, format!("must be zero or more, not {size}"));
        } else if size > limits::SIZE {
            self.report(place, field, format!("is {size}, and the limit is {}", limits::SIZE));
        }
    }

    fn trims(&mut self, place: Place, trims: &Trims) {
        for (field, trim) in Trims::FIELDS.into_iter().zip(trims.edges()) {
            trim.into_iter().for_each(|trim| self.margin(place, field, trim));
        }
    }

    fn machine(&mut self) {
        let machine = &self.job.machine;
        self.margin(Place::Machine, "kerf", machine.kerf);
        self.margin(Place::Machine, "trim", machine.trim);
        self.trims(Place::Machine, &machine.trims);
        machine.max_rip.into_iter().for_each(|reach| self.size(Place::Machine, "max_rip", reach));
        for (field, count) in [
            ("max_stages", machine.max_stages),
            ("stack", Some(machine.stack)),
            ("max_lanes", machine.max_lanes),
            ("max_lane_kinds", machine.max_lane_kinds),
        ] {
            if count == Some(0) {
                self.report(Place::Machine, field, "must be 1 or more, not 0");
            }
        }
    }

    fn stock(&mut self, place: Place, stock: &Stock) {
        if let Some(outline) = &stock.outline {
            let bounds = outline.bounds();
            if let Some(flaw) = outline.flaw() {
                return self.report(place, "outline", flaw.to_string());
            } else if bounds != Rect::new(Length::ZERO, Length::ZERO, stock.length.unwrap_or_default(), stock.width) {
                let Rect { x0, y0, x1, y1 } = bounds;
                let problem =
                    format!("reaches from ({x0}, {y0}) to ({x1}, {y1}): its box must be the stock's, from (0, 0)");
                return self.report(place, "outline", problem);
            }
        }
        self.trims(place, &stock.trims);
        if stock.defects.len() > limits::DEFECTS {
            self.report(
                place,
                "defects",
                format!("come to {}, and the limit is {}", stock.defects.len(), limits::DEFECTS),
            );
        }
        for defect in &stock.defects {
            self.margin(place, "defects.x", defect.x);
            self.margin(place, "defects.y", defect.y);
            self.size(place, "defects.length", defect.length);
            self.size(place, "defects.width", defect.width);
        }
        if let Some(length) = stock.length {
            self.size(place, "length", length);
        }
        self.size(place, "width", stock.width);
        if let Some(cost) = stock.cost.filter(|cost| !(0.0..=limits::COST).contains(cost)) {
            self.report(place, "cost", format!("must be a number from 0 to {}, not {cost}", limits::COST));
        }
    }

    fn part(&mut self, place: Place, part: &Part) {
        if let Some(flaw) = part.outline.as_ref().and_then(Outline::flaw) {
            return self.report(place, "outline", flaw.to_string());
        }
        self.size(place, "length", part.length);
        self.size(place, "width", part.width);
        if part.quantity > limits::PIECES_IN_ORDER {
            self.report(
                place,
                "quantity",
                format!("is {}, and the limit is {}", part.quantity, limits::PIECES_IN_ORDER),
            );
        }
        for band in part.banding.sides().into_iter().flatten() {
            self.margin(place, "banding", band.thickness);
        }
    }

    fn stock_suits_task(&mut self) {
        let job = self.job;
        if job.stock.is_empty() {
            self.report(Place::Job, "stock", "is empty: there is nothing to cut from");
        }
        let mut materials = HashSet::new();
        for (index, stock) in job.stock.iter().enumerate() {
            let place = Place::Stock(index);
            if stock.length.is_none() && !job.task.has_open_length() {
                self.report(place, "length", format!("is missing, and the task {} needs it", job.task));
            }
            if stock.outline.is_some() && (job.task.has_open_length() || !job.follows_contours()) {
                self.report(place, "outline", "needs the contour cutter, on sheets");
            } else if stock.outline.is_some() && !stock.trims.is_empty() {
                self.report(place, "trims", "cannot stand beside an outline, which loses the machine's trim all round");
            }
            let length = stock.length.filter(|_| !job.task.has_open_length()).unwrap_or(Length::MAX);
            if let Some(lost) = job.defects_of(stock).iter().find(|each| each.x >= length || each.y >= stock.width) {
                self.report(place, "defects", format!("hold one at ({}, {}), which is off the stock", lost.x, lost.y));
            }
            if job.task == Task::Strip && !materials.insert(&stock.material) {
                self.report(place, "material", "has a strip already: a strip job has one stock for each material");
            }
        }
        if job.task == Task::Fill && job.stock.len() > 1 {
            self.report(Place::Job, "stock", format!("has {} rows, and the task fill takes one", job.stock.len()));
        }
    }

    fn parts_suit_task(&mut self) {
        let job = self.job;
        let count: u64 = job.parts.iter().map(|part| u64::from(part.wanted())).sum();
        if count == 0 {
            self.report(Place::Job, "parts", "are missing: none is switched on with a quantity above zero");
        }
        match job.task {
            Task::Strip => self.at_most("parts", count, limits::PARTS_IN_PATTERN, "on a strip"),
            Task::Sheets | Task::Fill => self.at_most("parts", count, limits::PARTS_ON_SHEETS, "on sheets"),
            Task::Bars => self.at_most("parts", count, limits::PARTS_ON_SHEETS, "on bars"),
            Task::Rolls => {}
        }
        if job.task.has_open_length() {
            let run = |part: &Part| (part.length.max(part.width) + job.machine.kerf) * i64::from(part.wanted());
            if job.parts.iter().map(run).sum::<Length>() > Length::MAX {
                self.report(
                    Place::Job,
                    "parts",
                    format!("are longer than {} end to end: use a larger unit", Length::MAX),
                );
            }
        }
        let takes_outlines = job.machine.cutter == Cutter::Contour && job.task != Task::Rolls;
        for (index, part) in job.parts.iter().enumerate() {
            if part.wanted() > 0 && part.outline.is_some() && !takes_outlines && !job.is_bars() {
                self.report(Place::Part(index), "outline", "needs the contour cutter, on a strip or on sheets");
            }
            if part.wanted() > 0 && part.marks.iter().any(|mark| mark.leaves(&part.bounds(0.0))) {
                self.report(Place::Part(index), "marks", "reach beyond the part, where they could spoil another");
            }
        }
    }

    fn bars_have_no_width(&mut self) {
        let job = self.job;
        if !job.is_bars() {
            return;
        }
        let stock = job.stock.iter().enumerate().map(|(row, stock)| (Place::Stock(row), stock.width, &stock.outline));
        let parts = job.parts.iter().enumerate().filter(|(_, part)| part.wanted() > 0);
        for (place, width, outline) in
            stock.chain(parts.map(|(row, part)| (Place::Part(row), part.width, &part.outline)))
        {
            if outline.is_some() {
                self.report(place, "outline", "cannot stand in a job of bars, which have only a length");
            } else if width != BAR_WIDTH {
                self.report(place, "width", format!("is {width}, and in a job of bars every width is 1"));
            }
        }
        if let Some(across) = job.blocks().iter().find(|block| block.width > BAR_WIDTH && block.axis == Axis::Y) {
            self.report(
                Place::Job,
                "groups",
                format!("lay \"{}\" along the width, which a bar does not have", across.name),
            );
        }
    }

    fn groups_hold_together(&mut self) {
        let job = self.job;
        for block in job.blocks() {
            let (first, leader, name) = (&job.parts[block.rows[0]], job.describe_part(block.rows[0]), block.name);
            for &row in &block.rows {
                let (part, place) = (&job.parts[row], Place::Part(row));
                if part.outline.is_some() {
                    self.report(place, "group", format!("is \"{name}\", and only rectangles can be grouped"));
                } else if part.quantity != first.quantity {
                    let (own, due) = (part.quantity, first.quantity);
                    let problem =
                        format!("is {own}, and {leader} of its group \"{name}\" has {due}: a group has one quantity");
                    self.report(place, "quantity", problem);
                } else if part.material != first.material {
                    let problem = format!("is not that of {leader} in its group \"{name}\": a group has one material");
                    self.report(place, "material", problem);
                }
            }
        }
    }

    fn objectives_apply(&mut self) {
        let objectives = &self.job.objectives;
        self.at_most("objectives", objectives.len() as u64, 3, "measures");
        for (index, &measure) in objectives.iter().enumerate() {
            let problem = match measure {
                _ if objectives[..index].contains(&measure) => "twice".to_owned(),
                Measure::Offcut => "which is only reported: minimise material to favour a large offcut".to_owned(),
                Measure::Effort => continue,
                _ if self.job.has_measure(measure) => continue,
                Measure::Cost => "but no stock has a cost".to_owned(),
                Measure::NetCost => {
                    "but nothing has a price: give the stock a cost, or rates.material_price".to_owned()
                }
                Measure::Minutes => "but the rates give no time, such as cut_seconds or speed".to_owned(),
                _ => format!("which a {} job with the {} cutter does not have", self.job.task, self.job.machine.cutter),
            };
            self.report(Place::Job, "objectives", format!("name {measure}, {problem}"));
        }
    }
}
