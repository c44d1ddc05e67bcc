//! Tests of the public API.

mod bytes;
mod coder;
mod ga_form;

use ga_lz78::{Alphabet, DecodeError, Lz78};
use ga_test_support::bits;
use rand::Rng;

/// A `max_blocks` of 0 leaves the dictionary unbounded.
fn code_over(symbols: &[u8], max_blocks: usize) -> Lz78<u8> {
    let code = Lz78::new(Alphabet::new(symbols.iter().copied()).unwrap()).unwrap();
    match max_blocks.try_into() {
        Ok(max_blocks) => code.with_max_blocks(max_blocks),
        Err(_) => code,
    }
}

/// Noise, or noise with many repeats at one distance, so that blocks are short or long.
fn random_text(rng: &mut impl Rng, symbols: &[u8], len: usize) -> Vec<u8> {
    let (distance, repeats) = (rng.random_range(1..4), [0, 80, 99][rng.random_range(0..3)]);
    let mut text = Vec::new();
    for at in 0..len {
        let repeat = at >= distance && rng.random_ratio(repeats, 100);
        text.push(if repeat {
            text[at - distance]
        } else {
            symbols[rng.random_range(0..symbols.len())]
        });
    }
    text
}

/// The error for the block at bit `offset`, which gives its own number for its parent.
fn future_block(offset: u64, block: u64) -> DecodeError {
    DecodeError::FutureBlock {
        offset,
        block,
        parent: block,
    }
}
