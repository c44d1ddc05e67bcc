//! Why there is no code for a goal, or no source text for a code.

use ga_core::constraint;

/// A [`Goal`](crate::Goal) cannot be read or reached.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The constraint is at fault.
    #[error(transparent)]
    Constraint(#[from] constraint::Error),
    /// The letters are too few or too many, or cannot stand in a codeword.
    #[error("--letters takes 2 to 64 different characters, such as 01 or ACGT, and no quotes")]
    Letters,
    /// A rate is malformed, or has more symbols or longer codewords than a table can hold.
    #[error(
        "--rate takes P:Q, such as 2:3, for P from 1 to 16 bits and Q letters that fill at most 64 bits; beyond that, use --variable"
    )]
    Rate,
    /// No string keeps the constraint for long, or too few do to carry data.
    #[error("the constraint is empty: its capacity is 0, so no code can carry data within it")]
    Empty,
    /// No code can have this rate.
    #[error("the rate {bits}:{letters} is {:.6} bits a letter, above the capacity of {capacity:.6}", f64::from(*bits) / f64::from(*letters))]
    #[non_exhaustive]
    AboveCapacity {
        /// The bits of a symbol.
        bits: u32,
        /// The letters of a codeword.
        letters: u32,
        /// The capacity, in bits a letter.
        capacity: f64,
    },
    /// The constraint takes more work than a quick answer allows.
    #[error("the constraint is too large to work out; tighten its largest bound, or drop it")]
    TooLarge,
    /// The search reached its limits. A code may exist all the same.
    #[error(
        "no code was found within the limits on a table's size; try a lower --rate, or --variable if a fixed rate failed"
    )]
    NotFound,
}

/// A code cannot be written in a [`Language`](crate::Language).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExportError {
    /// The name is no identifier.
    #[error("the name {name:?} must be a letter, then up to 63 letters, digits and underscores")]
    #[non_exhaustive]
    Name {
        /// The name.
        name: String,
    },
    /// A decoder would need more memory than it is given.
    #[error("its decoder may have to wait for more than {limit} letters, or without bound")]
    #[non_exhaustive]
    Delay {
        /// The most letters that a decoder holds.
        limit: usize,
    },
    /// Verilog needs two letters.
    #[error("Verilog needs a code with two letters, and this one has {letters}")]
    #[non_exhaustive]
    NotBinary {
        /// The number of letters.
        letters: usize,
    },
    /// Verilog needs symbols of one length, and codewords of one length.
    #[error(
        "Verilog needs symbols of one length and codewords of one length, up to 40; design --rate makes such a code"
    )]
    NotFixed,
    /// Only C has a main program.
    #[error("only C has a main program")]
    NoMain,
}
