//! Random instances that are the same on every run.

use std::ops::RangeInclusive;

use anyhow::{Context, Result};
use ga_core::{AdaptiveCode, Alphabet};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub(super) type Source = ChaCha8Rng;

const INSTANCES: u64 = 100;

/// Runs `trial` on each seed, and names the first on which it fails.
pub(super) fn trials(trial: impl Fn(&mut Source) -> Result<()>) -> Result<String> {
    for seed in 0..INSTANCES {
        trial(&mut Source::seed_from_u64(seed)).with_context(|| format!("seed {seed}"))?;
    }
    Ok(format!("holds on {INSTANCES} seeded instances"))
}

/// The first few small letters.
pub(super) fn letters(rng: &mut Source, count: RangeInclusive<usize>) -> Vec<char> {
    ('a'..='z').take(rng.random_range(count)).collect()
}

/// A message that favours early symbols, so that trees grow uneven and blocks long.
pub(super) fn message(rng: &mut Source, alphabet: &[char], longest: usize) -> Vec<char> {
    let length = rng.random_range(0..=longest);
    let symbol = |_| {
        let bound = rng.random_range(0..alphabet.len());
        alphabet[rng.random_range(0..=bound)]
    };
    (0..length).map(symbol).collect()
}

pub(super) fn bits(rng: &mut Source, count: usize) -> Vec<bool> {
    (0..count).map(|_| rng.random()).collect()
}

/// A full table of order 1 to 3 in which each context has a prefix code of distinct codewords.
pub(super) fn prefix_table(rng: &mut Source) -> Result<AdaptiveCode<char>> {
    let (alphabet, order) = (letters(rng, 2..=4), rng.random_range(1..=3));
    let mut code = AdaptiveCode::new(Alphabet::new(alphabet.clone())?, order);
    for context in strings(&alphabet, order) {
        for (&symbol, word) in alphabet.iter().zip(prefix_code(rng, alphabet.len())) {
            code.insert(&context, symbol, word.parse()?)?;
        }
    }
    Ok(code)
}

/// The leaves of a random binary tree, `count` or a few more, in random order.
fn prefix_code(rng: &mut Source, count: usize) -> Vec<String> {
    let mut leaves = vec![String::new()];
    for _ in 1..rng.random_range(count..count + 3) {
        let leaf = leaves.swap_remove(rng.random_range(0..leaves.len()));
        leaves.extend([format!("{leaf}0"), format!("{leaf}1")]);
    }
    leaves.shuffle(rng);
    leaves
}

/// Σ^≤n: every string of at most `longest` symbols, the shorter first.
pub(super) fn strings<S: Copy>(alphabet: &[S], longest: usize) -> Vec<Vec<S>> {
    let mut all = vec![Vec::new()];
    let mut next = 0;
    while let Some(stem) = all.get(next).filter(|stem| stem.len() < longest).cloned() {
        all.extend(
            alphabet
                .iter()
                .map(|&symbol| [&stem[..], &[symbol]].concat()),
        );
        next += 1;
    }
    all
}
