//! The definition of a code.

use std::fmt;
use std::sync::{Arc, OnceLock};

use ga_core::Bits;

use crate::algebra::Poly;
use crate::correct::Plan;
use crate::kernel::Backend;
use crate::pattern::Pattern;
use crate::{BuildError, DecodeError, Decoder, Encoder, Tail, packed};

/// An (n,1,m) convolutional code: section 5 of the paper.
///
/// A shift register holds the last m input bits; m is the *memory*, and K = m + 1 the *constraint
/// length*. Each input bit gives n output bits, in the order of the generators. An output is the
/// sum, modulo 2, of the bits that its generator taps among the input and the registers.
///
/// A new code has no tail, zeros in its registers, and no inverted output, feedback or puncturing.
/// It need not be injective; see [`check`](Self::check).
///
/// ```
/// use ga_conv::{Code, Tail};
///
/// let code = Code::from_octal(["171", "133"])?.with_inverted([1])?.with_tail(Tail::Zero)?;
/// let encoding = code.encode(b"telemetry");
/// assert_eq!(encoding.len(), 2 * 9 + 2); // 12 tail bits, padded to whole bytes
/// assert_eq!(code.decode(&encoding)?, b"telemetry");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Code {
    definition: Definition,
    // Unused coders, copied for each message so that the algebra is done once.
    encoder: OnceLock<Box<Encoder>>,
    decoder: OnceLock<Result<Box<Decoder>, DecodeError>>,
    pub(crate) correction: OnceLock<Result<Arc<Plan>, DecodeError>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Definition {
    taps: Vec<Bits>,
    /// 1 if there is none.
    feedback: Poly,
    registers: Bits,
    inverted: Bits,
    tail: Tail,
    pattern: Option<Arc<Pattern>>,
}

impl Code {
    /// The most outputs that a code may have.
    pub const MAX_OUTPUTS: usize = 64;
    /// The largest memory that a code may have.
    pub const MAX_MEMORY: usize = 16_384;

    /// As [`from_taps`](Self::from_taps), from bits instead of text.
    ///
    /// # Errors
    /// No generator, an empty one, unequal lengths, or more than
    /// [`MAX_OUTPUTS`](Self::MAX_OUTPUTS) or [`MAX_MEMORY`](Self::MAX_MEMORY).
    pub fn from_tuples(generators: impl IntoIterator<Item = Bits>) -> Result<Self, BuildError> {
        let taps: Vec<Bits> = generators.into_iter().collect();
        let expected = taps.first().map_or(1, Bits::len);
        for (index, len) in taps.iter().map(Bits::len).enumerate() {
            if len == 0 {
                return Err(BuildError::EmptyGenerator { index });
            }
            if len != expected {
                return Err(BuildError::UnequalTaps {
                    index,
                    len,
                    expected,
                });
            }
        }
        Self::check_size(taps.len(), expected - 1)?;
        Ok(Self::new(Definition {
            registers: Bits::from_value(0, expected as u32 - 1),
            inverted: Bits::from_value(0, taps.len() as u32),
            feedback: Poly::monomial(0),
            tail: Tail::None,
            pattern: None,
            taps,
        }))
    }

    fn new(definition: Definition) -> Self {
        Self {
            definition,
            encoder: OnceLock::new(),
            decoder: OnceLock::new(),
            correction: OnceLock::new(),
        }
    }

    pub(crate) fn check_size(count: usize, memory: usize) -> Result<(), BuildError> {
        let max = Self::MAX_OUTPUTS;
        if !(1..=max).contains(&count) {
            return Err(BuildError::GeneratorCount { count, max });
        }
        BuildError::check_memory(memory, Self::MAX_MEMORY)
    }

    fn edit(self, change: impl FnOnce(&mut Definition)) -> Result<Self, BuildError> {
        let mut definition = self.definition;
        change(&mut definition);
        if definition.tail == Tail::Bite && definition.registers.any() {
            return Err(BuildError::RegistersWithTailBiting);
        }
        Ok(Self::new(definition))
    }

    /// Sets the tail.
    ///
    /// # Errors
    /// Tail-biting, when a register is set.
    pub fn with_tail(self, tail: Tail) -> Result<Self, BuildError> {
        self.edit(|code| code.tail = tail)
    }

    /// Sets the initial registers, the most recent input first: the paper's Q.
    ///
    /// # Errors
    /// Other than m bits, or a set register in a tail-biting code.
    pub fn with_registers(self, registers: Bits) -> Result<Self, BuildError> {
        let (len, memory) = (registers.len(), self.memory());
        if len != memory {
            return Err(BuildError::RegisterCount { len, memory });
        }
        self.edit(|code| code.registers = registers)
    }

    /// Inverts the outputs with these indices, from 0, and no others. The command counts them
    /// from 1; [`with_invert_mask`](Self::with_invert_mask) is the same everywhere.
    ///
    /// # Errors
    /// An index of n or more.
    pub fn with_inverted(
        self,
        indices: impl IntoIterator<Item = usize>,
    ) -> Result<Self, BuildError> {
        let outputs = self.outputs();
        let mut inverted = vec![false; outputs];
        for index in indices {
            let flag = inverted.get_mut(index);
            *flag.ok_or(BuildError::NoSuchOutput { index, outputs })? = true;
        }
        self.edit(|code| code.inverted = inverted.into_iter().collect())
    }

    /// Inverts each output that has a 1 in `mask`, which is in the order of the generators.
    ///
    /// ```
    /// let code = ga_conv::Code::from_octal(["171", "133"])?.with_invert_mask("01".parse()?)?;
    /// assert_eq!(code, ga_conv::Standard::Ccsds.code());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// Other than n bits.
    pub fn with_invert_mask(self, mask: Bits) -> Result<Self, BuildError> {
        let (len, outputs) = (mask.len(), self.outputs());
        if len != outputs {
            return Err(BuildError::InvertMask { len, outputs });
        }
        self.edit(|code| code.inverted = mask)
    }

    /// The code that sends the complement of each bit. It corrects [`Soft`](crate::Soft) values
    /// that are positive for 1, as GNU Radio's are.
    ///
    /// A corrector cannot see that the signs are the wrong way round if each generator has an
    /// odd number of taps, as 171 and 133 do: it finds the complement of the message.
    #[must_use]
    pub fn complemented(&self) -> Self {
        let inverted = self.inverted().iter().map(|bit| !*bit).collect();
        Self::new(Definition {
            inverted,
            ..self.definition.clone()
        })
    }

    pub(crate) fn with_pattern(self, pattern: Option<Pattern>) -> Result<Self, BuildError> {
        self.edit(|code| code.pattern = pattern.map(Arc::new))
    }

    pub(crate) fn with_divisor(self, feedback: Poly) -> Self {
        Self::new(Definition {
            feedback,
            ..self.definition
        })
    }

    pub(crate) fn feedback_poly(&self) -> &Poly {
        &self.definition.feedback
    }

    pub(crate) fn pattern(&self) -> Option<&Arc<Pattern>> {
        self.definition.pattern.as_ref()
    }

    /// n, the output bits for each input bit, before any puncturing.
    pub fn outputs(&self) -> usize {
        self.definition.taps.len()
    }

    /// m, the number of registers.
    pub fn memory(&self) -> usize {
        self.definition.registers.len()
    }

    /// K = m + 1, as the standards count it. The paper uses this name for m.
    pub fn constraint_length(&self) -> usize {
        self.memory() + 1
    }

    /// The generators as the paper's tuples.
    pub fn taps(&self) -> &[Bits] {
        &self.definition.taps
    }

    /// The initial registers, the most recent input first.
    pub fn registers(&self) -> &Bits {
        &self.definition.registers
    }

    /// One bit for each output: whether it is inverted.
    pub fn inverted(&self) -> &Bits {
        &self.definition.inverted
    }

    /// How an encoding starts and ends.
    pub fn tail(&self) -> Tail {
        self.definition.tail
    }

    /// Encodes the bits of `message`. If the encoding ends within a byte, zeros fill it.
    ///
    /// With both feedback and tail-biting, [check its length](Self::check_length) first.
    pub fn encode(&self, message: &[u8]) -> Vec<u8> {
        let (mut encoder, mut output) = (self.encoder(), self.buffer_for(message.len()));
        encoder.push(message, &mut output);
        encoder.finish(&mut output);
        output
    }

    /// Encodes a message of any number of bits.
    pub fn encode_bits(&self, message: &Bits) -> Bits {
        let (mut encoder, mut output) = (self.encoder(), self.buffer_for(message.len() / 8));
        encoder.push_bits(message, &mut output);
        let len = encoder.finish(&mut output);
        packed::take(output, len as usize)
    }

    fn buffer_for(&self, message_bytes: usize) -> Vec<u8> {
        Vec::with_capacity((message_bytes + self.memory() / 8 + 2) * self.outputs())
    }

    /// The inverse of [`encode`](Self::encode), in linear time. It corrects nothing.
    ///
    /// # Errors
    /// The code is not injective, or `encoding` is not the encoding of any bytes.
    pub fn decode(&self, encoding: &[u8]) -> Result<Vec<u8>, DecodeError> {
        let mut decoder = self.decoder()?;
        let mut output = Vec::with_capacity(encoding.len() / self.outputs());
        decoder.push(encoding, &mut output)?;
        decoder.finish(&mut output)?;
        Ok(output)
    }

    /// The inverse of [`encode_bits`](Self::encode_bits), in linear time. It corrects nothing.
    ///
    /// # Errors
    /// The code is not injective, or `encoding` is not a codeword.
    pub fn decode_bits(&self, encoding: &Bits) -> Result<Bits, DecodeError> {
        let mut decoder = self.decoder()?;
        let mut output = Vec::with_capacity(encoding.len() / self.outputs() / 8 + 1);
        decoder.push_bits(encoding, &mut output)?;
        let len = decoder.finish_bits(&mut output)?;
        Ok(packed::take(output, len as usize))
    }

    /// An encoder for one message that comes in pieces.
    pub fn encoder(&self) -> Encoder {
        let build = || Box::new(Encoder::on(Backend::best(), self));
        Encoder::clone(self.encoder.get_or_init(build))
    }

    /// A decoder for one encoding that comes in pieces.
    ///
    /// # Errors
    /// The code is not injective. A catastrophic tail-biting code may be injective at some
    /// lengths, so that is left to [`Decoder::finish`].
    pub fn decoder(&self) -> Result<Decoder, DecodeError> {
        let build = || Decoder::on(Backend::best(), self).map(Box::new);
        self.decoder
            .get_or_init(build)
            .clone()
            .map(|unused| *unused)
    }

    pub(crate) fn generators(&self) -> Vec<Poly> {
        self.taps().iter().map(Poly::from_bits).collect()
    }

    /// The input that leaves the initial contents in the registers.
    pub(crate) fn past(&self) -> Bits {
        self.registers().iter().by_vals().rev().collect()
    }

    /// The zeros that follow a message.
    pub(crate) fn tail_steps(&self) -> usize {
        self.tail().steps(self.memory())
    }
}

impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        self.definition == other.definition
    }
}

impl Eq for Code {}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Code").field(&self.definition).finish()
    }
}
