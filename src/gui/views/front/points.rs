//! The plans on the plot: their points, with a third objective as colour, and the tags of those that stand out.

use std::sync::Arc;

use egui::accesskit::Role;
use egui::{Align2, Color32, CursorIcon, Grid, Mesh, Pos2, Rect, Response, Sense, Stroke, Ui, Vec2, WidgetInfo, vec2};

use super::axes::Axes;
use crate::decide::{Appraisal, Figure, Rated};
use crate::gui::kit::chart::{Chart, Sign, diamond};
use crate::gui::kit::theme::{self, Colours, SMALL};
use crate::gui::kit::widgets::{self, one_line};
use crate::gui::kit::words::Scale;
use crate::gui::state::{Choice, Commands, RunCommand};
use crate::gui::views::plan::describe;

/// How near the pointer must come to a point.
const REACH: f32 = 18.0;
const TAG_HEIGHT: f32 = 16.0;

pub(super) struct Points<'a> {
    chart: &'a Chart,
    axes: Axes,
    appraisal: &'a Appraisal,
    choice: &'a Choice,
    /// On the screen, one for each plan.
    centres: Vec<Pos2>,
    /// An objective that is on neither axis, and its range, if the plans differ in it.
    third: Option<(Figure, f64, f64)>,
}

impl<'a> Points<'a> {
    pub(super) fn new(chart: &'a Chart, axes: Axes, appraisal: &'a Appraisal, choice: &'a Choice) -> Self {
        let centres = axes.points(appraisal).into_iter().map(|point| chart.place(point)).collect();
        let hidden = appraisal.objectives().filter(|&figure| !axes.shows(figure));
        let mut ranges = hidden.filter_map(|figure| appraisal.range(figure).map(|(least, most)| (figure, least, most)));
        Self { chart, axes, appraisal, choice, centres, third: ranges.find(|(_, least, most)| most > least) }
    }

    pub(super) fn under_pointer(&self) -> Option<usize> {
        let response = &self.chart.response;
        let pointer = response.hover_pos().or(response.interact_pointer_pos()).filter(|_| !response.dragged())?;
        let distances = self.centres.iter().map(|centre| centre.distance(pointer)).enumerate();
        distances.filter(|(_, distance)| *distance < REACH).min_by(|a, b| a.1.total_cmp(&b.1)).map(|(place, _)| place)
    }

    fn colour(&self, colours: &Colours, rated: &Rated) -> Color32 {
        let share = self.third.and_then(|(figure, least, most)| Some((rated.value(figure)? - least) / (most - least)));
        share.map_or(colours.accent, |share| colours.ramp(share as f32))
    }

    /// A plan outside the limits is smaller as well as fainter. The one at `lit` is larger.
    pub(super) fn paint(&self, ui: &Ui, chosen: &Rated, lit: Option<usize>) {
        let (colours, painter) = (Colours::of(ui), &self.chart.painter);
        for (place, (rated, &centre)) in self.appraisal.plans.iter().zip(&self.centres).enumerate() {
            let (radius, colour) = match self.appraisal.allows(place) {
                true => (4.5, self.colour(colours, rated)),
                false => (3.0, colours.faint),
            };
            let radius = if lit == Some(place) { radius + 2.0 } else { radius };
            painter.circle(centre, radius, colour, (1.0, colours.backdrop));
            // For screen readers and tests; the chart itself takes the clicks.
            let id = self.chart.response.id.with(("point", place));
            let mark = ui.interact(Rect::from_center_size(centre, Vec2::splat(2.0)), id, Sense::hover());
            mark.widget_info(|| WidgetInfo::labeled(Role::GraphicsSymbol, true, format!("Point {}", place + 1)));
        }
        // On top of its neighbours. Where colour tells the third objective, the shape alone marks the cheapest.
        if let Some(place) = self.appraisal.cheapest()
            && let Some(&centre) = self.centres.get(place)
        {
            let colour = self.third.map_or(colours.good, |_| self.colour(colours, &self.appraisal.plans[place]));
            let radius = if lit == Some(place) { 10.5 } else { 8.0 };
            painter.add(diamond(centre, radius, colour, Stroke::new(1.0, colours.backdrop)));
        }
        if let Some(point) = self.axes.point(chosen) {
            painter.circle_stroke(self.chart.place(point), 8.5, (2.0, colours.text));
        }
    }

    /// Names and pins beside their points, clear of what has `taken` room already.
    pub(super) fn tags(&self, ui: &Ui, mut taken: Vec<Rect>) {
        let (colours, painter) = (Colours::of(ui), &self.chart.painter);
        let on_front = self.centres.iter().enumerate().map(|(place, &centre)| {
            // Only two names show, and the one that explains the diamond must be among them.
            let mut names: Vec<_> = self.appraisal.names_of(place).collect();
            names.sort_by_key(|name| !name.is_cheapest());
            let words: Vec<String> =
                names.iter().take(2).map(|name| self.appraisal.front.job.worded(name.words())).collect();
            let pin = self.choice.pin_on(&self.appraisal.front.plans[place]);
            (centre, pin.map(Sign::Pin), words.join(" · "))
        });
        let left_behind = self.choice.pins.iter().filter(|pin| self.appraisal.place_of(&pin.rated.plan).is_none());
        let left_behind = left_behind.filter_map(|pin| {
            let centre = self.chart.place(self.axes.point(&pin.rated)?);
            painter.circle_stroke(centre, 3.5, (1.5, colours.text));
            Some((centre, Some(Sign::Pin(pin.letter)), String::new()))
        });
        for (centre, pin, words) in on_front.chain(left_behind) {
            if (pin.is_none() && words.is_empty()) || !self.chart.frame().contains(centre) {
                continue;
            }
            let text = one_line(painter, &words, theme::regular(11.0), f32::INFINITY);
            let lead = if pin.is_some() { 16.0 } else { 0.0 };
            let width = lead + if words.is_empty() { 0.0 } else { text.size().x + 6.0 };
            let rect = self.room_for(centre, vec2(width, TAG_HEIGHT), &taken);
            if rect.distance_to_pos(centre) > 12.0 {
                let end = rect.clamp(centre);
                painter
                    .line_segment([centre + 6.0 * (end - centre).normalized(), end], Stroke::new(1.0, colours.faint));
            }
            painter.rect_filled(rect, 3.0, colours.backdrop.gamma_multiply(0.85));
            if let Some(pin) = pin {
                pin.paint(painter, rect.left_center() + vec2(8.0, 0.0), colours);
            }
            painter.galley(rect.left_center() + vec2(lead + 3.0, -text.size().y / 2.0), text, colours.text);
            taken.push(rect);
        }
    }

    /// The nearest place for a tag that hides the least. Up and to the right comes first, where a front has no points.
    fn room_for(&self, centre: Pos2, size: Vec2, taken: &[Rect]) -> Rect {
        let sides = [
            (Align2::LEFT_BOTTOM, vec2(0.7, -0.7)),
            (Align2::LEFT_CENTER, vec2(1.1, 0.0)),
            (Align2::RIGHT_BOTTOM, vec2(-0.7, -0.7)),
            (Align2::CENTER_BOTTOM, vec2(0.0, -1.1)),
            (Align2::RIGHT_TOP, vec2(-0.7, 0.7)),
            (Align2::LEFT_TOP, vec2(0.7, 0.7)),
            (Align2::RIGHT_CENTER, vec2(-1.1, 0.0)),
        ];
        let at = |reach: f32| sides.map(|(anchor, way)| anchor.anchor_size(centre + reach * way, size));
        let harm = |rect: &Rect| {
            let points = self.centres.iter().filter(|centre| rect.expand(5.0).contains(**centre)).count();
            let tags = taken.iter().filter(|other| other.intersects(*rect)).count();
            points + 8 * tags + 64 * usize::from(!self.chart.frame().contains_rect(*rect))
        };
        [10.0, 26.0, 46.0].into_iter().flat_map(at).min_by_key(harm).unwrap_or(Rect::NOTHING)
    }

    /// The key to the colours, in the lower right corner of `whole`, beside the title of the axis.
    pub(super) fn key(&self, ui: &Ui, whole: Rect) {
        let Some((figure, least, most)) = self.third else { return };
        let (colours, painter, scale) = (Colours::of(ui), ui.painter(), Scale::of(self.appraisal, figure));
        let label = |end, text| painter.text(end, Align2::RIGHT_CENTER, text, theme::regular(SMALL), colours.weak);
        let end = label(whole.right_bottom() - vec2(0.0, 7.0), scale.text(most)).left_center();
        let mut mesh = Mesh::default();
        for step in 0..20_u8 {
            let slice = Rect::from_min_size(end + vec2(2.0 * f32::from(step) - 45.0, -3.0), vec2(2.0, 6.0));
            mesh.add_colored_rect(slice, colours.ramp(f32::from(step) / 19.0));
        }
        painter.add(mesh);
        label(end - vec2(50.0, 0.0), format!("{}  {}", self.appraisal.title(figure), scale.text(least)));
    }
}

/// Tells of the plan at `place`, which is under the pointer in `chart`, and picks it on a click.
pub(super) fn offer(
    ui: &Ui,
    chart: &Response,
    choice: &Choice,
    appraisal: &Appraisal,
    place: usize,
    commands: &mut Commands,
) {
    let (title, lines) = (format!("Plan {}", place + 1), describe(choice, appraisal, place));
    offer_plan(ui, chart, appraisal, &appraisal.plans[place], &title, lines, commands);
}

/// [`offer`] for any plan, with these `lines` above its figures.
pub(super) fn offer_plan(
    ui: &Ui,
    chart: &Response,
    appraisal: &Appraisal,
    rated: &Rated,
    title: &str,
    lines: Vec<String>,
    commands: &mut Commands,
) {
    ui.set_cursor_icon(CursorIcon::PointingHand);
    egui::Tooltip::for_widget(chart).at_pointer().gap(16.0).show(|ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        ui.spacing_mut().item_spacing.y = 2.0;
        widgets::title(ui, title);
        lines.into_iter().for_each(|line| _ = ui.label(line));
        Grid::new("figures").spacing([16.0, 2.0]).min_row_height(16.0).show(ui, |ui| {
            for figure in appraisal.leading() {
                ui.weak(appraisal.title(figure));
                ui.label(rated.value(figure).map(|value| appraisal.text(figure, value)).unwrap_or_default());
                ui.end_row();
            }
        });
    });
    if chart.clicked() {
        commands.run(RunCommand::Pick(Arc::clone(&rated.plan)));
    }
}
