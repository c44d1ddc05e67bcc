//! A bit for each number, set where it has no residual; stored as the places where it changes.

use std::ops::Range;

use super::int::Int;
use crate::code::pack_flags;

/// The least lag at which a mask may be compared with itself: one word.
pub(super) const LEAST_LAG: usize = 64;

/// Bit `i % 64` of word `i / 64` is that of number `i`. Bits past the last number mean nothing.
#[derive(Default)]
pub(super) struct Mask {
    pub(super) words: Vec<u64>,
}

impl Mask {
    /// Sets the bits of those `values` that are `marked`.
    #[inline(always)]
    pub(super) fn mark<I: Int>(&mut self, values: &[I], marked: I) {
        let (whole, rest) = values.as_chunks::<64>();
        self.words.clear();
        for values in whole {
            let mut flags = [0; 64];
            for (flag, &value) in flags.iter_mut().zip(values) {
                *flag = u8::from(value == marked);
            }
            self.words.push(pack_flags(&flags));
        }
        if !rest.is_empty() {
            let flags = rest.iter().rev().map(|&value| u64::from(value == marked));
            self.words
                .push(flags.fold(0, |word, flag| word << 1 | flag));
        }
    }

    #[inline(always)]
    pub(super) fn is_set(&self, at: usize) -> bool {
        self.words[at / 64] >> (at % 64) & 1 == 1
    }

    /// The 64 bits from `lag` before word `index`, with zeros before the first; none if `lag` is 0.
    #[inline(always)]
    pub(super) fn lagged(&self, index: usize, lag: usize) -> u64 {
        let word = |back: usize| index.checked_sub(back).map_or(0, |at| self.words[at]);
        if lag == 0 {
            return 0;
        }
        word(lag / 64) << (lag % 64) | word(lag / 64 + 1) >> 1 >> (63 - lag % 64)
    }

    /// Makes this the places where a bit of `mask` differs from the one before.
    pub(super) fn set_to_changes(&mut self, mask: &Self) {
        let words = mask.words.iter().enumerate();
        self.words.clear();
        self.words
            .extend(words.map(|(at, word)| word ^ mask.lagged(at, 1)));
    }

    /// Turns changes, less those that were `lag` earlier, back into the mask.
    pub(super) fn undo_changes(&mut self, lag: usize) {
        for index in 0..self.words.len() {
            self.words[index] ^= self.lagged(index, lag);
        }
        let mut carry = 0;
        for word in &mut self.words {
            let shifts = [1, 2, 4, 8, 16, 32].into_iter();
            *word = shifts.fold(*word, |word, shift| word ^ word << shift) ^ carry;
            carry = (word.cast_signed() >> 63).cast_unsigned();
        }
    }
}

/// The bits of `word` that belong to the first `len` numbers, which is not 0.
#[inline(always)]
pub(super) fn first(word: u64, len: usize) -> u64 {
    word & u64::MAX >> (64 - len.min(64))
}

/// The places of the bits that are set, from the lowest.
#[inline(always)]
pub(super) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (word != 0).then_some(word.trailing_zeros() as usize % 64);
        word &= word.wrapping_sub(1);
        place
    })
}

/// The runs of bits that are set, from the lowest.
#[inline(always)]
pub(super) fn runs(word: u64) -> impl Iterator<Item = Range<usize>> {
    let (firsts, lasts) = (ones(word & !(word << 1)), ones(word & !(word >> 1)));
    firsts.zip(lasts).map(|(first, last)| first..last + 1)
}

/// Puts `value` wherever `words` has a bit.
#[inline(always)]
pub(super) fn overlay<I: Int>(values: &mut [I], words: &[u64], value: I) {
    // Masks from a table keep the compiler from using masked stores.
    let blend = |values: &mut [I], byte: u64| {
        for (slot, &mask) in values.iter_mut().zip(&SPREAD[usize::from(byte as u8)]) {
            *slot = *slot ^ ((*slot ^ value) & I::of(mask.into()));
        }
    };
    for (values, &word) in values.chunks_mut(64).zip(words) {
        match values.first_chunk_mut::<64>() {
            _ if word == 0 => {}
            Some(values) => {
                (0..8).for_each(|at| blend(&mut values[8 * at..][..8], word >> (8 * at)))
            }
            None => ones(first(word, values.len())).for_each(|at| values[at] = value),
        }
    }
}

/// Each bit of a byte as 0 or -1.
static SPREAD: [[i8; 8]; 256] = {
    let (mut table, mut at) = ([[0; 8]; 256], 0);
    while at < 8 * 256 {
        table[at / 8][at % 8] = -(((at / 8) >> (at % 8) & 1) as i8);
        at += 1;
    }
    table
};
