//! An index of rectangles that finds, in logarithmic time, the best fit for the next place in a row.

use super::problem::Size;

/// Rectangles for rows along one axis: those that reach furthest across the row come first.
#[derive(Debug)]
pub(super) struct SizeIndex {
    axis: usize,
    /// Each size with the caller's number for it.
    entries: Vec<(Size, u32)>,
    /// A binary heap's layout of the least extent along the row in each range of entries.
    least: Vec<i64>,
}

impl SizeIndex {
    pub(super) fn new(axis: usize, mut entries: Vec<(Size, u32)>) -> Self {
        entries.sort_unstable_by_key(|&(size, item)| (-size[1 - axis], -size[axis], item));
        let leaves = entries.len().next_power_of_two();
        let mut least = vec![i64::MAX; 2 * leaves];
        for (place, (size, _)) in entries.iter().enumerate() {
            least[leaves + place] = size[axis];
        }
        for node in (1..leaves).rev() {
            least[node] = least[2 * node].min(least[2 * node + 1]);
        }
        Self { axis, entries, least }
    }

    pub(super) fn entry(&self, place: usize) -> (Size, u32) {
        self.entries[place]
    }

    /// The place of the first entry that reaches no further than `across`.
    pub(super) fn start(&self, across: i64) -> usize {
        self.entries.partition_point(|(size, _)| size[1 - self.axis] > across)
    }

    /// The place of the first entry from `from` on that is no longer than `along`.
    pub(super) fn next(&self, from: usize, along: i64) -> Option<usize> {
        let leaves = self.least.len() / 2;
        if from >= leaves {
            return None;
        }
        let mut node = leaves + from;
        while self.least[node] > along {
            node = (node + 1) >> (node + 1).trailing_zeros();
            if node == 1 {
                return None;
            }
        }
        while node < leaves {
            node = 2 * node + usize::from(self.least[2 * node] > along);
        }
        Some(node - leaves)
    }

    pub(super) fn remove(&mut self, place: usize) {
        self.set(place, i64::MAX);
    }

    pub(super) fn restore(&mut self, place: usize) {
        self.set(place, self.entries[place].0[self.axis]);
    }

    fn set(&mut self, place: usize, along: i64) {
        let mut node = self.least.len() / 2 + place;
        self.least[node] = along;
        while node > 1 {
            node /= 2;
            self.least[node] = self.least[2 * node].min(self.least[2 * node + 1]);
        }
    }
}
