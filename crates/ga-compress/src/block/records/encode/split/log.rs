//! Logs: a record is a line, and a value is a quoted string or a word with a digit. Its column is
//! named by the fixed words before it, and by the count of values since.

use std::hint::select_unpredictable;

use super::Cutter;
use crate::block::records::encode::index::mix;
use crate::block::records::encode::rows::MOST_HOLES;
use crate::block::records::scan::{Places, marks};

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

/// Finds the words that have a digit, and the quotes and line ends, 64 bytes at a time.
#[derive(Default)]
struct Words<'a> {
    text: &'a [u8],
    /// The masks have a bit for each byte from here on.
    base: usize,
    gaps: u64,
    /// The places just after such words, and those of quotes and line ends, that are still to come.
    ends: u64,
    stops: u64,
    /// The start of the word that is open at `base`, and whether it has had a digit.
    open: usize,
    has_digit: bool,
}

impl Words<'_> {
    /// Goes on from `at`, as if a gap came before it.
    #[inline(always)]
    fn skip_to(&mut self, at: usize) {
        (self.base, self.open, self.has_digit) = (at, at, false);
        self.load();
    }

    #[inline(always)]
    fn load(&mut self) {
        let (text, base) = (self.text, self.base);
        // The end of the text counts as a line end.
        let beyond = u64::MAX.unbounded_shl((text.len() - base).min(64) as u32);
        self.gaps = marks(text, base, is_gap) | beyond;
        self.stops = marks(text, base, |it| (it == b'"') | (it == b'\n')) | beyond;
        // Adding a digit to its word's run of ones carries into the gap after the word.
        let digits = marks(text, base, |it| it.is_ascii_digit());
        let sum = u128::from(!self.gaps) + u128::from(digits) + u128::from(self.has_digit);
        (self.ends, self.has_digit) = (sum as u64 & self.gaps, sum >> 64 != 0);
    }

    /// The start of the last word among those with these `gaps` before them.
    #[inline(always)]
    fn start(&self, gaps: u64) -> usize {
        let after = self.base + 64 - gaps.leading_zeros() as usize;
        select_unpredictable(gaps == 0, self.open, after)
    }

    /// The next place of interest: the start of the word that ends there, if one does; and whether
    /// a quote or a line end is there.
    #[inline(always)]
    fn next(&mut self) -> (usize, Option<usize>, bool) {
        while self.ends | self.stops == 0 {
            (self.open, self.base) = (self.start(self.gaps), self.base + 64);
            self.load();
        }
        let offset = (self.ends | self.stops).trailing_zeros();
        let bit = 1 << offset;
        let start = (self.ends & bit != 0).then(|| self.start(self.gaps & (bit - 1)));
        let is_stop = self.stops & bit != 0;
        (self.ends, self.stops) = (self.ends & !bit, self.stops & !bit);
        (self.base + offset as usize, start, is_stop)
    }
}

/// Whether the word at `start` goes on with the time that is the line's first value so far, and ends
/// just before it: as the clock after a date, or the fraction of 12:00:00,250.
#[inline(always)]
fn goes_on(text: &[u8], start: usize) -> bool {
    let Some(around) = text.get(start.wrapping_sub(4)..start + 3) else {
        return false;
    };
    matches!(
        around,
        [b'-' | b'/', _, _, b' ', _, _, b':'] | [b':', _, _, b',', ..]
    )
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
    let mut quotes = Places::new(text, at, |it| (it == b'"') | (it == b'\n'));
    let mut words = Words {
        text,
        ..Words::default()
    };
    words.skip_to(at);
    while !cutter.is_done() {
        while cutter.rows.pending() < MOST_HOLES {
            let (place, word, is_stop) = words.next();
            if let Some(start) = word {
                let end = place - usize::from(matches!(text[place - 1], b':' | b'.'));
                if cutter.rows.pending() == 1 && start == at + 1 && goes_on(text, start) {
                    cutter.rows.widen(end);
                } else {
                    let date = if end - start <= 2 {
                        date_len(&text[at..start])
                    } else {
                        0
                    };
                    cutter.rows.hole(start - date, end);
                }
                at = end;
            }
            if is_stop && text.get(place) == Some(&b'"') {
                let mut end = quotes.next_from(place + 1);
                while text.get(end - 1..=end) == Some(b"\\\"") {
                    end = quotes.next();
                }
                let is_closed = text.get(end) == Some(&b'"');
                at = end + usize::from(is_closed);
                // A key of JSON is fixed text.
                if is_closed && text.get(at) != Some(&b':') {
                    cutter.rows.hole(place, at);
                }
                words.skip_to(at);
            } else if is_stop {
                at = text.len().min(place + 1);
                break;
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
