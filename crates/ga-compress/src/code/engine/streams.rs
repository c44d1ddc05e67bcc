//! Divides an encoded message into streams that take equally long to decode.

use std::ops::Range;

use crate::code::packer::GRANULE;
use crate::code::room;

/// The most streams in a segment.
pub(crate) const MAX_STREAMS: usize = 64;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Stream {
    /// The state in which its first symbol is coded.
    pub(crate) start: usize,
    pub(crate) symbols: Range<usize>,
    pub(crate) bits: Range<usize>,
}

/// More streams decode faster, and each takes three or four bytes to note. So at the start of each
/// range, the notes are about 3%, 3%, 1.4% and 0.8% of the body. Four streams fill the scalar loop,
/// and 32 the vector loop.
pub(crate) fn stream_count(bits: usize) -> usize {
    match bits / 8 {
        ..400 => 1,
        400..2000 => 4,
        2000..8000 => 16,
        8000..28_000 => 32,
        _ => 64,
    }
}

/// Fills `streams` but for their states. `ends` has the bit at which each granule ends; the last
/// granule may be short.
pub(super) fn divide(
    ends: &[u32],
    symbols: usize,
    width: usize,
    streams: &mut Vec<Stream>,
    scratch: &mut Vec<u32>,
) {
    let bits = ends.last().map_or(0, |&end| end as usize);
    let count = stream_count(bits);
    // In a long message, only every few granules can start a stream. An odd number of them keeps
    // streams of equal length from starting in the same few sets of the cache.
    let step = (ends.len() / count / 32) | 1;
    // A lookup takes about eight bits, and gives four bytes at most.
    let least = (8 * GRANULE * step / (4 / width)) as u32;
    // The work up to the end of each step.
    let (done, mut total) = (room(scratch, (ends.len() - 1) / step), 0);
    for (index, done) in done.iter_mut().enumerate() {
        let bits = ends[step * (index + 1)] - ends[step * index];
        total += if width > 2 { least } else { least.max(bits) };
        *done = total;
    }

    streams.clear();
    let (mut symbol, mut bit, mut next) = (0, 0, 0);
    for stream in 1..count {
        let goal = (u64::from(total) * stream as u64 / count as u64) as u32;
        let cut = next.max(done.partition_point(|&done| done < goal));
        if cut >= done.len() {
            break;
        }
        let (end_symbol, end_bit) = ((1 + step * cut) * GRANULE, ends[step * cut] as usize);
        streams.push(Stream {
            start: 0,
            symbols: symbol..end_symbol,
            bits: bit..end_bit,
        });
        (symbol, bit, next) = (end_symbol, end_bit, cut + 1);
    }
    streams.push(Stream {
        start: 0,
        symbols: symbol..symbols,
        bits: bit..bits,
    });
}
