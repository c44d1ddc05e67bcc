//! Inputs that have tripped other coders, in every codec.

use ga_compress::{Coder, EncodeError, Level, Options, encode};
use ga_test_support::data::{fibonacci, uniform};
use ga_test_support::judge::assert_none_leaves_a_trace;

use crate::data::{every_option, noise, text};
use crate::verdict::verdict;

/// Checks the round trip, and gives the frame's size.
fn round_trip(plain: &[u8], options: Options) -> usize {
    let frame = encode(plain, options);
    let decoded = verdict(&frame, plain.len());
    assert!(
        decoded.as_deref() == Ok(plain),
        "{} bytes, {options:?}",
        plain.len()
    );
    frame.len()
}

#[test]
fn every_short_length_round_trips() {
    for options in every_option() {
        for len in 0..200 {
            round_trip(&text(len), options);
        }
    }
}

#[test]
fn a_run_takes_next_to_no_space() {
    for options in every_option() {
        assert!(round_trip(&[0; 100_000], options) <= 22);
        assert!(round_trip(&vec![b'x'; 10_000_000], options) < 200);
    }
}

#[test]
fn a_run_with_another_byte_anywhere_is_not_constant() {
    for options in every_option() {
        for at in [0, 1, 500, 998, 999] {
            let mut plain = [0; 1000];
            plain[at] = 1;
            round_trip(&plain, options);
        }
    }
}

#[test]
fn contexts_with_one_successor_take_little_space() {
    let plain = [&[0; 4080][..], b"AAABAA"].concat();
    for options in every_option() {
        // Adaptive Huffman cannot spend less than a bit on a byte.
        let most = if options == ga_compress::Codec::Huffman.into() {
            600
        } else {
            256
        };
        let len = round_trip(&plain, options);
        assert!(len < most, "{len} bytes, {options:?}");
    }
}

#[test]
fn padding_is_not_read_as_symbols() {
    for options in every_option() {
        for len in 1000..1032 {
            assert!(round_trip(&uniform(b"ab", len), options) < len / 2);
        }
    }
}

#[test]
fn fibonacci_counts_round_trip() {
    let plain = fibonacci(196_417);
    for options in every_option() {
        assert!(round_trip(&plain, options) < plain.len() / 2);
    }
}

#[test]
fn noise_grows_by_at_most_a_thousandth_and_32_bytes() {
    for options in every_option() {
        for len in [1, 2, 255, 4096, 300_000] {
            assert!(round_trip(&noise(len), options) <= len + len / 1000 + 32);
        }
    }
}

#[test]
fn joined_frames_decode_as_the_joined_data() {
    let (mut frames, mut plain) = (Vec::new(), Vec::new());
    for (options, len) in every_option().into_iter().zip([3000, 0, 1, 2000, 5000]) {
        frames.extend(encode(&text(len), options));
        plain.extend(text(len));
    }
    assert_eq!(verdict(&frames, plain.len()), Ok(plain));
}

#[test]
fn a_used_coder_and_a_dirty_buffer_leave_no_trace() {
    let inputs = [
        text(50_000),
        noise(3000),
        text(700),
        vec![1; 9],
        text(20_000),
    ];
    assert_none_leaves_a_trace(&inputs, &every_option());
}

#[test]
fn a_buffer_below_the_bound_is_refused() {
    let refused = Coder::new().encode_into(&[0; 2000], Level::Fast, &mut [0; 2033]);
    assert_eq!(
        refused,
        Err(EncodeError::BufferTooSmall {
            len: 2033,
            needed: 2034
        })
    );
}
