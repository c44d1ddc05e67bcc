//! Values that are themselves records, such as `10.0.3.17:8080` or `rdd_42_7`: each number in them
//! is a value, and its column is named by all the fixed text before it.

use crate::block::records::encode::bins::spread;
use crate::block::records::encode::index::hash;
use crate::block::records::encode::rows::Rows;
use crate::block::records::wire::Span;

/// The values that are tried first, which is also the least that are worth splitting.
const SAMPLE_LEN: usize = 32;
/// A longer value is text.
const LONGEST: u32 = 256;
/// So many digits and letters from a to f are one number.
const LEAST_HEX: usize = 8;

/// Adds the numbers in `value`, and gives their bytes.
fn split(whole: &[u8], value: Span, rows: &mut Rows) -> usize {
    let (first, text) = (value.start as usize, &whole[..value.range().end]);
    let run = |at: usize, is_in: fn(&u8) -> bool| {
        at + text[at..].iter().take_while(|it| is_in(it)).count()
    };
    let (mut at, mut len) = (
        if value.len > LONGEST {
            text.len()
        } else {
            first
        },
        0,
    );
    // The end of the last run that was too short for hexadecimal.
    let mut tried = at;
    while at < text.len() {
        let mut start = at;
        if at >= tried && text[at].is_ascii_hexdigit() {
            tried = run(at, u8::is_ascii_hexdigit);
        }
        if tried >= at + LEAST_HEX {
            at = tried;
        } else if text[at].is_ascii_digit() {
            at = run(at, u8::is_ascii_digit);
            // One point makes a decimal, and several an address or a version.
            if let [b'.', b'0'..=b'9', ..] = text[at..]
                && !text[first..start].ends_with(b".")
                && let end = run(at + 1, u8::is_ascii_digit)
                && !matches!(text[end..], [b'.', b'0'..=b'9', ..])
            {
                at = end;
            }
        } else {
            at += 1;
            continue;
        }
        let is_negative = match text[first..start] {
            [.., before, b'-'] => !before.is_ascii_alphanumeric(),
            [sign] => sign == b'-',
            _ => false,
        };
        start -= usize::from(is_negative);
        rows.hole(start, at);
        len += at - start;
    }
    let mut name = 0;
    rows.end(whole, value, 0, |fixed| {
        name = hash(name, whole, fixed);
        name
    });
    len
}

/// Splits `values`, if they are of few forms and much of them is numbers.
pub(in crate::block::records::encode) fn forms(text: &[u8], values: &[Span]) -> Option<Rows> {
    if values.len() < SAMPLE_LEN {
        return None;
    }
    let (mut sample, mut in_numbers, mut in_all, mut bare) = (Rows::default(), 0, 0, 0);
    for at in spread(SAMPLE_LEN, values.len()) {
        let value = values[at as usize];
        let len = split(text, value, &mut sample);
        (in_numbers, in_all) = (in_numbers + len, in_all + value.len as usize);
        bare += usize::from(len == value.len as usize);
        if 3 * sample.template_count() > SAMPLE_LEN {
            return None;
        }
    }
    // Bare numbers would only make the same column again.
    if 10 * in_numbers < in_all || 2 * bare > SAMPLE_LEN {
        return None;
    }
    let mut rows = Rows::default();
    for &value in values {
        split(text, value, &mut rows);
        if rows.is_full() || 3 * rows.template_count() > values.len() {
            return None;
        }
    }
    Some(rows)
}
