//! Time-varying codes from any function of the position.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use ga_core::{Alphabet, DecodeError, EncodeError, GaCode, Symbol, Word};

use crate::decode::decode;
use crate::tables::last;

/// An adaptive time-varying code of order n, given by a function c(symbol, context, position).
///
/// The context is the n symbols before the position, or all of them near the start. With order 0
/// it is always empty, and this is a plain time-varying code. Where the function gives `None` or
/// an empty word, the symbol cannot come.
///
/// Whether such a code is injective cannot be decided; [`GaCode::search`] looks for a collision.
///
/// ```
/// use ga_tv::{Alphabet, GaCode, Search, TimeVaryingCode};
///
/// // The paper's example: the i-th symbol, from 1, becomes i zeros or i ones.
/// let code = TimeVaryingCode::new(Alphabet::new(['a', 'b'])?, 2, |&symbol, _, position| {
///     Some(if symbol == 'a' { "0" } else { "1" }.repeat(position + 1))
/// });
/// let encoding = code.encode(&['a', 'b', 'a', 'a'])?;
/// assert_eq!(encoding, "0110000000");
/// assert_eq!(code.decode(&encoding)?, ['a', 'b', 'a', 'a']);
/// assert_eq!(code.search(8), Search::NoCollisionUpTo { length: 8 });
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct TimeVaryingCode<S, W, F> {
    alphabet: Alphabet<S>,
    order: usize,
    function: F,
    word: PhantomData<fn() -> W>,
}

impl<S: Symbol, W: Word, F: Fn(&S, &[S], usize) -> Option<W>> TimeVaryingCode<S, W, F> {
    /// The code whose codewords are `function(symbol, context, position)`.
    pub fn new(alphabet: Alphabet<S>, order: usize, function: F) -> Self {
        Self {
            alphabet,
            order,
            function,
            word: PhantomData,
        }
    }

    /// The symbols that messages may use.
    pub fn alphabet(&self) -> &Alphabet<S> {
        &self.alphabet
    }

    /// The most symbols that a context holds.
    pub fn order(&self) -> usize {
        self.order
    }

    /// Encodes `message`.
    ///
    /// # Errors
    /// As [`GaCode::encode`].
    pub fn encode(&self, message: &[S]) -> Result<W, EncodeError<S>> {
        GaCode::encode(self, message)
    }

    /// The message whose encoding is `input`. The code need not be a prefix code.
    ///
    /// For each prefix of `input` that is an encoding, it calls the function once a symbol.
    ///
    /// # Errors
    /// If `input` is no encoding, or it or a prefix of it encodes two messages.
    pub fn decode(&self, input: &W) -> Result<Vec<S>, DecodeError> {
        decode(input, self.order, |context, position, offer| {
            for symbol in &self.alphabet {
                if let Some(word) = self.word_at(symbol, context, position) {
                    offer(symbol, &word);
                }
            }
        })
    }

    fn word_at(&self, symbol: &S, context: &[S], position: usize) -> Option<W> {
        (self.function)(symbol, context, position).filter(|word| word.letters().next().is_some())
    }
}

/// F gives everything before the symbol, whose length is the position.
impl<S: Symbol, W: Word, F: Fn(&S, &[S], usize) -> Option<W>> GaCode for TimeVaryingCode<S, W, F> {
    type Symbol = S;
    type Word = W;

    fn alphabet(&self) -> &Alphabet<S> {
        &self.alphabet
    }

    fn context<'m>(&self, position: usize, message: &'m [S]) -> Cow<'m, [S]> {
        message.get(..position).unwrap_or_default().into()
    }

    fn codeword(&self, symbol: &S, before: &[S]) -> Option<W> {
        self.word_at(symbol, last(before, self.order), before.len())
    }
}

impl<S: fmt::Debug, W, F> fmt::Debug for TimeVaryingCode<S, W, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("TimeVaryingCode");
        fields
            .field("alphabet", &self.alphabet)
            .field("order", &self.order);
        fields.finish_non_exhaustive()
    }
}
