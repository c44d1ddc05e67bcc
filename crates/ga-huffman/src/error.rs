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
