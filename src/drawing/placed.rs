//! One part, or one lane of parts, where it lies in a scene.

use std::sync::{Arc, OnceLock};

use super::marks::DrawnMark;
use super::{Colour, Figure, Frame, Shape, Stroke, View, room};
use crate::geometry::Vector;
use crate::geometry::curve::Affine;
use crate::model::{Job, Placement};

/// A part, or a lane of parts, where it lies.
#[derive(Clone, Debug)]
pub(crate) struct Placed {
    /// Which of the job's parts it is.
    pub(crate) part: usize,
    pub(super) hue: usize,
    /// The box around it.
    pub(crate) frame: Frame,
    /// Whether its bottom, right, top and left edges are banded: at 0° if it is posed, and else as it lies.
    pub(super) banded: [bool; 4],
    pub(super) caption: usize,
    /// Whether it has a grain of its own to show. The parts of a group share one.
    pub(super) shows_grain: bool,
    /// Its shape, unless it is a plain rectangle that fills its frame.
    pub(super) posed: Option<Posed>,
}

#[derive(Clone, Debug)]
pub(super) struct Posed {
    pub(super) figure: Arc<Figure>,
    pub(super) marks: Arc<[DrawnMark]>,
    pub(super) map: Affine,
    /// The room for a label, from the frame's corner. Parts of one kind at one angle share it.
    pub(super) room: Arc<OnceLock<Frame>>,
}

impl Placed {
    /// Whether it is an outline, or a rectangle that has marks or lies off the axes.
    pub(crate) fn is_irregular(&self) -> bool {
        self.posed.is_some()
    }

    /// The rectangle on its material that takes its label.
    pub(crate) fn room(&self) -> Frame {
        let Some(Posed { figure, marks, map, room }) = &self.posed else { return self.frame };
        let corner = Vector::new(self.frame.x0, self.frame.y0);
        let room = room.get_or_init(|| room::find(figure, marks, &map.then(&Affine::shifting(-corner))));
        Frame::new(corner.x + room.x0, corner.y + room.y0, room.width(), room.height())
    }

    /// Its banded edges, each with the material to its left.
    pub(crate) fn banded_edges(&self) -> impl Iterator<Item = [Vector; 2]> {
        let Frame { x0, y0, x1, y1 } = self.frame;
        let corner = move |index: usize| match &self.posed {
            Some(posed) => posed.map.carry(posed.figure.rings[0][index % 4].from),
            None => [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|(x, y)| Vector::new(x, y))[index % 4],
        };
        let mirrored = usize::from(self.posed.as_ref().is_some_and(|posed| posed.map.mirrors()));
        (0..4).filter(|&side| self.banded[side]).map(move |side| [corner(side + mirrored), corner(side + 1 - mirrored)])
    }

    /// As `view` shows it, if any of it is in view.
    pub(crate) fn shape(&self, view: &View, fill: Option<Colour>, stroke: Option<Stroke>) -> Option<Shape> {
        let frame = view.frame(&self.frame).within(&view.clip.grown(4.0 * view.line))?;
        Some(match &self.posed {
            Some(posed) => {
                Shape::Figure { figure: posed.figure.clone(), map: posed.map.then(&view.map()), fill, stroke }
            }
            None => Shape::Box { frame, fill, stroke },
        })
    }

    pub(super) fn holds(&self, [x, y]: [f64; 2]) -> bool {
        let on_figure = |posed: &Posed| posed.figure.holds(posed.map.origin_of(Vector::new(x, y)));
        self.frame.holds([x, y]) && self.posed.as_ref().is_none_or(on_figure)
    }
}

pub(super) fn is_posed(job: &Job, placement: &Placement) -> bool {
    let part = &job.parts[placement.part];
    part.outline.is_some() || !part.marks.is_empty() || placement.angle % 90.0 != 0.0
}

pub(super) fn banded_sides(job: &Job, placement: &Placement) -> [bool; 4] {
    let part = &job.parts[placement.part];
    let mut sides = part.banding.sides().map(|band| band.is_some() && part.outline.is_none());
    if !is_posed(job, placement) {
        if placement.mirrored {
            sides.swap(1, 3);
        }
        sides.rotate_right((placement.angle / 90.0).rem_euclid(4.0) as usize % 4);
    }
    sides
}
