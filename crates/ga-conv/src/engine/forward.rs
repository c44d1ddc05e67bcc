//! Encoding.

use std::sync::Arc;

use ga_core::Bits;

use super::window::{Window, room};
use super::{BLOCK, interleave};
use crate::algebra::Poly;
use crate::kernel::{Backend, PairCode, Stride, VECTOR};
use crate::packed;

/// A shift register that takes whole bytes. It starts with zeros.
#[derive(Clone)]
pub(crate) struct Forward {
    pub(super) backend: Backend,
    pub(super) pairs: Option<PairCode>,
    outputs: usize,
    stride: Arc<Stride>,
    /// The inverted outputs, repeated over whole vectors; empty if there is none.
    flips: Arc<[u8]>,
    spread: Window,
    product: Vec<u8>,
}

impl Forward {
    pub(crate) fn new(backend: Backend, generators: &[Poly], inverted: &Bits) -> Self {
        let outputs = generators.len();
        let spread = Window::new(&interleave(generators.iter()));
        let pattern = packed::wrap_from(inverted, 0, 8 * outputs * VECTOR);
        let pairs = spread.taps.short().map(|generator| PairCode {
            generator,
            flips: pattern.value_at(0, 64),
        });
        let flips = inverted.any().then(|| pattern.into_bytes().into());
        Self {
            backend,
            pairs: pairs.filter(|_| outputs == 2),
            outputs,
            stride: Arc::new(Stride::new(outputs, 0)),
            flips: flips.unwrap_or_default(),
            spread,
            product: Vec::new(),
        }
    }

    pub(crate) fn outputs(&self) -> usize {
        self.outputs
    }

    /// The message bytes in a block.
    pub(super) fn block_len(&self) -> usize {
        (BLOCK / self.outputs).next_multiple_of(VECTOR)
    }

    /// Shifts `past` into the registers.
    pub(crate) fn load(&mut self, past: &Bits) {
        self.shift_in(&packed::pad_front(past));
    }

    /// Shifts `message` into the registers, without output.
    pub(super) fn shift_in(&mut self, message: &[u8]) {
        let remembered = self.spread.taps.reach().div_ceil(self.outputs);
        self.feed(&message[message.len().saturating_sub(remembered)..]);
    }

    /// Appends the encoding of `message`.
    pub(crate) fn encode(&mut self, mut message: &[u8], output: &mut Vec<u8>) {
        output.reserve(message.len() * self.outputs);
        if let Some(code) = self.pairs.filter(|_| message.len() >= 4 * VECTOR) {
            self.encode_blocks(&message[..VECTOR], output);
            let done = self.backend.encode_pairs(&code, message, output);
            // The staged path takes over from where that pass stopped.
            self.shift_in(&message[..done + VECTOR]);
            message = &message[done + VECTOR..];
        }
        self.encode_blocks(message, output);
    }

    fn encode_blocks(&mut self, message: &[u8], output: &mut Vec<u8>) {
        for block in message.chunks(self.block_len()) {
            let start = output.len();
            output.extend_from_slice(self.product(block));
            self.flip(&mut output[start..]);
        }
    }

    /// The encoding of `message`, before any inversion.
    pub(super) fn product(&mut self, message: &[u8]) -> &[u8] {
        let len = self.feed(message);
        let product = room(&mut self.product, len.next_multiple_of(VECTOR));
        self.spread.multiply(self.backend, product);
        &product[..len]
    }

    /// Makes `message` the current block, and returns the length of its encoding.
    fn feed(&mut self, message: &[u8]) -> usize {
        let len = message.len() * self.outputs;
        let padding = message.len().next_multiple_of(8) * self.outputs - len;
        let sparse = self.spread.next(len, padding);
        self.backend.spread(&self.stride, message, sparse);
        len
    }

    /// Inverts the inverted outputs in `encoding`, which starts with a step.
    pub(super) fn flip(&self, encoding: &mut [u8]) {
        if !self.flips.is_empty() {
            for chunk in encoding.chunks_mut(self.flips.len()) {
                let bytes = chunk.iter_mut().zip(&*self.flips);
                bytes.for_each(|(byte, flips)| *byte ^= flips);
            }
        }
    }
}
