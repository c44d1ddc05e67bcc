//! Delimited text: a value is a field, and its column is its place in the row.

use super::Cutter;
use crate::block::records::encode::header::{self, LONGEST_FIXED_ROW};
use crate::block::records::encode::rows::MOST_HOLES;
use crate::block::records::scan::Places;

/// The fields of a text.
pub(in crate::block::records) struct Fields<'a, F> {
    text: &'a [u8],
    separator: u8,
    places: Places<'a, F>,
}

impl<'a> Fields<'a, ()> {
    #[inline(always)]
    pub(in crate::block::records) fn new(
        text: &'a [u8],
        start: usize,
        separator: u8,
    ) -> Fields<'a, impl Fn(u8) -> bool + Copy> {
        let places = Places::new(text, start, move |byte| {
            (byte == separator) | (byte == b'\n')
        });
        Fields {
            text,
            separator,
            places,
        }
    }
}

impl<F: Fn(u8) -> bool + Copy> Fields<'_, F> {
    /// The end of the next field, which is at `start`; and whether its row ends there too.
    #[inline(always)]
    pub(in crate::block::records) fn end(&mut self, start: usize) -> (usize, bool) {
        let end = match self.text.get(start) {
            Some(b'"') => self.places.next_from(self.after_quotes(start)),
            _ => self.places.next(),
        };
        (end, self.text.get(end) != Some(&self.separator))
    }

    /// The place after a quoted field. A quote that no field could end with shows that the first
    /// one opened none, as when a block starts inside a field; then this gives `start`.
    #[inline(always)]
    fn after_quotes(&self, start: usize) -> usize {
        let (text, mut at) = (self.text, start + 1);
        let mut quotes = Places::new(text, at, |byte| byte == b'"');
        loop {
            at = quotes.next_from(at) + 1;
            match text.get(at) {
                None if at > text.len() => return start,
                None | Some(b'\n' | b'\r') => return at,
                Some(&next) if next == self.separator => return at,
                Some(b'"') => at += 1,
                _ if text[at - 2] == b'\\' => {}
                _ => return start,
            }
        }
    }

    /// The start of the row after the one at `start`, and how many fields that one has.
    pub(in crate::block::records) fn row(&mut self, mut start: usize) -> (usize, usize) {
        for count in 1.. {
            let (end, is_last) = self.end(start);
            start = self.text.len().min(end + 1);
            if is_last {
                return (start, count);
            }
        }
        unreachable!("the text ends")
    }
}

#[inline(always)]
pub(super) fn split(cutter: &mut Cutter, separator: u8) {
    let text = cutter.text;
    if cutter.start == 0
        && let Some(header) = header::find(text, separator)
    {
        cutter.end(header.end, 0, |_| 0);
    }
    let (mut fields, mut first) = (Fields::new(text, cutter.start, separator), 0);
    while !cutter.is_done() {
        let (mut start, mut is_last) = (cutter.start, false);
        while !is_last && cutter.rows.pending() < MOST_HOLES {
            let end;
            (end, is_last) = fields.end(start);
            let has_return = is_last && end > start && text[end - 1] == b'\r';
            cutter.rows.hole(start, end - usize::from(has_return));
            start = end + 1;
        }
        let next = if is_last {
            0
        } else {
            first + MOST_HOLES as u64
        };
        if start > text.len() && start - cutter.start < LONGEST_FIXED_ROW {
            cutter.rows.forget();
        }
        let mut names = first..;
        cutter.end(start.min(text.len()), first, |_| names.next().unwrap_or(0));
        first = next;
    }
}
