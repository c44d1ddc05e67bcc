//! The payload of a block that is coded with a learned adaptive code.
//!
//! [`encoder`] and [`writer`] go through the modules in this order, and [`decoder`] back through the
//! last three. String models use the same learner, model and tables.
//!
//! | module | job |
//! |---|---|
//! | [`plan`] | cuts the block where it changes character, and picks each segment's shape |
//! | [`symbols`] | reads a segment as bytes, windows or runs |
//! | [`learn`] | grows a machine for those symbols |
//! | [`model`] | is that machine, and its stored form |
//! | [`engine`] | runs it |
//! | [`segment`] | lays out the result |

pub(crate) mod bits;
mod decoder;
mod encoder;
pub(crate) mod engine;
mod inspect;
pub(crate) mod learn;
pub(crate) mod model;
mod plan;
mod segment;
pub(crate) mod symbols;
#[cfg(test)]
pub(crate) mod tests;
mod writer;

pub(crate) use decoder::Decoder;
pub(crate) use encoder::Encoder;
pub(crate) use inspect::{describe, machines};

/// The plain bytes in a block. It is the same at every level, so that they can be compared block
/// by block.
const BLOCK_SIZE: usize = 1 << 20;

pub(crate) fn block_size(_: crate::Level) -> usize {
    BLOCK_SIZE
}

/// What is wrong with a payload, and where in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Damage {
    pub(crate) offset: usize,
    pub(crate) what: &'static str,
}

/// The first `len` items of `scratch`, whatever they hold. It grows if it must.
fn room<T: Clone + Default>(scratch: &mut Vec<T>, len: usize) -> &mut [T] {
    if scratch.len() < len {
        *scratch = vec![T::default(); len + len / 8];
    }
    &mut scratch[..len]
}
