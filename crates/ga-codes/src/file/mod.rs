//! Code files: codes written in TOML or JSON, over symbols and letters that can be typed.
//!
//! ```
//! use ga_codes::file::Code;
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
//! | `kind` | keys | feature |
//! |---|---|---|
//! | `adaptive` | `order`, `contexts` | |
//! | `machine` | `start`, `states` | |
//! | `pq` | `p`, `q`, `stride`, `contexts` | `pq` |
//! | `time-varying` | `order`, `phases`, `repeat_from` | `tv` |
//! | `adaptive-huffman` | `alphabet` | `huffman` |
//! | `lz78` | `alphabet` | `lz78` |
//! | `convolutional` | `taps` | `conv` |
//!
//! Every kind also takes `separator` and `version`. The manual's page on code files gives the
//! whole format. Learning a code from text needs the feature `huffman`.

mod code;
mod dot;
mod error;
mod file_error;
mod kinds;
#[cfg(feature = "huffman")]
mod learn;
mod quote;
mod report;
mod situation;
mod spelling;
mod symbols;
mod syntax;

pub use code::Code;
pub use error::{DecodeError, EncodeError, MachineError};
pub use file_error::{Cause, FileError};
#[cfg(feature = "huffman")]
pub use learn::{LearnError, Learner, learn};
pub use report::{Hole, Report, Witness};
pub use situation::Situation;

/// The newest version of the format. A file with no `version` key has version 1.
pub const VERSION: usize = 1;

/// The size of the largest code file: 64 MiB.
pub const MAX_BYTES: usize = 64 << 20;

/// The highest `order`, `p` or `q`.
pub const MAX_ORDER: usize = 4096;
