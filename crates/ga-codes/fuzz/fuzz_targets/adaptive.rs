//! Adaptive payloads of any shape, with up to 64 streams, and then damaged: every instruction set
//! agrees with the plain decoder.

#![no_main]

use ga_fuzz::{damage, on_every_set};
use ga_test_support::forge::adaptive::{self, Shape};
use ga_test_support::{forge, plain, random};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&[a, b, c, size, count, streams], edits)) = input.split_first_chunk() else {
        return;
    };
    let random = &mut random(u32::from_le_bytes([a, b, c, 0]).into());
    let mut shape = Shape::random(1 + usize::from(size), 32 << (count % 11), random);
    shape.streams = 64 - usize::from(streams % 64);
    if shape.runs {
        shape.count = shape.count.min(2048);
    }
    let mut forgery = adaptive::payload(&[shape], random);
    let n = forgery.bytes.len();

    // One forgery serves for the sound payload and for each edit, since it is slow to make.
    for edit in [&[][..]].into_iter().chain(edits.chunks(3).take(8)) {
        damage(&mut forgery.payload, edit);
        let frame = forge::frame(&[(3, &forgery.bytes, &forgery.payload)]);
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
