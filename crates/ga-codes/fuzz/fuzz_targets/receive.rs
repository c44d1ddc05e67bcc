//! Any small link, with a capture that is cut, spliced and damaged: the receiver does not panic, its
//! events do not depend on the pieces, and its stretches lie within the capture and add up.

#![no_main]

use ga_conv::{Bits, Event, Frames, Link, ReedSolomon};
use ga_test_support::conv as plain;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let &[shape, memory, seed, layout, size, piece, ref edits @ ..] = input else {
        return;
    };
    let mut rng = plain::rng(seed.into());
    let (outputs, period) = (2 + usize::from(shape % 2), 1 + usize::from(shape / 2 % 4));
    let code = plain::random_code(&mut rng, outputs, usize::from(memory % 7), plain::TAILS[0]);
    let mut code = plain::punctured(&mut rng, code, period);
    if shape & 8 != 0 {
        code = plain::recursive(&mut rng, code);
    }
    let (depth, basis) = (1 + usize::from(layout % 2), usize::from(layout / 2 % 4));
    let bytes = depth * (1 + usize::from(size % 223));
    let mut link = Link::new(code).with_differential(shape & 16 != 0);
    if let Some(basis) = ReedSolomon::NAMES.get(basis) {
        let frames = Frames::new(bytes)
            .with_reed_solomon(basis.parse().unwrap())
            .with_interleave(depth)
            .with_marker(&b"\x1a\xcf\xfc\x1d\x55\x00\xf3\x27"[..=usize::from(layout / 32)])
            .with_scrambler(layout & 8 != 0);
        link = link.with_frames(frames).unwrap();
    }
    let (mut sender, mut sent) = (link.sender(), Vec::new());
    sender.push(plain::random_bits(&mut rng, 24 * bytes).as_bytes(), &mut sent);
    sender.finish(&mut sent).unwrap();

    let mut values = plain::signs(&Bits::from_vec(sent));
    for &[low, high, kind, len] in edits.as_chunks().0.iter().take(32) {
        let start = usize::from(u16::from_le_bytes([low, high])) % (values.len() + 1);
        let range = start..values.len().min(start + usize::from(len));
        let value = f32::from_bits(u32::from_le_bytes([low, high, kind, len]));
        match kind % 4 {
            0 => drop(values.drain(range)),
            1 => drop(values.splice(start..start, edits.iter().map(|&it| f32::from(it as i8)))),
            2 => values[start..].iter_mut().for_each(|value| *value = -*value),
            _ => values[range].fill(if value.is_nan() { f32::INFINITY } else { value }),
        }
    }
    let receive = |piece: usize| {
        let (mut receiver, mut events) = (link.receiver().ok()?, Vec::new());
        for values in values.chunks(piece) {
            receiver.push(values, &mut events).unwrap();
        }
        receiver.finish(&mut events);
        Some(events)
    };
    let events = receive(1 + usize::from(piece));
    assert_eq!(events, receive(usize::MAX));
    let (mut bits, mut frames) = (0, 0);
    for event in events.into_iter().flatten() {
        match event {
            Event::Bits(more) => bits += more.len() as u64,
            Event::Frame(data) => frames += u64::from(data.len() == bytes),
            Event::Stretch(stretch) => {
                assert!(stretch.start < stretch.end && stretch.end <= values.len() as u64);
                assert!(frames == stretch.frames && (basis < 3 || bits == stretch.message_bits));
                (bits, frames) = (0, 0);
            }
            _ => {}
        }
    }
    assert_eq!((bits, frames), (0, 0));
});
