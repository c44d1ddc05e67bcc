//! Decoding tables. One load gives up to four bytes, the bits that they used, and the next table.
//!
//! Each state has a table, as wide as the state is busy. A codeword that is longer than its table
//! is wide goes through an entry that emits nothing, so the decoding loop has no branch.

use std::ops::Range;

use crate::adaptive::model::{HEAT_BASE, MAX_LEN, MAX_WIDTH, Model, Word, assign_words};

/// The most bits that index a table, and so that one entry can use.
pub(super) const MAX_INDEX: u32 = 11;
/// The fewest. Tables start at multiples of the smallest one's size.
const MIN_INDEX: u32 = 3;
const UNIT: usize = 1 << MIN_INDEX;
/// What an entry's 17 bits of address can reach.
const CAPACITY: usize = UNIT << 17;

/// From the top: 32 bits of output; 17 for the next table's start; 3 for the count of bytes; 6 for
/// the bits used; 6 for the shift that leaves the next table's index.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Entry(u64);

impl Entry {
    /// Where bits that are no codeword lead. It never leads out, and it emits, so that loops end.
    const TRAP: Self = Self(Self::to(0, MIN_INDEX).0 | 4 << 12);

    /// An entry that only leads to the table at `start`.
    const fn to(start: usize, index_bits: u32) -> Self {
        Self(((start / UNIT) as u64) << 15 | (64 - index_bits) as u64)
    }

    /// What this entry does, without where it leads.
    fn effect(self) -> u64 {
        self.0 & 0xffff_ffff_0000_7fc0
    }

    fn using(self, bits: u32) -> Self {
        Self(self.0 + (u64::from(bits) << 6))
    }

    #[inline(always)]
    pub(super) fn start(self) -> usize {
        (self.0 as u32 >> 15) as usize * UNIT
    }

    fn index_bits(self) -> u32 {
        64 - self.0 as u32 % 64
    }

    /// The place of the entry for `bits` in the table that this one leads to.
    #[inline(always)]
    pub(super) fn next(self, bits: u64) -> usize {
        self.start() + bits.wrapping_shr(self.0 as u32) as usize
    }

    #[inline(always)]
    pub(super) fn used(self) -> u32 {
        (self.0 >> 6) as u32 % 64
    }

    #[inline(always)]
    pub(super) fn count(self) -> usize {
        (self.0 >> 12) as usize % 8
    }

    #[inline(always)]
    pub(super) fn bytes(self) -> [u8; 4] {
        ((self.0 >> 32) as u32).to_le_bytes()
    }
}

/// A table for the `words` that begin with the same `depth` bits.
struct Overflow {
    table: Entry,
    words: Range<usize>,
    depth: u32,
}

/// Every entry in use emits at most 4 bytes, uses at most [`MAX_INDEX`] bits, and leads to a whole
/// table of entries in use. The kernel's safety rests on that.
#[derive(Default)]
pub(super) struct Tables {
    entries: Vec<Entry>,
    /// For each state, the entry that leads to its table.
    doors: Vec<Entry>,
    /// For each state, its codewords in rising order.
    rows: Vec<Range<u32>>,
    words: Vec<Word>,
    overflows: Vec<Overflow>,
}

impl Tables {
    pub(super) fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub(super) fn door(&self, state: usize) -> Entry {
        self.doors[state]
    }

    /// The state whose table `entry` leads to.
    pub(super) fn state(&self, entry: Entry) -> Option<usize> {
        self.doors
            .binary_search_by_key(&entry.start(), |door| door.start())
            .ok()
    }

    pub(super) fn words(&self, state: usize) -> &[Word] {
        let row = &self.rows[state];
        &self.words[row.start as usize..row.end as usize]
    }

    /// Builds the tables for decoding `symbols` symbols. If they would be too large it gives
    /// `false`, and only [`words`](Self::words) can be used.
    #[inline(always)]
    pub(super) fn build(&mut self, model: &Model, symbols: usize) -> bool {
        let mut end = self.lay_out(model, symbols);
        if !self.reserve(end) {
            return false;
        }
        self.entries[..UNIT].fill(Entry::TRAP);
        self.overflows.clear();
        // Tables are filled in rising order, since a fill may spill into the next one.
        for state in 0..self.doors.len() {
            let (table, row) = (self.doors[state], self.rows[state].clone());
            let words = row.start as usize..row.end as usize;
            self.fill(
                model,
                &Overflow {
                    table,
                    words,
                    depth: 0,
                },
                &mut end,
            );
        }
        let mut next = 0;
        while let Some(overflow) = self.overflows.get(next) {
            let overflow = Overflow {
                words: overflow.words.clone(),
                ..*overflow
            };
            if !self.reserve(end) {
                return false;
            }
            self.fill(model, &overflow, &mut end);
            next += 1;
        }
        true
    }

    fn reserve(&mut self, end: usize) -> bool {
        if end <= CAPACITY && self.entries.len() < end + UNIT {
            self.entries.resize(end + UNIT, Entry::TRAP);
        }
        end <= CAPACITY
    }

    /// Sorts the codewords and places each state's table. Gives the end of the last.
    #[inline(always)]
    fn lay_out(&mut self, model: &Model, symbols: usize) -> usize {
        let visits = |heat: u8| {
            if heat > 0 {
                1u64 << (u32::from(heat) + HEAT_BASE)
            } else {
                0
            }
        };
        // Heat that the message's length cannot account for must not buy large tables.
        let honest = model
            .states
            .iter()
            .map(|state| visits(state.heat))
            .sum::<u64>()
            <= symbols as u64;
        if self.words.len() < model.edges.len() {
            self.words.resize(model.edges.len(), Word::default());
        }
        self.doors.clear();
        self.rows.clear();
        let (mut end, mut first) = (UNIT, 0);
        for state in &model.states {
            let count = assign_words(&model.edges[state.edges()], &mut self.words[first..]);
            let words = &self.words[first..first + count];
            self.rows.push(first as u32..(first + count) as u32);
            first += count;
            let longest = words.last().map_or(0, |word| word.len.into());
            let useful = if 2 * model.width <= MAX_WIDTH {
                MAX_INDEX
            } else {
                longest.min(MAX_INDEX)
            };
            let earned = if honest {
                (u32::from(state.heat) + HEAT_BASE).saturating_sub(5)
            } else {
                0
            };
            let bits = snug_bits(words, 0).max(earned.min(useful).min(11));
            self.doors.push(Entry::to(end, bits));
            end += 1 << bits;
        }
        end
    }

    /// Fills one table. Tables for its long codewords go at `end`.
    #[inline(always)]
    fn fill(&mut self, model: &Model, job: &Overflow, end: &mut usize) {
        let bits = job.table.index_bits();
        let (words, mut at) = (&self.words[job.words.clone()], job.table.start());
        let table_end = at + (1 << bits);
        let filler = Filler {
            model,
            doors: &self.doors,
            rows: &self.rows,
            words: &self.words,
        };
        let reach = job.depth + bits;
        let chain = job.depth == 0 && 2 * model.width <= MAX_WIDTH && bits > snug_bits(words, 0);
        let mut done = 0;
        for word in words.iter().take_while(|word| u32::from(word.len) <= reach) {
            let spare = reach - u32::from(word.len);
            let entry = filler.append(0, word).using(bits - spare);
            if chain {
                filler.chain(&mut self.entries, at, entry, word.next, spare);
            } else {
                repeat(&mut self.entries, at, entry, spare);
            }
            at += 1 << spare;
            done += 1;
        }
        let prefix = |word: &Word| word.padded >> (u32::from(MAX_LEN) - reach);
        let mut first = job.words.start + done;
        for words in words[done..].chunk_by(|a, b| prefix(a) == prefix(b)) {
            let table = Entry::to(*end, snug_bits(words, reach));
            *end += 1 << table.index_bits();
            self.overflows.push(Overflow {
                table,
                words: first..first + words.len(),
                depth: reach,
            });
            first += words.len();
            self.entries[at] = table.using(bits);
            at += 1;
        }
        self.entries[at..table_end].fill(Entry::TRAP);
    }
}

/// The width of a table that is about as large as the list of `words`, less their first `depth` bits.
#[inline(always)]
fn snug_bits(words: &[Word], depth: u32) -> u32 {
    let longest = words.last().map_or(0, |word| u32::from(word.len) - depth);
    let roomy = (words.len() | 1).ilog2() + 2;
    longest.min(roomy).clamp(MIN_INDEX, MAX_INDEX)
}

/// Writes `2^bits` copies of `entry`, and perhaps up to three more.
#[inline(always)]
fn repeat(entries: &mut [Entry], at: usize, entry: Entry, bits: u32) {
    entries[at..at + 4].fill(entry);
    if bits > 2 {
        for entries in entries[at + 4..at + (1 << bits)].as_chunks_mut::<4>().0 {
            *entries = [entry; 4];
        }
    }
}

struct Filler<'a> {
    model: &'a Model,
    doors: &'a [Entry],
    rows: &'a [Range<u32>],
    words: &'a [Word],
}

impl Filler<'_> {
    /// The entry that has `effect` and then emits the symbol of `word`.
    #[inline(always)]
    fn append(&self, effect: u64, word: &Word) -> Entry {
        let bytes = u64::from(self.model.symbols[usize::from(word.symbol)]);
        let emitted = bytes << (32 + 8 * Entry(effect).count()) | (self.model.width as u64) << 12;
        Entry(effect + emitted + self.doors[usize::from(word.next)].0)
    }

    /// Fills the `2^spare` places at `at` with `entry`, which ends in `state`, followed by each
    /// codeword of that state that fits in the spare bits, and so on while there is room.
    #[inline(always)]
    fn chain(&self, entries: &mut [Entry], at: usize, entry: Entry, state: u16, spare: u32) {
        let room = |entry: Entry| entry.count() + self.model.width <= MAX_WIDTH;
        self.extend(
            entries,
            at,
            entry,
            state,
            spare,
            #[inline(always)]
            |entries, at, entry, state, spare| {
                if !room(entry) {
                    return repeat(entries, at, entry, spare);
                }
                self.extend(
                    entries,
                    at,
                    entry,
                    state,
                    spare,
                    #[inline(always)]
                    |entries, at, entry, state, spare| {
                        self.extend(
                            entries,
                            at,
                            entry,
                            state,
                            spare,
                            #[inline(always)]
                            |entries, at, entry, _, spare| {
                                repeat(entries, at, entry, spare);
                            },
                        );
                    },
                );
            },
        );
    }

    /// One step of [`chain`](Self::chain); `then` takes the rest.
    #[inline(always)]
    fn extend(
        &self,
        entries: &mut [Entry],
        mut at: usize,
        entry: Entry,
        state: u16,
        spare: u32,
        then: impl Fn(&mut [Entry], usize, Entry, u16, u32),
    ) {
        let end = at + (1 << spare);
        let row = &self.rows[usize::from(state)];
        for word in &self.words[row.start as usize..row.end as usize] {
            let Some(left) = spare.checked_sub(word.len.into()) else {
                break;
            };
            then(
                entries,
                at,
                self.append(entry.effect(), word).using(word.len.into()),
                word.next,
                left,
            );
            at += 1 << left;
        }
        entries[at..at + 4].fill(entry);
        while at + 4 < end {
            at += 4;
            entries[at..at + 4].fill(entry);
        }
    }
}
