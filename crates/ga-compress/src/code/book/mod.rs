//! Codebooks: small order-1 codes of bytes, which are quick to store and to make ready.
//!
//! A book is a machine of up to 16 states, in which each byte leads to one state wherever it
//! stands. A state's *escape* spells the bytes that have no codeword of their own, so a book that
//! both sides hold can code any data. `docs/format-short.md` defines it.

mod fit;
mod run;
mod stored;

use ga_core::{Alphabet, Bits, Machine};

pub(crate) use fit::{Fitter, Plan};
pub(crate) use run::{Entries, Words};

pub(crate) const MAX_STATES: usize = 16;
/// The longest codeword. All decoding tables of a book then take 32 KiB.
const MAX_LEN: u8 = 10;
/// The symbol that is followed by a byte's eight bits.
const ESCAPE: u16 = 256;

#[derive(Clone, Copy, Default)]
struct Edge {
    symbol: u16,
    len: u8,
}

#[derive(Clone)]
pub(crate) struct Book {
    /// The state after each byte.
    next: [u8; 256],
    /// State after state, and by rising symbol within each. Each state's code is complete.
    edges: Vec<Edge>,
    /// Where each state's edges end.
    ends: Vec<usize>,
}

impl Default for Book {
    fn default() -> Self {
        Self {
            next: [0; 256],
            edges: Vec::new(),
            ends: Vec::new(),
        }
    }
}

/// Each number of `MAX_LEN` bits, with its bits in reverse order.
static REVERSED: [u16; 1 << MAX_LEN] = {
    let (mut table, mut index) = ([0; _], 0);
    while index < table.len() {
        table[index] = (index as u16).reverse_bits() >> (16 - MAX_LEN);
        index += 1;
    }
    table
};

impl Book {
    fn clear(&mut self) {
        self.edges.clear();
        self.ends.clear();
    }

    fn rows(&self) -> impl Iterator<Item = &[Edge]> {
        let starts = std::iter::once(&0).chain(&self.ends);
        (starts.zip(&self.ends)).map(|(&start, &end)| &self.edges[start..end])
    }

    /// The bits that name a state.
    fn state_bits(&self) -> u32 {
        usize::BITS - (self.ends.len() - 1).leading_zeros()
    }

    /// Whether each state has a codeword or an escape for every byte.
    pub(crate) fn is_open(&self) -> bool {
        self.rows()
            .all(|row| row.len() == 256 || row[row.len() - 1].symbol == ESCAPE)
    }

    /// The book as a machine for the bytes that are in `coded`, with each escape spelt out.
    pub(crate) fn machine(&self, coded: &[u8]) -> Machine<Vec<u8>> {
        let mut words = Words::default();
        words.set(self);
        let bytes = std::collections::BTreeSet::from_iter(coded.iter().copied());
        let build = || {
            let alphabet = Alphabet::new(bytes.iter().map(|&byte| vec![byte]))?;
            let mut builder = Machine::builder(alphabet, self.ends.len());
            for state in 0..self.ends.len() {
                for &byte in &bytes {
                    let next = self.next[usize::from(byte)];
                    let (code, len) = words.get(state as u8, byte);
                    if len <= run::MAX_WORD_LEN {
                        let bits = Bits::from_value(code.reverse_bits() >> (64 - len), len as _);
                        builder.transition(state, &vec![byte], bits, next.into())?;
                    }
                }
            }
            builder.build(0)
        };
        build().expect("a book is a valid machine")
    }
}

/// A state's edges in the order of their canonical codewords, which is by length.
struct Sorted {
    items: [u16; 512],
    /// Where the edges of each length end.
    ends: [usize; 16],
}

impl Sorted {
    /// Keeps the `item` of each edge of `row`.
    #[inline(always)]
    fn fill(&mut self, row: &[Edge], item: impl Fn(Edge) -> u16) {
        self.ends = [0; 16];
        row.iter()
            .for_each(|edge| self.ends[usize::from(edge.len) % 16] += 1);
        (self.ends.iter_mut()).fold(0, |start, count| start + std::mem::replace(count, start));
        for &edge in row {
            let end = &mut self.ends[usize::from(edge.len) % 16];
            self.items[*end % 512] = item(edge);
            *end += 1;
        }
    }

    /// Visits the items of one length, with their codewords, whose first bit is the lowest. `code` is
    /// the share of the code that the shorter ones take, and is kept up to date.
    #[inline(always)]
    fn visit(&self, len: usize, code: &mut usize, mut visit: impl FnMut(u16, usize)) {
        for &item in &self.items[self.ends[len - 1]..self.ends[len]] {
            visit(item, REVERSED[*code % REVERSED.len()].into());
            *code += REVERSED.len() >> len;
        }
    }
}

impl Default for Sorted {
    fn default() -> Self {
        Self {
            items: [0; _],
            ends: [0; _],
        }
    }
}
