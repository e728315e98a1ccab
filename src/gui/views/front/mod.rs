//! The top of the centre: the front as a plot or in parallel coordinates, or the run's convergence, above its timeline.

mod axes;
mod boxing;
mod by_hand;
mod convergence;
mod parallel;
mod plot;
mod points;
mod purchases;
mod timeline;

use std::sync::Arc;

use egui::{CentralPanel, Color32, Frame, Margin, Panel, Ui};

pub(super) use self::convergence::effort_axis;
use super::job::method_name;
use crate::decide::Appraisal;
use crate::gui::kit::icons::Icon;
use crate::gui::kit::theme::Colours;
use crate::gui::kit::widgets::{self, Button};
use crate::gui::state::{ChoiceCommand, Commands, Run, RunCommand, Runs, State};
use crate::model::Plan;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Tab {
    #[default]
    Plot,
    Parallel,
    Convergence,
}

#[derive(Default)]
pub(super) struct Charts {
    tab: Tab,
    axes: axes::AxisChoice,
    convergence: convergence::Convergence,
}

impl Charts {
    /// `pointed` is a plan whose row is under the pointer. Returns the plan whose point is.
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        state: &State,
        run: &Run,
        pointed: Option<&Arc<Plan>>,
        commands: &mut Commands,
    ) -> Option<Arc<Plan>> {
        let appraisal = run.appraisal()?;
        widgets::bar(ui, |ui| {
            let mut tabs = vec![(Tab::Plot, "Front"), (Tab::Parallel, "Parallel"), (Tab::Convergence, "Convergence")];
            tabs.retain(|&(tab, _)| tab != Tab::Parallel || appraisal.front.objectives.len() > 2);
            let current = if tabs.iter().any(|&(tab, _)| tab == self.tab) { self.tab } else { Tab::Plot };
            self.tab = widgets::tabs(ui, current, &tabs).unwrap_or(current);
            widgets::from_right(ui, |ui| {
                runs_menu(ui, &state.runs, run, commands);
                match self.tab {
                    Tab::Convergence => return self.convergence.choosers(ui, run),
                    Tab::Plot => self.axes.menu(ui, appraisal),
                    Tab::Parallel => {}
                }
                self.hint(ui, run, appraisal, commands);
            });
        });
        let frame = Frame::new().inner_margin(Margin::symmetric(8, 0));
        let timeline = Panel::bottom("timeline").frame(frame).exact_size(32.0).show_separator_line(false);
        timeline.show(ui, |ui| ui.horizontal_centered(|ui| timeline::show(ui, state, run, commands)));
        let frame = Frame::new().inner_margin(Margin { left: 8, right: 16, top: 10, bottom: 0 });
        let pointed = pointed.and_then(|plan| appraisal.place_of(plan));
        let shown = CentralPanel::no_frame().frame(frame).show(ui, |ui| match self.tab {
            Tab::Plot => plot::show(ui, state, run, self.axes.of(appraisal), pointed, commands),
            Tab::Parallel => parallel::show(ui, state, run, pointed, commands),
            Tab::Convergence => {
                self.convergence.show(ui, &state.runs, run, commands);
                None
            }
        });
        shown.inner.map(|place| Arc::clone(&appraisal.front.plans[place]))
    }

    /// From the right: what the limits leave, or else how to set some.
    fn hint(&self, ui: &mut Ui, run: &Run, appraisal: &Appraisal, commands: &mut Commands) {
        let (colours, count) = (Colours::of(ui), appraisal.plans.len());
        if appraisal.limits.is_empty() {
            let hint = match self.tab {
                Tab::Parallel => "Drag along an axis to set a limit",
                _ if run.is_searching() => "Drag a box to search there",
                _ => "Drag a box to set limits",
            };
            if count > 1 && ui.available_width() > 6.0 * hint.len() as f32 {
                widgets::aside(ui, hint);
            }
            return;
        }
        ui.spacing_mut().item_spacing.x = 2.0;
        if Button::tool(Icon::Close, "Clear the limits").clicked(ui) {
            commands.choose(ChoiceCommand::ClearLimits);
        }
        let (text, colour, about) = match appraisal.allowed().count() {
            _ if run.is_focused() => {
                ("Searching within limits".to_owned(), colours.accent, "The search spends its time on such plans")
            }
            0 => ("None within limits".to_owned(), colours.warning, "Keep going searches for a plan that is"),
            some => (format!("{some} of {count} within limits"), colours.accent, "Keep going searches there for more"),
        };
        widgets::badge(ui, &text, colour).on_hover_text(about);
    }
}

/// Such as "Run 2: nsga2".
fn run_name(run: &Run) -> String {
    let method = run.latest().map_or("", |generation| &generation.front.method);
    format!("Run {}: {}", run.number, method.parse().map_or(method, |known| method_name(known)))
}

/// The present run has the accent, and each earlier one keeps a colour of its own.
fn earlier_colour(colours: &Colours, run: &Run) -> Color32 {
    colours.series(1 + (run.number - 1) % 7)
}

fn runs_menu(ui: &mut Ui, runs: &Runs, run: &Run, commands: &mut Commands) {
    if runs.earlier.is_empty() {
        return;
    }
    let button = Button::new(&format!("Run {}", run.number)).icon(Icon::Down).quiet().show(ui);
    let button = button.on_hover_text("Go back to an earlier run");
    egui::Popup::menu(&button).show(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for (index, earlier) in runs.earlier.iter().enumerate() {
            if ui
                .add_enabled(
                    !runs.is_running(),
                    egui::Button::new(format!("Go to {}", run_name(earlier).to_lowercase())),
                )
                .clicked()
            {
                commands.run(RunCommand::Recall(index));
            }
        }
        ui.separator();
        if ui.button("Forget the other runs").clicked() {
            commands.run(RunCommand::ForgetEarlier);
        }
    });
}
