//! Axes that can be zoomed and panned, and the marks that the window's charts are made of.
//!
//! A chart shows the ranges that it is given until the user zooms or pans, and then stays put until it is reset.

use egui::{
    Align2, Color32, Mesh, Painter, PointerButton, Pos2, Rect, Response, RichText, Shape, Stroke, Ui, Vec2, pos2, vec2,
};
use egui_plot::{AxisHints, GridInput, GridMark, Plot, PlotPoint, PlotTransform};

use super::icons::Icon;
use super::theme::{self, Colours, SMALL};
use super::widgets::{Button, one_line};
use super::words;
use crate::study::round_step;

pub(crate) struct Axis {
    pub(crate) title: String,
    /// Whether only whole numbers get a tick.
    pub(crate) is_whole: bool,
    pub(crate) low: f64,
    pub(crate) high: f64,
}

impl Axis {
    /// An axis that holds all the finite `values`, with a margin.
    pub(crate) fn around(title: String, is_whole: bool, values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = extent(values).unwrap_or((0.0, 1.0));
        let least_margin = match () {
            () if is_whole && high > low => 0.4,
            () if is_whole => 1.5,
            () if high - low > 1e-9 * high.abs() => 0.0,
            () if high == 0.0 => 1.0,
            () => 0.02 * high.abs(),
        };
        let margin = (0.08 * (high - low)).max(least_margin);
        Self { title, is_whole, low: low - margin, high: high + margin }
    }

    fn hints(&self, hints: AxisHints<'static>, colours: &Colours) -> Vec<AxisHints<'static>> {
        let text = |mark: GridMark, _: &_| match mark.value {
            // No measure is negative.
            value if value < -0.5 * mark.step_size => String::new(),
            value => words::tick(value.abs(), mark.step_size),
        };
        let hints = hints.label(RichText::new(&self.title).size(SMALL).color(colours.weak)).formatter(text);
        vec![hints.tick_label_font(theme::regular(11.0)).tick_label_color(colours.weak).label_spacing(1.0..=2.0)]
    }

    /// Marks at 1, 2 or 5 times a power of ten, at least `pixels` apart.
    fn marks(&self, pixels: f64) -> impl Fn(GridInput) -> Vec<GridMark> + use<> {
        let is_whole = self.is_whole;
        move |input| {
            let least = (input.base_step_size * pixels).max(if is_whole { 1.0 } else { 1e-9 });
            let step_size = round_step(least);
            let steps = (input.bounds.0 / step_size).ceil() as i64..=(input.bounds.1 / step_size).floor() as i64;
            steps.take(200).map(|index| GridMark { value: index as f64 * step_size, step_size }).collect()
        }
    }
}

/// The least and the greatest of the finite `values`.
pub(crate) fn extent(values: impl IntoIterator<Item = f64>) -> Option<(f64, f64)> {
    let finite = values.into_iter().filter(|value| value.is_finite());
    finite.map(|value| (value, value)).reduce(|(low, high), (value, _)| (low.min(value), high.max(value)))
}

/// The ranges hold still while the pointer is taking aim, so that a live chart can be clicked.
fn steady_ranges(ui: &Ui, id: egui::Id, wanted: [f64; 4]) -> [f64; 4] {
    const AIMING_SECONDS: f32 = 1.0;
    let has_moved = ui.input(|input| input.pointer.time_since_last_movement()) < AIMING_SECONDS;
    let is_aiming = (has_moved || ui.input(|input| input.pointer.any_down()))
        && ui.rect_contains_pointer(ui.available_rect_before_wrap());
    let ranges = ui.data(|data| data.get_temp(id)).filter(|_| is_aiming).unwrap_or(wanted);
    ui.data_mut(|data| data.insert_temp(id, ranges));
    if ranges != wanted {
        ui.request_repaint_after_secs(AIMING_SECONDS / 4.0);
    }
    ranges
}

pub(crate) struct Chart {
    pub(crate) response: Response,
    pub(crate) painter: Painter,
    transform: PlotTransform,
    colours: &'static Colours,
}

impl Chart {
    /// Fills `ui` with axes. A chart called `name` keeps its zoom for as long as `subject` stays the same.
    pub(crate) fn show(ui: &mut Ui, name: &str, subject: u64, x: &Axis, y: &Axis) -> Self {
        Self::panned_with(PointerButton::Primary, ui, name, subject, x, y)
    }

    /// As [`Self::show`], for a chart on which a plain drag has a meaning of its own.
    pub(crate) fn panned_with(
        button: PointerButton,
        ui: &mut Ui,
        name: &str,
        subject: u64,
        x: &Axis,
        y: &Axis,
    ) -> Self {
        let colours = Colours::of(ui);
        let id = ui.make_persistent_id((name, subject, &x.title, &y.title));
        let wants_reset = ui.data_mut(|data| data.remove_temp::<bool>(id)).is_some();
        let [x_low, x_high, y_low, y_high] = steady_ranges(ui, id.with("ranges"), [x.low, x.high, y.low, y.high]);
        let plot = Plot::new(name)
            .id(id)
            .show_background(false)
            .show_x(false)
            .show_y(false)
            .allow_scroll(false)
            .allow_boxed_zoom(false)
            .pan_pointer_button(button)
            .set_margin_fraction(Vec2::ZERO)
            .include_x(x_low)
            .include_x(x_high)
            .include_y(y_low)
            .include_y(y_high)
            .grid_spacing(1.0..=2.0)
            .grid_color(colours.backdrop.lerp_to_gamma(colours.line, 0.7))
            .x_grid_spacer(x.marks(72.0))
            .y_grid_spacer(y.marks(30.0))
            .custom_x_axes(x.hints(AxisHints::new_x(), colours))
            .custom_y_axes(y.hints(AxisHints::new_y().min_thickness(44.0), colours));
        let shown = plot.show(ui, |plot| {
            let scroll = plot.ctx().input(|input| input.smooth_scroll_delta().y);
            if wants_reset {
                plot.set_auto_bounds(true);
            } else if plot.response().hovered() && scroll != 0.0 {
                plot.zoom_bounds_around_hovered(Vec2::splat((scroll / 500.0).exp()));
            }
            plot.auto_bounds().all()
        });
        let frame = *shown.transform.frame();
        let corner = Rect::from_min_size(frame.right_bottom() - vec2(28.0, 28.0), vec2(24.0, 24.0));
        if !shown.inner && ui.place(corner, Button::tool(Icon::Fit, "Show the whole chart")).clicked() {
            ui.data_mut(|data| data.insert_temp(id, true));
        }
        let painter = ui.painter_at(frame);
        let edge = frame.shrink(0.5);
        painter.line(vec![edge.left_top(), edge.left_bottom(), edge.right_bottom()], Stroke::new(1.0, colours.hovered));
        Self { response: shown.response.accessible_name(name), painter, transform: shown.transform, colours }
    }

    pub(crate) fn frame(&self) -> Rect {
        *self.transform.frame()
    }

    /// Where `point` is on the screen; if far outside, then only as far as is safe to draw to.
    pub(crate) fn place(&self, [x, y]: [f64; 2]) -> Pos2 {
        self.frame().expand(1e5).clamp(self.transform.position_from_point(&PlotPoint::new(x, y)))
    }

    pub(crate) fn value_at(&self, position: Pos2) -> [f64; 2] {
        let point = self.transform.value_from_position(position);
        [point.x, point.y]
    }

    /// A line through `points` that holds each value until the next, since nothing lies between them.
    pub(crate) fn staircase(&self, points: &[[f64; 2]], stroke: Stroke) {
        for pair in points.windows(2) {
            let [from, to] = [pair[0], pair[1]].map(|point| self.place(point));
            self.painter.line_segment([from, pos2(to.x, from.y)], stroke);
            self.painter.line_segment([pos2(to.x, from.y), to], stroke);
        }
    }

    /// Fills the space between a lower and an upper value at each x, held as by [`Self::staircase`].
    pub(crate) fn band(&self, points: &[[f64; 3]], fill: Color32) {
        let mut mesh = Mesh::default();
        for pair in points.windows(2) {
            let [[x, low, high], [next, ..]] = [pair[0], pair[1]];
            mesh.add_colored_rect(Rect::from_two_pos(self.place([x, low]), self.place([next, high])), fill);
        }
        self.painter.add(mesh);
    }

    /// Dashed, labelled lines across the chart, at a value on the x axis and at one on the y axis.
    pub(crate) fn rules(&self, [x, y]: [Option<(f64, String)>; 2]) {
        let frame = self.frame();
        let x = x.map(|(x, label)| (self.place([x, x]).x, label)).filter(|(x, _)| frame.x_range().contains(*x));
        let y = y.map(|(y, label)| (self.place([y, y]).y, label)).filter(|(y, _)| frame.y_range().contains(*y));
        let rule = |ends: [Pos2; 2], corner: Pos2, align: Align2, label: String| {
            self.painter.extend(Shape::dashed_line(&ends, Stroke::new(1.0, self.colours.faint), 5.0, 4.0));
            self.painter.text(corner, align, label, theme::regular(10.5), self.colours.weak);
        };
        // The upright line's label stands above the other line, so that it is never struck through.
        let floor = y.as_ref().map_or(frame.bottom(), |(y, _)| *y) - 4.0;
        if let Some((x, label)) = x {
            rule([pos2(x, frame.top()), pos2(x, frame.bottom())], pos2(x + 6.0, floor), Align2::LEFT_BOTTOM, label);
        }
        if let Some((y, label)) = y {
            let corner = pos2(frame.center().x, y + 1.0);
            rule([pos2(frame.left(), y), pos2(frame.right(), y)], corner, Align2::CENTER_TOP, label);
        }
    }

    /// Names each colour, wherever along the frame that hides the fewest of `points`. Returns the room it took.
    pub(crate) fn legend(&self, entries: &[(String, Color32)], points: &[[f64; 2]]) -> Option<Rect> {
        const LINE: f32 = 16.0;
        let texts: Vec<_> =
            entries.iter().map(|(name, _)| one_line(&self.painter, name, theme::regular(11.0), 200.0)).collect();
        let width = texts.iter().map(|text| text.size().x).reduce(f32::max)?;
        let size = vec2(width + 26.0, LINE * texts.len() as f32 + 6.0);
        let places =
            [Align2::RIGHT_TOP, Align2::RIGHT_BOTTOM, Align2::CENTER_TOP, Align2::RIGHT_CENTER, Align2::CENTER_CENTER];
        let rects = places.map(|place| place.align_size_within_rect(size, self.frame().shrink(2.0)));
        let hidden = |rect: &Rect| points.iter().filter(|point| rect.expand(8.0).contains(self.place(**point))).count();
        let rect = rects.into_iter().min_by_key(hidden).unwrap_or(rects[0]);
        self.painter.rect_filled(rect, 4.0, self.colours.backdrop.gamma_multiply(0.85));
        for (index, (text, (_, colour))) in texts.into_iter().zip(entries).enumerate() {
            let middle = rect.top() + 3.0 + LINE * (index as f32 + 0.5);
            self.painter.circle_filled(pos2(rect.left() + 10.0, middle), 3.5, *colour);
            self.painter.galley(pos2(rect.left() + 20.0, middle - text.size().y / 2.0), text, self.colours.weak);
        }
        Some(rect)
    }
}

/// What singles a plan out, the same in charts and tables. Each has a shape of its own, and not only a colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Cheapest,
    Pin(char),
}

/// The shape of [`Sign::Cheapest`].
pub(crate) fn diamond(centre: Pos2, radius: f32, fill: Color32, stroke: Stroke) -> Shape {
    let corners = [Vec2::UP, Vec2::RIGHT, Vec2::DOWN, Vec2::LEFT].map(|way| centre + radius * way);
    Shape::convex_polygon(corners.to_vec(), fill, stroke)
}

impl Sign {
    pub(crate) fn paint(self, painter: &Painter, centre: Pos2, colours: &Colours) {
        match self {
            Self::Cheapest => _ = painter.add(diamond(centre, 5.5, colours.good, Stroke::NONE)),
            Self::Pin(letter) => {
                painter.rect_filled(Rect::from_center_size(centre, Vec2::splat(14.0)), 3.0, colours.text);
                painter.text(centre, Align2::CENTER_CENTER, letter, theme::strong(10.5), colours.panel);
            }
        }
    }
}
