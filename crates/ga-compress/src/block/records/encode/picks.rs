//! Which of a few entries each value of a column is, and the ways to code that.

use super::bins::Sample;
use super::index::{Index, are_equal, hash, short};
use crate::block::records::wire::{DISTANCE, INDEX, NO_KEY, PREVIOUS, SUCCESSOR, Span};
use crate::code::learn::cost::Cost;

/// In place of a place, where there is none.
pub(super) const NOWHERE: u32 = u32::MAX;

/// A column that has more entries gets no dictionary, whose index would take too much memory.
const MOST_ENTRIES: usize = 1 << 17;

/// Entries are numbered in the order in which they first come.
#[derive(Default)]
pub(super) struct Picks {
    pub(super) entries: Vec<u32>,
    /// For each value, the place of the last one before it that is equal.
    pub(super) before: Vec<u32>,
    /// For each entry, the place of its last value.
    last: Vec<u32>,
}

/// Where each value's prediction is.
#[derive(Clone, Copy)]
pub(super) struct Key<'a> {
    /// As the payload names it.
    pub(super) number: usize,
    before: &'a [u32],
}

impl<'a> Key<'a> {
    pub(super) const NONE: Self = Self::new(NO_KEY, &[]);
    pub(super) const PREVIOUS: Self = Self::new(PREVIOUS, &[]);

    pub(super) const fn new(number: usize, before: &'a [u32]) -> Self {
        Self { number, before }
    }

    /// The place of the prediction for the value `at`, or one that is past the end of any column.
    #[inline(always)]
    pub(super) fn source(self, at: usize) -> usize {
        let place = match self.number {
            NO_KEY => NOWHERE,
            PREVIOUS => (at as u32).wrapping_sub(1),
            SUCCESSOR => self
                .before
                .get(at.wrapping_sub(1))
                .map_or(NOWHERE, |it| it.saturating_add(1)),
            _ => self.before[at],
        };
        place as usize
    }
}

/// A way to code picks as a list.
#[derive(Clone, Copy)]
pub(super) struct Naming<'a> {
    pub(super) mode: u8,
    pub(super) key: Key<'a>,
}

impl Picks {
    #[inline(always)]
    pub(super) fn push(&mut self, entry: u32) {
        let at = self.entries.len() as u32;
        self.entries.push(entry);
        match self.last.get_mut(entry as usize) {
            Some(last) => self.before.push(std::mem::replace(last, at)),
            None => {
                self.last.push(at);
                self.before.push(NOWHERE);
            }
        }
    }

    /// How many entries there are.
    pub(super) fn size(&self) -> usize {
        self.last.len()
    }

    /// The picks of `values` and their entries, unless nearly all of them differ.
    #[inline(always)]
    pub(super) fn of(text: &[u8], values: &[Span]) -> Option<(Self, Vec<Span>)> {
        let (mut picks, mut index) = (Self::default(), Index::for_some_of(values.len()));
        picks.entries.reserve_exact(values.len());
        picks.before.reserve_exact(values.len());
        let (mut spans, mut previous) = (Vec::<Span>::new(), (Span::default(), 0));
        for part in values.chunks((values.len() / 4).clamp(256, MOST_ENTRIES / 2)) {
            for &value in part {
                // A value has no zero byte, so a short one is its own key.
                let entry = match value.len {
                    ..8 => index.number(short(text, value), |_| true),
                    _ if are_equal(text, value, previous.0) => previous.1,
                    _ => index.number(hash(0, text, value) | 1 << 63, |entry| {
                        are_equal(text, value, spans[entry as usize])
                    }),
                };
                if entry as usize == spans.len() {
                    spans.push(value);
                }
                picks.push(entry);
                previous = (value, entry);
            }
            if 32 * spans.len() > 31 * picks.entries.len() || spans.len() > MOST_ENTRIES {
                return None;
            }
        }
        Some((picks, spans))
    }

    /// The key that predicts a value from what followed the one before it last time.
    pub(super) fn successor(&self) -> Key<'_> {
        Key::new(SUCCESSOR, &self.before)
    }

    /// How many of the values at `places` are what `key` predicts.
    #[inline(always)]
    pub(super) fn hits(&self, key: Key, places: &[u32]) -> usize {
        let is_hit = |at: usize| self.entries.get(key.source(at)) == Some(&self.entries[at]);
        places.iter().filter(|&&at| is_hit(at as usize)).count()
    }

    /// The list's item for the value `at`.
    #[inline(always)]
    pub(super) fn code(&self, Naming { mode, key }: Naming, at: usize) -> i64 {
        use std::hint::select_unpredictable as select;
        let (entry, before) = (self.entries[at], self.before[at]);
        let predicted = *self.entries.get(key.source(at)).unwrap_or(&NOWHERE);
        let named = select(
            mode == DISTANCE,
            (at as u32).wrapping_sub(before).wrapping_add(1),
            entry + 2,
        );
        let missed = select(before == NOWHERE, u32::from(predicted != NOWHERE), named);
        select(predicted == entry, 0, missed).into()
    }

    /// The cheapest naming, which may use `key`, and its cost.
    pub(super) fn naming<'a>(
        &'a self,
        key: Option<Key<'a>>,
        sample: &mut Sample,
    ) -> (Cost, Naming<'a>) {
        let count = self.entries.len();
        let places = sample.places(count);
        // The first of equals wins, and is the quickest to decode.
        let keys = [key, Some(self.successor()), Some(Key::PREVIOUS)]
            .into_iter()
            .flatten();
        let (hits, best) = keys
            .map(|key| (self.hits(key, places), key))
            .max_by_key(|&(hits, _)| hits)
            .expect("there are keys");
        let keys = [
            (4 * hits < 3 * places.len()).then_some(Key::NONE),
            (8 * hits > places.len()).then_some(best),
        ];
        // Among a few entries, a distance never takes less than a number.
        let modes = &[INDEX, DISTANCE][..1 + usize::from(self.size() > 8)];
        let namings = keys
            .into_iter()
            .flatten()
            .flat_map(|key| modes.iter().map(move |&mode| Naming { mode, key }));
        let costs = namings.map(|naming| {
            let codes = sample.draw(count, |at| Some(self.code(naming, at)));
            (codes.cost(), naming)
        });
        costs
            .min_by_key(|&(cost, _)| cost)
            .expect("one of the keys is tried")
    }
}
