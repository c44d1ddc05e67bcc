//! Damaged, cut and forged frames.

use std::io::{self, Read};

use ga_compress::DecodeError::{self, *};
use ga_compress::{Codec, Coder, Decoder, Level, Reader, blocks, decode, encode};
use ga_test_support::flipped;
use ga_test_support::forge::frame as build;

use crate::data::{every_option, frame_of, small_frame, text};
use crate::verdict::verdict;

fn error(frames: &[u8]) -> DecodeError {
    verdict(frames, 1 << 12).unwrap_err()
}

#[test]
fn every_truncation_is_an_error() {
    for options in every_option() {
        let (_, frame) = small_frame(options);
        for len in 0..frame.len() {
            assert_eq!(error(&frame[..len]), Truncated { len: len as u64 });
        }
    }
}

#[test]
fn a_cut_in_a_second_frame_is_an_error() {
    let frames = encode(b"abc", Level::Fast).repeat(2);
    for len in frames.len() / 2 + 1..frames.len() {
        assert_eq!(error(&frames[..len]), Truncated { len: len as u64 });
    }
}

#[test]
fn no_flipped_bit_gives_wrong_data() {
    for options in every_option() {
        let (plain, frame) = small_frame(options);
        for bit in 0..8 * frame.len() {
            if let Ok(decoded) = verdict(&flipped(&frame, bit), 1 << 12) {
                assert_eq!(decoded, plain, "bit {bit}, {options:?}");
            }
        }
    }
}

#[test]
fn junk_is_refused_before_and_after_a_frame() {
    assert_eq!(error(b"plain text"), NotAFrame);
    assert_eq!(error(b"x"), NotAFrame);
    for junk in [&b"plain text"[..], b"\n", b"\xff", &[0; 512]] {
        for (frame, offset) in [
            (encode(b"abc", Level::Fast), 15),
            (build(&[(1, b"abc", b"abc")]), 24),
        ] {
            assert_eq!(error(&[&frame, junk].concat()), TrailingData { offset });
        }
    }
}

#[test]
fn lost_moved_repeated_and_foreign_blocks_are_caught() {
    // After four ff bytes, zeros leave a running CRC-32 as it is; the chain must not.
    let pieces: [&[u8]; 4] = [&[0xff; 4], &[0; 9], &[0; 9], b"abc"];
    let frame = frame_of(&pieces, Level::Fast);
    let foreign = frame_of(&[&[1; 4]], Level::Fast);
    let parts: Vec<&[u8]> = [&frame, &foreign]
        .into_iter()
        .flat_map(|frame| {
            let ranges = blocks(frame).map(|block| block.unwrap().encoded_range());
            ranges.map(|range| &frame[range.start as usize..range.end as usize])
        })
        .collect();
    let arrange = |order: &[usize]| {
        let middle: Vec<u8> = order.iter().flat_map(|&at| parts[at]).copied().collect();
        [&frame[..5], &middle, &frame[frame.len() - 5..]].concat()
    };
    assert_eq!(arrange(&[0, 1, 2, 3]), frame);
    let orders: [&[usize]; 9] = [
        &[],
        &[1, 2, 3],
        &[0, 1, 3],
        &[0, 1, 2],
        &[0, 2, 1, 3],
        &[3, 1, 2, 0],
        &[0, 0, 1, 2, 3],
        &[0, 1, 2, 3, 3],
        &[4, 1, 2, 3],
    ];
    for order in orders {
        assert!(
            matches!(error(&arrange(order)), ChecksumMismatch { .. }),
            "{order:?}"
        );
    }
}

#[test]
fn a_checksum_error_carries_both_sums() {
    let checksum = |frame: &[u8]| u32::from_le_bytes(frame[12..16].try_into().unwrap());
    let damaged = build(&[(1, b"abc", b"abd")]);
    let (stored, computed) = (checksum(&damaged), checksum(&build(&[(1, b"abd", b"abd")])));
    assert_eq!(
        error(&damaged),
        ChecksumMismatch {
            offset: 5,
            stored,
            computed
        }
    );
}

#[test]
fn a_newer_format_is_named_as_such() {
    let (newer, version) = (error(b"\x89GAC\x03"), 3);
    assert_eq!(newer, UnsupportedVersion { offset: 0, version });
    assert!(newer.to_string().ends_with("a newer release is needed"));
    let kind = 99;
    let unknown = error(&build(&[(kind, b"ab", b"a")]));
    assert_eq!(unknown, UnknownBlockKind { offset: 5, kind });
    let what = "there is no format version 0";
    assert_eq!(error(b"\x89GAC\0"), Damaged { offset: 4, what });
}

#[test]
fn impossible_lengths_are_refused() {
    let what = "a block must hold from 1 byte to 8 MiB";
    for len in [0, (8 << 20) + 1, 0xff_ffff_u32] {
        let mut frame = build(&[(2, b"a", b"a")]);
        frame[6..9].copy_from_slice(&len.to_le_bytes()[..3]);
        assert_eq!(error(&frame), Damaged { offset: 6, what });
    }
    let what = "the payload's length does not suit the block";
    for (kind, payload) in [
        (1, "ab"),
        (1, "abcd"),
        (2, ""),
        (2, "ab"),
        (3, ""),
        (3, "abc"),
    ] {
        let frame = build(&[(kind, b"abc", payload.as_bytes())]);
        assert_eq!(error(&frame), Damaged { offset: 9, what });
    }
}

#[test]
fn a_stream_payloads_own_error_is_passed_on() {
    let cause = ga_huffman::DecodeError::TruncatedHeader { len: 1 };
    assert_eq!(
        error(&build(&[(4, b"abc", &[1])])),
        Huffman { offset: 5, cause }
    );
    let cause = ga_lz78::DecodeError::TruncatedHeader { len: 1 };
    assert_eq!(
        error(&build(&[(5, b"abc", &[1])])),
        Lz78 { offset: 5, cause }
    );
}

#[test]
fn a_forged_terabyte_is_refused_without_being_allocated() {
    let block = b"\x02\0\0\x80\x01\0\0\0\0\0\0x";
    let frame = [&b"\x89GAC\x01"[..], &block.repeat(1 << 17), &[0; 5]].concat();
    assert_eq!(ga_compress::decoded_len(&frame), Ok(1 << 40));
    assert_eq!(
        decode(&frame, 1 << 30),
        Err(LimitExceeded { limit: 1 << 30 })
    );
    #[cfg(target_pointer_width = "64")]
    assert!(matches!(
        decode(&frame, usize::MAX),
        Err(ChecksumMismatch { offset: 5, .. })
    ));
}

#[test]
fn the_limit_is_exact_and_covers_joined_frames() {
    let frames = encode(&text(500), Codec::Lz78).repeat(2);
    let over = LimitExceeded { limit: 999 };
    assert_eq!(decode(&frames, 1000), Ok(text(500).repeat(2)));
    assert_eq!(decode(&frames, 999), Err(over.clone()));
    assert_eq!(
        Coder::new().decode_into(&frames, &mut [0; 999]),
        Err(over.clone())
    );
    assert_eq!(Decoder::new(1000).push(&frames, &mut Vec::new()), Ok(()));
    assert_eq!(Decoder::new(999).push(&frames, &mut Vec::new()), Err(over));
}

#[test]
fn nothing_is_handed_out_from_a_damaged_block_or_after_it() {
    let frame = build(&[(1, b"ab", b"ab"), (1, b"cd", b"cX"), (1, b"ef", b"ef")]);
    let fault = error(&frame);

    let (mut decoder, mut out) = (Decoder::new(100), Vec::new());
    assert_eq!(decoder.push(&frame[..31], &mut out), Err(fault.clone()));
    assert_eq!(decoder.push(&frame[31..], &mut out), Err(fault.clone()));
    assert_eq!(
        (decoder.finish(&mut out), &out[..]),
        (Err(fault), &b"ab"[..])
    );

    let (mut reader, mut out) = (Reader::new(&frame[..]), Vec::new());
    for _ in 0..3 {
        assert_eq!(
            reader.read_to_end(&mut out).unwrap_err().kind(),
            io::ErrorKind::InvalidData
        );
        assert_eq!(out, b"ab");
    }
}
