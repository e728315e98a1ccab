//! The split of a job by material. No part crosses from one to another, so each is a problem of its own.

use std::collections::BTreeMap;

use crate::geometry::{Area, Length, Rect};
use crate::model::{Job, Pattern, Tariff, Totals};

/// The stock of one material that is at hand, and the wanted parts that fit some of it. Neither is empty.
#[derive(Clone, Debug)]
pub(crate) struct Material {
    /// Rows of the job, in its order.
    pub(crate) stock: Vec<usize>,
    pub(crate) parts: Vec<usize>,
    pub(crate) part_count: u64,
    /// Of all its parts.
    pub(crate) part_area: f64,
    /// Of one of each part.
    areas: Vec<Area>,
}

/// One row of the job's stock, with the `room` on it in an engine's own terms.
#[derive(Clone, Debug)]
pub(crate) struct StockKind<R> {
    pub(crate) row: usize,
    pub(crate) room: R,
    /// `u32::MAX` for no limit.
    pub(crate) quantity: u32,
    pub(crate) use_first: bool,
    /// What one sheet, or one unit of length, adds to a layout's totals.
    pub(crate) unit: Totals,
}

impl Material {
    /// In the order of their names.
    pub(crate) fn all(job: &Job) -> Vec<Self> {
        let mut materials: BTreeMap<&str, (Vec<usize>, Vec<usize>)> = BTreeMap::new();
        for (row, stock) in job.stock.iter().enumerate().filter(|(_, stock)| job.is_at_hand(stock)) {
            materials.entry(&stock.material).or_default().0.push(row);
        }
        for (row, part) in job.parts.iter().enumerate().filter(|(_, part)| part.wanted() > 0) {
            if let Some((stock, parts)) = materials.get_mut(part.material.as_str())
                && stock.iter().any(|&stock| job.fits(part, &job.stock[stock]))
            {
                parts.push(row);
            }
        }
        let material = |(stock, parts): (Vec<usize>, Vec<usize>)| {
            let areas: Vec<Area> = parts.iter().map(|&row| job.parts[row].area()).collect();
            let counts = || parts.iter().map(|&row| u64::from(job.parts[row].wanted()));
            let part_area = areas.iter().zip(counts()).map(|(area, count)| area.times(count)).sum::<Area>().to_f64();
            Self { part_count: counts().sum(), stock, parts, part_area, areas }
        };
        materials.into_values().filter(|(_, parts)| !parts.is_empty()).map(material).collect()
    }

    /// Its stock. `room` is given each row and its usable area, which for a strip or roll has no length.
    pub(crate) fn stock_kinds<R>(&self, job: &Job, room: impl Fn(usize, Rect) -> R) -> Vec<StockKind<R>> {
        let (tariff, is_sheets) = (Tariff::new(job), job.task.is_sheets_or_bars());
        let kind = |&row: &usize| {
            let stock = &job.stock[row];
            let length = stock.length.filter(|_| !job.task.has_open_length()).unwrap_or(Length::ZERO);
            StockKind {
                row,
                room: room(row, job.usable_area(stock, length)),
                quantity: if is_sheets { stock.quantity.unwrap_or(u32::MAX) } else { 1 },
                use_first: stock.use_first && is_sheets,
                unit: tariff.unit_of(stock),
            }
        };
        self.stock.iter().map(kind).collect()
    }

    pub(crate) fn holds(&self, pattern: &Pattern) -> bool {
        self.stock.binary_search(&pattern.stock).is_ok()
    }

    /// The area of its parts that `patterns` leave out.
    pub(super) fn missing(&self, job: &Job, patterns: &[Pattern]) -> f64 {
        let mut left: Vec<u64> = self.parts.iter().map(|&row| job.parts[row].wanted().into()).collect();
        for pattern in patterns {
            let placed = pattern.placements.iter().map(|placement| (placement.part, 1));
            for (row, count) in placed.chain(pattern.lanes.iter().map(|lane| (lane.part, lane.pieces))) {
                if let Ok(place) = self.parts.binary_search(&row) {
                    left[place] = left[place].saturating_sub(count.saturating_mul(pattern.repeat.into()));
                }
            }
        }
        self.areas.iter().zip(left).map(|(area, count)| area.times(count)).sum::<Area>().to_f64()
    }
}

/// Whether no part is cut from other stock while an offcut that it fits lies unused. For the place of one of the
/// `stocks`, `used` counts its sheets, and `is_passed_over` says whether a part that fits it lies on new stock.
pub(crate) fn uses_offcuts_first<R>(
    stocks: &[StockKind<R>],
    used: impl Fn(usize) -> u32,
    is_passed_over: impl Fn(usize) -> bool,
) -> bool {
    let is_left = |&index: &usize| stocks[index].use_first && used(index) < stocks[index].quantity;
    !(0..stocks.len()).filter(is_left).any(is_passed_over)
}
