//! The pictures in a drawing's preview. `first_index` is the row that its first part will have, and gives the colours.

use egui::accesskit::Role;
use egui::{Align, Color32, Id, Rect, ScrollArea, Sense, Shape, Stroke, Ui, UiBuilder, Vec2, WidgetInfo, pos2, vec2};

use crate::drawing::tables::counted;
use crate::geometry::Vector;
use crate::geometry::curve::Affine;
use crate::gui::kit::theme::{self, Colours};
use crate::gui::kit::widgets::paint_text;
use crate::gui::kit::{field, picture};
use crate::gui::state::import::{DrawingImport, Picture, Row};
use crate::model::{Operation, limits};
use crate::notation;

const ROW: f32 = 48.0;
const MATERIAL: f32 = 116.0;
/// More shapes than this would be specks, and slow to draw.
const MOST_SHOWN: usize = 5_000;
/// Likewise for the paths of marks.
const MOST_MARKS: usize = 20_000;

/// One part with as many of its marks as `marks_left` allows.
fn part(ui: &Ui, shown: &Picture, map: &Affine, index: usize, marks_left: &mut usize) {
    picture::figure(ui, &shown.figure, map, index);
    let count = shown.marks.len().min(*marks_left);
    *marks_left -= count;
    ui.painter().extend(shown.marks[..count].iter().map(|(operation, path)| {
        let ink = ink(ui, *operation);
        Shape::line(path.iter().map(|&corner| picture::carried(map, corner)).collect(), Stroke::new(0.8, ink))
    }));
}

fn ink(ui: &Ui, operation: Operation) -> Color32 {
    let palette = picture::palette(ui);
    picture::colour(match operation {
        Operation::Cut | Operation::Drill => palette.ink,
        Operation::Score | Operation::Bend => palette.score,
        Operation::Engrave | Operation::Pocket => palette.faint_ink,
    })
}

/// The parts as they lie in the drawing, what was skipped, and a ring around each fault and each doubtful mend.
pub(super) fn overview(ui: &mut Ui, size: Vec2, import: &DrawingImport, first_index: usize) {
    let (colours, file) = (Colours::of(ui), &import.files[import.shown]);
    let (mut rect, response) = ui.allocate_exact_size(size, Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "The drawing"));
    if import.files.len() > 1 {
        let (caption, rest) = rect.split_top_bottom_at_y(rect.top() + 20.0);
        paint_text(ui.painter(), caption, Align::Center, &file.drawing.name, theme::regular(12.0), colours.weak);
        rect = rest;
    }
    let (found, view) = (&file.found, picture::frame(rect.shrink(12.0)).fitting(&file.found.bounds));
    let mut marks_left = MOST_MARKS;
    for (kind, map) in found.copies.iter().take(MOST_SHOWN) {
        let row = import.rows.partition_point(|row| (row.file, row.kind) < (import.shown, *kind));
        part(ui, &file.pictures[*kind], &map.then(&view), first_index + row, &mut marks_left);
    }
    let (painter, error) = (ui.painter_at(rect), Stroke::new(1.5, colours.error));
    let ring = |place: &Vector, stroke| Shape::circle_stroke(picture::carried(&view, *place), 5.0, stroke);
    painter.extend(
        found.doubts.iter().flat_map(|doubt| &doubt.1).map(|place| ring(place, Stroke::new(1.5, colours.warning))),
    );
    for fault in found.skipped.iter().take(MOST_SHOWN) {
        let line = |path: &Vec<Vector>| {
            Shape::line(path.iter().map(|&corner| picture::carried(&view, corner)).collect(), error)
        };
        painter.extend(fault.paths.iter().map(line).chain(fault.places.iter().map(|place| ring(place, error))));
    }
}

/// A row for each kind of part, with its quantity to type, and with its material if `has_materials`.
pub(super) fn parts(
    ui: &mut Ui,
    size: Vec2,
    import: &mut DrawingImport,
    (first_index, has_materials): (usize, bool),
    refusals: &mut Vec<String>,
) {
    ui.allocate_ui_with_layout(size, egui::Layout::top_down(Align::Min), |ui| {
        ui.set_min_size(size);
        ui.spacing_mut().item_spacing.y = 0.0;
        let list = ScrollArea::vertical().id_salt("found").auto_shrink(false).max_height(size.y);
        list.show_rows(ui, ROW, import.rows.len(), |ui, rows| {
            rows.for_each(|index| refusals.extend(row(ui, import, index, first_index, has_materials)));
        });
    });
}

fn facts(import: &DrawingImport, index: usize, is_too_large: bool) -> String {
    let Row { file, kind, part, .. } = &import.rows[index];
    let mut facts = vec![notation::size(part.length, part.width, import.setting.unit)];
    facts.extend(is_too_large.then(|| "too large for the sheet".to_owned()));
    let holes = part.outline.as_ref().map_or(0, |outline| outline.holes.len() as u64);
    facts.extend((holes > 0).then(|| counted(holes, "hole")));
    let marks: usize = part.marks.iter().map(|mark| mark.paths.len()).sum();
    facts.extend((marks > 0 && !import.are_remnants).then(|| counted(marks as u64, "mark")));
    let drawn = import.files[*file].found.parts[*kind].quantity;
    facts.extend((drawn > 1).then(|| format!("{drawn} in the drawing")));
    facts.join(" · ")
}

/// Returns why the typed quantity is refused.
fn row(
    ui: &mut Ui,
    import: &mut DrawingImport,
    index: usize,
    first_index: usize,
    has_materials: bool,
) -> Option<String> {
    let (colours, Row { file, kind, part: own, .. }) = (Colours::of(ui), &import.rows[index]);
    let (whole, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::click());
    let is_too_large = own.quantity > 0 && !import.fits(index);
    let facts = facts(import, index, is_too_large);
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, format!("{}, {facts}", own.name)));
    if import.files.len() > 1 && (*file == import.shown || response.hovered()) {
        ui.painter().rect_filled(whole, theme::RADIUS, colours.hovered);
    }

    let room = Rect::from_min_size(whole.min + vec2(6.0, 5.0), vec2(60.0, ROW - 10.0));
    let shown = &import.files[*file].pictures[*kind];
    part(ui, shown, &shown.figure.fitting(&picture::frame(room)), first_index + index, &mut (MOST_MARKS / 20));
    let input = Rect::from_center_size(pos2(whole.right() - 40.0, whole.center().y), vec2(56.0, theme::ROW));
    let material = Rect::from_min_size(input.min - vec2(MATERIAL + 22.0, 0.0), vec2(MATERIAL, theme::ROW));
    let right = if has_materials { material.left() - 6.0 } else { input.left() - 22.0 };
    let (upper, lower) = whole
        .with_min_x(room.right() + 12.0)
        .with_max_x(right)
        .shrink2(vec2(0.0, 6.0))
        .split_top_bottom_at_fraction(0.5);
    let ink = if own.quantity == 0 { colours.faint } else { colours.text };
    paint_text(ui.painter(), upper, Align::Min, &own.name, theme::strong(12.5), ink);
    let ink = if is_too_large { colours.warning } else { colours.weak };
    paint_text(ui.painter(), lower, Align::Min, &facts, theme::regular(12.0), ink);
    paint_text(ui.painter(), input.translate(vec2(-62.0, 0.0)), Align::Max, "×", theme::regular(12.5), colours.weak);
    ui.painter().hline(whole.x_range(), whole.bottom() - 0.5, colours.hairline());
    if response.on_hover_text(facts).clicked() {
        import.shown = *file;
    }

    let own = &mut import.rows[index].part;
    if has_materials {
        let (id, mut child) =
            (Id::unique(("found material", index)), ui.new_child(UiBuilder::new().max_rect(material)));
        let (name, read) = (format!("Material of {}", own.name), |text: &str| Ok(text.to_owned()));
        let (typed, _) = field::input(&mut child, id, &name, &own.material, read, |edit| edit.hint_text("Material"));
        typed.into_iter().for_each(|typed| own.material = typed);
    }
    let (name, read) =
        (format!("Quantity of {}", own.name), |text: &str| field::read_count(text, 0..=limits::PARTS_ON_SHEETS));
    let (id, mut child) = (Id::unique(("found part", index)), ui.new_child(UiBuilder::new().max_rect(input)));
    let (typed, refusal) = field::input(&mut child, id, &name, &own.quantity.to_string(), read, |edit| {
        edit.align(egui::Align2::RIGHT_CENTER)
    });
    own.quantity = typed.map_or(own.quantity, |typed| typed as u32);
    refusal.map(|refusal| format!("{name}: {refusal}"))
}
