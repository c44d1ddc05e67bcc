//! What can go wrong in putting a file through a code.

use std::io;

use crate::Bits;

/// A machine over the symbols `S` cannot carry files.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CodeError<S> {
    /// A symbol stands for no bits.
    #[error("{symbol:?} stands for no bits")]
    #[non_exhaustive]
    EmptyPhrase {
        /// The symbol.
        symbol: S,
    },
    /// The phrase of one symbol starts or equals that of another, in one state.
    #[error("in state {state}, the bits of {:?} start those of {:?}", symbols[0], symbols[1])]
    #[non_exhaustive]
    Overlap {
        /// The state.
        state: usize,
        /// The symbols, the one with fewer bits first.
        symbols: [S; 2],
    },
    /// A state has no symbol for some data.
    #[error("in state {state}, no symbol stands for data that starts with the bits {bits}")]
    #[non_exhaustive]
    Incomplete {
        /// The state.
        state: usize,
        /// The start of that data.
        bits: Bits,
    },
    /// Two messages share an encoding, and no look-ahead is known to tell them apart.
    #[error("the code is not injective: {:?} and {:?} share an encoding", messages[0], messages[1])]
    #[non_exhaustive]
    NotInjective {
        /// The messages.
        messages: [Vec<S>; 2],
    },
    /// The check of injectivity reached its work limit.
    #[error("whether the code is injective is undecided within {limit} steps")]
    #[non_exhaustive]
    Undecided {
        /// The limit, in steps.
        limit: u64,
    },
    /// The phrases and codewords of all transitions together are too long.
    #[error("the code's phrases and codewords take more than {limit} bits")]
    #[non_exhaustive]
    TooLarge {
        /// The limit, in bits.
        limit: usize,
    },
}

/// A form does not suit the code, or a string is not the encoding of a file.
///
/// Offsets count letters, from 0. A state is that in which the failing codeword begins; for a code
/// that is not a prefix code, that after the last symbol that is certain. The text of an error
/// leaves it out, so that the caller can add its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Only a code with two letters can be packed.
    #[error("only a code with two letters can be packed, and this one has {letters}")]
    #[non_exhaustive]
    NotBinary {
        /// The number of letters.
        letters: usize,
    },
    /// Only a prefix code can be decoded from the raw form.
    #[error("the raw form of a code that is not a prefix code does not show where its data ends")]
    RawNotPrefix,
    /// In the raw form, this file's ending and padding would decode to a further byte.
    #[error("in the raw form, the padding of this file would be read back as data")]
    RawEnding,
    /// No encoding starts with the letters up to and including this one.
    #[error("no encoding goes on with the letter at offset {offset}")]
    #[non_exhaustive]
    UnexpectedLetter {
        /// The place of the letter.
        offset: u64,
        /// The state.
        state: usize,
    },
    /// A character is neither a letter of the code nor white space.
    #[error("{found:?} at offset {offset} is not a letter of the code")]
    #[non_exhaustive]
    Foreign {
        /// The number of letters before it.
        offset: u64,
        /// The state.
        state: usize,
        /// The character, or U+FFFD for bytes that are not UTF-8.
        found: char,
    },
    /// The input ends inside a codeword.
    #[error("the input ends inside the codeword that starts at offset {offset}")]
    #[non_exhaustive]
    Truncated {
        /// The length of its longest prefix that is whole codewords.
        offset: u64,
        /// The state.
        state: usize,
    },
    /// Every letter fits, but no file's encoding ends like this.
    #[error("no file's encoding ends as the input does at offset {offset}")]
    #[non_exhaustive]
    BadEnding {
        /// The length of the input.
        offset: u64,
        /// The state after its last whole codeword.
        state: usize,
    },
}

impl Error {
    /// Where in the input the error is, in letters.
    pub fn offset(&self) -> Option<u64> {
        self.place().map(|(offset, _)| offset)
    }

    /// The machine's state at the error.
    pub fn state(&self) -> Option<usize> {
        self.place().map(|(_, state)| state)
    }

    fn place(&self) -> Option<(u64, usize)> {
        match *self {
            Self::NotBinary { .. } | Self::RawNotPrefix | Self::RawEnding => None,
            Self::UnexpectedLetter { offset, state }
            | Self::Foreign { offset, state, .. }
            | Self::Truncated { offset, state }
            | Self::BadEnding { offset, state } => Some((offset, state)),
        }
    }
}

/// Coding from a reader to a writer failed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StreamError {
    /// The reader failed.
    #[error("cannot read the input")]
    Read(#[source] io::Error),
    /// The writer failed.
    #[error("cannot write the output")]
    Write(#[source] io::Error),
    /// The form or the input was wrong.
    #[error(transparent)]
    Code(#[from] Error),
}
