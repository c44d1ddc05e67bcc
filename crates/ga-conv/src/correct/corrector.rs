//! Correcting hard bits that come in pieces.

use std::fmt;
use std::sync::Arc;

use ga_core::Bits;

use super::doubt::Doubt;
use super::fit::{self, NOISE};
use super::form::HEAD;
use super::hard::HardStream;
use super::plan::{Correction, Plan};
use crate::feedback::Multiplier;
use crate::framing::Ending;
use crate::{DecodeError, packed};

/// Finds the message whose encoding differs from the received bits in the fewest places, with
/// the same output however they are cut. [`Code::corrector`](crate::Code::corrector) makes one.
///
/// It runs the inverse, and searches the trellis only around the damage, so it is fastest on a
/// clean channel. It always gives a message. [`Correction::doubt`] tells of input that is no
/// better than noise, but only a checksum shows that there were not too many errors.
///
/// The answer is exactly a nearest codeword for up to 8000 message bits, or 256 if the code is
/// tail-biting. In a longer stream a bit is decided once at least 1000 later ones have been
/// seen, so output comes about a kilobyte at a time, in bounded memory. A tail-biting encoding
/// is kept whole until the end.
///
/// ```
/// let code = ga_conv::Standard::Umts.code();
/// let mut received = code.encode(b"in pieces");
/// received[5] ^= 0b0010_0100;
///
/// let (mut corrector, mut message) = (code.corrector()?, Vec::new());
/// for piece in received.chunks(3) {
///     corrector.push(piece, &mut message);
/// }
/// assert_eq!(corrector.finish(&mut message)?.corrected_bits, 2);
/// assert_eq!(message, b"in pieces");
/// # Ok::<(), ga_conv::DecodeError>(())
/// ```
#[derive(Clone)]
#[must_use = "the end of the message is written by `finish`"]
pub struct Corrector {
    plan: Arc<Plan>,
    feedback: Multiplier,
    /// None if the code is tail-biting. The bits then wait in `held`.
    stream: Option<HardStream>,
    held: Bits,
    /// The bits pushed so far.
    len: u64,
    /// The first bytes, which may show a wrong form.
    head: Vec<u8>,
    may_be_truncated: bool,
}

impl Corrector {
    pub(super) fn on(plan: Arc<Plan>) -> Self {
        Self {
            stream: plan.start().map(|start| HardStream::new(&plan, start)),
            held: Bits::new(),
            len: 0,
            head: Vec::new(),
            may_be_truncated: false,
            feedback: plan.feedback.clone(),
            plan,
        }
    }

    /// Lets a capture of a code with no tail end anywhere after its first step. What falls short
    /// of a bit or byte of the message is counted in [`Correction::unused_bits`].
    pub fn allow_truncated(mut self) -> Self {
        self.may_be_truncated = true;
        self
    }

    /// Takes the next received bytes, and appends to `output` the bytes that are decided.
    pub fn push(&mut self, bytes: &[u8], output: &mut Vec<u8>) {
        self.push_both(bytes, &Bits::new(), output);
    }

    /// As [`push`](Self::push), for any number of bits. The output is still in whole bytes.
    pub fn push_bits(&mut self, bits: &Bits, output: &mut Vec<u8>) {
        let (bytes, rest) = packed::split_bytes(bits);
        self.push_both(bytes, &rest, output);
    }

    fn push_both(&mut self, bytes: &[u8], rest: &Bits, output: &mut Vec<u8>) {
        self.len += 8 * bytes.len() as u64 + rest.len() as u64;
        self.head.extend(bytes.iter().take(HEAD - self.head.len()));
        if let Some(stream) = &mut self.stream {
            let start = output.len();
            stream.push(bytes, rest, output);
            self.feedback.apply(&mut output[start..]);
        } else {
            packed::append_bytes(&mut self.held, bytes);
            self.held.append(rest);
        }
    }

    /// Ends the encoding of a message of whole bytes, and appends the rest of the message. The
    /// bits with which [`Code::encode`](crate::Code::encode) pads are ignored.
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
        let (plan, held) = (&self.plan, &self.held);
        let end = (self.len, ending, self.may_be_truncated);
        let (mut found, counts) = plan.finish(end, self.feedback, output, |steps, output| {
            if let Some(stream) = self.stream {
                return Ok(stream.finish(steps, plan.end(), output));
            }
            let stream = |start, end, output: &mut Vec<u8>| {
                let (mut stream, (bytes, rest)) =
                    (HardStream::new(plan, start), packed::split_bytes(held));
                stream.push(bytes, &rest, output);
                stream.finish(steps, end, output)
            };
            plan.correct_tail_biting(
                steps,
                |at| if held[at] { -1.0 } else { 1.0 },
                stream,
                output,
            )
        })?;
        let (len, corrected) = (found.received_bits, found.corrected_bits);
        let share = counts.least_share().min(corrected as f64 / len as f64);
        let is_noise = !fit::is_clear(len, found.message_bits, corrected)
            && fit::hard_misfit(plan, len, share).is_some_and(|misfit| misfit >= NOISE);
        // A codeword is taken at its word, whatever it looks like.
        let form = (corrected > 0).then(|| Doubt::of_bytes(&self.head));
        found.doubt = form
            .flatten()
            .or(is_noise.then_some(Doubt::Noise))
            .or(found.doubt);
        Ok(found)
    }
}

impl fmt::Debug for Corrector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Corrector");
        fields.field("bits", &self.len).finish_non_exhaustive()
    }
}
