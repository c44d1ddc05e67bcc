//! Takes records from a splitter, and finds their templates.

mod columns;

use std::ops::Range;

use super::index::{Index, are_equal, hash};
use super::picks::Picks;

use crate::block::records::wire::{MAX_COLUMN_LEN, MAX_PIECES, MAX_SCRIPT_LEN, Span};

/// A splitter ends a record that has so many holes.
pub(super) const MOST_HOLES: usize = 1 << 12;

/// A template, as the first record that had it.
struct First {
    record: Span,
    tag: u64,
    holes: Range<usize>,
    uses: u32,
    /// The template that followed it last time.
    successor: u32,
}

struct Hole {
    /// The text before it, and its first value.
    fixed: Span,
    value: Span,
    column: u32,
    is_constant: bool,
}

#[derive(Default)]
pub(super) struct Rows {
    /// The values of all records, of which the first `done` are in those that have ended.
    values: Vec<Span>,
    done: usize,
    picks: Picks,
    templates: Vec<First>,
    holes: Vec<Hole>,
    by_text: Index,
    by_name: Index,
    previous: usize,
    /// The bytes of the records that the templates were made from.
    fixed_len: usize,
}

impl Rows {
    /// Adds a value to the record that is being read.
    #[inline(always)]
    pub(super) fn hole(&mut self, start: usize, end: usize) {
        self.values.push(Span::new(start, end));
    }

    /// Moves the end of its last value.
    #[inline(always)]
    pub(super) fn widen(&mut self, end: usize) {
        if let Some(last) = self.values[self.done..].last_mut() {
            *last = Span::new(last.start as usize, end);
        }
    }

    /// How many values that record has so far.
    #[inline(always)]
    pub(super) fn pending(&self) -> usize {
        self.values.len() - self.done
    }

    /// Makes all of that record fixed text.
    pub(super) fn forget(&mut self) {
        self.values.truncate(self.done);
    }

    pub(super) fn template_count(&self) -> usize {
        self.templates.len()
    }

    /// Whether the table must end. It leaves at least half of each limit to the columns inside its own.
    #[inline(always)]
    pub(super) fn is_full(&self) -> bool {
        self.values.len() + self.picks.entries.len() + 2 * MOST_HOLES > MAX_COLUMN_LEN
            || self.holes.len() + self.templates.len() > MAX_PIECES / 4
            || self.fixed_len > MAX_SCRIPT_LEN / 2
    }

    /// Ends the record. If no earlier one has its fixed text and its `tag`, then `name` gets the
    /// text before each hole, and gives a hash that stands for the hole's column.
    #[inline(always)]
    pub(super) fn end(
        &mut self,
        text: &[u8],
        record: Span,
        tag: u64,
        name: impl FnMut(Span) -> u64,
    ) {
        let values = &self.values[self.done..];
        // Only a closure that is an argument can be marked for inlining.
        let is_it = std::convert::identity(
            #[inline(always)]
            |number: u32| {
                let first = &self.templates[number as usize];
                if first.holes.len() != values.len() || first.tag != tag {
                    return false;
                }
                let (mut at, mut first_at) = (record.start as usize, first.record.start as usize);
                for (hole, value) in self.holes[first.holes.clone()].iter().zip(values) {
                    if !are_equal(text, hole.fixed, Span::new(at, value.start as usize)) {
                        return false;
                    }
                    (at, first_at) = (value.range().end, hole.value.range().end);
                }
                let rest = |at, record: Span| Span::new(at, record.range().end);
                are_equal(text, rest(first_at, first.record), rest(at, record))
            },
        );
        let guess = self.templates.get(self.previous).map(|it| it.successor);
        let number = guess.filter(|&it| is_it(it)).unwrap_or_else(|| {
            let (mut key, mut at) = (tag, record.start as usize);
            for value in values {
                key = hash(key, text, Span::new(at, value.start as usize));
                at = value.range().end;
            }
            self.by_text
                .number(hash(key, text, Span::new(at, record.range().end)), is_it)
        });
        match self.templates.get_mut(number as usize) {
            None => self.add_template(record, tag, name),
            Some(first) => {
                first.uses += 1;
                for (hole, &value) in self.holes[first.holes.clone()].iter_mut().zip(values) {
                    hole.is_constant = hole.is_constant && are_equal(text, hole.value, value);
                }
            }
        }
        self.templates[self.previous].successor = number;
        (self.previous, self.done) = (number as usize, self.values.len());
        self.picks.push(number);
    }

    #[cold]
    fn add_template(&mut self, record: Span, tag: u64, mut name: impl FnMut(Span) -> u64) {
        let (start, mut at) = (self.holes.len(), record.start as usize);
        for &value in &self.values[self.done..] {
            let fixed = Span::new(at, value.start as usize);
            let column = self.by_name.number(name(fixed), |_| true);
            self.holes.push(Hole {
                fixed,
                value,
                column,
                is_constant: true,
            });
            at = value.range().end;
        }
        self.fixed_len += record.len as usize;
        self.templates.push(First {
            record,
            tag,
            holes: start..self.holes.len(),
            uses: 1,
            successor: self.templates.len() as u32,
        });
    }
}
