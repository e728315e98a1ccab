//! The paths that a machine follows, in cutting order.
//!
//! Whatever is cut free may shift or fall. So a part's marks come first, then each hole after the parts that lie in it,
//! and then its outline. Within that rule the head takes a short way from the stock's origin.
//!
//! Where cuts are shared, the contour that comes first has the edge. Its neighbours may then free a part before its own
//! turn, so all marks and holes come before the outlines around them.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::route::route;
use super::shared_cuts::without;
use crate::drawing::{Figure, is_closed};
use crate::geometry::curve::Span;
use crate::geometry::{Bounds, Length, Rect, Vector, ring};
use crate::model::{Job, Operation, Pattern, Placement, SharedCut};

/// How often the starts of the outlines are chosen anew.
const ROUNDS: usize = 3;

pub(crate) struct ToolPath {
    /// Which of the job's parts it belongs to.
    pub(crate) part: usize,
    pub(crate) role: Role,
    /// On the stock. Along an outline or a hole, the material is to the left.
    pub(crate) spans: Vec<Span>,
    /// Where it is a ring of a placed part, which.
    ring: Option<Ring>,
    /// How many parts it lies in the holes of.
    depth: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// One path of the part's mark at this index.
    Mark(usize),
    Hole,
    /// Of one placed part, or of one whole lane.
    Outline,
}

/// A placement, and the number of one of its rings. The holes count from 1.
type Ring = (usize, usize);

struct Ordering<'a> {
    job: &'a Job,
    placements: &'a [Placement],
    /// The placements that lie directly in each hole, and under `None` those that lie in no hole.
    guests: HashMap<Option<Ring>, Vec<usize>>,
    /// Where each placement's outline starts. At first, its middle.
    starts: Vec<Vector>,
    has_marks: bool,
    paths: Vec<ToolPath>,
    depth: usize,
}

pub(super) fn sides(rect: &Rect) -> Vec<Span> {
    let Rect { x0, y0, x1, y1 } = *rect;
    Figure::sides(&[(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|(x, y)| Vector::new(x.to_f64(), y.to_f64())))
}

pub(crate) fn tool_paths(job: &Job, pattern: &Pattern) -> Vec<ToolPath> {
    let (mut paths, shared, kerf) = (Ordering::settled(job, pattern), pattern.shared_cuts(job), job.machine.kerf);
    if !shared.is_empty() {
        paths.sort_by_key(|path| path.ring.map(|_| (Reverse(path.depth), path.role == Role::Outline)));
    }
    let mut paths = cut_once(paths, &shared, kerf.to_f64());
    paths.extend(pattern.lanes.iter().map(|lane| {
        let part = &job.parts[lane.part];
        let rect = Rect::new(Length::ZERO, lane.y, (part.length + kerf) * lane.pieces as i64 - kerf, part.width);
        ToolPath { part: lane.part, role: Role::Outline, spans: sides(&rect), ring: None, depth: 0 }
    }));
    paths
}

impl Ordering<'_> {
    /// The best order depends on where each outline starts, and that on the order, so they are chosen in turn. The order
    /// has the last word: no way through the same starts by nearest neighbours is shorter.
    fn settled(job: &Job, pattern: &Pattern) -> Vec<ToolPath> {
        let placements = &pattern.placements;
        let starts = placements.iter().map(|placement| middle(&sides(&placement.rect(job)))).collect();
        let guests = guests(job, placements);
        let mut ordering = Ordering { job, placements, guests, starts, has_marks: false, paths: Vec::new(), depth: 0 };
        for _ in 0..ROUNDS {
            ordering.parts_in(None);
            shorten_moves(&mut ordering.paths, |_| true);
            for path in ordering.paths.drain(..) {
                if let (Some((placement, 0)), Some(first)) = (path.ring, path.spans.first()) {
                    ordering.starts[placement] = first.from;
                }
            }
        }
        ordering.has_marks = true;
        ordering.parts_in(None);
        shorten_moves(&mut ordering.paths, |path| path.role != Role::Outline);
        ordering.paths
    }

    fn head(&self) -> Vector {
        self.paths.last().and_then(|path| path.spans.last()).map_or_else(Vector::default, |span| span.to)
    }

    fn add(&mut self, part: usize, role: Role, ring: Option<Ring>, mut spans: Vec<Span>) {
        let near = if let Some((placement, 0)) = ring { self.starts[placement] } else { self.head() };
        choose_start(&mut spans, near, None);
        self.paths.push(ToolPath { part, role, spans, ring, depth: self.depth });
    }

    fn parts_in(&mut self, hole: Option<Ring>) {
        let Some(guests) = self.guests.remove(&hole) else { return };
        let starts: Vec<Vector> = guests.iter().map(|&guest| self.starts[guest]).collect();
        let in_order: Vec<usize> = route(self.head(), &starts).into_iter().map(|next| guests[next]).collect();
        in_order.iter().for_each(|&guest| self.part(guest));
        self.guests.insert(hole, in_order);
    }

    /// Slits weaken the part, so they come last.
    fn marks(&mut self, placement: &Placement) {
        let mut marks: Vec<_> = self.job.parts[placement.part].marks.iter().enumerate().collect();
        marks.sort_by_key(|(_, mark)| mark.operation == Operation::Cut);
        for (index, mark) in marks {
            let mut paths: Vec<Vec<Span>> = mark.carried(&placement.map(self.job)).collect();
            for next in route(self.head(), &Vec::from_iter(paths.iter().map(|path| middle(path)))) {
                self.add(placement.part, Role::Mark(index), None, std::mem::take(&mut paths[next]));
            }
        }
    }

    fn part(&mut self, index: usize) {
        let placement = &self.placements[index];
        if self.has_marks {
            self.marks(placement);
        }
        let mut rings = true_rings(self.job, placement);
        let centres: Vec<Vector> = rings[1..].iter().map(|hole| middle(hole)).collect();
        for hole in route(self.head(), &centres).into_iter().map(|next| next + 1) {
            self.depth += 1;
            self.parts_in(Some((index, hole)));
            self.depth -= 1;
            self.add(placement.part, Role::Hole, Some((index, hole)), std::mem::take(&mut rings[hole]));
        }
        self.add(placement.part, Role::Outline, Some((index, 0)), rings.swap_remove(0));
    }
}

/// The boundary and then the holes, with their curves.
fn true_rings(job: &Job, placement: &Placement) -> Vec<Vec<Span>> {
    let (part, map) = (&job.parts[placement.part], placement.map(job));
    if part.outline.is_none() && placement.angle % 90.0 == 0.0 {
        return vec![sides(&placement.rect(job))];
    }
    let mut rings = part.spans();
    for ring in &mut rings {
        ring.iter_mut().for_each(|span| *span = span.carried(&map));
        if map.mirrors() {
            Span::reverse_all(ring);
        }
    }
    rings
}

fn middle(path: &[Span]) -> Vector {
    let bounds = Bounds::around(path.iter().flat_map(|span| [span.from, span.to]));
    (bounds.low + bounds.high) * 0.5
}

/// Each placement, under the smallest hole that it lies in.
fn guests(job: &Job, placements: &[Placement]) -> HashMap<Option<Ring>, Vec<usize>> {
    let (mut holes, mut corners) = (Vec::new(), Vec::new());
    for (index, placement) in placements.iter().enumerate() {
        let mut rings = placement.rings(job).into_iter();
        corners.extend(rings.next().map(|boundary| (index, Bounds::around([inner_point(&boundary)]))));
        holes.extend((1..).zip(rings).map(|(number, corners)| ((index, number), corners)));
    }
    let mut boxes =
        Vec::from_iter(holes.iter().map(|(_, corners)| Bounds::around(corners.iter().copied())).enumerate());
    boxes.sort_by(|a, b| a.1.low.x.total_cmp(&b.1.low.x));
    let mut hosts = vec![(f64::INFINITY, None); placements.len()];
    ring::find_near(&boxes, &corners, 0.0, &|each| each.1, &mut |&(hole, _), &(guest, point)| {
        let (hole, corners) = &holes[hole];
        let area = ring::signed_area(corners).abs();
        // No part lies in one that is no larger, whatever rounding says, so every part is reached from outside.
        let size = |index: usize| placements[index].rect(job).area();
        if area < hosts[guest].0 && size(hole.0) > size(guest) && ring::encloses(corners, point.low) {
            hosts[guest] = (area, Some(*hole));
        }
        None::<()>
    });
    let mut guests = HashMap::<_, Vec<usize>>::new();
    hosts.into_iter().enumerate().for_each(|(guest, (_, host))| guests.entry(host).or_default().push(guest));
    guests
}

/// Just inside the longest side, since with no gap a corner may lie on the edge of a hole.
fn inner_point(boundary: &[Vector]) -> Vector {
    let longest = ring::sides(boundary).max_by(|a, b| (a.1 - a.0).length().total_cmp(&(b.1 - b.0).length()));
    longest.map_or_else(Vector::default, |(from, to)| (from + to) * 0.5 + (to - from).left() * 1e-4)
}

/// Starts `path` where the moves `from` the last one and on `to` the next are shortest. A closed path keeps its sense.
fn choose_start(path: &mut [Span], from: Vector, to: Option<Vector>) {
    let moves = |start: Vector, end: Vector| (start - from).length() + to.map_or(0.0, |to| (to - end).length());
    let (Some(&first), Some(&last)) = (path.first(), path.last()) else { return };
    if is_closed(path) {
        let costs = path.iter().map(|span| moves(span.from, span.from)).enumerate();
        let best = costs.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(corner, _)| corner);
        path.rotate_left(best);
    } else if moves(last.to, first.from) < moves(first.from, last.to) {
        Span::reverse_all(path);
    }
}

/// Chooses each start again, now that the next path is known.
fn shorten_moves(paths: &mut [ToolPath], may_move: impl Fn(&ToolPath) -> bool) {
    for _ in 0..2 {
        let mut head = Vector::default();
        for index in 0..paths.len() {
            let next = paths.get(index + 1).and_then(|next| next.spans.first()).map(|span| span.from);
            if may_move(&paths[index]) {
                choose_start(&mut paths[index].spans, head, next);
            }
            head = paths[index].spans.last().map_or(head, |span| span.to);
        }
    }
}

/// Takes each shared stretch out of the later of its two contours.
fn cut_once(paths: Vec<ToolPath>, shared: &[SharedCut], kerf: f64) -> Vec<ToolPath> {
    let turns: HashMap<_, _> = paths.iter().enumerate().filter_map(|(turn, path)| Some((path.ring?, turn))).collect();
    let mut done = vec![Vec::new(); paths.len()];
    for SharedCut { sides } in shared {
        let [first, second] = sides.map(|side| (turns[&(side.placement, side.ring)], [side.from, side.to]));
        let (turn, stretch) = if first.0 > second.0 { first } else { second };
        done[turn].push(stretch);
    }
    let left = paths.into_iter().zip(done).flat_map(|(path, done)| match done.is_empty() {
        true => vec![path],
        false => without(&path.spans, &done, kerf).into_iter().map(|spans| ToolPath { spans, ..path }).collect(),
    });
    left.collect()
}

/// The edge of the stock, and of any holes in a remnant.
pub(super) fn stock_edges(job: &Job, pattern: &Pattern) -> Vec<Vec<Span>> {
    match &job.stock[pattern.stock].outline {
        Some(outline) => outline.rings().iter().map(|corners| Figure::sides(corners)).collect(),
        None => vec![sides(&pattern.stock_area(job))],
    }
}
