//! Correcting soft values that come in pieces.

use std::fmt;
use std::sync::Arc;

use super::doubt::Doubt;
use super::judge::Judge;
use super::plan::{Correction, Plan};
use super::soft::SoftStream;
use super::value::Soft;
use crate::DecodeError;
use crate::feedback::Multiplier;
use crate::framing::Ending;

/// The values that are checked for NaN at a time, so that they are then still in the cache.
const PIECE: usize = 1 << 16;

/// Finds the most likely message from one [`Soft`] value for each sent bit, with the same output
/// however the values are cut. [`Code::soft_corrector`](crate::Code::soft_corrector) makes one.
///
/// This is Viterbi's algorithm. It decides and streams as a [`Corrector`](crate::Corrector) does.
/// The values of up to 256 steps are used as they are. Longer encodings are rounded to at most
/// 8 bits for speed, except where their values differ too much in size for that.
///
/// ```
/// let code = ga_conv::Code::from_octal(["7", "5"])?;
/// // 11 10 00 01 was sent. Two bits in a row look wrong, but only weakly.
/// let received: [f32; 8] = [0.1, 0.2, -0.9, 1.1, 0.8, 1.0, 1.2, -0.7];
///
/// let (mut corrector, mut message) = (code.soft_corrector()?, Vec::new());
/// corrector.push(&received, &mut message)?;
/// let correction = corrector.finish_bits(&mut message)?;
/// assert_eq!((correction.message_bits, correction.corrected_bits), (4, 2));
/// assert_eq!(message, [0b1011_0000]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
#[must_use = "the end of the message is written by `finish`"]
pub struct SoftCorrector<T> {
    plan: Arc<Plan>,
    feedback: Multiplier,
    /// None if the code is tail-biting. The values then wait in `held`.
    stream: Option<SoftStream<T>>,
    held: Vec<T>,
    /// The values taken so far.
    len: u64,
    /// Whether a NaN came after those.
    has_failed: bool,
    may_be_truncated: bool,
    /// None if no one will ask for the verdict.
    judge: Option<Judge<T>>,
}

impl<T: Soft> SoftCorrector<T> {
    pub(super) fn on(plan: Arc<Plan>) -> Self {
        Self {
            stream: plan
                .start()
                .map(|start| SoftStream::new(&plan, Some(start))),
            held: Vec::new(),
            len: 0,
            has_failed: false,
            may_be_truncated: false,
            judge: Some(Judge::new()),
            feedback: plan.feedback.clone(),
            plan,
        }
    }

    /// As [`Corrector::allow_truncated`](crate::Corrector::allow_truncated).
    pub fn allow_truncated(mut self) -> Self {
        self.may_be_truncated = true;
        self
    }

    /// Leaves [`Correction::doubt`] empty. That saves time where input is often too weak to
    /// decode, as in a simulation or a blind search: judging it takes several more passes.
    pub fn without_doubts(mut self) -> Self {
        self.judge = None;
        self
    }

    /// What the first few thousand values show about their form. It tries other readings of
    /// them, which [`Correction::doubt`] does only if the result looks poor. Ask
    /// before using the first output of a stream, or to explain an error.
    pub fn doubt_about_form(&self) -> Option<Doubt> {
        self.judge.as_ref()?.form(&self.plan)
    }

    /// Takes the next values, and appends to `output` the bytes that are decided.
    ///
    /// # Errors
    /// A value is NaN. Every later call gives the same error.
    pub fn push(&mut self, values: &[T], output: &mut Vec<u8>) -> Result<(), DecodeError> {
        for piece in values.chunks(PIECE) {
            self.healthy()?;
            let nan = T::first_nan(piece);
            let numbers = &piece[..nan.unwrap_or(piece.len())];
            let start = output.len();
            match &mut self.stream {
                Some(stream) => stream.push(numbers, output),
                None => self.held.extend_from_slice(numbers),
            }
            self.feedback.apply(&mut output[start..]);
            let is_clear = self.is_clear();
            if let Some(judge) = &mut self.judge {
                judge.push(&self.plan, piece, is_clear);
            }
            (self.len, self.has_failed) = (self.len + numbers.len() as u64, nan.is_some());
        }
        self.healthy()
    }

    /// Ends the encoding of a message of whole bytes, and appends the rest of the message. Values
    /// for the bits with which [`Code::encode`](crate::Code::encode) pads may be there or not.
    ///
    /// # Errors
    /// No such encoding has this length, or a tail-biting code is not injective at it.
    pub fn finish(self, output: &mut Vec<u8>) -> Result<Correction, DecodeError> {
        self.end(Ending::Bytes, output)
    }

    /// Ends the unpadded encoding of any number of bits. Appends the rest of the message, with
    /// zeros to fill its last byte.
    ///
    /// # Errors
    /// As [`finish`](Self::finish).
    pub fn finish_bits(self, output: &mut Vec<u8>) -> Result<Correction, DecodeError> {
        self.end(Ending::Bits, output)
    }

    fn end(self, ending: Ending, output: &mut Vec<u8>) -> Result<Correction, DecodeError> {
        self.healthy()?;
        let (plan, held, is_clear) = (&self.plan, &self.held, self.is_clear());
        let end = (self.len, ending, self.may_be_truncated);
        let (mut found, _) = plan.finish(end, self.feedback, output, |steps, output| {
            if let Some(stream) = self.stream {
                return Ok(stream.finish(steps, plan.end(), output));
            }
            let stream = |start, end, output: &mut Vec<u8>| {
                let mut stream = SoftStream::new(plan, Some(start));
                stream.push(held, output);
                stream.finish(steps, end, output)
            };
            let scale = T::scale(held).unwrap_or(1.0);
            plan.correct_tail_biting(steps, |at| held[at].ratio(scale), stream, output)
        })?;
        found.doubt = self
            .judge
            .and_then(|judge| judge.finish(plan, &found, is_clear).or(found.doubt));
        Ok(found)
    }

    fn is_clear(&self) -> bool {
        self.stream.as_ref().is_some_and(SoftStream::is_clear)
    }

    fn healthy(&self) -> Result<(), DecodeError> {
        if self.has_failed {
            return Err(DecodeError::NotANumber { offset: self.len });
        }
        Ok(())
    }
}

impl<T> fmt::Debug for SoftCorrector<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("SoftCorrector");
        fields.field("values", &self.len).finish_non_exhaustive()
    }
}
