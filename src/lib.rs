//! Cutfront plans how to cut parts from stock, and returns the whole trade-off between material and work.
//!
//! Describe a [`Job`] or read one with [`read_job`], hand it to [`solve`], and choose a [`Plan`] from the [`Front`].
//! [`Import`] adds a cut list or a drawing to a job, [`Plan::from_patterns`] measures and verifies a plan of your own,
//! [`price`] prices a plan, and [`export`] writes it for the shop. `examples/list_to_files.rs` shows them together.
//!
//! ```
//! use cutfront::{Job, Length, Measure, Part, Settings, Stock, Task};
//!
//! let mut job = Job::new(Task::Strip);
//! job.stock.push(Stock::roll(Length::whole(600)));
//! let mut slat = Part::rectangle(Length::whole(900), Length::whole(300));
//! slat.quantity = 4;
//! job.parts.push(slat);
//!
//! let mut settings = Settings::default();
//! settings.evaluations = Some(1_000);
//! let front = cutfront::solve(&job, &settings)?;
//! assert_eq!(front.plans[0].value(Measure::Length), Some(1800.0));
//! # Ok::<(), cutfront::SolveError>(())
//! ```

// Some helpers of the inner modules serve the window alone.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

// In layers: a module imports only from the groups above its own, as `tests/suite/architecture` checks.
mod geometry;
mod pareto;

mod model;

mod notation;
mod verify;

mod decide;
mod drawing;
mod solvers;

mod edit;
mod run;

mod project;

mod shop;

mod formats;

mod examples;
mod library;
mod study;

#[cfg(feature = "gui")]
mod gui;

mod cli;

#[doc(hidden)]
pub use cli::run_command_line;
pub use formats::{FileError, read_front, read_job, write_front, write_job};
pub use geometry::{Axis, Length, Point};
pub use library::{
    Answer, ExportKind, ExportOptions, Exported, Import, ImportError, PlanError, Price, Question, UnknownExportKind,
    export, price,
};
pub use model::{
    Along, Band, Banding, Colour, Cut, Cutter, Defect, FirstCut, Front, Group, Job, JobFault, Lane, LeastOffcut,
    Machine, Mark, Measure, NoColour, Operation, Outline, Part, Pattern, Placement, Plan, Rates, Stock, Tags, Task,
    Trims, Turn, Unit, Unplaced,
};
pub use run::{Settings, SolveError, solve, solve_watched};
pub use solvers::{Control, Focus, Generation, Method};
pub use verify::{PlanFault, verify};
