//! Sizes, against the entropy of the source and against each other.

use ga_compress::Level;
use ga_test_support::data::{self, RANK_ENTROPY, SOURCES, markov};
use ga_test_support::judge::LEVELS;

use crate::frames::Encoded;

/// Each level must take from 99% of `entropy` bits a byte to `slack` times as many.
#[track_caller]
fn assert_near(data: &[u8], entropy: f64, slack: f64, levels: &[Level]) {
    for &level in levels {
        let bits = 8 * crate::frames::encode(data, level).len();
        let ratio = bits as f64 / (entropy * data.len() as f64);
        assert!((0.99..slack).contains(&ratio), "{level:?}: {ratio}");
    }
}

#[test]
fn independent_letters_come_near_their_entropy() {
    let len = 200_000;
    assert_near(&data::uniform(b"ab", len), 1.0, 1.01, &LEVELS);
    assert_near(&data::uniform(b"abc", len), 3f64.log2(), 1.03, &LEVELS);
    let biased = 0.2 * 5f64.log2() + 0.8 * 1.25f64.log2();
    assert_near(&data::biased(len), biased, 1.04, &LEVELS);
    assert_near(&markov(0, b"etaoin", len), RANK_ENTROPY, 1.02, &LEVELS);
}

#[test]
fn markov_sources_come_near_their_entropy() {
    let near = |order, letters, slack, levels| {
        assert_near(
            &markov(order, letters, 300_000),
            RANK_ENTROPY,
            slack,
            levels,
        );
    };
    near(1, b"abcdefghijklmnopqrstuvwxyz", 1.015, &LEVELS);
    near(2, b"etaoinshrdlu", 1.12, &[Level::Default]);
    near(2, b"etaoinshrdlu", 1.02, &[Level::Best]);
    near(3, b"etaoin", 1.03, &[Level::Best]);
    near(4, b"ACGT", 1.06, &[Level::Best]);
    assert_near(&data::four_classes(200_000), 4.0, 1.02, &LEVELS);
}

#[test]
fn records_come_near_their_entropy() {
    for width in 2..=4 {
        assert_near(&data::records(width, 100_000), RANK_ENTROPY, 1.02, &LEVELS);
    }
}

#[test]
fn a_higher_level_is_never_much_larger() {
    let mut larger = Vec::new();
    for len in [100, 1000, 5000, 20_000, 150_000] {
        for (name, source) in SOURCES {
            let data = source(len);
            let sizes = LEVELS.map(|level| crate::frames::encode(&data, level).len());
            let within = |(low, high): (usize, usize)| 1000 * sizes[high] <= 1005 * sizes[low];
            if ![(0, 1), (1, 2), (0, 2)].into_iter().all(within) {
                larger.push((name, len, sizes));
            }
        }
    }
    assert_eq!(larger, []);
}

#[test]
fn one_symbol_or_one_successor_takes_next_to_no_space() {
    let nearly_constant = [&[0; 4080][..], b"AAABAA"].concat();
    for level in LEVELS {
        let size = |data: &[u8]| Encoded::new(data, level).frame.len();
        assert_eq!(size(&[0; 100_000]), 22);
        assert!(size(&nearly_constant) <= 64, "{level:?}");
    }
}

#[test]
fn fibonacci_counts_lose_little_to_the_length_limit() {
    // F(1) + ... + F(25) bytes, whose Huffman code has codewords of 24 bits.
    let data = data::fibonacci(196_417);
    let mut counts = [0usize; 25];
    for &byte in &data {
        counts[usize::from(byte)] += 1;
    }
    let length = |byte: usize| (25 - byte).min(24);
    let unlimited: usize = (0..25).map(|byte| counts[byte] * length(byte)).sum();
    for level in LEVELS {
        let encoded = Encoded::new(&data, level);
        let streams = encoded.file.codings().flat_map(|coding| &coding.streams);
        let bits: usize = streams.map(|stream| stream.bits).sum();
        assert!(
            (1..unlimited + unlimited / 200).contains(&bits),
            "{level:?}: {bits}"
        );
    }
}
