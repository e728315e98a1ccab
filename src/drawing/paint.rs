//! Turns a scene into items. What lies outside the view costs one comparison.

use std::sync::Arc;

use super::caption::Label;
use super::{
    Align, Colour, Figure, Frame, Item, Layer, Palette, Placed, Scene, Shape, Stroke, Telling, Text, View, Weight,
};
use crate::geometry::{Axis, ring};

/// Between hatch lines, and the width of an edge band, in ordinary lines.
const HATCH: f64 = 9.0;
const BAND: f64 = 2.4;
/// A band is drawn this many of its widths inside its edge, so that it is plain which of two neighbours has it.
const BAND_INSET: f64 = 0.9;
/// A part that is smaller than this many ordinary lines shows no marks.
const LEAST_MARKED: f64 = 14.0;
/// How far a part that is not singled out fades into the waste.
const FADING: f64 = 0.75;

/// What a picture singles out. By default, nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Emphasis {
    /// One of the job's parts. All others fade.
    pub(crate) kind: Option<usize>,
}

struct Painting<'a> {
    view: &'a View,
    palette: &'a Palette,
    emphasis: Emphasis,
    layer: Layer,
    items: Vec<Item>,
}

impl Scene {
    /// The picture in painting order, layer by layer.
    pub(crate) fn items(&self, view: &View, palette: &Palette) -> Vec<Item> {
        self.items_with(view, palette, Emphasis::default())
    }

    pub(crate) fn items_with(&self, view: &View, palette: &Palette, emphasis: Emphasis) -> Vec<Item> {
        let mut painting = Painting { view, palette, emphasis, layer: Layer::Stock, items: Vec::new() };
        painting.stock(self);
        painting.shaped_offcuts(self);
        painting.layer = Layer::Parts;
        self.parts.iter().for_each(|placed| painting.part(placed));
        self.parts.iter().for_each(|placed| painting.marks(placed));
        self.parts.iter().filter(|placed| placed.banded.contains(&true)).for_each(|placed| painting.bands(placed));
        painting.layer = Layer::Cuts;
        painting.cuts(self);
        painting.defects(self);
        painting.groups(self);
        painting.layer = Layer::Labels;
        if let Some(sizes) = view.text_sizes {
            painting.labels(self, sizes);
            painting.dimensions(self, sizes[1] * 0.88);
        }
        painting.items
    }

    /// How much the label of `placed` tells in `view`.
    pub(crate) fn telling(&self, placed: &Placed, view: &View) -> Telling {
        self.label(placed, view).map_or(Telling::Nothing, |(label, _)| label.telling)
    }

    /// The label of `placed` and its centre. It keeps to what is in view, so that zooming in never loses it.
    fn label(&self, placed: &Placed, view: &View) -> Option<(Label, [f64; 2])> {
        let before_break = self.break_at.unwrap_or(f64::INFINITY);
        let (seen, sizes) = (view.frame(&placed.frame).within(&view.clip)?, view.text_sizes?);
        // Finding the room on an outline is work that a speck does not deserve.
        let room = (seen.width().min(seen.height()) >= sizes[0]).then(|| placed.room())?;
        let mut room = view.frame(&Frame { x1: room.x1.min(before_break), ..room });
        let band = band_width(&room, view) * (1.0 + BAND_INSET);
        let [bottom, right, top, left] = placed.banded.map(|is_banded| if is_banded { band } else { 0.0 });
        room = Frame { x0: room.x0 + left, y0: room.y0 + top, x1: room.x1 - right, y1: room.y1 - bottom };
        let room = room.within(&view.clip)?;
        Some((self.captions[placed.caption].fit(&room, sizes)?, room.centre()))
    }
}

fn band_width(part: &Frame, view: &View) -> f64 {
    (BAND * view.line).min(part.width().min(part.height()) / 12.0)
}

/// The x of each place where the line x + y = `sum` crosses one of `sides`, in order.
fn crossings(sides: &[[[f64; 2]; 2]], sum: f64) -> Vec<f64> {
    let crossing = |&[[x0, y0], [x1, y1]]: &[[f64; 2]; 2]| {
        let (before, after) = (x0 + y0 - sum, x1 + y1 - sum);
        ((before > 0.0) != (after > 0.0)).then(|| x0 + (x1 - x0) * before / (before - after))
    };
    let mut places: Vec<f64> = sides.iter().filter_map(crossing).collect();
    places.sort_by(f64::total_cmp);
    places
}

impl Painting<'_> {
    fn add(&mut self, part: Option<usize>, shape: Shape) {
        self.items.push(Item { layer: self.layer, part, shape });
    }

    /// What is in view of a painted rectangle, with enough to spare that no false edge shows.
    fn seen(&self, frame: &Frame) -> Option<Frame> {
        frame.within(&self.view.clip.grown(4.0 * self.view.line))
    }

    fn stock(&mut self, scene: &Scene) {
        let (view, palette) = (self.view, self.palette);
        let Some(stock) = self.seen(&view.frame(&scene.stock)) else { return };
        if let Some(remnant) = &scene.remnant {
            let figure = |fill, stroke| Shape::Figure { figure: Arc::clone(remnant), map: view.map(), fill, stroke };
            self.add(None, figure(Some(palette.waste), None));
            self.hatch(&stock, Some(remnant));
            return self.add(None, figure(None, Some(Stroke { width: view.line, colour: palette.edge })));
        }
        self.add(None, Shape::filled(stock, palette.trim));
        if let Some(usable) = self.seen(&view.frame(&scene.usable)) {
            self.add(None, Shape::filled(usable, palette.waste));
            self.hatch(&usable, None);
        }
        for (offcut, _) in &scene.offcuts {
            if let Some(frame) = self.seen(&view.frame(offcut)) {
                self.add(None, Shape::filled(frame, palette.offcut));
                let inset = (2.5 * view.line).min(frame.width().min(frame.height()) / 4.0);
                self.add(None, Shape::outlined(frame.grown(-inset), 0.8 * view.line, palette.offcut_ink));
            }
        }
        self.add(None, Shape::outlined(stock, view.line, palette.edge));
    }

    fn shaped_offcuts(&mut self, scene: &Scene) {
        let stroke = Some(Stroke { width: 1.2 * self.view.line, colour: self.palette.offcut_ink });
        for (figure, ..) in &scene.shaped_offcuts {
            let (figure, fill) = (Arc::clone(figure), Some(self.palette.offcut));
            self.add(None, Shape::Figure { figure, map: self.view.map(), fill, stroke });
        }
    }

    /// Lines on which x + y is constant, tied to the stock so that they move with it. Parts are painted over them.
    fn hatch(&mut self, area: &Frame, within: Option<&Figure>) {
        let (view, colour) = (self.view, self.palette.hatch);
        let sides = within.map(|figure| {
            let sides = figure.facets(0.5 / view.scale).rings().flat_map(ring::sides);
            Vec::from_iter(sides.map(|(from, to)| [from, to].map(|end| view.point([end.x, end.y]))))
        });
        // The hatching of a very long strip widens rather than grows without end.
        let gap = (HATCH * self.view.line).max((area.width() + area.height()) / 4000.0);
        let (first, last) = (area.x0 + area.y0, area.x1 + area.y1);
        let mut sum = first + (self.view.origin[0] + self.view.origin[1] - first).rem_euclid(gap);
        while sum < last {
            let (left, right) = (area.x0.max(sum - area.y1), area.x1.min(sum - area.y0));
            let ends = sides.as_ref().map_or(vec![left, right], |sides| crossings(sides, sum));
            for [left, right] in
                ends.as_chunks().0.iter().map(|pair: &[f64; 2]| [pair[0].max(left), pair[1].min(right)])
            {
                if left < right {
                    self.add(None, Shape::line([left, sum - left], [right, sum - right], 0.8 * view.line, colour));
                }
            }
            sum += gap;
        }
    }

    fn part(&mut self, placed: &Placed) {
        let whole = self.view.frame(&placed.frame);
        // A tiny part gets a finer edge, or it would be all edge.
        let width = (0.7 * self.view.line).min(whole.width().min(whole.height()) / 8.0);
        let stroke = Some(Stroke { width, colour: self.faded(placed, self.palette.part_edge) });
        if let Some(shape) = placed.shape(self.view, Some(self.faded(placed, self.palette.part(placed.hue))), stroke) {
            self.add(Some(placed.part), shape);
        }
    }

    fn marks(&mut self, placed: &Placed) {
        let (view, palette, whole) = (self.view, self.palette, self.view.frame(&placed.frame));
        let size = whole.width().max(whole.height());
        let is_seen = size >= LEAST_MARKED * view.line && self.seen(&whole).is_some();
        let Some(posed) = placed.posed.as_ref().filter(|_| is_seen) else { return };
        // Finer on a small part, where a hinge would be one blot.
        let (map, line) = (posed.map.then(&view.map()), view.line.min(size / 120.0));
        for mark in posed.marks.iter() {
            let shape = mark.shape(map, line, palette.part(placed.hue), palette, |colour| self.faded(placed, colour));
            self.add(None, shape);
        }
        // A pocket has covered the edges of any holes in it.
        if posed.figure.rings.len() > 1 && !posed.marks.is_empty() {
            let stroke = Some(Stroke { width: 0.7 * line, colour: self.faded(placed, palette.edge) });
            placed.shape(view, None, stroke).into_iter().for_each(|edges| self.add(None, edges));
        }
    }

    /// `colour`, as it is painted on `placed`.
    fn faded(&self, placed: &Placed, colour: Colour) -> Colour {
        let fades = self.emphasis.kind.is_some_and(|kind| kind != placed.part);
        if fades { colour.towards(self.palette.waste, FADING) } else { colour }
    }

    fn bands(&mut self, placed: &Placed) {
        let whole = self.view.frame(&placed.frame);
        let band = band_width(&whole, self.view);
        let colour = self.faded(placed, self.palette.band);
        if placed.is_irregular() {
            for [from, to] in placed.banded_edges() {
                let inwards = (to - from).unit() * (band / self.view.scale);
                let ends = [from + inwards * BAND_INSET, to - inwards * BAND_INSET];
                let [from, to] = ends
                    .map(|end| end + inwards.left() * (BAND_INSET + 0.5))
                    .map(|end| self.view.point([end.x, end.y]));
                self.add(None, Shape::line(from, to, band, colour));
            }
            return;
        }
        let edges = whole.grown(-BAND_INSET * band).edges(band);
        for (edge, _) in edges.iter().zip(placed.banded).filter(|(_, is_banded)| *is_banded) {
            if let Some(edge) = self.seen(edge) {
                self.add(None, Shape::filled(edge, colour));
            }
        }
    }

    fn cuts(&mut self, scene: &Scene) {
        let view = self.view;
        // In a crowded picture the cuts get finer, so that the parts still show.
        let [length, width] = scene.size();
        let typical_part = view.scale * (length * width / scene.parts.len().max(1) as f64).sqrt();
        let finest = (0.9 * view.line).min(typical_part / 24.0);
        for (band, axis) in &scene.cuts {
            let Some(band) = band.within(&scene.stock).and_then(|band| self.seen(&view.frame(&band))) else { continue };
            let [x, y] = band.centre();
            let (from, to, kerf) = match axis {
                Axis::X => ([x, band.y0], [x, band.y1], band.width()),
                Axis::Y => ([band.x0, y], [band.x1, y], band.height()),
            };
            // A kerf that is wide on the page is a gap, and would be too heavy in the ink of a line.
            let colour = self.palette.cut.towards(self.palette.kerf, (kerf / view.line - 1.2) / 2.0);
            self.add(None, Shape::line(from, to, kerf.max(finest), colour));
        }
        if let Some(x) = scene.break_at {
            self.break_line(view.frame(&Frame { x0: x, x1: x, ..scene.stock }));
        }
    }

    /// Crossed out, so that they show without colour too. Cuts may run through them.
    fn defects(&mut self, scene: &Scene) {
        let (line, colour) = (self.view.line, self.palette.defect);
        for defect in &scene.defects {
            let Some(frame @ Frame { x0, y0, x1, y1 }) = self.seen(&self.view.frame(defect)) else { continue };
            let fill = Some(colour.towards(self.palette.waste, 0.7));
            self.add(None, Shape::Box { frame, fill, stroke: Some(Stroke { width: 1.2 * line, colour }) });
            self.add(None, Shape::line([x0, y0], [x1, y1], line, colour));
            self.add(None, Shape::line([x0, y1], [x1, y0], line, colour));
        }
    }

    fn groups(&mut self, scene: &Scene) {
        for group in scene.groups.iter().map(|group| self.view.frame(group)) {
            let width = (2.6 * self.view.line).min(group.width().min(group.height()) / 8.0);
            if let Some(frame) = self.seen(&group) {
                self.add(None, Shape::outlined(frame, width, self.palette.group));
            }
        }
    }

    /// A level arrow with two heads along the middle of `frame`, unless it would meet one of `labels`.
    fn grain_arrow(&mut self, frame: Frame, labels: &[Frame], colour: Colour) {
        let is_free = labels.iter().all(|label| label.within(&frame).is_none());
        let Some(Frame { x0, x1, .. }) = self.seen(&frame).filter(|_| is_free) else { return };
        let (y, head, width) = (frame.centre()[1], frame.height() / 2.0, 0.9 * self.view.line);
        self.add(None, Shape::line([x0, y], [x1, y], width, colour));
        for (tip, back) in [(frame.x0, frame.x0 + 1.5 * head), (frame.x1, frame.x1 - 1.5 * head)] {
            for side in [y - head, y + head].into_iter().filter(|_| (x0..=x1).contains(&tip)) {
                self.add(None, Shape::line([tip, y], [back, side], width, colour));
            }
        }
    }

    /// The draughtsman's sign for a length left out: a gap between two zigzags.
    fn break_line(&mut self, at: Frame) {
        const TEETH: u32 = 16;
        let (tooth, reach) = (at.height() / f64::from(TEETH), at.height() / 90.0);
        let corner = |index: u32, shift: f64| {
            [at.x0 + shift + if index.is_multiple_of(2) { reach } else { -reach }, at.y0 + tooth * f64::from(index)]
        };
        let strokes = [(0.0, 2.0 * reach, self.palette.waste)].into_iter();
        let edges = [-reach, reach].map(|shift| (shift, self.view.line, self.palette.edge));
        for (shift, width, colour) in strokes.chain(edges) {
            for index in 0..TEETH {
                self.add(None, Shape::line(corner(index, shift), corner(index + 1, shift), width, colour));
            }
        }
    }

    fn labels(&mut self, scene: &Scene, sizes: [f64; 2]) {
        let (view, palette) = (self.view, self.palette);
        let (em, mut grouped_labels) = (sizes[0], Vec::new());
        for placed in &scene.parts {
            let Some((label, centre)) = scene.label(placed, view) else { continue };
            let (room, words) = (view.frame(&placed.room()).grown(-0.9 * em), label.frame(centre));
            if placed.shows_grain && room.width() > 2.0 * em && room.height() > 0.0 {
                let arrow = Frame::new(room.x1 - 2.0 * em, room.y0, 2.0 * em, 0.6 * em);
                self.grain_arrow(arrow, &[words], self.faded(placed, palette.faint_ink));
            } else if !scene.groups.is_empty() {
                grouped_labels.push(words);
            }
            if scene.is_run {
                // A lane's label lies across the cuts between its pieces.
                self.add(None, Shape::filled(label.frame(centre), self.faded(placed, palette.part(placed.hue))));
            }
            for text in label.texts(centre, [palette.ink, palette.faint_ink].map(|ink| self.faded(placed, ink))) {
                self.add(Some(placed.part), Shape::Text(text));
            }
        }
        for room in scene.groups.iter().map(|group| view.frame(group).grown(-0.8 * em)) {
            if room.width() > 2.0 * em && room.height() > em {
                self.grain_arrow(Frame { y1: room.y0 + 0.6 * em, ..room }, &grouped_labels, palette.group);
            }
        }
        let shaped = scene.shaped_offcuts.iter().map(|(_, room, caption)| (room, caption));
        for (offcut, caption) in scene.offcuts.iter().map(|(frame, caption)| (frame, caption)).chain(shaped) {
            let Some(room) = view.frame(offcut).grown(-3.0 * view.line).within(&view.clip) else { continue };
            let texts = caption.fit(&room, sizes).map(|label| label.texts(room.centre(), [palette.offcut_ink; 2]));
            texts.into_iter().flatten().for_each(|text| self.add(None, Shape::Text(text)));
        }
    }

    /// The stock's length below it and its width to its left, each in a gap of its dimension line.
    fn dimensions(&mut self, scene: &Scene, size: f64) {
        let (stock, palette, line) = (self.view.frame(&scene.stock), self.palette, 0.6 * self.view.line);
        for (words, turned) in scene.dimensions.iter().zip([false, true]).filter(|(words, _)| !words.is_empty()) {
            let (from, to) = if turned { (stock.y0, stock.y1) } else { (stock.x0, stock.x1) };
            let point =
                |along, off: f64| if turned { [stock.x0 - size + off, along] } else { [along, stock.y1 + size + off] };
            let middle = from.midpoint(to);
            let text = Text::new(words, point(middle, 0.0), size, Weight::Regular, palette.faint_ink);
            let text = Text { turned, ..text.aligned(Align::Middle) };
            let gap = (super::font::width(words, Weight::Regular) + 1.0) * size / 2.0;
            for (end, inner) in [(from, middle - gap), (to, middle + gap)].into_iter().filter(|_| from < middle - gap) {
                self.add(None, Shape::line(point(end, 0.0), point(inner, 0.0), line, palette.edge));
                self.add(None, Shape::line(point(end, -size / 3.0), point(end, size / 3.0), line, palette.edge));
            }
            if self.seen(&text.frame()).is_some() {
                self.add(None, Shape::Text(text));
            }
        }
    }
}
