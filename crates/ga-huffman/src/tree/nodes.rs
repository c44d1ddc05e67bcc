//! The numbered nodes of an adaptive Huffman tree, and the sibling transformation.
//!
//! Weights never fall as numbers rise, and siblings are numbered `2i` and `2i + 1`, so a node's
//! last bit is the bit on the edge above it. Nodes of equal weight form a *run*. As in Knuth's
//! "Dynamic Huffman coding" (1985), each run records its highest node, so a step of the update
//! takes constant time however many nodes tie.

use ga_core::Bits;

/// Marks the content of a leaf; the other bits are its symbol.
pub(crate) const LEAF: u32 = 1 << 31;

/// One position in the tree.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    /// The root holds `u64::MAX` here, so that it ties with nothing and is never updated.
    pub(crate) weight: u64,
    /// Stays with the position when subtrees are swapped.
    pub(crate) parent: u32,
    /// `LEAF | symbol`, or the number of the child on bit 0.
    pub(crate) content: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Nodes {
    pub(crate) slots: Vec<Slot>,
    /// The node that holds each symbol.
    pub(crate) leaves: Vec<u32>,
    /// For each node that ties with the next one, its run.
    runs: Vec<u32>,
    /// For each run, its highest node; for a run not in use, the next such run.
    leaders: Vec<u32>,
    free_run: u32,
}

impl Nodes {
    /// The Huffman tree for `weights`: 1 to 2^30 of them, all positive, with a sum of at most 2^63.
    ///
    /// Nodes are numbered as Huffman's algorithm takes them: leaves before inner nodes of equal
    /// weight, and earlier symbols first. A lone symbol hangs on the root's bit 0.
    pub(crate) fn new(weights: &[u64]) -> Self {
        let mut order: Vec<usize> = (0..weights.len()).collect();
        order.sort_by_key(|&symbol| weights[symbol]);
        let mut order = order.into_iter().peekable();

        let root = (2 * weights.len() - 2).max(1);
        let mut slots: Vec<Slot> = Vec::with_capacity(root + 1);
        let slot = |weight, content| Slot {
            weight,
            parent: root as u32,
            content,
        };
        let mut pair = 0;
        while slots.len() < root {
            let inner = slots
                .get(pair..pair + 2)
                .map_or(u64::MAX, |two| two[0].weight + two[1].weight);
            if let Some(symbol) = order.next_if(|&symbol| weights[symbol] <= inner) {
                slots.push(slot(weights[symbol], LEAF | symbol as u32));
            } else {
                slots.push(slot(inner, pair as u32));
                pair += 2;
            }
        }
        slots.push(slot(u64::MAX, pair as u32));

        let mut nodes = Self {
            slots,
            leaves: vec![0; weights.len()],
            runs: vec![0; root],
            leaders: (1..=weights.len() as u32).collect(),
            free_run: 0,
        };
        for node in (0..root).rev() {
            nodes.adopt(node);
            nodes.join_run(node);
        }
        nodes
    }

    #[inline]
    pub(crate) fn root(&self) -> usize {
        self.slots.len() - 1
    }

    /// Appends the bits on the path from the root to `node`.
    pub(crate) fn write_path(&self, mut node: usize, output: &mut Bits) {
        let (mut word, mut len) = (0, 0);
        while node < self.root() {
            if len == u64::BITS {
                self.write_path(node, output);
                break;
            }
            word |= (node as u64 & 1) << len;
            len += 1;
            node = self.slots[node].parent as usize;
        }
        output.push_value(word, len);
    }

    /// Runs the sibling transformation from `node` up to the root.
    pub(crate) fn increment(&mut self, mut node: usize) {
        let root = self.root();
        while node < root {
            if self.ties_with_next(node) {
                let leader = self.leaders[self.runs[node] as usize] as usize;
                self.swap(node, leader);
                node = leader;
            }
            self.leave_run(node);
            self.slots[node].weight += 1;
            self.join_run(node);
            node = self.slots[node].parent as usize;
        }
    }

    #[inline]
    fn ties_with_next(&self, node: usize) -> bool {
        self.slots[node].weight == self.slots[node + 1].weight
    }

    /// Exchanges the subtrees at two nodes of equal weight.
    #[inline]
    fn swap(&mut self, a: usize, b: usize) {
        (self.slots[a].content, self.slots[b].content) =
            (self.slots[b].content, self.slots[a].content);
        self.adopt(a);
        self.adopt(b);
    }

    /// Points the symbol or the children that `node` holds back at it.
    #[inline]
    fn adopt(&mut self, node: usize) {
        let content = self.slots[node].content;
        if content & LEAF != 0 {
            self.leaves[(content ^ LEAF) as usize] = node as u32;
        } else {
            self.slots[content as usize].parent = node as u32;
            self.slots[content as usize + 1].parent = node as u32;
        }
    }

    /// Takes `leader` off the top of its run, if it is in one. A run of one node is dissolved.
    #[inline]
    fn leave_run(&mut self, leader: usize) {
        if leader == 0 || !self.ties_with_next(leader - 1) {
            return;
        }
        let run = self.runs[leader - 1];
        self.leaders[run as usize] = if leader >= 2 && self.ties_with_next(leader - 2) {
            leader as u32 - 1
        } else {
            std::mem::replace(&mut self.free_run, run)
        };
    }

    /// Puts `node` at the bottom of the next node's run, if they tie.
    #[inline]
    fn join_run(&mut self, node: usize) {
        if !self.ties_with_next(node) {
            return;
        }
        self.runs[node] = if self.ties_with_next(node + 1) {
            self.runs[node + 1]
        } else {
            let run = self.free_run;
            self.free_run = std::mem::replace(&mut self.leaders[run as usize], node as u32 + 1);
            run
        };
    }
}
