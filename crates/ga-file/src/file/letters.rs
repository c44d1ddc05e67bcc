//! The letters of codewords, and those among them that look like typing mistakes.

use std::collections::BTreeMap;

use super::Warning;
use super::quote::{excerpt, is_invisible, toml_string};
use super::syntax::Item;

/// The alphabets of binary codes, three-level line codes, DNA, RNA and Morse.
const USUAL: [&str; 5] = ["01", "+-0", "ACGT", "ACGU", "-./"];

/// A letter, and what people and word processors put in its place.
const LOOKALIKES: [(char, &str); 4] = [
    ('0', "OoОΟ０"),
    ('1', "lI|１"),
    ('.', "…·•∙"),
    ('-', "–—−‐‑_"),
];

/// What belongs to a list or a notation, and hardly to a codeword that also has digits or words.
const PUNCTUATION: &str = "()[]{}<>⟨⟩\"'“”‘’„«»`,;:=$\\";

/// In an alphabet of more letters, such as Base64's, look-alikes stand side by side on purpose.
const SMALL_ALPHABET: usize = 20;

/// Letters outside a usual alphabet are rare if at most one codeword in so many has them.
const RARE: usize = 8;

/// The most letters that get a warning.
const WARNED: usize = 5;

/// Whether all of `letters` belong to one well-known alphabet.
pub(super) fn are_usual(letters: &[char]) -> bool {
    (USUAL.iter()).any(|usual| letters.iter().all(|&letter| usual.contains(letter)))
}

/// How the codewords use one letter.
struct Usage<'a> {
    /// The first codeword that has it.
    first: (Item<'a>, &'a str),
    /// The number of codewords that have it, that start with it, and that end with it.
    words: usize,
    starts: usize,
    endings: usize,
    is_codeword: bool,
}

struct Census<'a> {
    letters: BTreeMap<char, Usage<'a>>,
    words: usize,
}

/// A warning for each stray letter of `codewords`, in the order of the file.
pub(super) fn strays<'a>(codewords: impl Iterator<Item = (Item<'a>, &'a str)>) -> Vec<Warning> {
    let census = Census::new(codewords);
    let strays = census.letters.iter().filter_map(|(&letter, usage)| {
        let (reason, (item, word)) = (census.suspicion(letter, usage)?, usage.first);
        let (word, shown) = (excerpt(word), toml_string(&letter.to_string()));
        let message = format!(
            "the codeword {word} has the letter {shown}, which {reason}; it counts as a letter of \
             its own"
        );
        Some(Warning::new(Some(item.place()), message))
    });
    let mut warnings: Vec<Warning> = strays.take(WARNED).collect();
    warnings.sort_by_key(Warning::place);
    warnings
}

impl<'a> Census<'a> {
    fn new(codewords: impl Iterator<Item = (Item<'a>, &'a str)>) -> Self {
        let (mut letters, mut words, mut distinct) = (BTreeMap::new(), 0, Vec::new());
        for first @ (_, word) in codewords {
            words += 1;
            distinct.extend(word.chars());
            distinct.sort_unstable();
            distinct.dedup();
            for letter in distinct.drain(..) {
                let usage = letters.entry(letter).or_insert(Usage {
                    first,
                    words: 0,
                    starts: 0,
                    endings: 0,
                    is_codeword: false,
                });
                usage.words += 1;
                usage.starts += usize::from(word.starts_with(letter));
                usage.endings += usize::from(word.ends_with(letter));
                usage.is_codeword |= word.len() == letter.len_utf8();
            }
        }
        Self { letters, words }
    }

    /// Why `letter` looks like a mistake, if it does.
    fn suspicion(&self, letter: char, usage: &Usage<'_>) -> Option<String> {
        // A letter that ends every codeword, or is one, is a gap or a comma that is meant.
        let is_meant = usage.endings == self.words || usage.is_codeword;
        if letter == ' ' || is_invisible(letter) {
            let reason = if letter == ' ' {
                "is a space"
            } else {
                "is invisible"
            };
            // The lines of a file, with their line ends, all end alike too.
            return (!is_meant || letter.is_control()).then(|| reason.into());
        }
        if self.letters.len() > SMALL_ALPHABET {
            return None;
        }
        let has = |letter: &char| self.letters.contains_key(letter);
        let twin = LOOKALIKES.iter().find(|(_, like)| like.contains(letter));
        if let Some((twin, _)) = twin.filter(|(twin, _)| has(twin)) {
            return Some(format!("looks like \"{twin}\""));
        }
        let letters: Vec<char> = self.letters.keys().copied().collect();
        let is_punctuation = PUNCTUATION.contains(letter) || (".-_".contains(letter) && has(&'1'));
        if is_punctuation && !usage.is_codeword && letters.iter().any(|c| c.is_alphanumeric()) {
            return Some("is punctuation".into());
        }
        if usage.starts == self.words && !"01".contains(letter) && has(&'0') && has(&'1') {
            return Some("starts every codeword".into());
        }
        if is_meant || are_usual(&letters) {
            return None;
        }
        let is_affix = usage.starts.max(usage.endings) == usage.words && !letter.is_ascii_digit();
        if is_affix && usage.words > 1 && letters.len() == 3 && has(&'0') && has(&'1') {
            return Some("only ever starts or ends a codeword".into());
        }
        // In a small table, another digit is more likely a larger base than a mistake.
        let allowed = (self.words / RARE).max(usize::from(!letter.is_ascii_digit()));
        let is_rare = |usual: &&str| {
            let outside = self.letters.iter().filter(|(c, _)| !usual.contains(**c));
            !usual.contains(letter)
                && usual.chars().filter(has).count() >= 2
                && outside.map(|(_, usage)| usage.words).sum::<usize>() <= allowed
        };
        let reason = || format!("is in only {} of {} codewords", usage.words, self.words);
        let upper = letter.to_ascii_uppercase();
        let is_twin =
            upper != letter && has(&upper) && letters.iter().all(|&c| "ACGTUacgtu".contains(c));
        let twin = || is_twin.then(|| format!("differs from \"{upper}\" only in case"));
        USUAL.iter().any(is_rare).then(reason).or_else(twin)
    }
}
