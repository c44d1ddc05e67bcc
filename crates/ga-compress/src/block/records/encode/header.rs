//! The header of delimited text.

use std::ops::Range;

use super::split::Fields;

/// A header is looked for in so many rows.
const TITLE_ROWS: usize = 8;
/// A longer row is split even if it is a header, or cut short.
pub(super) const LONGEST_FIXED_ROW: usize = 64 << 10;

/// The first row that has as many fields as the next. That may be a header, and what comes before
/// it a title or the end of a row. As values they would only spoil their columns.
pub(super) fn find(text: &[u8], separator: u8) -> Option<Range<usize>> {
    let text = &text[..text.len().min(LONGEST_FIXED_ROW)];
    let mut fields = Fields::new(text, 0, separator);
    let (mut start, (mut end, mut count)) = (0, fields.row(0));
    for _ in 0..TITLE_ROWS {
        let (next_end, next_count) = fields.row(end);
        if next_end == text.len() {
            break;
        } else if count > 1 && next_count == count {
            return Some(start..end);
        }
        (start, end, count) = (end, next_end, next_count);
    }
    None
}

/// Gives for a place in `text` the number of its field, and that field's heading if it has one.
pub(in crate::block::records) fn headings<'a>(
    text: &'a [u8],
    separator: u8,
) -> impl Fn(usize) -> (usize, Option<&'a [u8]>) {
    let split = move |row: &'a [u8]| {
        let (mut fields, mut next) = (Fields::new(row, 0, separator), Some(0));
        std::iter::from_fn(move || {
            let start = next?;
            let (end, is_last) = fields.end(start);
            next = (!is_last).then_some(end + 1);
            Some(&row[start..end])
        })
    };
    let mut headings: Vec<_> = find(text, separator)
        .into_iter()
        .flat_map(|row| split(&text[row]))
        .collect();
    // A row of data is told from a header by its numbers.
    let is_number = |it: &&&[u8]| it.first().is_some_and(u8::is_ascii_digit);
    if 4 * headings.iter().filter(is_number).count() > headings.len() {
        headings.clear();
    }
    move |at| {
        let before = &text[at.saturating_sub(LONGEST_FIXED_ROW)..at];
        let row = before
            .rsplit(|&byte| byte == b'\n')
            .next()
            .unwrap_or(before);
        let field = split(row).count() - 1;
        (field, headings.get(field).copied())
    }
}
