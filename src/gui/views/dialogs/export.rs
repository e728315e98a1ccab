//! The choice of what to export, and of which offcuts to keep.

use egui::{Align, Layout, Ui, vec2};

use super::{Footer, heading, quote};
use crate::drawing::{LeastOffcut, Offcuts, tables};
use crate::formats::export::{Kind, LabelSheet, Options, Paper, Quote};
use crate::gui::kit::field::{self, Field, INPUT_WIDTH};
use crate::gui::kit::table::{self, Heading, Line};
use crate::gui::kit::theme::ROW;
use crate::gui::kit::widgets::{self, Tone};
use crate::gui::kit::words;
use crate::gui::state::{Command, Commands, State};
use crate::gui::views::display;
use crate::model::{Job, Plan};
use crate::notation;

pub(super) fn show(ui: &mut Ui, state: &State, commands: &mut Commands) {
    let (Some((front, index)), Some(project)) = (state.runs.front_with_choice(), state.project()) else {
        return commands.push(Command::Close);
    };
    let (job, plan) = (&front.job, &front.plans[index]);
    let old = (state.export_kind, state.export_options(job));
    let kinds: Vec<Kind> = Kind::ALL.iter().copied().filter(|kind| kind.suits(job) && *kind != Kind::Offcuts).collect();
    let (mut kind, mut options) = (if kinds.contains(&old.0) { old.0 } else { Kind::Pdf }, old.1.clone());
    let is_quote = matches!(kind, Kind::Quote | Kind::QuoteTable);
    let priced = is_quote.then(|| project.present(&front).job).map(|job| (Quote::new(&job, plan), job));
    heading(ui, "Export the chosen plan");
    ui.weak(crate::gui::views::plan::goals(&front, plan).join("  ·  "));
    if let Some(caution) = state.choice.sheets.as_ref().and_then(|sheets| sheets.caution()) {
        widgets::notice(ui, Tone::Warning, |ui| ui.label(caution));
    }
    ui.add_space(4.0);
    ui.horizontal_top(|ui| {
        let shown = kind;
        ui.allocate_ui_with_layout(vec2(208.0, 0.0), Layout::top_down_justified(Align::Min), |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            ui.spacing_mut().button_padding.y = 6.0;
            for &each in &kinds {
                let title = egui::RichText::new(each.title()).color(ui.visuals().text_color());
                ui.selectable_value(&mut kind, each, title);
            }
        });
        ui.add_space(16.0);
        ui.vertical(|ui| {
            ui.add_space(6.0);
            ui.label(words::sentence(shown.about()));
            ui.add_space(4.0);
            settings(ui, shown, &mut options);
            if matches!(shown, Kind::Pdf | Kind::Svg) && !tables::tag_names(&project.job).is_empty() {
                field::row(ui, "Colours", "", |ui| display::colours(ui, &project.job, 180.0, commands));
            }
            if let Some((quote, _)) = &priced {
                quote::terms(ui, &project.job, quote, commands);
            } else if shown.can_separate() {
                let cut = state.options_for_chosen(job).numbering.map_or(0, |numbering| numbering.cut_count());
                sheets(ui, &front.job, shown, plan, cut, &mut options);
            }
        });
    });
    if (kind, &options) != (old.0, &old.1) {
        commands.push(Command::SetExport(kind, options));
    }
    let footer = Footer { no: (kind.extension() == "pdf").then_some("Print…"), ..Footer::new("Choose where…") };
    footer.show_beside(ui, commands, |ui| {
        priced.iter().for_each(|(quote, job)| _ = widgets::title(ui, &format!("Total {}", quote.total_text(job))));
    });
}

fn settings(ui: &mut Ui, kind: Kind, options: &mut Options) {
    match kind {
        Kind::Pdf | Kind::Quote => {
            let papers: Vec<_> = Paper::ALL.iter().map(|&paper| (paper, paper.title())).collect();
            let paper = field::row(ui, "Paper", "", |ui| widgets::segments(ui, INPUT_WIDTH, options.paper, &papers));
            options.paper = paper.unwrap_or(options.paper);
        }
        Kind::Labels => {
            let sheets: Vec<_> = LabelSheet::ALL.iter().map(|&sheet| (sheet, sheet.title())).collect();
            let choose = |ui: &mut Ui| widgets::choose(ui, "Label sheet", 288.0, options.label_sheet, &sheets);
            options.label_sheet = field::row(ui, "Labels", "", choose).unwrap_or(options.label_sheet);
            let skipped = Field::new("Skip", "Labels that are already gone from the first sheet").unit("used labels");
            if let Some(skipped) = skipped.count(ui, Some(options.skipped_labels as u64), 0..=99) {
                options.skipped_labels = skipped.unwrap_or(0) as usize;
            }
        }
        Kind::Dxf | Kind::Remnants => {
            let about = "R12 has nothing but lines and arcs, for older CAM programs";
            let choose =
                |ui: &mut Ui| widgets::segments(ui, INPUT_WIDTH, options.dxf_r12, &[(false, "2007"), (true, "R12")]);
            options.dxf_r12 = field::row(ui, "Version", about, choose).unwrap_or(options.dxf_r12);
        }
        _ => {}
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
}

/// Which sheets go into which files, when `cut` of them are cut. A choice that is in force is always in sight.
fn sheets(ui: &mut Ui, job: &Job, kind: Kind, plan: &Plan, cut: usize, options: &mut Options) {
    let (patterns, all) = (plan.patterns.len(), plan.patterns.iter().map(|pattern| pattern.repeat as usize).sum());
    if all > 1 || options.sheets.is_some() {
        let [name, about] = ["Sheets", "The number of a sheet, or a range such as 3-8"].map(|text| job.worded(text));
        let field = Field::new(&name, &about).hint("all");
        let read = |text: &str| Options::read_sheets(text).map_err(|problem| problem.to_string());
        let wanted = field.show(ui, &options.sheets_text(), |text| field::optional(text, read));
        options.sheets = wanted.unwrap_or(options.sheets.take());
    }
    if cut > 0 {
        let left = tables::counted(usize::saturating_sub(all, cut) as u64, job.stock_noun());
        widgets::check(ui, &mut options.only_remaining, &format!("Only what remains: {left}"));
    }
    if (patterns > 1 || options.separate) && kind != Kind::MachineSvg {
        widgets::check(ui, &mut options.separate, &format!("A file for each of the {patterns} patterns"));
    }
    if matches!(kind, Kind::MachineSvg | Kind::Dxf) || options.descriptive_names {
        widgets::check(ui, &mut options.descriptive_names, "Material and count in each file's name")
            .on_hover_text("A file for each pattern, such as plan-1_Birch-18-mm_x3");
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
    let width = if job.is_bars() { None } else { Field::new("Least width", about).margin(ui, least.width, job.unit) };
    length
        .or(width)
        .map(|_| LeastOffcut { length: length.unwrap_or(least.length), width: width.unwrap_or(least.width) })
}
