//! The crate's errors.

/// Why a code could not be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// The alphabet has no symbol.
    #[error("the alphabet is empty")]
    EmptyAlphabet,
    /// The alphabet has more symbols than the coder can number.
    #[error("the alphabet has {symbols} symbols; the most allowed is {max}")]
    AlphabetTooLarge {
        /// The size of the alphabet.
        symbols: usize,
        /// The greatest size allowed.
        max: usize,
    },
    /// One symbol stands for two digits.
    #[error("the digits {first} and {second} are the same symbol")]
    DuplicateDigit {
        /// The lower digit.
        first: usize,
        /// The higher digit.
        second: usize,
    },
    /// The fixed symbol is a digit, so it cannot mark where the digits end.
    #[error("the fixed symbol is the digit {digit}")]
    FixedIsDigit {
        /// The digit's value.
        digit: usize,
    },
}

/// Why input could not be decoded. Offsets count from 0, and leave out a byte stream's header.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// The input ends before a codeword does.
    #[error("the codeword at bit {offset} is cut short")]
    Truncated {
        /// The bit at which the codeword starts.
        offset: u64,
    },
    /// A block extends one that does not exist yet.
    #[error(
        "block {block}, at bit {offset}, extends block {parent}, which does not come before it"
    )]
    FutureBlock {
        /// The bit at which the codeword starts.
        offset: u64,
        /// The block's own number.
        block: u64,
        /// The number that it gives for its parent.
        parent: u64,
    },
    /// A block repeats one in the dictionary, but is not the last. No message parses that way.
    #[error("the block at bit {offset} repeats an earlier one but is not the last")]
    RepeatedBlock {
        /// The bit at which the codeword starts.
        offset: u64,
    },
    /// The message is longer than the caller allows.
    #[error("the message is longer than the limit of {limit} symbols")]
    LimitExceeded {
        /// The most symbols allowed.
        limit: usize,
    },
    /// There is no memory for the message.
    #[error("there is no memory for a message of {len} symbols")]
    OutOfMemory {
        /// The message's length.
        len: usize,
    },
    /// A byte stream ends inside its header.
    #[error("the stream ends inside its header, after {len} bytes")]
    TruncatedHeader {
        /// The size of the stream.
        len: usize,
    },
    /// A byte stream has a format version that this release does not know.
    #[error("the stream has format version {version}, but this release reads only version 1")]
    UnsupportedVersion {
        /// The stream's version.
        version: u8,
    },
    /// A byte stream's header allows no blocks in the dictionary.
    #[error("the stream's dictionary has room for 0 blocks")]
    ZeroMaxBlocks,
    /// A byte stream's header lists no byte values for a message that is not empty.
    #[error("the stream claims {stored} bytes but its alphabet is empty")]
    EmptyAlphabet {
        /// The length in the header.
        stored: u64,
    },
    /// A byte stream's header gives another length than the caller expects.
    #[error("the stream holds {stored} bytes, not the {expected} expected")]
    LengthMismatch {
        /// The length in the header.
        stored: u64,
        /// The size of the caller's buffer.
        expected: usize,
    },
    /// A block runs past the length in a byte stream's header.
    #[error("the block at bit {offset} runs past the stream's length of {stored} bytes")]
    Overrun {
        /// The bit at which the codeword starts.
        offset: u64,
        /// The length in the header.
        stored: u64,
    },
    /// A byte stream's last codeword is followed by more than zero bits up to a byte boundary.
    #[error("unexpected data follows the last codeword, which ends at bit {offset}")]
    TrailingData {
        /// The first bit after the last codeword.
        offset: u64,
    },
}

impl DecodeError {
    /// The bit at which the fault was seen, after any header, if one place is at fault.
    pub fn offset(&self) -> Option<u64> {
        match *self {
            Self::TruncatedHeader { .. } => Some(0),
            Self::Truncated { offset, .. }
            | Self::FutureBlock { offset, .. }
            | Self::RepeatedBlock { offset, .. }
            | Self::Overrun { offset, .. }
            | Self::TrailingData { offset, .. } => Some(offset),
            _ => None,
        }
    }
}
