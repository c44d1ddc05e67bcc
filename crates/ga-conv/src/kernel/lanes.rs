//! Multiplication and division of streams, over any vector of 64-bit words.

use super::{Short, Taps};

/// Operations on a vector of consecutive words of a stream.
pub(super) trait Lanes: Copy {
    type Vector: Copy;
    type Bytes: AsRef<[u8]>;
    const BYTES: usize = size_of::<Self::Vector>();

    /// Reads big-endian words from the start of `bytes`.
    fn load(self, bytes: &[u8]) -> Self::Vector;
    /// The reverse of `load`.
    fn to_bytes(self, words: Self::Vector) -> Self::Bytes;
    fn splat(self, word: u64) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The 128-bit carry-less product of each word with `limb`, in any layout.
    fn products(self, words: Self::Vector, limb: u64) -> [Self::Vector; 2];
    /// The high and the low halves of a sum of `products`.
    fn halves(self, products: [Self::Vector; 2]) -> [Self::Vector; 2];
    /// The last word of `earlier`, then all but the last of `words`.
    fn slide(self, earlier: Self::Vector, words: Self::Vector) -> Self::Vector;
}

/// A running product: it holds what the last vector's product spills into the next.
pub(super) struct Carry<L: Lanes>(L, L::Vector);

impl<L: Lanes> Carry<L> {
    /// The first word that comes out lacks the spill from before it.
    #[inline(always)]
    pub(super) fn new(lanes: L) -> Self {
        Self(lanes, lanes.splat(0))
    }

    /// The next vector of the product with `taps`, given the next of the stream.
    #[inline(always)]
    pub(super) fn short(&mut self, taps: Short, words: L::Vector) -> L::Vector {
        let lanes = self.0;
        let direct = lanes.and(words, lanes.splat(taps.constant));
        lanes.xor(direct, self.join(lanes.products(words, taps.limb)))
    }

    /// The vector at `at` of the product with `taps`, leaving out their constant term.
    #[inline(always)]
    fn long(&mut self, taps: &Taps, stream: &[u8], at: usize) -> L::Vector {
        let lanes = self.0;
        let mut sum = [lanes.splat(0); 2];
        for limb in &taps.limbs {
            let [a, b] = lanes.products(lanes.load(&stream[at - limb.delay..]), limb.bits);
            sum = [lanes.xor(sum[0], a), lanes.xor(sum[1], b)];
        }
        self.join(sum)
    }

    #[inline(always)]
    fn join(&mut self, products: [L::Vector; 2]) -> L::Vector {
        let Self(lanes, earlier) = *self;
        let [high, low] = lanes.halves(products);
        self.1 = low;
        lanes.xor(high, lanes.slide(earlier, low))
    }
}

/// See [`Kernels::multiply`](super::Kernels::multiply).
#[inline(always)]
pub(super) fn multiply<L: Lanes>(lanes: L, taps: &Taps, source: &[u8], product: &mut [u8]) {
    let start = taps.reach();
    let mut carry = Carry::new(lanes);
    carry.long(taps, source, start - L::BYTES);
    let inputs = source[start..].chunks_exact(L::BYTES);
    let vectors = inputs.zip(product.chunks_exact_mut(L::BYTES));
    if let Some(taps) = taps.short() {
        for (input, output) in vectors {
            let words = carry.short(taps, lanes.load(input));
            output.copy_from_slice(lanes.to_bytes(words).as_ref());
        }
    } else {
        for (index, (input, output)) in vectors.enumerate() {
            let direct = lanes.and(lanes.load(input), lanes.splat(taps.constant));
            let words = lanes.xor(direct, carry.long(taps, source, start + index * L::BYTES));
            output.copy_from_slice(lanes.to_bytes(words).as_ref());
        }
    }
}

/// See [`Kernels::feed_back`](super::Kernels::feed_back). The gap must cover a vector.
#[inline(always)]
pub(super) fn feed_back<L: Lanes>(lanes: L, taps: &Taps, stream: &mut [u8]) {
    let start = taps.reach();
    let mut carry = Carry::new(lanes);
    carry.long(taps, stream, start - L::BYTES);
    for at in (start..stream.len()).step_by(L::BYTES) {
        let words = lanes.xor(lanes.load(&stream[at..]), carry.long(taps, stream, at));
        stream[at..at + L::BYTES].copy_from_slice(lanes.to_bytes(words).as_ref());
    }
}
