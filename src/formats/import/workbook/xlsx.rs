//! The cells of an Excel workbook.

use std::io::{Read, Seek};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};

use super::number_format::NumberFormat;
use super::sheets::{check_count, fill_down};
use crate::formats::import::ReadError;
use crate::formats::import::grid::{Budget, Cell, Worksheet};
use crate::formats::import::report::quote;

pub(super) fn read(source: impl Read + Seek) -> Result<Vec<Worksheet>, ReadError> {
    let mut workbook = Xlsx::new(source).map_err(|error: XlsxError| ReadError::damaged(error))?;
    let listed = workbook.sheets_metadata().to_vec();
    check_count(listed.len())?;
    let (mut sheets, mut budget, mut formats) = (Vec::new(), Budget::default(), None);
    for listed in listed.into_iter().filter(|sheet| sheet.typ == SheetType::WorkSheet) {
        let mut sheet =
            Worksheet { name: listed.name, is_hidden: listed.visible != SheetVisible::Visible, ..Worksheet::default() };
        let mut cells = workbook.worksheet_cells_reader(&sheet.name).map_err(ReadError::damaged)?;
        while let Some(found) = cells.next_cell_with_formula_metadata().map_err(ReadError::damaged)? {
            let cell = match found.formula {
                Some(_) if found.value == DataRef::Empty => Cell::formula(),
                _ => cell_of(&found.value),
            };
            let (row, column) = found.pos;
            budget.put(&mut sheet, row as usize + 1, column as usize, cell).map_err(|error| match error {
                ReadError::TooLarge { what, limit } => {
                    ReadError::TooLarge { what: format!("sheet {}: {what}", quote(&sheet.name)), limit }
                }
                other => other,
            })?;
        }
        let formats: &Vec<NumberFormat> = formats.get_or_insert_with(|| {
            let codes = cells.styles().iter().map(|style| style.number_format.as_ref());
            codes.map(|code| NumberFormat::of_code(code.map_or("", |code| &code.format_code))).collect()
        });
        drop(cells);
        // The library gives a cell's formula or its style, but not both in one pass.
        if formats.iter().any(|format| *format != NumberFormat::default()) {
            let mut cells = workbook.worksheet_cells_reader(&sheet.name).map_err(ReadError::damaged)?;
            while let Some((row, column, style)) = cells.next_style_id().map_err(ReadError::damaged)? {
                let cell = sheet.row_mut(row as usize + 1).and_then(|row| row.cells.get_mut(column as usize));
                cell.zip(formats.get(style)).into_iter().for_each(|(cell, format)| format.apply(cell));
            }
        }
        let merged = workbook.merge_cells_by_sheet_name(&sheet.name).map_err(ReadError::damaged)?;
        fill_down(&mut sheet, &merged, &mut budget)?;
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn cell_of(value: &DataRef<'_>) -> Cell {
    match value {
        DataRef::Int(number) => Cell::number(*number as f64),
        DataRef::Float(number) => Cell::number(*number),
        DataRef::String(text) => Cell::text(text),
        DataRef::SharedString(text) => Cell::text(text),
        DataRef::Bool(value) => Cell::text(&value.to_string()),
        DataRef::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            Cell::date(&format!("{year}-{month:02}-{day:02}"))
        }
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => Cell::date(text),
        DataRef::Error(error) => Cell::error(&error.to_string()),
        DataRef::Empty => Cell::default(),
    }
}
