//! The terms of a quote. They are edits of the job, so they are saved with it and can be undone.

use egui::{ScrollArea, Ui};

use crate::drawing::tables;
use crate::formats::export::Quote;
use crate::gui::kit::field::{self, Field, INPUT_WIDTH};
use crate::gui::kit::widgets::{self, Tone};
use crate::gui::kit::words;
use crate::gui::state::Commands;
use crate::model::{Job, QuoteTerms, Rates};

/// `job` is the one that is being edited, and `quote` the chosen plan's on its terms.
pub(super) fn terms(ui: &mut Ui, job: &Job, quote: &Quote, commands: &mut Commands) {
    ScrollArea::vertical().id_salt("quote").max_height(290.0).show(ui, |ui| {
        let markup = Field::new("Markup", "Added to the sum of all the costs").unit("%");
        let markup = number(ui, markup, job.quote.markup_percent, QuoteTerms::MOST_MARKUP);
        commands.set(markup, |job| &mut job.quote.markup_percent);
        if job.parts.iter().any(|part| part.enabled && !part.banding.is_empty()) {
            bands(ui, job, commands);
        }
        let names = tables::tag_names(job);
        if !names.is_empty() {
            let none = quote.tag.is_none().then_some((None, "No tag"));
            let choices = Vec::from_iter(none.into_iter().chain(names.iter().map(|&name| (Some(name), name))));
            let name = field::row(ui, "Share by", "The tag among whose texts the total is shared", |ui| {
                widgets::choose(ui, "Share by", INPUT_WIDTH, quote.tag.as_deref(), &choices)
            });
            commands.set(name.map(|name| name.map(str::to_owned)), |job| &mut job.quote.share_by);
        }
        ui.weak("Times, the hourly rate and the currency are under Rates.");
        if !quote.gaps.is_empty() {
            widgets::notice(ui, Tone::Warning, |ui| ui.label(quote.gaps.join("\n")));
        }
    });
}

fn bands(ui: &mut Ui, job: &Job, commands: &mut Commands) {
    let (terms, per) = (&job.quote, format!("per {}", Rates::yardstick(job.unit).1));
    let usual = Field::new("Banding", "The price of any band that has none of its own below").unit(&per);
    commands.set(number(ui, usual, terms.band_price, Rates::MOST), |job| &mut job.quote.band_price);
    let hint = field::text_of(terms.band_price.map(words::plain));
    for name in tables::band_names(job) {
        let (field, current) = (Field::new(name, "The price of this band").unit(&per), terms.band_prices.get(name));
        let price = ui.push_id(name, |ui| number(ui, field.hint(&hint), current.copied(), Rates::MOST)).inner;
        let name = name.to_owned();
        match price {
            Some(Some(price)) => commands.edit(move |job| _ = job.quote.band_prices.insert(name, price)),
            Some(None) => commands.edit(move |job| _ = job.quote.band_prices.remove(&name)),
            None => {}
        }
    }
    let overhang = Field::new("Overhang", "What each banded edge takes beyond its length, both ends together");
    let overhang = overhang.margin(ui, terms.band_overhang.unwrap_or_default(), job.unit);
    commands.set(overhang.map(Some), |job| &mut job.quote.band_overhang);
}

fn number(ui: &mut Ui, field: Field<'_>, current: Option<f64>, most: f64) -> Option<Option<f64>> {
    let read = |text: &str| field::optional(text, |text| field::read_number(text, 0.0..=most));
    field.show(ui, &field::text_of(current.map(words::plain)), read)
}
