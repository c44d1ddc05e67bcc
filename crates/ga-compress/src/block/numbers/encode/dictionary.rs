//! Replaces numbers by their ranks among the few that occur, where that pays.

use std::cmp::Reverse;

use super::sample::{self, GOLDEN};
use super::survey::{Costs, Survey};
use crate::block::numbers::int::{Int, apply};
use crate::code::learn::cost::{BIT, Cost};

/// The most entries. A larger table would miss the decoder's cache.
const MAX_ENTRIES: usize = 1 << 17;
/// An entry must serve so many numbers, on average.
const LEAST_USES: usize = 4;
/// The numbers in which repeats are counted, to guess whether the entries will be few.
const PROBED: usize = 2048;
/// A longer search of the hash table means that the numbers defeat the hash.
const MAX_PROBES: usize = 256;
/// The slots that the hash table starts with. It is never more than a third full.
const LEAST_SLOTS: usize = 1 << 10;

#[derive(Default)]
pub(super) struct Builder<I> {
    /// A number, and one more than its index in `entries`; or 0 in a free slot.
    slots: Vec<(I, u32)>,
    /// In the order of first use.
    entries: Vec<I>,
}

impl<I: Int> Builder<I> {
    /// Gives the dictionary and fills `ranks`, if that beats the survey's conversion.
    pub(super) fn build(
        &mut self,
        numbers: &[I],
        survey: &Survey<I>,
        ranks: &mut [I],
    ) -> Option<Vec<I>> {
        let is_smooth = survey.cost.predicted < survey.cost.unpredicted;
        let limit = MAX_ENTRIES.min(numbers.len() / LEAST_USES);
        if survey.is_dense && is_smooth || !may_be_few(numbers, survey, limit) {
            return None;
        }
        self.index(numbers, survey.fill, limit, ranks)?;

        let mut order: Vec<(I, u32)> = self.entries.iter().copied().zip(0..).collect();
        order.sort_unstable();
        let length = |a: I, b: I| Cost::from((a.get().abs_diff(b.get()) | 1).ilog2() + 2) * BIT;
        let sorted_size = order.windows(2).map(|it| length(it[0].0, it[1].0)).sum();
        let shuffled_size = order.len() as Cost * length(order.first()?.0, order.last()?.0);
        // Gives each entry's rank, and what the sample and its share of the dictionary cost.
        let try_order = |order: &[(I, u32)], size: Cost| {
            let mut table = vec![I::ZERO; order.len()];
            for (&(_, index), rank) in order.iter().zip(0..) {
                table[index as usize] = I::of(rank);
            }
            let rank = |&at: &usize| table[ranks[at].get() as usize];
            let sample: Vec<I> = survey.places.iter().map(rank).collect();
            let share = size * survey.sample_len as Cost / numbers.len() as Cost;
            (Costs::of(&sample, &survey.places).least() + share, table)
        };
        let (mut cost, mut table) = try_order(&order, sorted_size);
        if !is_smooth && order.len() > 256 {
            let mut counts = vec![1u32; order.len()];
            for (index, &number) in ranks.iter().zip(numbers) {
                counts[index.get() as usize] += u32::from(Some(number) != survey.fill);
            }
            let mut commonest_first = order.clone();
            // Counts that differ only by chance leave the entries in order, which is cheaper.
            commonest_first.sort_by_key(|it| Reverse(counts[it.1 as usize].ilog2()));
            let other = try_order(&commonest_first, shuffled_size);
            if other.0 < cost {
                (order, (cost, table)) = (commonest_first, other);
            }
        }
        // With a symbol for each entry, contexts see more than the estimate does.
        let gets_symbols = order.len() <= 256 && !survey.is_dense && !is_smooth;
        let margin = if gets_symbols { -cost / 16 } else { cost / 64 };
        if cost + margin >= survey.cost.least() {
            return None;
        }
        apply(ranks, |index| table[index.get() as usize]);
        Some(order.iter().map(|entry| entry.0).collect())
    }

    /// Writes each number's index among the entries, unless there are more than `limit`.
    fn index(
        &mut self,
        numbers: &[I],
        fill: Option<I>,
        limit: usize,
        indices: &mut [I],
    ) -> Option<()> {
        self.entries.clear();
        self.resize(LEAST_SLOTS)?;
        let mut done = 0;
        while done < numbers.len() {
            // The table stays in place until it is full enough to grow.
            let (room, slots) = (limit.min(self.slots.len() / 3), &mut self.slots[..]);
            for (index, &number) in indices[done..].iter_mut().zip(&numbers[done..]) {
                let mut entry = 1;
                if Some(number) != fill {
                    let slot = find(slots, number)?;
                    if slot.1 == 0 {
                        if self.entries.len() == room {
                            break;
                        }
                        self.entries.push(number);
                        *slot = (number, self.entries.len() as u32);
                    }
                    entry = slot.1;
                }
                (*index, done) = (I::of(i64::from(entry) - 1), done + 1);
            }
            if done < numbers.len() {
                (room < limit).then_some(())?;
                self.resize(4 * self.slots.len())?;
            }
        }
        Some(())
    }

    fn resize(&mut self, len: usize) -> Option<()> {
        self.slots.clear();
        self.slots.resize(len, (I::ZERO, 0));
        for (&number, entry) in self.entries.iter().zip(1..) {
            *find(&mut self.slots, number)? = (number, entry);
        }
        Some(())
    }
}

/// The slot that holds `number`, or else the free one for it.
#[inline(always)]
fn find<I: Int>(slots: &mut [(I, u32)], number: I) -> Option<&mut (I, u32)> {
    let bits = number.get().cast_unsigned();
    let hash = ((bits ^ bits >> 32).wrapping_mul(GOLDEN) >> 40) as usize;
    let mut places = (hash..hash + MAX_PROBES).map(|at| at & (slots.len() - 1));
    let at = places.find(|&at| slots[at].0 == number || slots[at].1 == 0)?;
    Some(&mut slots[at])
}

/// Whether a sample repeats itself at least as often as one from `limit` equally likely numbers.
fn may_be_few<I: Int>(numbers: &[I], survey: &Survey<I>, limit: usize) -> bool {
    let places = sample::places(0..numbers.len(), PROBED.min(numbers.len() / 8 + 1), 1);
    let mut values: Vec<I> = places.iter().map(|&at| numbers[at]).collect();
    values.retain(|&value| Some(value) != survey.fill);
    let len = values.len();
    values.sort_unstable();
    values.dedup();
    let repeats = len - values.len();
    repeats > 0 && 3 * repeats * limit >= len * len
}
