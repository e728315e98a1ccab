//! The chosen plan at a glance: its names, what it trades, its figures, and how far it is from the bound.
//!
//! Each piece has the same height for every plan of a front, so that nothing below moves under the pointer.

use std::sync::Arc;

use egui::accesskit::Role;
use egui::{Align, Color32, Rect, RichText, Sense, StrokeKind, Ui, WidgetInfo, pos2, vec2};

use crate::decide::{self, Appraisal, Figure, Name, Rated};
use crate::gui::kit::chart::Sign;
use crate::gui::kit::theme::{self, Colours, SMALL};
use crate::gui::kit::widgets::{self, one_line, paint_text};
use crate::gui::kit::words;
use crate::gui::state::{Command, Commands, JobTab, Panes, RunCommand, State};
use crate::model::{Measure, Task};

const LINE: f32 = 15.5;
/// The width of an average letter, for telling how many lines a sentence may come to.
const LETTER: f32 = 6.4;

pub(super) fn show(ui: &mut Ui, state: &State, appraisal: &Appraisal, rated: &Rated, commands: &mut Commands) {
    names(ui, appraisal, appraisal.place_of(&rated.plan), commands);
    let leading = appraisal.leading();
    if appraisal.plans.len() > 1 {
        let text = match decide::trade(appraisal, rated) {
            Some(trade) => format!("Against the leanest: {trade}."),
            None => "This is the leanest plan. The others give up some stock to gain elsewhere.".to_owned(),
        };
        paragraph(ui, (36 + 22 * leading.len()).clamp(80, 136), RichText::new(text).size(12.5));
    }
    let (large, small) = (leading.len().min(4), appraisal.in_order());
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let columns = if large == 3 { 3 } else { 2 };
        small[..large].chunks(columns).for_each(|row| cells(ui, appraisal, rated, row, columns, true));
        small[large..].chunks(2).for_each(|row| cells(ui, appraisal, rated, row, 2, false));
    });
    // Whole sheets say more than an area does.
    let telling = [Measure::Sheets].into_iter().filter(|_| appraisal.leanness() != Measure::Waste);
    let mut measures = telling.chain([appraisal.leanness()]).chain(appraisal.front.objectives.iter().copied());
    if let Some(gap) = measures.find_map(|measure| decide::gap(appraisal, rated, measure)) {
        paragraph(ui, 72, RichText::new(gap).size(SMALL).weak());
    }
    if appraisal.is_outdated() {
        widgets::caption(ui, "These figures are at the new rates. Run again to search at them.");
    }
    let link = match &appraisal.front.job {
        job if job.counts_stock_for_money() && !appraisal.has(Figure::NET_COST) => match job.task {
            Task::Sheets => "Stock is counted in sheets. Add a price",
            Task::Bars => "Stock is counted in bars. Add a price",
            _ => "Stock is counted by size. Add a price",
        },
        _ if appraisal.price().is_none() => "Add your rates to see time and money",
        job if appraisal.rates.material_price.is_none() && job.first_free_stock().is_some() => {
            "Some stock has no price, and counts as free"
        }
        _ => return,
    };
    if state.panes.job_tab != JobTab::Rates {
        let link = ui.link(RichText::new(link).size(12.0));
        if link.on_hover_text("With prices and times, the cheapest plan is marked").clicked() {
            commands.push(Command::SetPanes(Panes { shows_job: true, job_tab: JobTab::Rates, ..state.panes }));
        }
    }
}

/// `text`, in the room that one of this many `letters` would need.
fn paragraph(ui: &mut Ui, letters: usize, text: RichText) {
    let lines = (letters as f32 * LETTER / ui.available_width()).ceil();
    ui.vertical(|ui| {
        ui.set_min_height(lines * LINE);
        ui.label(text);
    });
}

/// A button for each plan that has a name. Those of the chosen plan are filled.
fn names(ui: &mut Ui, appraisal: &Appraisal, chosen: Option<usize>, commands: &mut Commands) {
    if appraisal.names.is_empty() {
        return;
    }
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
        ui.spacing_mut().interact_size.y = 22.0;
        ui.horizontal_wrapped(|ui| {
            for &(name, place) in &appraisal.names {
                let among = if appraisal.limits.is_empty() { "" } else { " within your limits" };
                let about = match name {
                    Name::Balanced => format!(
                        "Plan {}: the nearest to the best of every goal{among}, for 5 % more material at most",
                        place + 1
                    ),
                    Name::Least(figure) => {
                        format!(
                            "Plan {}: none{among} is lower in {}",
                            place + 1,
                            appraisal.title(figure).to_lowercase()
                        )
                    }
                };
                if chip(ui, name, &appraisal.front.job.worded(name.words()), chosen == Some(place))
                    .on_hover_text(about)
                    .clicked()
                {
                    commands.run(RunCommand::Pick(Arc::clone(&appraisal.front.plans[place])));
                }
            }
        });
    });
}

fn chip(ui: &mut Ui, name: Name, words: &str, is_chosen: bool) -> egui::Response {
    let colours = Colours::of(ui);
    let text = one_line(ui.painter(), words, theme::regular(SMALL), f32::INFINITY);
    let sign = if name.is_cheapest() { 13.0 } else { 0.0 };
    let (rect, response) = ui.allocate_exact_size(vec2(text.size().x + sign + 14.0, 22.0), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::RadioButton, true, is_chosen, words));
    let (fill, edge, ink) = match (is_chosen, response.hovered()) {
        (true, _) => (colours.tint(colours.accent), (1.5, colours.accent), colours.text),
        (false, true) => (colours.hovered, (0.0, Color32::TRANSPARENT), colours.text),
        (false, false) => (colours.raised, (0.0, Color32::TRANSPARENT), colours.weak),
    };
    ui.painter().rect(rect, 11.0, fill, edge, StrokeKind::Inside);
    if name.is_cheapest() {
        Sign::Cheapest.paint(ui.painter(), rect.left_center() + vec2(11.5, 0.0), colours);
    }
    ui.painter().galley(pos2(rect.left() + 7.0 + sign, rect.center().y - text.size().y / 2.0), text, ink);
    widgets::focus_ring(ui, &response);
    response
}

/// A row of `figures` in this many `columns`: large and below their titles, or small and beside them.
fn cells(ui: &mut Ui, appraisal: &Appraisal, rated: &Rated, figures: &[Figure], columns: usize, is_large: bool) {
    if figures.is_empty() {
        return;
    }
    let (colours, gap) = (Colours::of(ui), if is_large { 4.0 } else { 14.0 });
    let height = if is_large { 40.0 } else { 18.0 };
    let (row, whole) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
    let step = (row.width() + if columns == 2 { 14.0 } else { gap }) / columns as f32;
    for (column, &figure) in figures.iter().enumerate() {
        let Some(value) = rated.value(figure) else { continue };
        let rect = Rect::from_min_size(row.min + vec2(step * column as f32, 0.0), vec2(step - gap, height));
        let (title, text) = (&appraisal.title(figure), appraisal.text(figure, value));
        if is_large {
            let (above, below) = rect.with_max_y(rect.bottom() - 5.0).split_top_bottom_at_y(rect.top() + 14.0);
            let width = one_line(ui.painter(), &text, theme::strong(17.0), f32::INFINITY).size().x;
            let font = theme::strong((17.0 * (rect.width() - 4.0) / width).clamp(10.0, 17.0).floor());
            paint_text(ui.painter(), above, Align::Min, title, theme::regular(SMALL), colours.weak);
            paint_text(ui.painter(), below, Align::Min, &text, font, colours.text);
        } else {
            let width = one_line(ui.painter(), &text, theme::regular(12.0), rect.width()).size().x;
            let before = rect.with_max_x(rect.right() - width - 4.0);
            paint_text(ui.painter(), before, Align::Min, title, theme::regular(12.0), colours.weak);
            paint_text(ui.painter(), rect, Align::Max, &text, theme::regular(12.0), colours.text);
        }
        let response = ui.interact(rect, whole.id.with(figure), Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(Role::Label, true, format!("{title}: {text}")));
        response.on_hover_ui(|ui| _ = ui.label(explanation(appraisal, rated, figure)));
    }
}

fn explanation(appraisal: &Appraisal, rated: &Rated, figure: Figure) -> String {
    let (estimate, money) = (rated.estimate, |sum| appraisal.text(Figure::Total, sum));
    let more = match figure {
        Figure::NET_COST if estimate.offcuts > 0.0 => {
            Some(format!("Stock {}, less {} for offcuts.", money(estimate.stock), money(estimate.offcuts)))
        }
        Figure::Measure(measure) => decide::gap(appraisal, rated, measure),
        Figure::Total if estimate.offcuts > 0.0 => Some(format!(
            "Stock {}, less {} for offcuts, and time {}.",
            money(estimate.stock),
            money(estimate.offcuts),
            money(estimate.work)
        )),
        Figure::Total => Some(format!("Stock {}, and time {}.", money(estimate.stock), money(estimate.work))),
        Figure::ToBuy | Figure::UnitCost => None,
    };
    [words::sentence(&appraisal.front.job.worded(words::about(figure)))]
        .into_iter()
        .chain(more)
        .collect::<Vec<_>>()
        .join(" ")
}
