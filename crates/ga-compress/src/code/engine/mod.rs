//! Runs any model from tables, on many streams at once.
//!
//! The body of a segment is exactly the machine's encoding of the message. A *stream* is a stretch
//! of it whose first bit, first symbol and first state are noted, so that it can be decoded without
//! what comes before.

mod decode;
mod encode;
mod entry;
mod kernel;
mod layout;
mod multi_symbol;
mod nibbles;
mod streams;
mod strings;
mod table;
mod walker;
mod widths;

pub(crate) use super::packer::{GRANULE, SLACK};
pub(crate) use decode::StreamDecoder;
pub(crate) use encode::StreamEncoder;
#[cfg(test)]
pub(crate) use kernel::Faults;
pub(crate) use kernel::{Ending, STRING_LANES, STRING_SLACK, StringLanes};
pub(crate) use streams::{MAX_STREAMS, Stream, stream_count};
pub(crate) use strings::StringDecoder;
