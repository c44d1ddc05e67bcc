//! The kernels on 128-bit vectors.

#![allow(unsafe_code)]

use super::arch::*;
use super::x86::{kernels, operations};

/// A value exists only if the CPU has the features.
#[derive(Clone, Copy)]
pub(super) struct Pclmul(());

kernels!(Pclmul, ["sse4.1", "pclmulqdq"]);

operations!(
    Pclmul, __m128i, 16,
    splat: [_mm_set1_epi8, _mm_set1_epi16, _mm_set1_epi64x],
    xor: _mm_xor_si128,
    and: _mm_and_si128,
    clmul: _mm_clmulepi64_si128,
    unpack: [_mm_unpackhi_epi64, _mm_unpacklo_epi64],
    shuffle: [_mm_shuffle_epi8, _mm_shuffle_epi32],
    shift: [_mm_slli_epi64, _mm_srli_epi16],
    pack: _mm_packus_epi16,
    dot: _mm_maddubs_epi16,
    repeat: |lane| lane,
    slide: |earlier, words| _mm_alignr_epi8::<8>(words, earlier),
    zip: |words| words,
    unzip: |words| words,
    is_zero: |words| _mm_testz_si128(words, words) == 1,
);
