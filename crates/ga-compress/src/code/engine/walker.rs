//! Finds codewords by following the machine: one load gives a codeword and the next state's row.

use crate::code::model::{MAX_SYMBOLS, Model};
use crate::code::room;
use crate::code::text::Column;

/// Parts of a chunk in flight, which hide the time that each waits for its table.
const LANES: usize = 8;
/// The symbols in each of those. It is no power of two, so that the lanes do not compete for the
/// same sets of the cache.
const LANE_LEN: usize = 520;

/// The text takes only edges that have a codeword, so the table's other entries are never read,
/// and are left as they were.
#[derive(Default)]
pub(super) struct Walker {
    /// At a state's row plus a column: the next row, above the packer's entry.
    table: Vec<u64>,
    rows: Vec<u32>,
}

impl Walker {
    /// The symbols to take at a time: whole granules.
    pub(super) const CHUNK: usize = LANES * LANE_LEN;

    /// `columns` has the text's number for each symbol, and `entries` the packer's for each edge.
    pub(super) fn build(&mut self, model: &Model, columns: &[u16], entries: &[u32]) {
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
        let table = room(&mut self.table, end as usize);
        for (state, row) in model.states.iter().zip(&self.rows) {
            for (edge, &entry) in model.edges[state.edges()]
                .iter()
                .zip(&entries[state.edges()])
            {
                let next = u64::from(self.rows[usize::from(edge.next)]);
                table[(row + column(edge.symbol)) as usize] = next << 32 | u64::from(entry);
            }
        }
    }

    /// Fills `entries` with those of the first symbols of `text`. `state_at` gives the state at a
    /// place in it.
    #[inline(never)]
    pub(super) fn fill<C: Column>(
        &self,
        state_at: impl Fn(usize) -> usize,
        text: &[C],
        entries: &mut [u32],
    ) {
        let row_at = |place: usize| self.rows[state_at(place)] as usize;
        let table = &self.table[..];
        let step = |row: &mut usize, column: C| {
            let found = table[*row + column.column()];
            *row = (found >> 32) as usize;
            found as u32
        };
        let whole = entries.first_chunk_mut::<{ LANES * LANE_LEN }>();
        if let (Some(entries), Some(text)) = (whole, text.first_chunk::<{ LANES * LANE_LEN }>()) {
            let mut rows: [usize; LANES] = std::array::from_fn(|lane| row_at(lane * LANE_LEN));
            for place in 0..LANE_LEN {
                for (lane, row) in rows.iter_mut().enumerate() {
                    entries[lane * LANE_LEN + place] = step(row, text[lane * LANE_LEN + place]);
                }
            }
        } else {
            let mut row = row_at(0);
            for (entry, &column) in entries.iter_mut().zip(text) {
                *entry = step(&mut row, column);
            }
        }
    }
}

/// The state in which the symbol at `place` is coded. `symbols` has the model's for each column.
pub(super) fn state_at<C: Column>(
    model: &Model,
    symbols: &[u16],
    text: &[C],
    place: usize,
) -> usize {
    let from = place.saturating_sub(model.order());
    text[from..place]
        .iter()
        .fold(from % model.period, |state, &column| {
            let next = model.next(state, symbols[column.column()]);
            next.expect("a state lists every symbol that follows its context")
        })
}
