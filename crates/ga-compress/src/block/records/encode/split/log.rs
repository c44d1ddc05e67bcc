//! Logs: a record is a line, and a value is a quoted string or a word with a digit. Its column is
//! named by the fixed words before it, and by the count of values since.

use super::Cutter;
use crate::block::records::encode::index::mix;
use crate::block::records::encode::rows::MOST_HOLES;
use crate::block::records::scan::{CHUNK, Places, chunk_marks};

/// How many of the letters before a value name its column.
const NAME_LETTERS: usize = 8;

/// Whether `byte` lies between words.
#[inline(always)]
fn is_gap(byte: u8) -> bool {
    let is_bracket = (byte | 1 == b')') | (byte | 0x20 == b'{') | (byte | 0x20 == b'}');
    (byte <= b' ')
        | is_bracket
        | (byte == b'"')
        | (byte == b',')
        | (byte.wrapping_sub(b';') < 4)
        | (byte == b'|')
}

/// The start of the word that goes on at `end`, if that is not before `least`.
#[inline(always)]
fn word_start(text: &[u8], least: usize, mut end: usize) -> usize {
    while let Some(chunk) = text[..end].last_chunk().filter(|_| end > least) {
        let letters = chunk_marks(chunk, is_gap).leading_zeros() as usize;
        end -= letters;
        if letters < CHUNK {
            return end.max(least);
        }
    }
    let gap = text[..end].iter().skip(least).rposition(|&it| is_gap(it));
    gap.map_or(least, |gap| least + gap + 1)
}

/// The length of the month, and the weekday if any, that `before` ends with. They belong to the
/// number after them, or every month would need templates of its own.
#[inline(always)]
fn date_len(before: &[u8]) -> usize {
    fn name_len(before: &[u8], names: &[u8]) -> usize {
        let text = before.strip_suffix(b"  ").or(before.strip_suffix(b" "));
        let name = text
            .and_then(<[u8]>::last_chunk::<3>)
            .filter(|it| it[0].is_ascii_uppercase());
        match (text, name) {
            (Some(text), Some(name)) if names.as_chunks().0.contains(name) => {
                before.len() - text.len() + 3
            }
            _ => 0,
        }
    }
    match name_len(before, b"JanFebMarAprMayJunJulAugSepOctNovDec") {
        0 => 0,
        len => len + name_len(&before[..before.len() - len], b"MonTueWedThuFriSatSun"),
    }
}

#[inline(always)]
pub(super) fn split(cutter: &mut Cutter) {
    let (text, mut at) = (cutter.text, cutter.start);
    let mut hints = Places::new(text, at, |it| {
        it.is_ascii_digit() | (it == b'"') | (it == b'\n')
    });
    let mut quotes = Places::new(text, at, |it| (it == b'"') | (it == b'\n'));
    let mut gaps = Places::new(text, at, is_gap);
    while !cutter.is_done() {
        while cutter.rows.pending() < MOST_HOLES {
            let hint = hints.next_from(at);
            match text.get(hint) {
                None | Some(b'\n') => {
                    at = text.len().min(hint + 1);
                    break;
                }
                Some(b'"') => {
                    let mut end = quotes.next_from(hint + 1);
                    while text.get(end - 1..=end) == Some(b"\\\"") {
                        end = quotes.next();
                    }
                    let is_closed = text.get(end) == Some(&b'"');
                    at = if is_closed { end + 1 } else { end };
                    // A key of JSON is fixed text.
                    if is_closed && text.get(at) != Some(&b':') {
                        cutter.rows.hole(hint, at);
                    }
                }
                _ => {
                    let start = word_start(text, at, hint);
                    let mut end = gaps.next_from(hint);
                    // The comma of 12:00:00,250 is a decimal point.
                    if end - start >= 8
                        && matches!(
                            text.get(end - 3..end + 2),
                            Some([b':', _, _, b',', b'0'..=b'9'])
                        )
                    {
                        end = gaps.next();
                    }
                    end -= usize::from(matches!(text[end - 1], b':' | b'.'));
                    let date = if end - start <= 2 {
                        date_len(&text[at..start])
                    } else {
                        0
                    };
                    cutter.rows.hole(start - date, end);
                    at = end;
                }
            }
        }
        let mut name = 0;
        cutter.end(at, 0, |fixed| {
            let letters = fixed
                .of(text)
                .iter()
                .rev()
                .filter(|it| it.is_ascii_alphabetic());
            let words = letters
                .take(NAME_LETTERS)
                .fold(0, |name, &it| mix(name, it.into()));
            name = if words == 0 { mix(name, 0) } else { words };
            name
        });
    }
}
