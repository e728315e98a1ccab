//! Paints a scene. All that is decided about its look is decided in `drawing`, so the screen shows what is exported.

use std::f32::consts::FRAC_PI_2;
use std::sync::Arc;

use egui::emath::Rot2;
use egui::epaint::TextShape;
use egui::{Color32, Id, Mesh, Painter, Pos2, Rect, Stroke, StrokeKind, Ui, pos2, vec2};

use super::theme;
use crate::drawing::{self, Colour, Colouring, Emphasis, Figure, Frame, Palette, Scene, Shape, View, Weight};
use crate::geometry::Vector;
use crate::geometry::curve::Affine;

/// In points: the finest line that is smoothed, and the shortest of the finer ones that is drawn.
const FINEST: f64 = 0.5;
const SHORTEST: f32 = 10.0;
/// How far the facets of a curve may stray from it, in points.
const STRAYING: f64 = 0.4;
const COLOURING: &str = "colouring";

pub(crate) fn palette(ui: &Ui) -> &'static Palette {
    if ui.visuals().dark_mode { &Palette::DARK } else { &Palette::LIGHT }
}

/// The colour of the job's part at `index`, the same in tables and layouts.
pub(crate) fn part_colour(ui: &Ui, index: usize) -> Color32 {
    colour(palette(ui).part(hue(ui, index)))
}

/// Says which parts of the open job share a colour, for all that is painted from now on.
pub(crate) fn colour_parts(ui: &Ui, colouring: Colouring) {
    ui.data_mut(|data| data.insert_temp(Id::unique(COLOURING), Arc::new(colouring)));
}

fn hue(ui: &Ui, index: usize) -> usize {
    let colouring = ui.data(|data| data.get_temp::<Arc<Colouring>>(Id::unique(COLOURING)));
    colouring.map_or(index, |colouring| colouring.hue(index))
}

pub(crate) fn colour(Colour([red, green, blue]): Colour) -> Color32 {
    Color32::from_rgb(red, green, blue)
}

pub(crate) fn point(position: Pos2) -> [f64; 2] {
    [position.x.into(), position.y.into()]
}

fn position([x, y]: [f64; 2]) -> Pos2 {
    pos2(x as f32, y as f32)
}

pub(crate) fn frame(rect: Rect) -> Frame {
    let ([x0, y0], [x1, y1]) = (point(rect.min), point(rect.max));
    Frame { x0, y0, x1, y1 }
}

pub(crate) fn rect(frame: Frame) -> Rect {
    Rect::from_min_max(position([frame.x0, frame.y0]), position([frame.x1, frame.y1]))
}

pub(crate) fn paint(ui: &Ui, scene: &Scene, view: &View) {
    paint_with(ui, scene, view, Emphasis::default());
}

/// Strokes the true outline of one of [`Scene::parts`].
pub(crate) fn trace(ui: &Ui, scene: &Scene, view: &View, placed: usize, stroke: Stroke) {
    let painter = ui.painter_at(rect(view.clip));
    match scene.parts[placed].shape(view, None, None) {
        Some(Shape::Figure { figure, map, .. }) => painter.extend(edges(&figure, &map, stroke)),
        Some(Shape::Box { frame, .. }) => _ = painter.rect_stroke(rect(frame), 0.0, stroke, StrokeKind::Middle),
        _ => {}
    }
}

/// One part alone, as large as fits in `room`, in the colour of the job's part at `index`.
pub(crate) fn thumbnail(ui: &Ui, room: Rect, shape: &Figure, index: usize) {
    figure(ui, shape, &shape.fitting(&frame(room)), hue(ui, index));
}

/// One part where `map` carries it, in the palette's colour for `hue`.
pub(crate) fn figure(ui: &Ui, figure: &Figure, map: &Affine, hue: usize) {
    let mut mesh = Mesh::default();
    fill_figure(&mut mesh, figure, map, colour(palette(ui).part(hue)));
    ui.painter().add(mesh);
    ui.painter().extend(edges(figure, map, Stroke::new(0.7, colour(palette(ui).edge))));
}

pub(crate) fn carried(map: &Affine, corner: Vector) -> Pos2 {
    let Vector { x, y } = map.carry(corner);
    position([x, y])
}

fn fill_figure(mesh: &mut Mesh, figure: &Figure, map: &Affine, fill: Color32) {
    let (facets, first) = (figure.facets(STRAYING / map.x.length()), mesh.vertices.len() as u32);
    facets.corners.iter().for_each(|&corner| mesh.colored_vertex(carried(map, corner), fill));
    mesh.indices.extend(facets.triangles().iter().map(|index| first + index));
}

fn edges(figure: &Figure, map: &Affine, stroke: Stroke) -> impl Iterator<Item = egui::Shape> {
    let rings = figure.facets(STRAYING / map.x.length()).rings();
    rings.map(move |ring| egui::Shape::closed_line(ring.iter().map(|&corner| carried(map, corner)).collect(), stroke))
}

pub(crate) fn paint_with(ui: &Ui, scene: &Scene, view: &View, emphasis: Emphasis) {
    let painter = ui.painter_at(rect(view.clip).expand(1.0));
    let stroke = |stroke: drawing::Stroke| Stroke::new(stroke.width as f32, colour(stroke.colour));
    let mut shapes = Vec::new();
    // Whatever has lines too fine to show goes into one plain mesh, which keeps thousands of parts fluid.
    let mut specks = Mesh::default();
    for item in scene.items_with(view, palette(ui), emphasis) {
        let shape = match item.shape {
            Shape::Box { frame, fill: Some(fill), stroke: Some(edge) } if edge.width < FINEST => {
                specks.add_colored_rect(rect(frame), colour(fill));
                continue;
            }
            Shape::Figure { figure, map, fill, stroke: edge } => {
                fill.into_iter().for_each(|fill| fill_figure(&mut specks, &figure, &map, colour(fill)));
                if let Some(edge) = edge.filter(|_| figure.size() * map.x.length() >= SHORTEST.into()) {
                    shapes.push(std::mem::take(&mut specks).into());
                    shapes.extend(edges(
                        &figure,
                        &map,
                        stroke(drawing::Stroke { width: edge.width.max(FINEST), ..edge }),
                    ));
                }
                continue;
            }
            Shape::Linework { linework, map, fill, stroke: pen, dash } => {
                let first = specks.vertices.len() as u32;
                if let Some(fill) = fill {
                    linework.triangles().iter().for_each(|&at| specks.colored_vertex(carried(&map, at), colour(fill)));
                    specks.indices.extend(first..specks.vertices.len() as u32);
                }
                shapes.push(std::mem::take(&mut specks).into());
                for (line, pen) in linework.lines().iter().filter_map(|line| Some((line, stroke(pen?)))) {
                    let line: Vec<Pos2> = line.iter().map(|&corner| carried(&map, corner)).collect();
                    match dash {
                        Some(dash) => shapes.extend(egui::Shape::dashed_line(&line, pen, dash as f32, dash as f32)),
                        None => shapes.push(egui::Shape::line(line, pen)),
                    }
                }
                continue;
            }
            Shape::Line { from, to, stroke } if stroke.width < FINEST && (from[0] == to[0] || from[1] == to[1]) => {
                let line = Rect::from_two_pos(position(from), position(to));
                // Between specks, the change of colour shows the cut well enough.
                if line.size().max_elem() >= SHORTEST {
                    let across = if from[0] == to[0] { vec2(0.5, 0.0) } else { vec2(0.0, 0.5) };
                    specks.add_colored_rect(
                        line.expand2(across),
                        colour(stroke.colour).gamma_multiply(stroke.width as f32),
                    );
                }
                continue;
            }
            Shape::Box { frame, fill, stroke: edge } => {
                let (fill, edge) = (fill.map_or(Color32::TRANSPARENT, colour), edge.map_or(Stroke::NONE, stroke));
                egui::epaint::RectShape::new(rect(frame), 0.0, fill, edge, StrokeKind::Middle).into()
            }
            Shape::Line { from, to, stroke: line } => egui::Shape::line_segment([from, to].map(position), stroke(line)),
            Shape::Text(text) => lettering(&painter, text),
        };
        // Bands, cuts and labels lie on top of the parts.
        if !specks.is_empty() && (item.part.is_none() || item.layer > drawing::Layer::Parts) {
            shapes.push(std::mem::take(&mut specks).into());
        }
        shapes.push(shape);
    }
    shapes.push(specks.into());
    painter.extend(shapes);
}

fn lettering(painter: &Painter, text: drawing::Text) -> egui::Shape {
    let font = if text.weight == Weight::Bold { theme::strong } else { theme::regular };
    let galley = painter.layout_no_wrap(text.text, font(text.size as f32), colour(text.colour));
    let angle = if text.turned { -FRAC_PI_2 } else { 0.0 };
    let to_anchor = vec2(galley.size().x * text.align.share() as f32, galley.size().y / 2.0);
    let corner = position(text.at) - Rot2::from_angle(angle) * to_anchor;
    TextShape::new(corner, galley, Color32::PLACEHOLDER).with_angle(angle).into()
}
