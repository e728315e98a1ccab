//! Stacks of parts that are nearly equally wide. Among very many of them, some fit any height all but exactly.

use crate::solvers::rectangles::problem::{Problem, Size, oriented};
use crate::solvers::rectangles::size_index::SizeIndex;

/// The most parts in a column.
const TALLEST: usize = 4;

/// Parts on top of each other, to stand in a row.
#[derive(Clone, Copy, Debug)]
pub(super) struct Column {
    /// Each is twice a kind, plus one for its second pose. Equal kinds are neighbours.
    members: [u32; TALLEST],
    count: u8,
    /// The sum of its parts' values.
    pub(super) value: f32,
}

/// Columns for rows along one axis.
#[derive(Debug)]
pub(super) struct Columns {
    pub(super) index: SizeIndex,
    pub(super) all: Vec<Column>,
}

impl Column {
    pub(super) fn kinds(&self) -> impl Iterator<Item = usize> + Clone {
        self.members[..usize::from(self.count)].iter().map(|member| *member as usize / 2)
    }

    pub(super) fn parts(&self, problem: &Problem) -> impl Iterator<Item = (u32, Size)> {
        let members = self.members[..usize::from(self.count)].iter();
        members.filter_map(|member| {
            Some((member / 2, problem.kinds[*member as usize / 2].poses().nth(*member as usize % 2)?))
        })
    }

    pub(super) fn is_single(&self) -> bool {
        self.count == 1
    }

    /// Whether its parts are among those that are `left`.
    pub(super) fn is_available(&self, left: &[u32]) -> bool {
        let mut run = (usize::MAX, 0);
        self.kinds().all(|kind| {
            run = (kind, if run.0 == kind { run.1 + 1 } else { 1 });
            left[kind] >= run.1
        })
    }
}

impl Columns {
    /// Each part that is `left`, alone and under any few of its nearest `neighbours` in size along `axis`.
    pub(super) fn new(problem: &Problem, left: &[u32], values: &[f32], axis: usize, neighbours: usize) -> Self {
        let mut poses: Vec<(Size, u32)> = Vec::new();
        for (index, kind) in problem.kinds.iter().enumerate() {
            for (pose, member) in kind.poses().zip(2 * index as u32..) {
                poses.extend(std::iter::repeat_n((pose, member), (left[index] as usize).min(TALLEST)));
            }
        }
        poses.sort_unstable_by_key(|&(size, member)| (-size[axis], member));
        let tallest = problem.stocks.iter().map(|stock| stock.room[1 - axis]).max().unwrap_or(0);
        let (mut all, mut entries) = (Vec::new(), Vec::new());
        for (place, &(size, member)) in poses.iter().enumerate() {
            let near = &poses[place + 1..poses.len().min(place + 1 + neighbours)];
            // A much narrower part would waste more than a good fit can save.
            let near = &near[..near.partition_point(|other| other.0[axis] >= size[axis] - size[axis] / 8)];
            for choice in (0..1_u32 << near.len()).filter(|choice| (choice.count_ones() as usize) < TALLEST) {
                let mut column = Column { members: [member; TALLEST], count: 1, value: values[member as usize / 2] };
                let mut height = size[1 - axis];
                for (_, &(size, member)) in near.iter().enumerate().filter(|(bit, _)| choice >> bit & 1 == 1) {
                    column.members[usize::from(column.count)] = member;
                    column.count += 1;
                    column.value += values[member as usize / 2];
                    height += size[1 - axis];
                }
                column.members[..usize::from(column.count)].sort_unstable();
                if height <= tallest && column.is_available(left) {
                    entries.push((oriented(axis, size[axis], height), all.len() as u32));
                    all.push(column);
                }
            }
        }
        Self { index: SizeIndex::new(axis, entries), all }
    }
}
