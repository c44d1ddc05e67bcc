//! Payloads that our encoder did not write: both decoders give one verdict on each.

use ga_compress::BlockKind::Numbers;
use ga_test_support::judge::{checked, first_block, try_every_cut_and_flip, verdict};
use ga_test_support::{forge, plain, random};

use crate::data::{samples, with};

const PAGE: &str = include_str!("../../../../docs/format-numbers.md");

/// The payload of the page's example, and its plain bytes.
fn example() -> (Vec<u8>, Vec<u8>) {
    let section = PAGE.split("## Example").nth(1).unwrap();
    let number = |word: &str| match word {
        "NaN" => 0x7fc0_0000u32.to_le_bytes(),
        _ => word.parse::<f32>().unwrap().to_le_bytes(),
    };
    let numbers = section.split('`').nth(1).unwrap().split(' ');
    let lines = section.split("```").nth(1).unwrap().lines().skip(1);
    let words = lines.flat_map(|line| line.split("  ").next().unwrap().split(' '));
    let payload = words.map(|word| u8::from_str_radix(word, 16).unwrap());
    (payload.collect(), numbers.flat_map(number).collect())
}

#[test]
fn the_example_decodes_as_its_page_says() {
    let (mut payload, numbers) = example();
    assert_eq!(plain::numbers::read(&payload, 32), Ok(numbers.clone()));
    // A payload must be shorter than its block, so a head of zeros joins it, coded as runs.
    let zeros = [vec![0; 500], vec![1]].concat();
    let head = checked(&zeros, ga_compress::Codec::Adaptive);
    let head = first_block(&head).payload();
    payload.splice(
        2..3,
        [0xf5, 0x03, head.len() as u8].iter().chain(head).copied(),
    );
    assert_eq!(
        verdict(Numbers, &payload, 533),
        Ok([zeros, numbers].concat())
    );
}

#[test]
fn forged_payloads_decode_alike() {
    let mut valid = 0;
    for seed in 0..1500 {
        let most_rows = [9, 300, 300, 3000, 12_000][seed as usize % 5];
        let (payload, n) = forge::numbers::payload(&mut random(seed), most_rows);
        // It may be too long for its block, but breaks no other rule.
        let is_valid = verdict(Numbers, &payload, n).is_ok();
        assert_eq!(is_valid, payload.len() < n, "seed {seed}");
        valid += usize::from(is_valid);
    }
    assert!(valid > 500, "{valid}");
}

#[test]
fn every_cut_and_flip_of_a_payload_gets_one_verdict() {
    for (_, raw) in samples() {
        try_every_cut_and_flip(Numbers, &raw.bytes, with(raw.layout));
    }
}

#[test]
fn a_payload_suits_only_its_own_length() {
    for (name, raw) in samples() {
        let frame = checked(&raw.bytes, with(raw.layout));
        for n in (raw.bytes.len() - 24..raw.bytes.len() + 24).filter(|&n| n != raw.bytes.len()) {
            assert!(
                verdict(Numbers, first_block(&frame).payload(), n).is_err(),
                "{name}"
            );
        }
    }
}
