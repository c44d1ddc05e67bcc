//! The hash table that remembers where strings were seen.

use std::array::from_fn;

use crate::block::POSITION_BITS;
use crate::code::matching::word;
use crate::code::prefetch;

/// The most bytes that a hash covers, all of which must lie in the block.
pub(super) const MAX_HASHED: usize = 16;

/// An earlier position, if its tag agreed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Candidate(u32);

impl Candidate {
    #[inline(always)]
    pub(super) fn position(self) -> Option<usize> {
        (self.0 >> POSITION_BITS == 0).then_some(self.0 as usize)
    }
}

/// An entry is a position in its low bits, and above it more bits of the hash: a *tag*. Most false
/// candidates fail on the tag, which spares a cache miss on their bytes.
///
/// Each row holds the latest `WAYS` positions whose strings hash to it. Positions must be inserted
/// in rising order from 1, since an empty entry stands for position 0.
pub(super) struct Table<'a, const WAYS: usize> {
    plain: &'a [u8],
    rows: &'a mut [[u32; WAYS]],
    shift: u32,
    /// A factor's trailing zeros push the bytes that do not count out of the product.
    factors: [u64; 2],
}

impl<'a, const WAYS: usize> Table<'a, WAYS> {
    /// An empty table of at most `2^hash_log` entries, for strings of `len` bytes.
    #[inline(always)]
    pub(super) fn new(
        plain: &'a [u8],
        entries: &'a mut Vec<u32>,
        hash_log: u32,
        len: usize,
    ) -> Self {
        debug_assert!(plain.len() <= 1 << POSITION_BITS && len <= MAX_HASHED);
        let hash_log = (plain.len().ilog2() + 1).clamp(8, hash_log);
        entries.clear();
        entries.resize(1 << hash_log, 0);
        let keeping =
            |factor: u64, bytes: usize| factor.unbounded_shl(8 * (8 - bytes.min(8)) as u32);
        Self {
            plain,
            rows: entries.as_chunks_mut().0,
            shift: 32 - hash_log + WAYS.ilog2(),
            factors: [
                keeping(0x9e37_79b1_85eb_ca87, len),
                keeping(0xc2b2_ae3d_27d4_eb4f, len.saturating_sub(8)),
            ],
        }
    }

    #[inline(always)]
    fn hash(&self, at: usize) -> u32 {
        let bytes = &self.plain[at..at + MAX_HASHED];
        let [first, second] = self.factors;
        let sum = word(bytes, 0)
            .wrapping_mul(first)
            .wrapping_add(word(bytes, 8).wrapping_mul(second));
        (sum >> 32) as u32
    }

    /// Notes the string at `at`, and gives those that were in its row, the latest first.
    #[inline(always)]
    pub(super) fn insert(&mut self, at: usize) -> [Candidate; WAYS] {
        let hash = self.hash(at);
        let (row, tag) = (
            &mut self.rows[(hash >> self.shift) as usize],
            hash << POSITION_BITS,
        );
        let old = *row;
        *row = from_fn(|way| {
            if way == 0 {
                tag | at as u32
            } else {
                old[way - 1]
            }
        });
        from_fn(|way| Candidate(old[way] ^ tag))
    }

    #[inline(always)]
    pub(super) fn prefetch(&self, at: usize) {
        prefetch(self.rows, (self.hash(at) >> self.shift) as usize);
    }
}
