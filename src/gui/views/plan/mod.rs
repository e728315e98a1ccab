//! The right panel: the chosen plan in words and figures, what can be done with it, and the others to choose from.

mod by_hand;
mod limits;
mod list;
mod materials;
mod summary;

use std::sync::Arc;

use egui::{RichText, ScrollArea, Ui};

pub(super) use self::by_hand::name_by_hand;
pub(super) use self::list::{describe, purchase_colour, signs};
use super::actions::Action;
use crate::decide::Appraisal;
use crate::drawing::tables;
use crate::gui::kit::icons::Icon;
use crate::gui::kit::theme::Colours;
use crate::gui::kit::widgets::{self, Button, Tone};
use crate::gui::kit::words;
use crate::gui::state::{Choice, ChoiceCommand, Command, Commands, Dialog, Run, RunCommand, State};
use crate::model::{Front, Job, Plan};
use crate::notation;

/// What the lower half keeps for itself in a low window.
const LEAST_LOWER_HALF: f32 = 140.0;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, Debug)]
enum Tab {
    #[default]
    Plans,
    Limits,
    Materials,
}

#[derive(Default)]
pub(super) struct PlanPanel {
    tab: Tab,
    list: list::List,
}

impl PlanPanel {
    /// Returns the plan whose row is under the pointer.
    pub(super) fn show(&mut self, ui: &mut Ui, state: &State, run: &Run, commands: &mut Commands) -> Option<Arc<Plan>> {
        let (appraisal, plan) = (run.appraisal()?, run.chosen()?);
        let (rated, is_by_hand) = (appraisal.rate(plan), by_hand::is_by_hand(state, plan));
        widgets::bar(ui, |ui| head(ui, run, appraisal, plan, is_by_hand, commands));
        let upper = ScrollArea::vertical().id_salt("summary").max_height(ui.available_height() - LEAST_LOWER_HALF);
        upper.show(ui, |ui| {
            widgets::padded(ui, |ui| {
                summary::show(ui, state, appraisal, &rated, commands);
                by_hand::show(ui, state, appraisal, &rated, commands);
                if run.chosen_place().is_none() && !is_by_hand {
                    overtaken(ui, run, commands);
                }
                unplaced(ui, &appraisal.front.job, plan, commands);
                pin_buttons(ui, &state.choice, plan, commands);
                export_buttons(ui, state, commands);
            })
        });
        ui.add_space(-16.0);
        widgets::bar(ui, |ui| {
            let tabs = [(Tab::Plans, "All plans"), (Tab::Limits, "Limits"), (Tab::Materials, "To pull")];
            self.tab = widgets::tabs(ui, self.tab, &tabs).unwrap_or(self.tab);
        });
        if self.tab == Tab::Plans {
            return self.list.show(ui, &state.choice, appraisal, run.chosen_place(), commands);
        }
        ScrollArea::vertical().id_salt(self.tab).auto_shrink(false).show(ui, |ui| {
            widgets::padded(ui, |ui| match self.tab {
                Tab::Limits => limits::show(ui, appraisal, commands),
                _ => materials::show(ui, &appraisal.front.job, plan),
            })
        });
        None
    }
}

fn head(ui: &mut Ui, run: &Run, appraisal: &Appraisal, plan: &Plan, is_by_hand: bool, commands: &mut Commands) {
    let (colours, place, count) = (Colours::of(ui), run.chosen_place(), appraisal.plans.len());
    let beside = if is_by_hand { "Changed by hand" } else { "Your plan" };
    widgets::title(ui, &place.map_or(beside.to_owned(), |place| format!("Plan {} of {count}", place + 1)));
    if place.is_some_and(|place| !appraisal.allows(place)) {
        widgets::badge(ui, "Over a limit", colours.warning).on_hover_text("It does not keep to the limits you set.");
    } else if (plan.proven || (appraisal.front.proven && place.is_some())) && !appraisal.is_outdated() {
        widgets::badge(ui, "Proven", colours.good)
            .on_hover_text("No plan is better in one goal and as good in the others.");
    } else if !run.has_pick() && count > 1 {
        let why =
            appraisal.price().map_or("A fair balance of the goals", |_| "The least cost of stock and time together");
        widgets::badge(ui, "Suggested", colours.accent)
            .on_hover_text(format!("{why}. Click another point to choose it."));
    }
    widgets::from_right(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        for (icon, name, step) in [(Icon::Right, "Next plan", 1), (Icon::Left, "Previous plan", -1)] {
            let leads_on = place.is_none_or(|place| appraisal.step_from(place, step) != place);
            if Button::tool(icon, name).enabled(leads_on).clicked(ui) {
                commands.run(RunCommand::Walk(step));
            }
        }
    });
}

fn pin_buttons(ui: &mut Ui, choice: &Choice, plan: &Arc<Plan>, commands: &mut Commands) {
    let width = (ui.available_width() / 2.0 - 4.0).floor();
    ui.horizontal(|ui| {
        let pin = choice.pin_on(plan);
        let name = pin.map_or("Pin".to_owned(), |letter| format!("Unpin {letter}"));
        let button = Button::new(&name).icon(Icon::Pin).at_least(width, 28.0);
        let button = button.enabled(pin.or(choice.free_letter()).is_some()).show(ui);
        let button = button.on_hover_text("A pinned plan is kept for comparison, whatever the search finds later");
        if button.on_disabled_hover_text("Four plans are pinned. Take a pin out first").clicked() {
            commands.choose(ChoiceCommand::TogglePin);
        }
        let name = if choice.is_comparing { "Back to the front" } else { "Compare" };
        let button = Button::new(name).at_least(width, 28.0).enabled(!choice.pins.is_empty());
        let button = if choice.is_comparing { button } else { button.icon(Icon::Columns) };
        let button = button.show(ui).on_hover_text("The pinned plans and the chosen one, side by side");
        if button.on_disabled_hover_text("Pin a plan first, then choose another to compare it with").clicked() {
            commands.choose(ChoiceCommand::Compare(!choice.is_comparing));
        }
    });
}

fn export_buttons(ui: &mut Ui, state: &State, commands: &mut Commands) {
    let actions = [
        (Action::Export, Some(Icon::Export), "A cutting plan as PDF, labels, drawings or lists"),
        (Action::KeepOffcuts, None, "Write this plan's leftovers as a stock list for the next job"),
    ];
    let actions: Vec<_> = actions.into_iter().filter(|(action, ..)| action.applies(state)).collect();
    let width = (ui.available_width() + 8.0) / actions.len() as f32 - 8.0;
    ui.horizontal(|ui| {
        for (action, icon, about) in actions {
            let button = Button::new(action.name(state)).at_least(width.floor(), 28.0);
            if icon.into_iter().fold(button, Button::icon).show(ui).on_hover_text(about).clicked() {
                commands.push(action.command(state));
            }
        }
    });
}

/// The user's pick stays theirs when the search leaves it behind.
fn overtaken(ui: &mut Ui, run: &Run, commands: &mut Commands) {
    widgets::notice(ui, Tone::Info, |ui| {
        ui.label("The front has moved on since you picked this plan.");
        if let Some(successor) = run.successor().filter(|_| ui.link("Take the nearest plan on it").clicked()) {
            commands.run(RunCommand::Pick(Arc::clone(successor)));
        }
    });
}

fn unplaced(ui: &mut Ui, job: &Job, plan: &Plan, commands: &mut Commands) {
    let Some(first) = plan.unplaced.first() else { return };
    let title =
        tables::counted(plan.unplaced.iter().map(|entry| u64::from(entry.quantity)).sum(), "part") + " not placed";
    widgets::notice(ui, Tone::Warning, |ui| {
        widgets::title(ui, &title);
        ui.label(
            RichText::new(format!("{}: {}.", job.part_label(first.part), job.why_left_out(plan, first.part)))
                .size(12.0),
        );
        if plan.unplaced.len() > 1 && ui.link(format!("See all {} kinds", plan.unplaced.len())).clicked() {
            let lines = vec![
                job.explain_unplaced(plan)
                    .iter()
                    .take(500)
                    .map(|line| words::sentence(line))
                    .collect::<Vec<_>>()
                    .join("\n"),
            ];
            commands.push(Command::Open(Dialog::Message { tone: Tone::Warning, title, lines }));
        }
    });
}

/// Each objective with the plan's figure, such as "Cuts 31".
pub(super) fn goals(front: &Front, plan: &Plan) -> Vec<String> {
    let figure = |&measure| {
        Some(format!(
            "{} {}",
            front.job.worded(notation::title(measure)),
            notation::figure(measure, plan.value(measure)?, &*front.job)
        ))
    };
    front.objectives.iter().filter_map(figure).collect()
}
