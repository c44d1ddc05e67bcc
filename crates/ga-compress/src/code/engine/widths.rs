//! How many bits index each decoding table.
//!
//! A wider table gives more bytes for each lookup, but takes longer to build and more of the cache.
//! The choice changes only the speed.

use super::entry::{MAX_INDEX, MIN_INDEX};
use crate::code::model::{LOG_VISITS_BASE, MAX_LEN, MAX_WIDTH, Model, State, Word};

/// A table gets an entry for about every `2^VISITS_PER_ENTRY_LOG` visits.
const VISITS_PER_ENTRY_LOG: u32 = 4;
/// The tables of strings are built once, but each lookup waits for the cache.
const STRING_VISITS_PER_ENTRY_LOG: u32 = 8;
/// The bits that a table may have beyond those that a full entry takes on average.
const SPARE_BITS: u32 = 2;

pub(super) struct Widths {
    /// Whether the stored visit counts are to be believed.
    is_plausible: bool,
    visits_per_entry_log: u32,
    /// The symbols that an entry can hold after its first.
    further: u32,
    /// The mean length of a codeword, as [`mean_len`] gives it.
    mean_len: u32,
}

impl Widths {
    #[inline(always)]
    pub(super) fn new<'a>(
        model: &Model,
        symbols: usize,
        states: impl Iterator<Item = (&'a State, &'a [Word])>,
    ) -> Self {
        let (mut visits, mut bits) = (0, 0);
        for (state, words) in states.filter(|(state, _)| state.log_visits > 0) {
            visits += 1u64 << state.log_visits;
            bits += u64::from(mean_len(words)) << state.log_visits;
        }
        Self {
            // The counts are only hints in the input. A forged one must not make a short message
            // build large tables.
            is_plausible: visits << LOG_VISITS_BASE <= symbols as u64,
            visits_per_entry_log: if model.escape.is_some() {
                STRING_VISITS_PER_ENTRY_LOG
            } else {
                VISITS_PER_ENTRY_LOG
            },
            further: (MAX_WIDTH / model.width - 1) as u32,
            mean_len: (bits / visits.max(1)) as u32,
        }
    }

    /// The width of a state's table, and whether its entries get further symbols.
    #[inline(always)]
    pub(super) fn of(&self, state: &State, words: &[Word]) -> (u32, bool) {
        let compact = compact_bits(words, 0);
        let (true, Some(longest)) = (self.is_plausible && state.log_visits > 0, words.last())
        else {
            return (compact, false);
        };
        let earned = (u32::from(state.log_visits) + LOG_VISITS_BASE)
            .saturating_sub(self.visits_per_entry_log);
        let full = (mean_len(words) + self.further * self.mean_len).div_ceil(1 << MAX_LEN);
        let useful = (full + SPARE_BITS).min(if self.further > 0 {
            MAX_INDEX
        } else {
            longest.len.into()
        });
        let least = compact.min(useful.max(MIN_INDEX));
        (least.max(earned.min(useful)), self.further > 0)
    }
}

/// The mean length of `words`, if each is as likely as its length suggests, times `2^MAX_LEN`.
#[inline(always)]
fn mean_len(words: &[Word]) -> u32 {
    let sum: u32 = words
        .iter()
        .map(|word| u32::from(word.len) << (MAX_LEN - word.len))
        .sum();
    sum.max(1 << MAX_LEN)
}

/// The width of a table that is about as large as the list of `words`, less their first `depth`
/// bits.
#[inline(always)]
pub(super) fn compact_bits(words: &[Word], depth: u32) -> u32 {
    let longest = words.last().map_or(0, |word| u32::from(word.len) - depth);
    let roomy = (words.len() | 1).ilog2() + 2;
    longest.min(roomy).clamp(MIN_INDEX, MAX_INDEX)
}
