//! The loop on 512-bit vectors: four lanes.

#![allow(unsafe_code)]

use super::arch::*;

/// A value exists only if the CPU has the features.
#[derive(Clone, Copy)]
pub(super) struct Avx512(());

super::x86::kernel!(
    Avx512, ["avx512f", "avx512bw"], __m512i, 4,
    repeat: _mm512_broadcast_i32x4,
    splat: _mm512_set1_epi16,
    shuffle: _mm512_shuffle_epi8,
    pack: _mm512_packus_epi16,
    load_halves: |[a, b, c, d]| _mm512_setr_epi64(a, 0, b, 0, c, 0, d, 0),
    interleave: [_mm512_unpacklo_epi16, _mm512_unpackhi_epi16],
    add => _mm512_add_epi16,
    sub => _mm512_sub_epi16,
    min => _mm512_min_epi16,
    and => _mm512_and_si512,
    or => _mm512_or_si512,
    dot => _mm512_maddubs_epi16,
);
