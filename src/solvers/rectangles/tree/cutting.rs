//! Turns a layout into patterns: where each part lies, and the cuts in order.

use super::forest::Forest;
use super::layout::Layout;
use super::node::{Id, OFFCUT};
use super::sheet::Sheet;
use crate::geometry::{Axis, Length};
use crate::model::{Cut, Cutter, Job, Pattern, Placement, Task};
use crate::solvers::FreeCuts;
use crate::solvers::rectangles::problem::{Problem, Size, X, Y};

/// The ways to cut `layout`: with the fewest cuts, and with its largest offcut kept in one piece.
pub(crate) fn ways_to_cut(job: &Job, problem: &Problem, layout: &Layout) -> Vec<Vec<Pattern>> {
    let mut layout = layout.clone();
    layout.merge_equal_sheets(problem);
    // Patterns that are cut most often come first, and then the fullest.
    let filled = |sheet: &Sheet| layout.forest[sheet.root].filled;
    layout.sheets.sort_by(|a, b| b.repeat.cmp(&a.repeat).then(filled(b).total_cmp(&filled(a))));
    let plain: Vec<Pattern> = layout.sheets.iter().map(|sheet| pattern(job, problem, &layout.forest, sheet)).collect();
    let Some((index, slot)) = layout.largest_offcut(problem).filter(|_| problem.task == Task::Sheets) else {
        return vec![plain];
    };
    let offcut = layout.forest.leaf(OFFCUT, slot.size);
    layout.forest.attach(slot.join, slot.first, slot.count, offcut);
    let mut with_offcut = plain.clone();
    with_offcut[index] = pattern(job, problem, &layout.forest, &layout.sheets[index]);
    let saves_cuts = plain[index].cuts.len() < with_offcut[index].cuts.len() || problem.cutter != Cutter::Guillotine;
    if saves_cuts { vec![with_offcut, plain] } else { vec![with_offcut] }
}

fn pattern(job: &Job, problem: &Problem, forest: &Forest, sheet: &Sheet) -> Pattern {
    let mut frame = problem.stocks[sheet.stock].room;
    if problem.task == Task::Strip {
        frame[X] = forest[sheet.root].size[X];
    }
    // Trimming the whole block before it is divided may save cuts, if there is a stage for it.
    let root = &forest[sheet.root];
    let block_first = root.size[1 - root.axis()] < frame[1 - root.axis()] && u32::from(root.height) < problem.stages;
    let mut ways = [false, true].into_iter().take(1 + usize::from(block_first)).map(|block_first| {
        let mut saw = Saw::new(job, problem, sheet.stock, frame);
        let piece = Piece { corner: [0, 0], size: frame };
        let (piece, stage) = if block_first { (saw.trim(piece, 1 - root.axis(), root.size), 2) } else { (piece, 1) };
        divide(&mut saw, forest, &forest.children(sheet.root).collect::<Vec<_>>(), root.axis(), piece, stage);
        saw.finish(sheet.repeat)
    });
    let first = ways.next().unwrap_or_else(|| Pattern::on(0));
    ways.fold(first, |best, other| if other.cuts.len() < best.cuts.len() { other } else { best })
}

/// Cuts `piece` along `axis` into `members`, at `stage`. Equal neighbours are trimmed together where stages allow.
fn divide(saw: &mut Saw<'_>, forest: &Forest, members: &[Id], axis: usize, mut piece: Piece, stage: u32) {
    let (across, stages) = (1 - axis, saw.problem.stages);
    let reach = piece.size[across];
    let can_group = |id: Id| forest[id].size[across] < reach && stage + 2 + u32::from(forest[id].height) <= stages;
    let mut members = members.to_vec();
    // The offcut goes last, and equal sizes lie side by side so that the fence can stay where it is.
    members.sort_by_key(|&id| {
        let node = &forest[id];
        (node.kind == OFFCUT, -node.size[across], !can_group(id), -node.size[axis], node.signature)
    });
    let are_alike = |&a: &Id, &b: &Id| forest[a].size[across] == forest[b].size[across] && can_group(a) && can_group(b);
    for group in members.chunk_by(are_alike) {
        let along = group.iter().map(|&id| forest[id].size[axis]).sum();
        let slice = saw.take(&mut piece, axis, along);
        let node = &forest[group[0]];
        if group.len() > 1 {
            let block = saw.trim(slice, across, node.size);
            divide(saw, forest, group, axis, block, stage + 2);
        } else if !node.is_leaf() {
            divide(saw, forest, &forest.children(group[0]).collect::<Vec<_>>(), across, slice, stage + 1);
        } else if node.kind != OFFCUT {
            let part = saw.trim(slice, across, node.size);
            saw.place(node.kind, part);
        }
    }
}

/// A rectangle of the usable area, with its kerf.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    pub(crate) corner: Size,
    pub(crate) size: Size,
}

/// Writes down one pattern, in the job's own coordinates.
pub(crate) struct Saw<'a> {
    job: &'a Job,
    problem: &'a Problem,
    origin: [Length; 2],
    pattern: Pattern,
}

impl<'a> Saw<'a> {
    /// For one sheet of `stock`, or for as much of a strip as `frame` says.
    pub(crate) fn new(job: &'a Job, problem: &'a Problem, stock: usize, frame: Size) -> Self {
        let mut pattern = Pattern::on(problem.stocks[stock].row);
        pattern.length = (problem.task == Task::Strip).then(|| Length::from_ticks(frame[X] - problem.kerf));
        let area = pattern.usable_area(job);
        if problem.task == Task::Strip {
            pattern.cuts.push(Cut::across(&area, Axis::X, area.x1));
        }
        Self { job, problem, origin: [area.x0, area.y0], pattern }
    }

    /// Cuts the first `along` on `axis` off `piece`, unless that is all of it, and returns that slice.
    pub(crate) fn take(&mut self, piece: &mut Piece, axis: usize, along: i64) -> Piece {
        let (mut slice, across) = (*piece, 1 - axis);
        if along < piece.size[axis] {
            let at = |axis: usize, offset: i64| self.origin[axis] + Length::from_ticks(piece.corner[axis] + offset);
            let kerf = self.problem.kerf;
            let (from, to) = (at(across, 0), at(across, piece.size[across] - kerf));
            self.pattern.cuts.push(Cut { axis: Axis::BOTH[axis], at: at(axis, along - kerf), from, to });
        }
        slice.size[axis] = along;
        piece.corner[axis] += along;
        piece.size[axis] -= along;
        slice
    }

    /// What is left of `piece` when it is cut down to `size` on `axis`.
    pub(crate) fn trim(&mut self, mut piece: Piece, axis: usize, size: Size) -> Piece {
        self.take(&mut piece, axis, size[axis])
    }

    pub(crate) fn place(&mut self, kind: u32, piece: Piece) {
        let part = self.problem.kinds[kind as usize].part;
        let is_turned = self.job.parts[part].length.ticks() + self.problem.kerf != piece.size[X];
        let [x, y] = [X, Y].map(|axis| self.origin[axis] + Length::from_ticks(piece.corner[axis]));
        self.pattern.placements.push(Placement::square(part, x, y, is_turned));
    }

    /// The pattern, with the cuts that the job's cutter would make.
    pub(crate) fn finish(mut self, repeat: u32) -> Pattern {
        match self.problem.cutter {
            Cutter::Guillotine => {}
            Cutter::Free => self.pattern.cuts = FreeCuts::of(self.job, &self.pattern),
            Cutter::Contour => self.pattern.cuts.clear(),
        }
        Pattern { repeat, ..self.pattern }
    }
}
