//! The frame of `docs/format.md`: a start mark, checksummed blocks, and an end mark.

#![forbid(unsafe_code)]

mod arrays;
mod assembler;
mod block_options;
mod checksum;
mod contest;
mod decoder;
mod encoder;
mod error;
mod header;
mod kinds;
mod marks;
mod parser;
mod rounds;
pub(crate) mod short;
mod walk;

pub(crate) use assembler::{Assembler, read_some};
pub(crate) use block_options::BlockOptions;
#[cfg(feature = "parallel")]
pub(crate) use block_options::Hints;
pub(crate) use checksum::Chain;
#[cfg(feature = "parallel")]
pub(crate) use checksum::Unsealed;
pub(crate) use decoder::BlockDecoder;
pub(crate) use encoder::BlockEncoder;
pub use error::DecodeError;
pub(crate) use header::HEADER_LEN;
pub use kinds::BlockKind;
pub(crate) use marks::{MARK_LEN, START_MARK};
pub(crate) use parser::Head;
pub use walk::{Block, Blocks, blocks};
