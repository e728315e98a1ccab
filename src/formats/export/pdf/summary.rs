//! The first page: the plan's figures, what to fetch, what is missing, and what comes out.

use super::super::Subject;
use super::super::table::Column::{BoldNumber, Number};
use super::super::table::{self, SHADE, Table, WHOLE};
use super::document::{Document, PALETTE};
use super::{Fonts, bars};
use crate::drawing::{Colouring, Frame, Shape, Text, Weight, font, tables};
use crate::geometry::{Axis, Length};
use crate::model::{Cutter, Job, Measure, Tariff, Task};
use crate::notation;

pub(super) fn summary(document: &mut Document<'_>, subject: &Subject<'_>, fonts: &Fonts) {
    let job = subject.job;
    document.bookmark("Summary");
    document.masthead(subject.genre(), &job.name);
    document.paragraph(
        &format!("{} · {} · {}", subject.date, subject.which_plan(), settings(job)),
        8.5,
        Weight::Regular,
        PALETTE.faint_ink,
        2,
    );
    subject.selection().iter().for_each(|note| document.paragraph(note, 10.0, Weight::Bold, PALETTE.band, 3));
    headlines(document, &subject.headlines());
    subject.work().iter().for_each(|work| document.paragraph(work, 8.5, Weight::Regular, PALETTE.faint_ink, 2));
    document.table("⚠ Not in this plan", PALETTE.band, &unplaced(subject));
    document.table("Stock to pull", PALETTE.ink, &stock(subject));
    if job.task == Task::Rolls {
        document.table("Orders", PALETTE.ink, &table::orders(subject));
    } else if subject.plan.patterns.len() > 1 || matches!(job.task, Task::Fill | Task::Bars) {
        document.narrow_table("Parts", &parts(subject));
    }
    document.table("Edge banding, as cut and without overhang", PALETTE.ink, &banding(subject));
    document.last_table(&format!("Offcuts to keep, from {}", subject.least_offcut()), &offcuts(subject));
    document.note(&key(subject));
    subject.stand_ins(fonts.lacks()).iter().for_each(|note| document.note(note));
}

fn settings(job: &Job) -> String {
    let machine = &job.machine;
    let length = |length| notation::length_with_unit(length, job);
    let gap = if machine.cutter == Cutter::Contour { "Gap" } else { "Kerf" };
    let mut facts = vec![format!("{gap} {}", length(machine.kerf))];
    let first_cut = machine.first_cut.axis().filter(|_| job.is_sawn());
    facts.extend(first_cut.map(|axis| format!("{} first", if axis == Axis::Y { "Rips" } else { "Cross cuts" })));
    facts.extend(machine.max_rip.filter(|_| job.is_sawn()).map(|reach| format!("Rips up to {}", length(reach))));
    facts.extend((machine.stack > 1).then(|| format!("Stacks of up to {}", machine.stack)));
    facts.extend(tables::sizes_in(job));
    facts.join(" · ")
}

/// How to read the pages that follow.
fn key(subject: &Subject<'_>) -> String {
    let job = subject.job;
    if job.is_bars() {
        return bars::key(subject);
    }
    let mut key = "Sizes are length × width, as cut. Hatching is waste. ".to_owned();
    if job.task != Task::Rolls && job.parts.iter().any(|part| part.enabled && !job.may_turn(part)) {
        key += "The grain runs from left to right; ↔ marks a part whose length must follow it. ";
    }
    if job.parts.iter().any(|part| part.enabled && !part.marks.is_empty()) {
        key += "On a part, black lines are slits and drillings, blue ones scores, dashed ones bends, and shaded areas pockets. ";
    }
    key.extend(Colouring::tag(job).map(|tag| format!("Parts of one {tag} have one colour. ")));
    if job.parts.iter().any(|part| job.is_grouped(part)) {
        key += "A heavy frame holds parts whose grain runs on: keep them together. ";
    }
    if subject.patterns().any(|(_, pattern)| tables::defects(job, pattern).next().is_some()) {
        key += "A crossed box is a defect: lay the sheet so that it lies there. ";
    }
    if !tables::banding_totals(job, &subject.plan).is_empty() {
        key += "A thick line inside an edge marks banding; L is an edge along a part's length, and W one along its width. ";
    }
    if job.task != Task::Rolls {
        key += "Blue corners mark what is enlarged after a pattern's steps. ";
    }
    if job.task == Task::Rolls {
        key += "Positions run across the roll from its lower edge as drawn, and a knife takes its kerf beyond its position.";
    } else if job.lists_cuts() {
        key += "A rip cut runs along the stock's length, and a cross cut across it. Blade positions run from the lower left \
                corner of the untrimmed stock, and the blade takes its kerf beyond its position. ";
        if job.machine.cutter == Cutter::Guillotine {
            key += "The fence is the distance from the left or lower edge of the piece to the blade. It is given where \
                    it changes; otherwise it stays as for the last cut in that direction. ↻ is where a piece is taken \
                    up or turned. A trim needs no fence, and what it takes off includes the blade.";
        }
    }
    key
}

pub(super) fn headlines(document: &mut Document<'_>, figures: &[(&str, String)]) {
    const GAP: f64 = 6.0;
    const HEIGHT: f64 = 42.0;
    let (top, width) = (document.y + 10.0, (document.body.width() + GAP) / figures.len() as f64 - GAP);
    let widest = figures.iter().map(|figure| font::width(&figure.1, Weight::Bold)).fold(1.0, f64::max);
    let size = ((width - 16.0) / widest).min(14.0);
    for (index, (title, figure)) in figures.iter().enumerate() {
        let x = document.body.x0 + index as f64 * (width + GAP);
        document.add(vec![
            Shape::filled(Frame::new(x, top, width, HEIGHT), SHADE),
            Shape::Text(Text::new(title, [x + 8.0, top + 11.5], 7.5, Weight::Regular, PALETTE.faint_ink)),
            Shape::Text(Text::new(figure, [x + 8.0, top + 27.5], size, Weight::Bold, PALETTE.ink)),
        ]);
    }
    document.y = top + HEIGHT + 5.0;
}

fn stock(subject: &Subject<'_>) -> Table {
    let job = subject.job;
    let is_open = job.task.has_open_length();
    let (size, amount) = match job.task {
        Task::Bars => ("Length", "Bars"),
        _ if is_open => ("Width", "Length"),
        _ => ("Size", "Sheets"),
    };
    let columns = [
        ("Stock", WHOLE),
        ("Material", WHOLE),
        (size, Number),
        (amount, BoldNumber),
        ("Trim", WHOLE),
        ("Cost", Number),
        (subject.whereabouts_heading(), WHOLE),
    ];
    let mut table = Table::new(&columns);
    for (index, pull) in
        tables::to_pull(job, subject.patterns()).into_iter().filter(|(index, _)| !job.stock[*index].is_leftover)
    {
        let stock = &job.stock[index];
        let name = if stock.name.is_empty() { format!("Stock {}", index + 1) } else { stock.name.clone() };
        let name = if stock.use_first { format!("{name} (from the offcuts)") } else { name };
        let size = match stock.length.filter(|_| !is_open) {
            Some(length) => tables::size(length, stock.width, job),
            None => notation::brief_length(stock.width, job),
        };
        let price = Tariff::new(job).unit_of(stock).price * pull.amount(job);
        let cost = if price > 0.0 { job.rates.money(price) } else { String::new() };
        let amount = if is_open { tables::long_length(pull.length, job) } else { pull.sheets.to_string() };
        table.push(&[
            &name,
            &stock.material,
            &size,
            &amount,
            &tables::trims(job, index),
            &cost,
            &subject.whereabouts(pull.patterns),
        ]);
    }
    table
}

fn unplaced(subject: &Subject<'_>) -> Table {
    let job = subject.job;
    let mut table =
        Table::of_parts(job, &[("Part", WHOLE), ("Size", Number), ("Missing", BoldNumber), ("Because", WHOLE)]);
    for entry in &subject.plan.unplaced {
        let missing = format!("{} of {}", entry.quantity, job.parts[entry.part].wanted());
        let (name, size) = (job.part_label(entry.part), tables::part_size(job, entry.part));
        table.push_part(job, entry.part, &[&name, &size, &missing, &job.why_left_out(subject.whole_plan, entry.part)]);
    }
    table
}

fn parts(subject: &Subject<'_>) -> Table {
    let job = subject.job;
    let mut found_on = vec![Vec::new(); job.parts.len()];
    for (number, pattern) in subject.patterns() {
        pattern.placements.iter().for_each(|placement| found_on[placement.part].push(number));
    }
    let mut table = Table::of_parts(
        job,
        &[
            ("Part", WHOLE),
            ("Material", WHOLE),
            ("Size", Number),
            ("Quantity", BoldNumber),
            ("Banding", WHOLE),
            (subject.whereabouts_heading(), WHOLE),
        ],
    );
    for order in tables::orders(job, &subject.plan).into_iter().filter(|order| order.production > 0) {
        let (index, made) = (order.part, order.production);
        let quantity = if made == order.demand { made.to_string() } else { format!("{made} of {}", order.demand) };
        let (name, size, bands) = (job.part_label(index), tables::part_size(job, index), tables::banding(job, index));
        let patterns = subject.whereabouts(found_on[index].iter().copied());
        table.push_part(job, index, &[&name, &job.parts[index].material, &size, &quantity, &bands, &patterns]);
    }
    table
}

fn banding(subject: &Subject<'_>) -> Table {
    let unit = subject.job.unit;
    let mut table = Table::new(&[("Band", WHOLE), ("Thickness", Number), ("Edges", Number), ("Length", BoldNumber)]);
    for (band, (edges, length)) in tables::banding_totals(subject.job, &subject.plan) {
        let thickness =
            if band.thickness > Length::ZERO { notation::brief_length(band.thickness, unit) } else { String::new() };
        table.push(&[
            &tables::band_label(band, unit),
            &thickness,
            &edges,
            &notation::figure(Measure::Length, length.to_f64(), unit),
        ]);
    }
    table
}

fn offcuts(subject: &Subject<'_>) -> Table {
    let job = subject.job;
    let mut table = Table::new(&[
        ("Stock", WHOLE),
        ("Size", Number),
        ("Quantity", BoldNumber),
        ("Clean edges", WHOLE),
        (subject.whereabouts_heading(), WHOLE),
    ]);
    let shapes = subject.shaped_offcuts();
    for (number, pattern, shape) in &shapes {
        let (stock, size) =
            (tables::stock_label(job, pattern.stock), format!("Shape {}", tables::shape_size(job, shape)));
        table.push(&[&stock, &size, &pattern.repeat, &"", &subject.whereabouts([*number])]);
    }
    let others = subject.patterns().filter(|(number, _)| shapes.iter().all(|shape| shape.0 != *number));
    for offcuts in subject.options.least_offcut.listed(job, others) {
        let size = tables::size(offcuts.length, offcuts.width, job);
        table.push(&[
            &tables::stock_label(job, offcuts.stock),
            &size,
            &offcuts.quantity,
            &tables::clean_edges(&offcuts.trims),
            &subject.whereabouts(offcuts.patterns),
        ]);
    }
    table
}
