//! The quote on paper: its lines, its total, and the shares.

use super::super::Subject;
use super::super::quote::{Quote, Section, brief, money};
use super::super::table::Column::{BoldNumber, Number, Word};
use super::super::table::{Table, WHOLE};
use super::document::{Document, PALETTE};
use super::summary::headlines;
use crate::drawing::{Weight, tables};
use crate::model::Job;

pub(super) fn quote(document: &mut Document<'_>, subject: &Subject<'_>) {
    let (job, quote) = (subject.job, Quote::new(subject.job, &subject.plan));
    document.bookmark("Quote");
    document.masthead("Quote", &job.name);
    let parts = tables::counted(quote.shares.iter().map(|share| share.parts).sum(), "part");
    document.paragraph(&format!("{} · {parts}", subject.date), 8.5, Weight::Regular, PALETTE.faint_ink, 2);
    let sum = |section| {
        let lines = quote.lines.iter().filter(|line| line.section == section);
        let cents = lines.map(|line| line.cents).reduce(|sum, cents| sum + cents)?;
        Some((section.title(), job.rates.money(money(cents))))
    };
    let sums = Section::ALL.into_iter().filter_map(sum).chain([("Total", quote.total_text(job))]);
    headlines(document, &sums.collect::<Vec<_>>());
    for warning in subject.shortfall().iter().chain(&quote.gaps) {
        document.paragraph(&format!("⚠ {warning}"), 8.5, Weight::Regular, PALETTE.band, 8);
    }
    document.table("Items", PALETTE.ink, &lines(job, &quote));
    if let Some(tag) = &quote.tag {
        document.table("Shares", PALETTE.ink, &shares(job, &quote, tag));
        document.note(
            "Each material is shared by the area of its parts, banding by its length, and labour by the number of parts.",
        );
    }
}

fn lines(job: &Job, quote: &Quote) -> Table {
    let columns = [("", Word), ("Item", WHOLE), ("Quantity", Number), ("Unit price", Number), ("Amount", BoldNumber)];
    let (mut table, mut last) = (Table::new(&columns), None);
    for line in &quote.lines {
        let section = if last.replace(line.section) == Some(line.section) { "" } else { line.section.title() };
        let quantity = line.quantity.map(|(count, unit)| match unit {
            "sheet" | "bar" => tables::counted(count as u64, unit),
            _ => format!("{} {unit}", brief(count)),
        });
        let price = line.price.map(|price| match brief(price) {
            price if brief(price * 100.0).fract() == 0.0 => job.rates.money(price),
            price => job.rates.with_currency(&price.to_string()),
        });
        let amount = job.rates.money(money(line.cents));
        table.push(&[&section, &line.item, &quantity.unwrap_or_default(), &price.unwrap_or_default(), &amount]);
    }
    table.push(&[&"Total", &"", &"", &"", &quote.total_text(job)]);
    table
}

fn shares(job: &Job, quote: &Quote, tag: &str) -> Table {
    let sections = Section::ALL.map(|section| (section.title(), Number));
    let mut table = Table::new(&[&[(tag, WHOLE), ("Parts", Number)], &sections[..], &[("Total", BoldNumber)]].concat());
    for share in &quote.shares {
        let name = if share.name.is_empty() { "(none)" } else { &share.name };
        let [material, banding, labour, markup] =
            share.cents.map(|cents| if cents == 0 { String::new() } else { job.rates.money(money(cents)) });
        table.push(&[
            &name,
            &share.parts,
            &material,
            &banding,
            &labour,
            &markup,
            &job.rates.money(money(share.total())),
        ]);
    }
    table
}
