//! The pinned plans and the chosen one side by side: their figures against the first, and their patterns at one scale.

mod patterns;

use std::sync::Arc;

use egui::accesskit::Role;
use egui::{Align, Key, Layout, Rangef, Rect, Sense, Ui, UiBuilder, Vec2, WidgetInfo, vec2};

use super::layout::Drawn;
use crate::decide::{self, Appraisal, Figure, Rated};
use crate::gui::kit::chart::{Sign, extent};
use crate::gui::kit::icons::Icon;
use crate::gui::kit::theme::{self, Colours, ROW};
use crate::gui::kit::widgets::{self, Button, one_line, paint_text};
use crate::gui::kit::words;
use crate::gui::state::{ChoiceCommand, Commands, Run, RunCommand, State};
use crate::model::Job;
use crate::notation::Style;

/// The width of the figures' titles, and the most that a plan gets.
const TITLES: f32 = 108.0;
const WIDEST: f32 = 640.0;
const HEAD: f32 = 52.0;
const GUTTER: f32 = 20.0;

#[derive(Default)]
pub(super) struct Comparison {
    drawn: Vec<Drawn>,
}

struct Column<'a> {
    /// The chosen plan has none unless it is pinned.
    letter: Option<char>,
    job: &'a Arc<Job>,
    rated: Rated,
    span: Rangef,
}

impl Comparison {
    pub(super) fn show(&mut self, ui: &mut Ui, state: &State, run: &Run, commands: &mut Commands) {
        let Some(appraisal) = run.appraisal() else { return };
        let columns = columns(state, run, appraisal, ui.available_rect_before_wrap().x_range());
        let Some(first) = columns[0].letter else { return };
        widgets::bar(ui, |ui| {
            widgets::title(ui, "Side by side");
            widgets::from_right(ui, |ui| {
                let is_escaped = ui.input(|input| input.key_pressed(Key::Escape))
                    && ui.memory(|memory| memory.allows_interaction(ui.layer_id()));
                if Button::tool(Icon::Close, "Close the comparison").clicked(ui) || is_escaped {
                    commands.choose(ChoiceCommand::Compare(false));
                }
                let hint = match columns.len() {
                    1 => "Choose another plan on the right, and it appears here".to_owned(),
                    _ => format!("Differences are from {first}. A tick marks the best"),
                };
                widgets::aside(ui, hint);
            });
        });
        ui.spacing_mut().item_spacing.y = 0.0;
        let (row, _) = ui.allocate_exact_size(vec2(ui.available_width(), HEAD), Sense::hover());
        for column in &columns {
            head(ui, Rect::from_x_y_ranges(column.span, row.y_range()), column, run, appraisal, commands);
        }
        let leading = appraisal.leading().len();
        for (index, figure) in appraisal.in_order().into_iter().enumerate() {
            figure_row(ui, appraisal, &columns, figure, index < leading);
        }
        let draw = |column: &Column<'_>| Drawn::renewed(&mut self.drawn, state, column.job, &column.rated.plan);
        self.drawn = columns.iter().map(draw).collect();
        patterns::show(ui, state, run, &columns, &self.drawn);
    }
}

/// The pins, and the chosen plan as well while it could be pinned.
fn columns<'a>(state: &'a State, run: &Run, appraisal: &'a Appraisal, room: Rangef) -> Vec<Column<'a>> {
    let choice = &state.choice;
    let pins = choice.pins.iter().map(|pin| (Some(pin.letter), &pin.job, pin.rated.clone()));
    let chosen = run.chosen().filter(|plan| choice.pin_on(plan).is_none() && choice.free_letter().is_some());
    let plans: Vec<_> = pins.chain(chosen.map(|plan| (None, &appraisal.front.job, appraisal.rate(plan)))).collect();
    let width = ((room.span() - TITLES) / plans.len().max(2) as f32).min(WIDEST).floor();
    let column = |(index, (letter, job, rated))| {
        let left = room.min + TITLES + width * index as f32;
        Column { letter, job, rated, span: Rangef::new(left, left + width - GUTTER) }
    };
    plans.into_iter().enumerate().map(column).collect()
}

fn head(ui: &mut Ui, rect: Rect, column: &Column<'_>, run: &Run, appraisal: &Appraisal, commands: &mut Commands) {
    let (colours, plan) = (Colours::of(ui), &column.rated.plan);
    let (above, below) = rect.with_min_y(rect.top() + 6.0).split_top_bottom_at_y(rect.top() + 32.0);
    let (place, is_of_job) = (appraisal.place_of(plan), run.takes_plans_of(column.job));
    let about = match place {
        Some(place) => appraisal
            .names_of(place)
            .map(|name| appraisal.front.job.worded(name.words()))
            .collect::<Vec<_>>()
            .join(" · "),
        None if is_of_job => "Not on the present front".to_owned(),
        None => "Of the job before a change".to_owned(),
    };
    let row = UiBuilder::new().id_salt(column.letter).layout(Layout::left_to_right(Align::Center));
    widgets::aside(
        &mut ui.new_child(row.clone().id_salt((column.letter, "about")).max_rect(below.with_max_y(below.top() + 16.0))),
        about,
    );
    let ui = &mut ui.new_child(row.max_rect(above));
    ui.spacing_mut().item_spacing.x = 4.0;
    if let Some(letter) = column.letter {
        let (_, room) = ui.allocate_space(Vec2::splat(16.0));
        Sign::Pin(letter).paint(ui.painter(), room.center(), colours);
    }
    widgets::title(ui, &place.map_or("Earlier".to_owned(), |place| format!("Plan {}", place + 1)));
    widgets::from_right(ui, |ui| {
        let (icon, name, command) = match column.letter {
            Some(letter) => (Icon::Close, format!("Take out pin {letter}"), ChoiceCommand::Unpin(letter)),
            None => (Icon::Pin, "Pin the chosen plan".to_owned(), ChoiceCommand::TogglePin),
        };
        if Button::tool(icon, &name).clicked(ui) {
            commands.choose(command);
        }
        if run.chosen().is_some_and(|chosen| Arc::ptr_eq(chosen, plan)) {
            widgets::badge(ui, "Chosen", colours.accent).on_hover_text("This is the plan that Export writes");
        } else if let Some(letter) = column.letter.filter(|_| is_of_job) {
            let button = Button::new(&format!("Choose {letter}")).at_least(0.0, 22.0).show(ui);
            if button.on_hover_text("Make this the plan that Export writes").clicked() {
                commands.run(RunCommand::Pick(Arc::clone(plan)));
            }
        }
    });
}

/// Each plan's value, with its difference from the first, and a tick at the best where they differ.
fn figure_row(ui: &mut Ui, appraisal: &Appraisal, columns: &[Column<'_>], figure: Figure, is_leading: bool) {
    let (colours, style) = (Colours::of(ui), Style::from(&**columns[0].job));
    let height = if is_leading { ROW } else { 20.0 };
    let (row, whole) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
    let (painter, font) = (ui.painter(), if is_leading { theme::strong(13.0) } else { theme::regular(12.0) });
    painter.hline(row.x_range().shrink(12.0), row.top(), colours.hairline());
    let title = Rect::from_x_y_ranges(row.left() + 12.0..=row.left() + TITLES, row.y_range());
    paint_text(painter, title, Align::Min, &appraisal.title(figure), theme::regular(12.0), colours.weak);
    ui.interact(title, whole.id.with("title"), Sense::hover())
        .on_hover_text(appraisal.front.job.worded(words::about(figure)));
    let (least, most) = extent(columns.iter().filter_map(|column| column.rated.value(figure))).unwrap_or_default();
    let best = if figure.can_be_limited() { least } else { most };
    for column in columns {
        let Some(value) = column.rated.value(figure) else { continue };
        let (cell, text) = (Rect::from_x_y_ranges(column.span, row.y_range()), appraisal.text(figure, value));
        let differs = |from| decide::difference(figure, from, value, style);
        let is_best = differs(best).is_none() && decide::difference(figure, least, most, style).is_some();
        if is_best {
            Icon::Check.paint(painter, cell.left_center() + vec2(8.0, 0.0), 13.0, colours.good);
        }
        let room = cell.with_min_x(cell.left() + 20.0);
        let width = one_line(painter, &text, font.clone(), room.width()).size().x;
        paint_text(painter, room, Align::Min, &text, font.clone(), colours.text);
        let difference = columns[0].rated.value(figure).and_then(differs).unwrap_or_default();
        let beside = room.with_min_x(room.left() + (width + 8.0).max((room.width() / 2.0).min(104.0)));
        paint_text(painter, beside, Align::Min, &difference, theme::regular(12.0), colours.weak);
        let name = column.letter.map_or("the chosen plan".to_owned(), String::from);
        let name =
            format!("{} of {name}: {text} {difference}{}", appraisal.title(figure), if is_best { " best" } else { "" });
        let cell = ui.interact(cell, whole.id.with(column.letter), Sense::hover());
        cell.widget_info(|| WidgetInfo::labeled(Role::Cell, true, name.trim_end()));
    }
}
