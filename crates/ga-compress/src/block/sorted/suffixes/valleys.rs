//! Finds the valleys of a text, 64 positions at a time.

use super::bit_set::BitSet;
use super::entry::Symbol;
use crate::code::pack_flags;

#[inline(always)]
pub(super) fn find<S: Symbol>(text: &[S]) -> BitSet {
    let mut set = BitSet::new(text.len());
    let mut next_rises = 0;
    for (index, word) in set.words.iter_mut().enumerate().rev() {
        let rest = &text[64 * index..];
        let (mut rises, mut is_level) = match rest.first_chunk::<65>() {
            Some(window) => compare_neighbours(window),
            None => compare_neighbours(rest),
        };
        // A suffix whose first two symbols are equal rises if the next one does.
        rises |= is_level & next_rises << 63;
        for shift in [1, 2, 4, 8, 16, 32] {
            rises |= is_level & rises >> shift;
            is_level &= is_level >> shift;
        }
        (*word, next_rises) = (rises, rises & 1);
    }
    // The first suffix is no valley.
    let mut last_rises = 1;
    for word in &mut set.words {
        (*word, last_rises) = (*word & !(*word << 1 | last_rises), *word >> 63);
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
