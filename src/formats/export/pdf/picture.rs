//! A pattern's drawing on paper: the whole of it with its steps numbered, and enlarged details of its small parts.

use super::details::{self, Details};
use super::document::{Document, PALETTE};
use crate::drawing::{Align, Colour, Frame, Scene, Shape, Text, View, Weight, font, tables};
use crate::geometry::Axis;
use crate::model::{Job, Pattern, Task};

const TEXT_SIZES: [f64; 2] = [5.5, 9.0];
const TAG_TEXT: f64 = 5.5;
const DETAIL: Colour = Colour::hex(0x1d5fc2);
const WHITE: Colour = Colour::hex(0xffffff);
/// Left of and below the stock, for its dimensions.
const DIMENSIONS: f64 = 14.0;
/// A strip that would be narrower than this on the page is folded into rows.
const LEAST_STRIP_WIDTH: f64 = 120.0;
const MOST_ROWS: f64 = 200.0;
/// A number would hide a part smaller than this.
const SMALL_PART: f64 = 15.0;
const DETAIL_HEIGHT: f64 = 325.0;
const DETAIL_CAPTION: f64 = 13.0;
const DETAIL_GAP: f64 = 10.0;
/// With more cuts than this in a view, their numbers would hide the parts.
const MOST_NUMBERED_CUTS: usize = 120;

pub(super) struct Picture<'a> {
    job: &'a Job,
    pattern: &'a Pattern,
    scene: &'a Scene,
    /// One, or for a long strip one for each row. Their clips start at the origin.
    overviews: Vec<View>,
    details: Details,
}

impl<'a> Picture<'a> {
    /// Fitted into a width and a height, except that a long strip takes as many rows as it needs.
    pub(super) fn new(job: &'a Job, pattern: &'a Pattern, scene: &'a Scene, [width, height]: [f64; 2]) -> Self {
        let ([length, across], room) = (scene.size(), width - DIMENSIONS - 1.0);
        let on_paper = |view: View, clip| View { clip, text_sizes: Some(TEXT_SIZES), line: 0.6, ..view };
        let rows = (LEAST_STRIP_WIDTH * length / across / room).ceil().min(MOST_ROWS);
        let overviews = if job.task == Task::Strip && rows > 1.0 {
            let stock = Frame::new(1.0, 1.0, rows * width - 2.0, (rows * width - 2.0) * across / length);
            let first = on_paper(View::thumbnail(scene, stock), Frame::new(0.0, 0.0, width, stock.y1 + 1.0));
            (0..rows as u32).map(|row| first.moved([-width * f64::from(row), 0.0])).collect()
        } else {
            let stock = Frame::new(DIMENSIONS, 4.0, room, height.min(room * across / length));
            vec![on_paper(View::thumbnail(scene, stock), Frame::new(0.0, 0.0, width, stock.y1 + DIMENSIONS))]
        };
        let details = details::choose(scene, &overviews, [width, DETAIL_HEIGHT]);
        Self { job, pattern, scene, overviews, details }
    }

    pub(super) fn has_details(&self) -> bool {
        !self.details.views.is_empty()
    }

    pub(super) fn overview(&self, document: &mut Document<'_>) {
        for (row, view) in (1..).zip(&self.overviews) {
            document.need(view.clip.height() + DIMENSIONS);
            let view = placed_at(*view, [document.body.x0, document.y]);
            let (mut shapes, mut taken) = self.paint(&view);
            shapes.extend(self.detail_frames(&view, &mut taken));
            shapes.extend(self.step_numbers(&view, &mut taken));
            document.add_clipped(view.clip.grown(if self.overviews.len() > 1 { 0.0 } else { 4.0 }), shapes);
            document.y = view.clip.y1;
            if self.overviews.len() > 1 {
                let ending = if row < self.overviews.len() { "continues below →" } else { "end of the strip" };
                let caption = format!("Row {row} of {}, {ending}", self.overviews.len());
                let caption =
                    Text::new(&caption, [view.clip.x1, document.y + 6.0], 6.5, Weight::Regular, PALETTE.faint_ink);
                document.add(vec![Shape::Text(caption.aligned(Align::End))]);
                document.y += DIMENSIONS;
            }
        }
    }

    /// Where in an overview each detail lies, with its letter.
    fn detail_frames(&self, view: &View, taken: &mut Vec<Frame>) -> Vec<Shape> {
        let mut shapes = Vec::new();
        for (index, detail) in self.details.views.iter().enumerate() {
            let ([x0, y1], [x1, y0]) = (detail.place([0.0, 0.0]), detail.place([detail.clip.x1, detail.clip.y1]));
            let Some(frame) = view.frame(&Frame { x0, y0, x1, y1 }).within(&view.clip) else { continue };
            shapes.extend(brackets(&frame));
            let spots = [frame, frame.grown(4.5), frame.grown(-4.5)].into_iter().flat_map(|frame| {
                let [x, y] = frame.centre();
                [frame.y0, frame.y1, y].into_iter().flat_map(move |y| [[frame.x0, y], [frame.x1, y], [x, y]])
            });
            // A detail that cannot be found is of no use, so its letter may hide something if it must.
            let letter = tag(&letters(index), spots.clone(), DETAIL, view, taken);
            shapes.extend(
                letter.or_else(|| tag(&letters(index), spots, DETAIL, view, &mut Vec::new())).into_iter().flatten(),
            );
        }
        shapes
    }

    pub(super) fn details(&self, document: &mut Document<'_>) {
        let (body, views) = (document.body, &self.details.views);
        let caption =
            |index: usize| format!("{}  ×{:.1}", letters(index), views[index].scale / self.overviews[0].scale);
        let width = |index: usize| views[index].clip.width().max(7.5 * font::width(&caption(index), Weight::Bold));
        let mut next = 0;
        while next < views.len() {
            let mut room = body.width() + DETAIL_GAP;
            let fits = |index: &usize| {
                room -= width(*index) + DETAIL_GAP;
                room >= 0.0 || *index == next
            };
            let row: Vec<usize> = (next..views.len()).take_while(fits).collect();
            let height = DETAIL_CAPTION + row.iter().map(|&index| views[index].clip.height()).fold(0.0, f64::max);
            if next == 0 {
                document.subheading("Small parts, enlarged", PALETTE.ink, height);
            } else {
                document.y += DETAIL_GAP;
                document.need(height);
            }
            let mut x = body.x0;
            for &index in &row {
                let view = placed_at(views[index], [x, document.y + DETAIL_CAPTION]);
                let (mut shapes, mut taken) = self.paint(&view);
                shapes.extend(self.step_numbers(&view, &mut taken));
                document.add_clipped(view.clip, shapes);
                let caption = Text::new(&caption(index), [x, document.y + 5.5], 7.5, Weight::Bold, DETAIL);
                document.add(vec![Shape::outlined(view.clip, 0.7, DETAIL), Shape::Text(caption)]);
                x += width(index) + DETAIL_GAP;
            }
            (document.y, next) = (document.y + height, next + row.len());
        }
        if self.details.unnamed > 0 {
            let parts = tables::counted(self.details.unnamed as u64, "part");
            document.note(&format!(
                "Not enlarged here: {parts}. The drawing in SVG and the placements in CSV name them all."
            ));
        }
    }

    /// The shapes of a view, and the room that its text and its small parts take.
    fn paint(&self, view: &View) -> (Vec<Shape>, Vec<Frame>) {
        let shapes: Vec<Shape> = self.scene.items(view, &PALETTE).into_iter().map(|item| item.shape).collect();
        let taken = shapes.iter().filter_map(Shape::text).map(Text::frame);
        let parts = self.scene.parts.iter().filter_map(|placed| view.frame(&placed.frame).within(&view.clip));
        let taken = taken.chain(parts.filter(|part| part.width().max(part.height()) < SMALL_PART)).collect();
        (shapes, taken)
    }

    /// Each cut's step, somewhere along it that is free.
    fn step_numbers(&self, view: &View, taken: &mut Vec<Frame>) -> Vec<Shape> {
        let seen = (1..).zip(&self.pattern.cuts).filter_map(|(number, cut)| {
            let band = view.frame(&cut.kerf_area(self.job.machine.kerf).into()).within(&view.clip)?;
            Some((number, cut.axis, band))
        });
        let seen: Vec<(usize, Axis, Frame)> = seen.take(MOST_NUMBERED_CUTS + 1).collect();
        let mut shapes = Vec::new();
        for &(number, axis, band) in seen.iter().filter(|_| seen.len() <= MOST_NUMBERED_CUTS) {
            let ([x, y], span) = (band.centre(), band.width().max(band.height()));
            let offsets = [9.0, span - 9.0, span / 2.0, span / 4.0, span * 0.75].into_iter().filter(|_| span >= 14.0);
            let spots =
                offsets.map(|offset| if axis == Axis::X { [x, band.y1 - offset] } else { [band.x0 + offset, y] });
            shapes.extend(tag(&number.to_string(), spots, PALETTE.cut, view, taken).into_iter().flatten());
        }
        shapes
    }
}

/// `view`, whose clip starts at the origin, with that corner at `[x, y]`.
fn placed_at(view: View, [x, y]: [f64; 2]) -> View {
    View { clip: Frame::new(x, y, view.clip.width(), view.clip.height()), ..view.moved([x, y]) }
}

/// The corners of `frame`. A whole outline would cross labels, and look like four more cuts.
fn brackets(frame: &Frame) -> Vec<Shape> {
    let [along, across] = [frame.width(), frame.height()].map(|side| (side / 2.0).min(7.0));
    let mut shapes = Vec::new();
    for (x, inner_x) in [(frame.x0, frame.x0 + along), (frame.x1, frame.x1 - along)] {
        for (y, inner_y) in [(frame.y0, frame.y0 + across), (frame.y1, frame.y1 - across)] {
            shapes.extend([[inner_x, y], [x, inner_y]].map(|end| Shape::line([x, y], end, 1.1, DETAIL)));
        }
    }
    shapes
}

/// White text on a small plate, at the first of `spots` where it is in view and hides no other text.
fn tag(
    text: &str,
    spots: impl Iterator<Item = [f64; 2]>,
    colour: Colour,
    view: &View,
    taken: &mut Vec<Frame>,
) -> Option<[Shape; 2]> {
    let width = (font::width(text, Weight::Bold) + 0.55) * TAG_TEXT;
    let is_free = |plate: &Frame| {
        plate.within(&view.clip.grown(0.5)) == Some(*plate) && taken.iter().all(|other| other.within(plate).is_none())
    };
    let plate = spots.map(|spot| Frame::around(spot, width, 1.3 * TAG_TEXT)).find(is_free)?;
    taken.push(plate.grown(0.5));
    let text = Text::new(text, plate.centre(), TAG_TEXT, Weight::Bold, WHITE).aligned(Align::Middle);
    Some([Shape::filled(plate, colour), Shape::Text(text)])
}

/// A to Z, then AA.
fn letters(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    if index < 26 { last.into() } else { format!("{}{last}", letters(index / 26 - 1)) }
}
