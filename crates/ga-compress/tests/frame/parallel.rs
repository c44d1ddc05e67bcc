//! Whole streams on several threads.

use std::io::{self, ErrorKind, Read};
use std::num::NonZeroUsize;

use ga_compress::parallel::{self, StreamError};
use ga_compress::{Codec, DecodeError, Level, encode};

use crate::data::{every_option, frame_of, noise, text};
use crate::verdict::Verdict;

fn threads(count: usize) -> NonZeroUsize {
    NonZeroUsize::new(count).unwrap()
}

pub(crate) fn decode(frames: &[u8], count: usize) -> Verdict {
    let mut plain = Vec::new();
    match parallel::decode(frames, &mut plain, threads(count)) {
        Ok(totals) => {
            assert_eq!(totals.plain_len, plain.len() as u64);
            assert_eq!(totals.encoded_len, frames.len() as u64);
            Ok(plain)
        }
        Err(StreamError::Decode(error)) => Err(error),
        Err(error) => panic!("memory does not fail: {error}"),
    }
}

#[test]
fn any_number_of_threads_gives_the_same_bytes() {
    let long = [
        text(5 << 20),
        vec![0; 5 << 20],
        noise(1 << 20),
        text(12_345),
    ]
    .concat();
    let cases = every_option().map(|options| (&long[..3000], options));
    let more = [
        (&long[..], Level::Fast.into()),
        (&long, Codec::Lz78.into()),
        (&[], Level::Fast.into()),
    ];
    for (plain, options) in cases.into_iter().chain(more) {
        let expected = encode(plain, options);
        for count in [1, 2, 7] {
            let mut frame = Vec::new();
            let totals = parallel::encode(plain, &mut frame, options, threads(count)).unwrap();
            assert!(frame == expected, "{count} threads, {options:?}");
            assert_eq!(totals.plain_len, plain.len() as u64);
            assert_eq!(totals.encoded_len, frame.len() as u64);
            assert!(decode(&frame, count).as_deref() == Ok(plain));
        }
    }
}

#[test]
fn the_first_fault_is_reported_with_the_blocks_before_it() {
    let mut frame = frame_of(&[&b"abcd"[..]; 200], Level::Fast);
    let block_start = |block: usize| 5 + 15 * block;
    frame[block_start(100) + 11] ^= 1;
    frame[block_start(101) + 11] ^= 1;
    frame[block_start(102)] = 0xff;
    for count in [1, 2, 7] {
        let mut plain = Vec::new();
        let error = parallel::decode(&frame[..], &mut plain, threads(count)).unwrap_err();
        let at_block_100 = matches!(
            error,
            StreamError::Decode(DecodeError::ChecksumMismatch { offset: 1505, .. })
        );
        assert!(at_block_100, "{error}");
        assert_eq!(plain, b"abcd".repeat(100));
    }
}

#[test]
fn a_failed_write_stops_an_endless_input() {
    for count in [1, 3] {
        let error = parallel::encode(io::repeat(0), &mut [0; 50][..], Level::Fast, threads(count));
        assert!(
            matches!(error, Err(StreamError::Write(error)) if error.kind() == ErrorKind::WriteZero)
        );
    }
}

#[test]
fn a_failed_read_leaves_a_frame_without_an_end() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(ErrorKind::TimedOut.into())
        }
    }
    let mut frame = Vec::new();
    let reader = io::repeat(0).take(20 << 20).chain(Broken);
    let error = parallel::encode(reader, &mut frame, Level::Fast, threads(3));
    assert!(matches!(error, Err(StreamError::Read(error)) if error.kind() == ErrorKind::TimedOut));
    let len = frame.len() as u64;
    assert_eq!(decode(&frame, 3), Err(DecodeError::Truncated { len }));
}
