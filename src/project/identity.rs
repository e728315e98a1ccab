//! Which row of an edited job is which row of the job before.
//!
//! An edit is any change to a [`Job`], from one typed cell to a revised list in place of the old one, so rows are
//! followed by comparing the two jobs. Rows that are equal in every field cannot be told apart, here or by the user.

use std::collections::{HashMap, VecDeque};
use std::hash::Hash;

use serde::{Deserialize, Serialize};

use crate::model::Job;

/// Names a row of parts or of stock for as long as it is in the project. No two rows ever have the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Id(pub(crate) u32);

/// The identity of each row of a job.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Ids {
    pub(crate) parts: Vec<Id>,
    pub(crate) stock: Vec<Id>,
    /// The first that has not been given out.
    pub(crate) next: u32,
}

impl Ids {
    pub(super) fn new(job: &Job) -> Self {
        Self { parts: Vec::new(), stock: Vec::new(), next: 1 }.following(&Job::new(job.task), job)
    }

    /// The identities of the rows of `new`, where these are those of `old`.
    pub(super) fn following(&self, old: &Job, new: &Job) -> Self {
        let mut next = self.next;
        let mut carry = |ids: &[Id], rows: Vec<Option<usize>>| {
            let mut fresh = || {
                next = next.wrapping_add(1);
                Id(next.wrapping_sub(1))
            };
            rows.into_iter().map(|row| row.map_or_else(&mut fresh, |row| ids[row])).collect()
        };
        let parts = earlier_rows(&old.parts, &new.parts, |part| ((&part.name, &part.tags), (part.length, part.width)));
        let stock = earlier_rows(&old.stock, &new.stock, |stock| ((&stock.name, &stock.material), stock.width));
        Self { parts: carry(&self.parts, parts), stock: carry(&self.stock, stock), next }
    }
}

/// For each row of `new`, the row of `old` that it was. `describe` gives what a row is called, and its size.
fn earlier_rows<'a, T: PartialEq, Name: Hash + Eq, Size: Hash + Eq>(
    old: &'a [T],
    new: &'a [T],
    describe: impl Fn(&'a T) -> (Name, Size),
) -> Vec<Option<usize>> {
    let mut pairs = Pairs { earlier: vec![None; new.len()], is_taken: vec![false; old.len()] };
    // What an edit leaves alone at either end, which tells twins apart by their places.
    let head = old.iter().zip(new).take_while(|(was, is)| was == is).count();
    let tail = old[head..].iter().rev().zip(new[head..].iter().rev()).take_while(|(was, is)| was == is).count();
    (0..head).for_each(|row| pairs.join(row, row));
    (1..=tail).for_each(|back| pairs.join(old.len() - back, new.len() - back));
    if old.len() == new.len() {
        (head..new.len() - tail).filter(|&row| old[row] == new[row]).for_each(|row| pairs.join(row, row));
    }
    // Rows that have moved, and then those of a revised list.
    pairs.join_by(old, new, &describe, |was, is| was == is);
    pairs.join_by(old, new, &describe, |_, _| true);
    pairs.join_by(old, new, |row| describe(row).0, |_, _| true);
    if old.len() <= new.len() {
        (0..old.len()).for_each(|row| pairs.join(row, row));
    }
    pairs.earlier
}

struct Pairs {
    earlier: Vec<Option<usize>>,
    is_taken: Vec<bool>,
}

impl Pairs {
    /// Unless either has its pair already.
    fn join(&mut self, old: usize, new: usize) {
        if !self.is_taken[old] && self.earlier[new].is_none() {
            (self.is_taken[old], self.earlier[new]) = (true, Some(old));
        }
    }

    /// Pairs the free rows that have the same `key` and are `alike`, in their order.
    fn join_by<'a, T, Key: Hash + Eq>(
        &mut self,
        old: &'a [T],
        new: &'a [T],
        key: impl Fn(&'a T) -> Key,
        alike: impl Fn(&T, &T) -> bool,
    ) {
        let mut free = HashMap::<Key, VecDeque<usize>>::new();
        for row in (0..old.len()).filter(|&row| !self.is_taken[row]) {
            free.entry(key(&old[row])).or_default().push_back(row);
        }
        for (row, is) in new.iter().enumerate() {
            if self.earlier[row].is_none()
                && let Some(rows) = free.get_mut(&key(is))
                && let Some(was) = rows.iter().position(|&was| alike(&old[was], is)).and_then(|at| rows.remove(at))
            {
                self.join(was, row);
            }
        }
    }
}
