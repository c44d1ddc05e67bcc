//! Runs any model from tables, on many streams at once.
//!
//! The body of a segment is exactly the machine's encoding of the message. A *stream* is a stretch
//! of it whose first bit, first symbol and first state are noted, so that it can be decoded without
//! what comes before.

mod chain;
mod decode;
mod encode;
mod entry;
mod first_order;
mod kernel;
mod pen;
mod streams;
mod strings;
mod table;
mod widths;

pub(crate) use decode::StreamDecoder;
pub(crate) use encode::StreamEncoder;
pub(crate) use first_order::{KEYS, Keys};
#[cfg(fuzzing)]
pub use kernel::FUZZ_SETS;
pub(crate) use kernel::{Cpu, STRING_LANES, StringLanes};
pub(crate) use streams::{GRAIN, MAX_STREAMS, Stream};
pub(crate) use strings::{Ending, StringDecoder};
