//! Encodes a chunk at a time: looks up each symbol's codeword, and then packs them.

use super::streams::{Stream, divide};
use super::walker::{Walker, state_at};
use crate::code::keys::{Buffer, CHUNK, Chunk, Contexts, Keys, Lookup};
use crate::code::model::{MAX_SYMBOLS, Model, assign_entries};
use crate::code::packer::{Codewords, GRANULE, Packer};
use crate::code::text::{Column, Text};
use crate::code::{Cpu, room};

/// With more keys than this, their table is so sparse that following the machine is quicker.
const MOST_KEYS: usize = 1 << 19;

#[derive(Default)]
pub(crate) struct StreamEncoder {
    cpu: Cpu,
    /// The packer's entry for each edge.
    by_edge: Vec<u32>,
    walker: Walker,
    /// The model's symbol for each column.
    symbols: Vec<u16>,
    chunk: Vec<u32>,
    /// The bit at which each granule ends.
    ends: Vec<u32>,
    scratch: Vec<u32>,
}

impl StreamEncoder {
    #[cfg(test)]
    pub(crate) fn on(cpu: Cpu) -> Self {
        Self {
            cpu,
            ..Self::default()
        }
    }

    /// Encodes `text` into `bytes`, which has [`SLACK`](super::SLACK) to spare, with the model that
    /// was learned from it. Divides the result into `streams`. `columns` has the text's number for
    /// each of the model's symbols, and `keys` are those that the learner counted by, if they
    /// settle each symbol's edge. `by_key` is scratch space.
    pub(crate) fn encode<C: Column>(
        &mut self,
        model: &Model,
        columns: &[u16],
        text: &Text<C>,
        keys: Option<(Keys, &Contexts)>,
        (by_key, bytes): (&mut Vec<u32>, &mut [u8]),
        streams: &mut Vec<Stream>,
    ) {
        let symbols = room(&mut self.symbols, MAX_SYMBOLS);
        for (&column, symbol) in columns.iter().zip(0..) {
            symbols[usize::from(column)] = symbol;
        }
        let by_edge = room(&mut self.by_edge, model.edges.len());
        for state in &model.states {
            let lens = model.edges[state.edges()].iter().map(|edge| edge.len);
            assign_entries(lens, &mut by_edge[state.edges()]);
        }
        let (text, len) = (text.symbols, text.symbols.len());
        let ends = room(&mut self.ends, len.div_ceil(GRANULE));
        let mut packer = Packer::new(self.cpu, bytes, 0);
        let entries = room(&mut self.chunk, Walker::CHUNK.max(CHUNK));
        if let Some((keys, contexts)) = keys.filter(|(_, contexts)| contexts.bound <= MOST_KEYS) {
            let table = contexts.spread(
                (&model.edges, by_edge),
                |state| model.states[state].edges(),
                |edge| columns[usize::from(edge.symbol)],
                |edge| edge.slot,
                by_key,
            );
            let mut root = model.row(0).iter();
            let first = root.position(|edge| edge.symbol == symbols[text[0].column()]);
            let first = by_edge[first.expect("the root codes the first symbol")];
            let mut lookup = Lookup::new(self.cpu, keys, table, first);
            // The first symbol has no key.
            let head = &mut entries[..len.min(2 * GRANULE)];
            lookup.fill(0, head);
            packer.pack(Codewords::Entries(head), ends);
            let (narrow, mut buffer) = (
                table.first_chunk().expect("no table is shorter"),
                Buffer::EMPTY,
            );
            for start in (head.len()..len).step_by(CHUNK) {
                let (chunk, ends) = (start..len.min(start + CHUNK), &mut ends[start / GRANULE..]);
                match keys.chunk(self.cpu, chunk, &mut buffer) {
                    Chunk::Narrow(keys) => packer.pack(Codewords::Keys(keys, narrow), ends),
                    Chunk::Wide(keys) => {
                        lookup.fill(start, &mut entries[..keys.len()]);
                        packer.pack(Codewords::Entries(&entries[..keys.len()]), ends);
                    }
                }
            }
        } else {
            self.walker.build(model, columns, by_edge);
            for start in (0..len).step_by(Walker::CHUNK) {
                let entries = &mut entries[..Walker::CHUNK.min(len - start)];
                let state = |offset| state_at(model, symbols, text, start + offset);
                self.walker.fill(state, &text[start..], entries);
                packer.pack(Codewords::Entries(entries), &mut ends[start / GRANULE..]);
            }
        }
        divide(ends, len, model.width, streams, &mut self.scratch);
        for stream in streams {
            stream.start = state_at(model, symbols, text, stream.symbols.start);
        }
    }
}
