//! Codewords that are signed levels, as `+1`, `0` and `-1` in AMI, or `+3` in 2B1Q.
//!
//! An encoding spells them as the file does. The analysis counts each level as one letter.

use std::collections::BTreeSet;

const SIGNS: [char; 3] = ['+', '-', '−'];

/// The levels of one code.
#[derive(Clone, Debug)]
pub(super) struct Levels {
    /// Each one's value and spelling, ascending. A level's letter is the character with its index.
    levels: Vec<(i8, String)>,
    /// Whether `-11` is one level, and not -1 and 1.
    has_tens: bool,
}

impl Levels {
    /// The levels, if every codeword is made of them and some have a sign.
    pub(super) fn of<'a>(words: impl Iterator<Item = &'a str>) -> Option<Self> {
        let words = Vec::from_iter(words);
        words.iter().find(|word| word.contains(SIGNS))?;
        let has_tens = words.iter().any(|word| word.contains('+'))
            || (words.iter()).all(|word| !word.trim_start_matches(SIGNS).contains(SIGNS));
        let mut levels = BTreeSet::new();
        for name in words.iter().flat_map(|word| split(word, has_tens)) {
            levels.insert((value(name)?, name));
        }
        let levels = Vec::from_iter(levels.into_iter().map(|(value, name)| (value, name.into())));
        Some(Self { levels, has_tens })
    }

    pub(super) fn count(&self) -> usize {
        self.levels.len()
    }

    /// A codeword, with one letter for each level.
    pub(super) fn letters(&self, word: &str) -> String {
        let letter = |name| {
            let index = self.levels.iter().position(|level| level.1 == name)?;
            char::from_u32(index as u32)
        };
        split(word, self.has_tens).filter_map(letter).collect()
    }

    /// For each level: a character to stand for it in a constraint, its value and its spelling.
    pub(super) fn stand_ins(&self) -> Vec<(char, i8, &str)> {
        let levels = ('\u{E000}'..).zip(&self.levels);
        Vec::from_iter(
            levels.map(|(c, (value, name))| (if *value == 0 { '0' } else { c }, *value, &**name)),
        )
    }

    pub(super) fn value(&self, letter: char) -> i8 {
        self.levels[letter as usize].0
    }

    pub(super) fn name(&self, letter: char) -> &str {
        &self.levels[letter as usize].1
    }
}

/// The levels in `text`, each with its sign.
pub(super) fn respell(text: &str) -> String {
    let name = |name| match value(name) {
        Some(level) if level != 0 => format!("{level:+}"),
        _ => name.to_owned(),
    };
    split(text, true).map(name).collect()
}

/// Cuts a codeword after each number. A `0` always stands alone.
fn split(mut word: &str, has_tens: bool) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let digits = word.strip_prefix(SIGNS).unwrap_or(word);
        let nonzero = digits
            .bytes()
            .take_while(|byte| matches!(byte, b'1'..=b'9'));
        let count = nonzero.take(1 + usize::from(has_tens)).count().max(1);
        let end = word.len() - digits.len() + count;
        let (name, rest) = word.split_at_checked(end).unwrap_or((word, ""));
        word = rest;
        (!name.is_empty()).then_some(name)
    })
}

/// `+0` and `-0` are no levels, but two letters of a ternary code.
fn value(name: &str) -> Option<i8> {
    let value = name.replace('−', "-").parse().ok()?;
    (value != 0 || name == "0").then_some(value)
}
