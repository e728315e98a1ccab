//! The plans that were changed by hand, which stand beside the front: how the chosen one fares, and the way to others.

use std::sync::Arc;

use egui::{RichText, Ui};

use crate::decide::{Appraisal, Rated};
use crate::gui::kit::widgets;
use crate::gui::state::{Command, Commands, RunCommand, State};
use crate::model::Plan;
use crate::pareto;

/// `By hand`, and with its number where there are several. `index` counts [`State::by_hand`].
pub(crate) fn name_by_hand(state: &State, index: usize) -> String {
    if state.by_hand().count() > 1 { format!("By hand {}", index + 1) } else { "By hand".to_owned() }
}

pub(super) fn is_by_hand(state: &State, plan: &Arc<Plan>) -> bool {
    state.by_hand().any(|other| Arc::ptr_eq(other, plan))
}

pub(super) fn show(ui: &mut Ui, state: &State, appraisal: &Appraisal, chosen: &Rated, commands: &mut Commands) {
    if state.by_hand().next().is_none() {
        return;
    }
    let small = |text: &str| RichText::new(text).size(12.0);
    let is_chosen = is_by_hand(state, &chosen.plan);
    if is_chosen && let Some(standing) = standing(appraisal, chosen) {
        widgets::caption(ui, standing);
    }
    ui.horizontal_wrapped(|ui| {
        if is_chosen && ui.link(small("Discard these changes")).on_hover_text("Undo brings them back").clicked() {
            commands.push(Command::DiscardByHand(Arc::clone(&chosen.plan)));
        }
        for (index, plan) in state.by_hand().enumerate().filter(|(_, plan)| !Arc::ptr_eq(plan, &chosen.plan)) {
            let link = ui.link(small(&format!("Choose “{}”", name_by_hand(state, index))));
            if link.on_hover_text("A plan that you changed by hand").clicked() {
                commands.run(RunCommand::Pick(Arc::clone(plan)));
            }
        }
    });
}

/// How it compares with the front, unless it lacks other parts than the front's plans do.
fn standing(appraisal: &Appraisal, rated: &Rated) -> Option<String> {
    let point = |rated: &Rated| appraisal.objectives().filter_map(|figure| rated.value(figure)).collect::<Vec<_>>();
    let own = point(rated);
    let is_better = |other: &Rated| pareto::covers(&point(other), &own) && point(other) != own;
    (rated.plan.unplaced == appraisal.plans.first()?.plan.unplaced).then(|| {
        match appraisal.plans.iter().position(is_better) {
            Some(place) => format!("Plan {} of the front beats it on the goals.", place + 1),
            None => "No plan of the front beats it on the goals.".to_owned(),
        }
    })
}
