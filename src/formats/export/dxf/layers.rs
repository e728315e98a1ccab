//! The layers of a DXF file, and their colours.

use crate::model::Colour;

#[derive(Clone, Copy)]
pub(super) struct Layer<'a> {
    pub(super) name: &'a str,
    /// Its colour in the AutoCAD Color Index.
    pub(super) number: u8,
    /// A true colour, which each of its entities then carries too.
    pub(super) colour: Option<Colour>,
}

impl Layer<'static> {
    pub(super) const STOCK: Self = Self::own("STOCK", 5);
    pub(super) const TRIM: Self = Self::own("TRIM", 8);
    pub(super) const PARTS: Self = Self::own("PARTS", 1);
    pub(super) const OFFCUTS: Self = Self::own("OFFCUTS", 3);
    pub(super) const CUTS: Self = Self::own("CUTS", 4);
    pub(super) const BANDING: Self = Self::own("BANDING", 30);
    pub(super) const LABELS: Self = Self::own("LABELS", 7);
    pub(super) const HOLES: Self = Self::own("HOLES", 6);
    pub(super) const DEFECTS: Self = Self::own("DEFECTS", 12);
    /// Those that every file has. Others are added when something is drawn on them.
    pub(super) const USUAL: [Self; 8] =
        [Self::STOCK, Self::TRIM, Self::PARTS, Self::OFFCUTS, Self::CUTS, Self::BANDING, Self::LABELS, Self::HOLES];

    const fn own(name: &'static str, number: u8) -> Self {
        Self { name, number, colour: None }
    }
}
