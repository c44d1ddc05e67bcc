//! Tells when a block may be smaller as bytes: above all if it repeats itself.

use super::sample::{self, GOLDEN};
use crate::array::Layout;

/// One stretch in so many numbers is noted, and a probe looks at so many in a row. So a probe
/// finds any repeat that holds it.
const SPACING: usize = 127;
const PROBES: usize = 64;
/// The bits of an index into the table of stretches.
const TABLE_BITS: u32 = 14;

/// A block of fewer bytes is too short for a sample, and takes little time to code twice.
const SHORT_BLOCK: usize = 1024;

/// Whether it is worth coding `plain` as bytes too, given that it took `coded_len` as numbers.
pub(super) fn may_lose(layout: &Layout, plain: &[u8], coded_len: usize) -> bool {
    let array = &plain[layout.range(plain.len())];
    // The bytes around the numbers are coded without a search for repeats.
    let around = plain.len() - array.len();
    plain.len() < SHORT_BLOCK
        || around > SHORT_BLOCK.max(coded_len / 8)
        || has_repeats(array, layout.number_type().size(), 1, coded_len)
}

/// The same for a block of several arrays, none of which sees what it repeats of another.
pub(crate) fn may_lose_as_arrays(plain: &[u8], coded_len: usize) -> bool {
    // A run of any type's numbers has a period of 8 bytes, and a stretch must hold several.
    has_repeats(plain, 1, 8, coded_len / 4)
}

/// Whether a quarter of `array` seems to lie in repeats, runs of `period` numbers aside.
///
/// Its numbers have `size` bytes, and their payload took `coded_len`.
fn has_repeats(array: &[u8], size: usize, period: usize, coded_len: usize) -> bool {
    // A stretch should be worth eight coded bytes, so that chance does not repeat it.
    let count = array.len() / size;
    let stretch = (8 * count / coded_len.max(1)).clamp(4, 256);
    let spacing = SPACING.max(count >> (TABLE_BITS - 1)) | 1;
    let Some(starts) = count.checked_sub(stretch) else {
        return false;
    };
    let bytes = |at: usize| &array[at * size..][..stretch * size];
    let slot = |at: usize| {
        let (first, last) = (bytes(at).first_chunk(), bytes(at).last_chunk());
        let word =
            |it: Option<&[u8; 8]>| it.map_or(bytes(at)[0].into(), |&it| u64::from_le_bytes(it));
        let mixed = word(first).wrapping_mul(GOLDEN).rotate_left(29) ^ word(last);
        (mixed.wrapping_mul(GOLDEN) >> (64 - TABLE_BITS)) as usize
    };
    // The earliest stretch keeps its slot.
    let mut table = vec![u32::MAX; 1 << TABLE_BITS];
    for at in (0..starts).step_by(spacing).rev() {
        table[slot(at)] = at as u32;
    }
    let is_repeat = |&at: &usize| {
        let earlier = table[slot(at)] as usize;
        let changes = || {
            let numbers = bytes(at).chunks(size);
            numbers
                .clone()
                .zip(numbers.skip(period))
                .filter(|(a, b)| a != b)
        };
        earlier < at && bytes(earlier) == bytes(at) && 4 * changes().count() > stretch + 4
    };
    let probes = PROBES.min(starts / (16 * spacing) + 4);
    let places = sample::places(0..starts, probes * spacing, spacing);
    let probes = places.chunks(spacing);
    4 * probes.clone().filter(|it| it.iter().any(is_repeat)).count() >= probes.len().max(1)
}
