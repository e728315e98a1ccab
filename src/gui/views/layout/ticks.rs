//! Ticking sheets off as they are cut.

use std::sync::Arc;

use egui::{DragValue, Ui};

use crate::drawing::tables::counted;
use crate::gui::kit::icons::Icon;
use crate::gui::kit::theme::Colours;
use crate::gui::kit::widgets::{self, Button};
use crate::gui::state::{Commands, ProgressCommand, State};
use crate::gui::views::actions::Action;
use crate::project::{PlanSheets, named};

/// The plan's patterns in the order of their sheets' numbers.
pub(super) fn order(sheets: &PlanSheets) -> Vec<usize> {
    let mut order: Vec<usize> = (0..sheets.numbers.len()).collect();
    order.sort_by_key(|&index| sheets.numbers[index].first());
    order
}

/// Ticks the pattern's next sheet off, or once all are cut takes the last tick back.
pub(super) fn button(ui: &mut Ui, sheets: &Arc<PlanSheets>, index: usize, commands: &mut Commands) {
    let numbers = &sheets.numbers[index];
    let next = numbers.iter().copied().find(|&number| !sheets.is_cut(number));
    let Some(number) = next.or(numbers.last().copied()) else { return };
    let sheet = named(&sheets.revision.job, &[number]);
    let name = if next.is_some() { format!("Tick {sheet} off as cut") } else { format!("Untick {sheet}") };
    if widgets::check(ui, &mut next.is_none(), "").accessible_name(&name).on_hover_text(name).clicked() {
        commands.record(match next {
            Some(_) => ProgressCommand::Cut(Arc::clone(sheets), [number].into()),
            None => ProgressCommand::Uncut(vec![number]),
        });
    }
}

/// How far the cutting has come, and what can be done next. `large` is the pattern that is shown alone.
pub(super) fn summary(
    ui: &mut Ui,
    state: &State,
    sheets: &Arc<PlanSheets>,
    large: Option<usize>,
    commands: &mut Commands,
) {
    let (cut, is_finished) = (sheets.project.cut_sheets().count(), state.is_finished());
    widgets::icon(ui, Icon::Check, Colours::of(ui).good);
    let text = match sheets.remaining().count() {
        _ if is_finished => "Finished".to_owned(),
        rest if sheets.missing.is_empty() => format!("{cut} of {} cut", cut + rest),
        _ => format!("{} cut", counted(cut as u64, sheets.revision.job.stock_noun())),
    };
    ui.label(text);
    if !sheets.revision.omitted.is_empty() {
        let omitted = named(&sheets.revision.job, &sheets.revision.omitted);
        let about =
            format!("The machine was set otherwise for {omitted}, so this plan and its figures are of the rest.");
        widgets::badge(ui, &format!("Without {omitted}"), Colours::of(ui).warning).on_hover_text(about);
    }
    if !state.choice.changed.is_empty() && large.is_none() && sheets.revision.omitted.is_empty() {
        let changed = &state.choice.changed;
        let about =
            format!("New or changed since the rest was planned again: {}", named(&sheets.revision.job, changed));
        widgets::badge(ui, &format!("{} to print", changed.len()), Colours::of(ui).accent).on_hover_text(about);
    }
    large.into_iter().filter(|_| !is_finished).for_each(|index| count(ui, sheets, index, commands));
    widgets::from_right(ui, |ui| {
        let actions: &[Action] = if is_finished { &[Action::Finish] } else { &[Action::Finish, Action::Losses] };
        for action in actions {
            if Button::new(action.name(state)).at_least(0.0, 24.0).enabled(action.applies(state)).clicked(ui) {
                commands.push(action.command(state));
            }
        }
    });
}

/// A stack of sheets is ticked off at once.
fn count(ui: &mut Ui, sheets: &Arc<PlanSheets>, index: usize, commands: &mut Commands) {
    let (cut, open): (Vec<usize>, Vec<usize>) =
        sheets.numbers[index].iter().partition(|&&number| sheets.is_cut(number));
    let (mut count, most) = (cut.len(), cut.len() + open.len());
    if most < 2 {
        return;
    }
    ui.spacing_mut().button_padding.y = 2.0;
    let number = DragValue::new(&mut count).range(0..=most).speed(0.1).suffix(format!(" of these {most}"));
    let number = ui.add(number.update_while_editing(false)).accessible_name("Cut sheets");
    if number.on_hover_text("How many sheets of this pattern are cut").changed() {
        commands.record(match count.checked_sub(cut.len()) {
            Some(more) => ProgressCommand::Cut(Arc::clone(sheets), open.into_iter().take(more).collect()),
            None => ProgressCommand::Uncut(cut[count..].to_vec()),
        });
    }
}
