//! Adaptive Huffman coding and optimal length-limited prefix codes.

#![forbid(unsafe_code)]

pub mod bytes;
mod error;
mod lengths;
mod tree;

pub use error::{BuildError, DecodeError};
pub use lengths::LengthBuilder;
