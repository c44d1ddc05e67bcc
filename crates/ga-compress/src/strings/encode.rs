//! Encodes strings.

use super::batch::grown;
use super::ending::{VERBATIM, close};
use super::{Batch, Model};
use crate::EncodeError;
use crate::adaptive::engine::Cpu;
use crate::adaptive::model::{self, MAX_SYMBOLS, Word, assign_words};

/// The longest codeword, with its escapes. A byte that would need more has none.
const LONGEST: u8 = 56;
/// The length of the codeword that a byte does not have.
const NONE: u8 = u8::MAX;
/// Rows are named in steps of this many entries, which an address can scale by at no cost.
const ROW_STEP: usize = 8;

impl Model {
    /// Encodes one string.
    pub fn encode(&self, string: &[u8]) -> Vec<u8> {
        let mut encoded = vec![0; string.len() + SLACK];
        let len = self.0.encoder.encode(string, &mut encoded);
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
        Ok(self.0.encoder.encode(string, out))
    }

    /// Makes `encoded` the encodings of `plain`, each as [`encode`](Self::encode) would give it.
    pub fn encode_batch(&self, plain: &Batch, encoded: &mut Batch) {
        let table = &self.0.encoder;
        let out = grown(
            &mut encoded.bytes,
            plain.as_bytes().len() + plain.len() + SLACK,
        );
        encoded.ends.clear();
        table.cpu.run(
            #[inline(always)]
            || {
                let mut end = 0;
                encoded.ends.extend(plain.iter().map(
                    #[inline(always)]
                    |string| {
                        end += table.view().encode(string, &mut out[end..]);
                        end
                    },
                ));
            },
        );
    }
}

/// Room past the string's length that spares the encoder its careful way of writing.
const SLACK: usize = 9;

/// A codeword and a next state for every state and byte, with the escapes already followed.
pub(super) struct EncodingTable {
    cpu: Cpu,
    /// Each byte's place in a row. Common bytes come first, and so share cache lines.
    columns: [u8; 256],
    /// The next rows are apart from the codewords, since each step waits only for them.
    rows: Vec<u16>,
    /// A codeword above its length.
    words: Vec<u64>,
    start: usize,
}

impl EncodingTable {
    /// `model` has its escapes linked, and its last state spells any byte.
    pub(super) fn new(cpu: Cpu, model: &model::Model, start: usize) -> Self {
        let mut by_rank: Vec<u8> = Vec::new();
        for byte in model
            .symbols
            .iter()
            .filter_map(|&symbol| u8::try_from(symbol).ok())
        {
            if !by_rank.contains(&byte) {
                by_rank.push(byte);
            }
        }
        let mut columns = [0; 256];
        for (&byte, column) in by_rank.iter().zip(0..=255) {
            columns[usize::from(byte)] = column;
        }

        let states = model.states.len();
        let (mut rows, mut words) = (vec![0; 256 * states], vec![u64::from(NONE); 256 * states]);
        let mut listed = vec![Word::default(); MAX_SYMBOLS];
        // An escape leads to an earlier state, or to the last.
        for state in [states - 1].into_iter().chain(0..states - 1) {
            let count = assign_words(model.row(state), &mut listed);
            let is_escape = |word: &&Word| Some(word.symbol) == model.escape;
            if let Some(escape) = listed[..count].iter().find(is_escape) {
                for (to, from) in (256 * state..)
                    .zip(256 * usize::from(escape.next)..)
                    .take(256)
                {
                    rows[to] = rows[from];
                    words[to] = after(escape, words[from]);
                }
            }
            for word in listed[..count].iter().filter(|word| !is_escape(word)) {
                let byte = model.symbols[usize::from(word.symbol)];
                let at = 256 * state + usize::from(columns[byte as usize]);
                rows[at] = word.next * (256 / ROW_STEP) as u16;
                words[at] = after(word, 0);
            }
        }
        Self {
            cpu,
            columns,
            rows,
            words,
            start: 256 * start,
        }
    }

    #[inline(always)]
    fn view(&self) -> View<'_> {
        let words = &self.words[..self.rows.len()];
        View {
            columns: &self.columns,
            rows: &self.rows,
            words,
            start: self.start,
        }
    }

    /// `out` is longer than `string`.
    #[inline]
    fn encode(&self, string: &[u8], out: &mut [u8]) -> usize {
        self.cpu.run(
            #[inline(always)]
            move || self.view().encode(string, out),
        )
    }
}

/// The entry for `first` and then the codeword of `entry`.
fn after(first: &Word, entry: u64) -> u64 {
    match (entry as u8).saturating_add(first.len) {
        len @ ..=LONGEST => {
            (u64::from(first.code()) << (entry as u8) | entry >> 8) << 8 | u64::from(len)
        }
        _ => NONE.into(),
    }
}

#[derive(Clone, Copy)]
struct View<'a> {
    columns: &'a [u8; 256],
    rows: &'a [u16],
    words: &'a [u64],
    start: usize,
}

impl View<'_> {
    #[inline(always)]
    fn encode(self, string: &[u8], out: &mut [u8]) -> usize {
        if string.is_empty() {
            return 0;
        }
        self.code(string, out).unwrap_or_else(|| {
            out[..string.len()].copy_from_slice(string);
            out[string.len()] = VERBATIM;
            string.len() + 1
        })
    }

    /// Fails if a byte has no codeword, or the codewords take more bytes than the string.
    #[inline(always)]
    fn code(self, string: &[u8], out: &mut [u8]) -> Option<usize> {
        // The last `pending` of `bits` are still to be written at `at`.
        let (mut bits, mut pending, mut at) = (0u64, 0, 0);
        let (mut row, mut len) = (self.start, 0);
        for &byte in string {
            let place = row + usize::from(self.columns[usize::from(byte)]);
            let entry = self.words[place];
            row = ROW_STEP * usize::from(self.rows[place]);
            len = u32::from(entry as u8);
            if pending + len > 64 {
                if len > LONGEST.into() {
                    return None;
                }
                store(out, at, bits << (64 - pending));
                at += pending as usize / 8;
                pending %= 8;
            }
            bits = bits.wrapping_shl(len) | entry >> 8;
            pending += len;
        }
        let end = at + pending.div_ceil(8) as usize;
        if end > string.len() {
            return None;
        }
        store(out, at, bits << (64 - pending));
        let (last, further) = close(bits, (pending - 1) % 8 + 1, len);
        out[end - 1..=end].copy_from_slice(&[last, further.unwrap_or(0)]);
        Some(end + usize::from(further.is_some()))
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
