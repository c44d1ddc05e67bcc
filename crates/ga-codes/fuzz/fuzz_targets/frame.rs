//! Any bytes, with checksums bypassed: no decoder panics, and all give the same verdict.

#![no_main]

use std::io::{Cursor, Read, Seek, SeekFrom};
use std::sync::{LazyLock, Mutex};

use ga_compress::{Coder, Decoder, Reader, blocks, decode};
use ga_fuzz::on_every_set;
use ga_test_support::plain::{self, Checksums, Error};

const LIMIT: usize = 1 << 17;

/// Kept from one input to the next, so that stale scratch space shows as a disagreement.
static USED: LazyLock<Mutex<Coder>> = LazyLock::new(Mutex::default);

libfuzzer_sys::fuzz_target!(|frames: &[u8]| {
    let expected = on_every_set(|| decode(frames, LIMIT).ok());
    match plain::decode(frames, LIMIT, Checksums::Ignore) {
        Err(Error::OtherCodec) => {}
        slow => assert!(slow.ok().map(|file| file.bytes) == expected),
    }

    let mut out = vec![0xaa; LIMIT];
    let len = USED.lock().unwrap().decode_into(frames, &mut out).ok();
    assert!(len.map(|len| &out[..len]) == expected.as_deref());

    let (mut decoder, mut out) = (Decoder::new(LIMIT), Vec::new());
    let pushed = frames
        .chunks(97)
        .try_for_each(|piece| decoder.push(piece, &mut out));
    assert!(pushed.and(decoder.finish(&mut out)).ok().map(|()| out) == expected);

    let mut reader = Reader::new(Cursor::new(frames)).with_limit(LIMIT as u64);
    for back in [1, 5000] {
        let (sought, mut out) = (reader.seek(SeekFrom::End(-back)), Vec::new());
        let read = reader.read_to_end(&mut out);
        if let (Ok(at), Some(expected)) = (sought, &expected) {
            assert!(read.is_ok() && out == expected[at as usize..]);
        }
    }

    for block in blocks(frames)
        .flatten()
        .filter(|block| block.plain_len() <= LIMIT)
    {
        assert!(block.describe().is_ok() || expected.is_none());
    }
});
