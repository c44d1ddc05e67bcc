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
