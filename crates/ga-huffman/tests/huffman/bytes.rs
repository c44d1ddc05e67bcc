//! The tuned byte path, against the general coder.

use ga_huffman::DecodeError::*;
use ga_huffman::bytes::{Coder, decode, encode};
use ga_huffman::{AdaptiveHuffman, Alphabet};
use ga_test_support::huffman::{HEADER, decode_plainly};
use ga_test_support::{assert_one_verdict, random};
use rand::Rng;

use crate::random_message;

/// The example of the format document.
const AAB: [u8; 12] = [1, 3, 0, 0, 0, 0, 0, 0, 0, 0x61, 0xff, 0x62];

fn general() -> AdaptiveHuffman<u8> {
    AdaptiveHuffman::new(Alphabet::bytes()).unwrap()
}

#[test]
fn version_1_is_frozen() {
    assert_eq!(encode(b"aab"), AAB);
    assert_eq!(decode(&AAB, 3).unwrap(), b"aab");
}

#[test]
fn streams_hold_the_general_coders_bits() {
    let mut rng = random(5);
    let mut messages = vec![vec![], vec![0; 5000], [&[0; 4080][..], b"AAABAA"].concat()];
    messages.push((0..=255).cycle().take(3000).collect());
    for case in 0..200 {
        let len = rng.random_range(1..if case % 20 == 0 { 50_000 } else { 600 });
        messages.push(random_message(&mut rng, [2, 5, 40, 256][case / 50], len));
    }
    let (code, mut coder) = (general(), Coder::new());
    for message in messages {
        let mut stream = vec![7];
        coder.encode(&message, &mut stream);
        assert_eq!(stream[0], 7);
        assert!(stream[1 + HEADER..] == *code.encode(&message).unwrap().as_bytes());
        let mut decoded = vec![0xaa; message.len()];
        coder.decode_into(&stream[1..], &mut decoded).unwrap();
        assert!(decoded == message);
    }
}

#[test]
fn damage_gets_the_plain_decoders_verdict() {
    let mut rng = random(6);
    let code = general();
    for len in [0, 1, 7, 30, 90] {
        let stream = encode(&random_message(&mut rng, 6, len));
        let fast = |it: &[u8]| decode(it, usize::MAX).ok();
        assert_one_verdict(&stream, fast, |it| decode_plainly(&code, it));
    }
}

#[test]
fn errors_say_what_and_where() {
    let with = |at: usize, byte| {
        let mut stream = AAB;
        stream[at] = byte;
        decode(&stream, usize::MAX).unwrap_err()
    };
    assert_eq!(with(0, 2), UnsupportedVersion { version: 2 });
    assert_eq!(with(1, 2), TrailingData { offset: 16 });
    assert_eq!(with(1, 4), Truncated { offset: 24 });
    let (stored, bits) = ((1 << 40) + 3, 24);
    assert_eq!(with(6, 1), ImpossibleLength { stored, bits });
    assert_eq!(decode(&AAB[..8], 3), Err(TruncatedHeader { len: 8 }));
    assert_eq!(decode(&AAB, 2), Err(LimitExceeded { limit: 2 }));
    let (stored, expected) = (3, 4);
    let refused = Coder::new().decode_into(&AAB, &mut [0; 4]);
    assert_eq!(refused, Err(LengthMismatch { stored, expected }));
}
