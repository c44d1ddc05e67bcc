//! The proof that a code is not injective.

use std::fmt;

use super::quote::{shown, toml_string};

/// Two different messages with the shortest shared encoding. The lesser comes first.
///
/// It displays as the two messages split into codewords, one above the other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    pub(super) messages: [String; 2],
    pub(super) codewords: [Vec<String>; 2],
    pub(super) encoding: String,
}

impl Witness {
    /// The two messages.
    pub fn messages(&self) -> [&str; 2] {
        self.messages.each_ref().map(String::as_str)
    }

    /// The encoding, split into the codewords of each message.
    pub fn codewords(&self) -> [&[String]; 2] {
        self.codewords.each_ref().map(Vec::as_slice)
    }

    /// The encoding that the messages share.
    pub fn encoding(&self) -> &str {
        &self.encoding
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let encoding = shown(&self.encoding);
        write!(
            f,
            "not injective: two messages share the encoding {encoding}"
        )?;
        let messages = self.messages().map(shown);
        let lengths = messages.each_ref().map(|message| message.chars().count());
        // Spaces part the codewords, so a codeword that has one needs quotes.
        let spaced = self.codewords[0].iter().any(|word| word.contains(' '));
        for ((message, length), words) in messages.iter().zip(lengths).zip(&self.codewords) {
            let padding = " ".repeat(lengths[0].max(lengths[1]) - length);
            write!(f, "\n  {message}{padding}  = ")?;
            for word in words {
                let word = if spaced {
                    toml_string(word).into()
                } else {
                    shown(word)
                };
                write!(f, " {word}")?;
            }
        }
        Ok(())
    }
}
