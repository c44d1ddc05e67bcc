//! The loop for one string under any model, which also tells what is wrong with a damaged one.

use crate::code::engine::entry::{Entry, MAX_INDEX, STEPS};

/// How the decoding of a string ended. It fits in two registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Ending {
    /// The bits that were read, or one of the constants.
    pub(crate) bits: usize,
    /// The bytes that were written.
    pub(crate) len: usize,
}

impl Ending {
    pub(crate) const NO_CODEWORD: usize = usize::MAX;
    pub(crate) const NO_ROOM: usize = usize::MAX - 1;
}

/// Decodes the first `stop` bits of `input` from the entry `start`.
#[inline(always)]
pub(in crate::code::engine) fn decode_one(
    start: Entry,
    entries: &[Entry],
    input: &[u8],
    stop: usize,
    out: &mut [u8],
) -> Ending {
    let word = |from: usize| load(input, from) | ones_after(stop.saturating_sub(8 * from));
    let (mut position, mut entry, mut len, mut fits) = (0, start, 0, true);
    let has_ended = |position: usize, entry: Entry| position >= stop && entry.count() > 0;
    // The bits before byte `from` are in `bits`. So the next load need not wait for any lookup.
    let (mut bits, mut from) = (word(0), 7);
    'lookups: while !has_ended(position, entry) {
        let held = 8 * from - position;
        if held < STEPS * MAX_INDEX as usize {
            bits |= word(from) >> held;
            from += (63 - held) / 8;
        }
        for _ in 0..STEPS {
            entry = entries[entry.next(bits)];
            (bits, position) = (bits << entry.used(), position + entry.used() as usize);
            match out.get_mut(len..len + 8) {
                Some(room) => room.copy_from_slice(&entry.bytes()),
                None => fits = write_last(out, len, entry),
            }
            len += entry.count();
            if !fits || has_ended(position, entry) {
                break 'lookups;
            }
        }
    }
    let bits = match (entry.is_trap(), fits) {
        (false, true) => position,
        (false, false) => Ending::NO_ROOM,
        (true, _) => Ending::NO_CODEWORD,
    };
    Ending { bits, len }
}

#[cold]
fn write_last(out: &mut [u8], at: usize, entry: Entry) -> bool {
    let room = out.get_mut(at..at + entry.count());
    room.map(|room| room.copy_from_slice(&entry.bytes()[..entry.count()]))
        .is_some()
}

/// A word of `count` zeros and then ones.
#[inline(always)]
fn ones_after(count: usize) -> u64 {
    if count < 64 { u64::MAX >> count } else { 0 }
}

/// The eight bytes at `from`, with anything in place of those past the end of `input`.
#[inline(always)]
fn load(input: &[u8], from: usize) -> u64 {
    // Neither way branches on where the string ends, which the CPU could not predict.
    let (word, start) = match input.len().checked_sub(8) {
        Some(last) => {
            let start = last.min(from);
            (
                input[start..]
                    .first_chunk()
                    .map_or(0, |&word| u64::from_be_bytes(word)),
                start,
            )
        }
        None if input.is_empty() => (0, 0),
        None => {
            let byte = |at: usize| u64::from(input[at.min(input.len() - 1)]) << (56 - 8 * at);
            ((0..7).fold(0, |word, at| word | byte(at)), 0)
        }
    };
    word.wrapping_shl(8 * (from - start) as u32)
}
