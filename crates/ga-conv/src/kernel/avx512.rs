//! The kernels on 512-bit vectors.

#![allow(unsafe_code)]

use super::arch::*;
use super::x86::{kernels, operations};

/// A value exists only if the CPU has the features.
#[derive(Clone, Copy)]
pub(super) struct Avx512(());

kernels!(
    Avx512,
    ["avx512f", "avx512bw", "vpclmulqdq", "bmi2"],
    deposit
);

operations!(
    Avx512, __m512i, 64,
    splat: [_mm512_set1_epi8, _mm512_set1_epi16, _mm512_set1_epi64],
    xor: _mm512_xor_si512,
    and: _mm512_and_si512,
    clmul: _mm512_clmulepi64_epi128,
    unpack: [_mm512_unpackhi_epi64, _mm512_unpacklo_epi64],
    shuffle: [_mm512_shuffle_epi8, _mm512_shuffle_epi32],
    shift: [_mm512_slli_epi64, _mm512_srli_epi16],
    pack: _mm512_packus_epi16,
    dot: _mm512_maddubs_epi16,
    repeat: |lane| _mm512_broadcast_i32x4(lane),
    slide: |earlier, words| _mm512_alignr_epi64::<7>(words, earlier),
    zip: |words| _mm512_permutexvar_epi64(_mm512_setr_epi64(0, 4, 1, 5, 2, 6, 3, 7), words),
    unzip: |words| _mm512_permutexvar_epi64(_mm512_setr_epi64(0, 2, 4, 6, 1, 3, 5, 7), words),
    is_zero: |words| _mm512_test_epi64_mask(words, words) == 0,
);
