//! The two figures that the plot is drawn in.

use egui::{Popup, PopupCloseBehavior, Ui};

use crate::decide::{Appraisal, Figure, Rated};
use crate::gui::kit::icons::Icon;
use crate::gui::kit::widgets::{self, Button};
use crate::gui::kit::words::{self, Scale};
use crate::model::{Front, Job, Measure, Tariff};

/// What the user wants across and up, which holds for as long as the front has it.
#[derive(Default)]
pub(super) struct AxisChoice(Option<[Figure; 2]>);

impl AxisChoice {
    /// By default the first two objectives. With one objective, the next most telling measure goes up.
    pub(super) fn of(&self, appraisal: &Appraisal) -> Axes {
        let chosen = self.0.filter(|figures| figures.iter().all(|&figure| appraisal.has(figure)));
        let usual = [0, 1].map(|axis| appraisal.figures[axis.min(appraisal.figures.len() - 1)]);
        Axes(chosen.unwrap_or(usual).map(|figure| Scale::of(appraisal, figure)))
    }

    pub(super) fn menu(&mut self, ui: &mut Ui, appraisal: &Appraisal) {
        let button = Button::new("Axes").icon(Icon::Down).quiet().show(ui).on_hover_text("Plot any two figures");
        let menu = Popup::menu(&button).close_behavior(PopupCloseBehavior::CloseOnClickOutside);
        menu.show(|ui| {
            ui.horizontal_top(|ui| {
                for (axis, title) in ["Across", "Up"].into_iter().enumerate() {
                    ui.vertical(|ui| self.column(ui, appraisal, axis, title));
                }
            })
        });
    }

    fn column(&mut self, ui: &mut Ui, appraisal: &Appraisal, axis: usize, title: &str) {
        let mut figures = self.of(appraisal).0.map(|scale| scale.figure);
        ui.set_width(124.0);
        widgets::caption(ui, format!("  {title}"));
        ui.spacing_mut().item_spacing.y = 0.0;
        for &figure in &appraisal.figures {
            let is_current = figures[axis] == figure;
            let item = egui::Button::new(appraisal.title(figure)).right_text(if is_current { "✓" } else { "" });
            let item = ui
                .add(item.min_size(egui::vec2(124.0, 0.0)))
                .on_hover_text(appraisal.front.job.worded(words::about(figure)));
            if item.accessible_name(format!("{title}: {}", appraisal.title(figure))).clicked() {
                // The figure of the other axis changes places with this one's.
                if figures[1 - axis] == figure {
                    figures.reverse();
                }
                figures[axis] = figure;
                self.0 = Some(figures);
            }
        }
    }
}

/// Across and up.
#[derive(Clone, Copy)]
pub(super) struct Axes(pub(super) [Scale; 2]);

impl Axes {
    fn place(self, value: impl Fn(Figure) -> Option<f64>) -> Option<[f64; 2]> {
        let [x, y] = self.0.map(|scale| value(scale.figure).map(|value| scale.apply(value)));
        Some([x?, y?])
    }

    pub(super) fn point(self, rated: &Rated) -> Option<[f64; 2]> {
        self.place(|figure| rated.value(figure))
    }

    pub(super) fn points(self, appraisal: &Appraisal) -> Vec<[f64; 2]> {
        appraisal.plans.iter().filter_map(|rated| self.point(rated)).collect()
    }

    /// Whether the figures that were found for `job` can stand here, beside those at the rates of `appraisal`.
    pub(super) fn suit(self, appraisal: &Appraisal, job: &Job) -> bool {
        let is_rated = self.0.iter().any(|scale| scale.figure.measure().is_some_and(Measure::is_rated));
        !is_rated || Tariff::new(job) == Tariff::at(job, &appraisal.rates)
    }

    /// The points of a front as it was found. It has none where an axis is no measure, or was at other rates.
    pub(super) fn measured(self, appraisal: &Appraisal, front: &Front) -> Vec<[f64; 2]> {
        let plans = if self.suit(appraisal, &front.job) { &front.plans[..] } else { &[] };
        plans.iter().filter_map(|plan| self.place(|figure| plan.value(figure.measure()?))).collect()
    }

    pub(super) fn shows(self, figure: Figure) -> bool {
        self.0.iter().any(|scale| scale.figure == figure)
    }
}
