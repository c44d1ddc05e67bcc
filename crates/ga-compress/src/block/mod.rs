//! The block layer: one module for each block type.
//!
//! A type turns a block's bytes into a payload and back. It knows nothing of headers or checksums.

pub(crate) mod adaptive;
pub(crate) mod call_filter;
pub(crate) mod constant;
mod draft;
mod job;
pub(crate) mod numbers;
mod one_pass;
mod payload;
pub(crate) mod records;
pub(crate) mod repeats;
pub(crate) mod sorted;
pub(crate) mod stored;

pub(crate) use draft::{Draft, PayloadEncoder};
pub(crate) use job::Job;
pub(crate) use one_pass::{huffman, lz78};
pub(crate) use payload::{PayloadDecoder, PayloadError, deliver};
pub(crate) use repeats::short::{self, dictionary};

/// The bits that hold any position in a block. The match finders and the suffix sorter keep a
/// position and more in 32 bits, so they rely on it.
const POSITION_BITS: u32 = 23;
/// The most plain bytes in a block. It bounds the memory that any header can make a decoder take.
pub(crate) const MAX_BLOCK_LEN: usize = 1 << POSITION_BITS;
