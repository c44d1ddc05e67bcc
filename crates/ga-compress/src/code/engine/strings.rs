//! Decodes short strings, each on its own.
//!
//! A string is its first `stop` bits and then ones for ever, decoded until a codeword ends at or
//! past the stop. An entry may hold several symbols, but only its first can have a codeword that is
//! all ones. So no entry reaches past the end of a string, and no careful ending is needed.

use super::entry::Entry;
use super::kernel::{Ending, StringLanes, decode_one};
use super::nibbles::Nibbles;
use super::table::Tables;
use crate::code::Cpu;
use crate::code::model::{Model, STRING_VISITS};

pub(crate) struct StringDecoder {
    cpu: Cpu,
    tables: Tables,
    nibbles: Option<Nibbles>,
    /// Leads to the first state, as the end of a codeword would.
    start: Entry,
}

impl StringDecoder {
    /// Gives `None` if the tables would be too large. An escape in `model` leads to the state that
    /// codes the symbol.
    pub(crate) fn new(cpu: Cpu, model: &Model, start: usize) -> Option<Self> {
        let mut tables = Tables::default();
        if !tables.build(model, 2 * STRING_VISITS) {
            return None;
        }
        tables.shrink();
        let nibbles = Nibbles::new(model, start);
        let start = tables.link(start).counting_one();
        Some(Self {
            cpu,
            tables,
            nibbles,
            start,
        })
    }

    pub(crate) fn cpu(&self) -> Cpu {
        self.cpu
    }

    /// Decodes the first `stop` bits of `input`, whose last word must end by bit `limit`, and gives
    /// the length. `stop` is at most 8 bits before the end of the byte that `limit` ends in. Any of
    /// `out` may be changed. If it gives `None`, [`decode_slowly`](Self::decode_slowly) knows more.
    #[inline(always)]
    pub(crate) fn decode(
        &self,
        input: &[u8],
        stop: usize,
        limit: usize,
        out: &mut [u8],
    ) -> Option<usize> {
        let nibbles = self.nibbles.as_ref()?;
        nibbles.decode(&input[..limit.div_ceil(8)], (stop, limit), out)
    }

    /// Decodes the first `stop` bits of `input` under any model, and tells how that ended.
    pub(crate) fn decode_slowly(&self, input: &[u8], stop: usize, out: &mut [u8]) -> Ending {
        self.cpu.run(
            #[inline(always)]
            move || decode_one(self.start, self.tables.entries(), input, stop, out),
        )
    }

    /// Whether [`decode_lanes`](Self::decode_lanes) is of use on this CPU.
    pub(crate) fn has_lanes(&self) -> bool {
        self.cpu.has_string_lanes()
    }

    /// Decodes many strings at once, which goes best if they are about equally long. Each lane's
    /// position and place in the output move to its string's end. If it is damaged, or another lane
    /// is, they may be anything instead, so the caller checks both.
    #[inline(always)]
    pub(crate) fn decode_lanes(&self, lanes: &mut StringLanes, input: &[u8], out: &mut [u8]) {
        self.cpu
            .decode_strings(lanes, self.start, &self.tables, input, out);
    }
}
