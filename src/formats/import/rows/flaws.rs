//! What a row of stock loses: a trim for each edge, and its defects.

use super::cells::misread;
use super::{Fault, Rows};
use crate::formats::import::Role;
use crate::formats::import::grid::{Cell, Row};
use crate::formats::import::report::quote;
use crate::formats::import::values::sides_of;
use crate::formats::import::vocabulary::{is_dash, yes_or_no};
use crate::geometry::{Length, Rounding};
use crate::model::{Defect, Stock, Trims, limits};

impl Rows<'_> {
    pub(super) fn add_trims_and_defects(&self, row: &Row, stock: &mut Stock) -> Result<(), Fault> {
        let length = stock.length.unwrap_or(limits::SIZE);
        let trim = |role: Role, side: Length| {
            let found = self.cell(row, role).or(self.cell(row, Role::Trim)).filter(|(_, cell)| !is_dash(&cell.text));
            let Some((column, cell)) = found else { return Ok(None) };
            match self.length(row, column, cell, Rounding::Down, self.unit_of_sizes())? {
                trim if trim < Length::ZERO => Err(misread(column, cell, "a trim from 0")),
                trim if trim >= side => {
                    Err((column, format!("a trim of {} leaves nothing: give its unit", quote(&cell.text))))
                }
                trim => Ok(Some(trim)),
            }
        };
        (stock.trims.left, stock.trims.right) = (trim(Role::TrimLeft, length)?, trim(Role::TrimRight, length)?);
        let is_bar = stock.width == Length::ZERO;
        if !is_bar {
            (stock.trims.bottom, stock.trims.top) =
                (trim(Role::TrimBottom, stock.width)?, trim(Role::TrimTop, stock.width)?);
        }

        let found = self.cell(row, Role::Defects).filter(|(_, cell)| yes_or_no(&cell.text) != Some(false));
        let Some((column, cell)) = found else { return Ok(()) };
        for text in cell.text.split([';', '|']).filter(|text| !text.trim().is_empty()) {
            let one = Cell { text: text.trim().into(), ..*cell };
            let (defect, wanted) = match is_bar {
                true => (self.defect_on_bar(row, column, &one), "a defect such as 200@1500"),
                false => (self.defect(row, column, &one), "a defect such as 50x40@700x300"),
            };
            let defect = defect.ok_or_else(|| misread(column, &one, wanted))?;
            if defect.x >= length || (!is_bar && defect.y >= stock.width) {
                return Err((column, format!("the defect {} lies off the stock", quote(&one.text))));
            } else if stock.defects.len() == limits::DEFECTS {
                return Err((column, format!("there are more defects than the limit of {}", limits::DEFECTS)));
            }
            stock.defects.push(defect);
        }
        Ok(())
    }

    /// From a length at a place, as in `200@1500`.
    fn defect_on_bar(&self, row: &Row, column: usize, cell: &Cell) -> Option<Defect> {
        let (length, place) = cell.text.split_once('@').or_else(|| cell.text.split_once(" at "))?;
        let read = |text: &str, rounding| {
            self.length(row, column, &Cell { text: text.trim().into(), ..*cell }, rounding, self.unit_of_sizes()).ok()
        };
        let (x, length) = (read(place, Rounding::Down)?, read(length, Rounding::Up)?);
        (x >= Length::ZERO && length > Length::ZERO).then(|| Defect::on_bar(x, length))
    }

    /// From a size at a place, as in `50x40@700x300` or `50 x 40 at 700, 300`, or from x, y, length and width.
    fn defect(&self, row: &Row, column: usize, cell: &Cell) -> Option<Defect> {
        let numbers = |text: &str, count: usize| {
            let text = text.trim_matches([' ', '(', ')', '[', ']']);
            let cells =
                |pieces: Vec<&str>| pieces.into_iter().map(|text| Cell { text: text.trim().into(), ..*cell }).collect();
            let ways: [Vec<Cell>; 4] = [
                sides_of(&Cell { text: text.into(), ..*cell }),
                cells(text.split(", ").collect()),
                cells(text.split_whitespace().collect()),
                cells(text.split(',').collect()),
            ];
            ways.into_iter().find(|way| way.len() == count)
        };
        let cells = match cell.text.split_once('@').or_else(|| cell.text.split_once(" at ")) {
            Some((size, place)) => [numbers(place, 2)?, numbers(size, 2)?].concat(),
            None => numbers(&cell.text, 4)?,
        };
        // A defect grows where a change of unit rounds it.
        let read = |at: usize, rounding| self.length(row, column, &cells[at], rounding, self.unit_of_sizes()).ok();
        let defect = Defect::new(
            read(0, Rounding::Down)?,
            read(1, Rounding::Down)?,
            read(2, Rounding::Up)?,
            read(3, Rounding::Up)?,
        );
        (defect.x.min(defect.y) >= Length::ZERO && defect.length.min(defect.width) > Length::ZERO).then_some(defect)
    }
}

/// Lays a sheet the other way, anticlockwise, with its trims and defects.
pub(super) fn turn_quarter(stock: &mut Stock) {
    let Some(length) = stock.length else { return };
    let Trims { left, right, bottom, top } = stock.trims;
    stock.trims = Trims { right: bottom, top: right, left: top, bottom: left };
    for defect in &mut stock.defects {
        let width = defect.width.min(stock.width - defect.y);
        *defect = Defect::new(stock.width - defect.y - width, defect.x, width, defect.length);
    }
    (stock.length, stock.width) = (Some(stock.width), length);
}
