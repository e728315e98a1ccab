//! A pattern's geometry, ready to paint at any scale. Coordinates are in the job's unit, with y running up.

use std::collections::HashMap;
use std::sync::Arc;

use super::caption::Caption;
use super::marks::DrawnMark;
use super::placed::{Posed, banded_sides, is_posed};
use super::run::Run;
use super::{Colouring, Figure, Frame, LeastOffcut, Placed, View, room, tables};
use crate::geometry::curve::Affine;
use crate::geometry::{Area, Axis, Rect};
use crate::model::{Job, Outline, Pattern, Task};
use crate::notation;

/// Build it once for a pattern, and ask it for [`Scene::items`] whenever the view changes.
#[derive(Clone, Debug)]
pub(crate) struct Scene {
    /// One for each of the pattern's placements, or on a roll for each of its lanes, in their order.
    pub(crate) parts: Vec<Placed>,
    pub(super) stock: Frame,
    pub(super) usable: Frame,
    /// The shape of the stock, unless it fills its frame.
    pub(super) remnant: Option<Arc<Figure>>,
    pub(super) defects: Vec<Frame>,
    /// Around each row of parts whose grain runs on.
    pub(crate) groups: Vec<Frame>,
    pub(super) offcuts: Vec<(Frame, Caption)>,
    /// Shapes to keep, each with the room for its caption.
    pub(super) shaped_offcuts: Vec<(Arc<Figure>, Frame, Caption)>,
    /// The area of all that is kept.
    pub(crate) kept_area: f64,
    /// What each cut removes, and the axis on which its position is measured.
    pub(super) cuts: Vec<(Frame, Axis)>,
    pub(super) captions: Vec<Caption>,
    /// The stock's length and width, in words.
    pub(super) dimensions: [String; 2],
    /// Whether it is a run of roll.
    pub(super) is_run: bool,
    /// Where the middle of a long run is left out.
    pub(super) break_at: Option<f64>,
}

impl Scene {
    /// Expects a pattern that `verify` has passed for `job`.
    pub(crate) fn new(job: &Job, pattern: &Pattern, least_offcut: LeastOffcut) -> Self {
        let (stock, source) = (pattern.stock_area(job), &job.stock[pattern.stock]);
        let offcut = |rect: Rect| (rect.into(), Caption::new("Offcut", tables::size(rect.length(), rect.width(), job)));
        let shaped_offcut = |shape: &Outline| {
            let figure = Figure::of_polygon(&shape.rings());
            let room = room::find(&figure, &[], &Affine::IDENTITY);
            (Arc::new(figure), room, Caption::new("Remnant", tables::shape_size(job, shape)))
        };
        let (shapes, rects) = least_offcut.shapes_or_rects(job, pattern);
        let mut scene = Self {
            kept_area: shapes.iter().map(Outline::area).chain(rects.iter().map(Rect::area)).sum::<Area>().to_f64(),
            shaped_offcuts: shapes.iter().map(shaped_offcut).collect(),
            parts: Vec::with_capacity(pattern.placements.len()),
            stock: stock.into(),
            usable: pattern.usable_area(job).into(),
            remnant: source.outline.as_ref().map(|outline| Arc::new(Figure::of_polygon(&outline.rings()))),
            defects: tables::defects(job, pattern).map(Frame::from).collect(),
            groups: groups(job, pattern),
            offcuts: rects.into_iter().map(offcut).collect(),
            cuts: pattern.cuts.iter().map(|cut| (cut.kerf_area(job.machine.kerf).into(), cut.axis)).collect(),
            captions: Vec::new(),
            dimensions: [stock.length(), stock.width()].map(|side| notation::brief_length(side, job)),
            is_run: job.task == Task::Rolls,
            break_at: None,
        };
        let (mut caption_of, mut figures, mut rooms) = (HashMap::new(), HashMap::new(), HashMap::new());
        let (colouring, mut marks) = (Colouring::new(job), HashMap::new());
        for placement in &pattern.placements {
            let part = placement.part;
            let caption = *caption_of.entry((part, placement.mirrored)).or_insert_with(|| {
                scene.captions.push(Caption::of_part(job, part, tables::part_size(job, part), placement.mirrored));
                scene.captions.len() - 1
            });
            let (frame, banded) = (placement.rect(job).into(), banded_sides(job, placement));
            let posed = is_posed(job, placement).then(|| Posed {
                figure: Arc::clone(figures.entry(part).or_insert_with(|| Arc::new(Figure::new(&job.parts[part])))),
                marks: Arc::clone(marks.entry(part).or_insert_with(|| DrawnMark::all(&job.parts[part].marks).into())),
                map: placement.map(job),
                room: Arc::clone(rooms.entry((part, placement.angle.to_bits(), placement.mirrored)).or_default()),
            });
            let shows_grain = tables::has_grain(job, part) && !job.is_grouped(&job.parts[part]);
            scene.parts.push(Placed { part, hue: colouring.hue(part), frame, banded, caption, shows_grain, posed });
        }
        if job.is_bars() {
            scene.thicken(super::stretch(job));
        }
        if scene.is_run {
            let run = Run::new(job, pattern, &colouring);
            (scene.stock.x1, scene.usable.x1, scene.break_at) = (run.drawn, run.drawn, run.break_at);
            (scene.parts, scene.captions, scene.cuts) = (run.lanes, run.captions, run.cuts);
            if run.break_at.is_some() {
                scene.dimensions[0] = format!("{}, drawn shorter", tables::long_length(stock.length(), job));
            }
        }
        scene
    }

    /// Makes it the picture of a bar: so many times as wide, and with no figure for its width.
    fn thicken(&mut self, stretch: f64) {
        let frames = [&mut self.stock, &mut self.usable]
            .into_iter()
            .chain(self.parts.iter_mut().map(|placed| &mut placed.frame))
            .chain(self.offcuts.iter_mut().map(|(frame, _)| frame))
            .chain(self.cuts.iter_mut().map(|(frame, _)| frame))
            .chain(&mut self.defects)
            .chain(&mut self.groups);
        frames.for_each(|frame| *frame = frame.stretched(stretch));
        for placed in &mut self.parts {
            (placed.posed, placed.banded) = (None, [false; 4]);
        }
        self.dimensions[1].clear();
    }

    /// The length and width that are drawn. A long run of roll is drawn shorter than it is.
    pub(crate) fn size(&self) -> [f64; 2] {
        [self.stock.width(), self.stock.height()]
    }

    /// Which of [`Scene::parts`] is painted at `point`.
    pub(crate) fn part_at(&self, view: &View, point: [f64; 2]) -> Option<usize> {
        let place = view.place(point);
        self.parts.iter().position(|placed| placed.holds(place))
    }
}

fn groups(job: &Job, pattern: &Pattern) -> Vec<Frame> {
    let has_any = pattern.placements.iter().any(|placement| job.is_grouped(&job.parts[placement.part]));
    let blocks = if has_any { job.blocks() } else { Vec::new() };
    let by_first_row: HashMap<_, _> = blocks.iter().map(|block| (block.rows[0], block)).collect();
    let frames = pattern.placements.iter().filter_map(|first| {
        by_first_row.get(&first.part).map(|block| Rect::new(first.x, first.y, block.length, block.width).into())
    });
    frames.collect()
}

impl View {
    /// The whole of `scene` in the middle of `frame`, with its dimensions, lettered for a screen.
    pub(crate) fn fit(scene: &Scene, frame: Frame) -> Self {
        Self {
            clip: frame,
            text_sizes: Some([8.0, 13.0]),
            line: 1.0,
            ..Self::thumbnail(scene, frame.grown(-Self::MARGIN))
        }
    }

    /// The whole of `scene` in the middle of `frame`, with no text.
    pub(crate) fn thumbnail(scene: &Scene, frame: Frame) -> Self {
        let ([length, width], [x, y]) = (scene.size(), frame.centre());
        let scale = (frame.width().max(1.0) / length).min(frame.height().max(1.0) / width);
        let origin = [x - scale * length / 2.0, y + scale * width / 2.0];
        Self { scale, origin, clip: frame, text_sizes: None, line: 0.6 }
    }
}
