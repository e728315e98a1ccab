//! The lanes of most worth that fit side by side, by branch and bound.

use super::problem::Lanes;

/// What lanes of one order are worth.
#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    pub(super) order: usize,
    pub(super) width: i64,
    /// The worth of each of the first `needed` lanes, which may be a fraction.
    pub(super) worth: f64,
    pub(super) needed: f64,
    /// The worth of each lane beyond those; no more than `worth`.
    pub(super) spare_worth: f64,
    /// What is gained besides, from `enough` lanes on.
    pub(super) bonus: f64,
    pub(super) enough: i64,
    /// Whether taking it adds to the kinds in the pattern.
    pub(super) is_new_kind: bool,
}

/// What is left of a pattern.
#[derive(Clone, Copy, Debug)]
pub(super) struct Space {
    pub(super) room: i64,
    pub(super) lanes: i64,
    pub(super) kinds: usize,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    item: Item,
    /// The most that a tick of width can be worth. Entries fall by it.
    density: f64,
    /// The most that a lane of this or a later entry can be worth.
    best_lane: f64,
    /// The least width of this or a later entry.
    narrowest: i64,
}

#[derive(Debug, Default)]
pub(super) struct Knapsack {
    /// The steps taken so far, as a repeatable measure of time.
    pub(super) steps: u64,
    entries: Vec<Entry>,
    chosen: Vec<Lanes>,
    best: Vec<Lanes>,
    best_worth: f64,
    last_step: u64,
}

impl Item {
    /// An order whose lanes are all of the same `worth`.
    pub(super) fn plain(order: usize, width: i64, worth: f64) -> Self {
        Self { order, width, worth, needed: 0.0, spare_worth: worth, bonus: 0.0, enough: 1, is_new_kind: true }
    }

    fn worth_of(&self, count: i64) -> f64 {
        let needed = self.needed.min(count as f64);
        let bonus = if count >= self.enough { self.bonus } else { 0.0 };
        self.worth * needed + self.spare_worth * (count as f64 - needed) + bonus
    }
}

impl Knapsack {
    pub(super) fn load(&mut self, items: impl Iterator<Item = Item>) {
        self.entries.clear();
        for item in items {
            let best_lane = item.worth_of(1).max(item.worth_of(item.enough) / item.enough as f64);
            if best_lane > 0.0 {
                let density = best_lane / item.width as f64;
                self.entries.push(Entry { item, density, best_lane, narrowest: item.width });
            }
        }
        // A stable sort, so that ties fall the same way everywhere.
        self.entries.sort_by(|a, b| b.density.total_cmp(&a.density));
        for index in (1..self.entries.len()).rev() {
            let (later, entry) = (self.entries[index], &mut self.entries[index - 1]);
            entry.best_lane = entry.best_lane.max(later.best_lane);
            entry.narrowest = entry.narrowest.min(later.narrowest);
        }
        self.steps += 4 * self.entries.len() as u64;
    }

    /// The best lanes found within `steps` that are worth more than `floor`, with their worth.
    pub(super) fn fill(&mut self, space: Space, floor: f64, steps: u64) -> Option<(&[Lanes], f64)> {
        (self.best_worth, self.last_step) = (floor, self.steps + steps);
        self.extend(0, space, 0.0);
        (self.best_worth > floor).then_some((&self.best, self.best_worth))
    }

    /// A worth that no lanes in `space` exceed, given that it has just been filled.
    pub(super) fn ceiling(&self, space: Space) -> f64 {
        let was_cut_short = self.steps >= self.last_step;
        self.entries.first().filter(|_| was_cut_short).map_or(self.best_worth, |first| first.promise(space))
    }

    fn extend(&mut self, first: usize, space: Space, worth: f64) {
        if worth > self.best_worth {
            self.best_worth = worth;
            self.best.clone_from(&self.chosen);
        }
        for index in first..self.entries.len() {
            let entry = &self.entries[index];
            if entry.narrowest > space.room || worth + entry.promise(space) <= self.best_worth {
                return;
            }
            self.steps += 1;
            let item = entry.item;
            let Some(kinds) = space.kinds.checked_sub(item.is_new_kind.into()) else { continue };
            if item.width > space.room {
                continue;
            }
            let mut most = (space.room / item.width).min(space.lanes);
            if item.spare_worth == 0.0 {
                most = most.min(item.needed as i64 + 1);
            }
            for count in (1..=most).rev() {
                if self.steps >= self.last_step {
                    return;
                }
                self.steps += 2;
                self.chosen.push(Lanes { order: item.order, count });
                let rest = Space { room: space.room - count * item.width, lanes: space.lanes - count, kinds };
                self.extend(index + 1, rest, worth + item.worth_of(count));
                self.chosen.pop();
            }
        }
    }
}

impl Entry {
    /// The most that this and later entries can add.
    fn promise(&self, space: Space) -> f64 {
        (self.density * space.room as f64).min(self.best_lane * space.lanes as f64)
    }
}
