//! The window's plain words for the model's terms.

use std::path::Path;

use crate::decide::{self, Appraisal, Figure};
use crate::model::{Cutter, Job, Measure, Task, Unit, for_bars};
use crate::notation::Style;

/// A message as a sentence of its own.
pub(crate) fn sentence(text: &str) -> String {
    let stop = if text.ends_with(['.', '?', '!']) { "" } else { "." };
    capitalised(text) + stop
}

pub(crate) fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

pub(crate) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

pub(crate) fn job_name(job: &Job) -> &str {
    if job.name.is_empty() { "Untitled job" } else { &job.name }
}

/// A task's name, and what it asks for.
pub(crate) fn task(task: Task) -> (&'static str, &'static str) {
    match task {
        Task::Sheets => ("Sheets", "Cut all the parts from a stock of sheets."),
        Task::Strip => ("Strip", "Cut all the parts from one strip, as short as it can be."),
        Task::Fill => ("One sheet", "Get the most out of one sheet. Each quantity is the most that may be cut."),
        Task::Bars => ("Bars", "Cut lengths from bars, tubes, profiles or reels."),
        Task::Rolls => ("Rolls", "Slit orders in lanes from rolls. Each quantity is the least that must be made."),
    }
}

/// A cutter's name, and how it cuts.
pub(crate) fn cutter(cutter: Cutter) -> (&'static str, &'static str) {
    match cutter {
        Cutter::Guillotine => ("Edge to edge", "Every cut crosses the whole piece, as on a panel saw or a shear."),
        Cutter::Free => ("Free", "Straight cuts that may stop anywhere."),
        Cutter::Contour => ("Contour", "A laser, router or knife that follows each outline."),
    }
}

pub(crate) const UNITS: [(Unit, &str); 5] = [
    (Unit::Millimetre, "Millimetres"),
    (Unit::Centimetre, "Centimetres"),
    (Unit::Metre, "Metres"),
    (Unit::Inch, "Inches"),
    (Unit::None, "No unit"),
];

/// What stands after a typed length.
pub(crate) fn unit_symbol(unit: Unit) -> &'static str {
    if unit == Unit::None { "" } else { unit.word() }
}

pub(crate) fn about(figure: impl Into<Figure>) -> &'static str {
    match figure.into() {
        Figure::Measure(Measure::Length) => "The length of strip or roll that is used",
        Figure::Measure(Measure::Sheets) => "The number of sheets that are used",
        Figure::Measure(Measure::Area) => "The area of all the stock that is used",
        Figure::Measure(Measure::Offcut) => "The largest leftover of each material",
        Figure::Measure(Measure::Material) => "The stock that is used, less the largest offcut",
        Figure::Measure(Measure::Cost) => "The price of the stock that is used",
        Figure::Measure(Measure::Waste) => "The share of the stock that is not parts",
        Figure::Measure(Measure::Cuts) => "The cuts to make; a stack counts once",
        Figure::Measure(Measure::CutLength) => "The total length of the cuts",
        Figure::Measure(Measure::Setups) => "The number of different patterns",
        Figure::Measure(Measure::Effort) => "The work that the method spent on placing",
        Figure::Measure(Measure::NetCost) => "The price of the stock, less its offcuts' worth",
        Figure::Measure(Measure::Minutes) => "The time at the machine, by the shop's rates",
        Figure::Measure(Measure::Turns) => "How often a piece is taken up or turned",
        Figure::Measure(Measure::Fences) => "How often a fence is set",
        Figure::ToBuy => "The sheets that are used, but for offcuts at hand",
        Figure::Total => "The price of the stock and of the time together",
        Figure::UnitCost => "The total cost, shared out over the area of the parts",
    }
}

/// One unit for all the values of a figure in a column or along an axis.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    pub(crate) figure: Figure,
    /// May be empty.
    pub(crate) unit: &'static str,
    is_of_bars: bool,
    factor: f64,
    decimals: usize,
}

impl Scale {
    /// The unit that suits values of about the size of `typical`.
    pub(crate) fn new(figure: impl Into<Figure>, typical: f64, style: impl Into<Style>) -> Self {
        let (figure, style) = (figure.into(), style.into());
        let (factor, unit) = figure.scale(typical, style);
        let whole_digits = (typical * factor).abs().max(1.0).log10() as usize + 1;
        let decimals = match figure {
            _ if figure.is_count() => 0,
            _ if figure.is_money() && whole_digits > 4 => 0,
            _ if figure.is_money() => decide::decimals_of_money(typical),
            Figure::Measure(Measure::Waste) => 2,
            Figure::TIME => 4_usize.saturating_sub(whole_digits).min(if unit == "h" { 2 } else { 1 }),
            _ => 5_usize.saturating_sub(whole_digits).min(if unit == "mm" { 1 } else { 3 }),
        };
        Self { figure, unit, is_of_bars: style.is_bars, factor, decimals }
    }

    /// The unit that suits the plans of a front.
    pub(crate) fn of(appraisal: &Appraisal, figure: Figure) -> Self {
        Self::new(figure, appraisal.range(figure).map_or(0.0, |(_, most)| most), &*appraisal.front.job)
    }

    pub(crate) fn apply(self, value: f64) -> f64 {
        value * self.factor
    }

    /// The value that shows as `number`.
    pub(crate) fn undo(self, number: f64) -> f64 {
        number / self.factor
    }

    /// The limit that a pointer at `number` stands for: the next round value below.
    pub(crate) fn limit_at(self, number: f64) -> f64 {
        let steps = 10_f64.powi(self.decimals as i32);
        self.undo((number.max(0.0) * steps).floor() / steps)
    }

    /// Such as "Material (m²)".
    pub(crate) fn title(self) -> String {
        let title = if self.is_of_bars { for_bars(self.figure.title()) } else { self.figure.title().to_owned() };
        if self.unit.is_empty() { title } else { format!("{title} ({})", self.unit) }
    }

    /// The value without its unit, with as many decimals as its neighbours.
    pub(crate) fn text(self, value: f64) -> String {
        format!("{:.*}", self.decimals, self.apply(value))
    }
}

/// A number for a field, without the noise that a change of unit leaves in its last digits.
pub(crate) fn plain(number: f64) -> String {
    format!("{number:.7e}").parse().unwrap_or(number).to_string()
}

/// The number at a tick of an axis whose ticks are `step` apart.
pub(crate) fn tick(value: f64, step: f64) -> String {
    match value {
        _ if step >= 1e5 && value >= 1e6 => format!("{} M", (value / 1e5).round() / 10.0),
        _ if step >= 1e4 && value > 0.0 => format!("{:.0} k", value / 1e3),
        _ => format!("{value:.*}", (-step.log10() - 1e-6).ceil().max(0.0) as usize),
    }
}

/// A large count in groups of three digits.
pub(crate) fn grouped(count: u64) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{}\u{202f}{:03}", grouped(count / 1000), count % 1000),
    }
}
