//! Payloads of numbers, of any form and then damaged: every instruction set agrees with the plain
//! decoder. And any bytes, taken for numbers of any layout, come back.

#![no_main]

use ga_compress::Options;
use ga_compress::numbers::{Layout, NumberType};
use ga_fuzz::{damage, on_every_set};
use ga_test_support::{forge, plain, random};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    match *input {
        [0..128, a, b, c, ref edits @ ..] => forged(u32::from_le_bytes([a, b, c, 0]), edits),
        [kind, columns, channels, ref bytes @ ..] => round_trip(kind, [columns, channels], bytes),
        _ => {}
    }
});

fn forged(seed: u32, edits: &[u8]) {
    let (mut payload, n) = forge::numbers::payload(&mut random(seed.into()), 400);
    damage(&mut payload, &edits[..edits.len().min(9)]);
    let frame = forge::frame(&[(8, &vec![0; n], &payload)]);
    let slow = plain::decode(&frame, n, plain::Checksums::Ignore);
    let fast = on_every_set(|| ga_compress::decode(&frame, n).ok());
    assert!(fast == slow.ok().map(|file| file.bytes));
}

fn round_trip(kind: u8, [columns, channels]: [u8; 2], bytes: &[u8]) {
    let number = NumberType::ALL[usize::from(kind / 2) % NumberType::ALL.len()];
    let shape = [0, columns.into(), usize::from(channels % 20)];
    let layout = Layout::new(number).with_shape(&shape);
    let options = Options::default().with_layout(layout.with_big_endian(kind % 2 == 1));
    let frame = on_every_set(|| ga_compress::encode(bytes, options));
    assert!(ga_compress::decode(&frame, bytes.len()).as_deref() == Ok(bytes));
}
