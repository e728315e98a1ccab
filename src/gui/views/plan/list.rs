//! Every plan of the front as a row, and the signs and words by which a plan is known wherever it shows.

use std::sync::Arc;

use egui::{Color32, Ui};

use crate::decide::{Appraisal, Figure};
use crate::drawing::tables;
use crate::gui::kit::chart::Sign;
use crate::gui::kit::table::{self, Heading, Line};
use crate::gui::kit::theme::{self, Colours, SMALL};
use crate::gui::kit::widgets::one_line;
use crate::gui::kit::words::Scale;
use crate::gui::state::{Choice, Commands, RunCommand};
use crate::model::{Measure, Plan};

const MOST_STOCK_LINES: usize = 6;

#[derive(Default)]
pub(super) struct List {
    /// The row that was last scrolled into sight.
    revealed: Option<usize>,
}

impl List {
    /// Returns the plan whose row is under the pointer.
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        choice: &Choice,
        appraisal: &Appraisal,
        chosen: Option<usize>,
        commands: &mut Commands,
    ) -> Option<Arc<Plan>> {
        // The table holds still under the pointer.
        let reveal = chosen.filter(|_| {
            chosen != std::mem::replace(&mut self.revealed, chosen)
                && !ui.rect_contains_pointer(ui.available_rect_before_wrap())
        });
        let colours = Colours::of(ui);
        let (scales, headings) = columns(ui, appraisal);
        let pointed = table::show(ui, "plans", &headings, appraisal.plans.len(), reveal, |place| {
            let cell = |scale: &Scale| {
                appraisal.plans[place].value(scale.figure).map(|value| cell_text(appraisal, *scale, value))
            };
            Line {
                cells: [(place + 1).to_string()].into_iter().chain(scales.iter().filter_map(cell)).collect(),
                swatch: appraisal
                    .purchase_of(place)
                    .filter(|_| has_swatches(appraisal))
                    .map(|at| purchase_colour(colours, at)),
                signs: signs(choice, appraisal, place),
                is_selected: chosen == Some(place),
                is_ruled_out: !appraisal.allows(place),
                about: describe(choice, appraisal, place).join("\n"),
                name: Some(format!("Plan {}", place + 1)),
            }
        });
        if let Some(place) = pointed.clicked {
            commands.run(RunCommand::Pick(Arc::clone(&appraisal.front.plans[place])));
        }
        pointed.hovered.map(|place| Arc::clone(&appraisal.front.plans[place]))
    }
}

/// The first figures, and then others for as long as there is ample room. Each column is as wide as it needs.
fn columns(ui: &Ui, appraisal: &Appraisal) -> (Vec<Scale>, Vec<Heading>) {
    let number = if has_swatches(appraisal) { 62.0 } else { 44.0 };
    let width = |text: &str, font| one_line(ui.painter(), text, font, f32::INFINITY).size().x;
    let (mut scales, mut headings) = (Vec::new(), vec![Heading::text("#", number)]);
    let (mut room, always) = (ui.available_width() - 16.0 - number, appraisal.leading().len().min(4));
    let is_bars = appraisal.front.job.is_bars();
    for figure in appraisal.in_order() {
        let scale = Scale::of(appraisal, figure);
        let (title, below) = match figure {
            Figure::ToBuy if is_bars => ("Bars", "to buy"),
            Figure::Measure(Measure::Sheets) if is_bars => ("Bars", ""),
            Figure::Measure(Measure::Area) if is_bars => ("Length", scale.unit),
            Figure::Measure(Measure::Fences) if is_bars => ("Stop", "settings"),
            Figure::ToBuy => ("Sheets", "to buy"),
            Figure::NET_COST => ("Net", "cost"),
            Figure::Total => ("Total", "cost"),
            Figure::Measure(Measure::Fences) => ("Fence", "settings"),
            _ => (figure.title(), scale.unit),
        };
        let largest = appraisal.range(figure).map(|(_, most)| cell_text(appraisal, scale, most)).unwrap_or_default();
        let need = width(title, theme::regular(SMALL)).max(width(&largest, theme::strong(12.5))) + 9.0;
        room -= need + 12.0;
        if room < 0.0 && scales.len() >= always {
            break;
        }
        scales.push(scale);
        headings.push(Heading::number(title, need).unit(below));
    }
    (scales, headings)
}

fn cell_text(appraisal: &Appraisal, scale: Scale, value: f64) -> String {
    match appraisal.range(scale.figure).filter(|_| scale.figure.is_money()) {
        // Cents matter only where the plans lie close together.
        Some((least, most)) if least >= 100.0 && most - least >= 20.0 => {
            appraisal.rates.with_currency(&format!("{value:.0}"))
        }
        Some(_) => appraisal.rates.with_currency(&scale.text(value)),
        None => scale.text(value),
    }
}

fn has_swatches(appraisal: &Appraisal) -> bool {
    (2..appraisal.plans.len()).contains(&appraisal.purchases.len())
}

/// The colour of the plans that make the front's purchase at `index`.
pub(crate) fn purchase_colour(colours: &Colours, index: usize) -> Color32 {
    colours.series(index % 8)
}

pub(crate) fn signs(choice: &Choice, appraisal: &Appraisal, place: usize) -> Vec<Sign> {
    let cheapest = (appraisal.cheapest() == Some(place)).then_some(Sign::Cheapest);
    cheapest.into_iter().chain(choice.pin_on(&appraisal.front.plans[place]).map(Sign::Pin)).collect()
}

/// A line each for a plan's names, its pin, the limits that it goes over and the stock that it buys, as far as it has any.
pub(crate) fn describe(choice: &Choice, appraisal: &Appraisal, place: usize) -> Vec<String> {
    let rated = &appraisal.plans[place];
    let names = appraisal.names_of(place).map(|name| appraisal.front.job.worded(name.words()));
    let pin = choice.pin_on(&rated.plan).map(|letter| format!("Pinned as {letter}"));
    let broken = appraisal.limits.broken_by(rated).map(|(figure, most)| {
        format!("Over the limit on {}, {}", appraisal.title(figure).to_lowercase(), appraisal.text(figure, most))
    });
    let bought = rated
        .purchase
        .lines()
        .map(|(stock, sheets)| format!("Buy {sheets} × {}", tables::stock_label(&appraisal.front.job, stock)));
    names.chain(pin).chain(broken).chain(bought.take(MOST_STOCK_LINES)).collect()
}
