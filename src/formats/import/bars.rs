//! Rows with a length and no width, which are cut from bars.
//!
//! They leave `rows` with a width of zero. A job has one task, so here a list becomes one of bars or of sheets, and the
//! parts of the other shape stay in it, switched off. None is given the wrong shape in silence.

use super::report::quote;
use super::{Answer, Options, Problem, Question, Shape};
use crate::drawing::tables::counted;
use crate::geometry::Length;
use crate::model::{BAR_WIDTH, Part, Stock, Task};

const MOST_NAMED: usize = 12;

/// The parts and stock of a whole list.
pub(super) struct Listed<'a> {
    pub(super) parts: &'a mut [Part],
    pub(super) stock: &'a mut Vec<Stock>,
}

/// What [`Listed::settle`] found.
#[derive(Default)]
pub(super) struct Settled {
    pub(super) is_of_bars: bool,
    pub(super) question: Option<Question>,
    /// Whether the rows without a width are faults, as long as the question is open.
    pub(super) lacks_widths: bool,
    pub(super) notes: Vec<String>,
}

impl Listed<'_> {
    /// `first_without` is the first row that is in use and has no width.
    pub(super) fn settle(mut self, options: &Options, first_without: Option<&Problem>) -> Settled {
        let has_width = self.parts.iter().any(|part| part.enabled && part.width > Length::ZERO)
            || self.stock.iter().any(|stock| stock.width > Length::ZERO);
        let is_of_bars = match (options.task, options.shape) {
            (Some(task), _) => task == Task::Bars,
            (None, Some(shape)) => shape == Shape::Bars,
            (None, None) => first_without.is_some() && !has_width,
        };
        let mut settled = Settled { is_of_bars, ..Settled::default() };
        if let Some(first) = first_without.filter(|_| options.shape.is_none() && (has_width || !is_of_bars)) {
            let sheets = ("plan those with a width, and switch the others off", Shape::Sheets);
            let bars = ("plan those without as bars, and switch the others off", Shape::Bars);
            let is_possible = |(_, shape): &(_, Shape)| options.task.is_none() || (*shape == Shape::Bars) == is_of_bars;
            let answers = [sheets, bars].into_iter().filter(|_| has_width).filter(is_possible);
            let answers: Vec<_> = answers.map(|(label, shape)| (label.to_owned(), Answer::Shape(shape))).collect();
            let row = first.cell.map_or(0, |(_, row, _)| row);
            let text =
                format!("row {row} has no width, and others have: if it is cut from a bar, which rows are planned?");
            settled.question = (!answers.is_empty()).then_some(Question { text, answers });
            settled.lacks_widths = !is_of_bars;
        }
        if is_of_bars && options.shape.is_none() && has_width {
            self.tell_sections_apart();
            settled.notes.push("on bars a width is part of the material, so that no two widths share a bar".to_owned());
        }
        settled.notes.extend(self.set_aside(is_of_bars));
        settled
    }

    /// For timber, whose rows all have a width.
    fn tell_sections_apart(&mut self) {
        let of_parts = self.parts.iter_mut().map(|part| (&mut part.material, &mut part.width));
        for (material, width) in
            of_parts.chain(self.stock.iter_mut().map(|stock| (&mut stock.material, &mut stock.width)))
        {
            if *width > Length::ZERO {
                *material = format!("{material}, {width} wide").trim_start_matches(", ").to_owned();
                *width = Length::ZERO;
            }
        }
    }

    /// Switches off the parts of the other shape, drops such stock, and gives bars their width.
    fn set_aside(&mut self, is_of_bars: bool) -> Vec<String> {
        let is_other = |width: Length| (width == Length::ZERO) != is_of_bars;
        let other = if is_of_bars { "sheets" } else { "bars" };
        let mut names = Vec::new();
        for part in self.parts.iter_mut() {
            if is_other(part.width) && std::mem::take(&mut part.enabled) {
                names.push(if part.name.is_empty() { part.length.to_string() } else { quote(&part.name) });
            }
            // A job of bars keeps a real width as a tag, when the part joins it.
            part.width = if part.width == Length::ZERO { BAR_WIDTH } else { part.width };
        }
        let rows = self.stock.len();
        self.stock.retain(|stock| !is_other(stock.width));
        self.stock.iter_mut().filter(|_| is_of_bars).for_each(|stock| stock.width = BAR_WIDTH);
        let more =
            if names.len() > MOST_NAMED { format!(" and {} more", names.len() - MOST_NAMED) } else { String::new() };
        names.truncate(MOST_NAMED);
        let of_parts = (!names.is_empty())
            .then(|| format!("switched off, since they are cut from {other}: {}{more}", names.join(", ")));
        let dropped = (rows - self.stock.len()) as u64;
        let of_stock = (dropped > 0).then(|| format!("left out: {} of stock, for {other}", counted(dropped, "row")));
        of_parts.into_iter().chain(of_stock).collect()
    }
}
