//! A slow coder that follows `docs/format-strings.md` in its order, and shares no code with the
//! library.

use super::bits::Reader;
use super::model::Model;
use crate::forge::varint;

pub const MAGIC_AND_VERSION: &[u8] = b"\x89GAM\x01";
pub const LONGEST_WORD: usize = 56;

pub struct Reference {
    model: Model,
    pub start: usize,
}

/// Appends the checksum.
pub fn sealed(bytes: &[u8]) -> Vec<u8> {
    [bytes, &crc32fast::hash(bytes).to_le_bytes()].concat()
}

fn bits_of(value: usize, len: usize) -> impl Iterator<Item = bool> {
    (0..len).rev().map(move |bit| value >> bit & 1 == 1)
}

fn to_bytes(bits: &[bool], fill: bool) -> Vec<u8> {
    let byte = |bits: &[bool]| {
        (0..8).fold(0, |byte, at| {
            2 * byte + u8::from(*bits.get(at).unwrap_or(&fill))
        })
    };
    bits.chunks(8).map(byte).collect()
}

impl Reference {
    /// "The stored model".
    pub fn load(stored: &[u8]) -> Option<Self> {
        let covered = stored.split_last_chunk::<4>()?.0;
        let mut input = Reader::new(covered.strip_prefix(MAGIC_AND_VERSION)?);
        let model = Model::read(&mut input).ok()?;
        input.padding().ok()?;
        let (escape, bytes) = model.alphabet.split_last()?;
        let rows = || model.states.iter().map(|state| &state.edges);
        let is_valid = sealed(covered) == stored
            && input.is_at_end()
            && (model.stride, model.period) == (2, 1)
            && *escape == [0, 1]
            && bytes.iter().all(|symbol| symbol[1] == 0)
            && rows().all(|row| row.iter().any(|edge| edge.symbol == bytes.len()))
            && rows().count() <= 2047
            && rows().flatten().count() <= 32_768;
        let start = model.states[0].edges.last()?.next;
        is_valid.then_some(Self { model, start })
    }

    pub fn states(&self) -> usize {
        self.model.states.len()
    }

    /// "The word for a byte", whatever its length, and the state after it.
    pub fn word(&self, state: usize, byte: u8) -> Option<(Vec<bool>, usize)> {
        let state = &self.model.states[state];
        let codeword = |symbol: [u8; 2]| {
            state.code.codewords.iter().find_map(|codeword| {
                let edge = state.edges[codeword.value];
                let is_it = self.model.alphabet[edge.symbol] == symbol;
                let bits = bits_of(codeword.bits, codeword.length);
                is_it.then(|| (Vec::from_iter(bits), edge.next))
            })
        };
        codeword([byte, 0]).or_else(|| {
            let (escape, _) = codeword([0, 1])?;
            let (rest, next) = match state.parent {
                None => (bits_of(byte.into(), 8).collect(), 0),
                Some(parent) => self.word(parent, byte)?,
            };
            Some(([escape, rest].concat(), next))
        })
    }

    /// "Encoding a string".
    pub fn encode(&self, string: &[u8]) -> Vec<u8> {
        if string.is_empty() {
            return Vec::new();
        }
        let verbatim = [string, &[0xfc]].concat();
        let (mut state, mut bits, mut last_start) = (self.start, Vec::new(), 0);
        for &byte in string {
            match self.word(state, byte) {
                Some((word, next)) if word.len() <= LONGEST_WORD => {
                    (state, last_start) = (next, bits.len());
                    bits.extend(word);
                }
                _ => return verbatim,
            }
        }
        let bytes = to_bytes(&bits, true);
        if bits.len() > 8 * string.len() {
            verbatim
        } else if !bits[last_start..].contains(&false) && last_start / 8 == bytes.len() - 1 {
            [to_bytes(&bits, false), vec![0xfe]].concat()
        } else if bits.len() % 8 == 0 && matches!(bytes[..], [.., 0xfc | 0xfe]) {
            [bytes, vec![0xff]].concat()
        } else {
            bytes
        }
    }

    /// "Decoding a string".
    pub fn decode(&self, encoded: &[u8]) -> Option<Vec<u8>> {
        let m = encoded.len();
        let (stop, limit) = match *encoded {
            [] => return Some(Vec::new()),
            [ref string @ .., 0xfc] => return Some(string.to_vec()),
            [0xfe] | [.., 0, 0xfe] => return None,
            [.., before, 0xfe] => [8 * (m - 1) - before.trailing_zeros() as usize; 2].into(),
            [.., last] => (8 * m - last.trailing_ones() as usize, 8 * m),
        };
        // Reading that gets past these ones has long passed the limit.
        let bits = encoded.iter().flat_map(|&byte| bits_of(byte.into(), 8));
        let input = to_bytes(&Vec::from_iter(bits.take(stop).chain([true; 16])), true);

        let mut input = Reader::new(&input);
        let (mut state, mut string) = (self.start, Vec::new());
        while input.position() < stop {
            let byte;
            (byte, state) = self.read_byte(state, &mut input)?;
            string.push(byte);
        }
        (input.position() <= limit).then_some(string)
    }

    fn read_byte(&self, state: usize, input: &mut Reader) -> Option<(u8, usize)> {
        let state = &self.model.states[state];
        let edge = state.edges[state.code.read(input).ok()?];
        match (&self.model.alphabet[edge.symbol][..], state.parent) {
            (&[byte, 0], _) => Some((byte, edge.next)),
            (_, None) => Some((input.bits(8).ok()? as u8, 0)),
            (_, Some(parent)) => self.read_byte(parent, input),
        }
    }
}

/// "The column", from encodings that need not be valid.
pub fn column(model: &[u8], encodings: &[Vec<u8>], flags: u8) -> Vec<u8> {
    let mut groups = Vec::new();
    for rows in encodings.chunks(128) {
        let mut head: Vec<u8> = rows.iter().map(|row| row.len().min(255) as u8).collect();
        let (long, short): (Vec<_>, Vec<_>) =
            rows.iter().cloned().partition(|row| row.len() >= 255);
        head.extend(short.concat());
        for row in &long {
            head.extend(varint(row.len() - 255));
            head.extend(crc32fast::hash(row).to_le_bytes());
        }
        groups.push((head, long.concat()));
    }
    let rest: usize = groups
        .iter()
        .map(|(head, long)| head.len() + long.len() + 12)
        .sum();
    let header = [
        &b"\x89GAS\x01"[..],
        &[flags],
        &(model.len() as u32).to_le_bytes(),
        &model[model.len() - 4..],
        &(encodings.len() as u64).to_le_bytes(),
        &((34 + model.len() + rest) as u64).to_le_bytes(),
    ]
    .concat();
    let (mut bytes, mut directory) = ([&sealed(&header), model].concat(), Vec::new());
    for ((head, long), g) in groups.into_iter().zip(0u64..) {
        directory.extend((bytes.len() as u64).to_le_bytes());
        directory.extend(
            crc32fast::hash(&[&header[..], &g.to_le_bytes(), &head].concat()).to_le_bytes(),
        );
        bytes.extend([head, long].concat());
    }
    [bytes, directory].concat()
}
