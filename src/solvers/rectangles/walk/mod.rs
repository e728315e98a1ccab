//! Ruin and recreate, and the two uses of it that the tactics share.

pub(super) mod descent;
pub(super) mod goal;
pub(super) mod knapsack;
pub(super) mod portion;
pub(super) mod pricing;
mod ruin;
pub(super) mod walker;
