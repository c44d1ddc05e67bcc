//! A round: one load of bits, four lookups and one store, in each of 32 lanes.

use std::arch::x86_64::*;

use super::vector::{
    HIGH, LOW, WIDTH, Words, both, gather, half, join, scatter, splat, swap_bytes, widen,
};
use crate::code::engine::entry::{Entry, MAX_INDEX};

/// The vectors of lanes in flight.
pub(super) const GROUPS: usize = 4;
pub(super) const LANES: usize = GROUPS * WIDTH;
/// The lookups in a round. One load serves them, and six bits hold the sum of the bits they use.
pub(super) const STEPS: usize = 4;
const _: () = assert!(STEPS * MAX_INDEX as usize <= 57);
/// The bytes that a round stores for each lane, and the most that it keeps.
pub(super) const STORED: u32 = 16;

/// Eight lanes, with the fields of a [`Lane`](crate::code::engine::kernel::Lane) and a string's
/// stop.
#[derive(Clone, Copy)]
pub(super) struct Group {
    pub(super) position: __m256i,
    pub(super) stop: __m256i,
    /// The low half of the last entry.
    pub(super) entry: __m256i,
    pub(super) at: __m256i,
    pub(super) end: __m256i,
}

/// The two halves of the entries that a group finds in a round.
#[derive(Clone, Copy)]
pub(super) struct Found {
    pub(super) controls: [__m256i; STEPS],
    outputs: [__m256i; STEPS],
}

/// Runs `$body` for each group, unrolled so that their bits stay in registers.
macro_rules! each_group {
    (|$group:ident| $body:expr) => {
        each_group!($group, $body, 0 1 2 3)
    };
    ($group:ident, $body:expr, $($number:literal)*) => {{
        $({
            let $group: usize = $number;
            $body;
        })*
    }};
}

/// Makes a round's lookups, and does not move the lanes. Bits past the end of `input` are zeros.
/// In a string, those past the stop are ones.
///
/// # Safety
/// `input` has at least 8 bytes, and each lane's entry is in use in `entries`.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) unsafe fn look_up<const IS_STRING: bool>(
    groups: &[Group; GROUPS],
    entries: &[Entry],
    input: &[u8],
    found: &mut [Found; GROUPS],
) {
    let (zero, last) = (splat(0), splat(input.len() as u32 - 8));
    // Places are stored well ahead, so that their loads need not wait.
    let (mut places, mut bits) = ([zero; GROUPS], [[zero; 2]; GROUPS]);
    each_group!(|group| places[group] =
        _mm256_min_epu32(_mm256_srli_epi32::<3>(groups[group].position), last));
    each_group!(|group| {
        let Group {
            position,
            stop,
            entry,
            ..
        } = groups[group];
        let skip = _mm256_sub_epi32(position, _mm256_slli_epi32::<3>(places[group]));
        // SAFETY: no place is past the last 8 bytes.
        let words = swap_bytes(unsafe { gather::<1>(input.as_ptr(), &places[group]) });
        bits[group] = both!(_mm256_sllv_epi64, words, widen(skip));
        if IS_STRING {
            let real = _mm256_max_epi32(_mm256_sub_epi32(stop, position), zero);
            let ones = both!(_mm256_srlv_epi64, [splat(!0); 2], widen(real));
            bits[group] = both!(_mm256_or_si256, bits[group], ones);
        }
        places[group] = next_places(entry, bits[group]);
    });
    for step in 0..STEPS {
        each_group!(|group| {
            // SAFETY: an entry in use leads to a whole table of entries in use.
            let words = unsafe { gather::<8>(entries.as_ptr().cast(), &places[group]) };
            let control = half::<LOW>(words);
            found[group].controls[step] = control;
            found[group].outputs[step] = half::<HIGH>(words);
            if step + 1 < STEPS {
                let used = both!(_mm256_and_si256, words, [_mm256_set1_epi64x(63); 2]);
                bits[group] = both!(_mm256_sllv_epi64, bits[group], used);
                places[group] = next_places(control, bits[group]);
            }
        });
    }
}

/// As [`Entry::next`].
#[inline]
#[target_feature(enable = "avx2")]
fn next_places(entry: __m256i, bits: Words) -> __m256i {
    let start = _mm256_and_si256(_mm256_srli_epi32::<12>(entry), splat(!7));
    let shift = _mm256_and_si256(_mm256_srli_epi32::<6>(entry), splat(31));
    _mm256_add_epi32(start, _mm256_srlv_epi32(half::<HIGH>(bits), shift))
}

/// Eight times [`Entry::count`].
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn output_bits(control: __m256i) -> __m256i {
    _mm256_and_si256(_mm256_srli_epi32::<9>(control), splat(7 << 3))
}

impl Found {
    pub(super) const NONE: Self = Self {
        controls: [splat(0); STEPS],
        outputs: [splat(0); STEPS],
    };

    /// Stores each lane's outputs end to end from its place `at` on, and counts their bytes. An
    /// entry's output is followed by zeros, so they can be shifted together.
    ///
    /// # Safety
    /// `out` has [`STORED`] bytes at each of those places.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub(super) unsafe fn emit(&self, at: &__m256i, out: &mut [u8]) -> __m256i {
        let ((front, front_bits), (back, back_bits)) = (self.pair(0), self.pair(2));
        let spilt = both!(_mm256_srlv_epi64, back, widen(front_bits));
        let first = both!(_mm256_or_si256, front, spilt);
        let room = widen(_mm256_sub_epi32(splat(64), front_bits));
        let second = both!(_mm256_sllv_epi64, back, room);
        // SAFETY: as for this function.
        unsafe { scatter(out.as_mut_ptr(), at, swap_bytes(first), swap_bytes(second)) };
        _mm256_srli_epi32::<3>(_mm256_add_epi32(front_bits, back_bits))
    }

    /// The output of `step` and the next, first byte highest, and its bits.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn pair(&self, step: usize) -> (Words, __m256i) {
        let (first, second) = (self.outputs[step], self.outputs[step + 1]);
        let bits = output_bits(self.controls[step]);
        let high = _mm256_or_si256(first, _mm256_srlv_epi32(second, bits));
        let low = _mm256_sllv_epi32(second, _mm256_sub_epi32(splat(32), bits));
        let bits = _mm256_add_epi32(bits, output_bits(self.controls[step + 1]));
        (join(low, high), bits)
    }
}
