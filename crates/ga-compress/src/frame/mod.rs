//! The frame of `docs/format.md`: a start mark, checksummed blocks, and an end mark.

#![forbid(unsafe_code)]

mod assembler;
mod checksum;
mod header;
mod parser;
mod payload;
mod walk;

pub(crate) use assembler::{Assembler, read_some};
pub(crate) use checksum::Chain;
pub use header::BlockKind;
pub(crate) use header::{HEADER_LEN, MARK_LEN, START_MARK, VERSION};
pub(crate) use parser::Head;
pub(crate) use payload::{BlockDecoder, BlockEncoder, Unsealed};
pub use walk::{Block, Blocks, blocks};
