//! The dialog for pieces that were spoiled after they were cut, and for leftovers that are no longer there.

use std::collections::BTreeMap;

use egui::{Align, Label, Layout, ScrollArea, TextEdit, Ui, vec2};

use super::{Footer, heading};
use crate::gui::kit::icons::Icon;
use crate::gui::kit::theme::{Colours, ROW};
use crate::gui::kit::widgets::{self, Button};
use crate::gui::state::{Commands, LossesDraft, ProgressCommand, State};
use crate::notation;
use crate::project::Project;

const HEIGHT: f32 = 320.0;

pub(super) fn show(ui: &mut Ui, state: &State, draft: &mut LossesDraft, commands: &mut Commands) {
    let Some(project) = state.project() else { return };
    heading(ui, "Spoiled parts");
    ui.weak(project.job.worded(match draft.shows_leftovers {
        false => "A spoiled piece is planned again, first into the leftovers of the cut sheets.",
        true => "Nothing is planned on a leftover that is gone, and it does not go on the rack.",
    }));
    ui.horizontal(|ui| {
        let choices = [(false, "Pieces"), (true, "Leftovers")];
        draft.shows_leftovers =
            widgets::segments(ui, 180.0, draft.shows_leftovers, &choices).unwrap_or(draft.shows_leftovers);
        let filter =
            TextEdit::singleline(&mut draft.filter).hint_text("Find a name, a tag or a size").margin(vec2(8.0, 6.0));
        ui.add(filter.desired_width(f32::INFINITY)).accessible_name("Find");
    });
    let filter = draft.filter.to_lowercase();
    let is_found = |sheet: usize, text: &str| {
        let text = format!("{} {sheet} {text}", project.job.stock_noun()).to_lowercase();
        filter.split_whitespace().all(|word| text.contains(word))
    };
    if draft.shows_leftovers {
        leftovers(ui, project, is_found, commands);
    } else {
        pieces(ui, project, is_found, commands);
    }
    Footer { cancel: None, ..Footer::new("Close") }.show(ui, commands);
}

/// A list of the same height however long it is, whose `rows` each begin with a sheet's number and a text.
fn list<T>(ui: &mut Ui, project: &Project, rows: &[(usize, String, T)], mut end: impl FnMut(&mut Ui, usize, &T)) {
    let area = ScrollArea::vertical().max_height(HEIGHT).min_scrolled_height(HEIGHT).auto_shrink(false);
    area.show_rows(ui, ROW, rows.len().max(1), |ui, in_sight| {
        if rows.is_empty() {
            ui.weak(project.job.worded("The cut sheets have none such."));
        }
        for (sheet, text, more) in rows.get(in_sight).into_iter().flatten() {
            ui.allocate_ui_with_layout(
                vec2(ui.available_width() - 12.0, ROW),
                Layout::right_to_left(Align::Center),
                |ui| {
                    end(ui, *sheet, more);
                    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                        let number = ui.weak(project.job.worded(&format!("Sheet {sheet}")));
                        ui.add_space((56.0 - number.rect.width()).max(0.0));
                        ui.add(Label::new(text).truncate());
                    });
                },
            );
        }
    });
}

/// A line for each kind of piece on each cut sheet.
fn pieces(ui: &mut Ui, project: &Project, is_found: impl Fn(usize, &str) -> bool, commands: &mut Commands) {
    let mut rows = Vec::new();
    for (number, sheet) in project.cut_sheets() {
        let (job, mut kinds) = (&sheet.layout.job, BTreeMap::<usize, Vec<usize>>::new());
        for (index, placement) in sheet.layout.pattern.placements.iter().enumerate() {
            kinds.entry(placement.part).or_default().push(index);
        }
        for (own, placements) in kinds {
            // It may have been renamed since it was cut.
            let row = project.ids.parts.iter().position(|&id| id == sheet.layout.parts[own]);
            let (piece, now) = (&job.parts[own], row.map(|row| &project.job.parts[row]));
            let name = row.map_or_else(|| piece.name.clone(), |row| project.job.part_label(row));
            let size = notation::size(piece.length, piece.width, job);
            let tags = now.unwrap_or(piece).tags.iter().map(|(_, text)| text);
            let text = [name.as_str(), &size].into_iter().chain(tags).collect::<Vec<_>>().join("  ·  ");
            rows.extend(is_found(number, &text).then_some((number, text, (sheet, name, placements))));
        }
    }
    list(ui, project, &rows, |ui, number, (sheet, name, placements)| {
        let (spoiled, sound): (Vec<usize>, Vec<usize>) =
            placements.iter().partition(|index| sheet.spoiled.contains(index));
        let spoil = Button::new("Spoil one").at_least(0.0, 24.0).enabled(!sound.is_empty()).show(ui);
        if spoil.accessible_name(format!("Spoil one {name} of sheet {number}")).clicked() {
            commands.record(ProgressCommand::Spoil { sheet: number, placement: sound[0], is_spoiled: true });
        }
        if let Some(&placement) = spoiled.last()
            && Button::tool(Icon::Undo, &format!("One {name} of sheet {number} is good after all")).clicked(ui)
        {
            commands.record(ProgressCommand::Spoil { sheet: number, placement, is_spoiled: false });
        }
        match spoiled.len() {
            0 => ui.weak(format!("{} cut", placements.len())),
            count => widgets::badge(ui, &format!("{count} of {} spoiled", placements.len()), Colours::of(ui).warning),
        };
    });
}

fn leftovers(ui: &mut Ui, project: &Project, is_found: impl Fn(usize, &str) -> bool, commands: &mut Commands) {
    let mut all = project.leftovers();
    all.sort_by_key(|(.., rect)| std::cmp::Reverse(rect.area()));
    let rows = all.into_iter().filter_map(|(leftover, layout, rect)| {
        let size = notation::size(rect.length(), rect.width(), &layout.job);
        let text = format!("{size}   {}", project.material_of(layout));
        is_found(leftover.sheet, &text).then_some((leftover.sheet, text, leftover))
    });
    list(ui, project, &rows.collect::<Vec<_>>(), |ui, number, &leftover| {
        let mut is_gone = project.sheets[&number].gone.contains(&leftover.corner);
        if widgets::check(ui, &mut is_gone, "Gone").changed() {
            commands.record(ProgressCommand::Discard(leftover, is_gone));
        }
    });
}
