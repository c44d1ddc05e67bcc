//! Length-limited codes against exhaustive search.

use std::collections::HashMap;

use ga_huffman::{BuildError, LengthBuilder};
use rand::Rng;

/// The least cost over all trees: each free node at a depth takes the commonest symbol left, or
/// all of them split.
fn least_cost(counts: &[u64], max_len: u8) -> u128 {
    type Memo = HashMap<(usize, usize, u8), Option<u128>>;
    fn search(left: &[u64], free: usize, depth: u8, max: u8, memo: &mut Memo) -> Option<u128> {
        let Some((&count, rest)) = left.split_last() else {
            return Some(0);
        };
        if free == 0 || depth > max {
            return None;
        }
        if let Some(&known) = memo.get(&(left.len(), free, depth)) {
            return known;
        }
        let leaf = search(rest, free - 1, depth, max, memo)
            .map(|cost| cost + u128::from(count) * u128::from(depth));
        let split = search(left, left.len().min(2 * free), depth + 1, max, memo);
        let best = leaf.into_iter().chain(split).min();
        memo.insert((left.len(), free, depth), best);
        best
    }
    let mut sorted: Vec<u64> = counts.iter().copied().filter(|&count| count > 0).collect();
    sorted.sort_unstable();
    search(&sorted, 2, 1, max_len, &mut Memo::new()).unwrap()
}

fn assert_optimal(builder: &mut LengthBuilder, counts: &[u64], max_len: u8) {
    let mut lengths = vec![99; counts.len()];
    builder.lengths(counts, max_len, &mut lengths).unwrap();
    let case = format!("{counts:?} within {max_len} gave {lengths:?}");
    let (mut cost, mut kraft) = (0, 0u128);
    let mut latest = HashMap::new();
    for (&count, &length) in counts.iter().zip(&lengths) {
        assert!(length <= max_len && (count == 0) == (length == 0), "{case}");
        assert!(latest.insert(count, length) <= Some(length), "{case}");
        cost += u128::from(count) * u128::from(length);
        kraft += u128::from(count > 0) << (max_len - length);
    }
    assert_eq!(kraft, 1 << max_len, "{case}");
    assert_eq!(cost, least_cost(counts, max_len), "{case}");
}

#[test]
fn every_small_list_is_optimal() {
    let mut builder = LengthBuilder::new();
    for case in 0..5usize.pow(6) {
        let counts = [0, 1, 2, 3, 4, 5].map(|at| [1, 2, 3, 7, 20][case / 5usize.pow(at) % 5]);
        assert_optimal(&mut builder, &counts, 3 + (case % 2) as u8);
    }
}

#[test]
fn random_lists_are_optimal() {
    let mut rng = ga_test_support::random(1);
    let mut builder = LengthBuilder::new();
    for case in 0..1500 {
        let size = rng.random_range(2..=if case % 50 == 0 { 256 } else { 36 });
        let bits = [2, 8, 16, 26, 40, 52, 64][case % 7];
        let mut counts: Vec<u64> = (0..size)
            .map(|_| rng.random::<u64>() >> (64 - rng.random_range(1..=bits)))
            .collect();
        counts[0] |= 1;
        counts[size - 1] |= 1;
        let max_len = size.next_power_of_two().ilog2() as u8 + rng.random_range(0..7);
        assert_optimal(&mut builder, &counts, max_len);
    }
}

#[test]
fn fibonacci_counts_are_optimal_at_every_limit() {
    let mut counts = vec![1u64, 1];
    while let Some(next) = counts[counts.len() - 2].checked_add(counts[counts.len() - 1]) {
        counts.push(next);
    }
    let mut builder = LengthBuilder::new();
    for max_len in [7, 8, 12, 32, 64, 91, 92, 100] {
        assert_optimal(&mut builder, &counts, max_len);
    }
    assert_optimal(&mut builder, &[u64::MAX; 9], 4);
}

#[test]
fn no_symbol_and_a_lone_symbol() {
    let mut builder = LengthBuilder::new();
    let mut lengths = [9; 3];
    assert_eq!(builder.lengths(&[], 0, &mut []), Ok(()));
    builder.lengths(&[0, 0, 0], 8, &mut lengths).unwrap();
    assert_eq!(lengths, [0, 0, 0]);
    builder.lengths(&[0, 5, 0], 255, &mut lengths).unwrap();
    assert_eq!(lengths, [0, 1, 0]);
}

#[test]
fn impossible_requests_are_refused() {
    let mut builder = LengthBuilder::new();
    for (symbols, max_len) in [(1, 0), (3, 1), (257, 8)] {
        assert_eq!(
            builder.lengths(&vec![1; symbols], max_len, &mut vec![0; symbols]),
            Err(BuildError::TooManySymbols { symbols, max_len })
        );
    }
    assert_eq!(
        builder.lengths(&[1, 2], 8, &mut [0]),
        Err(BuildError::SizeMismatch {
            counts: 2,
            lengths: 1
        })
    );
}
