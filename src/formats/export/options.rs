//! The choices that go with an export.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use super::{LabelSheet, Paper};
use crate::drawing::{LeastOffcut, Numbering};
use crate::model::{Job, Unit};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Options {
    /// A file for each pattern, where the kind can be separated.
    pub(crate) separate: bool,
    /// A file for each pattern, with its material and its repeat count in its name.
    pub(crate) descriptive_names: bool,
    pub(crate) paper: Paper,
    pub(crate) label_sheet: LabelSheet,
    /// Labels that are already gone from the first sheet.
    pub(crate) skipped_labels: usize,
    pub(crate) least_offcut: LeastOffcut,
    /// A font file for the characters of a PDF that the bundled font lacks.
    pub(crate) spare_font: Option<PathBuf>,
    /// What a page says for its date. Without one, it is today's.
    pub(crate) date: Option<String>,
    /// The numbers of the plan's sheets, and which are cut. Without them, they count up pattern by pattern.
    pub(crate) numbering: Option<Numbering>,
    /// Whether the sheets that are cut are left out.
    pub(crate) only_remaining: bool,
    /// The numbers of the sheets that are wanted, unless all are.
    pub(crate) sheets: Option<RangeInclusive<usize>>,
    /// Whether a DXF is of release 12, with nothing but lines and arcs.
    pub(crate) dxf_r12: bool,
}

/// A text that names no sheets.
#[derive(Debug, thiserror::Error)]
#[error("give a sheet's number or a range, such as 3, 3-8 or 3-")]
pub(crate) struct NoSheets;

impl Options {
    /// American paper for a job in inches, and otherwise A4.
    pub(crate) fn usual(job: &Job) -> Self {
        let paper = if job.unit == Unit::Inch { Paper::Letter } else { Paper::A4 };
        Self {
            separate: false,
            descriptive_names: false,
            paper,
            label_sheet: LabelSheet::usual(paper),
            skipped_labels: 0,
            least_offcut: LeastOffcut::usual(job),
            spare_font: None,
            date: None,
            numbering: None,
            only_remaining: false,
            sheets: None,
            dxf_r12: false,
        }
    }

    /// Reads `3`, `3-8`, or `3-` for all from the third on.
    pub(crate) fn read_sheets(text: &str) -> Result<RangeInclusive<usize>, NoSheets> {
        let (first, last) = text.split_once(['-', '–']).unwrap_or((text, text));
        let number = |text: &str| text.trim().parse::<usize>().ok().filter(|number| *number > 0).ok_or(NoSheets);
        let sheets = number(first)?..=if last.trim().is_empty() { usize::MAX } else { number(last)? };
        if sheets.is_empty() { Err(NoSheets) } else { Ok(sheets) }
    }

    /// The wanted sheets, as [`Options::read_sheets`] reads them.
    pub(crate) fn sheets_text(&self) -> String {
        match self.sheets.clone().map(RangeInclusive::into_inner) {
            None => String::new(),
            Some((first, usize::MAX)) => format!("{first}-"),
            Some((first, last)) if first == last => first.to_string(),
            Some((first, last)) => format!("{first}-{last}"),
        }
    }
}
