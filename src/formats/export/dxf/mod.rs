//! DXF for CAD and CAM, in the job's unit: closed outlines, cuts and labels, each on a layer of its own.
//!
//! The first pattern lies at the origin, so that its coordinates are the plan's. The others follow below it.

mod layers;
mod paths;
mod writer;

use std::collections::HashMap;

use self::layers::Layer;
use self::writer::Dxf;
use super::Subject;
use super::mark_layers::MarkLayers;
use super::tool_paths::{Role, sides, stock_edges, tool_paths};
use crate::drawing::{self, Figure, Frame, Palette, Placed, Scene, Shape, View, tables};
use crate::geometry::{Axis, Vector};
use crate::model::{Cut, Job, Mark, Outline, Pattern, Task};

/// How far the lines of release 12 may stray from a Bézier curve.
const STRAYING_MILLIMETRES: f64 = 0.01;
/// The height of capitals, by which DXF sizes text, in ems.
const CAPITALS: f64 = 0.7;

pub(super) fn drawing(subject: &Subject<'_>) -> String {
    let job = subject.job;
    let widest = subject.patterns().map(|(_, pattern)| job.stock[pattern.stock].width.to_f64()).fold(0.0, f64::max);
    let stretch = drawing::stretch(job);
    // Headings and gaps go by this, and a bar is too thin for them.
    let widest = if job.is_bars() { 6.0 * stretch } else { widest };
    let mut dxf = blank(subject);
    let (mark_layers, mut numbers) = (MarkLayers::new(job, subject.options.dxf_r12), HashMap::new());
    for (index, (number, pattern)) in subject.patterns().enumerate() {
        let stock = pattern.stock_area(job);
        let width = stock.width().to_f64() * stretch;
        dxf.stretch = job.is_bars().then_some(stretch);
        if index > 0 {
            dxf.shift -= (width + widest / 5.0).ceil();
        }
        stock_edges(job, pattern).iter().for_each(|edge| dxf.path(Layer::STOCK, edge));
        if pattern.usable_area(job) != stock && job.stock[pattern.stock].outline.is_none() {
            dxf.path(Layer::TRIM, &sides(&pattern.usable_area(job)));
        }
        tables::defects(job, pattern).for_each(|defect| dxf.path(Layer::DEFECTS, &sides(&defect)));
        for path in tool_paths(job, pattern) {
            match path.role {
                Role::Mark(index) => {
                    let mark = &job.parts[path.part].marks[index];
                    let layer = mark_layers.of(mark);
                    let colour = mark.colour.unwrap_or(layer.colour);
                    let number = *numbers.entry(colour).or_insert_with(|| colour.nearest_index());
                    let layer = Layer { name: &layer.name, number, colour: Some(colour) };
                    dxf.annotated(mark_notes(mark), |dxf| dxf.path(layer, &path.spans));
                }
                Role::Hole => dxf.path(Layer::HOLES, &path.spans),
                Role::Outline => dxf.annotated(part_notes(job, path.part), |dxf| dxf.path(Layer::PARTS, &path.spans)),
            }
        }
        let (shapes, rects) = subject.options.least_offcut.shapes_or_rects(job, pattern);
        shapes.iter().flat_map(Outline::rings).for_each(|corners| dxf.path(Layer::OFFCUTS, &Figure::sides(&corners)));
        rects.iter().for_each(|offcut| dxf.path(Layer::OFFCUTS, &sides(offcut)));
        cuts(&mut dxf, job, pattern);
        // A scene is stretched already.
        dxf.stretch = None;
        let scene = subject.scene(pattern);
        if job.task != Task::Rolls {
            bands(&mut dxf, &scene);
        }
        labels(&mut dxf, &scene);
        let heading = [subject.heading(number, pattern), tables::stock_label(job, pattern.stock)].join(" · ");
        let facts = subject.machine_facts(pattern).into_iter().map(|(name, text)| format!("{name}: {text}"));
        let facts = facts.collect::<Vec<_>>().join(" · ");
        dxf.comment(&format!("{}: {facts}", subject.which_pattern(number)));
        dxf.text(&heading, [0.0, width + widest / 14.0], widest / 50.0, false, false);
        dxf.text(&facts, [0.0, width + widest / 32.0], widest / 60.0, false, false);
    }
    dxf.finish(job.unit)
}

/// The shapes to keep, one below the other and each as often as it is left. They are drawn as parts, to be read as such.
pub(super) fn remnants(subject: &Subject<'_>) -> String {
    let mut dxf = blank(subject);
    for (number, pattern, shape) in subject.shaped_offcuts() {
        let Frame { x0, y0, y1, .. } = shape.bounds().into();
        let (material, height) = (tables::material(subject.job, pattern.stock), y1 - y0);
        for sheet in subject.sheets(number) {
            dxf.shift -= y1;
            for (index, corners) in shape.rings().iter().enumerate() {
                dxf.path(if index == 0 { Layer::PARTS } else { Layer::HOLES }, &Figure::sides(corners));
            }
            let heading = format!("Remnant of sheet {sheet} {material}");
            dxf.text(heading.trim_end(), [x0, y0 - height / 15.0], height / 30.0, false, false);
            dxf.shift += y0 - height / 4.0;
        }
    }
    dxf.finish(subject.job.unit)
}

fn blank(subject: &Subject<'_>) -> Dxf {
    let widest = || subject.job.stock.iter().map(|stock| stock.width.to_f64()).fold(0.0, f64::max);
    let tolerance = subject.job.unit.millimetres().map_or_else(|| widest() / 1e5, |unit| STRAYING_MILLIMETRES / unit);
    Dxf::new(subject.options.dxf_r12.then_some(tolerance))
}

/// Which part it is, its group and its tags, each as `name=text`.
fn part_notes(job: &Job, index: usize) -> Vec<String> {
    let (part, number) = (&job.parts[index], (index + 1).to_string());
    let own = [("Part", number.as_str()), ("Name", &part.name), ("Grain group", &part.group)];
    let notes = own.into_iter().chain(part.tags.iter()).filter(|(_, text)| !text.is_empty());
    notes.map(|(name, text)| format!("{name}={text}")).collect()
}

fn mark_notes(mark: &Mark) -> Vec<String> {
    let (depth, filled) = (mark.depth.map(|depth| format!("Depth={depth}")), mark.filled.then(|| "Filled=yes".into()));
    [Some(format!("Operation={}", mark.operation)), depth, filled].into_iter().flatten().collect()
}

/// The path of the blade's middle.
fn cuts(dxf: &mut Dxf, job: &Job, pattern: &Pattern) {
    let stock = pattern.stock_area(job);
    let slits = tables::knives(job, pattern).into_iter().map(|at| Cut::across(&stock, Axis::Y, at));
    for cut in pattern.cuts.iter().copied().chain(slits) {
        let middle = cut.at.to_f64() + job.machine.kerf.to_f64() / 2.0;
        let ends = [cut.from, cut.to]
            .map(|end| if cut.axis == Axis::X { [middle, end.to_f64()] } else { [end.to_f64(), middle] });
        dxf.line(Layer::CUTS, ends);
    }
}

fn bands(dxf: &mut Dxf, scene: &Scene) {
    for ends in scene.parts.iter().flat_map(Placed::banded_edges) {
        dxf.line(Layer::BANDING, ends.map(|end| [end.x, end.y]));
    }
}

/// The labels of the picture, at any size that fits, and a frame around each grain group.
fn labels(dxf: &mut Dxf, scene: &Scene) {
    for &Frame { x0, y0, x1, y1 } in &scene.groups {
        let corners = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|(x, y)| Vector::new(x, y));
        dxf.path(Layer::LABELS, &Figure::sides(&corners));
    }
    let [length, width] = scene.size();
    let view = View::fit(scene, Frame::new(0.0, 0.0, 700.0 * length / width + 2.0 * View::MARGIN, 700.0));
    let view = View { text_sizes: Some([0.5, 13.0]), ..view };
    for item in scene.items(&view, &Palette::LIGHT) {
        if let (Shape::Text(text), Some(_)) = (&item.shape, item.part) {
            dxf.text(&text.text, view.place(text.at), CAPITALS * text.size / view.scale, true, text.turned);
        }
    }
}
