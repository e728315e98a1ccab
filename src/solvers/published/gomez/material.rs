//! The parts and the stock of one material, which are nested on their own. Lengths are ticks, and areas their squares.

use super::shape::{Shape, ticks};
use crate::geometry::{Area, Bounds, Length, Rect, Vector};
use crate::model::{Job, Part};
use crate::solvers::kernel::{Material, StockKind};

pub(super) struct MaterialProblem {
    /// In the job's order, without those that fit no stock.
    pub(super) kinds: Vec<PartKind>,
    /// The places of the kinds, largest first.
    pub(super) decreasing: Vec<usize>,
    /// In the order that they are opened: offcuts, and then the largest.
    pub(super) stocks: Vec<StockKind<Vector>>,
    pub(super) gap: f64,
    /// No plan that places every kind has fewer sheets.
    pub(super) least_sheets: u64,
}

/// One of the job's parts.
pub(super) struct PartKind {
    pub(super) part: usize,
    pub(super) count: u32,
    pub(super) area: f64,
    pub(super) shapes: Vec<Shape>,
    /// The two features of a state that count it: one for its rectangularity, and one for its size.
    pub(super) classes: [usize; 2],
}

/// Where one piece lies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Spot {
    pub(super) kind: usize,
    /// Which of the kind's shapes.
    pub(super) turn: usize,
    /// From the corner of the usable area, in whole ticks.
    pub(super) at: Vector,
}

impl MaterialProblem {
    /// One for each material of which something can be placed.
    pub(super) fn all(job: &Job) -> Vec<Self> {
        Material::all(job).iter().map(|material| Self::new(job, material)).collect()
    }

    fn new(job: &Job, material: &Material) -> Self {
        let mut stock = material.stock_kinds(job, |_, usable| usable);
        stock.retain(|stock| !stock.room.is_empty());
        stock.sort_by_key(|stock| (!stock.use_first, std::cmp::Reverse(stock.room.area())));
        let sheet = stock.iter().map(|stock| stock.room.area()).max().unwrap_or(Area::ZERO);
        let kind = |&index: &usize| {
            let part = &job.parts[index];
            let slants = stock.iter().filter_map(|stock| job.slant(part, &job.stock[stock.row]));
            let square = [0.0, 90.0, 180.0, 270.0].into_iter().filter(|&angle| part.turn.allows(angle));
            PartKind {
                part: index,
                count: part.wanted(),
                area: part.area().to_f64() * ticks(Length::whole(1)).powi(2),
                shapes: Shape::all(part, square.chain(slants.flat_map(|angle| [angle, angle + 180.0]))),
                classes: classes(part, sheet),
            }
        };
        let kinds: Vec<PartKind> = material.parts.iter().map(kind).collect();
        let mut decreasing: Vec<usize> = (0..kinds.len()).collect();
        decreasing.sort_by(|&a, &b| kinds[b].area.total_cmp(&kinds[a].area));
        let in_ticks = |usable: Rect| Vector::new(ticks(usable.length()), ticks(usable.width()));
        let stocks = stock.iter().map(|&StockKind { row, room, quantity, use_first, unit }| StockKind {
            row,
            room: in_ticks(room),
            quantity,
            use_first,
            unit,
        });
        let area: Area = kinds.iter().map(|kind| job.parts[kind.part].area().times(kind.count.into())).sum();
        let least_sheets = (0..).find(|&count| sheet.times(count) >= area).unwrap_or(0);
        Self { kinds, decreasing, stocks: stocks.collect(), gap: ticks(job.machine.kerf), least_sheets }
    }

    pub(super) fn shape(&self, spot: &Spot) -> &Shape {
        &self.kinds[spot.kind].shapes[spot.turn]
    }

    pub(super) fn bounds(&self, spot: &Spot) -> Bounds {
        Bounds { low: spot.at, high: spot.at + self.shape(spot).size }
    }
}

impl PartKind {
    pub(super) fn fits(&self, room: Vector) -> bool {
        self.shapes.iter().any(|shape| shape.fits(room))
    }
}

/// The paper's section 4.1.
fn classes(part: &Part, sheet: Area) -> [usize; 2] {
    let (area, rectangle) = (part.area(), part.length.by(part.width));
    let rectangularity = [9, 5].into_iter().filter(|&tenths| area.times(10) < rectangle.times(tenths)).count();
    let size = [2, 3, 4].into_iter().filter(|&share| area.times(share) <= sheet).count();
    [rectangularity, 3 + size]
}
