//! The nodes of a cut tree, with what each one knows of its subtree.

use crate::solvers::rectangles::problem::Size;

/// A node's place in the arena.
pub(crate) type Id = u32;
pub(crate) const NONE: Id = Id::MAX;
/// The kind of the leaf that keeps an offcut in one piece.
pub(crate) const OFFCUT: u32 = u32::MAX - 2;
pub(crate) const JOIN: u32 = u32::MAX - 1;
pub(crate) const VACANT: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Node {
    pub(crate) size: Size,
    /// The same for any two subtrees with the same parts.
    pub(crate) signature: u64,
    pub(crate) parent: Id,
    pub(crate) first: Id,
    pub(crate) next: Id,
    /// Of a leaf: its index in the problem's kinds.
    pub(crate) kind: u32,
    pub(crate) parts: u32,
    /// The area of its parts, in typical parts.
    pub(crate) filled: f32,
    /// The waste inside it.
    pub(crate) scrap: Scrap,
    /// How deep joins nest in it; 0 for a leaf.
    pub(crate) height: u16,
    pub(crate) axis: u8,
    /// Of a root: whether its tree is still as it was when its sheet was last sawn.
    pub(crate) is_sawn: bool,
}

/// Pieces of waste, each of which takes one cut.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Scrap {
    pub(crate) pieces: u32,
    /// The sum of the roots of their areas. It is least when the waste lies in few, large pieces.
    pub(crate) roughness: f32,
    /// The sum of their lengths and widths, in sides of a typical part.
    pub(crate) edges: f32,
}

impl Node {
    pub(crate) fn is_leaf(&self) -> bool {
        self.kind < JOIN
    }

    pub(crate) fn axis(&self) -> usize {
        usize::from(self.axis & 1)
    }
}

impl Scrap {
    /// Counts a piece of this size, unless it is nothing.
    pub(crate) fn add(&mut self, along: i64, across: i64, scale: f32) {
        if along > 0 && across > 0 {
            let (along, across) = (along as f32 * scale, across as f32 * scale);
            self.pieces += 1;
            self.roughness += (along * across).sqrt();
            self.edges += along + across;
        }
    }

    pub(crate) fn include(&mut self, other: &Self) {
        self.pieces += other.pieces;
        self.roughness += other.roughness;
        self.edges += other.edges;
    }
}

/// A number for each kind, such that different collections of kinds all but never have the same sum.
pub(crate) fn scramble(kind: u32) -> u64 {
    let mut bits = (u64::from(kind) + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    for factor in [0xBF58_476D_1CE4_E5B9, 0x94D0_49BB_1331_11EB] {
        bits = (bits ^ (bits >> 29)).wrapping_mul(factor);
    }
    bits ^ (bits >> 32)
}
