//! The ways in which a step of the walker breaks up a layout.

use std::ops::RangeInclusive;

use rand::RngExt;

use super::goal::Goal;
use crate::pareto::Random;
use crate::solvers::rectangles::problem::{Problem, Size};
use crate::solvers::rectangles::tree::layout::Layout;
use crate::solvers::rectangles::tree::node::{Id, NONE};

/// Subtrees are taken off until they hold so many parts.
const PARTS: RangeInclusive<u32> = 2..=13;
const LARGEST_SUBTREE: u32 = 18;
/// The chance that a subtree's parent is taken in its place.
const CLIMB: f64 = 0.52;
/// The chance that the next subtree comes from a sheet that is drawn anew.
const OTHER_SHEET: f64 = 0.45;
/// Where the sawing is priced: the chances that such a sheet is any one rather than an emptier one, that a step moves rows
/// whole, and that it takes parts with a side in common.
const ANY_SHEET: f64 = 0.7;
const KEEP_ROWS: f64 = 0.4;
const RELATED: f64 = 0.4;

/// What a ruin took off.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Damage {
    pub(crate) parts: u32,
    /// How often the least repeated of the damaged patterns is cut.
    pub(crate) repeat: u32,
}

/// Makes some parts spare. Rows that are to move as they are go into `loose`.
pub(crate) fn ruin(
    problem: &Problem,
    layout: &mut Layout,
    goal: &Goal,
    loose: &mut Vec<Id>,
    random: &mut Random,
) -> Damage {
    let mut damage = Damage { parts: 0, repeat: u32::MAX };
    let has_repeats = problem.has_copies() && !goal.keeps_sheets;
    if has_repeats && layout.sheets.len() > 1 && random.random_bool(0.1) {
        shift_repeats(problem, layout, goal, &mut damage, random);
    }
    // Where the sawing is priced, a good row is worth moving as it is, and equal sides are worth bringing together.
    let (is_sawn, wanted, mut last) = (goal.prices.sawing.is_some(), random.random_range(PARTS), None);
    let keeps_rows = is_sawn && problem.has_free_stages() && !goal.is_choosy && random.random_bool(KEEP_ROWS);
    let is_related = is_sawn && random.random_bool(RELATED);
    let mut index = usize::MAX;
    for _ in 0..2 * wanted {
        if damage.parts >= wanted || layout.sheets.is_empty() {
            break;
        }
        if index >= layout.sheets.len() || random.random_bool(OTHER_SHEET) {
            index = if is_sawn && random.random_bool(ANY_SHEET) {
                random.random_range(0..layout.sheets.len())
            } else {
                choose_sheet(layout, random)
            };
        }
        let related = last.filter(|_| is_related).and_then(|size| sharing_a_side(layout, size, random));
        index = related.map_or(index, |(index, _)| index);
        let (sheet, forest) = (layout.sheets[index], &layout.forest);
        if forest[sheet.root].parts == 0 {
            index = usize::MAX;
            continue;
        }
        let mut id = related.map_or_else(|| forest.random_leaf(sheet.root, random), |(_, leaf)| leaf);
        last = Some(forest[id].size);
        while forest[id].parent != NONE
            && forest[forest[id].parent].parts <= LARGEST_SUBTREE
            && random.random_bool(CLIMB)
        {
            id = forest[id].parent;
        }
        damage.parts += forest[id].parts;
        damage.repeat = damage.repeat.min(sheet.repeat);
        let is_all = forest[id].parts == forest[sheet.root].parts;
        if is_all && !goal.keeps_sheets && !problem.stocks[sheet.stock].use_first {
            layout.close(index);
            index = usize::MAX;
        } else if id == sheet.root {
            while layout.forest[id].first != NONE {
                layout.remove(layout.forest[id].first, sheet.repeat);
            }
        } else if keeps_rows && sheet.repeat == 1 && (1..=4).contains(&forest[id].height) && random.random_bool(0.7) {
            layout.forest.detach(id);
            loose.push(id);
        } else {
            layout.remove(id, sheet.repeat);
        }
    }
    Damage { repeat: if damage.repeat == u32::MAX { 1 } else { damage.repeat }, ..damage }
}

/// Some part that has a side in common with `size`, and its sheet, if a few draws find one.
fn sharing_a_side(layout: &Layout, size: Size, random: &mut Random) -> Option<(usize, Id)> {
    (0..12).find_map(|_| {
        let index = random.random_range(0..layout.sheets.len());
        let root = Some(layout.sheets[index].root).filter(|&root| layout.forest[root].parts > 0)?;
        let leaf = layout.forest.random_leaf(root, random);
        layout.forest[leaf].size.iter().any(|side| size.contains(side)).then_some((index, leaf))
    })
}

/// The emptiest of a few sheets.
fn choose_sheet(layout: &Layout, random: &mut Random) -> usize {
    let draws = random.random_range(1..=7);
    let fill = |index: usize| {
        let sheet = &layout.sheets[index];
        layout.forest[sheet.root].filled / (sheet.frame[0] as f32 * sheet.frame[1] as f32)
    };
    let drawn = (0..draws).map(|_| random.random_range(0..layout.sheets.len()));
    drawn.reduce(|a, b| if fill(b) < fill(a) { b } else { a }).unwrap_or(0)
}

/// Cuts one pattern less often and, as far as the stock then allows, another more often.
fn shift_repeats(problem: &Problem, layout: &mut Layout, goal: &Goal, damage: &mut Damage, random: &mut Random) {
    let (giver, taker) = (choose_sheet(layout, random), random.random_range(0..layout.sheets.len()));
    let (given, taken) = (layout.sheets[giver], layout.sheets[taker]);
    if giver == taker || problem.stocks[given.stock].use_first || taken.open.is_some() {
        return;
    }
    let shift = if random.random() { 1 } else { random.random_range(1..=given.repeat) };
    damage.parts += layout.forest[given.root].parts;
    damage.repeat = shift;
    layout.lessen(giver, shift);
    let stock = &problem.stocks[taken.stock];
    let [_, paid_for] = goal.left(problem, layout).pays_for(stock);
    let more = shift.min(paid_for).min(stock.quantity - layout.used(taken.stock));
    if more == 0 || (given.repeat > 1 && random.random_bool(0.3)) {
        return;
    }
    // Each part of the pattern is now needed more often. One that cannot be had comes off it.
    for leaf in 0..layout.forest.span() {
        if !layout.forest[leaf].is_leaf() || layout.forest.root_of(leaf) != taken.root {
            continue;
        }
        let kind = layout.forest[leaf].kind;
        if !layout.spare.take(kind, more) {
            damage.parts += 1;
            steal(layout, kind, taken.root, 2 * more, random);
            if !layout.spare.take(kind, more) {
                layout.remove(leaf, taken.repeat);
            }
        }
    }
    layout.sheets.iter_mut().filter(|sheet| sheet.root == taken.root).for_each(|sheet| sheet.repeat += more);
}

/// Takes one part of `kind` off some pattern that is cut at most `most` times, but not off the one at `keep`.
fn steal(layout: &mut Layout, kind: u32, keep: Id, most: u32, random: &mut Random) {
    let (forest, start) = (&layout.forest, random.random_range(0..layout.forest.span()));
    let mut leaves = (start..forest.span()).chain(0..start).filter(|&id| forest[id].kind == kind);
    let found = leaves.find_map(|leaf| {
        let root = forest.root_of(leaf);
        let sheet = layout.sheets.iter().find(|sheet| sheet.root == root && root != keep && sheet.repeat <= most)?;
        Some((leaf, sheet.repeat))
    });
    if let Some((leaf, repeat)) = found {
        layout.remove(leaf, repeat);
    }
}
