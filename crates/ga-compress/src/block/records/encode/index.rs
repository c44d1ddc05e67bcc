//! Numbers things in the order in which they are first seen.

use crate::block::records::scan::{CHUNK, word};
use crate::block::records::wire::Span;
use crate::code::differences;

const FACTOR: u64 = 0x9e37_79b9_7f4a_7c15;
/// A search gives up after so many slots, so that no input makes it slow. The thing then counts as
/// new, which costs only size.
const MOST_PROBES: usize = 32;

#[inline(always)]
pub(super) fn mix(hash: u64, more: u64) -> u64 {
    (hash.rotate_left(29) ^ more)
        .wrapping_add(1)
        .wrapping_mul(FACTOR)
}

/// The bytes of a span of at most seven, as a number.
#[inline(always)]
pub(super) fn short(text: &[u8], span: Span) -> u64 {
    word(text, span.start as usize) & !(u64::MAX << (8 * span.len))
}

#[inline(always)]
pub(super) fn hash(mut hash: u64, text: &[u8], span: Span) -> u64 {
    let Some(&last) = span.of(text).last_chunk() else {
        return mix(hash, short(text, span));
    };
    for &eight in span.of(text)[..span.len as usize - 1].as_chunks().0 {
        hash = mix(hash, u64::from_le_bytes(eight));
    }
    mix(hash ^ u64::from(span.len), u64::from_le_bytes(last))
}

#[inline(always)]
pub(super) fn are_equal(text: &[u8], a: Span, b: Span) -> bool {
    let (mut x, mut y, mut len) = (a.start as usize, b.start as usize, a.len as usize);
    while a.len == b.len
        && let (Some(first), Some(second)) = (text[x..].first_chunk(), text[y..].first_chunk())
    {
        let same = differences(first, second).trailing_zeros() as usize;
        if len <= CHUNK || same < CHUNK {
            return same >= len;
        }
        (x, y, len) = (x + CHUNK, y + CHUNK, len - CHUNK);
    }
    a.len == b.len && a.of(text) == b.of(text)
}

#[derive(Clone, Copy)]
struct Slot {
    key: u64,
    number: u32,
}

const EMPTY: Slot = Slot {
    key: 0,
    number: u32::MAX,
};

pub(super) struct Index {
    slots: Vec<Slot>,
    len: u32,
}

impl Default for Index {
    fn default() -> Self {
        Self::for_some_of(0)
    }
}

impl Index {
    /// An index that seldom has to grow for the distinct ones among `count` things.
    pub(super) fn for_some_of(count: usize) -> Self {
        let slots = vec![EMPTY; (count / 2).clamp(64, 512).next_power_of_two()];
        Self { slots, len: 0 }
    }

    pub(super) fn len(&self) -> usize {
        self.len as usize
    }

    /// The number of the thing that has this `key` and `is_it`; or else the slot for it.
    #[inline(always)]
    fn search(&self, key: u64, mut is_it: impl FnMut(u32) -> bool) -> Result<u32, usize> {
        let mask = self.slots.len() - 1;
        let mut at = ((key ^ key >> 29).wrapping_mul(FACTOR) >> 40) as usize & mask;
        for _ in 0..MOST_PROBES {
            let slot = self.slots[at];
            if slot.number == EMPTY.number {
                break;
            } else if slot.key == key && is_it(slot.number) {
                return Ok(slot.number);
            }
            at = (at + 1) & mask;
        }
        Err(at)
    }

    #[inline(always)]
    pub(super) fn get(&self, key: u64) -> Option<u32> {
        self.search(key, |_| true).ok()
    }

    /// The number of the thing that has this `key` and `is_it`. A new thing gets the next number.
    #[inline(always)]
    pub(super) fn number(&mut self, key: u64, is_it: impl FnMut(u32) -> bool) -> u32 {
        self.search(key, is_it).unwrap_or_else(|at| {
            let number = self.len;
            (self.slots[at], self.len) = (Slot { key, number }, number + 1);
            if 2 * self.len as usize > self.slots.len() {
                self.grow();
            }
            number
        })
    }

    #[cold]
    fn grow(&mut self) {
        // Few steps while it is small, and little to spare once it is large.
        let len = self.slots.len() * if self.len < 1 << 16 { 4 } else { 2 };
        for slot in std::mem::replace(&mut self.slots, vec![EMPTY; len]) {
            if slot.number != EMPTY.number
                && let Err(at) = self.search(slot.key, |_| false)
            {
                self.slots[at] = slot;
            }
        }
    }
}
