//! The methods. Each is handed a [`Search`], and owns no clock, no global state and no output but its plans.

pub(crate) mod bars;
mod covering;
mod cut_order;
mod free_cuts;
mod kernel;
pub(crate) mod nest;
pub(crate) mod published;
pub(crate) mod rectangles;
pub(crate) mod rolls;
mod triangles;

pub(crate) use cut_order::order_cuts;
pub(crate) use free_cuts::FreeCuts;
#[cfg(test)]
pub(crate) use kernel::FakeClock;
pub(crate) use kernel::{Clock, Deadline, MethodSpec, Parameter, RunSettings, Search, SystemClock, in_parallel};
pub use kernel::{Control, Focus, Generation, Method};
