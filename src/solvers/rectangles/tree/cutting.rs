//! Turns a layout into patterns: where each part lies, and the cuts in order.

use super::forest::Forest;
use super::layout::Layout;
use super::node::OFFCUT;
use super::sawing::{Content, Sawing, Work};
use super::sheet::Sheet;
use super::slots;
use crate::geometry::{Axis, Length};
use crate::model::{Cut, Cutter, Job, Pattern, Placement, Task};
use crate::solvers::FreeCuts;
use crate::solvers::rectangles::problem::{Problem, Size, X, Y};

/// The ways to cut `layout`: with the least work, and with its offcuts kept in one piece. None if it breaks a rule.
pub(crate) fn ways_to_cut(job: &Job, problem: &Problem, layout: &Layout) -> Vec<Vec<Pattern>> {
    let (mut layout, sawing) = (layout.clone(), &mut Sawing::default());
    layout.merge_equal_sheets(problem);
    // Patterns that are cut most often come first, and then the fullest.
    let filled = |sheet: &Sheet| layout.forest[sheet.root].filled;
    layout.sheets.sort_by(|a, b| b.repeat.cmp(&a.repeat).then(filled(b).total_cmp(&filled(a))));
    let least_work = |work: &Work| problem.handling.of(work);
    let plain = layout.sheets.iter().map(|sheet| pattern(job, problem, &layout.forest, sheet, sawing, least_work));
    let Some(plain) = plain.collect::<Option<Vec<_>>>() else { return Vec::new() };
    let mut offcuts = Vec::from_iter(layout.largest_offcut(problem).filter(|_| problem.task == Task::Sheets));
    let largest = offcuts.first().map(|(index, _)| *index);
    if problem.counts_worth {
        let others = layout.sheets.iter().enumerate().filter(|(index, _)| Some(*index) != largest);
        offcuts.extend(
            others.filter_map(|(index, sheet)| Some((index, slots::largest(problem, &layout.forest, sheet, 0.0)?))),
        );
    }
    let (mut with_offcuts, mut takes_more) = (plain.clone(), problem.cutter != Cutter::Guillotine || problem.has_rules);
    for (index, slot) in offcuts {
        let offcut = layout.forest.leaf(OFFCUT, slot.size);
        layout.forest.attach(slot.join, slot.first, slot.count, offcut);
        let kept = pattern(job, problem, &layout.forest, &layout.sheets[index], sawing, |work| {
            least_work(work) - 1e9 * work.worth
        });
        let is_better = |(_, work): &(Pattern, Work)| !problem.counts_worth || work.worth > plain[index].1.worth;
        if let Some(kept) = kept.filter(is_better) {
            takes_more |= least_work(&kept.1) > least_work(&plain[index].1);
            with_offcuts[index] = kept;
        }
    }
    let ways = [with_offcuts, plain].into_iter().take(1 + usize::from(takes_more));
    ways.map(|way| way.into_iter().map(|(pattern, _)| pattern).collect()).collect()
}

/// The way to cut one sheet that has the least `cost`.
fn pattern(
    job: &Job,
    problem: &Problem,
    forest: &Forest,
    sheet: &Sheet,
    sawing: &mut Sawing,
    cost: impl Fn(&Work) -> f64,
) -> Option<(Pattern, Work)> {
    // Trimming the whole block before it is divided may save cuts, if there is a stage for it.
    let ways = [false, true]
        .into_iter()
        .filter_map(|trims_first| Some((sheet.saw(problem, forest, sawing, trims_first)?, trims_first)));
    let (_, trims_first) = ways.min_by(|a, b| cost(&a.0).total_cmp(&cost(&b.0)))?;
    let work = sheet.saw(problem, forest, sawing, trims_first)?;
    let mut frame = problem.stocks[sheet.stock].room;
    if problem.task == Task::Strip {
        frame[X] = work.reach;
    }
    let mut saw = Saw::new(job, problem, sheet.stock, frame);
    let mut pieces = vec![Piece { corner: [0, 0], size: frame }; sawing.runs.len()];
    if problem.handling.fence > 0.0 {
        sawing.order.arrange_best()
    } else {
        sawing.order.arrange(0)
    };
    let (ends, Sawing { order, runs, slices, .. }) = (sawing.order.ends(), sawing);
    for place in 0..order.order.len() {
        let run = order.order[place].0 as usize;
        let (axis, [first, last], own) = (order.runs[run].axis, ends[run], &mut slices[runs[run].places.clone()]);
        if let ([cut @ .., _], false) = (&mut *own, runs[run].is_fixed) {
            // Equal sizes lie side by side, so that the fence stays where it is.
            cut.sort_by_cached_key(|&(size, _)| {
                (order.fence(axis, size) != first, order.fence(axis, size) == last, -size)
            });
        }
        let mut rest = pieces[run];
        for &(size, content) in &*own {
            let piece = saw.take(&mut rest, axis, size);
            match content {
                Content::Waste => {}
                Content::Part(row) => saw.place(row, piece),
                Content::Run(run) => pieces[run as usize] = piece,
            }
        }
    }
    Some((saw.finish(sheet.repeat), work))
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

    /// Puts the `part` of that row of the job in `piece`.
    pub(crate) fn place(&mut self, part: usize, piece: Piece) {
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
