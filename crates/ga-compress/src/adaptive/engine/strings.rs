//! Decodes short strings, each on its own.
//!
//! A string is its first `stop` bits and then ones for ever, decoded until a codeword ends at or
//! past the stop. An entry may hold several symbols, but only its first can have a codeword that is
//! all ones. So no entry reaches past the end of a string, and no careful ending is needed.

use std::ops::Range;

use super::entry::{Entry, MAX_INDEX};
use super::kernel::{Cpu, STRING_LANES, StringLanes};
use super::table::Tables;
use crate::adaptive::model::{Model, STRING_VISITS};

/// The lookups that one load of bits is sure to serve.
const STEPS: usize = 56 / MAX_INDEX as usize;

/// How the decoding of a string ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// So many bits were read and so many bytes written.
    Done {
        bits: usize,
        len: usize,
    },
    NoCodeword,
    NoRoom,
}

pub(crate) struct StringDecoder {
    cpu: Cpu,
    tables: Tables,
    /// Leads to the first state, as the end of a codeword would.
    start: Entry,
}

impl StringDecoder {
    /// Gives `None` if the tables would be too large. An escape in `model` leads to the state that
    /// codes the symbol.
    pub(crate) fn new(cpu: Cpu, model: &Model, start: usize) -> Option<Self> {
        let mut tables = Tables::default();
        if !tables.build(model, 2 * STRING_VISITS) {
            return None;
        }
        tables.shrink();
        let start = tables.door(start).counting_one();
        Some(Self { cpu, tables, start })
    }

    pub(crate) fn cpu(&self) -> Cpu {
        self.cpu
    }

    /// Decodes the first `stop` bits of `input`, which is not empty. Any of `out` may be changed.
    #[inline]
    pub(crate) fn decode(&self, input: &[u8], stop: usize, out: &mut [u8]) -> Ending {
        let entries = self.tables.entries();
        let cursor = Cursor {
            position: 0,
            entry: self.start,
            at: 0,
        };
        match self.cpu.run(
            #[inline(always)]
            move || cursor.finish(entries, input, stop, out),
        ) {
            Some(cursor) => ending(cursor.entry, cursor.position, cursor.at),
            None => Ending::NoRoom,
        }
    }

    /// Decodes many strings at once. Each lane's position and place in the output move to its
    /// string's end, if it [has ended](StringLanes::has_ended).
    ///
    /// A lane's room in `out` is a byte for each of its bits and 64 more. The work is even if the
    /// strings are about equally long.
    #[inline(always)]
    pub(crate) fn decode_lanes(&self, lanes: &mut StringLanes, input: &[u8], out: &mut [u8]) {
        if !self
            .cpu
            .decode_strings(lanes, self.start, &self.tables, input, out)
        {
            let entries = self.tables.entries();
            for first in (0..STRING_LANES).step_by(4) {
                self.cpu.run(
                    #[inline(always)]
                    || in_step(lanes, first..first + 4, self.start, entries, input, out),
                );
            }
        }
    }
}

fn ending(last: Entry, bits: usize, len: usize) -> Ending {
    if last.is_trap() {
        Ending::NoCodeword
    } else {
        Ending::Done { bits, len }
    }
}

#[derive(Clone, Copy)]
struct Cursor {
    position: usize,
    entry: Entry,
    at: usize,
}

impl Cursor {
    #[inline(always)]
    fn is_live(&self, stop: usize) -> bool {
        (self.position < stop) | (self.entry.count() == 0)
    }

    /// Makes one lookup in `bits`, and says whether its bytes fit.
    #[inline(always)]
    fn step(&mut self, entries: &[Entry], bits: &mut u64, out: &mut [u8]) -> bool {
        self.entry = entries[self.entry.next(*bits)];
        *bits <<= self.entry.used();
        self.position += self.entry.used() as usize;
        let (room, bytes) = (
            out.get_mut(self.at..).unwrap_or_default(),
            self.entry.bytes(),
        );
        self.at += self.entry.count();
        match room.first_chunk_mut() {
            Some(room) => *room = bytes,
            None => return write_last(room, &bytes[..self.entry.count()]),
        }
        true
    }

    /// Decodes to the end, unless `out` is too short.
    #[inline(always)]
    fn finish(
        mut self,
        entries: &[Entry],
        input: &[u8],
        stop: usize,
        out: &mut [u8],
    ) -> Option<Self> {
        if !self.is_live(stop) {
            return Some(self);
        }
        loop {
            let mut bits = load(input, self.position, stop);
            for _ in 0..STEPS {
                if !self.step(entries, &mut bits, out) {
                    // The trap fills any buffer.
                    return self.entry.is_trap().then_some(self);
                }
                if !self.is_live(stop) {
                    return Some(self);
                }
            }
        }
    }
}

#[cold]
fn write_last(room: &mut [u8], bytes: &[u8]) -> bool {
    room.get_mut(..bytes.len())
        .map(|room| room.copy_from_slice(bytes))
        .is_some()
}

/// The bits from `position` on, with ones from `stop` on. `input` is not empty.
#[inline(always)]
fn load(input: &[u8], position: usize, stop: usize) -> u64 {
    // Neither way branches on where the string ends, which the CPU could not predict.
    let (word, from) = match input.len().checked_sub(8) {
        Some(last) => {
            let from = last.min(position / 8);
            (
                input[from..]
                    .first_chunk()
                    .map_or(0, |&word| u64::from_be_bytes(word)),
                from,
            )
        }
        None => {
            let byte = |at: usize| u64::from(input[at.min(input.len() - 1)]) << (56 - 8 * at);
            ((0..7).fold(0, |word, at| word | byte(at)), 0)
        }
    };
    let real = stop.saturating_sub(position).min(63);
    word.wrapping_shl((position - 8 * from) as u32) | u64::MAX >> real
}

/// Decodes four lanes in step for as long as all are live, and then each to its end.
#[inline(always)]
fn in_step(
    lanes: &mut StringLanes,
    four: Range<usize>,
    start: Entry,
    entries: &[Entry],
    input: &[u8],
    out: &mut [u8],
) {
    let lane = |index: usize| four.start + index;
    let stops: [usize; 4] = std::array::from_fn(|index| lanes.stop[lane(index)] as usize);
    let mut cursors: [Cursor; 4] = std::array::from_fn(|index| Cursor {
        position: lanes.position[lane(index)] as usize,
        entry: start,
        at: lanes.at[lane(index)] as usize,
    });
    'all: loop {
        let mut bits: [u64; 4] =
            std::array::from_fn(|index| load(input, cursors[index].position, stops[index]));
        for _ in 0..STEPS {
            if (0..4).fold(false, |any, index| {
                any | (cursors[index].position >= stops[index])
            }) {
                break 'all;
            }
            for index in 0..4 {
                cursors[index].step(
                    entries,
                    &mut bits[index],
                    &mut out[..lanes.end[lane(index)] as usize],
                );
            }
        }
    }
    for (index, cursor) in cursors.into_iter().enumerate() {
        let trapped = Cursor {
            entry: Entry::TRAP,
            ..cursor
        };
        let cursor = cursor
            .finish(
                entries,
                input,
                stops[index],
                &mut out[..lanes.end[lane(index)] as usize],
            )
            .unwrap_or(trapped);
        lanes.position[lane(index)] = cursor.position as u32;
        (lanes.at[lane(index)], lanes.control[lane(index)]) =
            (cursor.at as u32, cursor.entry.control());
    }
}
