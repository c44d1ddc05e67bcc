//! Codewords as people write them: `0b01`, `2'b01`, `“01”`, `[0 1]`, or `0x1` beside a length.
//!
//! Tables and lists are read through this module. TOML and JSON use it only to warn. No notation
//! starts with a letter, since a table is written with such codewords unmarked.

use super::TableError;
use super::levels;
use super::quote::excerpt;

/// What stands around text to quote it or to set its type.
#[rustfmt::skip]
pub(super) const MARKUP: [(&str, &str); 14] = [
    ("\"", "\""), ("“", "”"), ("„", "“"), ("‘", "’"), ("«", "»"), ("`", "`"), ("**", "**"),
    ("$", "$"), ("\\texttt{", "}"), ("\\mathtt{", "}"), ("\\textbf{", "}"), ("\\text{", "}"),
    ("{\\tt ", "}"), ("<code>", "</code>"),
];

/// What else may stand around a codeword.
#[rustfmt::skip]
const BRACKETS: [(&str, &str); 9] = [
    ("[", "]"), ("(", ")"), ("{", "}"), ("<", ">"), ("⟨", "⟩"), ("'", "'"), ("’", "’"),
    ("", "₂"), ("", "_2"),
];

/// The letters that a notation may hold: digits, and those of line codes, DNA and Morse.
const LETTERS: &str = "0123456789+-−–ACGTU./·•";

/// The longest codeword that a number may be padded to, in bits.
pub(super) const MAX_LENGTH: usize = 255;

/// A codeword as it was typed.
#[derive(Clone, Copy)]
pub(super) struct Written<'a> {
    pub(super) text: &'a str,
    /// Whether it is to be taken letter for letter.
    pub(super) is_literal: bool,
    /// The length that is stated beside it.
    pub(super) length: Option<usize>,
}

impl<'a> Written<'a> {
    /// A cell of a table, or an item of a list.
    pub(super) fn new(text: &'a str) -> Self {
        // The apostrophe of Verilog's 'b01 is no mark.
        let marked = unmark(text).filter(|_| !text.strip_prefix("'b").is_some_and(is_binary));
        Self {
            text: marked.unwrap_or(text),
            is_literal: marked.is_some(),
            length: None,
        }
    }
}

/// The text of a cell that is marked as text: `'0010`, `'0010'` or `="0010"`.
pub(super) fn unmark(cell: &str) -> Option<&str> {
    let marks = [("'", "'"), ("'", ""), ("=\"", "\"")];
    marks.into_iter().find_map(|pair| between(cell, pair))
}

pub(super) fn between<'a>(text: &'a str, (open, close): (&str, &str)) -> Option<&'a str> {
    let inner = text.strip_prefix(open)?.strip_suffix(close)?;
    (!inner.is_empty()).then_some(inner)
}

/// `text` without its quotes and brackets.
pub(super) fn unwrap(mut text: &str) -> &str {
    let pairs = || MARKUP.into_iter().chain(BRACKETS);
    while let Some(inner) = pairs().find_map(|pair| between(text, pair)) {
        text = inner.trim();
    }
    text
}

pub(super) fn is_binary(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| matches!(byte, b'0' | b'1'))
}

/// Whether `text` is a codeword in some notation, rather than a name or a remark.
pub(super) fn is_codeword(text: &str) -> bool {
    let word = Written::new(text);
    Style::of(&[word], None).read(word.text, None).is_some()
}

/// Whether `text` is a codeword that could hardly be a count, a length or a probability.
pub(super) fn is_plainly_codeword(text: &str) -> bool {
    let inner = unwrap(Written::new(text).text);
    let is_number = inner.starts_with(|c: char| c.is_ascii_digit()) && inner.parse::<f64>().is_ok();
    is_codeword(text) && (is_binary(inner) || !is_number)
}

/// The letters that `words` stand for. They are all taken as written if one of them is in no
/// notation. With a `radix`, they are numbers even without a prefix.
///
/// The error has the index of a number that does not fit its length.
pub(super) fn read(
    words: &[Written<'_>],
    radix: Option<u32>,
) -> Result<Vec<String>, (usize, TableError)> {
    let style = Style::of(words, radix);
    let read = |(index, word): (usize, &Written<'_>)| match word.is_literal && radix.is_none() {
        true => Some(Ok(word.text.into())),
        false => Some(style.read(word.text, word.length)?.map_err(|e| (index, e))),
    };
    let readings: Option<Vec<_>> = words.iter().enumerate().map(read).collect();
    match readings {
        Some(readings) => readings.into_iter().collect(),
        None => Ok(words.iter().map(|word| word.text.into()).collect()),
    }
}

/// The index of the first of `words` that was not read as written, and a note that says so.
pub(super) fn note(words: &[Written<'_>], read: &[String]) -> Option<(usize, String)> {
    let mut changed = (0..words.len()).filter(|&index| words[index].text != read[index]);
    let first = changed.next()?;
    let (written, read) = (excerpt(words[first].text), excerpt(&read[first]));
    let others = match changed.count() {
        0 => String::new(),
        count => format!(", and {count} more likewise"),
    };
    let note = format!(
        "the codeword {written} is read as {read}{others}; to keep every character as a letter, \
         start it with an apostrophe"
    );
    Some((first, note))
}

/// The index of a codeword that is taken letter for letter but seems to be in a notation, and a
/// warning.
pub(super) fn suspect(words: &[&str]) -> Option<(usize, String)> {
    let written = Vec::from_iter(words.iter().map(|word| Written::new(word)));
    let style = Style::of(&written, None);
    let is_hex = |word: &str| number(unwrap(word)).is_some();
    let reading = |word: &str| style.read(word, None)?.ok();
    let known = (words.iter()).filter(|word| is_hex(word) || reading(word).is_some());
    if 2 * known.count() <= words.len() {
        return None;
    }
    words.iter().enumerate().find_map(|(index, word)| {
        let meant = match reading(word) {
            // A space has a warning of its own.
            Some(letters) if letters == word.replace(char::is_whitespace, "") => return None,
            Some(letters) => format!("a way to write {}", excerpt(&letters)),
            None if is_hex(word) => "a number, which needs a table with a length column".into(),
            None => return None,
        };
        let word = excerpt(word);
        let warning = format!(
            "the codeword {word} looks like {meant}; here each of its characters counts as a letter"
        );
        Some((index, warning))
    })
}

/// What only all the codewords together can show.
struct Style {
    radix: Option<u32>,
    /// Each ends in `b`, which is then no letter.
    has_suffix: bool,
    /// No two letters touch, so the spaces between them are no letters.
    is_spaced: bool,
    /// They are signed levels that have spaces between them, `1` beside `+1`, or two kinds of minus.
    respells_levels: bool,
}

impl Style {
    fn of(words: &[Written<'_>], radix: Option<u32>) -> Self {
        let texts = || words.iter().map(|word| unwrap(word.text));
        let is_single =
            |group: &str| group.chars().count() == 1 && !group.contains(char::is_alphabetic);
        let has = |letter| texts().any(|text| text.contains(letter));
        let is_untidy = texts().any(|text| groups(text).nth(1).is_some())
            || (has('-') && has('−'))
            || (texts().any(|text| text.starts_with(|c| matches!(c, '1'..='9'))) && has('+'));
        Self {
            radix,
            has_suffix: texts().all(|text| text.ends_with(['b', 'B'])),
            is_spaced: texts().flat_map(groups).all(is_single),
            respells_levels: is_untidy && levels::Levels::of(texts().flat_map(groups)).is_some(),
        }
    }

    /// The letters of `text`, or `None` if it is in no notation.
    fn read(&self, text: &str, length: Option<usize>) -> Option<Result<String, TableError>> {
        let inner = unwrap(text);
        let bare = self.radix.map(|radix| (inner, radix));
        if let Some((digits, radix, size)) = verilog(inner) {
            return match size.or(length) {
                None if radix == 2 => bits(digits).map(Ok),
                size => padded(text, digits, radix, size?),
            };
        }
        // Among numbers, one such as `FFh` may start with a letter.
        let bare = bare.or(length
            .and(between(inner, ("", "h")))
            .map(|digits| (digits, 16)));
        if let Some((digits, radix)) = number(inner).or(bare) {
            return padded(text, digits, radix, length?);
        }
        let prefixes = ["0b", "0B", "%", "#b", "2#"].into_iter();
        let mut digits = prefixes.filter_map(|prefix| between(inner, (prefix, "")));
        if let Some(digits) = digits.next() {
            return bits(digits.trim_end_matches('#')).map(Ok);
        }
        if self.has_suffix {
            return bits(inner.strip_suffix(['b', 'B'])?).map(Ok);
        }
        if text.starts_with(char::is_alphabetic) {
            return text
                .chars()
                .all(|c| LETTERS.contains(c))
                .then(|| Ok(text.into()));
        }
        // Outside brackets, a comma may be a decimal mark.
        let has_comma = inner == text && text.contains(',');
        let letters = if self.respells_levels {
            groups(inner).map(levels::respell).collect()
        } else if self.is_spaced && !has_comma {
            groups(inner).collect()
        } else {
            bits(inner).unwrap_or_else(|| inner.into())
        };
        let is_plain = !letters.is_empty() && letters.chars().all(|c| LETTERS.contains(c));
        is_plain.then_some(Ok(letters))
    }
}

fn groups(text: &str) -> impl Iterator<Item = &str> {
    let groups = text.split(|c: char| c == ',' || c.is_whitespace());
    groups.filter(|group| !group.is_empty())
}

/// Binary digits that may be in groups: `0110 01`, `0110_01`, or `|0110|01` as in RFC 7541.
fn bits(text: &str) -> Option<String> {
    let groups: Vec<&str> = match text.strip_prefix('|') {
        Some(rest) => rest.split_terminator('|').collect(),
        None => (text.split_whitespace().flat_map(|group| group.split('_'))).collect(),
    };
    (!groups.is_empty() && groups.iter().all(|group| is_binary(group))).then(|| groups.concat())
}

/// The digits, radix and size of `2'b01` or `10'h17c`.
fn verilog(text: &str) -> Option<(&str, u32, Option<usize>)> {
    let (size, rest) = text.split_once(['\'', '’'])?;
    let (base, digits) = rest.split_at_checked(1)?;
    let radix = [2, 8, 10, 16]["bodh".find(&base.to_ascii_lowercase())?];
    let size = (!size.is_empty()).then(|| size.parse()).transpose().ok()?;
    Some((digits, radix, size))
}

/// The digits and radix of `0x1f`, `0x1fu`, `1Fh` or `0o17`, which do not show their length.
fn number(text: &str) -> Option<(&str, u32)> {
    let text = text.trim_end_matches(['u', 'U', 'l', 'L']);
    let forms = [
        ("0x", "", 16),
        ("0X", "", 16),
        ("0o", "", 8),
        ("", "h", 16),
        ("", "H", 16),
    ];
    let mut found = forms.into_iter().filter_map(|(prefix, suffix, radix)| {
        let digits = between(text, (prefix, suffix))?;
        (digits.chars().all(|c| c == '_' || c.is_digit(radix))).then_some((digits, radix))
    });
    found
        .next()
        .filter(|_| text.starts_with(|c: char| c.is_ascii_digit()))
}

/// A number as `length` bits.
fn padded(
    text: &str,
    digits: &str,
    radix: u32,
    length: usize,
) -> Option<Result<String, TableError>> {
    let value = u128::from_str_radix(&digits.replace('_', ""), radix).ok()?;
    let bits = format!("{value:0width$b}", width = length.min(MAX_LENGTH));
    let cell = text.into();
    Some(match bits.len() == length {
        true => Ok(bits),
        false => Err(TableError::WrongLength { cell, length }),
    })
}
