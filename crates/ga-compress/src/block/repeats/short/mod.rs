//! Short blocks: repeats, under codes that cost little or nothing to learn and to store.
//!
//! A dictionary block is the same, with content before it to match and trained codes.
//! `docs/format-short.md` defines both.

mod decoder;
pub(crate) mod dictionary;
mod encoder;
mod index;
mod parser;
mod sample;
mod stock;
#[cfg(test)]
mod tests;

use dictionary::Dictionary;
pub(crate) use encoder::Findings;
pub(crate) use sample::Promise;

use super::symbols::{FIRST_MATCH_SYMBOL, FIRST_OFFSET_SYMBOL};
use crate::code::book::{MAX_STATES, Plan};
use crate::stream::short::Shelf;

pub(crate) type Encoder = encoder::Encoder<false>;
pub(crate) type Decoder = decoder::Decoder<false>;

/// The most plain bytes in a block of either type.
pub(crate) const MAX_LEN: usize = 256 << 10;
/// The order of the exponential Golomb code for the two counts.
const COUNT_ORDER: u32 = 3;

/// The books for the literals, and those for the sequences' symbols.
#[inline(always)]
fn shelves(dictionary: Option<&Dictionary>) -> [Shelf<'_>; 2] {
    let shelf = |stream: usize, stock| Shelf {
        trained: dictionary.map(|it| (&it.0.books[stream], it.0.usual_bits[stream].into())),
        stock,
    };
    [shelf(0, stock::literals), shelf(1, stock::symbols)]
}

/// A book of literals has one state, and those that the learner finds.
const LITERALS: Plan = Plan {
    next: &[0; 256],
    states: 1,
    more_states: MAX_STATES,
    is_open: false,
};

const ONE_STATE: Plan = Plan {
    more_states: 0,
    ..LITERALS
};

/// A book of symbols has a state for each of a sequence's three numbers. More saved under 0.3%.
const SYMBOLS: Plan = Plan {
    next: &{
        let (mut next, mut symbol) = ([2; 256], 0);
        while symbol < FIRST_OFFSET_SYMBOL {
            next[symbol] = (symbol < FIRST_MATCH_SYMBOL) as u8;
            symbol += 1;
        }
        next
    },
    states: 3,
    more_states: 0,
    ..LITERALS
};

/// A dictionary's content, and then room for a block. Matches see no border between the two.
#[derive(Default)]
struct Window {
    dictionary: Option<Dictionary>,
    bytes: Vec<u8>,
}

impl Window {
    /// Copies the content in, unless it is there already.
    #[inline]
    fn load(&mut self, dictionary: Option<&Dictionary>) {
        if Dictionary::hold(&mut self.dictionary, dictionary) {
            self.bytes.clear();
            self.bytes
                .extend_from_slice(dictionary.map_or(&[], Dictionary::content));
        }
    }

    /// The content and `len` more bytes, and where those start.
    #[inline]
    fn open(&mut self, len: usize) -> (&mut [u8], usize, Option<&Dictionary>) {
        let dictionary = self.dictionary.as_ref();
        let start = dictionary.map_or(0, |it| it.content().len());
        if self.bytes.len() < start + len {
            self.bytes.resize(start + len, 0);
        }
        (&mut self.bytes[..start + len], start, dictionary)
    }
}
