//! Seeded sources.

mod repeating;
pub mod strings;
pub mod tabular;

use std::iter::{repeat_n, repeat_with};

use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::{Random, random};
pub use repeating::*;

/// A name, and a function from a length to that many bytes.
pub type Source = (&'static str, fn(usize) -> Vec<u8>);

pub const SOURCES: [Source; 21] = [
    ("order 0", |len| markov(0, b"etaoinsh", len)),
    ("order 1", |len| {
        markov(1, b"abcdefghijklmnopqrstuvwxyz", len)
    }),
    ("order 2", |len| markov(2, b"etaoinshrdlu", len)),
    ("order 3", |len| markov(3, b"etaoin", len)),
    ("order 4", |len| markov(4, b"ACGT", len)),
    ("order 5", |len| markov(5, b"ACGT", len)),
    ("words", words),
    ("two letters", |len| uniform(b"ab", len)),
    ("three letters", |len| uniform(b"abc", len)),
    ("biased bits", biased),
    ("runs", runs),
    ("sparse", sparse),
    ("16-bit records", |len| records(2, len)),
    ("32-bit records", |len| records(4, len)),
    ("UTF-16", utf16),
    ("mixed", mixed),
    ("few windows, then many", widening),
    ("rare strangers", strangers),
    ("Fibonacci", fibonacci),
    ("cycle", |len| (0..len).map(|i| (i % 251) as u8).collect()),
    ("noise", noise),
];

pub fn uniform(letters: &[u8], len: usize) -> Vec<u8> {
    let mut random = random(1);
    (0..len)
        .map(|_| *letters.choose(&mut random).unwrap())
        .collect()
}

pub fn noise(len: usize) -> Vec<u8> {
    random(len as u64).random_iter().take(len).collect()
}

/// The entropy of [`rank`], in bits.
pub const RANK_ENTROPY: f64 = 1.75;

/// 0 to 3, with chances of 1/2, 1/4, 1/8 and 1/8, which a prefix code meets exactly.
fn rank(random: &mut Random) -> usize {
    random.random::<u32>().trailing_zeros().min(3) as usize
}

/// Each context of `order` letters has its own four successors, drawn by [`rank`].
pub fn markov(order: u32, letters: &[u8], len: usize) -> Vec<u8> {
    let mut random = random(order.into());
    let mut successors = vec![Vec::from_iter(0..letters.len()); letters.len().pow(order)];
    for row in &mut successors {
        row.shuffle(&mut random);
    }
    let mut context = 0;
    let next = || {
        let letter = successors[context][rank(&mut random)];
        context = (context * letters.len() + letter) % successors.len();
        letters[letter]
    };
    repeat_with(next).take(len).collect()
}

/// Order 1 over 64 letters. Only a letter's number modulo 4 matters to the next.
pub fn four_classes(len: usize) -> Vec<u8> {
    let (mut random, mut letter) = (random(3), 0);
    let next = || {
        letter = 16 * (letter % 4) + random.random_range(0..16u8);
        letter
    };
    repeat_with(next).take(len).collect()
}

/// Words from a list of 300, the first far more often than the last.
pub fn words(len: usize) -> Vec<u8> {
    let mut random = random(4);
    let letters = markov(1, b"abcdefghijklmnopqrstuvwxyz", 3000);
    let word = |chunk: &[u8]| [&chunk[..random.random_range(2..10)], b" "].concat();
    let list: Vec<_> = letters.chunks(10).map(word).collect();
    let next = || {
        let most = random.random_range(0..list.len());
        &list[random.random_range(0..=most)]
    };
    repeat_with(next).flatten().copied().take(len).collect()
}

/// Independent letters, one in five of them `b`.
pub fn biased(len: usize) -> Vec<u8> {
    uniform(b"aaaab", len)
}

/// Runs of 1 to 128 copies of one of 16 bytes, so at most 11 bits for 64.5 bytes.
pub fn runs(len: usize) -> Vec<u8> {
    let mut random = random(5);
    let run = || {
        repeat_n(
            17 * random.random_range(0..16u8),
            random.random_range(1..=128),
        )
    };
    repeat_with(run).flatten().take(len).collect()
}

/// Zeros, but one byte in 100 is any other.
pub fn sparse(len: usize) -> Vec<u8> {
    let mut random = random(6);
    let next = || match random.random_ratio(1, 100) {
        true => random.random_range(1..=255),
        false => 0,
    };
    repeat_with(next).take(len).collect()
}

/// Records of `width` bytes. Each column ranks the same four bytes in its own way, so only the
/// position tells which code suits.
pub fn records(width: usize, len: usize) -> Vec<u8> {
    let mut random = random(7);
    let mut columns = vec![[0, 1, 2, 3]; width];
    for (i, column) in columns.iter_mut().enumerate() {
        column.rotate_left(i * 4 / width);
    }
    (0..len)
        .map(|i| columns[i % width][rank(&mut random)])
        .collect()
}

/// Cyrillic words.
pub fn utf16(len: usize) -> Vec<u8> {
    let unit = |byte| {
        if byte == b' ' {
            [byte, 0]
        } else {
            [byte - 0x31, 4]
        }
    };
    words(len).into_iter().flat_map(unit).take(len).collect()
}

pub fn mixed(len: usize) -> Vec<u8> {
    let parts = [words, noise, runs, biased, utf16].map(|source| source(len / 5 + 1));
    parts.concat()[..len].to_vec()
}

/// Two letters, and then ever more: the start suits a stride that the end does not.
fn widening(len: usize) -> Vec<u8> {
    let mut random = random(8);
    let letters = |i: usize| 2 + (8 * i).saturating_sub(7 * len) * 200 / len;
    (0..len)
        .map(|i| random.random_range(0..letters(i)) as u8)
        .collect()
}

/// Few windows in any sample, but too many in all.
fn strangers(len: usize) -> Vec<u8> {
    let (mut random, mut bytes) = (random(9), biased(len));
    for _ in 0..len / 150 {
        bytes[random.random_range(0..len)] = random.random();
    }
    bytes
}

/// Byte `i` comes `F(i + 1)` times, which gives the deepest Huffman tree that there is.
pub fn fibonacci(len: usize) -> Vec<u8> {
    let (mut bytes, mut byte, mut counts) = (Vec::new(), 0, (1, 1));
    while bytes.len() < len {
        bytes.extend(repeat_n(byte, counts.0));
        (byte, counts) = (byte + 1, (counts.1, counts.0 + counts.1));
    }
    bytes.truncate(len);
    bytes.shuffle(&mut random(10));
    bytes
}
