//! The most of each figure that the user will accept.

use egui::{Align, Sense, Ui, vec2};

use crate::decide::{Appraisal, Figure};
use crate::gui::kit::field;
use crate::gui::kit::theme::{self, Colours, ROW};
use crate::gui::kit::widgets::{self, paint_text};
use crate::gui::kit::words::{self, Scale};
use crate::gui::state::{ChoiceCommand, Commands};
use crate::model::Rates;

pub(super) fn show(ui: &mut Ui, appraisal: &Appraisal, commands: &mut Commands) {
    ui.spacing_mut().item_spacing.y = 4.0;
    for figure in appraisal.in_order().into_iter().filter(|figure| figure.can_be_limited()) {
        if let Some(most) = line(ui, appraisal, figure) {
            commands.choose(ChoiceCommand::Limit(figure, most));
        }
    }
    widgets::caption(ui, "Plans over a limit are dimmed. A box dragged on the plot sets limits too.");
}

/// Returns a new limit. The empty field shows the range that the front has.
fn line(ui: &mut Ui, appraisal: &Appraisal, figure: Figure) -> Option<Option<f64>> {
    let (scale, name) = (Scale::of(appraisal, figure), format!("{} at most", appraisal.title(figure)));
    let current = field::text_of(appraisal.limits.get(figure).map(|most| words::plain(scale.apply(most))));
    let hint = match appraisal.range(figure).map(|(least, most)| [least, most].map(|value| scale.text(value)))? {
        [least, most] if least == most => least,
        [least, most] => format!("{least}–{most}"),
    };
    let read = |text: &str| match figure.is_count() {
        true => field::read_count(text, 0..=u32::MAX.into()).map(|count| count as f64),
        false => field::read_number(text, 0.0..=Rates::MOST),
    };
    let shown = ui.horizontal(|ui| {
        let (rect, label) = ui.allocate_exact_size(vec2(112.0, ROW), Sense::hover());
        paint_text(ui.painter(), rect, Align::Min, &name, theme::regular(12.5), Colours::of(ui).weak);
        label.on_hover_text(appraisal.front.job.worded(words::about(figure)));
        let (id, width) = (ui.make_persistent_id(&name), (ui.available_width() - 48.0).max(64.0));
        let read = |text: &str| field::optional(text, read);
        let outcome = field::input(ui, id, &name, &current, read, |edit| edit.hint_text(hint).desired_width(width));
        widgets::aside(ui, scale.unit.replace("per ", "/"));
        outcome
    });
    let (number, refusal) = shown.inner;
    refusal.into_iter().for_each(|refusal| field::problem(ui, &refusal));
    number.map(|number| number.map(|number| scale.undo(number)))
}
