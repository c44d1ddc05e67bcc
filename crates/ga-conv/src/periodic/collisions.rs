//! Messages that send only zeros. The code is linear, so those are the differences between
//! messages that collide.

use ga_core::Bits;

use super::band::Band;
use super::taps::Periodic;
use crate::{DecodeError, Tail};

/// The longest tail-biting message, in bits, of a code that is both punctured and catastrophic.
/// Elimination takes 16 bytes for each bit, and there is no shortcut for such a code.
const MAX_CATASTROPHIC_TAIL_BITING: u64 = 1 << 22;

impl Periodic {
    /// The first step at which no sent output taps the current input.
    pub(crate) fn first_delayed_step(&self) -> Option<usize> {
        (0..self.period()).find(|&step| self.sent_at(step).all(|(_, taps)| taps & 1 == 0))
    }

    /// A path that sends only zeros for this many steps can do so for ever. The states that can
    /// send only zeros for k periods are a subspace, which can shrink only m times as k grows.
    pub(crate) fn horizon(&self) -> usize {
        (self.memory + 1) * self.period()
    }

    fn zero_output(&self, first: usize, steps: usize, tail: Tail) -> Band<'_> {
        let mut band = Band::new(self, steps, tail);
        let filled = band.fill(first, |_| false);
        debug_assert!(filled.is_ok(), "all zeros is a solution");
        band
    }

    /// From a known state, the later steps that settle an input. `None` if no number does.
    pub(crate) fn lookahead(&self) -> Option<usize> {
        if self.first_delayed_step().is_none() {
            return Some(0);
        }
        let band = self.zero_output(0, self.period() + self.horizon(), Tail::None);
        band.forces_zero(0..self.period(), 1)
            .then(|| self.horizon())
    }

    /// Whether, from an unknown state, no stretch of sent bits settles the input in its middle.
    pub(crate) fn is_catastrophic(&self) -> bool {
        self.is_catastrophic_with(1)
    }

    /// The same for the sum of the inputs that `feedback` taps, which is a recursive code's message.
    pub(crate) fn is_catastrophic_with(&self, feedback: u64) -> bool {
        let middle = self.memory + self.horizon();
        let end = middle + self.period();
        let band = self.zero_output(self.memory, end + self.horizon(), Tail::None);
        !band.forces_zero(middle..end, feedback)
    }

    /// A message of `len` bits that is not all zeros, but has their encoding.
    pub(crate) fn colliding_message(&self, len: usize, tail: Tail) -> Option<Bits> {
        let steps = len + tail.steps(self.memory);
        let band = self.zero_output(0, steps, tail);
        (!band.is_settled()).then(|| band.solve(true))
    }

    /// Unless the code is catastrophic, such a message is zero away from its ends. So from
    /// this length on, only the length's remainder by the period matters.
    pub(crate) fn long_message(&self) -> usize {
        2 * (self.horizon() + self.memory + self.period())
    }

    /// Fails if two messages of `message_bits` bits collide.
    pub(crate) fn require_injective_at(
        &self,
        tail: Tail,
        message_bits: u64,
    ) -> Result<(), DecodeError> {
        let (long, period) = (self.long_message() as u64, self.period() as u64);
        let mut len = message_bits;
        if len > long && (tail != Tail::Bite || !self.is_catastrophic()) {
            len = long + (len - long) % period;
        } else if len > MAX_CATASTROPHIC_TAIL_BITING {
            let max = MAX_CATASTROPHIC_TAIL_BITING;
            return Err(DecodeError::CircleTooLong { message_bits, max });
        }
        let message_bits = Some(message_bits);
        match self.colliding_message(len as usize, tail) {
            Some(_) => Err(DecodeError::Overpunctured { message_bits }),
            None => Ok(()),
        }
    }
}
