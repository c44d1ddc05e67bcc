//! Capacities, and the codes that are built for them.

use ga_core::analysis::Analyzer;
use ga_core::bytes::Form;
use ga_design::Error;
use ga_test_support::random;
use rand::Rng;

use crate::{Code, coder, designed, goal};

#[test]
fn capacities_are_the_published_ones() {
    for (options, capacity) in [
        ("rll=0,1", 0.694242),
        ("rll=1,3", 0.551463),
        ("rll=1,7", 0.679286),
        ("rll=2,7", 0.517370),
        ("rll=2,10", 0.541797),
        ("rll=1,inf", 0.694242),
        ("forbid=111", 0.879146),
        ("forbid=101", 0.811370),
        ("balance=1", 0.5),
        ("balance=2", 0.792481),
        ("balance=3", 0.885777),
        (
            "balance=40",
            (2.0 * (std::f64::consts::PI / 82.0).cos()).log2(),
        ),
        ("letters=ACGT max-run=1", 1.584963),
        ("letters=ACGT max-run=2", 1.922688),
        ("letters=ACGT max-run=3", 1.982354),
        ("letters=ACGT balance=1", 1.5),
        // After an a, only b may follow, for ever.
        ("letters=abc forbid=aa,ac,ba,bc", f64::NAN),
        ("letters=abcd forbid=ac,ad,bc,bd", 1.0),
    ] {
        match goal(options).capacity() {
            Ok(found) => assert!((found - capacity).abs() < 6e-7, "{options}: {found}"),
            Err(error) => assert!(error == Error::Empty && capacity.is_nan(), "{options}"),
        }
    }
}

/// The letters of a random file, which comes back from them.
fn encoding(code: &Code, length: usize) -> String {
    let (coder, mut file) = (coder(code), vec![0; length]);
    random(1).fill(&mut file[..]);
    let letters = coder.encode(Form::Letters, &file).unwrap();
    assert!(coder.decode(Form::Letters, &letters).unwrap() == file);
    String::from_utf8(letters).unwrap().trim_end().into()
}

fn has_any(letters: &str, words: &str) -> bool {
    words.split(' ').any(|word| letters.contains(word))
}

#[test]
fn the_classic_codes_are_reached_with_few_states() {
    for (options, states, forbidden) in [
        ("rll=0,1 rate=2:3", 2, "00"),
        ("rll=1,3 rate=1:2", 2, "11 0000"),
        ("rll=1,7 rate=2:3", 4, "11 00000000"),
        ("rll=2,7 rate=1:2", 5, "11 101 00000000"),
        ("rll=2,10 rate=8:16", 4, "11 101 00000000000"),
        ("forbid=111 rate=6:7", 3, "111"),
        ("rll=1,7 rate=1:64", 1, "11 00000000"),
    ] {
        let code = designed(options);
        assert!(code.state_count() <= states, "{options}");
        let letters = encoding(&code, 20_000);
        assert!(!has_any(&letters, forbidden), "{options}");
    }
}

#[test]
fn the_default_rate_is_the_best_of_a_small_table() {
    for (options, rate) in [
        ("rll=1,7", 2.0 / 3.0),
        ("rll=2,7", 0.5),
        ("balance=1", 0.5),
        ("letters=ACGT", 2.0),
        // As with a balance of 4, though this has many more states.
        ("letters=ACGT max-run=3 balance=10", 1.75),
    ] {
        assert!(goal(options).design().unwrap().rate() >= rate, "{options}");
    }
}

#[test]
fn a_variable_rate_is_within_one_percent_of_the_capacity() {
    for (options, capacity, forbidden) in [
        ("letters=ACGT max-run=1", 1.584963, "AA CC GG TT"),
        ("letters=ACGT max-run=2", 1.922688, "AAA CCC GGG TTT"),
        ("letters=ACGT max-run=3", 1.982354, "AAAA CCCC GGGG TTTT"),
        ("rll=2,7", 0.517370, "11 101 00000000"),
        ("forbid=101", 0.811370, "101"),
        ("balance=2", 0.792481, "00000 11111 1110111"),
    ] {
        let design = goal(&format!("{options} rate=variable")).design().unwrap();
        let letters = encoding(design.machine(), 50_000);
        let rate = 400_000.0 / letters.len() as f64;
        assert!(
            rate > 0.99 * capacity && (rate / design.rate() - 1.0).abs() < 0.003,
            "{options}"
        );
        assert!(!has_any(&letters, forbidden), "{options}");
    }
}

#[test]
fn any_mix_of_rules_gets_a_code_that_keeps_them() {
    let (mut random, mut built) = (random(2), 0);
    for _ in 0..12 {
        let word = format!("{:04b}", random.random_range(0..16));
        let (run, balance) = (random.random_range(2..5), random.random_range(2..5));
        for rate in ["1:2", "variable"] {
            let goal = goal(&format!(
                "forbid={word} max-run={run} balance={balance} rate={rate}"
            ));
            let design = match goal.design() {
                Err(Error::Empty) => continue,
                Err(Error::AboveCapacity { capacity, .. }) if capacity < 0.5 => continue,
                design => design.unwrap_or_else(|error| panic!("{goal}: {error}")),
            };
            let letters = encoding(design.machine(), 2000);
            let mut runs = letters.as_bytes().chunk_by(|a, b| a == b);
            let mut sums = letters.bytes().scan(0, |sum, letter| {
                *sum += 2 * i32::from(letter - b'0') - 1;
                Some(*sum)
            });
            assert!(
                !letters.contains(&word) && runs.all(|same| same.len() <= run),
                "{goal}"
            );
            assert!(sums.all(|sum| sum.abs() <= balance), "{goal}");
            built += 1;
        }
    }
    assert!(built > 16);
}

/// The widest span, from a hit or misread symbol to the last misread one, that a reading of some
/// message of `length` symbols has. Its last `look_ahead` symbols are not given out yet.
fn spread_by_brute_force(code: &Code, length: usize, look_ahead: usize) -> usize {
    let mut pending = Vec::from_iter((0..code.state_count()).map(|s| (s, s, None, Vec::new())));
    let mut widest = 0;
    while let Some((sender, reader, hit, misread)) = pending.pop() {
        let given: &[bool] = &misread[..misread.len().saturating_sub(look_ahead)];
        if let (Some(first), Some(last)) = (
            given.iter().position(|&m| m),
            given.iter().rposition(|&m| m),
        ) {
            widest = widest.max(last + 1 - first.min(hit.unwrap_or(first)));
        }
        for sent in code.transitions(sender).filter(|_| misread.len() < length) {
            for read in code.transitions(reader) {
                let wrong = sent
                    .word
                    .chars()
                    .zip(read.word.chars())
                    .filter(|(a, b)| a != b)
                    .count();
                if wrong + usize::from(hit.is_some()) <= 1 {
                    let hit = hit.or((wrong == 1).then_some(misread.len()));
                    let misread = [&misread[..], &[sent.symbol != read.symbol]].concat();
                    pending.push((sent.next, read.next, hit, misread));
                }
            }
        }
    }
    widest
}

#[test]
fn the_error_spread_counts_the_symbols_that_were_in_doubt() {
    for (options, length) in [
        ("rll=0,1 rate=2:3", 5),
        ("rll=1,7 rate=2:3", 6),
        ("rll=2,7 rate=1:2", 11),
        ("rll=1,3 rate=1:2", 6),
    ] {
        let design = goal(options).design().unwrap();
        let look_ahead = design.machine().look_ahead(1 << 20).unwrap().unwrap() as usize;
        let spread = spread_by_brute_force(design.machine(), length, look_ahead);
        let ending = format!("\"look_ahead\": {look_ahead}, \"error_spread\": {spread}}}");
        assert!(
            design.to_json().ends_with(&ending),
            "{options}: {ending}\n{design}"
        );
        let analyzed = Analyzer::new(design.machine()).error_spread().unwrap();
        assert!(look_ahead > 0 || analyzed.symbols.value == Some(spread as i64));
    }
}

#[test]
fn what_cannot_be_built_is_refused_with_its_reason() {
    for (options, reason) in [
        (
            "rll=2,7 rate=2:3",
            "the rate 2:3 is 0.666667 bits a letter, above the capacity of 0.517370",
        ),
        ("forbid=0,1", "the constraint is empty"),
        ("max-run=1", "the constraint is empty"),
        ("balance=0", "the constraint is empty"),
        ("balance=4000000000", "the constraint is too large"),
        ("rll=0,100000", "the constraint is too large"),
        ("letters=ACGT max-run=3 rate=53:27", "--rate takes P:Q"),
        ("max-run=3 rate=0:1", "--rate takes P:Q"),
        ("max-run=3 rate=1:0", "--rate takes P:Q"),
        (
            "forbid=GAATTC",
            "the forbidden word \"GAATTC\" is not spelt with",
        ),
        ("letters=AAC", "--letters takes"),
        ("letters=ACGT rll=1,3", "--rll counts zeros"),
        ("letters=012 balance=3", "--balance needs"),
    ] {
        let error = goal(options).design().unwrap_err().to_string();
        assert!(error.starts_with(reason), "{options}: {error}");
    }
}
