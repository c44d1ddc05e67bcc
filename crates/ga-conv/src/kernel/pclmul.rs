//! The kernels on 128-bit vectors.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::lanes::Lanes;
use super::pairs::{ODD, Pairs, UNFOLD};
use super::x86::{SWAP_BYTES, SWAP_HALF_WORDS, kernels};

/// A value exists only if the CPU has the features.
#[derive(Clone, Copy)]
pub(super) struct Pclmul(());

kernels!(Pclmul, ["sse4.1", "pclmulqdq"]);

impl Lanes for Pclmul {
    type Vector = __m128i;
    type Bytes = [u8; 16];

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m128i {
        // SAFETY: the slice holds the 16 bytes that are read.
        let raw = unsafe { bytes[..16].as_ptr().cast::<__m128i>().read_unaligned() };
        self.shuffle(raw, self.repeat(SWAP_BYTES))
    }

    #[inline(always)]
    fn to_bytes(self, words: __m128i) -> [u8; 16] {
        bytes_of(self.shuffle(words, self.repeat(SWAP_BYTES)))
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m128i {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm_set1_epi64x(word as i64) }
    }

    #[inline(always)]
    fn xor(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm_xor_si128(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm_and_si128(a, b) }
    }

    #[inline(always)]
    fn products(self, words: __m128i, limb: u64) -> [__m128i; 2] {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe {
            [
                _mm_clmulepi64_si128::<0x00>(words, self.splat(limb)),
                _mm_clmulepi64_si128::<0x01>(words, self.splat(limb)),
            ]
        }
    }

    #[inline(always)]
    fn halves(self, [even, odd]: [__m128i; 2]) -> [__m128i; 2] {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { [_mm_unpackhi_epi64(even, odd), _mm_unpacklo_epi64(even, odd)] }
    }

    #[inline(always)]
    fn slide(self, earlier: __m128i, words: __m128i) -> __m128i {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm_alignr_epi8::<8>(words, earlier) }
    }
}

impl Pairs for Pclmul {
    #[inline(always)]
    fn spread(self, words: __m128i) -> [__m128i; 2] {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe {
            let first = _mm_shuffle_epi32::<0x4e>(_mm_clmulepi64_si128::<0x00>(words, words));
            let second = _mm_shuffle_epi32::<0x4e>(_mm_clmulepi64_si128::<0x11>(words, words));
            [_mm_slli_epi64::<1>(first), _mm_slli_epi64::<1>(second)]
        }
    }

    #[inline(always)]
    fn gather(self, [first, second]: [__m128i; 2]) -> [u8; 16] {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe {
            let packed = _mm_packus_epi16(self.odd_bits(first), self.odd_bits(second));
            let packed = self.shuffle(packed, self.repeat(SWAP_HALF_WORDS));
            bytes_of(packed)
        }
    }

    #[inline(always)]
    fn is_zero(self, words: __m128i) -> bool {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm_testz_si128(words, words) == 1 }
    }
}

impl Pclmul {
    /// `lane` in every 128 bits.
    #[inline(always)]
    fn repeat(self, lane: [u8; 16]) -> __m128i {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm_loadu_si128(lane.as_ptr().cast()) }
    }

    #[inline(always)]
    fn shuffle(self, table: __m128i, indices: __m128i) -> __m128i {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm_shuffle_epi8(table, indices) }
    }

    /// The 8 odd bits of every 16, packed into their low byte.
    #[inline(always)]
    fn odd_bits(self, words: __m128i) -> __m128i {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe {
            let odd = self.and(words, self.splat(ODD));
            let folded = self.and(self.xor(odd, _mm_srli_epi16::<3>(odd)), _mm_set1_epi8(0x0f));
            _mm_maddubs_epi16(
                self.shuffle(self.repeat(UNFOLD), folded),
                _mm_set1_epi16(0x1001),
            )
        }
    }
}

#[inline(always)]
fn bytes_of(vector: __m128i) -> [u8; 16] {
    // SAFETY: the sizes are equal, and any bits are valid bytes.
    unsafe { std::mem::transmute(vector) }
}
