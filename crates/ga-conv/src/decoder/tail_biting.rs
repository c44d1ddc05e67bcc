//! Decoding a tail-biting code, whose arithmetic is modulo 1 + D^L.

use ga_core::Bits;

use super::not_codeword;
use crate::algebra::{Poly, cycle_inverse};
use crate::analysis::Factors;
use crate::engine::{Backward, Divider, Mismatch};
use crate::kernel::Backend;
use crate::{Code, DecodeError, packed};

/// The generators are D^d · h times *reduced* generators with no common factor. Their inverse
/// has no feedback, so it works from any step of the frame, and gives D^d · h · x. A rotation
/// undoes D^d, and a cyclic division undoes h.
pub(super) struct TailBiting {
    pub(super) reduced: Vec<Poly>,
    /// The highest degree among `reduced`.
    pub(super) memory: usize,
    pub(super) inverted: Bits,
    /// An unused inverse of `reduced`.
    pub(super) backward: Backward,
    factors: Factors,
    divider: Divider,
}

impl TailBiting {
    pub(super) fn new(backend: Backend, code: &Code, factors: Factors) -> Self {
        let reduce = |poly: &Poly| poly.shifted_down(factors.delay).div(&factors.common);
        let reduced: Vec<Poly> = code.generators().iter().map(reduce).collect();
        Self {
            memory: reduced.iter().filter_map(Poly::degree).max().unwrap_or(0),
            inverted: code.inverted().clone(),
            backward: Backward::new(backend, &reduced, &Poly::monomial(0), code.inverted()),
            divider: Divider::new(backend, &factors.common),
            reduced,
            factors,
        }
    }

    /// Appends the message of `encoding`, a whole number of steps, padded with zeros.
    pub(super) fn decode(&self, encoding: Bits, output: &mut Vec<u8>) -> Result<(), DecodeError> {
        let len = encoding.len() / self.reduced.len();
        if len == 0 {
            return Ok(());
        }
        let Factors { delay, common } = &self.factors;
        let message_bits = len as u64;
        let inverse = cycle_inverse(message_bits, common);
        let inverse = inverse.ok_or(DecodeError::AmbiguousLength { message_bits })?;
        let mut message = self.invert_reduced(encoding, len)?;
        if *delay > 0 {
            message = packed::wrap_from(&message, *delay, len);
        }
        if !common.is_one() {
            message = self.divider.divide_cyclic(&message, &inverse);
        }
        output.extend_from_slice(message.as_bytes());
        Ok(())
    }

    fn invert_reduced(&self, mut encoding: Bits, len: usize) -> Result<Bits, DecodeError> {
        let n = self.reduced.len();
        let mut backward = self.backward.clone();
        let run_up = n * (2 * self.memory).next_multiple_of(8);
        backward.shift_in(packed::wrap_end(&encoding, run_up).as_bytes());
        // Wrapping around to the start fills the last byte.
        encoding.append(&packed::wrap_from(
            &encoding,
            0,
            n * (len.wrapping_neg() % 8),
        ));
        let mut message = Vec::new();
        if let Err(Mismatch(bit)) = backward.decode(encoding.as_bytes(), &mut message) {
            encoding.truncate(n * len);
            let step_end = bit / n % len * n + n - 1;
            return Err(not_codeword(0, self.locate(&encoding).unwrap_or(step_end)));
        }
        Ok(packed::take(message, len))
    }
}
