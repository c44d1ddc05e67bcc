//! Any convolutional code: encoding agrees with a plain shift register, and the inverse accepts
//! codewords and nothing else.

#![no_main]

use ga_conv::{Bits, Code};
use ga_test_support::conv as plain;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [shape, memory, dress, flip, rest @ ..] = input else {
        return;
    };
    let (outputs, width) = (1 + usize::from(shape % 8), 1 + usize::from(*memory));
    let rest = Bits::from_bytes(rest);
    if rest.len() < outputs * width {
        return;
    }
    let (taps, message) = rest.split_at(outputs * width);
    let code = Code::from_tuples(taps.chunks(width).map(Bits::from)).unwrap();
    let tail = plain::TAILS[usize::from(shape / 8) % 3];
    let code = plain::dressed(&mut plain::rng((*dress).into()), code, tail);

    let message = Bits::from(message);
    let word = code.encode_bits(&message);
    assert_eq!(word, plain::encode(&code, &message));
    if code.is_injective_at(message.len() as u64) {
        assert_eq!(code.decode_bits(&word).as_ref(), Ok(&message));
        assert!(code.decode(&code.encode(message.as_bytes())).is_ok() || message.len() % 8 != 0);
    }
    let damaged = plain::flipped(&word, word.len() * usize::from(*flip) / 256);
    for input in [damaged, message] {
        if let Ok(decoded) = code.decode_bits(&input) {
            assert_eq!(code.encode_bits(&decoded), input);
        }
        if let Ok(decoded) = code.decode(input.as_bytes()) {
            assert_eq!(code.encode(&decoded), input.as_bytes());
        }
    }
});
