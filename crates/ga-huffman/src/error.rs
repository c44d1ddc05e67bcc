//! The crate's errors.

/// Why a code could not be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// There are more symbols than codewords of the greatest length allowed.
    #[error("{symbols} symbols do not fit in codewords of at most {max_len} bits")]
    TooManySymbols {
        /// How many symbols have a count above 0.
        symbols: usize,
        /// The greatest length allowed.
        max_len: u8,
    },
    /// The slice for the lengths is not as long as the slice of counts.
    #[error("there are {counts} counts but room for {lengths} lengths")]
    SizeMismatch {
        /// The number of counts.
        counts: usize,
        /// The size of the slice for the lengths.
        lengths: usize,
    },
    /// There is not one count, length or weight for each symbol.
    #[error("{values} values were given for an alphabet of {symbols} symbols")]
    AlphabetMismatch {
        /// The size of the alphabet.
        symbols: usize,
        /// The number of counts, lengths or weights.
        values: usize,
    },
    /// No prefix code has these lengths: their Kraft sum is above 1.
    #[error("the shorter codewords leave no room for one of {len} bits for symbol {index}")]
    Oversubscribed {
        /// The place in the alphabet of the first symbol, in canonical order, left without room.
        index: usize,
        /// Its length.
        len: u8,
    },
    /// The alphabet has no symbol.
    #[error("the alphabet is empty")]
    EmptyAlphabet,
    /// The alphabet has more symbols than a tree can number.
    #[error("the alphabet has {symbols} symbols; the most allowed is {max}")]
    AlphabetTooLarge {
        /// The size of the alphabet.
        symbols: usize,
        /// The greatest size allowed.
        max: usize,
    },
    /// A starting weight is 0.
    #[error("symbol {index} has weight 0; the least allowed is 1")]
    ZeroWeight {
        /// The symbol's place in the alphabet.
        index: usize,
    },
    /// The starting weights leave too little room to grow.
    #[error("the weights add up to {total}; the most allowed is 2^63")]
    TooHeavy {
        /// Their sum.
        total: u128,
    },
}

/// Why input could not be decoded. Offsets count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// The input ends before a codeword does.
    #[error("the codeword at bit {offset} is cut short")]
    Truncated {
        /// The bit at which the codeword starts, not counting any header.
        offset: u64,
    },
    /// The code is not complete, and the input leaves it.
    #[error("no codeword starts with the bits from {offset} on")]
    InvalidCodeword {
        /// The bit at which a codeword should start.
        offset: u64,
    },
    /// The message is longer than the caller allows.
    #[error("the message is longer than the limit of {limit} symbols")]
    LimitExceeded {
        /// The most symbols allowed.
        limit: usize,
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
    /// A byte stream's header gives another length than the caller expects.
    #[error("the stream holds {stored} bytes, not the {expected} expected")]
    LengthMismatch {
        /// The length in the header.
        stored: u64,
        /// The size of the caller's buffer.
        expected: usize,
    },
    /// A byte stream's header gives more symbols than there are bits after it.
    #[error("the stream claims {stored} bytes but has only {bits} bits")]
    ImpossibleLength {
        /// The length in the header.
        stored: u64,
        /// The bits that follow the header.
        bits: u64,
    },
    /// A byte stream's last codeword is followed by more than zero bits up to a byte boundary.
    #[error("unexpected data follows the last codeword, which ends at bit {offset}")]
    TrailingData {
        /// The first bit after the last codeword, not counting the header.
        offset: u64,
    },
}

/// Checks that there is one value for each symbol.
pub(crate) fn one_each(symbols: usize, values: usize) -> Result<(), BuildError> {
    if symbols == values {
        Ok(())
    } else {
        Err(BuildError::AlphabetMismatch { symbols, values })
    }
}

impl DecodeError {
    /// The bit at which the fault was seen, after any header, if one place is at fault.
    pub fn offset(&self) -> Option<u64> {
        match *self {
            Self::TruncatedHeader { .. } => Some(0),
            Self::Truncated { offset, .. }
            | Self::InvalidCodeword { offset, .. }
            | Self::TrailingData { offset, .. } => Some(offset),
            _ => None,
        }
    }
}
