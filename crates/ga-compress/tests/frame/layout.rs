//! The bytes of a frame, against a builder that follows `docs/format.md`.

use ga_compress::{BlockKind, Codec, Coder, DecodeError, Level, blocks, decoded_len, encode};
use ga_test_support::forge::frame as build;

use crate::data::{every_option, frame_of, noise, small_frame, text};
use crate::verdict::verdict;

/// CRC-32 bit by bit.
fn crc32(bytes: &[u8]) -> u32 {
    let shift = |crc: u32, _| (crc >> 1) ^ ((crc & 1) * 0xedb8_8320);
    !bytes
        .iter()
        .fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), shift))
}

#[test]
fn the_builders_crc_has_the_standard_check_value() {
    assert_eq!(crc32(b"123456789"), 0xcbf4_3926);
    let checksum = crc32(b"abc\x01\x03\0\0\x03\0\0\0\0\0\0").to_le_bytes();
    assert_eq!(build(&[(1, b"abc", b"abc")])[12..16], checksum);
}

#[test]
fn the_empty_frame_is_its_two_marks() {
    assert_eq!(encode(b"", Level::Default), b"\x89GAC\x01\0\0\0\0\0");
}

#[test]
fn stored_and_constant_blocks_follow_the_document() {
    assert_eq!(
        frame_of(&[b"abc", b"zzzzz"], Level::Default),
        build(&[(1, b"abc", b"abc"), (2, b"zzzzz", b"z")])
    );
}

#[test]
fn stream_payloads_are_those_of_their_crates() {
    let plain = text(5000);
    let huffman = ga_huffman::bytes::encode(&plain);
    assert_eq!(
        encode(&plain, Codec::Huffman),
        build(&[(4, &plain, &huffman)])
    );
    let lz78 = ga_lz78::bytes::encode(&plain);
    assert_eq!(encode(&plain, Codec::Lz78), build(&[(5, &plain, &lz78)]));
}

#[test]
fn the_largest_block_is_read() {
    let plain = vec![b'x'; 8 << 20];
    assert!(verdict(&build(&[(2, &plain, b"x")]), plain.len()) == Ok(plain));
}

#[test]
fn blocks_report_their_places_across_joined_frames() {
    let frames = [
        frame_of(&[b"abc", b"zzzzz"], Level::Fast),
        encode(&noise(4), Level::Fast),
    ]
    .concat();
    let found: Vec<_> = blocks(&frames)
        .map(Result::unwrap)
        .map(|block| (block.kind(), block.encoded_range(), block.plain_range()))
        .collect();
    let expected = [
        (BlockKind::Stored, 5..19, 0..3),
        (BlockKind::Constant, 19..31, 3..8),
        (BlockKind::Stored, 36..52, 8..12),
    ];
    assert_eq!(found, expected);
    assert_eq!(decoded_len(&frames), Ok(12));
}

#[test]
fn a_block_decodes_without_the_ones_before_it() {
    for options in every_option() {
        let (plain, mut frame) = small_frame(options);
        frame[20..40].fill(0xff);
        let last = blocks(&frame).last().unwrap().unwrap();
        let mut out = [0; 10];
        assert_eq!(Coder::new().decode_block(&last, &mut out), Ok(10));
        assert_eq!(out, plain[650..]);
        let short = Coder::new().decode_block(&last, &mut out[..9]);
        assert_eq!(short, Err(DecodeError::LimitExceeded { limit: 9 }));
    }
}

#[test]
fn the_walk_ends_after_an_error() {
    let found: Vec<_> = blocks(b"plain text").map(Result::err).collect();
    assert_eq!(found, [Some(DecodeError::NotAFrame)]);
}
