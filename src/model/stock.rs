//! What there is to cut from: sheets, strips, rolls and remnants, with their defects.

use super::{Outline, Trims};
use crate::geometry::{Area, Length, Point, Rect};

/// One size of sheet, strip or roll, or a remnant of any shape.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stock {
    /// What the user calls it. May be empty.
    pub name: String,
    /// Only parts of the same material go on it. May be empty.
    pub material: String,
    /// A sheet's size along the grain. Strips and rolls need none. With an outline, that of its bounding box.
    pub length: Option<Length>,
    /// Its size across the grain.
    pub width: Length,
    /// How many sheets there are, if they are limited.
    pub quantity: Option<u32>,
    /// The price of a sheet, or of one unit of length.
    pub cost: Option<f64>,
    /// Marks an offcut: no part that fits on it is cut from other stock while it lies unused.
    pub use_first: bool,
    /// Its own trims, which come before the machine's. A clean edge has a trim of zero.
    pub trims: Trims,
    /// The places that no part may cover, on each of its sheets.
    pub defects: Vec<Defect>,
    /// The shape of a remnant, with its bounding box at the origin.
    pub outline: Option<Outline>,
    /// Left over from another sheet of the same plan, so no new stock.
    pub(crate) is_leftover: bool,
}

/// A rectangle of stock that no part may cover. Cuts may cross it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Defect {
    /// Its left edge, from that of the untrimmed stock.
    pub x: Length,
    /// Its lower edge.
    pub y: Length,
    /// Its size along x.
    pub length: Length,
    /// Its size along y.
    pub width: Length,
}

impl Stock {
    /// Any number of sheets of one size.
    pub fn sheet(length: Length, width: Length) -> Self {
        Self { length: Some(length), ..Self::roll(width) }
    }

    /// A strip or roll of open length.
    pub fn roll(width: Length) -> Self {
        let (name, material, trims, defects) = Default::default();
        let (length, quantity, cost, outline) = (None, None, None, None);
        Self {
            name,
            material,
            length,
            width,
            quantity,
            cost,
            use_first: false,
            trims,
            defects,
            outline,
            is_leftover: false,
        }
    }

    /// Any number of sheets in the shape of `outline`'s polygon, moved so that its bounding box is at the origin.
    pub fn remnant(outline: Outline) -> Self {
        let Rect { x0, y0, x1, y1 } = outline.bounds();
        let moved = |ring: &Vec<Point>| ring.iter().map(|point| Point { x: point.x - x0, y: point.y - y0 }).collect();
        let outline = Outline::new(moved(&outline.boundary), outline.holes.iter().map(moved).collect());
        Self { outline: Some(outline), ..Self::sheet(x1 - x0, y1 - y0) }
    }

    /// Whether using it means buying it, as it does for all but offcuts.
    pub(crate) fn is_bought(&self) -> bool {
        !self.use_first && !self.is_leftover
    }

    /// Its area when it is `length` long. A remnant's is that of its shape.
    pub(crate) fn area(&self, length: Length) -> Area {
        self.outline.as_ref().map_or_else(|| length.by(self.width), Outline::area)
    }

    /// Whether a defect reaches into `rect`.
    pub(crate) fn has_defect_in(&self, rect: &Rect) -> bool {
        self.defects.iter().any(|defect| defect.rect().overlaps(rect))
    }
}

impl Defect {
    /// The defect with its lower left corner at `x`, `y`.
    pub fn new(x: Length, y: Length, length: Length, width: Length) -> Self {
        Self { x, y, length, width }
    }

    pub(crate) fn rect(&self) -> Rect {
        Rect::new(self.x, self.y, self.length, self.width)
    }
}
