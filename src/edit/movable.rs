//! What moves as one: a part, or the row of a group whose grain runs on.

use super::Refusal;
use crate::geometry::{Length, Point, Rect};
use crate::model::{Job, Pattern, Placement, Task, Turn};

/// One part, or all the parts of a group in their order. It is never empty.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Movable {
    pub(crate) placements: Vec<Placement>,
}

impl Movable {
    /// One more of `part`, with the rest of its group, at the origin.
    pub(crate) fn of(job: &Job, part: usize) -> Self {
        let at = |(row, rect): (usize, Rect)| Placement::square(row, rect.x0, rect.y0, false);
        let placements = match job.block_of(&job.parts[part]) {
            Some(block) => block.rows.into_iter().zip(block.rects).map(at).collect(),
            None => vec![at((part, Rect::default()))],
        };
        Self { placements }
    }

    /// What moves with `placement`, of a verified pattern.
    pub(crate) fn around(job: &Job, placement: &Placement) -> Self {
        let movable = Self::of(job, placement.part);
        match movable.placements.iter().find(|member| member.part == placement.part) {
            Some(member) if movable.placements.len() > 1 => {
                movable.at(Point { x: placement.x - member.x, y: placement.y - member.y })
            }
            _ => Self { placements: vec![*placement] },
        }
    }

    /// The first of its parts.
    pub(crate) fn part(&self) -> usize {
        self.placements[0].part
    }

    /// The part's label, or for a group `Door and its group`.
    pub(crate) fn name(&self, job: &Job) -> String {
        job.part_label(self.part()) + if self.placements.len() > 1 { " and its group" } else { "" }
    }

    /// The lower left corner of its box.
    pub(crate) fn corner(&self) -> Point {
        Point { x: self.placements[0].x, y: self.placements[0].y }
    }

    pub(crate) fn rect(&self, job: &Job) -> Rect {
        let rects = self.placements.iter().map(|placement| placement.rect(job));
        rects.reduce(|all, rect| Rect { x1: all.x1.max(rect.x1), y1: all.y1.max(rect.y1), ..all }).unwrap_or_default()
    }

    /// Moved so that its box starts at `corner`.
    pub(crate) fn at(&self, corner: Point) -> Self {
        let from = self.corner();
        let moved = |placed: &Placement| Placement {
            x: placed.x - from.x + corner.x,
            y: placed.y - from.y + corner.y,
            ..*placed
        };
        Self { placements: self.placements.iter().map(moved).collect() }
    }

    /// Moved so that its box has the middle of `rect`.
    pub(crate) fn centred(&self, job: &Job, rect: &Rect) -> Self {
        let (own, half) = (self.rect(job), |length: Length| Length::from_ticks(length.ticks() / 2));
        self.at(Point {
            x: rect.x0 + half(rect.length() - own.length()),
            y: rect.y0 + half(rect.width() - own.width()),
        })
    }

    /// Turned anticlockwise about its middle, by the least multiple of `degrees` that its rule allows.
    pub(crate) fn turned(&self, job: &Job, degrees: f64) -> Result<Self, Refusal> {
        let (placement, part) = (self.placements[0], &job.parts[self.part()]);
        if job.is_grouped(part) {
            return Err(Refusal::Group { part: job.part_label(self.part()) });
        }
        let step = match part.turn {
            Turn::Any if job.follows_contours() => degrees,
            Turn::Any | Turn::Quarter => 90.0_f64.copysign(degrees),
            // Half a turn leaves a plain rectangle as it was.
            Turn::Half if part.outline.is_some() || !part.banding.is_empty() => 180.0,
            Turn::Half | Turn::None => return Err(Refusal::Grain { part: job.part_label(self.part()) }),
        };
        let angle = (placement.angle + step).rem_euclid(360.0);
        Ok(Self { placements: vec![Placement { angle, ..placement }] }.centred(job, &self.rect(job)))
    }

    /// Turned over from left to right, in the same box.
    pub(crate) fn flipped(&self, job: &Job) -> Result<Self, Refusal> {
        let placement = self.placements[0];
        if !job.parts[self.part()].mirror || self.placements.len() > 1 {
            return Err(Refusal::FaceDown { part: job.part_label(self.part()) });
        }
        let angle = (360.0 - placement.angle).rem_euclid(360.0);
        Ok(Self { placements: vec![Placement { angle, mirrored: !placement.mirrored, ..placement }] })
    }

    /// As it lies, and then in each other way worth trying where it does not fit so.
    pub(super) fn ways(&self, job: &Job, stock: usize) -> Vec<Self> {
        let (placement, part) = (self.placements[0], &job.parts[self.part()]);
        let mut ways = vec![self.clone()];
        if !job.is_grouped(part) {
            let right_angles: &[f64] = if part.outline.is_some() { &[0.0, 90.0, 180.0, 270.0] } else { &[0.0, 90.0] };
            let angles = right_angles.iter().copied().chain(job.slant(part, &job.stock[stock]));
            let period = if part.outline.is_some() { 360.0 } else { 180.0 };
            let others = angles.filter(|&angle| part.turn.allows(angle) && angle != placement.angle.rem_euclid(period));
            ways.extend(others.map(|angle| Self { placements: vec![Placement { angle, ..placement }] }));
        }
        ways
    }

    /// `pattern` with this added last.
    pub(super) fn added_to(&self, job: &Job, pattern: &Pattern) -> Pattern {
        with_placements(job, pattern, [&pattern.placements[..], &self.placements].concat())
    }

    /// `pattern` without this.
    pub(super) fn taken_from(&self, job: &Job, pattern: &Pattern) -> Pattern {
        let rest = pattern.placements.iter().filter(|placed| !self.placements.contains(placed));
        with_placements(job, pattern, rest.copied().collect())
    }
}

/// One sheet of the stock of `pattern` with these placements and no cuts yet. A strip ends with its last part.
pub(super) fn with_placements(job: &Job, pattern: &Pattern, placements: Vec<Placement>) -> Pattern {
    let length = placements.iter().map(|placed| placed.rect(job).x1).max().filter(|_| job.task == Task::Strip);
    Pattern { length, placements, ..Pattern::on(pattern.stock) }
}
