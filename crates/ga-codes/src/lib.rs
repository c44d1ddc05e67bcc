//! Codes whose codewords depend on context: define, check, learn and run them.
//!
//! This crate gathers the `ga-*` crates, which implement D. Trincă, *Special Cases of Encodings by
//! Generalized Adaptive Codes* (arXiv cs/0508088). Its root holds all of `ga-core`: alphabets,
//! [tables of order n](AdaptiveCode), [machines](Machine), the exact injectivity check and the
//! general decoder.
//!
//! ```
//! use ga_codes::prelude::*;
//!
//! let code: AdaptiveCode<char> =
//!     AdaptiveCode::from_rows("abc", 0, &[("", &["0", "01", "10"])])?;
//! let verdict = code.check();
//! let witness = verdict.witness().expect("ac and ba collide");
//! assert_eq!(witness.encoding().to_string(), "010");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! Each of these is a module and a feature of the same name. All are on by default, and any
//! works alone.
//!
//! | name | holds |
//! |---|---|
//! | `compress` | the compressor for files, streams and columns of strings |
//! | `conv` | convolutional codes, and the paper's cipher with its break |
//! | `design` | codes built for a constraint, and codes as C and Verilog |
//! | `file` | code files and tables, of the kinds whose families are on; built-in codes |
//! | `huffman` | adaptive Huffman codes, and optimal static ones |
//! | `lz78` | LZ78 |
//! | `pq` | (p,q)-adaptive codes |
//! | `tv` | time-varying codes |
//!
//! The feature `ccsds`, on by default, adds CCSDS frames to `conv`. The feature `serde`, off by
//! default, makes tables and machines serializable.

#![forbid(unsafe_code)]

#[cfg(feature = "compress")]
pub use ga_compress as compress;
#[cfg(feature = "conv")]
pub use ga_conv as conv;
pub use ga_core::*;
#[cfg(feature = "design")]
pub use ga_design as design;
#[cfg(feature = "file")]
pub use ga_file as file;
pub use ga_file::text;
#[cfg(feature = "huffman")]
pub use ga_huffman as huffman;
#[cfg(feature = "lz78")]
pub use ga_lz78 as lz78;
#[cfg(feature = "pq")]
pub use ga_pq as pq;
#[cfg(feature = "tv")]
pub use ga_tv as tv;

/// The traits, and the types whose names say what they are, for `use ga_codes::prelude::*`.
///
/// Names that each family has for itself, such as `Code`, `Encoder` and `DecodeError`, stay in
/// their modules.
pub mod prelude {
    pub use ga_core::{
        AdaptiveCode, Alphabet, Bits, Delay, FnCode, GaCode, Machine, Search, Symbol, Verdict, Word,
    };
    #[cfg(feature = "huffman")]
    pub use ga_huffman::{AdaptiveHuffman, PrefixCode};
    #[cfg(feature = "lz78")]
    pub use ga_lz78::Lz78;
    #[cfg(feature = "pq")]
    pub use ga_pq::{PqCode, Stride};
    #[cfg(feature = "tv")]
    pub use ga_tv::{Schedule, SegmentedCode, TimeVaryingCode};
}
