//! Rate 1/2 in one pass, without leaving the registers.
//!
//! With G the interleaved generators, the encoding of X is Y = X(D²) · G. Over GF(2), X(D²) is
//! the square of X. And Y · G = X(D²) · G(D²) has no odd term: those terms are the syndrome.

use std::mem;

use super::words::{Carry, WordOps};
use super::{PairCode, Short, VECTOR};

/// The second bit of every pair.
pub(super) const ODD: u64 = 0x5555_5555_5555_5555;

/// For `vpshufb`. A byte's odd bits a, b, c, d, folded into a nibble as `acbd`, become `abcd`.
pub(super) const UNFOLD: [u8; 16] = [0, 1, 4, 5, 2, 3, 6, 7, 8, 9, 12, 13, 10, 11, 14, 15];

pub(super) trait PairOps: WordOps {
    /// Each bit followed by a zero. The carry-less square of a word is that, one place too low
    /// and with its halves in the other order.
    fn spread(self, words: Self::Vector) -> [Self::Vector; 2];
    /// The second bit of every pair.
    fn gather(self, words: [Self::Vector; 2]) -> Self::Bytes;
    fn is_zero(self, words: Self::Vector) -> bool;
}

/// See [`Kernels::encode_pairs`](super::Kernels::encode_pairs).
#[inline(always)]
pub(super) fn encode<V: PairOps>(
    ops: V,
    code: &PairCode,
    message: &[u8],
    output: &mut Vec<u8>,
) -> usize {
    let (generator, flips) = (code.generator, ops.splat(code.flips));
    let mut carry = Carry::new(ops);
    let [_, history] = ops.spread(ops.load(&message[VECTOR - V::BYTES..]));
    carry.short(generator, history);
    // A local vector keeps its length in a register.
    let mut encoding = mem::take(output);
    let before = encoding.len();
    for bytes in message[VECTOR..].chunks_exact(V::BYTES) {
        for words in ops.spread(ops.load(bytes)) {
            let words = ops.xor(carry.short(generator, words), flips);
            encoding.extend_from_slice(ops.to_bytes(words).as_ref());
        }
    }
    *output = encoding;
    (output.len() - before) / 2
}

/// See [`Kernels::decode_pairs`](super::Kernels::decode_pairs).
#[inline(always)]
pub(super) fn decode<V: PairOps>(
    ops: V,
    code: &PairCode,
    inverse: Short,
    encoding: &[u8],
    output: &mut Vec<u8>,
) -> usize {
    let (generator, flips) = (code.generator, ops.splat(code.flips));
    let (mut inputs, mut syndrome) = (Carry::new(ops), Carry::new(ops));
    let history = ops.xor(ops.load(&encoding[VECTOR - V::BYTES..]), flips);
    inputs.short(inverse, history);
    syndrome.short(generator, history);
    let mut message = mem::take(output);
    let before = message.len();
    for bytes in encoding[VECTOR..].chunks_exact(2 * V::BYTES) {
        let first = ops.xor(ops.load(bytes), flips);
        let second = ops.xor(ops.load(&bytes[V::BYTES..]), flips);
        let first_errors = ops.and(syndrome.short(generator, first), ops.splat(ODD));
        let second_errors = ops.and(syndrome.short(generator, second), ops.splat(ODD));
        if !(ops.is_zero(first_errors) & ops.is_zero(second_errors)) {
            break;
        }
        let words = [inputs.short(inverse, first), inputs.short(inverse, second)];
        message.extend_from_slice(ops.gather(words).as_ref());
    }
    *output = message;
    (output.len() - before) * 2
}
