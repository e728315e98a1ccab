//! Which leftovers are worth keeping.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use crate::geometry::{Length, Rect};
use crate::model::{BAR_WIDTH, Job, LeastOffcut, Outline, Pattern, Stock, Trims, Unit};

/// Leftovers of one size from one stock.
pub(crate) struct Offcuts {
    pub(crate) stock: usize,
    pub(crate) length: Length,
    pub(crate) width: Length,
    /// Zero at each edge that is clean.
    pub(crate) trims: Trims,
    pub(crate) quantity: u64,
    /// The numbers of the patterns that leave them.
    pub(crate) patterns: BTreeSet<usize>,
}

impl Offcuts {
    /// A trim of zero at each edge of `leftover` that a cut has made, or that was clean on its stock already.
    pub(crate) fn clean_edges(job: &Job, pattern: &Pattern, leftover: &Rect) -> Trims {
        // A contour cutter keeps away from the margin, and does not cut it off.
        let uncut = if job.lists_cuts() { pattern.stock_area(job) } else { pattern.usable_area(job) };
        let [own, uncut] = [leftover, &uncut].map(|rect| [rect.x0, rect.x1, rect.y0, rect.y1]);
        let before = job.stock[pattern.stock].trims.edges();
        let is_clean = |edge: usize| own[edge] != uncut[edge] || before[edge] == Some(Length::ZERO);
        Trims::from_edges(std::array::from_fn(|edge| is_clean(edge).then_some(Length::ZERO)))
    }

    /// As stock that the next job uses first.
    pub(crate) fn as_stock(&self, job: &Job) -> Stock {
        let source = &job.stock[self.stock];
        let name = match source.name.as_str() {
            "" => "Offcut".to_owned(),
            name if source.use_first => name.to_owned(),
            name => format!("Offcut of {name}"),
        };
        Stock {
            name,
            material: source.material.clone(),
            quantity: Some(self.quantity.try_into().unwrap_or(u32::MAX)),
            use_first: true,
            trims: self.trims,
            ..Stock::sheet(self.length, self.width)
        }
    }
}

impl LeastOffcut {
    /// That of the job's rates; or else 300 × 150 mm, or 12 × 6 inches. Without a unit, a quarter by an eighth of the widest stock.
    pub(crate) fn usual(job: &Job) -> Self {
        if job.is_bars() {
            return job.rates.least_offcut.unwrap_or(Self::new(Self::usual_of_bars(job), BAR_WIDTH));
        }
        let widest = || job.stock.iter().map(|stock| stock.width).max().unwrap_or_default();
        let width = match job.unit.millimetres() {
            _ if job.unit == Unit::Inch => Length::whole(6),
            Some(millimetres) => Length::from_f64(150.0 / millimetres).unwrap_or_default(),
            None => Length::from_ticks(widest().ticks() / 8),
        };
        job.rates.least_offcut.unwrap_or(Self::new(width * 2, width))
    }

    /// 500 mm or 20 inches. Without a unit, a twelfth of the longest bar.
    fn usual_of_bars(job: &Job) -> Length {
        let longest = || job.stock.iter().filter_map(|stock| stock.length).max().unwrap_or_default();
        match job.unit.millimetres() {
            _ if job.unit == Unit::Inch => Length::whole(20),
            Some(millimetres) => Length::from_f64(500.0 / millimetres).unwrap_or_default(),
            None => Length::from_ticks(longest().ticks() / 12),
        }
    }

    /// The leftovers of one sheet of `pattern` that are at least this large, the largest first.
    pub(crate) fn kept(self, job: &Job, pattern: &Pattern) -> Vec<Rect> {
        let mut kept = pattern.leftovers(job);
        kept.retain(|rect| self.is_met_by(job, rect));
        kept.sort_by_key(|rect| (Reverse(rect.area()), *rect));
        kept
    }

    /// What one sheet of `pattern` leaves to keep: shapes, where a nest leaves more in those, and else rectangles.
    pub(crate) fn shapes_or_rects(self, job: &Job, pattern: &Pattern) -> (Vec<Outline>, Vec<Rect>) {
        let shapes = pattern.remnants(job, self);
        let rects = if shapes.is_empty() { self.kept(job, pattern) } else { Vec::new() };
        (shapes, rects)
    }

    /// What is kept of `patterns`, which stand with their numbers: by stock, and then the largest first.
    pub(crate) fn listed<'a>(self, job: &Job, patterns: impl Iterator<Item = (usize, &'a Pattern)>) -> Vec<Offcuts> {
        let (mut found, patterns) = (BTreeMap::new(), Vec::from_iter(patterns));
        let mut reuse = job.reuse(patterns.iter().map(|&(_, pattern)| pattern));
        for (number, pattern) in patterns {
            for rect in self.kept(job, pattern) {
                let spare @ 1.. = reuse.spare(job, pattern, &rect) else { continue };
                let (stock, length, width) = (pattern.stock, rect.length(), rect.width());
                let trims = Offcuts::clean_edges(job, pattern, &rect);
                let none_yet = Offcuts { stock, length, width, trims, quantity: 0, patterns: BTreeSet::new() };
                let offcuts = found.entry((stock, Reverse(rect.area()), length, trims)).or_insert(none_yet);
                offcuts.quantity += u64::from(spare);
                offcuts.patterns.insert(number);
            }
        }
        found.into_values().collect()
    }
}
