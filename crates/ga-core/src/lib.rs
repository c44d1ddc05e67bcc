//! Codes whose codewords depend on context: definitions, an exact injectivity check and a
//! general decoder.
//!
//! The definitions are those of D. Trincă, *Special Cases of Encodings by Generalized Adaptive
//! Codes* (arXiv cs/0508088), "the paper" below. Positions and offsets count from 0.
//!
//! | type | is |
//! |---|---|
//! | [`AdaptiveCode`] | a table: the codeword depends on the last *n* symbols |
//! | [`Machine`] | a finite-state code; every code with finitely many contexts lowers to one |
//! | [`GaCode`], [`FnCode`] | any code at all, from a trait or from closures |
//!
//! Codes have two type parameters. `S` is the [`Symbol`]: `char`, `u8`, `String` or your own.
//! `W` is the [`Word`], the type of codewords and encodings: packed [`Bits`] by default, or
//! `String` or `Vec<T>` for any other output alphabet.
//!
//! ```
//! use ga_core::AdaptiveCode;
//!
//! let code: AdaptiveCode<char> = AdaptiveCode::from_rows(
//!     "ab",
//!     1,
//!     &[("", &["00", "11"]), ("a", &["0", "10"]), ("b", &["1", "00"])],
//! )?;
//! let bits = code.encode(&['a', 'b', 'a', 'a'])?;
//! assert_eq!(bits.to_string(), "001010");
//! assert!(code.check().is_injective());
//! assert_eq!(code.decode(&bits)?, ['a', 'b', 'a', 'a']);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! For a message in pieces, a code gives an `encoder` and a `decoder`. Here and in the family
//! crates, they append to an output that the caller lends them.
//!
//! [`analysis`] gives a machine's rate, run lengths and other exact figures, [`constraint`] proves
//! that it suits a channel, and [`bytes`] puts binary files through it.
//!
//! With the `serde` feature, alphabets, tables and machines can be stored; loading validates them.

#![forbid(unsafe_code)]

mod adaptive;
mod alphabet;
pub mod analysis;
// What is hidden serves the sibling crates, and is no part of the API.
#[doc(hidden)]
pub mod bit_io;
mod bits;
pub mod bytes;
mod check;
pub mod constraint;
mod decode;
mod dot;
mod error;
mod ga;
mod graph;
mod isa;
mod lookup;
mod machine;
mod names;
mod search;
#[cfg(feature = "serde")]
mod stored;
mod tries;
mod verdict;
mod word;
mod work;

pub use adaptive::AdaptiveCode;
pub use alphabet::{Alphabet, Symbol};
pub use bits::Bits;
pub use decode::Decoder;
// For the crates that draw.
#[doc(hidden)]
pub use dot::dot_label;
pub use error::{BuildError, DecodeError, EncodeError, ParseBitsError};
pub use ga::{FnCode, GaCode};
pub use isa::{Isa, ParseIsaError};
pub use machine::{Encoder, Machine, MachineBuilder, Transition};
pub use names::ParseNameError;
#[doc(hidden)]
pub use names::either;
pub use search::Search;
// For the family crates, whose stored forms have versions too.
#[cfg(feature = "serde")]
#[doc(hidden)]
pub use stored::FormatVersion;
pub use verdict::{Delay, Verdict, Witness};
pub use word::Word;
pub use work::DEFAULT_WORK_LIMIT;
