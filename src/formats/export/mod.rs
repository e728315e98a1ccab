//! A plan as paper, a drawing, a machine file or a table. The window and the command line both call [`write`].
//!
//! The same front and options always give the same bytes. Users' text stays text in every format, and whatever a
//! format cannot show is told in a note.

mod csv;
mod decimal;
mod dxf;
mod error;
mod kind;
mod label_sheet;
mod mark_layers;
mod names;
mod options;
mod paper;
mod pdf;
mod quote;
mod route;
mod shared_cuts;
mod steps;
mod subject;
mod svg;
mod table;
#[cfg(test)]
mod tests;
mod tool_paths;

use std::path::{Path, PathBuf};

use self::error::ExportError;
pub(crate) use self::kind::Kind;
pub(crate) use self::label_sheet::LabelSheet;
pub(crate) use self::options::Options;
pub(crate) use self::paper::Paper;
use self::pdf::Fonts;
pub(crate) use self::quote::Quote;
pub(crate) use self::steps::{Guide, SawStep, saw_steps};
use self::subject::Subject;
pub(crate) use self::tool_paths::{Role, ToolPath, tool_paths};
use super::{FileError, write_atomically};
use crate::drawing::font;
use crate::model::{Front, Job, Measure};

/// What an export did.
#[derive(Clone, Debug, Default)]
pub(crate) struct Exported {
    pub(crate) files: Vec<PathBuf>,
    /// What the user should know about them, a sentence each.
    pub(crate) notes: Vec<String>,
}

/// Writes the plan at `plan`, counting from 0, to `path`; or each pattern to a file numbered after it, as
/// [`destinations`] lists them. Each file is replaced whole or not at all.
pub(crate) fn write(
    front: &Front,
    plan: usize,
    kind: Kind,
    options: &Options,
    path: &Path,
) -> Result<Exported, FileError> {
    let is_narrowed = kind.can_separate() && (options.only_remaining || options.sheets.is_some());
    let front = &if is_narrowed { with_leftovers_at_hand(front) } else { front.clone() };
    let whole = Subject::new(front, plan, kind, options).map_err(|error| FileError::invalid(path, error))?;
    let fonts = Fonts::load(options.spare_font.as_deref().filter(|_| kind.extension() == "pdf"))?;
    let files = files(&whole, kind, path);
    let is_split = files != [path];
    for (index, file) in files.iter().enumerate() {
        let subject = if is_split { whole.only(index) } else { whole.clone() };
        let bytes = render(&subject, kind, &fonts).map_err(|error| FileError::invalid(file, error))?;
        write_atomically(file, &bytes)?;
    }
    let mut notes = notes(&whole, kind, &fonts);
    let count = whole.whole_plan.patterns.len();
    let next = names::numbered(path, count + 1, count, "");
    if is_split && next.exists() {
        notes.push(format!("{} is left from an earlier export, and is no part of this plan.", next.display()));
    }
    Ok(Exported { files, notes })
}

/// Among only some of a plan's sheets, a leftover may lack the sheet that it was left by. It is then a piece to fetch,
/// and paid for already.
fn with_leftovers_at_hand(front: &Front) -> Front {
    let (mut job, is_priced) = (Job::clone(&front.job), front.job.has_measure(Measure::NetCost));
    for stock in job.stock.iter_mut().filter(|stock| stock.is_leftover) {
        (stock.is_leftover, stock.cost) = (false, is_priced.then_some(0.0));
    }
    Front { job: job.into(), ..front.clone() }
}

/// The files that [`write`] would replace: `path`, or `plan-1.svg`, `plan-2.svg`, … for `plan.svg`.
pub(crate) fn destinations(front: &Front, plan: usize, kind: Kind, options: &Options, path: &Path) -> Vec<PathBuf> {
    Subject::new(front, plan, kind, options).map(|subject| files(&subject, kind, path)).unwrap_or_default()
}

fn files(subject: &Subject<'_>, kind: Kind, path: &Path) -> Vec<PathBuf> {
    let (options, count) = (subject.options, subject.whole_plan.patterns.len());
    let is_asked_for = (options.separate || options.descriptive_names) && kind.can_separate();
    // A machine takes one sheet at a time.
    if is_asked_for || (kind == Kind::MachineSvg && count > 1) {
        let file = |(number, pattern)| {
            let more = if options.descriptive_names { names::description(subject.job, pattern) } else { String::new() };
            names::numbered(path, number, count, &more)
        };
        subject.patterns().map(file).collect()
    } else {
        vec![path.to_owned()]
    }
}

fn render(subject: &Subject<'_>, kind: Kind, fonts: &Fonts) -> Result<Vec<u8>, ExportError> {
    match kind {
        Kind::Pdf => pdf::cutting_plan(subject, fonts),
        Kind::Labels => pdf::labels(subject, fonts),
        Kind::Quote => pdf::quote(subject, fonts),
        Kind::QuoteTable => csv::quote(subject),
        Kind::Svg => Ok(svg::drawing(subject).into_bytes()),
        Kind::MachineSvg => Ok(svg::machine_file(subject).into_bytes()),
        Kind::Remnants => Ok(dxf::remnants(subject).into_bytes()),
        Kind::Dxf => Ok(dxf::drawing(subject).into_bytes()),
        Kind::Placements => csv::placements(subject),
        Kind::Cuts => csv::cuts(subject),
        Kind::Orders => csv::orders(subject),
        Kind::Figures => csv::figures(subject),
        Kind::Offcuts => csv::offcuts(subject),
    }
}

fn notes(subject: &Subject<'_>, kind: Kind, fonts: &Fonts) -> Vec<String> {
    let job = subject.job;
    let mut notes = Vec::new();
    match kind {
        Kind::Figures => return notes,
        Kind::Cuts if !kind.suits(job) => {
            notes.push("A contour cutter makes no straight cuts, so the list is empty.".into())
        }
        Kind::Remnants if subject.shaped_offcuts().is_empty() => {
            notes.push("This plan leaves no shape worth keeping, so the drawing is empty.".into());
        }
        Kind::Offcuts if !subject.shaped_offcuts().is_empty() => notes.push(
            "A list holds only the rectangular ends of sheets. To keep all that is left, export the remnants as DXF."
                .into(),
        ),
        Kind::Offcuts if subject.offcuts().is_empty() => {
            notes.push(format!("This plan leaves no offcut of at least {}.", subject.least_offcut()));
        }
        Kind::Quote | Kind::QuoteTable => notes.extend(Quote::new(job, &subject.plan).gaps),
        _ => {}
    }
    notes.extend(subject.shortfall());
    if kind.extension() == "pdf" {
        notes.extend(subject.stand_ins(fonts.lacks()));
    } else if kind != Kind::MachineSvg {
        notes.extend(subject.stand_ins(font::is_unprintable));
    }
    notes
}
