//! Changing the chosen plan by hand: one sheet large, the others beside it, and below it the parts that are set aside.
//!
//! This view holds only what is selected or dragged. Each move that `edit` allows becomes one command, and so one step
//! to undo.

mod drag;
mod keys;
mod list;
mod moves;
mod scenes;
mod sheet;
mod tools;
mod tray;

use std::sync::Arc;

use egui::{CentralPanel, Frame, Panel, Ui};

use self::drag::{Drag, Target};
use self::keys::Request;
use self::scenes::Scenes;
use self::sheet::Large;
pub(super) use self::tools::button;
use super::{Drawn, footer};
use crate::edit::{Destination, Editor, Refusal, Source, Spot};
use crate::gui::kit::theme::Colours;
use crate::gui::kit::widgets::{self, Tone};
use crate::gui::kit::words;
use crate::gui::state::{Command, Commands, Panes, RunCommand, State};
use crate::model::Plan;
use crate::project::PlanSheets;

pub(super) struct Hand {
    /// The plan whose patterns and placements are counted here.
    plan: Arc<Plan>,
    /// The sheet that is shown large.
    shown: Destination,
    /// One of its placements.
    selected: Option<usize>,
    /// The first of two parts to be swapped.
    swapping: Option<Spot>,
    drag: Option<Drag>,
    /// Why the last move was not made.
    refusal: Option<Refusal>,
    large: Large,
    scenes: Scenes,
    /// The sheet that the list last scrolled to.
    revealed: Option<Destination>,
    /// As they were before they gave the sheet their room.
    panes: Panes,
}

impl Hand {
    /// Begins with the pattern of `plan` that is shown `large`, or else with the first that can be changed.
    pub(super) fn begin(state: &State, plan: &Arc<Plan>, large: Option<usize>, commands: &mut Commands) -> Self {
        let is_open = |&index: &usize| state.fixed_sheets(plan, index) < plan.patterns[index].repeat;
        let index = large.or_else(|| (0..plan.patterns.len()).find(is_open)).unwrap_or(0);
        // The plan must not change with the next generation.
        commands.run(RunCommand::Walk(0));
        commands.push(Command::SetPanes(Panes { shows_job: false, shows_charts: false, ..state.panes }));
        Self {
            plan: Arc::clone(plan),
            shown: Destination::Of(index),
            selected: None,
            swapping: None,
            drag: None,
            refusal: None,
            large: Large::default(),
            scenes: Scenes::default(),
            revealed: None,
            panes: state.panes,
        }
    }

    /// Fills the pane, and says whether the user is done.
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        state: &State,
        drawn: &Drawn,
        sheets: &PlanSheets,
        commands: &mut Commands,
    ) -> bool {
        let fixed: Vec<u32> =
            (0..drawn.plan.patterns.len()).map(|index| state.fixed_sheets(&drawn.plan, index)).collect();
        let editor = Editor { job: &drawn.job, plan: &drawn.plan, fixed: &fixed };
        if !Arc::ptr_eq(&self.plan, &drawn.plan) {
            self.start_afresh(drawn);
        }
        let cards = list::cards(editor, sheets);
        let mut request = widgets::bar(ui, |ui| {
            tools::show(ui, state, editor, &cards, self.spot(), self.swapping.is_some(), commands)
        });
        footer(ui, "hand", |ui| self.say(ui, editor));

        let (panel, mut target) = (Frame::new().fill(Colours::of(ui).panel), None);
        if cards.len() > 1 {
            let reveals = self.revealed.replace(self.shown) != Some(self.shown);
            let list = list::List { editor, drawn, scenes: &self.scenes, shown: self.shown, drag: self.drag.as_ref() };
            let pointed = Panel::left("sheets")
                .frame(panel)
                .exact_size(list::WIDTH)
                .show(ui, |ui| list.show(ui, &cards, reveals));
            target = pointed.inner.map(|(sheet, _)| Target::Card(sheet));
            request =
                request.or(pointed.inner.filter(|&(_, is_clicked)| is_clicked).map(|(sheet, _)| Request::Show(sheet)));
        }
        let tray = Panel::bottom("aside").frame(panel).exact_size(tray::HEIGHT);
        let tray = tray.show(ui, |ui| tray::show(ui, editor, &self.scenes, self.drag.as_ref()));
        target = target.or(ui.rect_contains_pointer(tray.response.rect).then_some(Target::Tray));
        request = request.or(tray.inner);
        let on_sheet = CentralPanel::no_frame().show(ui, |ui| self.show_sheet(ui, editor, drawn, target)).inner;

        let is_done = request == Some(Request::Done);
        if is_done {
            let Panes { shows_job, shows_charts, .. } = self.panes;
            commands.push(Command::SetPanes(Panes { shows_job, shows_charts, ..state.panes }));
        } else if let Some(request) = request.or(on_sheet) {
            self.carry_out(request, editor, &cards, commands);
            ui.request_repaint();
        }
        is_done
    }

    /// Shows the large sheet, and moves what is dragged. `beside` is what the pointer is on, other than that sheet.
    fn show_sheet(
        &mut self,
        ui: &mut Ui,
        editor: Editor<'_>,
        drawn: &Drawn,
        beside: Option<Target>,
    ) -> Option<Request> {
        let scene = self.scenes.of(drawn, self.shown);
        let sight = self.large.allocate(ui, editor, &scene, self.shown, self.selected, self.drag.is_none());
        let Some(drag) = &mut self.drag else {
            let marked =
                self.swapping.filter(|spot| Destination::Of(spot.pattern) == self.shown).map(|spot| spot.placement);
            sight.paint(ui, self.selected, marked, self.refusal.as_ref());
            let has_choice = self.selected.is_some() || self.swapping.is_some();
            return sight.pointer(ui).or_else(|| keys::read(ui, &sight.response, has_choice));
        };
        let request = drag.follow(ui, drawn, &sight, beside);
        drag.paint(ui, &sight, &self.scenes);
        request
    }

    fn spot(&self) -> Option<Spot> {
        let Destination::Of(pattern) = self.shown else { return None };
        self.selected.map(|placement| Spot { pattern, placement })
    }

    /// After an undo, or the choice of another plan.
    fn start_afresh(&mut self, drawn: &Drawn) {
        let last = drawn.plan.patterns.len() - 1;
        self.shown = Destination::Of(if let Destination::Of(index) = self.shown { index.min(last) } else { last });
        (self.selected, self.swapping, self.drag, self.refusal) = (None, None, None, None);
        (self.plan, self.scenes) = (Arc::clone(&drawn.plan), Scenes::default());
    }

    /// Why a move is refused, or else what can be done next.
    fn say(&self, ui: &mut Ui, editor: Editor<'_>) {
        let refusal = self.drag.as_ref().map_or(self.refusal.as_ref(), Drag::refusal);
        if let Some(refusal) = refusal {
            let (icon, colour) = Tone::Error.look(Colours::of(ui));
            widgets::icon(ui, icon, colour);
            ui.add(egui::Label::new(words::sentence(&refusal.to_string())).truncate());
            return;
        }
        let name = |spot| editor.movable(Source::Placed(spot)).name(editor.job);
        let repeat = if let Destination::Of(index) = self.shown { editor.plan.patterns[index].repeat } else { 1 };
        let hint = match (self.swapping, self.spot()) {
            _ if self.drag.is_some() => {
                "Let go on a part to swap the two. R turns, Shift keeps it from snapping, Escape gives up.".to_owned()
            }
            (Some(first), _) => {
                format!("Click the part to swap with {}, on any sheet, or select it and press S.", name(first))
            }
            _ if editor.is_fixed(self.shown) => words::sentence(&Refusal::Fixed.to_string()),
            (None, Some(spot)) => format!(
                "{}: Shift+arrows move it, Ctrl+arrows nudge it, Shift+Page Up or Down sends it to another sheet.",
                name(spot)
            ),
            _ if repeat > 1 => {
                format!("Drag a part, or select one with the arrow keys. A move changes one of these {repeat} sheets.")
            }
            _ => "Drag a part to another place or sheet, or select one with the arrow keys.".to_owned(),
        };
        widgets::aside(ui, hint);
    }
}
