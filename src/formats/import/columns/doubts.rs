//! The questions that a table's columns raise once the headings have had their say.

use super::{Columns, roughly};
use crate::formats::import::heading::Sense;
use crate::formats::import::report::{Report, quote};
use crate::formats::import::{Answer, Holds, Options, Role, Shape, vocabulary as words};

impl Columns<'_> {
    /// Where the headings do not give the sizes, proposes columns by their values.
    pub(super) fn ask_for_sizes(&mut self, holds: Holds, options: &Options, report: &mut Report) {
        let mut missing: Vec<Role> =
            [Role::Length, Role::Width].into_iter().filter(|&role| self.of(role).is_none()).collect();
        let mut numeric: Vec<(usize, f64)> = (self.unused().filter(|&column| !self.counts_rows(column)))
            .filter_map(|column| Some((column, median(self.numbers(column)?))))
            .collect();
        // Lengths with nothing that could be their widths are those of bars.
        let may_be_bars = missing == [Role::Width] && self.of(Role::Size).is_none();
        if may_be_bars && (numeric.is_empty() || options.shape.is_some()) {
            return;
        } else if options.is_on_bars() && self.of(Role::Width).is_none() {
            missing.pop();
        }
        let is_of_rolls = !options.is_on_bars()
            && holds == Holds::Stock
            && (numeric.len() < missing.len() || (self.of(Role::Width).is_some() && !options.is_on_sheets()));
        missing.retain(|&role| self.of(Role::Size).is_none() && !(is_of_rolls && role == Role::Length));
        let Some(first) = missing.first() else { return };
        let cause = match self.table.heading_cells {
            0 => "the list has no headings".to_owned(),
            _ => {
                let headings: Vec<String> = self
                    .table
                    .headings
                    .iter()
                    .filter(|text| !text.is_empty())
                    .take(12)
                    .map(|text| quote(text))
                    .collect();
                format!("no column is headed as the {} (the headings are {})", first.word(), headings.join(", "))
            }
        };
        if numeric.len() < missing.len() {
            return report
                .refuse(format!("{cause}, and no column of numbers is left to give the {}", first.word()), None);
        }
        // Sizes are the largest numbers in a list, and the length is written first.
        numeric.sort_by(|a, b| b.1.total_cmp(&a.1));
        let mut sides: Vec<usize> = numeric.drain(..missing.len()).map(|(column, _)| column).collect();
        sides.sort_unstable();
        let mut proposal: Vec<(usize, Role)> = sides.into_iter().zip(missing).collect();
        let count = numeric.iter().rev().map(|&(column, _)| column).find(|&column| self.is_whole(column));
        let name = self.unused().find(|&column| self.numbers(column).is_none());
        for (column, role) in [(count, Role::Quantity), (name, Role::Name)] {
            proposal.extend(column.filter(|_| self.of(role).is_none()).map(|column| (column, role)));
        }
        proposal.sort_unstable();
        for &(column, role) in &proposal {
            self.set(column, role);
        }
        let as_bars = (may_be_bars && options.task.is_none())
            .then(|| ("there is none: these are bars".to_owned(), Answer::Shape(Shape::Bars)));
        report.ask(format!("{cause}: which column is which?"), [self.answer(proposal)].into_iter().chain(as_bars));
    }

    /// A "height" is a thickness only while it is thin: a cabinet's height is not.
    pub(super) fn doubt_thickness(&self, report: &mut Report) {
        let [Some(length), Some(width), Some(third)] =
            [Role::Length, Role::Width, Role::Thickness].map(|role| self.of(role))
        else {
            return;
        };
        let scales = [length, width, third].map(|column| self.table.senses[column].scale);
        if self.is_chosen(third)
            || self.table.senses[third].sense == Some(Sense::Is(Role::Thickness))
            || scales[2] != scales[1]
        {
            return;
        }
        let thick =
            self.table.live_rows().find(|row| match [length, width, third].map(|column| roughly(row.text(column))) {
                [Some(length), Some(width), Some(third)] => {
                    third > 2.0 * length.min(width) || third > length.max(width)
                }
                _ => false,
            });
        if let Some(row) = thick {
            let text = format!(
                "{} seems to be the thickness, but in row {} it is larger than a side",
                self.table.describe_column(third),
                row.number
            );
            let orders = [[length, width, third], [length, third, width], [third, width, length]];
            let answers = orders.map(|order| {
                self.answer(order.into_iter().zip([Role::Length, Role::Width, Role::Thickness]).collect())
            });
            report.ask(text, answers);
        }
    }

    /// One of each is a grave misreading if a column under an unknown heading has the quantities.
    pub(super) fn ask_for_quantity(&self, report: &mut Report) {
        let is_unknown = |column: usize| match self.table.senses[column].sense {
            Some(Sense::Is(role)) => role == Role::Unit,
            sense => !matches!(sense, Some(Sense::WithBands | Sense::Height | Sense::Depth)),
        };
        let may_count = |&column: &usize| is_unknown(column) && self.is_whole(column) && !self.counts_rows(column);
        let is_accounted_for =
            |&column: &usize| words::is_in(words::NOT_QUANTITIES, &words::key(&self.table.headings[column]));
        let candidate = self.unused().filter(|column| !is_accounted_for(column)).find(may_count);
        if let Some(column) = candidate.filter(|_| self.of(Role::Quantity).is_none() && !self.table.is_packing_solver) {
            let text = format!(
                "no column is headed as the quantity, and {} holds whole numbers",
                self.table.describe_column(column)
            );
            report.ask(text, [Role::Quantity, Role::Ignore].map(|role| self.answer(vec![(column, role)])));
        }
    }
}

fn median(mut numbers: Vec<f64>) -> f64 {
    numbers.sort_by(f64::total_cmp);
    numbers[numbers.len() / 2]
}
