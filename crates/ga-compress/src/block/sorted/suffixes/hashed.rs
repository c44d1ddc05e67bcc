//! Names the spans of a text of bytes without sorting them all.
//!
//! Most texts have few distinct spans. A hash table finds those, and only they are sorted.

use std::cmp::Ordering;

use ga_core::bit_io::peek;

use super::bit_set::BitSet;
use crate::code::prefetch;

/// The bytes of a span that its key holds.
const KEY_LEN: usize = 8;
/// The spans whose slots are fetched together.
const BATCH: usize = 64;
/// The most probes and compared bytes, for each byte of the text. It keeps the time linear.
const WORK_PER_BYTE: usize = 4;
/// An odd number with well-mixed bits.
const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

/// The halves of a span's key, the span's number plus 1 (0 in an empty slot), and its start.
type Slot = [u32; 4];

#[derive(Clone, Copy, Default)]
struct Span {
    start: usize,
    len: usize,
    key: u64,
    slot: usize,
}

struct Table<'a> {
    text: &'a [u8],
    slots: &'a mut [Slot],
    /// The length of each distinct span, by its number.
    lens: Vec<u32>,
    work: usize,
}

/// Writes the name of each LMS suffix's span to `names`, and gives the bounds of the names'
/// buckets. Gives `None` if there are too many distinct spans for a table in `scratch`.
#[inline(always)]
pub(super) fn name(
    text: &[u8],
    lms: &BitSet,
    scratch: &mut [u32],
    names: &mut [u32],
) -> Option<BitSet> {
    scratch.fill(0);
    let mut table = Table {
        text,
        slots: scratch.as_chunks_mut().0,
        lens: Vec::new(),
        work: 0,
    };
    let (last_name, others) = names.split_last_mut()?;
    let mut positions = lms.iter();
    let mut start = positions.next()?;
    let mut spans = [Span::default(); BATCH];
    for numbers in others.chunks_mut(BATCH) {
        for (span, end) in spans[..numbers.len()].iter_mut().zip(&mut positions) {
            *span = table.span(start, end + 1 - start);
            prefetch(table.slots, span.slot);
            start = end;
        }
        table.has_room().then_some(())?;
        for (number, span) in numbers.iter_mut().zip(&spans) {
            *number = table.number(span)?;
        }
    }
    *last_name = table.lens.len() as u32;
    let distinct = table.lens.len() + 1;
    table.has_room().then_some(())?;
    let place_of_last = table.sort(&text[start..]);

    // At most three quarters of the slots are in use, so the rest have a word for each of those.
    let (sorted, name_of) = scratch.split_at_mut(4 * distinct);
    for (slot, place) in sorted.as_chunks::<4>().0[..distinct - 1].iter().zip(0..) {
        name_of[slot[2] as usize - 1] = place + u32::from(place >= place_of_last);
    }
    name_of[distinct - 1] = place_of_last;
    let counts = &mut sorted[..distinct];
    counts.fill(0);
    for name in names.iter_mut() {
        *name = name_of[*name as usize];
        counts[*name as usize] += 1;
    }
    let (mut bounds, mut bound) = (BitSet::new(names.len() + 1), 0);
    for &count in [0].iter().chain(&*counts) {
        bound += count as usize;
        bounds.insert_if(bound, true);
    }
    Some(bounds)
}

impl Table<'_> {
    /// Whether a further batch leaves a quarter of the slots empty.
    fn has_room(&self) -> bool {
        self.lens.len() + BATCH <= self.slots.len() / 4 * 3
    }

    #[inline(always)]
    fn span(&self, start: usize, len: usize) -> Span {
        let key = key_of(&self.text[start..], len);
        let mut hash = key.wrapping_mul(MULTIPLIER);
        for offset in (KEY_LEN..len).step_by(KEY_LEN) {
            let more = key_of(&self.text[start + offset..], len - offset);
            hash = (hash.rotate_left(29) ^ more).wrapping_mul(MULTIPLIER);
        }
        hash = (hash ^ hash >> 32).wrapping_mul(MULTIPLIER);
        let slot = (((hash >> 32) * self.slots.len() as u64) >> 32) as usize;
        Span {
            start,
            len,
            key,
            slot,
        }
    }

    /// Numbers the distinct spans as they come. Gives `None` if that takes too much work.
    #[inline(always)]
    fn number(&mut self, span: &Span) -> Option<u32> {
        let (high, low) = ((span.key >> 32) as u32, span.key as u32);
        let mut index = span.slot;
        loop {
            let slot = &mut self.slots[index];
            let Some(number) = slot[2].checked_sub(1) else {
                self.lens.push(span.len as u32);
                *slot = [high, low, self.lens.len() as u32, span.start as u32];
                return Some(slot[2] - 1);
            };
            if (slot[0] == high) & (slot[1] == low) {
                if span.len < KEY_LEN {
                    return Some(number);
                }
                let other = &self.text[slot[3] as usize..][..self.lens[number as usize] as usize];
                if other == &self.text[span.start..][..span.len] {
                    return Some(number);
                }
                self.work += span.len;
            }
            self.work += 1;
            (self.work < WORK_PER_BYTE * self.text.len()).then_some(())?;
            index = if index + 1 < self.slots.len() {
                index + 1
            } else {
                0
            };
        }
    }

    /// Sorts the full slots to the front, and says how many sort before the text's `last` span.
    fn sort(self, last: &[u8]) -> u32 {
        let mut full = 0;
        for index in 0..self.slots.len() {
            self.slots[full] = self.slots[index];
            full += usize::from(self.slots[index][2] != 0);
        }
        let slots = &mut self.slots[..full];
        let bytes = |slot: &Slot| {
            &self.text[slot[3] as usize..][..self.lens[slot[2] as usize - 1] as usize]
        };
        let key = |slot: &Slot| u64::from(slot[0]) << 32 | u64::from(slot[1]);
        slots.sort_unstable_by_key(key);
        for ties in slots.chunk_by_mut(|a, b| key(a) == key(b)) {
            ties.sort_unstable_by(|a, b| {
                let (a, b) = (bytes(a), bytes(b));
                compare_starts(a, b).then(b.len().cmp(&a.len()))
            });
        }
        // The end of the text is less than any byte.
        slots.partition_point(|slot| compare_starts(bytes(slot), last).is_lt()) as u32
    }
}

fn compare_starts(a: &[u8], b: &[u8]) -> Ordering {
    let len = a.len().min(b.len());
    a[..len].cmp(&b[..len])
}

/// The first bytes of a span, padded with 255. A span ends in S type, where a longer one with the
/// same bytes has L type, so it sorts after that one. No span ends in 255, so padding is never in
/// doubt.
#[inline(always)]
fn key_of(rest: &[u8], len: usize) -> u64 {
    peek(rest, 0) | u64::MAX >> 8 >> (8 * (len.min(KEY_LEN) - 1))
}
