//! One stock at close range: its own trims, and its defects, which are drawn on it or typed.

use egui::accesskit::Role;
use egui::{Align, CursorIcon, Pos2, Rect, Response, Sense, Shape, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, vec2};

use super::{edges, section};
use crate::drawing::tables;
use crate::geometry::{self, Length, Rounding};
use crate::gui::kit::icons::Icon;
use crate::gui::kit::theme::{self, Colours, ROW, SMALL};
use crate::gui::kit::widgets::{self, Button, Tone, paint_text};
use crate::gui::kit::{field, picture};
use crate::gui::state::{Commands, Document};
use crate::model::{Defect, Job, Place, Stock, Task, Trims, Unit, limits};
use crate::notation;

const MOST_HEIGHT: f32 = 220.0;
const BAR_HEIGHT: f32 = 32.0;
const CELL: f32 = 76.0;

pub(super) fn show(ui: &mut Ui, document: &Document, index: usize, commands: &mut Commands) {
    let (job, stock) = (document.job(), &document.job().stock[index]);
    if job.task != Task::Rolls {
        match Sketch::new(ui, job, stock) {
            Some(sketch) => sketch.show(ui, job, index, commands),
            None => _ = widgets::caption(ui, "Type the size of this stock first, and it is drawn here."),
        }
        defects(ui, job, index, commands);
    }
    for fault in document.faults_at(Place::Stock(index)).filter(|fault| fault.field.starts_with("defects")) {
        field::problem(ui, &format!("{} {}", fault.field, fault.problem));
    }
    section(ui, "Trims");
    if stock.outline.is_some() && stock.trims.is_empty() {
        widgets::caption(ui, "A remnant loses the machine's trim along every edge.");
        return;
    }
    let usual = job.machine.trims.edges().map(|trim| trim.unwrap_or(job.machine.trim));
    let clean = Trims::from_edges([Some(Length::ZERO); 4]);
    let typed = edges::fields(ui, job, stock.trims, usual);
    let is_cleaned = stock.trims != clean && field::row(ui, "", "", |ui| ui.link("All its edges are clean").clicked());
    if let Some(trims) = typed.or(is_cleaned.then_some(clean)) {
        commands.edit(move |job| job.stock[index].trims = trims);
    }
}

fn defects(ui: &mut Ui, job: &Job, index: usize, commands: &mut Commands) {
    let stock = &job.stock[index];
    ui.horizontal(|ui| {
        widgets::title(ui, "Defects");
        let button =
            Button::new("Add a defect").icon(Icon::Plus).quiet().enabled(stock.defects.len() < limits::DEFECTS);
        if widgets::from_right(ui, |ui| button.clicked(ui)) {
            let size = stock.length.filter(|_| job.is_bars()).unwrap_or(stock.width);
            let side = step_of(size.to_f64() / if job.is_bars() { 60.0 } else { 20.0 }, job.unit);
            commands
                .edit(move |job| job.stock[index].defects.push(Defect::new(Length::ZERO, Length::ZERO, side, side)));
        }
    });
    if stock.defects.is_empty() {
        widgets::caption(ui, "Drag over a knot or a scratch, and no part is put there.");
        return;
    }
    ui.horizontal(|ui| {
        for (title, width) in
            [("", 16.0), ("From the left", CELL), ("From below", CELL), ("Length", CELL), ("Width", CELL)]
                .into_iter()
                .filter(|(title, _)| !(job.is_bars() && matches!(*title, "From below" | "Width")))
        {
            let (rect, _) = ui.allocate_exact_size(vec2(width, 14.0), Sense::hover());
            paint_text(ui.painter(), rect, Align::Min, title, theme::regular(SMALL), Colours::of(ui).weak);
        }
    });
    for (place, &defect) in stock.defects.iter().enumerate() {
        match ui.push_id(place, |ui| line(ui, job, place + 1, defect)).inner {
            Some(changed) if changed == defect => {}
            Some(changed) => commands.edit(move |job| job.stock[index].defects[place] = changed),
            None => commands.edit(move |job| _ = job.stock[index].defects.remove(place)),
        }
    }
    if job.task.is_sheets_or_bars() && stock.quantity.is_none_or(|sheets| sheets > 1) {
        widgets::notice(ui, Tone::Info, |ui| {
            ui.label(job.worded("Every sheet of this stock is taken to have these defects."));
            if job.stock.len() < limits::STOCK_KINDS && ui.link(job.worded("Only one sheet has them")).clicked() {
                commands.edit(move |job| set_apart(job, index));
            }
        });
    }
}

/// Leaves the defects to one sheet of the stock at `index`, and makes a last row of the others.
fn set_apart(job: &mut Job, index: usize) {
    let flawed = &mut job.stock[index];
    let others = flawed.quantity.replace(1).map(|sheets| sheets.saturating_sub(1));
    let sound = Stock { quantity: others, defects: Vec::new(), ..flawed.clone() };
    flawed.name = format!("{} with defects", flawed.name).trim_start().to_owned();
    job.stock.push(sound);
}

/// The defect as it is typed, or nothing once it is removed.
fn line(ui: &mut Ui, job: &Job, number: usize, mut defect: Defect) -> Option<Defect> {
    let (unit, mut refusals) = (job.unit, Vec::new());
    let is_removed = ui.horizontal(|ui| {
        let (rect, _) = ui.allocate_exact_size(vec2(16.0, ROW), Sense::hover());
        paint_text(ui.painter(), rect, Align::Max, &number.to_string(), theme::regular(SMALL), Colours::of(ui).weak);
        let Defect { x, y, length, width } = &mut defect;
        for (name, value, is_size) in
            [("X", x, false), ("Y", y, false), ("Length", length, true), ("Width", width, true)]
                .into_iter()
                .step_by(if job.is_bars() { 2 } else { 1 })
        {
            let read = |text: &str| match is_size {
                true => field::read_size(if text.is_empty() { "0" } else { text }, unit, Rounding::Nearest),
                false => field::read_margin(text, unit),
            };
            let (id, name) = (ui.make_persistent_id(name), format!("{name} of defect {number}"));
            let (typed, refusal) =
                field::input(ui, id, &name, &notation::length(*value, unit), read, |edit| edit.desired_width(CELL));
            *value = typed.unwrap_or(*value);
            refusals.extend(refusal);
        }
        Button::tool(Icon::Bin, &format!("Remove defect {number}")).clicked(ui)
    });
    refusals.iter().for_each(|refusal| field::problem(ui, refusal));
    (!is_removed.inner).then_some(defect)
}

/// The round length next above `size`, as a tape in `unit` has them.
fn step_of(size: f64, unit: Unit) -> Length {
    let step = match unit {
        Unit::Inch => size.log2().ceil().max(-6.0).exp2(),
        _ => {
            let decade = 10_f64.powf(size.log10().floor());
            [1.0, 2.0, 5.0].map(|step| step * decade).into_iter().find(|&step| step >= size).unwrap_or(10.0 * decade)
        }
    };
    Length::from_f64(step).unwrap_or_default().max(Length::from_ticks(1))
}

/// The stock to scale on the screen.
struct Sketch {
    response: Response,
    /// All of a sheet, or as much of a strip as shows.
    shown: geometry::Rect,
    /// Points for each unit of length, and of width.
    scale: Vec2,
}

impl Sketch {
    fn new(ui: &mut Ui, job: &Job, stock: &Stock) -> Option<Self> {
        let reach = stock.defects.iter().map(|defect| defect.rect().x1).max().unwrap_or_default();
        let length =
            if job.task.has_open_length() { (stock.width * 3).max(reach + stock.width) } else { stock.length? };
        let shown = geometry::Rect::new(Length::ZERO, Length::ZERO, length, stock.width);
        if shown.is_empty() {
            return None;
        }
        let size = vec2(length.to_f64() as f32, stock.width.to_f64() as f32);
        let scale = match job.is_bars() {
            true => vec2(ui.available_width(), BAR_HEIGHT) / size,
            false => Vec2::splat((vec2(ui.available_width(), MOST_HEIGHT) / size).min_elem()),
        };
        let response = ui.vertical_centered(|ui| ui.allocate_response(size * scale, Sense::DRAG)).inner;
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "The stock, on which defects are drawn"));
        Some(Self { response: response.on_hover_cursor(CursorIcon::Crosshair), shown, scale })
    }

    fn place(&self, x: Length, y: Length) -> Pos2 {
        self.response.rect.left_bottom() + vec2(x.to_f64() as f32, -y.to_f64() as f32) * self.scale
    }

    fn frame(&self, rect: &geometry::Rect) -> Rect {
        Rect::from_two_pos(self.place(rect.x0, rect.y0), self.place(rect.x1, rect.y1))
    }

    fn show(&self, ui: &Ui, job: &Job, index: usize, commands: &mut Commands) {
        let (stock, colours, palette) = (&job.stock[index], Colours::of(ui), picture::palette(ui));
        let (painter, whole) = (ui.painter_at(self.response.rect.expand(1.0)), self.response.rect);
        let edge = Stroke::new(1.0, picture::colour(palette.edge));
        if let Some(outline) = &stock.outline {
            for ring in [&outline.boundary].into_iter().chain(&outline.holes) {
                painter.add(Shape::closed_line(ring.iter().map(|point| self.place(point.x, point.y)).collect(), edge));
            }
        } else {
            painter.rect(whole, 0.0, picture::colour(palette.trim), edge, StrokeKind::Outside);
            let usable = Some(job.usable_area(stock, self.shown.length())).filter(|usable| !usable.is_empty());
            usable
                .iter()
                .for_each(|usable| _ = painter.rect_filled(self.frame(usable), 0.0, picture::colour(palette.waste)));
        }
        let paint = |defect: &Defect, label: &str| {
            let frame = self.frame(&defect.rect());
            let frame = Rect::from_center_size(frame.center(), frame.size().max(vec2(3.0, 3.0)));
            painter.rect(frame, 0.0, colours.error.gamma_multiply(0.4), (1.0, colours.error), StrokeKind::Inside);
            let text = widgets::one_line(&painter, label, theme::strong(11.0), f32::INFINITY);
            let is_roomy = frame.right() + 4.0 + text.size().x < whole.right();
            let left = if is_roomy { frame.right() + 3.0 } else { frame.left() - 3.0 - text.size().x };
            let top = (frame.center().y - text.size().y / 2.0).min(whole.bottom() - text.size().y).max(whole.top());
            painter.galley(Pos2::new(left.max(whole.left()), top), text, colours.text);
        };
        (1..).zip(&stock.defects).for_each(|(number, defect): (usize, _)| paint(defect, &number.to_string()));
        let Some(drawn) = self.dragged(ui, job).filter(|_| stock.defects.len() < limits::DEFECTS) else { return };
        paint(&drawn, &tables::size(drawn.length, drawn.width, job));
        if self.response.drag_stopped() {
            commands.edit(move |job| job.stock[index].defects.push(drawn));
        }
    }

    /// The box that is being dragged, grown to round figures, up to and including the frame in which it is let go.
    fn dragged(&self, ui: &Ui, job: &Job) -> Option<Defect> {
        let (response, id) = (&self.response, self.response.id.with("origin"));
        if let Some(origin) = ui.input(|input| input.pointer.press_origin()) {
            ui.data_mut(|data| data.insert_temp(id, origin));
        }
        let origin =
            ui.data(|data| data.get_temp::<Pos2>(id)).filter(|_| response.dragged() || response.drag_stopped())?;
        let dragged = Rect::from_two_pos(origin, response.rect.clamp(response.interact_pointer_pos()?));
        let step = step_of(1.0 / f64::from(self.scale.x), job.unit);
        let steps = |points: f32| f64::from(points / self.scale.x) / step.to_f64();
        let span = |from: f32, to: f32, most: Length| {
            let low = step * steps(from.max(0.0)).floor() as i64;
            (low, (step * steps(to).ceil() as i64).max(low + step).min(most) - low)
        };
        let corner = response.rect.left_bottom();
        let (x, length) = span(dragged.left() - corner.x, dragged.right() - corner.x, self.shown.x1);
        let (y, width) = span(corner.y - dragged.bottom(), corner.y - dragged.top(), self.shown.y1);
        let defect = if job.is_bars() { Defect::on_bar(x, length) } else { Defect::new(x, y, length, width) };
        (dragged.size().max_elem() >= 3.0 && !defect.rect().is_empty()).then_some(defect)
    }
}
