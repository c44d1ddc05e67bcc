//! Bits that are packed low bit first, as the raw bits of repeats and of numbers are.

use super::Damage;
use super::matching::word;

/// The 57 or more bits from bit `position` on, at the bottom of a word. Zeros follow the end.
#[inline(always)]
pub(crate) fn peek(bytes: &[u8], position: usize) -> u64 {
    u64::from_le_bytes(ga_core::bit_io::padded_word(bytes, position / 8)) >> (position % 8)
}

#[derive(Default)]
pub(crate) struct LowBitWriter<'a> {
    out: &'a mut [u8],
    /// The count of bits, and those that lie in the last, partial byte.
    position: usize,
    pending: u64,
}

impl<'a> LowBitWriter<'a> {
    /// `out` has eight bytes to spare.
    pub(crate) fn new(out: &'a mut [u8]) -> Self {
        Self::resume(out, 0)
    }

    /// The same, after `position` bits that another writer left in `out`.
    pub(crate) fn resume(out: &'a mut [u8], position: usize) -> Self {
        let pending = u64::from(out[position / 8]) & !(u64::MAX << (position % 8));
        Self {
            out,
            position,
            pending,
        }
    }

    pub(crate) fn position(&self) -> usize {
        self.position
    }

    /// Writes `value`, which has `width` bits, at most 56.
    #[inline(always)]
    pub(crate) fn put(&mut self, value: u64, width: u32) {
        let (at, held) = (self.position / 8, self.position % 8);
        let word = self.pending | value << held;
        self.out[at..at + 8].copy_from_slice(&word.to_le_bytes());
        self.position += width as usize;
        self.pending = word >> ((held + width as usize) & 56);
    }

    /// Writes `value`, below 2^22, in the exponential Golomb code of an `order` of at most 3.
    #[inline(always)]
    pub(crate) fn put_golomb(&mut self, value: usize, order: u32) {
        let value = (value + (1 << order)) as u64;
        let (width, zeros) = (value.ilog2(), value.ilog2() - order);
        self.put((2 * (value - (1 << width)) + 1) << zeros, zeros + 1 + width);
    }

    /// Writes the first `len` bits of `bytes`, after which it has only zeros.
    #[inline(always)]
    pub(crate) fn put_bits(&mut self, bytes: &[u8], len: usize) {
        for at in (0..len).step_by(56) {
            self.put(peek(bytes, at) << 8 >> 8, (len - at).min(56) as u32);
        }
    }

    /// Fills in a field that was written as zeros, at least a byte ago.
    #[inline(always)]
    pub(crate) fn patch(&mut self, position: usize, value: u64) {
        let word = peek(self.out, position / 8 * 8) | value << (position % 8);
        self.out[position / 8..][..8].copy_from_slice(&word.to_le_bytes());
    }

    /// Forgets all from `position` on.
    #[inline(always)]
    pub(crate) fn rewind(&mut self, position: usize) {
        *self = Self::resume(std::mem::take(&mut self.out), position);
    }

    /// All that was written, padded with zeros.
    #[inline(always)]
    pub(crate) fn finish(self) -> &'a [u8] {
        &self.out[..self.position.div_ceil(8)]
    }
}

/// Reads zeros past the end, so the caller must check where it stopped.
#[derive(Clone, Copy)]
pub(crate) struct LowBitReader<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) position: usize,
}

impl LowBitReader<'_> {
    #[inline(always)]
    pub(crate) fn peek(&self) -> u64 {
        #[cold]
        fn near_the_end(bytes: &[u8], position: usize) -> u64 {
            peek(bytes, position)
        }
        match self.bytes.get(self.position / 8..self.position / 8 + 8) {
            Some(bytes) => word(bytes, 0) >> (self.position % 8),
            None => near_the_end(self.bytes, self.position),
        }
    }

    /// Reads a number of `width` bits, at most 31.
    #[inline(always)]
    pub(crate) fn take(&mut self, width: u32) -> usize {
        let value = self.peek() as usize & ((1 << width) - 1);
        self.position += width as usize;
        value
    }

    /// Reads what [`put_golomb`](LowBitWriter::put_golomb) wrote. A longer run of zeros than any
    /// count needs gives a number from 2^22 - 1 to 2^27.
    #[inline(always)]
    pub(crate) fn golomb(&mut self, order: u32) -> usize {
        let word = self.peek();
        let zeros = (word | 1 << 22).trailing_zeros();
        let top = 1 << (zeros + order);
        self.position += (2 * zeros + 1 + order) as usize;
        (top | (word >> (zeros + 1)) as usize & (top - 1)) - (1 << order)
    }

    pub(crate) fn take_bytes(&mut self, out: &mut [u8]) {
        let mut at = 0;
        while let Some(bytes) = out[at..].first_chunk_mut() {
            *bytes = self.peek().to_le_bytes();
            (at, self.position) = (at + 7, self.position + 56);
        }
        out[at..].fill_with(|| self.take(8) as u8);
    }

    /// Whether nothing is left but zeros to the end of the byte, which is byte `len - 1`.
    pub(crate) fn ends_at(&self, len: usize) -> bool {
        self.position.div_ceil(8) == len
            && self.peek() & !(u64::MAX << (8 * len - self.position)) == 0
    }

    /// Damage at the current place.
    pub(crate) fn damage(&self, what: &'static str) -> Damage {
        let offset = (self.position / 8).min(self.bytes.len());
        Damage { offset, what }
    }
}
