//! The two scans of induced sorting, in which each placed suffix places the one before it.

use super::entry::{AFTER_S_TYPE, AHEAD, POSITION, Symbol, position};
use crate::code::prefetch;

/// The first symbol of the suffix at `at`, and its entry, tagged with the symbol before it. The
/// first suffix places no other, so its entry is the empty one.
#[inline(always)]
fn entry_of<S: Symbol, const IS_S_TYPE: bool>(text: &[S], at: usize) -> (usize, u32) {
    let first = text[at];
    let Some(&before) = text.get(at.wrapping_sub(1)) else {
        return (first.index(), 0);
    };
    let is_after_s_type = if IS_S_TYPE {
        before <= first
    } else {
        before < first
    };
    let flag = u32::from(is_after_s_type) * AFTER_S_TYPE;
    (first.index(), at as u32 | before.tag() | flag)
}

/// Places the suffixes of L type, given the LMS suffixes and the head of each bucket. Unless
/// `IS_FINAL`, entries that the other scan does not need are cleared.
#[inline(always)]
pub(super) fn l_type<S: Symbol, const IS_FINAL: bool>(
    text: &[S],
    array: &mut [u32],
    heads: &mut [u32],
) {
    let (bucket, entry) = entry_of::<S, false>(text, text.len() - 1);
    array[heads[bucket] as usize] = entry;
    heads[bucket] += 1;
    for index in 0..array.len() {
        if let Some(&ahead) = array.get(index + 2 * AHEAD) {
            prefetch(text, position(ahead).wrapping_sub(1));
            if !S::IS_BYTE
                && let Some(symbol) = text.get(position(array[index + AHEAD]).wrapping_sub(1))
            {
                prefetch(heads, symbol.index());
            }
        }
        let placed = array[index];
        if placed as i32 > 0 {
            if !IS_FINAL {
                array[index] = 0;
            }
            let (bucket, entry) = entry_of::<S, false>(text, position(placed) - 1);
            let head = heads[bucket];
            heads[bucket] = head + 1;
            array[head as usize] = entry;
        }
    }
}

/// Places the suffixes of S type, given those of L type and the end of each bucket. Unless
/// `IS_FINAL`, the LMS suffixes are gathered in order at the end of `array`.
#[inline(always)]
pub(super) fn s_type<S: Symbol, const IS_FINAL: bool>(
    text: &[S],
    array: &mut [u32],
    ends: &mut [u32],
) {
    let mut gathered = array.len();
    for index in (0..array.len()).rev() {
        if let Some(&ahead) = array.get(index.wrapping_sub(2 * AHEAD)) {
            prefetch(text, position(ahead).wrapping_sub(1));
            if !S::IS_BYTE
                && let Some(symbol) = text.get(position(array[index - AHEAD]).wrapping_sub(1))
            {
                prefetch(ends, symbol.index());
            }
        }
        let placed = array[index];
        if placed & AFTER_S_TYPE != 0 {
            let (bucket, entry) = entry_of::<S, true>(text, position(placed) - 1);
            let end = ends[bucket] - 1;
            ends[bucket] = end;
            array[end as usize] = entry;
        } else if !IS_FINAL {
            array[gathered - 1] = placed & POSITION;
            gathered -= usize::from(placed != 0);
        }
    }
}
