//! How an encoding ends, with no end symbol.
//!
//! The last byte is filled with ones, and a decoder stops where only those are left. That fails
//! only if the last codeword is itself all ones and lies within the last byte. Such a string, and
//! one that the code would lengthen, gets a further byte that says so. Both marks are rare as the
//! last byte of codewords.

/// The codewords are padded with zeros.
const ZERO_PADDED: u8 = 0xfe;
/// The string is stored as it is.
pub(super) const VERBATIM: u8 = 0xfc;

/// What an encoding holds.
pub(super) enum Contents {
    /// All but its last byte is the string.
    Verbatim,
    /// The last codeword starts before bit `stop`, and ends no later than `limit`.
    Coded {
        stop: usize,
        limit: usize,
    },
    Nothing,
}

/// Looks at the end of an encoding, which is not empty.
#[inline(always)]
pub(super) fn contents(encoded: &[u8]) -> Contents {
    match *encoded {
        [.., last] if !is_mark(last) => {
            let limit = 8 * encoded.len();
            Contents::Coded {
                stop: limit - last.trailing_ones() as usize,
                limit,
            }
        }
        [.., VERBATIM] => Contents::Verbatim,
        [.., before @ 1..=255, _] => {
            let stop = 8 * (encoded.len() - 1) - before.trailing_zeros() as usize;
            Contents::Coded { stop, limit: stop }
        }
        _ => Contents::Nothing,
    }
}

#[inline(always)]
fn is_mark(byte: u8) -> bool {
    byte | (ZERO_PADDED ^ VERBATIM) == ZERO_PADDED
}

/// The last byte of codewords as it is stored, and the byte after it, if any. That byte has its
/// `used` bits (1 to 8) at the bottom of `bits`, and the last codeword has `last_len` bits.
#[inline(always)]
pub(super) fn close(bits: u64, used: u32, last_len: u32) -> (u8, Option<u8>) {
    let zero_padded = (bits << (8 - used)) as u8;
    let padded = zero_padded | (0xff_u32 >> used) as u8;
    if padded.trailing_ones() >= 8 - used + last_len {
        (zero_padded, Some(ZERO_PADDED))
    } else {
        (padded, is_mark(padded).then_some(0xff))
    }
}
