//! The kernels on 256-bit vectors.

#![allow(unsafe_code)]

use super::arch::*;
use super::lanes::Lanes;
use super::pairs::{ODD, Pairs, UNFOLD};
use super::x86::{SWAP_BYTES, SWAP_HALF_WORDS, kernels};

/// A value exists only if the CPU has the features.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

kernels!(Avx2, ["avx2", "vpclmulqdq", "bmi2"], deposit);

impl Lanes for Avx2 {
    type Vector = __m256i;
    type Bytes = [u8; 32];

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m256i {
        // SAFETY: the slice holds the 32 bytes that are read.
        let raw = unsafe { bytes[..32].as_ptr().cast::<__m256i>().read_unaligned() };
        self.shuffle(raw, self.repeat(SWAP_BYTES))
    }

    #[inline(always)]
    fn to_bytes(self, words: __m256i) -> [u8; 32] {
        bytes_of(self.shuffle(words, self.repeat(SWAP_BYTES)))
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m256i {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm256_set1_epi64x(word as i64) }
    }

    #[inline(always)]
    fn xor(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm256_xor_si256(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm256_and_si256(a, b) }
    }

    #[inline(always)]
    fn products(self, words: __m256i, limb: u64) -> [__m256i; 2] {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe {
            [
                _mm256_clmulepi64_epi128::<0x00>(words, self.splat(limb)),
                _mm256_clmulepi64_epi128::<0x01>(words, self.splat(limb)),
            ]
        }
    }

    #[inline(always)]
    fn halves(self, [even, odd]: [__m256i; 2]) -> [__m256i; 2] {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe {
            [
                _mm256_unpackhi_epi64(even, odd),
                _mm256_unpacklo_epi64(even, odd),
            ]
        }
    }

    #[inline(always)]
    fn slide(self, earlier: __m256i, words: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm256_alignr_epi8::<8>(words, _mm256_permute2x128_si256::<0x21>(earlier, words)) }
    }
}

impl Pairs for Avx2 {
    #[inline(always)]
    fn spread(self, words: __m256i) -> [__m256i; 2] {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe {
            let words = _mm256_permute4x64_epi64::<0xd8>(words);
            let first =
                _mm256_shuffle_epi32::<0x4e>(_mm256_clmulepi64_epi128::<0x00>(words, words));
            let second =
                _mm256_shuffle_epi32::<0x4e>(_mm256_clmulepi64_epi128::<0x11>(words, words));
            [
                _mm256_slli_epi64::<1>(first),
                _mm256_slli_epi64::<1>(second),
            ]
        }
    }

    #[inline(always)]
    fn gather(self, [first, second]: [__m256i; 2]) -> [u8; 32] {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe {
            let packed = _mm256_packus_epi16(self.odd_bits(first), self.odd_bits(second));
            let packed = self.shuffle(packed, self.repeat(SWAP_HALF_WORDS));
            bytes_of(_mm256_permute4x64_epi64::<0xd8>(packed))
        }
    }

    #[inline(always)]
    fn is_zero(self, words: __m256i) -> bool {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm256_testz_si256(words, words) == 1 }
    }
}

impl Avx2 {
    /// `lane` in every 128 bits.
    #[inline(always)]
    fn repeat(self, lane: [u8; 16]) -> __m256i {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm256_broadcastsi128_si256(_mm_loadu_si128(lane.as_ptr().cast())) }
    }

    #[inline(always)]
    fn shuffle(self, table: __m256i, indices: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm256_shuffle_epi8(table, indices) }
    }

    /// The 8 odd bits of every 16, packed into their low byte.
    #[inline(always)]
    fn odd_bits(self, words: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe {
            let odd = self.and(words, self.splat(ODD));
            let folded = self.and(
                self.xor(odd, _mm256_srli_epi16::<3>(odd)),
                _mm256_set1_epi8(0x0f),
            );
            _mm256_maddubs_epi16(
                self.shuffle(self.repeat(UNFOLD), folded),
                _mm256_set1_epi16(0x1001),
            )
        }
    }
}

#[inline(always)]
fn bytes_of(vector: __m256i) -> [u8; 32] {
    // SAFETY: the sizes are equal, and any bits are valid bytes.
    unsafe { std::mem::transmute(vector) }
}
