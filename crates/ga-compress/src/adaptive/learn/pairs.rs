//! Counts of neighbouring symbols, which are all that an order-1 code needs.

use super::tree::Cell;
use super::{Column, Text};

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
            _ => for_each_pair(text.symbols, |[before, symbol]| {
                table[text.class(before.into()) * self.columns + symbol.into()] += 1;
            }),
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

/// Moves the counts that are not 0 from `counts`, by column, to `found`, by slot in `row`.
#[inline]
pub(super) fn drain<'a>(
    counts: &mut [u32],
    row: &[Cell],
    found: &'a mut [(u32, u32)],
) -> &'a [(u32, u32)] {
    let mut len = 0;
    for (cell, slot) in row.iter().zip(0..) {
        let count = std::mem::take(&mut counts[usize::from(cell.column)]);
        found[len] = (slot, count);
        len += usize::from(count > 0);
    }
    &found[..len]
}
