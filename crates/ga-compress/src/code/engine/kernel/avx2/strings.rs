//! Short strings, one in each lane.

use std::arch::x86_64::*;
use std::array::from_fn;

use super::round::{Found, GROUPS, Group, LANES, STORED, look_up, output_bits};
use super::vector::{bits_of, dwords, splat, vector};
use crate::code::engine::entry::Entry;
use crate::code::engine::kernel::lane::{STRING_SLACK, StringLanes};

const _: () = assert!(STORED as usize <= STRING_SLACK);

/// Decodes every lane to its end.
///
/// # Safety
/// The CPU has AVX2, the job [fits](super::fits), each lane's output is in `out` and starts
/// [`STRING_SLACK`] bytes or more before its end, and `start` is in use in `entries`.
#[target_feature(enable = "avx2")]
pub(in super::super) unsafe fn decode(
    lanes: &mut StringLanes,
    start: Entry,
    entries: &[Entry],
    input: &[u8],
    out: &mut [u8],
) {
    let mut found = [Found::NONE; GROUPS];
    let field = |all: &[u32; LANES], group: usize| vector(all.as_chunks().0[group]);
    let mut groups: [Group; GROUPS] = from_fn(|group| Group {
        position: field(&lanes.position, group),
        stop: field(&lanes.stop, group),
        entry: splat(start.control()),
        at: field(&lanes.at, group),
        end: _mm256_max_epi32(
            _mm256_sub_epi32(field(&lanes.end, group), splat(STORED)),
            field(&lanes.at, group),
        ),
    });
    let mut any_live = splat(0);
    for group in &groups {
        any_live = _mm256_or_si256(any_live, live(group));
    }
    while bits_of(any_live) != 0 {
        // SAFETY: the input has 8 bytes, and a group's entries are always in use.
        unsafe { look_up::<true>(&groups, entries, input, &mut found) };
        any_live = splat(0);
        for (place, found) in groups.iter_mut().zip(&found) {
            // SAFETY: no lane's place is past its end, and `out` has room for a round there.
            unsafe { found.emit(&place.at, out) };
            let group = advance(*place, found);
            (*place, any_live) = (group, _mm256_or_si256(any_live, live(&group)));
        }
    }
    for (index, group) in groups.iter().enumerate() {
        let is_trap = _mm256_cmpeq_epi32(_mm256_srli_epi32::<15>(group.entry), splat(0));
        let is_full = _mm256_cmpeq_epi32(group.at, group.end);
        let failed = _mm256_or_si256(is_trap, is_full);
        lanes.position.as_chunks_mut().0[index] = dwords(_mm256_or_si256(group.position, failed));
        lanes.at.as_chunks_mut().0[index] = dwords(group.at);
    }
}

/// The lanes that are short of their stop, or within a codeword.
#[inline]
#[target_feature(enable = "avx2")]
fn live(group: &Group) -> __m256i {
    _mm256_or_si256(
        _mm256_cmpgt_epi32(group.stop, group.position),
        _mm256_cmpeq_epi32(output_bits(group.entry), splat(0)),
    )
}

/// Moves each lane past the entries that it found while it was live.
#[inline]
#[target_feature(enable = "avx2")]
fn advance(mut group: Group, found: &Found) -> Group {
    let mut bits = splat(0);
    for &control in &found.controls {
        let live = live(&group);
        let taken = _mm256_and_si256(control, live);
        group.position = _mm256_add_epi32(group.position, _mm256_and_si256(taken, splat(63)));
        group.entry = _mm256_or_si256(taken, _mm256_andnot_si256(live, group.entry));
        bits = _mm256_add_epi32(bits, output_bits(taken));
    }
    let at = _mm256_add_epi32(group.at, _mm256_srli_epi32::<3>(bits));
    group.at = _mm256_min_epu32(at, group.end);
    group
}
