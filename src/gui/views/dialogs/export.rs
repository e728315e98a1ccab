//! The choice of what to export, and of which offcuts to keep.

use egui::{Align, Layout, Ui, vec2};

use super::{Footer, heading};
use crate::drawing::{LeastOffcut, Offcuts, tables};
use crate::formats::export::{Kind, LabelSheet, Options, Paper};
use crate::gui::kit::field::{self, Field, INPUT_WIDTH};
use crate::gui::kit::table::{self, Heading, Line};
use crate::gui::kit::theme::ROW;
use crate::gui::kit::widgets::{self, Tone};
use crate::gui::kit::words;
use crate::gui::state::{Command, Commands, State};
use crate::model::Job;
use crate::notation;

pub(super) fn show(ui: &mut Ui, state: &State, commands: &mut Commands) {
    let Some((front, plan)) = state.runs.front_with_choice() else { return commands.push(Command::Close) };
    let job = &front.job;
    let old = (state.export_kind, state.export_options(job));
    let kinds: Vec<Kind> = Kind::ALL.iter().copied().filter(|kind| kind.suits(job) && *kind != Kind::Offcuts).collect();
    let (mut kind, mut options) = (if kinds.contains(&old.0) { old.0 } else { Kind::Pdf }, old.1.clone());
    heading(ui, "Export the chosen plan");
    ui.weak(crate::gui::views::plan::goals(&front, &front.plans[plan]).join("  ·  "));
    if state.runs.is_stale {
        widgets::notice(ui, Tone::Warning, |ui| {
            ui.label("This plan is for the job as it was before your last changes.")
        });
    }
    ui.add_space(4.0);
    ui.horizontal_top(|ui| {
        ui.allocate_ui_with_layout(vec2(208.0, 0.0), Layout::top_down_justified(Align::Min), |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            ui.spacing_mut().button_padding.y = 6.0;
            for &each in &kinds {
                ui.selectable_value(
                    &mut kind,
                    each,
                    egui::RichText::new(each.title()).color(ui.visuals().text_color()),
                );
            }
        });
        ui.add_space(16.0);
        ui.vertical(|ui| {
            ui.add_space(6.0);
            ui.label(words::sentence(kind.about()));
            ui.add_space(4.0);
            settings(ui, kind, front.plans[plan].patterns.len(), &mut options);
        });
    });
    if (kind, &options) != (old.0, &old.1) {
        commands.push(Command::SetExport(kind, options));
    }
    Footer::new("Choose where…").show(ui, commands);
}

fn settings(ui: &mut Ui, kind: Kind, patterns: usize, options: &mut Options) {
    if kind == Kind::Pdf {
        let papers: Vec<_> = Paper::ALL.iter().map(|&paper| (paper, paper.title())).collect();
        let paper = field::row(ui, "Paper", "", |ui| widgets::segments(ui, INPUT_WIDTH, options.paper, &papers));
        options.paper = paper.unwrap_or(options.paper);
    } else if kind == Kind::Labels {
        let sheets: Vec<_> = LabelSheet::ALL.iter().map(|&sheet| (sheet, sheet.title())).collect();
        let sheet =
            field::row(ui, "Labels", "", |ui| widgets::choose(ui, "Label sheet", 288.0, options.label_sheet, &sheets));
        options.label_sheet = sheet.unwrap_or(options.label_sheet);
        let skipped = Field::new("Skip", "Labels that are already gone from the first sheet").unit("used labels");
        if let Some(skipped) = skipped.count(ui, Some(options.skipped_labels as u64), 0..=99) {
            options.skipped_labels = skipped.unwrap_or(0) as usize;
        }
    }
    if kind.extension() == "pdf" {
        let font =
            Field::new("Spare font", "The path of a font file, for names in scripts that the built-in font lacks")
                .hint("none");
        let read = |text: &str| match std::path::PathBuf::from(text) {
            path if path.is_file() => Ok(path),
            _ => Err("there is no such file".to_owned()),
        };
        let current = field::text_of(options.spare_font.as_deref().map(std::path::Path::display));
        options.spare_font =
            font.show(ui, &current, |text| field::optional(text, read)).unwrap_or(options.spare_font.take());
    }
    if patterns > 1 && kind.can_separate() && kind != Kind::MachineSvg {
        widgets::check(ui, &mut options.separate, &format!("A file for each of the {patterns} patterns"));
    }
}

pub(super) fn show_offcuts(ui: &mut Ui, state: &State, commands: &mut Commands) {
    let Some((front, plan)) = state.runs.front_with_choice() else { return commands.push(Command::Close) };
    let (job, mut options) = (&front.job, state.export_options(&front.job));
    heading(ui, "Keep offcuts");
    ui.weak("The leftovers of this plan go into a stock list. Open it in the next job, and they are used first.");
    if let Some(least_offcut) = least_size(ui, job, options.least_offcut) {
        options.least_offcut = least_offcut;
        commands.push(Command::SetExport(state.export_kind, options.clone()));
    }
    let offcuts = options.least_offcut.listed(job, (1..).zip(&front.plans[plan].patterns));
    let total = offcuts.iter().map(|offcuts| offcuts.quantity).sum();
    ui.allocate_ui(vec2(ui.available_width(), 8.0 * ROW), |ui| {
        let headings = [Heading::text("From", 3.0), Heading::number("Size", 2.4), Heading::number("Count", 0.9)];
        table::show(ui, "offcuts", &headings, offcuts.len(), None, |row| {
            let Offcuts { stock, length, width, quantity, .. } = offcuts[row];
            let cells = vec![tables::stock_label(job, stock), notation::size(length, width, job), quantity.to_string()];
            Line { cells, ..Line::default() }
        });
    });
    Footer::new("Choose where…").show_beside(ui, commands, |ui| _ = ui.weak(tables::counted(total, "offcut")));
}

fn least_size(ui: &mut Ui, job: &Job, least: LeastOffcut) -> Option<LeastOffcut> {
    let about = "A smaller leftover is waste, whichever way it lies";
    let length = Field::new("Least length", about).margin(ui, least.length, job.unit);
    let width = Field::new("Least width", about).margin(ui, least.width, job.unit);
    length
        .or(width)
        .map(|_| LeastOffcut { length: length.unwrap_or(least.length), width: width.unwrap_or(least.width) })
}
