//! The drawing to read: every pattern at one scale under its heading, on four layers.
//!
//! It is laid out in pixels, like the screen. Shapes are written in the job's unit. Text stays in pixels under a
//! transform, because renderers mangle fonts that are a hundredth of a unit high.

use super::super::{Subject, table};
use super::{INKSCAPE, decimal, escaped, opening, path_data};
use crate::drawing::{Align, Colour, Frame, Layer, Palette, Scene, Shape, Stroke, Text, View, Weight, font, tables};
use crate::geometry::curve::Affine;
use crate::model::{Job, Task};

const MARGIN: f64 = 48.0;
const HEADING: f64 = 52.0;
/// Patterns are laid out in cells at least this wide, so that their headings fit.
const LEAST_CELL: f64 = 760.0;
/// The longest bar is drawn this long.
const BAR: f64 = 1100.0;
const LAYERS: [(&str, &str); 4] = [("stock", "Stock"), ("parts", "Parts"), ("cuts", "Cuts"), ("labels", "Labels")];
const PALETTE: Palette = Palette::LIGHT;

struct Canvas<'a> {
    job: &'a Job,
    /// Pixels in one of the job's units.
    scale: f64,
    layers: [String; 4],
}

pub(crate) fn drawing(subject: &Subject<'_>) -> String {
    let job = subject.job;
    let scenes: Vec<Scene> = subject.patterns().map(|(_, pattern)| subject.scene(pattern)).collect();
    let [length, width] = [0, 1].map(|axis| scenes.iter().map(|scene| scene.size()[axis]).fold(0.0, f64::max));
    let scale = if job.is_bars() { BAR / length } else { pixels_per_unit(length, width) };
    let cell = (length * scale).max(LEAST_CELL);
    let columns = ((scenes.len() as f64 * (width * scale + HEADING + MARGIN) / cell).sqrt().round() as usize)
        .clamp(1, if job.is_bars() { 1 } else { scenes.len() });
    let page_width = MARGIN + columns as f64 * (cell + MARGIN);
    let mut canvas = Canvas { job, scale, layers: Default::default() };
    let mut top = canvas.masthead(subject, page_width - 2.0 * MARGIN);
    let cells: Vec<_> = subject.patterns().zip(&scenes).collect();
    for row in cells.chunks(columns) {
        for (column, &((number, pattern), scene)) in row.iter().enumerate() {
            let left = MARGIN + column as f64 * (cell + MARGIN);
            let heading = subject.heading(number, pattern);
            canvas.line_of_text(&heading, [left, top + 10.0], cell, 17.0, Weight::Bold, PALETTE.ink);
            canvas.line_of_text(
                &tables::describe(job, pattern, scene.kept_area),
                [left, top + 33.0],
                cell,
                13.0,
                Weight::Regular,
                PALETTE.faint_ink,
            );
            canvas.pattern(scene, [left, top + HEADING], number, pattern.repeat);
        }
        top += HEADING + row.iter().map(|(_, scene)| scene.size()[1] * scale).fold(0.0, f64::max) + MARGIN;
    }
    if job.task == Task::Rolls && subject.is_whole {
        let orders = table::orders(subject);
        let (shapes, bottom) = orders.grid(cell.min(1100.0), 14.0).draw(0..orders.len(), [MARGIN, top]);
        shapes.iter().for_each(|shape| canvas.add(Layer::Labels, None, shape));
        top = bottom + MARGIN;
    }
    canvas.finish(&subject.title(), [page_width, top])
}

/// About what a screen shows: the stock 700 pixels wide, or 1100 long.
fn pixels_per_unit(length: f64, width: f64) -> f64 {
    // A sliver of a strip is still drawn at a length that viewers can open.
    (700.0 / width).min((1100.0 / length).max(300.0 / width)).min(30_000.0 / length)
}

impl Canvas<'_> {
    /// The job's name, the plan's figures and its warnings. Returns where they end.
    fn masthead(&mut self, subject: &Subject<'_>, room: f64) -> f64 {
        self.line_of_text(&subject.title(), [MARGIN, MARGIN], room, 24.0, Weight::Bold, PALETTE.ink);
        let mut facts = vec![subject.which_plan()];
        facts.extend(subject.headlines().into_iter().map(|(title, figure)| format!("{title} {figure}")));
        facts.extend(tables::sizes_in(self.job));
        let is_banded = !tables::banding_totals(self.job, &subject.plan).is_empty();
        let lines = [
            (Some(facts.join(" · ")), PALETTE.faint_ink),
            (is_banded.then(|| "A thick line inside an edge marks banding.".to_owned()), PALETTE.band),
            (subject.selection(), PALETTE.band),
            (subject.shortfall(), PALETTE.band),
        ];
        let mut y = MARGIN + 10.0;
        for (line, colour) in lines.into_iter().filter_map(|(line, colour)| Some((line?, colour))) {
            y += 20.0;
            self.line_of_text(&line, [MARGIN, y], room, 13.0, Weight::Regular, colour);
        }
        y + 32.0
    }

    fn line_of_text(&mut self, text: &str, at: [f64; 2], room: f64, size: f64, weight: Weight, colour: Colour) {
        let text = font::shorten(&font::one_line(text), weight, room / size);
        self.add(Layer::Labels, None, &Shape::Text(Text::new(&text, at, size, weight, colour)));
    }

    /// A group in each layer, within which the stock's upper left corner is the origin.
    fn pattern(&mut self, scene: &Scene, corner: [f64; 2], number: usize, repeat: u32) {
        let [x, y] = corner.map(|pixels| decimal(pixels / self.scale));
        let group =
            format!("<g data-pattern=\"{number}\" data-repeat=\"{repeat}\" transform=\"translate({x} {y})\">\n");
        self.layers.iter_mut().for_each(|layer| *layer += &group);
        let [length, width] = scene.size().map(|side| side * self.scale);
        let clip = Frame::new(0.0, 0.0, length, width).grown(MARGIN);
        // A reader can zoom, so even a tiny part is labelled.
        let view = View { scale: self.scale, origin: [0.0, width], clip, text_sizes: Some([0.3, 13.0]), line: 1.0 };
        for item in scene.items(&view, &PALETTE) {
            self.add(item.layer, item.part, &item.shape);
        }
        self.layers.iter_mut().for_each(|layer| *layer += "</g>\n");
    }

    fn add(&mut self, layer: Layer, part: Option<usize>, shape: &Shape) {
        let units = |pixels: f64| decimal(pixels / self.scale);
        let pen = |stroke: &Stroke| format!(" stroke=\"{}\" stroke-width=\"{}\"", stroke.colour, units(stroke.width));
        let inks = |fill: &Option<Colour>, stroke: &Option<Stroke>| {
            let fill = fill.map_or("none".to_owned(), |colour| colour.to_string());
            format!("fill=\"{fill}\"{}", stroke.as_ref().map(pen).unwrap_or_default())
        };
        let ending = |tag: &str| {
            part.map_or("/>".to_owned(), |part| {
                let (name, size) = (escaped(&self.job.part_label(part)), escaped(&tables::part_size(self.job, part)));
                let tags = tables::tags(self.job, part);
                let tags = if tags.is_empty() { tags } else { format!(", {}", escaped(&tags)) };
                format!(" data-part=\"{}\"><title>{name}, {size}{tags}</title></{tag}>", part + 1)
            })
        };
        let element = match shape {
            Shape::Box { frame, fill, stroke } => {
                let [x, y, width, height] = [frame.x0, frame.y0, frame.width(), frame.height()].map(units);
                let (inks, ending) = (inks(fill, stroke), ending("rect"));
                format!("<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" {inks}{ending}\n")
            }
            Shape::Figure { figure, map, fill, stroke } => {
                let map = map.then(&Affine::scaling(1.0 / self.scale, 1.0 / self.scale));
                let data: Vec<String> = figure.rings.iter().map(|ring| path_data(ring, &map)).collect();
                format!(
                    "<path d=\"{}\" stroke-linejoin=\"round\" {}{}\n",
                    data.join(" "),
                    inks(fill, stroke),
                    ending("path")
                )
            }
            Shape::Linework { linework, map, fill, stroke, dash } => {
                let map = map.then(&Affine::scaling(1.0 / self.scale, 1.0 / self.scale));
                let data: Vec<String> = linework.paths.iter().map(|path| path_data(path, &map)).collect();
                let dashes = dash.map(|dash| format!(" stroke-dasharray=\"{}\"", units(dash))).unwrap_or_default();
                format!("<path d=\"{}\" fill-rule=\"evenodd\" {}{dashes}/>\n", data.join(" "), inks(fill, stroke))
            }
            Shape::Line { from, to, stroke } => {
                let [x1, y1, x2, y2] = [from[0], from[1], to[0], to[1]].map(units);
                format!("<line x1=\"{x1}\" y1=\"{y1}\" x2=\"{x2}\" y2=\"{y2}\"{}/>\n", pen(stroke))
            }
            Shape::Text(text) => self.text_element(text),
        };
        self.layers[layer as usize] += &element;
    }

    fn text_element(&self, text: &Text) -> String {
        const SIZE: f64 = 12.0;
        let [x, y] = text.at.map(|pixels| decimal(pixels / self.scale));
        let turn = if text.turned { " rotate(-90)" } else { "" };
        let enlargement = (text.size / SIZE / self.scale) as f32;
        let anchor = match text.align {
            Align::Start => "",
            Align::Middle => " text-anchor=\"middle\"",
            Align::End => " text-anchor=\"end\"",
        };
        let weight = if text.weight == Weight::Bold { " font-weight=\"600\"" } else { "" };
        format!(
            "<text transform=\"translate({x} {y}){turn} scale({enlargement})\" y=\"{:.2}\" font-size=\"{SIZE}\" \
             fill=\"{}\"{anchor}{weight}>{}</text>\n",
            font::BASELINE * SIZE,
            text.colour,
            escaped(&text.text),
        )
    }

    fn finish(self, title: &str, pixels: [f64; 2]) -> String {
        let size = pixels.map(|pixels| pixels / self.scale);
        let mut svg = opening(self.job.unit, size, self.scale);
        svg += &format!(" xmlns:inkscape=\"{INKSCAPE}\"");
        // Only browsers heed this, and show a drawing that is metres wide at the width of their window.
        svg += &format!(" style=\"max-width:97vw;max-height:{:.2}vw\"", 97.0 * size[1] / size[0]);
        svg += " font-family=\"Inter, Helvetica, Arial, sans-serif\">\n";
        svg += &format!("<title>{}</title>\n", escaped(title));
        svg += &format!("<rect width=\"{}\" height=\"{}\" fill=\"#ffffff\"/>\n", decimal(size[0]), decimal(size[1]));
        for ((id, label), content) in LAYERS.iter().zip(&self.layers) {
            svg += &format!("<g id=\"{id}\" inkscape:groupmode=\"layer\" inkscape:label=\"{label}\">\n{content}</g>\n");
        }
        svg + "</svg>\n"
    }
}
