//! The largest jobs that are taken. They keep every sum exact, and every plan small enough to save and open again.

use crate::geometry::Length;

/// The longest side of a part or of stock, in the job's unit.
pub(crate) const SIZE: Length = Length::whole(10_000_000);
/// Rows of parts.
pub(crate) const PART_KINDS: usize = 20_000;
/// Rows of stock.
pub(crate) const STOCK_KINDS: usize = 2_000;
/// Parts in one pattern: on a strip, or on one sheet.
pub(crate) const PARTS_IN_PATTERN: u64 = 100_000;
/// Parts in all, on sheets.
pub(crate) const PARTS_ON_SHEETS: u64 = 1_000_000;
/// Pieces of one order, on rolls.
pub(crate) const PIECES_IN_ORDER: u32 = 100_000_000;
/// The price of a sheet or of a unit of length.
pub(crate) const COST: f64 = 1e12;
/// Defects on one stock.
pub(crate) const DEFECTS: usize = 500;
