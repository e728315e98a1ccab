//! The best points seen so far. None covers another, and they stay sorted by their first objective.

use super::covers;

/// Items by their objective values, thinned evenly once there are more than `capacity`.
#[derive(Clone, Debug)]
pub(crate) struct NonDominated<T> {
    entries: Vec<(Vec<f64>, T)>,
    pub(crate) capacity: usize,
}

impl<T> NonDominated<T> {
    pub(crate) fn new(capacity: usize) -> Self {
        Self { entries: Vec::new(), capacity }
    }

    pub(crate) fn entries(&self) -> &[(Vec<f64>, T)] {
        &self.entries
    }

    pub(crate) fn items_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.entries.iter_mut().map(|(_, item)| item)
    }

    /// Whether [`Self::insert`] would take `point`. An equal point gives way if `replaces` says so of its item.
    pub(crate) fn takes(&self, point: &[f64], replaces: impl Fn(&T) -> bool) -> bool {
        self.entries.iter().all(|(kept, item)| !covers(kept, point) || (kept == point && replaces(item)))
    }

    /// Adds a point that [`Self::takes`] has passed, and drops those that it covers.
    pub(crate) fn insert(&mut self, point: Vec<f64>, item: T) {
        self.insert_favouring(point, item, |_| 1.0);
    }

    /// As [`Self::insert`], but thinning lets items lie `favour` times as close together.
    pub(crate) fn insert_favouring(&mut self, point: Vec<f64>, item: T, favour: impl Fn(&T) -> f64) {
        self.entries.retain(|(kept, _)| !covers(&point, kept));
        let place = self.entries.partition_point(|(kept, _)| *kept < point);
        self.entries.insert(place, (point, item));
        if self.entries.len() > self.capacity {
            self.drop_most_crowded(favour);
        }
    }

    /// Drops the point whose two nearest neighbours are nearest, unless it is the best on some objective.
    fn drop_most_crowded(&mut self, favour: impl Fn(&T) -> f64) {
        let points: Vec<&[f64]> = self.entries.iter().map(|(point, _)| point.as_slice()).collect();
        let mut ends = Vec::new();
        let mut ranges = Vec::new();
        for objective in 0..points[0].len() {
            let order = |a: &usize, b: &usize| points[*a][objective].total_cmp(&points[*b][objective]);
            let best = (0..points.len()).min_by(order).unwrap_or(0);
            let worst = (0..points.len()).max_by(order).unwrap_or(0);
            ends.push(best);
            ranges.push((points[worst][objective] - points[best][objective]).max(f64::MIN_POSITIVE));
        }
        let room = |index: usize| {
            let mut nearest = [f64::INFINITY; 2];
            for (_, other) in points.iter().enumerate().filter(|(other, _)| *other != index) {
                let steps = points[index].iter().zip(*other).zip(&ranges);
                let distance: f64 = steps.map(|((a, b), range)| (a - b).abs() / range).sum();
                nearest = [nearest[0].min(distance), nearest[1].min(nearest[0].max(distance))];
            }
            (nearest[0] + nearest[1]) * favour(&self.entries[index].1)
        };
        let inner = (0..points.len()).filter(|index| !ends.contains(index));
        if let Some((_, index)) = inner.map(|index| (room(index), index)).min_by(|a, b| a.0.total_cmp(&b.0)) {
            self.entries.remove(index);
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::SmallRng;
    use rand::seq::SliceRandom;
    use rand::{RngExt, SeedableRng};

    use super::*;

    fn archive_of(points: &[Vec<f64>], capacity: usize) -> Vec<Vec<f64>> {
        let mut archive = NonDominated::new(capacity);
        for point in points {
            if archive.takes(point, |()| false) {
                archive.insert(point.clone(), ());
            }
        }
        archive.entries().iter().map(|(point, ())| point.clone()).collect()
    }

    #[test]
    fn keeps_exactly_the_undominated_points_in_order() {
        let mut random = SmallRng::seed_from_u64(2);
        for _ in 0..100 {
            let points: Vec<Vec<f64>> =
                (0..40).map(|_| (0..3).map(|_| f64::from(random.random_range(0..6))).collect()).collect();
            let mut wanted: Vec<_> =
                points.iter().filter(|p| !points.iter().any(|q| q != *p && covers(q, p))).cloned().collect();
            wanted.sort_by(|a, b| a.partial_cmp(b).unwrap());
            wanted.dedup();
            assert_eq!(archive_of(&points, 100), wanted);
        }
    }

    #[test]
    fn a_crowded_front_is_thinned_evenly_and_keeps_its_ends() {
        let mut points: Vec<_> = (0..=200).map(|i| vec![f64::from(i), f64::from(200 - i)]).collect();
        points.shuffle(&mut SmallRng::seed_from_u64(3));
        let kept = archive_of(&points, 11);
        assert_eq!((kept.len(), kept[0][0], kept[10][0]), (11, 0.0, 200.0));
        assert!(kept.windows(2).all(|pair| pair[1][0] - pair[0][0] <= 40.0), "{kept:?}");
    }
}
