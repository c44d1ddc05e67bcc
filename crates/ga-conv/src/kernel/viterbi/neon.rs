//! The loop on AArch64's 128-bit vectors: one lane.

#![allow(unsafe_code)]

use std::arch::aarch64::*;
use std::mem::transmute;

use super::butterflies::Butterflies;
use super::groups::{self, Job, Kernel};
use super::simd::Simd;

#[derive(Clone, Copy)]
pub(super) struct Neon;

impl Kernel for Neon {
    fn lanes(&self) -> usize {
        1
    }

    fn run(&self, trellis: &Butterflies, job: Job<'_>) {
        groups::run(*self, trellis, job);
    }
}

macro_rules! methods {
    ($($name:ident($($argument:ident: $type:ty),*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $result {
            // SAFETY: this module is compiled only for targets that always have NEON. No body uses
            // a pointer, and each transmute is between plain integers of 16 bytes in all.
            unsafe { $body }
        }
    )*};
}

type Words = int16x8_t;

impl Simd<1> for Neon {
    type Vector = Words;

    methods! {
        load(lanes: [[i16; 8]; 1]) -> Words { transmute::<[[i16; 8]; 1], Words>(lanes) }
        store(vector: Words) -> [[i16; 8]; 1] { transmute::<Words, [[i16; 8]; 1]>(vector) }
        repeat(lane: &[i16; 8]) -> Words { transmute::<[i16; 8], Words>(*lane) }
        load_halves(halves: [i64; 1]) -> Words { transmute::<[i64; 2], Words>([halves[0], 0]) }
        add(a: Words, b: Words) -> Words { vaddq_s16(a, b) }
        sub(a: Words, b: Words) -> Words { vsubq_s16(a, b) }
        min(a: Words, b: Words) -> Words { vminq_s16(a, b) }
        and(a: Words, b: Words) -> Words { vandq_s16(a, b) }
        or(a: Words, b: Words) -> Words { vorrq_s16(a, b) }
        interleave(a: Words, b: Words) -> [Words; 2] { [vzip1q_s16(a, b), vzip2q_s16(a, b)] }
        broadcast(vector: Words, index: u8) -> Words {
            let bytes = vdupq_n_u16(u16::from_le_bytes([2 * index, 2 * index + 1]));
            let picked = vqtbl1q_s8(vreinterpretq_s8_s16(vector), vreinterpretq_u8_u16(bytes));
            vreinterpretq_s16_s8(picked)
        }
        dot(weights: Words, values: Words) -> Words {
            let [a, b] = [vreinterpretq_s8_s16(weights), vreinterpretq_s8_s16(values)];
            vpaddq_s16(vmull_s8(vget_low_s8(a), vget_low_s8(b)), vmull_high_s8(a, b))
        }
        pack(a: Words, b: Words) -> [[u8; 16]; 1] {
            let bytes = vuzp1q_u8(vreinterpretq_u8_s16(a), vreinterpretq_u8_s16(b));
            transmute::<uint8x16_t, [[u8; 16]; 1]>(bytes)
        }
    }
}
