//! A run as a token, which names a class of ranks and a class of lengths, and some raw bits.
//!
//! One token for both lets a codeword cover both, which wastes less than two codewords would.

use crate::code::bits::{FieldReader, FieldWriter};

/// The raw bits of each class. A class holds the next `2^bits` values.
const RANK_BITS: [u8; 21] = [
    0, 0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 4, 4, 4, 4, 5, 5, 5, 6,
];
const LEN_BITS: [u8; 12] = [0, 0, 0, 0, 1, 2, 3, 4, 5, 7, 10, 23];
// The last class holds a run as long as a block.
const _: () = assert!(LEN_BITS[11] as u32 >= crate::block::POSITION_BITS);
const TOKENS: usize = RANK_BITS.len() * LEN_BITS.len();

/// The least value of `class`.
const fn base(bits: &[u8], class: usize) -> usize {
    match class {
        0 => 0,
        _ => base(bits, class - 1) + (1 << bits[class - 1]),
    }
}

/// The class of each value.
const fn classes<const N: usize>(bits: &[u8]) -> [u8; N] {
    let (mut classes, mut value, mut class) = ([0; N], 0, 0);
    while value < N {
        class += (value == base(bits, class + 1)) as usize;
        classes[value] = class as u8;
        value += 1;
    }
    classes
}

/// The least length, less 1, of the last class.
const LONG: usize = base(&LEN_BITS, LEN_BITS.len() - 1);
static RANK_CLASS: [u8; 256] = classes(&RANK_BITS);
static LEN_CLASS: [u8; LONG + 1] = classes(&LEN_BITS);

#[derive(Clone, Copy)]
struct Meaning {
    least_len: u16,
    least_rank: u8,
    len_bits: u8,
    /// Those of the rank, and then those of the length.
    raw_bits: u8,
}

static MEANINGS: [Meaning; TOKENS] = {
    let blank = Meaning {
        least_len: 0,
        least_rank: 0,
        len_bits: 0,
        raw_bits: 0,
    };
    let (mut meanings, mut token) = ([blank; TOKENS], 0);
    while token < TOKENS {
        let (rank, len) = (token / LEN_BITS.len(), token % LEN_BITS.len());
        meanings[token] = Meaning {
            least_len: base(&LEN_BITS, len) as u16 + 1,
            least_rank: base(&RANK_BITS, rank) as u8,
            len_bits: LEN_BITS[len],
            raw_bits: RANK_BITS[rank] + LEN_BITS[len],
        };
        token += 1;
    }
    meanings
};

#[inline(always)]
pub(super) fn token_of(rank: u8, len: usize) -> u8 {
    RANK_CLASS[usize::from(rank)] * LEN_BITS.len() as u8 + LEN_CLASS[(len - 1).min(LONG)]
}

/// Writes a run's raw bits, and gives its token.
#[inline(always)]
pub(super) fn write(rank: u8, len: usize, raw: &mut FieldWriter) -> u8 {
    let token = token_of(rank, len);
    let meaning = MEANINGS[usize::from(token)];
    let high = usize::from(rank - meaning.least_rank) << meaning.len_bits;
    raw.bits(
        high | (len - usize::from(meaning.least_len)),
        meaning.raw_bits.into(),
    );
    token
}

/// The rank and the length of a run, unless `token` is none.
#[inline(always)]
pub(super) fn read(token: u8, raw: &mut FieldReader) -> Option<(u8, usize)> {
    let meaning = MEANINGS.get(usize::from(token))?;
    let bits = raw.bits(meaning.raw_bits.into());
    let rank = meaning.least_rank + (bits >> meaning.len_bits) as u8;
    let len = usize::from(meaning.least_len) + (bits & ((1 << meaning.len_bits) - 1));
    Some((rank, len))
}
