//! The cells that parts and stock have in common.

use super::{Fault, Habits, Rows};
use crate::formats::import::grid::{Cell, Kind, Row};
use crate::formats::import::report::{Report, quote};
use crate::formats::import::values::{parse_count, sides_of};
use crate::formats::import::vocabulary::{self as words, is_dash, is_in, yes_or_no};
use crate::formats::import::{Role, materials};
use crate::geometry::{Length, Rounding};
use crate::model::{Unit, limits};
use crate::notation::{Written, convert_units};

impl Rows<'_> {
    /// The length if there is one, the width, and the thickness as a material's name gives it.
    pub(super) fn sizes(
        &self,
        row: &Row,
        rounding: Rounding,
        needs_length: bool,
    ) -> Result<(Option<Length>, Length, String), Fault> {
        let single = |role| {
            self.cell(row, role).filter(|(_, cell)| !is_dash(&cell.text)).map(|(column, cell)| (column, cell.clone()))
        };
        let [mut length, mut width, mut thickness] = [Role::Length, Role::Width, Role::Thickness].map(single);
        if let Some((column, cell)) = self.cell(row, Role::Size) {
            let mut sides = sides_of(cell);
            // Some write the thickness first. A side counts as one if it is under half of what stands last.
            let number = |side: &Cell| {
                self.numbers.length(row, column, side).map_or(f64::NAN, |written| {
                    convert_units(written.number, written.unit.unwrap_or(self.unit), self.unit)
                })
            };
            if let [first, second, last] = sides[..].iter().map(number).collect::<Vec<_>>()[..]
                && 2.0 * first.min(second) < last
            {
                sides[usize::from(second < first)..].rotate_left(1);
            }
            let mut sides = sides.into_iter().map(|side| (column, side));
            if !(2..=3).contains(&sides.len()) {
                return Err(misread(column, cell, "a size such as 720 x 560"));
            }
            (length, width, thickness) = (sides.next(), sides.next(), thickness.or(sides.next()));
        }
        // A name, a material or a thickness may be any text, but what a spreadsheet has spoilt is not its text.
        let is_spoilt = |(column, cell): &(usize, &Cell)| {
            cell.kind == Kind::Formula || (cell.kind == Kind::Date && self.columns.roles[*column] == Role::Thickness)
        };
        if let Some((column, cell)) = [Role::Name, Role::Material, Role::Thickness]
            .into_iter()
            .filter_map(|role| self.cell(row, role))
            .find(is_spoilt)
        {
            return Err(misread(column, cell, &format!("a {}", self.columns.roles[column].word())));
        }
        let missing = |role: Role| {
            let column = self.columns.of(role).or(self.columns.of(Role::Size)).unwrap_or(0);
            (column, format!("the {} is missing", role.word()))
        };
        if needs_length && length.is_none() {
            return Err(missing(Role::Length));
        }
        let length = length.map(|(column, cell)| self.size(row, column, &cell, rounding)).transpose()?;
        let (column, cell) = width.ok_or_else(|| missing(Role::Width))?;
        let thickness = thickness.map(|(column, cell)| {
            let written = self.numbers.length(row, column, &cell);
            written
                .and_then(|written| materials::thickness_label(written, self.bare_thickness_unit()))
                .unwrap_or_else(|| cell.text.into())
        });
        Ok((length, self.size(row, column, &cell, rounding)?, thickness.unwrap_or_default()))
    }

    fn bare_thickness_unit(&self) -> Unit {
        self.numbers.named_unit.unwrap_or(self.numbers.bare_unit)
    }

    fn size(&self, row: &Row, column: usize, cell: &Cell, rounding: Rounding) -> Result<Length, Fault> {
        let written = self.numbers.length(row, column, cell).ok_or_else(|| misread(column, cell, "a length"))?;
        let bare = Some(self.numbers.bare_unit).filter(|&bare| bare != Unit::None && self.unit != Unit::None);
        let problem = match (Written { unit: written.unit.or(bare), ..written }).in_unit(self.unit, rounding) {
            Ok(size) if size > Length::ZERO => return Ok(size),
            Ok(_) => "must be above zero".to_owned(),
            Err(problem) => problem.to_string(),
        };
        Err((column, format!("{} {problem}", quote(&cell.text))))
    }

    pub(super) fn material(&self, row: &Row, thickness: &str, habits: &Habits, report: &mut Report) -> String {
        let names: Vec<&str> = habits
            .material_columns
            .iter()
            .map(|&column| row.text(column))
            .filter(|text| !text.is_empty() && !materials::is_no_material(text))
            .collect();
        if names.is_empty() && habits.has_materials {
            report.remark("without a material, unlike other rows", row.number, self.label(row));
        } else if thickness.is_empty() && habits.has_thicknesses {
            report.remark("without a thickness, unlike other rows", row.number, self.label(row));
        }
        materials::with_thickness(&names.join(" "), thickness)
    }

    pub(super) fn quantity(&self, row: &Row) -> Result<Option<u32>, Fault> {
        let Some((column, cell)) = self.cell(row, Role::Quantity) else { return Ok(None) };
        let count =
            self.numbers.read(cell, parse_count).ok_or_else(|| misread(column, cell, "a whole number from 0"))?;
        if count > f64::from(limits::PIECES_IN_ORDER) {
            return Err((column, format!("{} is beyond the limit of {}", quote(&cell.text), limits::PIECES_IN_ORDER)));
        }
        Ok(Some(count as u32))
    }

    pub(super) fn flag(&self, row: &Row, role: Role) -> Result<Option<bool>, Fault> {
        let read =
            |(column, cell): (usize, &Cell)| yes_or_no(&cell.text).ok_or_else(|| misread(column, cell, "yes or no"));
        self.cell(row, role).map(read).transpose()
    }

    /// Whether the grain runs across the row's length, if it has a grain.
    pub(super) fn grain_is_across(&self, row: &Row, report: &mut Report) -> Result<Option<bool>, Fault> {
        let Some((column, cell)) = self.cell(row, Role::Grain) else { return Ok(None) };
        match words::key(&cell.text) {
            key if is_in(words::ALONG, &key) => Ok(Some(false)),
            key if is_in(words::ACROSS, &key) => {
                report.remark("length and width exchanged, since the grain runs across", row.number, self.label(row));
                Ok(Some(true))
            }
            key if is_in("any free egal", &key) => Ok(None),
            _ => match yes_or_no(&cell.text) {
                Some(has_grain) => Ok(has_grain.then_some(false)),
                None => Err(misread(column, cell, "a grain: write yes, no, along or across")),
            },
        }
    }
}

pub(super) fn misread(column: usize, cell: &Cell, wanted: &str) -> Fault {
    let hint = match cell.kind {
        Kind::Date => " (the spreadsheet has made a date of it: format the column as text, and type it again)",
        Kind::Formula => " (the formula's result was not saved: open the workbook in a spreadsheet, and save it again)",
        Kind::Text | Kind::Number => "",
    };
    (column, format!("{} is not {wanted}{hint}", quote(&cell.text)))
}
