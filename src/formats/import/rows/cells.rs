//! The cells that parts and stock have in common.

use super::{Fault, Habits, Rows};
use crate::formats::import::grid::{Cell, CellKind, Row};
use crate::formats::import::report::{Report, quote};
use crate::formats::import::values::{parse_count, sides_of};
use crate::formats::import::vocabulary::{self as words, is_dash, is_in, yes_or_no};
use crate::formats::import::{Role, materials};
use crate::geometry::{Length, Rounding};
use crate::model::{Unit, limits};
use crate::notation::{Written, convert_units};

impl Rows<'_> {
    /// The cells of the length, the width and the thickness, each with its column.
    fn size_cells(&self, row: &Row) -> Result<[Option<(usize, Cell)>; 3], Fault> {
        let single = |role| {
            self.cell(row, role).filter(|(_, cell)| !is_dash(&cell.text)).map(|(column, cell)| (column, cell.clone()))
        };
        let [length, width, thickness] = [Role::Length, Role::Width, Role::Thickness].map(single);
        let Some((column, cell)) = self.cell(row, Role::Size) else { return Ok([length, width, thickness]) };
        let mut sides = sides_of(cell);
        // Some write the thickness first. A side counts as one if it is under half of what stands last.
        let number = |side: &Cell| {
            self.numbers
                .length(row, column, side)
                .map_or(f64::NAN, |written| convert_units(written.number, written.unit.unwrap_or(self.unit), self.unit))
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
        Ok([sides.next(), sides.next(), thickness.or(sides.next())])
    }

    /// The length if there is one, and the width. That is zero where a length stands alone, as on a bar.
    pub(super) fn sizes(
        &self,
        row: &Row,
        rounding: Rounding,
        needs_length: bool,
    ) -> Result<(Option<Length>, Length), Fault> {
        let [length, width, _] = self.size_cells(row)?;
        let missing = |role: Role| {
            let column = self.columns.of(role).or(self.columns.of(Role::Size)).unwrap_or(0);
            (column, format!("the {} is missing", role.word()))
        };
        if needs_length && length.is_none() {
            return Err(missing(Role::Length));
        }
        let size =
            |(column, cell): (usize, Cell)| match self.length(row, column, &cell, rounding, self.numbers.bare_unit)? {
                size if size > Length::ZERO => Ok(size),
                _ => Err((column, format!("{} must be above zero", quote(&cell.text)))),
            };
        match (length.map(size).transpose()?, width.map(size).transpose()?) {
            (None, None) => {
                Err(missing(if self.columns.of(Role::Width).is_some() { Role::Width } else { Role::Length }))
            }
            (length, width) => Ok((length, width.unwrap_or_default())),
        }
    }

    pub(super) fn note_lack_of_width(&self, row: &Row, report: &mut Report) {
        let (column, text) = match self.columns.of(Role::Width) {
            Some(column) => (column, format!(", {}: the width is missing", self.table.describe_column(column))),
            None => (
                self.columns.of(Role::Length).unwrap_or(0),
                ": no column is headed as the width, which only bars do without".to_owned(),
            ),
        };
        report.lacks_width(format!("row {}{text}", row.number), (self.index, row.number, column));
    }

    /// The thickness as a material's name gives it.
    fn thickness(&self, row: &Row) -> Result<String, Fault> {
        let [.., Some((column, cell))] = self.size_cells(row)? else { return Ok(String::new()) };
        let written = self.numbers.length(row, column, &cell);
        let label = written.and_then(|written| materials::thickness_label(written, self.unit_of_sizes()));
        Ok(label.unwrap_or_else(|| cell.text.into()))
    }

    /// The unit of a thickness, a trim or a defect that names none.
    pub(super) fn unit_of_sizes(&self) -> Unit {
        self.numbers.named_unit.unwrap_or(self.numbers.bare_unit)
    }

    /// The length in a cell, in the job's unit. A number that names no unit is in `bare_unit`.
    pub(super) fn length(
        &self,
        row: &Row,
        column: usize,
        cell: &Cell,
        rounding: Rounding,
        bare_unit: Unit,
    ) -> Result<Length, Fault> {
        let written = self.numbers.length(row, column, cell).ok_or_else(|| misread(column, cell, "a length"))?;
        let bare = Some(bare_unit).filter(|&bare| bare != Unit::None && self.unit != Unit::None);
        let length = (Written { unit: written.unit.or(bare), ..written }).in_unit(self.unit, rounding);
        length.map_err(|problem| (column, format!("{} {problem}", quote(&cell.text))))
    }

    /// A name, a material or a band may be any text, but what a spreadsheet has spoilt is not its text.
    pub(super) fn check_for_errors(&self, row: &Row) -> Result<(), Fault> {
        let is_spoilt = |(_, (cell, role)): &(usize, (&Cell, &Role))| match cell.kind {
            CellKind::Error | CellKind::Formula => !matches!(role, Role::Ignore | Role::Tag),
            CellKind::Date => **role == Role::Thickness,
            CellKind::Text | CellKind::Number => false,
        };
        match row.cells.iter().zip(&self.columns.roles).enumerate().find(is_spoilt) {
            Some((column, (cell, _))) => Err(misread(column, cell, "a usable value")),
            None => Ok(()),
        }
    }

    pub(super) fn material(&self, row: &Row, habits: &Habits, report: &mut Report) -> Result<String, Fault> {
        let cells = habits.material_columns.iter().filter_map(|&column| row.cells.get(column));
        let is_name =
            |cell: &&Cell| !cell.text.is_empty() && (cell.is_guarded || !materials::is_no_material(&cell.text));
        let names: Vec<&str> = cells.filter(is_name).map(|cell| &*cell.text).collect();
        let thickness = self.thickness(row)?;
        if names.is_empty() && habits.has_materials {
            report.remark("without a material, unlike other rows", row.number, self.label(row));
        } else if thickness.is_empty() && habits.has_thicknesses {
            report.remark("without a thickness, unlike other rows", row.number, self.label(row));
        }
        Ok(materials::with_thickness(&names.join(" "), &thickness))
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
        // As in "along the grain", "a lo largo" or "sin veta".
        let mut said = words::words(&cell.text);
        if said.len() > 1 {
            said.retain(|word| !is_in(words::GRAIN, word) && !is_in(words::GRAIN_FILLERS, word));
        }
        match said.concat() {
            key if is_in(words::WITH, &key) => Ok(Some(false)),
            key if is_in(words::ALONG, &key) => Ok(Some(false)),
            key if is_in(words::ACROSS, &key) => {
                report.remark("length and width exchanged, since the grain runs across", row.number, self.label(row));
                Ok(Some(true))
            }
            key if is_in("any free egal", &key) => Ok(None),
            key => match yes_or_no(&cell.text).or(is_in(words::NO, &key).then_some(false)) {
                Some(has_grain) => Ok(has_grain.then_some(false)),
                None => Err(misread(column, cell, "a grain: write yes, no, along or across")),
            },
        }
    }
}

pub(super) fn misread(column: usize, cell: &Cell, wanted: &str) -> Fault {
    let hint = match cell.kind {
        CellKind::Date => " (the spreadsheet has made a date of it: format the column as text, and type it again)",
        CellKind::Formula => {
            " (the formula's result was not saved: open the workbook in a spreadsheet, and save it again)"
        }
        CellKind::Error => " (it is what a failed formula leaves: mend it in the spreadsheet)",
        CellKind::Text | CellKind::Number => "",
    };
    (column, format!("{} is not {wanted}{hint}", quote(&cell.text)))
}
