//! Layouts made by joining rectangles two at a time, side by side (Wang 1983). They can always be cut by guillotine.
//!
//! Sizes are grown by one kerf, as in [`Load`]. The smaller of two joined builds lies at the lower or left edge.

use super::pieces::{Load, Piece};
use super::scoring::{self, Scoring};
use crate::geometry::{Axis, Length, Rect};
use crate::model::{Cut, Cutter, Job, Pattern, Placement, Task, Totals};
use crate::solvers::FreeCuts;

/// A piece, or two builds joined.
#[derive(Clone, Copy, Debug)]
pub(super) struct Build {
    pub(super) length: Length,
    pub(super) width: Length,
    /// Guillotine cuts within it.
    cuts: u32,
    /// Its place among the nodes.
    node: u32,
}

impl Build {
    pub(super) fn extent(&self, axis: Axis) -> Length {
        if axis == Axis::X { self.length } else { self.width }
    }
}

#[derive(Clone, Copy)]
enum Node {
    Piece { part: u32, turned: bool },
    Join { axis: Axis, first: u32, second: u32 },
}

/// The builds of one layout, and working memory for measuring it.
#[derive(Default)]
pub(super) struct Builds {
    nodes: Vec<(Node, Length, Length)>,
    pending: Vec<(u32, Rect)>,
    rects: Vec<Rect>,
    free_cuts: FreeCuts,
}

impl Builds {
    pub(super) fn clear(&mut self) {
        self.nodes.clear();
    }

    pub(super) fn piece(&mut self, piece: &Piece, turned: bool) -> Build {
        let (length, width) = piece.size(turned);
        self.add(Node::Piece { part: piece.part as u32, turned }, length, width, 0)
    }

    /// Puts `second` after `first` on `axis`. That takes one cut, and another if they differ across it.
    pub(super) fn join(&mut self, axis: Axis, first: Build, second: Build) -> Build {
        let (length, width, is_flush) = match axis {
            Axis::X => (first.length + second.length, first.width.max(second.width), first.width == second.width),
            Axis::Y => (first.length.max(second.length), first.width + second.width, first.length == second.length),
        };
        let cuts = first.cuts + second.cuts + 2 - u32::from(is_flush);
        self.add(Node::Join { axis, first: first.node, second: second.node }, length, width, cuts)
    }

    /// Adds `next` to a `row` along `axis`, which may still be empty.
    pub(super) fn extend(&mut self, row: &mut Option<Build>, axis: Axis, next: Build) {
        *row = Some(row.map_or(next, |row| self.join(axis, row, next)));
    }

    /// Joins `builds` one after another along `axis`, if there are any.
    pub(super) fn row(&mut self, axis: Axis, builds: impl IntoIterator<Item = Build>) -> Option<Build> {
        builds.into_iter().reduce(|row, next| self.join(axis, row, next))
    }

    fn add(&mut self, node: Node, length: Length, width: Length, cuts: u32) -> Build {
        self.nodes.push((node, length, width));
        Build { length, width, cuts, node: self.nodes.len() as u32 - 1 }
    }

    /// Adds the stock and the cuts of the pattern for `whole` to `totals`.
    pub(super) fn measure(&mut self, scoring: &Scoring<'_>, load: &Load, whole: Build, totals: &mut Totals) {
        let (job, area) = (scoring.job, load.area(scoring.job, whole.length));
        if scoring.needs_order {
            return *totals += Totals::of(job, &scoring.objectives.tariff, &[self.pattern(job, load, whole)]);
        }
        *totals += scoring::stock_totals(job, load, &area);
        if job.machine.cutter == Cutter::Free && scoring.needs_cuts {
            let mut rects = std::mem::take(&mut self.rects);
            rects.clear();
            self.take_apart(job, area, whole, |_, _, rect| rects.push(rect), |_| {});
            self.free_cuts.visit(job, &area, &rects, |cut| scoring::add_cut(totals, cut));
            self.rects = rects;
        } else if scoring.needs_length {
            self.take_apart(job, area, whole, |_, _, _| {}, |cut| scoring::add_cut(totals, cut));
        } else {
            let trims = u32::from(whole.length < load.length) + u32::from(whole.width < load.width);
            totals.cuts += f64::from(whole.cuts + trims) * f64::from(job.lists_cuts());
        }
    }

    /// The pattern with `whole` in the lower left corner of its stock.
    pub(super) fn pattern(&mut self, job: &Job, load: &Load, whole: Build) -> Pattern {
        let (area, mut pattern) = (load.area(job, whole.length), Pattern::on(load.stock));
        let place =
            |part, turned, rect: Rect| pattern.placements.push(Placement::square(part, rect.x0, rect.y0, turned));
        let mut cuts = Vec::new();
        self.take_apart(job, area, whole, place, |cut| cuts.push(cut));
        pattern.length = (job.task == Task::Strip).then_some(area.x1);
        pattern.cuts = match job.machine.cutter {
            Cutter::Guillotine => cuts,
            Cutter::Free => FreeCuts::of(job, &pattern),
            Cutter::Contour => Vec::new(),
        };
        pattern
    }

    /// Goes through the guillotine cuts in order, and through the parts as they come free.
    fn take_apart(
        &mut self,
        job: &Job,
        area: Rect,
        whole: Build,
        mut place: impl FnMut(usize, bool, Rect),
        mut cut: impl FnMut(Cut),
    ) {
        let kerf = job.machine.kerf;
        if job.task == Task::Strip {
            cut(Cut::across(&area, Axis::X, area.x1));
        }
        let end = |node: u32, rect: &Rect, axis| {
            let (_, length, width) = self.nodes[node as usize];
            rect.low(axis) + (if axis == Axis::X { length } else { width }) - kerf
        };
        self.pending.push((whole.node, area));
        while let Some((node, mut rect)) = self.pending.pop() {
            for axis in Axis::BOTH {
                let at = end(node, &rect, axis);
                if at < rect.high(axis) {
                    cut(Cut::across(&rect, axis, at));
                    rect = rect.spanning(axis, rect.low(axis), at);
                }
            }
            match self.nodes[node as usize].0 {
                Node::Piece { part, turned } => place(part as usize, turned, rect),
                Node::Join { axis, first, second } => {
                    let at = end(first, &rect, axis);
                    cut(Cut::across(&rect, axis, at));
                    self.pending.push((second, rect.spanning(axis, at + kerf, rect.high(axis))));
                    self.pending.push((first, rect.spanning(axis, rect.low(axis), at)));
                }
            }
        }
    }
}
