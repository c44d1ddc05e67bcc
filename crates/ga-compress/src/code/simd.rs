//! Small vector operations. Some use instructions that every x86-64 CPU has, and that safe Rust
//! cannot ask for.

#![allow(unsafe_code)]

/// Starts to bring `items[index]` into the cache. Any index will do: it is only a hint.
#[inline(always)]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    let address = items.as_ptr().wrapping_add(index);
    #[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
    // SAFETY: every x86-64 CPU has SSE, and a prefetch neither reads nor faults.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    #[cfg(not(all(target_arch = "x86_64", target_pointer_width = "64")))]
    let _ = address;
}

/// A bit for each place at which the two differ, the first place lowest.
#[inline(always)]
pub(crate) fn differences(a: &[u8; 32], b: &[u8; 32]) -> u32 {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 CPU has SSE2, and each load reads one half of an array.
    unsafe {
        use std::arch::x86_64::{_mm_cmpeq_epi8, _mm_loadu_si128, _mm_movemask_epi8};
        let load = |bytes: &[u8]| _mm_loadu_si128(bytes.as_ptr().cast());
        let equal = |at: usize| _mm_movemask_epi8(_mm_cmpeq_epi8(load(&a[at..]), load(&b[at..])));
        !(equal(0) as u32 | (equal(16) as u32) << 16)
    }
    #[cfg(not(target_arch = "x86_64"))]
    portable_differences(a, b)
}

#[cfg(any(test, not(target_arch = "x86_64")))]
#[inline(always)]
fn portable_differences(a: &[u8; 32], b: &[u8; 32]) -> u32 {
    const LOW_SEVEN: u64 = 0x7f7f_7f7f_7f7f_7f7f;
    let words = a.as_chunks().0.iter().zip(b.as_chunks().0);
    words.rfold(0, |mask, (&a, &b)| {
        let xor = u64::from_le_bytes(a) ^ u64::from_le_bytes(b);
        let tops = (((xor & LOW_SEVEN) + LOW_SEVEN) | xor) & !LOW_SEVEN;
        // The product gathers the top bit of each byte in its top byte.
        mask << 8 | (tops.wrapping_mul(0x0002_0408_1020_4081) >> 56) as u32
    })
}

/// Packs flags, each 0 or 1, into a word. The first is the lowest bit.
#[inline(always)]
pub(crate) fn pack_flags(flags: &[u8; 64]) -> u64 {
    let mut word = 0;
    for (eighth, bytes) in flags.as_chunks().0.iter().enumerate() {
        // The product has the low bit of each byte in its top byte.
        let bits = u64::from_le_bytes(*bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        word |= bits << (8 * eighth);
    }
    word
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;

    #[test]
    fn both_paths_mark_the_places_that_differ() {
        let mut random = ga_test_support::random(1);
        for _ in 0..2000 {
            let (a, mask): ([u8; 32], u32) = random.random();
            let b = std::array::from_fn(|at| {
                a[at] ^ ((mask >> at & 1) as u8) << random.random_range(0..8)
            });
            assert_eq!(differences(&a, &b), mask);
            assert_eq!(portable_differences(&a, &b), mask);
        }
    }
}
