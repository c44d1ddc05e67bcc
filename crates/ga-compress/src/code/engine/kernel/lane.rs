//! The state of one stream or string while a kernel decodes it.

use crate::code::engine::Stream;
use crate::code::engine::entry::{Entry, STEPS};
use crate::code::engine::table::Tables;

/// A stream being read.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lane {
    /// The place in the input, in bits.
    pub(crate) position: usize,
    /// The last entry, which leads to the next table.
    pub(in crate::code::engine) entry: Entry,
    /// The place in the output, and the end of this stream's part.
    pub(crate) at: usize,
    pub(crate) end: usize,
}

/// The strings that a kernel is given at a time.
pub(crate) const STRING_LANES: usize = 32;
/// The bytes at the end of a lane's output that a kernel may need for itself. It may overwrite as
/// many at the start of the output, for a lane that is unused.
pub(crate) const STRING_SLACK: usize = 16;

/// Strings being read: the places of a [`Lane`] for each, and the bit at which it stops. An unused
/// lane is all zeros.
pub(crate) struct StringLanes {
    pub(crate) position: [u32; STRING_LANES],
    pub(crate) stop: [u32; STRING_LANES],
    pub(crate) at: [u32; STRING_LANES],
    pub(crate) end: [u32; STRING_LANES],
}

impl Default for StringLanes {
    fn default() -> Self {
        let zeros = [0; _];
        Self {
            position: zeros,
            stop: zeros,
            at: zeros,
            end: zeros,
        }
    }
}

impl Lane {
    /// The start of `stream`, whose symbols have `width` bytes.
    #[inline(always)]
    pub(in crate::code::engine) fn new(stream: &Stream, width: usize, tables: &Tables) -> Self {
        Self {
            position: stream.bits.start,
            entry: tables.link(stream.start),
            at: stream.symbols.start * width,
            end: stream.symbols.end * width,
        }
    }

    /// Whether the lane is somewhere in `stream`, and its entry leads into `entries`.
    #[inline(always)]
    pub(super) fn is_within(&self, stream: &Stream, width: usize, entries: &[Entry]) -> bool {
        (stream.bits.start..=stream.bits.end).contains(&self.position)
            && self.end == stream.symbols.end * width
            && (stream.symbols.start * width..=self.end).contains(&self.at)
            && self.entry.leads_within(entries.len())
    }

    /// How many rounds are sure to stay within the input and within this stream's output. A round
    /// uses 7 bytes at most, and a lookup writes 8 bytes and keeps 4 at most.
    pub(super) fn safe_rounds(&self, input: &[u8]) -> usize {
        let readable = input.len().saturating_sub(self.position / 8 + 8);
        (readable / 7).min(self.end.saturating_sub(self.at + 4) / (4 * STEPS))
    }
}
