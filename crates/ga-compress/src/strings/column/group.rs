//! A group of rows.
//!
//! Its *head* has a length byte for each row, the short encodings, and a record for each long one.
//! The long encodings follow, each under its own checksum, so a reader never has to fetch one row
//! of any size in order to trust another.

use std::ops::Range;

use crate::stream::{Fields, put_wide_varint};

pub(super) const GROUP_ROWS: usize = 128;
/// The length byte of an encoding that has at least this many bytes.
const LONG: u8 = u8::MAX;
/// A record is shorter than the longest short encoding.
pub(super) const MAX_HEAD: usize = GROUP_ROWS * LONG as usize;

/// Appends a group, and gives the length of its head.
pub(super) fn write(encodings: &[&[u8]], out: &mut Vec<u8>) -> usize {
    let start = out.len();
    let is_long = |encoding: &&&[u8]| encoding.len() >= LONG.into();
    out.extend(
        encodings
            .iter()
            .map(|encoding| encoding.len().min(LONG.into()) as u8),
    );
    for encoding in encodings.iter().filter(|encoding| !is_long(encoding)) {
        out.extend_from_slice(encoding);
    }
    for encoding in encodings.iter().filter(is_long) {
        put_wide_varint(out, (encoding.len() - usize::from(LONG)) as u64);
        out.extend(crc32fast::hash(encoding).to_le_bytes());
    }
    let head_len = out.len() - start;
    for encoding in encodings.iter().filter(is_long) {
        out.extend_from_slice(encoding);
    }
    head_len
}

/// Where an encoding is, counted from the start of its group.
pub(super) struct Place {
    pub(super) bytes: Range<u64>,
    /// Only for a long encoding, which lies outside the head.
    pub(super) checksum: Option<u32>,
}

/// A view of a group. The other methods may be used once [`head`](Self::head) has accepted it.
#[derive(Clone, Copy)]
pub(super) struct Group<'a> {
    /// From the group's start. They may run past its end, or stop after its head.
    bytes: &'a [u8],
    rows: usize,
}

impl<'a> Group<'a> {
    #[inline]
    pub(super) fn new(bytes: &'a [u8], rows: usize) -> Self {
        Self { bytes, rows }
    }

    /// The head, if the lengths in it account for exactly `size` bytes.
    pub(super) fn head(self, size: u64) -> Option<&'a [u8]> {
        self.bytes.get(..self.rows)?;
        let mut rest = self.bytes.get(self.short_start(self.rows)..)?;
        let mut long_bytes = 0u64;
        for _ in 0..self.long_before(self.rows) {
            long_bytes = long_bytes.checked_add(read_record(&mut rest)?.0)?;
        }
        let head = &self.bytes[..self.bytes.len() - rest.len()];
        (size.checked_sub(long_bytes)? == head.len() as u64).then_some(head)
    }

    #[inline]
    pub(super) fn place(self, index: usize) -> Place {
        match self.bytes[index] {
            LONG => self.long_place(index),
            len => short_place(self.short_start(index) as u64, len),
        }
    }

    #[inline(never)]
    fn long_place(self, index: usize) -> Place {
        self.long_places()
            .nth(self.long_before(index))
            .expect("a long row has a record")
    }

    /// The place of every row, in order.
    pub(super) fn places(self) -> impl Iterator<Item = Place> {
        let (mut start, mut long_places) = (self.rows as u64, self.long_places());
        self.bytes[..self.rows]
            .iter()
            .map_while(move |&len| match len {
                LONG => long_places.next(),
                _ => {
                    start += u64::from(len);
                    Some(short_place(start - u64::from(len), len))
                }
            })
    }

    pub(super) fn long_places(self) -> impl Iterator<Item = Place> {
        let (mut rest, count) = (
            &self.bytes[self.short_start(self.rows)..],
            self.long_before(self.rows),
        );
        let mut after = rest;
        for _ in 0..count {
            read_record(&mut after);
        }
        let mut end = (self.bytes.len() - after.len()) as u64;
        (0..count).map_while(move |_| {
            let (len, checksum) = read_record(&mut rest)?;
            end += len;
            Some(Place {
                bytes: end - len..end,
                checksum: Some(checksum),
            })
        })
    }

    /// The lengths of `rows` and their encodings end to end, if none of them is long.
    pub(super) fn short_run(self, rows: Range<usize>) -> Option<(&'a [u8], &'a [u8])> {
        let encodings = self.short_start(rows.start)..self.short_start(rows.end);
        let lengths = &self.bytes[rows];
        (!lengths.contains(&LONG)).then(|| (lengths, &self.bytes[encodings]))
    }

    /// Where the short encodings of the rows before `index` end.
    #[inline]
    fn short_start(self, index: usize) -> usize {
        let before = match self.bytes.first_chunk() {
            Some(lengths) => sum_short(lengths, index),
            None => {
                let mut lengths = [0; GROUP_ROWS];
                lengths[..index].copy_from_slice(&self.bytes[..index]);
                sum_short(&lengths, index)
            }
        };
        self.rows + before
    }

    fn long_before(self, index: usize) -> usize {
        self.bytes[..index]
            .iter()
            .filter(|&&len| len == LONG)
            .count()
    }
}

/// Adds up the short ones among the first `count` lengths. Masking all of them and adding in pairs
/// compiles to a few vector instructions, with no branch to mispredict.
#[inline]
fn sum_short(lengths: &[u8; GROUP_ROWS], count: usize) -> usize {
    const MASKS: [[u8; GROUP_ROWS]; 2] = [[!0; _], [0; _]];
    let masks = &MASKS.as_flattened()[GROUP_ROWS - count..][..GROUP_ROWS];
    let short = |len| if len == LONG { 0 } else { len };
    let counted: [u8; GROUP_ROWS] = std::array::from_fn(|at| short(lengths[at]) & masks[at]);
    let pairs = counted
        .as_chunks()
        .0
        .iter()
        .map(|&pair| u16::from_le_bytes(pair));
    pairs
        .map(|pair| (pair & 0xff) + (pair >> 8))
        .sum::<u16>()
        .into()
}

#[inline]
fn short_place(start: u64, len: u8) -> Place {
    Place {
        bytes: start..start + u64::from(len),
        checksum: None,
    }
}

/// Takes a long encoding's length and checksum from the front of `input`.
fn read_record(input: &mut &[u8]) -> Option<(u64, u32)> {
    let mut fields = Fields::new(input);
    let len = u64::from(LONG) + fields.wide_varint(9).ok()?;
    let (checksum, rest) = fields.rest().split_first_chunk()?;
    *input = rest;
    Some((len, u32::from_le_bytes(*checksum)))
}
