//! What can go wrong in building and encoding.

use thiserror::Error;

/// A (p,q) table over the symbols `S` is not well formed.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum BuildError<S> {
    /// q is 0, or too large.
    #[error("q is {q}, but must be from 1 to {max}")]
    InvalidQ {
        /// The number given.
        q: usize,
        /// The largest allowed.
        max: usize,
    },
    /// A window does not have q symbols.
    #[error("the window {window:?} does not have q = {q} symbols")]
    WindowLength {
        /// The window.
        window: Vec<S>,
        /// The code's q.
        q: usize,
    },
    /// A context has more than p symbols.
    #[error("the context {context:?} is longer than p = {p}")]
    ContextTooLong {
        /// The context.
        context: Vec<S>,
        /// The code's p.
        p: usize,
    },
    /// A window or a context uses a symbol outside the alphabet.
    #[error("{symbol:?} is not in the alphabet")]
    UnknownSymbol {
        /// The symbol.
        symbol: S,
    },
    /// A codeword has no letters.
    #[error("the codeword of {window:?} is empty")]
    EmptyCodeword {
        /// The window that it stands for.
        window: Vec<S>,
    },
    /// The text of an alphabet is not one.
    #[error(transparent)]
    Alphabet(ga_core::BuildError<S>),
    /// The text of a codeword does not parse.
    #[error("{text:?} is not a codeword: {cause}")]
    InvalidCodeword {
        /// The text.
        text: String,
        /// What the parser said.
        cause: String,
    },
    /// A row does not have one cell for each window.
    #[error("the row of context {context:?} has {found} cells for {expected} windows")]
    RowLength {
        /// The row's context.
        context: Vec<S>,
        /// The number of windows, or `usize::MAX` if there are more.
        expected: usize,
        /// The number of cells.
        found: usize,
    },
    /// One window has two codewords in one context.
    #[error("{window:?} has two codewords in the context {context:?}")]
    DuplicateEntry {
        /// The context.
        context: Vec<S>,
        /// The window.
        window: Vec<S>,
    },
    /// The table is too large to be lowered to a machine.
    #[error("the codewords would have more than {limit} letters in all")]
    TooLarge {
        /// The limit that they would pass.
        limit: usize,
    },
}

/// A message over the symbols `S` is outside a (p,q) code's domain.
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
    /// The table has a hole: the window cannot come in this context.
    #[error("the window {window:?} at offset {offset} has no codeword in its context")]
    NoCodeword {
        /// The place of the window's first symbol.
        offset: usize,
        /// The window.
        window: Vec<S>,
    },
    /// The message is not empty, but does not fill one window.
    #[error("the message has length {length}, too short for a window of q = {q} symbols")]
    TooShort {
        /// The message's length.
        length: usize,
        /// The code's q.
        q: usize,
    },
    /// With a stride of q, symbols are left over after the last whole window.
    #[error("the message has length {length}, which is not a multiple of q = {q}")]
    Ragged {
        /// The message's length.
        length: usize,
        /// The code's q.
        q: usize,
    },
}
