//! A coder's definition, for the crate that writes it in other languages.

use super::coder::{ByteCoder, Decoding};
use super::ending::Ending;
use super::trie::Rule;

/// All that the letters form depends on.
#[derive(Debug)]
pub struct Outline<'a> {
    /// The first state.
    pub start: u32,
    /// The transitions that files reach.
    pub rules: &'a [Rule],
    /// The letters, by their numbers.
    pub letters: &'a [char],
    /// The bits in a letter's number.
    pub width: usize,
    /// Whether the ending is a marker, and not the fill.
    pub has_marker: bool,
    /// The letters past a codeword that settle it, if there is a most.
    pub delay: Option<u64>,
    /// The letters of padding that follow the ending of a code with look-ahead.
    pub flush: usize,
    /// For each state, the rule that its padding starts with.
    pub padding: &'a [usize],
}

impl ByteCoder {
    #[doc(hidden)]
    pub fn outline(&self) -> Outline<'_> {
        let flush = self.flush / self.letters.width;
        Outline {
            start: self.start,
            rules: &self.rules,
            letters: &self.letters.letters,
            width: self.letters.width,
            has_marker: self.endings.ending == Ending::Marker,
            delay: match &self.decoding {
                Decoding::Prefix(_) => Some(0),
                Decoding::General(_, delay) => delay.letters(),
                Decoding::Ahead(..) => Some(flush as u64),
            },
            flush,
            padding: &self.endings.longest,
        }
    }
}
