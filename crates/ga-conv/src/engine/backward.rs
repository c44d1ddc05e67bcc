//! Inversion and checking.

use std::sync::Arc;

use ga_core::Bits;

use super::window::{Window, room};
use super::{Divider, Forward, interleave};
use crate::algebra::{Poly, bezout};
use crate::kernel::{Backend, Stride, VECTOR};
use crate::packed::{self, first_difference};

/// The first bit that no message explains, counted from the start of the call's input.
pub(crate) struct Mismatch(pub(crate) usize);

/// The inverse of a [`Forward`] that taps its current input.
///
/// If Σ aⱼ gⱼ = h, the generators' common factor, then Σ aⱼ yⱼ = h x. Dividing by h gives x, and
/// encoding x again checks the redundant outputs. No input bit depends on a later step, so the
/// first difference falls in the first step that is at fault.
#[derive(Clone)]
pub(crate) struct Backward {
    forward: Forward,
    /// The outputs that the current input changes, from the high bit down.
    lead: u64,
    stride: Arc<Stride>,
    received: Window,
    divider: Option<Divider>,
    product: Vec<u8>,
    message: Vec<u8>,
}

impl Backward {
    /// `common` is the gcd of the `generators`.
    pub(crate) fn new(
        backend: Backend,
        generators: &[Poly],
        common: &Poly,
        inverted: &Bits,
    ) -> Self {
        let n = generators.len();
        let lead: Bits = generators.iter().map(|poly| poly.get(0)).collect();
        Self {
            forward: Forward::new(backend, generators, inverted),
            lead: lead.value_at(0, 64),
            // In reverse order, the factors bring Σ aⱼ yⱼ to the last bit of each step.
            stride: Arc::new(Stride::new(n, n - 1)),
            received: Window::new(&interleave(bezout(generators).iter().rev())),
            divider: (!common.is_one()).then(|| Divider::new(backend, common)),
            product: Vec::new(),
            message: Vec::new(),
        }
    }

    pub(crate) fn outputs(&self) -> usize {
        self.forward.outputs()
    }

    /// Shifts `past` into the registers of an unused inverse.
    pub(crate) fn load(&mut self, past: &Bits) {
        let mut encoding = Vec::new();
        let mut forward = self.forward.clone();
        forward.encode(&packed::pad_front(past), &mut encoding);
        self.shift_in(&encoding);
    }

    /// Reads `encoding` only to learn the state at its end. Without a common factor, 2m steps
    /// are enough for that, whatever came before.
    pub(crate) fn shift_in(&mut self, encoding: &[u8]) {
        let len = self.invert(encoding);
        self.forward.shift_in(&self.message[..len]);
    }

    /// Appends the message of `encoding`, a multiple of n bytes. On a mismatch, it appends the
    /// whole bytes before that step.
    pub(crate) fn decode(&mut self, encoding: &[u8], output: &mut Vec<u8>) -> Result<(), Mismatch> {
        let n = self.outputs();
        output.reserve(encoding.len() / n);
        let mut done = 0;
        if let (Some(code), Some(inverse)) = (self.forward.pairs, self.received.taps.short())
            && self.divider.is_none()
            && encoding.len() >= 8 * VECTOR
        {
            self.decode_block(&encoding[..VECTOR], output)?;
            let backend = self.forward.backend;
            done = VECTOR + backend.decode_pairs(&code, inverse, encoding, output);
            // The staged path takes over, and finds the bit if that pass met an error.
            self.shift_in(&encoding[done - VECTOR..done]);
        }
        for block in encoding[done..].chunks(self.forward.block_len() * n) {
            let checked = self.decode_block(block, output);
            checked.map_err(|Mismatch(bit)| Mismatch(8 * done + bit))?;
            done += block.len();
        }
        Ok(())
    }

    fn decode_block(&mut self, encoding: &[u8], output: &mut Vec<u8>) -> Result<(), Mismatch> {
        let (n, len) = (self.outputs(), self.invert(encoding));
        let checked = if n == 1 {
            // Every string is a codeword, but a tail will be checked from this state.
            self.forward.shift_in(&self.message[..len]);
            Ok(())
        } else {
            self.check(len, 8 * len)
        };
        let good = checked.as_ref().map_or_else(|bad| bad.0 / n / 8, |()| len);
        output.extend_from_slice(&self.message[..good]);
        checked
    }

    /// Decodes the last steps of a stream, whose final inputs are known to be `known`. Returns
    /// the inputs before those.
    pub(crate) fn finish(mut self, encoding: &Bits, known: &Bits) -> Result<Bits, Mismatch> {
        let steps = encoding.len() / self.outputs();
        let mut padded = encoding.as_bytes().to_vec();
        padded.resize(steps.div_ceil(8) * self.outputs(), 0);
        let len = self.invert(&padded);
        let free = packed::take(self.message[..len].to_vec(), steps - known.len());
        let mut inputs = free.clone();
        inputs.append(known);
        self.message = inputs.into_bytes();
        match self.check(len, free.len()) {
            Err(mismatch) if mismatch.0 < encoding.len() => Err(mismatch),
            _ => Ok(free),
        }
    }

    /// Puts the inputs in `message`, unchecked, and returns their length in bytes.
    fn invert(&mut self, encoding: &[u8]) -> usize {
        let (n, backend) = (self.outputs(), self.forward.backend);
        let len = encoding.len() / n;
        let received = &mut self.received.next(encoding.len(), 0)[..encoding.len()];
        received.copy_from_slice(encoding);
        self.forward.flip(received);
        let message = room(&mut self.message, len.next_multiple_of(VECTOR));
        if n == 1 {
            message[..len].copy_from_slice(received);
        } else {
            let product = room(&mut self.product, message.len() * n);
            self.received.multiply(backend, product);
            backend.gather(
                &self.stride,
                product,
                &mut message[..len.next_multiple_of(8)],
            );
        }
        if let Some(divider) = &mut self.divider {
            divider.divide(&mut message[..len]);
        }
        len
    }

    /// Compares the received block with the encoding of `len` bytes of `message`. In the first
    /// `free` steps, the input might have been the other bit.
    fn check(&mut self, len: usize, free: usize) -> Result<(), Mismatch> {
        let n = self.outputs();
        let received = self.received.block();
        let expected = self.forward.product(&self.message[..len]);
        let Some(bit) = first_difference(received, expected) else {
            return Ok(());
        };
        let start = bit - bit % n;
        let step = |bytes: &[u8]| Bits::from_bytes(bytes).value_at(start, 64);
        let other_input = (step(received) ^ step(expected) ^ self.lead).leading_zeros() as usize;
        Err(Mismatch(if bit / n < free {
            bit.max(start + other_input)
        } else {
            bit
        }))
    }
}
