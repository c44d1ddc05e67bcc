//! Decoding from a known start state, with no tail or a zero tail.

use ga_core::Bits;

use super::not_codeword;
use crate::analysis::Factors;
use crate::engine::{Backward, Mismatch};
use crate::kernel::Backend;
use crate::{Code, DecodeError, Encoder, packed};

/// If no generator taps the first d cells, the first d steps do not depend on the message. What
/// follows them is the encoding under the generators divided by D^d, with a tail d steps shorter.
#[derive(Clone)]
pub(super) struct KnownStart {
    backward: Backward,
    /// Those d steps, until they have been seen.
    head: Bits,
    /// The inputs of the remaining tail.
    tail: Bits,
    /// The position of the first pending bit.
    position: u64,
}

impl KnownStart {
    pub(super) fn new(backend: Backend, code: &Code, factors: &Factors) -> Self {
        let mut generators = code.generators();
        for generator in &mut generators {
            *generator = generator.shifted_down(factors.delay);
        }
        let mut backward = Backward::new(backend, &generators, &factors.common, code.inverted());
        backward.load(&code.past());
        let mut head = Vec::new();
        Encoder::on(backend, code).finish(&mut head);
        Self {
            backward,
            head: packed::take(head, code.outputs() * factors.delay),
            tail: Bits::from_value(0, (code.tail_steps() - factors.delay) as u32),
            position: 0,
        }
    }

    /// Decodes `pending` and then `bytes`, leaving in `pending` what may be the tail and what
    /// falls short of a message byte.
    pub(super) fn push(
        &mut self,
        pending: &mut Bits,
        mut bytes: &[u8],
        output: &mut Vec<u8>,
    ) -> Result<(), DecodeError> {
        // Bytes that line up with the steps are decoded where they are.
        let held = pending.len() / 8;
        let fill = held.next_multiple_of(self.backward.outputs()) - held;
        let ready = self.ready(pending.len() + 8 * bytes.len());
        if self.head.is_empty() && pending.len().is_multiple_of(8) && ready > held + fill {
            packed::append_bytes(pending, &bytes[..fill]);
            self.decode(pending.as_bytes(), output)?;
            self.decode(&bytes[fill..ready - held], output)?;
            pending.truncate(0);
            bytes = &bytes[ready - held..];
        }
        packed::append_bytes(pending, bytes);
        if pending.len() < self.head.len() {
            return Ok(());
        }
        self.skip_head(pending)?;
        let ready = self.ready(pending.len());
        if ready > 0 {
            self.decode(&pending.as_bytes()[..ready], output)?;
            *pending = packed::skip(pending, 8 * ready);
        }
        Ok(())
    }

    pub(super) fn finish(self, pending: &Bits, output: &mut Vec<u8>) -> Result<(), DecodeError> {
        let rest = self.backward.finish(pending, &self.tail);
        let rest = rest.map_err(|Mismatch(bit)| not_codeword(self.position, bit))?;
        output.extend_from_slice(rest.as_bytes());
        Ok(())
    }

    /// Of `bits` bits, the bytes that hold whole message bytes and cannot be tail.
    fn ready(&self, bits: usize) -> usize {
        let n = self.backward.outputs();
        bits.saturating_sub(n * self.tail.len()) / (8 * n) * n
    }

    fn skip_head(&mut self, pending: &mut Bits) -> Result<(), DecodeError> {
        let len = self.head.len();
        if len > 0 {
            let difference = packed::first_difference(self.head.as_bytes(), pending.as_bytes());
            if let Some(bit) = difference.filter(|&bit| bit < len) {
                return Err(not_codeword(0, bit));
            }
            *pending = packed::skip(pending, len);
            self.position = len as u64;
            self.head = Bits::new();
        }
        Ok(())
    }

    fn decode(&mut self, encoding: &[u8], output: &mut Vec<u8>) -> Result<(), DecodeError> {
        let decoded = self.backward.decode(encoding, output);
        decoded.map_err(|Mismatch(bit)| not_codeword(self.position, bit))?;
        self.position += 8 * encoding.len() as u64;
        Ok(())
    }
}
