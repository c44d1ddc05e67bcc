//! Measures matches, and copies them.

use std::ops::Range;

use super::differences;

/// The eight bytes from `at` on, the first lowest.
#[inline(always)]
pub(crate) fn word(bytes: &[u8], at: usize) -> u64 {
    u64::from_le_bytes(bytes[at..at + 8].try_into().expect("eight bytes"))
}

/// How many bytes from `at` on equal those `offset` before them.
#[inline(always)]
pub(crate) fn match_len(bytes: &[u8], at: usize, offset: usize) -> usize {
    let here = &bytes[at..];
    let there = &bytes[at - offset..][..here.len()];
    let mut len = 0;
    for (a, b) in here.as_chunks().0.iter().zip(there.as_chunks().0) {
        let mask = differences(a, b);
        if mask != 0 {
            return len + mask.trailing_zeros() as usize;
        }
        len += a.len();
    }
    let rest = here[len..].iter().zip(&there[len..]);
    len + rest.take_while(|(a, b)| a == b).count()
}

/// Where that match starts, if it is extended back over equal bytes as far as `limit`.
#[inline(always)]
pub(crate) fn match_start(bytes: &[u8], mut at: usize, offset: usize, limit: usize) -> usize {
    while let Some(there) = bytes[..at - offset].last_chunk()
        && let Some(here) = bytes[..at].last_chunk()
    {
        let same = (differences(here, there).leading_zeros() as usize).min(at - limit);
        at -= same;
        if same < here.len() {
            return at;
        }
    }
    while at > limit.max(offset) && bytes[at - 1] == bytes[at - 1 - offset] {
        at -= 1;
    }
    at
}

/// Fills `to` with a match whose source starts at `from`, before it.
pub(crate) fn copy_match(bytes: &mut [u8], from: usize, mut to: Range<usize>) {
    // A match that overlaps itself is periodic, so each copy can be twice as long as the last.
    while !to.is_empty() {
        let len = to.len().min(to.start - from);
        bytes.copy_within(from..from + len, to.start);
        to.start += len;
    }
}
