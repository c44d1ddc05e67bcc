//! Time-varying codes, whose codewords depend on the position in the message, and adaptive
//! time-varying codes of order n, whose codewords also depend on the n symbols before.
//!
//! They are from section 8 of D. Trincă, *Special Cases of Encodings by Generalized Adaptive
//! Codes* (arXiv cs/0508088). Order 0 is a plain time-varying code. Positions count from 0 here,
//! and from 1 in the paper.
//!
//! | type | the code at each position comes from | injectivity |
//! |---|---|---|
//! | [`TimeVaryingCode`] | any function | a bounded [search](GaCode::search) |
//! | [`Schedule`] | a list of tables that ends in a cycle | an exact [check](Schedule::check) |
//! | [`SegmentedCode`] | one table for each segment of the message | an exact [check](SegmentedCode::check) |
//!
//! ```
//! use ga_tv::{AdaptiveCode, Schedule};
//!
//! // Every other bit is inverted.
//! let plain: AdaptiveCode<char> = AdaptiveCode::from_rows("ab", 0, &[("", &["0", "1"])])?;
//! let inverted = AdaptiveCode::from_rows("ab", 0, &[("", &["1", "0"])])?;
//! let code = Schedule::new(vec![plain, inverted], 0)?;
//!
//! let bits = code.encode(&['a', 'a', 'a', 'b'])?;
//! assert_eq!(bits.to_string(), "0100");
//! assert!(code.check().is_injective());
//! assert_eq!(code.decode(&bits)?, ['a', 'a', 'a', 'b']);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! With the `serde` feature, schedules and segmented codes can be stored; loading validates them.

#![forbid(unsafe_code)]

mod decode;
mod error;
mod function;
mod schedule;
mod segmented;
#[cfg(feature = "serde")]
mod stored;
mod tables;

pub use error::BuildError;
pub use function::TimeVaryingCode;
pub use schedule::Schedule;
pub use segmented::{Boundary, SegmentedCode};
pub use tables::State;

// What this API needs from ga-core, so that one dependency is enough.
pub use ga_core::{
    self, AdaptiveCode, Alphabet, Bits, DecodeError, Decoder, Delay, EncodeError, Encoder, GaCode,
    Machine, Search, Symbol, Verdict, Witness, Word,
};
