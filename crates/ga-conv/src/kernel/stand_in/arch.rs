//! The intrinsics that the wide kernels use, as Intel defines them, on little-endian bytes.

#![allow(non_camel_case_types, unsafe_code, clippy::too_many_arguments)]

use std::array::from_fn;

pub(crate) type __m128i = [u8; 16];
pub(crate) type __m256i = [u8; 32];
pub(crate) type __m512i = [u8; 64];

/// Element `index` of a vector whose elements have `size` bytes.
fn get(vector: &[u8], size: usize, index: usize) -> u128 {
    let bytes = vector[size * index..][..size].iter().rev();
    bytes.fold(0, |value, &byte| value << 8 | u128::from(byte))
}

fn word(vector: &[u8], index: usize) -> i16 {
    i16::from_le_bytes([vector[2 * index], vector[2 * index + 1]])
}

/// The vector whose elements of `size` bytes are given by index.
fn build<const N: usize>(size: usize, element: impl Fn(usize) -> u128) -> [u8; N] {
    let mut vector = [0; N];
    for (index, bytes) in vector.chunks_exact_mut(size).enumerate() {
        bytes.copy_from_slice(&element(index).to_le_bytes()[..size]);
    }
    vector
}

/// Interleaves the elements in the low or high `half` of each 128 bits.
fn unpack<const N: usize>(size: usize, half: usize, vectors: [[u8; N]; 2]) -> [u8; N] {
    let count = 16 / size;
    let source = |i: usize| i / count * count + half * count / 2 + i % count / 2;
    build(size, |i| get(&vectors[i % 2], size, source(i)))
}

/// Defines an intrinsic for 512 bits, and after a `|` for 256.
macro_rules! intrinsics {
    ($($wide:ident $(| $narrow:ident)? [$($constant:ident)?] $arguments:tt $body:block)+) => {$(
        intrinsics!(@one __m512i, $wide [$($constant)?] $arguments $body);
        intrinsics!(@one __m256i, $($narrow)? [$($constant)?] $arguments $body);
    )+};
    (@one $vector:ty, $name:ident [$($constant:ident)?] ($($argument:ident $(: $type:ty)?),+) $body:block) => {
        pub(crate) fn $name<$(const $constant: usize)?>(
            $($argument: intrinsics!(@type $($type,)? $vector)),+
        ) -> $vector $body
    };
    (@one $($none:tt)+) => {};
    (@type $first:ty $(, $other:ty)?) => { $first };
}

intrinsics! {
    _mm512_set1_epi8 | _mm256_set1_epi8 [] (x: i8) { build(1, |_| x as u128) }
    _mm512_set1_epi16 | _mm256_set1_epi16 [] (x: i16) { build(2, |_| x as u128) }
    _mm512_set1_epi64 | _mm256_set1_epi64x [] (x: i64) { build(8, |_| x as u128) }
    _mm512_setr_epi64 [] (a: i64, b: i64, c: i64, d: i64, e: i64, f: i64, g: i64, h: i64) {
        build(8, |i| [a, b, c, d, e, f, g, h][i] as u128)
    }
    _mm512_broadcast_i32x4 | _mm256_broadcastsi128_si256 [] (a: __m128i) { from_fn(|i| a[i % 16]) }
    _mm512_and_si512 | _mm256_and_si256 [] (a, b) { from_fn(|i| a[i] & b[i]) }
    _mm512_xor_si512 | _mm256_xor_si256 [] (a, b) { from_fn(|i| a[i] ^ b[i]) }
    _mm512_or_si512 [] (a, b) { from_fn(|i| a[i] | b[i]) }
    _mm512_add_epi16 [] (a, b) { build(2, |i| word(&a, i).wrapping_add(word(&b, i)) as u128) }
    _mm512_sub_epi16 [] (a, b) { build(2, |i| word(&a, i).wrapping_sub(word(&b, i)) as u128) }
    _mm512_min_epi16 [] (a, b) { build(2, |i| word(&a, i).min(word(&b, i)) as u128) }
    _mm512_slli_epi64 | _mm256_slli_epi64 [I] (a) { build(8, |i| get(&a, 8, i) << I) }
    _mm512_srli_epi16 | _mm256_srli_epi16 [I] (a) { build(2, |i| get(&a, 2, i) >> I) }
    _mm512_unpacklo_epi16 [] (a, b) { unpack(2, 0, [a, b]) }
    _mm512_unpackhi_epi16 [] (a, b) { unpack(2, 1, [a, b]) }
    _mm512_unpacklo_epi64 | _mm256_unpacklo_epi64 [] (a, b) { unpack(8, 0, [a, b]) }
    _mm512_unpackhi_epi64 | _mm256_unpackhi_epi64 [] (a, b) { unpack(8, 1, [a, b]) }
    _mm512_alignr_epi64 [I] (a, b) { build(8, |i| get(&[b, a][(i + I) / 8], 8, (i + I) % 8)) }
    _mm512_permutexvar_epi64 [] (at, a) { build(8, |i| get(&a, 8, usize::from(at[8 * i] % 8))) }
    _mm512_shuffle_epi8 | _mm256_shuffle_epi8 [] (a, at) {
        from_fn(|i| if at[i] < 0x80 { a[i / 16 * 16 + usize::from(at[i] % 16)] } else { 0 })
    }
    _mm512_shuffle_epi32 | _mm256_shuffle_epi32 [I] (a) {
        build(4, |i| get(&a, 4, i / 4 * 4 + (I >> (i % 4 * 2) & 3)))
    }
    _mm512_packus_epi16 | _mm256_packus_epi16 [] (a, b) {
        from_fn(|i| word([&a, &b][i / 8 % 2], i / 16 * 8 + i % 8).clamp(0, 255) as u8)
    }
    _mm512_maddubs_epi16 | _mm256_maddubs_epi16 [] (a, b) {
        let product = |i: usize| i16::from(a[i]) * i16::from(b[i].cast_signed());
        build(2, |i| product(2 * i).saturating_add(product(2 * i + 1)) as u128)
    }
    _mm512_clmulepi64_epi128 | _mm256_clmulepi64_epi128 [I] (a, b) {
        build(16, |i| {
            let (a, b) = (get(&a, 8, 2 * i + (I & 1)), get(&b, 8, 2 * i + (I >> 4 & 1)));
            ones(b as u64).fold(0, |product, bit| product ^ a << bit)
        })
    }
}

pub(crate) fn _mm512_test_epi64_mask(a: __m512i, b: __m512i) -> u8 {
    let is_set = |i| get(&a, 8, i) & get(&b, 8, i) != 0;
    (0..8).map(|i| u8::from(is_set(i)) << i).sum()
}

pub(crate) fn _mm256_testz_si256(a: __m256i, b: __m256i) -> i32 {
    (_mm256_and_si256(a, b) == [0; 32]).into()
}

pub(crate) fn _mm256_alignr_epi8<const I: usize>(a: __m256i, b: __m256i) -> __m256i {
    from_fn(|i| [b, a][(i % 16 + I) / 16][i / 16 * 16 + (i + I) % 16])
}

pub(crate) fn _mm256_permute2x128_si256<const I: usize>(a: __m256i, b: __m256i) -> __m256i {
    build(16, |i| get([a, b].as_flattened(), 16, I >> (4 * i) & 3))
}

pub(crate) fn _mm256_permute4x64_epi64<const I: usize>(a: __m256i) -> __m256i {
    build(8, |i| get(&a, 8, I >> (2 * i) & 3))
}

/// # Safety
/// `source` points to 16 readable bytes.
pub(crate) unsafe fn _mm_loadu_si128(source: *const __m128i) -> __m128i {
    // SAFETY: the caller's promise. Bytes need no alignment.
    unsafe { *source }
}

pub(crate) fn _pdep_u64(bits: u64, mask: u64) -> u64 {
    let places = ones(mask).enumerate();
    places.map(|(from, to)| (bits >> from & 1) << to).sum()
}

pub(crate) fn _pext_u64(bits: u64, mask: u64) -> u64 {
    let places = ones(mask).enumerate();
    places.map(|(to, from)| (bits >> from & 1) << to).sum()
}

/// The places of the set bits, the lowest first.
fn ones(mut mask: u64) -> impl Iterator<Item = u32> {
    (0..mask.count_ones()).map(move |_| {
        let place = mask.trailing_zeros();
        mask &= mask - 1;
        place
    })
}
