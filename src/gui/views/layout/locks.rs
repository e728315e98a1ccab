//! Locking the patterns that are liked, so that only the rest is solved again.

use std::sync::Arc;

use egui::{DragValue, Ui};

use crate::drawing::tables::counted;
use crate::gui::kit::icons::Icon;
use crate::gui::kit::theme::Colours;
use crate::gui::kit::widgets::{self, Button};
use crate::gui::state::{Commands, ProgressCommand, Run, RunCommand};
use crate::project::{PlanSheets, has_sheets, named};
use crate::run;

/// There are no locks for a job that is one pattern by its nature, nor for a pattern whose sheets are all cut.
pub(super) fn applies(sheets: &PlanSheets, index: usize) -> bool {
    (run::can_lock(&sheets.revision.job) || sheets.locked(index) > 0) && sheets.cut(index) < sheets.numbers[index].len()
}

fn lock(sheets: &Arc<PlanSheets>, pattern: usize, count: usize) -> ProgressCommand {
    ProgressCommand::Lock { sheets: Arc::clone(sheets), pattern, count }
}

/// Locks or unlocks the pattern at `index`.
pub(super) fn button(ui: &mut Ui, sheets: &Arc<PlanSheets>, index: usize, commands: &mut Commands) {
    let is_locked = sheets.locked(index) > 0;
    let name = format!(
        "{} {}",
        if is_locked { "Unlock" } else { "Lock" },
        named(&sheets.revision.job, &sheets.numbers[index])
    );
    let button = Button::tool(if is_locked { Icon::Lock } else { Icon::Unlocked }, &name);
    let button = if is_locked { button.primary().at_least(22.0, 22.0) } else { button.at_least(22.0, 22.0) };
    if button.show(ui).on_hover_text("A locked pattern stays as it is when the rest is solved again").clicked() {
        commands.record(lock(sheets, index, if is_locked { 0 } else { usize::MAX }));
    }
}

/// How many are locked, and what can be done about it. `large` is the pattern that is shown alone.
pub(super) fn summary(ui: &mut Ui, sheets: &Arc<PlanSheets>, run: &Run, large: Option<usize>, commands: &mut Commands) {
    let mut locked: Vec<_> = sheets.project.sheets.values().filter(|sheet| !sheet.is_cut).collect();
    locked.dedup_by(|a, b| Arc::ptr_eq(&a.layout, &b.layout));
    widgets::icon(ui, Icon::Lock, Colours::of(ui).accent);
    ui.label(format!("{} locked", counted(locked.len() as u64, "pattern")));
    large.into_iter().for_each(|index| count(ui, sheets, index, commands));
    widgets::from_right(ui, |ui| {
        let button = Button::new("Solve the rest").at_least(0.0, 24.0).enabled(!run.is_searching());
        let button = button.show(ui).on_hover_text("Search again for all that the locked patterns do not yield");
        if button.on_disabled_hover_text("Stop the search first").clicked() {
            commands.run(RunCommand::KeepGoing);
        }
        if Button::new("Unlock all").quiet().show(ui).on_hover_text("The next run may change any pattern").clicked() {
            commands.record(ProgressCommand::UnlockAll);
        }
    });
}

/// Of a repeated pattern, only some sheets may be locked.
fn count(ui: &mut Ui, sheets: &Arc<PlanSheets>, index: usize, commands: &mut Commands) {
    let (mut count, most) = (sheets.locked(index), sheets.numbers[index].len() - sheets.cut(index));
    if count == 0 || most < 2 || !has_sheets(&sheets.revision.job) {
        return;
    }
    ui.spacing_mut().button_padding.y = 2.0;
    let noun = sheets.revision.job.stock_noun();
    let number = ui.add(DragValue::new(&mut count).range(1..=most).speed(0.1).suffix(format!(" of {most} {noun}s")));
    if number
        .accessible_name("Locked sheets")
        .on_hover_text(format!("How many {noun}s of this pattern to lock"))
        .changed()
    {
        commands.record(lock(sheets, index, count));
    }
}
