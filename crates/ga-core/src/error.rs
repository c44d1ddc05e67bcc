//! What can go wrong in building, encoding and decoding.

use thiserror::Error;

/// An alphabet, a table or a machine over the symbols `S` is not well formed.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum BuildError<S> {
    /// An alphabet lists a symbol twice.
    #[error("the alphabet lists {symbol:?} twice")]
    DuplicateSymbol {
        /// The repeated symbol.
        symbol: S,
    },
    /// An entry or its context uses a symbol outside the alphabet.
    #[error("{symbol:?} is not in the alphabet")]
    UnknownSymbol {
        /// The symbol.
        symbol: S,
    },
    /// A codeword of a table or a machine has no letters.
    #[error("the codeword of {symbol:?} is empty")]
    EmptyCodeword {
        /// The symbol that it stands for.
        symbol: S,
    },
    /// The text of a codeword does not parse.
    #[error("{text:?} is not a codeword: {cause}")]
    InvalidCodeword {
        /// The text.
        text: String,
        /// What the parser said.
        cause: String,
    },
    /// A context has more symbols than the code's order.
    #[error("the context {context:?} is longer than the order, {order}")]
    ContextTooLong {
        /// The context.
        context: Vec<S>,
        /// The code's order.
        order: usize,
    },
    /// A row does not have one cell for each symbol.
    #[error("the row of context {context:?} has {found} cells for {expected} symbols")]
    RowLength {
        /// The row's context.
        context: Vec<S>,
        /// The size of the alphabet.
        expected: usize,
        /// The number of cells.
        found: usize,
    },
    /// A table gives two codewords to one symbol in one context.
    #[error("{symbol:?} has two codewords in the context {context:?}")]
    DuplicateEntry {
        /// The context.
        context: Vec<S>,
        /// The symbol.
        symbol: S,
    },
    /// A machine has two transitions for one symbol from one state.
    #[error("{symbol:?} has two transitions from state {state}")]
    DuplicateTransition {
        /// The state.
        state: usize,
        /// The symbol.
        symbol: S,
    },
    /// A state's number is not below the number of states.
    #[error("there is no state {state} in a machine of {states} states")]
    UnknownState {
        /// The number given.
        state: usize,
        /// The number of states.
        states: usize,
    },
    /// A machine would pass [`Machine::MAX_SIZE`](crate::Machine::MAX_SIZE).
    #[error("the machine would have more than {limit} states, symbols or codeword letters")]
    TooLarge {
        /// The limit that it would pass.
        limit: usize,
    },
}

/// A message over the symbols `S` is outside a code's domain.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum EncodeError<S> {
    /// The message has a symbol outside the alphabet.
    #[error("{symbol:?} at offset {offset} is not in the alphabet")]
    UnknownSymbol {
        /// Its place in the message.
        offset: usize,
        /// The symbol.
        symbol: S,
    },
    /// The code has a hole: the symbol cannot come in this context.
    #[error("{symbol:?} at offset {offset} has no codeword in its context")]
    NoCodeword {
        /// Its place in the message.
        offset: usize,
        /// The symbol.
        symbol: S,
    },
}

/// A string is not the encoding of exactly one message. Offsets count letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// No encoding starts with the letters up to and including this one.
    #[error("no encoding goes on with the letter at offset {offset}")]
    UnexpectedLetter {
        /// The place of the first letter that fits no reading.
        offset: usize,
    },
    /// The string starts an encoding, but is not one.
    #[error("the input ends inside a codeword; it is a whole encoding only up to offset {offset}")]
    Truncated {
        /// The length of its longest prefix that is an encoding.
        offset: usize,
    },
    /// Two messages encode to the same prefix of the string, so the code is not injective.
    #[error("the code is not injective: the letters before offset {offset} have two readings")]
    Ambiguous {
        /// The length of that prefix.
        offset: usize,
    },
}

/// A text has a character other than `0` and `1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
#[error("{found:?} at offset {offset} is not 0 or 1")]
#[non_exhaustive]
pub struct ParseBitsError {
    /// Its place, in characters.
    pub offset: usize,
    /// The character.
    pub found: char,
}
