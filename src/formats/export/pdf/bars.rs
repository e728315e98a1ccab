//! Bars on paper: a row for each pattern, with its drawing and its pieces in cutting order.

use super::super::Subject;
use super::document::{Document, PALETTE};
use super::pattern::what_to_do;
use crate::drawing::{self, Align, Colouring, Frame, Shape, Text, View, Weight, font, tables};
use crate::model::Pattern;
use crate::notation;

const TITLE: f64 = 10.0;
/// Below a bar, for its dimension.
const DIMENSION: f64 = 14.0;
const GAP: f64 = 12.0;
/// With more pieces than this, the positions of the cuts are left to the list in CSV.
const MOST_POSITIONS: usize = 40;
/// The entries of one paragraph, so that a row of very many pieces can go on over the page.
const ENTRIES_AT_ONCE: usize = 24;

pub(super) fn rows(document: &mut Document<'_>, subject: &Subject<'_>) {
    let longest = subject.patterns().map(|(_, pattern)| pattern.stock_area(subject.job).length()).max();
    let scale = (document.body.width() - 1.0) / longest.unwrap_or_default().to_f64();
    for (place, (number, pattern)) in subject.patterns().enumerate() {
        document
            .keep_together(if place == 0 { 2.0 * GAP } else { GAP }, |page| row(page, subject, number, pattern, scale));
    }
}

fn row(document: &mut Document<'_>, subject: &Subject<'_>, number: usize, pattern: &Pattern, scale: f64) {
    let (job, body) = (subject.job, document.body);
    let title =
        font::shorten(&subject.which_sheets(number).unwrap_or_default(), Weight::Bold, 0.3 * body.width() / TITLE);
    let scene = subject.scene(pattern);
    let mut facts = vec![tables::describe(job, pattern, scene.kept_area)];
    let amount = what_to_do(subject, pattern, &subject.sheets(number), &mut facts);
    let [before, after] = [&title, &amount].map(|text| (font::width(text, Weight::Bold) + 1.0) * TITLE);
    let facts =
        font::shorten(&font::one_line(&facts.join(" · ")), Weight::Regular, (body.width() - before - after) / 8.0);
    document.bookmark(&title);
    let y = document.y + 10.0;
    document.add(vec![
        Shape::line([body.x0, document.y], [body.x1, document.y], 0.4, PALETTE.hatch),
        Shape::Text(Text::new(&title, [body.x0, y], TITLE, Weight::Bold, PALETTE.ink)),
        Shape::Text(Text::new(&facts, [body.x0 + before, y], 8.0, Weight::Regular, PALETTE.faint_ink)),
        Shape::Text(Text::new(&amount, [body.x1, y], TITLE, Weight::Bold, PALETTE.ink).aligned(Align::End)),
    ]);
    let (top, thickness) = (y + 9.0, drawing::stretch(job) * scale);
    let clip = Frame::new(body.x0, top, body.width(), thickness + DIMENSION).grown(2.0);
    let view = View { scale, origin: [body.x0 + 0.5, top + thickness], clip, text_sizes: Some([5.5, 8.5]), line: 0.6 };
    document.add_clipped(clip, scene.items(&view, &PALETTE).into_iter().map(|item| item.shape).collect());
    document.y = top + thickness + DIMENSION;
    for entries in pieces(subject, pattern).chunks(ENTRIES_AT_ONCE) {
        document.paragraph(&entries.join("  |  "), 8.5, Weight::Regular, PALETTE.ink, ENTRIES_AT_ONCE);
    }
    if (1..=MOST_POSITIONS).contains(&pattern.cuts.len()) {
        let positions: Vec<String> = pattern.cuts.iter().map(|cut| notation::brief_length(cut.at, job)).collect();
        document.paragraph(&format!("Blade at {}", positions.join(" · ")), 7.0, Weight::Regular, PALETTE.faint_ink, 8);
    }
}

/// From left to right, such as `2 × 1490 #3 Rail`, and last the offcuts to keep.
fn pieces(subject: &Subject<'_>, pattern: &Pattern) -> Vec<String> {
    let (job, mut placements) = (subject.job, pattern.placements.clone());
    placements.sort_by_key(|placed| placed.x);
    let runs = placements.chunk_by(|a, b| a.part == b.part).map(|run| {
        format!("{} × {} {}", run.len(), tables::part_size(job, run[0].part), tables::numbered_part(job, run[0].part))
    });
    let offcuts = subject.options.least_offcut.kept(job, pattern).into_iter();
    runs.chain(offcuts.map(|rect| format!("keep the offcut of {}", notation::brief_length(rect.length(), job))))
        .collect()
}

/// How to read the rows.
pub(super) fn key(subject: &Subject<'_>) -> String {
    let job = subject.job;
    let mut key =
        "Each row is one way to cut a bar, from left to right. Lengths are as cut, and hatching is waste. ".to_owned();
    key.extend(Colouring::tag(job).map(|tag| format!("Parts of one {tag} have one colour. ")));
    if job.parts.iter().any(|part| job.is_grouped(part)) {
        key += "A heavy frame holds parts whose grain runs on: keep them together. ";
    }
    if subject.patterns().any(|(_, pattern)| tables::defects(job, pattern).next().is_some()) {
        key += "A crossed box is a defect: lay the bar so that it lies there. ";
    }
    if job.lists_cuts() {
        key += "Blade positions run from the left end of the untrimmed bar, and the blade takes its kerf beyond its position.";
    }
    key
}
