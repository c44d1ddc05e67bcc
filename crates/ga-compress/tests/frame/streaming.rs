//! Input in pieces, and the `Read` and `Write` adapters.

use std::io::{self, ErrorKind, Read, Write};

use ga_compress::{Codec, Decoder, Encoder, Level, Reader, Writer, blocks, decode, encode};
use ga_test_support::forge::frame as build;
use rand::Rng;

use crate::data::{every_option, frame_of, random, small_frame, text};

/// Moves three bytes at a time, between failures that ask for another try.
struct Halting<T> {
    inner: T,
    calls: usize,
}

fn halting<T>(inner: T) -> Halting<T> {
    Halting { inner, calls: 0 }
}

impl<T> Halting<T> {
    fn allowance(&mut self, wanted: usize) -> io::Result<usize> {
        self.calls += 1;
        match self.calls % 3 {
            0 => Ok(wanted.min(3)),
            1 => Err(ErrorKind::Interrupted.into()),
            _ => Err(ErrorKind::WouldBlock.into()),
        }
    }
}

impl Read for Halting<&[u8]> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.allowance(buffer.len())?;
        self.inner.read(&mut buffer[..len])
    }
}

impl Write for Halting<Vec<u8>> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let len = self.allowance(bytes.len())?;
        self.inner.write(&bytes[..len])
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn retry<T>(mut call: impl FnMut() -> io::Result<T>) -> T {
    loop {
        match call() {
            Ok(value) => return value,
            Err(error) => assert_eq!(error.kind(), ErrorKind::WouldBlock),
        }
    }
}

#[test]
fn the_frame_does_not_depend_on_how_the_input_is_cut() {
    let mut random = random(3);
    let long = text(9 << 20);
    let whole = encode(&long, Level::Fast);
    let block = blocks(&whole).next().unwrap().unwrap().plain_len();
    for len in [block - 1, block, block + 1, long.len()] {
        let expected = encode(&long[..len], Level::Fast);
        for longest in [100, 3 * block] {
            let (mut encoder, mut frame) = (Encoder::new(Level::Fast), Vec::new());
            let mut rest = &long[..len];
            while !rest.is_empty() {
                let piece;
                (piece, rest) = rest.split_at(random.random_range(0..longest).min(rest.len()));
                encoder.push(piece, &mut frame);
            }
            encoder.finish(&mut frame);
            assert!(frame == expected, "{len} bytes in pieces below {longest}");
        }
    }
    let mut writer = Writer::new(Vec::new(), Level::Fast);
    writer.write_all(&long).unwrap();
    assert!(writer.finish().unwrap() == whole);
    assert!(decode(&whole, long.len()) == Ok(long));
}

#[test]
fn a_frame_may_be_cut_anywhere() {
    for options in every_option() {
        let (plain, frame) = small_frame(options);
        for cut in 0..=frame.len() {
            let (mut decoder, mut out) = (Decoder::new(plain.len()), Vec::new());
            decoder.push(&frame[..cut], &mut out).unwrap();
            decoder.push(&frame[cut..], &mut out).unwrap();
            assert_eq!((decoder.finish(&mut out), &out), (Ok(()), &plain));
        }
    }
}

#[test]
fn a_flush_makes_everything_so_far_readable() {
    let mut writer = Writer::new(Vec::new(), Level::Default);
    writer.write_all(b"so far").unwrap();
    writer.flush().unwrap();
    let mut reader = Reader::new(&writer.get_ref()[..]);
    let mut plain = [0; 6];
    reader.read_exact(&mut plain).unwrap();
    assert_eq!(&plain, b"so far");
    assert_eq!(
        reader.read(&mut plain).unwrap_err().kind(),
        ErrorKind::UnexpectedEof
    );
}

#[test]
fn a_reader_resumes_after_a_failed_read() {
    let (plain, frame) = small_frame(Codec::Lz78.into());
    let mut reader = Reader::new(halting(&frame[..]));
    let mut out = Vec::new();
    retry(|| reader.read_to_end(&mut out));
    assert_eq!(out, plain);
}

#[test]
fn a_writer_resumes_after_a_failed_write() {
    let mut writer = Writer::new(halting(Vec::new()), Level::Fast);
    assert_eq!(retry(|| writer.write(b"first")), 5);
    assert_eq!(writer.flush().unwrap_err().kind(), ErrorKind::WouldBlock);
    assert_eq!(retry(|| writer.write(b"second")), 6);
    retry(|| writer.flush());
    let expected = frame_of(&[b"first", b"second"], Level::Fast);
    assert_eq!(writer.get_ref().inner, expected[..expected.len() - 5]);
}

#[test]
fn a_full_writer_is_an_error() {
    let mut space = [0; 12];
    let mut writer = Writer::new(&mut space[..], Level::Fast);
    writer.write_all(b"too long").unwrap();
    assert_eq!(writer.finish().unwrap_err().kind(), ErrorKind::WriteZero);
}

#[test]
fn skipping_lands_on_every_offset() {
    let (plain, frame) = small_frame(Level::Fast.into());
    for len in 0..plain.len() + 5 {
        let mut reader = Reader::new(&frame[..]);
        let skipped =
            reader.skip(len as u64 / 2).unwrap() + reader.skip(len.div_ceil(2) as u64).unwrap();
        assert_eq!(skipped, len.min(plain.len()) as u64);
        let mut rest = Vec::new();
        reader.read_to_end(&mut rest).unwrap();
        assert_eq!(rest, plain[skipped as usize..]);
    }
}

#[test]
fn a_skipped_block_is_not_decoded() {
    let frame = build(&[(5, b"undecodable", b"?"), (1, b"rest", b"rest")]);
    let mut reader = Reader::new(&frame[..]);
    assert_eq!(reader.skip(11).unwrap(), 11);
    assert_eq!(io::read_to_string(reader).unwrap(), "rest");
}

#[test]
fn finishing_can_be_tried_again_and_ends_the_frame_once() {
    let mut writer = Writer::new(halting(Vec::new()), Level::Fast);
    writer.write_all(b"all of it").unwrap();
    let error = writer.try_finish().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::WouldBlock);
    retry(|| writer.try_finish());
    assert_eq!(writer.write(b"late").unwrap_err().kind(), ErrorKind::Other);
    writer.flush().unwrap();
    let frame = writer.finish().unwrap().inner;
    assert_eq!(frame, encode(b"all of it", Level::Fast));
}

#[test]
fn a_drop_finishes_the_frame_only_on_request() {
    fn fill(mut writer: Box<dyn Write + '_>) {
        writer.write_all(b"boxed").unwrap();
        writer.flush().unwrap();
    }
    let whole = ga_test_support::forge::frame(&[(1, b"boxed", b"boxed")]);
    let (mut plain, mut auto) = (Vec::new(), Vec::new());
    fill(Box::new(Writer::new(&mut plain, Level::Fast)));
    fill(Box::new(Writer::new(&mut auto, Level::Fast).auto_finish()));
    assert_eq!(plain, whole[..whole.len() - 5]);
    assert_eq!(auto, whole);
}

#[test]
fn a_panic_leaves_the_frame_without_its_end() {
    let mut frame = Vec::new();
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
        let mut writer = Writer::new(&mut frame, Level::Fast).auto_finish();
        writer.write_all(b"half").unwrap();
        std::panic::resume_unwind(Box::new(()));
    }));
    assert!(outcome.is_err() && frame.is_empty());
}

#[test]
fn a_failed_write_leaves_the_frame_without_its_end() {
    /// Fails once, and then takes everything.
    struct Stumbling(Option<Vec<u8>>);

    impl Write for Stumbling {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            let written = self.0.as_mut().map(|taken| taken.write(bytes));
            self.0.get_or_insert_default();
            written.unwrap_or(Err(ErrorKind::StorageFull.into()))
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    let mut sink = Stumbling(None);
    let mut writer = Writer::new(&mut sink, Level::Fast).auto_finish();
    let error = writer.write_all(&vec![0; 9 << 20]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::StorageFull);
    drop(writer);
    assert_eq!(sink.0, Some(Vec::new()));
}

#[test]
fn a_single_frame_leaves_what_follows_it_whole() {
    let empty = (Vec::new(), encode(b"", Level::Fast));
    for (plain, frame) in [small_frame(Level::Fast.into()), empty] {
        for footer in [&b""[..], b"x", b"a long footer", b"\x89GAC", &frame] {
            let file = [&frame, footer].concat();
            let mut reader = Reader::single_frame(halting(&file[..]));
            let mut out = Vec::new();
            retry(|| reader.read_to_end(&mut out));
            assert_eq!((&out, reader.read(&mut [0]).unwrap()), (&plain, 0));
            assert_eq!(reader.into_inner().inner, footer);
        }
    }
}

#[test]
fn a_single_frame_must_be_whole() {
    let (_, frame) = small_frame(Level::Fast.into());
    for cut in 0..frame.len() {
        let read = Reader::single_frame(&frame[..cut]).read_to_end(&mut Vec::new());
        assert_eq!(read.unwrap_err().kind(), ErrorKind::UnexpectedEof);
    }
}

#[test]
fn frames_are_counted_at_their_ends() {
    let frames = [&b"ab"[..], b"", b"c"].map(|plain| encode(plain, Level::Fast));
    let joined = frames.concat();
    let mut reader = Reader::new(&joined[..]);
    let counts = [1, 2, 1].map(|len| (reader.skip(len).unwrap(), reader.frames()));
    assert_eq!(counts, [(1, 0), (2, 2), (0, 3)]);
}
