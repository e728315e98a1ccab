//! The dialogs. Enter gives a dialog's usual answer, and Escape closes it with none.

mod bands;
mod export;
mod finish;
mod help;
mod import;
mod losses;
mod path;
mod quote;
mod shop;

use egui::{Color32, Frame, Id, Key, Modal, RichText, ScrollArea, Ui};

use crate::drawing::tables::counted;
use crate::gui::kit::theme::{self, Colours};
use crate::gui::kit::widgets::{self, Button};
use crate::gui::kit::words;
use crate::gui::state::{Answer, Command, Commands, Dialog, State};
use crate::model::Task;

pub(super) fn show(ui: &mut Ui, state: &State, dialog: &mut Dialog, commands: &mut Commands) {
    let widest = ui.content_rect().width() - 96.0;
    let width = match dialog {
        Dialog::Import(_) => widest.min(1120.0),
        Dialog::Export | Dialog::Help | Dialog::Shop(_) | Dialog::Losses(_) => widest.min(680.0),
        Dialog::Path(_) | Dialog::Bands(_) | Dialog::Finish(_) => widest.min(560.0),
        _ => 440.0,
    };
    let shade = Color32::from_black_alpha(if ui.visuals().dark_mode { 150 } else { 70 });
    let modal =
        Modal::new(Id::unique(std::mem::discriminant(dialog))).frame(Frame::window(ui.style())).backdrop_color(shade);
    // A list that is open takes the first Escape itself.
    let is_occupied = egui::Popup::is_any_open(ui.ctx());
    modal.show(ui.ctx(), |ui| {
        ui.set_width(width);
        contents(ui, state, dialog, commands);
    });
    if !is_occupied && ui.input(|input| input.key_pressed(Key::Escape)) {
        commands.push(Command::Close);
    }
}

fn contents(ui: &mut Ui, state: &State, dialog: &mut Dialog, commands: &mut Commands) {
    match dialog {
        Dialog::Message { tone, title, lines } => {
            heading(ui, title);
            ScrollArea::vertical().max_height(320.0).show(ui, |ui| {
                lines.iter().for_each(|line| _ = widgets::notice(ui, *tone, |ui| ui.label(words::sentence(line))));
            });
            Footer { cancel: None, ..Footer::new("Close") }.show(ui, commands);
        }
        Dialog::Unsaved(_) => {
            let name = state.document.as_ref().map_or("", |document| words::job_name(document.job()));
            heading(ui, &format!("Save the changes to “{name}”?"));
            ui.weak("They will be lost if you don't.");
            Footer { no: Some("Don't save"), ..Footer::new("Save") }.show(ui, commands);
        }
        Dialog::Recover(orphan) => {
            heading(ui, "Restore your unsaved work?");
            let job = &orphan.saved.project.job;
            let (name, rows) = (words::job_name(job), counted(job.parts.len() as u64, "row"));
            ui.weak(format!("Cutfront ended before “{name}”, with {rows} of parts, was saved."));
            Footer { no: Some("Delete it"), cancel: Some("Not now"), ..Footer::new("Restore") }.show(ui, commands);
        }
        Dialog::Replace(_, _, files) => {
            let more = if files.len() > 1 { format!(" and {} more", files.len() - 1) } else { String::new() };
            heading(ui, &format!("Replace {}{more}?", words::file_name(&files[0])));
            ui.weak(format!("{} exists already.", files[0].display()));
            Footer::new("Replace").show(ui, commands);
        }
        Dialog::Benchmark { task, .. } => {
            heading(ui, "What is to be solved?");
            ui.weak("This data set gives sizes, but names no task.");
            let tasks = [Task::Sheets, Task::Strip, Task::Fill, Task::Rolls].map(|task| (task, words::task(task).0));
            *task = widgets::segments(ui, ui.available_width(), *task, &tasks).unwrap_or(*task);
            widgets::caption(ui, words::task(*task).1);
            Footer::new("Open").show(ui, commands);
        }
        Dialog::Path(draft) => path::show(ui, draft, commands),
        Dialog::Import(import) => import::show(ui, state, import, commands),
        Dialog::Bands(draft) => bands::show(ui, state, draft, commands),
        Dialog::Losses(draft) => losses::show(ui, state, draft, commands),
        Dialog::Finish(draft) => finish::show(ui, state, draft, commands),
        Dialog::Shop(draft) => shop::show(ui, state, draft, commands),
        Dialog::Export => export::show(ui, state, commands),
        Dialog::Offcuts => export::show_offcuts(ui, state, commands),
        Dialog::Help => help::show(ui, state, commands),
    }
}

fn heading(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text).font(theme::strong(16.0)).color(Colours::of(ui).text));
}

/// The buttons that end a dialog.
struct Footer<'a> {
    yes: &'a str,
    is_ready: bool,
    no: Option<&'a str>,
    cancel: Option<&'a str>,
}

impl<'a> Footer<'a> {
    fn new(yes: &'a str) -> Self {
        Self { yes, is_ready: true, no: None, cancel: Some("Cancel") }
    }

    fn show(self, ui: &mut Ui, commands: &mut Commands) {
        self.show_beside(ui, commands, |_| {});
    }

    /// `left` fills the row's other end.
    fn show_beside(self, ui: &mut Ui, commands: &mut Commands, left: impl FnOnce(&mut Ui)) {
        // Enter belongs to whatever had the keyboard when it was pressed.
        let flag = Id::unique("had keyboard");
        let has_keyboard = ui.memory(|memory| memory.focused().is_some());
        let had_keyboard = ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(flag), has_keyboard));
        let is_entered = !had_keyboard && !has_keyboard && ui.input(|input| input.events.iter().any(is_fresh_enter));
        ui.add_space(8.0);
        ui.horizontal(|ui| {
            ui.set_min_height(30.0);
            left(ui);
            widgets::from_right(ui, |ui| {
                let button = |name| Button::new(name).at_least(84.0, 30.0);
                if button(self.yes).primary().enabled(self.is_ready).clicked(ui) || (self.is_ready && is_entered) {
                    commands.push(Command::Answer(Answer::Yes));
                }
                if self.cancel.is_some_and(|name| button(name).clicked(ui)) {
                    commands.push(Command::Close);
                }
                if self.no.is_some_and(|name| button(name).clicked(ui)) {
                    commands.push(Command::Answer(Answer::No));
                }
            });
        });
    }
}

/// A key that is held down must not answer one dialog after another.
fn is_fresh_enter(event: &egui::Event) -> bool {
    matches!(event, egui::Event::Key { key: Key::Enter, pressed: true, repeat: false, .. })
}
