//! One pattern on paper: its heading, its drawing, its parts and its steps; or for a roll, its lanes and knives.

use std::collections::{BTreeMap, HashSet};

use super::super::Subject;
use super::super::steps::{Guide, SawStep, saw_steps};
use super::super::table::Column::{BoldNumber, Number, Word, Words};
use super::super::table::{Table, WHOLE};
use super::document::{Document, PALETTE};
use super::picture::Picture;
use crate::drawing::{Align, Numbering, Shape, Text, Weight, font, tables};
use crate::geometry::Rect;
use crate::model::{Job, Pattern, Task};
use crate::notation;

pub(super) fn pattern(document: &mut Document<'_>, subject: &Subject<'_>, number: usize, pattern: &Pattern) {
    let job = subject.job;
    let scene = subject.scene(pattern);
    let tallest = if job.task == Task::Rolls { 130.0 } else { 0.47 * document.body.height() };
    let [(first_title, first), (last_title, last)] = match job.task {
        Task::Rolls => [("Lanes", lanes(job, pattern)), ("Knives", knives(job, pattern))],
        _ => [
            (if pattern.repeat > 1 { "Parts on each sheet" } else { "Parts" }, parts(job, pattern)),
            ("Steps", steps(subject, pattern)),
        ],
    };
    let lay_out = |document: &mut Document<'_>, picture: &Picture<'_>| {
        heading(document, subject, number, pattern, scene.kept_area);
        picture.overview(document);
        document.narrow_table(first_title, &first);
        document.last_table(last_title, &last);
        picture.details(document);
    };
    let at = |share: f64| Picture::new(job, pattern, &scene, [document.body.width(), share * tallest]);
    let fits = |picture: &Picture<'_>| document.fits_one_page(|page| lay_out(page, picture));
    // A smaller drawing is better than a few steps on a page of their own.
    let mut picture = at(1.0);
    if !picture.has_details() && !fits(&picture) {
        picture = [0.85, 0.7].into_iter().map(at).find(fits).unwrap_or(picture);
    }
    document.keep_together(26.0, |document| lay_out(document, &picture));
}

fn heading(document: &mut Document<'_>, subject: &Subject<'_>, number: usize, pattern: &Pattern, kept_area: f64) {
    let (job, body, which_sheets) = (subject.job, document.body, subject.which_sheets(number));
    let mut facts = Vec::from_iter(which_sheets.is_some().then(|| format!("Pattern {number}")));
    facts.push(tables::describe(job, pattern, kept_area));
    if let Some(replay) = job.is_sawn().then(|| pattern.replay(job).ok()).flatten() {
        facts.push(tables::counted(replay.turns() as u64, "turn"));
    }
    let title = which_sheets.unwrap_or_else(|| subject.which_pattern(number));
    let title = font::shorten(&title, Weight::Bold, 0.55 * body.width() / 14.0);
    document.sheets = if subject.has_sheets() { subject.sheets(number) } else { Vec::new() };
    document.bookmark(&title);
    let amount = what_to_do(subject, pattern, &document.sheets, &mut facts);
    let y = document.y + 8.0;
    document.add(vec![
        Shape::Text(Text::new(&title, [body.x0, y], 14.0, Weight::Bold, PALETTE.ink)),
        Shape::Text(Text::new(&amount, [body.x1, y], 14.0, Weight::Bold, PALETTE.ink).aligned(Align::End)),
        Shape::line([body.x0, y + 11.0], [body.x1, y + 11.0], 0.8, PALETTE.ink),
    ]);
    document.y = y + 15.0;
    document.paragraph(&facts.join(" · "), 8.5, Weight::Regular, PALETTE.faint_ink, 6);
    document.y += 4.0;
}

/// Such as `Cut 3 sheets`, for a pattern with these `sheets`. Which of them are cut already is added to the `facts`.
pub(super) fn what_to_do(
    subject: &Subject<'_>,
    pattern: &Pattern,
    sheets: &[usize],
    facts: &mut Vec<String>,
) -> String {
    let job = subject.job;
    let cut: Vec<usize> = sheets.iter().copied().filter(|&sheet| subject.numbering.is_cut(sheet)).collect();
    if cut.len() == pattern.repeat as usize {
        return "✓ Already cut".to_owned();
    } else if !cut.is_empty() {
        facts.push(format!("already cut: {}", Numbering::list(cut.iter().copied())));
        return format!("Cut {} more", pattern.repeat as usize - cut.len());
    }
    let mut amount =
        format!("{} {}", if job.task == Task::Rolls { "Run" } else { "Cut" }, tables::amount(job, pattern));
    if !job.task.has_open_length() && pattern.passes(job) < pattern.repeat {
        amount += &format!(" in {}", tables::counted(pattern.passes(job).into(), "stack"));
    }
    amount
}

fn parts(job: &Job, pattern: &Pattern) -> Table {
    let mut counts = BTreeMap::<usize, u32>::new();
    pattern.placements.iter().for_each(|placement| *counts.entry(placement.part).or_default() += 1);
    let mut table = Table::of_parts(
        job,
        &[("Part", WHOLE), ("Size", Number), ("Count", BoldNumber), ("Grain", WHOLE), ("Banding", WHOLE)],
    );
    for (part, count) in counts {
        table.push_part(
            job,
            part,
            &[
                &job.part_label(part),
                &tables::part_size(job, part),
                &count,
                &tables::grain(job, part),
                &tables::banding(job, part),
            ],
        );
    }
    table
}

fn steps(subject: &Subject<'_>, pattern: &Pattern) -> Table {
    let job = subject.job;
    let offcuts = subject.options.least_offcut.kept(job, pattern).into_iter().collect();
    let length = |length| notation::brief_length(length, job);
    let mut table = Table::new(&match job.is_sawn() {
        true => [
            ("Step", Number),
            ("Cut", Word),
            ("Piece", Number),
            ("Fence", BoldNumber),
            ("Blade", Number),
            ("Result", Words(2)),
        ],
        false => {
            [("Step", Number), ("Cut", Word), ("Blade", BoldNumber), ("From", Number), ("To", Number), ("Result", Word)]
        }
    });
    for step in saw_steps(job, pattern) {
        let (number, cut) = (step.number.map_or("–".to_owned(), |number| number.to_string()), step.cut);
        let result = step.trimmed(job).into_iter().chain(freed(job, &step, &offcuts)).collect::<Vec<_>>().join(", ");
        if let Some(piece) = step.piece.filter(|_| job.is_sawn()) {
            let (turn, fence) = (if step.is_turn { "↻ " } else { "" }, step.setting().map(length).unwrap_or_default());
            let piece = tables::size(piece.length(), piece.width(), job);
            let blade = if matches!(step.guide, Guide::Trim { .. }) { String::new() } else { length(cut.at) };
            table.push(&[&format!("{turn}{number}"), &step.action(), &piece, &fence, &blade, &result]);
        } else {
            table.push(&[&number, &step.action(), &length(cut.at), &length(cut.from), &length(cut.to), &result]);
        }
    }
    table
}

/// What a step finishes: parts, and offcuts to set aside. There is room for a name only if it stands alone.
fn freed(job: &Job, step: &SawStep, offcuts: &HashSet<Rect>) -> Vec<String> {
    let kept = step.halves(job).filter(|half| offcuts.contains(half)).map(|_| "Offcut".to_owned());
    let freed: Vec<String> = step.frees.iter().map(|part| format!("#{}", part + 1)).chain(kept).collect();
    match (&step.frees[..], &freed[..]) {
        ([part], [number]) => vec![format!("{number} {}", job.parts[*part].name)],
        _ => freed,
    }
}

fn lanes(job: &Job, pattern: &Pattern) -> Table {
    let length = |length| notation::brief_length(length, job);
    let mut table = Table::of_parts(
        job,
        &[
            ("Order", WHOLE),
            ("Lane", Number),
            ("From", Number),
            ("To", Number),
            ("Lane width", BoldNumber),
            ("Cut-off length", BoldNumber),
            ("Pieces", BoldNumber),
        ],
    );
    for (number, lane) in (1..).zip(tables::lanes_in_order(pattern)) {
        let part = &job.parts[lane.part];
        let [from, to, width, cut_off] = [lane.y, lane.y + part.width, part.width, part.length].map(length);
        table.push_part(
            job,
            lane.part,
            &[&job.part_label(lane.part), &number, &from, &to, &width, &cut_off, &lane.pieces],
        );
    }
    table
}

fn knives(job: &Job, pattern: &Pattern) -> Table {
    let mut table = Table::new(&[("Knife", Number), ("Position", BoldNumber)]);
    for (number, at) in (1..).zip(tables::knives(job, pattern)) {
        table.push(&[&number, &notation::brief_length(at, job)]);
    }
    table
}
