//! Takes long repeats out of a block, and puts them back.

use crate::code::Damage;
use crate::code::matching::{copy_match, match_len, match_start, word};
use crate::stream::{Fields, put_varint};

/// The shortest copy that the format allows, in bytes.
pub(super) const SHORTEST_COPY: usize = 32;
/// The length from which any copy pays. Sorting codes a repeat of common phrases in very few bits.
const WORTHWHILE: usize = 1024;
/// A repeat of something rare costs it more. So each anchor of the source that was new there counts
/// as so many bytes of length.
const NEW_ANCHOR_WORTH: usize = 64;
/// The positions that are searched for anchors at once: one for each bit of a mask.
const WINDOW: usize = 64;
/// One position in 2 to this power is an *anchor*, by the eight bytes there. Only anchors are
/// looked up, and a repeat has them in the same places as its source.
const ANCHOR_LOG: u32 = 4;
/// The bytes at an anchor that are hashed.
const HASHED: usize = 32;
/// The bits of a table's entry that hold a position. The rest are more of the hash.
const POSITION: u32 = (1 << crate::block::POSITION_BITS) - 1;
/// An odd number with well-mixed bits.
const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

/// As varints: the bytes of text before each copy, its length, and how far back its source is.
pub(super) type Lists<T> = [T; 3];

/// Moves all that no copy covers to the start of `text`, and gives its length. `table` is
/// scratch space as long as `text`.
#[inline(always)]
pub(super) fn remove(text: &mut [u8], table: &mut [u32], lists: &mut Lists<Vec<u8>>) -> usize {
    lists.iter_mut().for_each(Vec::clear);
    let (mut from, mut len) = (0, 0);
    for copy in find(text, table) {
        let numbers = [copy.start - from, copy.len - SHORTEST_COPY, copy.offset - 1];
        for (list, number) in lists.iter_mut().zip(numbers) {
            put_varint(list, number);
        }
        text.copy_within(from..copy.start, len);
        (from, len) = (copy.start + copy.len, len + copy.start - from);
    }
    text.copy_within(from.., len);
    len + text.len() - from
}

#[derive(Default)]
struct Copy {
    start: usize,
    len: usize,
    offset: usize,
}

#[inline(always)]
fn find(block: &[u8], scratch: &mut [u32]) -> Vec<Copy> {
    let (table, rest) = scratch.split_at_mut((block.len() >> ANCHOR_LOG).next_power_of_two());
    table.fill(0);
    // For each window, the anchors before it that were seen for the first time.
    let new_before = &mut rest[..block.len() / WINDOW];
    let (mut copies, mut covered, mut new) = (Vec::new(), 0, 0);
    let mut rejected = Copy::default();
    for index in 0..block.len().saturating_sub(HASHED) / WINDOW {
        new_before[index] = new;
        let first = index * WINDOW;
        if first < covered {
            continue;
        }
        let window = &block[first..][..WINDOW + HASHED];
        let mut anchors = find_anchors(window);
        while anchors != 0 {
            let place = anchors.trailing_zeros() as usize;
            anchors &= anchors - 1;
            let hash = hash(&window[place..][..HASHED]);
            let (anchor, check) = (first + place, hash & !POSITION);
            let slot = hash as usize & (table.len() - 1);
            let entry = std::mem::replace(&mut table[slot], check | anchor as u32);
            let source = (entry & POSITION) as usize;
            if entry & !POSITION != check || source == anchor {
                new += 1;
                continue;
            }
            let offset = anchor - source;
            if offset == rejected.offset && anchor < rejected.start + rejected.len {
                continue;
            }
            let ahead = match_len(block, anchor, offset);
            let behind = anchor - match_start(block, anchor, offset, covered);
            let (start, len) = (anchor - behind, behind + ahead);
            let copy = Copy { start, len, offset };
            let new_up_to = |at: usize| new_before[((at + WINDOW / 2) / WINDOW).min(index)];
            let new_in_source = new_up_to(source + ahead) - new_up_to(source - behind);
            if len >= SHORTEST_COPY && len + NEW_ANCHOR_WORTH * new_in_source as usize >= WORTHWHILE
            {
                copies.push(copy);
                covered = start + len;
                break;
            }
            rejected = copy;
        }
    }
    copies
}

/// A bit for each anchor among the first `WINDOW` positions.
#[inline(always)]
fn find_anchors(window: &[u8]) -> u64 {
    let mut anchors = 0;
    for place in 0..WINDOW {
        let hash = word(window, place).wrapping_mul(MULTIPLIER);
        anchors |= u64::from(!hash >> (64 - ANCHOR_LOG) == 0) << place;
    }
    anchors
}

#[inline(always)]
fn hash(bytes: &[u8]) -> u32 {
    let mix = |hash: u64, word: u64| (hash.rotate_left(29) ^ word).wrapping_mul(MULTIPLIER);
    ((0..HASHED / 8)
        .map(|at| word(bytes, 8 * at))
        .fold(0u64, mix)
        >> 32) as u32
}

/// Fills `block`, whose last `text_len` bytes are the text. An error says which rule is broken.
pub(super) fn restore(
    block: &mut [u8],
    text_len: usize,
    lists: Lists<&[u8]>,
) -> Result<(), &'static str> {
    const UNEVEN: &str = "copies whose fields do not match";
    let [mut gaps, mut lens, mut offsets] = lists.map(Fields::new);
    let (mut from, mut to) = (block.len() - text_len, 0);
    while to < from {
        let next = |list: &mut Fields| list.varint().map_err(|_: Damage| UNEVEN);
        let gap = next(&mut gaps)?;
        let len = next(&mut lens)? + SHORTEST_COPY;
        let offset = next(&mut offsets)? + 1;
        if gap > block.len() - from || len > from - to {
            return Err("copies that do not add up to the block");
        }
        block.copy_within(from..from + gap, to);
        (from, to) = (from + gap, to + gap);
        let source = to
            .checked_sub(offset)
            .ok_or("an offset before the block's start")?;
        copy_match(block, source, to..to + len);
        to += len;
    }
    let are_used_up = [gaps, lens, offsets].iter().all(Fields::is_at_end);
    are_used_up.then_some(()).ok_or(UNEVEN)
}
