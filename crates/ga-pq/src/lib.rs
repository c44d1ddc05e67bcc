//! (p,q)-adaptive codes: one codeword for each window of q symbols, chosen by the p symbols
//! before it.
//!
//! They are from section 7 of D. Trincă, *Special Cases of Encodings by Generalized Adaptive
//! Codes* (arXiv cs/0508088), where the window slides by one symbol. It can also move by q, which
//! lets a code spend less than one bit a symbol; see [`Stride`].
//!
//! ```
//! use ga_pq::{PqCode, Stride};
//!
//! // The paper's (1,2)-adaptive code.
//! let mut entries = Vec::new();
//! for (context, row) in [
//!     ("", ["00", "11", "10", "01"]),
//!     ("a", ["0", "10", "111", "110"]),
//!     ("b", ["11", "101", "01", "00"]),
//! ] {
//!     for (window, word) in ["aa", "ab", "ba", "bb"].into_iter().zip(row) {
//!         entries.push((context.chars().collect(), window.chars().collect(), word.parse()?));
//!     }
//! }
//! let code: PqCode<char> = PqCode::from_entries(1, 2, Stride::One, entries)?;
//!
//! let message = ['a', 'b', 'a', 'b', 'a'];
//! let bits = code.encode(&message)?;
//! assert_eq!(bits.to_string(), "11111101111");
//! assert!(code.check().is_injective());
//! assert_eq!(code.decode(&bits)?, message);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! With the `serde` feature, a code can be stored; loading validates it.

#![forbid(unsafe_code)]

mod code;
mod coders;
mod definition;
mod error;
mod lower;
#[cfg(feature = "serde")]
mod stored;

pub use code::{PqCode, Stride};
pub use coders::{Decoder, Encoder};
pub use error::{BuildError, EncodeError};
pub use ga_core::{Alphabet, Bits, DecodeError, Delay, GaCode, Verdict};
pub use lower::State;
