//! A list of codewords as it is typed: `0,01,10`, `{0, 01, 10}` or `a=0 b=01 c=10`.

use super::notation::{self, MARKUP, between};

const BRACKETS: [(&str, &str); 6] = [
    ("<", ">"),
    ("⟨", "⟩"),
    ("\\{", "\\}"),
    ("{", "}"),
    ("[", "]"),
    ("(", ")"),
];

/// What may stand between a symbol and its codeword.
const ARROWS: [&str; 6] = ["=>", "->", "→", "↦", "=", ":"];

/// The most bytes between two quotes or brackets that hold a list's separator.
const MAX_ENCLOSED: usize = 1024;

/// The largest file that is tried as a list, so that a large table is not read twice.
const MAX_FILE: usize = 1 << 20;

pub(super) struct List<'a> {
    pub(super) words: Vec<&'a str>,
    /// One for each codeword, if they all have one.
    pub(super) symbols: Option<Vec<&'a str>>,
    is_bracketed: bool,
}

impl<'a> List<'a> {
    pub(super) fn parse(text: &'a str) -> Self {
        let inner = inside(text.trim());
        let items = items(inner.unwrap_or(text));
        let pairs: Option<Vec<_>> = items.iter().map(|item| pair(item)).collect();
        let (symbols, words) = match pairs {
            Some(pairs) => pairs.into_iter().unzip(),
            None => (Vec::new(), items),
        };
        Self {
            words,
            symbols: (!symbols.is_empty()).then_some(symbols),
            is_bracketed: inner.is_some(),
        }
    }

    /// The list, if a whole file is plainly one. It then has one row or one column, and only the
    /// usual letters: otherwise a table, or a file that is still being typed, would pass for a list.
    pub(super) fn in_file(text: &'a str) -> Option<Self> {
        let is_json = |text| serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok();
        if text.len() > MAX_FILE
            || text.contains("kind")
            || (text.trim_start().starts_with('{') && is_json(text))
        {
            return None;
        }
        let list = Self::parse(text);
        let rows = text.lines().filter(|line| !line.trim().is_empty()).count();
        let is_list = match list.symbols {
            Some(_) => (list.words.iter()).all(|word| notation::is_plainly_codeword(word)),
            None => {
                (list.is_bracketed || rows == 1 || rows == list.words.len())
                    && list.words.iter().all(|word| notation::is_codeword(word))
            }
        };
        is_list.then_some(list)
    }
}

/// What the brackets around a whole list hold. The list may have a name, as in `C = {0, 1}`.
fn inside(text: &str) -> Option<&str> {
    let text = between(text, ("$", "$")).unwrap_or(text);
    let named = text
        .split_once('=')
        .filter(|(name, _)| (name.trim().chars()).all(|c| c.is_alphanumeric() || c == '_'));
    let text = named.map_or(text, |(_, list)| list.trim());
    BRACKETS.into_iter().find_map(|(open, close)| {
        let inner = between(text.trim_end_matches(';'), (open, close))?;
        // Those of `[0], [1]` are no pair, and those of `(,)` are letters.
        let is_pair =
            inner.find(open).unwrap_or(inner.len()) <= inner.find(close).unwrap_or(inner.len());
        let has_letters = inner.contains(|c: char| c.is_alphanumeric() || "+-.".contains(c));
        (is_pair && has_letters).then_some(inner)
    })
}

/// The items of a list. Commas part them, or else semicolons, or else white space.
pub(super) fn items(text: &str) -> Vec<&str> {
    for separator in [',', ';'] {
        if cut(text, |_, c| c == separator).len() > 1 {
            let lines = cut(text, |_, c| c == '\n').into_iter();
            let lines = lines.filter(|line| !line.is_empty());
            let lines = lines.map(|line| line.strip_suffix(separator).unwrap_or(line));
            return lines
                .flat_map(|line| cut(line, |_, c| c == separator))
                .collect();
        }
    }
    let ends_item = |at: usize, c: char| {
        let (before, after) = text.split_at(at);
        // Only the first of several blanks is looked at, so that a long run of them is cheap.
        c.is_whitespace()
            && !before.ends_with(char::is_whitespace)
            && !(ARROWS.iter())
                .any(|arrow| before.ends_with(arrow) || after.trim_start().starts_with(arrow))
    };
    let mut items = cut(text, ends_item);
    items.retain(|item| !item.is_empty());
    if items.is_empty() { vec![""] } else { items }
}

/// Cuts `text` at each separator that is outside quotes and brackets, and trims the pieces.
fn cut(text: &str, is_separator: impl Fn(usize, char) -> bool) -> Vec<&str> {
    let (mut pieces, mut start, mut resume) = (Vec::new(), 0, 0);
    for (at, character) in text.char_indices() {
        if at < resume {
            continue;
        }
        if is_separator(at, character) {
            pieces.push(text[start..at].trim());
            start = at + character.len_utf8();
        } else if !text[..at].ends_with(char::is_alphanumeric) {
            resume = at + enclosed(&text[at..]).unwrap_or(0);
        }
    }
    pieces.push(text[start..].trim());
    pieces
}

/// The length of the quoted text, or of the digits in brackets, that `text` starts with.
fn enclosed(text: &str) -> Option<usize> {
    let mut pairs = [("'", "'"), ("\"", "\"")].into_iter().chain(BRACKETS);
    let (open, close) = pairs.find(|(open, _)| text.starts_with(open))?;
    let mut inner = text[open.len()..].char_indices().take(MAX_ENCLOSED);
    let (length, _) = inner.find(|&(at, _)| text[open.len() + at..].starts_with(close))?;
    let end = open.len() + length + close.len();
    let ends_item = !text[end..].starts_with(char::is_alphanumeric);
    let is_meant = open == close || text[..end].contains(|c: char| c.is_ascii_digit());
    (ends_item && is_meant).then_some(end)
}

/// The symbol and the codeword of `a=0`, `a -> 0` or `"a": "0"`.
fn pair(item: &str) -> Option<(&str, &str)> {
    let cuts = ARROWS.into_iter().filter_map(|arrow| {
        let (symbol, word) = item.rsplit_once(arrow)?;
        let (symbol, word) = (symbol.trim(), word.trim());
        (!symbol.is_empty() && !word.is_empty()).then_some((symbol, word))
    });
    // The symbol may itself be an arrow.
    let (symbol, word) = cuts.min_by_key(|(_, word)| word.len())?;
    let mut quotes = MARKUP.into_iter().chain([("'", "'")]);
    let unquoted = quotes.find_map(|pair| between(symbol, pair));
    Some((unquoted.unwrap_or(symbol), word))
}
