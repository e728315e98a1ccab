//! Steps or plays through a pattern's cuts, on top of its picture.

use std::sync::Arc;

use egui::{Align, Layout, Pos2, Rect, Shape, Stroke, StrokeKind, Ui, UiBuilder, pos2, vec2};

use super::Drawn;
use super::steps::{Path, Step, steps};
use crate::drawing::View;
use crate::geometry::{Vector, curve};
use crate::gui::kit::icons::Icon;
use crate::gui::kit::picture;
use crate::gui::kit::table::{self, Heading, Line};
use crate::gui::kit::theme::Colours;
use crate::gui::kit::widgets::{self, Button};
use crate::gui::views::scrubber::scrubber;
use crate::model::Plan;

/// In seconds: a step when there are few, and the whole pattern when there are many.
const STEP_TIME: f32 = 0.8;
const LONGEST_PLAY: f32 = 45.0;
/// Steps further back than this are no longer drawn, which keeps the largest patterns fluid.
const MOST_DRAWN: usize = 2000;
/// The least and the greatest width of the cut list. It takes half of the pane at most.
const LIST_WIDTH: [f32; 2] = [250.0, 340.0];

#[derive(Default)]
pub(super) struct Player {
    /// The plan and the pattern whose `steps` these are.
    subject: Option<(Arc<Plan>, usize)>,
    steps: Vec<Step>,
    at: usize,
    /// The step that the list was last scrolled to.
    revealed: Option<usize>,
    /// While it plays, how much of the present step is done.
    progress: Option<f32>,
}

impl Player {
    pub(super) const HEIGHT: f32 = 52.0;

    /// Another pattern than in the last frame begins at its first step.
    fn follow(&mut self, drawn: &Drawn, index: usize) {
        if !self.subject.as_ref().is_some_and(|(plan, shown)| Arc::ptr_eq(plan, &drawn.plan) && *shown == index) {
            let steps = steps(&drawn.job, &drawn.plan.patterns[index], drawn.scene(index));
            *self = Self { subject: Some((Arc::clone(&drawn.plan), index)), steps, ..Self::default() };
        }
    }

    /// The saw's cut list, at the right of `ui` if there is room. A click on a line goes to its step.
    pub(super) fn list(&mut self, ui: &mut Ui, drawn: &Drawn, index: usize) {
        let width = (ui.available_width() / 2.0).min(LIST_WIDTH[1]).floor();
        if !drawn.job.is_sawn() || width < LIST_WIDTH[0] {
            return;
        }
        self.follow(drawn, index);
        let frame = egui::Frame::new().fill(Colours::of(ui).panel);
        egui::Panel::right("cut list").frame(frame).resizable(false).exact_size(width).show(ui, |ui| {
            let headings = [
                Heading::number("Step", 1.15),
                Heading::text("", 0.75),
                Heading::text("Cut", 1.45),
                Heading::number("Fence", 1.75),
                Heading::text("Result", 3.4),
            ];
            let reveal = (self.revealed.replace(self.at) != Some(self.at)).then_some(self.at);
            let pointed = table::show(ui, "cut list", &headings, self.steps.len(), reveal, |row| {
                let Step { title, detail, cells, .. } = &self.steps[row];
                let name = Some(format!("{title}: {detail}"));
                Line {
                    cells: cells.clone(),
                    is_selected: row == self.at,
                    about: detail.clone(),
                    name,
                    ..Line::default()
                }
            });
            if let Some(row) = pointed.clicked {
                (self.at, self.progress) = (row, None);
            }
        });
    }

    pub(super) fn controls(&mut self, ui: &mut Ui, room: Rect, drawn: &Drawn, index: usize) {
        self.follow(drawn, index);
        let (above, below) = room.shrink2(vec2(12.0, 0.0)).split_top_bottom_at_y(room.top() + 20.0);
        let mut row = |rect| ui.new_child(UiBuilder::new().max_rect(rect).layout(Layout::left_to_right(Align::Center)));
        let [mut above, mut below] = [above, below].map(&mut row);
        let Some(last) = self.steps.len().checked_sub(1) else {
            above.weak("This pattern needs no cut.");
            return;
        };
        self.advance(&below, last);
        self.buttons(&mut below, last);
        widgets::title(&mut above, &self.steps[self.at].title);
        widgets::aside(&mut above, &self.steps[self.at].detail);
    }

    fn advance(&mut self, ui: &Ui, last: usize) {
        let Some(progress) = self.progress else { return };
        let step_time = STEP_TIME.min(LONGEST_PLAY / self.steps.len() as f32);
        let progress = progress + ui.input(|input| input.stable_dt).min(0.25) / step_time;
        let at = self.at + progress as usize;
        (self.at, self.progress) = (at.min(last), (at <= last).then_some(progress.fract()));
        ui.request_repaint();
    }

    fn buttons(&mut self, ui: &mut Ui, last: usize) {
        ui.spacing_mut().item_spacing.x = 2.0;
        let (icon, name) = if self.progress.is_some() { (Icon::Pause, "Hold") } else { (Icon::Play, "Play") };
        if Button::tool(icon, &format!("{name} the steps")).clicked(ui) {
            self.progress = self.progress.is_none().then_some(0.0);
            if self.progress.is_some() && self.at == last {
                self.at = 0;
            }
        }
        let mut at = self.at;
        at -= usize::from(Button::tool(Icon::Left, "Previous step").enabled(at > 0).clicked(ui));
        at += usize::from(Button::tool(Icon::Right, "Next step").enabled(at < last).clicked(ui));
        ui.add_space(8.0);
        scrubber(ui, "Step", &mut at, last).on_hover_text("Drag, or use the arrow keys, to go through the steps");
        if at != self.at {
            (self.at, self.progress) = (at, None);
        }
    }

    /// What is not on the saw is veiled, earlier steps are thin lines, and the present one is bold.
    pub(super) fn paint(&self, ui: &Ui, view: &View) {
        let Some(step) = self.steps.get(self.at) else { return };
        let (colours, whole) = (Colours::of(ui), picture::rect(view.clip));
        let painter = ui.painter_at(whole);
        let piece = step.piece.map(|piece| picture::rect(view.frame(&piece)).intersect(whole.expand(4.0)));
        match piece.filter(Rect::is_positive) {
            Some(piece) => {
                let beside = Rect::from_x_y_ranges(whole.x_range(), piece.y_range());
                let [above, below] = [whole.with_max_y(piece.top()), whole.with_min_y(piece.bottom())];
                for rect in [above, below, beside.with_max_x(piece.left()), beside.with_min_x(piece.right())] {
                    painter.rect_filled(rect, 0.0, colours.backdrop.gamma_multiply(0.62));
                }
                painter.rect_stroke(piece, 0.0, (1.0, colours.weak), StrokeKind::Outside);
            }
            None => _ = painter.rect_filled(whole, 0.0, colours.backdrop.gamma_multiply(0.45)),
        }
        for done in &self.steps[self.at.saturating_sub(MOST_DRAWN)..self.at] {
            painter.line(corners(&done.path, view), Stroke::new(1.2, colours.text.gamma_multiply(0.8)));
        }
        // The tool is done before the step is, so that the finished cut is seen for a moment.
        let line = beginning(corners(&step.path, view), self.progress.map_or(1.0, |progress| 1.4 * progress));
        let tool = line.last().copied();
        painter.add(Shape::line(line.clone(), Stroke::new(5.5, colours.backdrop)));
        painter.add(Shape::line(line, Stroke::new(3.0, colours.warning)));
        tool.into_iter().for_each(|tool| _ = painter.circle(tool, 4.0, colours.warning, (1.5, colours.backdrop)));
    }
}

fn corners(path: &Path, view: &View) -> Vec<Pos2> {
    let on_screen = |at: &Vector| view.point([at.x, at.y]).map(|side| side as f32);
    let corners = match path {
        Path::Straight(ends) => ends.to_vec(),
        Path::Contour(spans) => {
            let mut corners = curve::chords(spans, 0.3 / view.scale);
            corners.extend(spans.last().map(|last| last.to));
            corners
        }
    };
    corners.iter().map(on_screen).map(|[x, y]| pos2(x, y)).collect()
}

/// This `share` of the way along `line`.
fn beginning(mut line: Vec<Pos2>, share: f32) -> Vec<Pos2> {
    let mut left = share * line.windows(2).map(|pair| pair[0].distance(pair[1])).sum::<f32>();
    for index in 1..line.len() {
        let length = line[index - 1].distance(line[index]);
        if left < length {
            line[index] = line[index - 1].lerp(line[index], left / length);
            line.truncate(index + 1);
            break;
        }
        left -= length;
    }
    line
}
