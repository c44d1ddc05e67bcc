//! Rate 1/2 in one pass, without leaving the registers.
//!
//! With G the interleaved generators, the encoding of X is Y = X(D²) · G. Over GF(2), X(D²) is
//! the square of X. And Y · G = X(D²) · G(D²) has no odd term: those terms are the syndrome.

use std::mem;

use super::lanes::{Carry, Lanes};
use super::{PairCode, Short, VECTOR};

/// The second bit of every pair.
pub(super) const ODD: u64 = 0x5555_5555_5555_5555;

/// For `vpshufb`. A byte's odd bits a, b, c, d, folded into a nibble as `acbd`, become `abcd`.
pub(super) const UNFOLD: [u8; 16] = [0, 1, 4, 5, 2, 3, 6, 7, 8, 9, 12, 13, 10, 11, 14, 15];

pub(super) trait Pairs: Lanes {
    /// Each bit followed by a zero. The carry-less square of a word is that, one place too low
    /// and with its halves in the other order.
    fn spread(self, words: Self::Vector) -> [Self::Vector; 2];
    /// The second bit of every pair.
    fn gather(self, words: [Self::Vector; 2]) -> Self::Bytes;
    fn is_zero(self, words: Self::Vector) -> bool;
}

/// See [`Kernels::encode_pairs`](super::Kernels::encode_pairs).
#[inline(always)]
pub(super) fn encode<L: Pairs>(
    lanes: L,
    code: &PairCode,
    message: &[u8],
    output: &mut Vec<u8>,
) -> usize {
    let (generator, flips) = (code.generator, lanes.splat(code.flips));
    let mut carry = Carry::new(lanes);
    let [_, history] = lanes.spread(lanes.load(&message[VECTOR - L::BYTES..]));
    carry.short(generator, history);
    // A local vector keeps its length in a register.
    let mut encoding = mem::take(output);
    let before = encoding.len();
    for bytes in message[VECTOR..].chunks_exact(L::BYTES) {
        for words in lanes.spread(lanes.load(bytes)) {
            let words = lanes.xor(carry.short(generator, words), flips);
            encoding.extend_from_slice(lanes.to_bytes(words).as_ref());
        }
    }
    *output = encoding;
    (output.len() - before) / 2
}

/// See [`Kernels::decode_pairs`](super::Kernels::decode_pairs).
#[inline(always)]
pub(super) fn decode<L: Pairs>(
    lanes: L,
    code: &PairCode,
    inverse: Short,
    encoding: &[u8],
    output: &mut Vec<u8>,
) -> usize {
    let (generator, flips) = (code.generator, lanes.splat(code.flips));
    let (mut inputs, mut syndrome) = (Carry::new(lanes), Carry::new(lanes));
    let history = lanes.xor(lanes.load(&encoding[VECTOR - L::BYTES..]), flips);
    inputs.short(inverse, history);
    syndrome.short(generator, history);
    let mut message = mem::take(output);
    let before = message.len();
    for bytes in encoding[VECTOR..].chunks_exact(2 * L::BYTES) {
        let first = lanes.xor(lanes.load(bytes), flips);
        let second = lanes.xor(lanes.load(&bytes[L::BYTES..]), flips);
        let first_errors = lanes.and(syndrome.short(generator, first), lanes.splat(ODD));
        let second_errors = lanes.and(syndrome.short(generator, second), lanes.splat(ODD));
        if !(lanes.is_zero(first_errors) & lanes.is_zero(second_errors)) {
            break;
        }
        let words = [inputs.short(inverse, first), inputs.short(inverse, second)];
        message.extend_from_slice(lanes.gather(words).as_ref());
    }
    *output = message;
    (output.len() - before) * 2
}
