//! Decoding any injective machine.

mod general;
mod prefix;

use crate::tries::FOREIGN;
use crate::{Bits, DecodeError, Machine, Symbol, Word};
use general::Readings;
use prefix::PrefixDecoder;

impl<S: Symbol, W: Word> Machine<S, W> {
    /// The message whose encoding is `input`, in time and memory linear in its length.
    ///
    /// The code need not be a prefix code, nor have a bounded delay; see [`Decoder`].
    ///
    /// ```
    /// use ga_core::{AdaptiveCode, DecodeError};
    ///
    /// let code: AdaptiveCode<char> = AdaptiveCode::from_rows("abc", 0, &[("", &["0", "01", "11"])])?;
    /// let machine = code.to_machine();
    /// assert_eq!(machine.decode(&"01111".parse()?)?, ['a', 'c', 'c']);
    /// assert_eq!(machine.decode(&"0111".parse()?)?, ['b', 'c']);
    /// assert_eq!(machine.decode(&"110".parse()?)?, ['c', 'a']);
    /// assert_eq!(machine.decode(&"10".parse()?), Err(DecodeError::UnexpectedLetter { offset: 1 }));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If `input` is no encoding, or it or a prefix of it encodes two messages.
    pub fn decode(&self, input: &W) -> Result<Vec<S>, DecodeError> {
        let (mut decoder, mut message) = (self.decoder(), Vec::new());
        decoder.push(input, &mut message)?;
        decoder.finish(&mut message)?;
        Ok(message)
    }

    /// A decoder for an encoding that comes in pieces.
    pub fn decoder(&self) -> Decoder<'_, S, W> {
        Decoder::new(self)
    }
}

/// Decodes an encoding piece by piece. Any split gives the same symbols and the same error.
///
/// It follows every reading of the input at once, and hands out a symbol as soon as all of them
/// agree on it, which is within the code's [`Delay`](crate::Delay). It holds only what is still
/// in doubt. A letter costs at most one step for each letter of the longest codeword; a prefix
/// code needs one step, and a binary prefix code one table lookup for several letters.
///
/// No check is needed first: a code that is not injective gives [`DecodeError::Ambiguous`] when
/// the input shows it, never a wrong message. The machine builds its decoding tables on first use
/// and keeps them.
///
/// ```
/// use ga_core::AdaptiveCode;
///
/// let code: AdaptiveCode<char> = AdaptiveCode::from_rows("ab", 0, &[("", &["0", "01"])])?;
/// let machine = code.to_machine();
/// let (mut decoder, mut message) = (machine.decoder(), Vec::new());
/// decoder.push(&"010".parse()?, &mut message)?;
/// assert_eq!(message, ['b']); // the last 0 may yet be the start of 01
/// decoder.finish(&mut message)?;
/// assert_eq!(message, ['b', 'a']);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Decoder<'a, S, W: Word = Bits> {
    machine: &'a Machine<S, W>,
    output_alphabet: Vec<W::Letter>,
    engine: Result<Engine<'a>, DecodeError>,
}

#[derive(Clone, Debug)]
enum Engine<'a> {
    Prefix(PrefixDecoder<'a>),
    General(Readings<'a>),
}

impl<'a, S: Symbol, W: Word> Decoder<'a, S, W> {
    /// A decoder in the start state of `machine`.
    pub fn new(machine: &'a Machine<S, W>) -> Self {
        let (tries, start) = (machine.tries(), machine.graph.start);
        let engine = if tries.is_prefix {
            Engine::Prefix(PrefixDecoder::new(tries, start))
        } else {
            Engine::General(Readings::new(tries, start))
        };
        Self {
            machine,
            output_alphabet: machine.output_alphabet(),
            engine: Ok(engine),
        }
    }

    /// Reads `input` and appends to `output` the symbols that are now certain.
    ///
    /// # Errors
    /// If the letters so far start no encoding, or have two readings. The offset counts from the
    /// start of the whole input, and every later call gives the same error.
    pub fn push(&mut self, input: &W, output: &mut Vec<S>) -> Result<(), DecodeError> {
        self.push_with(input, |symbol| output.push(symbol.clone()))
    }

    /// As [`push`](Self::push), but lends each symbol to `visit` instead of cloning it.
    ///
    /// # Errors
    /// As [`push`](Self::push).
    pub fn push_with(
        &mut self,
        input: &W,
        mut visit: impl FnMut(&'a S),
    ) -> Result<(), DecodeError> {
        let (machine, symbols) = (self.machine, self.machine.alphabet().symbols());
        let mut emit = |number| visit(&symbols[number as usize]);
        let alphabet = &self.output_alphabet;
        let number = |letter| {
            alphabet
                .binary_search(&letter)
                .map_or(FOREIGN, |n| n as u32)
        };
        let mut letters = input.letters().map(number);
        let result = match self.engine.as_mut().map_err(|error| *error)? {
            Engine::General(readings) => letters.try_for_each(|l| readings.read(l, &mut emit)),
            Engine::Prefix(cursor) if alphabet.len() > 2 => {
                letters.try_for_each(|letter| cursor.read(letter, &mut emit))
            }
            Engine::Prefix(cursor) => match input.as_bits() {
                Some(bits) => cursor.read_bits(machine.lookup(), bits, &mut emit),
                None => cursor.read_binary(machine.lookup(), letters, &mut emit),
            },
        };
        result.inspect_err(|&error| self.engine = Err(error))
    }

    /// Ends the input and appends the symbols that were still in doubt.
    ///
    /// # Errors
    /// If the input stops inside a codeword, or [`push`](Self::push) failed.
    pub fn finish(self, output: &mut Vec<S>) -> Result<(), DecodeError> {
        self.finish_with(|symbol| output.push(symbol.clone()))
    }

    /// As [`finish`](Self::finish), but lends each symbol to `visit` instead of cloning it.
    ///
    /// # Errors
    /// As [`finish`](Self::finish).
    pub fn finish_with(self, mut visit: impl FnMut(&'a S)) -> Result<(), DecodeError> {
        let symbols = self.machine.alphabet().symbols();
        match self.engine? {
            Engine::Prefix(cursor) => cursor.finish(),
            Engine::General(readings) => readings.finish(&mut |n| visit(&symbols[n as usize])),
        }
    }
}
