//! Tests of the public API.

mod adaptive;
mod bytes;
mod lengths;
mod prefix;
mod tree;

use ga_huffman::{AdaptiveHuffman, Alphabet};
use ga_test_support::{bits, chars};
use rand::Rng;

fn code_over(symbols: &str) -> AdaptiveHuffman<char> {
    AdaptiveHuffman::new(Alphabet::new(symbols.chars()).unwrap()).unwrap()
}

/// Symbols below `symbols`: even or skewed, with a favourite that moves, so that the tree does.
fn random_message(rng: &mut impl Rng, symbols: usize, len: usize) -> Vec<u8> {
    let (skew, mut favourite) = (rng.random_range(1..5), 0);
    let mut next = || {
        if rng.random_ratio(1, 100) {
            favourite = rng.random_range(0..symbols);
        }
        let rank = (0..skew).fold(symbols - 1, |top, _| rng.random_range(0..=top));
        ((favourite + rank) % symbols) as u8
    };
    (0..len).map(|_| next()).collect()
}
