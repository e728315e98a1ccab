//! A label for each part and each kept offcut, sheet by sheet; on rolls, one for each lane.

use unicode_normalization::UnicodeNormalization;

use super::super::{ExportError, Subject, names};
use super::label::Label;
use super::{Fonts, Page, render};
use crate::drawing::{Offcuts, tables};
use crate::geometry::Rect;
use crate::model::Pattern;
use crate::notation;

/// In one file, unless one sheet alone has more.
const MOST_LABELS: usize = 100_000;
/// Of the job's name in a code. A short code has large squares.
const CODE_LETTERS: usize = 16;

/// One label, before it is put into words.
struct Entry<'a> {
    pattern: &'a Pattern,
    sheet: usize,
    piece: Piece,
}

enum Piece {
    /// The `copy` counts from 1, through all the sheets of the plan.
    Part {
        part: usize,
        copy: u64,
    },
    Lane {
        part: usize,
        number: usize,
        pieces: u64,
    },
    Offcut {
        number: usize,
        rect: Rect,
        is_shape: bool,
    },
}

pub(crate) fn labels(subject: &Subject<'_>, fonts: &Fonts) -> Result<Vec<u8>, ExportError> {
    let title = format!("{}: labels", subject.title());
    render::render(&title, subject.options.label_sheet.paper, pages(subject)?, fonts)
}

pub(crate) fn pages(subject: &Subject<'_>) -> Result<impl Iterator<Item = Page>, ExportError> {
    let (sheet, skipped) = (subject.options.label_sheet, subject.options.skipped_labels);
    if skipped >= sheet.count() {
        return Err(ExportError::TooManySkipped { skipped, sheet: sheet.word(), count: sheet.count() });
    }
    let entries = entries(subject);
    if let Some(beyond) = entries.get(MOST_LABELS).filter(|beyond| beyond.sheet > entries[0].sheet) {
        let (first, last) = (entries[0].sheet, beyond.sheet - 1);
        return Err(ExportError::TooManyLabels { count: entries.len(), limit: MOST_LABELS, first, last });
    }
    let (made, mut entries) = (subject.whole_plan.made(subject.job), (skipped..).zip(entries).peekable());
    Ok(std::iter::from_fn(move || {
        let page = entries.peek()?.0 / sheet.count();
        let mut groups = Vec::new();
        while let Some((place, entry)) = entries.next_if(|(place, _)| place / sheet.count() == page) {
            groups.push((None, worded(subject, &entry, &made).draw(&sheet.frame(place % sheet.count()))));
        }
        Some(Page { groups, ..Page::default() })
    }))
}

/// Copies are counted through the whole plan, so that a label is the same whichever sheets are printed with it.
fn entries<'a>(subject: &Subject<'a>) -> Vec<Entry<'a>> {
    let (job, patterns) = (subject.job, &subject.whole_plan.patterns);
    let mut is_wanted = vec![false; subject.numbering.last() + 1];
    let mut offcuts = vec![Vec::new(); patterns.len()];
    for (number, pattern) in subject.patterns() {
        subject.sheets(number).into_iter().for_each(|sheet| is_wanted[sheet] = true);
        let (shapes, rects) = subject.options.least_offcut.shapes_or_rects(job, pattern);
        let shapes = shapes.iter().map(|shape| (shape.bounds(), true));
        offcuts[number - 1] = shapes.chain(rects.into_iter().map(|rect| (rect, false))).collect();
    }
    let sheets_of = |index: usize| subject.numbering.sheets(index).iter().map(move |&sheet| (sheet, index));
    let mut sheets: Vec<(usize, usize)> = (0..patterns.len()).flat_map(sheets_of).collect();
    sheets.sort_unstable();
    let (mut so_far, mut entries) = (vec![0; job.parts.len()], Vec::new());
    for (sheet, index) in sheets {
        let pattern = &patterns[index];
        let mut add = |piece| entries.extend(is_wanted[sheet].then_some(Entry { pattern, sheet, piece }));
        for part in pattern.placements.iter().map(|placement| placement.part) {
            so_far[part] += 1;
            if !job.parts[part].is_scrap {
                add(Piece::Part { part, copy: so_far[part] });
            }
        }
        for (number, lane) in (1..).zip(tables::lanes_in_order(pattern)) {
            add(Piece::Lane { part: lane.part, number, pieces: lane.pieces });
        }
        (1..)
            .zip(&offcuts[index])
            .for_each(|(number, &(rect, is_shape))| add(Piece::Offcut { number, rect, is_shape }));
    }
    entries
}

fn worded<'a>(subject: &Subject<'a>, entry: &Entry<'_>, made: &[u64]) -> Label<'a> {
    let (job, sheet) = (subject.job, entry.sheet);
    let source = format!("{} {sheet}", job.worded(if subject.has_sheets() { "Sheet" } else { "Run" }));
    // Scanners that type what they read know nothing but ASCII.
    let plain_name = names::words_of(&job.name.nfd().filter(char::is_ascii).collect::<String>());
    let code = |piece: String| {
        let name = plain_name[..plain_name.len().min(CODE_LETTERS)].trim_end_matches('-');
        format!("{name}/S{sheet}/{piece}").trim_start_matches('/').to_owned()
    };
    let (index, count, piece) = match entry.piece {
        Piece::Part { part, copy } => (part, format!("{copy} of {}", made[part]), format!("P{}.{copy}", part + 1)),
        Piece::Lane { part, number, pieces } => {
            (part, format!("Lane {number}, {}", tables::counted(pieces, "piece")), format!("P{}.L{number}", part + 1))
        }
        Piece::Offcut { number, rect, is_shape } => {
            let clean = tables::clean_edges(&Offcuts::clean_edges(job, entry.pattern, &rect));
            let clean_edges = match is_shape {
                true => "The size is that of the box around it".to_owned(),
                false if clean.is_empty() => clean,
                false => format!("Clean edges: {clean}"),
            };
            let grain = (!job.is_bars()).then(|| "Grain ↔".to_owned());
            return Label {
                name: if is_shape { "Remnant" } else { "Offcut" }.to_owned(),
                size: notation::size(rect.length(), rect.width(), job),
                facts: vec![tables::material(job, entry.pattern.stock), clean_edges],
                whence: [source].into_iter().chain(grain).chain([subject.date.clone()]).collect(),
                job: &job.name,
                code: code(format!("O{number}")),
                part: None,
            };
        }
    };
    let part = &job.parts[index];
    let mut whence = vec![count, source];
    whence.extend(tables::has_grain(job, index).then(|| format!("Grain {}", tables::grain(job, index))));
    Label {
        name: tables::numbered_part(job, index),
        size: notation::size(part.length, part.width, job),
        facts: vec![part.material.clone(), tables::banding(job, index), tables::tags(job, index)],
        whence,
        job: &job.name,
        code: code(piece),
        part: (!job.is_bars()).then_some(part),
    }
}
