//! The stream layer: turns bytes into a payload of segments, each with a learned code.
//!
//! [`encoder`] goes through the modules in this order, and [`decoder`] back through the last two.
//!
//! | module | job |
//! |---|---|
//! | [`plan`] | cuts the bytes where they change character, and picks each segment's shape |
//! | [`symbols`] | reads a segment as bytes, windows or runs |
//! | [`writer`] | has the code layer learn a model for those symbols, and run it |
//! | [`segment`] | lays out the result |
//!
//! A transform puts several such streams in its payload, with [`fields`].

#![forbid(unsafe_code)]

mod decoder;
mod encoder;
mod fields;
mod inspect;
pub(crate) mod plan;
mod segment;
pub(crate) mod short;
mod symbols;
#[cfg(test)]
pub(crate) mod tests;
mod writer;

pub(crate) use decoder::Decoder;
pub(crate) use encoder::{Encoder, PART_LEN, Recipe};
pub(crate) use fields::{CodedStream, Fields, machines_of, put_varint, put_wide_varint};
pub(crate) use inspect::{describe, machines};
pub(crate) use plan::Estimate;
