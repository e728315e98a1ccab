//! Lines, circular arcs and cubic Béziers, and the polygons that stand in for them.

mod affine;
mod arrangement;
mod flatten;
mod point_index;
mod span;
#[cfg(test)]
mod tests;

pub(crate) use affine::Affine;
pub(crate) use arrangement::{Arrangement, Cycle, Tangle};
pub(crate) use flatten::{chords, corners_needed, cover, steps};
pub(crate) use point_index::PointIndex;
pub(crate) use span::{Bend, Span};
