//! Decoding an encoding that comes in pieces.

mod known_start;
mod locate;
mod punctured;
mod tail_biting;

use std::fmt;
use std::sync::Arc;

use ga_core::Bits;

use self::known_start::KnownStart;
use self::punctured::Punctured;
use self::tail_biting::TailBiting;
use crate::feedback::Multiplier;
use crate::framing::{Ending, Framing};
use crate::kernel::Backend;
use crate::periodic::Estimator;
use crate::{Code, DecodeError, Tail, packed};

/// Inverts one encoding, with the same output and the same error however it is cut.
///
/// It takes linear time and searches no trellis. With n ≥ 2 it checks every redundant bit, so it
/// accepts only codewords. **It only detects errors;** a [`Corrector`](crate::Corrector) corrects
/// them. Damage can show some steps after it occurs,
/// so the output that comes before an error may end in wrong bits.
///
/// Memory is constant, except that a tail-biting encoding is kept whole until the end.
///
/// ```
/// let code = ga_conv::Standard::Umts.code();
/// let (mut decoder, mut message) = (code.decoder()?, Vec::new());
/// for piece in code.encode(b"in pieces").chunks(3) {
///     decoder.push(piece, &mut message)?;
/// }
/// decoder.finish(&mut message)?;
/// assert_eq!(message, b"in pieces");
/// # Ok::<(), ga_conv::DecodeError>(())
/// ```
#[derive(Clone)]
#[must_use = "only `finish` checks the end of the encoding"]
pub struct Decoder {
    shape: Shape,
    framing: Framing,
    feedback: Multiplier,
    /// What has been pushed and not yet decoded.
    pending: Bits,
    /// The bits pushed so far.
    len: u64,
    failure: Option<DecodeError>,
}

#[derive(Clone)]
enum Shape {
    KnownStart(Box<KnownStart>),
    TailBiting(Arc<TailBiting>),
    Punctured(Box<Punctured>),
}

impl Decoder {
    /// A decoder at the start of an encoding.
    ///
    /// # Errors
    /// As [`Code::decoder`].
    pub fn new(code: &Code) -> Result<Self, DecodeError> {
        code.decoder()
    }

    pub(crate) fn on(backend: Backend, code: &Code) -> Result<Self, DecodeError> {
        let (feedback, code) = (Multiplier::of(code), &code.feedforward());
        let factors = code.factors().ok_or(DecodeError::ZeroGenerators)?;
        let delay = factors.delay;
        let shape = match code.tail() {
            Tail::None if delay > 0 => return Err(DecodeError::Delayed { delay }),
            tail if code.puncture().is_some() => {
                let estimator = Estimator::new(backend, code.periodic(), code.inverted());
                let punctured = Punctured::new(estimator, tail, code.start_state())?;
                Shape::Punctured(Box::new(punctured))
            }
            Tail::None | Tail::Zero => {
                Shape::KnownStart(Box::new(KnownStart::new(backend, code, &factors)))
            }
            Tail::Bite => Shape::TailBiting(Arc::new(TailBiting::new(backend, code, factors))),
        };
        Ok(Self {
            shape,
            feedback,
            framing: code.framing(),
            pending: Bits::new(),
            len: 0,
            failure: None,
        })
    }

    /// Takes the next bytes of the encoding, and appends to `output` the bytes that are ready.
    ///
    /// # Errors
    /// No codeword starts with what has been pushed. Every later call gives the same error.
    pub fn push(&mut self, bytes: &[u8], output: &mut Vec<u8>) -> Result<(), DecodeError> {
        self.healthy()?;
        self.len += 8 * bytes.len() as u64;
        let (pending, start) = (&mut self.pending, output.len());
        match &mut self.shape {
            Shape::KnownStart(inverse) => self.failure = inverse.push(pending, bytes, output).err(),
            Shape::Punctured(inverse) => self.failure = inverse.push(pending, bytes, output).err(),
            Shape::TailBiting(_) => packed::append_bytes(pending, bytes),
        }
        self.feedback.apply(&mut output[start..]);
        self.healthy()
    }

    /// As [`push`](Self::push), for any number of bits. The output is still in whole bytes.
    ///
    /// # Errors
    /// As `push`.
    pub fn push_bits(&mut self, bits: &Bits, output: &mut Vec<u8>) -> Result<(), DecodeError> {
        let (bytes, rest) = packed::split_bytes(bits);
        self.push(bytes, output)?;
        self.len += rest.len() as u64;
        self.pending.append(&rest);
        self.push(&[], output)
    }

    /// Ends the encoding of a message of whole bytes, as [`Code::encode`] pads it, and appends
    /// the rest of the message.
    ///
    /// # Errors
    /// The string is not such an encoding, or a tail-biting code is not injective at its length.
    pub fn finish(mut self, output: &mut Vec<u8>) -> Result<(), DecodeError> {
        let steps = self.steps(Ending::PaddedBytes)?;
        let padding = (self.len - self.framing.pattern.sent(steps)) as usize;
        let end = self.pending.len() - padding;
        self.len -= padding as u64;
        let stray = (0..padding).find(|bit| self.pending.value_at(end + bit, 1) == 1);
        let stray = stray.map(|bit| self.len + bit as u64);
        self.pending.truncate(end);
        self.finish_bits(output)?;
        stray.map_or(Ok(()), |offset| Err(DecodeError::Padding { offset }))
    }

    /// Ends an unpadded encoding, as [`Code::encode_bits`] makes it. Appends the rest of the
    /// message, with zeros to fill its last byte, and returns its whole length in bits.
    ///
    /// # Errors
    /// The string is not a codeword, or a tail-biting code is not injective at its length.
    pub fn finish_bits(self, output: &mut Vec<u8>) -> Result<u64, DecodeError> {
        let (steps, start) = (self.steps(Ending::Bits)?, output.len());
        let checked = match self.shape {
            Shape::KnownStart(inverse) => inverse.finish(&self.pending, output),
            Shape::TailBiting(inverse) => inverse.decode(self.pending, output),
            Shape::Punctured(punctured) => punctured.finish(&self.pending, steps, output),
        };
        // An error leaves whole bytes.
        let len = checked.map(|()| steps - self.framing.tail_steps);
        let whole = *len.as_ref().unwrap_or(&(8 * (output.len() - start) as u64));
        self.feedback.finish(&mut output[start..], whole)?;
        len
    }

    fn healthy(&self) -> Result<(), DecodeError> {
        self.failure.clone().map_or(Ok(()), Err)
    }

    fn steps(&self, ending: Ending) -> Result<u64, DecodeError> {
        self.healthy()?;
        self.framing.steps(self.len, ending)
    }
}

impl fmt::Debug for Decoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Decoder");
        fields.field("bits", &self.len).finish_non_exhaustive()
    }
}

/// The error for a contradiction `bit` bits after the offset `start`.
fn not_codeword(start: u64, bit: usize) -> DecodeError {
    DecodeError::NotCodeword {
        offset: start + bit as u64,
    }
}
