//! Finds the LMS suffixes of a text, 64 positions at a time.

use super::bit_set::BitSet;
use super::entry::Symbol;
use crate::code::pack_flags;

#[inline(always)]
pub(super) fn find<S: Symbol>(text: &[S]) -> BitSet {
    let mut set = BitSet::new(text.len());
    let mut next_is_s = 0;
    for (index, word) in set.words.iter_mut().enumerate().rev() {
        let rest = &text[64 * index..];
        let (mut is_s, mut is_equal) = match rest.first_chunk::<65>() {
            Some(window) => compare_neighbours(window),
            None => compare_neighbours(rest),
        };
        // A suffix whose first two symbols are equal has the type of the next one.
        is_s |= is_equal & next_is_s << 63;
        for shift in [1, 2, 4, 8, 16, 32] {
            is_s |= is_equal & is_s >> shift;
            is_equal &= is_equal >> shift;
        }
        (*word, next_is_s) = (is_s, is_s & 1);
    }
    // The first suffix is never LMS.
    let mut last_is_s = 1;
    for word in &mut set.words {
        (*word, last_is_s) = (*word & !(*word << 1 | last_is_s), *word >> 63);
    }
    set
}

/// A bit for each symbol that is less than the next, and one for each that equals it.
#[inline(always)]
fn compare_neighbours<S: Symbol>(window: &[S]) -> (u64, u64) {
    let (mut less, mut equal) = ([0; 64], [0; 64]);
    for at in 0..window.len() - 1 {
        less[at] = u8::from(window[at] < window[at + 1]);
        equal[at] = u8::from(window[at] == window[at + 1]);
    }
    (pack_flags(&less), pack_flags(&equal))
}
