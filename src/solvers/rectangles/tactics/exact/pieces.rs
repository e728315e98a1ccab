//! Every worthwhile way to cut a given few parts from a given piece with a guillotine.
//!
//! Shrinking one side of a cut until its parts just fit adds no cut and no stage there, and the other side can only gain
//! in its largest leftover. So it is enough to try the cuts that take off a sum of the sides of the parts on that side.

use std::collections::HashMap;
use std::sync::Arc;

use crate::solvers::rectangles::problem::{Problem, Size, X, Y, exact_area};
use crate::solvers::rectangles::tree::cutting::{Piece, Saw};

/// Some of the parts, one bit for each. Of equal parts, any stands for any other.
pub(super) type Set = u32;

/// A piece, the parts in it, and the axis and stage of the cut that made it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Subplate {
    pub(super) size: Size,
    pub(super) parts: Set,
    pub(super) made: (usize, u32),
}

/// One way to cut a piece, of which no other has both fewer cuts and a larger leftover.
#[derive(Clone, Copy)]
pub(super) struct Way {
    pub(super) cuts: u32,
    /// The area of its largest leftover, and what that takes up.
    leftover: f64,
    pub(super) offcut: Size,
    /// The first cut: its axis and place, the parts before it, and the ways chosen on its two sides.
    first: Option<(usize, i64, Set, [usize; 2])>,
}

/// The allowance ran out. What was worked out so far is kept, so that asking again gets further.
pub(super) struct Interrupted;

pub(super) struct Pieces {
    /// The kind of each bit. Equal kinds are neighbours.
    pub(super) kinds: Vec<u32>,
    areas: Vec<i128>,
    /// For each set and axis, the sums of the sides of some of its parts, in rising order.
    sums: Vec<[Arc<[i64]>; 2]>,
    known: HashMap<Subplate, Arc<[Way]>>,
    /// Whether leftovers are told apart.
    keeps_offcuts: bool,
    pub(super) allowance: u64,
}

impl Pieces {
    pub(super) fn new(problem: &Problem, keeps_offcuts: bool) -> Self {
        let copies = (0..).zip(&problem.kinds).map(|(index, kind)| std::iter::repeat_n(index, kind.quantity as usize));
        let kinds: Vec<u32> = copies.flatten().collect();
        let mut areas = vec![0];
        let mut sums: Vec<[Arc<[i64]>; 2]> = vec![[X, Y].map(|_| Arc::from([0]))];
        for set in 1..1_usize << kinds.len() {
            let (kind, rest) = (&problem.kinds[kinds[set.trailing_zeros() as usize] as usize], set & (set - 1));
            areas.push(areas[rest] + exact_area(kind.size));
            sums.push([X, Y].map(|axis| {
                let sides = kind.poses().map(|pose| pose[axis]).chain([0]);
                let mut all: Vec<i64> =
                    sides.flat_map(|side| sums[rest][axis].iter().map(move |sum| sum + side)).collect();
                all.sort_unstable();
                all.dedup();
                Arc::from(all)
            }));
        }
        Self { kinds, areas, sums, known: HashMap::new(), keeps_offcuts, allowance: 0 }
    }

    pub(super) fn all(&self) -> Set {
        (1 << self.kinds.len()) - 1
    }

    /// The lengths along x that some of `parts` have end to end.
    pub(super) fn lengths(&self, parts: Set) -> Arc<[i64]> {
        Arc::clone(&self.sums[parts as usize][X])
    }

    /// The subsets of `parts` that hold something, one for each different choice of kinds.
    pub(super) fn subsets(&self, parts: Set) -> impl Iterator<Item = Set> + use<> {
        let follows_equal = (1..self.kinds.len())
            .filter(|&bit| self.kinds[bit] == self.kinds[bit - 1])
            .fold(0, |set, bit| set | 1 << bit);
        let all =
            std::iter::successors(Some(parts), move |subset| Some((subset - 1) & parts).filter(|next| *next != 0));
        all.filter(move |subset| (parts & !subset) << 1 & subset & follows_equal == 0)
    }

    fn sides(problem: &Problem, subplate: Subplate, axis: usize, at: i64, before: Set) -> [Subplate; 2] {
        let stage = subplate.made.1 + u32::from(subplate.made.0 != axis);
        let made = if problem.has_free_stages() { (X, 0) } else { (axis, stage) };
        let (mut near, mut far) = (subplate.size, subplate.size);
        (near[axis], far[axis]) = (at, subplate.size[axis] - at);
        [Subplate { size: near, parts: before, made }, Subplate { size: far, parts: subplate.parts & !before, made }]
    }

    pub(super) fn ways(&mut self, problem: &Problem, subplate: Subplate) -> Result<Arc<[Way]>, Interrupted> {
        if let Some(ways) = self.known.get(&subplate) {
            return Ok(Arc::clone(ways));
        }
        self.allowance = self.allowance.checked_sub(1).ok_or(Interrupted)?;
        let mut ways: Vec<Way> = Vec::new();
        let members = (0..self.kinds.len()).filter(|bit| subplate.parts >> bit & 1 == 1);
        let mut members = members.map(|bit| &problem.kinds[self.kinds[bit] as usize]);
        if subplate.parts == 0 {
            let offcut = if self.keeps_offcuts { subplate.size } else { [0, 0] };
            ways.push(Way { cuts: 0, leftover: problem.leftover_area(offcut), offcut, first: None });
        } else if subplate.parts.is_power_of_two()
            && members.clone().any(|kind| kind.poses().any(|pose| pose == subplate.size))
        {
            ways.push(Way { cuts: 0, leftover: 0.0, offcut: [0, 0], first: None });
        } else if members.all(|kind| kind.fits(subplate.size)) {
            for axis in [X, Y] {
                let stage = subplate.made.1 + u32::from(subplate.made.0 != axis);
                if stage <= problem.stages + u32::from(subplate.parts.is_power_of_two()) {
                    self.try_cuts(problem, subplate, axis, &mut ways)?;
                }
            }
        }
        let ways: Arc<[Way]> = ways.into();
        self.known.insert(subplate, Arc::clone(&ways));
        Ok(ways)
    }

    fn try_cuts(
        &mut self,
        problem: &Problem,
        subplate: Subplate,
        axis: usize,
        ways: &mut Vec<Way>,
    ) -> Result<(), Interrupted> {
        for before in self.subsets(subplate.parts) {
            let places = Arc::clone(&self.sums[before as usize][axis]);
            for &at in places[1..].iter().take_while(|&&at| at < subplate.size[axis]) {
                let [near, far] = Self::sides(problem, subplate, axis, at, before);
                if [near, far].iter().any(|side| self.areas[side.parts as usize] > exact_area(side.size)) {
                    continue;
                }
                let near_ways = self.ways(problem, near)?;
                if near_ways.is_empty() {
                    continue;
                }
                for (far_index, far) in self.ways(problem, far)?.iter().enumerate() {
                    for (near_index, near) in near_ways.iter().enumerate() {
                        let cuts = 1 + near.cuts + far.cuts;
                        let Way { leftover, offcut, .. } = if near.leftover > far.leftover { *near } else { *far };
                        if !ways.iter().any(|way| way.cuts <= cuts && way.leftover >= leftover) {
                            ways.retain(|way| way.cuts < cuts || way.leftover > leftover);
                            ways.push(Way {
                                cuts,
                                leftover,
                                offcut,
                                first: Some((axis, at, before, [near_index, far_index])),
                            });
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// Makes the cuts of the way with this `index`, which [`Self::ways`] has given for `subplate`.
    pub(super) fn cut(&self, problem: &Problem, saw: &mut Saw<'_>, subplate: Subplate, index: usize, corner: Size) {
        let mut piece = Piece { corner, size: subplate.size };
        match self.known[&subplate][index].first {
            Some((axis, at, before, chosen)) => {
                let [near, far] = Self::sides(problem, subplate, axis, at, before);
                saw.take(&mut piece, axis, at);
                self.cut(problem, saw, near, chosen[0], corner);
                self.cut(problem, saw, far, chosen[1], piece.corner);
            }
            None if subplate.parts != 0 => {
                saw.place(problem.kinds[self.kinds[subplate.parts.trailing_zeros() as usize] as usize].part, piece)
            }
            None => {}
        }
    }
}
