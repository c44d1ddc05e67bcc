//! The kernels on 256-bit vectors.

#![allow(unsafe_code)]

use super::arch::*;
use super::x86::{kernels, operations};

/// A value exists only if the CPU has the features.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

kernels!(Avx2, ["avx2", "vpclmulqdq", "bmi2"], deposit);

operations!(
    Avx2, __m256i, 32,
    splat: [_mm256_set1_epi8, _mm256_set1_epi16, _mm256_set1_epi64x],
    xor: _mm256_xor_si256,
    and: _mm256_and_si256,
    clmul: _mm256_clmulepi64_epi128,
    unpack: [_mm256_unpackhi_epi64, _mm256_unpacklo_epi64],
    shuffle: [_mm256_shuffle_epi8, _mm256_shuffle_epi32],
    shift: [_mm256_slli_epi64, _mm256_srli_epi16],
    pack: _mm256_packus_epi16,
    dot: _mm256_maddubs_epi16,
    repeat: |lane| _mm256_broadcastsi128_si256(lane),
    slide: |earlier, words|
        _mm256_alignr_epi8::<8>(words, _mm256_permute2x128_si256::<0x21>(earlier, words)),
    zip: |words| _mm256_permute4x64_epi64::<0xd8>(words),
    unzip: |words| _mm256_permute4x64_epi64::<0xd8>(words),
    is_zero: |words| _mm256_testz_si256(words, words) == 1,
);
