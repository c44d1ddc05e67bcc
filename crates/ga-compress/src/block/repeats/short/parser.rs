//! The match finder for short blocks. It weighs each match against what its literals would cost.
//!
//! As in large blocks, one lookup of the string that runs just
//! past a match's end takes the place of trying many candidates at its start.

use std::hint::select_unpredictable as select;

use super::Window;
use super::dictionary::Dictionary;
use super::index::{Hash, Index};
use crate::Level;
use crate::block::call_filter;
use crate::block::repeats::sequences::{Buffers, Match, Parse, SequenceWriter};
use crate::block::repeats::symbols::{MIN_MATCH, RECENT};
use crate::code::matching::{match_len, match_start, word};
use crate::code::{Cpu, differences};

/// Candidates are ranked by their first so many bytes.
const RANKED: usize = 32;
/// Loads may pass the block's end by so many bytes, which are left from earlier blocks. Nothing may
/// depend on them.
const SLACK: usize = RANKED + 8;
/// Costs are in sixteenths of a bit.
const BIT: usize = 16;

// On slices of 13 ordinary files, of 4 to 256 KB, halving or doubling any of these saved under 0.5%.

/// About what the three symbols of a sequence take.
const MATCH_BITS: usize = 8 * BIT;
/// The step grows by one for every 2^`SKIP_LOG` bytes without a match.
const SKIP_LOG: u32 = 7;
/// How many of the last strings in a match go into the table.
const INSERTS: usize = 4;
const MOST_ENTRIES_LOG: u32 = 17;

/// How a block is to be parsed.
#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub(super) level: Level,
    pub(super) dictionary: Option<&'a Dictionary>,
    pub(super) is_filtered: bool,
    /// About the bits that 16 literals take.
    pub(super) literal_bits: usize,
}

#[derive(Default)]
pub(super) struct Parser {
    window: Window,
    entries: Vec<u32>,
    buffers: Buffers,
}

impl Parser {
    pub(super) fn parse(&mut self, cpu: Cpu, plain: &[u8], search: Search) -> Parse<'_> {
        self.window.load(search.dictionary);
        let (window, start, _) = self.window.open(plain.len());
        window[start..].copy_from_slice(plain);
        if search.is_filtered {
            call_filter::apply(&mut window[start..]);
        }
        let len = plain.len();
        match search.level {
            _ if start > 0 => cpu.run(
                #[inline(always)]
                move || self.run::<1, true>(len, search),
            ),
            Level::Fast => cpu.run(
                #[inline(always)]
                move || self.run::<1, false>(len, search),
            ),
            _ => cpu.run(
                #[inline(always)]
                move || self.run::<2, false>(len, search),
            ),
        }
    }

    #[inline(always)]
    fn run<const WAYS: usize, const HAS_CONTENT: bool>(
        &mut self,
        len: usize,
        search: Search,
    ) -> Parse<'_> {
        let (window, start, _) = self.window.open(len + SLACK);
        let (end, len_log) = (start + len, len.max(1).ilog2());
        // Beyond the first level of the cache, a table pays for being full.
        let entries_log = (len_log + u32::from(len_log < 13)).clamp(7, MOST_ENTRIES_LOG);
        self.entries.clear();
        self.entries.resize(1 << entries_log, 0);
        // Contexts make literals a little cheaper than their entropy says.
        let literal_bits = (search.literal_bits * 15 / 16).max(BIT / 2);
        // A shorter match would not pay at a usual offset.
        let hashed = ((MATCH_BITS + BIT * (len_log as usize + 5)) / literal_bits).clamp(4, 8);
        let hashed = if HAS_CONTENT { Index::HASHED } else { hashed };
        let mut out = SequenceWriter::new(&window[..end], &mut self.buffers);
        out.done = start;
        let mut finder = Finder::<WAYS, HAS_CONTENT> {
            window,
            end,
            rows: self.entries.as_chunks_mut().0,
            hash: Hash::new(entries_log - WAYS.ilog2(), hashed),
            hashed,
            content: search
                .dictionary
                .filter(|_| HAS_CONTENT)
                .map(Dictionary::index),
            literal_bits,
            // The first recent offsets reach this far back.
            at: start.max(4),
        };
        while let Some(mut found) = finder.find(&out) {
            while let Some(other) = finder.probe(found, &out) {
                let head = Match {
                    len: other.start.saturating_sub(found.start),
                    ..found
                };
                let start = found.end().max(other.start);
                let tail = Match {
                    start,
                    len: other.end() - start,
                    ..other
                };
                if finder.pays(head, out.recent) & finder.pays(tail, out.recent) {
                    out.push(found);
                    found = tail;
                } else if finder.saving(other, out.recent)
                    > finder.saving(found, out.recent) + BIT * head.len
                {
                    found = other;
                } else {
                    break;
                }
            }
            out.push(found);
            finder.pass_to(found.end());
        }
        out.finish()
    }
}

struct Finder<'a, const WAYS: usize, const HAS_CONTENT: bool> {
    window: &'a [u8],
    /// Where the block ends.
    end: usize,
    rows: &'a mut [[u32; WAYS]],
    hash: Hash,
    /// The length of the strings in the table.
    hashed: usize,
    content: Option<&'a Index>,
    /// What a literal costs.
    literal_bits: usize,
    /// The first position that may still be inserted.
    at: usize,
}

/// From the block's table, and from the content's.
type Candidates<const WAYS: usize> = ([u32; WAYS], [u32; Index::WAYS]);
type Recent = [usize; RECENT];

#[inline(always)]
fn offset_bits(offset: usize, [first, second, third]: Recent) -> usize {
    let is_recent = (offset == first) | (offset == second) | (offset == third);
    BIT * select(is_recent, 2, (offset as u32 | 4).ilog2() as usize)
}

impl<const WAYS: usize, const HAS_CONTENT: bool> Finder<'_, WAYS, HAS_CONTENT> {
    /// What a match saves, plus a constant that keeps it positive.
    #[inline(always)]
    fn saving(&self, found: Match, recent: Recent) -> usize {
        self.literal_bits * found.len + 32 * BIT - offset_bits(found.offset, recent)
    }

    #[inline(always)]
    fn pays(&self, found: Match, recent: Recent) -> bool {
        (self.saving(found, recent) > MATCH_BITS + 32 * BIT) & (found.len >= MIN_MATCH)
    }

    /// Inserts the string at `self.at`, which starts `word`, and gives its candidates.
    #[inline(always)]
    fn look_up(&mut self, word: u64) -> Candidates<WAYS> {
        let own = self.hash.insert(self.rows, word, self.at);
        self.at += 1;
        let content = self.content.filter(|_| HAS_CONTENT);
        (own, content.map_or([u32::MAX; _], |index| index.find(word)))
    }

    /// The match at `start` that saves the most. In place of candidates that fail their tags it tries
    /// recent offsets, which spares a branch.
    #[inline(always)]
    fn best(&self, start: usize, (own, content): Candidates<WAYS>, recent: Recent) -> Match {
        let chunk = |at: usize| {
            self.window[at..]
                .first_chunk::<RANKED>()
                .expect("the window has slack")
        };
        let (here, mut best) = (chunk(start), 0u64);
        let content = &content[..if HAS_CONTENT { Index::WAYS } else { 0 }];
        for (way, &position) in own.iter().chain(content).enumerate() {
            let position = position as usize;
            let offset = select(
                position < start,
                start.wrapping_sub(position),
                recent[(way + 1) % RECENT],
            );
            let same = differences(here, chunk(start - offset)).trailing_zeros() as usize;
            let len = same.min(self.end - start);
            let saving = self.saving(Match { start, len, offset }, recent);
            best = best.max((saving as u64) << 40 | (len as u64) << 32 | offset as u64);
        }
        let (mut len, offset) = (usize::from((best >> 32) as u8), best as u32 as usize);
        if len == RANKED {
            len = (len + match_len(self.window, start + len, offset)).min(self.end - start);
        }
        Match { start, len, offset }
    }

    /// Moves on to the next match that pays.
    #[inline(always)]
    fn find(&mut self, out: &SequenceWriter) -> Option<Match> {
        let latest = out.recent[0];
        while self.at + self.hashed < self.end {
            // Two positions a turn halve the branches.
            let at = self.at;
            let (here, next) = self.words(at);
            let changes = here ^ word(self.window, at - latest);
            let repeats = [changes as u32 == 0, (changes >> 8) as u32 == 0];
            let rows = [self.look_up(here), self.look_up(next)];
            let is_first = repeats[0] | is_any_known(rows[0], at);
            if is_first | repeats[1] | is_any_known(rows[1], at) {
                let (mut row, start) = (
                    select(is_first, rows[0], rows[1]),
                    at + usize::from(!is_first),
                );
                let oldest = &mut row.0[WAYS - 1];
                *oldest = select(
                    repeats[usize::from(!is_first)],
                    (start - latest) as u32,
                    *oldest,
                );
                let found = self.best(start, row, out.recent);
                let found = self.extend_back(found, out.done);
                if self.pays(found, out.recent) {
                    return Some(found);
                }
            }
            self.at += (at - out.done) >> SKIP_LOG;
        }
        None
    }

    /// The words at `at` and one byte on.
    #[inline(always)]
    fn words(&self, at: usize) -> (u64, u64) {
        let bytes = &self.window[at..][..9];
        (word(bytes, 0), word(bytes, 1))
    }

    /// The best match for the string that runs just past the end of `found`.
    #[inline(always)]
    fn probe(&mut self, found: Match, out: &SequenceWriter) -> Option<Match> {
        let at = (found.end() + 1)
            .saturating_sub(self.hashed)
            .max(self.at)
            .max(found.start);
        if at + self.hashed > self.end || at > found.end() {
            return None;
        }
        // The next search starts there, unless this one succeeds.
        let (here, next) = self.words(found.end());
        self.hash.prefetch(self.rows, here);
        self.hash.prefetch(self.rows, next);
        // Inserting the strings on the way saved 0.3%, and took a twentieth of the time.
        self.at = at;
        let candidates = self.look_up(word(self.window, at));
        if !is_any_known(candidates, at) {
            return None;
        }
        let other = self.best(at, candidates, out.recent);
        Some(self.extend_back(other, out.done)).filter(|other| other.end() > found.end())
    }

    /// Moves to `end`, and inserts the last strings on the way. Earlier ones are mostly known.
    #[inline(always)]
    fn pass_to(&mut self, end: usize) {
        let last = end.min(self.end + 1 - self.hashed);
        let first = self.at.max(last.saturating_sub(INSERTS));
        for (bytes, at) in self.window[first.min(last)..last + 7]
            .windows(8)
            .zip(first..)
        {
            self.hash.insert(self.rows, word(bytes, 0), at);
        }
        self.at = self.at.max(end);
    }

    #[inline(always)]
    fn extend_back(&self, found: Match, limit: usize) -> Match {
        let start = match_start(self.window, found.start, found.offset, limit);
        Match {
            start,
            len: found.end() - start,
            ..found
        }
    }
}

#[inline(always)]
fn is_any_known<const WAYS: usize>((own, content): Candidates<WAYS>, at: usize) -> bool {
    (own.into_iter().chain(content).fold(u32::MAX, u32::min) as usize) < at
}
