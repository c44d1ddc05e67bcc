//! Fast compression of files, arrays and string columns with learned adaptive codes.
//!
//! Data is cut into independent blocks. For each, the encoder learns a code whose codewords
//! depend on context, and stores it with the codewords in a checksummed *frame*. Where it
//! pays, a transform goes first: it takes out repeats, sorts the block, predicts numbers, or
//! splits [`records`] into columns.
//!
//! ```
//! use ga_compress::Level;
//!
//! let text = b"the cat sat on the mat; ".repeat(1000);
//! let frame = ga_compress::encode(&text, Level::Default);
//! assert_eq!(ga_compress::decode(&frame, 1 << 20)?, text);
//! # Ok::<(), ga_compress::DecodeError>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | code a slice into a new vector | [`encode`], [`decode`] |
//! | code into your own buffer, reusing scratch space | [`Coder`] |
//! | code pieces as they arrive | [`Encoder`], [`Decoder`] |
//! | wrap a writer or a reader | [`Writer`], [`Reader`] |
//! | copy a stream on several threads | `parallel` (a default feature) |
//! | code short messages, with what was learned from others | [`Dictionary`] |
//! | code arrays of integers and floats | [`numbers`] |
//! | code short strings, each readable alone | [`strings`] |
//! | list blocks, or decode only some | [`blocks`], [`Reader::skip`] |
//!
//! Every way of encoding gives the same bytes, on every CPU. Every way of decoding reads joined
//! frames as the joined data, and hands out no block before its checksum has passed.

mod array;
mod block;
mod code;
mod error;
mod frame;
mod io;

pub mod numbers;
mod options;
pub mod records {
    //! What [`Block::records`](crate::Block::records) tells of a table, JSON or a log.
    //!
    //! [`Codec::Auto`](crate::Codec::Auto) finds such text by itself, at every level but the fast
    //! one, and codes it column by column.
    pub use crate::block::records::{Column, Records, Syntax};
}
mod stream;
pub mod strings;

pub use block::dictionary::{Dictionary, DictionaryError, TrainError};
#[cfg(fuzzing)]
pub use code::FUZZ_PORTABLE;
pub use error::EncodeError;
pub use frame::{Block, BlockKind, Blocks, DecodeError, blocks};
#[doc(no_inline)]
pub use ga_core::Machine;
pub use ga_core::ParseNameError;
#[cfg(feature = "parallel")]
pub use io::parallel;
pub use io::{
    AutoFinishWriter, Coder, Decoder, Encoder, Reader, Writer, decode, decoded_len, encode,
    max_encoded_len,
};
pub use options::{Codec, Level, Options};
