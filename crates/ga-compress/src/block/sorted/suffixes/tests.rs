//! The sorter against a plain sort.

use rand::Rng;

use super::*;

fn check(text: &[u8]) {
    let mut expected: Vec<usize> = (0..text.len()).collect();
    expected.sort_by_key(|&at| &text[at..]);
    for cpu in Cpu::all() {
        let mut array = vec![u32::MAX; text.len()];
        sort(cpu, text, &mut array);
        for (&entry, &at) in array.iter().zip(&expected) {
            assert_eq!(position(entry), at, "{text:?}");
            assert!(at == 0 || tagged_byte(entry) == text[at - 1], "{text:?}");
        }
    }
}

#[test]
fn every_short_text_of_three_letters() {
    for len in 1..=9 {
        for number in 0..3usize.pow(len) {
            let letter = |place| [0, 1, 255][number / 3usize.pow(place) % 3];
            check(&Vec::from_iter((0..len).map(letter)));
        }
    }
}

#[test]
fn texts_of_letters_runs_and_copies() {
    let mut rng = ga_test_support::random(1);
    for _ in 0..600 {
        let letters = [2, 3, 5, 20, 256][rng.random_range(0..5)];
        let longest_run = [1, 3, 12, 150][rng.random_range(0..4)];
        let copies = [0.0, 0.01, 0.2][rng.random_range(0..3)];
        let (len, mut text) = (rng.random_range(1..6000), Vec::new());
        while text.len() < len {
            let letter = (rng.random_range(0..letters) as u8).wrapping_sub(1);
            text.resize(text.len() + rng.random_range(1..=longest_run), letter);
            if rng.random_bool(copies) {
                let start = rng.random_range(0..text.len());
                text.extend_from_within(start..text.len().min(start + 300));
            }
        }
        check(&text[..len]);
    }
}

#[test]
fn texts_that_recurse_as_deep_as_can_be() {
    let (mut shorter, mut fibonacci) = (vec![b'b'], vec![b'a']);
    while fibonacci.len() < 10_000 {
        (fibonacci, shorter) = ([&fibonacci[..], &shorter].concat(), fibonacci);
        check(&fibonacci);
    }
    check(&Vec::from_iter(
        (1..8192u32).map(|at| 20 - at.trailing_zeros() as u8),
    ));
    check(&Vec::from_iter(
        (0..8192u32).map(|at| at.count_ones() as u8 % 2),
    ));
    for period in [1, 2, 3, 63, 64, 65, 251] {
        check(&Vec::from_iter((0..5000).map(|at| (at % period) as u8)));
    }
}
