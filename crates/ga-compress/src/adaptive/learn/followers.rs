//! The places where each edge of the newest states is taken, and the symbols that come next.
//!
//! This is a radix sort of the text's positions by context, one symbol deeper each round. Only
//! positions whose context has just grown take part, so later rounds get cheaper.

use std::ops::Range;

use super::tree::Tree;
use super::{COLUMN_BITS, COLUMN_MASK, Column, Text};
use crate::adaptive::model::MAX_SYMBOLS;

#[derive(Default)]
pub(super) struct Followers {
    /// Edge after edge: a position above the symbol that stands there.
    items: Vec<u32>,
    /// The items of each of the newest cells, from `first_cell` on.
    spans: Vec<Range<u32>>,
    first_cell: usize,
    old_items: Vec<u32>,
    old_spans: Vec<Range<u32>>,
    cursors: Vec<u32>,
}

impl Followers {
    pub(super) fn count(&self, cell: usize) -> usize {
        self.spans[cell - self.first_cell].len()
    }

    /// Counts the symbols after `cell`, by column.
    pub(super) fn tally(&self, cell: usize, counts: &mut [u32; MAX_SYMBOLS]) {
        let span = &self.spans[cell - self.first_cell];
        for item in &self.items[span.start as usize..span.end as usize] {
            counts[(item & COLUMN_MASK) as usize] += 1;
        }
    }

    /// Makes an empty span with room for each cell from `first_cell` on.
    fn lay_out(&mut self, tree: &Tree, first_cell: usize) {
        self.first_cell = first_cell;
        self.spans.clear();
        let mut end = 0;
        self.spans
            .extend(tree.cells[first_cell..].iter().map(|cell| {
                end += cell.count;
                end - cell.count..end - cell.count
            }));
        if self.items.len() < end as usize {
            self.items.resize(end as usize, 0);
        }
    }

    /// Sorts the whole text by the tree's edges, where the tree has one level, or one root and
    /// one more level.
    pub(super) fn sort_text<C: Column>(&mut self, text: &Text<C>, tree: &Tree) {
        self.lay_out(tree, 0);
        let columns = text.columns();
        self.cursors
            .resize(self.cursors.len().max(tree.nodes.len() * columns), 0);
        let places = tree.nodes.iter().enumerate().flat_map(|(node, cells)| {
            let place = move |cell: usize| node * columns + usize::from(tree.cells[cell].column);
            cells.cells().map(move |cell| (cell, place(cell)))
        });
        for (cell, place) in places.clone() {
            self.cursors[place] = self.spans[cell].start;
        }

        let (items, cursors) = (&mut self.items[..], &mut self.cursors[..]);
        let mut put = |row: usize, symbol: C, position: u32, follower: C| {
            let cursor = &mut cursors[row + symbol.into()];
            items[*cursor as usize] = position << COLUMN_BITS | follower.into() as u32;
            *cursor += 1;
        };
        let pairs = text.symbols.windows(2).zip(1..);
        let mut row = 0;
        if tree.period == 1 {
            let mut rows = [0; MAX_SYMBOLS];
            for cell in tree.row(0) {
                rows[usize::from(cell.column)] = cell.next * columns as u32;
            }
            for (pair, position) in pairs {
                put(row, pair[0], position, pair[1]);
                row = rows[pair[0].into() % MAX_SYMBOLS] as usize;
            }
        } else {
            for (pair, position) in pairs {
                put(row, pair[0], position, pair[1]);
                row = if row + columns == tree.period * columns {
                    0
                } else {
                    row + columns
                };
            }
        }

        for (cell, place) in places {
            self.spans[cell].end = self.cursors[place];
        }
    }

    /// Goes one symbol on. `moves` has each new node, in order, with the cells that lead to it;
    /// the new nodes' cells begin at `first_cell`.
    pub(super) fn advance<C: Column>(
        &mut self,
        text: &Text<C>,
        tree: &Tree,
        moves: &[(u32, u32)],
        first_cell: usize,
    ) {
        std::mem::swap(&mut self.items, &mut self.old_items);
        std::mem::swap(&mut self.spans, &mut self.old_spans);
        let old_first = self.first_cell;
        self.lay_out(tree, first_cell);
        let mut cursors = [0; MAX_SYMBOLS];
        for moves in moves.chunk_by(|a, b| a.0 == b.0) {
            let node = tree.nodes[moves[0].0 as usize];
            let spans = &mut self.spans[node.first as usize - first_cell..];
            let row = &tree.cells[node.cells()];
            for (cell, span) in row.iter().zip(&*spans) {
                cursors[usize::from(cell.column)] = span.start;
            }
            for &(_, cell) in moves {
                let span = &self.old_spans[cell as usize - old_first];
                for item in &self.old_items[span.start as usize..span.end as usize] {
                    let position = (item >> COLUMN_BITS) + 1;
                    if let Some(&follower) = text.symbols.get(position as usize) {
                        let cursor = &mut cursors[(item & COLUMN_MASK) as usize];
                        self.items[*cursor as usize] =
                            position << COLUMN_BITS | follower.into() as u32;
                        *cursor += 1;
                    }
                }
            }
            for (cell, span) in row.iter().zip(spans) {
                span.end = cursors[usize::from(cell.column)];
            }
        }
    }
}
