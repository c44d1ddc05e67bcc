//! Lookup tables, which take several bits through a trie at once.

use foldhash::HashMap;

use super::trie::{Child, Direction, Trie};

/// The most entries of all tables together, for one direction: 2 MiB.
const MAX_ENTRIES: usize = 1 << 18;
/// The entries of the states' own tables that are expected to stay in the cache: 256 KiB.
const CACHED_ENTRIES: usize = 1 << 15;
/// The most input bits for one lookup. A table of 32 KiB fits a first-level cache.
pub(super) const MAX_WIDTH: u32 = 12;
/// The fewest input bits for which a lookup beats the trie.
pub(super) const MIN_WIDTH: u32 = 4;
/// The most output bits of one entry.
pub(super) const MAX_OUTPUT: u32 = u32::BITS;

/// What some input bits do. An entry that consumes nothing leaves them to the trie.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(8))]
pub(super) struct Entry {
    /// In the low bits, or with [`Tables::writes_bytes`] as little-endian bytes.
    pub(super) output: u32,
    /// Where the next table starts, in units of 2^[`MIN_WIDTH`] entries.
    pub(super) next: u16,
    /// The number of input bits used.
    pub(super) consumed: u8,
    /// The number of bits in `output`.
    pub(super) produced: u8,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Stride {
    /// Every entry consumes one byte, and may stop inside a phrase.
    Byte,
    /// An entry consumes as many whole inputs as fit, or else a part of one.
    Variable,
}

/// A table of 2^`width` entries for each node at which a lookup can begin.
#[derive(Clone, Debug)]
pub(super) struct Tables {
    pub(super) stride: Stride,
    pub(super) width: u32,
    pub(super) entries: Vec<Entry>,
    /// Whether the stride is variable and every output is whole bytes, which need no shifts.
    pub(super) writes_bytes: bool,
    /// The node of each table.
    nodes: Vec<u32>,
    /// The table of each node that has one, as in [`Entry::next`].
    starts: HashMap<u32, u16>,
}

impl Tables {
    /// The fastest tables that fit the bound on their size, if any do.
    pub(super) fn new(trie: &Trie, direction: Direction) -> Option<Self> {
        let by_byte = (direction == Direction::Encode).then(|| Self::build(trie, Stride::Byte, 8));
        let by_byte = by_byte.flatten();
        // Phrases that end anywhere in a byte multiply those tables, until they miss the cache.
        let is_lean = |tables: &Self| {
            tables.entries.len() <= CACHED_ENTRIES || tables.nodes.len() <= 4 * trie.roots.len()
        };
        if by_byte.as_ref().is_some_and(is_lean) {
            return by_byte;
        }
        let is_cached = |&width: &u32| width <= 8 || trie.roots.len() <= CACHED_ENTRIES >> width;
        let mut widths = (MIN_WIDTH..=MAX_WIDTH).rev().filter(is_cached);
        let variable = widths.find_map(|width| {
            // Bits that can hold no further input would only make the table larger.
            let length = trie.fixed_length.filter(|&length| length <= width as usize);
            let unused = length.map_or(0, |length| width % length as u32);
            Self::build(trie, Stride::Variable, (width - unused).max(MIN_WIDTH))
        });
        variable.or(by_byte)
    }

    fn build(trie: &Trie, stride: Stride, width: u32) -> Option<Self> {
        let mut tables = Self {
            stride,
            width,
            entries: Vec::new(),
            nodes: Vec::new(),
            starts: HashMap::default(),
            writes_bytes: stride == Stride::Variable
                && trie.leaves.iter().all(|(bits, _)| bits.len() % 8 == 0),
        };
        for &root in &trie.roots {
            tables.add(root)?;
        }
        while let Some(&node) = tables.nodes.get(tables.entries.len() >> width) {
            for input in 0..1 << width {
                let (mut entry, next) = tables.look_ahead(trie, node, input);
                if stride == Stride::Byte && entry.consumed < 8 {
                    return None;
                }
                if tables.writes_bytes {
                    let unused = MAX_OUTPUT - u32::from(entry.produced);
                    entry.output = entry.output.wrapping_shl(unused).swap_bytes();
                }
                entry.next = tables.add(next)?;
                tables.entries.push(entry);
            }
        }
        Some(tables)
    }

    /// The table of `node`, which is added if there is room.
    fn add(&mut self, node: u32) -> Option<u16> {
        let table = *self.starts.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            ((self.nodes.len() - 1) << (self.width - MIN_WIDTH)) as u16
        });
        (self.nodes.len() <= MAX_ENTRIES >> self.width).then_some(table)
    }

    pub(super) fn table_of(&self, node: u32) -> Option<u16> {
        self.starts.get(&node).copied()
    }

    pub(super) fn node_of(&self, table: u16) -> u32 {
        self.nodes[usize::from(table) >> (self.width - MIN_WIDTH)]
    }

    /// The entry for `input` at `node`, and the node that it leads to.
    fn look_ahead(&self, trie: &Trie, mut node: u32, input: u32) -> (Entry, u32) {
        let (mut entry, mut next) = (Entry::default(), node);
        for consumed in 1..=self.width {
            match trie.child(node, input >> (self.width - consumed) & 1 == 1) {
                Child::Missing => return (entry, next),
                Child::Inner(inner) => node = inner,
                Child::Leaf(rule) => {
                    let (bits, state) = &trie.leaves[rule as usize];
                    if bits.len() > (MAX_OUTPUT - u32::from(entry.produced)) as usize {
                        return (entry, next);
                    }
                    let value = bits.value_at(0, bits.len() as u32);
                    entry.output = (u64::from(entry.output) << bits.len() | value) as u32;
                    entry.produced += bits.len() as u8;
                    entry.consumed = consumed as u8;
                    (node, next) = (*state, *state);
                }
            }
        }
        if self.stride == Stride::Byte || entry.consumed == 0 {
            (entry.consumed, next) = (self.width as u8, node);
        }
        (entry, next)
    }
}
