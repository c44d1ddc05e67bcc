//! The kernels in plain Rust: one shift of whole words for each tap.

use std::array;

use super::words::{self, WordOps};
use super::{Kernels, Taps};

pub(super) struct Portable;

impl Kernels for Portable {
    fn multiply(&self, taps: &Taps, source: &[u8], product: &mut [u8]) {
        words::multiply(Words::<4, 32>, taps, source, product);
    }

    fn feed_back(&self, taps: &Taps, stream: &mut [u8]) {
        words::feed_back(Words::<1, 8>, taps, stream);
    }

    fn feedback_gap(&self) -> usize {
        64
    }
}

/// Vectors of `N` words, which are `B` bytes.
#[derive(Clone, Copy)]
struct Words<const N: usize, const B: usize>;

impl<const N: usize, const B: usize> WordOps for Words<N, B> {
    type Vector = [u64; N];
    type Bytes = [u8; B];

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> [u64; N] {
        let (words, _) = bytes[..B].as_chunks();
        array::from_fn(|i| u64::from_be_bytes(words[i]))
    }

    #[inline(always)]
    fn to_bytes(self, words: [u64; N]) -> [u8; B] {
        let mut bytes = [0; B];
        bytes.copy_from_slice(words.map(u64::to_be_bytes).as_flattened());
        bytes
    }

    #[inline(always)]
    fn splat(self, word: u64) -> [u64; N] {
        [word; N]
    }

    #[inline(always)]
    fn xor(self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        array::from_fn(|i| a[i] ^ b[i])
    }

    #[inline(always)]
    fn and(self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        array::from_fn(|i| a[i] & b[i])
    }

    #[inline(always)]
    fn products(self, words: [u64; N], mut limb: u64) -> [[u64; N]; 2] {
        let (mut high, mut low) = ([0; N], [0; N]);
        while limb != 0 {
            let shift = limb.trailing_zeros();
            high = self.xor(high, words.map(|word| word >> 1 >> (63 - shift)));
            low = self.xor(low, words.map(|word| word << shift));
            limb &= limb - 1;
        }
        [high, low]
    }

    #[inline(always)]
    fn halves(self, products: [[u64; N]; 2]) -> [[u64; N]; 2] {
        products
    }

    #[inline(always)]
    fn slide(self, earlier: [u64; N], words: [u64; N]) -> [u64; N] {
        array::from_fn(|i| if i == 0 { earlier[N - 1] } else { words[i - 1] })
    }
}
