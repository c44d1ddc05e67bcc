//! Decoding a prefix code: a walk down one trie, and a table that takes it several bits at once.

use super::FOREIGN;
use crate::machine::Graph;
use crate::tries::Tries;
use crate::{Bits, DecodeError};

/// The widest index: 2¹¹ entries of 8 bytes leave one state's row in the first-level cache.
const MAX_WIDTH: u32 = 11;
/// The entries that a table may have however few transitions there are.
const MIN_BUDGET: usize = 1 << 16;
/// An entry's length takes this many bits, and its symbol the other 28.
const LENGTH_BITS: u32 = 4;

/// Where the next `width` bits lead from a state.
#[derive(Clone, Copy, Debug, Default)]
struct Entry {
    /// The next state's root if a codeword ends within the bits; otherwise the node they reach.
    node: u32,
    /// The symbol, above the number of bits used, which is 0 if no codeword fits.
    symbol_and_length: u32,
}

/// A row of `1 << width` entries for each state of a binary prefix code.
#[derive(Clone, Debug)]
pub(crate) struct Lookup {
    width: u32,
    entries: Vec<Entry>,
}

impl Lookup {
    pub(crate) fn new(graph: &Graph, tries: &Tries) -> Self {
        let row_budget = (2 * graph.edges.len()).max(MIN_BUDGET) / graph.state_count();
        let width = row_budget
            .max(2)
            .ilog2()
            .min(tries.depth.clamp(1, MAX_WIDTH));
        let mut entries = vec![Entry::default(); graph.state_count() << width];
        for (state, row) in entries.chunks_exact_mut(1 << width).enumerate() {
            fill(row, tries, state as u32, 0);
        }
        Self { width, entries }
    }
}

/// Fills the entries whose indices start with the `depth` bits that lead to `node`.
fn fill(entries: &mut [Entry], tries: &Tries, node: u32, depth: u32) {
    if let Some(edge) = tries.ending(node).first() {
        entries.fill(Entry {
            node: edge.next,
            symbol_and_length: edge.symbol << LENGTH_BITS | depth,
        });
    } else if let [entry] = entries {
        entry.node = node;
        entry.symbol_and_length = depth;
    } else {
        let half = entries.len() / 2;
        for (bit, entries) in (0..).zip(entries.chunks_exact_mut(half)) {
            if let Some(child) = tries.child(node, bit) {
                fill(entries, tries, child, depth + 1);
            }
        }
    }
}

/// The one reading that the input of a prefix code can have.
#[derive(Clone, Debug)]
pub(super) struct Cursor<'a> {
    tries: &'a Tries,
    node: u32,
    offset: usize,
    /// Where the codeword being read starts.
    word_start: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(tries: &'a Tries, start: u32) -> Self {
        Self {
            tries,
            node: start,
            offset: 0,
            word_start: 0,
        }
    }

    #[inline]
    pub(super) fn read(
        &mut self,
        letter: u32,
        emit: &mut impl FnMut(u32),
    ) -> Result<(), DecodeError> {
        let offset = self.offset;
        let child = self.tries.child(self.node, letter);
        self.node = child.ok_or(DecodeError::UnexpectedLetter { offset })?;
        self.offset += 1;
        if let Some(edge) = self.tries.ending(self.node).first() {
            emit(edge.symbol);
            self.node = edge.next;
            self.word_start = self.offset;
        }
        Ok(())
    }

    /// Packs letters numbered 0 and 1, so that they too go through the table.
    pub(super) fn read_binary(
        &mut self,
        lookup: &Lookup,
        letters: impl Iterator<Item = u32>,
        emit: &mut impl FnMut(u32),
    ) -> Result<(), DecodeError> {
        let mut letters = letters.peekable();
        let known = std::iter::from_fn(|| letters.next_if(|&letter| letter != FOREIGN));
        self.read_bits(lookup, &known.map(|letter| letter == 1).collect(), emit)?;
        letters.try_for_each(|letter| self.read(letter, emit))
    }

    pub(super) fn read_bits(
        &mut self,
        lookup: &Lookup,
        bits: &Bits,
        emit: &mut impl FnMut(u32),
    ) -> Result<(), DecodeError> {
        let base = self.offset;
        while self.offset - base < bits.len() {
            let at = self.offset - base;
            let window = bits.value_at(at, 64);
            let available = (bits.len() - at).min(64) as u32;
            // Long codewords, the last few bits and all errors are left to the plain walk.
            if !self.read_window(lookup, window, available, emit) {
                self.read((window >> 63) as u32, emit)?;
            }
        }
        Ok(())
    }

    /// Takes what the table can from the top `available` bits of `window`, and says if any.
    #[inline]
    fn read_window(
        &mut self,
        lookup: &Lookup,
        mut window: u64,
        available: u32,
        emit: &mut impl FnMut(u32),
    ) -> bool {
        let (mut node, mut used, mut whole) = (self.node, 0, None);
        while used + lookup.width <= available && self.tries.is_root(node) {
            let index = (node as usize) << lookup.width | (window >> (64 - lookup.width)) as usize;
            let entry = lookup.entries[index];
            let length = entry.symbol_and_length % (1 << LENGTH_BITS);
            if length == 0 {
                break;
            }
            window <<= length;
            used += length;
            node = entry.node;
            if self.tries.is_root(node) {
                emit(entry.symbol_and_length >> LENGTH_BITS);
                whole = Some(used);
            }
        }
        if let Some(whole) = whole {
            self.word_start = self.offset + whole as usize;
        }
        self.node = node;
        self.offset += used as usize;
        used > 0
    }

    pub(super) fn finish(self) -> Result<(), DecodeError> {
        let offset = self.word_start;
        if offset < self.offset {
            return Err(DecodeError::Truncated { offset });
        }
        Ok(())
    }
}
