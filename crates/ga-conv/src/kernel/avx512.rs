//! The kernels on 512-bit vectors.

#![allow(unsafe_code)]

use super::arch::*;
use super::lanes::Lanes;
use super::pairs::{ODD, Pairs, UNFOLD};
use super::x86::{SWAP_BYTES, SWAP_HALF_WORDS, kernels};

/// A value exists only if the CPU has the features.
#[derive(Clone, Copy)]
pub(super) struct Avx512(());

kernels!(
    Avx512,
    ["avx512f", "avx512bw", "vpclmulqdq", "bmi2"],
    deposit
);

impl Lanes for Avx512 {
    type Vector = __m512i;
    type Bytes = [u8; 64];

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m512i {
        // SAFETY: the slice holds the 64 bytes that are read.
        let raw = unsafe { bytes[..64].as_ptr().cast::<__m512i>().read_unaligned() };
        self.shuffle(raw, self.repeat(SWAP_BYTES))
    }

    #[inline(always)]
    fn to_bytes(self, words: __m512i) -> [u8; 64] {
        bytes_of(self.shuffle(words, self.repeat(SWAP_BYTES)))
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m512i {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm512_set1_epi64(word as i64) }
    }

    #[inline(always)]
    fn xor(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm512_xor_si512(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm512_and_si512(a, b) }
    }

    #[inline(always)]
    fn products(self, words: __m512i, limb: u64) -> [__m512i; 2] {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe {
            [
                _mm512_clmulepi64_epi128::<0x00>(words, self.splat(limb)),
                _mm512_clmulepi64_epi128::<0x01>(words, self.splat(limb)),
            ]
        }
    }

    #[inline(always)]
    fn halves(self, [even, odd]: [__m512i; 2]) -> [__m512i; 2] {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe {
            [
                _mm512_unpackhi_epi64(even, odd),
                _mm512_unpacklo_epi64(even, odd),
            ]
        }
    }

    #[inline(always)]
    fn slide(self, earlier: __m512i, words: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm512_alignr_epi64::<7>(words, earlier) }
    }
}

impl Pairs for Avx512 {
    #[inline(always)]
    fn spread(self, words: __m512i) -> [__m512i; 2] {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe {
            let words = _mm512_permutexvar_epi64(_mm512_setr_epi64(0, 4, 1, 5, 2, 6, 3, 7), words);
            let first =
                _mm512_shuffle_epi32::<0x4e>(_mm512_clmulepi64_epi128::<0x00>(words, words));
            let second =
                _mm512_shuffle_epi32::<0x4e>(_mm512_clmulepi64_epi128::<0x11>(words, words));
            [
                _mm512_slli_epi64::<1>(first),
                _mm512_slli_epi64::<1>(second),
            ]
        }
    }

    #[inline(always)]
    fn gather(self, [first, second]: [__m512i; 2]) -> [u8; 64] {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe {
            let packed = _mm512_packus_epi16(self.odd_bits(first), self.odd_bits(second));
            let packed = self.shuffle(packed, self.repeat(SWAP_HALF_WORDS));
            bytes_of(_mm512_permutexvar_epi64(
                _mm512_setr_epi64(0, 2, 4, 6, 1, 3, 5, 7),
                packed,
            ))
        }
    }

    #[inline(always)]
    fn is_zero(self, words: __m512i) -> bool {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm512_test_epi64_mask(words, words) == 0 }
    }
}

impl Avx512 {
    /// `lane` in every 128 bits.
    #[inline(always)]
    fn repeat(self, lane: [u8; 16]) -> __m512i {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm512_broadcast_i32x4(_mm_loadu_si128(lane.as_ptr().cast())) }
    }

    #[inline(always)]
    fn shuffle(self, table: __m512i, indices: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm512_shuffle_epi8(table, indices) }
    }

    /// The 8 odd bits of every 16, packed into their low byte.
    #[inline(always)]
    fn odd_bits(self, words: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe {
            let odd = self.and(words, self.splat(ODD));
            let folded = self.and(
                self.xor(odd, _mm512_srli_epi16::<3>(odd)),
                _mm512_set1_epi8(0x0f),
            );
            _mm512_maddubs_epi16(
                self.shuffle(self.repeat(UNFOLD), folded),
                _mm512_set1_epi16(0x1001),
            )
        }
    }
}

#[inline(always)]
fn bytes_of(vector: __m512i) -> [u8; 64] {
    // SAFETY: the sizes are equal, and any bits are valid bytes.
    unsafe { std::mem::transmute(vector) }
}
