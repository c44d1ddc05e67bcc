//! Encodes strings.

use super::batch::grown;
use super::ending::{VERBATIM, close};
use super::table::{LONGEST, View};
use super::{Batch, Model};
use crate::EncodeError;

/// The parts of a batch that are walked at once, to hide the time that each waits for the table.
const LANES: usize = 4;
/// The most bytes that they have in all.
const CHUNK: usize = 4096;
/// Strings that are shorter than this on average need no lanes: the CPU overlaps them by itself.
const SHORT: usize = 48;

impl Model {
    /// Encodes one string.
    pub fn encode(&self, string: &[u8]) -> Vec<u8> {
        let mut encoded = vec![0; string.len() + SLACK];
        let len = self.encode_one(string, &mut encoded);
        encoded.truncate(len);
        encoded
    }

    /// Encodes one string at the start of `out` without allocating, and gives the encoding's
    /// length. Any of `out` may be changed.
    ///
    /// # Errors
    ///
    /// Unless `out` is longer than `string`.
    #[inline]
    pub fn encode_into(&self, string: &[u8], out: &mut [u8]) -> Result<usize, EncodeError> {
        if out.len() <= string.len() {
            return Err(EncodeError::BufferTooSmall {
                len: out.len(),
                needed: string.len() + 1,
            });
        }
        Ok(self.encode_one(string, out))
    }

    /// Makes `encoded` the encodings of `plain`, each as [`encode`](Self::encode) would give it.
    pub fn encode_batch(&self, plain: &Batch, encoded: &mut Batch) {
        let out = grown(
            &mut encoded.bytes,
            plain.as_bytes().len() + plain.len() + SLACK,
        );
        encoded.ends.resize(plain.len(), 0);
        let (table, ends) = (self.0.encoder.view(), &mut encoded.ends[..]);
        self.0.decoder.cpu().run(
            #[inline(always)]
            move || encode_all(table, plain, out, ends),
        );
    }

    #[inline]
    fn encode_one(&self, string: &[u8], out: &mut [u8]) -> usize {
        self.0.decoder.cpu().run(
            #[inline(always)]
            move || encode(self.0.encoder.view(), string, out),
        )
    }
}

#[inline(always)]
fn encode_all(table: View, plain: &Batch, out: &mut [u8], ends: &mut [usize]) {
    let (mut goes_on, mut places) = ([-1; CHUNK], [0; CHUNK]);
    let (mut first, mut end) = (0, 0);
    while first < plain.len() {
        let (base, ahead) = (
            plain.start(first),
            &plain.ends[first..plain.len().min(first + CHUNK)],
        );
        let chunk = &ahead[..ahead.partition_point(|&end| end - base <= CHUNK)];
        let Some(&last) = chunk.last().filter(|_| chunk.len() <= CHUNK / SHORT) else {
            let (bytes, mut start) = (&plain.bytes[..], base);
            for (&string_end, slot) in ahead[..chunk.len().max(1)].iter().zip(&mut ends[first..]) {
                end += encode(table, &bytes[start..string_end], &mut out[end..]);
                (*slot, start) = (end, string_end);
            }
            first += chunk.len().max(1);
            continue;
        };
        let text = &plain.bytes[base..last];
        goes_on[..text.len()].fill(-1);
        for end in chunk.iter().filter(|&&end| end > base) {
            goes_on[end - base - 1] = 0;
        }
        let starts = std::array::from_fn(|lane| {
            let before = chunk.partition_point(|&end| end - base <= text.len() * lane / LANES);
            plain.start(first + before) - base
        });
        walk(table, text, starts, &goes_on, &mut places);

        let mut start = 0;
        for (&string_end, slot) in chunk.iter().zip(&mut ends[first..]) {
            let string = std::mem::replace(&mut start, string_end - base)..string_end - base;
            let words = places[string.clone()]
                .iter()
                .map(|&place| table.word(place as usize));
            end += write(&text[string], words, &mut out[end..]);
            *slot = end;
        }
        first += chunk.len();
    }
}

/// Room past the string's length that spares the encoder its careful way of writing.
const SLACK: usize = 9;

/// Encodes one string; `out` is longer than it.
#[inline(always)]
fn encode(table: View, string: &[u8], out: &mut [u8]) -> usize {
    let mut row = 0;
    write(
        string,
        string
            .iter()
            .map(|&byte| table.word(table.step(&mut row, byte))),
        out,
    )
}

/// Writes the encoding of `string`, whose bytes have the codewords `words`.
#[inline(always)]
fn write(string: &[u8], words: impl Iterator<Item = u64>, out: &mut [u8]) -> usize {
    if string.is_empty() {
        return 0;
    }
    pack(words, string.len(), out).unwrap_or_else(|| {
        out[..string.len()].copy_from_slice(string);
        out[string.len()] = VERBATIM;
        string.len() + 1
    })
}

/// Fails if a byte has no codeword, or the codewords take more than `limit` bytes.
#[inline(always)]
fn pack(words: impl Iterator<Item = u64>, limit: usize, out: &mut [u8]) -> Option<usize> {
    // The last `pending` of `bits` are still to be written at `at`.
    let (mut bits, mut pending, mut at, mut len) = (0u64, 0, 0, 0);
    for word in words {
        len = u32::from(word as u8);
        pending += len;
        if pending > 64 {
            if len > LONGEST.into() {
                return None;
            }
            let ready = pending - len;
            store(out, at, bits << (64 - ready));
            at += ready as usize / 8;
            pending = ready % 8 + len;
        }
        bits = bits.wrapping_shl(len) | word >> 8;
    }
    let end = at + pending.div_ceil(8) as usize;
    if end > limit {
        return None;
    }
    store(out, at, bits << (64 - pending));
    let (last, further) = close(bits, (pending - 1) % 8 + 1, len);
    out[end - 1..=end].copy_from_slice(&[last, further.unwrap_or(0)]);
    Some(end + usize::from(further.is_some()))
}

/// Finds the place in the table of each byte of `text`, for [`LANES`] parts of it at once. The
/// parts begin at `starts`, where strings do. `goes_on` is 0 at each string's last byte, else -1.
#[inline(always)]
fn walk(
    table: View,
    text: &[u8],
    starts: [usize; LANES],
    goes_on: &[i8; CHUNK],
    places: &mut [u32; CHUNK],
) {
    let ends: [usize; LANES] =
        std::array::from_fn(|lane| starts.get(lane + 1).copied().unwrap_or(text.len()));
    let common = (0..LANES)
        .map(|lane| ends[lane] - starts[lane])
        .min()
        .unwrap_or(0);
    let mut step = |row: &mut usize, at: usize| {
        places[at % CHUNK] = table.step(row, text[at]) as u32;
        *row &= goes_on[at % CHUNK] as usize;
    };
    let mut rows = [0; LANES];
    for at in 0..common {
        for lane in 0..LANES {
            step(&mut rows[lane], starts[lane] + at);
        }
    }
    for lane in 0..LANES {
        (starts[lane] + common..ends[lane]).for_each(|at| step(&mut rows[lane], at));
    }
}

/// Writes as much of `word` as fits.
#[inline(always)]
fn store(out: &mut [u8], at: usize, word: u64) {
    let room = out.get_mut(at..).unwrap_or_default();
    match room.first_chunk_mut() {
        Some(room) => *room = word.to_be_bytes(),
        None => store_part(room, word),
    }
}

#[cold]
fn store_part(room: &mut [u8], word: u64) {
    room.copy_from_slice(&word.to_be_bytes()[..room.len()]);
}
