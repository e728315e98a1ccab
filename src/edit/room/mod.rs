//! The places on a sheet where a part lies clear of the edge, the defects and the other parts. Whether the sheet can
//! then be cut is not asked here.

mod outlines;
mod rectangles;

use super::{Movable, Refusal, cuts};
use crate::geometry::{Axis, Length, Point, Rect};
use crate::model::{Job, Pattern, Task, Unit};

/// One of the four ways along the axes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Heading {
    pub(crate) axis: Axis,
    pub(crate) is_rising: bool,
}

impl Heading {
    /// How far `to` lies ahead of `from`, if it does, where what it lies to the side counts three times.
    pub(crate) fn remoteness(self, from: Point, to: Point) -> Option<Length> {
        let ahead = (along(to, self.axis) - along(from, self.axis)) * if self.is_rising { 1 } else { -1 };
        let aside = apart(along(to, self.axis.other()), along(from, self.axis.other()));
        (ahead > Length::ZERO).then(|| ahead + aside * 3)
    }

    /// The point that lies `distance` ahead of `from`.
    pub(crate) fn ahead(self, from: Point, distance: Length) -> Point {
        moved_to(from, self.axis, along(from, self.axis) + distance * if self.is_rising { 1 } else { -1 })
    }
}

/// The room for one part on one sheet. A place is where the part's box starts, and lists have the best first.
pub(super) trait Room {
    /// What is in the way at `place`, if anything.
    fn clash(&self, place: Point) -> Option<Refusal>;

    /// Free places near `wanted`. One against an edge or a part is preferred if it is within `snap`.
    fn near(&self, wanted: Point, snap: Length) -> Vec<Point>;

    /// Free places on the whole sheet, from its left.
    fn anywhere(&self) -> Vec<Point>;

    /// Free places against an edge or a part that lie ahead of `from`.
    fn ahead(&self, from: Point, heading: Heading) -> Vec<Point>;

    /// The sheet with the part at about `wanted`, and other parts pushed along to make room for it.
    fn pushed(&self, wanted: Point) -> Vec<Pattern>;
}

/// The room for `movable` among the parts of `sheet`.
pub(super) fn room<'a>(job: &'a Job, sheet: &'a Pattern, movable: &'a Movable) -> Box<dyn Room + 'a> {
    let mut area = sheet.usable_area(job);
    let size = movable.rect(job);
    if job.task == Task::Strip {
        let taken = sheet.placements.iter().map(|placed| placed.rect(job).x1 + job.machine.kerf);
        let end = taken.chain(cuts::defects(job, sheet).iter().map(|defect| defect.x1)).max().unwrap_or(area.x0);
        area.x1 = end + size.length();
    }
    let range = Rect { x1: area.x1 - size.length(), y1: area.y1 - size.width(), ..area };
    if cuts::is_square(job, &movable.added_to(job, sheet)) {
        Box::new(rectangles::Rectangles::new(job, sheet, movable, range))
    } else {
        Box::new(outlines::Outlines::new(job, sheet, movable, range))
    }
}

/// The step to which a place is rounded where nothing snaps: a millimetre, a 16th of an inch, or without a unit about
/// a thousandth of the stock's width.
pub(crate) fn fine_step(job: &Job) -> Length {
    let widest = job.stock.iter().map(|stock| stock.width.ticks()).max().unwrap_or_default();
    Length::from_ticks(match job.unit.millimetres() {
        _ if job.unit == Unit::Inch => Length::TICKS / 16,
        Some(millimetres) => (Length::TICKS as f64 / millimetres) as i64,
        None => 10_i64.pow((widest / 300).max(1).ilog10()),
    })
}

/// The place with round figures that is nearest to `wanted`.
pub(super) fn rounded(job: &Job, wanted: Point) -> Point {
    let step = fine_step(job).ticks();
    let round = |at: Length| Length::from_ticks((at.ticks() + step / 2).div_euclid(step) * step);
    Point { x: round(wanted.x), y: round(wanted.y) }
}

/// The nearest point of `range`, or its low end where it is less than empty.
fn within(range: &Rect, point: Point) -> Point {
    Point { x: point.x.min(range.x1).max(range.x0), y: point.y.min(range.y1).max(range.y0) }
}

fn along(point: Point, axis: Axis) -> Length {
    if axis == Axis::X { point.x } else { point.y }
}

fn moved_to(point: Point, axis: Axis, at: Length) -> Point {
    if axis == Axis::X { Point { x: at, ..point } } else { Point { y: at, ..point } }
}

fn apart(a: Length, b: Length) -> Length {
    a.max(b) - a.min(b)
}
