//! Code files: codes written in TOML, JSON, CSV or TSV, over symbols and letters that can be typed.
//!
//! ```
//! use ga_file::Code;
//!
//! let code: Code = r#"
//!     kind = "adaptive"
//!     order = 1
//!     [contexts]
//!     "" = { a = "00", b = "11" }
//!     a  = { a = "0",  b = "10" }
//!     b  = { a = "1",  b = "00" }
//! "#
//! .parse()?;
//! assert!(code.check().is_injective());
//! assert_eq!(code.encode("abaa")?, "001010");
//! assert_eq!(code.decode("001010", 100)?, "abaa");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | to | use |
//! |---|---|
//! | get a code | [`Code::from_bytes`], [`Code::from_words`], [`Example`] |
//! | see what it does | [`Code::check`], [`Code::check_against`], [`Code::analyze`], [`Code::steps`], [`Code::draw`] |
//! | run it | [`Code::encode`], [`Code::decode`], [`Code::gaps`], [`Code::byte_coder`] |
//! | write it out | [`Code::convert`] |
//!
//! A table has the header `symbol,codeword`, `symbol,length` or `symbol,probability`, or is a grid.
//! A file in TOML or JSON has one of these kinds:
//!
//! | `kind` | keys | feature |
//! |---|---|---|
//! | `adaptive` | `order`, `contexts` | |
//! | `machine` | `start`, `states` | |
//! | `pq` | `p`, `q`, `stride`, `contexts` | `pq` |
//! | `time-varying` | `order`, `phases`, `repeat_from` | `tv` |
//! | `adaptive-huffman` | `alphabet` | `huffman` |
//! | `lz78` | `alphabet` | `lz78` |
//! | `convolutional` | `taps`, `feedback` | `conv` |
//!
//! Every kind also takes `separator` and `version`. The manual's page on code files gives the
//! whole format. Learning a code from text needs the feature `huffman`.
//!
//! Without the feature `file`, the crate holds only [`text`].

#![forbid(unsafe_code)]

#[cfg(feature = "file")]
mod file;
pub mod text;

#[cfg(feature = "file")]
pub use file::*;
