//! The loop on 256-bit vectors: two lanes.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

/// A value exists only if the CPU has the features.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

super::x86::kernel!(
    Avx2, ["avx2"], __m256i, 2,
    repeat: _mm256_broadcastsi128_si256,
    splat: _mm256_set1_epi16,
    shuffle: _mm256_shuffle_epi8,
    pack: _mm256_packus_epi16,
    load_halves: |[a, b]| _mm256_setr_epi64x(a, 0, b, 0),
    interleave: [_mm256_unpacklo_epi16, _mm256_unpackhi_epi16],
    add => _mm256_add_epi16,
    sub => _mm256_sub_epi16,
    min => _mm256_min_epi16,
    and => _mm256_and_si256,
    or => _mm256_or_si256,
    dot => _mm256_maddubs_epi16,
);
