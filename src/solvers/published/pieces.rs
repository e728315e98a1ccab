//! The single pieces that go on each stock. Every size here is grown by one kerf, the stock's too, so that pieces
//! which touch are a kerf apart.

use rand::RngExt;

use crate::geometry::{Length, Rect};
use crate::model::{Job, Task, Totals};
use crate::pareto::Random;
use crate::solvers::kernel::Material;

/// One copy of a part.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    pub(super) part: usize,
    pub(super) length: Length,
    pub(super) width: Length,
    /// The true area of the part.
    pub(super) area: f64,
    /// How it must lie, if its rule or the size of the stock leaves no choice: `true` for turned.
    pub(super) forced_turn: Option<bool>,
}

impl Piece {
    /// Whether it lies turned when a method would like it `turned`.
    pub(super) fn turn(&self, turned: bool) -> bool {
        self.forced_turn.unwrap_or(turned)
    }

    /// Its extent along x and along y.
    pub(super) fn size(&self, turned: bool) -> (Length, Length) {
        if turned { (self.width, self.length) } else { (self.length, self.width) }
    }
}

/// One stock, and the pieces that fit it.
#[derive(Clone, Debug)]
pub(super) struct Load {
    pub(super) stock: usize,
    /// The usable length; on a strip, more than any layout needs.
    pub(super) length: Length,
    /// The usable width.
    pub(super) width: Length,
    /// The trim at its lower edge.
    pub(super) bottom: Length,
    /// What the sheet, or a unit of the strip, adds to the totals.
    pub(super) unit: Totals,
    pub(super) pieces: Vec<Piece>,
}

impl Load {
    /// One for each stock of a strip or fill job that some part fits.
    pub(super) fn all(job: &Job) -> Vec<Self> {
        Material::all(job).iter().map(|material| Self::of(job, material)).collect()
    }

    pub(super) fn pieces_in(loads: &[Self]) -> usize {
        loads.iter().map(|load| load.pieces.len()).sum()
    }

    /// The index of one of `loads`, as likely as its share of the pieces.
    pub(super) fn pick(loads: &[Self], random: &mut Random) -> usize {
        let (piece, mut passed) = (random.random_range(0..Self::pieces_in(loads)), 0);
        let holds_it = |load: &Self| {
            passed += load.pieces.len();
            piece < passed
        };
        loads.iter().position(holds_it).unwrap_or(0)
    }

    fn of(job: &Job, material: &Material) -> Self {
        let (index, unit) = (material.stock[0], material.stock_kinds(job, |_, _| ())[0].unit);
        let (stock, kerf) = (&job.stock[index], job.machine.kerf);
        let area = job.usable_area(stock, stock.length.filter(|_| job.task == Task::Fill).unwrap_or(Length::MAX));
        let mut pieces = Vec::new();
        for (number, part) in material.parts.iter().map(|&row| (row, &job.parts[row])) {
            let fits = |along, across| along <= area.length() && across <= area.width();
            let forced_turn = match (fits(part.length, part.width), job.may_turn(part) && fits(part.width, part.length))
            {
                (true, true) if part.length != part.width => None,
                (lies_straight, _) => Some(!lies_straight),
            };
            let (length, width) = (part.length + kerf, part.width + kerf);
            let piece = Piece { part: number, length, width, area: part.area().to_f64(), forced_turn };
            // A fill may offer far more copies than its sheet can hold.
            let room = (area.area().to_f64() / piece.area).ceil();
            pieces.extend(std::iter::repeat_n(piece, (part.wanted() as usize).min(room as usize)));
        }
        Self { stock: index, length: area.length() + kerf, width: area.width() + kerf, bottom: area.y0, unit, pieces }
    }

    /// The true usable area for a layout of this grown `length`, which matters only on a strip.
    pub(super) fn area(&self, job: &Job, length: Length) -> Rect {
        let stock = &job.stock[self.stock];
        job.usable_area(stock, stock.length.filter(|_| job.task == Task::Fill).unwrap_or(length - job.machine.kerf))
    }
}
