//! The stock and the banding that a plan takes, to be pulled from the store.

use egui::Ui;

use crate::drawing::tables;
use crate::gui::kit::widgets;
use crate::model::{Job, Plan};
use crate::notation;

pub(super) fn show(ui: &mut Ui, job: &Job, plan: &Plan) {
    for (index, tables::Pull { sheets, length, .. }) in tables::to_pull(job, (1..).zip(&plan.patterns)) {
        let stock = &job.stock[index];
        let (size, amount) = match stock.length.filter(|_| !job.task.has_open_length()) {
            Some(sheet) => (notation::size(sheet, stock.width, job), tables::counted(sheets, job.stock_noun())),
            None => (notation::length_with_unit(stock.width, job) + " wide", tables::long_length(length, job)),
        };
        item(ui, &tables::stock_label(job, index), &size, &amount);
    }
    for (band, (edges, length)) in tables::banding_totals(job, plan) {
        let about = format!("Edge band, on {}", tables::counted(edges, "edge"));
        item(ui, &tables::band_label(band, job.unit), &about, &tables::long_length(length, job));
    }
}

fn item(ui: &mut Ui, name: &str, about: &str, amount: &str) {
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.spacing_mut().interact_size.y = 16.0;
        ui.label(name);
        ui.horizontal(|ui| {
            widgets::caption(ui, about);
            widgets::from_right(ui, |ui| widgets::title(ui, amount));
        });
    });
    ui.add_space(2.0);
}
