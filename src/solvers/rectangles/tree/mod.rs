//! Guillotine layouts as cut trees: how they are stored, where a part can go, and how they are cut.

pub(super) mod cutting;
pub(super) mod forest;
pub(super) mod layout;
pub(super) mod node;
pub(super) mod placing;
pub(super) mod reading;
pub(super) mod sawing;
pub(super) mod sheet;
pub(super) mod slots;
