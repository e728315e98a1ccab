//! Guillotine layouts as trees in one arena, with cheap undo.
//!
//! A leaf is a part. A join lays its children side by side along its axis, and is just as large as they need. Where
//! the slack lies is left open, so all of it is at the disposal of the next part. These hold between calls:
//!
//! - Children are listed by their size across the join's axis, largest first.
//! - A join's child joins have the other axis, so the depth of a join is the stage of its cuts.
//! - A join has two children or more, except for a root, which may also have one leaf or nothing.

use rand::RngExt;

use super::node::{Id, JOIN, NONE, Node, OFFCUT, Scrap, VACANT, scramble};
use crate::pareto::Random;
use crate::solvers::rectangles::problem::{Problem, Size, X, area};

/// A state to return to: the length of the journal, the number of nodes, and the first unused one.
pub(crate) type Mark = (usize, usize, Id);

#[derive(Clone, Debug)]
pub(crate) struct Forest {
    nodes: Vec<Node>,
    /// The first of a list of unused nodes.
    vacant: Id,
    /// Turns ticks into sides of a typical part.
    pub(crate) scale: f32,
    /// Whether there are stages to spare for trimming equal neighbours with one cut, at any depth.
    pub(crate) groups_freely: bool,
    /// The former contents of the nodes that were changed since [`Self::begin`].
    journal: Vec<(Id, Node)>,
    checkpoint: Option<Mark>,
}

impl std::ops::Index<Id> for Forest {
    type Output = Node;
    fn index(&self, id: Id) -> &Node {
        &self.nodes[id as usize]
    }
}

impl Forest {
    pub(crate) fn new(problem: &Problem) -> Self {
        Self {
            nodes: Vec::new(),
            vacant: NONE,
            scale: problem.typical_area.sqrt().recip() as f32,
            groups_freely: problem.has_free_stages(),
            journal: Vec::new(),
            checkpoint: None,
        }
    }

    /// One more than the highest id.
    pub(crate) fn span(&self) -> Id {
        self.nodes.len() as Id
    }

    pub(crate) fn children(&self, join: Id) -> impl Iterator<Item = Id> + Clone {
        let present = |id: Id| (id != NONE).then_some(id);
        std::iter::successors(present(self[join].first), move |&child| present(self[child].next))
    }

    pub(crate) fn root_of(&self, mut id: Id) -> Id {
        while self[id].parent != NONE {
            id = self[id].parent;
        }
        id
    }

    /// Calls `visit` with each leaf at or below `id`.
    pub(crate) fn for_each_leaf(&self, id: Id, visit: &mut impl FnMut(Id)) {
        if self[id].is_leaf() {
            visit(id);
        } else {
            self.children(id).for_each(|child| self.for_each_leaf(child, visit));
        }
    }

    /// Any one of the leaves below `id`, which must have one.
    pub(crate) fn random_leaf(&self, mut id: Id, random: &mut Random) -> Id {
        let mut place = random.random_range(0..self[id].parts);
        while !self[id].is_leaf() {
            id = self[id].first;
            while place >= self[id].parts {
                place -= self[id].parts;
                id = self[id].next;
            }
        }
        id
    }

    /// Starts to record changes, so that [`Self::undo`] can return here.
    pub(crate) fn begin(&mut self) {
        self.journal.clear();
        self.checkpoint = Some((0, self.nodes.len(), self.vacant));
    }

    pub(crate) fn commit(&mut self) {
        self.journal.clear();
        self.checkpoint = None;
    }

    pub(crate) fn undo(&mut self) {
        if let Some(mark) = self.checkpoint.take() {
            self.undo_to(mark);
        }
    }

    /// A point within a recording to which [`Self::undo_to`] can return. The tree at `root` is about to change.
    pub(crate) fn mark(&mut self, root: Id) -> Mark {
        let mark = (self.journal.len(), self.nodes.len(), self.vacant);
        // An edit is not recorded if the last entry is for its node, so that entry must be one from after the mark.
        self.journal.push((root, self[root]));
        mark
    }

    pub(crate) fn undo_to(&mut self, (entries, count, vacant): Mark) {
        for (id, node) in self.journal.drain(entries..).rev() {
            self.nodes[id as usize] = node;
        }
        self.nodes.truncate(count);
        self.vacant = vacant;
    }

    pub(crate) fn note_sawn(&mut self, root: Id) {
        self.edit(root).is_sawn = true;
    }

    fn edit(&mut self, id: Id) -> &mut Node {
        let node = &mut self.nodes[id as usize];
        if self.checkpoint.is_some() && self.journal.last().is_none_or(|(last, _)| *last != id) {
            self.journal.push((id, *node));
        }
        node
    }

    fn allocate(&mut self, kind: u32, axis: usize) -> Id {
        let node = Node {
            size: [0, 0],
            signature: 0,
            parent: NONE,
            first: NONE,
            next: NONE,
            kind,
            parts: 0,
            filled: 0.0,
            scrap: Scrap::default(),
            height: u16::from(kind == JOIN),
            axis: axis as u8,
            is_sawn: false,
        };
        let id = self.vacant;
        if id == NONE {
            self.nodes.push(node);
            return self.span() - 1;
        }
        self.vacant = self[id].next;
        *self.edit(id) = node;
        id
    }

    fn release(&mut self, id: Id) {
        let vacant = std::mem::replace(&mut self.vacant, id);
        let node = self.edit(id);
        (node.kind, node.next) = (VACANT, vacant);
    }

    /// A part that belongs to no tree yet.
    pub(crate) fn leaf(&mut self, kind: u32, size: Size) -> Id {
        let (id, scale) = (self.allocate(kind, X), self.scale);
        let node = self.edit(id);
        (node.size, node.filled) = (size, area(size) as f32 * scale * scale);
        if kind != OFFCUT {
            (node.parts, node.signature) = (1, scramble(kind));
        }
        id
    }

    /// A join of loose subtrees. A subtree with the same axis gives up its children to it.
    pub(crate) fn join(&mut self, axis: usize, members: &[Id]) -> Id {
        let join = self.allocate(JOIN, axis);
        // A child goes in before its equals, so the long, falling rows that are usual are quickest back to front.
        for &member in members.iter().rev() {
            self.adopt(join, member);
        }
        self.measure(join);
        join
    }

    /// Puts a loose subtree into `join`, leaving the join's own figures as they were.
    fn adopt(&mut self, join: Id, member: Id) {
        if self[member].is_leaf() || (self[member].axis != self[join].axis && self[self[member].first].next != NONE) {
            return self.link(join, member);
        }
        while self[member].first != NONE {
            let child = self[member].first;
            self.edit(member).first = self[child].next;
            self.adopt(join, child);
        }
        self.release(member);
    }

    fn link(&mut self, join: Id, child: Id) {
        let across = 1 - self[join].axis();
        let size = self[child].size[across];
        let (mut before, mut after) = (NONE, self[join].first);
        while after != NONE && self[after].size[across] > size {
            (before, after) = (after, self[after].next);
        }
        let node = self.edit(child);
        (node.parent, node.next) = (join, after);
        self.set_successor(join, before, child);
    }

    fn unlink(&mut self, child: Id) {
        let join = self[child].parent;
        let before = self.children(join).take_while(|&other| other != child).last().unwrap_or(NONE);
        self.set_successor(join, before, self[child].next);
    }

    fn set_successor(&mut self, join: Id, before: Id, child: Id) {
        if before == NONE {
            self.edit(join).first = child;
        } else {
            self.edit(before).next = child;
        }
    }

    fn measure(&mut self, join: Id) {
        *self.edit(join) = Node { is_sawn: false, ..self.measured(join) };
    }

    /// A join, with its figures worked out from those of its children.
    #[inline]
    fn measured(&self, join: Id) -> Node {
        let mut node = self[join];
        let (along, across) = (node.axis(), 1 - node.axis());
        (node.size, node.signature, node.parts, node.filled) = ([0, 0], 0, 0, 0.0);
        (node.scrap, node.height) = (Scrap::default(), 1);
        let (mut id, mut run) = (node.first, 0);
        while id != NONE {
            let child = &self[id];
            node.size[along] += child.size[along];
            node.size[across] = node.size[across].max(child.size[across]);
            node.signature = node.signature.wrapping_add(child.signature);
            node.parts += child.parts;
            node.filled += child.filled;
            node.height = node.height.max(child.height + 1);
            node.scrap.include(&child.scrap);
            run += child.size[along];
            id = child.next;
            if !self.groups_freely || id == NONE || self[id].size[across] != child.size[across] {
                node.scrap.add(run, node.size[across] - child.size[across], self.scale);
                run = 0;
            }
        }
        node
    }

    /// Whether the invariants hold at `id` and below, and every area, size and count of scrap is what it would be if
    /// worked out afresh. For debug assertions.
    pub(crate) fn is_consistent(&self, id: Id) -> bool {
        let (node, children) = (&self[id], self.children(id));
        let is_in_place = |child: Id| {
            let is_nested =
                self[child].is_leaf() || (self[child].axis != node.axis && self.children(child).count() > 1);
            self[child].parent == id && is_nested && self.is_consistent(child)
        };
        node.is_leaf()
            || (*node == self.measured(id)
                && children.clone().is_sorted_by_key(|child| -self[child].size[1 - node.axis()])
                && children.clone().all(is_in_place))
    }

    /// Restores the invariants from `join` up to its root, after its children have changed.
    fn settle(&mut self, mut join: Id) {
        loop {
            let Node { parent, first, size, .. } = self[join];
            let is_lone = first != NONE && self[first].next == NONE;
            if parent == NONE {
                if is_lone && !self[first].is_leaf() {
                    let axis = self[first].axis;
                    let root = self.edit(join);
                    (root.axis, root.first) = (axis, NONE);
                    self.adopt(join, first);
                }
                return self.measure(join);
            }
            if is_lone {
                self.unlink(join);
                self.release(join);
                self.adopt(parent, first);
            } else {
                self.measure(join);
                let along = self[join].axis();
                if self[join].size[along] != size[along] {
                    self.unlink(join);
                    self.link(parent, join);
                }
            }
            join = parent;
        }
    }

    /// Takes the subtree at `id` out of its tree, and leaves it loose. It must not be a root.
    pub(crate) fn detach(&mut self, id: Id) {
        let parent = self[id].parent;
        self.unlink(id);
        self.edit(id).parent = NONE;
        self.settle(parent);
    }

    /// Frees a loose subtree, calling `freed` with the kind of each of its parts.
    pub(crate) fn discard(&mut self, id: Id, freed: &mut impl FnMut(u32)) {
        if self[id].is_leaf() {
            freed(self[id].kind);
        }
        let mut child = self[id].first;
        while child != NONE {
            let next = self[child].next;
            self.discard(child, freed);
            child = next;
        }
        self.release(id);
    }

    /// Puts a loose subtree at the end of `join` or, across its axis, on top of `count` children from `first` on.
    pub(crate) fn attach(&mut self, join: Id, first: Id, count: u32, piece: Id) {
        let axis = self[join].axis();
        let mut member = piece;
        if count > 0 {
            let mut base = first;
            if count == 1 {
                self.unlink(first);
            } else {
                base = self.allocate(JOIN, axis);
                let mut child = first;
                for _ in 0..count {
                    let next = self[child].next;
                    self.unlink(child);
                    self.link(base, child);
                    child = next;
                }
                self.measure(base);
            }
            member = if !self[base].is_leaf() && self[base].axis() != axis {
                self.adopt(base, piece);
                self.measure(base);
                base
            } else {
                self.join(1 - axis, &[base, piece])
            };
        }
        self.adopt(join, member);
        self.settle(join);
    }

    /// A loose copy of a subtree of `source`.
    pub(crate) fn copy(&mut self, source: &Self, id: Id) -> Id {
        self.copy_if(source, id, &mut |_| true).unwrap_or_else(|| self.join(X, &[]))
    }

    /// A loose copy of a subtree of `source` with only the parts whose kinds `keep` passes, if there are any.
    pub(crate) fn copy_if(&mut self, source: &Self, id: Id, keep: &mut impl FnMut(u32) -> bool) -> Option<Id> {
        let node = &source[id];
        if node.is_leaf() {
            return keep(node.kind).then(|| self.leaf(node.kind, node.size));
        }
        let members: Vec<Id> = source.children(id).filter_map(|child| self.copy_if(source, child, keep)).collect();
        (!members.is_empty()).then(|| self.row(node.axis(), &members))
    }

    /// As [`Self::join`], but a single member stands for itself.
    pub(crate) fn row(&mut self, axis: usize, members: &[Id]) -> Id {
        if let [member] = members { *member } else { self.join(axis, members) }
    }

    /// Makes a loose subtree the root of a tree.
    pub(crate) fn plant(&mut self, id: Id) -> Id {
        if self[id].is_leaf() {
            return self.join(X, &[id]);
        }
        self.settle(id);
        id
    }
}
