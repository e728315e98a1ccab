//! From a front to a choice: time and money at the shop's rates, limits, named plans, and the words that compare them.
//!
//! Nothing here searches, so all of it can follow a change of rates or limits at once.

mod appraisal;
mod estimate;
mod figure;
mod limits;
mod name;
mod purchase;
mod rate;
mod rated;
#[cfg(test)]
mod tests;
mod wording;

pub(crate) use appraisal::Appraisal;
pub(crate) use estimate::{Estimate, has_prices};
pub(crate) use figure::{Figure, decimals_of_money};
pub(crate) use limits::Limits;
pub(crate) use name::Name;
pub(crate) use purchase::Purchase;
pub(crate) use rate::Rate;
pub(crate) use rated::Rated;
pub(crate) use wording::{difference, gap, trade};
