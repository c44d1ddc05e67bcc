//! A reader that seeks, has a limit, or reads ahead.

use std::io::{Cursor, ErrorKind, Read, Seek, SeekFrom::*};

use ga_compress::{DecodeError, Level, Reader, blocks, encode};
use rand::Rng;

use crate::data::{frame_of, noise, random, text};

/// Joined frames, one of them empty, with short payloads and long ones.
fn joined() -> (Vec<u8>, Vec<u8>) {
    let plain = [text(30_000), noise(30_000), text(500), vec![7; 9000]].concat();
    let pieces = Vec::from_iter(plain[100..].chunks(7000));
    let frames = [&[&plain[..100]][..], &[], &pieces[..6], &pieces[6..]];
    let frames = frames.map(|it| frame_of(it, Level::Fast)).concat();
    (plain, frames)
}

fn next(reader: &mut impl Read, len: u64) -> Vec<u8> {
    let mut bytes = Vec::new();
    reader.take(len).read_to_end(&mut bytes).unwrap();
    bytes
}

#[test]
fn seeks_and_reads_match_a_cursors() {
    let ((plain, frames), mut random) = (joined(), random(5));
    let mut inner = Cursor::new([b"head", &frames[..]].concat());
    inner.set_position(4);
    let (mut ours, mut theirs) = (Reader::new(inner), Cursor::new(&plain));
    for _ in 0..2000 {
        let [len, by] = [0; 2].map(|_| random.random_range(0..80_000) >> random.random_range(0..9));
        assert!(next(&mut ours, len) == next(&mut theirs, len));
        let to = [
            Start(by),
            Start(by / 7000 * 7000 + 100),
            Current(900 - by as i64),
            End(-(by as i64)),
        ];
        let to = to[random.random_range(0..4)];
        let expected = theirs.seek(to).ok().map(|it| it.min(plain.len() as u64));
        assert_eq!(ours.seek(to).ok(), expected, "{to:?}");
        theirs.set_position(theirs.position().min(plain.len() as u64));
    }
}

#[test]
fn only_the_block_that_is_sought_is_verified() {
    let (plain, mut frames) = joined();
    let block = blocks(&frames).nth(6).unwrap().unwrap();
    let (range, at) = (block.plain_range(), block.encoded_range().end - 9);
    frames[at as usize] ^= 1;
    let mut reader = Reader::new(Cursor::new(frames));
    for at in [range.end, 50] {
        reader.seek(Start(at)).unwrap();
        let failed = reader.seek(Start(range.start + 1)).unwrap_err();
        assert_eq!(failed.kind(), ErrorKind::InvalidData);
        assert_eq!(next(&mut reader, 20), plain[at as usize..][..20]);
    }
}

#[test]
fn a_truncated_file_has_no_end_to_seek_from() {
    let (plain, frames) = joined();
    for len in (130..frames.len()).step_by(997).chain([frames.len() - 1]) {
        let mut reader = Reader::new(Cursor::new(&frames[..len]));
        let expected = ga_compress::decoded_len(&frames[..len]).err();
        assert_eq!(
            reader.seek(End(0)).err().map(|it| it.downcast().unwrap()),
            expected
        );
        assert_eq!(next(&mut reader, 100), plain[..100]);
    }
}

#[test]
fn the_limit_is_exact() {
    let (plain, frames) = joined();
    for limit in [0, 100, 101, plain.len() - 1, plain.len()] {
        let (mut reader, mut out) = (
            Reader::new(&frames[..]).with_limit(limit as u64),
            Vec::new(),
        );
        let error = reader.read_to_end(&mut out).err();
        let expected = (limit < plain.len()).then_some(DecodeError::LimitExceeded { limit });
        assert_eq!(error.map(|it| it.downcast().unwrap()), expected);
        assert!(out == plain[..limit]);
    }
}

#[test]
#[cfg(feature = "parallel")]
fn threads_change_neither_data_nor_errors() {
    let frames = [1, 2, 3, 4]
        .map(|byte| encode(&vec![byte; 1 << 20], Level::Fast))
        .concat();
    let read = |frames: &[u8], threads: usize| {
        let (mut reader, mut out) = (
            Reader::new(frames).with_threads(threads.try_into().unwrap()),
            Vec::new(),
        );
        (
            reader.read_to_end(&mut out).map_err(|it| it.to_string()),
            out,
        )
    };
    for at in 0..frames.len() {
        for input in [&frames[..=at], &ga_test_support::flipped(&frames, 8 * at)] {
            assert!(read(input, 3) == read(input, 1), "{at}");
        }
    }
}
