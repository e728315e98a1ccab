//! The chosen plan's patterns: all of them as a gallery, one of them large, or the table of what they yield.

mod canvas;
mod drawn;
mod gallery;
mod hand;
mod locks;
mod orders;
mod player;
mod steps;
mod ticks;

use std::sync::Arc;

use egui::{CentralPanel, Frame, Key, Margin, Panel, Ui};

use self::canvas::Canvas;
pub(super) use self::drawn::Drawn;
use self::hand::Hand;
use self::player::Player;
use super::actions::Action;
use crate::drawing::tables::counted;
use crate::edit::Editor;
use crate::gui::kit::icons::Icon;
use crate::gui::kit::theme::Colours;
use crate::gui::kit::widgets::{self, Button};
use crate::gui::kit::{picture, words};
use crate::gui::state::{ChoiceCommand, Command, Commands, Dialog, LossesDraft, Run, RunCommand, State};
use crate::model::{Plan, Task};
use crate::project::{PlanSheets, has_sheets, named};

#[derive(Default)]
pub(super) struct Layout {
    drawn: Vec<Drawn>,
    /// The pattern that is shown large, where there are several.
    large: Option<usize>,
    shows_orders: bool,
    canvas: Canvas,
    /// There is one while the user steps through the cuts.
    player: Option<Player>,
    /// There is one while the user changes the plan by hand.
    hand: Option<Hand>,
}

impl Layout {
    /// `preview` is a plan under the pointer, which is shown in place of the chosen one.
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        state: &State,
        run: &Run,
        preview: Option<Arc<Plan>>,
        commands: &mut Commands,
    ) {
        let (Some(generation), Some(chosen)) = (run.shown(), run.chosen()) else { return };
        // A preview would lose the user's place among the cuts.
        let is_news = |plan: &Arc<Plan>| !Arc::ptr_eq(plan, chosen) || run.followed().is_some();
        let preview = preview.filter(|plan| is_news(plan) && self.player.is_none());
        let other = preview.as_ref().or(run.followed()).filter(|_| self.hand.is_none());
        let (job, plan) = (&generation.front.job, other.unwrap_or(chosen));
        let drawn = Drawn::renewed(&mut self.drawn, state, job, plan);
        let (lit, Some(sheets)) = (state.lit_in(job), state.sheets_of(plan)) else { return };
        self.hand.take_if(|_| !Editor::suits(job));
        if let Some(hand) = &mut self.hand {
            if hand.show(ui, state, &drawn, &sheets, commands) {
                self.hand = None;
            }
            return self.drawn = vec![drawn];
        }
        widgets::bar(ui, |ui| {
            let orders = if job.task == Task::Rolls { "Orders" } else { "Yield" };
            let tab = widgets::tabs(ui, self.shows_orders, &[(false, "Layout"), (true, orders)]);
            self.shows_orders = tab.unwrap_or(self.shows_orders);
            if preview.is_some() {
                widgets::badge(ui, "Preview", Colours::of(ui).accent);
            }
            widgets::from_right(ui, |ui| {
                ui.spacing_mut().item_spacing.x = 4.0;
                let sign = if state.panes.shows_charts { Icon::Up } else { Icon::Down };
                if Button::tool(sign, Action::Charts.name(state)).clicked(ui) {
                    commands.push(Action::Charts.command(state));
                }
                let mut follows = run.follows;
                if generation.layout.is_some() && widgets::check(ui, &mut follows, "Follow the search").changed() {
                    commands.run(RunCommand::Follow(follows));
                }
                if !self.shows_orders {
                    let large = self.large(chosen);
                    if Editor::suits(job) && hand::button(ui, large.is_none() || chosen.patterns.len() == 1) {
                        self.hand = Some(Hand::begin(state, chosen, large, commands));
                    }
                    self.tools(ui, &drawn, &sheets, commands);
                }
            });
        });
        let large = self.large(plan);
        if sheets.project.has_cut_sheets() {
            footer(ui, "ticks", |ui| ticks::summary(ui, state, &sheets, large, commands));
        }
        if sheets.project.has_locks() {
            footer(ui, "locks", |ui| locks::summary(ui, &sheets, run, large, commands));
        }
        if let Some(part) = lit {
            footer(ui, "lit", |ui| lit_part(ui, &drawn, &sheets, part, commands));
        }
        if let (Some(player), Some(index), false) = (&mut self.player, large, self.shows_orders) {
            player.list(ui, &drawn, index);
        }
        CentralPanel::no_frame().show(ui, |ui| match large {
            _ if self.shows_orders => {
                if let Some(part) = orders::show(ui, &drawn, lit) {
                    commands.choose(ChoiceCommand::Point(part));
                }
            }
            Some(index) => self.canvas.show(ui, &drawn, index, lit, self.player.as_mut(), commands),
            None => {
                if let Some(index) = gallery::show(ui, &drawn, &sheets, lit, commands) {
                    self.open(Some(index));
                }
            }
        });
        self.drawn = vec![drawn];
    }

    fn large(&self, plan: &Plan) -> Option<usize> {
        let last = plan.patterns.len() - 1;
        if last == 0 { Some(0) } else { self.large.map(|index| index.min(last)) }
    }

    fn open(&mut self, large: Option<usize>) {
        (self.large, self.canvas) = (large, Canvas::default());
        self.player.take_if(|_| large.is_none());
    }

    /// From the right.
    fn tools(&mut self, ui: &mut Ui, drawn: &Drawn, sheets: &Arc<PlanSheets>, commands: &mut Commands) {
        let count = drawn.plan.patterns.len();
        let Some(index) = self.large(&drawn.plan) else {
            self.player = None;
            widgets::aside(ui, format!("{count} patterns · click one to enlarge it"));
            return;
        };
        if Button::tool(Icon::Fit, "Show the whole pattern").enabled(self.canvas.is_zoomed()).clicked(ui) {
            self.canvas = Canvas::default();
        }
        if has_sheets(&drawn.job) {
            ticks::button(ui, sheets, index, commands);
        }
        if locks::applies(sheets, index) {
            locks::button(ui, sheets, index, commands);
        }
        let (icon, name) = match self.player {
            None if drawn.job.task == Task::Rolls => (Icon::Play, "Show the knives"),
            None => (Icon::Play, "Show the cuts"),
            Some(_) => (Icon::Close, "Hide the steps"),
        };
        let button = Button::new(name).icon(icon).quiet().show(ui);
        if button.on_hover_text("Go through this pattern step by step, as the machine does").clicked() {
            self.player = self.player.is_none().then(Player::default);
            commands.run(RunCommand::Walk(0));
            commands.choose(ChoiceCommand::Light(None));
        }
        if count == 1 {
            return;
        }
        let order = ticks::order(sheets);
        let place = order.iter().position(|&own| own == index).unwrap_or(0);
        if Button::tool(Icon::Right, "Next pattern").enabled(place + 1 < count).clicked(ui) {
            self.open(Some(order[place + 1]));
        }
        ui.label(words::capitalised(&named(&drawn.job, &sheets.numbers[index])));
        if Button::tool(Icon::Left, "Previous pattern").enabled(place > 0).clicked(ui) {
            self.open(Some(order[place - 1]));
        }
        if Button::tool(Icon::Gallery, "All patterns").clicked(ui) {
            self.open(None);
        }
    }
}

/// A line at the foot of the pane.
fn footer(ui: &mut Ui, name: &str, contents: impl FnOnce(&mut Ui)) {
    let frame = Frame::new().fill(Colours::of(ui).panel).inner_margin(Margin { left: 12, right: 8, top: 0, bottom: 0 });
    Panel::bottom(name).frame(frame).exact_size(34.0).show(ui, |ui| ui.horizontal_centered(contents));
}

/// Says where the lit part is, so that it is not only shown by colour.
fn lit_part(ui: &mut Ui, drawn: &Drawn, sheets: &PlanSheets, part: usize, commands: &mut Commands) {
    const MOST_NAMED: usize = 8;
    let holding = drawn.plan.patterns.iter().enumerate().filter(|(_, pattern)| {
        pattern.placements.iter().any(|placed| placed.part == part)
            || pattern.lanes.iter().any(|lane| lane.part == part)
    });
    let numbers: Vec<usize> = holding.flat_map(|(index, _)| &sheets.numbers[index]).copied().collect();
    let made = drawn.orders().iter().find(|order| order.part == part).map_or(0, |order| order.production);
    let whereabouts = match numbers.len() {
        0 => "not in this plan".to_owned(),
        _ if drawn.plan.patterns.len() == 1 => counted(made, "piece"),
        1..=MOST_NAMED => format!("{} in {}", words::grouped(made), named(&drawn.job, &numbers)),
        count => format!(
            "{} in {count} {}",
            words::grouped(made),
            drawn.job.worded(if has_sheets(&drawn.job) { "sheets" } else { "patterns" })
        ),
    };
    widgets::dot(ui, picture::part_colour(ui, part));
    widgets::from_right(ui, |ui| {
        let is_escaped = ui.input(|input| input.key_pressed(Key::Escape)) && !ui.text_edit_focused();
        if Button::tool(Icon::Close, "Show all parts again").clicked(ui) || is_escaped {
            commands.choose(ChoiceCommand::Light(None));
        }
        if numbers.iter().any(|&number| sheets.is_cut(number)) && Button::new("Spoiled…").quiet().clicked(ui) {
            let draft = LossesDraft { filter: drawn.job.parts[part].name.clone(), ..LossesDraft::default() };
            commands.push(Command::Open(Dialog::Losses(draft)));
        }
        let text = egui::Label::new(format!("{}: {whereabouts}", drawn.job.part_label(part))).truncate();
        ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| ui.add(text));
    });
}
