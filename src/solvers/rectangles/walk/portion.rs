//! A few sheets of a large layout, to be searched while the rest stays as it is.
//!
//! A walk that heats every sheet at once seldom ends with all of them as good as they were. One that heats a few does.

use rand::RngExt;

use super::goal::Goal;
use crate::pareto::Random;
use crate::solvers::rectangles::problem::Problem;
use crate::solvers::rectangles::tree::layout::Layout;
use crate::solvers::rectangles::tree::node::scramble;
use crate::solvers::rectangles::tree::sheet::Sheet;

/// Leaves sheets with about so many `parts` in `layout`, and returns the others, whose trees stay in its forest. `goal`
/// is cut down to what they leave of it.
pub(crate) fn set_aside(
    problem: &Problem,
    layout: &mut Layout,
    goal: &mut Goal,
    parts: u32,
    random: &mut Random,
) -> Vec<Sheet> {
    // The emptiest sheet has room to give, and must be there if the goal counts its offcut.
    let wants_emptiest = goal.credits_offcut || random.random_bool(0.4);
    let emptiest = layout.largest_offcut(problem).filter(|_| wants_emptiest).map(|(index, _)| index);
    let forest = &layout.forest;
    // Parts gain by changing places with others that share a side.
    let sides = |sheet: &Sheet| {
        let mut bits = 0_u64;
        forest.for_each_leaf(sheet.root, &mut |leaf| {
            forest[leaf].size.iter().for_each(|&side| bits |= 1 << (scramble((side / problem.pitch) as u32) % 64))
        });
        bits
    };
    let mut chosen = Vec::from_iter(emptiest.map(|index| layout.sheets.swap_remove(index)));
    let mut known = 0;
    while !layout.sheets.is_empty()
        && (chosen.len() < 2 || chosen.iter().map(|sheet| forest[sheet.root].parts).sum::<u32>() < parts)
    {
        let drawn = (0..2).map(|_| random.random_range(0..layout.sheets.len()));
        let index = drawn.max_by_key(|&index| (sides(&layout.sheets[index]) & known).count_ones()).unwrap_or(0);
        known |= sides(&layout.sheets[index]);
        chosen.push(layout.sheets.swap_remove(index));
    }
    layout.sheets.iter_mut().for_each(|sheet| *sheet = sheet.whole(problem));
    goal.limit = goal.left(problem, layout);
    goal.most_patterns = goal.most_patterns.saturating_sub(layout.sheets.len()).max(1);
    layout.reserved = layout.remainder(problem, &[]).reserved;
    std::mem::replace(&mut layout.sheets, chosen)
}

/// Calls `look` with `layout` and the sheets that were set aside, as one.
pub(crate) fn with_rest<T>(layout: &mut Layout, rest: &[Sheet], look: impl FnOnce(&Layout) -> T) -> T {
    let (own, reserved) = (layout.sheets.len(), std::mem::take(&mut layout.reserved));
    layout.sheets.extend_from_slice(rest);
    let seen = look(layout);
    layout.sheets.truncate(own);
    layout.reserved = reserved;
    seen
}
