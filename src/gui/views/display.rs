//! The choices of how a job is shown: the form of its inches, and the tag that colours its parts.

use egui::Ui;

use crate::drawing::{Colouring, tables};
use crate::gui::kit::field::{self, INPUT_WIDTH};
use crate::gui::kit::widgets;
use crate::gui::state::Commands;
use crate::model::{Job, Presentation, Unit};

/// Two lines of a form, for a job in inches.
pub(super) fn inches(ui: &mut Ui, job: &Job, commands: &mut Commands) {
    if job.unit != Unit::Inch {
        return;
    }
    let (forms, feet) = ([(None, "34 1/2"), (Some(true), "2' 10 1/2\"")], job.display.feet.filter(|feet| *feet));
    let about = "Plain inches, or feet and inches, on the screen and on paper";
    let feet = field::row(ui, "Written as", about, |ui| widgets::choose(ui, "Written as", INPUT_WIDTH, feet, &forms));
    commands.set(feet, |job| &mut job.display.feet);
    let fractions = Presentation::FRACTIONS.map(|parts| (Some(parts), format!("1/{parts}")));
    let fractions = Vec::from_iter([(None, "Exact".to_owned())].into_iter().chain(fractions.into_iter().rev()));
    let about = "Drawings and cut lists round to this, and mark a rounded size with ~. The job stays exact";
    let finest = field::row(ui, "Finest fraction", about, |ui| {
        widgets::choose(ui, "Finest fraction", INPUT_WIDTH, job.display.finest_fraction, &fractions)
    });
    commands.set(finest, |job| &mut job.display.finest_fraction);
}

/// A list of the job's tags, if it has any.
pub(super) fn colours(ui: &mut Ui, job: &Job, width: f32, commands: &mut Commands) {
    let names = tables::tag_names(job);
    if names.is_empty() {
        return;
    }
    let choices = [None].into_iter().chain(names.into_iter().map(Some));
    let choices = Vec::from_iter(choices.map(|name| (name, format!("Colour by {}", name.unwrap_or("part")))));
    let name = widgets::choose(ui, "Colour by", width, Colouring::tag(job), &choices);
    commands.set(name.map(|name| name.map(str::to_owned)), |job| &mut job.display.colour_by);
}
