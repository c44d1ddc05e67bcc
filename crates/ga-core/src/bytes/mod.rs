//! Binary files through a [`Machine`](crate::Machine) that is injective, or has
//! [look-ahead](crate::Machine::look_ahead).
//!
//! Each symbol stands for a *phrase*: some bits of the file, high bit first. In each state the
//! phrases form a complete prefix code, so every file splits into symbols in exactly one way. If
//! the file ends inside a phrase, an *ending* completes it; `docs/format-bytes.md` in the
//! repository defines how. Any file comes back exactly.
//!
//! ```
//! use ga_core::bytes::{ByteCoder, Form};
//! use ga_core::{Alphabet, Machine};
//!
//! // RLL(2,7), whose symbols are named by their phrases.
//! let phrases = ["10", "11", "000", "010", "011", "0010", "0011"];
//! let words = ["0100", "1000", "000100", "100100", "001000", "00100100", "00001000"];
//! let mut rll = Machine::builder(Alphabet::new(phrases)?, 1);
//! for (phrase, word) in phrases.iter().zip(words) {
//!     rll.transition(0, phrase, word.to_string(), 0)?;
//! }
//! let coder = ByteCoder::new(&rll.build(0)?, |name| name.parse().ok())?;
//!
//! let letters = coder.encode(Form::Letters, &[0b10_11_0010])?;
//! assert_eq!(letters, b"0100100000100100\n");
//! let packed = coder.encode(Form::Packed, b"any file")?;
//! assert_eq!(coder.decode(Form::Packed, &packed)?, b"any file");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod ahead;
mod coder;
mod decoder;
mod encoder;
mod ending;
mod error;
mod general;
mod kernel;
mod letters;
mod outline;
mod stream;
mod table;
mod tail;
mod transducer;
mod trie;

pub use coder::{ByteCoder, Form};
pub use decoder::Decoder;
pub use encoder::Encoder;
pub use error::{CodeError, Error, StreamError};
// For the crate that exports.
#[doc(hidden)]
pub use {outline::Outline, trie::Rule};

/// The most input that is taken at once, in bytes. It bounds the buffers, and keeps offsets in
/// bits within 32.
const PIECE: usize = 1 << 16;
