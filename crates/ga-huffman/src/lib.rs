//! Adaptive Huffman coding and optimal length-limited prefix codes.

#![forbid(unsafe_code)]

mod error;
mod lengths;

pub use error::BuildError;
pub use lengths::LengthBuilder;
