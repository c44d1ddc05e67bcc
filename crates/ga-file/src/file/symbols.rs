//! The symbols of one code, and the numbers that stand for them inside it.

use foldhash::HashMap;

use super::notation::is_binary;
use super::spelling::Spelling;
use super::{Cause, EncodeError};

/// A symbol's place in its alphabet. A file within the size limit cannot overflow it.
pub(super) type Id = u32;

#[derive(Debug)]
pub(super) struct Symbols {
    pub(super) spelling: Spelling,
    names: Vec<Box<str>>,
    ids: HashMap<Box<str>, Id>,
    /// The names in ascending order, if they are bits and none starts another.
    phrases: Vec<Box<str>>,
}

impl Symbols {
    /// Numbers `names` in their order.
    pub(super) fn new<'a>(
        spelling: &Spelling,
        names: impl IntoIterator<Item = &'a str>,
    ) -> Result<Self, Cause> {
        let mut symbols = Self {
            spelling: spelling.clone(),
            names: Vec::new(),
            ids: HashMap::default(),
            phrases: Vec::new(),
        };
        for (id, name) in (0..).zip(names) {
            spelling.check(name)?;
            if symbols.ids.insert(name.into(), id).is_some() {
                let symbol = name.into();
                return Err(Cause::RepeatedSymbol { symbol });
            }
            symbols.names.push(name.into());
        }
        if spelling.separator().is_some() && symbols.names().all(is_binary) {
            let mut phrases = symbols.names.clone();
            phrases.sort_unstable();
            if phrases.is_sorted_by(|first, second| !second.starts_with(&**first)) {
                symbols.phrases = phrases;
            }
        }
        Ok(symbols)
    }

    pub(super) fn alphabet(&self) -> ga_core::Alphabet<Id> {
        ga_core::Alphabet::from_symbols((0..).take(self.names.len()))
    }

    pub(super) fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.names.iter().map(|name| &**name)
    }

    /// The symbols of `text`.
    pub(super) fn read(&self, text: &str) -> Result<Vec<Id>, EncodeError> {
        self.look_up(text, self.spelling.split(text))
    }

    /// The symbols of a message, in which phrases of bits need no separator.
    pub(super) fn read_message(&self, text: &str) -> Result<Vec<Id>, EncodeError> {
        self.look_up(text, self.split_message(text))
    }

    /// The names in a message, each with the offset of its first byte.
    pub(super) fn split_message<'a>(
        &self,
        text: &'a str,
    ) -> impl Iterator<Item = (usize, &'a str)> {
        self.spelling.split(text).flat_map(move |name| {
            let mut rest = Some(name);
            std::iter::from_fn(move || {
                let (at, bits) = rest?;
                // Of phrases that do not start each other, only the last one up to `bits` can fit.
                let below = self.phrases.partition_point(|phrase| **phrase <= *bits);
                let phrase = self.phrases[..below]
                    .last()
                    .filter(|&p| bits.starts_with(&**p));
                let (name, more) = bits.split_at(phrase.map_or(bits.len(), |phrase| phrase.len()));
                rest = (!more.is_empty()).then_some((at + name.len(), more));
                Some((at, name))
            })
        })
    }

    fn look_up<'a>(
        &self,
        text: &str,
        names: impl Iterator<Item = (usize, &'a str)>,
    ) -> Result<Vec<Id>, EncodeError> {
        let id = |(at, name): (usize, &str)| {
            let unknown = || EncodeError::UnknownSymbol {
                offset: text[..at].chars().count(),
                symbol: name.into(),
            };
            self.ids.get(name).copied().ok_or_else(unknown)
        };
        names.map(id).collect()
    }

    pub(super) fn write(&self, ids: &[Id]) -> String {
        let names = ids.iter().map(|&id| &*self.names[id as usize]);
        self.spelling.join(names)
    }

    /// The bytes that [`write`](Self::write) would give.
    pub(super) fn written_len(&self, ids: &[Id]) -> u64 {
        let gap = self.spelling.separator().map_or(0, str::len) as u64;
        let lengths = ids.iter().map(|&id| self.names[id as usize].len() as u64);
        let total = lengths.fold(0u64, |total, length| total.saturating_add(length + gap));
        total.saturating_sub(gap)
    }
}
