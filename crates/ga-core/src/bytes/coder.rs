//! Compiles a machine into a coder for files.

use std::fmt::Display;
use std::mem::replace;

use super::ending::Endings;
use super::error::{CodeError, Error};
use super::general::{Numbered, numbered};
use super::letters::Letters;
use super::transducer::Transducer;
use super::trie::{Direction, Rule, Trie};
use crate::{Bits, DEFAULT_WORK_LIMIT, Delay, Machine, Symbol, Verdict, Word};

/// The most bits in the phrases and packed codewords of all transitions together.
const MAX_BITS: usize = 1 << 25;

/// How an encoding is written down. It displays and parses as `letters`, `packed` or `raw`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// One line of UTF-8 text. Decoding passes over white space that is not a letter.
    Letters,
    /// Eight letters to a byte, for a code with two; the lesser letter is the bit 0. The padding
    /// is the start of further codewords, so it keeps the code's constraints.
    Packed,
    /// As [`Packed`](Self::Packed), with nothing added to mark the end, for other people's coders.
    /// Decoding needs a prefix code.
    Raw,
}

crate::names! { Form, "form"; Letters = "letters", Packed = "packed", Raw = "raw" }

/// A code, compiled for files. It is immutable, and can be shared between threads.
///
/// Each direction builds its lookup tables on first use, in at most 2 MiB. A machine that is too
/// large for that is run bit by bit, and an injective code that is not a prefix code is decoded by
/// a [`Decoder`](crate::Decoder). A code with look-ahead is decoded by tables that each decoder
/// fills for itself. The output is the same in every case.
#[derive(Clone, Debug)]
pub struct ByteCoder {
    pub(super) start: u32,
    pub(super) rules: Vec<Rule>,
    pub(super) letters: Letters,
    /// The bits in the longest packed codeword.
    pub(super) longest: usize,
    /// The bits of padding that settle the last symbol of a code with look-ahead, or else 0.
    pub(super) flush: usize,
    pub(super) encoding: Transducer,
    pub(super) decoding: Decoding,
    pub(super) endings: Endings,
}

#[derive(Clone, Debug)]
pub(super) enum Decoding {
    Prefix(Box<Transducer>),
    General(Box<Numbered>, Delay),
    /// With look-ahead, and whether by tables.
    Ahead(Box<Numbered>, bool),
}

impl ByteCoder {
    /// Compiles `machine`, whose symbols stand for the bits that `phrase` gives.
    ///
    /// A symbol with no phrase, such as a control symbol, is left out: no file uses it, and its
    /// codeword is an error in decoding.
    ///
    /// # Errors
    /// If the phrases of a state that files reach are not a complete prefix code, if the code is
    /// neither proved injective nor has look-ahead, or if it is too large.
    pub fn new<S: Symbol, W: Word + Display>(
        machine: &Machine<S, W>,
        phrase: impl FnMut(&S) -> Option<Bits>,
    ) -> Result<Self, CodeError<S>> {
        let (start, states) = (machine.graph.start, machine.state_count());
        let (rules, symbols, letters) = rules(machine, phrase)?;
        let symbol = |rule: usize| symbols[rule].clone();

        let phrases = Trie::new(states, &rules, Direction::Encode).map_err(|pair| {
            let (state, symbols) = (rules[pair[0]].state as usize, pair.map(symbol));
            CodeError::Overlap { state, symbols }
        })?;
        for rule in &rules {
            if let Some(bits) = phrases.gap_beside(rule.state, &rule.phrase) {
                let state = rule.state as usize;
                return Err(CodeError::Incomplete { state, bits });
            }
        }

        let longest = rules.iter().map(|rule| rule.word.len()).max().unwrap_or(0);
        let mut flush = 0;
        let decoding = match Trie::new(states, &rules, Direction::Decode) {
            Ok(words) => Decoding::Prefix(Box::new(Transducer::new(words, Direction::Decode))),
            Err(_) => {
                let general = numbered(states, start, &rules, letters.width);
                match general.check() {
                    Verdict::Injective(delay) => Decoding::General(Box::new(general), delay),
                    Verdict::Undecided { limit } => return Err(CodeError::Undecided { limit }),
                    Verdict::NotInjective(witness) => {
                        let Ok(Some(doubt)) = general.doubt(DEFAULT_WORK_LIMIT) else {
                            let spell = |m: &[u32]| m.iter().map(|&r| symbol(r as usize)).collect();
                            let messages = witness.messages().map(spell);
                            return Err(CodeError::NotInjective { messages });
                        };
                        let bits = (doubt.letters * letters.width as u64).min(MAX_BITS as u64 + 1);
                        flush = (bits as usize).next_multiple_of(longest);
                        if flush > MAX_BITS {
                            return Err(CodeError::TooLarge { limit: MAX_BITS });
                        }
                        Decoding::Ahead(Box::new(general), true)
                    }
                }
            }
        };
        let is_prefix = matches!(decoding, Decoding::Prefix(_));
        Ok(Self {
            start,
            letters,
            longest,
            flush,
            endings: Endings::new(&phrases, &rules, start, is_prefix),
            encoding: Transducer::new(phrases, Direction::Encode),
            decoding,
            rules,
        })
    }

    /// The same coder on its plain path, for tests to compare the tables with.
    #[doc(hidden)]
    #[must_use]
    pub fn without_tables(mut self) -> Self {
        self.encoding.drop_tables();
        match &mut self.decoding {
            Decoding::Prefix(decoding) => decoding.drop_tables(),
            Decoding::Ahead(_, has_tables) => *has_tables = false,
            Decoding::General(..) => {}
        }
        self
    }

    pub(super) fn check_form(&self, form: Form) -> Result<(), Error> {
        match (form, self.letters.count()) {
            (Form::Letters, _) | (_, 2) => Ok(()),
            (_, letters) => Err(Error::NotBinary { letters }),
        }
    }
}

type Rules<'a, S> = (Vec<Rule>, Vec<&'a S>, Letters);

/// The transitions that files reach, grouped by state; the symbol of each; and their letters.
fn rules<S: Symbol, W: Word + Display>(
    machine: &Machine<S, W>,
    phrase: impl FnMut(&S) -> Option<Bits>,
) -> Result<Rules<'_, S>, CodeError<S>> {
    let phrases: Vec<_> = machine.alphabet().iter().map(phrase).collect();
    let mut is_reached = vec![false; machine.state_count()];
    is_reached[machine.start()] = true;
    let (mut states, mut done) = (vec![machine.start()], 0);
    let mut used = Vec::new();
    while let Some(&state) = states.get(done) {
        done += 1;
        let before = used.len();
        for edge in machine.graph.row(state) {
            let Some(phrase) = &phrases[edge.symbol as usize] else {
                continue;
            };
            let step = machine.view(edge);
            if phrase.is_empty() {
                let symbol = step.symbol.clone();
                return Err(CodeError::EmptyPhrase { symbol });
            }
            if !replace(&mut is_reached[step.next], true) {
                states.push(step.next);
            }
            used.push((state, phrase, step.word.to_string(), step));
        }
        if used.len() == before {
            let bits = Bits::from_value(0, 1);
            return Err(CodeError::Incomplete { state, bits });
        }
    }

    let letters = Letters::new(used.iter().flat_map(|(_, _, w, _)| w.chars()).collect());
    let (mut rules, mut symbols, mut size) = (Vec::new(), Vec::new(), 0usize);
    for (state, phrase, word, step) in used {
        let word_bits = word.chars().count().saturating_mul(letters.width);
        size = size.saturating_add(phrase.len()).saturating_add(word_bits);
        if size > MAX_BITS {
            return Err(CodeError::TooLarge { limit: MAX_BITS });
        }
        symbols.push(step.symbol);
        rules.push(Rule {
            state: state as u32,
            next: step.next as u32,
            phrase: phrase.clone(),
            word: letters.pack(&word),
        });
    }
    Ok((rules, symbols, letters))
}
