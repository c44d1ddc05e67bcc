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
//! let rows: [(&str, &[&str]); 3] = [
//!     // context, then aa, ab, ba and bb
//!     ("", &["00", "11", "10", "01"]),
//!     ("a", &["0", "10", "111", "110"]),
//!     ("b", &["11", "101", "01", "00"]),
//! ];
//! let code: PqCode<char> = PqCode::from_rows("ab", 1, 2, Stride::One, &rows)?;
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
pub use lower::State;

// What this API needs from ga-core, so that one dependency is enough.
pub use ga_core::{
    self, Alphabet, Bits, DecodeError, Delay, GaCode, Machine, Search, Symbol, Verdict, Witness,
    Word,
};
