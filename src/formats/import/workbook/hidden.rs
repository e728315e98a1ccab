//! The rows that an Excel workbook hides. The workbook library does not tell, so they are looked up in the XML.

use std::collections::HashMap;
use std::io::{BufReader, Read, Seek};

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::sheets::attribute;
use crate::formats::import::ReadError;
use crate::formats::import::grid::{Hidden, Worksheet};

pub(super) fn mark_rows(source: impl Read + Seek, sheets: &mut [Worksheet]) -> Result<(), ReadError> {
    let mut archive = ZipArchive::new(source).map_err(ReadError::damaged)?;
    let (mut relations, mut targets) = (HashMap::new(), HashMap::new());
    for_each_tag(&mut archive, "workbook.xml", |tag| {
        if tag.local_name().as_ref() == "sheet" {
            relations.extend(attribute(tag, "name").zip(attribute(tag, "id")));
        }
    })?;
    for_each_tag(&mut archive, "workbook.xml.rels", |tag| {
        targets.extend(attribute(tag, "Id").zip(attribute(tag, "Target")));
    })?;
    for sheet in sheets {
        let Some(target) = relations.get(&sheet.name).and_then(|relation| targets.get(relation)) else { continue };
        let (mut number, mut filter_row, mut has_table) = (0_usize, None, false);
        for_each_tag(&mut archive, target, |tag| match tag.local_name().as_ref() {
            "row" => {
                number = attribute(tag, "r").and_then(|text| text.parse().ok()).unwrap_or(number.saturating_add(1));
                if attribute(tag, "hidden").is_some_and(|text| text == "1" || text == "true") {
                    sheet.row_mut(number).into_iter().for_each(|row| row.hidden = Some(Hidden::ByHand));
                }
            }
            "autoFilter" => filter_row = attribute(tag, "ref").and_then(|range| first_row(&range)),
            // A table keeps its filter in a file of its own.
            "tablePart" => has_table = true,
            _ => {}
        })?;
        for row in sheet.rows.iter_mut().filter(|row| row.hidden.is_some()) {
            if has_table || filter_row.is_some_and(|top| row.number > top) {
                row.hidden = Some(Hidden::ByFilter);
            }
        }
    }
    Ok(())
}

/// The first row of a range such as `A1:F20`.
fn first_row(range: &str) -> Option<usize> {
    range.split(':').next()?.trim_start_matches(|c: char| !c.is_ascii_digit()).parse().ok()
}

/// Shows `visit` each tag of the entry whose path ends in `ending`, if there is one.
fn for_each_tag(
    archive: &mut ZipArchive<impl Read + Seek>,
    ending: &str,
    mut visit: impl FnMut(&BytesStart<'_>),
) -> Result<(), ReadError> {
    let plain = |path: &str| format!("/{}", path.replace('\\', "/").trim_start_matches(['/', '.']).to_lowercase());
    let ending = plain(ending);
    let found = archive.file_names().position(|name| name.is_ok_and(|name| plain(&name).ends_with(&ending)));
    let Some(index) = found else { return Ok(()) };
    let mut xml = Reader::from_reader(BufReader::new(archive.by_index(index).map_err(ReadError::damaged)?));
    xml.config_mut().check_end_names = false;
    let mut buffer = Vec::new();
    loop {
        match xml.read_event_into(&mut buffer).map_err(ReadError::damaged)? {
            Event::Start(tag) | Event::Empty(tag) => visit(&tag),
            Event::Eof => return Ok(()),
            _ => {}
        }
        buffer.clear();
    }
}
