//! Multiplication and division of streams, over any vector of 64-bit words.

use super::{Short, Taps};

/// Operations on a vector of consecutive words of a stream.
pub(super) trait WordOps: Copy {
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
pub(super) struct Carry<V: WordOps>(V, V::Vector);

impl<V: WordOps> Carry<V> {
    /// The first word that comes out lacks the spill from before it.
    #[inline(always)]
    pub(super) fn new(ops: V) -> Self {
        Self(ops, ops.splat(0))
    }

    /// The next vector of the product with `taps`, given the next of the stream.
    #[inline(always)]
    pub(super) fn short(&mut self, taps: Short, words: V::Vector) -> V::Vector {
        let ops = self.0;
        let direct = ops.and(words, ops.splat(taps.constant));
        ops.xor(direct, self.join(ops.products(words, taps.limb)))
    }

    /// The vector at `at` of the product with `taps`, leaving out their constant term.
    #[inline(always)]
    fn long(&mut self, taps: &Taps, stream: &[u8], at: usize) -> V::Vector {
        let ops = self.0;
        let mut sum = [ops.splat(0); 2];
        for limb in &taps.limbs {
            let [a, b] = ops.products(ops.load(&stream[at - limb.delay..]), limb.bits);
            sum = [ops.xor(sum[0], a), ops.xor(sum[1], b)];
        }
        self.join(sum)
    }

    #[inline(always)]
    fn join(&mut self, products: [V::Vector; 2]) -> V::Vector {
        let Self(ops, earlier) = *self;
        let [high, low] = ops.halves(products);
        self.1 = low;
        ops.xor(high, ops.slide(earlier, low))
    }
}

/// See [`Kernels::multiply`](super::Kernels::multiply).
#[inline(always)]
pub(super) fn multiply<V: WordOps>(ops: V, taps: &Taps, source: &[u8], product: &mut [u8]) {
    let start = taps.reach();
    let mut carry = Carry::new(ops);
    carry.long(taps, source, start - V::BYTES);
    let inputs = source[start..].chunks_exact(V::BYTES);
    let vectors = inputs.zip(product.chunks_exact_mut(V::BYTES));
    if let Some(taps) = taps.short() {
        for (input, output) in vectors {
            let words = carry.short(taps, ops.load(input));
            output.copy_from_slice(ops.to_bytes(words).as_ref());
        }
    } else {
        for (index, (input, output)) in vectors.enumerate() {
            let direct = ops.and(ops.load(input), ops.splat(taps.constant));
            let words = ops.xor(direct, carry.long(taps, source, start + index * V::BYTES));
            output.copy_from_slice(ops.to_bytes(words).as_ref());
        }
    }
}

/// See [`Kernels::feed_back`](super::Kernels::feed_back). The gap must cover a vector.
#[inline(always)]
pub(super) fn feed_back<V: WordOps>(ops: V, taps: &Taps, stream: &mut [u8]) {
    let start = taps.reach();
    let mut carry = Carry::new(ops);
    carry.long(taps, stream, start - V::BYTES);
    for at in (start..stream.len()).step_by(V::BYTES) {
        let words = ops.xor(ops.load(&stream[at..]), carry.long(taps, stream, at));
        stream[at..at + V::BYTES].copy_from_slice(ops.to_bytes(words).as_ref());
    }
}
