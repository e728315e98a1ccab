//! The bar above the sheet: what can be done with the selected part, and the way out.

use egui::Ui;

use super::keys::Request;
use super::list::Card;
use crate::edit::{Destination, Editor, Spot};
use crate::gui::kit::icons::Icon;
use crate::gui::kit::widgets::{self, Button};
use crate::gui::state::{Commands, State};
use crate::gui::views::actions::Action;

pub(super) fn show(
    ui: &mut Ui,
    state: &State,
    editor: Editor<'_>,
    cards: &[Card],
    selected: Option<Spot>,
    is_swapping: bool,
    commands: &mut Commands,
) -> Option<Request> {
    let (job, mut request) = (editor.job, None);
    widgets::title(ui, "By hand");
    ui.spacing_mut().item_spacing.x = 4.0;
    let tools = [
        ("Turn", "Turn the selected part (R; by 15° with Shift, where it may lie at any angle)", Request::Turn(90.0)),
        ("Flip", "Lay the selected part on its other face (F)", Request::Flip),
        ("Swap", "Swap the selected part with the next that you click (S)", Request::Swap),
        ("Set aside", "Take the selected part out of the plan for now (Delete)", Request::SetAside),
    ];
    let may_flip = job.parts.iter().any(|part| part.mirror);
    for (name, about, tool) in tools.into_iter().filter(|(.., tool)| may_flip || *tool != Request::Flip) {
        let button = Button::new(name).at_least(0.0, 24.0).enabled(selected.is_some());
        let button = if is_swapping && tool == Request::Swap { button.primary() } else { button };
        if button.show(ui).on_hover_text(about).on_disabled_hover_text("Select a part first").clicked() {
            request = Some(tool);
        }
    }
    if cards.len() > 1 {
        ui.add_enabled_ui(selected.is_some(), |ui| {
            widgets::drop_down(ui, "Move to", "Move to", 104.0, |ui| {
                let Some(spot) = selected else { return };
                let (own, material) =
                    (Destination::Of(spot.pattern), &job.stock[editor.stock(Destination::Of(spot.pattern))].material);
                let others = cards.iter().filter(|card| card.sheet != own && !editor.is_fixed(card.sheet));
                for card in others.filter(|card| job.stock[editor.stock(card.sheet)].material == *material) {
                    if ui.selectable_label(false, &card.name).clicked() {
                        request = Some(Request::Send(card.sheet));
                    }
                }
            })
        });
    }
    widgets::from_right(ui, |ui| {
        if Button::new("Done")
            .primary()
            .at_least(0.0, 24.0)
            .show(ui)
            .on_hover_text("Keep the changes, and go back to the front")
            .clicked()
        {
            request = Some(Request::Done);
        }
        let sign = if state.panes.shows_charts { Icon::Up } else { Icon::Down };
        if Button::tool(sign, Action::Charts.name(state)).clicked(ui) {
            commands.push(Action::Charts.command(state));
        }
    });
    request
}

/// The way in, which shows its name where the bar `has_room`. Says whether it was clicked.
pub(crate) fn button(ui: &mut Ui, has_room: bool) -> bool {
    const NAME: &str = "Change by hand";
    let button = if has_room { Button::new(NAME).icon(Icon::Move).quiet() } else { Button::tool(Icon::Move, NAME) };
    button
        .show(ui)
        .on_hover_text("Drag parts to other places and sheets, turn them, swap them or set them aside")
        .clicked()
}
