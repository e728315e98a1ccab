//! `cutfront export`.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::export_terms::Terms;
use super::outcome::{Failure, print, tell};
use crate::drawing::{LeastOffcut, Numbering, font, tables};
use crate::formats::export::{self, Kind, LabelSheet, Options, Paper};
use crate::formats::native::{is_project_path, read_project};
use crate::formats::read_front;
use crate::geometry::{Length, Rounding};
use crate::model::{Front, Unit};
use crate::notation;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A front or a project, as saved by `solve --out` or by the window
    #[arg(value_name = "FRONT.json")]
    front: PathBuf,
    /// Which plan, counting from 1 as the table does [default: the one chosen in the window, or else 1]
    #[arg(long, value_name = "K", allow_negative_numbers = true)]
    plan: Option<usize>,
    /// The file to write: .pdf, .svg, .dxf or .csv
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// What the file holds [default: plan, drawing, dxf or placements, by its ending]
    #[arg(long, ignore_case = true, value_parser = one_of(Kind::ALL, Kind::word, |kind| format!("{} (.{})", kind.about(), kind.extension())))]
    kind: Option<Kind>,
    /// A file for each pattern: FILE-1, FILE-2, …
    #[arg(long)]
    separate: bool,
    /// A file for each pattern, with its material and repeat count in its name: FILE-1_Birch-18-mm_x3
    #[arg(long)]
    descriptive_names: bool,
    /// Only these sheets, such as 3, 3-8 or 3-
    #[arg(long, value_name = "FIRST-LAST", value_parser = Options::read_sheets)]
    sheets: Option<RangeInclusive<usize>>,
    /// Only the sheets that are not ticked off as cut
    #[arg(long)]
    remaining: bool,
    /// The date on each page of a PDF [default: today's]
    #[arg(long, value_name = "TEXT")]
    date: Option<String>,
    /// Write a DXF of release 12, with lines and arcs alone, for older CAM programs
    #[arg(long)]
    r12: bool,
    /// The paper of a PDF [default: Letter for a job in inches, and otherwise A4]
    #[arg(long, ignore_case = true, value_parser = one_of(Paper::ALL, Paper::title, |paper| format!("{} paper", paper.title())))]
    paper: Option<Paper>,
    /// The sheet of labels, by its Avery number [default: L7160 on A4, 5160 on Letter]
    #[arg(long, value_name = "SHEET", ignore_case = true, value_parser = one_of(LabelSheet::ALL, LabelSheet::word, LabelSheet::title))]
    label_sheet: Option<LabelSheet>,
    /// Labels that are already gone from the first sheet
    #[arg(long, value_name = "N")]
    skip_labels: Option<usize>,
    /// The smallest leftover to keep [default: that of the job's rates, or else 300x150 mm, or 12x6 in]
    #[arg(long, value_name = "LENGTHxWIDTH")]
    least_offcut: Option<String>,
    /// A TrueType or OpenType font for names in a PDF that are not Latin, Greek or Cyrillic
    #[arg(long, value_name = "FILE")]
    font: Option<PathBuf>,
    #[command(flatten)]
    terms: Terms,
}

pub(super) fn run(arguments: &Arguments) -> Result<(), Failure> {
    let kind = choose_kind(arguments)?;
    let (mut front, plan, numbering) = read(arguments)?;
    arguments.terms.apply(Arc::make_mut(&mut front.job))?;
    let usual = Options::usual(&front.job);
    let paper = arguments.paper.unwrap_or(usual.paper);
    let least_offcut = arguments.least_offcut.as_deref().map(|text| parse_least_offcut(text, front.job.unit));
    let options = Options {
        separate: arguments.separate,
        paper,
        label_sheet: arguments.label_sheet.unwrap_or(LabelSheet::usual(paper)),
        skipped_labels: arguments.skip_labels.unwrap_or(0),
        least_offcut: least_offcut.transpose()?.unwrap_or(usual.least_offcut),
        spare_font: arguments.font.clone(),
        descriptive_names: arguments.descriptive_names,
        date: arguments.date.clone(),
        only_remaining: arguments.remaining,
        sheets: arguments.sheets.clone(),
        dxf_r12: arguments.r12,
        numbering,
    };
    let is_the_front =
        |file: &PathBuf| file.canonicalize().is_ok_and(|file| Some(file) == arguments.front.canonicalize().ok());
    if let Some(file) =
        export::destinations(&front, plan, kind, &options, &arguments.out).into_iter().find(is_the_front)
    {
        return Err(Failure::bad_input(format!("{} would replace the front: choose another name", file.display())));
    }
    let exported = export::write(&front, plan, kind, &options, &arguments.out)?;
    exported.notes.iter().for_each(|note| tell(&format!("cutfront: {note}")));
    if kind.extension() == "pdf" && exported.notes.iter().any(|note| note.starts_with(font::STAND_IN)) {
        tell("cutfront: To print another script, give --font a font file that has it.");
    }
    print(&exported.files.iter().map(|file| format!("{}\n", file.display())).collect::<String>())
}

/// The front, the plan to export, and for a project the numbers of that plan's sheets.
fn read(arguments: &Arguments) -> Result<(Front, usize, Option<Numbering>), Failure> {
    let path = &arguments.front;
    if !is_project_path(path) {
        let front = read_front(path)?;
        return choose_plan(arguments.plan, &front).map(|plan| (front, plan, None));
    }
    let saved = read_project(path)?;
    let unsolved = || Failure::bad_input(format!("{}: the project has no plans yet: solve it first", path.display()));
    let front = saved.all_plans().ok_or_else(unsolved)?;
    let plan = choose_plan(arguments.plan, &front)?;
    let sheets = saved.sheets_of(&front.plans[plan]).ok_or_else(unsolved)?;
    sheets.caution().iter().for_each(|caution| tell(&format!("cutfront: {caution}")));
    Ok((saved.project.present(&front), plan, Some(sheets.numbering())))
}

/// Refuses flags that contradict each other, rather than ignore one of them.
fn choose_kind(arguments: &Arguments) -> Result<Kind, Failure> {
    let out = arguments.out.display();
    let asks_for_labels = arguments.label_sheet.is_some() || arguments.skip_labels.is_some();
    let named = match arguments.kind.or(asks_for_labels.then_some(Kind::Labels)) {
        Some(Kind::Quote) if usual_kind(&arguments.out) == Some(Kind::Placements) => Some(Kind::QuoteTable),
        named => named,
    };
    let by_sheet = [
        ("--separate", arguments.separate),
        ("--descriptive-names", arguments.descriptive_names),
        ("--sheets", arguments.sheets.is_some()),
        ("--remaining", arguments.remaining),
    ];
    let problem = match (named, usual_kind(&arguments.out)) {
        (None, None) => format!("--out {out} must end in .pdf, .svg, .dxf or .csv"),
        (Some(kind), Some(usual)) if kind.extension() != usual.extension() => {
            format!("--kind {} is written as .{}, which --out {out} is not", kind.word(), kind.extension())
        }
        (Some(kind), _) if asks_for_labels && kind != Kind::Labels => {
            "--label-sheet and --skip-labels go with --kind labels".to_owned()
        }
        (Some(kind), _) if let Some((flag, _)) = by_sheet.iter().find(|flag| flag.1 && !kind.can_separate()) => {
            format!("--kind {} stands for the whole plan, so it takes no {flag}", kind.word())
        }
        (Some(kind), _) | (None, Some(kind)) if arguments.r12 && kind.extension() != "dxf" => {
            "--r12 goes with a .dxf file".to_owned()
        }
        (Some(kind), _) | (None, Some(kind)) => return Ok(kind),
    };
    Err(Failure::bad_input(problem))
}

fn usual_kind(path: &Path) -> Option<Kind> {
    let ending = path.extension()?;
    Kind::ALL.iter().copied().find(|kind| ending.eq_ignore_ascii_case(kind.extension()))
}

fn choose_plan(number: Option<usize>, front: &Front) -> Result<usize, Failure> {
    match number {
        None => Ok(front.chosen.unwrap_or(0)),
        Some(number) if (1..=front.plans.len()).contains(&number) => Ok(number - 1),
        Some(number) => {
            let plans = tables::counted(front.plans.len() as u64, "plan");
            Err(Failure::bad_input(format!("--plan {number}: the front has {plans}, counted from 1")))
        }
    }
}

/// One length alone stands for both sides.
fn parse_least_offcut(text: &str, unit: Unit) -> Result<LeastOffcut, Failure> {
    let (length, width) = text.split_once(['x', 'X', '×']).unwrap_or((text, text));
    let side = |side: &str| match notation::parse_length(side, unit, Rounding::Nearest) {
        Ok(side) if side >= Length::ZERO => Ok(side),
        Ok(_) => Err(Failure::bad_input(format!("--least-offcut {text}: a size cannot be negative"))),
        Err(problem) => Err(Failure::bad_input(format!("--least-offcut {text}: {problem}"))),
    };
    Ok(LeastOffcut { length: side(length)?, width: side(width)? })
}

/// Reads one of `all` by its `word`, and lists them in the help.
fn one_of<T: Copy + Send + Sync + 'static>(
    all: &'static [T],
    word: fn(T) -> &'static str,
    about: fn(T) -> String,
) -> impl TypedValueParser<Value = T> {
    let choices = PossibleValuesParser::new(all.iter().map(|&each| PossibleValue::new(word(each)).help(about(each))));
    choices
        .try_map(move |text| all.iter().copied().find(|&each| word(each).eq_ignore_ascii_case(&text)).ok_or("unknown"))
}
