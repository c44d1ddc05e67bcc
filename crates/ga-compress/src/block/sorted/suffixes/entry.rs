//! An entry of the suffix array: a position, a byte of the text and a flag, in 32 bits.

use crate::block::POSITION_BITS;

const _: () = assert!(POSITION_BITS + u8::BITS < u32::BITS);
/// The bits that hold a position.
pub(super) const POSITION: u32 = (1 << POSITION_BITS) - 1;
/// Set in an entry if the suffix before its own is of S type.
pub(super) const AFTER_S_TYPE: u32 = 1 << 31;
/// How many entries ahead of a scan memory is fetched.
pub(super) const AHEAD: usize = 32;

/// A byte, or the name of a span.
pub(super) trait Symbol: Copy + Ord + Into<u32> {
    const IS_BYTE: bool = size_of::<Self>() == 1;

    fn as_bytes(_text: &[Self]) -> Option<&[u8]> {
        None
    }

    #[inline(always)]
    fn index(self) -> usize {
        self.into() as usize
    }

    /// A byte fits in an entry's spare bits, which saves reading the text for it later.
    #[inline(always)]
    fn tag(self) -> u32 {
        if Self::IS_BYTE {
            self.into() << POSITION_BITS
        } else {
            0
        }
    }
}

impl Symbol for u8 {
    fn as_bytes(text: &[u8]) -> Option<&[u8]> {
        Some(text)
    }
}

impl Symbol for u32 {}

#[inline(always)]
pub(crate) fn position(entry: u32) -> usize {
    (entry & POSITION) as usize
}

/// The byte that [`Symbol::tag`] put in `entry`.
#[inline(always)]
pub(crate) fn tagged_byte(entry: u32) -> u8 {
    (entry >> POSITION_BITS) as u8
}
