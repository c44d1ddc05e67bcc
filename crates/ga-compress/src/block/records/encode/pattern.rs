//! Reads values of one length and one punctuation, such as times, addresses and identifiers, as
//! integers. Each place that varies is a digit, whose radix is the count of bytes that it takes.

use super::numbers::MISFIT;
use crate::block::records::scan::{CHUNK, chunk, chunk_marks};
use crate::block::records::wire::{MAX_GROUP, MAX_PATTERN_LEN, Span};
use crate::code::differences;

/// The bytes that a place may take, in the order of their bits in a set.
const ALPHABET: &[u8; 62] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const DIGITS: u64 = 0x3ff;
const UPPER_HEX: u64 = 0xffff;
const LOWER_HEX: u64 = DIGITS | 0x3f << 36;
const OTHER: u8 = 63;
const CHUNKS: usize = MAX_PATTERN_LEN.div_ceil(CHUNK);

/// Each byte's place in the alphabet.
static RANKS: [u8; 256] = {
    let (mut ranks, mut rank) = ([OTHER; 256], 0);
    while rank < ALPHABET.len() {
        ranks[ALPHABET[rank] as usize] = rank as u8;
        rank += 1;
    }
    ranks
};

#[derive(Clone, Copy)]
struct Place {
    at: usize,
    /// The bytes that it takes.
    set: u64,
}

#[derive(Clone)]
pub(super) struct Pattern {
    /// With 0 in each place that varies.
    pub(super) text: Vec<u8>,
    /// Those places, as many to a group as one integer holds.
    groups: Vec<Vec<Place>>,
}

/// A value, for others to be compared with a chunk at a time.
pub(super) struct Model<'a> {
    value: &'a [u8],
    /// Each chunk, with a bit for each of its bytes that is in the value, and for each of those that
    /// is a letter or a digit.
    chunks: Vec<([u8; CHUNK], u32, u32)>,
}

#[inline(always)]
fn alphanumerics(chunk: &[u8; CHUNK]) -> u32 {
    chunk_marks(chunk, |it| {
        it.is_ascii_digit() | (it | 0x20).is_ascii_lowercase()
    })
}

impl<'a> Model<'a> {
    /// A value that nearly all of `sample` is like.
    #[inline(always)]
    pub(super) fn find(text: &'a [u8], sample: &[Span]) -> Option<Self> {
        for at in [sample.len() / 2, sample.len() / 3, sample.len() - 1] {
            let (span, value) = (sample[at], sample[at].of(text));
            let is_common =
                8 * sample.iter().filter(|it| it.len != span.len).count() <= sample.len();
            if !is_common || value.len() > MAX_PATTERN_LEN || !value.iter().any(u8::is_ascii_digit)
            {
                continue;
            }
            let chunks = value.chunks(CHUNK).map(|part| {
                let (chunk, inside) = (chunk(part, 0), u32::MAX >> (CHUNK - part.len()));
                (chunk, inside, alphanumerics(&chunk))
            });
            let model = Self {
                value,
                chunks: chunks.collect(),
            };
            let unlike = sample
                .iter()
                .filter(|&&it| !model.is_like(text, it, &mut [0; _]));
            if 8 * unlike.count() <= sample.len() {
                return Some(model);
            }
        }
        None
    }

    /// Whether `value` differs only in letters and digits. If so, it marks those in `changes`.
    #[inline(always)]
    fn is_like(&self, text: &[u8], value: Span, changes: &mut [u32; CHUNKS]) -> bool {
        if value.len as usize != self.value.len() {
            return false;
        }
        let (mut found, mut faults) = (*changes, 0);
        for (index, (own, inside, open)) in self.chunks.iter().enumerate() {
            let other = chunk(text, value.start as usize + index * CHUNK);
            let differing = differences(own, &other) & inside;
            faults |= differing & !(open & alphanumerics(&other));
            found[index % CHUNKS] |= differing;
        }
        if faults == 0 {
            *changes = found;
        }
        faults == 0
    }
}

/// Fills the gaps in a set of digits, so that counting carries as it does in the text, and a
/// shorter list of ranges describes it.
fn rounded(set: u64) -> u64 {
    match [UPPER_HEX, LOWER_HEX]
        .into_iter()
        .find(|hex| set & !hex == 0)
    {
        _ if set & !DIGITS == 0 => (2 << set.ilog2()) - (1 << set.trailing_zeros()),
        Some(hex) if set.count_ones() > 8 => hex,
        _ => set,
    }
}

impl Pattern {
    /// The pattern of the `values` that are like `model`, and for each group their integers.
    #[inline(always)]
    pub(super) fn read(
        text: &[u8],
        values: &[Span],
        model: &Model,
    ) -> Option<(Self, Vec<Vec<i64>>)> {
        let (mut fits, mut changes) = (Vec::with_capacity(values.len()), [0; CHUNKS]);
        for &value in values {
            fits.push(model.is_like(text, value, &mut changes));
        }
        let model = model.value;
        let places = (0..model.len()).filter(|&at| changes[at / CHUNK] >> (at % CHUNK) & 1 == 1);
        let mut places: Vec<_> = places
            .map(|at| Place {
                at,
                set: 1 << RANKS[usize::from(model[at])],
            })
            .collect();
        for (value, _) in values.iter().zip(&fits).filter(|(_, fits)| **fits) {
            let value = value.of(text);
            for place in &mut places {
                place.set |= 1 << RANKS[usize::from(value[place.at])];
            }
        }

        let (mut pattern, mut groups, mut size) =
            (model.to_vec(), Vec::<Vec<Place>>::new(), u64::MAX);
        for place in places.into_iter().rev() {
            let set = rounded(place.set);
            size = size.saturating_mul(set.count_ones().into());
            if size > MAX_GROUP {
                groups.insert(0, Vec::new());
                size = set.count_ones().into();
            }
            groups[0].insert(0, Place { set, ..place });
            pattern[place.at] = 0;
        }
        let mut lists = Vec::new();
        for group in &groups {
            let mut integers = Vec::with_capacity(values.len());
            for (value, &fits) in values.iter().zip(&fits) {
                integers.push(if fits {
                    integer(group, value.of(text))
                } else {
                    MISFIT
                });
            }
            lists.push(integers);
        }
        (!groups.is_empty()).then_some((
            Self {
                text: pattern,
                groups,
            },
            lists,
        ))
    }

    /// Appends the description of a group.
    pub(super) fn write_group(&self, group: usize, out: &mut Vec<u8>) {
        out.push(self.groups[group].len() as u8 - 1);
        for place in &self.groups[group] {
            let bytes = ALPHABET
                .iter()
                .enumerate()
                .filter(|(rank, _)| place.set >> rank & 1 == 1);
            let bytes: Vec<u8> = bytes.map(|(_, &byte)| byte).collect();
            let ranges = bytes.chunk_by(|a, b| a + 1 == *b);
            out.push(ranges.clone().count() as u8);
            out.extend(ranges.flat_map(|range| [range[0], range.len() as u8 - 1]));
        }
    }
}

#[inline(always)]
fn integer(group: &[Place], value: &[u8]) -> i64 {
    let mut integer = 0;
    for place in group {
        let below = place.set & !(u64::MAX << RANKS[usize::from(value[place.at])]);
        integer = integer * i64::from(place.set.count_ones()) + i64::from(below.count_ones());
    }
    integer
}
