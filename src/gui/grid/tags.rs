//! The columns that the user has asked for, and the filter that shows only the parts with some tags.

use std::collections::{BTreeMap, HashSet};

use egui::{Key, Popup, PopupCloseBehavior, TextEdit, Ui};

use crate::gui::kit::icons::Icon;
use crate::gui::kit::widgets::{self, Button};
use crate::model::{Job, Tags};

const USUAL: [&str; 5] = ["Customer", "Order", "Cabinet", "Room", "Note"];
/// The most texts of one tag that the filter offers.
const MOST_TEXTS: usize = 200;

/// Columns that are shown though no part fills them yet.
#[derive(Default)]
pub(crate) struct Asked {
    pub(crate) material: bool,
    tags: Vec<String>,
    /// A tag's name while it is typed.
    draft: String,
}

/// The text that a row must have under each of these names. An empty text asks for the rows that lack the tag.
#[derive(Default)]
pub(super) struct Filter(Tags);

impl Asked {
    /// The names of the job's tags, and then of those that were asked for.
    pub(super) fn tag_names<'a>(&'a self, job: &'a Job) -> Vec<&'a str> {
        let asked = || self.tags.iter().map(String::as_str);
        let mut seen: HashSet<&str> = asked().collect();
        let own = job.parts.iter().flat_map(|part| part.tags.iter()).map(|(name, _)| name);
        own.filter(|name| seen.insert(name)).chain(asked()).collect()
    }

    /// A button, and its menu of the columns that can be added.
    pub(super) fn menu(&mut self, ui: &mut Ui, job: &Job) {
        let button = Button::tool(Icon::Columns, "Add a column").show(ui);
        Popup::menu(&button).close_behavior(PopupCloseBehavior::CloseOnClickOutside).show(|ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            if !self.material && !has_materials(job) && ui.button("Material").clicked() {
                self.material = true;
                ui.close();
            }
            let names = self.tag_names(job);
            let is_new = |name: &str| !name.is_empty() && !names.iter().any(|known| known.eq_ignore_ascii_case(name));
            let usual = USUAL.into_iter().filter(|name| is_new(name) && ui.button(*name).clicked());
            let mut picked = usual.fold(None, |_, name| Some(name.to_owned()));
            let mut draft = self.draft.clone();
            let input = ui.add(TextEdit::singleline(&mut draft).hint_text("Another tag").desired_width(132.0));
            if input.accessible_name("Another tag").lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
                picked = Some(std::mem::take(&mut draft).trim().to_owned()).filter(|name| is_new(name));
            }
            self.draft = draft;
            if let Some(name) = picked {
                self.tags.push(name);
                ui.close();
            }
        });
    }
}

pub(super) fn has_materials(job: &Job) -> bool {
    job.stock.iter().any(|stock| !stock.material.is_empty()) || job.parts.iter().any(|part| !part.material.is_empty())
}

impl Filter {
    pub(super) fn admits(&self, tags: Option<&Tags>) -> bool {
        self.0.iter().all(|(name, text)| tags.and_then(|tags| tags.get(name)).unwrap_or_default() == text)
    }

    /// Gives a new row the tags that keep it in sight.
    pub(super) fn stamp(&self, tags: &mut Tags) {
        self.0.iter().filter(|(_, text)| !text.is_empty()).for_each(|(name, text)| tags.set(name, text));
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The list to choose from. Says whether the filter has changed.
    pub(super) fn show(&mut self, ui: &mut Ui, job: &Job, names: &[&str], width: f32) -> bool {
        let about = |(name, text): (&str, &str)| if text.is_empty() { format!("No {name}") } else { text.to_owned() };
        let (old, shown) = (self.0.clone(), self.0.iter().map(about).collect::<Vec<_>>().join(" · "));
        widgets::drop_down(ui, "Filter by tag", if old.is_empty() { "All parts" } else { &shown }, width, |ui| {
            if ui.selectable_label(old.is_empty(), "All parts").clicked() {
                self.0 = Tags::default();
            }
            for &name in names {
                // The other tags of the filter narrow the choice: a customer's own cabinets.
                let others = Self(old.iter().filter(|(other, _)| *other != name).collect());
                let mut texts = BTreeMap::<&str, u64>::new();
                for part in job.parts.iter().filter(|part| others.admits(Some(&part.tags))) {
                    *texts.entry(part.tags.get(name).unwrap_or_default()).or_default() += 1;
                }
                ui.separator();
                widgets::caption(ui, name);
                for text in texts.into_keys().take(MOST_TEXTS) {
                    let is_on = old.get(name) == Some(text);
                    match (ui.selectable_label(is_on, about((name, text))).clicked(), is_on) {
                        (true, true) => self.0.remove(name),
                        (true, false) => self.0.set(name, text),
                        (false, _) => {}
                    }
                }
            }
        });
        self.0 != old
    }
}
