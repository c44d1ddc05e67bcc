use ga_compress::{BlockKind, Level, decode, encode};
use ga_test_support::data::tabular::{log, mangled, table};
use ga_test_support::judge::{assert_none_leaves_a_trace, checked, first_block, kinds};
use ga_test_support::plain::records::tables;

use crate::SYNTAXES;

#[test]
fn every_byte_of_seeded_text_comes_back() {
    let mut as_records = 0;
    for seed in 0..60 {
        for make in SYNTAXES {
            // A block may start and end anywhere.
            let text = make(seed, 14_000 + 700 * seed as usize).split_off(seed as usize % 4 * 333);
            let text = if seed % 2 == 0 {
                text
            } else {
                mangled(seed, text)
            };
            let level = if seed % 10 < 2 {
                Level::Best
            } else {
                Level::Default
            };
            as_records += usize::from(kinds(&checked(&text, level)) == [BlockKind::Records]);
        }
    }
    assert!(as_records >= 120, "{as_records} of 180");
}

#[test]
fn a_used_coder_leaves_no_trace() {
    let sizes = [(1, 90_000), (2, 12_000), (3, 40_000)];
    let inputs = sizes.map(|(seed, len)| SYNTAXES.map(|make| make(seed, len)));
    assert_none_leaves_a_trace(inputs.as_flattened(), &[Level::Default]);
}

#[test]
fn a_block_of_many_values_has_several_tables() {
    let row = |n: u64| format!("{},{},,{},,,{}\n", n % 7, n * n % 5, n % 11 / 9, n % 1009);
    let text = String::from_iter((0..140_000).map(row));
    let frame = checked(text.as_bytes(), Level::Default);
    assert_eq!(
        tables(first_block(&frame).payload(), text.len())
            .unwrap()
            .len(),
        2
    );
}

/// Each is half the block or less, so that the rest still reads as records.
#[test]
fn extreme_shapes_come_back() {
    let words = |n: u32| {
        format!("12:00:01 {:x} x\n", n.wrapping_mul(0x9e37_79b9))
            .replace(|it: char| it > '2' && it < ':', "z")
    };
    let extremes = [
        "1,".repeat(200_000),
        "[".repeat(300_000),
        "{\"a\":".repeat(60_000),
        "\"\\".repeat(150_000),
        ",\"".repeat(150_000),
        "7 ".repeat(150_000),
        "9".repeat(300_000),
        "\0".repeat(300_000),
        String::from_iter((0..15_000).map(words)),
    ];
    for extreme in extremes {
        for make in SYNTAXES {
            let text = [make(5, 420_000), extreme.clone().into_bytes()].concat();
            assert!(decode(&encode(&text, Level::Default), text.len()).unwrap() == text);
        }
    }
}

#[test]
fn zero_bytes_do_not_cost_a_block_its_columns() {
    for make in [table, log] {
        let mut text = make(4, 100_000);
        text[50_000..50_100].fill(0);
        assert_eq!(kinds(&checked(&text, Level::Default)), [BlockKind::Records]);
    }
}
