//! Any bytes come back from every codec and level.

#![no_main]

use ga_compress::{Codec, Level, Options, decode, encode, max_encoded_len};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [choice, repeats, piece @ ..] = input else {
        return;
    };
    let options: [Options; 5] = [
        Level::Fast.into(),
        Level::Default.into(),
        Level::Best.into(),
        Codec::Huffman.into(),
        Codec::Lz78.into(),
    ];
    // Repeats let a short input pay for a large model.
    let plain = piece.repeat(1 + usize::from(repeats % 32));
    let frame = encode(&plain, options[usize::from(*choice) % options.len()]);
    assert!(frame.len() <= max_encoded_len(plain.len()));
    assert!(decode(&frame, plain.len()) == Ok(plain));
});
