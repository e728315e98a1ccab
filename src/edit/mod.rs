//! Changes to a plan by hand: a part is moved, turned, swapped or set aside, and the cuts are derived again.
//!
//! An [`Editor`] answers each move with a [`Draft`], which is cheap enough to show while a part is dragged, or with a
//! [`Refusal`]. Only [`Draft::finish`] makes a plan, and only one that `verify` has passed. A move changes one sheet of
//! a repeated pattern, and never a sheet that is fixed. The parts that are set aside are those that a plan lacks.

mod cuts;
mod draft;
mod editor;
mod guillotine;
mod movable;
mod refusal;
mod room;
#[cfg(test)]
mod tests;

pub(crate) use cuts::derive_cuts;
pub(crate) use draft::{Destination, Draft, Spot};
pub(crate) use editor::{Editor, Source};
pub(crate) use movable::Movable;
pub(crate) use refusal::Refusal;
pub(crate) use room::{Heading, fine_step};
