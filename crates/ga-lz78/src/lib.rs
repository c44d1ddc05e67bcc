//! LZ78 parsing and coding.

#![forbid(unsafe_code)]

pub mod bytes;
mod codeword;
mod error;

pub use error::DecodeError;
