//! The search for the lean end of the front: descents from the leanest layout, on all of it while it is small, and
//! otherwise on the portions where most is to be gained.

use rand::RngExt;

use crate::model::{Measure, Task};
use crate::pareto::Random;
use crate::solvers::kernel::{Outcome, Tactic};
use crate::solvers::rectangles::engine::Worker;
use crate::solvers::rectangles::problem::{Problem, X, area};
use crate::solvers::rectangles::tree::layout::Layout;
use crate::solvers::rectangles::tree::node::Id;
use crate::solvers::rectangles::tree::sheet::Sheet;
use crate::solvers::rectangles::walk::descent::Descent;

/// About how many parts a descent works on at a time.
const STRIP_PORTION: f32 = 80.0;
const SHEETS_PORTION: f32 = 400.0;
/// Where only whole sheets count, its share is halved after so many time slices that save none.
const PATIENCE: f64 = 400.0;

#[derive(Default)]
pub(crate) struct Squeeze {
    descent: Option<Descent>,
    starts: u32,
    /// The stock of the leanest layout, and the time slices since that last fell.
    stalled: (f64, u32),
}

impl Squeeze {
    fn start(&mut self, worker: &mut Worker<'_>) -> Option<Descent> {
        let problem = worker.problem;
        let (figures, layout) = worker.leanest()?;
        // Where there is a choice of goals, a descent has to end for another to be drawn.
        let has_one_goal = problem.stocks.len() == 1 && figures.missing == 0.0;
        let mut layout = Layout::clone(&layout);
        self.starts += 1;
        let usual = if problem.task == Task::Strip { STRIP_PORTION } else { SHEETS_PORTION };
        let parts = (usual * 2.0_f32.powf(worker.random.random_range(-1.0..1.0))) as u32;
        // A stretch of a strip does not know where it will lie, nor what its first cut will be.
        let is_whole = problem.task == Task::Fill
            || (problem.task == Task::Strip && (problem.first_cut.is_some() || problem.detour(0) > 0));
        if is_whole || problem.part_count <= u64::from(parts.max(usual as u32)) * 5 / 4 {
            let length = if has_one_goal { u64::MAX } else { 2_000 * u64::from(self.starts) };
            return Some(Descent::new(worker, layout, None, length));
        }
        let length = u64::from(parts) * (100.0 * (self.starts as f32).sqrt()) as u64;
        let portion = match problem.task {
            Task::Strip => take_slices(problem, &mut layout, parts, worker.random),
            _ => take_sheets(problem, &mut layout, parts, worker.random),
        };
        Some(match portion {
            Some(portion) => Descent::new(worker, portion, Some(layout), length),
            None => Descent::new(worker, layout, None, length),
        })
    }
}

impl Tactic<Problem> for Squeeze {
    fn share(&self, worker: &Worker<'_>) -> f64 {
        if worker.pool.is_lean_proven() {
            return 0.0;
        } else if !worker.problem.is_priced_by_sawing {
            return 1.0;
        }
        // Here a larger offcut is no aim of its own, so it counts only while it may yet save a sheet.
        let leanest = worker.pool.layouts.leanest().map(|(figures, _)| *figures).unwrap_or_default();
        let may_save = leanest.missing > 0.0 || leanest.totals.area > worker.pool.bound(Measure::Area) * (1.0 + 1e-9);
        if may_save || !worker.problem.counts_worth { 0.8 / (1.0 + f64::from(self.stalled.1) / PATIENCE) } else { 0.0 }
    }

    fn advance(&mut self, worker: &mut Worker<'_>, (): &mut ()) -> Outcome {
        let objectives = worker.objectives;
        let area = worker.pool.layouts.leanest().map_or(0.0, |(figures, _)| figures.totals.area);
        self.stalled = (area, if area == self.stalled.0 { self.stalled.1 + 1 } else { 0 });
        let is_behind = |descent: &Descent| {
            let best = worker.leanest().map(|(figures, _)| objectives.leanness(&figures));
            descent.is_on_whole() && best.is_some_and(|best| best < objectives.leanness(&descent.record))
        };
        if self.descent.as_ref().is_none_or(|descent| descent.is_over() || is_behind(descent)) {
            self.descent = self.start(worker);
        }
        self.descent.as_mut().map_or(Ok(()), |descent| descent.advance(worker))
    }
}

/// Orders things by their share of waste, most first, with enough chance in it that all get their turn.
fn most_wasteful_first<T>(things: impl Iterator<Item = (f32, T)>, random: &mut Random) -> Vec<T> {
    let mut ranked: Vec<(f32, T)> =
        things.map(|(waste, thing)| ((waste + 1e-4) * random.random::<f32>().powi(2), thing)).collect();
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    ranked.into_iter().map(|(_, thing)| thing).collect()
}

/// Moves slices with about `parts` parts out of a strip, unless it is not cut in slices.
fn take_slices(problem: &Problem, layout: &mut Layout, parts: u32, random: &mut Random) -> Option<Layout> {
    let (strip, forest) = (layout.sheets[0], &mut layout.forest);
    if forest[strip.root].axis() != X {
        return None;
    }
    let room = |id: Id| area([forest[id].size[X], strip.frame[1]]) as f32 * forest.scale * forest.scale;
    let slices = forest.children(strip.root).map(|id| (1.0 - forest[id].filled / room(id), id));
    let mut slices = most_wasteful_first(slices, random);
    let mut portion = Layout::empty(problem, &[]);
    let mut taken = 0;
    // Two stay, so that the root keeps its axis.
    slices.truncate(slices.len().saturating_sub(2));
    for id in slices {
        if taken < parts {
            taken += forest[id].parts;
            forest.detach(id);
            let tree = portion.forest.copy(forest, id);
            forest.discard(id, &mut |_| {});
            portion.add(problem, 0, 1, tree);
        }
    }
    (taken > 0).then_some(portion)
}

/// Moves sheets with about `parts` parts out of a layout: the emptiest, and others that waste much or are cut seldom.
fn take_sheets(problem: &Problem, layout: &mut Layout, parts: u32, random: &mut Random) -> Option<Layout> {
    let forest = &layout.forest;
    let waste = |sheet: &Sheet| {
        1.0 - forest[sheet.root].filled / (area(problem.stocks[sheet.stock].room) as f32 * forest.scale * forest.scale)
    };
    let emptiest = layout.largest_offcut(problem).map(|(index, _)| index);
    let ranked = layout
        .sheets
        .iter()
        .enumerate()
        .map(|(index, sheet)| ((waste(sheet) + 0.05) / (sheet.repeat as f32).sqrt(), index));
    let order = emptiest.into_iter().chain(most_wasteful_first(ranked, random)).collect::<Vec<_>>();
    let mut portion = Layout::empty(problem, &[]);
    let mut taken = 0;
    for &index in order.iter().cycle().take(4 * order.len()) {
        let sheet = &mut layout.sheets[index];
        if sheet.repeat > 0 && (taken < parts || portion.sheets.len() < 2) {
            taken += layout.forest[sheet.root].parts;
            sheet.repeat -= 1;
            let tree = portion.forest.copy(&layout.forest, sheet.root);
            portion.add(problem, sheet.stock, 1, tree);
        }
    }
    for sheet in layout.sheets.extract_if(.., |sheet| sheet.repeat == 0) {
        layout.forest.discard(sheet.root, &mut |_| {});
    }
    layout.merge_equal_sheets(problem);
    portion.reserved = layout.remainder(problem, &[]).reserved;
    // Some of the parts for which the stock ran out get another chance.
    for (kind, count) in layout.spare.0.iter_mut().take(parts as usize) {
        let tried = (*count).min(8);
        *count -= tried;
        portion.spare.add(*kind, tried);
    }
    Some(portion)
}
