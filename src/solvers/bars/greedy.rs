//! Layouts without a search: first fit decreasing, a pattern at a time, in O(n log n) time.

use std::collections::BTreeSet;

use super::layout::{BarPattern, Layout, draw};
use super::problem::{Counts, Problem};

/// The most stocks that are tried for one pattern.
const MOST_TRIED: usize = 6;

/// Adds patterns to `patterns` until the parts or the stock run out. Offcuts come first, from the shortest on.
pub(super) fn complete(problem: &Problem, mut patterns: Vec<BarPattern>) -> Layout {
    let (mut left, mut at_hand) = (problem.left_by(&patterns), problem.at_hand(&patterns));
    let mut wanted: BTreeSet<usize> = (0..left.len()).filter(|&kind| left[kind] > 0).collect();
    let (mut offcuts, mut bought): (Vec<usize>, Vec<usize>) =
        (0..at_hand.len()).partition(|&stock| problem.stocks[stock].use_first);
    offcuts.sort_by_key(|&stock| std::cmp::Reverse(problem.capacity(stock)));
    let rate = |stock: usize, load: i64| problem.prices[stock] / load as f64;
    bought.sort_by(|&a, &b| rate(a, problem.capacity(a)).total_cmp(&rate(b, problem.capacity(b))));
    while let Some(&longest) = wanted.first() {
        let fill = |stock: usize| fill(problem, stock, &wanted, |kind| left[kind]);
        let best = if let Some(&offcut) = offcuts.last() {
            fill(offcut).filter(|_| at_hand[offcut] > 0)
        } else {
            let fitting = bought.iter().filter(|&&stock| at_hand[stock] > 0 && problem.fits(longest, stock));
            let filled = fitting.take(MOST_TRIED).filter_map(|&stock| fill(stock));
            filled.min_by(|a, b| rate(a.stock, a.load).total_cmp(&rate(b.stock, b.load)))
        };
        let Some(mut pattern) = best else {
            if offcuts.pop().is_none() {
                wanted.remove(&longest);
            }
            continue;
        };
        let lasts = pattern.counts.iter().map(|&(kind, count)| left[kind] / count);
        pattern.repeat = lasts.fold(at_hand[pattern.stock], u32::min);
        pattern.take_from(&mut left);
        draw(&mut at_hand[pattern.stock], pattern.repeat);
        pattern.counts.iter().filter(|(kind, _)| left[*kind] == 0).for_each(|(kind, _)| _ = wanted.remove(kind));
        patterns.push(pattern);
    }
    Layout::new(problem, patterns)
}

/// One bar with as many of the longest `wanted` kind as fit and are `left`, then of the next, and so on.
fn fill(problem: &Problem, stock: usize, wanted: &BTreeSet<usize>, left: impl Fn(usize) -> u32) -> Option<BarPattern> {
    let (mut counts, mut room, mut held, mut next) = (Counts::new(), problem.capacity(stock), (0, 0), 0);
    while held.0 < problem.most_parts && held.1 < problem.most_kinds {
        next = next.max(problem.kinds.partition_point(|kind| kind.size > room));
        let Some(&kind) = wanted.range(next..).next() else { break };
        let (size, parts) = (problem.kinds[kind].size, problem.kinds[kind].parts);
        let mut count = i64::from(left(kind).min(problem.allowance(kind, held))).min(room / size) as u32;
        let is_clear = |count| problem.arrange(stock, &[&counts[..], &[(kind, count)]].concat()).is_some();
        while count > 0 && problem.has_defects(stock) && !(problem.fits(kind, stock) && is_clear(count)) {
            count -= count.div_ceil(20);
        }
        if count > 0 {
            counts.push((kind, count));
            (room, held) = (room - size * i64::from(count), (held.0 + parts * count, held.1 + parts));
        }
        next = kind + 1;
    }
    BarPattern::new(problem, stock, counts, 1)
}

/// Moves parts from new bars to the offcuts that they fit, until none of those lies unused. It fails only where the
/// parts that stay find no order among defects.
pub(super) fn use_offcuts(problem: &Problem, layout: Layout) -> Option<Layout> {
    if problem.uses_offcuts_first(layout.patterns.iter()) {
        return Some(layout);
    }
    let mut patterns = layout.patterns;
    // The emptiest bars give first, since they may then be saved.
    patterns.sort_by_key(|pattern| pattern.load);
    let mut at_hand = problem.at_hand(&patterns);
    for offcut in (0..at_hand.len()).filter(|&stock| problem.stocks[stock].use_first) {
        let gives = |pattern: &BarPattern| {
            !problem.stocks[pattern.stock].use_first && pattern.counts.iter().any(|of| problem.fits(of.0, offcut))
        };
        while let Some(place) = patterns.iter().position(|pattern| at_hand[offcut] > 0 && gives(pattern)) {
            let giver = patterns.remove(place);
            let count_in = |counts: &Counts, kind| counts.iter().find(|of| of.0 == kind).map_or(0, |of| of.1);
            let kinds = giver.counts.iter().map(|of| of.0).collect();
            let moved = fill(problem, offcut, &kinds, |kind| count_in(&giver.counts, kind))?;
            let staying = giver.counts.iter().map(|&(kind, count)| (kind, count - count_in(&moved.counts, kind)));
            let (staying, repeat) =
                (staying.filter(|of| of.1 > 0).collect::<Counts>(), giver.repeat.min(at_hand[offcut]));
            draw(&mut at_hand[offcut], repeat);
            if !staying.is_empty() {
                patterns.insert(place, BarPattern::new(problem, giver.stock, staying, repeat)?);
            }
            patterns.push(moved.times(repeat));
            patterns.extend((giver.repeat > repeat).then(|| giver.clone().times(giver.repeat - repeat)));
        }
    }
    Some(Layout::new(problem, patterns))
}
