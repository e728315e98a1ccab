//! Why a plan cannot become the file that was asked for.

use crate::drawing::tables::counted;

#[derive(Debug, thiserror::Error)]
pub(super) enum ExportError {
    #[error("there is no plan {number}: the front has {}", counted(*plans as u64, "plan"))]
    NoSuchPlan { number: usize, plans: usize },
    #[error("the plan has no sheet {wanted}: its last is sheet {last}")]
    NoSuchSheets { wanted: String, last: usize },
    #[error("nothing remains, since these sheets are all cut")]
    AllCut,
    #[error(
        "{count} labels are more than the limit of {limit} in one file. Sheets {first} to {last} fit: export those \
         with --sheets {first}-{last}, or under Sheets in the window, and then go on from sheet {}", last + 1
    )]
    TooManyLabels { count: usize, limit: usize, first: usize, last: usize },
    #[error("{skipped} labels cannot be skipped: a sheet of {sheet} has {count}")]
    TooManySkipped { skipped: usize, sheet: &'static str, count: usize },
    #[error("the font cannot be put into a PDF")]
    Font,
    #[error("the PDF could not be made: {0}")]
    Pdf(String),
    #[error("the table could not be made: {0}")]
    Csv(#[from] ::csv::Error),
}
