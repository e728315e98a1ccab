//! What the tactics work on: patterns as numbers of parts, without their places.

use std::collections::BTreeMap;

use super::problem::{Counts, Problem, units};
use crate::geometry::Length;
use crate::model::{BAR_WIDTH, Totals};
use crate::solvers::kernel::{Figures, uses_offcuts_first};

/// Bars that are all cut alike. Its parts fit, within the limits of the machine.
#[derive(Clone, Debug)]
pub(super) struct BarPattern {
    pub(super) stock: usize,
    pub(super) counts: Counts,
    pub(super) repeat: u32,
    /// The sum of the sizes.
    pub(super) load: i64,
    /// Of one bar. Among defects, these are estimates.
    pub(super) leftover: i64,
    cuts: u32,
    fences: u32,
}

/// No two of its patterns are alike, and none of the stock is overdrawn.
#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub(super) patterns: Vec<BarPattern>,
    /// The length of the parts that are left out.
    pub(super) missing: f64,
}

impl BarPattern {
    /// The pattern, unless it is empty or cannot be cut.
    pub(super) fn new(problem: &Problem, stock: usize, counts: Counts, repeat: u32) -> Option<Self> {
        let (room, load) = (&problem.stocks[stock].room, problem.load(&counts));
        let (mut parts, mut kinds, mut fences, mut stop) = (0, 0, 0, 0);
        for &(kind, count) in &counts {
            let kind = &problem.kinds[kind];
            (parts, kinds) = (parts + count * kind.parts, kinds + kind.parts);
            let settings = if kind.parts > 1 { count * kind.parts } else { 1 };
            fences += if std::mem::replace(&mut stop, kind.size) == kind.size { 0 } else { settings };
        }
        if counts.is_empty() || load > room.capacity || parts > problem.most_parts || kinds > problem.most_kinds {
            return None;
        }
        let mut reached = room.start + load;
        if problem.has_defects(stock) {
            let &(kind, x) = problem.arrange(stock, &counts)?.last()?;
            reached = x + problem.kinds[kind].size;
        }
        let is_clean = room.defects.iter().all(|&(_, end)| end <= reached);
        let leftover = if is_clean { (room.end - reached).max(0) } else { 0 };
        let cuts = parts - u32::from(reached - problem.kerf == room.end) + u32::from(reached > room.start + load);
        // A contour cutter pierces once for each part.
        let cuts = if problem.lists_cuts { cuts } else { parts };
        Some(Self { stock, counts, repeat, load, leftover, cuts, fences: fences.min(cuts) })
    }

    pub(super) fn times(self, repeat: u32) -> Self {
        Self { repeat, ..self }
    }

    pub(super) fn is_like(&self, other: &Self) -> bool {
        self.load == other.load && self.stock == other.stock && self.counts == other.counts
    }

    /// Takes its parts off those that are `left`.
    pub(super) fn take_from(&self, left: &mut [u32]) {
        self.counts.iter().for_each(|&(kind, count)| left[kind] -= count * self.repeat);
    }
}

impl Problem {
    /// The sums of `patterns` and of other patterns whose sums are `before`.
    pub(super) fn totals<'a>(&self, before: Totals, patterns: impl IntoIterator<Item = &'a BarPattern>) -> Totals {
        let (mut totals, counts_all) = (before, self.tariff.counts_every_leftover());
        for pattern in patterns {
            let (stock, repeat) = (&self.stocks[pattern.stock], f64::from(pattern.repeat));
            let passes = f64::from(pattern.repeat.div_ceil(self.stack));
            totals += Totals { setups: 1.0, loads: passes, ..stock.unit * repeat };
            if self.lists_cuts {
                totals.cuts += passes * f64::from(pattern.cuts);
                totals.fences += passes * f64::from(pattern.fences);
            } else {
                totals.pierces += passes * f64::from(pattern.cuts);
            }
            let leftover = Length::from_ticks(pattern.leftover);
            let worth = || match self.tariff.offcut_share > 0.0 {
                true => self.tariff.worth(stock.room.length_price, leftover, BAR_WIDTH),
                false => 0.0,
            };
            if counts_all {
                totals.worth += repeat * worth();
            } else if leftover.to_f64() >= totals.offcut && (leftover.to_f64(), worth()) > (totals.offcut, totals.worth)
            {
                totals.worth = worth();
            }
            totals.offcut = totals.offcut.max(leftover.to_f64());
        }
        totals
    }

    /// The sum of the [prices](Self::prices) of the bars.
    pub(super) fn price<'a>(&self, patterns: impl IntoIterator<Item = &'a BarPattern>) -> f64 {
        patterns.into_iter().map(|pattern| self.prices[pattern.stock] * f64::from(pattern.repeat)).sum()
    }

    /// The bars of each stock that `patterns` leave. Stock without a limit keeps `u32::MAX`.
    pub(super) fn at_hand<'a>(&self, patterns: impl IntoIterator<Item = &'a BarPattern>) -> Vec<u32> {
        let mut at_hand: Vec<u32> = self.stocks.iter().map(|stock| stock.quantity).collect();
        patterns.into_iter().for_each(|pattern| draw(&mut at_hand[pattern.stock], pattern.repeat));
        at_hand
    }

    /// The parts of each kind that `patterns` leave.
    pub(super) fn left_by<'a>(&self, patterns: impl IntoIterator<Item = &'a BarPattern>) -> Vec<u32> {
        let mut left = self.quantities();
        patterns.into_iter().for_each(|pattern| pattern.take_from(&mut left));
        left
    }

    /// Whether no part is cut from other stock while an offcut that it fits lies unused.
    pub(super) fn uses_offcuts_first<'a>(&self, patterns: impl Iterator<Item = &'a BarPattern> + Clone) -> bool {
        if !self.stocks.iter().any(|stock| stock.use_first) {
            return true;
        }
        let at_hand = self.at_hand(patterns.clone());
        let on_new = || patterns.clone().filter(|of| !self.stocks[of.stock].use_first).flat_map(|of| &of.counts);
        let shortest = on_new().map(|&(kind, _)| self.kinds[kind].size).min().unwrap_or(i64::MAX);
        let is_passed_over =
            |stock| shortest <= self.capacity(stock) && on_new().any(|&(kind, _)| self.fits(kind, stock));
        uses_offcuts_first(&self.stocks, |stock| self.stocks[stock].quantity - at_hand[stock], is_passed_over)
    }
}

/// Takes so many `bars` off a count that may be unlimited.
pub(super) fn draw(count: &mut u32, bars: u32) {
    *count -= if *count == u32::MAX { 0 } else { bars };
}

impl Layout {
    /// Joins the patterns that are alike, and lists them from the longest part on.
    pub(super) fn new(problem: &Problem, patterns: impl IntoIterator<Item = BarPattern>) -> Self {
        let mut patterns: Vec<BarPattern> = patterns.into_iter().filter(|pattern| pattern.repeat > 0).collect();
        patterns.sort_by(|a, b| (&a.counts, a.stock).cmp(&(&b.counts, b.stock)));
        patterns.dedup_by(|next, kept| {
            let is_alike = next.is_like(kept);
            kept.repeat += if is_alike { next.repeat } else { 0 };
            is_alike
        });
        let length = |(kind, left): (usize, u32)| {
            let kind = &problem.kinds[kind];
            i128::from(kind.size - problem.kerf * i64::from(kind.parts)) * i128::from(left)
        };
        let missing: i128 = problem.left_by(&patterns).into_iter().enumerate().map(length).sum();
        Self { patterns, missing: units(missing as f64) }
    }

    pub(super) fn figures(&self, problem: &Problem) -> Figures {
        Figures::rounded(self.missing, problem.totals(Totals::default(), &self.patterns))
    }
}

/// The parts that `patterns` make.
pub(super) fn made_by<'a>(patterns: impl IntoIterator<Item = &'a BarPattern>) -> Counts {
    let mut made = BTreeMap::new();
    for pattern in patterns {
        pattern.counts.iter().for_each(|&(kind, count)| *made.entry(kind).or_default() += count * pattern.repeat);
    }
    made.into_iter().collect()
}
