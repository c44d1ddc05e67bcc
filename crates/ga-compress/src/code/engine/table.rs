//! Decoding tables. One load gives up to four bytes, the bits that they used, and the next table.
//!
//! Each state has a table. Frequent states get wider ones, so that one lookup decodes more. A
//! codeword that is longer than its table is wide goes through an entry that emits nothing, so the
//! decoding loop has no branch.

use std::ops::Range;

use super::entry::{CAPACITY, Entry, UNIT};
use super::layout::Layout;
use super::multi_symbol::{MultiSymbol, SPILL, repeat};
use super::widths::{Widths, compact_bits};
use crate::code::model::{MAX_LEN, Model, Word, assign_words};
use crate::code::room;

/// A table for the `words` that begin with the same `depth` bits.
#[derive(Clone)]
struct Job {
    table: Entry,
    words: Range<usize>,
    depth: u32,
}

/// Every entry in use emits at most 4 bytes, uses 1 to [`MAX_INDEX`](super::entry::MAX_INDEX) bits,
/// and leads to a whole table of entries in use. The kernels' safety rests on that.
#[derive(Default)]
pub(super) struct Tables {
    entries: Vec<Entry>,
    /// How many of the entries are in use. The rest are left over from earlier tables.
    len: usize,
    layout: Layout,
    multi_symbol: MultiSymbol,
    overflows: Vec<Job>,
}

impl Tables {
    /// The entries in use.
    pub(super) fn entries(&self) -> &[Entry] {
        &self.entries[..self.len]
    }

    pub(super) fn link(&self, state: usize) -> Entry {
        self.layout.links[state]
    }

    /// The state whose table `entry` leads to.
    pub(super) fn state(&self, entry: Entry) -> Option<usize> {
        self.layout
            .links
            .binary_search_by_key(&entry.start(), |link| link.start())
            .ok()
    }

    pub(super) fn words(&self, state: usize) -> &[Word] {
        self.layout.words(state)
    }

    /// Frees what only building and [`words`](Self::words) need.
    pub(super) fn shrink(&mut self) {
        (self.multi_symbol, self.overflows, self.layout.words) = Default::default();
        self.entries.shrink_to_fit();
    }

    /// Builds the tables for decoding `symbols` symbols. If they would be too large it gives
    /// `false`, and only [`words`](Self::words) can be used.
    #[inline(always)]
    pub(super) fn build(&mut self, model: &Model, symbols: usize) -> bool {
        self.len = 0;
        let mut end = self.lay_out(model, symbols);
        if !self.reserve(end) {
            return false;
        }
        self.entries[..UNIT].fill(Entry::TRAP);
        self.multi_symbol.prepare();
        self.overflows.clear();
        // Tables are filled in rising order, since a fill may spill into the next one.
        for state in 0..model.states.len() {
            let (table, words) = (self.layout.links[state], self.layout.row(state));
            self.fill(
                model,
                Job {
                    table,
                    words,
                    depth: 0,
                },
                self.multi_symbol.has(state),
                &mut end,
            );
        }
        let mut next = 0;
        while let Some(job) = self.overflows.get(next).cloned() {
            if !self.reserve(end) {
                return false;
            }
            self.fill(model, job, false, &mut end);
            next += 1;
        }
        debug_assert!(self.entries[..end].iter().all(|entry| entry.is_sound(end)));
        self.len = end;
        true
    }

    #[inline(always)]
    fn reserve(&mut self, end: usize) -> bool {
        if end <= CAPACITY && self.entries.len() < end + SPILL {
            self.entries.resize(end + SPILL, Entry::TRAP);
        }
        end <= CAPACITY
    }

    /// Sorts the codewords and places each state's table. Gives the end of the last.
    #[inline(always)]
    fn lay_out(&mut self, model: &Model, symbols: usize) -> usize {
        let Layout { links, rows, words } = &mut self.layout;
        let words = room(words, model.edges.len());
        rows.clear();
        let mut first = 0;
        for state in &model.states {
            let count = assign_words(&model.edges[state.edges()], &mut words[first..]);
            rows.push(first as u32..(first + count) as u32);
            first += count;
        }
        let row = |row: &Range<u32>| &words[row.start as usize..row.end as usize];
        let states = model.states.iter().zip(rows.iter().map(row));
        let widths = Widths::new(model, symbols, states.clone());

        links.clear();
        self.multi_symbol.clear();
        let mut end = UNIT;
        for (state, words) in states {
            let (bits, multi_symbol) = widths.of(state, words);
            self.multi_symbol.add_state(
                words
                    .first()
                    .filter(|_| multi_symbol)
                    .map(|word| (bits, word)),
            );
            links.push(Entry::to(end, bits));
            end += 1 << bits;
        }
        end
    }

    /// Fills one table. Tables for its long codewords go at `end`.
    #[inline(always)]
    fn fill(&mut self, model: &Model, job: Job, chain: bool, end: &mut usize) {
        let bits = job.table.index_bits();
        let (layout, reach) = (&self.layout, job.depth + bits);
        let words = &layout.words[job.words.clone()];
        let table = &mut self.entries[job.table.start()..];
        let (mut at, mut done) = (0, 0);
        for word in words {
            let Some(spare) = reach.checked_sub(word.len.into()) else {
                break;
            };
            let entry = Entry::emit(model, word, 0).using(bits - spare);
            if !(chain
                && Some(word.symbol) != model.escape
                && self.multi_symbol.follow(
                    model,
                    layout,
                    &mut table[at..],
                    entry,
                    word.next,
                    spare,
                ))
            {
                repeat(
                    &mut table[at..],
                    entry + layout.links[usize::from(word.next)],
                    spare,
                );
            }
            at += 1 << spare;
            done += 1;
        }
        let prefix = |word: &Word| word.padded >> (u32::from(MAX_LEN) - reach);
        let mut first = job.words.start + done;
        for words in words[done..].chunk_by(|a, b| prefix(a) == prefix(b)) {
            let overflow = Entry::to(*end, compact_bits(words, reach));
            *end += 1 << overflow.index_bits();
            self.overflows.push(Job {
                table: overflow,
                words: first..first + words.len(),
                depth: reach,
            });
            first += words.len();
            table[at] = overflow.using(bits);
            at += 1;
        }
        if at < 1 << bits {
            table[at..1 << bits].fill(Entry::TRAP);
        }
    }
}
