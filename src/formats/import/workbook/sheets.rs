//! What the sheets of both kinds of workbook have in common.

use calamine::Dimensions;
use quick_xml::XmlVersion;
use quick_xml::events::BytesStart;

use crate::formats::import::ReadError;
use crate::formats::import::grid::{Budget, Worksheet};

const MOST_SHEETS: usize = 200;

pub(super) fn check_count(sheets: usize) -> Result<(), ReadError> {
    if sheets > MOST_SHEETS {
        return Err(ReadError::too_large("the workbook has more than", MOST_SHEETS, "sheets"));
    }
    Ok(())
}

/// A cell that is merged down several rows, as a material often is, holds for each of them.
pub(super) fn fill_down(sheet: &mut Worksheet, merged: &[Dimensions], budget: &mut Budget) -> Result<(), ReadError> {
    for region in merged {
        let (first, last, column) = (region.start.0 as usize + 1, region.end.0 as usize + 1, region.start.1 as usize);
        let Ok(top) = sheet.rows.binary_search_by_key(&first, |row| row.number) else { continue };
        let Some(cell) = sheet.rows[top].cells.get(column).filter(|cell| !cell.text.is_empty()).cloned() else {
            continue;
        };
        for row in sheet.rows[top + 1..].iter_mut().take_while(|row| row.number <= last) {
            if !row.text(column).is_empty() {
                break;
            }
            budget.set(row, column, cell.clone())?;
        }
    }
    Ok(())
}

/// An attribute of an XML tag, in whichever namespace.
pub(super) fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let found = tag
        .attributes()
        .with_checks(false)
        .map_while(Result::ok)
        .find(|each| each.key.local_name().as_ref() == name)?;
    found.normalized_value(XmlVersion::Implicit1_0).ok().map(Into::into)
}
