//! Patterns that every plan keeps. A method sees only the job that they leave, and they are added back to its plans.
//!
//! The job that is left has the same rows with lower quantities, so a pattern means the same in both.

use std::sync::Arc;

use crate::model::{Job, Measure, Pattern, Plan, Task, Values};
use crate::verify::{PlanFault, verify_for_sound_job};

/// Why patterns cannot be kept in a job.
#[derive(Debug, thiserror::Error)]
pub(crate) enum LockFault {
    #[error("they name a part or a stock that it does not have")]
    UnknownRow,
    #[error(transparent)]
    Plan(#[from] PlanFault),
    #[error("they leave parts for {0}")]
    StripUnfinished(String),
}

pub(crate) struct Lock {
    /// The job with all its parts.
    pub(super) whole: Arc<Job>,
    /// The bounds of the whole job. Those that a method finds hold only for plans that keep the patterns.
    pub(super) bounds: Values,
    /// The locked patterns, and nothing else.
    plan: Plan,
    /// The area of the wanted parts that they make, and of those that are left to make.
    areas: [f64; 2],
}

impl Lock {
    /// The lock on `patterns` and the job that it leaves, or why they cannot be cut in `whole`.
    pub(super) fn new(whole: Arc<Job>, patterns: &[Pattern]) -> Result<(Self, Job), LockFault> {
        let has_rows = |pattern: &Pattern| {
            let mut parts = pattern.placements.iter().map(|of| of.part).chain(pattern.lanes.iter().map(|of| of.part));
            pattern.stock < whole.stock.len() && parts.all(|part| part < whole.parts.len())
        };
        if !patterns.iter().all(has_rows) {
            return Err(LockFault::UnknownRow);
        }
        let plan = Plan::new(&whole, patterns.to_vec());
        let mut rest = Job::clone(&whole);
        // Whether offcuts are used first depends on the other patterns too.
        rest.stock.iter_mut().for_each(|stock| stock.use_first = false);
        verify_for_sound_job(&rest, &plan)?;
        rest.stock.clone_from(&whole.stock);
        for (part, made) in rest.parts.iter_mut().zip(plan.made(&whole)) {
            part.quantity = u64::from(part.quantity).saturating_sub(made) as u32;
        }
        for pattern in patterns {
            let stock = &mut rest.stock[pattern.stock];
            let is_left = |part| whole.fits(part, stock) && part.wanted() > 0;
            match whole.task {
                Task::Sheets | Task::Bars => stock.quantity = stock.quantity.map(|quantity| quantity - pattern.repeat),
                Task::Strip if rest.parts.iter().any(is_left) => {
                    return Err(LockFault::StripUnfinished(whole.describe_stock(pattern.stock)));
                }
                _ => {}
            }
        }
        let left = rest.parts.iter().filter(|part| rest.fits_some_stock(part));
        let left = left.map(|part| part.area().to_f64() * f64::from(part.wanted())).sum();
        let areas = [plan.placed_area(&whole).to_f64(), left];
        Ok((Self { whole, bounds: Values::new(), plan, areas }, rest))
    }

    /// The plan for the whole job that cuts the locked patterns, and then those of `rest`.
    pub(super) fn complete(&self, rest: &Plan) -> Plan {
        let plan = Plan::new(&self.whole, [&self.plan.patterns[..], &rest.patterns].concat());
        match rest.value(Measure::Effort) {
            Some(effort) => plan.with_effort(effort as u64),
            None => plan,
        }
    }

    /// The other patterns of a plan for the whole job, if it holds all the locked ones.
    pub(super) fn remainder(&self, plan: &Plan) -> Option<Vec<Pattern>> {
        let mut rest = plan.patterns.clone();
        for locked in &self.plan.patterns {
            let holds =
                |own: &Pattern| own.repeat >= locked.repeat && Pattern { repeat: own.repeat, ..locked.clone() } == *own;
            rest.iter_mut().find(|own| holds(own))?.repeat -= locked.repeat;
        }
        rest.retain(|pattern| pattern.repeat > 0);
        Some(rest)
    }

    /// About what a figure of the rest comes to with the locked patterns.
    pub(super) fn in_whole(&self, measure: Measure, value: f64) -> f64 {
        let [made, left] = self.areas;
        match measure {
            Measure::Waste => 1.0 - (made + left) / (left / (1.0 - value) + self.share(Measure::Area)),
            _ => value + self.share(measure),
        }
    }

    /// The inverse of [`Self::in_whole`].
    pub(super) fn in_rest(&self, measure: Measure, value: f64) -> f64 {
        let [made, left] = self.areas;
        match measure {
            Measure::Waste => {
                1.0 - left / ((made + left) / (1.0 - value).max(0.0) - self.share(Measure::Area)).max(left)
            }
            _ => value - self.share(measure),
        }
    }

    /// What the locked patterns add to `measure`, if the offcut is on another sheet.
    fn share(&self, measure: Measure) -> f64 {
        match measure {
            Measure::Offcut => 0.0,
            Measure::Material => self.share(Measure::Area),
            _ => self.plan.value(measure).unwrap_or(0.0),
        }
    }
}
