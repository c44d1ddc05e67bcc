//! Bits that are packed low bit first, as the raw bits of repeats and of numbers are.

/// The 57 or more bits from bit `position` on, at the bottom of a word. Zeros follow the end.
pub(crate) fn peek(bytes: &[u8], position: usize) -> u64 {
    u64::from_le_bytes(ga_core::bit_io::padded_word(bytes, position / 8)) >> (position % 8)
}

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

    /// All that was written, padded with zeros.
    #[inline(always)]
    pub(crate) fn finish(self) -> &'a [u8] {
        &self.out[..self.position.div_ceil(8)]
    }
}
