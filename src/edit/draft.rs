//! The sheets that a move changes, and the plan that results.

use super::{Movable, Refusal, cuts};
use crate::model::{Job, Pattern, Placement, Plan, Task};
use crate::verify::verify_for_sound_job;

/// A sheet that parts can be put on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Destination {
    /// One sheet of the plan's pattern at this index.
    Of(usize),
    /// A fresh one of the job's stock at this index.
    New(usize),
}

/// One of a plan's placements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Spot {
    pub(crate) pattern: usize,
    pub(crate) placement: usize,
}

/// A move that is not yet made.
#[derive(Clone, Debug, Default)]
pub(crate) struct Draft {
    /// As they would be, without cuts. The one that the part comes from is the first.
    sheets: Vec<(Destination, Pattern)>,
    /// Where the part that is moved comes to lie, unless it is set aside.
    landing: Option<(Destination, Movable)>,
}

/// A move that is made.
#[derive(Debug)]
pub(crate) struct Changed {
    pub(crate) plan: Plan,
    /// The pattern that the first of the changed sheets has become, unless it was emptied.
    pub(crate) origin: Option<usize>,
    /// Where the part that was moved lies now.
    pub(crate) landing: Option<Spot>,
}

impl Draft {
    /// `sheet` as it would be, if the move changes it.
    pub(super) fn sheet(&self, sheet: Destination) -> Option<&Pattern> {
        self.sheets.iter().find(|(each, _)| *each == sheet).map(|(_, pattern)| pattern)
    }

    /// [`Draft::sheet`], with its cuts.
    pub(crate) fn preview(&self, job: &Job, sheet: Destination) -> Option<Pattern> {
        self.sheet(sheet).filter(|pattern| !pattern.placements.is_empty()).and_then(|each| with_cuts(job, each).ok())
    }

    /// Which placements of its new sheet are the part that is moved.
    pub(crate) fn landed_at(&self) -> impl Iterator<Item = usize> {
        self.landing.iter().flat_map(|(sheet, movable)| {
            let placements = self.sheet(*sheet).map_or(&[][..], |pattern| &pattern.placements);
            movable.placements.iter().filter_map(|moved| placements.iter().position(|placed| placed == moved))
        })
    }

    pub(super) fn with(mut self, sheet: Destination, pattern: Pattern) -> Self {
        match self.sheets.iter_mut().find(|(each, _)| *each == sheet) {
            Some((_, old)) => *old = pattern,
            None => self.sheets.push((sheet, pattern)),
        }
        self
    }

    /// With `pattern`, whose last placements are those of `movable` wherever they have come to lie, as `sheet`.
    pub(super) fn landed(self, sheet: Destination, pattern: Pattern, movable: &Movable) -> Self {
        let placements = pattern.placements[pattern.placements.len() - movable.placements.len()..].to_vec();
        Self { landing: Some((sheet, Movable { placements })), ..self.with(sheet, pattern) }
    }

    /// With `pattern`, whose last placements are those of a second part that is moved, as `sheet`. That may have
    /// pushed the first along.
    pub(super) fn followed(mut self, sheet: Destination, pattern: Pattern, second: &Movable) -> Self {
        if let Some((_, first)) = self.landing.as_mut().filter(|(there, _)| *there == sheet) {
            let end = pattern.placements.len() - second.placements.len();
            first.placements = pattern.placements[end - first.placements.len()..end].to_vec();
        }
        self.with(sheet, pattern)
    }

    /// This draft, if each of its sheets can be cut.
    pub(super) fn checked(self, job: &Job) -> Result<Self, Refusal> {
        let mut sheets = self.sheets.iter().rev().filter(|(_, pattern)| !pattern.placements.is_empty());
        sheets.try_for_each(|(_, pattern)| cuts::check(job, pattern))?;
        Ok(self)
    }

    /// What `plan`, from which it was drafted, becomes; nothing if it stays as it is.
    ///
    /// The other patterns keep their order. A changed sheet follows its pattern, and a new one comes last, unless
    /// there is a pattern just like it to count it with.
    pub(crate) fn finish(&self, job: &Job, plan: &Plan) -> Result<Option<Changed>, Refusal> {
        let is_changed = |(sheet, pattern): &&(Destination, Pattern)| match *sheet {
            Destination::Of(index) => !is_alike(&plan.patterns[index], pattern),
            Destination::New(_) => true,
        };
        // Each with the key that puts it in its place.
        let mut patterns: Vec<(usize, Pattern)> = (0..).step_by(2).zip(plan.patterns.iter().cloned()).collect();
        for (sheet, pattern) in self.sheets.iter().filter(is_changed) {
            let key = match *sheet {
                Destination::Of(index) => {
                    patterns[index].1.repeat -= 1;
                    2 * index + 1
                }
                Destination::New(_) => usize::MAX,
            };
            match patterns.iter_mut().find(|(_, other)| is_alike(other, pattern)) {
                Some((_, twin)) => twin.repeat += 1,
                None if pattern.placements.is_empty() => {}
                None => patterns.push((key, with_cuts(job, pattern)?)),
            }
        }
        patterns.sort_by_key(|(key, _)| *key);
        let patterns: Vec<Pattern> =
            patterns.into_iter().map(|(_, each)| each).filter(|each| each.repeat > 0).collect();
        if patterns.is_empty() {
            return Err(Refusal::LastPart);
        } else if patterns == plan.patterns {
            return Ok(None);
        }
        let plan = Plan::new(job, patterns);
        verify_for_sound_job(job, &plan).map_err(|fault| unused_offcut(job, &plan).unwrap_or(fault.into()))?;
        let index_of = |pattern: &Pattern| plan.patterns.iter().position(|each| is_alike(each, pattern));
        let landing = self.landing.as_ref().and_then(|(sheet, movable)| {
            let pattern = index_of(self.sheet(*sheet)?)?;
            let placement = plan.patterns[pattern].placements.iter().position(|each| *each == movable.placements[0])?;
            Some(Spot { pattern, placement })
        });
        let origin = self.sheets.first().and_then(|(_, pattern)| index_of(pattern));
        Ok(Some(Changed { plan, origin, landing }))
    }
}

fn with_cuts(job: &Job, pattern: &Pattern) -> Result<Pattern, Refusal> {
    Ok(Pattern { cuts: cuts::derive_cuts(job, pattern)?, ..pattern.clone() })
}

/// Whether both put the same parts in the same places of one stock, in whatever order they list them.
fn is_alike(a: &Pattern, b: &Pattern) -> bool {
    let sorted = |pattern: &Pattern| {
        let mut placements: Vec<Placement> = pattern.placements.clone();
        placements.sort_by_key(|placed| (placed.x, placed.y, placed.part, placed.angle.to_bits(), placed.mirrored));
        placements
    };
    (a.stock, a.placements.len()) == (b.stock, b.placements.len()) && sorted(a) == sorted(b)
}

/// The refusal for a plan that cuts a part from new stock while an offcut that holds it is left on the rack.
fn unused_offcut(job: &Job, plan: &Plan) -> Option<Refusal> {
    let offcuts = job.stock.iter().enumerate().filter(|(_, stock)| job.task == Task::Sheets && stock.use_first);
    let mut unused = offcuts.filter(|&(index, _)| job.has_more(plan, index));
    let on_new_stock = plan.patterns.iter().filter(|pattern| !job.stock[pattern.stock].use_first);
    let parts = on_new_stock.flat_map(|pattern| &pattern.placements).map(|placed| placed.part);
    let part = unused.find_map(|(_, offcut)| parts.clone().find(|&part| job.surely_fits(&job.parts[part], offcut)))?;
    Some(Refusal::OffcutFirst { part: job.part_label(part) })
}
