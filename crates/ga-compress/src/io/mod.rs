//! The I/O layer: frames from slices, from pieces, behind `Read` and `Write`, and on threads.

#![forbid(unsafe_code)]

mod incremental;
mod one_shot;
#[cfg(feature = "parallel")]
pub mod parallel;
mod reader;
mod threads;
mod writer;

pub use incremental::{Decoder, Encoder};
pub(crate) use one_shot::encode_joined;
pub use one_shot::{Coder, decode, decoded_len, encode, max_encoded_len};
pub use reader::Reader;
pub use writer::{AutoFinishWriter, Writer};
