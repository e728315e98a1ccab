//! The dialog for the shop's machines, materials and rack. Each change is written at once.

mod machines;
mod materials;
mod rack;

use egui::{Align, Label, Layout, Margin, RichText, ScrollArea, TextEdit, Ui, vec2};

pub(super) use self::rack::offcut;
use super::{Footer, heading};
use crate::gui::kit::icons::Icon;
use crate::gui::kit::theme::ROW;
use crate::gui::kit::widgets::{self, Button, Tone};
use crate::gui::kit::{field, words};
use crate::gui::state::{Commands, ShopDraft, ShopTab, State};
use crate::model::Unit;
use crate::shop::Item;

const HEIGHT: f32 = 300.0;

pub(super) fn show(ui: &mut Ui, state: &State, draft: &mut ShopDraft, commands: &mut Commands) {
    ui.horizontal(|ui| {
        heading(ui, "The shop");
        widgets::from_right(ui, |ui| {
            let tabs = [(ShopTab::Machines, "Machines"), (ShopTab::Materials, "Materials"), (ShopTab::Rack, "Rack")];
            widgets::segments(ui, 270.0, draft.tab, &tabs).into_iter().for_each(|tab| *draft = ShopDraft::new(tab));
        });
    });
    if let Some(failure) = &state.shop_failure {
        widgets::notice(ui, Tone::Error, |ui| ui.label(words::sentence(&failure.to_string())));
    } else {
        match draft.tab {
            ShopTab::Machines => machines::show(ui, state, draft, commands),
            ShopTab::Materials => materials::show(ui, state, draft, commands),
            ShopTab::Rack => rack::show(ui, state, draft, commands),
        }
        draft.problem.iter().for_each(|problem| field::problem(ui, problem));
    }
    let mut later = Commands::default();
    Footer { cancel: None, ..Footer::new("Close") }.show_beside(ui, commands, |ui| {
        if let Some(item) = draft.deleted.clone() {
            if Button::new(&format!("Bring {} back", item.name())).icon(Icon::Undo).clicked(ui) {
                draft.deleted = None;
                later.change_shop(move |shop| shop.restore(item));
            }
        } else if let Some(path) = state.shop_path() {
            ui.allocate_ui(vec2(ui.available_width() - 100.0, ROW), |ui| {
                widgets::aside(ui, path.display().to_string())
            });
        }
    });
    commands.append(later);
}

/// The button that deletes the `item` called `name`.
fn bin(ui: &mut Ui, name: &str, item: impl FnOnce() -> Item, draft: &mut ShopDraft, commands: &mut Commands) {
    if Button::tool(Icon::Bin, &format!("Delete {name}")).clicked(ui) {
        let item = draft.deleted.insert(item()).clone();
        commands.change_shop(move |shop| shop.remove(&item));
    }
}

/// A list of the same height however long it is. `if_empty` stands in it when it has no rows.
fn list(ui: &mut Ui, if_empty: Option<&str>, rows: impl FnOnce(&mut Ui)) {
    ui.separator();
    ScrollArea::vertical().max_height(HEIGHT).min_scrolled_height(HEIGHT).auto_shrink(false).show(ui, |ui| {
        ui.set_width(ui.available_width() - 12.0);
        ui.spacing_mut().item_spacing.y = 4.0;
        if_empty.into_iter().for_each(|text| _ = ui.weak(text));
        rows(ui);
    });
    ui.separator();
}

/// `text` in a column of this `width`.
fn cell(ui: &mut Ui, width: f32, text: impl Into<RichText>) {
    ui.allocate_ui_with_layout(vec2(width, ROW), Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_width(width);
        ui.add(Label::new(text.into()).truncate());
    });
}

/// Inputs for a new row, each with its name and width, and a button. Says whether the row is to be added.
fn new_row(ui: &mut Ui, cells: &mut [String], inputs: &[(&str, f32)], button: &str) -> bool {
    let row = ui.horizontal(|ui| {
        let mut is_entered = false;
        for (text, &(name, width)) in cells.iter_mut().zip(inputs) {
            let input = TextEdit::singleline(text).hint_text(name).margin(Margin::symmetric(8, 6)).desired_width(width);
            let response = ui.add(input).accessible_name(name);
            is_entered |= response.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
        }
        Button::new(button).icon(Icon::Plus).clicked(ui) || is_entered
    });
    row.inner
}

/// The unit in which bare numbers are typed: the open job's, or else that of the shop's usual machine.
fn unit(state: &State) -> Unit {
    let jobs = state.project().map(|project| &*project.job).into_iter().chain(&state.shop.machines);
    jobs.map(|job| job.unit).find(|&unit| unit != Unit::None).unwrap_or_default()
}
