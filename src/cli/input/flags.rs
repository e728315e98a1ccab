//! The flags that supply or override what the input files hold.

use std::path::PathBuf;

use super::drawings::DrawingFlags;
use super::saw::SawFlags;
use super::values::margin;
use crate::cli::outcome::Failure;
use crate::formats::import::{Encoding, Holds, Role, Shape, Sizes};
use crate::geometry::{Length, Rounding};
use crate::model::{Cutter, Job, Stock, Task, Turn, Unit};
use crate::notation::{self, DecimalMark};

/// Flags that supply or override what a file holds.
#[derive(clap::Args)]
#[command(next_help_heading = "Job")]
pub(in crate::cli) struct JobFlags {
    /// strip, fill, sheets, rolls or bars [default: the job's; bars for lists of lengths alone, and else sheets]
    #[arg(long)]
    pub(super) task: Option<Task>,
    /// A size of stock for every material, or a width alone for a strip or roll, or a bar's length; may be repeated
    #[arg(long, value_name = "LENGTHxWIDTH", allow_hyphen_values = true)]
    pub(super) stock: Vec<String>,
    /// A list of stock, such as kept offcuts; may be repeated
    #[arg(long, value_name = "FILE")]
    pub(super) stock_list: Vec<PathBuf>,
    /// A shop's file, whose materials and offcuts become stock. Lists and drawings also get its usual machine
    #[arg(long, value_name = "FILE")]
    pub(super) shop: Option<PathBuf>,
    /// One of that shop's machines, with its rates
    #[arg(long, value_name = "NAME", requires = "shop", conflicts_with = "machine")]
    pub(super) shop_machine: Option<String>,
    /// guillotine, free or contour [default: the job's; contour for drawings]
    #[arg(long)]
    cutter: Option<Cutter>,
    /// The width that a cut removes, such as 3.2 or 1/8in
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    kerf: Option<String>,
    /// The margin lost at each edge
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    trim: Option<String>,
    /// The job's unit: mm, cm, m, in or none. Bare numbers are read in it, and other sizes converted to it
    #[arg(long)]
    pub(super) unit: Option<Unit>,
    /// How every part may turn: none, half, quarter or any
    #[arg(long)]
    pub(super) turn: Option<Turn>,
    /// The most guillotine stages
    #[arg(long, value_name = "N", value_parser = parse_count)]
    max_stages: Option<u32>,
    /// Sheets of one pattern that are cut at once
    #[arg(long, value_name = "N", value_parser = parse_count)]
    stack: Option<u32>,
    /// The most lanes in one roll pattern, or parts on one bar
    #[arg(long, value_name = "N", value_parser = parse_count)]
    max_lanes: Option<u32>,
    /// The most different parts in one roll pattern, or on one bar
    #[arg(long, value_name = "N", value_parser = parse_count)]
    max_lane_kinds: Option<u32>,
    #[command(flatten)]
    pub(super) saw: SawFlags,
    #[command(flatten)]
    pub(super) lists: ListFlags,
    #[command(flatten)]
    pub(super) drawings: DrawingFlags,
}

/// Flags that settle what a list leaves open.
#[derive(clap::Args)]
#[command(next_help_heading = "Lists")]
pub(super) struct ListFlags {
    /// What the columns hold: roles in order, or COLUMN=ROLE with a column's number or heading
    #[arg(long, value_name = "ROLES", value_delimiter = ',', value_parser = parse_column, long_help = describe_roles())]
    pub(super) columns: Vec<(Option<String>, Role)>,
    /// What the lists hold: parts or stock
    #[arg(long, value_parser = one_of([("parts", Holds::Parts), ("stock", Holds::Stock)]))]
    pub(super) holds: Option<Holds>,
    /// What rows of a kind such as "Sheet" are: parts or stock
    #[arg(long, value_name = "KIND", value_parser = one_of([("parts", Holds::Parts), ("stock", Holds::Stock)]))]
    pub(super) sheet_rows: Option<Holds>,
    /// Where only some rows have a width, which to plan: sheets or bars. The others are switched off
    #[arg(long, value_name = "SHAPE", value_parser = one_of([("sheets", Shape::Sheets), ("bars", Shape::Bars)]))]
    pub(super) rows: Option<Shape>,
    /// Switch off the rows that a workbook hides or filters out
    #[arg(long)]
    pub(super) skip_hidden: bool,
    /// The sheet of a workbook to read: its name, or all
    #[arg(long, value_name = "NAME")]
    pub(super) sheet: Option<String>,
    /// The decimal mark in numbers such as 1,200: point or comma
    #[arg(long, value_name = "MARK", value_parser = one_of([("point", DecimalMark::Point), ("comma", DecimalMark::Comma)]))]
    pub(super) decimal: Option<DecimalMark>,
    /// The code page of a list that is not in Unicode, such as windows-1250
    #[arg(long, value_name = "NAME")]
    pub(super) encoding: Option<Encoding>,
    /// cut: as they stand; finished: the edge bands' thickness is taken off them
    #[arg(long, value_name = "KIND", value_parser = one_of([("cut", Sizes::Cut), ("finished", Sizes::Finished)]))]
    pub(super) sizes: Option<Sizes>,
    /// The thickness of edge bands that name none
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    pub(super) band_thickness: Option<String>,
}

impl JobFlags {
    /// Sets the task, the machine and the parts' turn.
    pub(super) fn apply(&self, job: &mut Job) -> Result<(), Failure> {
        self.set_task(job)?;
        self.saw.fit_machine(job);
        let machine = &mut job.machine;
        machine.cutter = self.cutter.unwrap_or(machine.cutter);
        machine.kerf = margin("--kerf", self.kerf.as_deref(), job.unit)?.unwrap_or(machine.kerf);
        machine.trim = margin("--trim", self.trim.as_deref(), job.unit)?.unwrap_or(machine.trim);
        machine.max_stages = self.max_stages.or(machine.max_stages);
        machine.stack = self.stack.unwrap_or(machine.stack);
        machine.max_lanes = self.max_lanes.or(machine.max_lanes);
        machine.max_lane_kinds = self.max_lane_kinds.or(machine.max_lane_kinds);
        for part in &mut job.parts {
            part.turn = self.turn.unwrap_or(part.turn);
        }
        Ok(())
    }

    /// On bars, the one size that `--stock` gives is a length.
    fn set_task(&self, job: &mut Job) -> Result<(), Failure> {
        let task = self.task.unwrap_or(job.task);
        if task == Task::Bars && !self.stock.is_empty() {
            if let Some(text) = self.stock.iter().find(|text| notation::split_size(text).len() > 1) {
                return Err(Failure::bad_input(format!(
                    "--stock {text}: the parts are cut from bars, so give a LENGTH alone; parts for sheets need a width"
                )));
            }
            job.stock.iter_mut().for_each(|stock| stock.length = stock.length.or(Some(stock.width)));
        }
        job.set_task(task);
        Ok(())
    }

    /// The sizes in `--stock`, of no material yet.
    pub(super) fn stock(&self, unit: Unit) -> Result<Vec<Stock>, Failure> {
        let read = |text: &String| {
            let refuse = |problem: &str| Failure::bad_input(format!("--stock {text}: {problem}"));
            let side = |side: &String| match notation::parse_length(side, unit, Rounding::Up) {
                Ok(length) if length > Length::ZERO => Ok(length),
                Ok(_) => Err(refuse("a size must be above zero")),
                Err(problem) => Err(refuse(&problem.to_string())),
            };
            match &notation::split_size(text)[..] {
                [width] => Ok(Stock::roll(side(width)?)),
                [length, width] => Ok(Stock::sheet(side(length)?, side(width)?)),
                _ => Err(refuse("give LENGTHxWIDTH, or a WIDTH alone")),
            }
        };
        self.stock.iter().map(read).collect()
    }
}

fn parse_count(text: &str) -> Result<u32, &'static str> {
    text.parse().ok().filter(|&count| count > 0).ok_or("give a whole number from 1")
}

fn one_of<T: Copy>(choices: [(&'static str, T); 2]) -> impl Fn(&str) -> Result<T, String> + Clone {
    move |text| {
        let chosen = choices.iter().find(|(word, _)| word.eq_ignore_ascii_case(text));
        chosen.map(|&(_, choice)| choice).ok_or_else(|| format!("give {} or {}", choices[0].0, choices[1].0))
    }
}

fn parse_column(text: &str) -> Result<(Option<String>, Role), String> {
    let (column, word) =
        text.rsplit_once('=').map_or((None, text), |(column, word)| (Some(column.trim().to_owned()), word));
    let word = if word.trim().is_empty() { Role::Ignore.word() } else { word.trim() };
    let role = Role::ALL.iter().find(|role| role.word().eq_ignore_ascii_case(word));
    role.map(|&role| (column, role)).ok_or_else(|| format!("a role is one of: {}", role_words()))
}

fn role_words() -> String {
    Role::ALL.iter().map(|role| role.word()).collect::<Vec<_>>().join(", ")
}

fn describe_roles() -> String {
    format!(
        "What the columns hold: roles in order, as in name,length,width,quantity, or COLUMN=ROLE with a column's number \
         or heading, as in 3=quantity,Hoogte=length\n\nThe roles: {}",
        role_words()
    )
}
