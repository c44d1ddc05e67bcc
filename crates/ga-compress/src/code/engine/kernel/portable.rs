//! The loop for any CPU.
//!
//! Compiled for BMI2, it was as fast on a Zen 1 as assembly that kept six lanes in registers.

use std::array::from_fn;

use super::lane::Lane;
use crate::code::engine::entry::{Entry, STEPS};

/// Takes each lane to within a round of its end. Four at a time is as many as the registers hold.
///
/// # Safety
/// Each lane's output is in `out`, and its entry is in use in `entries`.
#[inline(always)]
pub(super) unsafe fn decode(lanes: &mut [Lane], entries: &[Entry], input: &[u8], out: &mut [u8]) {
    // SAFETY: as for this function. Safe rounds keep a lane in its output, on entries in use.
    unsafe {
        interleave::<4>(lanes, entries, input, out);
        interleave::<2>(lanes, entries, input, out);
        interleave::<1>(lanes, entries, input, out);
    }
}

/// Runs `N` lanes at a time for a safe number of rounds, until fewer are left. A lane that nears
/// its end gives its place to the next.
///
/// # Safety
/// As for [`decode`].
#[inline(always)]
unsafe fn interleave<const N: usize>(
    lanes: &mut [Lane],
    entries: &[Entry],
    input: &[u8],
    out: &mut [u8],
) {
    let (mut chosen, mut waiting, out) = ([None; N], 0..lanes.len(), out.as_mut_ptr());
    loop {
        let (mut indices, mut rounds) = ([0; N], usize::MAX);
        for (choice, index) in chosen.iter_mut().zip(&mut indices) {
            let safe = |lane: usize| {
                Some((lane, lanes[lane].safe_rounds(input))).filter(|found| found.1 > 0)
            };
            let Some((lane, safe)) = choice.and_then(safe).or_else(|| waiting.find_map(safe))
            else {
                return;
            };
            (*choice, *index, rounds) = (Some(lane), lane, rounds.min(safe));
        }
        let (first, input): ([Lane; N], _) = (from_fn(|n| lanes[indices[n]]), input.as_ptr());
        let mut from: [_; N] = from_fn(|n| input.wrapping_add(first[n].position / 8));
        let mut to: [_; N] = from_fn(|n| out.wrapping_add(first[n].at));
        let mut entry: [_; N] = from_fn(|n| first[n].entry);
        // A set bit follows the unread ones, so the zeros after it count those used since `from`.
        let mut bits: [u64; N] = from_fn(|n| 1 << (first[n].position % 8));
        for _ in 0..rounds {
            for n in 0..N {
                let used = bits[n].trailing_zeros();
                from[n] = from[n].wrapping_add(used as usize / 8);
                // SAFETY: a safe round has 8 bytes to read here.
                let word = unsafe { from[n].cast::<[u8; 8]>().read() };
                bits[n] = (u64::from_be_bytes(word) | 1) << (used % 8);
            }
            for _ in 0..STEPS {
                for n in 0..N {
                    // SAFETY: an entry in use leads to a whole table of entries in use.
                    entry[n] = unsafe { *entries.get_unchecked(entry[n].next(bits[n])) };
                    // SAFETY: each step of a safe round has 8 bytes to write here.
                    unsafe { to[n].cast::<[u8; 8]>().write(entry[n].bytes()) };
                    to[n] = to[n].wrapping_add(entry[n].count());
                    bits[n] <<= entry[n].used();
                }
            }
        }
        for n in 0..N {
            let lane = &mut lanes[indices[n]];
            lane.position = 8 * (from[n].addr() - input.addr()) + bits[n].trailing_zeros() as usize;
            (lane.entry, lane.at) = (entry[n], to[n].addr() - out.addr());
        }
    }
}
