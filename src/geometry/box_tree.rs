//! Things with boxes, kept so that those near a place are found in logarithmic time. It is built once and never changes.

use super::{Bounds, Vector};

/// The most items in a leaf.
const LEAF: usize = 8;

pub(crate) struct BoxTree<T> {
    /// In the order of the leaves, which share them evenly.
    items: Vec<(Bounds, T)>,
    /// A complete binary tree with its root at 1. The second half are the leaves.
    boxes: Vec<Bounds>,
}

impl<T> FromIterator<(Bounds, T)> for BoxTree<T> {
    fn from_iter<I: IntoIterator<Item = (Bounds, T)>>(items: I) -> Self {
        let items = Vec::from_iter(items);
        let leaves = items.len().div_ceil(LEAF).next_power_of_two();
        let mut tree = Self { items, boxes: vec![Bounds::around([]); 2 * leaves] };
        tree.divide(1, 0, leaves);
        tree
    }
}

impl<T> BoxTree<T> {
    fn leaves(&self) -> usize {
        self.boxes.len() / 2
    }

    fn start_of(&self, leaf: usize) -> usize {
        leaf * self.items.len() / self.leaves()
    }

    /// Halves the items of the leaves from `first` to `end` across the longer side of their middles' box.
    fn divide(&mut self, node: usize, first: usize, end: usize) {
        let half = first.midpoint(end);
        let [from, middle, to] = [first, half, end].map(|leaf| self.start_of(leaf));
        let items = &mut self.items[from..to];
        if end - first == 1 {
            self.boxes[node] = items.iter().fold(self.boxes[node], |all, item| all.with(&item.0));
            return;
        }
        let size = Bounds::around(items.iter().map(|item| item.0.middle())).size();
        let along = |item: &(Bounds, T)| if size.x > size.y { item.0.middle().x } else { item.0.middle().y };
        items.select_nth_unstable_by(middle - from, |a, b| along(a).total_cmp(&along(b)));
        self.divide(2 * node, first, half);
        self.divide(2 * node + 1, half, end);
        self.boxes[node] = self.boxes[2 * node].with(&self.boxes[2 * node + 1]);
    }

    /// The items whose boxes are within `reach` of `place`.
    pub(crate) fn near(&self, place: Bounds, reach: f64) -> impl Iterator<Item = &T> {
        let mut next = Some(1_usize);
        let leaves = std::iter::from_fn(move || {
            loop {
                let node = next?;
                let is_near = self.boxes[node].is_within(reach, &place);
                if is_near && node < self.leaves() {
                    next = Some(2 * node);
                    continue;
                }
                // On to the right-hand sibling of the nearest node that has one.
                next = Some((node + 1) >> (node + 1).trailing_zeros()).filter(|&node| node > 1);
                if is_near {
                    return Some(node - self.leaves());
                }
            }
        });
        let items = leaves.flat_map(|leaf| &self.items[self.start_of(leaf)..self.start_of(leaf + 1)]);
        items.filter(move |item| item.0.is_within(reach, &place)).map(|item| &item.1)
    }

    pub(crate) fn at(&self, point: Vector, reach: f64) -> impl Iterator<Item = &T> {
        self.near(Bounds { low: point, high: point }, reach)
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::SmallRng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn it_finds_what_a_look_at_every_box_finds() {
        let random = &mut SmallRng::seed_from_u64(1);
        let mut some_box = || {
            let low = Vector::new(random.random_range(0.0..100.0), random.random_range(0.0..100.0));
            Bounds { low, high: low + Vector::new(random.random_range(0.0..20.0), random.random_range(0.0..5.0)) }
        };
        for count in [0, 1, 8, 9, 17, 100, 333] {
            let boxes: Vec<Bounds> = (0..count).map(|_| some_box()).collect();
            let tree: BoxTree<usize> = boxes.iter().copied().zip(0..).collect();
            for _ in 0..20 {
                let place = some_box();
                let mut found: Vec<usize> = tree.near(place, 2.0).copied().collect();
                found.sort_unstable();
                assert_eq!(found, Vec::from_iter((0..count).filter(|&at| boxes[at].is_within(2.0, &place))));
            }
        }
    }
}
