//! A slow encoder that follows docs/format-bytes.md, and shares no code with the library.

use std::collections::BTreeSet;

use ga_core::bytes::Form;

use crate::codes::{Code, Step};

/// A state, and the bits of an unfinished phrase.
type Position = (usize, String);

pub(crate) struct Reference {
    code: Code,
    letters: Vec<char>,
    pub(crate) has_marker: bool,
    pub(crate) is_prefix: bool,
    pub(crate) is_short: bool,
    pub(crate) flush: usize,
}

impl Reference {
    pub(crate) fn new(code: &Code) -> Self {
        let mut code = code.clone();
        for row in &mut code.0 {
            row.retain(|step| step.symbol.starts_with(['0', '1']));
        }
        let states = code.reachable();
        let is_prefix = states.iter().map(|&state| &code.0[state]).all(|row| {
            let starts = |a: &Step| row.iter().filter(|b| b.word.starts_with(&a.word)).count();
            row.iter().all(|step| starts(step) == 1)
        });
        let mut this = Self {
            letters: code.letters(),
            code,
            has_marker: false,
            is_prefix,
            is_short: false,
            flush: 0,
        };
        let (mut seen, mut pending) = (BTreeSet::new(), vec![((0, String::new()), 0)]);
        while let Some((position, phase)) = pending.pop() {
            if seen.insert((position.clone(), phase)) {
                for bit in ["0", "1"] {
                    let mut next = position.clone();
                    this.read(&mut next, bit);
                    pending.push((next, (phase + 1) % 8));
                }
            }
        }
        let ends = seen.iter().filter(|(_, phase)| *phase == 0);
        let fill = ends.map(|(end, _)| this.fill(end).len()).max().unwrap();
        let padding = states.iter().map(|&s| this.padding(s, 7).1).max().unwrap();
        this.has_marker = fill >= 8;
        this.is_short = is_prefix && fill + padding < 8;
        if !this.code.machine().check().is_injective() {
            let (delay, _) = this.code.doubt().unwrap();
            let steps = states.iter().flat_map(|&state| &this.code.0[state]);
            let longest = steps.map(|step| step.word.chars().count()).max().unwrap();
            this.flush = delay.next_multiple_of(longest);
        }
        this
    }

    pub(crate) fn is_binary(&self) -> bool {
        self.letters.len() == 2
    }

    fn read(&self, (state, phrase): &mut Position, bits: &str) -> String {
        let mut letters = String::new();
        for bit in bits.chars() {
            phrase.push(bit);
            if let Some(step) = self.code.0[*state].iter().find(|s| s.symbol == *phrase) {
                letters += &step.word;
                (*state, *phrase) = (step.next, String::new());
            }
        }
        letters
    }

    fn fill(&self, (state, phrase): &Position) -> String {
        let steps = self.code.0[*state].iter().filter(|_| !phrase.is_empty());
        let rests = steps.filter_map(|step| step.symbol.strip_prefix(phrase));
        rests
            .min_by_key(|rest| (rest.len(), *rest))
            .unwrap_or("")
            .into()
    }

    fn end(&self, position: &mut Position) -> String {
        if !self.has_marker {
            return self.read(position, &self.fill(&position.clone()));
        }
        let mut letters = self.read(position, "1");
        while letters.is_empty() {
            letters = self.read(position, "0");
        }
        letters
    }

    fn padding(&self, state: usize, length: usize) -> (String, usize) {
        let steps = self.code.0[state].iter();
        let step = steps
            .max_by_key(|s| (s.word.chars().count(), &s.word, &s.symbol))
            .unwrap();
        let Some(left) = length.checked_sub(step.word.chars().count()) else {
            return (step.word.chars().take(length).collect(), 0);
        };
        let (letters, bits) = self.padding(step.next, left);
        (step.word.clone() + &letters, step.symbol.len() + bits)
    }

    /// The bytes, the length of their padding, and the bits that it stands for.
    fn pack(&self, letters: &str, state: usize) -> (Vec<u8>, usize, usize) {
        let length = (letters.chars().count() + self.flush).wrapping_neg() % 8;
        let (padding, bits) = self.padding(state, self.flush + length);
        let all: Vec<_> = letters.chars().chain(padding.chars()).collect();
        let push = |byte, &letter: &char| byte << 1 | u8::from(letter == self.letters[1]);
        let bytes = all.chunks(8).map(|eight| eight.iter().fold(0, push));
        (bytes.collect(), length, bits)
    }

    /// `None` if the raw form refuses the file.
    pub(crate) fn encode(&self, form: Form, file: &[u8]) -> Option<Vec<u8>> {
        let mut position = (0, String::new());
        let bits: String = file.iter().map(|byte| format!("{byte:08b}")).collect();
        let letters = self.read(&mut position, &bits);
        if form == Form::Letters {
            let letters = letters + &self.end(&mut position);
            return Some((letters + &self.padding(position.0, self.flush).0 + "\n").into_bytes());
        }
        if form == Form::Raw || self.is_short {
            let fill = self.fill(&position);
            let letters = letters + &self.read(&mut position, &fill);
            let (bytes, _, bits) = self.pack(&letters, position.0);
            return (fill.len() + bits < 8 || self.flush > 0).then_some(bytes);
        }
        (0..=u16::MAX).find_map(|nonce| {
            let mut position = position.clone();
            let letters = letters.clone() + &self.read(&mut position, &format!("{nonce:016b}"));
            let letters = letters + &self.end(&mut position);
            let (bytes, length, _) = self.pack(&letters, position.0);
            let step = |hash: u32, &byte: &u8| (hash ^ u32::from(byte)).wrapping_mul(0x9e37_79b1);
            (bytes.iter().fold(0, step) >> 29 == length as u32).then_some(bytes)
        })
    }
}
