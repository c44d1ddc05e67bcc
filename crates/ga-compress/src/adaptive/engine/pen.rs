//! Writes codewords, high bit first.

use std::array::from_fn;
use std::ops::Range;

use super::GRAIN;
use crate::adaptive::bits::window;
use crate::adaptive::model::{MAX_LEN, Word};

/// More than the bytes that a grain fills. It is a power of two, so a mask keeps indices in range.
pub(super) const GRAIN_ROOM: usize = 64;
const _: () = assert!(GRAIN * MAX_LEN as usize / 8 < GRAIN_ROOM);

/// The grains that are packed at a time.
pub(super) const BATCH: usize = 4;
/// The groups of eight codewords in a batch.
const EIGHTS: usize = BATCH * GRAIN / 8;
/// The most bits that fit in a word beside a partial byte.
const MOST_BITS: u32 = 56;

/// A codeword above its length.
pub(super) fn entry(word: &Word) -> u32 {
    u32::from(word.code()) << 8 | u32::from(word.len)
}

/// The entries of a few grains, laid out so that vector instructions can join neighbours.
pub(super) struct Batch([[u32; EIGHTS]; 8]);

/// A batch's codewords, joined in fours.
pub(super) struct Joined {
    /// By half of an eight, and then by eight.
    bits: [[u64; EIGHTS]; 2],
    lens: [[u32; EIGHTS]; 2],
    /// The same by eights, of use where they fit.
    whole_bits: [u64; EIGHTS],
    whole_lens: [u32; EIGHTS],
}

impl Batch {
    pub(super) fn new() -> Self {
        Self([[0; EIGHTS]; 8])
    }

    #[inline(always)]
    pub(super) fn set(&mut self, grain: usize, eight: usize, at: usize, entry: u32) {
        self.0[at][grain * GRAIN / 8 + eight] = entry;
    }

    #[inline(always)]
    pub(super) fn join(&self, joined: &mut Joined) {
        let two = |a: u32, b: u32| ((a >> 8) << (b % 32) | b >> 8, (a + b) % 32);
        for half in 0..2 {
            for eight in 0..EIGHTS {
                let entry = |at: usize| self.0[4 * half + at][eight];
                let (front, back) = (two(entry(0), entry(1)), two(entry(2), entry(3)));
                joined.bits[half][eight] = u64::from(front.0) << back.1 | u64::from(back.0);
                joined.lens[half][eight] = front.1 + back.1;
            }
        }
        let Joined { bits, lens, .. } = joined;
        joined.whole_bits =
            from_fn(|eight| bits[0][eight].wrapping_shl(lens[1][eight]) | bits[1][eight]);
        joined.whole_lens = from_fn(|eight| lens[0][eight] + lens[1][eight]);
    }
}

impl Joined {
    pub(super) fn new() -> Self {
        Self {
            bits: [[0; _]; 2],
            lens: [[0; _]; 2],
            whole_bits: [0; _],
            whole_lens: [0; _],
        }
    }
}

/// A place in the output. All bits before it are written, and zeros fill their last byte.
#[derive(Clone, Copy, Default)]
pub(super) struct Pen {
    /// The bits last written, at the bottom.
    bits: u64,
    pub(super) position: usize,
}

impl Pen {
    /// Starts at the first bit of a byte.
    pub(super) fn at(position: usize) -> Self {
        Self { bits: 0, position }
    }

    /// Writes from 1 to [`MOST_BITS`] bits.
    #[inline(always)]
    fn put(&mut self, bytes: &mut [u8], bits: u64, len: u32) {
        let at = self.position / 8;
        self.bits = self.bits.wrapping_shl(len) | bits;
        self.position += len as usize;
        let word = self
            .bits
            .wrapping_shl((8 * at).wrapping_sub(self.position) as u32);
        bytes[at..at + 8].copy_from_slice(&word.to_be_bytes());
    }

    pub(super) fn write(&mut self, bytes: &mut [u8], entries: impl IntoIterator<Item = u32>) {
        for entry in entries {
            self.put(bytes, (entry >> 8).into(), entry % 256);
        }
    }

    /// Writes one grain of a batch.
    #[inline(always)]
    pub(super) fn write_grain(&mut self, bytes: &mut [u8], joined: &Joined, grain: usize) {
        let start = self.position / 8;
        let page: &mut [u8; GRAIN_ROOM + 8] = bytes[start..]
            .first_chunk_mut()
            .expect("there is room for every grain");
        let (mut bits, mut position) = (self.bits, self.position as u32 % 8);
        let mut put = |more: u64, len: u32| {
            let whole = position & (8 * GRAIN_ROOM as u32 - 8);
            (bits, position) = (bits.wrapping_shl(len) | more, position + len);
            let word = bits.wrapping_shl(whole.wrapping_sub(position));
            page[whole as usize / 8..][..8].copy_from_slice(&word.to_be_bytes());
        };
        let eights: [usize; GRAIN / 8] = from_fn(|eight| grain % BATCH * GRAIN / 8 + eight);
        for eight in eights {
            if joined.whole_lens[eight] <= MOST_BITS {
                put(joined.whole_bits[eight], joined.whole_lens[eight]);
            } else {
                put(joined.bits[0][eight], joined.lens[0][eight]);
                put(joined.bits[1][eight], joined.lens[1][eight]);
            }
        }
        *self = Self {
            bits,
            position: 8 * start + position as usize,
        };
    }

    /// Copies bits that start a byte, at least eight bytes further on.
    #[inline(always)]
    pub(super) fn append(&mut self, bytes: &mut [u8], bits: Range<usize>) {
        let (mut pen, mut from) = (*self, bits.start / 8);
        for _ in 0..bits.len() / MOST_BITS as usize {
            pen.put(
                bytes,
                window(bytes, 8 * from) >> (64 - MOST_BITS),
                MOST_BITS,
            );
            from += MOST_BITS as usize / 8;
        }
        let len = (bits.end - 8 * from) as u32;
        if len > 0 {
            pen.put(bytes, window(bytes, 8 * from) >> (64 - len), len);
        }
        *self = pen;
    }
}
