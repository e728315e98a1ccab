//! Cuts the parts of a few patterns anew, in no more than so many patterns (after Foerster and Wäscher 2000).
//!
//! A depth-first search takes the new patterns from the most repeated on. It is exact but for a limit on its steps, and
//! its order is random, so that it can also serve to wander among layouts that are equally good.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::layout::BarPattern;
use super::problem::{Counts, Lot, Problem};
use crate::geometry::common_divisor;
use crate::pareto::Random;

/// The most kinds that it takes on, and the most patterns that it makes of them.
pub(super) const MOST_KINDS: usize = 40;
pub(super) const MOST_PATTERNS: usize = 8;
/// The most numbers of repeats that are tried for one pattern.
const MOST_REPEATS: u32 = 48;

/// A number for each kind.
type Numbers = [u32; MOST_KINDS];

pub(super) struct Recombining<'a> {
    problem: &'a Problem,
    random: &'a mut Random,
    /// In the order of the search, each with its size in the problem's steps.
    kinds: Vec<(usize, i64)>,
    /// With their capacities in steps.
    lots: Vec<Lot>,
    longest: i64,
    found: Vec<BarPattern>,
    pub(super) steps_left: i64,
}

/// The choice of one pattern's parts.
struct Choice<'a> {
    wanted: &'a Numbers,
    counts: Numbers,
    lot: usize,
    repeat: u32,
    /// How many patterns may follow, and the most and the least repeats of the first of them.
    later: u32,
    later_repeats: (u32, u32),
    least_load: i64,
    /// From each kind on: the most that they can add to the load, and the least room that they take in later patterns.
    reach: [(i64, i64); MOST_KINDS + 1],
}

impl<'a> Recombining<'a> {
    pub(super) fn new(problem: &'a Problem, random: &'a mut Random, lots: &[Lot], steps: i64) -> Self {
        let lots: Vec<Lot> = lots.iter().map(|lot| Lot { capacity: lot.capacity / problem.step, ..*lot }).collect();
        let longest = lots.iter().map(|lot| lot.capacity).max().unwrap_or(0).max(1);
        Self { problem, random, kinds: Vec::new(), lots, longest, found: Vec::new(), steps_left: steps }
    }

    /// No more than `most` patterns that make exactly `parts`, of up to [`MOST_KINDS`] kinds, if it finds them.
    pub(super) fn solve(&mut self, mut parts: Counts, most: u32) -> Option<Vec<BarPattern>> {
        parts.shuffle(self.random);
        self.kinds = parts.iter().map(|&(kind, _)| (kind, self.problem.kinds[kind].size / self.problem.step)).collect();
        let mut wanted = [0; MOST_KINDS];
        wanted.iter_mut().zip(&parts).for_each(|(wanted, part)| *wanted = part.1);
        // Sums of sizes must not overflow, which they could with a million long parts on a fine grid.
        let bars: i64 = self.lots.iter().map(|lot| i64::from(lot.count)).sum();
        self.longest.checked_mul(4 * (bars + parts.iter().map(|part| i64::from(part.1)).sum::<i64>()))?;
        self.cover(&wanted, most, u32::MAX).then(|| std::mem::take(&mut self.found))
    }

    fn cover(&mut self, wanted: &Numbers, patterns: u32, most_repeats: u32) -> bool {
        let load: i64 = self.kinds.iter().zip(wanted).map(|(kind, &count)| kind.1 * i64::from(count)).sum();
        let slack = self.lots.iter().map(|lot| lot.capacity * i64::from(lot.count)).sum::<i64>() - load;
        self.steps_left -= 2;
        if load == 0 || slack < 0 || patterns <= 1 {
            return load == 0 || (slack >= 0 && patterns == 1 && self.finish(wanted, load));
        }
        let bars: u32 = self.lots.iter().map(|lot| lot.count).sum();
        let bars_for = |load: i64, longest: i64| (load.max(0) as u64).div_ceil(longest as u64) as u32;
        let least = bars_for(load, self.longest).div_ceil(patterns);
        let most = wanted.iter().fold(0, |most, &count| count.max(most)).min(most_repeats).min(bars);
        let (span, lots) = ((most + 1).saturating_sub(least), self.lots.len());
        let turn = self.random.random_range(0..span.max(1) * lots as u32);
        for (step, lot) in (0..span.min(MOST_REPEATS)).flat_map(|step| (0..lots).map(move |lot| (step, lot))) {
            let lot = (lot + turn as usize) % lots;
            let repeat = if span <= MOST_REPEATS {
                most - (step + turn / lots as u32) % span
            } else {
                // Of so many numbers, those that use a kind up are the likely ones.
                let count = wanted[self.random.random_range(0..self.kinds.len())];
                count / (count.div_ceil(most) + self.random.random_range(0..3)).max(1)
            };
            let Lot { capacity, count, .. } = self.lots[lot];
            if !(least..=count).contains(&repeat) {
                continue;
            }
            let (later, times) = (patterns - 1, i64::from(repeat));
            let next_most = repeat.min(bars - repeat).max(1);
            let next_least = bars_for(load - times * capacity, self.longest).div_ceil(later);
            let mut reach = [(0, 0); MOST_KINDS + 1];
            for (at, &(_, size)) in self.kinds.iter().enumerate().rev() {
                let most = i64::from(wanted[at] / repeat).min(capacity / size) as u32;
                let places = (wanted[at] - most * repeat).div_ceil(next_most);
                reach[at] = (reach[at + 1].0 + size * i64::from(most), reach[at + 1].1 + size * i64::from(places));
            }
            self.steps_left -= self.kinds.len() as i64 / 2;
            let (least_load, later_repeats) = (capacity - slack / times, (next_most, next_least));
            let mut choice =
                Choice { wanted, counts: [0; MOST_KINDS], lot, repeat, later, later_repeats, least_load, reach };
            if self.choose(&mut choice, 0, (0, 0), (0, 0), 0) {
                return true;
            } else if self.steps_left < 0 {
                break;
            }
        }
        false
    }

    /// Chooses the counts from the kind `at` on. The earlier ones make this `load`, are so many parts and kinds as are
    /// `held`, and leave parts that take this room in `later` patterns and whose numbers have this `divisor`.
    fn choose(
        &mut self,
        choice: &mut Choice<'_>,
        at: usize,
        (load, later): (i64, i64),
        held: (u32, u32),
        divisor: u32,
    ) -> bool {
        self.steps_left -= 1;
        let (most_load, least_later) = choice.reach[at];
        if load + most_load < choice.least_load
            || later + least_later > i64::from(choice.later) * self.longest
            || self.steps_left < 0
        {
            return false;
        }
        let Some(&(kind, size)) = self.kinds.get(at) else { return load > 0 && self.go_on(choice) };
        let (wanted, room) = (choice.wanted[at], self.lots[choice.lot].capacity - load);
        let most = match wanted < choice.repeat || size > room {
            true => 0,
            false => {
                i64::from((wanted / choice.repeat).min(self.problem.allowance(kind, held))).min(room / size) as u32
            }
        };
        let parts = self.problem.kinds[kind].parts;
        for count in (0..=most).rev() {
            let left = wanted - count * choice.repeat;
            // The repeats of a last pattern divide all that is left for it.
            let divisor = if choice.later == 1 { common_divisor(divisor.into(), left.into()) as u32 } else { 0 };
            if divisor != 0 && divisor < choice.later_repeats.1 {
                continue;
            }
            choice.counts[at] = count;
            let places = left.div_ceil(choice.later_repeats.0);
            let loads = (load + size * i64::from(count), later + size * i64::from(places));
            let held = (held.0 + count * parts, held.1 + count.min(1) * parts);
            if self.choose(choice, at + 1, loads, held, divisor) {
                return true;
            }
        }
        false
    }

    /// Covers what a chosen pattern leaves.
    fn go_on(&mut self, choice: &Choice<'_>) -> bool {
        let left: Numbers = std::array::from_fn(|at| choice.wanted[at] - choice.counts[at] * choice.repeat);
        self.lots[choice.lot].count -= choice.repeat;
        let found = self.found.len();
        let is_covered =
            self.cover(&left, choice.later, choice.repeat) && self.keep(&choice.counts, choice.lot, choice.repeat);
        self.lots[choice.lot].count += choice.repeat;
        self.found.truncate(if is_covered { usize::MAX } else { found });
        is_covered
    }

    /// Makes one pattern of all that is `wanted`, with as few bars as it can.
    fn finish(&mut self, wanted: &Numbers, load: i64) -> bool {
        let divisor = wanted[..self.kinds.len()].iter().map(|&count| i64::from(count)).fold(0, common_divisor);
        (0..self.lots.len()).any(|lot| {
            let Lot { capacity, count, .. } = self.lots[lot];
            let least = (load as u64).div_ceil(capacity.max(1) as u64) as i64;
            let mut repeats = (least..=divisor.min(count.into())).filter(|repeat| divisor % repeat == 0);
            capacity > 0
                && repeats.any(|repeat| self.keep(&wanted.map(|count| count / repeat as u32), lot, repeat as u32))
        })
    }

    fn keep(&mut self, counts: &Numbers, lot: usize, repeat: u32) -> bool {
        let held = self.kinds.iter().zip(counts).filter(|(_, count)| **count > 0);
        let mut counts: Counts = held.map(|(kind, &count)| (kind.0, count)).collect();
        counts.sort_unstable();
        let stock = self.lots[lot].stock;
        self.steps_left -= if self.problem.has_defects(stock) { 200 } else { 10 };
        BarPattern::new(self.problem, stock, counts, repeat).map(|pattern| self.found.push(pattern)).is_some()
    }
}
