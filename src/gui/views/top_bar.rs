//! The menus, the job's name, and the Run button.

use egui::{Align, Frame, Id, Layout, Margin, Panel, Rect, Sense, Ui, UiBuilder, Vec2, ViewportCommand, pos2, vec2};

use super::actions::Action;
use crate::examples::EXAMPLES;
use crate::gui::kit::icons::{self, Icon};
use crate::gui::kit::theme::{self, Colours};
use crate::gui::kit::widgets::{self, Button};
use crate::gui::kit::{field, words};
use crate::gui::state::{
    Command, Commands, Document, Errand, Next, Panes, Preferences, ShopTab, State, Theme, Workspace,
};

/// The width of the workspaces and the Run button.
const RIGHT_END: f32 = 256.0;

pub(super) fn show(ui: &mut Ui, state: &State, commands: &mut Commands) {
    let frame = Frame::new().fill(Colours::of(ui).panel).inner_margin(Margin::symmetric(12, 0));
    Panel::top("top bar").frame(frame).exact_size(48.0).show(ui, |ui| {
        let whole = ui.max_rect();
        ui.horizontal_centered(|ui| {
            let (mark, _) = ui.allocate_exact_size(Vec2::splat(22.0), Sense::hover());
            icons::paint_mark(ui.painter(), mark);
            ui.scope(|ui| menus(ui, state, commands));
            let document = state.document.as_ref().filter(|_| state.panes.workspace == Workspace::Plan);
            if document.is_some() {
                ui.spacing_mut().item_spacing.x = 2.0;
                for (icon, action) in
                    [(Icon::Sidebar, Action::JobPanel), (Icon::Undo, Action::Undo), (Icon::Redo, Action::Redo)]
                {
                    if Button::tool(icon, action.name(state)).enabled(action.applies(state)).clicked(ui) {
                        commands.push(action.command(state));
                    }
                }
            }
            if let Some(document) = document {
                // In the middle of the window, or where that is narrow, of the room that is left.
                let (left, right) = (ui.min_rect().right() + 16.0, whole.right() - RIGHT_END);
                let width = (right - left).clamp(80.0, 400.0);
                let centre = pos2(whole.center().x.max(left + width / 2.0), whole.center().y);
                name(ui, Rect::from_center_size(centre, vec2(width, 26.0)), document, commands);
            }
            widgets::from_right(ui, |ui| right_end(ui, state, commands));
        });
    });
}

fn right_end(ui: &mut Ui, state: &State, commands: &mut Commands) {
    ui.spacing_mut().item_spacing.x = 16.0;
    let run = Action::RunOrStop;
    let button = Button::new(run.name(state)).icon(if state.is_busy() { Icon::Stop } else { Icon::Play });
    if button.primary().at_least(96.0, 30.0).enabled(run.applies(state)).show(ui).on_hover_text(run.keys(ui)).clicked()
    {
        commands.push(run.command(state));
    }
    let choices = [(Workspace::Plan, "Plan"), (Workspace::Study, "Study")];
    if let Some(workspace) = widgets::segments(ui, 128.0, state.panes.workspace, &choices) {
        commands.push(Command::SetPanes(Panes { workspace, ..state.panes }));
    }
}

/// It reads as a title, and is a text input.
fn name(ui: &mut Ui, rect: Rect, document: &Document, commands: &mut Commands) {
    let (colours, id) = (Colours::of(ui), Id::unique("job name"));
    let is_active = ui.rect_contains_pointer(rect) || ui.memory(|memory| memory.has_focus(id));
    let frame = Frame::new().fill(if is_active { colours.raised } else { colours.panel }).corner_radius(theme::RADIUS);
    let ui = &mut ui.new_child(UiBuilder::new().max_rect(rect).layout(Layout::left_to_right(Align::Center)));
    let (name, _) = field::input(
        ui,
        id,
        "Job name",
        &document.job().name,
        |text| Ok(text.to_owned()),
        |edit| {
            let edit = edit.frame(frame.inner_margin(4)).font(theme::strong(14.0)).hint_text("Untitled job");
            edit.align(egui::Align2::CENTER_CENTER).desired_width(rect.width())
        },
    );
    commands.set(name, |job| &mut job.name);
}

fn menus(ui: &mut Ui, state: &State, commands: &mut Commands) {
    egui::containers::menu::menu_style(ui.style_mut());
    ui.spacing_mut().item_spacing.x = 0.0;
    ui.spacing_mut().button_padding.x = 8.0;
    let items = |ui: &mut Ui, commands: &mut Commands, actions: &[Action]| {
        actions.iter().for_each(|action| action.menu_item(ui, state, commands));
    };
    menu(ui, "File", |ui| {
        items(ui, commands, &[Action::New, Action::Open, Action::OpenFolder]);
        ui.add_enabled_ui(!state.preferences.recent.is_empty(), |ui| {
            menu(ui, "Open recent", |ui| {
                for path in &state.preferences.recent {
                    if ui.button(words::file_name(path)).on_hover_text(path.display().to_string()).clicked() {
                        commands.push(Command::UsePath(Errand::Open, path.clone()));
                    }
                }
            });
        });
        menu(ui, "Open an example", |ui| {
            for example in EXAMPLES.iter().filter(|example| ui.button(example.file.title).clicked()) {
                commands.push(Command::Leave(Next::Example(example)));
            }
        });
        ui.separator();
        items(ui, commands, &[Action::Save, Action::SaveAs, Action::SaveFront]);
        ui.separator();
        items(ui, commands, &[Action::Print, Action::Export, Action::KeepOffcuts]);
        ui.separator();
        items(ui, commands, &[Action::CloseJob, Action::Quit]);
    });
    menu(ui, "Edit", |ui| {
        items(ui, commands, &[Action::Undo, Action::Redo]);
        ui.separator();
        if ui.button("Paste a cut list").clicked() {
            ui.send_viewport_cmd(ViewportCommand::RequestPaste);
        }
    });
    menu(ui, "Search", |ui| {
        items(ui, commands, &[Action::RunOrStop, Action::KeepGoing, Action::PauseOrResume, Action::Step]);
    });
    menu(ui, "Choose", |ui| {
        items(ui, commands, &[Action::PreviousPlan, Action::NextPlan]);
        ui.separator();
        items(ui, commands, &[Action::Pin, Action::Compare]);
        ui.separator();
        items(ui, commands, &[Action::Rates, Action::ClearLimits, Action::UnlockAll]);
    });
    menu(ui, "Shop", |ui| {
        items(ui, commands, &[Action::Losses, Action::Finish, Action::StartAfresh]);
        ui.separator();
        items(ui, commands, &[ShopTab::Machines, ShopTab::Materials, ShopTab::Rack].map(Action::Shop));
        items(ui, commands, &[Action::Restock]);
    });
    menu(ui, "View", |ui| {
        items(ui, commands, &[Action::Workspace, Action::JobPanel, Action::Charts]);
        egui::gui_zoom::zoom_menu_buttons(ui);
        ui.separator();
        preferences(ui, &state.preferences, commands);
    });
    menu(ui, "Help", |ui| items(ui, commands, &[Action::Help]));
}

fn menu(ui: &mut Ui, name: &str, contents: impl FnOnce(&mut Ui)) {
    ui.menu_button(name, |ui| {
        ui.set_min_width(216.0);
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.spacing_mut().button_padding.x = 8.0;
        contents(ui);
    });
}

fn preferences(ui: &mut Ui, old: &Preferences, commands: &mut Commands) {
    let mut new = old.clone();
    for (theme, name) in
        [(Theme::System, "Theme of the system"), (Theme::Light, "Light theme"), (Theme::Dark, "Dark theme")]
    {
        if ui.add(egui::Button::new(name).right_text(if old.theme == theme { "✓" } else { "" })).clicked() {
            new.theme = theme;
        }
    }
    ui.separator();
    let item = egui::Button::new("Use the system's file dialog").right_text(if old.types_paths { "" } else { "✓" });
    new.types_paths ^= ui.add(item).clicked();
    if new != *old {
        commands.push(Command::SetPreferences(new));
    }
}
