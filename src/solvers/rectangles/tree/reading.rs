//! From a plan back to a layout, so that a search can go on from it. The inverse of [`super::cutting`].

use super::forest::Forest;
use super::layout::{Layout, Spare};
use super::node::Id;
use super::sheet::Sheet;
use crate::geometry::Axis;
use crate::model::{Job, Pattern, Placement, Task};
use crate::solvers::rectangles::problem::{Problem, Size, X, Y};

/// A part where it lies, with its kerf.
#[derive(Clone, Copy)]
struct Laid {
    kind: u32,
    corner: Size,
    size: Size,
}

/// The layout of `patterns`, which are all of this problem's material, unless a guillotine could not cut them.
pub(crate) fn layout_of(job: &Job, problem: &Problem, patterns: &[Pattern]) -> Option<Layout> {
    let mut kinds = vec![None; job.parts.len()];
    (0..).zip(&problem.kinds).for_each(|(index, kind)| kinds[kind.part] = Some(index));
    let lay = |placement: &Placement| {
        let (kind, rect) = (kinds[placement.part]?, placement.rect(job));
        let own = [rect.length(), rect.width()].map(|side| side.ticks() + problem.kerf);
        let size = if problem.kinds[kind as usize].block.is_some() { problem.kinds[kind as usize].size } else { own };
        let is_square = problem.kinds[kind as usize].poses().any(|pose| pose == size);
        is_square.then_some(Laid { kind, corner: [rect.x0.ticks(), rect.y0.ticks()], size })
    };
    let mut layout = Layout::empty(problem, &[]);
    let mut left = problem.quantities();
    for pattern in patterns {
        let stock = problem.stocks.iter().position(|stock| stock.row == pattern.stock)?;
        // A block stands where its first part does.
        let leads = |placed: &&Placement| kinds[placed.part].is_some() || !job.is_grouped(&job.parts[placed.part]);
        let mut parts: Vec<Laid> = pattern.placements.iter().filter(leads).map(lay).collect::<Option<_>>()?;
        parts.iter().for_each(|part| left[part.kind as usize] -= pattern.repeat);
        // Where parts line up in a grid, either axis could come first. A tie goes to the one that did.
        let first_cut = pattern.cuts.get(usize::from(problem.task == Task::Strip));
        let axes = if first_cut.is_some_and(|cut| cut.axis == Axis::Y) { [Y, X] } else { [X, Y] };
        let readings = axes.into_iter().filter_map(|axis| read(problem, stock, &mut parts, axis));
        let (forest, sheet) = readings.min_by_key(|(forest, sheet)| sheet.estimated_work(problem, forest).cuts)?;
        let tree = layout.forest.copy(&forest, sheet.root);
        layout.add(problem, stock, pattern.repeat, tree);
    }
    layout.spare = Spare::of_counts(&left);
    layout.is_sound(problem).then_some(layout)
}

/// One sheet, with its first cuts on `axis` if they can be.
fn read(problem: &Problem, stock: usize, parts: &mut [Laid], axis: usize) -> Option<(Forest, Sheet)> {
    let mut forest = Forest::new(problem);
    let tree = divide(&mut forest, parts, axis, problem.stages + 1)?;
    let sheet = Sheet::new(problem, stock, 1, forest.plant(tree));
    (u32::from(forest[sheet.root].height) <= problem.stages).then_some((forest, sheet))
}

/// The tree that cuts `parts` apart wherever it can on `axis`, and so on by turns, within so many `turns`.
fn divide(forest: &mut Forest, mut parts: &mut [Laid], axis: usize, turns: u32) -> Option<Id> {
    if let [part] = parts {
        return Some(forest.leaf(part.kind, part.size));
    }
    let turns = turns.checked_sub(1)?;
    parts.sort_unstable_by_key(|part| part.corner[axis]);
    let mut members = Vec::new();
    while let Some(first) = parts.first() {
        let mut reach = first.corner[axis] + 1;
        let overlaps = |part: &&Laid| {
            let overlaps = part.corner[axis] < reach;
            reach = reach.max(part.corner[axis] + part.size[axis]);
            overlaps
        };
        let count = parts.iter().take_while(overlaps).count();
        let (slice, rest) = parts.split_at_mut(count);
        members.push(divide(forest, slice, 1 - axis, turns)?);
        parts = rest;
    }
    Some(forest.row(axis, &members))
}
