//! Counts of neighbouring symbols, which are all that an order-1 code needs.

use super::tree::Cell;
use super::{Column, Found, Text};
use crate::adaptive::engine::Cpu;
use crate::adaptive::model::MAX_SYMBOLS;
use crate::adaptive::room;

/// Rows are a multiple of this long, and are added up this many columns at a time.
const STRIPE: usize = 32;

/// A row of counts for each class of previous symbol. It is all zeros between uses, since
/// clearing what was read is cheaper than clearing the table.
#[derive(Default)]
pub(super) struct Pairs {
    table: Vec<u32>,
    row_len: usize,
}

impl Pairs {
    /// Counts the pairs of `text`, which is not empty, and adds up its symbols in `totals`.
    pub(super) fn count<C: Column>(&mut self, cpu: Cpu, text: &Text<C>, totals: &mut [u32]) {
        self.row_len = text.columns().next_multiple_of(STRIPE);
        let (row_len, symbols) = (self.row_len, text.symbols);
        let table = room(&mut self.table, text.class_count() * row_len);
        match (C::as_bytes(symbols), table.first_chunk_mut()) {
            (Some(bytes), Some(table)) => count_bytes(table, bytes),
            _ => {
                let mut rows = [0; MAX_SYMBOLS];
                for (column, row) in rows[..text.columns()].iter_mut().enumerate() {
                    *row = (text.class(column) * row_len) as u32;
                }
                count_classes(table, &rows, symbols);
            }
        }
        if symbols.len() < table.len() / 16 {
            symbols
                .iter()
                .for_each(|&symbol| totals[symbol.into()] += 1);
        } else {
            cpu.run(
                #[inline(always)]
                || add_rows(table, row_len, totals),
            );
            totals[symbols[0].into()] += 1;
        }
    }

    /// The counts after a symbol of `class`, by column. The caller zeroes them.
    pub(super) fn row(&mut self, class: usize) -> &mut [u32] {
        &mut self.table[class * self.row_len..][..self.row_len]
    }
}

/// This is for the baseline instructions, as a 16-bit MOVBE would make each pair wait for the last.
#[inline(never)]
fn count_bytes(table: &mut [u32; 1 << 16], bytes: &[u8]) {
    let mut count = |bytes: &[u8]| {
        let pair = bytes
            .first_chunk()
            .map_or(0, |&pair| u16::from_be_bytes(pair));
        table[usize::from(pair)] += 1;
    };
    let mut rest = bytes;
    while let Some(nine) = rest.first_chunk::<9>() {
        (0..8).for_each(|at| count(&nine[at..]));
        rest = &rest[8..];
    }
    rest.windows(2).for_each(count);
}

#[inline(never)]
fn count_classes<C: Column>(table: &mut [u32], rows: &[u32; MAX_SYMBOLS], symbols: &[C]) {
    let row_of = |symbol: C| rows[symbol.into() % MAX_SYMBOLS] as usize;
    let mut row = row_of(symbols[0]);
    let mut count = |&symbol: &C| {
        table[row + symbol.into()] += 1;
        row = row_of(symbol);
    };
    let (eights, rest) = symbols[1..].as_chunks::<8>();
    for eight in eights {
        eight.iter().for_each(&mut count);
    }
    rest.iter().for_each(count);
}

#[inline(always)]
fn add_rows(table: &[u32], row_len: usize, totals: &mut [u32]) {
    let stripes = table.as_chunks::<STRIPE>().0;
    for (first, totals) in totals.chunks_mut(STRIPE).enumerate() {
        let mut sums = [0; STRIPE];
        for stripe in stripes[first..].iter().step_by(row_len / STRIPE) {
            sums = std::array::from_fn(|at| sums[at] + stripe[at]);
        }
        totals
            .iter_mut()
            .zip(sums)
            .for_each(|(total, sum)| *total = sum);
    }
}

/// Moves the counts that are not 0 from `counts`, which is by column, to `found`, by slot in `row`.
#[inline]
pub(super) fn drain(counts: &mut [u32], row: &[Cell], found: &mut Found) -> usize {
    collect(
        row.iter()
            .map(|cell| std::mem::take(&mut counts[usize::from(cell.column)])),
        found,
    )
}

/// Lists the counts that are not 0 with their places, and says how many there are.
#[inline(always)]
pub(super) fn collect(counts: impl Iterator<Item = u32>, found: &mut Found) -> usize {
    let mut len = 0;
    for (slot, count) in counts.enumerate() {
        found[len % found.len()] = (slot as u32, count);
        len += usize::from(count > 0);
    }
    len
}
