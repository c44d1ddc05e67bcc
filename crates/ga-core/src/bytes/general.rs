//! Decoding a code that is not a prefix code, through the machine's own decoder.

use std::collections::VecDeque;

use super::trie::Rule;
use crate::bit_io::value_at;
use crate::{Alphabet, DecodeError, Machine};

/// The code over the numbers of its rules and of its letters.
pub(super) type Numbered = Machine<u32, Vec<u32>>;

pub(super) fn numbered(states: usize, start: u32, rules: &[Rule], width: usize) -> Numbered {
    let mut builder = Machine::builder(Alphabet::from_symbols(0..rules.len() as u32), states);
    for (number, rule) in (0..).zip(rules) {
        let word = letters(rule.word.as_bytes(), 0, rule.word.len(), width);
        let added = builder.transition(rule.state as usize, &number, word, rule.next as usize);
        added.expect("a transition of a machine");
    }
    builder.build(start as usize).expect("a part of a machine")
}

fn letters(bytes: &[u8], from: usize, to: usize, width: usize) -> Vec<u32> {
    let letter = |offset| value_at(bytes, offset, width);
    (from..to).step_by(width).map(letter).collect()
}

/// Finds the rules of an encoding.
#[derive(Clone, Debug)]
pub(super) struct RuleFinder<'a> {
    decoder: crate::Decoder<'a, u32, Vec<u32>>,
    width: usize,
    /// The rules that are certain, and have not been taken yet.
    pub(super) found: VecDeque<u32>,
}

impl<'a> RuleFinder<'a> {
    pub(super) fn new(machine: &'a Numbered, width: usize) -> Self {
        Self {
            decoder: machine.decoder(),
            width,
            found: VecDeque::new(),
        }
    }

    /// Reads the bits `from..to` of `bytes`. The error is the offset, among all the letters, of the
    /// first that does not fit.
    pub(super) fn read(&mut self, bytes: &[u8], from: usize, to: usize) -> Result<(), u64> {
        let letters = letters(bytes, from, to, self.width);
        let read = self
            .decoder
            .push_with(&letters, |&r| self.found.push_back(r));
        read.map_err(offset)
    }

    /// Ends the input. The error is the number of letters in its longest whole encoding.
    pub(super) fn finish(&mut self) -> Result<(), u64> {
        let decoder = self.decoder.clone();
        let ended = decoder.finish_with(|&r| self.found.push_back(r));
        ended.map_err(offset)
    }
}

fn offset(error: DecodeError) -> u64 {
    match error {
        DecodeError::UnexpectedLetter { offset }
        | DecodeError::Truncated { offset }
        | DecodeError::Ambiguous { offset } => offset as u64,
    }
}
