//! Runs any model from tables, on several streams at once.
//!
//! A message is cut into nearly equal parts, one for each stream. Each stream begins in the state
//! where the previous one ends, so together they hold the machine's encoding of the whole message.

mod decode;
mod encode;
mod kernel;
mod table;

use std::ops::Range;

pub(crate) use decode::StreamDecoder;
pub(crate) use encode::StreamEncoder;
pub(crate) use kernel::Cpu;

pub(crate) const MAX_STREAMS: usize = 16;

/// A stream's first state, and its place among the bytes that hold it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Stream {
    pub(crate) start: usize,
    pub(crate) bytes: Range<usize>,
}

/// The part of a message of `symbols` symbols that belongs to stream `index` of `streams`.
pub(crate) fn part(symbols: usize, streams: usize, index: usize) -> Range<usize> {
    let share = symbols / streams;
    let end = if index + 1 == streams {
        symbols
    } else {
        share * (index + 1)
    };
    share * index..end
}
