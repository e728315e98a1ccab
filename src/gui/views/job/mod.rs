//! The left panel, where the job is edited: its parts and stock, its machine, and what to search for.

mod edges;
mod group;
mod machine;
mod picker;
mod search;
mod sheet;

use egui::{CentralPanel, Panel, ScrollArea, Ui};

pub(super) use self::search::{budget_fields, method_name};
use crate::drawing::tables::{counted, stock_label};
use crate::gui::grid::Grid;
use crate::gui::kit::icons::Icon;
use crate::gui::kit::theme::ROW;
use crate::gui::kit::widgets::{self, BAR, Button};
use crate::gui::kit::{field, words};
use crate::gui::state::{ChoiceCommand, Command, Commands, Document, JobTab, Panes, State};
use crate::model::{Job, Part, Place, Stock, Turn};

pub(super) const TURNS: [(Turn, &str); 4] = [
    (Turn::None, "Not at all"),
    (Turn::Half, "By half turns"),
    (Turn::Quarter, "By quarter turns"),
    (Turn::Any, "To any angle"),
];

#[derive(Default)]
pub(super) struct Editor {
    parts: Grid,
    stock: Grid,
    /// The stock whose trims and defects stand in place of the lists.
    opened: Option<usize>,
    /// Whether a group stood below the parts in the last frame.
    shows_block: bool,
    has_been_shown: bool,
}

impl Editor {
    pub(super) fn show(&mut self, ui: &mut Ui, state: &State, document: &Document, commands: &mut Commands) {
        let job = document.job();
        self.parts.asked.material |= !state.shop.materials.is_empty();
        if !std::mem::replace(&mut self.has_been_shown, true) && job.parts.is_empty() {
            self.parts.go_to::<Part>(job, 0, "name");
        }
        self.opened.take_if(|row| state.reveals_fault || state.choice.reveals_lit || *row >= job.stock.len());
        match document.faults().first().filter(|_| state.reveals_fault).map(|fault| (fault.place, fault.field)) {
            Some((Place::Part(row), field)) => self.parts.go_to::<Part>(job, row, field),
            Some((Place::Stock(row), field)) if field.starts_with("defects") || field.starts_with("trims") => {
                self.opened = Some(row);
            }
            Some((Place::Stock(row), field)) => self.stock.go_to::<Stock>(job, row, field),
            Some((Place::Job, "parts")) => self.parts.go_to::<Part>(job, 0, "name"),
            Some((Place::Job, "stock")) => self.stock.go_to::<Stock>(job, 0, "name"),
            _ => {}
        }
        widgets::bar(ui, |ui| {
            let tabs = [
                (JobTab::Lists, "Cut list"),
                (JobTab::Machine, "Machine"),
                (JobTab::Search, "Goals"),
                (JobTab::Rates, "Rates"),
            ];
            if let Some(job_tab) = widgets::tabs(ui, state.panes.job_tab, &tabs) {
                self.opened = None;
                commands.push(Command::SetPanes(Panes { job_tab, ..state.panes }));
            }
            widgets::from_right(ui, |ui| widgets::aside(ui, words::task(job.task).0));
        });
        if let (JobTab::Lists, Some(row)) = (state.panes.job_tab, self.opened) {
            return self.one_stock(ui, document, row, commands);
        } else if state.panes.job_tab == JobTab::Lists {
            self.parts.follow::<Part>(ui, job, state.choice.lit, state.choice.reveals_lit);
            picker::bar(ui, state, job, commands);
            return self.lists(ui, document, commands);
        }
        ScrollArea::vertical().id_salt(state.panes.job_tab).auto_shrink(false).show(ui, |ui| {
            widgets::padded(ui, |ui| match state.panes.job_tab {
                JobTab::Machine => machine::show(ui, state, document, commands),
                JobTab::Rates => super::rates::show(ui, document, commands),
                _ => search::show(ui, state, document, commands),
            });
        });
    }

    fn one_stock(&mut self, ui: &mut Ui, document: &Document, row: usize, commands: &mut Commands) {
        widgets::bar(ui, |ui| {
            if Button::new("Back to the lists").icon(Icon::Left).quiet().clicked(ui) {
                self.opened = None;
            }
            widgets::from_right(ui, |ui| widgets::aside(ui, stock_label(document.job(), row)));
        });
        ScrollArea::vertical().id_salt("one stock").auto_shrink(false).show(ui, |ui| {
            widgets::padded(ui, |ui| sheet::show(ui, document, row, commands));
        });
    }

    fn lists(&mut self, ui: &mut Ui, document: &Document, commands: &mut Commands) {
        let job = document.job();
        let height = (BAR + ROW * (job.stock.len().max(2) + 2) as f32 + 8.0).min(0.36 * ui.available_height());
        let stock = Panel::bottom("stock").frame(egui::Frame::NONE).exact_size(height.round());
        stock.show(ui, |ui| self.stock.show::<Stock>(ui, document, &own_rules(job), |_, _| {}, commands));
        self.opened = self.stock.take_tool_rows().map(|rows| rows.first().copied().unwrap_or(0));
        let block = self.parts.row().and_then(|row| job.block_of(job.parts.get(row)?));
        if !std::mem::replace(&mut self.shows_block, block.is_some()) && block.is_some() {
            self.parts.reveal();
        }
        if let Some(block) = block {
            let panel = Panel::bottom("group").frame(egui::Frame::NONE).exact_size(group::HEIGHT);
            panel.show(ui, |ui| group::show(ui, job, &block, commands));
        }
        let pieces = counted(job.parts.iter().map(|part| u64::from(part.wanted())).sum(), "piece");
        let summary = match words::unit_symbol(job.unit) {
            "" => pieces,
            unit => format!("{pieces}, in {unit}"),
        };
        let colours = |ui: &mut Ui, commands: &mut Commands| super::display::colours(ui, job, 150.0, commands);
        CentralPanel::no_frame().show(ui, |ui| self.parts.show::<Part>(ui, document, &summary, colours, commands));
        self.parts.take_tool_rows().into_iter().for_each(|rows| group::make(job, &rows, commands));
        if let Some(row) = self.parts.take_visited() {
            commands.choose(ChoiceCommand::Light(Some(row).filter(|&row| row < job.parts.len())));
        }
    }
}

/// What the table of stock does not show, such as "2 defects, own trims on 1".
fn own_rules(job: &Job) -> String {
    let defects: usize = job.stock.iter().map(|stock| job.defects_of(stock).len()).sum();
    let trimmed = job.stock.iter().filter(|stock| !stock.trims.is_empty()).count();
    let rules = [(defects, counted(defects as u64, "defect")), (trimmed, format!("own trims on {trimmed}"))];
    rules.into_iter().filter(|(count, _)| *count > 0).map(|(_, words)| words).collect::<Vec<_>>().join(", ")
}

fn section(ui: &mut Ui, title: &str) {
    ui.add_space(8.0);
    widgets::title(ui, title);
}

/// The faults of `field` at `place`, to stand below it.
fn faults(ui: &mut Ui, document: &Document, place: Place, field: &str) {
    for fault in document.faults_at(place).filter(|fault| fault.field == field) {
        field::problem(ui, &format!("{} {}", fault.field, fault.problem));
    }
}
