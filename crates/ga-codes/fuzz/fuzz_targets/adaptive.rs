//! Adaptive payloads of any shape, with up to 64 streams, and then damaged: every instruction set
//! agrees with the plain decoder.

#![no_main]

#[allow(dead_code)]
#[path = "../../../ga-compress/tests/adaptive/data.rs"]
mod data;
#[allow(dead_code)]
#[path = "../../../ga-compress/tests/adaptive/forge/mod.rs"]
mod forge;
#[allow(dead_code)]
#[path = "../../../ga-compress/tests/adaptive/plain/mod.rs"]
mod plain;

use forge::Shape;
use ga_fuzz::{damage, on_every_set};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&[a, b, c, size, count, streams], edits)) = input.split_first_chunk() else {
        return;
    };
    let random = &mut data::random(u32::from_le_bytes([a, b, c, 0]).into());
    let mut shape = Shape::random(1 + usize::from(size), 32 << (count % 11), random);
    shape.streams = 64 - usize::from(streams % 64);
    if shape.runs {
        shape.count = shape.count.min(2048);
    }
    let mut forgery = forge::payload(&[shape], random);
    let (n, m) = (forgery.bytes.len(), forgery.payload.len());

    // One forgery serves for the sound payload and for each edit, since it is slow to make.
    for edit in [&[][..]].into_iter().chain(edits.chunks(3).take(8)) {
        damage(&mut forgery.payload, edit);
        let sizes = [&n.to_le_bytes()[..3], &m.to_le_bytes()[..3]].concat();
        let frame = [
            b"\x89GAC\x01\x03",
            &sizes[..],
            &[0; 4],
            &forgery.payload,
            &[0; 5],
        ]
        .concat();
        let fast = on_every_set(|| ga_compress::decode(&frame, n).ok());
        if edit.is_empty() {
            assert!(fast.as_ref() == Some(&forgery.bytes));
        } else {
            let slow = plain::segment::read_all(&forgery.payload, n);
            assert!(fast == slow.ok().map(|(_, bytes)| bytes));
        }
        damage(&mut forgery.payload, edit);
    }
});
