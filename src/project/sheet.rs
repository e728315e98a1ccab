//! A sheet that is cut or locked. It holds all that is needed to draw and check it, and refers to the job only by
//! identities.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Id;
use crate::geometry::{Length, Rect};
use crate::model::{Job, Part, Pattern, Stock, Trims, limits};

/// What follows the name of a piece that was cut in vain.
pub(super) const SPOILED: &str = " (spoiled)";
pub(super) const NOT_NEEDED: &str = " (not needed)";

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sheet {
    pub(crate) layout: Arc<Layout>,
    /// Otherwise it is locked.
    pub(crate) is_cut: bool,
    /// The placements whose pieces are spoiled.
    pub(crate) spoiled: BTreeSet<usize>,
    /// The lower left corners of the leftovers that are no longer there.
    pub(crate) gone: BTreeSet<[Length; 2]>,
}

/// A pattern as it was when it was cut or locked.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Layout {
    /// The machine, the one stock, and the parts that the pattern yields, in the quantities that it does.
    pub(crate) job: Job,
    pub(crate) pattern: Pattern,
    pub(crate) origin: Origin,
    /// The identity of each part of `job`.
    pub(crate) parts: Vec<Id>,
}

/// Where a piece of stock came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Origin {
    /// The row of stock; of a leftover, that of the whole sheet.
    pub(crate) stock: Id,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) leftover: Option<Leftover>,
}

/// Names one leftover of a cut sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Leftover {
    pub(crate) sheet: usize,
    /// Its lower left corner.
    pub(crate) corner: [Length; 2],
}

impl Leftover {
    pub(crate) fn new(sheet: usize, rect: &Rect) -> Self {
        Self { sheet, corner: [rect.x0, rect.y0] }
    }
}

impl Sheet {
    pub(crate) fn new(layout: Arc<Layout>, is_cut: bool) -> Self {
        Self { layout, is_cut, spoiled: BTreeSet::new(), gone: BTreeSet::new() }
    }
}

/// The part of each placement, or of each lane, with the number of pieces.
pub(super) fn pieces(pattern: &Pattern) -> impl Iterator<Item = (usize, u64)> + '_ {
    let placed = pattern.placements.iter().map(|placement| (placement.part, 1));
    placed.chain(pattern.lanes.iter().map(|lane| (lane.part, lane.pieces)))
}

/// One sheet of `pattern` on the stock at `stock`, with `rows` for the parts of its [`pieces`].
pub(super) fn renumbered(pattern: &Pattern, stock: usize, rows: impl IntoIterator<Item = usize>) -> Pattern {
    let mut pattern = Pattern { stock, repeat: 1, ..pattern.clone() };
    let placed = pattern.placements.iter_mut().map(|placement| &mut placement.part);
    let parts = placed.chain(pattern.lanes.iter_mut().map(|lane| &mut lane.part));
    parts.zip(rows).for_each(|(part, row)| *part = row);
    pattern
}

pub(super) fn has_same_shape(a: &Part, b: &Part) -> bool {
    (a.length, a.width, &a.outline) == (b.length, b.width, &b.outline)
}

/// Whether nobody could tell a piece of one from a piece of the other.
pub(super) fn is_twin(a: &Part, b: &Part) -> bool {
    has_same_shape(a, b) && (&a.name, &a.tags, &a.material) == (&b.name, &b.tags, &b.material)
}

/// Whether what is cut from one could be cut from the other, but for their materials.
pub(super) fn has_same_sheets(a: &Stock, b: &Stock) -> bool {
    let Stock { name, material, quantity, cost, use_first, is_leftover, .. } = b.clone();
    Stock { name, material, quantity, cost, use_first, is_leftover, ..a.clone() } == *b
}

impl Layout {
    /// One sheet of a `pattern` of `job`, whose parts have the identities `ids`.
    pub(super) fn new(job: &Job, pattern: &Pattern, ids: &[Id], origin: Origin) -> Self {
        let mut counts = BTreeMap::<usize, u64>::new();
        pieces(pattern).for_each(|(part, count)| *counts.entry(part).or_default() += count);
        let own = |(&row, &count): (&usize, &u64)| {
            let (part, quantity) = (&job.parts[row], count.min(limits::PIECES_IN_ORDER.into()) as u32);
            let plain = [SPOILED, NOT_NEEDED].iter().find_map(|end| part.name.strip_suffix(end));
            let name = plain.filter(|_| part.is_scrap).unwrap_or(&part.name).to_owned();
            Part { name, quantity, is_scrap: false, ..part.clone() }
        };
        let rows: Vec<usize> = counts.keys().copied().collect();
        let mut own_job = Job::new(job.task);
        (own_job.unit, own_job.machine) = (job.unit, job.machine.clone());
        own_job.parts = counts.iter().map(own).collect();
        own_job.stock = vec![Stock { quantity: None, is_leftover: false, ..job.stock[pattern.stock].clone() }];
        own_job.groups = job.groups.clone();
        own_job.groups.retain(|group| own_job.parts.iter().any(|part| part.group == group.name));
        let own_rows = pieces(pattern).map(|(part, _)| rows.partition_point(|&row| row < part));
        let parts = rows.iter().map(|&row| ids[row]).collect();
        Self { job: own_job, pattern: renumbered(pattern, 0, own_rows), origin, parts }
    }

    pub(crate) fn stock(&self) -> &Stock {
        &self.job.stock[0]
    }

    /// Whether a `pattern` of `job`, as for [`Self::new`], lays the same parts on the same stock in the same way.
    pub(super) fn is_in(&self, job: &Job, pattern: &Pattern, ids: &[Id], origin: Origin) -> bool {
        let is_same_part = |((own, _), (its, _)): ((usize, u64), (usize, u64))| {
            let (a, b) = (&self.job.parts[own], &job.parts[its]);
            (self.parts[own] == ids[its] && has_same_shape(a, b)) || is_twin(a, b)
        };
        let own = &self.pattern;
        self.origin == origin
            && (own.placements.len(), own.lanes.len()) == (pattern.placements.len(), pattern.lanes.len())
            && pieces(own).zip(pieces(pattern)).all(is_same_part)
            && renumbered(pattern, 0, pieces(own).map(|(part, _)| part)) == *own
    }

    pub(crate) fn leftovers(&self) -> Vec<Rect> {
        self.pattern.leftovers(&self.job)
    }

    /// The leftover `rect` as stock, at its share of the price. It lies within the trim, so it needs none.
    pub(crate) fn leftover_as_stock(&self, rect: &Rect) -> Stock {
        let share = rect.area().to_f64() / self.stock().area(self.stock().length.unwrap_or_default()).to_f64();
        Stock {
            material: self.stock().material.clone(),
            quantity: Some(1),
            cost: self.stock().cost.map(|cost| cost * share),
            use_first: true,
            trims: Trims::from_edges([Some(Length::ZERO); 4]),
            ..Stock::sheet(rect.length(), rect.width())
        }
    }

    /// The placements that are cut as one row with that at `index`, so that the grain runs on: itself, if it is in
    /// no group.
    pub(super) fn row_of(&self, index: usize) -> Vec<usize> {
        let placements = &self.pattern.placements;
        let group = &self.job.parts[placements[index].part].group;
        if group.is_empty() {
            return vec![index];
        }
        // The members of a group lie at fixed offsets, so their pieces sort in the same order.
        let in_order = |part: usize| {
            let mut own: Vec<usize> = (0..placements.len()).filter(|&at| placements[at].part == part).collect();
            own.sort_by_key(|&at| (placements[at].x, placements[at].y));
            own
        };
        let rank = in_order(placements[index].part).iter().position(|&at| at == index).unwrap_or(0);
        let members = (0..self.job.parts.len()).filter(|&part| self.job.parts[part].group == *group);
        members.filter_map(|part| in_order(part).get(rank).copied()).collect()
    }
}
