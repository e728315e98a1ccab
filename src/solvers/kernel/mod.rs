//! What every search shares, whatever it cuts.
//!
//! Any method has a [`Search`], splits its job into [`Material`]s, scores layouts by [`Objectives`] and keeps them in an
//! [`Archive`]. `auto` adds an [`Engine`] for each kind of problem, whose [`Tactic`]s the [scheduler](schedule) runs.

mod archive;
mod bounds;
mod clock;
mod combine;
mod control;
mod engine;
mod focus;
mod lock;
mod material;
mod method;
mod objectives;
mod parallel;
mod pool;
mod scheduler;
mod search;
mod sequential;
mod settings;
mod tactic;
mod target;
mod worker;

pub(crate) use archive::{Archive, most_plans};
pub(crate) use bounds::{least_stock, state_bounds, state_first_bounds};
#[cfg(test)]
pub(crate) use clock::FakeClock;
pub(crate) use clock::{Clock, Deadline, SystemClock};
pub use control::Control;
pub(crate) use engine::Engine;
pub use focus::Focus;
pub(crate) use material::{Material, StockKind, uses_offcuts_first};
pub use method::Method;
pub(crate) use method::MethodSpec;
pub(crate) use objectives::{Figures, Objectives};
pub(crate) use parallel::in_parallel;
pub(crate) use scheduler::schedule;
pub use search::Generation;
pub(crate) use search::Search;
pub(crate) use sequential::{Filler, Request, Sequential};
pub(crate) use settings::{Parameter, RunSettings};
pub(crate) use tactic::{Tactic, Tactics};
pub(crate) use worker::{Outcome, Worker};
