//! The tree over 256 leaves, in fixed arrays, with the same numbering as the general one.

use std::hint::select_unpredictable;

use crate::tree::nodes::{self, Nodes};

pub(super) const ROOT: usize = 510;

/// The content of the leaf for a byte is `LEAF + 2 * byte`.
pub(super) const LEAF: usize = 512;

/// Room for every content, and for a search to run past the root. Masking an index with
/// `SIZE - 1` does away with its bounds check.
const SIZE: usize = 1024;

#[derive(Clone, Debug)]
pub(super) struct ByteTree {
    /// `u64::MAX` from the root on, so that those tie with nothing.
    pub(super) weights: [u64; SIZE],
    /// What each node holds: a leaf, or the number of its child on bit 0.
    pub(super) contents: [u16; SIZE],
    /// For a node, its parent; for a leaf's content, its node. So a swap treats both alike.
    above: [u16; SIZE],
}

impl ByteTree {
    pub(super) fn new(weights: &[u64; 256]) -> Self {
        let mut tree = Self {
            weights: [u64::MAX; SIZE],
            contents: [0; SIZE],
            above: [0; SIZE],
        };
        for (node, slot) in Nodes::new(weights).slots.iter().enumerate() {
            tree.weights[node] = slot.weight;
            let content = match slot.content.checked_sub(nodes::LEAF) {
                Some(byte) => LEAF as u32 + 2 * byte,
                None => slot.content,
            };
            tree.place(content as u16, node);
        }
        tree
    }

    #[inline]
    pub(super) fn leaf(&self, byte: u8) -> usize {
        self.parent(LEAF + 2 * usize::from(byte))
    }

    #[inline]
    pub(super) fn parent(&self, node: usize) -> usize {
        usize::from(self.above[node])
    }

    #[inline]
    pub(super) fn ties_with_next(&self, node: usize) -> bool {
        self.weights[node] == self.weights[node + 1]
    }

    /// Runs the sibling transformation from `node` up to the root.
    #[inline]
    pub(super) fn increment(&mut self, mut node: usize) {
        while node < ROOT {
            if self.ties_with_next(node) {
                let leader = self.leader(node);
                let (ours, theirs) = (self.contents[node], self.contents[leader]);
                self.place(theirs, node);
                self.place(ours, leader);
                node = leader;
            }
            self.weights[node] += 1;
            node = self.parent(node);
        }
    }

    /// The highest node that weighs the same as `node`, which ties with the next.
    ///
    /// Ties are rare and short, so a bisection when one is met costs less than keeping a record
    /// of the runs at every step.
    #[inline]
    fn leader(&self, node: usize) -> usize {
        let ties = |other: usize| self.weights[other % SIZE] == self.weights[node];
        let advance =
            |at: usize, step: &usize| select_unpredictable(ties(at + step), at + step, at);
        let mut leader = node + 1;
        if ties(leader + 8) {
            leader = [128, 64, 32, 16, 8].iter().fold(leader, advance);
        }
        [4, 2, 1].iter().fold(leader, advance) % SIZE
    }

    #[inline]
    fn place(&mut self, content: u16, node: usize) {
        self.contents[node] = content;
        let pair = usize::from(content) & (SIZE - 2);
        self.above[pair..pair + 2].fill(node as u16);
    }
}
