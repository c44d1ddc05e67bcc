//! The streams of a segment, 32 at a time.

use std::arch::x86_64::*;
use std::array::from_fn;
use std::hint::black_box;

use super::round::{Found, GROUPS, Group, LANES, STORED, look_up};
use super::vector::{WIDTH, bits_of, dwords, splat, vector};
use crate::code::engine::entry::Entry;
use crate::code::engine::kernel::lane::Lane;
use crate::code::prefetch;

/// A round takes as long however few lanes have work left. Below a little under half of them, the
/// scalar loop is quicker.
const LEAST_LANES: u32 = 14;
/// Larger outputs are prefetched, since the CPU does not follow so many streams by itself.
const CACHED_OUTPUT: usize = 64 << 10;
/// How many bytes ahead of each lane that is.
const OUTPUT_AHEAD: usize = 128;
const INPUT_AHEAD: usize = 64;

/// Takes most lanes to within two rounds of the end of their output.
///
/// # Safety
/// The CPU has AVX2, the job [fits](super::fits), each lane's output is in `out`, and its entry is
/// in use in `entries`.
pub(in super::super) unsafe fn decode(
    lanes: &mut [Lane],
    entries: &[Entry],
    input: &[u8],
    out: &mut [u8],
) {
    let has_room = |lane: &Lane| lane.end - lane.at >= 2 * STORED as usize;
    let mut waiting = 0..lanes.len();
    loop {
        let (mut chosen, mut count) = ([0; LANES], 0);
        for index in waiting
            .by_ref()
            .filter(|&index| has_room(&lanes[index]))
            .take(LANES)
        {
            // Spare places repeat the last lane, which writes the same bytes again.
            chosen[count..].fill(index);
            count += 1;
        }
        if count <= LANES / 2 {
            return;
        }
        let field = |group: usize, of: fn(&Lane) -> usize| {
            vector(from_fn(|at| of(&lanes[chosen[WIDTH * group + at]]) as u32))
        };
        let mut groups = from_fn(|group| Group {
            position: field(group, |lane| lane.position),
            stop: splat(0),
            entry: field(group, |lane| lane.entry.control() as usize),
            at: field(group, |lane| lane.at),
            end: field(group, |lane| lane.end),
        });
        // SAFETY: the conditions are this function's, and each lane has room for a round.
        unsafe { decode_groups(&mut groups, entries, input, out) };
        for (place, &index) in chosen.iter().enumerate() {
            let (group, lane) = (&groups[place / WIDTH], &mut lanes[index]);
            lane.position = dwords(group.position)[place % WIDTH] as usize;
            lane.entry = Entry::from_control(dwords(group.entry)[place % WIDTH]);
            lane.at = dwords(group.at)[place % WIDTH] as usize;
        }
    }
}

/// A lane moves only if it has room for another round after this one. Otherwise it stays, and what
/// it stores is overwritten when the rest of it is decoded.
///
/// # Safety
/// As for [`decode`], and each lane has [`STORED`] bytes of output left.
#[target_feature(enable = "avx2,popcnt")]
unsafe fn decode_groups(
    groups: &mut [Group; GROUPS],
    entries: &[Entry],
    input: &[u8],
    out: &mut [u8],
) {
    let mut found = [Found::NONE; GROUPS];
    for round in 0.. {
        // SAFETY: the input has 8 bytes, and a group's entries are always in use.
        unsafe { look_up::<false>(groups, entries, input, &mut found) };
        let mut moving = 0;
        for (group, found) in groups.iter_mut().zip(&found) {
            // SAFETY: each lane always has room for a round.
            let bytes = unsafe { found.emit(&group.at, out) };
            let at = _mm256_add_epi32(group.at, bytes);
            let moves = _mm256_cmpgt_epi32(_mm256_sub_epi32(group.end, at), splat(STORED - 1));
            let [a, b, c, d] = found.controls;
            let used = _mm256_add_epi32(_mm256_add_epi32(a, b), _mm256_add_epi32(c, d));
            let used = _mm256_and_si256(used, _mm256_srli_epi32::<26>(moves));
            group.position = _mm256_add_epi32(group.position, used);
            group.entry = _mm256_blendv_epi8(group.entry, d, moves);
            group.at = _mm256_add_epi32(group.at, _mm256_and_si256(bytes, moves));
            moving = moving << WIDTH | bits_of(moves);
        }
        if moving.count_ones() < LEAST_LANES {
            break;
        }
        if out.len() > CACHED_OUTPUT {
            let group = black_box(&groups[round % GROUPS]);
            for at in dwords(group.at) {
                prefetch(out, at as usize + OUTPUT_AHEAD);
            }
            if (round / GROUPS).is_multiple_of(2) {
                for position in dwords(group.position) {
                    prefetch(input, position as usize / 8 + INPUT_AHEAD);
                }
            }
        }
    }
}
