//! Collects a parse as the three parts of a payload.

use std::hint::select_unpredictable as select;

use super::symbols::{
    DIRECT, FIRST_MATCH_SYMBOL, FIRST_OFFSET_SYMBOL, FIRST_OFFSETS, MIN_MATCH, RECENT,
    long_length_code, offset_code,
};
use crate::code::low_bits::LowBitWriter;
use crate::code::room;

/// Literals are copied this many bytes at a time.
const CHUNK: usize = 32;

/// A copy of `len` bytes to `start`, from `offset` bytes before it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Match {
    pub(super) start: usize,
    pub(super) len: usize,
    pub(super) offset: usize,
}

impl Match {
    #[inline(always)]
    pub(super) fn end(self) -> usize {
        self.start + self.len
    }
}

/// What a block was parsed into.
pub(super) struct Parse<'a> {
    pub(super) literals: &'a [u8],
    pub(super) symbols: &'a [u8],
    pub(super) extra_bits: &'a [u8],
    /// The count of those bits.
    pub(super) extra_len: usize,
}

#[derive(Default)]
pub(super) struct Buffers {
    literals: Vec<u8>,
    symbols: Vec<u8>,
    extra_bits: Vec<u8>,
}

pub(super) struct SequenceWriter<'a, 'p> {
    plain: &'p [u8],
    /// The end of the last match.
    pub(super) done: usize,
    pub(super) recent: [usize; RECENT],
    literals: &'a mut [u8],
    literal_count: usize,
    symbols: &'a mut [[u8; 3]],
    count: usize,
    extra_bits: LowBitWriter<'a>,
}

impl<'a, 'p> SequenceWriter<'a, 'p> {
    #[inline(always)]
    pub(super) fn new(plain: &'p [u8], buffers: &'a mut Buffers) -> Self {
        let len = plain.len();
        Self {
            plain,
            done: 0,
            recent: FIRST_OFFSETS,
            literals: room(&mut buffers.literals, len + CHUNK),
            literal_count: 0,
            symbols: room(&mut buffers.symbols, 3 * (len / MIN_MATCH))
                .as_chunks_mut()
                .0,
            count: 0,
            // A sequence's extra bits take fewer bytes than it stands for.
            extra_bits: LowBitWriter::new(room(&mut buffers.extra_bits, len + 8)),
        }
    }

    /// Adds the literals since the last match, and then `found`.
    #[inline(always)]
    pub(super) fn push(&mut self, found: Match) {
        let Match { start, len, offset } = found;
        let literal_len = start - self.done;
        let (from, to) = (
            &self.plain[self.done..],
            &mut self.literals[self.literal_count..],
        );
        match from.get(..CHUNK) {
            Some(chunk) if literal_len <= CHUNK => to[..CHUNK].copy_from_slice(chunk),
            _ => to[..literal_len].copy_from_slice(&from[..literal_len]),
        }
        self.literal_count += literal_len;
        self.done = start + len;

        let [first, second, third] = self.recent;
        let (is_first, is_second) = (offset == first, offset == second);
        let is_near = is_first | is_second;
        let is_recent = is_near | (offset == third);
        self.recent = [
            offset,
            select(is_first, second, first),
            select(is_near, third, second),
        ];
        let (new_code, offset_extra, offset_bits) = offset_code(offset);
        let rank = u8::from(!is_first) + u8::from(!is_near);
        let offset_code = select(is_recent, rank, new_code);
        let (offset_extra, offset_bits) = (
            select(is_recent, 0, offset_extra),
            select(is_recent, 0, offset_bits),
        );

        let literal_code = self.length_code(literal_len);
        self.extra_bits.put(offset_extra as u64, offset_bits);
        let match_code = self.length_code(len - MIN_MATCH);
        self.symbols[self.count] = [
            literal_code,
            FIRST_OFFSET_SYMBOL as u8 + offset_code,
            FIRST_MATCH_SYMBOL as u8 + match_code,
        ];
        self.count += 1;
    }

    /// Gives the code of a length, and writes its extra bits.
    #[inline(always)]
    fn length_code(&mut self, value: usize) -> u8 {
        if value < DIRECT {
            return value as u8;
        }
        let (code, bits) = long_length_code(value);
        self.extra_bits.put((value - (1 << bits)) as u64, bits);
        code as u8
    }

    /// Adds the literals after the last match.
    #[inline(always)]
    pub(super) fn finish(self) -> Parse<'a> {
        let rest = &self.plain[self.done..];
        let literals = &mut self.literals[..self.literal_count + rest.len()];
        literals[self.literal_count..].copy_from_slice(rest);
        Parse {
            literals,
            symbols: self.symbols[..self.count].as_flattened(),
            extra_len: self.extra_bits.position(),
            extra_bits: self.extra_bits.finish(),
        }
    }
}
