//! Encodes: one table load for each symbol gives its codeword and the next state's row.

use super::{Cpu, Stream, part};
use crate::adaptive::model::{MAX_LEN, MAX_SYMBOLS, Model, Word, assign_words};
use crate::adaptive::symbols::{Column, Text};

/// Streams in flight, which hide the time that each waits for its table.
const LANES: usize = 4;
/// The codewords that fit in a word beside a partial byte.
const BURST: usize = 4;

#[derive(Default)]
pub(crate) struct StreamEncoder {
    cpu: Cpu,
    /// At a state's row plus a column: the next row, above the codeword, above its length.
    /// The text takes only edges that have a codeword, so other entries are left as they were.
    table: Vec<u64>,
    rows: Vec<u32>,
    words: Vec<Word>,
    bytes: Vec<u8>,
}

impl StreamEncoder {
    #[cfg(test)]
    pub(crate) fn on(cpu: Cpu) -> Self {
        Self {
            cpu,
            ..Self::default()
        }
    }

    /// Encodes `text` with the model that was learned from it. `columns` has the text's number for each
    /// of the model's symbols. `streams` become places in the result.
    pub(crate) fn encode<C: Column>(
        &mut self,
        model: &Model,
        columns: &[u16],
        text: &Text<C>,
        streams: &mut [Stream],
    ) -> &[u8] {
        self.build(model, columns);
        let mut symbols = [0; MAX_SYMBOLS];
        for (&column, symbol) in columns.iter().zip(0..) {
            symbols[usize::from(column)] = symbol;
        }
        let (len, count) = (text.symbols.len(), streams.len());
        let room = (len / count + count) * usize::from(MAX_LEN) / 8 + 16;
        crate::adaptive::room(&mut self.bytes, room * count);
        for (index, stream) in streams.iter_mut().enumerate() {
            let position = part(len, count, index).start;
            let from = position.saturating_sub(model.order());
            stream.start =
                text.symbols[from..position]
                    .iter()
                    .fold(from % model.period, |state, &column| {
                        let next = model.next(state, symbols[column.into()]);
                        next.expect("a state lists every symbol that follows its context")
                    });
            stream.bytes = room * index..room * index;
        }

        let (table, bytes) = (&self.table[..], &mut self.bytes[..]);
        for (group, streams) in streams.chunks_mut(LANES).enumerate() {
            let part = |lane: usize| &text.symbols[part(len, count, group * LANES + lane)];
            let mut lanes = [Lane::default(); LANES];
            for (lane, stream) in lanes.iter_mut().zip(&*streams) {
                (lane.row, lane.end) = (self.rows[stream.start] as usize, stream.bytes.start);
            }
            let mut done = 0;
            if streams.len() == LANES {
                done = len / count / BURST * BURST;
                let parts: [_; LANES] = std::array::from_fn(|lane| &part(lane)[..done]);
                self.cpu.run(
                    #[inline(always)]
                    || interleave(&mut lanes, parts, table, bytes),
                );
            }
            for (index, (lane, stream)) in lanes.iter_mut().zip(streams).enumerate() {
                for burst in part(index)[done..].chunks(BURST) {
                    burst
                        .iter()
                        .for_each(|&column| lane.put(table, column.into()));
                    lane.flush(bytes);
                }
                stream.bytes.end = lane.end + usize::from(lane.len > 0);
            }
        }
        &self.bytes
    }

    fn build(&mut self, model: &Model, columns: &[u16]) {
        let column = |symbol: u16| u32::from(columns[usize::from(symbol)]);
        // Rows overlap wherever they have no entries at either end.
        let mut end = MAX_SYMBOLS as u32;
        self.rows.clear();
        self.rows.extend((0..model.states.len()).map(|state| {
            let used = model.row(state).iter().map(|edge| column(edge.symbol));
            let (low, high) =
                used.fold((u32::MAX, 0), |(low, high), at| (low.min(at), high.max(at)));
            let row = end - low;
            end = row + high + 1;
            row
        }));
        crate::adaptive::room(&mut self.table, end as usize);
        self.words.resize(MAX_SYMBOLS, Word::default());
        for (state, row) in self.rows.iter().enumerate() {
            let count = assign_words(model.row(state), &mut self.words);
            for word in &self.words[..count] {
                let next = u64::from(self.rows[usize::from(word.next)]);
                let entry = next << 32 | u64::from(word.code()) << 8 | u64::from(word.len);
                self.table[(row + column(word.symbol)) as usize] = entry;
            }
        }
    }
}

/// A stream being written.
#[derive(Clone, Copy, Default)]
struct Lane {
    row: usize,
    /// The last `len` bits are not yet part of a whole byte of the output.
    bits: u64,
    len: u8,
    end: usize,
}

impl Lane {
    #[inline(always)]
    fn put(&mut self, table: &[u64], column: usize) {
        let entry = table[self.row + column];
        self.bits = self.bits.wrapping_shl(entry as u32) | u64::from(entry as u32 >> 8);
        self.len = self.len.wrapping_add(entry as u8);
        self.row = (entry >> 32) as usize;
    }

    /// Writes all bits, padded with zeros, and moves past the whole bytes. There is at least one bit.
    #[inline(always)]
    fn flush(&mut self, bytes: &mut [u8]) {
        let word = self.bits.wrapping_shl(self.len.wrapping_neg().into());
        bytes[self.end..self.end + 8].copy_from_slice(&word.to_be_bytes());
        self.end += usize::from(self.len / 8);
        self.len %= 8;
    }
}

/// Encodes `parts`, which are equally long and hold whole bursts.
#[inline(always)]
fn interleave<C: Column>(
    lanes: &mut [Lane; LANES],
    parts: [&[C]; LANES],
    table: &[u64],
    bytes: &mut [u8],
) {
    let [a, b, c, d] = parts.map(|part| part.as_chunks::<BURST>().0);
    let mut local = *lanes;
    for (((a, b), c), d) in a.iter().zip(b).zip(c).zip(d) {
        for (lane, burst) in local.iter_mut().zip([a, b, c, d]) {
            for &column in burst {
                lane.put(table, column.into());
            }
            lane.flush(bytes);
        }
    }
    *lanes = local;
}
