//! Exact lengths and the shapes made of them. No floating-point comparison decides whether a rectangle fits.

mod box_tree;
pub(crate) mod coarsen;
pub(crate) mod curve;
mod divisor;
mod flaw;
mod groups;
mod length;
mod places;
mod point;
mod rect;
pub(crate) mod ring;
mod vector;

pub(crate) use box_tree::BoxTree;
pub(crate) use divisor::common_divisor;
pub(crate) use flaw::Flaw;
pub(crate) use groups::Groups;
pub use length::Length;
pub(crate) use length::{Area, Rounding};
pub(crate) use places::Places;
pub use point::Point;
pub(crate) use point::ring_area;
pub use rect::Axis;
pub(crate) use rect::Rect;
pub(crate) use vector::{Bounds, Vector};
