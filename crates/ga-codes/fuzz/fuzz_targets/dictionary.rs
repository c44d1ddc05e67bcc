//! Any dictionary, trained or damaged: if it loads, any bytes come back from it, and both decoders
//! give one verdict on its frames.

#![no_main]

use ga_compress::{Dictionary, Level};
use ga_fuzz::{damage, on_every_set};
use ga_test_support::plain::{self, Checksums::Ignore};

const FROZEN: &[u8] = include_bytes!("../../../ga-compress/tests/short/frozen/log.dict");

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&[choice, cut], rest)) = input.split_first_chunk() else {
        return;
    };
    let (edits, message) = rest.split_at(rest.len().min(3 * usize::from(choice % 4)));
    let samples = Vec::from_iter(message.chunks(1 + usize::from(cut)));
    let trained = (choice > 251).then(|| Dictionary::train(&samples, 1024));
    let mut stored = match trained {
        Some(Ok(trained)) => trained.as_bytes().to_vec(),
        _ if choice < 32 => message.to_vec(),
        _ => FROZEN.to_vec(),
    };
    damage(&mut stored, &edits[..if cut % 2 == 0 { edits.len() } else { 0 }]);
    let (fast, slow) = (Dictionary::from_bytes(&stored), plain::short::Dictionary::read(&stored, Ignore));
    assert_eq!(fast.is_ok(), slow.is_ok());
    let (Ok(fast), Ok(slow)) = (fast, slow) else {
        return;
    };
    let message = [message, &stored[stored.len() - usize::from(cut).min(stored.len())..]].concat();
    let mut frame = on_every_set(|| fast.encode(&message, Level::Default));
    assert!(fast.decode(&frame, message.len()) == Ok(message));
    damage(&mut frame, edits);
    let expected = on_every_set(|| fast.decode(&frame, 1 << 16).ok());
    match plain::decode_with(&frame, 1 << 16, Ignore, Some(&slow)) {
        Err(plain::Error::OtherCodec) => {}
        file => assert!(file.ok().map(|file| file.bytes) == expected),
    }
});
