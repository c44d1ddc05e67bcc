//! Runs a book: its tables for each direction, and their loops.

use std::array::from_fn;

use super::{Book, Edge, MAX_LEN, MAX_STATES, Sorted};
use crate::code::low_bits::{LowBitReader, LowBitWriter};
use crate::code::matching::word;
use crate::code::{Cpu, Damage};

/// The most bits that a byte takes: an escape, and itself.
pub(super) const MAX_WORD_LEN: u32 = MAX_LEN as u32 + 8;
/// From so many bytes on, the body says where each of its quarters starts. The four are decoded
/// at once, since each lookup waits for the one before it.
const LEAST_SPLIT: usize = 256;
const LANES: usize = 4;
/// The lookups that one load of 56 bits serves.
const ROUND: usize = 5;
/// So many rounds go to a buffer, whose lanes need no register each to be found.
const BATCH: usize = 64;
const TABLE_LEN: usize = 1 << MAX_LEN;

/// The bits that hold the size of a lane of `len` bytes.
fn size_bits(len: usize) -> u32 {
    (len * MAX_WORD_LEN as usize).ilog2() + 1
}

/// The encoder's table.
pub(crate) struct Words {
    next: [u8; 256],
    state_bits: u32,
    /// By state and byte: the codeword, above 8 bits for its length.
    words: Box<[[u32; 256]; MAX_STATES]>,
}

impl Default for Words {
    fn default() -> Self {
        Self {
            next: [0; _],
            state_bits: 0,
            words: zeroed([0; 256]),
        }
    }
}

impl Words {
    #[inline(always)]
    pub(crate) fn set(&mut self, book: &Book) {
        (self.next, self.state_bits) = (book.next, book.state_bits());
        let mut sorted = Sorted::default();
        for (row, words) in book.rows().zip(&mut *self.words) {
            sorted.fill(row, |edge| edge.symbol);
            // Without an escape, the other bytes get a length that no codeword has.
            let (mut escape, mut escape_len, mut used) = (0, u32::from(MAX_LEN) + 1, 0);
            words.fill(0);
            for len in 1..=u32::from(MAX_LEN) {
                sorted.visit(len as usize, &mut used, |symbol, code| {
                    match words.get_mut(usize::from(symbol)) {
                        Some(word) => *word = (code as u32) << 8 | len,
                        None => (escape, escape_len) = (code as u32, len),
                    }
                });
            }
            for (word, byte) in words.iter_mut().zip(0..256) {
                let escaped = (escape | byte << escape_len) << 8 | (escape_len + 8);
                *word = if *word == 0 { escaped } else { *word };
            }
        }
    }

    /// The codeword of `byte` in `state`, and its length.
    #[inline(always)]
    pub(super) fn get(&self, state: u8, byte: u8) -> (u64, u32) {
        let word = self.words[usize::from(state) % MAX_STATES][usize::from(byte)];
        (u64::from(word >> 8), word % 256)
    }

    /// The bits of all `bytes` but the first.
    #[inline(always)]
    pub(crate) fn cost(&self, bytes: &[u8]) -> usize {
        let len = |pair: &[u8]| self.get(self.next[usize::from(pair[0])], pair[1]).1 as usize;
        bytes.windows(2).map(len).sum()
    }

    /// Writes the body for `bytes`, each of which has a codeword or an escape.
    #[inline(always)]
    pub(crate) fn encode(&self, bytes: &[u8], out: &mut LowBitWriter) {
        if bytes.len() < LEAST_SPLIT {
            self.encode_lane(0, bytes, out);
            return;
        }
        let (len, header) = (bytes.len() / LANES, out.position());
        let width = size_bits(len) + self.state_bits;
        (1..LANES).for_each(|_| out.put(0, width));
        let mut state = 0;
        for (lane, bytes) in bytes.chunks(len).take(LANES - 1).enumerate() {
            let start = out.position();
            state = self.encode_lane(state, bytes, out);
            let note = ((out.position() - start) as u64) << self.state_bits | u64::from(state);
            out.patch(header + lane * width as usize, note);
        }
        self.encode_lane(state, &bytes[(LANES - 1) * len..], out);
    }

    #[inline(always)]
    fn encode_lane(&self, mut state: u8, bytes: &[u8], out: &mut LowBitWriter) -> u8 {
        let mut put = |bytes: &[u8]| {
            let (mut bits, mut width) = (0, 0);
            for &byte in bytes {
                let (code, len) = self.get(state, byte);
                (bits, width) = (bits | code << (width % 64), width + len);
                state = self.next[usize::from(byte)];
            }
            out.put(bits, width);
        };
        let (triples, rest) = bytes.as_chunks::<3>();
        for triple in triples {
            put(triple);
        }
        put(rest);
        state
    }
}

/// The decoder's table.
pub(crate) struct Entries {
    next: [u8; 256],
    states: usize,
    state_bits: u32,
    /// By state and next bits: the codeword's length, the next state and the byte, in 4, 4 and 8
    /// bits from the top. An escape has the length 0, stays in its state, and has its own length in
    /// place of the byte.
    entries: Box<[u16; MAX_STATES * TABLE_LEN]>,
}

impl Default for Entries {
    fn default() -> Self {
        Self {
            next: [0; _],
            states: 0,
            state_bits: 0,
            entries: zeroed(0),
        }
    }
}

/// A place in a body, and the state there.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Lane {
    position: usize,
    state: usize,
}

#[inline(always)]
fn look_up(table: &[u16; MAX_STATES * TABLE_LEN], state: usize, bits: u64) -> usize {
    table[state * (TABLE_LEN >> 8) + bits as usize % TABLE_LEN].into()
}

/// The 56 bits from `position` on, below a 1 that tells how far they have been shifted since.
/// Near the end of `body` they mean nothing.
#[inline(always)]
fn load(body: &[u8], position: usize) -> u64 {
    word(body, (position / 8).min(body.len() - 8)) >> (position % 8) | 1 << 63
}

impl Entries {
    #[inline(always)]
    pub(crate) fn set(&mut self, book: &Book) {
        (self.next, self.states, self.state_bits) = (book.next, book.ends.len(), book.state_bits());
        let (mut sorted, tables) = (
            Sorted::default(),
            self.entries.as_chunks_mut::<TABLE_LEN>().0,
        );
        for ((row, table), state) in book.rows().zip(tables).zip(0..) {
            sorted.fill(row, |Edge { symbol, len }| {
                match book.next.get(usize::from(symbol)) {
                    Some(&next) => u16::from(len) << 12 | u16::from(next) << 8 | symbol,
                    None => state << 8 | u16::from(len),
                }
            });
            // The table for codewords of one more bit is two copies of the last, and then those.
            // Constant sizes make each copy a few instructions.
            let mut used = 0;
            macro_rules! widen {
                ($($len:literal)*) => {$(
                    table.copy_within(..1 << ($len - 1), 1 << ($len - 1));
                    sorted.visit($len, &mut used, |entry, code| table[code % TABLE_LEN] = entry);
                )*};
            }
            widen!(1 2 3 4 5 6 7 8 9 10);
        }
    }

    /// Fills `out` from the body that comes next, which must be followed by eight bytes.
    #[inline(always)]
    pub(crate) fn decode(
        &self,
        cpu: Cpu,
        bits: &mut LowBitReader,
        out: &mut [u8],
    ) -> Result<(), Damage> {
        let (body, len) = (bits.bytes, out.len() / LANES);
        assert!(body.len() >= 8);
        let start = |position, state: usize| Lane {
            position,
            state: state << 8,
        };
        if out.len() < LEAST_SPLIT {
            bits.position = self.run(start(bits.position, 0), body, out).position;
            return Ok(());
        }
        let notes: [_; LANES - 1] =
            from_fn(|_| (bits.take(self.state_bits), bits.take(size_bits(len))));
        let mut starts = [start(bits.position, 0); LANES];
        for (lane, (state, size)) in notes.into_iter().enumerate() {
            if state >= self.states {
                return Err(bits.damage("a quarter that starts in no state"));
            }
            starts[lane + 1] = start(starts[lane].position + size, state);
        }
        let (mut lanes, done) = (starts, len - len % ROUND);
        let batch = &mut [[[0; ROUND]; BATCH]; LANES];
        for at in (0..done).step_by(BATCH * ROUND) {
            let rounds = BATCH.min((done - at) / ROUND);
            match self.states {
                1 => cpu.run(
                    #[inline(always)]
                    || self.rounds::<0>(&mut lanes, body, batch, rounds),
                ),
                _ => cpu.run(
                    #[inline(always)]
                    || self.rounds::<0xf00>(&mut lanes, body, batch, rounds),
                ),
            }
            for (index, part) in batch.iter().enumerate() {
                out[index * len + at..][..rounds * ROUND]
                    .copy_from_slice(part[..rounds].as_flattened());
            }
        }
        for (index, lane) in lanes.into_iter().enumerate() {
            let (next, part) = (starts.get(index + 1), &mut out[index * len..]);
            let part_len = next.map_or(part.len(), |_| len);
            let end = self.run(lane, body, &mut part[done..part_len]);
            bits.position = end.position;
            if next.is_some_and(|&next| next != end) {
                return Err(bits.damage("a quarter that does not end where the next starts"));
            }
        }
        Ok(())
    }

    /// Decodes `count` rounds of each lane. `STATE` masks the bits of an entry that may name a state.
    #[inline(always)]
    fn rounds<const STATE: usize>(
        &self,
        lanes: &mut [Lane; LANES],
        body: &[u8],
        out: &mut [[[u8; ROUND]; BATCH]; LANES],
        count: usize,
    ) {
        assert!(body.len() >= 8);
        let table = &*self.entries;
        for round in 0..count.min(BATCH) {
            let (mut bits, mut entries) = ([0; LANES], [0; LANES]);
            for lane in 0..LANES {
                (bits[lane], entries[lane]) = (load(body, lanes[lane].position), lanes[lane].state);
            }
            #[expect(clippy::needless_range_loop, reason = "the lanes must take turns")]
            for at in 0..ROUND {
                for lane in 0..LANES {
                    let entry = look_up(table, entries[lane] & STATE, bits[lane]);
                    (entries[lane], out[lane][round][at]) = (entry, entry as u8);
                    bits[lane] >>= entry >> 12;
                }
            }
            // A lane that met an escape went no further.
            if entries.iter().any(|entry| entry >> 12 == 0) {
                self.mend(
                    lanes,
                    (bits, entries),
                    body,
                    out.each_mut().map(|it| &mut it[round]),
                );
                continue;
            }
            for lane in 0..LANES {
                lanes[lane].position += bits[lane].leading_zeros() as usize;
                lanes[lane].state = entries[lane] & STATE;
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn mend(
        &self,
        lanes: &mut [Lane; LANES],
        (bits, entries): ([u64; LANES], [usize; LANES]),
        body: &[u8],
        outs: [&mut [u8; ROUND]; LANES],
    ) {
        for (index, (lane, out)) in lanes.iter_mut().zip(outs).enumerate() {
            *lane = match entries[index] >> 12 {
                0 => self.run(*lane, body, out),
                _ => Lane {
                    position: lane.position + bits[index].leading_zeros() as usize,
                    state: entries[index] & 0xf00,
                },
            };
        }
    }

    /// Decodes one lane, escapes and all.
    #[inline(always)]
    fn run(&self, lane: Lane, body: &[u8], out: &mut [u8]) -> Lane {
        let (mut position, mut entry) = (lane.position, lane.state);
        for bytes in out.chunks_mut(ROUND) {
            let mut bits = load(body, position);
            for byte in bytes {
                entry = look_up(&self.entries, entry & 0xf00, bits);
                (bits, *byte) = (bits >> (entry >> 12), entry as u8);
                if entry >> 12 == 0 {
                    position += bits.leading_zeros() as usize + entry % 16 + 8;
                    (*byte, bits) = (load(body, position - 8) as u8, load(body, position));
                    entry = usize::from(self.next[usize::from(*byte)]) << 8;
                }
            }
            position += bits.leading_zeros() as usize;
        }
        let state = entry & 0xf00;
        Lane { position, state }
    }
}

/// An array that is made on the heap, where its untouched pages cost nothing.
fn zeroed<T: Clone, const N: usize>(zero: T) -> Box<[T; N]> {
    let array = vec![zero; N].into_boxed_slice().try_into();
    array.ok().expect("the lengths agree")
}
