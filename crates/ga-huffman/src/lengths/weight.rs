//! The integers that hold weights, and sorting them.

use std::ops::{Add, BitOr, Shl, Shr};

/// An unsigned integer in which no sum of the weights at hand reaches `MAX`.
pub(super) trait Weight:
    Copy
    + Default
    + Ord
    + From<u64>
    + Add<Output = Self>
    + BitOr<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    const MAX: Self;

    fn low_bits(self) -> usize;
}

impl Weight for u64 {
    const MAX: Self = Self::MAX;

    fn low_bits(self) -> usize {
        self as usize
    }
}

impl Weight for u128 {
    const MAX: Self = Self::MAX;

    fn low_bits(self) -> usize {
        self as usize
    }
}

/// Sorts distinct keys of at most `key_bits` bits.
#[inline]
pub(super) fn sort<W: Weight>(keys: &mut [W], key_bits: u32) {
    match keys.len() {
        _ if key_bits >= i32::BITS => keys.sort_unstable(),
        0..=4 => sort_by_rank::<W, 4>(keys),
        5..=8 => sort_by_rank::<W, 8>(keys),
        9..=16 => sort_by_rank::<W, 16>(keys),
        17..=32 => sort_by_rank::<W, 32>(keys),
        33..=48 => sort_by_rank::<W, 48>(keys),
        49..=64 => sort_by_rank::<W, 64>(keys),
        _ => keys.sort_unstable(),
    }
}

/// Places each key by counting the smaller ones: quadratic, but in vectors and with no branch on
/// the data, which wins on short lists.
fn sort_by_rank<W: Weight, const N: usize>(keys: &mut [W]) {
    let mut short = [0i32; N];
    for (short, key) in short.iter_mut().zip(&*keys) {
        *short = key.low_bits() as i32;
    }
    for &key in &short[..keys.len()] {
        let larger: u32 = short.iter().map(|&other| u32::from(other > key)).sum();
        keys[keys.len() - 1 - larger as usize] = W::from(key as u64);
    }
}
