//! Lengths and figures as people write and read them.
//!
//! Whatever [`length`] and [`length_with_unit`] write, [`parse_length`] reads back as the same length.

mod figures;
mod materials;
mod number;
mod reading;
#[cfg(test)]
mod tests;
mod units;
mod writing;

pub(crate) use figures::{figure, scale, title};
pub(crate) use materials::{Gauged, is_same_material, material_key};
pub(crate) use number::{DecimalMark, parse_number};
pub(crate) use reading::{Written, parse_length, split_size, thickness_in, unit_named};
pub(crate) use units::{convert_job, convert_units};
pub(crate) use writing::{
    Style, brief_length, brief_length_with_unit, length, length_with_unit, rounded_up, sides, size,
};
