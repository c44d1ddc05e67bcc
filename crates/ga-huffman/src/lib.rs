//! Adaptive Huffman coding and optimal length-limited prefix codes.
//!
//! "The paper" is D. Trincă, *Special Cases of Encodings by Generalized Adaptive Codes*
//! (arXiv cs/0508088). Its Section 3 shows that adaptive Huffman coding is a generalized adaptive
//! (GA) code.
//!
//! | to | use |
//! |---|---|
//! | code in one pass over any alphabet, also as a [`GaCode`] | [`AdaptiveHuffman`] |
//! | do so piece by piece | [`Encoder`], [`Decoder`] |
//! | inspect or draw the tree at each step | [`Tree`] |
//! | compress bytes quickly | [`bytes`] |
//! | build the best fixed code for known counts | [`PrefixCode`] |
//! | get just its lengths, many times over | [`LengthBuilder`] |
//!
//! ```
//! use ga_huffman::{AdaptiveHuffman, Alphabet};
//!
//! let code = AdaptiveHuffman::new(Alphabet::new("abcd".chars())?)?;
//! let message: Vec<char> = "bcabd".chars().collect();
//! let bits = code.encode(&message)?;
//! assert_eq!(bits.to_string(), "0110001100");
//! assert_eq!(code.decode(&bits, 100)?, message);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod adaptive;
pub mod bytes;
mod decoder;
mod encoder;
mod error;
mod lengths;
mod prefix;
mod tree;

pub use adaptive::AdaptiveHuffman;
pub use decoder::Decoder;
pub use encoder::Encoder;
pub use error::{BuildError, DecodeError};
pub use lengths::LengthBuilder;
pub use prefix::PrefixCode;
pub use tree::{Node, Tree};

// What this API needs from ga-core, so that one dependency is enough.
pub use ga_core::{self, Alphabet, Bits, EncodeError, GaCode, Machine, Search, Symbol};
