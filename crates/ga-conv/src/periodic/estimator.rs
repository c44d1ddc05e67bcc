//! A fast estimate of the message, and the *residual*: the received bits that it does not explain.
//!
//! The residual is zero wherever the stream is undamaged. It is itself a received stream, whose
//! message is what the estimate lacks. So only the stretches where it is not zero need more work.

use std::ops::Range;

use ga_core::Bits;

use super::filter::{Filter, Scratch};
use super::taps::Periodic;
use crate::engine::Forward;
use crate::kernel::Backend;
use crate::packed;

/// The most message bytes that one call works on.
pub(crate) const MAX_PIECE: usize = 1024;

/// Works on *aligned* streams: mother streams without inversions, and with zeros for the bits
/// that were not sent.
pub(crate) struct Estimator {
    pub(crate) code: Periodic,
    /// An unused encoder without inversions.
    pub(crate) forward: Forward,
    /// Without one, the estimate is all zeros.
    pub(super) filter: Option<Filter>,
    /// The sent bits, over whole units and more than a piece.
    sent: Vec<u8>,
    /// The same for the bits that are sent inverted; empty if none is.
    inverted: Vec<u8>,
}

impl Estimator {
    pub(crate) fn new(backend: Backend, code: Periodic, inverted: &Bits) -> Self {
        let (n, period) = (code.outputs(), code.period());
        let repeated = |marks: &dyn Fn(usize) -> bool| {
            let is_marked =
                |bit| code.pattern.column(bit / n) >> (bit % n) & 1 == 1 && marks(bit % n);
            let unit: Bits = (0..8 * n * period).map(is_marked).collect();
            unit.as_bytes().repeat(MAX_PIECE / period + 2)
        };
        let any_inverted = inverted.any().then(|| repeated(&|output| inverted[output]));
        Self {
            forward: Forward::new(backend, &code.polys(), &Bits::from_value(0, n as u32)),
            filter: Filter::new(backend, &code, MAX_PIECE),
            sent: repeated(&|_| true),
            inverted: any_inverted.unwrap_or_default(),
            code,
        }
    }

    /// The message bytes past a piece that its estimate depends on, if there is an estimate.
    pub(crate) fn lookahead(&self) -> Option<usize> {
        self.filter.as_ref().map(|filter| filter.delay)
    }

    /// Moves whole units from `received` to `aligned`, but no bit that might be padding.
    pub(crate) fn align(&self, received: &mut Bits, aligned: &mut Vec<u8>) {
        let unit = self.code.pattern.sent_per_period();
        let units = received.len().saturating_sub(7) / (8 * unit);
        if units > 0 {
            let sent = &received.as_bytes()[..units * unit];
            self.append(sent, units * self.code.period(), aligned);
            *received = packed::skip(received, 8 * units * unit);
        }
    }

    /// Appends the last `steps` steps, from `received`, and zeros up to a whole message byte.
    pub(crate) fn align_rest(&self, received: &Bits, steps: usize, aligned: &mut Vec<u8>) {
        let start = aligned.len();
        self.append(received.as_bytes(), steps.div_ceil(8), aligned);
        packed::clear_from(&mut aligned[start..], self.code.outputs() * steps);
    }

    fn append(&self, sent: &[u8], message_len: usize, aligned: &mut Vec<u8>) {
        let start = aligned.len();
        aligned.resize(start + self.code.outputs() * message_len, 0);
        self.code.pattern.depuncture(sent, &mut aligned[start..]);
        if !self.inverted.is_empty() {
            for chunk in aligned[start..].chunks_mut(self.inverted.len()) {
                packed::xor(chunk, &self.inverted);
            }
        }
    }

    /// Appends the bytes `piece` of the estimate for `aligned`. The piece starts `phase` message
    /// bytes into a unit.
    pub(crate) fn estimate(
        &self,
        aligned: &[u8],
        piece: Range<usize>,
        phase: usize,
        scratch: &mut Scratch,
        message: &mut Vec<u8>,
    ) {
        let start = message.len();
        message.resize(start + piece.len(), 0);
        if let Some(filter) = &self.filter {
            filter.apply(aligned, piece, phase, scratch, &mut message[start..]);
        }
    }

    /// The sent bits in which `aligned` differs from what `forward` makes of `piece`.
    pub(crate) fn residual<'s>(
        &self,
        forward: &mut Forward,
        piece: &[u8],
        aligned: &[u8],
        phase: usize,
        scratch: &'s mut Scratch,
    ) -> &'s mut [u8] {
        let residual = &mut scratch.encoding;
        residual.clear();
        forward.encode(piece, residual);
        let sent = &self.sent[self.code.outputs() * phase..];
        for ((byte, received), sent) in residual.iter_mut().zip(aligned).zip(sent) {
            *byte = *byte & sent ^ received;
        }
        residual
    }
}
