//! What the library offers beyond solving: imports, plans of one's own, prices and exports.
//!
//! Whatever is public here can never be taken back. So these types wrap the inner ones and hide them, and nothing that
//! a caller hands in is trusted.

mod export;
mod import;
mod own_plan;
mod price;

pub use self::export::{ExportKind, ExportOptions, Exported, UnknownExportKind, export};
pub use self::import::{Answer, Import, ImportError, Question};
pub use self::own_plan::PlanError;
pub use self::price::{Price, price};
