//! What can be wrong with a code file.

use std::fmt;

use super::TableError;
use super::quote::excerpt;
use crate::text::TextError;

/// The cause of a [`FileError`](super::FileError).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// The file is larger than [`MAX_BYTES`](super::MAX_BYTES).
    #[error("a code file may have at most {} MiB", limit >> 20)]
    TooLarge {
        /// The limit, in bytes.
        limit: usize,
    },
    /// The keys of the rows, counted once for each entry, pass [`MAX_BYTES`](super::MAX_BYTES).
    #[error("the contexts, counted once for each entry, take more than {} MiB", limit >> 20)]
    TableTooLarge {
        /// The limit, in bytes.
        limit: usize,
    },
    /// The file is in no Unicode encoding. The inner error has the place.
    #[error(transparent)]
    Text(TextError),
    /// The file is neither TOML, JSON nor a table.
    #[error("invalid {format}: {message}")]
    Syntax {
        /// `TOML`, `JSON` or `CSV`.
        format: &'static str,
        /// What the parser said.
        message: String,
    },
    /// A codeword, another text or a key that needs quotes has none.
    #[error("a codeword or other text must be quoted: write {}", excerpt(text))]
    Unquoted {
        /// The text, as written.
        text: String,
    },
    /// A word processor has replaced a quote.
    #[error("{quote} is a curly quote; write a straight one, \"")]
    CurlyQuote {
        /// The character.
        quote: char,
    },
    /// A character such as a no-break space stands outside any quotes.
    #[error("U+{:04X} is an invisible character; delete it, or type a plain space", u32::from(*character))]
    InvisibleCharacter {
        /// The character.
        character: char,
    },
    /// A table has a key twice, or in two spellings.
    #[error("the key {} is repeated", excerpt(key))]
    RepeatedKey {
        /// The key, as written the second time.
        key: String,
    },
    /// A key is not part of the format, or not of this kind.
    #[error("unknown key {}; the keys here are {}", excerpt(key), known.join(", "))]
    UnknownKey {
        /// The key.
        key: String,
        /// The keys that may stand there.
        known: Vec<&'static str>,
    },
    /// A key that has no default is absent.
    #[error("the key \"{key}\" is missing")]
    MissingKey {
        /// The key.
        key: &'static str,
    },
    /// A value has the wrong type.
    #[error("expected {expected}, but found {found}")]
    WrongType {
        /// What the key takes.
        expected: &'static str,
        /// What it has.
        found: String,
    },
    /// A number is not whole, or is outside its range.
    #[error("expected a whole number from {min} to {max}, but found {found}")]
    OutOfRange {
        /// The value, as written.
        found: String,
        /// The least allowed.
        min: usize,
        /// The greatest allowed.
        max: usize,
    },
    /// The file was written for a later release.
    #[error(
        "the file has format version {version}, but this release reads only up to version \
         {newest}; use a newer release"
    )]
    NewerVersion {
        /// The file's version.
        version: usize,
        /// [`VERSION`](super::VERSION).
        newest: usize,
    },
    /// No kind has this name.
    #[error("unknown kind {}; the kinds are {}", excerpt(kind), known.join(", "))]
    UnknownKind {
        /// The name.
        kind: String,
        /// The names of all kinds.
        known: Vec<&'static str>,
    },
    /// The kind's family is not part of this build.
    #[error("this kind needs the feature \"{feature}\" of ga-codes")]
    FeatureOff {
        /// The feature to turn on.
        feature: &'static str,
    },
    /// The separator is empty or holds a line break.
    #[error("the separator {} is empty or holds a line break", excerpt(separator))]
    BadSeparator {
        /// The separator.
        separator: String,
    },
    /// A symbol has an empty name.
    #[error("a symbol cannot be empty")]
    EmptySymbol,
    /// A symbol has several characters, and there is no separator.
    #[error(
        "the symbol {} has more than one character; for symbols with names, set separator = \" \"",
        excerpt(symbol)
    )]
    LongSymbol {
        /// The symbol.
        symbol: String,
    },
    /// A name could not be told from the separator that follows it.
    #[error(
        "the symbol {} runs into the separator {}",
        excerpt(symbol),
        excerpt(separator)
    )]
    SeparatorInSymbol {
        /// The symbol.
        symbol: String,
        /// The separator.
        separator: String,
    },
    /// An `alphabet` has a symbol twice, or a table has it twice in one context or state.
    #[error("the symbol {} is repeated", excerpt(symbol))]
    RepeatedSymbol {
        /// The symbol.
        symbol: String,
    },
    /// A codeword has no letters.
    #[error("a codeword cannot be empty")]
    EmptyCodeword,
    /// A context has more symbols than the order, or than `p`.
    #[error(
        "the context {} has length {length}, longer than the order, {order}",
        excerpt(context)
    )]
    ContextTooLong {
        /// The context.
        context: String,
        /// Its symbols.
        length: usize,
        /// The value of `order` or `p`.
        order: usize,
    },
    /// No row says how a message starts.
    #[error("there is no row for the start of a message, the context \"\"")]
    NoStartRow,
    /// The key `"λ"` could be the start or the symbol λ, and the key `""` does not settle it.
    #[error("λ is a symbol of this code, so the start of a message must be the context \"\"")]
    LambdaIsSymbol,
    /// A window does not have `q` symbols.
    #[error("the window {} has length {length}, but q is {q}", excerpt(window))]
    WindowLength {
        /// The window.
        window: String,
        /// Its symbols.
        length: usize,
        /// The value of `q`.
        q: usize,
    },
    /// The stride is neither 1 nor `q`.
    #[error("the stride is {stride}, but must be 1 or q, which is {q}")]
    BadStride {
        /// The value of `stride`.
        stride: usize,
        /// The value of `q`.
        q: usize,
    },
    /// `start` or `next` names a state that `states` does not have.
    #[error("there is no state {} in states", excerpt(state))]
    UnknownState {
        /// The name.
        state: String,
    },
    /// The code's family refuses it, as with an empty alphabet or taps of unequal length.
    #[error("{reason}")]
    Refused {
        /// The message of the family's `BuildError`.
        reason: String,
    },
    /// A table in CSV or TSV is laid out wrongly, or a spreadsheet has damaged it.
    #[error(transparent)]
    Table(TableError),
}

impl Cause {
    pub(crate) fn refused(error: impl fmt::Display) -> Self {
        let reason = error.to_string();
        Self::Refused { reason }
    }
}
