//! What the window shows. A view reads the state and returns commands; it keeps only what is its own, such as a zoom.

mod actions;
mod compare;
mod dialogs;
mod display;
mod front;
mod job;
mod layout;
mod notices;
mod plan;
mod rates;
mod scrubber;
mod start;
mod status;
mod study;
mod top_bar;

use egui::{CentralPanel, Frame, Panel, Ui};

use super::kit::theme::Colours;
use super::state::{Commands, Dialog, Document, State, Workspace};
use crate::drawing::Colouring;
use crate::gui::kit::picture;

#[derive(Default)]
pub(super) struct Views {
    start: start::Start,
    /// The views of one job, and which job that is.
    job: (u64, JobViews),
    study: study::StudyView,
}

#[derive(Default)]
struct JobViews {
    editor: job::Editor,
    charts: front::Charts,
    layout: layout::Layout,
    plan: plan::PlanPanel,
    comparison: compare::Comparison,
}

impl Views {
    /// Shows the whole window. `dialog` is the topmost one, whose draft is its own to change.
    pub(super) fn show(&mut self, ui: &mut Ui, state: &State, dialog: Option<&mut Dialog>) -> Commands {
        let mut commands = Commands::default();
        // Applied last, so that Save and Run see what was still being typed.
        let mut shortcuts = Commands::default();
        if dialog.is_none() {
            actions::take_shortcuts(ui, state, &mut shortcuts);
        }
        picture::colour_parts(ui, state.project().map(|project| Colouring::new(&project.job)).unwrap_or_default());
        top_bar::show(ui, state, &mut commands);
        status::show(ui, state, &mut commands);
        if self.job.0 != state.jobs_opened {
            self.job = (state.jobs_opened, JobViews::default());
        }
        match (state.panes.workspace, &state.document) {
            (Workspace::Study, _) => self.study.show(ui, state, &mut commands),
            (Workspace::Plan, Some(document)) => self.job.1.show(ui, state, document, &mut commands),
            (Workspace::Plan, None) => self.start.show(ui, state, &mut commands),
        }
        match dialog {
            Some(dialog) => dialogs::show(ui, state, dialog, &mut commands),
            None => actions::take_the_rest(ui, state, &mut commands),
        }
        commands.append(shortcuts);
        commands
    }
}

impl JobViews {
    fn show(&mut self, ui: &mut Ui, state: &State, document: &Document, commands: &mut Commands) {
        let (colours, width) = (Colours::of(ui), ui.available_width());
        let (panel, backdrop) = (Frame::new().fill(colours.panel), Frame::new().fill(colours.backdrop));
        // A window of quite another size, as when it is maximised, shares itself out afresh.
        let size_class = (width / 320.0).round() as u32;
        if state.panes.shows_job && !state.choice.is_comparing {
            // Tags get room for two columns, as far as the layout can spare it.
            let has_tags = document.job().parts.iter().any(|part| !part.tags.is_empty());
            let usual = (0.33 * width).clamp(428.0, 528.0);
            let size = if has_tags { (width - 760.0).clamp(usual, usual.max(540.0)) } else { usual };
            let left = Panel::left(("job", size_class, has_tags)).frame(panel).default_size(size);
            left.size_range(320.0..=(width - 640.0).max(320.0))
                .show(ui, |ui| self.editor.show(ui, state, document, commands));
        }
        let Some(run) = state.runs.present.as_ref().filter(|run| run.shown().is_some()) else {
            CentralPanel::no_frame()
                .frame(backdrop)
                .show(ui, |ui| notices::show_nothing_yet(ui, state, document, commands));
            return;
        };
        let right = Panel::right(("plan", size_class))
            .frame(panel)
            .default_size((0.19 * width).clamp(304.0, 360.0))
            .size_range(264.0..=480.0);
        let in_table = right.show(ui, |ui| self.plan.show(ui, state, run, commands)).inner;
        CentralPanel::no_frame().frame(backdrop).show(ui, |ui| {
            if state.choice.is_comparing {
                return self.comparison.show(ui, state, run, commands);
            }
            notices::show_banner(ui, state, document, commands);
            let height = ui.available_height();
            let top = Panel::top(("charts", size_class))
                .frame(backdrop)
                .resizable(true)
                .default_size((0.48 * height).min(440.0));
            let top = top.size_range(180.0..=(height - 140.0).max(180.0));
            let charts = |ui: &mut Ui| self.charts.show(ui, state, run, in_table.as_ref(), commands);
            let on_plot = if state.panes.shows_charts { top.show(ui, charts).inner } else { None };
            CentralPanel::no_frame().show(ui, |ui| self.layout.show(ui, state, run, on_plot.or(in_table), commands));
        });
    }
}
