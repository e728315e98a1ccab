//! DXF's text: its code page, its codes for letters and formats, and where its lines stand.

use std::borrow::Cow;

use super::super::error::Result;
use super::records::{Record, is_dxf};
use crate::formats::import::encoding::numbered_lines;
use crate::geometry::Vector;
use crate::geometry::curve::Affine;

/// The bytes within which a header names its code page.
const HEADER: usize = 1 << 16;
/// A text's height is that of its capitals, which is this many ems in the bundled font.
const CAPITAL: f64 = 0.727;
/// From one line of a paragraph to the next, in heights.
const LEADING: f64 = 5.0 / 3.0;

/// A DXF that is not in Unicode, in the code page that its header names.
pub(in crate::formats::import) fn in_stated_code_page(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let opening =
        std::str::from_utf8(bytes).is_err().then(|| String::from_utf8_lossy(&bytes[..bytes.len().min(HEADER)]));
    let mut lines = numbered_lines(opening.as_deref().filter(|opening| is_dxf(opening))?).map(|(_, line)| line.trim());
    let name = lines.find(|line| *line == "$DWGCODEPAGE").and_then(|_| lines.nth(1))?;
    let label = match name.trim_start_matches(|each: char| !each.is_ascii_digit()) {
        "932" => "shift_jis".to_owned(),
        "936" => "gbk".to_owned(),
        "949" => "euc-kr".to_owned(),
        "950" => "big5".to_owned(),
        "866" => "ibm866".to_owned(),
        number => format!("windows-{number}"),
    };
    // Many programs write the Western code page whatever they use, and no Western word has four accents in a row.
    let is_belied = label == "windows-1252" && bytes.windows(4).any(|four| four.iter().all(|byte| !byte.is_ascii()));
    let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).filter(|_| !is_belied);
    encoding.and_then(|own| own.decode_without_bom_handling_and_without_replacement(bytes))
}

/// Without the codes for fonts and the like, with letters for the codes of letters, and with a line for each paragraph.
pub(super) fn plain(text: &str) -> String {
    let text = text.replace("\\\\", "\\U+005C").replace(['{', '}'], "");
    let mut pieces = text.split('\\');
    let first = pieces.next().unwrap_or_default().to_owned();
    let plain = pieces.fold(first, |mut plain, piece| {
        let letter =
            piece.strip_prefix("U+").and_then(|rest| char::from_u32(u32::from_str_radix(rest.get(..4)?, 16).ok()?));
        plain.extend(letter.or(piece.starts_with('P').then_some('\n')).or(piece.starts_with('~').then_some(' ')));
        plain
            + match piece.split_once(';') {
                _ if letter.is_some() => &piece[6..],
                Some((_, rest)) if piece.starts_with(|code| "ACFHQTWcfp".contains(code)) => rest,
                _ => piece.strip_prefix(|code| "P~LlOoKk".contains(code)).unwrap_or(piece),
            }
    });
    [("%%c", "Ø"), ("%%C", "Ø"), ("%%d", "°"), ("%%p", "±")]
        .iter()
        .fold(plain, |plain, (code, sign)| plain.replace(code, sign))
}

/// A long paragraph comes in pieces.
pub(super) fn words(entity: &Record<'_>) -> String {
    let pieces =
        entity.groups.iter().filter(|group| group.code == 3 && entity.kind == "MTEXT").map(|group| group.value);
    plain(&pieces.chain([entity.text(1)]).collect::<String>())
}

/// For each of `count` lines, the map from its ems to the entity's plane. Also the share of a line before its place.
pub(super) fn places(entity: &Record<'_>, count: usize) -> Result<(Vec<Affine>, f64)> {
    let (height, angle) = (entity.number_or(40, 2.5)?, Vector::heading(entity.number_or(50, 0.0)?));
    let (start, second) = (entity.point_or_origin(10)?, entity.point_or_origin(11)?);
    // The first baseline lies `drop` heights below the place.
    let (at, heading, stretch, anchor, drop) = if entity.kind == "MTEXT" {
        let corner = (entity.number_or(71, 1.0)? as usize).clamp(1, 9) - 1;
        let block = 1.0 + LEADING * (count as f64 - 1.0);
        let heading = if second.length() > 0.0 { second.unit() } else { angle };
        (start, heading, 1.0, (corner % 3) as f64 / 2.0, 1.0 - block * (corner / 3) as f64 / 2.0)
    } else {
        let (along, stretch) = (entity.number_or(72, 0.0)? as i64, entity.number_or(41, 1.0)?);
        let level = entity.number_or(if entity.kind == "ATTRIB" { 74 } else { 73 }, 0.0)? as usize;
        let drop = [0.0, -0.3, 0.5, 1.0].get(level).copied().unwrap_or(0.0);
        let place = if entity.text(11).is_empty() { start } else { second };
        match along {
            1 | 2 => (place, angle, stretch, along as f64 / 2.0, drop),
            4 => (place, angle, stretch, 0.5, 0.5),
            3 | 5 => ((start + place) * 0.5, angle, stretch, 0.5, 0.0),
            _ => (if level == 0 { start } else { place }, angle, stretch, 0.0, drop),
        }
    };
    let line = |index: usize| {
        let shift = Vector::new(0.0, -height * (drop + LEADING * index as f64));
        Affine { shift, ..Affine::scaling(stretch * height / CAPITAL, height / CAPITAL) }
            .then(&Affine { shift: at, ..Affine::turning(heading) })
    };
    Ok(((0..count).map(line).collect(), anchor))
}
