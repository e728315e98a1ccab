//! Fills a room with a row of columns and large parts, and the room above each large part likewise.

use rand::RngExt;

use super::columns::{Column, Columns};
use crate::model::Task;
use crate::pareto::Random;
use crate::solvers::rectangles::engine::TIME_SLICE;
use crate::solvers::rectangles::problem::{Problem, Size, X, Y, area, fits, oriented};
use crate::solvers::rectangles::tree::forest::Forest;
use crate::solvers::rectangles::tree::node::Id;

/// About the most columns that are made at a time.
const COLUMNS: u32 = 200_000;
/// How many columns are weighed for each place.
const CANDIDATES: usize = 24;
/// After so much work, a try ends its rows with columns alone. The room above a large part is filled on trial, and so
/// are the rooms within it, which takes exponential time where parts of all sizes nest deeply.
const MOST_WORK: u64 = 100 * TIME_SLICE;

/// A column with its size.
type Candidate = (Size, Column);

/// A tree in postfix order.
#[derive(Clone, Copy, Debug)]
pub(super) enum Step {
    Part(u32, Size),
    /// An axis, and how many subtrees lie along it.
    Join(usize, usize),
}

/// The parts that are left, and the filling that is being tried with them.
pub(super) struct Rows {
    /// How many of each kind are left, less those of the present try.
    pub(super) left: Vec<u32>,
    /// How many of each kind are left for good.
    unlaid: Vec<u32>,
    pub(super) count_left: u64,
    values: Vec<f32>,
    /// The kinds that are left, the most valuable first.
    leaders: Vec<u32>,
    /// For rows along each axis.
    columns: Vec<Columns>,
    /// How many parts were left when the columns were made.
    stocked_at: u64,
    steps: Vec<Step>,
    candidates: Vec<Candidate>,
    /// Of the present step alone, such as one try: the tactic takes it after each.
    pub(super) work: u64,
}

/// The state of a row, to which it can be taken back.
#[derive(Clone, Copy, Default)]
struct Mark {
    steps: usize,
    members: usize,
    value: f32,
    along: i64,
}

impl Rows {
    /// A part is worth its area, and a share of `favour` more for each doubling of its longer side.
    pub(super) fn new(problem: &Problem, favour: f32) -> Self {
        let value = |size: Size| {
            let bulk = (size[X].max(size[Y]) as f64).powi(2) * area(size) / problem.typical_area.powi(2);
            (area(size) / problem.typical_area) as f32 * (1.0 + favour * bulk.log2() as f32 / 4.0).max(0.5)
        };
        let values: Vec<f32> = problem.kinds.iter().map(|kind| value(kind.size)).collect();
        let density = |kind: &u32| values[*kind as usize] / area(problem.kinds[*kind as usize].size) as f32;
        let mut leaders: Vec<u32> = (0..problem.kinds.len() as u32).collect();
        leaders.sort_by(|a, b| density(b).total_cmp(&density(a)));
        Self {
            left: problem.quantities(),
            unlaid: problem.quantities(),
            count_left: problem.part_count,
            values,
            leaders,
            columns: Vec::new(),
            stocked_at: u64::MAX,
            steps: Vec::new(),
            candidates: Vec::new(),
            work: 0,
        }
    }

    /// Makes the columns for one axis anew if many of their parts are gone, and says whether it did.
    pub(super) fn restock(&mut self, problem: &Problem) -> bool {
        if self.count_left < self.stocked_at / 4 * 3 {
            self.columns.clear();
            self.stocked_at = self.count_left;
        }
        let axis = self.columns.len();
        if axis <= Y {
            // Each neighbour more nearly doubles the columns, and fewer parts need more of them.
            let poses: u32 = self.left.iter().map(|&left| 2 * left.min(4)).sum();
            let neighbours = (COLUMNS / poses.max(1)).max(2).ilog2().min(5) as usize;
            self.columns.push(Columns::new(problem, &self.left, &self.values, axis, neighbours));
            self.work += 25 * self.columns[axis].all.len() as u64;
        }
        axis <= Y
    }

    /// A length of strip that some large part or some column would just fill.
    pub(super) fn likely_thickness(&mut self, problem: &Problem, random: &mut Random) -> i64 {
        let width = problem.stocks[0].room[Y];
        let columns = &self.columns[Y];
        if random.random_bool(0.5) {
            let (size, number) = columns.index.entry(random.random_range(0..columns.all.len()));
            if size[Y] <= width && columns.all[number as usize].is_available(&self.left) {
                return size[X];
            }
        }
        let leader = &problem.kinds[self.leaders[random.random_range(0..self.leaders.len().min(4))] as usize];
        let mut poses = leader.poses().filter(|pose| pose[Y] <= width);
        if random.random() { poses.next() } else { poses.last() }.map_or(0, |pose| pose[X])
    }

    /// Fills `room` without using the parts up, and gives the value and the steps.
    pub(super) fn try_filling(
        &mut self,
        problem: &Problem,
        room: Size,
        axis: usize,
        random: &mut Random,
    ) -> (f32, &[Step]) {
        self.steps.clear();
        let value = self.fill(problem, room, axis, 1 + u32::from(problem.task == Task::Strip), random);
        for step in &self.steps {
            if let Step::Part(kind, _) = step {
                self.left[*kind as usize] += 1;
            }
        }
        (value, &self.steps)
    }

    /// Takes the parts of `steps`, and gives their tree and their kinds.
    pub(super) fn lay(&mut self, steps: &[Step], forest: &mut Forest) -> (Id, Vec<u32>) {
        let (mut trees, mut kinds) = (Vec::new(), Vec::new());
        for &step in steps {
            let tree = match step {
                Step::Part(kind, size) => {
                    self.left[kind as usize] -= 1;
                    kinds.push(kind);
                    forest.leaf(kind, size)
                }
                Step::Join(axis, count) => forest.row(axis, &trees.split_off(trees.len() - count)),
            };
            trees.push(tree);
        }
        (trees[0], kinds)
    }

    /// Takes note that the parts which are not `left` are gone for good.
    pub(super) fn commit(&mut self) {
        self.unlaid.clone_from(&self.left);
        self.count_left = self.left.iter().map(|&left| u64::from(left)).sum();
        self.leaders.retain(|&kind| self.left[kind as usize] > 0);
        self.work += self.left.len() as u64;
    }

    /// Adds one subtree for a row along `axis`, if anything fits, and gives its value.
    fn fill(&mut self, problem: &Problem, room: Size, axis: usize, stage: u32, random: &mut Random) -> f32 {
        let (across, unit) = (room[1 - axis], (problem.typical_area.recip()) as f32);
        let density = |value: f32, along: i64| value / (along as f32 * across as f32 * unit);
        let mut row = Mark { steps: self.steps.len(), ..Mark::default() };
        // The best way so far to end the row with one or two columns.
        let mut ending: (f32, Mark, [Option<Candidate>; 2]) = (0.0, row, [None, None]);
        let mut tries_leaders = true;
        loop {
            let rest = oriented(axis, room[axis] - row.along, across);
            self.gather(rest, axis, stage < problem.stages);
            if let Some((value, pair)) = self.best_ending(rest[axis], axis).filter(|best| row.value + best.0 > ending.0)
            {
                ending = (row.value + value, row, pair);
            }
            let jitter = 0.004 * random.random::<f32>();
            let rated = self.candidates.iter().map(|&(size, column)| {
                (density(column.value, size[axis]) + jitter * random.random::<f32>(), size, column)
            });
            let Some((rate, size, column)) = rated.max_by(|a, b| a.0.total_cmp(&b.0)) else { break };
            let led = (stage < problem.stages && self.work < MOST_WORK && (tries_leaders || rate < 0.98))
                .then(|| self.lead(problem, rest, axis, stage, random));
            match led.flatten().filter(|&(value, along)| density(value, along) > rate) {
                Some((value, along)) => (row.value, row.along) = (row.value + value, row.along + along),
                None => {
                    tries_leaders &= random.random_bool(0.5);
                    self.back_to(row.steps);
                    self.stand(problem, &column, axis);
                    (row.value, row.along) = (row.value + column.value, row.along + size[axis]);
                }
            }
            (row.steps, row.members) = (self.steps.len(), row.members + 1);
        }
        if ending.0 > row.value {
            row = Mark { value: ending.0, ..ending.1 };
            self.back_to(row.steps);
            for (_, column) in ending.2.into_iter().flatten() {
                self.stand(problem, &column, axis);
                row.members += 1;
            }
        }
        self.steps.extend((row.members > 1).then_some(Step::Join(axis, row.members)));
        row.value
    }

    /// Adds a slice with a large part and whatever fits above it, and gives its value and its extent along `axis`.
    fn lead(
        &mut self,
        problem: &Problem,
        room: Size,
        axis: usize,
        stage: u32,
        random: &mut Random,
    ) -> Option<(f32, i64)> {
        let (across, skipped) = (1 - axis, random.random_range(0..3));
        let stride = 1 + self.leaders.len() / 256;
        let likely = self.leaders.iter().take(32).chain(self.leaders.iter().skip(32 + skipped).step_by(stride));
        let fitting = likely
            .inspect(|_| self.work += 1)
            .filter(|&&kind| self.left[kind as usize] > 0 && problem.kinds[kind as usize].fits(room));
        let kind = *fitting.take(1 + skipped).last()?;
        let mut poses = problem.kinds[kind as usize].poses().filter(|&pose| fits(pose, room));
        let size = if random.random() { poses.next() } else { poses.last() }?;
        self.take(kind, size);
        let (hole, before) = (oriented(axis, size[axis], room[across] - size[across]), self.steps.len());
        // A row runs along the longer side of its room, if there are stages for that.
        let value = match hole[axis] > hole[across] && stage + 2 < problem.stages {
            true => self.fill(problem, hole, axis, stage + 2, random),
            false => self.fill(problem, hole, across, stage + 1, random),
        };
        self.steps.extend((self.steps.len() > before).then_some(Step::Join(across, 2)));
        Some((value + self.values[kind as usize], size[axis]))
    }

    /// Lists the columns that fit `room` and come nearest to reaching across it.
    fn gather(&mut self, room: Size, axis: usize, may_stack: bool) {
        let Columns { index, all } = &mut self.columns[axis];
        self.candidates.clear();
        let (mut from, mut looked) = (index.start(room[1 - axis]), 0);
        while let Some(place) = index.next(from, room[axis]) {
            let (size, number) = index.entry(place);
            let column = all[number as usize];
            (from, looked) = (place + 1, looked + 1);
            if !column.is_available(&self.unlaid) {
                index.remove(place);
            } else if column.is_available(&self.left) && (may_stack || column.is_single()) {
                self.candidates.push((size, column));
            }
            if self.candidates.len() >= CANDIDATES || (looked > 400 && !self.candidates.is_empty()) {
                break;
            }
        }
        self.work += 30 + 5 * looked;
    }

    /// The most valuable one or two of the candidates that fit within `along` together.
    fn best_ending(&mut self, along: i64, axis: usize) -> Option<(f32, [Option<Candidate>; 2])> {
        if self.candidates.iter().all(|(size, _)| 2 * size[axis] < along) {
            return None;
        }
        self.work += (self.candidates.len().pow(2) / 6) as u64;
        let mut best = (0.0, [None, None]);
        for (index, first) in self.candidates.iter().enumerate() {
            if first.1.value > best.0 {
                best = (first.1.value, [Some(*first), None]);
            }
            for second in &self.candidates[..index] {
                let value = first.1.value + second.1.value;
                let are_apart =
                    || first.1.kinds().all(|kind| second.1.kinds().all(|other| other != kind) || self.left[kind] >= 8);
                if value > best.0 && first.0[axis] + second.0[axis] <= along && are_apart() {
                    best = (value, [Some(*first), Some(*second)]);
                }
            }
        }
        Some(best)
    }

    fn stand(&mut self, problem: &Problem, column: &Column, axis: usize) {
        column.parts(problem).for_each(|(kind, size)| self.take(kind, size));
        self.steps.extend((!column.is_single()).then(|| Step::Join(1 - axis, column.kinds().count())));
    }

    fn take(&mut self, kind: u32, size: Size) {
        self.left[kind as usize] -= 1;
        self.steps.push(Step::Part(kind, size));
    }

    fn back_to(&mut self, steps: usize) {
        for step in self.steps.drain(steps..) {
            if let Step::Part(kind, _) = step {
                self.left[kind as usize] += 1;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;
    use crate::geometry::Length;
    use crate::solvers::kernel::Objectives;
    use crate::study::Dissection;

    #[test]
    fn a_try_ends_soon_however_deeply_the_parts_nest() {
        let side = Length::whole(100);
        let square =
            Dissection { parts: 500, length: side, width: side, aspect_ratio: 100.0, area_ratio: 100.0, seed: 1 };
        let job = square.job(String::new()).unwrap();
        let problem = &Problem::for_each_material(&job, &Objectives::new(&job, &[]))[0];
        let (mut rows, mut random) = (Rows::new(problem, 0.01), Random::seed_from_u64(1));
        while rows.restock(problem) {}
        let work_of_a_try = |_| {
            rows.work = 0;
            let (value, _) = rows.try_filling(problem, [problem.stocks[0].room[Y]; 2], Y, &mut random);
            assert!(value > 0.0 && rows.left == problem.quantities());
            rows.work
        };
        let most = (0..20).map(work_of_a_try).max().unwrap();
        assert!((MOST_WORK..5 * MOST_WORK).contains(&most), "{most}");
    }
}
