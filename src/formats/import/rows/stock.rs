//! A row as stock, with its price.

use super::cells::misread;
use super::kinds::RowKind;
use super::{Fault, Habits, Rows, flaws};
use crate::formats::import::Role;
use crate::formats::import::grid::Row;
use crate::formats::import::report::Report;
use crate::formats::import::values::parse_price;
use crate::formats::import::vocabulary::{self as words, is_dash, is_in};
use crate::geometry::{Length, Rounding};
use crate::model::{Stock, Task, limits};

impl Rows<'_> {
    /// `None` if the row is switched off.
    pub(super) fn stock(&self, row: &Row, habits: &Habits, report: &mut Report) -> Result<Option<Stock>, Fault> {
        if !self.flag(row, Role::Enabled)?.unwrap_or(!habits.is_off_if_empty) {
            report.remark("skipped as switched off", row.number, self.label(row));
            return Ok(None);
        }
        let is_on_sheets = self.options.is_on_sheets();
        let (length, width) = self.sizes(row, Rounding::Up, is_on_sheets && self.columns.of(Role::Length).is_some())?;
        let mut shape = Stock { length, ..Stock::roll(width) };
        self.add_trims_and_defects(row, &mut shape)?;
        if width == Length::ZERO {
            self.note_lack_of_width(row, report);
        } else if self.grain_is_across(row, report)? == Some(true) {
            flaws::turn_quarter(&mut shape);
        }
        let count = self.text(row, Role::Quantity);
        let is_unlimited =
            matches!(count, "∞" | "-1" | "*") || is_dash(count) || is_in(words::UNLIMITED, &words::key(count));
        let sheet_length = shape.length.filter(|_| is_on_sheets || self.options.task.is_none());
        Ok(Some(Stock {
            name: self.text(row, Role::Name).to_owned(),
            material: self.material(row, habits, report)?,
            quantity: if is_unlimited { None } else { self.quantity(row)? },
            cost: self.cost(row, sheet_length, report)?,
            use_first: self.flag(row, Role::UseFirst)?.unwrap_or(self.kind(row, habits) == RowKind::Offcut),
            ..shape
        }))
    }

    /// The price of a sheet of `sheet_length`, or else of one unit of length.
    fn cost(&self, row: &Row, sheet_length: Option<Length>, report: &mut Report) -> Result<Option<f64>, Fault> {
        let Some((column, cell)) = self.cell(row, Role::Cost).filter(|(_, cell)| !is_dash(&cell.text)) else {
            return Ok(None);
        };
        let price =
            self.numbers.read(cell, parse_price).map(|price| match self.numbers.priced_length(column, self.unit) {
                Some(priced) => price * sheet_length.map_or(1.0, Length::to_f64) / priced,
                None => price,
            });
        let is_on_rolls = sheet_length.is_none() && self.options.task.is_none_or(Task::has_open_length);
        if is_on_rolls && self.numbers.priced_length(column, self.unit).is_none() {
            let remark = "priced by the job's unit of length, since the heading names none as 'Price per m' does";
            report.remark(remark, row.number, self.label(row));
        }
        price
            .filter(|price| (0.0..=limits::COST).contains(price))
            .map(Some)
            .ok_or_else(|| misread(column, cell, "a price from 0"))
    }
}
