//! The lengths that an encoding can have.

use std::sync::Arc;

use crate::DecodeError;
use crate::pattern::Pattern;

/// How an encoding ends.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ending {
    /// The message has any number of bits, and nothing is padded.
    Bits,
    /// The message is whole bytes, and the encoding is padded to whole bytes.
    PaddedBytes,
    /// The message is whole bytes, and the padding may be there or not.
    Bytes,
}

impl Ending {
    /// The message is a multiple of so many bits.
    pub(crate) fn unit(self) -> u64 {
        if self == Self::Bits { 1 } else { 8 }
    }
}

#[derive(Clone)]
pub(crate) struct Framing {
    pub(crate) pattern: Arc<Pattern>,
    /// The zeros that follow a message.
    pub(crate) tail_steps: u64,
}

impl Framing {
    /// The steps, with the tail, of an encoding of `bits` bits.
    pub(crate) fn steps(&self, bits: u64, ending: Ending) -> Result<u64, DecodeError> {
        let unit = ending.unit();
        let padded = |steps| self.pattern.sent(steps).next_multiple_of(unit);
        let room = self.pattern.steps(bits).saturating_sub(self.tail_steps);
        let steps = room / unit * unit + self.tail_steps;
        if bits == padded(steps) || ending == Ending::Bytes && bits == self.pattern.sent(steps) {
            return Ok(steps);
        }
        Err(if self.pattern.is_full() {
            DecodeError::Length {
                bits,
                unit: unit as usize * self.pattern.outputs(),
                tail: padded(self.tail_steps) as usize,
            }
        } else {
            let next = if padded(steps) < bits { unit } else { 0 };
            DecodeError::PuncturedLength {
                bits,
                longer: padded(steps + next),
            }
        })
    }
}
