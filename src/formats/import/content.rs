//! Tells from its bytes what a file holds, and hands it to the reader for that.

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::heading::count_known;
use super::outlines::{dxf, svg};
use super::{Encoding, List, Opened, ReadError, benchmarks, encoding, jagua, terashima, workbook};
use crate::formats::native::{self, JOB_MEGABYTES, Supplied};

/// Headings are looked for in so many lines, of up to so many bytes, to tell a code page by.
const MOST_TITLE_LINES: usize = 24;
const LONGEST_HEADINGS: usize = 2_000;

/// `name` is the file's, without its ending. If that ending promises a job, text that is no list is explained as one.
pub(super) fn recognise(
    bytes: Vec<u8>,
    name: &str,
    promises_job: bool,
    supplied: Supplied,
) -> Result<Opened, ReadError> {
    match bytes.as_slice() {
        [b'P', b'K', 3 | 5, ..] => {
            check_size(bytes.len())?;
            return List::from_sheets(name, workbook::read(&bytes)?).map(Opened::List);
        }
        [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            return Err(ReadError::Unsupported(
                "this is an old .xls workbook, or one with a password: save it as .xlsx or .csv",
            ));
        }
        bytes if bytes.starts_with(b"%PDF") => {
            return Err(ReadError::Unsupported(
                "a PDF cannot be read: open the list or the drawing that it was made from",
            ));
        }
        bytes if bytes.starts_with(b"AutoCAD Binary DXF") => {
            return Err(ReadError::Unsupported("this is a binary DXF: save it as ASCII DXF"));
        }
        [b'A', b'C', b'1', b'0', _, _, 0, ..] => {
            return Err(ReadError::Unsupported("a DWG file cannot be read: save it as DXF"));
        }
        [0x1F, 0x8B, ..] => {
            return Err(ReadError::Unsupported("this file is compressed, as .svgz is: save it as plain SVG"));
        }
        _ => {}
    }
    let (text, guess) =
        dxf::in_stated_code_page(&bytes).map_or_else(|| encoding::decode(&bytes), |text| Ok((text, None)))?;
    let opening = text.trim_start();
    let is_json = opening.starts_with('{') || opening.strip_prefix('[').is_some_and(opens_json_value);
    let keys =
        if is_json { serde_json::from_str(&text).unwrap_or_else(|_| Keys::in_broken(&text)) } else { Keys::default() };
    if keys.project.and(keys.ids).is_some() {
        return Err(ReadError::Unsupported("this is a Cutfront project: give its name the ending .cutfront"));
    } else if keys.plans.is_some() {
        return native::parse_front(&native::text_of(&bytes).map_err(ReadError::invalid)?)
            .map(Opened::Front)
            .map_err(ReadError::invalid);
    }
    check_size(bytes.len())?;
    if keys.objects.is_some() {
        benchmarks::or_datasets(&text).map(Opened::Benchmark)
    } else if keys.items.is_some() && keys.strip_height.or(keys.bins).is_some() {
        jagua::read(&text).map(Opened::Benchmark)
    } else if keys.items.is_some() {
        Err(ReadError::Unsupported(
            "this is JSON from another program: Cutfront reads its own jobs and fronts, OR-Datasets and jagua-rs",
        ))
    } else if is_json || opens_ron(opening) {
        native::parse_job_with(&native::text_of(&bytes).map_err(ReadError::invalid)?, supplied)
            .map(Opened::Job)
            .map_err(ReadError::invalid)
    } else if opening.starts_with('<') && opening.contains("<svg") {
        svg::read(name, &text).map(Opened::Drawing).map_err(ReadError::invalid)
    } else if opening.starts_with('<') && opening.contains("</") {
        Err(ReadError::Unsupported("this is XML or HTML, which cannot be read: save the list as .csv, .xlsx or .ods"))
    } else if dxf::is_dxf(&text) {
        dxf::read(name, &text).map(Opened::Drawing).map_err(ReadError::invalid)
    } else if terashima::is_instance(&text) {
        terashima::read(name, &text).map(Opened::Benchmark)
    } else {
        let code_page = guess.map(|guess| code_page_of_headings(&bytes, guess));
        let text = code_page.filter(|_| code_page != guess).map_or(Ok(text), |other| other.decode(&bytes))?;
        let list = List::from_text(name, &text)?;
        if promises_job && !list.tables.iter().any(|table| table.is_known) {
            return native::parse_job_with(&text, supplied).map(Opened::Job).map_err(ReadError::invalid);
        }
        Ok(Opened::List(match code_page {
            Some(encoding) => list.in_legacy_encoding(encoding, bytes),
            None => list,
        }))
    }
}

/// A list has too few words for statistics, but its headings are known words under the right code page alone.
fn code_page_of_headings(bytes: &[u8], guess: Encoding) -> Encoding {
    let lines = bytes.split(|byte| b"\r\n".contains(byte)).take(MOST_TITLE_LINES);
    let lines: Vec<&[u8]> = lines.filter(|line| !line.is_ascii() && line.len() < LONGEST_HEADINGS).collect();
    let known = |encoding: &Encoding| {
        let decoded = lines.iter().filter_map(|line| encoding.decode(line).ok());
        decoded.map(|line| count_known(line.split([';', ',', '\t', '|']))).max()
    };
    let others = Encoding::USUAL.map(|(_, encoding)| encoding).into_iter().chain(Encoding::RARE);
    // Of equals, the last is taken.
    let all = others.rev().chain([guess]).map(|encoding| (known(&encoding), encoding));
    all.max_by_key(|(known, _)| *known).map_or(guess, |(_, encoding)| encoding)
}

pub(super) fn check_size(bytes: usize) -> Result<(), ReadError> {
    if bytes as u64 > JOB_MEGABYTES << 20 {
        return Err(ReadError::too_large("it is larger than", JOB_MEGABYTES, "MB"));
    }
    Ok(())
}

/// A list may open with a title in brackets, so the bracket alone does not tell.
fn opens_json_value(text: &str) -> bool {
    text.trim_start().starts_with(['{', '[', ']'])
}

fn opens_ron(text: &str) -> bool {
    let mut lines = text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("//"));
    let Some(first) = lines.next() else { return false };
    let after_name = first.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let opens_fields = |rest: &str| {
        let after_field = rest.trim_start().trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '_');
        rest.is_empty()
            || rest == ")"
            || rest.trim_start().starts_with("//")
            || after_field.trim_start().starts_with(':')
    };
    first.starts_with("/*") || first.starts_with("#![") || after_name.strip_prefix('(').is_some_and(opens_fields)
}

/// The keys at the top of a JSON file that tell its kind.
#[derive(Default, Deserialize)]
struct Keys {
    plans: Option<IgnoredAny>,
    project: Option<IgnoredAny>,
    ids: Option<IgnoredAny>,
    #[serde(rename = "Objects")]
    objects: Option<IgnoredAny>,
    items: Option<IgnoredAny>,
    strip_height: Option<IgnoredAny>,
    bins: Option<IgnoredAny>,
}

impl Keys {
    /// Picks the reader that can best say what is wrong with the text.
    fn in_broken(text: &str) -> Self {
        let key = |quoted| text.contains(quoted).then_some(IgnoredAny);
        Self {
            plans: key("\"plans\"").or(key("\"job\":")),
            objects: key("\"Objects\""),
            items: key("\"allowed_orientations\""),
            strip_height: key("\"items\""),
            ..Self::default()
        }
    }
}
