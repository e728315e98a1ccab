//! Rows that add up other rows. A part may be called "Total" too, so a row that has both sizes is a total only if
//! its figures are.

use std::collections::HashSet;

use super::Rows;
use crate::formats::import::Role;
use crate::formats::import::grid::Row;
use crate::formats::import::report::Report;
use crate::formats::import::vocabulary::{self as words, is_in};
use crate::geometry::{Length, Rounding};
use crate::model::Part;

/// A total may have been rounded, or summed from rounded sizes, by this share.
const ROUNDING: f64 = 0.001;
/// It may also lack the unit of the rows above it, or be in a larger one.
const UNIT_FACTORS: [f64; 6] = [1.0, 10.0, 12.0, 25.4, 100.0, 1000.0];

/// What some rows add up to.
#[derive(Clone, Copy, Default)]
struct Sums {
    /// Of their lengths and widths.
    sides: [f64; 2],
    /// The same, with each row taken as often as its quantity says.
    repeated: [f64; 2],
    quantity: f64,
    rows: usize,
}

impl Sums {
    fn add(&mut self, sides: [f64; 2], quantity: f64) {
        self.sides = [0, 1].map(|side| self.sides[side] + sides[side]);
        self.repeated = [0, 1].map(|side| self.repeated[side] + sides[side] * quantity);
        self.quantity += quantity;
        self.rows += 1;
    }

    /// One figure that agrees may be chance.
    fn are(&self, sides: [f64; 2], quantity: Option<f64>) -> bool {
        let is_sum = |&side: &usize| {
            let is_near =
                |sum: f64| UNIT_FACTORS.iter().any(|factor| (sum - factor * sides[side]).abs() <= ROUNDING * sum);
            is_near(self.sides[side]) || is_near(self.repeated[side])
        };
        let (sides, counts_them) = ((0..2).filter(is_sum).count(), quantity.map(|quantity| quantity == self.quantity));
        match self.rows {
            // The next part may well have the same size.
            1 => sides == 2 && counts_them != Some(false),
            _ => sides + usize::from(counts_them == Some(true)) >= 2,
        }
    }
}

impl Rows<'_> {
    fn opening_words(&self, row: &Row) -> Vec<String> {
        row.filled().find(|cell| !cell.is_numeric()).map(|cell| words::words(&cell.text)).unwrap_or_default()
    }

    pub(super) fn is_named_total(&self, row: &Row) -> bool {
        is_in(words::TOTAL, &self.opening_words(row).concat())
    }

    fn sides(&self, row: &Row) -> Option<[f64; 2]> {
        let (length, width) = self.sizes(row, Rounding::Nearest, true).ok()?;
        Some([length?.to_f64(), width.to_f64()])
    }

    /// The numbers of the rows that are the total of all rows above them, or of those since the last total.
    pub(super) fn find_totals(&self) -> HashSet<usize> {
        let speaks_of_totals = |row: &&Row| {
            let opening = self.opening_words(row);
            is_in(words::TOTAL, &opening.concat()) || opening.iter().any(|word| is_in(words::TOTAL, word))
        };
        let mut found: HashSet<usize> = self.table.rows.iter().filter(speaks_of_totals).map(|row| row.number).collect();
        let last = found.iter().copied().max().unwrap_or(0);
        // All rows, those that are shown, and those since the last total.
        let mut sums = [Sums::default(); 3];
        for row in self.table.rows.iter().take_while(|row| row.number <= last) {
            let (sides, quantity) = (self.sides(row), self.quantity(row).ok().flatten().map(f64::from));
            let is_total = found.contains(&row.number)
                && match sides {
                    _ if self.options.is_for_drawings => self.is_named_total(row),
                    Some([_, 0.0]) if self.columns.of(Role::Width).is_some() => true,
                    Some(sides) => self.is_named_total(row) && sums.iter().any(|sums| sums.are(sides, quantity)),
                    // A bad cell in the row of a "Total gym side" is still to be refused.
                    None => self.is_named_total(row) || !self.has_two_sizes(row),
                };
            if is_total {
                sums[2] = Sums::default();
            } else {
                found.remove(&row.number);
                let counting = sums.iter_mut().zip([true, row.hidden.is_none(), true]);
                for (sums, _) in counting.filter(|(_, counts)| *counts && !row.is_commented_out) {
                    sides.into_iter().for_each(|sides| sums.add(sides, quantity.unwrap_or(1.0)));
                }
            }
        }
        found
    }

    fn has_two_sizes(&self, row: &Row) -> bool {
        let has_digit = |role| self.text(row, role).contains(char::is_numeric);
        has_digit(Role::Size) || (has_digit(Role::Length) && has_digit(Role::Width))
    }

    /// A last row without a name that sums the sizes and quantities of the named rows above it is their total.
    pub(super) fn drop_unlabelled_total(&self, parts: &mut Vec<(&Row, Part)>, report: &mut Report) {
        let Some(((row, last), others)) = parts.split_last().filter(|(_, others)| others.len() > 1) else { return };
        let sum = |side: fn(&Part) -> Length| others.iter().map(|(_, part)| side(part)).sum::<Length>();
        let is_sum = sum(|part| part.length) == last.length && sum(|part| part.width) == last.width;
        if is_sum && last.name.is_empty() && others.iter().all(|(_, part)| !part.name.is_empty()) {
            report.remark("skipped as totals", row.number, "");
            parts.pop();
        }
    }
}
