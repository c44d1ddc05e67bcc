//! Counts of neighbouring symbols, which are all that an order-1 code needs.

use super::tree::Cell;
use super::{Column, Found, Text};
use crate::adaptive::model::MAX_SYMBOLS;

/// A row of counts for each class of previous symbol. It is all zeros between uses, since
/// clearing what was read is cheaper than clearing the table.
#[derive(Default)]
pub(super) struct Pairs {
    table: Vec<u32>,
    columns: usize,
}

impl Pairs {
    /// Counts the pairs of `text`, which is not empty, and adds up its symbols in `totals`.
    pub(super) fn count<C: Column>(&mut self, text: &Text<C>, totals: &mut [u32]) {
        self.columns = text.columns();
        let size = text.class_count() * self.columns;
        if self.table.len() < size {
            self.table = vec![0; size];
        }
        let table = &mut self.table[..size];
        match (C::as_bytes(text.symbols), table.first_chunk_mut()) {
            (Some(bytes), Some(table)) => for_each_pair(bytes, |pair| count_bytes(table, pair)),
            _ => {
                let mut rows = [0; MAX_SYMBOLS];
                for (column, row) in rows[..self.columns].iter_mut().enumerate() {
                    *row = (text.class(column) * self.columns) as u32;
                }
                count_classes(table, &rows, text.symbols);
            }
        }
        if text.symbols.len() < size / 8 {
            for &symbol in text.symbols {
                totals[symbol.into()] += 1;
            }
        } else {
            totals[text.symbols[0].into()] += 1;
            for row in table.chunks_exact(self.columns) {
                for (total, count) in totals.iter_mut().zip(row) {
                    *total += count;
                }
            }
        }
    }

    /// The counts after a symbol of `class`, by column. The caller zeroes them.
    pub(super) fn row(&mut self, class: usize) -> &mut [u32] {
        &mut self.table[class * self.columns..][..self.columns]
    }
}

#[inline(always)]
fn count_bytes(table: &mut [u32; 1 << 16], pair: [u8; 2]) {
    let count = &mut table[usize::from(u16::from_be_bytes(pair))];
    *count = count.wrapping_add(1);
}

#[inline(never)]
fn count_classes<C: Column>(table: &mut [u32], rows: &[u32; MAX_SYMBOLS], symbols: &[C]) {
    for_each_pair(symbols, |[before, symbol]| {
        table[rows[before.into() % MAX_SYMBOLS] as usize + symbol.into()] += 1;
    });
}

/// Visits four quarters of the text in turn, since neighbouring pairs are often equal and would
/// wait for each other's count.
#[inline(always)]
fn for_each_pair<C: Copy>(symbols: &[C], mut visit: impl FnMut([C; 2])) {
    let quarter = (symbols.len() - 1) / 4;
    let [a, b, c, d] = [0, 1, 2, 3].map(|part| symbols[part * quarter..][..=quarter].windows(2));
    let mut pair = |pair: &[C]| visit([pair[0], pair[1]]);
    for (((a, b), c), d) in a.zip(b).zip(c).zip(d) {
        pair(a);
        pair(b);
        pair(c);
        pair(d);
    }
    symbols[4 * quarter..].windows(2).for_each(pair);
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
