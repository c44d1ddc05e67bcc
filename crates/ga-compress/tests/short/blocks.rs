//! Small inputs without a dictionary.

use ga_compress::BlockKind::{Adaptive, Repeats, Short};
use ga_compress::{Codec, DecodeError, Encoder, Level, decode, encode};
use ga_test_support::data;
use ga_test_support::judge::*;

const PROSE: &[u8] =
    b"A code picks each codeword from the symbol and a context, so the letters that \
    usually follow one another take fewer bits than those that seldom do.";

/// Packs bits that are given in the order in which they are read.
fn packed(bits: &str) -> Vec<u8> {
    let bits = Vec::from_iter(bits.bytes().filter(|&it| it != b' '));
    let byte = |bits: &[u8]| bits.iter().rfold(0, |byte, bit| 2 * byte + bit % 2);
    bits.chunks(8).map(byte).collect()
}

#[test]
fn payloads_that_are_written_from_the_page_decode() {
    let example =
        "0 1001 1100 0000 10000110 01000110 11000110 10000100 0000 11000000 11100101 00000110";
    assert_eq!(
        verdict(Short, &packed(example), 22).unwrap(),
        b"abcabcabcabcabcabcabc!"
    );
    // Seven literals under a book of one state, in which 0 takes one bit and all else is escaped.
    let with_length =
        |length| format!("0 1111 1000 1000 0000 100 1 1 {length} 0 0 0 1 10000110 0 0 0");
    assert_eq!(
        verdict(Short, &packed(&with_length("000001 1")), 7).unwrap(),
        b"\0\0\0a\0\0\0"
    );
    for (length, what) in [
        ("00001 1", "lengths that make no complete prefix code"),
        ("0000001 1", "a codeword's length that is out of range"),
    ] {
        assert_eq!(verdict(Short, &packed(&with_length(length)), 7), Err(what));
    }
}

#[test]
fn every_source_comes_back_at_every_length() {
    for (_, source) in data::SOURCES {
        let bytes = source(30_000);
        for len in (0..48).chain([255, 256, 257, 1000, 1283, 4000, 30_000]) {
            for level in [Level::Fast, Level::Default] {
                assert!(checked(&bytes[..len], level).len() <= len + 16);
            }
        }
    }
}

#[test]
fn the_last_short_length_is_256_kib() {
    let bytes = data::phrases((256 << 10) + 1);
    let [short, long] = [&bytes[1..], &bytes].map(|it| checked(it, Level::Default));
    assert_eq!((short[4], kinds(&short)), (2, vec![Short]));
    assert_eq!((long[4], kinds(&long)), (1, vec![Repeats]));
    let (mut encoder, mut pieces) = (Encoder::new(Level::Default), Vec::new());
    bytes[1..]
        .chunks(9999)
        .for_each(|piece| encoder.push(piece, &mut pieces));
    encoder.finish(&mut pieces);
    assert!(pieces == short);
    assert_eq!(encode(PROSE, Codec::Adaptive)[4], 1);
}

#[test]
fn a_sentence_shrinks_under_a_stock_book() {
    // English has about 3.6 bits a letter after one letter. No stored code could pay here.
    assert!(checked(PROSE, Level::Fast).len() < 14 + PROSE.len() * 9 / 16);
}

#[test]
fn contexts_are_still_found_where_matches_fail() {
    for bytes in [
        data::markov(2, b"ACGT", 20_000),
        data::biased(20_000),
        data::records(12, 60_000),
    ] {
        let [auto, adaptive] = [Codec::Auto, Codec::Adaptive].map(|it| checked(&bytes, it));
        assert!(kinds(&auto) == [Adaptive] && auto.len() < adaptive.len());
    }
}

#[test]
fn programs_are_filtered_and_every_book_is_injective() {
    let program = checked(&data::program(40_000), Level::Default);
    assert!(described(&program).starts_with("short, call filter"));
    let learned = checked(&data::four_classes(30_000), Level::Default);
    assert!(first_block(&learned).machines().unwrap()[0].state_count() >= 4);
    for frame in [program, learned, encode(PROSE, Level::Fast)] {
        let machines = first_block(&frame).machines().unwrap();
        assert!(!machines.is_empty() && machines.iter().all(|it| it.check().is_injective()));
    }
}

#[test]
fn every_cut_and_flip_gets_one_verdict() {
    for bytes in [
        PROSE.repeat(3),
        data::uniform(b"\x01\x05\x90\x91\xf0", 400),
        data::copies(900),
    ] {
        try_every_cut_and_flip(Short, &bytes, Level::Default);
    }
}

#[test]
fn a_short_frame_has_only_one_spelling_of_its_lengths() {
    for lens in [
        &b"\0\x01"[..],
        b"\x81\0\x01",
        b"\x81\x80\x10\x01",
        b"\x81\x80\x80\0\x01",
        b"\x02\x01",
    ] {
        let frame = [b"\x89GAC\x02\x01", lens, &[0; 5]].concat();
        assert!(
            matches!(decode(&frame, 1 << 20), Err(DecodeError::Damaged { .. })),
            "{lens:?}"
        );
    }
}

#[test]
fn a_used_coder_leaves_no_trace() {
    let inputs = [
        data::phrases(20_000),
        PROSE.into(),
        data::noise(500),
        data::phrases(19_990),
    ];
    assert_none_leaves_a_trace(&inputs, &[Level::Fast, Level::Default]);
}
