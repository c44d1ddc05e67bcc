//! A block of a stream, with the history before it.

use std::sync::Arc;

use crate::algebra::Poly;
use crate::kernel::{Backend, Taps, VECTOR};

/// Makes `buffer` at least `len` bytes long, and returns that many.
pub(super) fn room(buffer: &mut Vec<u8>, len: usize) -> &mut [u8] {
    if buffer.len() < len {
        buffer.resize(len, 0);
    }
    &mut buffer[..len]
}

/// A polynomial, and as much of a stream as its product with that needs.
///
/// Blocks are padded to whole vectors with stale bytes. Nothing earlier depends on them.
#[derive(Clone)]
pub(super) struct Window {
    pub(super) taps: Arc<Taps>,
    bytes: Vec<u8>,
    /// The length of the current block.
    len: usize,
}

impl Window {
    pub(super) fn new(poly: &Poly) -> Self {
        Self {
            taps: Arc::new(Taps::new(poly)),
            bytes: Vec::new(),
            len: 0,
        }
    }

    /// Moves on to a block of `len` bytes, and returns it with `padding` more, to be filled.
    pub(super) fn next(&mut self, len: usize, padding: usize) -> &mut [u8] {
        let reach = self.taps.reach();
        room(
            &mut self.bytes,
            reach + (len + padding).next_multiple_of(VECTOR),
        );
        self.bytes.copy_within(self.len..self.len + reach, 0);
        self.len = len;
        &mut self.bytes[reach..reach + (len + padding).next_multiple_of(VECTOR)]
    }

    pub(super) fn block(&self) -> &[u8] {
        &self.bytes[self.taps.reach()..][..self.len]
    }

    /// Writes the block's product with the polynomial to the start of `product`.
    pub(super) fn multiply(&self, backend: Backend, product: &mut [u8]) {
        let product = &mut product[..self.len.next_multiple_of(VECTOR)];
        backend.multiply(&self.taps, &self.bytes, product);
    }

    /// Divides the block by 1 plus the polynomial.
    pub(super) fn feed_back(&mut self, backend: Backend) {
        let end = self.taps.reach() + self.len.next_multiple_of(VECTOR);
        backend.feed_back(&self.taps, &mut self.bytes[..end]);
    }
}
