//! Decoding a prefix code: a walk down one trie, and a table that takes it several bits at once.

use crate::lookup::{LENGTH_BITS, Lookup};
use crate::tries::{FOREIGN, Tries};
use crate::{Bits, DecodeError};

/// The one reading that the input of a prefix code can have.
#[derive(Clone, Debug)]
pub(super) struct PrefixDecoder<'a> {
    tries: &'a Tries,
    node: u32,
    offset: usize,
    /// Where the codeword being read starts.
    word_start: usize,
}

impl<'a> PrefixDecoder<'a> {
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
