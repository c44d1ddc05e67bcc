//! The tuned byte path, against the general coder.

use ga_lz78::Alphabet;
use ga_lz78::DecodeError::*;
use ga_lz78::bytes::{Coder, decode, encode};
use ga_test_support::lz78::{HEADER, decode_plainly};
use ga_test_support::{assert_one_verdict, random};
use rand::Rng;

use crate::{code_over, future_block, random_text};

/// The example of the format document.
fn banana() -> Vec<u8> {
    let mut alphabet = [0; 32];
    alphabet[12..14].copy_from_slice(&[0x60, 0x02]);
    [
        &[1, 6, 0, 0, 0, 0, 0, 0, 0, 0xff, 0xff][..],
        &alphabet,
        &[0x41, 0x40, 0],
    ]
    .concat()
}

fn assert_matches_general(coder: &mut Coder, max_blocks: u16, message: &[u8]) {
    let mut stream = vec![7];
    coder.encode(message, &mut stream);
    assert_eq!(stream[0], 7);
    let alphabet = Alphabet::from_symbols(message.iter().copied());
    let expected = code_over(alphabet.symbols(), max_blocks.into())
        .encode(message)
        .unwrap();
    assert!(stream[1 + HEADER..] == *expected.as_bytes());

    let mut decoded = vec![0xaa; message.len()];
    coder.decode_into(&stream[1..], &mut decoded).unwrap();
    assert!(decoded == message);
    assert!(decode(&stream[1..], message.len()).unwrap() == message);
}

#[test]
fn version_1_is_frozen() {
    assert_eq!(encode(b"banana"), banana());
    assert_eq!(decode(&banana(), 6).unwrap(), b"banana");
}

#[test]
fn the_empty_message_is_a_bare_header() {
    let stream = encode(b"");
    assert_eq!((stream.len(), decode(&stream, 0)), (HEADER, Ok(vec![])));
}

#[test]
fn streams_hold_the_general_coders_bits() {
    let mut rng = random(3);
    let all: Vec<u8> = (0..=255).collect();
    for max_blocks in [1, 2, 3, 64, 100, u16::MAX] {
        let mut coder = Coder::new().with_max_blocks(max_blocks.try_into().unwrap());
        for case in 0..120 {
            let symbols = &all[256 - [1, 2, 3, 16, 77, 256][case % 6]..];
            let len = rng.random_range(1..if case < 60 { 50 } else { 4000 });
            assert_matches_general(&mut coder, max_blocks, &random_text(&mut rng, symbols, len));
        }
    }
}

#[test]
fn long_blocks_and_full_dictionaries() {
    let mut rng = random(4);
    let mut coder = Coder::new();
    let noise: Vec<u8> = (0..400_000).map(|_| rng.random()).collect();
    let narrower: Vec<u8> = noise.iter().map(|byte| byte % 255).collect();
    for message in [
        noise,
        narrower,
        vec![0; 100_000],
        [&[0; 4080][..], b"AAABAA"].concat(),
    ] {
        assert_matches_general(&mut coder, u16::MAX, &message);
    }
}

#[test]
fn damage_gets_the_plain_decoders_verdict() {
    let mut rng = random(5);
    for case in 0..24 {
        let mut stream = Vec::new();
        let message = random_text(&mut rng, &b"abcde"[..1 + case % 5], 5 * case);
        let max_blocks = [4, u16::MAX][case % 2].try_into().unwrap();
        Coder::new()
            .with_max_blocks(max_blocks)
            .encode(&message, &mut stream);
        let fast = |it: &[u8]| decode(it, usize::MAX).ok();
        assert_one_verdict(&stream, fast, decode_plainly);
    }
}

#[test]
fn errors_say_what_and_where() {
    let with = |at: usize, bytes: &[u8]| {
        let mut stream = banana();
        stream[at..][..bytes.len()].copy_from_slice(bytes);
        decode(&stream, usize::MAX).unwrap_err()
    };
    assert_eq!(with(0, &[2]), UnsupportedVersion { version: 2 });
    let (offset, stored) = (9, 4);
    assert_eq!(with(1, &[4]), Overrun { offset, stored });
    assert_eq!(with(1, &[5]), TrailingData { offset: 13 });
    assert_eq!(with(9, &[0, 0]), ZeroMaxBlocks);
    assert_eq!(with(23, &[0, 0]), EmptyAlphabet { stored: 6 });
    assert_eq!(with(43, &[0xc1]), future_block(0, 1));
    assert_eq!(with(45, &[1]), TrailingData { offset: 17 });
    // A claim of gigabytes fails on the codewords, before anything is allocated for it.
    assert_eq!(with(4, &[0xff]), RepeatedBlock { offset: 13 });

    let stream = banana();
    assert_eq!(decode(&stream[..42], 6), Err(TruncatedHeader { len: 42 }));
    assert_eq!(decode(&stream[..45], 6), Err(Truncated { offset: 13 }));
    assert_eq!(decode(&stream, 5), Err(LimitExceeded { limit: 5 }));
    let (stored, expected) = (6, 7);
    let refused = Coder::new().decode_into(&stream, &mut [0; 7]);
    assert_eq!(refused, Err(LengthMismatch { stored, expected }));
}
