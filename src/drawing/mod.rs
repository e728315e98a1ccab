//! One neutral picture of a pattern, for the screen and every export.
//!
//! A [`Scene`] holds a pattern's geometry in the job's unit. Seen through a [`View`], it becomes a list of [`Item`]s:
//! boxes, figures, linework, lines and text in the painter's own coordinates. Every decision about the look is made here, so that a
//! painter has only five shapes to draw, and all painters show the same picture.

mod bar;
mod caption;
mod colour_index;
mod colouring;
mod figure;
pub(crate) mod font;
mod frame;
mod linework;
mod marks;
mod numbering;
mod offcuts;
mod paint;
mod palette;
mod placed;
mod room;
mod run;
#[cfg(test)]
pub(crate) mod samples;
mod scene;
mod shape;
pub(crate) mod tables;
#[cfg(test)]
mod tests;
mod view;

pub(crate) use bar::stretch;
pub(crate) use caption::Telling;
pub(crate) use colouring::Colouring;
pub(crate) use figure::Figure;
pub(crate) use font::Weight;
pub(crate) use frame::Frame;
pub(crate) use linework::{Linework, is_closed};
pub(crate) use numbering::Numbering;
pub(crate) use offcuts::Offcuts;
pub(crate) use paint::Emphasis;
pub(crate) use palette::Palette;
pub(crate) use placed::Placed;
pub(crate) use scene::Scene;
pub(crate) use shape::{Align, Item, Layer, Shape, Stroke, Text};
pub(crate) use view::View;

pub(crate) use crate::model::{Colour, LeastOffcut};
