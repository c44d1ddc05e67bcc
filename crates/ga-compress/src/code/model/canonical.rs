//! Canonical codewords from their lengths.

use super::{Edge, MAX_LEN};
use crate::code::packer;

/// An edge that has a codeword.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Word {
    pub(crate) symbol: u16,
    pub(crate) next: u16,
    /// The codeword, followed by zeros up to [`MAX_LEN`] bits.
    pub(crate) padded: u16,
    pub(crate) len: u8,
}

impl Word {
    pub(crate) fn is_all_ones(&self) -> bool {
        self.code().trailing_ones() == self.len.into()
    }

    pub(crate) fn code(&self) -> u16 {
        self.padded >> (MAX_LEN - self.len)
    }
}

/// Writes the codewords of `row` in rising order at the start of `words`, which has room for the
/// whole row, and counts them. Shorter codewords come first, then those of earlier symbols.
#[inline(always)]
pub(crate) fn assign_words(row: &[Edge], words: &mut [Word]) -> usize {
    let word = |edge: &Edge| Word {
        symbol: edge.symbol,
        next: edge.next,
        padded: 0,
        len: edge.len,
    };
    // Taking 1 from the lengths puts the edges without a codeword last.
    let class = |edge: &Edge| usize::from(edge.len.wrapping_sub(1) % 16);
    let mut places = [0u16; 16];
    for edge in row {
        places[class(edge)] += 1;
    }
    let count = row.len() - usize::from(places[15]);
    let mut before = 0;
    for place in &mut places {
        before += std::mem::replace(place, before);
    }
    for edge in row {
        let place = &mut places[class(edge)];
        words[usize::from(*place)] = word(edge);
        *place += 1;
    }
    let mut padded = 0;
    for word in &mut words[..count] {
        word.padded = padded;
        padded += 1 << (MAX_LEN - word.len);
    }
    count
}

/// Fills `entries` with the packer's entry for the same codewords, in the order of their `lens`.
/// That of a length of 0 means nothing.
#[inline(always)]
pub(crate) fn assign_entries(lens: impl Iterator<Item = u8> + Clone, entries: &mut [u32]) {
    let mut next = [0u32; 16];
    for (len, rank) in lens.clone().zip(&mut *entries) {
        let count = &mut next[usize::from(len % 16)];
        (*rank, *count) = (*count, *count + 1);
    }
    let mut code = 0;
    for next in &mut next[1..] {
        code = 2 * (code + std::mem::replace(next, code));
    }
    for (len, rank) in lens.zip(entries) {
        *rank = packer::entry((next[usize::from(len % 16)] + *rank) as u16, len);
    }
}
