//! Packs 64 codewords at a time, in eight *groups* of eight: one group in each lane of a vector.
//!
//! A group has at least eight bits, so the byte that it starts in is shared with the group before
//! and no other. Each group takes those bits from its neighbour, and becomes one 16-byte store.

#![allow(unsafe_code)]

mod batch;

use std::arch::x86_64::*;
use std::hint::black_box;

use super::{Codewords, Packer};
use crate::code::cpu::Set;
use batch::{BATCH, Entries, look_up, transpose};

/// The most bits that two codewords count for, whatever their entries hold.
const MOST_PAIR_BITS: i32 = 31;
/// The bytes that a batch may write, from the one that it starts in.
const BATCH_ROOM: usize = BATCH / 2 * MOST_PAIR_BITS as usize / 8 + 1 + 16;

/// Packs the whole batches of `codewords`, and counts them.
///
/// # Panics
/// Unless the packer's CPU has AVX2.
pub(super) fn pack_batches(packer: &mut Packer, codewords: Codewords, ends: &mut [u32]) -> usize {
    assert_eq!(packer.cpu.set(), Set::Avx2);
    let (bytes, place) = (&mut *packer.bytes, &mut packer.position);
    // SAFETY: the set was detected.
    unsafe {
        match codewords {
            Codewords::Keys(keys, table) => pack(
                keys,
                #[inline(always)]
                |keys| look_up(keys, table),
                bytes,
                place,
                ends,
            ),
            Codewords::Entries(all) => pack(
                all,
                #[inline(always)]
                |entries| transpose(entries),
                bytes,
                place,
                ends,
            ),
        }
    }
}

#[target_feature(enable = "avx2")]
fn pack<T>(
    items: &[T],
    entries_of: impl Fn(&[T; BATCH]) -> Entries,
    bytes: &mut [u8],
    place: &mut usize,
    ends: &mut [u32],
) -> usize {
    let (batches, mut position) = (items.as_chunks().0, *place as u32);
    let partial_byte = i32::from(bytes[position as usize / 8]) >> (8 - position % 8);
    let (mut last_bits, zero) = (_mm256_set1_epi32(partial_byte), _mm256_setzero_si256());
    for (batch, ends) in batches.iter().zip(ends.as_chunks_mut::<2>().0) {
        let entries = entries_of(batch);
        let (front, back) = (join_fours(&entries[..4]), join_fours(&entries[4..]));
        let lens = _mm256_add_epi32(front.lens, back.lens);
        let stops = _mm256_add_epi32(running_sums(lens), _mm256_set1_epi32(position as i32 & 7));
        let starts = _mm256_sub_epi32(stops, lens);
        // From memory, each lane's part of these takes one instruction.
        let spilt = [_mm256_srli_epi32::<3>(starts), stops];
        let spilt = black_box(&spilt);
        let (offsets, stops) = (lanes(&spilt[0]), lanes(&spilt[1]));
        let page: &mut [u8; BATCH_ROOM] = bytes[position as usize / 8..]
            .first_chunk_mut()
            .expect("there is room for every batch");
        *ends = [(position & !7) + stops[3], (position & !7) + stops[7]];
        position = ends[1];

        let tails = _mm256_or_si256(_mm256_sllv_epi32(front.low, back.lens), back.low);
        let tails = _mm256_permutevar8x32_epi32(tails, _mm256_setr_epi32(7, 0, 1, 2, 3, 4, 5, 6));
        let before = _mm256_blend_epi32::<1>(tails, last_bits);
        last_bits = tails;
        let taken = _mm256_and_si256(starts, _mm256_set1_epi32(7));
        let shared = _mm256_sllv_epi32(before, _mm256_sub_epi32(_mm256_set1_epi32(32), taken));
        let front_end = _mm256_add_epi32(taken, front.lens);
        let front_room = _mm256_sub_epi32(_mm256_set1_epi32(64), front_end);
        let back_room = _mm256_sub_epi32(_mm256_set1_epi32(64), back.lens);

        // The bytes of the four groups that `$widen` takes to 64 bits.
        macro_rules! groups {
            ($widen:ident) => {{
                let front_room = $widen(front_room, zero);
                let front = _mm256_sllv_epi64($widen(front.low, front.high), front_room);
                let back = _mm256_sllv_epi64($widen(back.low, back.high), $widen(back_room, zero));
                let first = _mm256_or_si256(
                    _mm256_or_si256($widen(zero, shared), front),
                    _mm256_srlv_epi64(back, $widen(front_end, zero)),
                );
                let first = big_endian(first);
                let second = big_endian(_mm256_sllv_epi64(back, front_room));
                (
                    _mm256_unpacklo_epi64(first, second),
                    _mm256_unpackhi_epi64(first, second),
                )
            }};
        }
        let ((a, b), (c, d)) = (
            groups!(_mm256_unpacklo_epi32),
            groups!(_mm256_unpackhi_epi32),
        );
        let page = page.as_mut_ptr();
        // SAFETY: an offset is at most an eighth of 7 bits and those of a batch, so the page has 16
        // bytes there.
        unsafe {
            for (&offset, two) in offsets[..4].iter().zip([a, b, c, d]) {
                let group = _mm256_castsi256_si128(two);
                _mm_storeu_si128(page.add(offset as usize).cast(), group);
            }
            for (&offset, two) in offsets[4..].iter().zip([a, b, c, d]) {
                let group = _mm256_extracti128_si256::<1>(two);
                _mm_storeu_si128(page.add(offset as usize).cast(), group);
            }
        }
    }
    *place = position as usize;
    BATCH * batches.len()
}

/// Four codewords of each group, joined: the two halves of their bits, and their length.
struct Fours {
    low: __m256i,
    high: __m256i,
    lens: __m256i,
}

/// Joins four codewords of each group.
#[inline]
#[target_feature(enable = "avx2")]
fn join_fours(entries: &[__m256i]) -> Fours {
    let (front, front_lens) = join_pairs(entries[0], entries[1]);
    let (back, back_lens) = join_pairs(entries[2], entries[3]);
    Fours {
        low: _mm256_or_si256(_mm256_sllv_epi32(front, back_lens), back),
        high: _mm256_srlv_epi32(front, _mm256_sub_epi32(_mm256_set1_epi32(32), back_lens)),
        lens: _mm256_add_epi32(front_lens, back_lens),
    }
}

/// Joins two codewords of each group. Gives their bits and their length.
#[inline]
#[target_feature(enable = "avx2")]
fn join_pairs(first: __m256i, second: __m256i) -> (__m256i, __m256i) {
    let mask = _mm256_set1_epi32(MOST_PAIR_BITS);
    let bits = _mm256_or_si256(
        _mm256_sllv_epi32(
            _mm256_srli_epi32::<8>(first),
            _mm256_and_si256(second, mask),
        ),
        _mm256_srli_epi32::<8>(second),
    );
    (
        bits,
        _mm256_and_si256(_mm256_add_epi32(first, second), mask),
    )
}

/// For each lane, the sum of it and all before it.
#[inline]
#[target_feature(enable = "avx2")]
fn running_sums(lanes: __m256i) -> __m256i {
    let sums = _mm256_add_epi32(lanes, _mm256_slli_si256::<4>(lanes));
    let sums = _mm256_add_epi32(sums, _mm256_slli_si256::<8>(sums));
    let low_half = _mm256_permute2x128_si256::<8>(sums, sums);
    _mm256_add_epi32(sums, _mm256_shuffle_epi32::<0xff>(low_half))
}

#[inline]
#[target_feature(enable = "avx2")]
fn big_endian(words: __m256i) -> __m256i {
    let (first, second) = (0x0001_0203_0405_0607, 0x0809_0a0b_0c0d_0e0f);
    _mm256_shuffle_epi8(words, _mm256_setr_epi64x(first, second, first, second))
}

#[inline(always)]
fn lanes(vector: &__m256i) -> &[u32; 8] {
    // SAFETY: any 32 bytes are eight numbers.
    unsafe { &*std::ptr::from_ref(vector).cast() }
}
