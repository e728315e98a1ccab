//! The cells of an OpenDocument workbook.
//!
//! The format says "repeat this cell" and "repeat this row", so a tiny file can describe billions of cells. The
//! workbook library lays them all out before any limit applies; here each one is counted as it is laid out.

use std::collections::HashSet;

use calamine::Dimensions;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, escape};

use super::number_format::NumberFormat;
use super::sheets::{attribute, check_count, fill_down};
use crate::formats::import::ReadError;
use crate::formats::import::grid::{Budget, Cell, CellKind, Hidden, MOST_COLUMNS, Worksheet};

type Xml<'a> = Reader<&'a [u8]>;

/// The sheets in a workbook's `content.xml`.
pub(super) fn read(content: &str) -> Result<Vec<Worksheet>, ReadError> {
    let mut xml = Reader::from_str(content);
    xml.config_mut().expand_empty_elements = true;
    let (mut sheets, mut budget) = (Vec::new(), Budget::default());
    let (mut style, mut hidden_styles) = (None, HashSet::new());
    loop {
        match xml.read_event().map_err(ReadError::damaged)? {
            Event::Start(tag) => match tag.local_name().as_ref() {
                "style" => style = attribute(&tag, "name"),
                "table-properties" if attribute(&tag, "display").is_some_and(|shown| shown == "false") => {
                    hidden_styles.extend(style.take());
                }
                "table" => {
                    check_count(sheets.len() + 1)?;
                    let is_hidden = attribute(&tag, "style-name").is_some_and(|style| hidden_styles.contains(&style));
                    let mut sheet = Worksheet {
                        name: attribute(&tag, "name").unwrap_or_default(),
                        is_hidden,
                        ..Worksheet::default()
                    };
                    read_rows(&mut xml, &mut sheet, &mut budget)?;
                    sheets.push(sheet);
                }
                _ => {}
            },
            Event::Eof => return Ok(sheets),
            _ => {}
        }
    }
}

fn read_rows(xml: &mut Xml<'_>, sheet: &mut Worksheet, budget: &mut Budget) -> Result<(), ReadError> {
    let (mut row, mut height, mut column) = (0_u32, 1, 0_u32);
    let (mut cells, mut merged, mut hidden) = (Vec::new(), Vec::new(), None);
    loop {
        match next_event(xml)? {
            Event::Start(tag) if tag.local_name().as_ref() == "table-row" => {
                height = count(&tag, "number-rows-repeated")?;
                hidden = match attribute(&tag, "visibility").as_deref() {
                    Some("filter") => Some(Hidden::ByFilter),
                    Some("collapse") => Some(Hidden::ByHand),
                    _ => None,
                };
            }
            Event::Start(tag) if matches!(tag.local_name().as_ref(), "table-cell" | "covered-table-cell") => {
                let (cell, after) =
                    (read_cell(xml, &tag)?, column.saturating_add(count(&tag, "number-columns-repeated")?));
                let last_row = row.saturating_add(count(&tag, "number-rows-spanned")? - 1);
                if !cell.text.is_empty() && cells.len() <= MOST_COLUMNS {
                    merged.extend((last_row > row).then_some(Dimensions::new((row, column), (last_row, column))));
                    cells.push((column..after, cell));
                }
                column = after;
            }
            Event::End(tag) if tag.local_name().as_ref() == "table-row" => {
                let after = row.saturating_add(height);
                for number in (row..after).take_while(|_| !cells.is_empty()) {
                    for (column, cell) in cells.iter().flat_map(|(span, cell)| span.clone().map(move |at| (at, cell))) {
                        budget.put(sheet, number as usize + 1, column as usize, cell.clone())?;
                    }
                    sheet.rows.last_mut().into_iter().for_each(|row| row.hidden = hidden);
                }
                cells.clear();
                (row, column) = (after, 0);
            }
            Event::End(tag) if tag.local_name().as_ref() == "table" => return fill_down(sheet, &merged, budget),
            _ => {}
        }
    }
}

fn read_cell(xml: &mut Xml<'_>, tag: &BytesStart<'_>) -> Result<Cell, ReadError> {
    let (mut text, mut depth) = (String::new(), 0_usize);
    loop {
        match next_event(xml)? {
            Event::Start(inner) if inner.local_name().as_ref() == "annotation" => {
                xml.read_to_end(inner.name()).map_err(ReadError::damaged)?;
            }
            Event::Start(inner) => {
                depth += 1;
                if matches!(inner.local_name().as_ref(), "p" | "s" | "tab" | "line-break") {
                    text.push(' ');
                }
            }
            Event::Text(piece) if depth > 0 => text += &piece.xml10_content(),
            Event::GeneralRef(name) => {
                text += &escape::unescape(&format!("&{};", name.xml10_content())).map_err(ReadError::damaged)?
            }
            Event::End(_) if depth == 0 => break,
            Event::End(_) => depth -= 1,
            _ => {}
        }
    }
    let shown = Cell::text(&text);
    let number = attribute(tag, "value");
    // A number that is too wide for its column is shown as ###, but is still there.
    let is_error = shown.kind == CellKind::Error && (number.is_none() || !shown.text.starts_with("##"));
    Ok(if is_error {
        shown
    } else if let Some(number) = number {
        let number = number.parse().map_err(ReadError::damaged)?;
        let mut cell = Cell::number(number);
        NumberFormat::of_shown(&shown.text, number).apply(&mut cell);
        cell
    } else if let Some(date) = attribute(tag, "date-value").or_else(|| attribute(tag, "time-value")) {
        Cell::date(&date)
    } else if let Some(value) = attribute(tag, "boolean-value") {
        Cell::text(&value)
    } else if attribute(tag, "formula").is_some() && text.is_empty() && attribute(tag, "value-type").is_none() {
        Cell::formula()
    } else {
        Cell::text(&attribute(tag, "string-value").filter(|value| !value.is_empty()).unwrap_or(text))
    })
}

fn next_event<'a>(xml: &mut Xml<'a>) -> Result<Event<'a>, ReadError> {
    match xml.read_event().map_err(ReadError::damaged)? {
        Event::Eof => Err(ReadError::damaged("it ends within a sheet")),
        event => Ok(event),
    }
}

/// How many times something is repeated.
fn count(tag: &BytesStart<'_>, name: &str) -> Result<u32, ReadError> {
    let Some(text) = attribute(tag, name) else { return Ok(1) };
    text.parse().ok().filter(|&count| count > 0).ok_or_else(|| ReadError::damaged(format!("{name} is {text}")))
}
