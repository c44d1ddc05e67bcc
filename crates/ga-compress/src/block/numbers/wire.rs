//! The limits, flags and signed field that the payload's writer and reader share.

use crate::code::Damage;
use crate::stream::{Fields, put_wide_varint};

pub(super) const MAX_SECTIONS: usize = 64;
pub(super) const MAX_TAPS: usize = 32;
/// A span of predictions is a multiple of so many numbers, which is a word of a mask.
pub(super) const SPAN_UNIT: usize = 64;

// A section's first byte is one of four modes, and two flags.
pub(super) const INTEGER: u8 = 0;
pub(super) const DIVIDE: u8 = 1;
pub(super) const MULTIPLY: u8 = 2;
pub(super) const DICTIONARY: u8 = 3;
pub(super) const MODE: u8 = 3;
pub(super) const HAS_FILL: u8 = 4;
pub(super) const HAS_CORRECTIONS: u8 = 8;

/// Appends a signed number: zigzag, and then seven bits to a byte.
pub(crate) fn put_signed(out: &mut Vec<u8>, value: i64) {
    put_wide_varint(out, ((value << 1) ^ (value >> 63)).cast_unsigned());
}

pub(crate) fn signed(fields: &mut Fields) -> Result<i64, Damage> {
    let zigzag = fields.wide_varint(10)?;
    Ok((zigzag >> 1).cast_signed() ^ -(zigzag & 1).cast_signed())
}
