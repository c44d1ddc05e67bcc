//! The match finder: parses a block into literals and matches.
//!
//! It takes the first match that it meets, and then looks up the string that runs just past that
//! match's end. Any candidate for that string reaches further, so one lookup does the work of
//! trying many candidates at the start.

use std::hint::select_unpredictable as select;

use super::sequences::{Buffers, Match, Parse, SequenceWriter};
use super::table::{Candidate, MAX_HASHED, Table};
use crate::Level;
use crate::code::Cpu;
use crate::code::matching::{match_len, match_start, word};

/// No search starts within so many bytes of the block's end, so that every load is in the block.
const MARGIN: usize = MAX_HASHED + 8;
/// A second match is kept beside the first only if it starts and ends this many bytes later.
const LEAST_SHIFT: usize = 10;
/// Where nothing matches, the step grows by up to twice this many bytes.
const MOST_SKIP: usize = 8;
/// About what a matched byte saves, in bits, when two matches are compared.
const BYTE_BITS: usize = 3;

/// Up to this many bytes the default level searches as the best does. Learning takes most of the
/// time there, and the stored models weigh more.
const SMALL_BLOCK: usize = 256 << 10;

/// How hard a level looks.
struct Strategy {
    /// The table has at most 2^`hash_log` entries, of four bytes each.
    hash_log: u32,
    /// Two neighbouring positions are looked up in every `step` bytes.
    step: usize,
    /// The step grows by one for every 2^`skip_log` bytes without a match.
    skip_log: u32,
    /// How many recent offsets are tried, and the bytes that they must match, at most 7.
    recent: usize,
    recent_len: usize,
    /// How many bytes past a match's end the string reaches that is looked up to improve on it.
    overshoot: usize,
    /// How many positions at each end of a match go into the table, and the bytes between them.
    inserts: usize,
    insert_step: usize,
}

const FAST: Strategy = Strategy {
    hash_log: 16,
    step: 4,
    skip_log: 6,
    recent: 1,
    recent_len: 7,
    overshoot: 3,
    inserts: 0,
    insert_step: 3,
};
const DEFAULT: Strategy = Strategy {
    hash_log: 18,
    step: 3,
    skip_log: 7,
    recent: 3,
    recent_len: 5,
    overshoot: 2,
    inserts: 1,
    insert_step: 3,
};
const BEST: Strategy = Strategy {
    hash_log: 21,
    step: 2,
    skip_log: 9,
    recent: 3,
    recent_len: 4,
    overshoot: 1,
    inserts: 8,
    insert_step: 1,
};

/// Scratch space for parsing.
#[derive(Default)]
pub(super) struct Parser {
    pub(super) cpu: Cpu,
    entries: Vec<u32>,
    buffers: Buffers,
}

impl Parser {
    /// A match at a new offset has at least `min_match` bytes, from 4 to [`MAX_HASHED`].
    pub(super) fn parse<'a>(
        &'a mut self,
        level: Level,
        plain: &[u8],
        min_match: usize,
    ) -> Parse<'a> {
        if level == Level::Default && plain.len() > SMALL_BLOCK {
            return self.parse_within(DEFAULT.hash_log, plain, min_match);
        }
        let (cpu, entries, buffers) = (self.cpu, &mut self.entries, &mut self.buffers);
        match level {
            Level::Fast => cpu.run(
                #[inline(always)]
                move || parse::<1>(FAST, plain, min_match, entries, buffers),
            ),

            Level::Default | Level::Best => cpu.run(
                #[inline(always)]
                move || parse::<8>(BEST, plain, min_match, entries, buffers),
            ),
        }
    }

    /// Parses as the default level does a large block, with at most 2^`hash_log` entries.
    pub(super) fn parse_within(
        &mut self,
        hash_log: u32,
        plain: &[u8],
        min_match: usize,
    ) -> Parse<'_> {
        let (entries, buffers) = (&mut self.entries, &mut self.buffers);
        self.cpu.run(
            #[inline(always)]
            move || {
                parse::<2>(
                    Strategy {
                        hash_log,
                        ..DEFAULT
                    },
                    plain,
                    min_match,
                    entries,
                    buffers,
                )
            },
        )
    }
}

#[inline(always)]
fn parse<'a, const WAYS: usize>(
    strategy: Strategy,
    plain: &[u8],
    min_match: usize,
    entries: &mut Vec<u32>,
    buffers: &'a mut Buffers,
) -> Parse<'a> {
    let mut out = SequenceWriter::new(plain, buffers);
    let mut finder = Finder::<WAYS> {
        table: Table::new(plain, entries, strategy.hash_log, min_match),
        strategy,
        plain,
        min_match,
        // The first recent offsets reach this far back.
        at: 4,
        end: plain.len().saturating_sub(MARGIN),
    };
    let mut next = None;
    while let Some(mut found) = match next {
        None => finder.find(&out),
        next => next,
    } {
        next = finder.improve(&mut found, &out);
        out.push(found);
        if next.is_none() {
            finder.pass_over(found);
        }
    }
    out.finish()
}

struct Finder<'a, const WAYS: usize> {
    strategy: Strategy,
    plain: &'a [u8],
    table: Table<'a, WAYS>,
    min_match: usize,
    /// The first position that may still be inserted, and the first that may not.
    at: usize,
    end: usize,
}

impl<const WAYS: usize> Finder<'_, WAYS> {
    /// Moves on to the next match.
    #[inline(always)]
    fn find(&mut self, out: &SequenceWriter) -> Option<Match> {
        let Self {
            strategy,
            plain,
            min_match,
            ..
        } = self;
        let (plain, min_match) = (*plain, *min_match);
        let mask = u64::MAX >> (64 - 8 * strategy.recent_len);
        while self.at < self.end {
            let at = self.at;
            let rows = [self.table.insert(at), self.table.insert(at + 1)];
            let latest = out.recent[0];
            let differences = word(plain, at) ^ word(plain, at - latest);
            let repeats = [differences & mask == 0, differences >> 8 & mask == 0];
            let least = rows.as_flattened().iter().copied().reduce(Candidate::min);
            let is_known = least.and_then(Candidate::position).is_some();
            if !(is_known | repeats[0] | repeats[1]) {
                // A step that varies cannot miss a repeat for ever by being out of phase with it.
                let most = MOST_SKIP + (at >> 8) % MOST_SKIP;
                self.at += strategy.step + most.min((at - out.done) >> strategy.skip_log);
                continue;
            }
            self.at += 2;

            let (mut best, mut best_score) = (Match::default(), 0);
            let mut consider = |start: usize, offset: usize, least: usize, bonus: usize| {
                let len = match_len(plain, start, offset);
                if (len >= least) & (len + bonus > best_score) {
                    (best, best_score) = (Match { start, len, offset }, len + bonus);
                }
            };
            // A recent offset is cheaper by about the bytes that it may be shorter.
            let bonus = min_match.saturating_sub(strategy.recent_len) + 1;
            if repeats[0] | repeats[1] {
                consider(
                    at + usize::from(!repeats[0]),
                    latest,
                    strategy.recent_len,
                    bonus,
                );
            }
            for &offset in &out.recent[1..strategy.recent] {
                if (word(plain, at + 1) ^ word(plain, at + 1 - offset)) & mask == 0 {
                    consider(at + 1, offset, strategy.recent_len, bonus - 1);
                }
            }
            for (&first, &second) in rows[0].iter().zip(&rows[1]) {
                let is_first = first.position().is_some();
                let (start, candidate) =
                    (at + usize::from(!is_first), select(is_first, first, second));
                if let Some(position) = candidate.position() {
                    consider(start, start - position, min_match, 0);
                }
            }
            if best_score > 0 {
                return Some(extend_back(plain, best, out.done));
            }
        }
        None
    }

    /// Replaces `found` for as long as a better match covers it. Gives one that should follow it.
    #[inline(always)]
    fn improve(&mut self, found: &mut Match, out: &SequenceWriter) -> Option<Match> {
        let saving = |found: Match| {
            let is_recent = out.recent.contains(&found.offset);
            BYTE_BITS * found.len
                + select(
                    is_recent,
                    32,
                    found.offset.leading_zeros() as usize + 32 - usize::BITS as usize,
                )
        };
        loop {
            let end = found.start + found.len;
            if end >= self.end {
                return None;
            }
            // The next search starts there, unless this one succeeds.
            self.table.prefetch(end);
            self.table.prefetch(end + 1);
            let probe = (end + self.strategy.overshoot)
                .saturating_sub(self.min_match)
                .max(self.at)
                .max(found.start + 1);
            self.at = probe + 1;
            let mut best: Option<Match> = None;
            for candidate in self.table.insert(probe) {
                let Some(position) = candidate.position() else {
                    continue;
                };
                let (start, offset) = (probe, probe - position);
                let len = match_len(self.plain, start, offset);
                let other = extend_back(self.plain, Match { start, len, offset }, out.done);
                if len >= self.min_match && best.is_none_or(|best| saving(other) > saving(best)) {
                    best = Some(other);
                }
            }
            let other = best?;
            let other_end = other.start + other.len;
            if other.start >= found.start + LEAST_SHIFT && other_end >= end + LEAST_SHIFT {
                let start = end.max(other.start);
                return Some(Match {
                    start,
                    len: other_end - start,
                    ..other
                });
            }
            if saving(other) <= saving(*found) {
                return None;
            }
            *found = other;
        }
    }

    /// Moves to the end of `found`. Of the strings that start in it, those near its end are new.
    #[inline(always)]
    fn pass_over(&mut self, found: Match) {
        let end = found.start + found.len;
        if end < self.end && self.at <= end {
            let Strategy {
                inserts,
                insert_step,
                ..
            } = self.strategy;
            for index in 0..inserts {
                self.table
                    .insert((found.start + 2 + index * insert_step).min(end - 1));
            }
            for index in (0..=inserts).rev() {
                self.table
                    .insert(end.saturating_sub(1 + index * insert_step));
            }
        }
        self.at = self.at.max(end);
    }
}

/// Moves the start of `found` back over equal bytes, as far as `limit`.
#[inline(always)]
fn extend_back(plain: &[u8], mut found: Match, limit: usize) -> Match {
    let start = match_start(plain, found.start, found.offset, limit);
    (found.start, found.len) = (start, found.start + found.len - start);
    found
}
