//! Points that are one place if they lie within a reach of each other.

use std::collections::HashMap;

use super::Vector;

/// A cell is this many reaches wide, so that most searches look into one alone.
const CELL: f64 = 8.0;

/// Numbers points, so that one within reach of an earlier one shares its number.
pub(crate) struct Places {
    reach: f64,
    /// The latest place in each cell of a grid.
    cells: HashMap<[i64; 2], usize>,
    /// For each place, the one before it in its cell.
    earlier: Vec<Option<usize>>,
    /// For each place, the first point that was given for it.
    pub(crate) points: Vec<Vector>,
}

impl Places {
    pub(crate) fn new(reach: f64) -> Self {
        Self { reach, cells: HashMap::new(), earlier: Vec::new(), points: Vec::new() }
    }

    pub(crate) fn number(&mut self, point: Vector) -> usize {
        // Round numbers fall in the middle of a cell.
        let cell = |number: f64| (number / self.reach / CELL).round() as i64;
        let [xs, ys] = [point.x, point.y].map(|number| cell(number - self.reach)..=cell(number + self.reach));
        let latest = xs.flat_map(|x| ys.clone().map(move |y| [x, y])).map(|cell| self.cells.get(&cell).copied());
        let mut near = latest.flat_map(|latest| std::iter::successors(latest, |&place| self.earlier[place]));
        if let Some(place) = near.find(|&place| (self.points[place] - point).length() <= self.reach) {
            return place;
        }
        self.earlier.push(self.cells.insert([cell(point.x), cell(point.y)], self.points.len()));
        self.points.push(point);
        self.points.len() - 1
    }
}
