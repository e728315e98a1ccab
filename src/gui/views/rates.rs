//! The shop's prices and times. They belong to the job, and the plans in view follow a change of them at once.

use egui::Ui;

use crate::decide::{self, Rate};
use crate::drawing::tables;
use crate::gui::kit::field::{self, Field};
use crate::gui::kit::widgets::{self, Tone};
use crate::gui::kit::words;
use crate::gui::state::{Commands, Document};
use crate::model::{BAR_WIDTH, Cutter, Job, LeastOffcut, Place, Rates, Task};
use crate::notation;

pub(super) fn show(ui: &mut Ui, document: &Document, commands: &mut Commands) {
    let job = document.job();
    ui.weak("With these, every plan shows its money and minutes, and the cheapest is suggested. Any may stay empty.");
    if let Some(advice) = what_is_missing(job) {
        widgets::notice(ui, Tone::Info, |ui| ui.label(advice));
    }
    let sections: [(&str, &[Rate]); 3] = [
        ("Material", &[Rate::MaterialPrice, Rate::OffcutPercent]),
        ("Time", &Rate::TIMES),
        ("Machine and crew", &[Rate::Hourly]),
    ];
    for (title, rates) in sections {
        ui.add_space(4.0);
        widgets::title(ui, title);
        if rates.contains(&Rate::MaterialPrice) && job.stock.iter().any(|stock| stock.cost.is_some()) {
            widgets::caption(ui, "Stock that has a price in the cut list is charged at that price.");
        }
        rates.iter().filter(|rate| rate.applies(job)).for_each(|&rate| line(ui, job, rate, commands));
        if rates.contains(&Rate::OffcutPercent) && Rate::OffcutPercent.applies(job) {
            least_offcut(ui, job, commands);
        }
    }
    currency(ui, job, commands);
    for fault in document.faults_at(Place::Job).filter(|fault| fault.field.starts_with("rates")) {
        field::problem(ui, &fault.to_string());
    }
}

/// The machine's times alone.
pub(super) fn times(ui: &mut Ui, job: &Job, commands: &mut Commands) {
    Rate::TIMES.into_iter().filter(|rate| rate.applies(job)).for_each(|rate| line(ui, job, rate, commands));
}

fn least_offcut(ui: &mut Ui, job: &Job, commands: &mut Commands) {
    let about = "Every leftover that holds this size counts, by what it has beyond it, so that one large offcut is worth \
                 more than several small. Without it, only the largest of each material counts";
    let side = |side| notation::length(side, job.unit);
    let current = job.rates.least_offcut.map(|least| match job.is_bars() {
        true => side(least.length),
        false => format!("{} × {}", side(least.length), side(least.width)),
    });
    let read = |text: &str| match &notation::split_size(text)[..] {
        _ if job.is_bars() => Ok(LeastOffcut::new(field::read_margin(text, job.unit)?, BAR_WIDTH)),
        [length, width] => {
            Ok(LeastOffcut::new(field::read_margin(length, job.unit)?, field::read_margin(width, job.unit)?))
        }
        _ => Err("type a length and a width, such as 400 x 200".to_owned()),
    };
    let field = Field::new("Least offcut", about).hint("the largest only").unit(words::unit_symbol(job.unit));
    let least = field.show(ui, &current.unwrap_or_default(), |text| field::optional(text, read));
    commands.set(least, |job| &mut job.rates.least_offcut);
}

fn currency(ui: &mut Ui, job: &Job, commands: &mut Commands) {
    let read = |text: &str| match text.chars().count() {
        ..=Rates::LONGEST_CURRENCY => Ok(text.to_owned()),
        _ => Err("type a sign or a code, such as $ or CHF".to_owned()),
    };
    let field = Field::new("Currency", "It stands before sums of money, here and on quotes").hint("$, €, CHF…");
    let currency =
        field.show(ui, job.rates.currency.as_deref().unwrap_or_default(), |text| field::optional(text, read));
    commands.set(currency, |job| &mut job.rates.currency);
}

fn line(ui: &mut Ui, job: &Job, rate: Rate, commands: &mut Commands) {
    let (yardstick, is_contour) = (Rates::yardstick(job.unit).1, job.machine.cutter == Cutter::Contour);
    let (label, about, unit) = match rate {
        Rate::MaterialPrice => {
            let square = if job.is_bars() { "" } else { "²" };
            ("Price of material", "For stock that has no price in the cut list", format!("per {yardstick}{square}"))
        }
        Rate::OffcutPercent => ("Worth of an offcut", "What a leftover is still worth to you", "% of its price".into()),
        Rate::SetupMinutes => {
            ("Setup", "The time to set the machine for each different pattern", "minutes each".into())
        }
        Rate::SheetSeconds => ("Loading", "The time to load a sheet, or a stack of them", "seconds a sheet".into()),
        Rate::CutSeconds if is_contour => ("Pierce", "The time to start each outline and hole", "seconds each".into()),
        Rate::CutSeconds => ("Cut", "The time to line up and make each cut", "seconds each".into()),
        Rate::TurnSeconds => ("Turn", "The time to take up a piece, or to turn one", "seconds each".into()),
        Rate::FenceSeconds if job.is_bars() => ("Stop", "The time to set the stop to a length", "seconds each".into()),
        Rate::FenceSeconds => ("Fence", "The time to set the rip fence or the crosscut stop", "seconds each".into()),
        Rate::Speed if job.task == Task::Rolls => {
            ("Line speed", "How fast the roll runs through the machine", format!("{yardstick} a minute"))
        }
        Rate::Speed => ("Cutting speed", "Adds time for the length that is cut", format!("{yardstick} a minute")),
        Rate::Hourly => ("Hourly rate", "The price of an hour of the machine and its crew", "per hour".into()),
    };
    let read = |text: &str| {
        let most = if rate == Rate::OffcutPercent { 100.0 } else { Rates::MOST };
        match field::read_number(text, 0.0..=most)? {
            speed if rate == Rate::Speed && speed < Rates::LEAST_SPEED => Err("a speed must be above zero".to_owned()),
            number => Ok(number),
        }
    };
    let current = field::text_of(rate.of(job, &job.rates).map(words::plain));
    if let Some(value) = Field::new(label, &job.worded(about))
        .unit(&job.worded(&unit))
        .show(ui, &current, |text| field::optional(text, read))
    {
        commands.edit(move |job| *rate.field(&mut job.rates) = value);
    }
}

/// Why the rates that are given do not add up to a true total cost yet.
pub(super) fn what_is_missing(job: &Job) -> Option<String> {
    if let Some(stock) = job.first_free_stock() {
        let stock = tables::stock_label(job, stock);
        return Some(format!("{stock} has no price, so it counts as free. Give it one, or add a price of material."));
    }
    let advice = match (job.rates.has_times(), job.rates.hourly.is_some()) {
        _ if job.counts_stock_for_money() && job.task.is_sheets_or_bars() => {
            "No price is given, so stock is counted in sheets. Price it in the cut list, or add a price of material."
        }
        (true, _) if !decide::has_prices(job, &job.rates) => {
            "Add a price of material, and the cheapest plan will be marked."
        }
        (true, false) => "Add an hourly rate, and the time will count towards the cost.",
        (false, true) => "Add a time, so that the hourly rate has something to price.",
        _ => return None,
    };
    Some(job.worded(advice))
}
