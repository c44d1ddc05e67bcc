//! Decoding without a machine, for codes that have none or only a huge one.
//!
//! Under an injective code each prefix of the input is the encoding of at most one message. So it
//! is enough to visit those prefixes from the shortest, and to try every codeword after each.

use std::collections::BTreeMap;

use ga_core::{DecodeError, Symbol, Word};

/// The last symbol of a message that encodes to a prefix of the input.
struct Link<S> {
    symbol: S,
    before: Option<usize>,
}

/// A message, as its length and its last link.
#[derive(Clone, Copy)]
struct Reading {
    length: usize,
    last: Option<usize>,
}

/// `row(context, position, offer)` offers each symbol that can come there, with its non-empty
/// codeword; `context` is the last `order` symbols. The errors are those of a machine's decoder.
pub(crate) fn decode<S: Symbol, W: Word>(
    input: &W,
    order: usize,
    row: impl Fn(&[S], usize, &mut dyn FnMut(&S, &W)),
) -> Result<Vec<S>, DecodeError> {
    let letters: Vec<_> = input.letters().collect();
    let mut links = Vec::new();
    // By the length of the prefix; `None` marks one with two readings.
    let mut pending = BTreeMap::from([(
        0,
        Some(Reading {
            length: 0,
            last: None,
        }),
    )]);
    let (mut whole, mut viable) = (0, 0);
    while let Some((offset, reading)) = pending.pop_first() {
        let Reading { length, last } = reading.ok_or(DecodeError::Ambiguous { offset })?;
        if offset == letters.len() {
            return Ok(tail(&links, last, length));
        }
        whole = offset;
        row(&tail(&links, last, order), length, &mut |symbol, word| {
            let pairs = word.letters().zip(&letters[offset..]);
            let matched = pairs.take_while(|(ours, theirs)| ours == *theirs).count();
            viable = viable.max(offset + matched);
            if matched == word.letter_count() {
                let longer = Reading {
                    length: length + 1,
                    last: Some(links.len()),
                };
                let entry = pending.entry(offset + matched);
                entry.and_modify(|other| *other = None).or_insert_with(|| {
                    let symbol = symbol.clone();
                    links.push(Link {
                        symbol,
                        before: last,
                    });
                    Some(longer)
                });
            }
        });
    }
    Err(if viable < letters.len() {
        DecodeError::UnexpectedLetter { offset: viable }
    } else {
        DecodeError::Truncated { offset: whole }
    })
}

/// Up to `count` symbols from the end of the message whose last link is `last`.
fn tail<S: Clone>(links: &[Link<S>], last: Option<usize>, count: usize) -> Vec<S> {
    let backwards = std::iter::successors(last, |&link| links[link].before).take(count);
    let mut symbols: Vec<S> = backwards.map(|link| links[link].symbol.clone()).collect();
    symbols.reverse();
    symbols
}
