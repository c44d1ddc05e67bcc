//! Repeats blocks: LZ77 matches, with learned codes for the literals and for the matches' numbers.
//!
//! A *sequence* is some literal bytes and then a match. `docs/format-repeats.md` defines the
//! payload.

mod decoder;
mod encoder;
mod expand;
mod kernel;
mod parser;
mod progress;
mod sequences;
pub(crate) mod short;
mod symbols;
mod table;
#[cfg(test)]
mod tests;
mod tuning;

pub(crate) use decoder::Decoder;
pub(crate) use encoder::Encoder;
