//! What is worked out once for a code, and shared by its correctors.

use std::mem;
use std::sync::Arc;

use ga_core::Bits;

use super::doubt::Doubt;
use super::stretches::Stretches;
use crate::engine::Forward;
use crate::feedback::Multiplier;
use crate::framing::{Ending, Framing};
use crate::kernel::Backend;
use crate::kernel::viterbi::Kernel;
use crate::periodic::{Estimator, MAX_PIECE};
use crate::trellis::{self, End, SteadyState, Trellis, Viterbi};
use crate::{Code, DecodeError, Tail, packed};

/// The message bytes that are searched between two tracebacks.
pub(super) const BLOCK: usize = MAX_PIECE;
/// The message bytes that are searched past a byte before it is decided: 1024 steps, which is
/// eight times the usual traceback depth for K = 7 at rate 7/8.
pub(super) const DEPTH: usize = 128;

/// What a corrector did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Correction {
    /// The length of the message.
    pub message_bits: u64,
    /// The length of its encoding, without padding.
    pub received_bits: u64,
    /// The received bits that differ from that encoding. A soft value counts by its sign, and an
    /// erasure does not count.
    pub corrected_bits: u64,
    /// The received bits at the end that gave no bit or byte of the message. Only a corrector
    /// that was told to [`allow_truncated`](crate::Corrector::allow_truncated) leaves any.
    pub unused_bits: u64,
    /// Why the message is probably wrong, if the input shows that.
    pub doubt: Option<Doubt>,
}

pub(crate) struct Plan {
    /// The code without its feedback, which is in `feedback`.
    pub(super) code: Code,
    pub(super) feedback: Multiplier,
    is_catastrophic: bool,
    pub(super) framing: Framing,
    pub(super) trellis: Arc<Trellis>,
    pub(super) estimator: Estimator,
    /// An unused encoder of the mother code, with its inversions.
    pub(super) forward: Forward,
    /// The values of the encoding of all zeros, over whole units and more than a block.
    pub(super) clean: Vec<i8>,
    pub(super) steady: Option<SteadyState>,
}

impl Plan {
    pub(super) fn new(kernel: &'static dyn Kernel, code: &Code) -> Result<Self, DecodeError> {
        let (memory, max) = (code.memory(), Code::MAX_CORRECTION_MEMORY);
        if memory > max {
            return Err(DecodeError::TrellisTooLarge { memory, max });
        }
        // What the inverse refuses as not injective has no one nearest message either.
        drop(code.decoder()?);
        let (feedback, code) = (Multiplier::of(code), &code.feedforward());
        let (periodic, inverted) = (code.periodic(), code.inverted());
        let (n, pattern) = (code.outputs(), &periodic.pattern);
        let value = |place: usize| {
            let is_sent = (pattern.column(place / n) >> (place % n) & 1) as i8;
            if inverted[place % n] {
                -is_sent
            } else {
                is_sent
            }
        };
        let unit: Vec<i8> = (0..8 * n * pattern.period()).map(value).collect();
        let trellis = Arc::new(Trellis::new(kernel, &periodic, inverted));
        let is_catastrophic = code.is_catastrophic();
        let steady = (!is_catastrophic).then(|| Viterbi::steady(&trellis, &unit));
        Ok(Self {
            code: code.clone(),
            feedback,
            is_catastrophic,
            framing: code.framing(),
            forward: Forward::new(Backend::best(), &code.generators(), inverted),
            clean: unit.repeat(BLOCK / pattern.period() + 2),
            steady: steady.flatten(),
            estimator: Estimator::new(Backend::best(), periodic, inverted),
            trellis,
        })
    }

    /// The start state, unless the code is tail-biting.
    pub(super) fn start(&self) -> Option<u64> {
        (self.code.tail() != Tail::Bite).then(|| self.code.start_state())
    }

    /// The end of a code that is not tail-biting.
    pub(super) fn end(&self) -> End {
        End {
            state: 0,
            mask: (1 << self.framing.tail_steps) - 1,
        }
    }

    /// Corrects a tail-biting frame of `steps` steps, whose `value` is given by offset. `stream`
    /// does so between a known start and end, appends the message and counts the corrections.
    pub(super) fn correct_tail_biting(
        &self,
        steps: u64,
        value: impl Fn(usize) -> f32,
        stream: impl FnOnce(u64, End, &mut Vec<u8>) -> Stretches,
        output: &mut Vec<u8>,
    ) -> Result<Stretches, DecodeError> {
        if steps == 0 {
            return Ok(Stretches::default());
        }
        if self.is_catastrophic || self.code.puncture().is_some() {
            self.code.require_injective_at(steps)?;
        }
        let offset = |step, output| self.framing.pattern.offset(step, output);
        let at = |step, output| offset(step, output).map_or(0.0, |at| value(at as usize));
        let memory = self.code.memory() as u64;
        let (start, is_exact) =
            trellis::start_state(&self.trellis, steps, self.is_catastrophic, at);
        let start = start & ((1 << memory) - 1);
        if is_exact || !self.is_catastrophic {
            let mask = (1 << memory.min(steps)) - 1;
            return Ok(stream(start, End { state: start, mask }, output));
        }
        // Different paths of a catastrophic code send the same bits, so the join does not settle
        // the start. Any of them gives the codeword, and the inverse gives its message.
        let mut inputs = Vec::new();
        let corrected = stream(start, End::ANY, &mut inputs);
        let inputs = packed::take(inputs, steps as usize);
        let registers: Bits = (0..memory).map(|cell| start >> cell & 1 == 1).collect();
        let open = self.code.clone().with_tail(Tail::None);
        let open = open.and_then(|code| code.with_registers(registers));
        let codeword = open.expect("there are m registers").encode_bits(&inputs);
        output.extend_from_slice(
            self.code
                .decode_bits(&codeword)
                .unwrap_or(inputs)
                .as_bytes(),
        );
        Ok(corrected)
    }

    /// Appends `inputs`, the last of `steps` steps from a whole byte on, without the tail.
    pub(super) fn append_last(&self, inputs: &mut Vec<u8>, steps: usize, output: &mut Vec<u8>) {
        let len = steps - self.framing.tail_steps as usize;
        output.extend_from_slice(packed::take(mem::take(inputs), len).as_bytes());
    }

    /// Ends `len` received bits. `correct` takes their steps, appends the rest of the message and
    /// counts the corrections.
    pub(super) fn finish(
        &self,
        (len, ending, may_be_truncated): (u64, Ending, bool),
        feedback: Multiplier,
        output: &mut Vec<u8>,
        correct: impl FnOnce(u64, &mut Vec<u8>) -> Result<Stretches, DecodeError>,
    ) -> Result<(Correction, Stretches), DecodeError> {
        let (pattern, unit) = (&self.framing.pattern, ending.unit());
        let (steps, is_truncated) = match (self.framing.steps(len, ending), pattern.steps(len)) {
            (Err(_), steps) if may_be_truncated && self.code.tail() == Tail::None && steps > 0 => {
                (steps, true)
            }
            (steps, _) => (steps?, false),
        };
        let start = output.len();
        let counts = correct(steps, output)?;
        feedback.finish(&mut output[start..], steps - self.framing.tail_steps)?;
        // The steps of a byte that was cut short still protect the bytes before it.
        let spare = if is_truncated { steps % unit } else { 0 };
        output.truncate(output.len() - usize::from(spare > 0));
        let found = Correction {
            message_bits: steps - spare - self.framing.tail_steps,
            received_bits: pattern.sent(steps),
            corrected_bits: counts.corrected(),
            unused_bits: u64::from(is_truncated) * (len - pattern.sent(steps - spare)),
            doubt: counts.doubt(),
        };
        Ok((found, counts))
    }
}
