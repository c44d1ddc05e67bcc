//! Encoding and decoding, at once or in pieces.

use ga_core::{Bits, DecodeError, Symbol, Word};

use crate::{EncodeError, PqCode};

impl<S: Symbol, W: Word> PqCode<S, W> {
    /// Encodes `message`.
    ///
    /// # Errors
    /// The first symbol outside the alphabet or window without a codeword; otherwise, if whole
    /// windows do not cover the message.
    pub fn encode(&self, message: &[S]) -> Result<W, EncodeError<S>> {
        let (mut encoder, mut encoding) = (self.encoder(), W::default());
        encoder.push(message, &mut encoding)?;
        encoder.finish(&mut encoding)?;
        Ok(encoding)
    }

    /// The message whose encoding is `input`, in time and memory linear in its length. It has at
    /// most q symbols for each letter.
    ///
    /// # Errors
    /// As [`ga_core::Machine::decode`].
    pub fn decode(&self, input: &W) -> Result<Vec<S>, DecodeError> {
        let (mut decoder, mut message) = (self.decoder(), Vec::new());
        decoder.push(input, &mut message)?;
        decoder.finish(&mut message)?;
        Ok(message)
    }

    /// An encoder for a message that comes in pieces.
    pub fn encoder(&self) -> Encoder<'_, S, W> {
        Encoder::new(self)
    }

    /// A decoder for an encoding that comes in pieces.
    pub fn decoder(&self) -> Decoder<'_, S, W> {
        Decoder::new(self)
    }
}

/// Encodes a message piece by piece. Any split gives the same output.
#[derive(Clone, Debug)]
pub struct Encoder<'a, S, W = Bits> {
    code: &'a PqCode<S, W>,
    windows: ga_core::Encoder<'a, Vec<S>, W>,
    /// The next window, as far as it is known.
    window: Vec<S>,
    length: usize,
}

impl<'a, S: Symbol, W: Word> Encoder<'a, S, W> {
    /// An encoder at the start of a message.
    pub fn new(code: &'a PqCode<S, W>) -> Self {
        Self {
            code,
            windows: code.machine().encoder(),
            window: Vec::new(),
            length: 0,
        }
    }

    /// Appends to `output` the codewords of the windows that `symbols` complete.
    ///
    /// # Errors
    /// The first symbol that is outside the alphabet or completes a window with no codeword. The
    /// symbols before it have been taken, and the encoder can go on.
    pub fn push(&mut self, symbols: &[S], output: &mut W) -> Result<(), EncodeError<S>> {
        for symbol in symbols.iter().cloned() {
            if !self.code.alphabet().contains(&symbol) {
                let offset = self.length;
                return Err(EncodeError::UnknownSymbol { offset, symbol });
            }
            self.window.push(symbol);
            if self.window.len() == self.code.q() {
                if self
                    .windows
                    .push(std::slice::from_ref(&self.window), output)
                    .is_err()
                {
                    let window = self.window.clone();
                    self.window.pop();
                    let offset = self.length - self.window.len();
                    return Err(EncodeError::NoCodeword { offset, window });
                }
                self.window.drain(..self.code.step());
            }
            self.length += 1;
        }
        Ok(())
    }

    /// Ends the message. No whole window is held back, so this appends nothing.
    ///
    /// # Errors
    /// If whole windows do not cover it.
    pub fn finish(self, _output: &mut W) -> Result<(), EncodeError<S>> {
        let (length, q) = (self.length, self.code.q());
        if (1..q).contains(&length) {
            return Err(EncodeError::TooShort { length, q });
        }
        if !length.is_multiple_of(self.code.step()) {
            return Err(EncodeError::Ragged { length, q });
        }
        Ok(())
    }
}

/// Decodes an encoding piece by piece, as [`ga_core::Decoder`] does.
#[derive(Clone, Debug)]
pub struct Decoder<'a, S, W: Word = Bits> {
    windows: ga_core::Decoder<'a, Vec<S>, W>,
    joiner: Joiner<'a, S, W>,
}

impl<'a, S: Symbol, W: Word> Decoder<'a, S, W> {
    /// A decoder at the start of a message.
    pub fn new(code: &'a PqCode<S, W>) -> Self {
        Self {
            windows: code.machine().decoder(),
            joiner: Joiner {
                code,
                is_first: true,
            },
        }
    }

    /// Reads `input` and appends to `output` the symbols of the windows that are now certain.
    ///
    /// # Errors
    /// As [`ga_core::Decoder::push`].
    pub fn push(&mut self, input: &W, output: &mut Vec<S>) -> Result<(), DecodeError> {
        self.windows
            .push_with(input, |window| self.joiner.append(window, output))
    }

    /// Ends the input and appends the symbols that were still in doubt.
    ///
    /// # Errors
    /// As [`ga_core::Decoder::finish`].
    pub fn finish(mut self, output: &mut Vec<S>) -> Result<(), DecodeError> {
        self.windows
            .finish_with(|window| self.joiner.append(window, output))
    }
}

/// Turns successive windows into the message that they cover.
#[derive(Clone, Debug)]
struct Joiner<'a, S, W> {
    code: &'a PqCode<S, W>,
    is_first: bool,
}

impl<S: Symbol, W: Word> Joiner<'_, S, W> {
    fn append(&mut self, window: &[S], output: &mut Vec<S>) {
        output.extend(
            self.code
                .new_symbols(window, std::mem::take(&mut self.is_first)),
        );
    }
}
