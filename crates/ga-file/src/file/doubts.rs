//! What a valid file of any format has that looks like a mistake.

use foldhash::{HashMap, HashSet};

use super::levels::Levels;
use super::outline::{self, Cell, Row};
use super::quote::excerpt;
use super::syntax::Item;
use super::{Warning, letters, notation};

/// What people write where there is no codeword, or an empty one, in lower case.
#[rustfmt::skip]
const PLACEHOLDERS: [&str; 16] = [
    "-", "--", "–", "—", "?", "x", "n/a", "na", "nan", "none", "null", "unused", "∅", "ε", "ϵ", "λ",
];

pub(super) fn warnings(root: Item<'_>) -> Vec<Warning> {
    let rows = Vec::from_iter(outline::rows(root));
    let cells = Vec::from_iter(rows.iter().flat_map(|row| &row.cells));
    let words = Vec::from_iter(cells.iter().map(|cell| cell.word));
    let at_word = |(index, message): (usize, String)| {
        vec![Warning::new(Some(cells[index].item.place()), message)]
    };
    let mut warnings = match notation::suspect(&words).or_else(|| placeholder(&words)) {
        Some(found) => at_word(found),
        None if are_levels(&words) => Vec::new(),
        None => letters::strays(cells.iter().map(|cell| (cell.item, cell.word))),
    };
    if outline::field(root, "states").is_some() {
        warnings.extend(twin_states(&rows, &cells));
    }
    warnings
}

/// Whether the signs are surely those of levels, and no stray letters.
fn are_levels(words: &[&str]) -> bool {
    let is_plain = |levels: Levels| {
        let is_single = |word: &&str| levels.letters(word).chars().count() == 1;
        words.iter().all(is_single) || words.iter().any(|word| word.contains('+'))
    };
    Levels::of(words.iter().copied()).is_some_and(is_plain)
}

/// The first codeword that seems to stand for none, in a code that is otherwise binary.
fn placeholder(words: &[&str]) -> Option<(usize, String)> {
    let is_placeholder = |word: &str| PLACEHOLDERS.contains(&word.to_lowercase().as_str());
    let mut others = words.iter().filter(|word| !notation::is_binary(word));
    if !others.all(|word| is_placeholder(word)) || !words.iter().any(|word| word.contains('1')) {
        return None;
    }
    let index = words.iter().position(|word| is_placeholder(word))?;
    let message = format!(
        "{} counts as a codeword with letters of its own; if it stands for none, delete it",
        excerpt(words[index])
    );
    Some((index, message))
}

/// Two states whose names differ only in letter case, spacing or how a letter is typed,
/// unless symbols differ so too.
fn twin_states(rows: &[Row<'_>], cells: &[&Cell<'_>]) -> Option<Warning> {
    let has_accents = rows.iter().any(|row| row.name.contains(is_accent));
    let fold = |name: &str| folded(name, has_accents);
    let mut seen = HashMap::default();
    let mut twins = rows
        .iter()
        .filter_map(|row| Some((seen.insert(fold(row.name), row.name)?, row)));
    let (first, second) = twins.next()?;
    let symbols = HashSet::from_iter(cells.iter().map(|cell| cell.symbol));
    let folded = HashSet::from_iter(symbols.iter().map(|symbol| fold(symbol)));
    let message = format!(
        "{} and {} count as two states; if they are one, spell them alike",
        excerpt(first),
        excerpt(second.name)
    );
    (folded.len() == symbols.len()).then(|| Warning::new(Some(second.item.place()), message))
}

/// Whether `c` is a combining accent, as macOS stores that of `é`.
fn is_accent(c: char) -> bool {
    ('\u{300}'..='\u{36F}').contains(&c)
}

/// `name` in lower case and at half width, without spacing. If any name `has_accents` that combine,
/// each accented letter becomes one sign, since there is no table here to compose them.
fn folded(name: &str, has_accents: bool) -> String {
    let mut text = String::new();
    for c in name.to_lowercase().chars() {
        match c {
            ' ' | '.' | '_' | '\u{A0}' | '\u{3000}' => {}
            '！'..='～' => text.push(char::from((u32::from(c) - 0xFEE0) as u8)),
            _ if is_accent(c) => {
                text.pop();
                text.push('◌');
            }
            'à'..='ɏ' if has_accents => text.push('◌'),
            _ => text.push(c),
        }
    }
    text
}
