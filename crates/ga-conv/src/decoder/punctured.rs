//! Decoding a punctured code, with any tail.

use std::sync::Arc;

use ga_core::Bits;

use crate::periodic::Estimator;
use crate::{DecodeError, Tail, packed};

/// The received bytes that are inverted at a time.
const BLOCK: usize = 1 << 14;

#[derive(Clone)]
pub(super) struct Punctured {
    estimator: Arc<Estimator>,
    tail: Tail,
    /// The later steps that settle an input.
    lookahead: usize,
    /// The steps whose inputs have been written, a whole number of units.
    done: u64,
    /// The state after those.
    state: u64,
    /// The steps that follow them.
    aligned: Vec<u8>,
}

impl Punctured {
    pub(super) fn new(estimator: Estimator, tail: Tail, state: u64) -> Result<Self, DecodeError> {
        let lookahead = match tail {
            Tail::None => estimator.code.first_delayed_step().is_none().then_some(0),
            Tail::Zero => estimator.code.lookahead(),
            Tail::Bite => Some(0),
        };
        Ok(Self {
            lookahead: lookahead.ok_or(DecodeError::Overpunctured { message_bits: None })?,
            estimator: Arc::new(estimator),
            tail,
            done: 0,
            state,
            aligned: Vec::new(),
        })
    }

    /// Decodes `pending` and then `bytes`, leaving in `pending` what falls short of a unit.
    pub(super) fn push(
        &mut self,
        pending: &mut Bits,
        bytes: &[u8],
        output: &mut Vec<u8>,
    ) -> Result<(), DecodeError> {
        for block in bytes.chunks(BLOCK).chain([&[][..]]) {
            packed::append_bytes(pending, block);
            self.estimator.align(pending, &mut self.aligned);
            if self.tail != Tail::Bite {
                self.decode_settled(output)?;
            }
        }
        Ok(())
    }

    fn decode_settled(&mut self, output: &mut Vec<u8>) -> Result<(), DecodeError> {
        let code = &self.estimator.code;
        let (n, period) = (code.outputs(), code.period());
        let steps = (self.aligned.len() / n * 8).saturating_sub(self.tail_steps());
        let len = steps.saturating_sub(self.lookahead) / (8 * period) * period;
        if len > 0 {
            let message = self.invert(steps, Tail::None, output)?;
            output.extend_from_slice(&message[..len]);
            self.state = packed::shift_in(self.state, &message[..len], 8 * len);
            self.aligned.drain(..n * len);
            self.done += 8 * len as u64;
        }
        Ok(())
    }

    /// `steps` is the length of the whole encoding.
    pub(super) fn finish(
        mut self,
        pending: &Bits,
        steps: u64,
        output: &mut Vec<u8>,
    ) -> Result<(), DecodeError> {
        if self.tail == Tail::Bite {
            self.estimator.code.require_injective_at(self.tail, steps)?;
        }
        let steps = (steps - self.done) as usize;
        let rest = steps - self.aligned.len() / self.estimator.code.outputs() * 8;
        self.estimator.align_rest(pending, rest, &mut self.aligned);
        let message = self.invert(steps, self.tail, output)?;
        output.extend_from_slice(packed::take(message, steps - self.tail_steps()).as_bytes());
        Ok(())
    }

    /// On a contradiction, it appends the whole bytes that are settled before it.
    fn invert(
        &self,
        steps: usize,
        tail: Tail,
        output: &mut Vec<u8>,
    ) -> Result<Vec<u8>, DecodeError> {
        let code = &self.estimator.code;
        let (message, contradiction) =
            self.estimator
                .invert(&self.aligned, steps, self.state, tail);
        let Some(place) = contradiction else {
            return Ok(message);
        };
        let (step, generator) = (place / code.outputs(), place % code.outputs());
        let known = match tail {
            Tail::None => step,
            Tail::Zero => step.min(steps - code.memory),
            Tail::Bite => 0,
        };
        output.extend_from_slice(&message[..known.saturating_sub(self.lookahead) / 8]);
        let offset = code.pattern.offset(self.done + step as u64, generator);
        Err(DecodeError::NotCodeword {
            offset: offset.expect("only sent bits are equations"),
        })
    }

    fn tail_steps(&self) -> usize {
        self.tail.steps(self.estimator.code.memory)
    }
}
