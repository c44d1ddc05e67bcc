//! Encodes: one table load for each symbol gives its codeword and the next state's row.

use std::hint::black_box;

use super::pen::{BATCH, Batch, GRAIN_ROOM, Joined, Pen, entry};
use super::streams::divide;
use super::{Cpu, GRAIN, Stream};
use crate::adaptive::model::{MAX_SYMBOLS, Model, for_each_word};
use crate::adaptive::room;
use crate::adaptive::symbols::{Column, Text};

/// Parts of the message in flight, which hide the time that each waits for its table.
const LANES: usize = BATCH;

/// The text takes only edges that have a codeword, so the tables' other entries are never read,
/// and are left as they were.
#[derive(Default)]
pub(crate) struct StreamEncoder {
    cpu: Cpu,
    /// At a state's row plus a column: the next row, above the codeword, above its length.
    table: Vec<u64>,
    rows: Vec<u32>,
    /// Where the previous byte settles the state: the same by two bytes, without the next row.
    by_pair: Vec<u32>,
    /// The entries of the root, each with its byte.
    row: Vec<(u8, u32)>,
    /// The model's symbol for each column.
    symbols: Vec<u16>,
    bytes: Vec<u8>,
    /// The bit at which each grain ends.
    ends: Vec<u32>,
}

impl StreamEncoder {
    #[cfg(test)]
    pub(crate) fn on(cpu: Cpu) -> Self {
        Self {
            cpu,
            ..Self::default()
        }
    }

    /// Encodes `text` with the model that was learned from it, and divides the result into
    /// `streams`. `columns` has the text's number for each of the model's symbols.
    pub(crate) fn encode<C: Column>(
        &mut self,
        model: &Model,
        columns: &[u16],
        text: &Text<C>,
        streams: &mut Vec<Stream>,
    ) -> &[u8] {
        room(&mut self.symbols, MAX_SYMBOLS);
        for (&column, symbol) in columns.iter().zip(0..) {
            self.symbols[usize::from(column)] = symbol;
        }
        let grains = text.symbols.len().div_ceil(GRAIN);
        room(&mut self.ends, grains);
        room(&mut self.bytes, (grains + 2 * LANES) * GRAIN_ROOM);
        match C::as_bytes(text.symbols) {
            Some(bytes) if model.period == 1 && model.order() <= 1 => {
                self.encode_pairs(model, bytes)
            }
            _ => self.encode_machine(model, columns, text.symbols),
        }
        divide(
            &self.ends[..grains],
            text.symbols.len(),
            model.width,
            streams,
        );
        for stream in streams {
            stream.start = self.state_at(model, text.symbols, stream.symbols.start);
        }
        &self.bytes[..self.ends[grains - 1].div_ceil(8) as usize]
    }

    /// The state in which the symbol at `position` is coded.
    fn state_at<C: Column>(&self, model: &Model, text: &[C], position: usize) -> usize {
        let from = position.saturating_sub(model.order());
        text[from..position]
            .iter()
            .fold(from % model.period, |state, &column| {
                let next = model.next(state, self.symbols[column.into()]);
                next.expect("a state lists every symbol that follows its context")
            })
    }

    /// No lookup waits for another here, so one lane is enough.
    fn encode_pairs(&mut self, model: &Model, text: &[u8]) {
        let table: &mut [u32; 1 << 16] = room(&mut self.by_pair, 1 << 16)
            .try_into()
            .expect("as long as asked");
        let index = |pair: [u8; 2]| usize::from(u16::from_le_bytes(pair));
        let byte = |symbol: u16| model.symbols[usize::from(symbol)] as u8;
        let mut pen = Pen::default();
        self.row.clear();
        for_each_word(model.row(0), |word| {
            self.row.push((byte(word.symbol), entry(word)))
        });
        let first = self.row.iter().filter(|&&(byte, _)| byte == text[0]);
        pen.write(&mut self.bytes, first.map(|&(_, entry)| entry));
        for edge in model.row(0) {
            let mut set = |next: u8, entry: u32| table[index([byte(edge.symbol), next])] = entry;
            match edge.next {
                0 => self.row.iter().for_each(|&(next, entry)| set(next, entry)),
                state => for_each_word(model.row(state.into()), |word| {
                    set(byte(word.symbol), entry(word))
                }),
            }
        }

        let (bytes, ends) = (&mut self.bytes[..], &mut self.ends[..]);
        let look_up = |pair: &[u8]| table[index([pair[0], pair[1]])];
        pen.write(bytes, text[..text.len().min(GRAIN)].windows(2).map(look_up));
        ends[0] = pen.position as u32;
        let batches = text.len().saturating_sub(GRAIN) / (BATCH * GRAIN);
        let (batched, rest) = ends[1..].split_at_mut(batches * BATCH);
        if batches > 0 {
            pen = self.cpu.run(
                #[inline(always)]
                || by_pairs(pen, table, &text[GRAIN - 1..], bytes, batched),
            );
        }
        for (start, end) in (GRAIN * (1 + batches * BATCH)..text.len())
            .step_by(GRAIN)
            .zip(rest)
        {
            pen.write(
                bytes,
                text[start - 1..text.len().min(start + GRAIN)]
                    .windows(2)
                    .map(look_up),
            );
            *end = pen.position as u32;
        }
    }

    fn encode_machine<C: Column>(&mut self, model: &Model, columns: &[u16], text: &[C]) {
        self.build(model, columns);
        let share = text.len() / GRAIN / LANES;
        let first_bit = |lane: usize| 8 * lane * (share + 2) * GRAIN_ROOM;
        let mut rows: [usize; LANES] = std::array::from_fn(|lane| {
            self.rows[self.state_at(model, text, lane * share * GRAIN)] as usize
        });
        let mut pens: [Pen; LANES] = std::array::from_fn(|lane| Pen::at(first_bit(lane)));

        let (table, bytes, ends) = (&self.table[..], &mut self.bytes[..], &mut self.ends[..]);
        let mut pen = self.cpu.run(
            #[inline(always)]
            || {
                (rows, pens) = in_lanes(rows, pens, table, text, bytes, &mut ends[..LANES * share]);
                let mut pen = pens[0];
                for lane in 1..LANES {
                    let moved = (first_bit(lane) - pen.position) as u32;
                    ends[lane * share..][..share]
                        .iter_mut()
                        .for_each(|end| *end -= moved);
                    pen.append(bytes, first_bit(lane)..pens[lane].position);
                }
                pen
            },
        );
        let done = LANES * share;
        for (grain, end) in text[done * GRAIN..].chunks(GRAIN).zip(&mut ends[done..]) {
            pen.write(
                bytes,
                grain
                    .iter()
                    .map(|&column| step(table, &mut rows[LANES - 1], column)),
            );
            *end = pen.position as u32;
        }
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
        room(&mut self.table, end as usize);
        for (state, row) in self.rows.iter().enumerate() {
            for_each_word(model.row(state), |word| {
                let next = u64::from(self.rows[usize::from(word.next)]);
                self.table[(row + column(word.symbol)) as usize] =
                    next << 32 | u64::from(entry(word));
            });
        }
    }
}

/// Gives the entry of `column` in `row`, and moves on to the next row.
#[inline(always)]
fn step<C: Column>(table: &[u64], row: &mut usize, column: C) -> u32 {
    let entry = table[*row + column.into()];
    *row = (entry >> 32) as usize;
    entry as u32
}

/// Encodes a grain for each of `ends`. `text` begins one byte before the first.
#[inline(always)]
fn by_pairs(
    mut pen: Pen,
    table: &[u32; 1 << 16],
    text: &[u8],
    bytes: &mut [u8],
    ends: &mut [u32],
) -> Pen {
    let (mut batch, mut joined) = (Batch::new(), Joined::new());
    for (index, ends) in ends.as_chunks_mut::<BATCH>().0.iter_mut().enumerate() {
        let text = &text[index * BATCH * GRAIN..][..=BATCH * GRAIN];
        for eight in 0..BATCH * GRAIN / 8 {
            for at in 0..8 {
                let pair = text[8 * eight + at..]
                    .first_chunk()
                    .map_or(0, |&pair| u16::from_le_bytes(pair));
                batch.set(0, eight, at, table[usize::from(pair)]);
            }
        }
        black_box(&batch).join(&mut joined);
        for (grain, end) in ends.iter_mut().enumerate() {
            pen.write_grain(bytes, black_box(&joined), grain);
            *end = pen.position as u32;
        }
    }
    pen
}

/// Encodes a grain for each of `ends`, an equal share in each lane.
#[inline(always)]
fn in_lanes<C: Column>(
    mut rows: [usize; LANES],
    mut pens: [Pen; LANES],
    table: &[u64],
    text: &[C],
    bytes: &mut [u8],
    ends: &mut [u32],
) -> ([usize; LANES], [Pen; LANES]) {
    let (mut batch, mut joined) = (Batch::new(), Joined::new());
    let (grains, share) = (text.as_chunks::<GRAIN>().0, ends.len() / LANES);
    for grain in 0..share {
        let parts: [_; LANES] = std::array::from_fn(|lane| &grains[lane * share + grain]);
        for eight in 0..GRAIN / 8 {
            for at in 0..8 {
                for lane in 0..LANES {
                    batch.set(
                        lane,
                        eight,
                        at,
                        step(table, &mut rows[lane], parts[lane][8 * eight + at]),
                    );
                }
            }
        }
        black_box(&batch).join(&mut joined);
        for lane in 0..LANES {
            let mut pen = pens[lane];
            pen.write_grain(bytes, black_box(&joined), lane);
            (pens[lane], ends[lane * share + grain]) = (pen, pen.position as u32);
        }
    }
    (rows, pens)
}
