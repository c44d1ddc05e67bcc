//! LZ78 parsing and coding.
//!
//! "The paper" is D. Trincă, *Special Cases of Encodings by Generalized Adaptive Codes*
//! (arXiv cs/0508088). Its Section 4 shows that LZ78 is a generalized adaptive (GA) code.
//!
//! | to | use |
//! |---|---|
//! | parse, encode and decode over any alphabet | [`Lz78`] |
//! | do so piece by piece | [`Encoder`], [`Decoder`] |
//! | compress bytes quickly | [`bytes`] |
//! | see the same code as a [`GaCode`] | [`Lz78::to_ga_form`] |
//!
//! ```
//! use ga_lz78::{Alphabet, Lz78};
//!
//! let code = Lz78::new(Alphabet::new("abn".chars())?)?;
//! let message: Vec<char> = "banana".chars().collect();
//! let bits = code.encode(&message)?;
//! assert_eq!(bits.to_string(), "01000001010000000");
//! assert_eq!(code.decode(&bits, 100)?, message);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod block;
pub mod bytes;
mod code;
mod decoder;
mod encoder;
mod error;
mod ga_form;
mod parser;

pub use block::Block;
pub use code::Lz78;
pub use decoder::Decoder;
pub use encoder::Encoder;
pub use error::{BuildError, DecodeError};
pub use ga_form::GaForm;

// What this API needs from ga-core, so that one dependency is enough.
pub use ga_core::{self, Alphabet, Bits, EncodeError, GaCode, Search, Symbol};
