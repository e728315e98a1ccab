//! Numbered things that are united into groups, one pair at a time.

/// A union-find forest. A group is known by its lowest member.
pub(crate) struct Groups(Vec<usize>);

impl Groups {
    /// Each of `count` things on its own.
    pub(crate) fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    pub(crate) fn of(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    pub(crate) fn unite(&mut self, a: usize, b: usize) {
        let (a, b) = (self.of(a), self.of(b));
        self.0[a.max(b)] = a.min(b);
    }
}
