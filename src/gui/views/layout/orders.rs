//! Each part's demand, production, and surplus or shortfall.

use egui::Ui;

use super::Drawn;
use crate::drawing::{Colouring, tables};
use crate::gui::kit::table::{self, Heading, Line};
use crate::gui::kit::{picture, words};
use crate::model::Task;

/// Returns the part whose row was clicked.
pub(super) fn show(ui: &mut Ui, drawn: &Drawn, lit: Option<usize>) -> Option<usize> {
    let job = &drawn.job;
    let orders = drawn.orders();
    let [noun, demand, difference] = match job.task {
        Task::Rolls => ["Order", "Demand", "Surplus"],
        Task::Fill => ["Part", "At most", "Left out"],
        _ => ["Part", "Demand", "Missing"],
    };
    let numbers = [demand, "Production", difference].map(|title| Heading::number(title, 1.1));
    let headings: Vec<Heading> =
        [Heading::text(noun, 2.4), Heading::text("Size", 1.8)].into_iter().chain(numbers).collect();
    let (palette, colouring) = (picture::palette(ui), Colouring::new(job));
    let pointed = table::show(ui, "orders", &headings, orders.len(), None, |row| {
        let order = orders[row];
        let difference = match order.demand.saturating_sub(order.production) {
            0 if order.surplus() == 0 => "–".to_owned(),
            0 => format!("+{}", words::grouped(order.surplus())),
            missing if job.task == Task::Rolls => format!("−{}", words::grouped(missing)),
            missing => words::grouped(missing),
        };
        let [demand, production] = [order.demand, order.production].map(words::grouped);
        let cells =
            vec![job.part_label(order.part), tables::part_size(job, order.part), demand, production, difference];
        let (swatch, name) = (Some(picture::colour(palette.part(colouring.hue(order.part)))), Some(cells.join(", ")));
        Line { cells, swatch, name, is_selected: lit == Some(order.part), ..Line::default() }
    });
    pointed.clicked.map(|row| orders[row].part)
}
