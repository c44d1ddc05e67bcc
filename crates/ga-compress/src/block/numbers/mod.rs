//! Blocks of numbers, as in `docs/format-numbers.md`: each is predicted from its neighbours.
//!
//! The encoder goes through these modules in order, and the decoder goes back through them.
//!
//! | module | turns | into |
//! |---|---|---|
//! | [`element`] | the array's bytes | integers in the numbers' order, channel by channel |
//! | [`conversion`] | those integers | small *latents*, such as the 1234 of 12.34 |
//! | [`mask`] | the places of a fill value | a list of gaps |
//! | [`predictor`] | latents | residuals |
//! | [`bins`] | a residual | a symbol for a learned code, and raw bits |
//!
//! [`encode`] makes every choice, and [`decode`] none.

mod bins;
mod conversion;
mod decode;
mod element;
mod encode;
mod int;
mod mask;
mod predictor;
#[cfg(test)]
mod tests;
mod wire;

pub(crate) use bins::{Bin, MAX_PRECISION, logarithmic, logarithmic_bin};
pub(crate) use decode::Decoder;
pub(crate) use encode::{Encoder, may_lose_as_arrays};
pub(crate) use wire::{put_signed, signed};
