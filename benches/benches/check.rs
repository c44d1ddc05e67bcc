//! The injectivity check on large codes, and the general decoder on long messages.

mod quick;

use std::hint::black_box;

use criterion::{BatchSize, BenchmarkId, Criterion, Throughput};
use ga_codes::{Alphabet, Bits, Machine};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A complete prefix code of very uneven lengths: a random leaf is split until there are enough.
fn prefix_words(count: usize, rng: &mut impl Rng) -> Vec<Bits> {
    let mut words = vec![Bits::new()];
    while words.len() < count {
        let leaf = rng.random_range(0..words.len());
        let mut sibling = words[leaf].clone();
        sibling.push(true);
        words[leaf].push(false);
        words.push(sibling);
    }
    words
}

fn reversed(words: &[Bits]) -> Vec<Bits> {
    let reverse = |word: &Bits| word.iter().by_vals().rev().collect();
    words.iter().map(reverse).collect()
}

fn order_zero(words: &[Bits]) -> Machine<usize> {
    let row = |(): &()| (0..words.len()).map(|symbol| (symbol, words[symbol].clone(), ()));
    let alphabet = Alphabet::from_symbols(0..words.len());
    Machine::explore(alphabet, (), row).unwrap().0
}

/// Each context deals out the same words in its own order. That is injective if the words are
/// uniquely decodable, and lets the check meet every pair of contexts.
fn order_one(words: &[Bits], rng: &mut impl Rng) -> Machine<usize> {
    let row = |_: &Option<usize>| {
        let mut deck = words.to_vec();
        let mut deal = || deck.swap_remove(rng.random_range(0..deck.len()));
        Vec::from_iter((0..words.len()).map(|symbol| (symbol, deal(), Some(symbol))))
    };
    let alphabet = Alphabet::from_symbols(0..words.len());
    Machine::explore(alphabet, None, row).unwrap().0
}

fn check(criterion: &mut Criterion) {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let (large, small) = (prefix_words(65_536, rng), prefix_words(64, rng));
    let mut group = criterion.benchmark_group("check");
    for (name, machine, is_prefix) in [
        ("prefix-65536", order_zero(&large), true),
        ("suffix-65536", order_zero(&reversed(&large)), false),
        (
            "order-1-suffix-64",
            order_one(&reversed(&small), rng),
            false,
        ),
    ] {
        group.bench_function(name, |bencher| {
            let decide = |machine: Machine<usize>| {
                let verdict = machine.check();
                assert!(verdict.is_injective() && verdict.is_prefix() == is_prefix);
            };
            // A machine keeps its tries, so each run gets a copy that has not built them.
            bencher.iter_batched(|| machine.clone(), decide, BatchSize::PerIteration);
        });
    }
    group.finish();
}

/// Time is linear where the throughput is the same at both lengths.
fn decode(criterion: &mut Criterion) {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    let unbounded = order_zero(&["0", "01", "11"].map(|word| word.parse().unwrap()));
    let prefix = order_one(&prefix_words(64, rng), rng);
    let mut group = criterion.benchmark_group("decode");
    for length in [100_000, 1_000_000] {
        let mut random = |symbols| (0..length).map(|_| rng.random_range(0..symbols)).collect();
        // 0111…1: no symbol is certain before the last letter.
        let in_doubt = [vec![0], vec![2; length - 1]].concat();
        group.throughput(Throughput::Elements(length as u64));
        for (name, machine, message) in [
            ("0-01-11/in-doubt", &unbounded, in_doubt),
            ("0-01-11/random", &unbounded, random(3)),
            ("order-1-prefix-64", &prefix, random(64)),
        ] {
            let encoding = machine.encode(&message).unwrap();
            assert_eq!(machine.decode(&encoding), Ok(message));
            group.bench_function(BenchmarkId::new(name, length), |bencher| {
                bencher.iter(|| machine.decode(black_box(&encoding)));
            });
        }
    }
    group.finish();
}

fn main() {
    quick::run(&[check, decode]);
}
