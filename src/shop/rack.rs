//! The rack of offcuts, and what finishing a job does to it. Each finish is on record, so that it happens once and can
//! be taken back.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::Shop;
use crate::geometry::{Length, Rect};
use crate::model::{Job, LeastOffcut, Outline, Stock, Task, Trims, Unit};
use crate::notation::{self, convert_job, is_same_material};
use crate::project::Project;

/// The most offcuts of one material that a job is given, the largest first.
const MOST_FOR_A_JOB: usize = 200;

/// A piece on the rack. All the edges of a rectangle are clean.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Offcut {
    pub(crate) number: u32,
    pub(crate) material: String,
    pub(crate) unit: Unit,
    /// Along the grain.
    pub(crate) length: Length,
    /// Zero for a piece of a bar.
    pub(crate) width: Length,
    /// The shape of a remnant, whose box has that length and width and lies at the origin.
    pub(crate) outline: Option<Outline>,
    /// The job and the sheet that left it. May be empty.
    pub(crate) from: String,
}

/// What finishing one project did.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Finished {
    pub(crate) key: u64,
    pub(crate) name: String,
    pub(crate) taken: Vec<Offcut>,
    /// The numbers of the offcuts that it added.
    pub(crate) added: Vec<u32>,
}

/// What finishing a project would do.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Finishing {
    pub(crate) taken: Vec<Offcut>,
    pub(crate) added: Vec<Offcut>,
    /// The names of offcuts that were cut, and are not on the rack.
    pub(crate) unknown: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum RackError {
    #[error("the job is finished already, and its offcuts are on the rack")]
    Finished,
    #[error("the job is not finished in this shop, so there is nothing to take back")]
    NotFinished,
    #[error("its offcut {number} has been cut for \"{job}\" since: take that job's finish back first")]
    Used { number: u32, job: String },
}

impl Offcut {
    pub(crate) fn name(&self) -> String {
        format!("Offcut {}", self.number)
    }

    fn is_bar(&self) -> bool {
        self.width == Length::ZERO
    }

    /// Its length and width in words.
    pub(crate) fn size(&self) -> String {
        let size = notation::size(self.length, self.width, self.unit);
        if self.outline.is_some() { format!("{size}, shaped") } else { size }
    }

    /// As a row of a job in `unit`, which calls its material `material`. It is paid for already.
    fn as_stock(&self, unit: Unit, material: &str) -> Stock {
        let stock = vec![Stock {
            name: self.name(),
            material: material.to_owned(),
            quantity: Some(1),
            use_first: true,
            trims: Trims::from_edges([self.outline.is_none().then_some(Length::ZERO); 4]),
            outline: self.outline.clone(),
            ..Stock::sheet(self.length, self.width)
        }];
        let task = if self.is_bar() { Task::Bars } else { Task::Sheets };
        convert_job(&Job { unit: self.unit, stock, ..Job::new(task) }, unit).stock.remove(0)
    }

    /// Whether it has the material, the size and the shape of `stock`, a row of a job in `unit`.
    fn is_like(&self, stock: &Stock, unit: Unit) -> bool {
        let own = self.as_stock(unit, "");
        let is_near = |a: Length, b: Length| (a - b).ticks().abs() <= a.ticks() / 100_000;
        let corners = |stock: &Stock| stock.outline.iter().flat_map(|it| it.boundary.clone()).collect::<Vec<_>>();
        let (ours, theirs, slack) = (corners(&own), corners(stock), own.width.ticks() / 100_000);
        stock.use_first
            && ours.len() == theirs.len()
            && ours.iter().zip(theirs).all(|(a, b)| (a.x - b.x).ticks().abs().max((a.y - b.y).ticks().abs()) <= slack)
            && is_near(own.width, stock.width)
            && own.length.zip(stock.length).is_some_and(|(a, b)| is_near(a, b))
            && is_same_material(&self.material, &stock.material, self.unit)
    }

    fn is(&self, stock: &Stock, unit: Unit) -> bool {
        stock.name == self.name() && self.is_like(stock, unit)
    }
}

impl Shop {
    /// Puts `offcut` on the rack under the next number.
    pub(crate) fn add_offcut(&mut self, offcut: Offcut) {
        self.last_offcut = self.last_offcut.saturating_add(1);
        self.rack.push(Offcut { number: self.last_offcut, ..offcut });
    }

    /// The offcuts of `material` that `job` does not list yet, as rows for it. Remnants need the contour cutter.
    pub(super) fn offcuts_for(&self, job: &Job, material: &str) -> Vec<Stock> {
        let own = self
            .rack
            .iter()
            .filter(|offcut| job.task.is_sheets_or_bars() && offcut.is_bar() == job.is_bars())
            .filter(|offcut| is_same_material(&offcut.material, material, offcut.unit));
        let own = own.filter(|offcut| offcut.outline.is_none() || job.follows_contours());
        let mut stock: Vec<Stock> = own.map(|offcut| offcut.as_stock(job.unit, material)).collect();
        stock.sort_by_key(|stock| Reverse(stock.area(stock.length.unwrap_or_default())));
        stock.truncate(MOST_FOR_A_JOB);
        stock.retain(|new| !job.stock.iter().any(|old| (&old.name, &old.material) == (&new.name, &new.material)));
        stock
    }

    /// The rows of the project's stock whose offcuts another job has taken, each with that job's name. An offcut that
    /// the project has cut itself is not among them.
    pub(crate) fn taken_by_others(&self, project: &Project) -> Vec<(usize, &str)> {
        let (job, others) = (&project.job, || self.finished.iter().filter(|finished| finished.key != project.key));
        let is_cut =
            |row: usize| project.cut_sheets().any(|(_, sheet)| sheet.layout.origin.stock == project.ids.stock[row]);
        let taker = |(row, stock): (usize, &Stock)| {
            let finished = others().find(|finished| finished.taken.iter().any(|offcut| offcut.is(stock, job.unit)))?;
            (!is_cut(row)).then_some((row, finished.name.as_str()))
        };
        job.stock.iter().enumerate().filter(|(_, stock)| stock.use_first).filter_map(taker).collect()
    }

    pub(crate) fn is_finished(&self, project: &Project) -> bool {
        self.finished.iter().any(|finished| finished.key == project.key)
    }

    /// What the project's cut sheets take off the rack, and the leftovers of at least `least` that they leave.
    pub(crate) fn finishing(&self, project: &Project, least: LeastOffcut) -> Finishing {
        let (mut finishing, unit) = (Finishing::default(), project.job.unit);
        let layouts = project.cut_sheets().map(|(_, sheet)| &sheet.layout);
        for stock in layouts.filter(|layout| layout.origin.leftover.is_none()).map(|layout| layout.stock()) {
            let there =
                self.rack.iter().filter(|offcut| offcut.is_like(stock, unit) && !finishing.taken.contains(offcut));
            match there.min_by_key(|offcut| offcut.name() != stock.name) {
                Some(offcut) => finishing.taken.push(offcut.clone()),
                None if stock.use_first => finishing.unknown.push(stock.name.clone()),
                None => {}
            }
        }
        let mut spare = BTreeMap::<usize, Vec<Rect>>::new();
        for (leftover, _, rect) in project.spare_leftovers() {
            spare.entry(leftover.sheet).or_default().push(rect);
        }
        for (sheet, layout) in project.cut_sheets().map(|(number, sheet)| (number, &sheet.layout)) {
            let mut pieces = spare.remove(&sheet).unwrap_or_default();
            // A remnant takes in the sheet's end, so there is none once that has been cut from or lost.
            let is_whole = layout.job.follows_contours() && pieces.len() == layout.leftovers().len();
            let remnants = if is_whole { layout.pattern.remnants(&layout.job, least) } else { Vec::new() };
            pieces.retain(|rect| remnants.is_empty() && least.is_met_by(&project.job, rect));
            pieces.sort_by_key(|rect| Reverse(rect.area()));
            let width = |rect: &Rect| if project.job.is_bars() { Length::ZERO } else { rect.width() };
            let pieces = pieces.iter().map(|rect| Stock::sheet(rect.length(), width(rect)));
            for Stock { length, width, outline, .. } in pieces.chain(remnants.into_iter().map(Stock::remnant)) {
                let number = self.last_offcut.saturating_add(finishing.added.len() as u32 + 1);
                let from = match project.job.name.trim() {
                    "" => format!("{} {sheet}", project.job.worded("Sheet")),
                    name => format!("{name}, {} {sheet}", project.job.stock_noun()),
                };
                let (material, length) = (project.material_of(layout).to_owned(), length.unwrap_or_default());
                finishing.added.push(Offcut { number, material, unit, length, width, outline, from });
            }
        }
        finishing
    }

    /// Makes the changes that [`Self::finishing`] lists, unless the project is finished already.
    pub(crate) fn finish(&mut self, project: &Project, least: LeastOffcut) -> Result<Finishing, RackError> {
        if self.is_finished(project) {
            return Err(RackError::Finished);
        }
        let finishing = self.finishing(project, least);
        self.rack.retain(|offcut| !finishing.taken.contains(offcut));
        finishing.added.iter().for_each(|offcut| self.add_offcut(offcut.clone()));
        let (name, added) = (project.job.name.clone(), finishing.added.iter().map(|offcut| offcut.number).collect());
        self.finished.push(Finished { key: project.key, name, taken: finishing.taken.clone(), added });
        Ok(finishing)
    }

    /// Undoes the finish of `project`, and leaves what has been done to the rack since.
    pub(crate) fn take_back(&mut self, project: &Project) -> Result<Finished, RackError> {
        let place = self.finished.iter().position(|finished| finished.key == project.key);
        let place = place.ok_or(RackError::NotFinished)?;
        for other in &self.finished {
            if let Some(offcut) = other.taken.iter().find(|offcut| self.finished[place].added.contains(&offcut.number))
            {
                return Err(RackError::Used { number: offcut.number, job: other.name.clone() });
            }
        }
        let finished = self.finished.remove(place);
        self.rack.retain(|offcut| !finished.added.contains(&offcut.number));
        self.rack.extend(finished.taken.iter().cloned());
        self.rack.sort_by_key(|offcut| offcut.number);
        Ok(finished)
    }
}
