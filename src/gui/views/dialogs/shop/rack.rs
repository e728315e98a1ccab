//! The rack of offcuts.

use egui::{RichText, Ui};

use super::{bin, cell, list, new_row, unit};
use crate::geometry::{Length, Rounding};
use crate::gui::kit::field::read_size;
use crate::gui::kit::widgets;
use crate::gui::state::{Commands, ShopDraft, State};
use crate::shop::{Item, Offcut};

pub(super) fn show(ui: &mut Ui, state: &State, draft: &mut ShopDraft, commands: &mut Commands) {
    let (rack, unit) = (&state.shop.rack, unit(state));
    ui.weak("A new job uses these before it takes a whole sheet or bar. A piece of a bar has no width.");
    list(ui, rack.is_empty().then_some("The rack is empty. Finishing a job puts its leftovers here."), |ui| {
        for piece in rack {
            ui.horizontal(|ui| {
                ui.allocate_ui(egui::vec2(ui.available_width() - 32.0, 24.0), |ui| offcut(ui, piece));
                widgets::from_right(ui, |ui| bin(ui, &piece.name(), || Item::Offcut(piece.clone()), draft, commands));
            });
        }
    });
    if new_row(ui, &mut draft.new_row, &[("Material", 200.0), ("Length", 80.0), ("Width", 80.0)], "Add an offcut") {
        let [material, length, width, _] = draft.new_row.each_ref().map(|text| text.trim());
        let read = |text: &str| if text.is_empty() { Ok(Length::ZERO) } else { read_size(text, unit, Rounding::Up) };
        match [length, width].map(read) {
            [Err(problem), _] | [_, Err(problem)] => draft.problem = Some(problem.to_string()),
            [Ok(length), Ok(width)] if length > Length::ZERO => {
                let new = Offcut {
                    number: 0,
                    material: material.to_owned(),
                    unit,
                    length,
                    width,
                    outline: None,
                    from: String::new(),
                };
                commands.change_shop(move |shop| shop.add_offcut(new));
                draft.new_row[1..].fill(String::new());
                draft.problem = None;
            }
            _ => draft.problem = Some("an offcut needs a length, and unless it is of a bar, a width".to_owned()),
        }
    }
}

/// The cells of one offcut's line.
pub(crate) fn offcut(ui: &mut Ui, offcut: &Offcut) {
    cell(ui, 64.0, offcut.name());
    cell(ui, if offcut.outline.is_some() { 200.0 } else { 132.0 }, offcut.size());
    cell(ui, 132.0, &offcut.material);
    ui.add(egui::Label::new(RichText::new(&offcut.from).weak()).truncate());
}
