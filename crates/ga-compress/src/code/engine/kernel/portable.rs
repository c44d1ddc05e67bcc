//! The loop for any CPU.

use super::lane::{Lane, Pointers};
use crate::code::engine::entry::{Entry, STEPS};

/// Takes each lane through `rounds` rounds.
///
/// # Safety
/// `rounds` is safe for each lane, its output is in `out`, and its entry is in use in `entries`.
#[inline(always)]
pub(super) unsafe fn decode<const N: usize>(
    lanes: &mut [Lane; N],
    rounds: usize,
    entries: &[Entry],
    input: &[u8],
    out: &mut [u8],
) {
    Pointers::with(
        lanes,
        input,
        out,
        #[inline(always)]
        |Pointers {
             from,
             to,
             entry,
             bits,
         }| {
            for _ in 0..rounds {
                for lane in 0..N {
                    let used = bits[lane].trailing_zeros();
                    from[lane] = from[lane].wrapping_add(used as usize / 8);
                    // SAFETY: a safe round has 8 bytes to read here.
                    let word = unsafe { from[lane].cast::<[u8; 8]>().read() };
                    bits[lane] = (u64::from_be_bytes(word) | 1) << (used % 8);
                }
                for _ in 0..STEPS {
                    for lane in 0..N {
                        // SAFETY: an entry in use leads to a whole table of entries in use.
                        entry[lane] =
                            unsafe { *entries.get_unchecked(entry[lane].next(bits[lane])) };
                        // SAFETY: each step of a safe round has 8 bytes to write here.
                        unsafe { to[lane].cast::<[u8; 8]>().write(entry[lane].bytes()) };
                        to[lane] = to[lane].wrapping_add(entry[lane].count());
                        bits[lane] <<= entry[lane].used();
                    }
                }
            }
        },
    );
}
