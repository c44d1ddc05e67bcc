//! Hash tables of a window's positions.
//!
//! A row holds the latest positions whose strings hash to it, each below more bits of the hash: a
//! *tag*. A *candidate* is an entry less the tag that is sought, so most false ones are too large.

use std::array::from_fn;

use crate::block::POSITION_BITS;
use crate::code::matching::word;
use crate::code::prefetch;

/// The strings of a dictionary's content.
pub(super) struct Index {
    rows: Vec<[u32; Self::WAYS]>,
    hash: Hash,
}

impl Index {
    pub(super) const WAYS: usize = 2;
    /// The length of the strings. A shorter match seldom pays for an offset into the content.
    pub(super) const HASHED: usize = 7;

    pub(super) fn new(content: &[u8]) -> Self {
        let rows_log = content.len().max(256).ilog2() - 1;
        let (mut rows, hash) = (
            vec![[0; _]; 1 << rows_log],
            Hash::new(rows_log, Self::HASHED),
        );
        for at in 0..content.len().saturating_sub(7) {
            hash.insert(&mut rows, word(content, at), at);
        }
        Self { rows, hash }
    }

    /// The candidates for the string that starts `word`.
    #[inline(always)]
    pub(super) fn find(&self, word: u64) -> [u32; Self::WAYS] {
        let (row, tag) = self.hash.of(word);
        self.rows[row].map(|entry| entry ^ tag)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Hash {
    /// Its trailing zeros push the bytes that do not count out of the product.
    factor: u64,
    shift: u32,
}

impl Hash {
    /// For 2^`rows_log` rows, and strings of `len` bytes, at most 8.
    pub(super) fn new(rows_log: u32, len: usize) -> Self {
        Self {
            factor: 0x9e37_79b1_85eb_ca87 << (64 - 8 * len),
            shift: 64 - rows_log,
        }
    }

    /// The row and the tag of the string that starts `word`.
    #[inline(always)]
    fn of(self, word: u64) -> (usize, u32) {
        let hash = word.wrapping_mul(self.factor);
        (
            (hash >> self.shift) as usize,
            ((hash >> 38) as u32) << POSITION_BITS,
        )
    }

    #[inline(always)]
    pub(super) fn prefetch<Row>(self, rows: &[Row], word: u64) {
        prefetch(rows, self.of(word).0);
    }

    /// Notes the string at `at`, and gives its candidates.
    #[inline(always)]
    pub(super) fn insert<const WAYS: usize>(
        self,
        rows: &mut [[u32; WAYS]],
        word: u64,
        at: usize,
    ) -> [u32; WAYS] {
        let (row, tag) = self.of(word);
        let old = rows[row];
        rows[row] = from_fn(|way| {
            if way == 0 {
                tag | at as u32
            } else {
                old[way - 1]
            }
        });
        old.map(|entry| entry ^ tag)
    }
}
