//! Where the corners of a part come to lie, once it is turned and placed.

use super::{Job, Outline, Part, Placement};
use crate::geometry::curve::{Affine, Span};
use crate::geometry::{Bounds, Length, Rect, Vector, ring};

/// A mirroring of x if any, a turn about the origin, and then a shift.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pose {
    pub(crate) mirrored: bool,
    pub(crate) heading: Vector,
    pub(crate) shift: Vector,
}

impl Pose {
    /// Where a point of the part's own drawing lies on the stock.
    pub(crate) fn carry(&self, point: Vector) -> Vector {
        let point = if self.mirrored { Vector::new(-point.x, point.y) } else { point };
        point.turned(self.heading) + self.shift
    }
}

impl Part {
    /// Its boundary and then its holes at 0°, with the material to the left of each side and no corner repeated.
    pub(crate) fn rings(&self) -> Vec<Vec<Vector>> {
        self.outline.as_ref().map_or_else(|| vec![self.corners().collect()], Outline::rings)
    }

    /// Its true boundary and then its holes at 0°, with the material to the left of each span.
    pub(crate) fn spans(&self) -> Vec<Vec<Span>> {
        let lines = |corners: &Vec<_>| ring::sides(corners).map(|(from, to)| Span::line(from, to)).collect();
        match self.outline.as_ref().and_then(Outline::curves) {
            Some((rings, _)) => rings.to_vec(),
            None => self.rings().iter().map(lines).collect(),
        }
    }

    /// The corners of its boundary at 0°, as the job gives them.
    pub(crate) fn corners(&self) -> impl Iterator<Item = Vector> + '_ {
        let (length, width) = (self.length.to_f64(), self.width.to_f64());
        let rectangle = [(0.0, 0.0), (length, 0.0), (length, width), (0.0, width)].map(|(x, y)| Vector::new(x, y));
        let boundary = self.outline.iter().flat_map(|outline| &outline.boundary).map(|&point| point.into());
        boundary.chain(rectangle.into_iter().filter(|_| self.outline.is_none()))
    }

    /// The box around it, when it is turned by `angle` degrees about the origin of its drawing.
    pub(crate) fn bounds(&self, angle: f64) -> Bounds {
        let heading = Vector::heading(angle);
        Bounds::around(self.corners().map(|corner| corner.turned(heading)))
    }

    /// Its size along x and along y at `angle` degrees: exact at right angles, and otherwise rounded up.
    pub(crate) fn extent(&self, angle: f64) -> (Length, Length) {
        if angle % 180.0 == 0.0 {
            (self.length, self.width)
        } else if angle % 90.0 == 0.0 {
            (self.width, self.length)
        } else {
            let size = self.bounds(angle).size();
            let up = |units: f64| Length::from_ticks((units * Length::TICKS as f64).ceil() as i64);
            (up(size.x), up(size.y))
        }
    }
}

impl Placement {
    /// The box that the part takes up.
    pub(crate) fn rect(&self, job: &Job) -> Rect {
        // Mirroring and then turning gives the mirror image of turning the other way.
        let (along, across) = job.parts[self.part].extent(if self.mirrored { -self.angle } else { self.angle });
        Rect::new(self.x, self.y, along, across)
    }

    pub(crate) fn pose(&self, job: &Job) -> Pose {
        let unmoved = Pose { mirrored: self.mirrored, heading: Vector::heading(self.angle), shift: Vector::default() };
        let low = Bounds::around(job.parts[self.part].corners().map(|corner| unmoved.carry(corner))).low;
        Pose { shift: Vector::new(self.x.to_f64(), self.y.to_f64()) - low, ..unmoved }
    }

    /// From the part's own drawing to the stock. If it [mirrors](Affine::mirrors), the material changes sides.
    pub(crate) fn map(&self, job: &Job) -> Affine {
        let pose = self.pose(job);
        let turning = Affine { shift: pose.shift, ..Affine::turning(pose.heading) };
        if pose.mirrored { Affine { x: -turning.x, ..turning } } else { turning }
    }

    /// The part's [rings](Part::rings) as they lie on the stock, still with the material to the left.
    pub(crate) fn rings(&self, job: &Job) -> Vec<Vec<Vector>> {
        let (pose, mut rings) = (self.pose(job), job.parts[self.part].rings());
        rings.iter_mut().flatten().for_each(|corner| *corner = pose.carry(*corner));
        rings.iter_mut().filter(|_| self.mirrored).for_each(|ring| ring.reverse());
        rings
    }
}
